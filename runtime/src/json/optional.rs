//! Optionals: `null` or the value, which says `present` where it is optional itself.

use core::marker::PhantomData;

use serde::de::{DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::{Deserializer, Serializer};

use super::context::{Level, Reading};
use super::form::{As, Json};
use super::keys::{single_entry, unknown_key};
use super::tuple::{expect_end, next_element};
use crate::Type;

pub const PRESENT: &str = "present";

/// Reads `null` as `None`.
pub struct OrNull<S>(pub S);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for OrNull<S> {
    type Value = Option<S::Value>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_option(self)
    }
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for OrNull<S> {
    crate::__visits!(Option<S::Value>, "a value or null");

    fn visit_none<E>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        self.0.deserialize(deserializer).map(Some)
    }
}

/// Reads `{"present": v}`.
pub struct Present<S>(pub S);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Present<S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for Present<S> {
    crate::__visits!(S::Value, r#"null or {"present": …}"#);

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<S::Value, A::Error> {
        single_entry(map, |key, map| {
            if key == PRESENT {
                map.next_value_seed(self.0)
            } else {
                Err(unknown_key(key, [PRESENT]))
            }
        })
    }
}

/// Reads `[v]`, which is what the compact form has for `{"present": v}`.
struct Wrapped<S>(S);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Wrapped<S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<S::Value, D::Error> {
        from.deserialize_tuple(1, self)
    }
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for Wrapped<S> {
    crate::__visits!(S::Value, "an array of one value");

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<S::Value, A::Error> {
        let value = next_element(&mut seq, self.0, 0, 1)?;
        expect_end(&mut seq, 1)?;
        Ok(value)
    }
}

/// Makes an optional present, and reads its value.
struct Filled<'p, T: Type, K>(&'p mut Option<T::Owned>, Reading<'p>, PhantomData<K>);

/// Not inlined, so that the value is off the stack before the levels below are read.
#[inline(never)]
fn insert_default<T: Default>(place: &mut Option<T>) -> &mut T {
    place.insert(T::default())
}

impl<'de, T: Json<K>, K> DeserializeSeed<'de> for Filled<'_, T, K> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        T::read(insert_default(self.0), from, self.1)
    }
}

impl<T: Json<K>, K> Json<K> for Option<T> {
    const IS_OPTIONAL: bool = true;

    fn write<S: Serializer>(value: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error> {
        let Some(value) = value else { return to.serialize_none() };
        let value = As::<T, K>::at(value, level);
        if !T::IS_OPTIONAL {
            to.serialize_some(&value)
        } else if level.is_compact() {
            to.serialize_some(&(value,))
        } else {
            to.collect_map([(PRESENT, value)])
        }
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        let seed = Filled::<T, K>(place, reading, PhantomData);
        if !T::IS_OPTIONAL {
            OrNull(seed).deserialize(from)?;
        } else if reading.is_compact() {
            OrNull(Wrapped(seed)).deserialize(from)?;
        } else {
            OrNull(Present(seed)).deserialize(from)?;
        }
        Ok(())
    }
}
