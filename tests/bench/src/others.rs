//! rkyv, bitcode and postcard, which have no schemas and cannot evolve.

use std::hint::black_box;

use rkyv::Archived;
use rkyv::rancor::Failure;
use rkyv::util::AlignedVec;

use crate::model::{self, Data, Entry, Player, Profile, SOUGHT, Snapshot, Sum};
use crate::race::{Race, Set, Work};

macro_rules! rkyv_set {
    ($race:ident, $set:expr, $element:ty, $value:expr) => {{
        let bytes = $race.encoder($set, "rkyv", AlignedVec::<16>::new(), move |buffer| {
            buffer.clear();
            rkyv::api::high::to_bytes_in::<_, Failure>(black_box($value), buffer).unwrap()
        });
        $race.enter(($set, Work::Decode), "rkyv", $value, move || {
            rkyv::from_bytes::<_, Failure>(black_box(bytes)).unwrap()
        });
        $race.enter(($set, Work::Verify), "rkyv", &$value.len(), move || {
            rkyv::access::<Archived<Vec<$element>>, Failure>(black_box(bytes)).unwrap().len()
        });
        bytes
    }};
}

fn bitcode_owned<T: bitcode::Encode + bitcode::DecodeOwned + PartialEq + std::fmt::Debug>(
    race: &mut Race,
    set: Set,
    value: &'static Vec<T>,
) -> &'static [u8] {
    let bytes = race.encoder(set, "bitcode", bitcode::Buffer::new(), move |buffer| {
        buffer.encode(black_box(value))
    });
    let mut buffer = bitcode::Buffer::new();
    race.enter((set, Work::Decode), "bitcode", value, move || {
        buffer.decode(black_box(bytes)).unwrap()
    });
    bytes
}

fn bitcode_set<T: bitcode::Encode + bitcode::DecodeOwned + PartialEq + std::fmt::Debug>(
    race: &mut Race,
    set: Set,
    value: &'static Vec<T>,
    sum: fn(&[T]) -> Sum,
) {
    let (bytes, mut buffer) = (bitcode_owned(race, set, value), bitcode::Buffer::new());
    race.enter((set, Work::Read), "bitcode", &sum(value), move || {
        sum(&buffer.decode::<Vec<T>>(black_box(bytes)).unwrap())
    });
}

pub fn enter(race: &mut Race, data: &'static Data) {
    let bytes = rkyv_set!(race, Set::Log, Entry, &data.log);
    let log = move || rkyv::access::<Archived<Vec<Entry>>, Failure>(black_box(bytes)).unwrap();
    race.enter((Set::Log, Work::Seek), "rkyv", &data.log[SOUGHT].size, move || {
        log()[SOUGHT].size.into()
    });
    race.enter((Set::Log, Work::Read), "rkyv", &model::sum_of_log(&data.log), move || {
        let mut sum = Sum::default();
        for entry in log().iter() {
            sum.number(u32::from_le_bytes(entry.address))
                .text(&entry.identity)
                .text(&entry.user)
                .text(&entry.date);
            sum.text(&entry.request).number(entry.code.to_native()).number(entry.size);
        }
        sum
    });

    let bytes = rkyv_set!(race, Set::Save, Player, &data.save);
    race.enter((Set::Save, Work::Read), "rkyv", &model::sum_of_save(&data.save), move || {
        let (mut sum, floats) =
            (Sum::default(), |floats: &[Archived<f32>; 3]| floats.map(f32::from));
        for player in
            rkyv::access::<Archived<Vec<Player>>, Failure>(black_box(bytes)).unwrap().iter()
        {
            sum.text(&player.name)
                .number(player.id)
                .number(player.mode)
                .floats([player.health.into()])
                .number(player.flying);
            sum.floats(floats(&player.position))
                .floats(player.home.as_ref().map(floats).unwrap_or_default())
                .number(player.score.to_native() as u64);
            for item in player.items.iter() {
                sum.text(&item.kind).number(item.count.to_native());
                for charm in item.charms.iter() {
                    sum.number(charm.effect)
                        .number(charm.level.to_native())
                        .text(charm.motto.as_deref().unwrap_or(""));
                }
            }
        }
        sum
    });
    rkyv_set!(race, Set::Profiles, Profile, &data.profiles);
    rkyv_set!(race, Set::Traffic, Snapshot, &data.traffic);
    rkyv_set!(race, Set::Mesh, [[f32; 3]; 4], &data.mesh);

    bitcode_set(race, Set::Log, &data.log, model::sum_of_log);
    bitcode_set(race, Set::Save, &data.save, model::sum_of_save);
    bitcode_owned(race, Set::Profiles, &data.profiles);
    bitcode_owned(race, Set::Traffic, &data.traffic);
    bitcode_owned(race, Set::Mesh, &data.mesh);

    let bytes = race.encoder(Set::Log, "postcard", vec![0; 2 << 20], move |buffer| {
        postcard::to_slice(black_box(&data.log), buffer).unwrap()
    });
    race.enter((Set::Log, Work::Decode), "postcard", &data.log, move || {
        postcard::from_bytes(black_box(bytes)).unwrap()
    });
}
