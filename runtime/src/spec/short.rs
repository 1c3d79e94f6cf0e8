//! Writing a few small values of one size, with no loop whose end a branch would miss.

/// The most bytes that [`store_few`] writes.
pub(super) const FEW: usize = 32;

/// The largest values that are written or decoded in blocks.
pub(super) const LARGEST: usize = 4;

/// Puts the `size` bytes of each value at the front of `out`, in blocks that overlap.
#[inline(always)]
pub(super) fn store_few<T>(
    values: &[T],
    size: usize,
    out: &mut [u8],
    store: impl Fn(&T, &mut [u8]),
) {
    /// Up to `count` blocks of `N` values.
    #[inline(always)]
    fn blocks<T, const N: usize>(
        values: &[T],
        size: usize,
        count: usize,
        out: &mut [u8],
        store: impl Fn(&T, &mut [u8]),
    ) {
        let last = values.len() - N;
        for index in 0..count {
            let (at, mut block) = (last.min(index * N), [0; FEW]);
            for (lane, value) in values[at..at + N].iter().enumerate() {
                store(value, &mut block[lane * size..][..size]);
            }
            out[at * size..][..N * size].copy_from_slice(&block[..N * size]);
        }
    }

    let out = &mut out[..FEW];
    match values.len() {
        0 => {}
        1..=3 => blocks::<T, 1>(values, size, 3, out, store),
        _ => blocks::<T, 4>(values, size, (FEW / size).div_ceil(4), out, store),
    }
}
