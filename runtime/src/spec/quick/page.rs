//! A short message, seen through a page of fixed size that ends where the message does.
//!
//! The message begins after a margin. So the optimiser can tell that no look back from the end of a
//! field goes out of bounds, and checks none.

use super::entries::Entries;
use super::message::{accept_in_order, refill_in_order};
use super::unordered;
use crate::hint::ensure;
use crate::limits::Budget;
use crate::spec::codec::{Codec, accept_any, refill_any};
use crate::spec::group::TypeVisitor;
use crate::spec::input::Input;
use crate::spec::shape::{MOST_SHORT_FIELDS, Shape};
use crate::spec::varint::single_limit;
use crate::spec::wire::{Kind, Wire, WireId};

/// As far back as the check of a usual value looks.
const MARGIN: usize = 128;
/// After the margin there is room for any data and table whose lengths are one byte each.
const TRAILER: usize = MARGIN + 2 * u8::MAX as usize;
const PAGE: usize = TRAILER + 3;

/// No page fits inside another, and the elements of a list gain more from one than its holder does.
#[inline(always)]
pub(crate) fn suits_page<M: Shape>() -> bool {
    M::TAGS.len() <= MOST_SHORT_FIELDS && M::visit_types(&mut NoDeepList)
}

struct NoDeepList;

impl<W: Wire> TypeVisitor<W> for NoDeepList {
    #[inline(always)]
    fn field<T: Codec<W>>(&mut self, _: usize) -> bool {
        !T::IS_DEEP_LIST
    }
}

#[inline(always)]
pub(crate) fn accept_element<M: Shape + Codec<M::Wire, Owned = M>>(
    input: Input<'_>,
    budget: &mut Budget,
) -> Option<()> {
    if let Some(bytes) = input.bytes.last_chunk()
        && accept_page::<M>(bytes, floor_in_page(input), budget)
    {
        return Some(());
    }
    accept_apart::<M>(input.bytes, input.floor, budget)
}

#[inline(always)]
pub(crate) fn refill_element<M: Shape + Codec<M::Wire, Owned = M>>(
    input: Input<'_>,
    budget: &mut Budget,
    value: &mut M,
) -> Option<()> {
    if let Some(bytes) = input.bytes.last_chunk()
        && refill_page(bytes, floor_in_page(input), budget, value)
    {
        return Some(());
    }
    refill_apart(input.bytes, input.floor, budget, value)
}

/// Counted from the start of the page, which it often lies before.
#[inline(always)]
fn floor_in_page(input: Input<'_>) -> isize {
    input.floor.wrapping_sub(input.end() - PAGE).cast_signed()
}

#[inline(never)]
fn accept_apart<M: Shape + Codec<M::Wire, Owned = M>>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
) -> Option<()> {
    accept_any::<M, M::Wire>(Input { bytes, floor }, budget).map(drop)
}

#[inline(never)]
fn refill_apart<M: Shape + Codec<M::Wire, Owned = M>>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
    value: &mut M,
) -> Option<()> {
    refill_any::<M, M::Wire>(Input { bytes, floor }, budget, value).map(drop)
}

// These two are out of line, since a list's loop would take the registers that they need.

#[inline(never)]
fn accept_page<M: Shape>(bytes: &[u8; PAGE], floor: isize, budget: &mut Budget) -> bool {
    let Some(mut entries) = open(bytes, floor, M::Wire::ID) else { return false };
    accept_in_order::<M, true>(&mut entries, budget)
        || unordered::accept::<M>(bytes, 0, entries.left(), budget).is_some()
}

#[inline(never)]
fn refill_page<M: Shape>(
    bytes: &[u8; PAGE],
    floor: isize,
    budget: &mut Budget,
    value: &mut M,
) -> bool {
    let Some(mut entries) = open(bytes, floor, M::Wire::ID) else { return false };
    refill_in_order(&mut entries, budget, value)
        || unordered::refill(bytes, 0, entries.left(), budget, value).is_some()
}

/// The entries of the message that ends the page, if it is short and does not begin before `floor`.
#[inline(always)]
fn open(page: &[u8; PAGE], floor: isize, wire: WireId) -> Option<Entries<'_, true>> {
    let [ref bytes @ .., data_len, table_len, code] = *page;
    ensure(code == wire.code(Kind::Message))?;
    ensure(data_len < single_limit(wire))?;
    ensure(table_len < single_limit(wire))?;
    let data_end = TRAILER - usize::from(table_len);
    let start = data_end - usize::from(data_len);
    ensure(start.cast_signed() >= floor)?;
    Some(Entries::new(bytes, start, data_end))
}
