//! The streaming writer of maps.

use alloc::collections::BTreeMap;
use core::fmt;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use super::cancel::{Cancel, Collection, Sealed};
use super::codec::{Codec, Key};
use super::input::Input;
use super::list_writer::Sequence;
use super::slot::{Slot, Stream, forget_leaked};
use super::wire::Wire;
use crate::WriteBuffer;
use crate::buffer::Reopening;
use crate::error::{Result, error};

/// Streams a map. Dropping it ends it.
///
/// Keys may come in any order, and a repeated key keeps its last value. Ascending keys are the
/// fastest, as they leave nothing to sort.
pub struct MapWriter<'b, K: Key<W>, V: Codec<W>, W: Wire> {
    sequence: Sequence<'b>,
    /// What a repeated key does. It is the buffer's rule once a value has been opened.
    repeating: Reopening,
    types: PhantomData<fn(K, V) -> W>,
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Stream<W> for BTreeMap<K, V> {
    type Writer<'b> = MapWriter<'b, K, V, W>;

    #[inline]
    fn open(slot: Slot<'_>) -> Self::Writer<'_> {
        MapWriter {
            sequence: Sequence::new(slot),
            repeating: Reopening::Replaces,
            types: PhantomData,
        }
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> MapWriter<'_, K, V, W> {
    /// Adds an entry.
    #[inline]
    pub fn insert(&mut self, key: K::Arg<'_>, value: V::Arg<'_>) -> &mut Self {
        self.refuse_leak();
        self.sequence.push(|buffer, at| K::write(key, buffer, at));
        self.sequence.push(|buffer, at| V::write(value, buffer, at));
        self
    }

    /// Adds an entry whose value is a message, list or map, and returns that value's writer.
    ///
    /// From then on, a key that repeats in this map is an error in a [strict](WriteBuffer::strict)
    /// buffer. [`Cancel`] takes back the value and its key.
    #[inline]
    pub fn entry(&mut self, key: K::Arg<'_>) -> V::Writer<'_>
    where
        V: Stream<W>,
    {
        self.refuse_leak();
        self.repeating = self.sequence.slot.buffer.reopening;
        let key_start = Some(self.sequence.at);
        self.sequence.push(|buffer, at| K::write(key, buffer, at));
        V::open(Slot { key_start, ..self.sequence.child() })
    }

    /// Ends the map.
    #[inline]
    pub fn end(self) {}

    fn close(&mut self) {
        self.refuse_leak();
        let top = self.sequence.top;
        self.sort();
        let Sequence { start, top: kept, .. } = self.sequence;
        self.sequence.close::<W>();
        if kept < top && self.repeating == Reopening::Fails {
            // Only now, so that the error's path ends at the map and names none of its elements.
            let error = error!(
                Malformed,
                start, "a key of the map is given a second time, which would lose its first value"
            );
            self.sequence.slot.buffer.fail(start, error);
        }
    }

    /// Fails if the last key has no value.
    #[inline]
    fn refuse_leak(&mut self) {
        let Sequence { slot, at, base, top, .. } = &mut self.sequence;
        if !(*top - *base).is_multiple_of(2) {
            *at = slot
                .buffer
                .fail(*at, error!(Malformed, *at, "the writer of a map's value was leaked"));
        }
    }

    /// Puts the entries in the order of their keys, using the buffer's own spare room.
    fn sort(&mut self) {
        let Sequence { start, at: end, base, top, .. } = self.sequence;
        let buffer = &mut *self.sequence.slot.buffer;
        forget_leaked(buffer, top);
        if buffer.has_failed() || u32::try_from(end).is_err() {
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
        self.sequence.at = start + len;
        self.sequence.top = base + count;
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Sealed for MapWriter<'_, K, V, W> {}

impl<K: Key<W>, V: Codec<W>, W: Wire> Cancel for MapWriter<'_, K, V, W> {
    fn cancel(self) {
        ManuallyDrop::new(self).sequence.cancel();
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Collection for MapWriter<'_, K, V, W> {
    fn end_checked(self, check_len: impl FnOnce(usize) -> Result<()>) {
        let mut map = ManuallyDrop::new(self);
        map.close();
        let len = (map.sequence.top - map.sequence.base) / 2;
        map.sequence.judge(check_len(len));
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Drop for MapWriter<'_, K, V, W> {
    fn drop(&mut self) {
        self.close();
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> fmt::Debug for MapWriter<'_, K, V, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MapWriter").finish_non_exhaustive()
    }
}
