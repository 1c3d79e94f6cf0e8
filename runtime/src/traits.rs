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

    /// Like [`decode`](Self::decode), in the strings, lists and boxes that `self` holds already.
    ///
    /// After success nothing of the old value is left. After an error `self` is a valid value of
    /// its type, but which one is not specified.
    ///
    /// An element past a list's new end, and what an option that becomes `None` held, are freed.
    ///
    /// ```
    /// use specc_runtime::Decode;
    /// use specc_runtime::spec::{Any, Spec};
    ///
    /// let mut value = Any::<Spec>::default();
    /// for bytes in [b"hi\0\x02\x33", b"ho\0\x02\x33"] {
    ///     value.decode_into(bytes)?;
    /// }
    /// assert_eq!(value.reader().get::<String>()?, "ho");
    /// # Ok::<(), specc_runtime::Error>(())
    /// ```
    #[inline]
    fn decode_into(&mut self, bytes: &[u8]) -> Result<()> {
        self.decode_into_with(bytes, Limits::DEFAULT)
    }

    /// Like [`decode_into`](Self::decode_into), under other limits. Memory that is used again counts
    /// against them too, so the verdict is that of [`decode_with`](Self::decode_with).
    fn decode_into_with(&mut self, bytes: &[u8], limits: Limits) -> Result<()> {
        *self = Self::decode_with(bytes, limits)?;
        Ok(())
    }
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
