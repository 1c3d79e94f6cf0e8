//! Ending a message whose fields are written, for owned values and streaming writers alike.

use super::codec::Codec;
use super::output;
use super::rules::fields::at_slot;
use super::shape::{Ends, Shape, in_field};
use super::trailer::{TRAILER_ROOM, end_message, is_small_message, trailer};
use super::wire::{Kind, Wire};
use super::{Any, UnknownFields};
use crate::WriteBuffer;
use crate::error::error;

/// Some of the slots whose fields are present. The optimiser can follow this where it cannot follow
/// their ends, and so drops the test for a field that a streaming writer always sets.
#[derive(Clone, Copy)]
pub(super) struct Certain(u64);

impl Certain {
    pub(super) const NONE: Self = Self(0);

    #[inline(always)]
    pub(super) fn with(self, slot: usize) -> Self {
        Self(self.0 | 1u64.unbounded_shl(slot as u32))
    }

    #[inline(always)]
    fn has(self, slot: usize) -> bool {
        self.0 & Self::NONE.with(slot).0 != 0
    }
}

/// Whether the message whose data is `start..end` is small, and has no error to report.
#[inline(always)]
pub(super) fn is_usual<M: Shape>(buffer: &WriteBuffer, start: usize, end: usize) -> bool {
    is_small_message(end - start, M::TAGS.last().copied().unwrap_or(0)) && !buffer.has_failed()
}

/// Writes the table and the trailer of a message that [`is_usual`].
#[inline(always)]
pub(super) fn end_usual<M: Shape>(
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    ends: M::Ends,
    certain: Certain,
) -> usize {
    let out = output::room(buffer, end, 3 * M::TAGS.len() + TRAILER_ROOM);
    let mut len = 0;
    for (slot, (&tag, &field_end)) in M::TAGS.iter().zip(ends.as_ref()).enumerate() {
        put_entry(&mut out[len..], tag, start, field_end);
        len += 3 * usize::from(certain.has(slot) || field_end != 0);
    }
    let wire = M::Wire::ID;
    end + len + trailer(wire, &mut out[len..], end - start, len, wire.code(Kind::Message))
}

/// Puts an entry of a small table at the front of `out`. That of an absent field is written over,
/// which is cheaper than a branch that often misses.
#[inline(always)]
pub(super) fn put_entry(out: &mut [u8], tag: u16, start: usize, end: u32) {
    let entry = (end.wrapping_sub(start as u32) << 8).wrapping_add(u32::from(tag) << 24);
    out[..4].copy_from_slice(&entry.to_be_bytes());
}

/// A copy for a call out of line. Passing the original would keep it in memory on every path.
#[inline(always)]
pub(super) fn spilled<E: Ends>(ends: &E) -> E {
    let mut copy = E::NONE;
    copy.as_mut().copy_from_slice(ends.as_ref());
    copy
}

/// The slot and the end of each field that is present.
fn present(ends: &[u32]) -> impl Iterator<Item = (usize, usize)> + Clone {
    ends.iter().map(|&end| end as usize).enumerate().filter(|&(_, end)| end != 0)
}

/// Adds the field in which the buffer's error lies to its path.
fn trace<M: Shape>(buffer: &mut WriteBuffer, start: usize, end: usize, ends: &[u32]) {
    buffer.trace(start, end, |error| {
        match present(ends).filter(|&(_, end)| end > error.offset()).min_by_key(|&(_, end)| end) {
            Some((slot, _)) if at_slot(M::RULED, slot).is_some_and(|field| field.is_redacted) => {
                in_field::<M>(error.redacted(), slot)
            }
            Some((slot, _)) => in_field::<M>(error, slot),
            None => error.in_type(M::NAME),
        }
    });
}

#[inline(never)]
pub(super) fn end_any_size<M: Shape>(
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    ends: M::Ends,
) -> usize {
    if buffer.has_failed() {
        trace::<M>(buffer, start, end, ends.as_ref());
    }
    let fields = present(ends.as_ref()).map(|(slot, end)| (M::TAGS[slot], end));
    end_message(M::Wire::ID, buffer, start, end, fields)
}

/// Slips the unknown fields in between the known ones, so that the data is in tag order.
#[cold]
#[inline(never)]
pub(super) fn end_with_unknown<M: Shape>(
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    ends: M::Ends,
    unknown: &UnknownFields<M::Wire>,
) -> usize {
    if buffer.has_failed() || u32::try_from(end).is_err() {
        return end_any_size::<M>(buffer, start, end, ends);
    }
    let mut added = 0;
    for (tag, value) in unknown.iter() {
        let at = end + added;
        if let Ok(slot) = M::TAGS.binary_search(&tag) {
            let error =
                error!(Malformed, at, "`unknown_fields` holds the tag {tag}, which this field has");
            return buffer.fail(at, in_field::<M>(error, slot));
        }
        added += buffer.nested(at, |buffer| <Any<M::Wire>>::write(value, buffer, at)) - at;
    }
    if buffer.has_failed() {
        return end + added;
    }

    // From the right, each field moves to its final place without overwriting one that has not.
    let base = buffer.marks.len();
    let mut unknown = unknown.iter().rev().peekable();
    let (mut source, mut target) = (end, end + added);
    for slot in (0..=M::TAGS.len()).rev() {
        let floor = slot.checked_sub(1).map(|below| M::TAGS[below]);
        while let Some((tag, value)) = unknown.next_if(|&(tag, _)| Some(tag) > floor) {
            buffer.marks.extend([tag.into(), target]);
            target -= value.as_bytes().len();
            buffer.put(target, value.as_bytes());
        }
        if let (Some(tag), [before @ .., 1..=u32::MAX]) = (floor, &ends.as_ref()[..slot]) {
            let field_start =
                before.iter().rfind(|&&end| end != 0).map_or(start, |&end| end as usize);
            buffer.marks.extend([tag.into(), target]);
            target -= source - field_start;
            buffer.bytes.copy_within(field_start..source, target);
            source = field_start;
        }
    }
    let mut marks = core::mem::take(&mut buffer.marks);
    let fields = marks[base..].as_chunks().0.iter().rev().map(|&[tag, end]| (tag as u16, end));
    let end = end_message(M::Wire::ID, buffer, start, end + added, fields);
    marks.truncate(base);
    buffer.marks = marks;
    end
}
