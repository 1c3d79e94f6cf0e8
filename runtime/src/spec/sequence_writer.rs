//! The streaming writers of lists and maps.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::codec::{Codec, Key};
use super::input::Input;
use super::output::end_marked_list;
use super::wire::{Wire, WireId};
use super::writer::{Slot, Stream};
use crate::WriteBuffer;
use crate::error::error;

/// An open list. Its elements' ends are the buffer's marks in `base..top`.
struct Sequence<'b> {
    slot: Slot<'b>,
    start: usize,
    base: usize,
    top: usize,
    /// Where a nested writer reports its end, since it cannot borrow the marks.
    pending: u32,
}

impl<'b> Sequence<'b> {
    #[inline(always)]
    fn new(slot: Slot<'b>) -> Self {
        let base = slot.buffer.marks.len();
        Self { start: slot.buffer.descend(), slot, base, top: base, pending: 0 }
    }

    #[inline(always)]
    fn settle(&mut self) {
        let marks = &mut self.slot.buffer.marks;
        // A nested writer that was leaked rather than dropped leaves its own marks behind.
        marks.truncate(self.top);
        if self.pending != 0 {
            marks.push(core::mem::take(&mut self.pending) as usize);
            self.top += 1;
        }
    }

    #[inline(always)]
    fn push(&mut self, write: impl FnOnce(&mut WriteBuffer, usize) -> usize) {
        self.settle();
        let buffer = &mut *self.slot.buffer;
        buffer.cursor = write(buffer, buffer.cursor);
        self.pending = buffer.cursor as u32;
    }

    #[inline(always)]
    fn child(&mut self) -> Slot<'_> {
        self.settle();
        Slot { buffer: self.slot.buffer, end: &mut self.pending }
    }

    #[inline]
    fn close(&mut self, wire: WireId) {
        self.settle();
        let buffer = &mut *self.slot.buffer;
        buffer.budget.leave();
        buffer.cursor = end_marked_list(wire, buffer, self.start, buffer.cursor, self.base);
        *self.slot.end = buffer.cursor as u32;
    }
}

/// Streams a list. Dropping it ends it.
pub struct ListWriter<'b, T: Codec<W>, W: Wire> {
    sequence: Sequence<'b>,
    types: PhantomData<fn() -> (T, W)>,
}

impl<T: Codec<W>, W: Wire> Stream<W> for Vec<T> {
    type Writer<'b> = ListWriter<'b, T, W>;

    #[inline(always)]
    fn open(slot: Slot<'_>) -> Self::Writer<'_> {
        ListWriter { sequence: Sequence::new(slot), types: PhantomData }
    }
}

impl<T: Codec<W>, W: Wire> ListWriter<'_, T, W> {
    /// Appends an element.
    #[inline(always)]
    pub fn push(&mut self, value: T::Arg<'_>) -> &mut Self {
        self.sequence.push(
            #[inline(always)]
            |buffer, at| T::write(value, buffer, at),
        );
        self
    }

    /// Appends each of `values`.
    #[inline]
    pub fn extend<'v>(&mut self, values: impl IntoIterator<Item = T::Arg<'v>>) -> &mut Self {
        for value in values {
            self.push(value);
        }
        self
    }

    /// Appends an element that is already encoded, after checking it.
    pub fn push_bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.sequence.push(|buffer, at| match bytes {
            // An absent or nil value's reader has no bytes.
            [] => T::write(T::arg(&T::Owned::default()), buffer, at),
            _ => T::write_encoded(bytes, buffer, at),
        });
        self
    }

    /// Appends a message, list or map, and returns its writer.
    #[inline(always)]
    pub fn element(&mut self) -> T::Writer<'_>
    where
        T: Stream<W>,
    {
        T::open(self.sequence.child())
    }

    /// Ends the list.
    #[inline(always)]
    pub fn end(self) {}
}

impl<T: Codec<W>, W: Wire> Drop for ListWriter<'_, T, W> {
    #[inline]
    fn drop(&mut self) {
        self.sequence.close(W::ID);
    }
}

impl<T: Codec<W>, W: Wire> fmt::Debug for ListWriter<'_, T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListWriter").finish_non_exhaustive()
    }
}

/// Streams a map. Dropping it ends it.
///
/// Keys may come in any order, and a repeated key keeps its last value. Ascending keys are the
/// fastest, as they leave nothing to sort.
pub struct MapWriter<'b, K: Key<W>, V: Codec<W>, W: Wire> {
    sequence: Sequence<'b>,
    types: PhantomData<fn(K, V) -> W>,
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Stream<W> for BTreeMap<K, V> {
    type Writer<'b> = MapWriter<'b, K, V, W>;

    #[inline]
    fn open(slot: Slot<'_>) -> Self::Writer<'_> {
        MapWriter { sequence: Sequence::new(slot), types: PhantomData }
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> MapWriter<'_, K, V, W> {
    /// Adds an entry.
    #[inline]
    pub fn insert(&mut self, key: K::Arg<'_>, value: V::Arg<'_>) -> &mut Self {
        self.sequence.push(|buffer, at| K::write(key, buffer, at));
        self.sequence.push(|buffer, at| V::write(value, buffer, at));
        self
    }

    /// Adds an entry whose value is a message, list or map, and returns that value's writer.
    #[inline]
    pub fn entry(&mut self, key: K::Arg<'_>) -> V::Writer<'_>
    where
        V: Stream<W>,
    {
        self.sequence.push(|buffer, at| K::write(key, buffer, at));
        V::open(self.sequence.child())
    }

    /// Ends the map.
    #[inline]
    pub fn end(self) {}

    /// Puts the entries in the order of their keys, using the buffer's own spare room.
    fn sort(&mut self) {
        let Sequence { start, base, top, .. } = self.sequence;
        let buffer = &mut *self.sequence.slot.buffer;
        if !(top - base).is_multiple_of(2) {
            let error = error!(Malformed, start, "the writer of a map's value was leaked");
            buffer.cursor = buffer.fail(buffer.cursor, error);
        }
        if buffer.has_failed() || u32::try_from(buffer.cursor).is_err() {
            return;
        }
        let key =
            |bytes, key_end| K::stored_order(Input::new(<[u8]>::split_at(bytes, key_end).0)).ok();
        let pairs = buffer.marks[base..].as_chunks::<2>().0;
        if pairs.is_sorted_by(|a, b| key(&buffer.bytes, a[0]) < key(&buffer.bytes, b[0])) {
            return;
        }

        for pair in (base..top).step_by(2) {
            let entry_start = if pair == base { start } else { buffer.marks[pair - 1] };
            buffer.marks.extend([entry_start, buffer.marks[pair], buffer.marks[pair + 1]]);
        }
        let end = buffer.cursor;
        buffer.room(end, end - start);
        let WriteBuffer { bytes, marks, .. } = buffer;
        let (written, spare) = bytes.split_at_mut(end);
        let (ends, entries) = marks[base..].split_at_mut(top - base);
        let entries = entries.as_chunks_mut::<3>().0;
        let key = |key_end| K::stored_order(Input::new(&written[..key_end])).ok();
        entries.sort_unstable_by_key(|&[_, key_end, _]| (key(key_end), key_end));

        let (mut len, mut count) = (0, 0);
        for same_key in entries.chunk_by(|a, b| key(a[1]) == key(b[1])) {
            let [entry_start, key_end, entry_end] = same_key[same_key.len() - 1];
            spare[len..][..entry_end - entry_start]
                .copy_from_slice(&written[entry_start..entry_end]);
            ends[count] = start + len + key_end - entry_start;
            len += entry_end - entry_start;
            ends[count + 1] = start + len;
            count += 2;
        }
        written[start..start + len].copy_from_slice(&spare[..len]);
        buffer.cursor = start + len;
        self.sequence.top = base + count;
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Drop for MapWriter<'_, K, V, W> {
    fn drop(&mut self) {
        self.sequence.settle();
        self.sort();
        self.sequence.close(W::ID);
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> fmt::Debug for MapWriter<'_, K, V, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MapWriter").finish_non_exhaustive()
    }
}
