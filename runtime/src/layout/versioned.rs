//! The versioned form: an entity's fingerprint, then the entity.

#![allow(missing_docs)]

use alloc::vec::Vec;
use core::fmt;

use crate::error::{Error, Result, error};
use crate::packed::cursor::Cursor;
use crate::packed::framed::{Framed, open_framed};
use crate::{Limits, WriteBuffer};

/// A type that has the versioned form: each entity, and each module's `Entity` enum.
pub trait Versioned: Sized {
    /// Encodes the fingerprint and the value into `buffer`, replacing what it held.
    fn encode_versioned<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]>;

    /// Encodes the fingerprint and the value into a new vector.
    fn encode_versioned_to_vec(&self) -> Result<Vec<u8>> {
        self.encode_versioned(&mut WriteBuffer::new()).map(<[u8]>::to_vec)
    }

    /// Decodes all of `bytes`. A fingerprint that is not this type's is an error.
    fn decode_versioned(bytes: &[u8]) -> Result<Self> {
        Self::decode_versioned_with(bytes, Limits::DEFAULT)
    }

    /// Like [`decode_versioned`](Self::decode_versioned), under other limits.
    fn decode_versioned_with(bytes: &[u8], limits: Limits) -> Result<Self>;
}

/// A generated entity.
pub trait Entity: Framed + Versioned {
    /// The SHA-1 of its name and structure.
    const FINGERPRINT: [u8; 20];
    /// The name that is hashed, which all versions of one event share.
    const NAME: &'static str;

    /// Opens versioned bytes lazily, after checking their fingerprint.
    fn read_versioned(bytes: &[u8]) -> Result<Self::Reader<'_>> {
        Self::reader(open_framed::<Self>(Cursor::new(bytes, 0))?)
    }
}

struct Hex<'f>(&'f [u8; 20]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

#[inline]
pub fn expect_fingerprint(cursor: &mut Cursor<'_>, expected: &[u8; 20]) -> Result<()> {
    let offset = cursor.offset();
    match cursor.array()? {
        found if found == expected => Ok(()),
        found => Err(error!(
            UnknownType,
            offset,
            "expected the fingerprint {}, found {}: another version, entity or wire wrote these bytes",
            Hex(expected),
            Hex(found)
        )),
    }
}

#[cold]
pub fn unknown_fingerprint(found: &[u8; 20], offset: usize) -> Error {
    error!(UnknownType, offset, "no entity has the fingerprint {}", Hex(found))
}

#[cold]
pub fn unknown_ordinal(ordinal: i32, offset: usize) -> Error {
    error!(OutOfRange, offset, "the enum has no member with the ordinal {ordinal}")
}
