//! Reading and writing tagged values by their descriptors.

#![allow(missing_docs)]

use super::held::read_content;
use super::id::{ID_LEN, disk_store, expect_id, read_id, write_id};
use crate::error::{Error, Result, error};
use crate::packed::Codec;
use crate::packed::cursor::{Cursor, Descriptor};
use crate::packed::format::Durable;
use crate::{Uuid, WriteBuffer};

impl Descriptor {
    pub(crate) const UNIT: Self = Self::new::<()>(&[Uuid::nil()], "Unit", false);

    pub(super) const fn new<T: Codec<Durable, Owned: Send + Sync>>(
        ids: &'static [Uuid],
        name: &'static str,
        is_semantic: bool,
    ) -> Self {
        Self {
            id: ids[0],
            name,
            ids,
            is_semantic,
            skip: T::skip,
            check: T::check,
            read: read_content::<T>,
        }
    }

    /// Reads the ids of a tagged value, up to its content. Gives its place in the registry too.
    pub(crate) fn open(cursor: &mut Cursor<'_>) -> Result<(usize, &'static Self)> {
        let id = read_id(cursor)?;
        let (index, this) =
            cursor.registry.find(id).ok_or_else(|| unknown_id(id, cursor.offset() - ID_LEN))?;
        for &inner in &this.ids[1..] {
            expect_id(cursor, inner, this.name).map_err(|error| this.trace(error))?;
        }
        Ok((index, this))
    }

    /// Writes a tagged value, whose content `content` writes.
    pub(crate) fn write(
        &self,
        buffer: &mut WriteBuffer,
        at: usize,
        content: impl FnOnce(&mut WriteBuffer, usize) -> usize,
    ) -> usize {
        let start = self.write_ids(buffer, at);
        let end = content(buffer, start);
        if buffer.has_failed() {
            buffer.trace(at, end, |error| self.trace(error));
        }
        end
    }

    pub(crate) fn write_ids(&self, buffer: &mut WriteBuffer, at: usize) -> usize {
        self.ids.iter().fold(at, |at, &id| write_id(id, buffer, at))
    }

    #[cold]
    pub(crate) fn trace(&self, error: Error) -> Error {
        error.in_entry(format_args!("{}", self.name.escape_debug()))
    }
}

#[cold]
pub fn unknown_id(id: Uuid, offset: usize) -> Error {
    if let Some(error) = disk_store(id, offset) {
        return error;
    }
    error!(UnknownType, offset, "no definition has the id {id}, so a definitions file is missing")
}
