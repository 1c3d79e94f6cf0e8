//! The offset tables of lists and messages.

#![allow(missing_docs)]

use core::ops::Range;

use super::input::Input;
use super::sections::{Sections, entry_len};
use super::wire::{Kind, WireId};
use crate::error::{Error, Result, error};
use crate::limits::{Budget, Limits};

/// An opened list or message.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// The input up to the end of the children's data.
    data: &'a [u8],
    pub(crate) start: usize,
    entries: &'a [u8],
    big: bool,
    /// The input up to the end of the whole value.
    bytes: &'a [u8],
}

impl<'a> Input<'a> {
    /// Opens a list or a message. Nil is an empty one.
    #[inline(always)]
    pub fn table(self, wire: WireId, kind: Kind) -> Result<Table<'a>> {
        match self.try_table(wire, kind) {
            Some(table) => Ok(table),
            None => Ok(Table { start: self.or_nil(wire, kind, ())?.1, ..Table::EMPTY }),
        }
    }

    #[inline(always)]
    pub(crate) fn try_table(self, wire: WireId, kind: Kind) -> Option<Table<'a>> {
        let Sections { data, start, entries, big } =
            Sections::of(self.bytes, self.floor, wire, kind)?;
        Some(Table { data, start, entries, big, bytes: self.bytes })
    }
}

impl<'a> Table<'a> {
    /// What an absent list or message reads as.
    pub(crate) const EMPTY: Self =
        Self { data: &[], start: 0, entries: &[], big: false, bytes: &[] };

    /// The position of the first byte.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The position at which the table begins.
    #[inline(always)]
    pub fn data_end(&self) -> usize {
        self.data.len().max(self.start)
    }

    /// The position of the type byte.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.bytes.len().saturating_sub(1).max(self.start)
    }

    /// The whole value, which is empty if it is absent or nil.
    #[inline]
    pub(crate) fn encoded(&self) -> &'a [u8] {
        self.bytes.get(self.start..).unwrap_or_default()
    }

    /// The budget for a walk over the whole value.
    #[inline]
    pub(crate) fn budget(&self, limits: Limits) -> Budget {
        Budget::for_input(limits, self.encoded().len())
    }

    #[inline(always)]
    pub(crate) fn input(&self) -> Input<'a> {
        Input { bytes: self.bytes, floor: self.start }
    }

    /// The child that ends `end` bytes into the data.
    #[inline(always)]
    pub(crate) fn try_child(&self, end: usize) -> Option<Input<'a>> {
        // An offset has 32 bits, so this sum needs no check for overflow.
        let end = usize::try_from(self.start as u64 + end as u64).ok()?;
        Some(Input { bytes: self.data.get(..end)?, floor: self.start })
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

    /// A list's data, if each element ends `width` bytes after the one before it.
    #[inline(always)]
    pub(crate) fn evenly_cut(&self, width: usize) -> Option<&'a [u8]> {
        let data = self.data.get(self.start..)?;
        if Some(data.len()) != self.element_count().checked_mul(width) {
            return None;
        }
        // The data is under 2³¹ bytes, so no sum overflows.
        let (mut end, mut wrong) = (0, 0);
        if self.big {
            for entry in self.entries.as_chunks().0 {
                end += width as u32;
                wrong |= u32::from_be_bytes(*entry) ^ end;
            }
        } else {
            for entry in self.entries.as_chunks().0 {
                end += width as u32;
                wrong |= u32::from(u16::from_be_bytes(*entry)) ^ end;
            }
        }
        (wrong == 0).then_some(data)
    }

    #[inline(always)]
    pub(crate) fn is_big(&self) -> bool {
        self.big
    }

    /// The input up to the end of the table.
    #[inline(always)]
    pub(crate) fn up_to_trailer(&self) -> &'a [u8] {
        &self.bytes[..self.data.len() + self.entries.len()]
    }

    /// Takes the first entry off a list's table.
    #[inline(always)]
    pub(crate) fn pop_first_end(&mut self) -> Option<usize> {
        let end;
        (end, self.entries) = match (self.big, self.entries) {
            (false, &[a, b, ref rest @ ..]) => (u16::from_be_bytes([a, b]).into(), rest),
            (true, &[a, b, c, d, ref rest @ ..]) => {
                (u32::from_be_bytes([a, b, c, d]) as usize, rest)
            }
            _ => return None,
        };
        Some(end)
    }

    /// Narrows a list's table to the entries of these elements.
    #[inline]
    pub(crate) fn keep_elements(&mut self, indexes: Range<usize>) {
        let len = entry_len(Kind::List, self.big);
        self.entries = &self.entries[indexes.start * len..indexes.end * len];
    }

    /// The element at `index`, which may not begin before the one before it ends.
    #[inline(always)]
    pub fn element(&self, index: usize) -> Option<Result<Input<'a>>> {
        let end = self.element_end(index)?;
        let before = self.element_end(index.wrapping_sub(1)).unwrap_or(0);
        let floor = self.start.saturating_add(before);
        Some(self.child(end).map(|input| Input { floor, ..input }))
    }

    /// The end of the field `tag` in a checked table, looking from `index` on and moving that past it.
    #[inline(never)]
    pub(crate) fn advance_to(&self, index: &mut usize, tag: u16) -> Option<u32> {
        loop {
            let (found, end) = self.field_at(*index).filter(|&(found, _)| found <= tag)?;
            *index += 1;
            if found == tag {
                return Some(end as u32);
            }
        }
    }

    #[inline]
    pub(crate) fn field_count(&self) -> usize {
        (self.entries.len() / entry_len(Kind::Message, false)) >> u8::from(self.big)
    }

    /// The tag and the end of a message's field, if it has exactly one.
    #[inline(always)]
    pub(crate) fn only_field(&self) -> Option<(u16, usize)> {
        let (tag, end, rest) = first_field(self.entries, self.big)?;
        rest.is_empty().then_some((tag, end))
    }

    /// The tag and the end of the field at `index`.
    #[inline(always)]
    pub(crate) fn field_at(&self, index: usize) -> Option<(u16, usize)> {
        let rest = self.entries.get(index * entry_len(Kind::Message, self.big)..)?;
        first_field(rest, self.big).map(|(tag, end, _)| (tag, end))
    }

    /// Sets each field's place in `ends` to one more than its offset. It gives up on a big table,
    /// and on one that has other fields than `tags`, or has them in another order.
    #[inline(always)]
    pub(crate) fn match_small(&self, tags: &[u16], ends: &mut [u32]) -> bool {
        let mut entries = self.entries;
        for (&tag, end) in tags.iter().zip(ends) {
            if let Some((found, offset, rest)) = first_field(entries, false)
                && found == tag
            {
                (*end, entries) = (offset as u32 + 1, rest);
            }
        }
        entries.is_empty() && !self.big
    }

    /// The end of the field `tag`, which is at index `slot` when every field is present.
    #[inline(always)]
    pub(crate) fn find(&self, slot: usize, tag: u16) -> Option<usize> {
        const LONGEST_SCAN: usize = 16;
        let small = if self.big { &[] } else { self.entries };
        if let Some(&[found, a, b]) = small.get(3 * slot..3 * slot + 3)
            && u16::from(found) == tag
        {
            return Some(u16::from_be_bytes([a, b]).into());
        }
        if self.big || small.len() > 3 * LONGEST_SCAN {
            return match self.field_at(slot) {
                Some((found, end)) if found == tag => Some(end),
                _ => search(self.entries, self.big, tag),
            };
        }
        let mut rest = small;
        while let [ref before @ .., found, a, b] = *rest {
            if u16::from(found) <= tag {
                return (u16::from(found) == tag).then(|| u16::from_be_bytes([a, b]).into());
            }
            rest = before;
        }
        None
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

#[inline(never)]
fn search(entries: &[u8], big: bool, tag: u16) -> Option<usize> {
    fn among<const N: usize>(entries: &[u8], tag: u16) -> Option<usize> {
        let (entries, parse) = (entries.as_chunks::<N>().0, |entry: &[u8; N]| {
            first_field(entry, N == 6).map(|(tag, end, _)| (tag, end))
        });
        let index = entries.binary_search_by_key(&Some(tag), |entry| Some(parse(entry)?.0)).ok()?;
        Some(parse(&entries[index])?.1)
    }
    if big { among::<6>(entries, tag) } else { among::<3>(entries, tag) }
}

#[cold]
#[inline(never)]
fn outside(table_offset: usize, end: usize) -> Error {
    error!(Truncated, table_offset, "the table has the offset {end}, which lies outside the data")
}
