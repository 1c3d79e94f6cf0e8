//! The ids in front of values.

#![allow(missing_docs)]

use crate::error::{Error, Result, error};
use crate::packed::cursor::Cursor;
use crate::{Uuid, WriteBuffer};

pub const ID_LEN: usize = 16;

#[inline]
pub fn read_id(cursor: &mut Cursor<'_>) -> Result<Uuid> {
    cursor.array().map(|&bytes| Uuid::from_bytes_le(bytes))
}

#[inline]
pub fn write_id(id: Uuid, buffer: &mut WriteBuffer, at: usize) -> usize {
    buffer.put(at, &id.to_bytes_le())
}

/// Reads an id that must be `expected`, in a value of the definition `name`.
#[inline]
pub fn expect_id(cursor: &mut Cursor<'_>, expected: Uuid, name: &str) -> Result<()> {
    match read_id(cursor)? {
        found if found == expected => Ok(()),
        found => Err(wrong_id(cursor, expected, name, found)),
    }
}

/// The error for a file that begins as Aardvark's SimpleDiskStore does, which `found` may be.
#[cold]
pub(super) fn disk_store(found: Uuid, offset: usize) -> Option<Error> {
    const FIRST_FIELD: u32 = 0xff68_2f91;
    (offset == 0 && found.as_fields().0 == FIRST_FIELD).then(|| {
        error!(
            WrongType,
            offset,
            "this is a SimpleDiskStore, which is a store of blobs and not a Durable value; take a blob out of it first"
        )
    })
}

#[cold]
fn wrong_id(cursor: &Cursor<'_>, expected: Uuid, name: &str, found: Uuid) -> Error {
    let offset = cursor.offset() - ID_LEN;
    match cursor.registry.find(found) {
        Some((_, other)) => error!(
            WrongType,
            offset, "expected {name:?} ({expected}), found {:?} ({found})", other.name
        ),
        None if found.to_bytes_le().starts_with(&super::compression::MAGIC) => {
            error!(
                WrongType,
                offset,
                "expected {name:?} ({expected}), found what may be gzip: unpack the file first"
            )
        }
        None => disk_store(found, offset).unwrap_or_else(|| {
            error!(WrongType, offset, "expected {name:?} ({expected}), found the id {found}")
        }),
    }
}
