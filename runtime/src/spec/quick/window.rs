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
pub(crate) fn overwrite_from_window<T: Clone + Default>(
    values: &mut Vec<T>,
    window: &[u8; WINDOW],
    size: usize,
    count: usize,
    load: impl Fn(&[u8]) -> T,
) {
    let mut padded = [0; 2 * WINDOW];
    padded[..WINDOW].copy_from_slice(window);
    let mut front = [0; WINDOW];
    front.copy_from_slice(&padded[WINDOW - count * size..][..WINDOW]);
    let mut block: [T; WINDOW] = Default::default();
    for index in 0..WINDOW / size {
        block[index] = load(&front[index * size..][..size]);
    }

    if values.capacity() < WINDOW / size {
        *values = Vec::with_capacity(WINDOW / size);
    }
    values.clear();
    values.extend_from_slice(&block[..WINDOW / size]);
    values.truncate(count);
}
