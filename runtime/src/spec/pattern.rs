//! Long lists of values of one width. Their codes and lengths repeat, and so are copied and matched a
//! block at a time.

use alloc::vec::Vec;

use super::codec::Codec;
use super::quick::lanes::LANES;
use super::wire::Wire;

/// It stays in the nearest cache, beside the bytes that it is matched with.
const BLOCK: usize = 2048;

pub(super) const fn width<T: Codec<W>, W: Wire>() -> usize {
    match T::WIDTH {
        Some(width) => width,
        None => 1,
    }
}

/// The bytes of as many values as a block holds.
const fn block_len<T: Codec<W>, W: Wire>() -> usize {
    BLOCK - BLOCK % width::<T, W>()
}

/// Whether `len` bytes of such values repay the making of a pattern.
#[inline(always)]
pub(super) fn pays<T: Codec<W>, W: Wire>(len: usize) -> bool {
    T::TAKES_ANY_CONTENT && len >= 2 * BLOCK
}

/// A block of values whose content is zeros. None of their codes and lengths is zero.
fn pattern<T: Codec<W>, W: Wire>() -> [u8; BLOCK] {
    let mut block = [0; BLOCK];
    let zero = T::load_content(&block[..width::<T, W>()]);
    for out in block.chunks_exact_mut(width::<T, W>()) {
        T::store(&zero, out);
    }
    block
}

/// Whether `block` has the bytes of `pattern` wherever those are not zero.
#[inline]
fn matches(block: &[u8], pattern: &[u8; BLOCK]) -> bool {
    let mut wrong = 0;
    for (&byte, &expected) in block.iter().zip(pattern) {
        wrong |= (byte ^ expected).min(expected);
    }
    wrong == 0
}

/// The most bytes of a row, which holds at least one value, and how many rows are matched at once.
const ROW: usize = 144;
const ROWS: usize = 4;

#[inline(always)]
const fn row_len<T: Codec<W>, W: Wire>() -> usize {
    ROW - ROW % width::<T, W>()
}

/// The length of the block that `rest` begins with.
#[inline(always)]
fn first_len<T: Codec<W>, W: Wire>(rest: &[u8]) -> usize {
    if rest.len() < ROWS * ROW { rest.len() } else { ROWS * row_len::<T, W>() }
}

/// Whether that block matches. Where it can, it lays some rows over one another, so that it loads and
/// masks the pattern once for them all.
#[inline(always)]
fn first_matches<T: Codec<W>, W: Wire>(rest: &[u8], pattern: &[u8; BLOCK]) -> bool {
    let Some(rows) = rest.first_chunk::<{ ROWS * ROW }>() else { return matches(rest, pattern) };
    // Each row runs on into the next, since a whole number of vectors is quicker.
    let (row_len, mut wrong) = (row_len::<T, W>(), 0);
    for (column, &expected) in pattern[..row_len.next_multiple_of(LANES)].iter().enumerate() {
        let mut difference = 0;
        for row in 0..ROWS {
            difference |= rows[row * row_len + column] ^ expected;
        }
        wrong |= difference.min(expected);
    }
    wrong == 0
}

// These are out of line, so that no recursion has a pattern in its frames.

/// Whether `data`, which is a whole number of widths, is nothing but such values.
#[inline(never)]
pub(super) fn accept<T: Codec<W>, W: Wire>(mut data: &[u8]) -> bool {
    let pattern = pattern::<T, W>();
    while !data.is_empty() {
        if !first_matches::<T, W>(data, &pattern) {
            return false;
        }
        data = &data[first_len::<T, W>(data)..];
    }
    true
}

/// Puts the values of `data` in place of `values`, and tells whether it is [accepted](accept).
#[inline(never)]
pub(super) fn load<T: Codec<W>, W: Wire>(mut data: &[u8], values: &mut Vec<T::Owned>) -> bool {
    let pattern = pattern::<T, W>();
    values.clear();
    while !data.is_empty() {
        let (block, rest) = data.split_at(first_len::<T, W>(data));
        // Each is cut again, so that the width is a constant even where `extend` is not inlined.
        let load = |bytes: &[u8]| T::load_content(&bytes[..width::<T, W>()]);
        values.extend(block.chunks_exact(width::<T, W>()).map(load));
        // Loading is the slower of the two, and so the better one to wait for memory in.
        if !first_matches::<T, W>(data, &pattern) {
            return false;
        }
        data = rest;
    }
    true
}

/// Fills `data`, which has a width for each of `values`.
#[inline(never)]
pub(super) fn store<T: Codec<W>, W: Wire>(values: &[T::Owned], data: &mut [u8]) {
    let (mut pattern, width) = (pattern::<T, W>(), width::<T, W>());
    let blocks = data.chunks_mut(block_len::<T, W>());
    for (block, values) in blocks.zip(values.chunks(BLOCK / width)) {
        for (out, value) in pattern.chunks_exact_mut(width).zip(values) {
            T::store_content(value, out);
        }
        block.copy_from_slice(&pattern[..block.len()]);
    }
}
