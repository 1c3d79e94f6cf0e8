//! Objects with named fields.

use alloc::string::String;
use core::marker::PhantomData;

use serde::de::{MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserializer, Serializer};

use super::raw::parse_tag;
use super::{As, Json, OrNull, Seed, missing_key, repeated_key, unknown_key};
use crate::spec::{Any, UnknownFields, Wire};

#[derive(Clone, Copy, PartialEq)]
pub enum RecordKind {
    /// Zero fields are left out, and a missing or `null` one is zero.
    Message,
    /// Every field is written, and a missing or `null` one takes its default.
    Entity,
    /// A Spec value or a Durable structure. Every field must be there.
    Struct,
}

pub trait Record<K>: Default {
    /// The wire of a message's unknown fields.
    type Wire: Wire;
    const KIND: RecordKind;
    /// Each field's name, and its tag in a message.
    const FIELDS: &'static [(&'static str, u16)];

    fn unknown(&self) -> Option<&UnknownFields<Self::Wire>> {
        None
    }

    fn unknown_mut(&mut self) -> Option<&mut UnknownFields<Self::Wire>> {
        None
    }

    fn write_fields<M: SerializeMap>(
        &self,
        out: &mut FieldWriter<'_, M, Self, K>,
    ) -> Result<(), M::Error>;
    fn read_field<'de, A: MapAccess<'de>>(
        &mut self,
        slot: usize,
        map: &mut A,
    ) -> Result<(), A::Error>;
}

pub struct FieldWriter<'r, M, R, K> {
    map: M,
    record: &'r R,
    unknown_written: usize,
    known: PhantomData<K>,
}

impl<M: SerializeMap, R: Record<K>, K> FieldWriter<'_, M, R, K> {
    pub fn field<T: Json<K>>(&mut self, slot: usize, value: &T::Owned) -> Result<(), M::Error> {
        let (name, tag) = R::FIELDS[slot];
        self.unknown_below(tag.into())?;
        if R::KIND == RecordKind::Message && T::is_zero(value) {
            return Ok(());
        }
        self.map.serialize_entry(name, &As::<T, K>::new(value))
    }

    fn unknown_below(&mut self, limit: u32) -> Result<(), M::Error> {
        let unknown = self
            .record
            .unknown()
            .into_iter()
            .flat_map(UnknownFields::iter)
            .skip(self.unknown_written);
        for (tag, value) in unknown.take_while(|&(tag, _)| u32::from(tag) < limit) {
            self.map.serialize_entry(&format_args!("#{tag}"), &As::<Any<R::Wire>>::new(value))?;
            self.unknown_written += 1;
        }
        Ok(())
    }
}

pub fn serialize_record<R: Record<K>, K, S: Serializer>(
    record: &R,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut out = FieldWriter {
        map: serializer.serialize_map(None)?,
        record,
        unknown_written: 0,
        known: PhantomData,
    };
    record.write_fields(&mut out)?;
    out.unknown_below(u32::MAX)?;
    out.map.end()
}

pub fn read_field<'de, R: Record<K>, T: Json<K>, K, A: MapAccess<'de>>(
    map: &mut A,
) -> Result<T::Owned, A::Error> {
    let seed = Seed::<T, K>::default();
    match R::KIND {
        RecordKind::Struct => map.next_value_seed(seed),
        _ => map.next_value_seed(OrNull(seed)).map(Option::unwrap_or_default),
    }
}

struct Fields<R, K>(PhantomData<(R, K)>);

impl<'de, R: Record<K>, K> Visitor<'de> for Fields<R, K> {
    crate::__visits!(R, "an object");

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<R, A::Error> {
        let (mut record, mut seen) = (R::default(), alloc::vec![false; R::FIELDS.len()]);
        while let Some(key) = map.next_key::<String>()? {
            let tag = key
                .strip_prefix('#')
                .and_then(parse_tag)
                .filter(|&tag| R::FIELDS.iter().all(|field| field.1 != tag));
            let is_repeated = if let Some(slot) = R::FIELDS.iter().position(|field| field.0 == key)
            {
                record.read_field(slot, &mut map)?;
                core::mem::replace(&mut seen[slot], true)
            } else if let (Some(tag), Some(unknown)) = (tag, record.unknown_mut()) {
                unknown.insert(tag, map.next_value_seed(Seed::<Any<R::Wire>>::default())?).is_some()
            } else {
                return Err(unknown_key(&key, R::FIELDS.iter().map(|field| field.0)));
            };
            if is_repeated {
                return Err(repeated_key(&key));
            }
        }
        match seen.iter().position(|seen| !seen) {
            Some(slot) if R::KIND == RecordKind::Struct => Err(missing_key(R::FIELDS[slot].0)),
            _ => Ok(record),
        }
    }
}

pub fn deserialize_record<'de, R: Record<K>, K, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<R, D::Error> {
    deserializer.deserialize_map(Fields::<R, K>(PhantomData))
}
