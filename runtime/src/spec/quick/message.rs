//! Messages whose table is small, and whose fields are all known and lie in the order of their tags.

use core::marker::PhantomData;

use super::entries::Entries;
use super::unordered;
use crate::error::Result;
use crate::hint::usually;
use crate::limits::Budget;
use crate::spec::codec::Codec;
use crate::spec::group::{TypeVisitor, VisitorMut};
use crate::spec::input::Input;
use crate::spec::rules::fields::read_absent;
use crate::spec::shape::{Shape, is_flat};
use crate::spec::table::Table;
use crate::spec::wire::Wire;

/// Walks a table and its schema side by side.
///
/// It stops at a field that it cannot read. An unknown entry stays first, so no later slot matches.
/// [`unordered`] reads what is left.
struct InOrder<'a, 'b, M, const IS_SHORT: bool> {
    entries: &'b mut Entries<'a, IS_SHORT>,
    budget: &'b mut Budget,
    message: PhantomData<M>,
}

impl<'a, 'b, M: Shape, const IS_SHORT: bool> InOrder<'a, 'b, M, IS_SHORT> {
    #[inline(always)]
    fn new(entries: &'b mut Entries<'a, IS_SHORT>, budget: &'b mut Budget) -> Self {
        Self { entries, budget, message: PhantomData }
    }

    /// Takes the first entry off, if `walk` can read its field.
    #[inline(always)]
    fn read(&mut self, walk: impl FnOnce(Input<'a>, &mut Budget) -> Option<usize>) -> bool {
        self.entries
            .take(
                #[inline(always)]
                |input| walk(input, self.budget),
            )
            .is_some()
    }

    /// Whether the field at `slot` may yet come, behind an unknown entry.
    #[inline(always)]
    fn may_come(&self, slot: usize) -> bool {
        self.entries.is_before(M::TAGS[slot])
    }

    /// Ends the pass if the field at `slot` is absent, and `check` refuses that.
    #[inline(always)]
    fn pass_over(&mut self, slot: usize, check: impl FnOnce(&mut Budget) -> Result<()>) -> bool {
        if self.may_come(slot) || check(self.budget).is_ok() {
            return true;
        }
        self.budget.give_up();
        false
    }
}

impl<M: Shape, const IS_SHORT: bool> TypeVisitor<M::Wire> for InOrder<'_, '_, M, IS_SHORT> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize) -> bool {
        if !self.entries.is_at(M::TAGS[slot]) {
            return !T::IS_RULED || self.pass_over(slot, |_| T::check_absent());
        }
        self.read(
            #[inline(always)]
            |input, budget| T::accept(input, budget),
        )
    }
}

impl<M: Shape, const IS_SHORT: bool> VisitorMut<M::Wire> for InOrder<'_, '_, M, IS_SHORT> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize, value: &mut T::Owned) -> bool {
        if self.entries.is_at(M::TAGS[slot]) {
            return self.read(
                #[inline(always)]
                |input, budget| T::refill(input, budget, value),
            );
        }
        // A field that comes after all can use the memory that it holds.
        if !(core::mem::needs_drop::<T::Owned>() && self.may_come(slot)) {
            T::clear(value);
        }
        !T::IS_RULED || self.pass_over(slot, read_absent::<T>)
    }
}

/// Whether it read all of the message. If not, [`unordered`] goes on with what is left of `entries`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn accept_in_order<M: Shape, const IS_SHORT: bool>(
    entries: &mut Entries<'_, IS_SHORT>,
    budget: &mut Budget,
) -> bool {
    one_level_down::<M>(
        budget,
        #[inline(always)]
        |budget| {
            M::visit_types(&mut InOrder::<M, IS_SHORT>::new(entries, budget)) && entries.is_done()
        },
    )
}

/// Like [`accept_in_order`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn refill_in_order<M: Shape, const IS_SHORT: bool>(
    entries: &mut Entries<'_, IS_SHORT>,
    budget: &mut Budget,
    value: &mut M,
) -> bool {
    let is_done = one_level_down::<M>(
        budget,
        #[inline(always)]
        |budget| {
            value.visit_mut(&mut InOrder::<M, IS_SHORT>::new(entries, budget)) && entries.is_done()
        },
    );
    if is_done {
        clear_unknown(value);
    }
    is_done
}

/// The level is counted only if a field could notice.
#[inline(always)]
fn one_level_down<M: Shape>(budget: &mut Budget, walk: impl FnOnce(&mut Budget) -> bool) -> bool {
    if !usually(budget.has_level()) {
        return false;
    }
    let levels = isize::from(!is_flat::<M>());
    budget.add_levels(-levels);
    let is_done = walk(budget);
    budget.add_levels(levels);
    is_done
}

#[inline(always)]
pub(crate) fn accept_fields<M: Shape>(table: Table<'_>, budget: &mut Budget) -> Option<()> {
    let mut entries = Entries::<false>::new(table.up_to_trailer(), table.start, table.data_end());
    if usually(!table.is_big()) && accept_in_order::<M, false>(&mut entries, budget) {
        return Some(());
    }
    let Input { bytes, floor } = table.input();
    unordered::accept::<M>(bytes, floor, entries.left(), budget)
}

#[inline(always)]
pub(crate) fn refill_fields<M: Shape>(
    table: Table<'_>,
    budget: &mut Budget,
    value: &mut M,
) -> Option<()> {
    let mut entries = Entries::<false>::new(table.up_to_trailer(), table.start, table.data_end());
    if usually(!table.is_big()) && refill_in_order(&mut entries, budget, value) {
        return Some(());
    }
    let Input { bytes, floor } = table.input();
    unordered::refill(bytes, floor, entries.left(), budget, value)
}

struct Clear;

impl<W: Wire> VisitorMut<W> for Clear {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<W>>(&mut self, _: usize, value: &mut T::Owned) -> bool {
        T::clear(value);
        true
    }
}

pub(crate) fn clear_fields<M: Shape>(value: &mut M) {
    value.visit_mut(&mut Clear);
    clear_unknown(value);
}

#[inline(always)]
fn clear_unknown<M: Shape>(value: &mut M) {
    if let Some(unknown) = value.unknown_fields_mut() {
        unknown.truncate(0);
    }
}
