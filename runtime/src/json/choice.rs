//! Enums: a member's name, or a value that no member has.

use alloc::vec::Vec;
use core::fmt::Display;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::context::Reading;
use super::form::{Json, Seed};
use super::keys::{single_entry, unknown_key};

const UNRECOGNIZED: &str = "unrecognized";

pub enum Choice<T> {
    Member(usize),
    Other(T),
}

pub struct ChoiceSeed<I, S> {
    pub members: I,
    /// Reads a value that no member has. Layout has none.
    pub other: Option<S>,
}

impl<'de, 'm, I: Iterator<Item = &'m str> + Clone, S: DeserializeSeed<'de>> DeserializeSeed<'de>
    for ChoiceSeed<I, S>
{
    type Value = Choice<S::Value>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de, 'm, I: Iterator<Item = &'m str> + Clone, S: DeserializeSeed<'de>> Visitor<'de>
    for ChoiceSeed<I, S>
{
    crate::__visits!(Choice<S::Value>, "the name of a member");

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Self::Value, E> {
        const SHOWN: usize = 12;
        if let Some(index) = self.members.clone().position(|member| member == name) {
            return Ok(Choice::Member(index));
        }
        if let (Some(value), Some(other)) = (name.strip_prefix('#'), self.other) {
            return other.deserialize(StrDeserializer::new(value)).map(Choice::Other);
        }
        let members = self.members.take(SHOWN).collect::<Vec<_>>().join(", ");
        Err(E::custom(format_args!("unknown member {name:?}; the members include: {members}")))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        let Some(other) = self.other else {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &"the name of a member"));
        };
        single_entry(map, |key, map| match key {
            UNRECOGNIZED => map.next_value_seed(other).map(Choice::Other),
            _ => Err(unknown_key(key, [UNRECOGNIZED])),
        })
    }
}

/// Reads an enum whose base is `B`. The compact form has the base's value, even for a member.
pub fn read_choice<'de, B: Json, D: Deserializer<'de>>(
    members: &[&str],
    from: D,
    reading: Reading<'_>,
) -> Result<Choice<B::Owned>, D::Error> {
    if reading.is_compact() {
        let mut value = B::Owned::default();
        B::read(&mut value, from, reading)?;
        return Ok(Choice::Other(value));
    }
    let other = Some(Seed::<B>::default());
    ChoiceSeed { members: members.iter().copied(), other }.deserialize(from)
}

/// The index of a member of an enum that has no other values.
pub fn deserialize_member<'de, D: Deserializer<'de>>(
    members: &[&str],
    deserializer: D,
) -> Result<usize, D::Error> {
    match (ChoiceSeed { members: members.iter().copied(), other: None::<Seed<()>> })
        .deserialize(deserializer)?
    {
        Choice::Member(index) => Ok(index),
        Choice::Other(()) => Ok(0),
    }
}

/// Like [`deserialize_member`], for the compact form, which is the member's number.
pub fn deserialize_ordinal<'de, D: Deserializer<'de>>(
    ordinals: &[i64],
    deserializer: D,
) -> Result<usize, D::Error> {
    let found = <i64 as Deserialize>::deserialize(deserializer)?;
    match ordinals.iter().position(|&ordinal| ordinal == found) {
        Some(index) => Ok(index),
        None => Err(de::Error::custom(format_args!("no member has the number {found}"))),
    }
}

pub fn serialize_unrecognized<S: Serializer>(
    value: impl Serialize,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map([(UNRECOGNIZED, value)])
}

/// A key must be a string, and no member's name begins with `#`.
pub fn serialize_unrecognized_key<S: Serializer>(
    value: impl Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&format_args!("#{value}"))
}
