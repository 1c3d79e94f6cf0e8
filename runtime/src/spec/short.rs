//! Writing a few values of one byte each, with no loop whose end a branch would miss.

/// The most values that [`store_bytes`] takes.
pub(super) const FEW: usize = 32;

/// Puts the byte of each value at the front of `out`, in blocks that overlap.
#[inline(always)]
pub(super) fn store_bytes<T>(values: &[T], out: &mut [u8; FEW], store: impl Fn(&T, &mut [u8])) {
    #[inline(always)]
    fn blocks<T, const N: usize, const COUNT: usize>(
        values: &[T],
        out: &mut [u8; FEW],
        store: impl Fn(&T, &mut [u8]),
    ) {
        let last = values.len() - N;
        for index in 0..COUNT {
            let (at, mut block) = (last.min(index * N), [0; N]);
            for (lane, value) in values[at..at + N].iter().enumerate() {
                store(value, &mut block[lane..=lane]);
            }
            out[at..at + N].copy_from_slice(&block);
        }
    }

    match values.len() {
        0 => {}
        1..=3 => blocks::<T, 1, 3>(values, out, store),
        4..=7 => blocks::<T, 4, 2>(values, out, store),
        _ => blocks::<T, 8, 4>(values, out, store),
    }
}
