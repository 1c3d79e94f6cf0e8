//! Frames for tokio-util's `Framed`.

use core::fmt;
use core::marker::PhantomData;
use std::io;

use bytes::{Buf, Bytes, BytesMut};
use tokio_util::codec::{Decoder, Encoder};

use super::header::{HEADER_LEN, Longest, early_end, in_frame};
use crate::{Encode, Encoded, Limits, Message, WriteBuffer};

/// A tokio-util `Encoder` and `Decoder` of frames that each hold a `T`.
///
/// It sends a `T`, a `&T` or an [`Encoded`]. It yields an `Encoded<T, Bytes>`, which shares the
/// memory that the frame arrived in. Its errors are those of [`FrameReader`](super::FrameReader).
///
/// ```
/// use specc_runtime::frames::Codec;
/// use specc_runtime::spec::{Any, Spec};
/// use tokio_util::codec::{Decoder, Encoder};
///
/// let (mut codec, mut wire) = (Codec::<Any<Spec>>::new(), bytes::BytesMut::new());
/// codec.encode(Any::new::<i32>(7)?, &mut wire)?;
/// let received = codec.decode(&mut wire)?.unwrap();
/// assert_eq!(received.reader()?.get::<i32>()?, 7);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Codec<T> {
    buffer: WriteBuffer,
    longest: Longest,
    /// Where the next frame to be decoded is in the stream.
    offset: u64,
    message: PhantomData<fn() -> T>,
}

impl<T> Codec<T> {
    /// A codec with the default limits.
    pub fn new() -> Self {
        Self::with_limits(Limits::DEFAULT)
    }

    /// A codec with other limits, which the values that it yields keep to as well.
    pub fn with_limits(limits: Limits) -> Self {
        let buffer = WriteBuffer::with_limits(limits);
        Self { buffer, longest: Longest::of(limits), offset: 0, message: PhantomData }
    }

    fn put(&mut self, value: &impl Encode, out: &mut BytesMut) -> io::Result<()> {
        let end = self.longest.encode(value, &mut self.buffer, 0)?;
        out.extend_from_slice(&self.buffer.bytes[..end]);
        Ok(())
    }
}

impl<T: Message> Decoder for Codec<T> {
    type Item = Encoded<T, Bytes>;
    type Error = io::Error;

    // It reserves nothing, so that four bytes from a peer cannot claim a whole frame's memory.
    fn decode(&mut self, held: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        let offset = self.offset;
        let len = self.longest.frame_len(held, offset)?;
        let Some(len) = len.filter(|&len| len <= held.len()) else { return Ok(None) };
        self.offset += len as u64;
        held.advance(HEADER_LEN);
        match Encoded::with_limits(
            held.split_to(len - HEADER_LEN).freeze(),
            self.buffer.budget.limits(),
        ) {
            Ok(encoded) => Ok(Some(encoded)),
            Err(error) => Err(in_frame(&error, offset)),
        }
    }

    fn decode_eof(&mut self, held: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        match self.decode(held)? {
            None if !held.is_empty() => Err(early_end(held, self.offset)),
            frame => Ok(frame),
        }
    }
}

impl<T: Encode> Encoder<T> for Codec<T> {
    type Error = io::Error;

    fn encode(&mut self, value: T, out: &mut BytesMut) -> io::Result<()> {
        self.put(&value, out)
    }
}

impl<T: Encode> Encoder<&T> for Codec<T> {
    type Error = io::Error;

    fn encode(&mut self, value: &T, out: &mut BytesMut) -> io::Result<()> {
        self.put(value, out)
    }
}

impl<T, B: AsRef<[u8]>> Encoder<Encoded<T, B>> for Codec<T> {
    type Error = io::Error;

    fn encode(&mut self, value: Encoded<T, B>, out: &mut BytesMut) -> io::Result<()> {
        let bytes = value.as_bytes();
        let header = self.longest.header(bytes.len())?;
        out.reserve(HEADER_LEN + bytes.len());
        out.extend_from_slice(&header);
        out.extend_from_slice(bytes);
        Ok(())
    }
}

impl<T> Default for Codec<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Codec<T> {
    fn clone(&self) -> Self {
        Self { buffer: self.buffer.clone(), ..*self }
    }
}

impl<T> fmt::Debug for Codec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec").field("offset", &self.offset).finish_non_exhaustive()
    }
}
