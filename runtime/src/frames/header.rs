//! The length in front of a frame, and the errors that concern it.

use crate::error::{Error, Limit, Result, error};
use crate::{Encode, Limits, WriteBuffer};

pub(super) const HEADER_LEN: usize = 4;

/// The most bytes that may follow one header.
#[derive(Clone, Copy, Debug)]
pub(super) struct Longest(usize);

impl Longest {
    /// However far the limit is raised, a length must fit the header, and a frame must fit memory.
    pub(super) fn of(limits: Limits) -> Self {
        Self(limits.frame_bytes.min(u32::MAX as usize).min(isize::MAX as usize - HEADER_LEN))
    }

    /// The length of the frame that `bytes` begin with, its header included, once they tell it.
    /// `offset` is where they are in the stream.
    #[inline(always)]
    pub(super) fn frame_len(self, bytes: &[u8], offset: u64) -> Result<Option<usize>> {
        let Some(&header) = bytes.first_chunk() else { return Ok(None) };
        let len = u32::from_be_bytes(header) as usize;
        if len > self.0 {
            return Err(self.exceeded(len, offset));
        }
        Ok(Some(HEADER_LEN + len))
    }

    /// Writes a whole frame at `start`, and returns where it ends.
    #[inline(always)]
    pub(super) fn encode<T: Encode + ?Sized>(
        self,
        value: &T,
        buffer: &mut WriteBuffer,
        start: usize,
    ) -> Result<usize> {
        let end = value.encode_after(buffer, start + HEADER_LEN)?;
        buffer.put(start, &self.header(end - start - HEADER_LEN)?);
        Ok(end)
    }

    #[inline(always)]
    pub(super) fn header(self, len: usize) -> Result<[u8; HEADER_LEN]> {
        if len > self.0 {
            return Err(self.exceeded(len, 0));
        }
        Ok((len as u32).to_be_bytes())
    }

    #[cold]
    #[inline(never)]
    fn exceeded(self, len: usize, offset: u64) -> Error {
        let offset = error_offset(offset);
        if u32::try_from(len).is_err() {
            return error!(
                Limit,
                offset, "{len} bytes are more than the header of a frame can say"
            );
        }
        Error::past_limit(
            Limit::FrameBytes,
            offset,
            format_args!(
                "the frame has {len} bytes, which is more than the frame limit of {}",
                self.0
            ),
        )
    }
}

/// The error for an input that ends with `rest`, which is less than a frame.
#[cold]
pub(super) fn cut_off(rest: &[u8], offset: u64) -> Error {
    let offset = error_offset(offset);
    match rest.split_first_chunk::<HEADER_LEN>() {
        Some((&header, body)) => error!(
            Truncated,
            offset,
            "the input ends inside a frame, after {} of its {} bytes",
            body.len(),
            u32::from_be_bytes(header)
        ),
        None => error!(Truncated, offset, "the input ends inside the length of a frame"),
    }
}

/// Adds the frame to an error whose offset is counted from the start of that frame's value.
#[cfg(feature = "std")]
#[cold]
pub(super) fn in_frame(error: &Error, offset: u64) -> std::io::Error {
    let message = format_args!("{}, in the frame at byte {offset}", error.message());
    Error::new(error.kind(), error.offset(), message).in_type(&error.path()).into()
}

/// The only error that is an `UnexpectedEof`, so that callers can tell a torn end from damage.
#[cfg(feature = "std")]
#[cold]
pub(super) fn early_end(rest: &[u8], offset: u64) -> std::io::Error {
    std::io::Error::new(std::io::ErrorKind::UnexpectedEof, cut_off(rest, offset))
}

fn error_offset(offset: u64) -> usize {
    usize::try_from(offset).unwrap_or(usize::MAX)
}
