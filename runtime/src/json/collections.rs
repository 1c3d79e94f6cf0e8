//! Lists, maps, optionals and the other types that wrap one.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use serde::de::{
    self, DeserializeOwned, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor,
};
use serde::{Deserializer, Serialize, Serializer};

use super::{As, Json, OrNull, Seed, json_form, single_entry};
use crate::Type;
use crate::durable::definition::Semantic;
use crate::marker::Boxed;
use crate::packed::array::ArrayOf;
use crate::spec::embedded::Embedded;

pub const PRESENT: &str = "present";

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

struct Elements<T, K>(PhantomData<(T, K)>);

impl<'de, T: Json<K>, K> Visitor<'de> for Elements<T, K> {
    crate::__visits!(Vec<T::Owned>, "an array");

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        core::iter::from_fn(|| seq.next_element_seed(Seed::<T, K>::default()).transpose()).collect()
    }
}

impl<T: Json<K>, K> Json<K> for Vec<T> {
    fn serialize<S: Serializer>(values: &Self::Owned, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(values.iter().map(As::<T, K>::new))
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self::Owned, D::Error> {
        deserializer.deserialize_seq(Elements::<T, K>(PhantomData))
    }
}

struct Pair<A, B, K>(PhantomData<(A, B, K)>);

impl<'de, A: Json<K>, B: Json<K>, K> Visitor<'de> for Pair<A, B, K> {
    crate::__visits!((A::Owned, B::Owned), "a pair of a key and a value");

    fn visit_seq<S: SeqAccess<'de>>(self, mut seq: S) -> Result<Self::Value, S::Error> {
        let key = seq
            .next_element_seed(Seed::<A, K>::default())?
            .ok_or_else(|| de::Error::invalid_length(0, &self))?;
        let value = seq
            .next_element_seed(Seed::<B, K>::default())?
            .ok_or_else(|| de::Error::invalid_length(1, &self))?;
        seq.next_element::<IgnoredAny>()?
            .map_or(Ok((key, value)), |_| Err(de::Error::invalid_length(3, &self)))
    }
}

impl<A: Json<K>, B: Json<K>, K> Json<K> for (A, B) {
    fn serialize<S: Serializer>(
        (key, value): &Self::Owned,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        (As::<A, K>::new(key), As::<B, K>::new(value)).serialize(serializer)
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self::Owned, D::Error> {
        deserializer.deserialize_seq(Pair::<A, B, K>(PhantomData))
    }
}

struct AsKey<'v, T: Type, K>(&'v T::Owned, PhantomData<K>);

impl<T: Json<K>, K> Serialize for AsKey<'_, T, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize_key(self.0, serializer)
    }
}

struct Entries<A, B, K>(PhantomData<(A, B, K)>);

impl<'de, A: Json<K, Owned: Ord>, B: Json<K>, K> Visitor<'de> for Entries<A, B, K> {
    crate::__visits!(BTreeMap<A::Owned, B::Owned>, "an object");

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let mut entries = BTreeMap::new();
        while let Some(text) = map.next_key::<String>()? {
            let key = A::deserialize(de::value::StrDeserializer::new(&text))?;
            if entries.insert(key, map.next_value_seed(Seed::<B, K>::default())?).is_some() {
                return Err(repeated_key(&text));
            }
        }
        Ok(entries)
    }
}

impl<A: Json<K, Owned: Ord>, B: Json<K>, K> Json<K> for BTreeMap<A, B> {
    fn serialize<S: Serializer>(map: &Self::Owned, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(
            map.iter()
                .map(|(key, value)| (AsKey::<A, K>(key, PhantomData), As::<B, K>::new(value))),
        )
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self::Owned, D::Error> {
        deserializer.deserialize_map(Entries::<A, B, K>(PhantomData))
    }
}

json_form!(where [T: Json<K>] ArrayOf<T>, |value, to| <Vec<T> as Json<K>>::serialize(value, to), |from| <Vec<T> as Json<K>>::deserialize(from));
json_form!(where [T: Json<K>] Boxed<T>, |value, to| T::serialize(value, to), |from| T::deserialize(from).map(Box::new));
json_form!(where [M: 'static, T: Json<K>] Semantic<M, T>, |value, to| T::serialize(value, to), |from| T::deserialize(from));

json_form! {
    where [T: Type<Owned = T> + Serialize + DeserializeOwned] Embedded<T>,
    |value, to| value.serialize(to),
    |from| T::deserialize(from)
}
