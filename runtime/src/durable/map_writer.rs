//! The streaming writer of maps.

use core::fmt;
use core::marker::PhantomData;

use super::definition::Definition;
use super::entries::OpenMap;
use super::map::AnyMap;
use crate::packed::Codec;
use crate::packed::format::Durable;
use crate::{Result, WriteBuffer};

/// Streams a file of the definition `D`, which is a map. Arrays are taken as borrowed slices.
pub struct MapWriter<'b, D> {
    buffer: &'b mut WriteBuffer,
    at: usize,
    map: OpenMap,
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
        Self { buffer, at, map, definition: PhantomData }
    }

    fn close(&mut self) -> usize {
        self.buffer.budget.leave();
        self.map.finish(self.buffer, self.at)
    }

    fn entry<K: Definition>(
        &mut self,
        content: impl FnOnce(&mut WriteBuffer, usize) -> usize,
    ) -> &mut Self {
        let start = self.map.begin_entry("", self.buffer, self.at);
        let end = K::DESCRIPTOR.write(self.buffer, start, content);
        self.at = self.map.end_entry(self.buffer, end);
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
