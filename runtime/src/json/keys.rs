//! The rules on an object's keys.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;

use serde::de::{self, MapAccess};

pub fn missing_key<E: de::Error>(key: &str) -> E {
    E::custom(format_args!("the key {key:?} is missing"))
}

pub fn repeated_key<E: de::Error>(key: &impl Debug) -> E {
    E::custom(format_args!("the key {key:?} is repeated"))
}

pub fn unknown_key<'k, E: de::Error>(key: &str, known: impl IntoIterator<Item = &'k str>) -> E {
    const SHOWN: usize = 12;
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
    mut map: A,
    read: impl FnOnce(&str, &mut A) -> Result<T, A::Error>,
) -> Result<T, A::Error> {
    let key = map
        .next_key::<String>()?
        .ok_or_else(|| de::Error::custom("the object must have one key, but has none"))?;
    let value = read(&key, &mut map)?;
    match map.next_key::<String>()? {
        Some(second) => Err(de::Error::custom(format_args!(
            "the object must have one key, but {second:?} follows {key:?}"
        ))),
        None => Ok(value),
    }
}
