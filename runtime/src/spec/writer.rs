//! The streaming writer inside every generated message writer.

#![allow(missing_docs)]

use core::mem::ManuallyDrop;

use super::codec::{Codec, finish_root};
use super::message::Message;
use super::message_encode::end_fields;
use super::wire::Wire;
use crate::{Result, WriteBuffer};

/// Whether a writer is the [`Root`] or [`Nested`].
pub trait Place: sealed::Place {}

/// Marks the outermost writer, whose `end` gives the bytes or the first error on the way.
#[derive(Clone, Copy, Debug)]
pub enum Root {}

/// Marks a writer inside another. Dropping it ends it.
#[derive(Clone, Copy, Debug)]
pub enum Nested {}

impl Place for Root {}
impl Place for Nested {}

mod sealed {
    use super::{Message, Open};

    /// Only a nested writer's state has a destructor, so the root's can be taken apart.
    pub trait Place {
        type State<'b, M: Message>;

        fn open<'s, 'b, M: Message>(state: &'s mut Self::State<'b, M>) -> &'s mut Open<'b, M>;
    }
}

impl sealed::Place for Root {
    type State<'b, M: Message> = Open<'b, M>;

    #[inline(always)]
    fn open<'s, 'b, M: Message>(state: &'s mut Self::State<'b, M>) -> &'s mut Open<'b, M> {
        state
    }
}

impl sealed::Place for Nested {
    type State<'b, M: Message> = Child<'b, M>;

    #[inline(always)]
    fn open<'s, 'b, M: Message>(state: &'s mut Self::State<'b, M>) -> &'s mut Open<'b, M> {
        &mut state.open
    }
}

/// Writes an owned value where a nested writer would have streamed one.
pub trait Fill {
    /// The owned message.
    type Value;

    /// Writes `value` in place of anything set so far, and ends the writer.
    fn fill(self, value: &Self::Value);
}

/// A type that has a streaming writer.
pub trait Stream<W: Wire>: Codec<W> {
    type Writer<'b>;

    fn open(slot: Slot<'_>) -> Self::Writer<'_>;
}

/// Where a nested writer writes, and where it tells its parent that it ended.
pub struct Slot<'b> {
    pub(super) buffer: &'b mut WriteBuffer,
    pub(super) end: &'b mut u32,
}

pub struct Open<'b, M: Message> {
    buffer: &'b mut WriteBuffer,
    start: usize,
    ends: M::Ends,
}

impl<'b, M: Message> Open<'b, M> {
    #[inline(always)]
    fn new(buffer: &'b mut WriteBuffer) -> Self {
        Self { start: buffer.descend(), buffer, ends: M::NO_ENDS }
    }

    #[inline(always)]
    fn close(&mut self) -> usize {
        self.buffer.budget.leave();
        let end = self.buffer.cursor;
        end_fields::<M>(self.buffer, self.start, end, self.ends)
    }
}

pub struct Child<'b, M: Message> {
    open: Open<'b, M>,
    end: &'b mut u32,
}

impl<M: Message> Child<'_, M> {
    #[inline(always)]
    fn report(&mut self, end: usize) {
        self.open.buffer.cursor = end;
        *self.end = end as u32;
    }
}

impl<M: Message> Drop for Child<'_, M> {
    #[inline(always)]
    fn drop(&mut self) {
        let end = self.open.close();
        self.report(end);
    }
}

pub struct MessageWriter<'b, M: Message, P: Place>(P::State<'b, M>);

impl<'b, M: Message> MessageWriter<'b, M, Root> {
    #[inline(always)]
    pub fn root(buffer: &'b mut WriteBuffer) -> Self {
        buffer.reset();
        Self(Open::new(buffer))
    }

    #[inline(always)]
    pub fn end(mut self) -> Result<&'b [u8]> {
        let end = self.0.close();
        finish_root(self.0.buffer, end)
    }
}

impl<'b, M: Message> MessageWriter<'b, M, Nested> {
    #[inline(always)]
    pub(super) fn nested(slot: Slot<'b>) -> Self {
        Self(Child { open: Open::new(slot.buffer), end: slot.end })
    }

    /// Unlike a call of the destructor, this is sure to be inlined.
    #[inline(always)]
    pub fn end(self) {
        let mut child = ManuallyDrop::new(self.0);
        let end = child.open.close();
        child.report(end);
    }

    #[inline]
    pub fn fill(self, value: &M) {
        let mut child = ManuallyDrop::new(self.0);
        let Open { buffer, start, .. } = &mut child.open;
        buffer.budget.leave();
        let end = M::write(value, buffer, *start);
        child.report(end);
    }
}

impl<M: Message, P: Place> MessageWriter<'_, M, P> {
    /// A field that is set again leaves its old bytes behind as a gap.
    #[inline(always)]
    fn field(&mut self, slot: usize, write: impl FnOnce(&mut WriteBuffer, usize) -> usize) {
        let Open { buffer, ends, .. } = P::open(&mut self.0);
        let end = write(buffer, buffer.cursor);
        buffer.cursor = end;
        ends.as_mut()[slot] = end as u32;
    }

    #[inline(always)]
    pub fn set<T: Codec<M::Wire>>(&mut self, slot: usize, value: T::Arg<'_>) {
        self.field(
            slot,
            #[inline(always)]
            |buffer, at| T::write(value, buffer, at),
        );
    }

    /// An absent field's reader has no bytes, and copying those leaves the field absent.
    pub fn copy<T: Codec<M::Wire>>(&mut self, slot: usize, bytes: &[u8]) {
        match bytes {
            [] => P::open(&mut self.0).ends.as_mut()[slot] = 0,
            _ => self.field(slot, |buffer, at| T::write_encoded(bytes, buffer, at)),
        }
    }

    #[inline(always)]
    pub fn open<T: Stream<M::Wire>>(&mut self, slot: usize) -> T::Writer<'_> {
        let Open { buffer, ends, .. } = P::open(&mut self.0);
        T::open(Slot { buffer, end: &mut ends.as_mut()[slot] })
    }
}
