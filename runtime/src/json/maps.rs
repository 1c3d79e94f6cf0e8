//! Spec's maps.

use alloc::collections::BTreeMap;
use alloc::collections::btree_map::Entry;
use core::marker::PhantomData;

use serde::de::{self, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserializer, Serialize, Serializer};

use super::context::{Level, Reading};
use super::form::{As, InPlace, Json};
use super::keys::{Key, repeated_key};
use crate::Type;

struct AsKey<'v, T: Type, K>(&'v T::Owned, Level, PhantomData<K>);

impl<T: Json<K>, K> Serialize for AsKey<'_, T, K> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        T::write_key(self.0, to, self.1)
    }
}

/// The place of a key that is new. Not inlined, so that the value is off the stack before the
/// levels below are read.
#[inline(never)]
fn insert_default<A: Ord, B: Default>(map: &mut BTreeMap<A, B>, key: A) -> Option<&mut B> {
    match map.entry(key) {
        Entry::Vacant(entry) => Some(entry.insert(B::default())),
        Entry::Occupied(_) => None,
    }
}

/// A key, and how the input spelled it unless that was compact.
type Spelled<T> = (T, Option<Key>);

struct Entries<'p, A: Type, B: Type, K> {
    entries: &'p mut BTreeMap<A::Owned, B::Owned>,
    reading: Reading<'p>,
    known: PhantomData<K>,
}

impl<A: Json<K, Owned: Ord>, B: Json<K>, K> Entries<'_, A, B, K> {
    fn next_key<'de, M: MapAccess<'de>>(
        &self,
        map: &mut M,
    ) -> Result<Option<Spelled<A::Owned>>, M::Error> {
        let mut key = A::Owned::default();
        let seed = InPlace::<A, K>::new(&mut key, self.reading);
        if self.reading.is_compact() {
            return Ok(map.next_key_seed(seed)?.map(|()| (key, None)));
        }
        let Some(spelled) = map.next_key::<Key>()? else { return Ok(None) };
        spelled.read::<_, M::Error>(seed)?;
        Ok(Some((key, Some(spelled))))
    }

    /// A node of the tree has room for eleven entries, and all but the first are about half full.
    fn next_entry_bytes(&self) -> usize {
        let room = if self.entries.is_empty() { 11 } else { 2 };
        room * size_of::<(A::Owned, B::Owned)>()
    }
}

impl<'de, A: Json<K, Owned: Ord>, B: Json<K>, K> Visitor<'de> for Entries<'_, A, B, K> {
    crate::__visits!((), "an object");

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<(), M::Error> {
        let reading = self.reading;
        // A path counts keys and values alike, as it does in bytes.
        let at = |index| reading.trace(|error| error.in_element(index));
        while let Some((key, spelled)) =
            self.next_key(&mut map).inspect_err(|_| at(2 * self.entries.len()))?
        {
            let index = 2 * self.entries.len() + 1;
            // One for the key, and one for the value.
            self.reading.count_value();
            self.reading.count_value();
            self.reading.hold(self.next_entry_bytes())?;
            let Some(place) = insert_default(self.entries, key) else {
                return Err(match spelled {
                    Some(spelled) if !A::IS_RULED => repeated_key(&spelled),
                    // The key may be redacted.
                    _ => de::Error::custom("a key of the map is repeated"),
                });
            };
            map.next_value_seed(InPlace::<B, K>::new(place, self.reading))
                .inspect_err(|_| at(index))?;
        }
        Ok(())
    }
}

impl<A: Json<K, Owned: Ord>, B: Json<K>, K> Json<K> for BTreeMap<A, B> {
    fn write<S: Serializer>(entries: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error> {
        let level = level.deeper()?;
        let mut map = to.serialize_map(Some(entries.len()))?;
        for (key, value) in entries {
            let key = AsKey::<A, K>(key, level, PhantomData);
            map.serialize_entry(&key, &As::<B, K>::at(value, level))?;
        }
        map.end()
    }

    fn read<'de, D: Deserializer<'de>>(
        entries: &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        let reading = reading.deeper()?;
        from.deserialize_map(Entries::<A, B, K> { entries, reading, known: PhantomData })
    }
}
