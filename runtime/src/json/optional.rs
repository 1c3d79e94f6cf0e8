//! Optionals: `null` or the value, which says `present` where it is optional itself.

use serde::de::{DeserializeSeed, MapAccess, Visitor};
use serde::{Deserializer, Serializer};

use super::{As, Json, Seed, single_entry, unknown_key};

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

impl<T: Json<K>, K> Json<K> for Option<T> {
    const IS_OPTIONAL: bool = true;

    fn serialize<S: Serializer>(value: &Self::Owned, serializer: S) -> Result<S::Ok, S::Error> {
        match value {
            None => serializer.serialize_none(),
            Some(value) if T::IS_OPTIONAL => {
                serializer.collect_map([(PRESENT, As::<T, K>::new(value))])
            }
            Some(value) => serializer.serialize_some(&As::<T, K>::new(value)),
        }
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self::Owned, D::Error> {
        let seed = Seed::<T, K>::default();
        if T::IS_OPTIONAL {
            OrNull(Present(seed)).deserialize(deserializer)
        } else {
            OrNull(seed).deserialize(deserializer)
        }
    }
}
