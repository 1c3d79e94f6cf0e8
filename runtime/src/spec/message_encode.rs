//! Writing a message's fields and its table.

use super::codec::Codec;
use super::group::Visitor;
use super::output;
use super::rules::fields::at_slot;
use super::shape::{Shape, in_field};
use super::trailer::{TRAILER_ROOM, end_message, is_small_message, trailer};
use super::wire::{Kind, Wire};
use super::{Any, UnknownFields};
use crate::WriteBuffer;
use crate::error::error;

/// Writes a field. Its message counts as a level only meanwhile, and only if that can matter.
#[inline(always)]
pub(super) fn write_field<T: Codec<W>, W: Wire>(
    buffer: &mut WriteBuffer,
    at: usize,
    write: impl FnOnce(&mut WriteBuffer, usize) -> usize,
) -> usize {
    if T::IS_FLAT {
        return write(buffer, at);
    }
    buffer.nested(
        at,
        #[inline(always)]
        |buffer| write(buffer, at),
    )
}

struct FieldEncoder<'b, M: Shape> {
    buffer: &'b mut WriteBuffer,
    end: usize,
    /// A wide message has its fields' slots and ends among the buffer's marks instead.
    ends: M::HeldEnds,
}

impl<M: Shape> Visitor<M::Wire> for FieldEncoder<'_, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize, value: &T::Owned) {
        if !T::is_zero(value) {
            self.end = write_field::<T, M::Wire>(
                self.buffer,
                self.end,
                #[inline(always)]
                |buffer, at| T::write(T::arg(value), buffer, at),
            );
            if M::IS_WIDE {
                mark_field(self.buffer, slot, self.end);
            } else {
                self.ends.as_mut()[slot] = self.end as u32;
            }
        }
    }
}

#[inline(always)]
pub(super) fn write_message<M: Shape>(value: &M, buffer: &mut WriteBuffer, at: usize) -> usize {
    match buffer.budget.can_enter(at) {
        Ok(()) => write_owned(value, buffer, at),
        Err(error) => buffer.fail(at, error),
    }
}

#[inline(always)]
fn write_owned<M: Shape>(value: &M, buffer: &mut WriteBuffer, start: usize) -> usize {
    let base = buffer.marks.len();
    let mut encoder = FieldEncoder::<M> { buffer, end: start, ends: M::NO_HELD_ENDS };
    value.visit(&mut encoder);
    let FieldEncoder { end, ends, .. } = encoder;
    if M::IS_WIDE {
        end_marked(value, buffer, start, end, base)
    } else {
        end_held(value, buffer, start, end, ends)
    }
}

#[inline(never)]
fn mark_field(buffer: &mut WriteBuffer, slot: usize, end: usize) {
    buffer.marks.extend([slot, end]);
}

#[inline(never)]
fn end_marked<M: Shape>(
    value: &M,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    base: usize,
) -> usize {
    let mut ends = M::NO_ENDS;
    for &[slot, field_end] in buffer.marks[base..].as_chunks().0 {
        ends.as_mut()[slot] = field_end as u32;
    }
    buffer.marks.truncate(base);
    end_owned(value, buffer, start, end, ends)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn end_held<M: Shape>(
    value: &M,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    held: M::HeldEnds,
) -> usize {
    let mut ends = M::NO_ENDS;
    ends.as_mut().copy_from_slice(held.as_ref());
    end_owned(value, buffer, start, end, ends)
}

#[inline(always)]
fn end_owned<M: Shape>(
    value: &M,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    ends: M::Ends,
) -> usize {
    let unknown = value.unknown_fields();
    if !unknown.is_empty() {
        end_with_unknown::<M>(buffer, start, end, spilled::<M>(&ends), unknown)
    } else if is_usual::<M>(buffer, start, end) {
        end_usual::<M>(buffer, start, end, ends, Certain::NONE)
    } else {
        end_any_size::<M>(buffer, start, end, spilled::<M>(&ends))
    }
}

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
        let entry = field_end.wrapping_add((u32::from(tag) << 16).wrapping_sub(start as u32)) << 8;
        out[len..len + 4].copy_from_slice(&entry.to_be_bytes());
        // An absent field's entry is written over, which is cheaper than a branch that often misses.
        len += 3 * usize::from(certain.has(slot) || field_end != 0);
    }
    let wire = M::Wire::ID;
    end + len + trailer(wire, &mut out[len..], end - start, len, wire.code(Kind::Message))
}

/// A copy for a call out of line. Passing the original would keep it in memory on every path.
#[inline(always)]
pub(super) fn spilled<M: Shape>(ends: &M::Ends) -> M::Ends {
    let mut copy = M::NO_ENDS;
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
fn end_with_unknown<M: Shape>(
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
