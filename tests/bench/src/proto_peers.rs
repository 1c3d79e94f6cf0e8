//! prost and buffa, which write the same bytes. buffa's values are decoded from prost's.

use std::fmt::Debug;
use std::hint::black_box;

use crate::generated::{buffa_proto, proto};
use crate::model::{self, Data};
use crate::race::{Race, Set, Work};

/// Enters the encoding and the decoding of `value`.
pub fn prost_owned<T: prost::Message + Default + PartialEq + Debug + 'static>(
    race: &mut Race,
    set: Set,
    value: T,
) -> &'static [u8] {
    let value = &*Box::leak(Box::new(value));
    let bytes = race.encoder(set, "prost", Vec::new(), move |buffer| {
        buffer.clear();
        black_box(value).encode_raw(buffer);
        buffer
    });
    race.enter((set, Work::Decode), "prost", value, move || T::decode(black_box(bytes)).unwrap());
    race.refiller(set, "prost", value, move |held| {
        held.clear();
        held.merge(black_box(bytes)).unwrap();
    });
    bytes
}

pub fn buffa_owned<T: buffa::Message + Default + Debug + 'static>(
    race: &mut Race,
    set: Set,
    bytes: &'static [u8],
) {
    let value = &*Box::leak(Box::new(T::decode_from_slice(bytes).unwrap()));
    let state = (buffa::SizeCache::new(), Vec::new());
    let written = race.encoder(set, "buffa", state, move |(sizes, buffer)| {
        buffer.clear();
        black_box(value).encode_with_cache(sizes, buffer);
        buffer
    });
    assert!(written == bytes);
    race.enter((set, Work::Decode), "buffa", value, move || {
        T::decode_from_slice(black_box(bytes)).unwrap()
    });
    race.refiller(set, "buffa", value, move |held| {
        held.clear();
        held.merge_from_slice(black_box(bytes)).unwrap();
    });
}

fn vehicle(vehicle: model::Vehicle) -> proto::Vehicle {
    let model::Motion { level, bearing, x, y, speed } = vehicle.motion;
    let motion =
        proto::Motion { level: level.into(), bearing: bearing.into(), x, y, speed: speed.into() };
    let model::Intent { bearing, braking, speed } = vehicle.intent;
    proto::Vehicle {
        id: vehicle.id,
        fuel: vehicle.fuel.into(),
        build: vehicle.build.map(i32::from),
        route: vehicle.route.map(u32::from),
        motion: Some(motion),
        intent: Some(proto::Intent { bearing: bearing.into(), braking, speed: speed.into() }),
        seats: vehicle.seats,
        axles: vehicle.axles.into_iter().map(u32::from).collect(),
    }
}

fn profile(profile: model::Profile) -> proto::Profile {
    let model::Profile { name, level, recipes, visited, chest } = profile;
    let stack = |model::Stack { slot, count, name }| proto::Stack {
        slot: slot.into(),
        count: count.into(),
        name,
    };
    proto::Profile { name, level, recipes, visited, chest: chest.into_iter().map(stack).collect() }
}

pub fn enter(race: &mut Race, data: &Data) {
    let snapshot = |model::Snapshot { tick, vehicles }| proto::Snapshot {
        tick,
        vehicles: vehicles.into_iter().map(vehicle).collect(),
    };
    let snapshots = data.traffic.iter().cloned().map(snapshot).collect();
    let bytes = prost_owned(race, Set::Traffic, proto::Traffic { snapshots });
    buffa_owned::<buffa_proto::Traffic>(race, Set::Traffic, bytes);

    let profiles = data.profiles.iter().cloned().map(profile).collect();
    let bytes = prost_owned(race, Set::Profiles, proto::Profiles { profiles });
    buffa_owned::<buffa_proto::Profiles>(race, Set::Profiles, bytes);

    let coordinates = data.mesh.as_flattened().as_flattened().to_vec();
    let bytes = prost_owned(race, Set::Mesh, proto::Mesh { coordinates });
    buffa_owned::<buffa_proto::Mesh>(race, Set::Mesh, bytes);
}
