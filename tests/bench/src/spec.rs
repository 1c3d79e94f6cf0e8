//! Spec, on two wires.

use std::fmt::Debug;
use std::hint::black_box;

use specc_runtime::{Decode, Encode, Limits, Message, Reader, Result, WriteBuffer};

use crate::model::{self, Data, SOUGHT, Sum};
use crate::race::{Race, Set, Work};

macro_rules! on_wire {
    ($module:ident, $generated:path, $name:literal) => {
        pub mod $module {
            use $generated::*;

            use specc_runtime::Result;

            use super::{Data, Race, SOUGHT, Set, Sum, Work, black_box, model, verified};

            fn vector([x, y, z]: [f32; 3]) -> Vector {
                Vector { x, y, z }
            }

            pub fn log(data: &Data) -> Log {
                let entry = |model::Entry {
                                 address: [a, b, c, d],
                                 identity,
                                 user,
                                 date,
                                 request,
                                 code,
                                 size,
                             }| {
                    Entry {
                        address: Address { a, b, c, d },
                        identity,
                        user,
                        date,
                        request,
                        code,
                        size,
                        ..Entry::default()
                    }
                };
                Log { entries: data.log.iter().cloned().map(entry).collect(), ..Log::default() }
            }

            pub fn save(data: &Data) -> Save {
                let charm = |model::Charm { effect, level, motto }| Charm {
                    effect: effect.into(),
                    level,
                    motto,
                    ..Charm::default()
                };
                let item = |model::Item { kind, count, charms }| Item {
                    kind,
                    count,
                    charms: charms.into_iter().map(charm).collect(),
                    ..Item::default()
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
                        (vector(position), home.map(vector), items.into_iter().map(item).collect());
                    Player {
                        name,
                        id,
                        mode: mode.into(),
                        health,
                        flying,
                        position,
                        home,
                        score,
                        items,
                        ..Player::default()
                    }
                };
                Save { players: data.save.iter().cloned().map(player).collect(), ..Save::default() }
            }

            pub fn read_log(bytes: &[u8]) -> Result<Sum> {
                let mut sum = Sum::default();
                for entry in LogReader::new(bytes)?.entries()? {
                    let entry = entry?;
                    let Address { a, b, c, d } = entry.address()?;
                    sum.number(u32::from_le_bytes([a, b, c, d]))
                        .text(entry.identity()?)
                        .text(entry.user()?)
                        .text(entry.date()?);
                    sum.text(entry.request()?).number(entry.code()?).number(entry.size()?);
                }
                Ok(sum)
            }

            pub fn read_save(bytes: &[u8]) -> Result<Sum> {
                let (mut sum, floats) = (Sum::default(), |Vector { x, y, z }| [x, y, z]);
                for player in SaveReader::new(bytes)?.players()? {
                    let player = player?;
                    sum.text(player.name()?)
                        .number(player.id()?)
                        .number(player.mode()?.value())
                        .floats([player.health()?])
                        .number(player.flying()?);
                    sum.floats(floats(player.position()?))
                        .floats(player.home()?.map(floats).unwrap_or_default())
                        .number(player.score()? as u64);
                    for item in player.items()? {
                        let item = item?;
                        sum.text(item.kind()?).number(item.count()?);
                        for charm in item.charms()? {
                            let charm = charm?;
                            sum.number(charm.effect()?.value())
                                .number(charm.level()?)
                                .text(charm.motto()?.unwrap_or(""));
                        }
                    }
                }
                Ok(sum)
            }

            pub fn enter(race: &mut Race, data: &Data) {
                let bytes = verified(race, Set::Log, $name, log(data));
                race.enter(
                    (Set::Log, Work::Read),
                    $name,
                    &Ok(model::sum_of_log(&data.log)),
                    move || read_log(black_box(bytes)),
                );
                let seek = move || {
                    LogReader::new(black_box(bytes))?
                        .entries()?
                        .get(black_box(SOUGHT))
                        .unwrap()?
                        .size()
                };
                race.enter((Set::Log, Work::Seek), $name, &data.log[SOUGHT].size, move || {
                    seek().unwrap()
                });
                let bytes = verified(race, Set::Save, $name, save(data));
                race.enter(
                    (Set::Save, Work::Read),
                    $name,
                    &Ok(model::sum_of_save(&data.save)),
                    move || read_save(black_box(bytes)),
                );
            }
        }
    };
}

on_wire!(spec_wire, crate::generated::data, "specc");
on_wire!(go_wire, crate::generated::go::data, "specc, go wire");

use crate::generated::data::{Log, LogWriter, Ping, PingReader, Save, SaveWriter};

/// Enters the encoding and the decoding of `value`.
pub fn owned<T: Encode + Decode + Default + PartialEq + Debug + 'static>(
    race: &mut Race,
    set: Set,
    name: &'static str,
    value: T,
) -> &'static [u8] {
    let value = &*Box::leak(Box::new(value));
    let bytes = race.encoder(set, name, WriteBuffer::new(), move |buffer| {
        black_box(value).encode(buffer).unwrap()
    });
    race.enter((set, Work::Decode), name, value, move || T::decode(black_box(bytes)).unwrap());
    race.refiller(set, name, value, move |held| held.decode_into(black_box(bytes)).unwrap());
    bytes
}

/// Like [`owned`], and enters `verify` too.
pub fn verified<T: Message + Default + PartialEq + Debug + 'static>(
    race: &mut Race,
    set: Set,
    name: &'static str,
    value: T,
) -> &'static [u8] {
    let bytes = owned(race, set, name, value);
    race.enter((set, Work::Verify), name, &Ok(()), move || {
        T::reader(black_box(bytes))?.verify_with(Limits::default())
    });
    bytes
}

fn stream_log<'b>(log: &Log, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
    let mut root = LogWriter::new(buffer);
    let mut entries = root.entries();
    for entry in &log.entries {
        let mut out = entries.element();
        out.address(&entry.address).identity(&entry.identity).user(&entry.user).date(&entry.date);
        out.request(&entry.request).code(entry.code).size(entry.size);
        out.end();
    }
    entries.end();
    root.end()
}

fn stream_save<'b>(save: &Save, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
    let mut root = SaveWriter::new(buffer);
    let mut players = root.players();
    for player in &save.players {
        let mut out = players.element();
        out.name(&player.name)
            .id(player.id)
            .mode(player.mode)
            .health(player.health)
            .flying(player.flying)
            .position(&player.position);
        if let Some(home) = &player.home {
            out.home(home);
        }
        let mut items = out.score(player.score).items();
        for item in &player.items {
            let mut out = items.element();
            out.kind(&item.kind).count(item.count);
            if !item.charms.is_empty() {
                let mut charms = out.charms();
                for charm in &item.charms {
                    let mut out = charms.element();
                    out.effect(charm.effect).level(charm.level);
                    if let Some(motto) = &charm.motto {
                        out.motto(motto);
                    }
                    out.end();
                }
                charms.end();
            }
            out.end();
        }
        items.end();
        out.end();
    }
    players.end();
    root.end()
}

pub fn enter(race: &mut Race, data: &Data) {
    spec_wire::enter(race, data);
    let (log, save) = (spec_wire::log(data), spec_wire::save(data));
    let bytes = race.encoder(Set::Log, "specc, streaming", WriteBuffer::new(), move |buffer| {
        stream_log(&log, buffer).unwrap()
    });
    assert!(Log::decode(bytes) == Ok(spec_wire::log(data)));
    let bytes = race.encoder(Set::Save, "specc, streaming", WriteBuffer::new(), move |buffer| {
        stream_save(&save, buffer).unwrap()
    });
    assert!(Save::decode(bytes) == Ok(spec_wire::save(data)));
    go_wire::enter(race, data);

    let model::Ping { sequence, route, load } = data.ping.clone();
    let expected = model::sum_of_ping(sequence, &route, load);
    let bytes =
        verified(race, Set::Ping, "specc", Ping { sequence, route, load, ..Ping::default() });
    let read = move || {
        PingReader::new(black_box(bytes))
            .and_then(|ping| Ok(model::sum_of_ping(ping.sequence()?, ping.route()?, ping.load()?)))
    };
    race.enter((Set::Ping, Work::Read), "specc", &expected, move || read().unwrap());
}
