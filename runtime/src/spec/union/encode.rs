//! Writing a union: its payload, and a table of one entry.

#![allow(missing_docs)]

use super::cases::{Union, in_case};
use super::unknown::UnknownCase;
use crate::WriteBuffer;
use crate::spec::codec::Codec;
use crate::spec::message_encode::write_field;
use crate::spec::output::room;
use crate::spec::trailer::{TRAILER_ROOM, end_message, is_small_message, trailer};
use crate::spec::wire::{Kind, Wire};
use crate::spec::{Any, AnyMessage};

#[inline(always)]
fn write_union<U: Union, T: Codec<U::Wire>>(
    tag: u16,
    buffer: &mut WriteBuffer,
    at: usize,
    write: impl FnOnce(&mut WriteBuffer, usize) -> usize,
) -> usize {
    if let Err(error) = buffer.budget.can_enter(at) {
        return buffer.fail(at, error);
    }
    let end = write_field::<T, U::Wire>(buffer, at, write);
    if buffer.has_failed() {
        trace::<U>(buffer, at, end, tag);
    }
    end_union::<U::Wire>(buffer, at, end, tag)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_case<U: Union, T: Codec<U::Wire>>(
    tag: u16,
    payload: &T::Owned,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    write_union::<U, T>(
        tag,
        buffer,
        at,
        #[inline(always)]
        |buffer, at| T::write(T::arg(payload), buffer, at),
    )
}

#[inline]
pub fn write_nil_case<U: Union>(tag: u16, buffer: &mut WriteBuffer, at: usize) -> usize {
    write_union::<U, AnyMessage<U::Wire>>(tag, buffer, at, write_empty::<U::Wire>)
}

pub fn write_unknown_case<U: Union>(
    case: &UnknownCase<U>,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let Some((tag, payload)) = case.parts() else { return write_empty::<U::Wire>(buffer, at) };
    // The bytes are checked again, since how deep they may be depends on where they go.
    write_union::<U, Any<U::Wire>>(tag, buffer, at, |buffer, at| {
        <Any<U::Wire>>::write_encoded(payload, buffer, at)
    })
}

/// A message with no fields.
#[inline]
pub(super) fn write_empty<W: Wire>(buffer: &mut WriteBuffer, at: usize) -> usize {
    match buffer.budget.can_enter(at) {
        Ok(()) => buffer.put(at, &[0, 0, W::ID.code(Kind::Message)]),
        Err(error) => buffer.fail(at, error),
    }
}

/// Adds the case to the path of an error that arose in its payload, `start..end`.
#[cold]
pub(super) fn trace<U: Union>(buffer: &mut WriteBuffer, start: usize, end: usize, tag: u16) {
    buffer.trace(start, end, |error| in_case::<U>(error, tag));
}

/// Ends a union whose payload is `start..end`.
#[inline(always)]
pub(super) fn end_union<W: Wire>(
    buffer: &mut WriteBuffer,
    start: usize,
    end: usize,
    tag: u16,
) -> usize {
    const ENTRY_LEN: usize = 3;
    let len = end - start;
    if !is_small_message(len, tag) {
        return end_big::<W>(buffer, start, end, tag);
    }
    let out = room(buffer, end, ENTRY_LEN + TRAILER_ROOM);
    out[..4].copy_from_slice(&(u32::from(tag) << 24 | (len as u32) << 8).to_be_bytes());
    end + ENTRY_LEN
        + trailer(W::ID, &mut out[ENTRY_LEN..], len, ENTRY_LEN, W::ID.code(Kind::Message))
}

#[inline(never)]
fn end_big<W: Wire>(buffer: &mut WriteBuffer, start: usize, end: usize, tag: u16) -> usize {
    end_message(W::ID, buffer, start, end, core::iter::once((tag, end)))
}
