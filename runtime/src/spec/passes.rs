//! Checking, decoding and encoding a whole value. The quick pass goes first, and the plain one
//! only if that says no.

#![allow(missing_docs)]

use super::codec::{Codec, extra_bytes};
use super::input::Input;
use super::sections::MAX_LEN;
use super::wire::Wire;
use crate::WriteBuffer;
use crate::error::{Error, Result, error};
use crate::in_place::reset;
use crate::limits::{Budget, Limits};

#[inline]
pub fn decode_root<T: Codec<W>, W: Wire>(
    bytes: &[u8],
    limits: Limits,
    name: &str,
) -> Result<T::Owned> {
    let mut value = T::Owned::default();
    refill_root::<T, W>(&mut value, bytes, limits, name)?;
    Ok(value)
}

#[inline]
pub fn refill_root<T: Codec<W>, W: Wire>(
    value: &mut T::Owned,
    bytes: &[u8],
    limits: Limits,
    name: &str,
) -> Result<()> {
    match T::refill(Input::new(bytes), &mut Budget::for_input(limits, bytes.len()), value) {
        Some(0) => Ok(()),
        _ => read_root_plainly::<T, W>(value, bytes, limits).map_err(|error| error.in_type(name)),
    }
}

#[cold]
#[inline(never)]
pub fn read_root_plainly<T: Codec<W>, W: Wire>(
    value: &mut T::Owned,
    bytes: &[u8],
    limits: Limits,
) -> Result<()> {
    reset(value);
    match T::read_into(Input::new(bytes), &mut Budget::for_input(limits, bytes.len()), value)? {
        0 => Ok(()),
        start => Err(extra_bytes(start)),
    }
}

/// A reader's `verify`. Its `input` begins at the floor, and is empty if it is absent or nil.
#[inline]
pub(super) fn verify_part<T: Codec<W>, W: Wire>(
    input: Input<'_>,
    limits: Limits,
    plainly: impl FnOnce(&mut Budget) -> Result<()>,
) -> Result<()> {
    match T::accept(input, &mut budget_of(input, limits)) {
        Some(_) => Ok(()),
        None => out_of_line(|| plainly(&mut budget_of(input, limits))),
    }
}

/// A reader's `decode`. `plainly` is given a default value.
#[inline]
pub(super) fn decode_part<T: Codec<W>, W: Wire>(
    input: Input<'_>,
    limits: Limits,
    plainly: impl FnOnce(&mut Budget, &mut T::Owned) -> Result<()>,
) -> Result<T::Owned> {
    let mut value = T::Owned::default();
    if T::refill(input, &mut budget_of(input, limits), &mut value).is_none() {
        reset(&mut value);
        out_of_line(|| plainly(&mut budget_of(input, limits), &mut value))?;
    }
    Ok(value)
}

#[inline(always)]
fn budget_of(input: Input<'_>, limits: Limits) -> Budget {
    Budget::for_input(limits, input.end().saturating_sub(input.floor))
}

#[cold]
#[inline(never)]
fn out_of_line(work: impl FnOnce() -> Result<()>) -> Result<()> {
    work()
}

#[inline]
pub fn encode_root<'b, T: Codec<W>, W: Wire>(
    value: T::Arg<'_>,
    buffer: &'b mut WriteBuffer,
) -> Result<&'b [u8]> {
    buffer.reset();
    let end = T::write(value, buffer, 0);
    finish_root(buffer, end)
}

#[inline]
pub fn encode_after<T: Codec<W>, W: Wire>(
    value: &T::Owned,
    buffer: &mut WriteBuffer,
    start: usize,
) -> Result<usize> {
    buffer.reset();
    let end = T::write(T::arg(value), buffer, start);
    if end - start > MAX_LEN {
        return Err(too_long());
    }
    buffer.finish_after(start, end)
}

#[cold]
fn too_long() -> Error {
    error!(Limit, MAX_LEN, "a Spec value stops at {MAX_LEN} bytes")
}

/// One check here covers every length and offset inside.
#[inline]
pub fn finish_root(buffer: &mut WriteBuffer, end: usize) -> Result<&[u8]> {
    if end > MAX_LEN {
        return Err(too_long());
    }
    buffer.finish(end)
}
