//! Lists. One whose elements have one width is matched as a block.

use alloc::vec::Vec;

use super::bools::Bools;
use crate::in_place::{element_or_default, is_small_and_plain, make_room};
use crate::limits::Budget;
use crate::spec::codec::Codec;
use crate::spec::input::Input;
use crate::spec::pattern;
use crate::spec::table::Table;
use crate::spec::wire::{Kind, Wire};

/// The elements of a list or a map, each of which must lie after the one before it.
#[derive(Clone, Copy)]
pub(super) struct QuickElements<'a> {
    table: Table<'a>,
    floor: usize,
}

impl<'a> QuickElements<'a> {
    #[inline(always)]
    pub fn new(table: Table<'a>) -> Self {
        Self { table, floor: table.start }
    }

    /// `None` if there is none, or if it lies outside the data.
    #[inline(always)]
    pub fn take(&mut self) -> Option<Input<'a>> {
        let end = self.table.pop_first_end()?;
        self.up_to(end)
    }

    #[inline(always)]
    fn up_to(&mut self, end: usize) -> Option<Input<'a>> {
        let bytes = self.table.try_child(end)?.bytes;
        Some(Input { bytes, floor: core::mem::replace(&mut self.floor, bytes.len()) })
    }
}

#[inline(always)]
pub(crate) fn accept_list<T: Codec<W>, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
) -> Option<usize> {
    if T::WIDTH == Some(1)
        && budget.has_level()
        && let Some(bools) = Bools::open::<T, W>(input)
    {
        return Some(bools.start);
    }
    accept_table::<T, W>(input.bytes, input.floor, budget)
}

#[inline(always)]
pub(crate) fn refill_list<T: Codec<W>, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
    values: &mut Vec<T::Owned>,
) -> Option<usize> {
    if T::WIDTH == Some(1)
        && budget.has_level()
        && let Some(bools) = Bools::open::<T, W>(input)
    {
        budget.try_spend_block::<T::Owned>(bools.count)?;
        bools.overwrite::<T, W>(values);
        return Some(bools.start);
    }
    refill_table::<T, W>(input.bytes, input.floor, budget, values)
}

// These two take an `Input` in pieces, which travel in registers.

#[inline]
fn accept_table<T: Codec<W>, W: Wire>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
) -> Option<usize> {
    let table = Input { bytes, floor }.try_table(W::ID, Kind::List)?;
    accept_elements::<T, W>(table, budget).map(|()| table.start)
}

#[inline]
fn refill_table<T: Codec<W>, W: Wire>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
    value: &mut Vec<T::Owned>,
) -> Option<usize> {
    let table = Input { bytes, floor }.try_table(W::ID, Kind::List)?;
    refill_elements::<T, W>(table, budget, value).map(|()| table.start)
}

#[inline(always)]
fn accept_elements<T: Codec<W>, W: Wire>(table: Table<'_>, budget: &mut Budget) -> Option<()> {
    budget.try_enter()?;
    if T::WIDTH.is_none() || !all_load::<T, W>(table) {
        let mut elements = QuickElements::new(table);
        while let Some(end) = elements.table.pop_first_end() {
            T::accept_element(elements.up_to(end)?, budget)?;
        }
    }
    budget.leave();
    Some(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn all_load<T: Codec<W>, W: Wire>(table: Table<'_>) -> bool {
    let Some(width) = T::WIDTH else { return false };
    let Some(data) = table.evenly_cut(width) else { return false };
    if pattern::pays::<T, W>(data.len()) {
        return pattern::accept::<T, W>(data);
    }
    let mut fit = true;
    for bytes in data.chunks_exact(width) {
        fit &= T::load(bytes).is_some();
    }
    fit
}

#[inline(always)]
fn refill_elements<T: Codec<W>, W: Wire>(
    table: Table<'_>,
    budget: &mut Budget,
    values: &mut Vec<T::Owned>,
) -> Option<()> {
    let count = table.element_count();
    budget.try_enter()?;
    budget.try_spend_block::<T::Owned>(count)?;
    make_room(values, count);
    if T::WIDTH.is_none() || !load_all::<T, W>(table, values) {
        let mut elements = QuickElements::new(table);
        if T::IS_FLAT && is_small_and_plain::<T::Owned>() {
            values.clear();
            while let Some(end) = elements.table.pop_first_end() {
                let mut value = T::Owned::default();
                T::refill_element(elements.up_to(end)?, budget, &mut value)?;
                values.push(value);
            }
        } else {
            for index in 0..count {
                T::refill_element(elements.take()?, budget, element_or_default(values, index))?;
            }
        }
    }
    budget.leave();
    Some(())
}

#[inline]
fn load_all<T: Codec<W>, W: Wire>(table: Table<'_>, values: &mut Vec<T::Owned>) -> bool {
    let Some(width) = T::WIDTH else { return false };
    let Some(data) = table.evenly_cut(width) else { return false };
    if pattern::pays::<T, W>(data.len()) {
        return pattern::load::<T, W>(data, values);
    }
    // Defaults first, a block at a time, so that each value goes straight to its place.
    const BLOCK: usize = 128;
    let mut start = 0;
    for block in data.chunks(BLOCK * width) {
        let end = start + block.len() / width;
        if values.len() < end {
            values.resize(end, T::Owned::default());
        }
        // A `zip` of chunks is not always inlined, and then hides their width from the optimiser.
        for (index, value) in values[start..end].iter_mut().enumerate() {
            let Some(loaded) = T::load(&block[index * width..][..width]) else { return false };
            *value = loaded;
        }
        start = end;
    }
    true
}
