//! Writing values that have no table. Each function takes a position and returns the one after.

#![allow(missing_docs)]

use super::varint::{self, ROOM};
use super::wire::{Kind, WireId};
use crate::WriteBuffer;
use crate::buffer::{SHORT, copy_short};
use crate::error::error;

/// [`WriteBuffer::room`], with one check fewer. A position that 32 bits cannot hold is far past
/// the format's limit, so whatever is written there is refused when the root ends.
#[inline(always)]
pub(crate) fn room(buffer: &mut WriteBuffer, at: usize, len: usize) -> &mut [u8] {
    buffer.room(at as u32 as usize, len)
}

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
    let out = room(buffer, at, content.len() + 1);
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
    at + put_number(wire, room(buffer, at, number_room(wire, kind)), kind, number)
}

#[inline(always)]
pub(crate) const fn number_room(wire: WireId, kind: Kind) -> usize {
    if is_short_word(wire, kind) { 4 } else { ROOM }
}

#[inline(always)]
const fn is_short_word(wire: WireId, kind: Kind) -> bool {
    matches!((wire, kind), (WireId::Spec, Kind::Int16 | Kind::Uint16))
}

#[inline(always)]
pub(crate) fn put_number(wire: WireId, out: &mut [u8], kind: Kind, number: u64) -> usize {
    if is_short_word(wire, kind) {
        let (word, len) = varint::short_word(number as u16, wire.code(kind));
        out[..4].copy_from_slice(&word);
        return len;
    }
    varint::write(wire, out, number, wire.code(kind)) + 1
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
    if content.len() > SHORT {
        return long_sized(wire, buffer, at, kind, content);
    }
    at + put_sized(wire, room(buffer, at, SIZED_ROOM), kind, content)
}

pub(crate) const SIZED_ROOM: usize = SHORT + 4;

/// A string or `bytes` of at most [`SHORT`] bytes.
#[inline(always)]
pub(crate) fn put_sized(wire: WireId, out: &mut [u8], kind: Kind, content: &[u8]) -> usize {
    let (len, gap) = (content.len(), usize::from(kind == Kind::String));
    assert!(len <= SHORT);
    let out = &mut out[..SIZED_ROOM];
    let trailer = (len as u32 | u32::from(wire.code(kind)) << 8) << (8 * gap);
    copy_short(out, content);
    out[len..len + 4].copy_from_slice(&trailer.to_le_bytes());
    len + gap + 2
}

#[cold]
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
    if end - start >= varint::single_limit(wire).into() {
        return end_long_struct(wire, buffer, start, end);
    }
    room(buffer, end, 2).copy_from_slice(&[(end - start) as u8, wire.code(Kind::Struct)]);
    end + 2
}

#[inline(never)]
fn end_long_struct(wire: WireId, buffer: &mut WriteBuffer, start: usize, end: usize) -> usize {
    number(wire, buffer, end, Kind::Struct, (end - start) as u64)
}
