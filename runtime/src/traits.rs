//! The traits that generated types implement in every format.

use alloc::vec::Vec;

use crate::{Limits, Result, WriteBuffer};

/// A value that can be written as bytes.
pub trait Encode {
    /// Encodes the value into `buffer`, replacing what it held.
    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]>;

    /// Encodes the value into a new vector.
    fn encode_to_vec(&self) -> Result<Vec<u8>> {
        self.encode(&mut WriteBuffer::new()).map(<[u8]>::to_vec)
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
