//! Writing frames to an `io::Write`.

use core::fmt;
use core::ops::Range;
use std::io::{self, Write};

use super::header::Longest;
use crate::{Encode, Limits, WriteBuffer};

/// Writes frames to a file, a pipe or a socket.
///
/// Each frame goes to the sink at once and in one piece, so put a `BufWriter` around a sink that
/// makes a system call for each write. Writing stops allocating once the longest frame has been seen.
///
/// A value that fails to encode, or is longer than [`Limits::frame_bytes`], writes nothing. That
/// error is an `InvalidData` which holds an [`Error`](crate::Error).
///
/// When the sink fails, as with `WouldBlock` or a full disk, the writer keeps the rest of the frame.
/// Every later call first finishes that frame, and fails without taking its own value if it cannot.
/// So do not write the value again: call [`flush`](Self::flush) until it succeeds, and go on with
/// the next one. `Interrupted` is retried.
///
/// ```
/// use specc_runtime::frames::FrameWriter;
///
/// let mut log = FrameWriter::new(Vec::new());
/// log.write_bytes(b"hi")?;
/// log.flush()?;
/// assert_eq!(log.into_inner(), b"\0\0\0\x02hi");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct FrameWriter<W> {
    sink: W,
    buffer: WriteBuffer,
    /// The part of the buffer's frame that the sink has not taken.
    unsent: Range<usize>,
    longest: Longest,
}

impl<W: Write> FrameWriter<W> {
    /// Writes to `sink`, which is empty or at the end of a frame.
    pub fn new(sink: W) -> Self {
        Self::with_limits(sink, Limits::DEFAULT)
    }

    /// Like [`new`](Self::new), under other limits.
    pub fn with_limits(sink: W, limits: Limits) -> Self {
        let buffer = WriteBuffer::with_limits(limits);
        Self { sink, buffer, unsent: 0..0, longest: Longest::of(limits) }
    }

    /// Encodes `value` as one frame.
    #[inline]
    pub fn write<T: Encode + ?Sized>(&mut self, value: &T) -> io::Result<()> {
        self.finish_frame()?;
        let end = self.longest.encode(value, &mut self.buffer, 0)?;
        self.send_frame(end)
    }

    /// Writes bytes that are already encoded as one frame. They are not checked.
    #[inline]
    pub fn write_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.finish_frame()?;
        let start = self.buffer.put(0, &self.longest.header(bytes.len())?);
        let end = self.buffer.put(start, bytes);
        self.send_frame(end)
    }

    /// Finishes a frame that an error interrupted, and flushes the sink.
    pub fn flush(&mut self) -> io::Result<()> {
        self.finish_frame()?;
        loop {
            match self.sink.flush() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                flushed => return flushed,
            }
        }
    }

    #[inline(always)]
    fn send_frame(&mut self, end: usize) -> io::Result<()> {
        match self.sink.write(&self.buffer.bytes[..end]) {
            Ok(count) if count == end => Ok(()),
            sent => {
                self.unsent = 0..end;
                self.note(sent)?;
                self.send_rest()
            }
        }
    }

    #[inline(always)]
    fn finish_frame(&mut self) -> io::Result<()> {
        if self.unsent.is_empty() { Ok(()) } else { self.send_rest() }
    }

    #[cold]
    fn send_rest(&mut self) -> io::Result<()> {
        while !self.unsent.is_empty() {
            let sent = self.sink.write(&self.buffer.bytes[self.unsent.clone()]);
            self.note(sent)?;
        }
        Ok(())
    }

    /// Takes in what the sink made of the unsent bytes.
    #[cold]
    fn note(&mut self, sent: io::Result<usize>) -> io::Result<()> {
        match sent {
            Ok(0) => {
                Err(io::Error::new(io::ErrorKind::WriteZero, "the sink takes no more of the frame"))
            }
            Ok(count) => {
                self.unsent.start += count.min(self.unsent.len());
                Ok(())
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => Ok(()),
            Err(error) => Err(error),
        }
    }
}

impl<W> FrameWriter<W> {
    /// The sink.
    pub fn get_ref(&self) -> &W {
        &self.sink
    }

    /// The sink. Writing to it directly puts bytes between the frames.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.sink
    }

    /// Gives back the sink, without flushing it or finishing a frame that an error interrupted.
    pub fn into_inner(self) -> W {
        self.sink
    }
}

impl<W: fmt::Debug> fmt::Debug for FrameWriter<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameWriter")
            .field("sink", &self.sink)
            .field("unsent", &self.unsent.len())
            .finish_non_exhaustive()
    }
}
