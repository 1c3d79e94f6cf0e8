//! Writing the tables and trailers that end lists and messages.

#![allow(missing_docs)]

use super::varint::{self, ROOM};
use super::wire::{Kind, Wire, WireId};
use crate::WriteBuffer;

const SMALL_DATA: usize = u16::MAX as usize;
const SMALL_COUNT: usize = u8::MAX as usize;
pub(crate) const TRAILER_ROOM: usize = 2 * ROOM;

/// Writes the two lengths and the code at the front of `out`, which has [`TRAILER_ROOM`] bytes.
#[inline(always)]
pub(crate) fn trailer(
    wire: WireId,
    out: &mut [u8],
    data_len: usize,
    table_len: usize,
    code: u8,
) -> usize {
    let out = &mut out[..TRAILER_ROOM];
    if data_len.max(table_len) < varint::single_limit(wire).into() {
        out[..4].copy_from_slice(
            &(data_len as u32 | (table_len as u32) << 8 | u32::from(code) << 16).to_le_bytes(),
        );
        return 3;
    }
    let first = varint::write(wire, out, data_len as u64, 0);
    first + varint::write(wire, &mut out[first..], table_len as u64, code) + 1
}

#[inline(always)]
pub(crate) fn is_small_message(data_len: usize, highest_tag: u16) -> bool {
    data_len <= SMALL_DATA && highest_tag <= u8::MAX.into()
}

#[inline(always)]
pub(crate) fn is_big_list(count: usize, data_len: usize) -> bool {
    count > SMALL_COUNT || data_len > SMALL_DATA
}

/// Ends a list whose elements end at the positions in `ends`.
#[inline]
pub fn end_list(
    wire: WireId,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    ends: &[usize],
) -> usize {
    let big = is_big_list(ends.len(), end - start);
    let table_len = ends.len() * if big { 4 } else { 2 };
    let (table, out) = buffer.room(end, table_len + TRAILER_ROOM).split_at_mut(table_len);
    let offsets = ends.iter().map(|end| end.wrapping_sub(start));
    if big {
        fill(table, offsets.map(|offset| (offset as u32).to_be_bytes()));
    } else {
        fill(table, offsets.map(|offset| (offset as u16).to_be_bytes()));
    }
    end + table_len
        + trailer(wire, out, end - start, table_len, wire.code(Kind::List) + u8::from(big))
}

#[inline(always)]
fn fill<const N: usize>(table: &mut [u8], entries: impl Iterator<Item = [u8; N]>) {
    table.as_chunks_mut().0.iter_mut().zip(entries).for_each(|(place, entry)| *place = entry);
}

/// Ends a list whose elements' ends are the buffer's marks from `base` on.
#[inline]
pub(crate) fn end_marked_list<W: Wire>(
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    base: usize,
) -> usize {
    end_short_list(W::ID, buffer, start, end, base)
        .unwrap_or_else(|| end_any_list(W::ID, buffer, start, end, base))
}

/// Most lists have a few elements, and nothing to grow or to report.
#[inline(always)]
fn end_short_list(
    wire: WireId,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    base: usize,
) -> Option<usize> {
    const FEW: usize = 8;
    if buffer.has_failed() || end - start > SMALL_DATA {
        return None;
    }
    let ends = buffer.marks.get(base..)?;
    let out: &mut [u8; 2 * FEW + TRAILER_ROOM] = buffer.bytes.get_mut(end..)?.first_chunk_mut()?;
    if ends.len() > FEW {
        return None;
    }
    for index in 0..FEW {
        let Some(element_end) = ends.get(index) else { break };
        out[2 * index..][..2]
            .copy_from_slice(&(element_end.wrapping_sub(start) as u16).to_be_bytes());
    }
    let table_len = 2 * ends.len();
    buffer.marks.truncate(base);
    Some(
        end + table_len
            + trailer(wire, &mut out[table_len..], end - start, table_len, wire.code(Kind::List)),
    )
}

#[inline(never)]
fn end_any_list(
    wire: WireId,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    base: usize,
) -> usize {
    let mut marks = core::mem::take(&mut buffer.marks);
    let ends = &marks[base..];
    if buffer.has_failed() {
        buffer.trace(start, end, |error| {
            let index = ends.partition_point(|&end| end <= error.offset());
            error.in_element(index)
        });
    }
    let end = end_list(wire, buffer, start, end, ends);
    marks.truncate(base);
    buffer.marks = marks;
    end
}

/// Ends a message, given each field's tag and end position in tag order.
pub fn end_message(
    wire: WireId,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    fields: impl Iterator<Item = (u16, usize)> + Clone,
) -> usize {
    let big = !is_small_message(end - start, fields.clone().last().map_or(0, |(tag, _)| tag));
    let mut at = end;
    for (tag, field_end) in fields {
        let [t, u] = tag.to_be_bytes();
        let [a, b, c, d] = (field_end.wrapping_sub(start) as u32).to_be_bytes();
        at = if big { buffer.put(at, &[t, u, a, b, c, d]) } else { buffer.put(at, &[u, c, d]) };
    }
    let code = wire.code(Kind::Message) + u8::from(big);
    at + trailer(wire, buffer.room(at, TRAILER_ROOM), end - start, at - end, code)
}
