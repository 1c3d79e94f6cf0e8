//! The streaming writer of lists.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use super::cancel::{Cancel, Collection, Sealed};
use super::codec::{Codec, write_copied};
use super::slot::{Parent, Slot, Stream, forget_leaked};
use super::trailer::end_marked_list;
use super::wire::Wire;
use crate::{Result, WriteBuffer};

/// An open list. Its elements' ends are the buffer's marks in `base..top`.
pub(super) struct Sequence<'b> {
    pub slot: Slot<'b>,
    pub start: usize,
    pub at: usize,
    pub base: usize,
    pub top: usize,
}

impl<'b> Sequence<'b> {
    #[inline(always)]
    pub fn new(slot: Slot<'b>) -> Self {
        let (start, base) = (slot.buffer.descend(*slot.at), slot.buffer.marks.len());
        Self { slot, start, at: start, base, top: base }
    }

    #[inline(always)]
    pub fn push(&mut self, write: impl FnOnce(&mut WriteBuffer, usize) -> usize) {
        let end = write(self.slot.buffer, self.at);
        self.child().close(end);
    }

    #[inline(always)]
    pub fn child(&mut self) -> Slot<'_> {
        Slot {
            buffer: self.slot.buffer,
            at: &mut self.at,
            parent: Parent::Sequence { top: &mut self.top },
            key_start: None,
        }
    }

    #[inline(always)]
    pub fn close<W: Wire>(&mut self) {
        let buffer = &mut *self.slot.buffer;
        forget_leaked(buffer, self.top);
        buffer.budget.leave();
        let end = end_marked_list::<W>(buffer, self.start, self.at, self.base);
        self.slot.close(end);
    }

    /// Records the `verdict` on a list that has been closed, so that the path ends at the list.
    #[inline]
    pub fn judge(&mut self, verdict: Result<()>) {
        if let Err(error) = verdict {
            self.slot.buffer.fail(self.start, error);
        }
    }

    pub fn cancel(&mut self) {
        forget_leaked(self.slot.buffer, self.base);
        self.slot.buffer.budget.leave();
        self.slot.cancel();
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
        self.sequence.push(|buffer, at| write_copied::<T, W>(bytes, buffer, at));
        self
    }

    /// Appends a message, list or map, and returns its writer.
    ///
    /// Dropping that ends the element, however little was set. [`Cancel`] takes it back.
    #[inline(always)]
    pub fn element(&mut self) -> T::Writer<'_>
    where
        T: Stream<W>,
    {
        T::open(self.sequence.child())
    }

    /// Ends the list.
    #[inline(always)]
    pub fn end(self) {
        // Unlike a call of the destructor, this is sure to be inlined.
        ManuallyDrop::new(self).sequence.close::<W>();
    }
}

impl<T: Codec<W>, W: Wire> Sealed for ListWriter<'_, T, W> {}

impl<T: Codec<W>, W: Wire> Cancel for ListWriter<'_, T, W> {
    fn cancel(self) {
        ManuallyDrop::new(self).sequence.cancel();
    }
}

impl<T: Codec<W>, W: Wire> Collection for ListWriter<'_, T, W> {
    #[inline]
    fn end_checked(self, check_len: impl FnOnce(usize) -> Result<()>) {
        let sequence = &mut ManuallyDrop::new(self).sequence;
        sequence.close::<W>();
        sequence.judge(check_len(sequence.top - sequence.base));
    }
}

impl<T: Codec<W>, W: Wire> Drop for ListWriter<'_, T, W> {
    #[inline(always)]
    fn drop(&mut self) {
        self.sequence.close::<W>();
    }
}

impl<T: Codec<W>, W: Wire> fmt::Debug for ListWriter<'_, T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListWriter").finish_non_exhaustive()
    }
}
