//! Checked walks over whole lists and messages, which read no byte twice.

#![allow(missing_docs)]

use super::input::{Input, Read};
use super::table::Table;
use crate::error::{Result, error};

/// Walks a list in order. Each element must lie after the one before it, so none is read twice.
pub struct Elements<'a> {
    table: Table<'a>,
    index: usize,
    floor: usize,
}

impl<'a> Elements<'a> {
    #[inline(always)]
    pub fn new(table: Table<'a>) -> Self {
        Self { table, index: 0, floor: table.start }
    }

    /// Reads the next element, if there is one.
    #[inline(always)]
    pub fn read<T>(&mut self, read: impl FnOnce(Input<'a>) -> Result<T>) -> Result<Option<T>> {
        let index = self.index;
        let Some(end) = self.table.element_end(index) else { return Ok(None) };
        let value = self.table.child(end).and_then(|input| {
            let floor = core::mem::replace(&mut self.floor, input.end());
            read(Input { floor, ..input })
        });
        self.index += 1;
        value.map(Some).map_err(|error| error.in_element(index))
    }
}

/// How much of a message's data its fields have not yet taken.
///
/// Fields may lie in any order, so two could name the same bytes, and 1 KB could describe 2⁴⁰
/// messages. Each field may therefore be only as large as what the others have left.
#[derive(Clone, Copy)]
pub(crate) struct Unclaimed(usize);

impl Unclaimed {
    #[inline(always)]
    pub(crate) fn all_of(table: &Table<'_>) -> Self {
        Self(table.data_end() - table.start)
    }

    /// Reads the field that ends `end` bytes into the data.
    #[inline(always)]
    pub(crate) fn claim<'a, T>(
        &mut self,
        table: &Table<'a>,
        end: usize,
        read: impl FnOnce(Input<'a>) -> Read<T>,
    ) -> Result<T> {
        let mut input = table.child(end)?;
        input.floor = input.end() - end.min(self.0);
        let (value, start) = read(input)?;
        self.0 -= input.end() - start;
        Ok(value)
    }

    /// [`claim`](Self::claim), for the quick pass.
    #[inline(always)]
    pub(crate) fn try_claim<'a>(
        &mut self,
        table: &Table<'a>,
        end: usize,
        walk: impl FnOnce(Input<'a>) -> Option<usize>,
    ) -> Option<()> {
        let mut input = table.try_child(end)?;
        input.floor = input.end() - end.min(self.0);
        self.0 -= input.end() - walk(input)?;
        Some(())
    }
}

/// Walks a message in tag order.
pub struct Fields<'a> {
    table: Table<'a>,
    index: usize,
    pub(crate) unclaimed: Unclaimed,
}

impl<'a> Fields<'a> {
    #[inline]
    pub fn new(table: Table<'a>) -> Self {
        Self { table, index: 0, unclaimed: Unclaimed::all_of(&table) }
    }

    /// The tag of the next field, checked against the one before it.
    #[inline]
    pub fn next_tag(&self) -> Result<Option<u16>> {
        let tag_at = |index| self.table.field_at(index).map(|(tag, _)| tag);
        match (tag_at(self.index), self.index.checked_sub(1).and_then(tag_at)) {
            (Some(tag), Some(previous)) if tag <= previous => Err(error!(
                Malformed,
                self.table.offset(),
                "the tag {tag} follows {previous}, but a message's tags must ascend"
            )),
            (tag, _) => Ok(tag),
        }
    }

    /// Steps over the next field, and returns its offset.
    #[inline]
    pub(crate) fn skip(&mut self) -> u32 {
        self.index += 1;
        self.table.field_at(self.index - 1).map_or(0, |(_, end)| end as u32)
    }

    /// Reads the next field.
    #[inline]
    pub fn read<T>(&mut self, read: impl FnOnce(Input<'a>) -> Read<T>) -> Result<T> {
        let end = self.skip() as usize;
        self.unclaimed.claim(&self.table, end, read)
    }
}
