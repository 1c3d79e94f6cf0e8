//! The streaming writer inside every generated message writer.

#![allow(missing_docs)]

use super::codec::Codec;
use super::compact::compact;
use super::merge::{Merger, Slotless};
use super::message_encode::write_field;
use super::message_end::{Certain, end_any_size, end_usual, is_usual, spilled};
use super::message_reader::MessageReader;
use super::place::{Body, Nested, Place, Root, Streaming, begin};
use super::refusals::reopened;
use super::shape::{Shape, in_field};
use super::slot::{Parent, Slot, Stream};
use super::wire::Wire;
use crate::buffer::Reopening;
use crate::{Result, WriteBuffer};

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
    /// Adds the defaults of the fields that were not set, and refuses those that must be.
    #[inline(always)]
    fn settle_unset(&mut self, buffer: &mut WriteBuffer) {
        for field in M::RULED {
            if self.ends.as_ref()[field.slot] == 0 {
                let end = (field.write_absent)(buffer, self.at);
                if end != self.at {
                    (self.at, self.ends.as_mut()[field.slot]) = (end, end as u32);
                }
            }
        }
    }
}

impl<M: Shape> Body for Open<M> {
    #[inline(always)]
    fn new(start: usize) -> Self {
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
    fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    fn close(&mut self, buffer: &mut WriteBuffer) -> usize {
        if !M::RULED.is_empty() {
            self.settle_unset(buffer);
        }
        let Self { start, at, ends, certain, replaced, slotless } = *self;
        if replaced.any != 0 || !slotless.is_empty() || !is_usual::<M>(buffer, start, at) {
            return end_unusual::<M>(buffer, start, at, spilled(&ends), replaced, slotless);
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
            return buffer.fail(end, in_field::<M>(reopened(end), slot as usize));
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

/// Writes the message that a writer gives if nothing is set.
pub(super) fn write_only_defaults<M: Shape>(buffer: &mut WriteBuffer, at: usize) -> usize {
    begin::<Open<M>>(buffer, at).close(buffer)
}

pub struct MessageWriter<'b, M: Shape, P: Place>(pub(super) Streaming<'b, Open<M>, P>);

impl<'b, M: Shape> MessageWriter<'b, M, Root> {
    #[inline(always)]
    pub fn root(buffer: &'b mut WriteBuffer) -> Self {
        Self(Streaming::root(buffer))
    }

    #[inline(always)]
    pub fn end(self) -> Result<&'b [u8]> {
        self.0.end()
    }
}

impl<'b, M: Shape> MessageWriter<'b, M, Nested> {
    #[inline(always)]
    pub(super) fn nested(slot: Slot<'b>) -> Self {
        Self(Streaming::nested(slot))
    }

    #[inline(always)]
    pub fn end(self) {
        self.0.end();
    }
}

impl<M: Shape, P: Place> MessageWriter<'_, M, P> {
    #[inline(always)]
    fn field<T: Codec<M::Wire>>(
        &mut self,
        slot: usize,
        write: impl FnOnce(&mut WriteBuffer, usize) -> usize,
    ) {
        let (buffer, open) = self.0.parts();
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
                let open = self.0.parts().1;
                open.replaced.any |= open.ends.as_ref()[slot];
                (open.ends.as_mut()[slot], open.certain) = (0, Certain::NONE);
            }
            _ => self.copy_elements::<T>(slot, bytes),
        }
    }

    /// [`copy`](Self::copy) for an array, which has no bytes when it is empty too.
    pub fn copy_elements<T: Codec<M::Wire>>(&mut self, slot: usize, bytes: &[u8]) {
        self.field::<T>(slot, |buffer, at| T::write_encoded(bytes, buffer, at));
    }

    pub fn merge(&mut self, old: MessageReader<'_, M>, left_out: &[u16]) {
        let (buffer, Open { at, ends, slotless, .. }) = self.0.parts();
        let (wire, tags, ends) = (M::Wire::ID, M::TAGS, ends.as_mut());
        Merger { wire, tags, ruled: M::RULED, ends, at, slotless, buffer }
            .merge(old.table, left_out);
    }

    #[inline(always)]
    pub fn open<T: Stream<M::Wire>>(&mut self, slot: usize) -> T::Writer<'_> {
        let (buffer, open) = self.0.parts();
        if open.ends.as_ref()[slot] != 0 {
            open.replaced = Replaced { any: 1, reopened: slot as u32 + 1 };
        }
        let Open { at, ends, .. } = open;
        *at = buffer.descend(*at);
        let parent = Parent::Message { end: &mut ends.as_mut()[slot] };
        T::open(Slot { buffer, at, parent, key_start: None })
    }
}
