//! Writing the fields of an owned message.

use super::codec::Codec;
use super::group::Visitor;
use super::message_end::{Certain, end_any_size, end_usual, end_with_unknown, is_usual, spilled};
use super::message_short::{short_room, write_short};
use super::output;
use super::shape::Shape;
use super::small_table::{SmallTable, tiny_width};
use super::wire::Wire;
use crate::WriteBuffer;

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
    table: SmallTable<M>,
}

impl<M: Shape> Visitor<M::Wire> for FieldEncoder<'_, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize, value: &T::Owned) {
        let is_present = !T::is_zero(value);
        if let Some(width) = tiny_width::<T, M::Wire>()
            && !M::IS_WIDE
        {
            T::store(value, output::room(self.buffer, self.end, width));
            self.end += width * usize::from(is_present);
        } else if is_present {
            self.end = write_field::<T, M::Wire>(
                self.buffer,
                self.end,
                #[inline(always)]
                |buffer, at| T::write(T::arg(value), buffer, at),
            );
            if M::IS_WIDE {
                mark_field(self.buffer, slot, self.end);
            }
        }
        if !M::IS_WIDE {
            self.table.note(slot, self.end, is_present);
        }
    }
}

#[inline(always)]
pub(super) fn write_message<M: Shape>(value: &M, buffer: &mut WriteBuffer, at: usize) -> usize {
    if short_room::<M>().is_none() {
        return write_any(value, buffer, at);
    }
    match write_short(value, buffer, at) {
        Some(end) => end,
        None => write_apart(value, buffer, at),
    }
}

#[inline(never)]
fn write_apart<M: Shape>(value: &M, buffer: &mut WriteBuffer, at: usize) -> usize {
    write_any(value, buffer, at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_any<M: Shape>(value: &M, buffer: &mut WriteBuffer, at: usize) -> usize {
    match buffer.budget.can_enter(at) {
        Ok(()) => write_owned(value, buffer, at),
        Err(error) => buffer.fail(at, error),
    }
}

#[inline(always)]
fn write_owned<M: Shape>(value: &M, buffer: &mut WriteBuffer, start: usize) -> usize {
    let base = buffer.marks.len();
    let mut encoder = FieldEncoder::<M> { buffer, end: start, table: SmallTable::EMPTY };
    value.visit(&mut encoder);
    let FieldEncoder { buffer, end, ref table } = encoder;
    if M::IS_WIDE {
        return end_marked(value, buffer, start, end, base);
    }
    if !(value.unknown_fields().is_empty() && is_usual::<M>(buffer, start, end)) {
        return end_unusual(value, buffer, start, end, spilled(&table.ends));
    }
    end + table.put(output::room(buffer, end, SmallTable::<M>::ROOM), start, end)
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

/// `reached` has where the data had got to after each slot.
#[inline(never)]
fn end_unusual<M: Shape>(
    value: &M,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    reached: M::HeldEnds,
) -> usize {
    let (mut ends, mut before) = (M::NO_ENDS, start as u32);
    for (field_end, &after) in ends.as_mut().iter_mut().zip(reached.as_ref()) {
        // No value is empty, not even one that failed.
        if after != before {
            (*field_end, before) = (after, after);
        }
    }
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
        end_with_unknown::<M>(buffer, start, end, spilled(&ends), unknown)
    } else if M::IS_WIDE && is_usual::<M>(buffer, start, end) {
        end_usual::<M>(buffer, start, end, ends, Certain::NONE)
    } else {
        end_any_size::<M>(buffer, start, end, spilled(&ends))
    }
}
