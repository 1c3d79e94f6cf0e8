//! The offset tables of lists and messages, and checked walks over them.

#![allow(missing_docs)]

use super::input::{Input, Read, length};
use super::wire::{Kind, WireId};
use crate::error::{Error, Result, error};

/// An opened list or message.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// The input up to the end of the children's data.
    data: &'a [u8],
    pub(crate) start: usize,
    entries: &'a [u8],
    big: bool,
    /// The whole value.
    pub(crate) encoded: &'a [u8],
}

#[inline(always)]
const fn entry_len(kind: Kind, big: bool) -> usize {
    let small = if matches!(kind, Kind::List) { 2 } else { 3 };
    if big { 2 * small } else { small }
}

impl<'a> Input<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_table(self, wire: WireId, kind: Kind) -> Option<Table<'a>> {
        let (&code, body) = self.bytes.split_last()?;
        let big = match code.wrapping_sub(wire.code(kind)) {
            0 => false,
            1 => true,
            _ => return None,
        };
        let (table_len, body) = length(wire, body)?;
        let (data_len, body) = length(wire, body)?;
        let (data, entries) = body.split_at_checked(body.len().checked_sub(table_len)?)?;
        let start = data.len().checked_sub(data_len)?;
        let whole = self.table_len_is_whole(wire, kind, table_len);
        (whole && start >= self.floor).then(|| Table {
            data,
            start,
            entries,
            big,
            encoded: self.bytes.get(start..).unwrap_or_default(),
        })
    }

    #[inline(always)]
    pub(crate) fn table_len_is_whole(self, wire: WireId, kind: Kind, len: usize) -> bool {
        if self.body(wire.code(kind)).is_some() {
            len.is_multiple_of(entry_len(kind, false))
        } else {
            len.is_multiple_of(entry_len(kind, true))
        }
    }

    /// Opens a list or a message. Nil is an empty one.
    #[inline(always)]
    pub fn table(self, wire: WireId, kind: Kind) -> Result<Table<'a>> {
        match self.try_table(wire, kind) {
            Some(table) => Ok(table),
            None => Ok(Table { start: self.or_nil(wire, kind, ())?.1, ..Table::EMPTY }),
        }
    }
}

impl<'a> Table<'a> {
    /// What an absent list or message reads as.
    pub(crate) const EMPTY: Self =
        Self { data: &[], start: 0, entries: &[], big: false, encoded: &[] };

    /// The position of the first byte.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The position at which the table begins.
    pub fn data_end(&self) -> usize {
        self.data.len().max(self.start)
    }

    /// The position of the type byte.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.start + self.encoded.len().saturating_sub(1)
    }

    /// The child that ends `end` bytes into the data.
    #[inline(always)]
    pub(crate) fn try_child(&self, end: usize) -> Option<Input<'a>> {
        // Should the sum wrap, the child ends below its floor, and no read succeeds.
        Some(Input { bytes: self.data.get(..self.start.wrapping_add(end))?, floor: self.start })
    }

    #[inline(always)]
    pub(crate) fn child(&self, end: usize) -> Result<Input<'a>> {
        match self.try_child(end) {
            Some(input) => Ok(input),
            None => Err(outside(self.data.len(), end)),
        }
    }

    #[inline(always)]
    pub fn element_count(&self) -> usize {
        self.entries.len() >> if self.big { 2 } else { 1 }
    }

    #[inline(always)]
    pub(crate) fn element_end(&self, index: usize) -> Option<usize> {
        if self.big {
            self.entries.as_chunks().0.get(index).map(|end| u32::from_be_bytes(*end) as usize)
        } else {
            self.entries.as_chunks().0.get(index).map(|end| u16::from_be_bytes(*end).into())
        }
    }

    #[inline]
    pub(crate) fn field_count(&self) -> usize {
        self.entries.len() / entry_len(Kind::Message, self.big)
    }

    /// The tag and the end of the field at `index`.
    #[inline(always)]
    pub(crate) fn field_at(&self, index: usize) -> Option<(u16, usize)> {
        let rest = self.entries.get(index * entry_len(Kind::Message, self.big)..)?;
        first_field(rest, self.big).map(|(tag, end, _)| (tag, end))
    }

    /// The end of the field `tag`, which is at index `slot` when every field is present.
    #[inline(always)]
    pub(crate) fn find(&self, slot: usize, tag: u16) -> Option<usize> {
        if self.big {
            match self.entries.get(6 * slot..).and_then(|rest| first_field(rest, true)) {
                Some((found, end, _)) if found == tag => Some(end),
                _ => search::<6>(self.entries, slot, tag),
            }
        } else {
            match self.entries.get(3 * slot..).and_then(|rest| first_field(rest, false)) {
                Some((found, end, _)) if found == tag => Some(end),
                // The last entry settles most cases in which a field is absent.
                _ => match *self.entries {
                    [.., last, a, b] if u16::from(last) <= tag => {
                        (u16::from(last) == tag).then(|| u16::from_be_bytes([a, b]).into())
                    }
                    _ => search::<3>(self.entries, slot, tag),
                },
            }
        }
    }
}

#[inline(always)]
fn first_field(entries: &[u8], big: bool) -> Option<(u16, usize, &[u8])> {
    match (big, entries) {
        (false, &[tag, a, b, ref rest @ ..]) => {
            Some((tag.into(), u16::from_be_bytes([a, b]).into(), rest))
        }
        (true, &[t, u, a, b, c, d, ref rest @ ..]) => {
            Some((u16::from_be_bytes([t, u]), u32::from_be_bytes([a, b, c, d]) as usize, rest))
        }
        _ => None,
    }
}

/// Absent fields shift a field left of its slot, usually by little. Only fields from a newer
/// schema shift it right.
#[inline(never)]
fn search<const N: usize>(entries: &[u8], slot: usize, tag: u16) -> Option<usize> {
    const NEARBY: usize = 8;
    let entries = entries.as_chunks::<N>().0;
    let parse =
        |entry: &[u8; N]| first_field(entry, N == 6).map_or((0, 0), |(tag, end, _)| (tag, end));
    let upto = entries.len().min(slot + 1);
    if upto == entries.len() || parse(&entries[upto - 1]).0 > tag {
        for (found, end) in entries[..upto].iter().rev().take(NEARBY).map(parse) {
            if found <= tag {
                return (found == tag).then_some(end);
            }
        }
    }
    let index = entries.binary_search_by_key(&tag, |entry| parse(entry).0).ok()?;
    Some(parse(&entries[index]).1)
}

#[cold]
#[inline(never)]
fn outside(table_offset: usize, end: usize) -> Error {
    error!(Truncated, table_offset, "the table has the offset {end}, which lies outside the data")
}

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

/// Walks a message in tag order.
///
/// Fields may lie in any order, so two could name the same bytes, and 1 KB could describe 2⁴⁰
/// messages. Each field may therefore be only as large as what the others have left of the data.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    table: Table<'a>,
    /// The tag of the next field, or [`Self::DONE`].
    tag: u32,
    end: usize,
    previous_tag: Option<u16>,
    unclaimed: usize,
}

impl<'a> Fields<'a> {
    pub(crate) const DONE: u32 = 1 << 16;

    #[inline(always)]
    pub fn new(table: Table<'a>) -> Self {
        let unclaimed = table.data.len().saturating_sub(table.start);
        let mut fields = Self { table, tag: 0, end: 0, previous_tag: None, unclaimed };
        fields.advance();
        fields
    }

    #[inline(always)]
    fn advance(&mut self) {
        match first_field(self.table.entries, self.table.big) {
            Some((tag, end, rest)) => {
                (self.tag, self.end, self.table.entries) = (tag.into(), end, rest)
            }
            None => self.tag = Self::DONE,
        }
    }

    #[inline(always)]
    pub(crate) fn stop(&mut self) {
        self.tag = Self::DONE;
    }

    #[inline(always)]
    pub(crate) fn peek(&self) -> u32 {
        self.tag
    }

    /// The tag of the next field, checked against the one before it.
    #[inline]
    pub fn next_tag(&self) -> Result<Option<u16>> {
        match (u16::try_from(self.tag).ok(), self.previous_tag) {
            (Some(tag), Some(previous)) if tag <= previous => Err(error!(
                Malformed,
                self.table.offset(),
                "the tag {tag} follows {previous}, but a message's tags must ascend"
            )),
            (tag, _) => Ok(tag),
        }
    }

    /// Reads the next field.
    #[inline(always)]
    pub fn read<T>(&mut self, read: impl FnOnce(Input<'a>) -> Read<T>) -> Result<T> {
        let mut input = self.table.child(self.end)?;
        input.floor = input.floor.max(input.end().saturating_sub(self.unclaimed));
        let (value, start) = read(input)?;
        self.unclaimed -= input.end() - start;
        self.previous_tag = Some(self.tag as u16);
        self.advance();
        Ok(value)
    }
}
