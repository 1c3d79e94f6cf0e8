//! The owned map.

use alloc::vec::Vec;
use core::fmt;

use super::Tagged;
use super::definition::{Definition, Owned};
use super::entries::{self, Arrangement, OpenMap};
use crate::in_place::element_or_default;
use crate::limits::Budget;
use crate::packed::cursor::Cursor;
use crate::{Result, WriteBuffer};

/// An owned `DurableMap`: values by definition, in the order in which they were stored.
///
/// Two maps are equal if they have the same entries, in any order.
#[derive(Clone, Default)]
pub struct Map(Vec<Tagged>);

impl Map {
    /// An empty map.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value under the key `K`.
    pub fn get<K: Definition>(&self) -> Option<&Owned<K>> {
        self.0.iter().find_map(Tagged::get::<K>)
    }

    /// The value under the key `K`, to change.
    pub fn get_mut<K: Definition>(&mut self) -> Option<&mut Owned<K>> {
        self.only::<K>()?.get_mut::<K>()
    }

    /// Sets the value under the key `K`, and returns the one that it replaces. A new key goes last.
    pub fn insert<K: Definition>(&mut self, value: Owned<K>) -> Option<Owned<K>> {
        let value = Tagged::new::<K>(value);
        if let Some(entry) = self.only::<K>() {
            return core::mem::replace(entry, value).into_inner::<K>();
        }
        self.0.push(value);
        None
    }

    /// Takes out the value under the key `K`.
    pub fn remove<K: Definition>(&mut self) -> Option<Owned<K>> {
        self.0.extract_if(.., |entry| entry.id() == K::ID).last()?.into_inner::<K>()
    }

    /// The entries, in order.
    pub fn iter(&self) -> core::slice::Iter<'_, Tagged> {
        self.0.iter()
    }

    /// The entry of `K`. A file may repeat it with an equal value, so any repeats go first.
    fn only<K: Definition>(&mut self) -> Option<&mut Tagged> {
        let mut seen = false;
        self.0.retain(|entry| entry.id() != K::ID || !core::mem::replace(&mut seen, true));
        self.0.iter_mut().find(|entry| entry.id() == K::ID)
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|map| {
            let mut entries: Vec<_> = map.iter().collect();
            entries.sort_by_key(|entry| entry.id());
            entries.dedup();
            entries
        });
        ours == theirs
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter().map(|entry| (entry.name(), entry.content()))).finish()
    }
}

/// Keeps every entry. Encoding refuses a key that repeats with another value.
impl FromIterator<Tagged> for Map {
    fn from_iter<I: IntoIterator<Item = Tagged>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl IntoIterator for Map {
    type Item = Tagged;
    type IntoIter = alloc::vec::IntoIter<Tagged>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'m> IntoIterator for &'m Map {
    type Item = &'m Tagged;
    type IntoIter = core::slice::Iter<'m, Tagged>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

pub(super) fn read(
    arrangement: Arrangement,
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<Map> {
    let mut map = Map::new();
    read_into(arrangement, cursor, budget, &mut map).map(|()| map)
}

pub(super) fn read_into(
    arrangement: Arrangement,
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
    map: &mut Map,
) -> Result<()> {
    entries::room(arrangement, *cursor, budget, &mut map.0)?;
    let mut index = 0;
    let read = entries::read(arrangement, cursor, budget, |_, descriptor, cursor, budget| {
        index += 1;
        element_or_default(&mut map.0, index - 1).read_into(descriptor, cursor, budget)
    });
    // Old and new entries together might repeat a key with another value.
    read.inspect_err(|_| map.0.clear())
}

pub(super) fn write<'m>(
    arrangement: Arrangement,
    entries: impl Iterator<Item = (&'m str, &'m Tagged)>,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    buffer.nested(at, |buffer| {
        let (map, mut at) = OpenMap::new(arrangement, buffer, at);
        for (name, value) in entries {
            at = map.begin_entry(name, buffer, at);
            at = value.write(buffer, at);
            at = map.end_entry(buffer, at);
        }
        map.finish(buffer, at)
    })
}
