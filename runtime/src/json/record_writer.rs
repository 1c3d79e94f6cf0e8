//! Writing records: objects, and in the compact form maps by tag or arrays.

use core::marker::PhantomData;

use serde::ser::{SerializeMap, SerializeTuple};
use serde::{Serialize, Serializer};

use super::context::Level;
use super::form::As;
use super::record::{CompactKey, Record, RecordKind};
use crate::spec::{Any, UnknownFields, Wire};

struct Field<'r, R, K> {
    record: &'r R,
    slot: usize,
    level: Level,
    known: PhantomData<K>,
}

impl<R: Record<K>, K> Serialize for Field<'_, R, K> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.record.field(self.slot) {
            Some(field) => field.write(to, self.level),
            None => to.serialize_unit(),
        }
    }
}

pub fn write_record<R: Record<K>, K, S: Serializer>(
    record: &R,
    to: S,
    level: Level,
) -> Result<S::Ok, S::Error> {
    match R::KIND {
        RecordKind::Message => write_map(record, to, level.deeper()?),
        RecordKind::Entity | RecordKind::Struct if level.is_compact() => {
            write_tuple(record, to, level)
        }
        RecordKind::Entity | RecordKind::Struct => write_map(record, to, level),
    }
}

fn write_tuple<R: Record<K>, K, S: Serializer>(
    record: &R,
    to: S,
    level: Level,
) -> Result<S::Ok, S::Error> {
    let mut tuple = to.serialize_tuple(R::FIELDS.len())?;
    for slot in 0..R::FIELDS.len() {
        tuple.serialize_element(&Field { record, slot, level, known: PhantomData })?;
    }
    tuple.end()
}

fn entry_count<R: Record<K>, K>(record: &R) -> usize {
    let known = (0..R::FIELDS.len()).filter(|&slot| !record.is_left_out(slot)).count();
    known + record.unknown().map_or(0, UnknownFields::len)
}

fn write_map<R: Record<K>, K, S: Serializer>(
    record: &R,
    to: S,
    level: Level,
) -> Result<S::Ok, S::Error> {
    // A length would change the bytes that CBOR has for the form of JSON.
    let mut map = to.serialize_map(level.is_compact().then(|| entry_count(record)))?;
    let none = UnknownFields::new();
    let mut unknown = record.unknown().unwrap_or(&none).iter().peekable();
    for (slot, &(name, tag)) in R::FIELDS.iter().enumerate() {
        while let Some((earlier, value)) = unknown.next_if(|field| field.0 < tag) {
            write_unknown(&mut map, earlier, value, level)?;
        }
        if record.is_left_out(slot) {
            continue;
        }
        let field = Field { record, slot, level, known: PhantomData };
        if level.is_compact() {
            map.serialize_entry(&CompactKey::Known(tag).number(), &field)?;
        } else {
            map.serialize_entry(name, &field)?;
        }
    }
    for (tag, value) in unknown {
        write_unknown(&mut map, tag, value, level)?;
    }
    map.end()
}

pub(super) fn write_unknown<W: Wire, M: SerializeMap>(
    map: &mut M,
    tag: u16,
    value: &Any<W>,
    level: Level,
) -> Result<(), M::Error> {
    let value = As::<Any<W>>::at(value, level);
    if level.is_compact() {
        map.serialize_entry(&CompactKey::Unknown(tag).number(), &value)
    } else {
        map.serialize_entry(&format_args!("#{tag}"), &value)
    }
}
