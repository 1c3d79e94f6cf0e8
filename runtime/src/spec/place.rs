//! What the streaming writers of messages and unions share: being the root, or nested.

#![allow(missing_docs)]

use core::mem::ManuallyDrop;

use super::codec::Codec;
use super::passes::finish_root;
use super::slot::Slot;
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

/// Writes an owned value where a nested writer would have streamed one.
pub trait Fill {
    /// The owned message or union.
    type Value;

    /// Writes `value` in place of anything set so far, and ends the writer.
    fn fill(self, value: &Self::Value);
}

/// What a writer has written so far.
pub trait Body {
    fn new(start: usize) -> Self;
    fn start(&self) -> usize;
    /// Writes the table and the trailer, and returns the position after them.
    fn close(&mut self, buffer: &mut WriteBuffer) -> usize;
}

mod sealed {
    use super::{Body, WriteBuffer};

    /// Only a nested writer's state has a destructor, so the root's can be taken apart.
    pub trait Place {
        type State<'b, B: Body>;

        fn parts<'s, B: Body>(
            state: &'s mut Self::State<'_, B>,
        ) -> (&'s mut WriteBuffer, &'s mut B);
    }
}

impl sealed::Place for Root {
    type State<'b, B: Body> = (&'b mut WriteBuffer, B);

    #[inline(always)]
    fn parts<'s, B: Body>(state: &'s mut Self::State<'_, B>) -> (&'s mut WriteBuffer, &'s mut B) {
        (state.0, &mut state.1)
    }
}

impl sealed::Place for Nested {
    type State<'b, B: Body> = Child<'b, B>;

    #[inline(always)]
    fn parts<'s, B: Body>(state: &'s mut Self::State<'_, B>) -> (&'s mut WriteBuffer, &'s mut B) {
        (state.slot.buffer, &mut state.body)
    }
}

pub struct Child<'b, B: Body> {
    slot: Slot<'b>,
    body: B,
}

impl<B: Body> Child<'_, B> {
    #[inline(always)]
    fn close(&mut self) {
        let end = self.body.close(self.slot.buffer);
        self.slot.close(end);
    }
}

impl<B: Body> Drop for Child<'_, B> {
    #[inline(always)]
    fn drop(&mut self) {
        self.close();
    }
}

/// Begins a body at `at`, unless that is too deep.
#[inline(always)]
pub(super) fn begin<B: Body>(buffer: &mut WriteBuffer, at: usize) -> B {
    B::new(match buffer.budget.can_enter(at) {
        Ok(()) => at,
        Err(error) => buffer.fail(at, error),
    })
}

pub(super) struct Streaming<'b, B: Body, P: Place>(P::State<'b, B>);

impl<B: Body, P: Place> Streaming<'_, B, P> {
    #[inline(always)]
    pub(super) fn parts(&mut self) -> (&mut WriteBuffer, &mut B) {
        P::parts(&mut self.0)
    }
}

impl<'b, B: Body> Streaming<'b, B, Root> {
    #[inline(always)]
    pub(super) fn root(buffer: &'b mut WriteBuffer) -> Self {
        buffer.reset();
        let body = begin(buffer, 0);
        Self((buffer, body))
    }

    #[inline(always)]
    pub(super) fn end(self) -> Result<&'b [u8]> {
        let (buffer, mut body) = self.0;
        let end = body.close(buffer);
        finish_root(buffer, end)
    }
}

impl<'b, B: Body> Streaming<'b, B, Nested> {
    #[inline(always)]
    pub(super) fn nested(slot: Slot<'b>) -> Self {
        Self(Child { body: begin(slot.buffer, *slot.at), slot })
    }

    /// Unlike a call of the destructor, this is sure to be inlined.
    #[inline(always)]
    pub(super) fn end(self) {
        ManuallyDrop::new(self.0).close();
    }

    // After either of these two the writer must not be dropped, which would end it.

    #[inline]
    pub(super) fn cancel_in_place(&mut self) {
        self.0.slot.cancel();
    }

    #[inline]
    pub(super) fn fill_in_place<T: Codec<W>, W: Wire>(&mut self, value: &T::Owned) {
        let Child { slot, body } = &mut self.0;
        let end = T::write(T::arg(value), slot.buffer, body.start());
        slot.close(end);
    }
}
