//! The traits that generated types implement in every format.

use alloc::vec::Vec;

use crate::append::append_to;
use crate::{Limits, Result, WriteBuffer};

/// A value that can be written as bytes.
pub trait Encode {
    /// Encodes the value into `buffer`, replacing what it held.
    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]>;

    /// Encodes the value into a new vector.
    fn encode_to_vec(&self) -> Result<Vec<u8>> {
        self.encode(&mut WriteBuffer::new()).map(<[u8]>::to_vec)
    }

    /// Encodes the value in place, after what `bytes` holds. On an error, `bytes` is left as it was.
    fn encode_append(&self, bytes: &mut Vec<u8>) -> Result<()> {
        append_to(bytes, Limits::DEFAULT, |buffer, start| self.encode_after(buffer, start))
    }

    /// Encodes the value, and then writes all of it. A value that fails to encode writes nothing.
    ///
    /// To put several values in one stream, use [`frames`](crate::frames).
    #[cfg(feature = "std")]
    fn encode_to_writer(&self, writer: &mut dyn std::io::Write) -> std::io::Result<()> {
        writer.write_all(self.encode(&mut WriteBuffer::new())?)
    }

    /// Encodes the value from `start` on, keeping the bytes before, and returns where it ends.
    #[doc(hidden)]
    fn encode_after(&self, buffer: &mut WriteBuffer, start: usize) -> Result<usize> {
        let apart = &mut WriteBuffer::with_limits(buffer.budget.limits());
        Ok(buffer.put(start, self.encode(apart)?))
    }
}

/// A value that can be read from bytes.
pub trait Decode: Sized {
    /// Decodes all of `bytes`, checking everything.
    #[inline]
    fn decode(bytes: &[u8]) -> Result<Self> {
        Self::decode_with(bytes, Limits::DEFAULT)
    }

    /// Like [`decode`](Self::decode), under other limits.
    fn decode_with(bytes: &[u8], limits: Limits) -> Result<Self>;
}

/// What every lazy reader can do besides its getters.
pub trait Reader {
    /// The owned form of what this reads.
    type Owned;

    /// Checks the whole value under `limits`.
    fn verify_with(&self, limits: Limits) -> Result<()>;

    /// Decodes the whole value, checking everything.
    #[inline]
    fn decode(&self) -> Result<Self::Owned> {
        self.decode_with(Limits::DEFAULT)
    }

    /// Like [`decode`](Self::decode), under other limits.
    fn decode_with(&self, limits: Limits) -> Result<Self::Owned>;
}

/// Spares the copy in [`Encode::encode_to_vec`], where `encode` gives the front of its buffer.
#[inline]
pub fn front_to_vec(encode: impl FnOnce(&mut WriteBuffer) -> Result<&[u8]>) -> Result<Vec<u8>> {
    let mut buffer = WriteBuffer::new();
    let len = encode(&mut buffer)?.len();
    Ok(buffer.into_vec(len))
}
