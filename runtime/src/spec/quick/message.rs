//! Messages whose table is small, and whose fields are all known and lie in the order of their tags.

use core::marker::PhantomData;

use super::unordered;
use crate::error::Result;
use crate::limits::Budget;
use crate::spec::codec::Codec;
use crate::spec::group::{TypeVisitor, VisitorMut};
use crate::spec::input::Input;
use crate::spec::rules::fields::read_absent;
use crate::spec::shape::Shape;
use crate::spec::table::Table;
use crate::spec::wire::Wire;

/// Walks a table and its schema side by side.
///
/// It stops at a field that it cannot read. An unknown entry stays first, so no later slot matches.
/// [`unordered`] reads what is left.
struct InOrder<'a, 'b, M> {
    table: Table<'a>,
    entries: &'a [u8],
    /// Where the last field that was taken ends.
    floor: usize,
    budget: &'b mut Budget,
    message: PhantomData<M>,
}

impl<'a, 'b, M: Shape> InOrder<'a, 'b, M> {
    #[inline(always)]
    fn open(table: Table<'a>, budget: &'b mut Budget) -> Option<Self> {
        let entries = table.small_fields()?;
        Some(Self { table, entries, floor: table.start, budget, message: PhantomData })
    }

    /// The offset of the field at `slot`, if that is the first entry, and the entries after it.
    #[inline(always)]
    fn peek(&self, slot: usize) -> Option<(usize, &'a [u8])> {
        match *self.entries {
            [tag, a, b, ref rest @ ..] if u16::from(tag) == M::TAGS[slot] => {
                Some((u16::from_be_bytes([a, b]).into(), rest))
            }
            _ => None,
        }
    }

    /// Takes the first entry off, if `walk` can read its field.
    #[inline(always)]
    fn read(
        &mut self,
        (end, rest): (usize, &'a [u8]),
        walk: impl FnOnce(Input<'a>, &mut Budget) -> Option<usize>,
    ) -> bool {
        if let Some(Input { bytes, .. }) = self.table.try_child(end)
            && walk(Input { bytes, floor: self.floor }, self.budget).is_some()
        {
            (self.floor, self.entries) = (bytes.len(), rest);
            return true;
        }
        rarely();
        false
    }

    /// Whether the field at `slot` may yet come, behind an unknown entry.
    #[inline(always)]
    fn may_come(&self, slot: usize) -> bool {
        matches!(*self.entries, [tag, ..] if u16::from(tag) < M::TAGS[slot])
    }

    /// Ends the pass if the field at `slot` is absent, and `check` refuses that.
    #[inline(always)]
    fn pass_over(&mut self, slot: usize, check: impl FnOnce(&mut Budget) -> Result<()>) -> bool {
        if self.may_come(slot) || check(self.budget).is_ok() {
            return true;
        }
        // An entry that is left over leads to `unordered`, which sees that the pass has ended.
        self.entries = &[0; 3];
        self.budget.give_up();
        false
    }
}

/// Tells the optimiser that a path is seldom taken.
#[cold]
#[inline]
fn rarely() {}

impl<M: Shape> TypeVisitor<M::Wire> for InOrder<'_, '_, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize) -> bool {
        let Some(entry) = self.peek(slot) else {
            return !T::IS_RULED || self.pass_over(slot, |_| T::check_absent());
        };
        self.read(
            entry,
            #[inline(always)]
            |input, budget| T::accept(input, budget),
        )
    }
}

impl<M: Shape> VisitorMut<M::Wire> for InOrder<'_, '_, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize, value: &mut T::Owned) -> bool {
        if let Some(entry) = self.peek(slot) {
            return self.read(
                entry,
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

#[inline(always)]
pub(crate) fn accept_fields<M: Shape>(table: Table<'_>, budget: &mut Budget) -> Option<()> {
    budget.try_enter()?;
    let left = match InOrder::<M>::open(table, budget) {
        Some(mut fields) => {
            M::visit_types(&mut fields);
            fields.entries.len()
        }
        None => usize::MAX,
    };
    if left != 0 {
        let Input { bytes, floor } = table.input();
        unordered::accept::<M>(bytes, floor, left, budget)?;
    }
    budget.leave();
    Some(())
}

#[inline(always)]
pub(crate) fn refill_fields<M: Shape>(
    table: Table<'_>,
    budget: &mut Budget,
    value: &mut M,
) -> Option<()> {
    budget.try_enter()?;
    let left = match InOrder::<M>::open(table, budget) {
        Some(mut fields) => {
            value.visit_mut(&mut fields);
            fields.entries.len()
        }
        None => usize::MAX,
    };
    if left == 0 {
        clear_unknown(value);
    } else {
        let Input { bytes, floor } = table.input();
        unordered::refill(bytes, floor, left, budget, value)?;
    }
    budget.leave();
    Some(())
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
