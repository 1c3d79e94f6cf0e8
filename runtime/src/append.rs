//! Encoding after the bytes that a vector already holds.

use alloc::vec::Vec;
use core::mem;

use crate::buffer::WriteBuffer;
use crate::error::Result;
use crate::limits::Limits;

/// Spec's writers keep positions in 32 bits, and a value may take half of that range.
const LATEST_START: usize = i32::MAX as usize - 16;

/// Adds what `write` puts into a buffer from the position that it is given up to the one it returns.
#[inline]
pub(crate) fn append_to(
    bytes: &mut Vec<u8>,
    limits: Limits,
    write: impl FnOnce(&mut WriteBuffer, usize) -> Result<usize>,
) -> Result<()> {
    let mut buffer = WriteBuffer::with_limits(limits);
    let start = bytes.len();
    if start > LATEST_START {
        let end = write(&mut buffer, 0)?;
        bytes.extend_from_slice(&buffer.bytes[..end]);
        return Ok(());
    }
    (buffer.bytes, buffer.kept) = (mem::take(bytes), start);
    let mut loan = Loan { owner: bytes, buffer, len: start };
    loan.len = write(&mut loan.buffer, start)?;
    Ok(())
}

/// Gives the first `len` bytes back to their owner, even if a user's own `Encode` panics.
struct Loan<'v> {
    owner: &'v mut Vec<u8>,
    buffer: WriteBuffer,
    len: usize,
}

impl Drop for Loan<'_> {
    #[inline]
    fn drop(&mut self) {
        self.buffer.bytes.truncate(self.len);
        mem::swap(self.owner, &mut self.buffer.bytes);
    }
}
