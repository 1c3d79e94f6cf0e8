//! Cutting a list or a message into its data and its table, by the lengths at its end.

use super::varint::{self, single_limit};
use super::wire::{Kind, WireId};

/// The largest length that the format allows.
pub(crate) const MAX_LEN: usize = i32::MAX as usize;

/// Reads a length from the end of `bytes`.
#[inline(always)]
pub(crate) fn length(wire: WireId, bytes: &[u8]) -> Option<(usize, &[u8])> {
    as_length(varint::read(wire, bytes)?)
}

#[inline(always)]
pub(super) fn as_length((number, before): (u64, &[u8])) -> Option<(usize, &[u8])> {
    (number <= MAX_LEN as u64).then_some((number as usize, before))
}

#[inline(always)]
pub(super) const fn entry_len(kind: Kind, big: bool) -> usize {
    let small = if matches!(kind, Kind::List) { 2 } else { 3 };
    if big { 2 * small } else { small }
}

/// Divides only by constants, which takes no division.
#[inline(always)]
pub(crate) fn has_whole_entries(kind: Kind, big: bool, table_len: usize) -> bool {
    let small = entry_len(kind, false);
    table_len.is_multiple_of(small) && !(big && (table_len / small) % 2 == 1)
}

pub(super) struct Sections<'a> {
    /// The input up to the end of the children's data.
    pub data: &'a [u8],
    pub start: usize,
    pub entries: &'a [u8],
    pub big: bool,
}

impl<'a> Sections<'a> {
    /// Cuts the value that ends `bytes`, if it is a whole `kind` that does not begin before `floor`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(bytes: &'a [u8], floor: usize, wire: WireId, kind: Kind) -> Option<Self> {
        let single = single_limit(wire);
        match *bytes {
            [ref body @ .., data_len, table_len, code]
                if code == wire.code(kind) && (data_len | table_len) < single =>
            {
                Self::cut(body, floor, kind, data_len.into(), table_len.into(), false)
            }
            [ref body @ .., code] if code.wrapping_sub(wire.code(kind)) < 2 => {
                let (table_len, body) = length(wire, body)?;
                let (data_len, body) = length(wire, body)?;
                Self::cut(body, floor, kind, data_len, table_len, code != wire.code(kind))
            }
            _ => None,
        }
    }

    /// `body` is everything before the two lengths.
    #[inline(always)]
    fn cut(
        body: &'a [u8],
        floor: usize,
        kind: Kind,
        data_len: usize,
        table_len: usize,
        big: bool,
    ) -> Option<Self> {
        let (data, entries) = body.split_at_checked(body.len().checked_sub(table_len)?)?;
        let start = data.len().checked_sub(data_len)?;
        (has_whole_entries(kind, big, table_len) && start >= floor).then_some(Self {
            data,
            start,
            entries,
            big,
        })
    }
}
