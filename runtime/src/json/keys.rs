//! The rules on an object's keys.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug};

use serde::de::value::{I64Deserializer, StrDeserializer, U64Deserializer};
use serde::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::atom::NUMBER_KEY;

/// A key that may be a number. JSON writes one as a string, and CBOR and MessagePack as it is.
pub(super) enum Key {
    Text(String),
    Signed(i64),
    Unsigned(u64),
}

impl Key {
    pub(super) fn read<'de, S: DeserializeSeed<'de>, E: de::Error>(
        &self,
        seed: S,
    ) -> Result<S::Value, E> {
        match *self {
            Self::Text(ref text) => seed.deserialize(StrDeserializer::new(text)),
            Self::Signed(number) => seed.deserialize(I64Deserializer::new(number)),
            Self::Unsigned(number) => seed.deserialize(U64Deserializer::new(number)),
        }
    }

    pub(super) fn tag(&self) -> Option<u16> {
        match *self {
            Self::Text(ref text) => parse_tag(text),
            Self::Signed(number) => number.try_into().ok(),
            Self::Unsigned(number) => number.try_into().ok(),
        }
    }
}

impl Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Signed(number) => number.fmt(f),
            Self::Unsigned(number) => number.fmt(f),
        }
    }
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(KeyVisitor)
    }
}

struct KeyVisitor;

impl Visitor<'_> for KeyVisitor {
    crate::__visits!(Key, "a string or an integer as a key");

    fn visit_str<E>(self, text: &str) -> Result<Key, E> {
        Ok(Key::Text(text.into()))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Key, E> {
        Ok(Key::Signed(number))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Key, E> {
        Ok(Key::Unsigned(number))
    }
}

/// A tag as the key of an object, in its one spelling.
pub fn parse_tag(key: &str) -> Option<u16> {
    if key != "0" && key.starts_with(['+', '0']) {
        return None;
    }
    key.parse().ok()
}

pub fn missing_key<E: de::Error>(key: &str) -> E {
    E::custom(format_args!("the key {key:?} is missing"))
}

pub fn repeated_key<E: de::Error>(key: &impl Debug) -> E {
    E::custom(format_args!("the key {key:?} is repeated"))
}

pub fn unknown_key<'k, E: de::Error>(key: &str, known: impl IntoIterator<Item = &'k str>) -> E {
    const SHOWN: usize = 12;
    if key == NUMBER_KEY {
        return E::custom("invalid type: a number, expected a string or an object");
    }
    let mut known: Vec<_> = known.into_iter().take(SHOWN + 1).collect();
    if known.len() > SHOWN {
        known[SHOWN] = "…";
    }
    match known[..] {
        [] => E::custom(format_args!("unknown key {key:?}; there are none")),
        _ => E::custom(format_args!("unknown key {key:?}; expected one of: {}", known.join(", "))),
    }
}

/// Reads an object that has exactly one key.
pub fn single_entry<'de, A: MapAccess<'de>, T>(
    map: A,
    read: impl FnOnce(&str, &mut A) -> Result<T, A::Error>,
) -> Result<T, A::Error> {
    only_entry(map, |key: &String, map| read(key, map))
}

/// Like [`single_entry`], for a key of any type.
pub(super) fn only_entry<'de, K: Deserialize<'de> + Debug, A: MapAccess<'de>, T>(
    mut map: A,
    read: impl FnOnce(&K, &mut A) -> Result<T, A::Error>,
) -> Result<T, A::Error> {
    let Some(key) = map.next_key::<K>()? else {
        return Err(de::Error::custom("the object must have one key, but has none"));
    };
    let value = read(&key, &mut map)?;
    match map.next_key::<K>()? {
        Some(second) => Err(de::Error::custom(format_args!(
            "the object must have one key, but {second:?} follows {key:?}"
        ))),
        None => Ok(value),
    }
}
