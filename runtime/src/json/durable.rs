//! Durable's containers of tagged values.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, Visitor};
use serde::ser::{self, SerializeMap};
use serde::{Deserializer, Serialize, Serializer};

use super::context::{Level, Reading};
use super::definitions::{Known, Named, write_entry};
use super::form::Json;
use super::keys::repeated_key;
use crate::durable::map::MapOf;
use crate::durable::{GZipped, Map, NamedMap, Tagged, Unsupported};

/// Any tagged value, as an object of one key.
struct One<'v, K>(&'v Tagged, Level, PhantomData<K>);

impl<K: Known> Serialize for One<'_, K> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut map = to.serialize_map(Some(1))?;
        write_entry::<K, _>(self.0, &mut map, self.1)?;
        map.end()
    }
}

struct OneSeed<'t, K>(Reading<'t>, PhantomData<K>);

impl<'de, K: Known> DeserializeSeed<'de> for OneSeed<'_, K> {
    type Value = Tagged;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Tagged, D::Error> {
        from.deserialize_map(self)
    }
}

impl<'de, K: Known> Visitor<'de> for OneSeed<'_, K> {
    crate::__visits!(Tagged, "an object whose one key names a definition");

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Tagged, A::Error> {
        Named::only::<K, A, _>(map, self.0, |key, map| key.read_value::<K, A>(map, self.0))
    }
}

/// Leaves out an entry that repeats an earlier one, since an object cannot.
fn distinct<'v, Key: Ord + Copy, E: ser::Error>(
    entries: impl Iterator<Item = (Key, &'v Tagged)>,
) -> Result<Vec<(Key, &'v Tagged)>, E> {
    let (mut kept, mut seen) = (Vec::new(), BTreeMap::new());
    for (key, value) in entries {
        match seen.insert(key, value) {
            None => kept.push((key, value)),
            Some(earlier) if value.has_same_bytes(earlier) => {}
            Some(_) => {
                let name = value.name();
                return Err(E::custom(format_args!(
                    "the key of a {name:?} repeats with another value"
                )));
            }
        }
    }
    Ok(kept)
}

struct Entries<'t, K>(Reading<'t>, PhantomData<K>);

impl<'de, K: Known> Visitor<'de> for Entries<'_, K> {
    crate::__visits!(Map, "an object whose keys name definitions");

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Map, A::Error> {
        let (mut entries, mut seen) = (Vec::new(), BTreeSet::new());
        while let Some(key) = Named::next::<K, A>(&mut map, self.0)? {
            if key.index.is_none() && self.0.ignores_unknown() {
                map.next_value::<IgnoredAny>()?;
                continue;
            }
            entries.push(key.read_value::<K, A>(&mut map, self.0)?);
            if !seen.insert(key.index) {
                return Err(repeated_key(&key.text));
            }
        }
        Ok(entries.into_iter().collect())
    }
}

impl<K: Known, const ALIGNMENT: usize> Json<K> for MapOf<ALIGNMENT> {
    fn write<S: Serializer>(entries: &Map, to: S, level: Level) -> Result<S::Ok, S::Error> {
        let level = level.deeper()?;
        let entries = distinct(entries.iter().map(|value| (value.id(), value)))?;
        let mut map = to.serialize_map(level.is_compact().then_some(entries.len()))?;
        for (_, value) in entries {
            write_entry::<K, _>(value, &mut map, level)?;
        }
        map.end()
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Map,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        *place = from.deserialize_map(Entries::<K>(reading.deeper()?, PhantomData))?;
        Ok(())
    }
}

struct NamedEntries<'t, K>(Reading<'t>, PhantomData<K>);

impl<'de, K: Known> Visitor<'de> for NamedEntries<'_, K> {
    crate::__visits!(NamedMap, "an object of names and tagged values");

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<NamedMap, A::Error> {
        let (mut entries, mut seen) = (NamedMap::default(), BTreeSet::new());
        while let Some(name) = map.next_key::<String>()? {
            if !seen.insert(name.clone()) {
                return Err(repeated_key(&name));
            }
            entries.0.push((name, map.next_value_seed(OneSeed::<K>(self.0, PhantomData))?));
        }
        Ok(entries)
    }
}

impl<K: Known> Json<K> for NamedMap {
    fn write<S: Serializer>(entries: &Self, to: S, level: Level) -> Result<S::Ok, S::Error> {
        let level = level.deeper()?;
        let entries = distinct(entries.0.iter().map(|(name, value)| (name, value)))?;
        let mut map = to.serialize_map(level.is_compact().then_some(entries.len()))?;
        for (name, value) in entries {
            map.serialize_entry(name, &One::<K>(value, level, PhantomData))?;
        }
        map.end()
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        *place = from.deserialize_map(NamedEntries::<K>(reading.deeper()?, PhantomData))?;
        Ok(())
    }
}

impl<K: Known> Json<K> for GZipped {
    fn write<S: Serializer>(value: &Self, to: S, level: Level) -> Result<S::Ok, S::Error> {
        One::<K>(&value.0, level.deeper()?, PhantomData).serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        place.0 = OneSeed::<K>(reading.deeper()?, PhantomData).deserialize(from)?;
        Ok(())
    }
}

impl<K> Json<K> for Unsupported {
    fn write<S: Serializer>(_: &Self, _: S, _: Level) -> Result<S::Ok, S::Error> {
        Err(ser::Error::custom(Self::REASON))
    }

    fn read<'de, D: Deserializer<'de>>(_: &mut Self, _: D, _: Reading<'_>) -> Result<(), D::Error> {
        Err(de::Error::custom(Self::REASON))
    }
}
