//! Writing values and trailers. Each function takes a position and returns the one after.

#![allow(missing_docs)]

use super::varint::{self, ROOM};
use super::wire::{Kind, WireId};
use crate::WriteBuffer;
use crate::buffer::{SHORT, copy_short};
use crate::error::error;

const SMALL_DATA: usize = u16::MAX as usize;
const SMALL_COUNT: usize = u8::MAX as usize;
pub(crate) const TRAILER_ROOM: usize = 2 * ROOM;

#[cold]
pub(crate) fn missing_code(wire: WireId, buffer: &mut WriteBuffer, at: usize, kind: Kind) -> usize {
    buffer.fail(at, error!(Unsupported, at, "the `{}` wire has no code for {kind}", wire.name()))
}

#[inline(always)]
pub(crate) fn nil(wire: WireId, buffer: &mut WriteBuffer, at: usize) -> usize {
    fixed(wire, buffer, at, Kind::Nil, &[])
}

#[inline(always)]
pub(crate) fn fixed(
    wire: WireId,
    buffer: &mut WriteBuffer,
    at: usize,
    kind: Kind,
    content: &[u8],
) -> usize {
    if !wire.has(kind) {
        return missing_code(wire, buffer, at, kind);
    }
    let out = buffer.room(at, content.len() + 1);
    out[..content.len()].copy_from_slice(content);
    out[content.len()] = wire.code(kind);
    at + content.len() + 1
}

pub fn write_bin(wire: WireId, buffer: &mut WriteBuffer, at: usize, content: &[u8]) -> usize {
    fixed(wire, buffer, at, Kind::of_bin(content.len()), content)
}

#[inline(always)]
pub(crate) fn number(
    wire: WireId,
    buffer: &mut WriteBuffer,
    at: usize,
    kind: Kind,
    number: u64,
) -> usize {
    at + varint::write(wire, buffer.room(at, ROOM), number, wire.code(kind)) + 1
}

/// A string or `bytes`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sized(
    wire: WireId,
    buffer: &mut WriteBuffer,
    at: usize,
    kind: Kind,
    content: &[u8],
) -> usize {
    let len = content.len();
    if len > SHORT {
        return long_sized(wire, buffer, at, kind, content);
    }
    let out = buffer.room(at, SHORT + 4);
    let gap = usize::from(kind == Kind::String);
    let trailer = (len as u64 | u64::from(wire.code(kind)) << 8) << (8 * gap);
    if let [first, ..] = *content
        && len < 4
    {
        let text = u64::from(first)
            | u64::from(content[len / 2]) << (8 * (len / 2))
            | u64::from(content[len - 1]) << (8 * (len - 1));
        out[..8].copy_from_slice(&(text | trailer << (8 * len)).to_le_bytes());
    } else {
        copy_short(out, content);
        out[len..len + 4].copy_from_slice(&(trailer as u32).to_le_bytes());
    }
    at + len + gap + 2
}

#[inline(never)]
fn long_sized(
    wire: WireId,
    buffer: &mut WriteBuffer,
    at: usize,
    kind: Kind,
    content: &[u8],
) -> usize {
    let len = content.len();
    let (out, trailer) = buffer.room(at, len + ROOM + 2).split_at_mut(len);
    out.copy_from_slice(content);
    trailer[0] = 0;
    number(wire, buffer, at + len + usize::from(kind == Kind::String), kind, len as u64)
}

#[inline(always)]
pub fn end_struct(wire: WireId, buffer: &mut WriteBuffer, start: usize, end: usize) -> usize {
    number(wire, buffer, end, Kind::Struct, (end - start) as u64)
}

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

/// Ends a list whose elements end at the positions in `ends`.
#[inline]
pub fn end_list(
    wire: WireId,
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    ends: &[usize],
) -> usize {
    let big = ends.len() > SMALL_COUNT || end - start > SMALL_DATA;
    let table_len = ends.len() * if big { 4 } else { 2 };
    let (table, out) = buffer.room(end, table_len + TRAILER_ROOM).split_at_mut(table_len);
    let offsets = ends.iter().map(|end| end.wrapping_sub(start));
    if big {
        table
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(offsets)
            .for_each(|(entry, n)| *entry = (n as u32).to_be_bytes());
    } else {
        table
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(offsets)
            .for_each(|(entry, n)| *entry = (n as u16).to_be_bytes());
    }
    end + table_len
        + trailer(wire, out, end - start, table_len, wire.code(Kind::List) + u8::from(big))
}

/// Ends a list whose elements' ends are the buffer's marks from `base` on.
#[inline]
pub(crate) fn end_marked_list(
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
