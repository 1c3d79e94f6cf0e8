//! Encoded bytes that know their type, and may be owned.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use crate::buffer::WriteBuffer;
use crate::debug::debug_reader;
use crate::error::Result;
use crate::limits::Limits;
use crate::message::Message;
use crate::traits::{Encode, Reader};

/// The bytes of a `T`, held in a `B`: a `Vec<u8>`, a `bytes::Bytes`, an `Arc<[u8]>`, a memory map.
///
/// A reader borrows its bytes, so it cannot outlive them or go to another task. This can. It is
/// `Send`, `Sync`, `Clone` and `'static` when `B` is, and it never copies the bytes.
///
/// ```
/// use specc_runtime::Encoded;
/// use specc_runtime::spec::{Any, Spec};
///
/// let greeting = Encoded::encode(&Any::<Spec>::new::<String>("hello")?)?;
/// let worker = std::thread::spawn(move || greeting.reader()?.get::<String>().map(str::len));
/// assert_eq!(worker.join().unwrap()?, 5);
/// # Ok::<(), specc_runtime::Error>(())
/// ```
pub struct Encoded<T, B = Vec<u8>> {
    bytes: B,
    limits: Limits,
    message: PhantomData<fn() -> T>,
}

impl<T: Message> Encoded<T> {
    /// Encodes `value` into a new vector.
    pub fn encode(value: &T) -> Result<Self> {
        Ok(Self { bytes: value.encode_to_vec()?, limits: Limits::DEFAULT, message: PhantomData })
    }
}

impl<T: Message, B: AsRef<[u8]>> Encoded<T, B> {
    /// Takes `bytes`, and looks only at what the reader's `new` does.
    #[inline]
    pub fn new(bytes: B) -> Result<Self> {
        Self::with_limits(bytes, Limits::DEFAULT)
    }

    /// Like [`new`](Self::new), with the limits that `verify` and `decode` will keep to.
    #[inline]
    pub fn with_limits(bytes: B, limits: Limits) -> Result<Self> {
        T::reader(bytes.as_ref())?;
        Ok(Self { bytes, limits, message: PhantomData })
    }

    /// A lazy reader of the bytes. It is opened anew each time, which costs what `new` did.
    #[inline]
    pub fn reader(&self) -> Result<T::Reader<'_>> {
        T::reader(self.as_bytes())
    }

    /// Checks the whole value, without building it.
    pub fn verify(&self) -> Result<()> {
        self.verify_with(self.limits)
    }

    /// Like [`verify`](Self::verify), under other limits.
    pub fn verify_with(&self, limits: Limits) -> Result<()> {
        self.reader()?.verify_with(limits)
    }

    /// Decodes the whole value, checking everything.
    pub fn decode(&self) -> Result<T> {
        self.decode_with(self.limits)
    }

    /// Like [`decode`](Self::decode), under other limits.
    pub fn decode_with(&self, limits: Limits) -> Result<T> {
        T::decode_with(self.as_bytes(), limits)
    }
}

impl<T, B: AsRef<[u8]>> Encoded<T, B> {
    /// The encoded value.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.as_ref()
    }
}

impl<T, B> Encoded<T, B> {
    /// What holds the bytes.
    #[inline]
    pub fn get_ref(&self) -> &B {
        &self.bytes
    }

    /// Gives back what holds the bytes.
    #[inline]
    pub fn into_inner(self) -> B {
        self.bytes
    }
}

impl<T, B: AsRef<[u8]>> AsRef<[u8]> for Encoded<T, B> {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

/// Copies the bytes as they are, so that a value can be passed on without being decoded.
impl<T, B: AsRef<[u8]>> Encode for Encoded<T, B> {
    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        buffer.reset();
        let end = buffer.put(0, self.as_bytes());
        buffer.finish(end)
    }

    fn encode_to_vec(&self) -> Result<Vec<u8>> {
        Ok(self.as_bytes().to_vec())
    }

    #[cfg(feature = "std")]
    fn encode_to_writer(&self, writer: &mut dyn std::io::Write) -> std::io::Result<()> {
        writer.write_all(self.as_bytes())
    }

    fn encode_after(&self, buffer: &mut WriteBuffer, start: usize) -> Result<usize> {
        Ok(buffer.put(start, self.as_bytes()))
    }
}

impl<T, B: Clone> Clone for Encoded<T, B> {
    fn clone(&self) -> Self {
        Self { bytes: self.bytes.clone(), limits: self.limits, message: PhantomData }
    }
}

impl<T, B: Copy> Copy for Encoded<T, B> {}

/// Shows the value, as its reader does.
impl<T: Message + fmt::Debug, B: AsRef<[u8]>> fmt::Debug for Encoded<T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.reader() {
            Ok(reader) => debug_reader(&reader, f),
            Err(error) => write!(f, "<invalid: {error}>"),
        }
    }
}
