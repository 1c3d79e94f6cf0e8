//! Reading frames from an `io::Read`.

use alloc::vec::Vec;
use core::fmt;
use std::io::{self, Read};

use super::header::{HEADER_LEN, Longest, early_end, in_frame};
use crate::{Limits, Message};

/// The buffer keeps this size until a frame is longer.
const FIRST_BUFFER: usize = 32 << 10;

/// Reads frames from a file, a pipe or a socket. It buffers for itself, and allocates nothing per
/// frame. Its memory follows the bytes that arrive, and never the length that a frame claims.
///
/// Input that ends between frames gives `None`. Every other outcome but a frame is an error:
///
/// | Kind | Cause | The next call |
/// |---|---|---|
/// | `UnexpectedEof` | The input ends inside a frame | goes on, if the input has grown |
/// | `InvalidData` | The frame does not open as a `T` | reads the frame after it |
/// | `InvalidData` | The frame is longer than the limit | fails in the same way |
/// | `WouldBlock`, or any other | The source gave that error | goes on where this one stopped |
///
/// The first three hold an [`Error`](crate::Error). `Interrupted` is retried.
///
/// ```
/// use specc_runtime::frames::FrameReader;
///
/// let mut log = FrameReader::new(&b"\0\0\0\x02hi\0\0\0\x05cu"[..]);
/// assert_eq!(log.read_bytes()?, Some(&b"hi"[..]));
/// assert_eq!(log.read_bytes().unwrap_err().kind(), std::io::ErrorKind::UnexpectedEof);
/// assert_eq!(log.offset(), 6);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct FrameReader<R> {
    source: R,
    /// What has arrived and has not been given out is `start..end`.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// Where the front of the buffer is in the stream.
    base: u64,
    longest: Longest,
}

impl<R: Read> FrameReader<R> {
    /// Reads from `source`, which is at the start of a frame.
    pub fn new(source: R) -> Self {
        Self::with_limits(source, Limits::DEFAULT)
    }

    /// Like [`new`](Self::new), with another [`Limits::frame_bytes`].
    pub fn with_limits(source: R, limits: Limits) -> Self {
        Self { source, buffer: Vec::new(), start: 0, end: 0, base: 0, longest: Longest::of(limits) }
    }

    /// A lazy reader of the next frame. Its fields are checked only as they are read.
    #[inline(always)]
    pub fn read<T: Message>(&mut self) -> io::Result<Option<T::Reader<'_>>> {
        let Some(len) = self.next_len()? else { return Ok(None) };
        let offset = self.offset();
        match T::reader(self.take(len)) {
            Ok(reader) => Ok(Some(reader)),
            Err(error) => Err(in_frame(&error, offset)),
        }
    }

    /// The content of the next frame.
    #[inline]
    pub fn read_bytes(&mut self) -> io::Result<Option<&[u8]>> {
        let Some(len) = self.next_len()? else { return Ok(None) };
        Ok(Some(self.take(len)))
    }

    #[inline(always)]
    fn take(&mut self, len: usize) -> &[u8] {
        let start = self.start;
        self.start += len;
        &self.buffer[start + HEADER_LEN..self.start]
    }

    /// The length of the next frame, which is then whole in the buffer.
    #[inline(always)]
    fn next_len(&mut self) -> io::Result<Option<usize>> {
        match self.buffered_len()? {
            Some(len) => Ok(Some(len)),
            None => self.wait_for_frame(),
        }
    }

    #[inline(always)]
    fn buffered_len(&self) -> io::Result<Option<usize>> {
        let held = &self.buffer[self.start..self.end];
        Ok(self.longest.frame_len(held, self.offset())?.filter(|&len| len <= held.len()))
    }

    #[inline(never)]
    fn wait_for_frame(&mut self) -> io::Result<Option<usize>> {
        self.drop_taken();
        loop {
            if self.end == self.buffer.len() {
                self.grow()?;
            }
            let room = &mut self.buffer[self.end..];
            match self.source.read(room) {
                Ok(0) if self.end == 0 => return Ok(None),
                Ok(0) => return Err(early_end(&self.buffer[..self.end], self.base)),
                Ok(count) => self.end += count.min(room.len()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            }
            if let Some(len) = self.buffered_len()? {
                return Ok(Some(len));
            }
        }
    }

    fn drop_taken(&mut self) {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            self.base += self.start as u64;
            self.end -= self.start;
            self.start = 0;
        }
    }

    /// At most doubles a full buffer. It stops a little past the end of the frame, so that one which
    /// is slightly longer finds room too.
    fn grow(&mut self) -> io::Result<()> {
        let frame_len = self.longest.frame_len(&self.buffer, self.base)?.unwrap_or(0);
        let len = (2 * self.buffer.len()).min(frame_len.saturating_add(frame_len / 8));
        let len = len.max(FIRST_BUFFER);
        if self.buffer.try_reserve_exact(len - self.buffer.len()).is_err() {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.buffer.resize(len, 0);
        Ok(())
    }
}

impl<R> FrameReader<R> {
    /// Where the last whole frame that was read ended, counted from where this reader began.
    ///
    /// After an `UnexpectedEof`, a log can be cut there and continued, as [`recover`](super::recover)
    /// does.
    #[inline]
    pub fn offset(&self) -> u64 {
        self.base + self.start as u64
    }

    /// The source.
    pub fn get_ref(&self) -> &R {
        &self.source
    }

    /// The source. Reading from it directly takes bytes out of the frames.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.source
    }

    /// Gives back the source. What was buffered beyond [`offset`](Self::offset) is dropped.
    pub fn into_inner(self) -> R {
        self.source
    }
}

impl<R: fmt::Debug> fmt::Debug for FrameReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameReader")
            .field("source", &self.source)
            .field("offset", &self.offset())
            .finish_non_exhaustive()
    }
}
