//! Reading records: objects, and in the compact form maps by tag or arrays.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use core::marker::PhantomData;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::context::Reading;
use super::form::InPlace;
use super::keys::{missing_key, parse_tag, repeated_key, unknown_key};
use super::optional::OrNull;
use super::record::{CompactKey, Record, RecordKind};
use super::tuple::{expect_end, next_element};
use crate::Type;
use crate::spec::Any;
use crate::spec::rules::fields::at_slot;

pub fn read_record<'de, R: Record<K>, K, D: Deserializer<'de>>(
    record: &mut R,
    from: D,
    reading: Reading<'_>,
) -> Result<(), D::Error> {
    let is_message = R::KIND == RecordKind::Message;
    let reading = if is_message { reading.deeper()? } else { reading };
    let fields = Fields { record, reading, known: PhantomData };
    if reading.is_compact() && !is_message {
        from.deserialize_tuple(R::FIELDS.len(), fields)
    } else {
        from.deserialize_map(fields)
    }
}

/// What a key says of the value after it.
enum Meaning {
    Field(usize),
    /// A field that the writer's schema lacked and this one has. Its value names its own type.
    RawField(usize),
    Unknown(u16),
    Ignored,
}

struct Fields<'p, R, K> {
    record: &'p mut R,
    reading: Reading<'p>,
    known: PhantomData<K>,
}

impl<R: Record<K>, K> Fields<'_, R, K> {
    fn slot_tagged(tag: u16) -> Option<usize> {
        R::FIELDS.binary_search_by_key(&tag, |field| field.1).ok()
    }

    fn raw(tag: u16) -> Meaning {
        Self::slot_tagged(tag).map_or(Meaning::Unknown(tag), Meaning::RawField)
    }

    /// `likely` is tried first, since most writers keep the schema's order.
    fn meaning_of_name<E: de::Error>(&self, key: &str, likely: usize) -> Result<Meaning, E> {
        for slot in (likely..R::FIELDS.len()).chain(0..likely) {
            if R::FIELDS[slot].0 == key {
                return Ok(Meaning::Field(slot));
            }
        }
        match key.strip_prefix('#').and_then(parse_tag) {
            Some(tag) if R::KIND == RecordKind::Message => Ok(Self::raw(tag)),
            _ if self.reading.ignores_unknown() => Ok(Meaning::Ignored),
            _ => Err(unknown_key(key, R::FIELDS.iter().map(|field| field.0))),
        }
    }

    fn meaning_of_number<E: de::Error>(&self, number: i32) -> Result<Meaning, E> {
        match CompactKey::of_number(number) {
            Some(CompactKey::Unknown(tag)) => Ok(Self::raw(tag)),
            Some(CompactKey::Known(tag)) => match Self::slot_tagged(tag) {
                Some(slot) => Ok(Meaning::Field(slot)),
                None if self.reading.ignores_unknown() => Ok(Meaning::Ignored),
                None => Err(E::custom(format_args!("no field has the tag {tag}"))),
            },
            None => Err(E::custom(format_args!("{number} is not a tag up to 65535"))),
        }
    }

    fn next_key<'de, A: MapAccess<'de>>(
        &self,
        map: &mut A,
        likely: usize,
    ) -> Result<Option<Meaning>, A::Error> {
        if self.reading.is_compact() {
            let Some(number) = map.next_key()? else { return Ok(None) };
            return self.meaning_of_number(number).map(Some);
        }
        let Some(key) = map.next_key::<String>()? else { return Ok(None) };
        self.meaning_of_name(&key, likely).map(Some)
    }

    fn field(&mut self, slot: usize) -> Field<'_, R, K> {
        self.reading.count_value();
        Field { record: self.record, slot, reading: self.reading, known: PhantomData }
    }

    fn read_field<'de, A: MapAccess<'de>>(
        &mut self,
        slot: usize,
        map: &mut A,
    ) -> Result<(), A::Error> {
        if R::KIND == RecordKind::Struct || self.reading.is_compact() {
            return map.next_value_seed(self.field(slot));
        }
        match map.next_value_seed(OrNull(self.field(slot)))? {
            Some(()) => Ok(()),
            None => self.check_absent(slot),
        }
    }

    /// Checks a field that is missing, `null` or nil.
    fn check_absent<E: de::Error>(&self, slot: usize) -> Result<(), E> {
        let Some(field) = at_slot(R::RULED, slot) else { return Ok(()) };
        match (field.check_absent)() {
            Ok(()) => self.reading.hold((field.initial_bytes)()),
            Err(error) => Err(self.reading.refuse(&error.in_field("", R::FIELDS[slot].0))),
        }
    }

    fn read_raw<'de, A: MapAccess<'de>>(&self, map: &mut A) -> Result<Any<R::Wire>, A::Error> {
        let mut value = Any::default();
        map.next_value_seed(InPlace::<Any<R::Wire>>::new(&mut value, self.reading))?;
        Ok(value)
    }

    fn read_raw_field<'de, A: MapAccess<'de>>(
        &mut self,
        slot: usize,
        map: &mut A,
    ) -> Result<(), A::Error> {
        let is_redacted = at_slot(R::RULED, slot).is_some_and(|field| field.is_redacted);
        let value = self.read_raw(map);
        let value =
            value.map_err(|error| if is_redacted { self.reading.redacted() } else { error })?;
        // Nil is the absent value.
        if Any::is_zero(&value) {
            return self.check_absent(slot);
        }
        self.reading.spend(|budget| {
            let decoded = self.record.decode_field(slot, value.as_bytes(), budget);
            decoded.map_err(|error| error.in_field("", R::FIELDS[slot].0))
        })
    }
}

fn mark_seen<R: Record<K>, K, E: de::Error>(seen: &mut [bool], slot: usize) -> Result<(), E> {
    if core::mem::replace(&mut seen[slot], true) {
        return Err(repeated_key(&R::FIELDS[slot].0));
    }
    Ok(())
}

impl<'de, R: Record<K>, K> Visitor<'de> for Fields<'_, R, K> {
    crate::__visits!((), "an object");

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        if self.reading.is_compact() && R::KIND != RecordKind::Message {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &"an array of fields"));
        }
        let mut seen = alloc::vec![false; R::FIELDS.len()];
        // Sorted here, since a message is slow to take many tags out of order.
        let mut unknown = BTreeMap::new();
        let mut likely = 0;
        while let Some(meaning) = self.next_key(&mut map, likely)? {
            match meaning {
                Meaning::Field(slot) => {
                    mark_seen::<R, K, _>(&mut seen, slot)?;
                    self.read_field(slot, &mut map)?;
                    likely = slot + 1;
                }
                Meaning::RawField(slot) => {
                    mark_seen::<R, K, _>(&mut seen, slot)?;
                    self.read_raw_field(slot, &mut map)?;
                }
                Meaning::Unknown(tag) => {
                    if unknown.insert(tag, self.read_raw(&mut map)?).is_some() {
                        return Err(repeated_key(&format!("#{tag}")));
                    }
                }
                Meaning::Ignored => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        if let Some(fields) = self.record.unknown_mut() {
            for (tag, value) in unknown {
                fields.insert(tag, value);
            }
        }
        for field in R::RULED {
            if !seen[field.slot] {
                self.check_absent(field.slot)?;
            }
        }
        match seen.iter().position(|seen| !seen) {
            Some(slot) if R::KIND == RecordKind::Struct => Err(missing_key(R::FIELDS[slot].0)),
            _ => Ok(()),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut seq: A) -> Result<(), A::Error> {
        if !self.reading.is_compact() || R::KIND == RecordKind::Message {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        for slot in 0..R::FIELDS.len() {
            next_element(&mut seq, self.field(slot), slot, R::FIELDS.len())?;
        }
        expect_end(&mut seq, R::FIELDS.len())
    }
}

struct Field<'p, R, K> {
    record: &'p mut R,
    slot: usize,
    reading: Reading<'p>,
    known: PhantomData<K>,
}

impl<'de, R: Record<K>, K> DeserializeSeed<'de> for Field<'_, R, K> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        match self.record.field_mut(self.slot) {
            Some(field) => field.read(from, self.reading).inspect_err(|_| {
                self.reading.trace(|error| error.in_field("", R::FIELDS[self.slot].0));
            }),
            None => Err(de::Error::custom("the record has no such field")),
        }
    }
}
