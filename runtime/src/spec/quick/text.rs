//! Strings and `bytes`.

use alloc::string::String;
use alloc::vec::Vec;

use crate::hint::{ensure, usually};
use crate::in_place::{overwrite_slice, overwrite_string};
use crate::limits::Budget;
use crate::spec::input::Input;
use crate::spec::varint::single_limit;
use crate::spec::wire::{Kind, Wire, WireId};
use crate::text::try_utf8;

/// The longest string that is checked with no loop.
const WINDOW: usize = 48;

/// The window at `len` has the top bit in each of its last `len` bytes.
static TOP_BITS: [u8; 2 * WINDOW] = {
    let (mut bits, mut index) = ([0; 2 * WINDOW], WINDOW);
    while index < bits.len() {
        bits[index] = 0x80;
        index += 1;
    }
    bits
};

#[inline(always)]
pub(crate) fn accept_string(input: Input<'_>, wire: WireId) -> Option<usize> {
    if let Some((before, [window @ .., _, len, code])) =
        input.bytes.split_last_chunk::<{ WINDOW + 3 }>()
        && let len = usize::from(*len)
        && usually(*code == wire.code(Kind::String))
        && usually(len <= WINDOW)
        && usually(input.floor + len + 3 <= input.end())
        && usually(ends_in_ascii(window, len))
    {
        return Some(before.len() + WINDOW - len);
    }
    accept_any_string(input.bytes, input.floor, wire)
}

/// Whether the last `len` bytes are ASCII. It looks at all, so the length costs no missed branch.
#[inline(always)]
fn ends_in_ascii(window: &[u8; WINDOW], len: usize) -> bool {
    const LANES: usize = 16;
    let bits = &TOP_BITS[len..][..WINDOW];
    let mut high = [0; LANES];
    for block in 0..WINDOW / LANES {
        for lane in 0..LANES {
            high[lane] |= window[block * LANES + lane] & bits[block * LANES + lane];
        }
    }
    // Counting is the form that compiles to one vector instruction.
    let mut ascii = 0;
    for byte in high {
        ascii += u8::from(byte.is_ascii());
    }
    usize::from(ascii) == LANES
}

#[inline(never)]
fn accept_any_string(bytes: &[u8], floor: usize, wire: WireId) -> Option<usize> {
    string(Input { bytes, floor }, wire).map(|(_, start)| start)
}

#[inline(always)]
pub(super) fn string(input: Input<'_>, wire: WireId) -> Option<(&str, usize)> {
    let (content, start) = input.try_sized(wire, Kind::String, 1)?;
    Some((try_utf8(content)?, start))
}

/// [`Input::try_sized`], with only a length of one byte in line.
#[inline(always)]
fn content<W: Wire>(input: Input<'_>, kind: Kind) -> Option<(&[u8], usize)> {
    let gap = usize::from(kind == Kind::String);
    let &[len, code] = input.bytes.last_chunk()?;
    ensure(code == W::ID.code(kind))?;
    if !usually(len < single_limit(W::ID)) {
        return long_content::<W>(input.bytes, input.floor, kind);
    }
    let start = input.start_of(usize::from(len) + gap + 2)?;
    Some((input.bytes.get(start..)?.get(..len.into())?, start))
}

#[inline(never)]
fn long_content<W: Wire>(bytes: &[u8], floor: usize, kind: Kind) -> Option<(&[u8], usize)> {
    Input { bytes, floor }.try_sized(W::ID, kind, usize::from(kind == Kind::String))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn refill_string<W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
    value: &mut String,
) -> Option<usize> {
    let (content, start) = content::<W>(input, Kind::String)?;
    ensure(copy_string(content, budget, value).is_some())?;
    Some(start)
}

#[inline(never)]
fn copy_string(content: &[u8], budget: &mut Budget, value: &mut String) -> Option<()> {
    let text = try_utf8(content)?;
    budget.try_spend_copy(content)?;
    overwrite_string(value, text);
    Some(())
}

#[inline(always)]
pub(crate) fn accept_bytes(input: Input<'_>, wire: WireId) -> Option<usize> {
    input.try_sized(wire, Kind::Bytes, 0).map(|(_, start)| start)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn refill_bytes<W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
    value: &mut Vec<u8>,
) -> Option<usize> {
    let (content, start) = content::<W>(input, Kind::Bytes)?;
    budget.try_spend_copy(content)?;
    copy_bytes(content, value);
    Some(start)
}

#[inline(never)]
fn copy_bytes(content: &[u8], value: &mut Vec<u8>) {
    overwrite_slice(value, content);
}
