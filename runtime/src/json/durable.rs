//! Durable's tagged values, and the containers of them.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde::ser::{Error as _, SerializeMap};
use serde::{Deserializer, Serialize, Serializer};

use super::{As, Json, Seed, json_form, repeated_key, single_entry, unknown_key};
use crate::Uuid;
use crate::durable::map::MapOf;
use crate::durable::{Definition, GZipped, Map, NamedMap, Tagged, Unsupported};

/// The Durable definitions of one compilation.
pub trait Known: Sized {
    /// Each one's id and key, sorted by id.
    const KEYS: &'static [(u128, &'static str)];

    fn serialize<M: SerializeMap>(
        index: usize,
        value: &Tagged,
        map: &mut M,
    ) -> Result<(), M::Error>;
    fn deserialize<'de, A: MapAccess<'de>>(index: usize, map: &mut A) -> Result<Tagged, A::Error>;
}

/// What Spec and Layout types know.
impl Known for () {
    const KEYS: &'static [(u128, &'static str)] = &[];

    fn serialize<M: SerializeMap>(_: usize, value: &Tagged, _: &mut M) -> Result<(), M::Error> {
        Err(foreign(value))
    }

    fn deserialize<'de, A: MapAccess<'de>>(_: usize, _: &mut A) -> Result<Tagged, A::Error> {
        Err(unknown_definition(""))
    }
}

fn foreign<E: serde::ser::Error>(value: &Tagged) -> E {
    E::custom(format_args!(
        "{:?} was not compiled together with the type that holds it",
        value.name()
    ))
}

pub fn unknown_definition<E: de::Error>(key: &str) -> E {
    E::custom(format_args!("no definition is named {key:?}"))
}

fn index_of<K: Known>(id: Uuid) -> Option<usize> {
    K::KEYS.binary_search_by_key(&id.as_u128(), |key| key.0).ok()
}

/// A key is a definition's name or its id.
fn index_named<K: Known>(key: &str) -> Option<usize> {
    K::KEYS
        .iter()
        .position(|known| known.1 == key)
        .or_else(|| index_of::<K>(Uuid::try_parse(key).ok()?))
}

pub fn serialize_entry<D: Definition<Content: Json<K>>, K, M: SerializeMap>(
    value: &Tagged,
    map: &mut M,
) -> Result<(), M::Error> {
    map.serialize_value(&As::<D::Content, K>::new(value.get::<D>().ok_or_else(|| foreign(value))?))
}

pub fn deserialize_entry<'de, D: Definition<Content: Json<K>>, K, A: MapAccess<'de>>(
    map: &mut A,
) -> Result<Tagged, A::Error> {
    map.next_value_seed(Seed::<D::Content, K>::default()).map(Tagged::new::<D>)
}

fn write_entry<K: Known, M: SerializeMap>(value: &Tagged, map: &mut M) -> Result<(), M::Error> {
    let index = index_of::<K>(value.id()).ok_or_else(|| foreign(value))?;
    map.serialize_key(K::KEYS[index].1)?;
    K::serialize(index, value, map)
}

fn read_entry<'de, K: Known, A: MapAccess<'de>>(
    key: &str,
    map: &mut A,
) -> Result<Tagged, A::Error> {
    K::deserialize(index_named::<K>(key).ok_or_else(|| unknown_definition(key))?, map)
}

pub fn serialize_file<D: Definition + Json<K>, K: Known, S: Serializer>(
    value: &D,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let key = index_of::<K>(D::ID).map_or(D::NAME, |index| K::KEYS[index].1);
    serializer.collect_map([(key, As::<D, K>::new(value))])
}

struct File<D, K>(PhantomData<(D, K)>);

impl<'de, D: Definition + Json<K>, K: Known> Visitor<'de> for File<D, K> {
    crate::__visits!(D, "an object whose one key names the definition");

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<D, A::Error> {
        single_entry(map, |key, map| match index_named::<K>(key) {
            Some(index) if K::KEYS[index].0 == D::ID.as_u128() => {
                map.next_value_seed(Seed::<D, K>::default())
            }
            _ => Err(unknown_key(key, [D::NAME])),
        })
    }
}

pub fn deserialize_file<'de, D: Definition + Json<K>, K: Known, F: Deserializer<'de>>(
    from: F,
) -> Result<D, F::Error> {
    from.deserialize_map(File::<D, K>(PhantomData))
}

/// Any tagged value, as an object of one key.
struct One<'v, K>(&'v Tagged, PhantomData<K>);

impl<K: Known> Serialize for One<'_, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(1))?;
        write_entry::<K, _>(self.0, &mut map)?;
        map.end()
    }
}

struct OneSeed<K>(PhantomData<K>);

impl<'de, K: Known> DeserializeSeed<'de> for OneSeed<K> {
    type Value = Tagged;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Tagged, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, K: Known> Visitor<'de> for OneSeed<K> {
    crate::__visits!(Tagged, "an object whose one key names a definition");

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Tagged, A::Error> {
        single_entry(map, read_entry::<K, A>)
    }
}

/// Leaves out an entry that repeats an earlier one, since an object cannot.
fn serialize_distinct<'v, Key: Ord, S: Serializer>(
    entries: impl Iterator<Item = (Key, &'v Tagged)>,
    serializer: S,
    write: impl Fn(&Key, &Tagged, &mut S::SerializeMap) -> Result<(), S::Error>,
) -> Result<S::Ok, S::Error> {
    let (mut map, mut seen) = (serializer.serialize_map(None)?, BTreeMap::new());
    for (key, value) in entries {
        match seen.get(&key) {
            None => write(&key, value, &mut map)?,
            Some(&first) if value.has_same_bytes(first) => {}
            Some(_) => {
                return Err(S::Error::custom(format_args!(
                    "the key of a {:?} repeats with another value",
                    value.name()
                )));
            }
        }
        seen.insert(key, value);
    }
    map.end()
}

struct Entries<K>(PhantomData<K>);

impl<'de, K: Known> Visitor<'de> for Entries<K> {
    crate::__visits!(Map, "an object whose keys name definitions");

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Map, A::Error> {
        let mut seen = BTreeSet::new();
        let mut entry = || {
            let Some(key) = map.next_key::<String>()? else { return Ok(None) };
            let value = read_entry::<K, A>(&key, &mut map)?;
            if seen.insert(value.id()) { Ok(Some(value)) } else { Err(repeated_key(&key)) }
        };
        core::iter::from_fn(|| entry().transpose()).collect()
    }
}

struct NamedEntries<K>(PhantomData<K>);

impl<'de, K: Known> Visitor<'de> for NamedEntries<K> {
    crate::__visits!(NamedMap, "an object of names and tagged values");

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<NamedMap, A::Error> {
        let (mut entries, mut seen) = (NamedMap::default(), BTreeSet::new());
        while let Some(name) = map.next_key::<String>()? {
            if !seen.insert(name.clone()) {
                return Err(repeated_key(&name));
            }
            entries.0.push((name, map.next_value_seed(OneSeed::<K>(PhantomData))?));
        }
        Ok(entries)
    }
}

impl<K: Known, const ALIGNMENT: usize> Json<K> for MapOf<ALIGNMENT> {
    fn serialize<S: Serializer>(map: &Map, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_distinct(
            map.iter().map(|value| (value.id(), value)),
            serializer,
            |_, value, map| write_entry::<K, _>(value, map),
        )
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Map, D::Error> {
        deserializer.deserialize_map(Entries::<K>(PhantomData))
    }
}

impl<K: Known> Json<K> for NamedMap {
    fn serialize<S: Serializer>(map: &Self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_distinct(
            map.0.iter().map(|(name, value)| (name, value)),
            serializer,
            |name, value, map| map.serialize_entry(name, &One::<K>(value, PhantomData)),
        )
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(NamedEntries::<K>(PhantomData))
    }
}

impl<K: Known> Json<K> for GZipped {
    fn serialize<S: Serializer>(value: &Self, serializer: S) -> Result<S::Ok, S::Error> {
        One::<K>(&value.0, PhantomData).serialize(serializer)
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        OneSeed::<K>(PhantomData).deserialize(deserializer).map(Self)
    }
}

json_form! {
    Unsupported,
    |_value, _serializer| Err(S::Error::custom(Self::REASON)),
    |_from| Err(de::Error::custom(Self::REASON))
}
