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
/// With blocks this small, the wait for the next overlaps the loading of the last.
const ROW: usize = 144;
const ROWS: usize = 4;

/// Splits a block off `rest`, and tells whether it matches. Where it can, it lays some rows over one
/// another, so that it loads and masks the pattern once for them all.
#[inline(always)]
fn next_block<'a, T: Codec<W>, W: Wire>(
    rest: &mut &'a [u8],
    pattern: &[u8; BLOCK],
) -> Option<&'a [u8]> {
    let row_len = ROW - ROW % width::<T, W>();
    let Some(rows) = rest.first_chunk::<{ ROWS * ROW }>() else {
        let last = core::mem::take(rest);
        return matches(last, pattern).then_some(last);
    };
    // Each row runs on into the next, since a whole number of vectors is quicker.
    let mut wrong = 0;
    for (column, &expected) in pattern[..row_len.next_multiple_of(LANES)].iter().enumerate() {
        let mut difference = 0;
        for row in 0..ROWS {
            difference |= rows[row * row_len + column] ^ expected;
        }
        wrong |= difference.min(expected);
    }
    rest.split_off(..ROWS * row_len).filter(|_| wrong == 0)
}

// These are out of line, so that no recursion has a pattern in its frames.

/// Whether `data`, which is a whole number of widths, is nothing but such values.
#[inline(never)]
pub(super) fn accept<T: Codec<W>, W: Wire>(mut data: &[u8]) -> bool {
    let pattern = pattern::<T, W>();
    while !data.is_empty() {
        if next_block::<T, W>(&mut data, &pattern).is_none() {
            return false;
        }
    }
    true
}

/// Puts the values of `data` in place of `values`, if it is [accepted](accept).
#[inline(never)]
pub(super) fn load<T: Codec<W>, W: Wire>(mut data: &[u8], values: &mut Vec<T::Owned>) -> bool {
    let pattern = pattern::<T, W>();
    values.clear();
    while !data.is_empty() {
        let Some(block) = next_block::<T, W>(&mut data, &pattern) else { return false };
        // By index, so that the width is a constant even where `extend` is not inlined.
        let load = |index| T::load_content(&block[index * width::<T, W>()..][..width::<T, W>()]);
        values.extend((0..block.len() / width::<T, W>()).map(load));
    }
    true
}

/// Fills `data`, which has a width for each of `values`.
#[inline(never)]
pub(super) fn store<T: Codec<W>, W: Wire>(values: &[T::Owned], data: &mut [u8]) {
    let (pattern, width) = (pattern::<T, W>(), width::<T, W>());
    let blocks = data.chunks_mut(block_len::<T, W>());
    for (block, values) in blocks.zip(values.chunks(BLOCK / width)) {
        block.copy_from_slice(&pattern[..block.len()]);
        for (index, value) in values.iter().enumerate() {
            T::store_content(value, &mut block[index * width..][..width]);
        }
    }
}
