//! The rest of a message that has a big table, unknown fields, fields in any order, or a field in
//! an unusual form.
//!
//! Such a message pays a call for each of its own fields. What those hold is read as quickly as ever.

use crate::limits::Budget;
use crate::spec::codec::{Codec, accept_any, refill_any};
use crate::spec::group::{TypeVisitor, VisitorMut};
use crate::spec::input::Input;
use crate::spec::rules::fields::read_absent;
use crate::spec::shape::Shape;
use crate::spec::table::Table;
use crate::spec::walk::{Fields, Unclaimed};
use crate::spec::wire::{Kind, Wire};
use crate::spec::{UnknownFields, raw};

struct Unordered<'a, 'b> {
    table: Table<'a>,
    tags: &'static [u16],
    /// The slots before this one have been dealt with.
    first_slot: usize,
    /// The index in the table that the walk has got to.
    next: usize,
    unclaimed: Unclaimed,
    budget: &'b mut Budget,
}

impl<'a, 'b> Unordered<'a, 'b> {
    /// Checks the table and the unknown fields of a message whose last `left` bytes of entries are unread.
    #[inline(never)]
    fn open<W: Wire>(
        message: Input<'a>,
        tags: &'static [u16],
        left: usize,
        budget: &'b mut Budget,
        mut unknown: Option<&mut UnknownFields<W>>,
    ) -> Option<Self> {
        budget.try_enter()?;
        let table = message.try_table(W::ID, Kind::Message)?;
        let taken = table.field_count().saturating_sub(left / 3);
        let mut fields = Fields::new(table);
        let (mut index, mut slot, mut first_slot, mut unknown_count) = (0, 0, 0, 0);
        while let Some(tag) = fields.next_tag().ok()? {
            while tags.get(slot).is_some_and(|&known| known < tag) {
                slot += 1;
            }
            if index < taken {
                fields.read(|input| Ok(((), input.start(W::ID)?))).ok()?;
                first_slot = slot + 1;
            } else if tags.get(slot) == Some(&tag) {
                fields.skip();
            } else {
                let bytes = raw::check_field::<W>(&mut fields, tag, budget).ok()?;
                if let Some(unknown) = &mut unknown {
                    unknown.put_checked(unknown_count, tag, bytes, budget, 0).ok()?;
                    unknown_count += 1;
                }
            }
            index += 1;
        }
        if let Some(unknown) = unknown {
            unknown.truncate(unknown_count);
        }
        let unclaimed = fields.unclaimed;
        Some(Self { table, tags, first_slot, next: taken, unclaimed, budget })
    }

    /// Where the field at `slot` ends, if it is there.
    fn find(&mut self, slot: usize) -> Option<usize> {
        self.table.advance_to(&mut self.next, self.tags[slot]).map(|end| end as usize)
    }

    #[inline(always)]
    fn take(
        &mut self,
        end: usize,
        walk: impl FnOnce(Input<'a>, &mut Budget) -> Option<usize>,
    ) -> bool {
        self.unclaimed.try_claim(&self.table, end, |input| walk(input, self.budget)).is_some()
    }
}

impl<W: Wire> TypeVisitor<W> for Unordered<'_, '_> {
    #[inline(never)]
    fn field<T: Codec<W>>(&mut self, slot: usize) -> bool {
        if slot < self.first_slot {
            return true;
        }
        match self.find(slot) {
            Some(end) => self.take(end, accept_any::<T, W>),
            None => T::check_absent().is_ok(),
        }
    }
}

impl<W: Wire> VisitorMut<W> for Unordered<'_, '_> {
    #[inline(never)]
    fn field<T: Codec<W>>(&mut self, slot: usize, value: &mut T::Owned) -> bool {
        if slot < self.first_slot {
            return true;
        }
        let Some(end) = self.find(slot) else {
            T::clear(value);
            return read_absent::<T>(self.budget).is_ok();
        };
        self.take(end, |input, budget| refill_any::<T, W>(input, budget, value))
    }
}

// These two take an `Input` in pieces, which travel in registers.

#[cold]
#[inline(never)]
pub(super) fn accept<M: Shape>(
    bytes: &[u8],
    floor: usize,
    left: usize,
    budget: &mut Budget,
) -> Option<()> {
    let message = Input { bytes, floor };
    let mut fields = Unordered::open::<M::Wire>(message, M::TAGS, left, budget, None)?;
    M::visit_types(&mut fields).then(|| fields.budget.leave())
}

#[cold]
#[inline(never)]
pub(super) fn refill<M: Shape>(
    bytes: &[u8],
    floor: usize,
    left: usize,
    budget: &mut Budget,
    value: &mut M,
) -> Option<()> {
    let (message, unknown) = (Input { bytes, floor }, value.unknown_fields_mut());
    let mut fields = Unordered::open(message, M::TAGS, left, budget, unknown)?;
    value.visit_mut(&mut fields).then(|| fields.budget.leave())
}
