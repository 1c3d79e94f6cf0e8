//! The streaming writer inside every generated message writer.

#![allow(missing_docs)]

use core::mem::ManuallyDrop;

use super::codec::{Codec, finish_root};
use super::message_encode::{Certain, end_fields, write_field};
use super::shape::Shape;
use super::slot::{Parent, Slot, Stream};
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
    use super::{Open, Shape, WriteBuffer};

    /// Only a nested writer's state has a destructor, so the root's can be taken apart.
    pub trait Place {
        type State<'b, M: Shape>;

        fn parts<'s, M: Shape>(
            state: &'s mut Self::State<'_, M>,
        ) -> (&'s mut WriteBuffer, &'s mut Open<M>);
    }
}

impl sealed::Place for Root {
    type State<'b, M: Shape> = (&'b mut WriteBuffer, Open<M>);

    #[inline(always)]
    fn parts<'s, M: Shape>(
        state: &'s mut Self::State<'_, M>,
    ) -> (&'s mut WriteBuffer, &'s mut Open<M>) {
        (state.0, &mut state.1)
    }
}

impl sealed::Place for Nested {
    type State<'b, M: Shape> = Child<'b, M>;

    #[inline(always)]
    fn parts<'s, M: Shape>(
        state: &'s mut Self::State<'_, M>,
    ) -> (&'s mut WriteBuffer, &'s mut Open<M>) {
        (state.slot.buffer, &mut state.open)
    }
}

/// Writes an owned value where a nested writer would have streamed one.
pub trait Fill {
    /// The owned message.
    type Value;

    /// Writes `value` in place of anything set so far, and ends the writer.
    fn fill(self, value: &Self::Value);
}

/// The fields so far.
pub struct Open<M: Shape> {
    start: usize,
    at: usize,
    ends: M::Ends,
    certain: Certain,
}

impl<M: Shape> Open<M> {
    #[inline(always)]
    fn new(buffer: &mut WriteBuffer, at: usize) -> Self {
        let start = match buffer.budget.can_enter(at) {
            Ok(()) => at,
            Err(error) => buffer.fail(at, error),
        };
        Self { start, at: start, ends: M::NO_ENDS, certain: Certain::NONE }
    }

    #[inline(always)]
    fn close(&self, buffer: &mut WriteBuffer) -> usize {
        end_fields::<M>(buffer, self.start, self.at, self.ends, self.certain)
    }
}

pub struct Child<'b, M: Shape> {
    slot: Slot<'b>,
    open: Open<M>,
}

impl<M: Shape> Child<'_, M> {
    #[inline(always)]
    fn close(&mut self) {
        let end = self.open.close(self.slot.buffer);
        self.slot.close(end);
    }
}

impl<M: Shape> Drop for Child<'_, M> {
    #[inline(always)]
    fn drop(&mut self) {
        self.close();
    }
}

pub struct MessageWriter<'b, M: Shape, P: Place>(P::State<'b, M>);

impl<'b, M: Shape> MessageWriter<'b, M, Root> {
    #[inline(always)]
    pub fn root(buffer: &'b mut WriteBuffer) -> Self {
        buffer.reset();
        let open = Open::new(buffer, 0);
        Self((buffer, open))
    }

    #[inline(always)]
    pub fn end(self) -> Result<&'b [u8]> {
        let (buffer, open) = self.0;
        let end = open.close(buffer);
        finish_root(buffer, end)
    }
}

impl<'b, M: Shape> MessageWriter<'b, M, Nested> {
    #[inline(always)]
    pub(super) fn nested(slot: Slot<'b>) -> Self {
        Self(Child { open: Open::new(slot.buffer, *slot.at), slot })
    }

    /// Unlike a call of the destructor, this is sure to be inlined.
    #[inline(always)]
    pub fn end(self) {
        ManuallyDrop::new(self.0).close();
    }

    #[inline]
    pub fn fill(self, value: &M)
    where
        M: Codec<M::Wire, Owned = M>,
    {
        let Child { slot, open } = &mut *ManuallyDrop::new(self.0);
        let end = M::write(M::arg(value), slot.buffer, open.start);
        slot.close(end);
    }
}

impl<M: Shape, P: Place> MessageWriter<'_, M, P> {
    /// A field that is set again leaves its old bytes behind as a gap.
    #[inline(always)]
    fn field<T: Codec<M::Wire>>(
        &mut self,
        slot: usize,
        write: impl FnOnce(&mut WriteBuffer, usize) -> usize,
    ) {
        let (buffer, Open { at, ends, certain, .. }) = P::parts(&mut self.0);
        *certain = certain.with(slot);
        *at = write_field::<T, M::Wire>(buffer, *at, write);
        ends.as_mut()[slot] = *at as u32;
    }

    #[inline(always)]
    pub fn set<T: Codec<M::Wire>>(&mut self, slot: usize, value: T::Arg<'_>) {
        self.field::<T>(
            slot,
            #[inline(always)]
            |buffer, at| T::write(value, buffer, at),
        );
    }

    /// An absent field's reader has no bytes, and copying those leaves the field absent.
    pub fn copy<T: Codec<M::Wire>>(&mut self, slot: usize, bytes: &[u8]) {
        match bytes {
            [] => {
                let Open { ends, certain, .. } = P::parts(&mut self.0).1;
                (ends.as_mut()[slot], *certain) = (0, Certain::NONE);
            }
            _ => self.field::<T>(slot, |buffer, at| T::write_encoded(bytes, buffer, at)),
        }
    }

    #[inline(always)]
    pub fn open<T: Stream<M::Wire>>(&mut self, slot: usize) -> T::Writer<'_> {
        let (buffer, Open { at, ends, .. }) = P::parts(&mut self.0);
        *at = buffer.descend(*at);
        T::open(Slot { buffer, at, parent: Parent::Message { end: &mut ends.as_mut()[slot] } })
    }
}
