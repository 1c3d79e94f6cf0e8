//! Layout on the access log, and Durable on the mesh.

use std::hint::black_box;

use crate::generated::cloud::Point;
use crate::generated::events::{Address, Entry, Log};
use crate::generated::mesh::{Mesh, Triangle};
use crate::model::{self, Data};
use crate::race::{Race, Set, Work};
use crate::spec::owned;

pub fn enter(race: &mut Race, data: &Data) {
    let entry = |model::Entry { address, identity, user, date, request, code, size }| {
        let [a, b, c, d] = address.map(u8::cast_signed);
        Entry {
            address: Address { a, b, c, d },
            identity,
            user,
            date,
            request,
            code: code.cast_signed(),
            size: size.cast_signed(),
        }
    };
    owned(
        race,
        Set::Log,
        "specc, Layout",
        Log { entries: data.log.iter().cloned().map(entry).collect() },
    );

    let triangles = data
        .mesh
        .iter()
        .map(|points| points.map(|[x, y, z]| Point { x, y, z }))
        .map(|[a, b, c, normal]| Triangle { a, b, c, normal });
    let bytes = owned(race, Set::Mesh, "specc, Durable", Mesh(triangles.collect()));
    race.encoder(Set::Mesh, "plain copy", bytes.to_vec(), move |buffer| {
        buffer.copy_from_slice(black_box(bytes));
        buffer
    });
    race.enter((Set::Mesh, Work::Decode), "plain copy", &bytes.to_vec(), move || {
        black_box(bytes).to_vec()
    });
}
