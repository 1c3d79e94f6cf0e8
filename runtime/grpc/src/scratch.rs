//! The buffer that each thread encodes in, so that a message costs one allocation of its own size.

use std::cell::Cell;

use bytes::Bytes;
use specc_runtime::{Limits, Result, WriteBuffer};

/// A buffer that has held more than this is given back to the allocator.
const LARGEST_KEPT: usize = 1 << 20;

thread_local! {
    static KEPT: Cell<Option<(Limits, WriteBuffer)>> = const { Cell::new(None) };
}

/// A copy of what `write` leaves in a buffer that has `limits`.
pub fn written(
    limits: Limits,
    write: impl FnOnce(&mut WriteBuffer) -> Result<&[u8]>,
) -> Result<Bytes> {
    let mut buffer = match KEPT.take() {
        Some((kept_limits, buffer)) if kept_limits == limits => buffer,
        _ => WriteBuffer::with_limits(limits),
    };
    let bytes = Bytes::copy_from_slice(write(&mut buffer)?);
    if bytes.len() <= LARGEST_KEPT {
        KEPT.set(Some((limits, buffer)));
    }
    Ok(bytes)
}
