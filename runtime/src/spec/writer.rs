//! The streaming writer inside every generated message writer.

#![allow(missing_docs)]

use core::mem::ManuallyDrop;

use super::codec::Codec;
use super::compact::compact;
use super::merge::{Merger, Slotless};
use super::message_encode::{Certain, end_any_size, end_usual, is_usual, spilled, write_field};
use super::message_reader::MessageReader;
use super::passes::finish_root;
use super::shape::{Shape, in_field};
use super::slot::{Parent, Slot, Stream};
use super::wire::Wire;
use crate::buffer::Reopening;
use crate::error::error;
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
    replaced: Replaced,
    slotless: Slotless,
}

/// The fields that were given a second value, whose first is still in the data.
//
// Plain numbers, which cost nothing where the optimiser sees that no field is set twice.
#[derive(Clone, Copy)]
struct Replaced {
    /// Zero if there are none.
    any: u32,
    /// One more than a slot that was opened when it had a value, or 0.
    reopened: u32,
}

impl<M: Shape> Open<M> {
    #[inline(always)]
    fn new(buffer: &mut WriteBuffer, at: usize) -> Self {
        let start = match buffer.budget.can_enter(at) {
            Ok(()) => at,
            Err(error) => buffer.fail(at, error),
        };
        Self {
            start,
            at: start,
            ends: M::NO_ENDS,
            certain: Certain::NONE,
            replaced: Replaced { any: 0, reopened: 0 },
            slotless: Slotless::NONE,
        }
    }

    #[inline(always)]
    fn close(&self, buffer: &mut WriteBuffer) -> usize {
        let Self { start, at, ends, certain, replaced, slotless } = *self;
        if replaced.any != 0 || !slotless.is_empty() || !is_usual::<M>(buffer, start, at) {
            return end_unusual::<M>(buffer, start, at, spilled::<M>(&ends), replaced, slotless);
        }
        end_usual::<M>(buffer, start, at, ends, certain)
    }
}

#[inline(never)]
fn end_unusual<M: Shape>(
    buffer: &mut WriteBuffer,
    start: usize,
    mut end: usize,
    mut ends: M::Ends,
    replaced: Replaced,
    slotless: Slotless,
) -> usize {
    if !buffer.has_failed() && u32::try_from(end).is_ok() {
        if let (Some(slot), Reopening::Fails) = (replaced.reopened.checked_sub(1), buffer.reopening)
        {
            let error = error!(
                Malformed,
                end,
                "the field is opened a second time, which would lose its first value; keep its writer in a variable"
            );
            return buffer.fail(end, in_field::<M>(error, slot as usize));
        }
        if !slotless.is_empty() {
            return slotless.end_message(M::Wire::ID, buffer, start, M::TAGS, ends.as_ref());
        }
        if replaced.any != 0 {
            end = compact(M::Wire::ID, buffer, start, ends.as_mut());
        }
    }
    end_any_size::<M>(buffer, start, end, ends)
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
    pub fn cancel(self) {
        ManuallyDrop::new(self.0).slot.cancel();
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
    #[inline(always)]
    fn field<T: Codec<M::Wire>>(
        &mut self,
        slot: usize,
        write: impl FnOnce(&mut WriteBuffer, usize) -> usize,
    ) {
        let (buffer, open) = P::parts(&mut self.0);
        open.replaced.any |= open.ends.as_ref()[slot];
        let Open { at, ends, certain, .. } = open;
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
                let open = P::parts(&mut self.0).1;
                open.replaced.any |= open.ends.as_ref()[slot];
                (open.ends.as_mut()[slot], open.certain) = (0, Certain::NONE);
            }
            _ => self.field::<T>(slot, |buffer, at| T::write_encoded(bytes, buffer, at)),
        }
    }

    pub fn merge(&mut self, old: MessageReader<'_, M>, left_out: &[u16]) {
        let (buffer, Open { at, ends, slotless, .. }) = P::parts(&mut self.0);
        let (wire, tags, ends) = (M::Wire::ID, M::TAGS, ends.as_mut());
        Merger { wire, tags, ends, at, slotless, buffer }.merge(old.table, left_out);
    }

    #[inline(always)]
    pub fn open<T: Stream<M::Wire>>(&mut self, slot: usize) -> T::Writer<'_> {
        let (buffer, open) = P::parts(&mut self.0);
        if open.ends.as_ref()[slot] != 0 {
            open.replaced = Replaced { any: 1, reopened: slot as u32 + 1 };
        }
        let Open { at, ends, .. } = open;
        *at = buffer.descend(*at);
        let parent = Parent::Message { end: &mut ends.as_mut()[slot] };
        T::open(Slot { buffer, at, parent, key_start: None })
    }
}
