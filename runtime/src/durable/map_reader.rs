//! The lazy map.

use core::fmt;

use super::definition::{Definition, View};
use super::entries::{self, Arrangement};
use super::{Map, TaggedReader, owned_map};
use crate::debug::debug_reader;
use crate::limits::{Budget, Limits};
use crate::packed::cursor::Cursor;
use crate::packed::handle::Handle;
use crate::{Reader, Result};

/// A lazy `DurableMap`. Finding a key steps over the arrays before it without reading them.
#[derive(Clone, Copy)]
pub struct MapReader<'a> {
    pub(super) handle: Handle<'a>,
    arrangement: Arrangement,
    len: usize,
}

impl<'a> MapReader<'a> {
    pub(super) fn absent() -> Self {
        Self { handle: Handle::absent(), arrangement: Arrangement::Tagged(1), len: 0 }
    }

    pub(super) fn open(arrangement: Arrangement, cursor: Cursor<'a>) -> Result<Self> {
        let len = arrangement.open(&mut { cursor }, &mut Budget::new(Limits::DEFAULT))?;
        Ok(Self { handle: Handle::part(cursor), arrangement, len })
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// A view of the value under the key `K`, or `None` if there is none.
    pub fn get<K: Definition>(&self) -> Result<Option<View<'a, K>>> {
        let found =
            self.iter().find(|entry| entry.as_ref().map_or(true, |entry| entry.id() == K::ID));
        found.map_or(Ok(None), |entry| entry?.get::<K>())
    }

    /// The entries, in order. It ends after one that it cannot step over.
    pub fn iter(&self) -> impl Iterator<Item = Result<TaggedReader<'a>>> + Clone + use<'a> {
        entries::lazily(self.arrangement, self.handle.cursor)
            .map(|entry| entry.map(|(_, value)| value))
    }
}

impl Reader for MapReader<'_> {
    type Owned = Map;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        self.handle.walk(limits, |cursor, budget| entries::check(self.arrangement, cursor, budget))
    }

    fn decode_with(&self, limits: Limits) -> Result<Map> {
        self.handle.walk(limits, |cursor, budget| owned_map::read(self.arrangement, cursor, budget))
    }
}

impl fmt::Debug for MapReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_reader(self, f)
    }
}
