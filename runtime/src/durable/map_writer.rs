//! The streaming writer of maps.

use core::fmt;
use core::marker::PhantomData;

use super::definition::Definition;
use super::entries::OpenMap;
use super::map::AnyMap;
use crate::error::error;
use crate::packed::Codec;
use crate::packed::format::Durable;
use crate::{Result, WriteBuffer};

/// Streams a file of the definition `D`, which is a map. Arrays are taken as borrowed slices.
pub struct MapWriter<'b, D> {
    buffer: &'b mut WriteBuffer,
    at: usize,
    map: OpenMap,
    /// Still set between calls only if a closure panicked, and the caller caught that.
    is_in_entry: bool,
    definition: PhantomData<fn() -> D>,
}

impl<'b, D: Definition<Content: AnyMap>> MapWriter<'b, D> {
    /// Starts a file, replacing what `buffer` held.
    pub fn new(buffer: &'b mut WriteBuffer) -> Self {
        buffer.reset();
        let at = D::DESCRIPTOR.write_ids(buffer, 0);
        Self::open(buffer, at)
    }

    fn open(buffer: &'b mut WriteBuffer, at: usize) -> Self {
        let start = buffer.descend(at);
        let (map, at) = OpenMap::new(D::Content::ARRANGEMENT, buffer, start);
        Self { buffer, at, map, is_in_entry: false, definition: PhantomData }
    }

    fn refuse_half_entry(&mut self) {
        if self.is_in_entry {
            let error = error!(Malformed, self.at, "a panic left an entry of the map unfinished");
            self.at = self.buffer.fail(self.at, error);
        }
    }

    fn close(&mut self) -> usize {
        self.refuse_half_entry();
        self.buffer.budget.leave();
        self.map.finish(self.buffer, self.at)
    }

    fn entry<K: Definition>(
        &mut self,
        content: impl FnOnce(&mut WriteBuffer, usize) -> usize,
    ) -> &mut Self {
        self.refuse_half_entry();
        self.is_in_entry = true;
        let start = self.map.begin_entry("", self.buffer, self.at);
        let end = K::DESCRIPTOR.write(self.buffer, start, content);
        self.at = self.map.end_entry(self.buffer, end);
        self.is_in_entry = false;
        self
    }

    /// Adds `value` under the key `K`. A key that repeats with another value fails the file.
    pub fn insert<K: Definition>(
        &mut self,
        value: <K::Content as Codec<Durable>>::Arg<'_>,
    ) -> &mut Self {
        self.entry::<K>(|buffer, at| K::Content::write(value, buffer, at))
    }

    /// Adds a map under the key `K`, whose entries `fill` adds.
    pub fn insert_map<K: Definition<Content: AnyMap>>(
        &mut self,
        fill: impl FnOnce(&mut MapWriter<'_, K>),
    ) -> &mut Self {
        self.entry::<K>(|buffer, at| {
            let mut inner = MapWriter::open(buffer, at);
            fill(&mut inner);
            inner.close()
        })
    }

    /// Like [`insert_map`](Self::insert_map), but takes the entry back if `fill` fails.
    pub fn try_insert_map<K: Definition<Content: AnyMap>, E>(
        &mut self,
        fill: impl FnOnce(&mut MapWriter<'_, K>) -> core::result::Result<(), E>,
    ) -> core::result::Result<&mut Self, E> {
        self.refuse_half_entry();
        let (at, marks, budget) = (self.at, self.buffer.marks.len(), self.buffer.budget);
        let mut filled = Ok(());
        self.insert_map::<K>(|inner| filled = fill(inner));
        if filled.is_err() {
            (self.at, self.buffer.budget) = (at, budget);
            self.buffer.marks.truncate(marks);
            self.buffer.forget_error_from(at);
        }
        filled.map(|()| self)
    }

    /// Ends the file. Returns its bytes, or the first error on the way.
    pub fn end(mut self) -> Result<&'b [u8]> {
        let end = self.close();
        self.buffer.finish(end).map_err(|error| error.in_type(D::NAME))
    }
}

impl<D> fmt::Debug for MapWriter<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MapWriter").finish_non_exhaustive()
    }
}
