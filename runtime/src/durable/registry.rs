//! All definitions of one compilation, by id. Entries have no length, so a map needs them all.

#![allow(missing_docs)]

use alloc::boxed::Box;

use super::content::{Content, read_content};
use super::definition::{Definition, Durable};
use super::id::{ID_LEN, expect_id, read_id, write_id};
use crate::error::{Error, Result, error};
use crate::limits::Budget;
use crate::packed::Codec;
use crate::packed::cursor::Cursor;
use crate::{Uuid, WriteBuffer};

type Step<T> = fn(&mut Cursor<'_>, &mut Budget) -> Result<T>;

/// Sorted by id.
pub struct Registry(pub &'static [&'static Descriptor]);

impl Registry {
    pub(crate) const EMPTY: Self = Self(&[]);

    pub(crate) fn find(&self, id: Uuid) -> Option<(usize, &'static Descriptor)> {
        let index = self
            .0
            .binary_search_by_key(&id.as_u128(), |descriptor| descriptor.id.as_u128())
            .ok()?;
        Some((index, self.0[index]))
    }
}

/// One definition, without its Rust type.
pub struct Descriptor {
    pub(crate) id: Uuid,
    pub(crate) name: &'static str,
    ids: &'static [Uuid],
    pub(crate) is_semantic: bool,
    pub(crate) skip: Step<()>,
    pub(crate) check: Step<()>,
    pub(crate) read: Step<Box<dyn Content>>,
}

impl Descriptor {
    pub(crate) const UNIT: Self = Self::new::<()>(&[Uuid::nil()], "Unit", false);

    pub(super) const fn of<D: Definition>() -> Self {
        let is_semantic =
            <D as Codec<Durable>>::SIZE.least != <D::Content as Codec<Durable>>::SIZE.least;
        Self::new::<D::Content>(D::IDS, D::TYPE_NAME, is_semantic)
    }

    const fn new<T: Codec<Durable, Owned: Send + Sync>>(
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
    error!(UnknownType, offset, "no definition has the id {id}, so a definitions file is missing")
}
