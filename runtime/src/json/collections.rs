//! Lists, maps, and the types that have the form of what they wrap.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use serde::de::{self, DeserializeOwned, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserializer, Serialize, Serializer};

use super::{As, Json, Seed, json_form, repeated_key};
use crate::Type;
use crate::durable::semantic::Semantic;
use crate::marker::Boxed;
use crate::packed::array::ArrayOf;
use crate::spec::embedded::Embedded;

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
