//! The entries of a message's small table, taken off one by one in the order of their tags.

use crate::hint::{ensure, usually};
use crate::spec::input::Input;

/// With `IS_SHORT`, the data has fewer than 256 bytes, so an offset needs only its low byte read.
pub(super) struct Entries<'a, const IS_SHORT: bool> {
    /// The input up to the end of the table.
    bytes: &'a [u8],
    start: usize,
    data_end: usize,
    /// The position of the first entry that has not been taken off.
    next: usize,
    /// Where the last field that was taken ends.
    floor: usize,
}

impl<'a, const IS_SHORT: bool> Entries<'a, IS_SHORT> {
    /// The data is `start..data_end` of `bytes`, and the table is what follows it.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], start: usize, data_end: usize) -> Self {
        Self { bytes, start, data_end, next: data_end, floor: start }
    }

    #[inline(always)]
    fn first(&self) -> Option<&'a [u8; 3]> {
        // The length of a page is a constant, and this is then the only comparison.
        if IS_SHORT && self.next > self.bytes.len() - 3 {
            return None;
        }
        self.bytes.get(self.next..)?.first_chunk()
    }

    /// Whether the first entry has this tag. One that points far outside short data is left over.
    #[inline(always)]
    pub fn is_at(&self, tag: u16) -> bool {
        let Some(&[first, high, _]) = self.first() else { return false };
        let high = if IS_SHORT { high } else { 0 };
        tag <= u8::MAX.into() && u16::from_le_bytes([first, high]) == tag
    }

    /// Whether there is a first entry, and its tag is a lower one.
    #[inline(always)]
    pub fn is_before(&self, tag: u16) -> bool {
        matches!(self.first(), Some(&[first, ..]) if u16::from(first) < tag)
    }

    /// Takes off the entry that it [is at](Self::is_at), if `walk` can read its field, which may
    /// not begin before the last one ended.
    #[inline(always)]
    pub fn take(&mut self, walk: impl FnOnce(Input<'a>) -> Option<usize>) -> Option<()> {
        let &[_, high, low] = self.first()?;
        let offset = if IS_SHORT { low.into() } else { u16::from_be_bytes([high, low]) };
        let end = self.start + usize::from(offset);
        ensure(end <= self.bytes.len())?;
        ensure(walk(Input { bytes: &self.bytes[..end], floor: self.floor }).is_some())?;
        (self.floor, self.next) = (end, self.next + 3);
        Some(())
    }

    /// The bytes of the entries that have not been taken off.
    #[inline(always)]
    pub fn left(&self) -> usize {
        self.bytes.len() - self.next
    }

    /// Only here is it checked that no field ended in the table.
    #[inline(always)]
    pub fn is_done(&self) -> bool {
        usually(self.next == self.bytes.len()) && usually(self.floor <= self.data_end)
    }
}
