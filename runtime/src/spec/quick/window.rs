//! Decoding a few small values as one block, with no call and no loop whose end a branch would miss.

use alloc::vec::Vec;

use crate::spec::short::LARGEST;

/// The bytes of a block. An allocator's smallest piece has about as many.
pub(crate) const WINDOW: usize = 24;

/// Whether `count` values of `size` bytes may be decoded as a block. Room for a whole one is never
/// made in a vector that has enough for them, nor for no values.
#[inline(always)]
pub(crate) fn fits_window<T>(values: &Vec<T>, size: usize, count: usize) -> bool {
    let is_small = size <= LARGEST && size_of::<T>() == size && count * size <= WINDOW;
    is_small && (values.capacity() >= WINDOW / size || values.capacity() < count)
}

/// Replaces `values` with the last `count` in `window`, which [fit](fits_window).
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn overwrite_from_window<T: Default>(
    values: &mut Vec<T>,
    window: &[u8; WINDOW],
    size: usize,
    count: usize,
    load: impl Fn(&[u8]) -> T,
) {
    match size {
        1 => overwrite::<T, WINDOW>(values, window, count, load),
        2 => overwrite::<T, { WINDOW / 2 }>(values, window, count, load),
        3 => overwrite::<T, { WINDOW / 3 }>(values, window, count, load),
        _ => overwrite::<T, { WINDOW / 4 }>(values, window, count, load),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn overwrite<T: Default, const N: usize>(
    values: &mut Vec<T>,
    window: &[u8; WINDOW],
    count: usize,
    load: impl Fn(&[u8]) -> T,
) {
    let size = WINDOW / N;
    let mut padded = [0; 2 * WINDOW];
    padded[..WINDOW].copy_from_slice(window);
    if values.capacity() < N {
        *values = Vec::with_capacity(N);
    }
    let front = &padded[WINDOW - count * size..][..WINDOW];
    let mut block: [T; N] = core::array::from_fn(|_| T::default());
    for index in 0..N {
        block[index] = load(&front[index * size..][..size]);
    }
    values.clear();
    values.extend(block);
    values.truncate(count);
}
