//! prost, buffa and planus on the data sets that are also read field by field.

use std::fmt::Debug;
use std::hint::black_box;

use planus::{Builder, ReadAsRoot};
use prost::Message;

use crate::generated::{buffa_proto, flat, proto};
use crate::model::{self, Data, SOUGHT, Sum};
use crate::proto_peers::{buffa_owned, prost_owned};
use crate::race::{Race, Set, Work};

pub fn enter(race: &mut Race, data: &Data) {
    prost(race, data);
    planus(race, data);
}

/// prost has no lazy reader, so it reads by decoding.
fn prost_set<T: Message + Default + PartialEq + Debug + 'static>(
    race: &mut Race,
    set: Set,
    value: T,
    expected: Sum,
    sum: fn(T) -> Sum,
) -> &'static [u8] {
    let bytes = prost_owned(race, set, value);
    race.enter((set, Work::Read), "prost", &expected, move || {
        sum(T::decode(black_box(bytes)).unwrap())
    });
    bytes
}

pub fn prost_entries(data: &Data) -> Vec<proto::Entry> {
    let entry =
        |model::Entry { address, identity, user, date, request, code, size }| proto::Entry {
            address: u32::from_le_bytes(address),
            identity,
            user,
            date,
            request,
            code: code.into(),
            size,
        };
    data.log.iter().cloned().map(entry).collect()
}

fn prost(race: &mut Race, data: &Data) {
    let bytes = prost_set(
        race,
        Set::Log,
        proto::Log { entries: prost_entries(data) },
        model::sum_of_log(&data.log),
        |log| {
            let mut sum = Sum::default();
            for entry in &log.entries {
                sum.number(entry.address)
                    .text(&entry.identity)
                    .text(&entry.user)
                    .text(&entry.date)
                    .text(&entry.request)
                    .number(entry.code)
                    .number(entry.size);
            }
            sum
        },
    );
    buffa_owned::<buffa_proto::Log>(race, Set::Log, bytes);
    race.enter((Set::Log, Work::Seek), "prost", &data.log[SOUGHT].size, move || {
        proto::Log::decode(black_box(bytes)).unwrap().entries[SOUGHT].size
    });

    let vector = |[x, y, z]: [f32; 3]| proto::Vector { x, y, z };
    let charm = |model::Charm { effect, level, motto }| proto::Charm {
        effect: effect.into(),
        level,
        motto,
    };
    let item = |model::Item { kind, count, charms }| proto::Item {
        kind,
        count,
        charms: charms.into_iter().map(charm).collect(),
    };
    let player = |model::Player {
                      name,
                      id,
                      mode,
                      health,
                      flying,
                      position,
                      home,
                      score,
                      items,
                  }| {
        let (position, home, items) =
            (Some(vector(position)), home.map(vector), items.into_iter().map(item).collect());
        proto::Player { name, id, mode: mode.into(), health, flying, position, home, score, items }
    };
    let bytes = prost_set(
        race,
        Set::Save,
        proto::Save { players: data.save.iter().cloned().map(player).collect() },
        model::sum_of_save(&data.save),
        |save| {
            let (mut sum, floats) = (Sum::default(), |vector: Option<proto::Vector>| {
                vector.map_or([0.0; 3], |vector| [vector.x, vector.y, vector.z])
            });
            for player in &save.players {
                sum.text(&player.name)
                    .number(player.id)
                    .number(player.mode as u64)
                    .floats([player.health])
                    .number(player.flying);
                sum.floats(floats(player.position))
                    .floats(floats(player.home))
                    .number(player.score as u64);
                for item in &player.items {
                    sum.text(&item.kind).number(item.count);
                    item.charms.iter().for_each(|charm| {
                        _ = sum.number(charm.effect as u64).number(charm.level).text(charm.motto())
                    });
                }
            }
            sum
        },
    );
    buffa_owned::<buffa_proto::Save>(race, Set::Save, bytes);

    let model::Ping { sequence, route, load } = data.ping.clone();
    let expected = model::sum_of_ping(sequence, &route, load);
    let bytes =
        prost_set(race, Set::Ping, proto::Ping { sequence, route, load }, expected, |ping| {
            model::sum_of_ping(ping.sequence, &ping.route, ping.load)
        });
    buffa_owned::<buffa_proto::Ping>(race, Set::Ping, bytes);
}

macro_rules! planus_set {
    ($race:ident, $set:expr, $value:expr, $reader:ty) => {{
        let value = &*Box::leak(Box::new($value));
        let bytes = $race.encoder($set, "planus", Builder::new(), move |builder| {
            builder.clear();
            builder.finish(black_box(value), None)
        });
        $race.enter(($set, Work::Decode), "planus", value, move || {
            <$reader>::read_as_root(black_box(bytes)).unwrap().try_into().unwrap()
        });
        bytes
    }};
}

fn planus(race: &mut Race, data: &Data) {
    let entry =
        |model::Entry { address: [a, b, c, d], identity, user, date, request, code, size }| {
            flat::Entry {
                address: flat::Address { a, b, c, d },
                identity,
                user,
                date,
                request,
                code,
                size,
            }
        };
    let bytes = planus_set!(
        race,
        Set::Log,
        flat::Log { entries: data.log.iter().cloned().map(entry).collect() },
        flat::LogRef<'_>
    );
    race.enter((Set::Log, Work::Read), "planus", &model::sum_of_log(&data.log), move || {
        read_log(black_box(bytes)).unwrap()
    });
    let seek = move || {
        flat::LogRef::read_as_root(black_box(bytes))?
            .entries()?
            .get(black_box(SOUGHT))
            .unwrap()?
            .size()
    };
    race.enter((Set::Log, Work::Seek), "planus", &data.log[SOUGHT].size, move || seek().unwrap());

    let vector = |[x, y, z]: [f32; 3]| flat::Vector { x, y, z };
    let charm = |model::Charm { effect, level, motto }| flat::Charm {
        effect: effect.try_into().unwrap(),
        level,
        motto,
    };
    let item = |model::Item { kind, count, charms }| flat::Item {
        kind,
        count,
        charms: (!charms.is_empty()).then(|| charms.into_iter().map(charm).collect()),
    };
    let player =
        |model::Player { name, id, mode, health, flying, position, home, score, items }| {
            let (position, home, items) = (
                vector(position),
                home.map(vector),
                (!items.is_empty()).then(|| items.into_iter().map(item).collect()),
            );
            flat::Player {
                name,
                id,
                mode: mode.try_into().unwrap(),
                health,
                flying,
                position,
                home,
                score,
                items,
            }
        };
    let bytes = planus_set!(
        race,
        Set::Save,
        flat::Save { players: data.save.iter().cloned().map(player).collect() },
        flat::SaveRef<'_>
    );
    race.enter((Set::Save, Work::Read), "planus", &model::sum_of_save(&data.save), move || {
        read_save(black_box(bytes)).unwrap()
    });

    let triangles = data
        .mesh
        .iter()
        .map(|points| points.map(vector))
        .map(|[a, b, c, normal]| flat::Triangle { a, b, c, normal });
    planus_set!(race, Set::Mesh, flat::Mesh { triangles: triangles.collect() }, flat::MeshRef<'_>);
}

fn read_log(bytes: &[u8]) -> planus::Result<Sum> {
    let mut sum = Sum::default();
    for entry in flat::LogRef::read_as_root(bytes)?.entries()? {
        let entry = entry?;
        let address = entry.address()?;
        sum.number(u32::from_le_bytes([address.a(), address.b(), address.c(), address.d()]))
            .text(entry.identity()?)
            .text(entry.user()?);
        sum.text(entry.date()?).text(entry.request()?).number(entry.code()?).number(entry.size()?);
    }
    Ok(sum)
}

fn read_save(bytes: &[u8]) -> planus::Result<Sum> {
    let (mut sum, floats) =
        (Sum::default(), |vector: flat::VectorRef<'_>| [vector.x(), vector.y(), vector.z()]);
    for player in flat::SaveRef::read_as_root(bytes)?.players()? {
        let player = player?;
        sum.text(player.name()?)
            .number(player.id()?)
            .number(player.mode()? as u8)
            .floats([player.health()?])
            .number(player.flying()?);
        sum.floats(floats(player.position()?))
            .floats(player.home()?.map(floats).unwrap_or_default())
            .number(player.score()? as u64);
        let Some(items) = player.items()? else { continue };
        for item in items {
            let item = item?;
            sum.text(item.kind()?).number(item.count()?);
            let Some(charms) = item.charms()? else { continue };
            for charm in charms {
                let charm = charm?;
                sum.number(charm.effect()? as u8)
                    .number(charm.level()?)
                    .text(charm.motto()?.unwrap_or(""));
            }
        }
    }
    Ok(sum)
}
