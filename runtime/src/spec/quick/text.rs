//! Strings and `bytes`.

use alloc::string::String;
use alloc::vec::Vec;

use crate::hint::usually;
use crate::in_place::{overwrite_slice, overwrite_string};
use crate::limits::Budget;
use crate::spec::input::Input;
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

#[inline(never)]
pub(crate) fn refill_string<W: Wire>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
    value: &mut String,
) -> Option<usize> {
    let (text, start) = string(Input { bytes, floor }, W::ID)?;
    budget.try_spend_copy(text.as_bytes())?;
    overwrite_string(value, text);
    Some(start)
}

#[inline(always)]
pub(crate) fn accept_bytes(input: Input<'_>, wire: WireId) -> Option<usize> {
    input.try_sized(wire, Kind::Bytes, 0).map(|(_, start)| start)
}

#[inline(never)]
pub(crate) fn refill_bytes<W: Wire>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
    value: &mut Vec<u8>,
) -> Option<usize> {
    let (content, start) = Input { bytes, floor }.try_sized(W::ID, Kind::Bytes, 0)?;
    budget.try_spend_copy(content)?;
    overwrite_slice(value, content);
    Some(start)
}
