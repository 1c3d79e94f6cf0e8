//! Checking and decoding a whole message.

#![allow(missing_docs)]

use core::mem::ManuallyDrop;

use super::codec::Codec;
use super::group::{TypeVisitor, VisitorMut};
use super::input::Input;
use super::rules::fields::read_absent;
use super::shape::{Shape, in_field};
use super::table::Table;
use super::walk::{Fields, Unclaimed};
use super::wire::{Kind, Wire};
use super::{UnknownFields, raw};
use crate::error::{Error, Result};
use crate::limits::Budget;

/// A message's table, matched against its schema. Generated code asks for each slot in turn.
//
// An error waits here, so that generated code handles no `Result`, which rustc takes long to check.
// With no destructor, all of this stays in registers.
//
// The methods that it calls are inlined only in optimised builds. Elsewhere each copy would keep
// its own stack slots, and 128 nested messages of 300 fields would overflow the stack.
pub struct FieldDecoder<'a, 'b, M: Shape> {
    table: Table<'a>,
    /// For each slot one more than its offset in the table, or 0.
    ends: M::HeldEnds,
    /// The index in the table that a wide message, which holds no ends, has got to.
    next: usize,
    unclaimed: Unclaimed,
    budget: &'b mut Budget,
    error: ManuallyDrop<Option<Error>>,
}

impl<'a, 'b, M: Shape> FieldDecoder<'a, 'b, M> {
    #[inline(always)]
    pub(super) fn read_into(table: Table<'a>, budget: &'b mut Budget, value: &mut M) -> Result<()> {
        let mut decoder = Self::open(table, budget, value.unknown_fields_mut())?;
        value.visit_mut(&mut decoder);
        decoder.close()
    }

    #[inline(always)]
    pub(super) fn check_all(table: Table<'a>, budget: &'b mut Budget) -> Result<()> {
        let mut decoder = Self::open(table, budget, None)?;
        M::visit_types(&mut decoder);
        decoder.close()
    }

    #[inline(always)]
    fn open(
        table: Table<'a>,
        budget: &'b mut Budget,
        unknown: Option<&mut UnknownFields<M::Wire>>,
    ) -> Result<Self> {
        budget.enter(table.offset())?;
        let (mut ends, mut unclaimed) = (M::NO_HELD_ENDS, Unclaimed::all_of(&table));
        if !table.match_small(M::TAGS, ends.as_mut()) {
            // An array of its own, since one whose address is taken must live in memory.
            let mut found = M::NO_HELD_ENDS;
            unclaimed = match_any(table.input(), M::TAGS, found.as_mut(), budget, unknown)?;
            ends = found;
        }
        Ok(Self { table, ends, next: 0, unclaimed, budget, error: ManuallyDrop::new(None) })
    }

    #[inline(always)]
    fn close(self) -> Result<()> {
        self.budget.leave();
        ManuallyDrop::into_inner(self.error).map_or(Ok(()), Err)
    }

    #[inline(always)]
    fn walk(
        &mut self,
        slot: usize,
        walk: impl FnOnce(Input<'a>, &mut Budget) -> Result<usize>,
        absent: impl FnOnce(&mut Budget) -> Result<()>,
    ) -> bool {
        let end = if M::IS_WIDE {
            self.table.advance_to(&mut self.next, M::TAGS[slot])
        } else {
            self.ends.as_ref()[slot].checked_sub(1)
        };
        let walked = match end {
            Some(end) => self.unclaimed.claim(
                &self.table,
                end as usize,
                #[inline(always)]
                |input| Ok(((), walk(input, self.budget)?)),
            ),
            None => absent(self.budget).map_err(|error| error.moved_to(self.table.offset())),
        };
        let Err(error) = walked else { return true };
        self.error = ManuallyDrop::new(Some(in_field::<M>(error, slot)));
        false
    }
}

impl<M: Shape> VisitorMut<M::Wire> for FieldDecoder<'_, '_, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize, value: &mut T::Owned) -> bool {
        self.walk(
            slot,
            #[inline(always)]
            |input, budget| T::read_into(input, budget, value),
            read_absent::<T>,
        )
    }
}

impl<M: Shape> TypeVisitor<M::Wire> for FieldDecoder<'_, '_, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize) -> bool {
        self.walk(slot, T::check, |_| T::check_absent())
    }
}

/// Matches a table of either size, and checks the fields that `tags` lacks.
#[inline(never)]
fn match_any<W: Wire>(
    message: Input<'_>,
    tags: &[u16],
    ends: &mut [u32],
    budget: &mut Budget,
    mut unknown: Option<&mut UnknownFields<W>>,
) -> Result<Unclaimed> {
    let mut fields = Fields::new(message.table(W::ID, Kind::Message)?);
    let mut slot = 0;
    while let Some(tag) = fields.next_tag()? {
        slot += tags[slot..].iter().take_while(|&&known| known < tag).count();
        if tags.get(slot) == Some(&tag) {
            let end = fields.skip().saturating_add(1);
            if let Some(held) = ends.get_mut(slot) {
                *held = end;
            }
        } else {
            let bytes = raw::check_field::<W>(&mut fields, tag, budget)?;
            if let Some(unknown) = &mut unknown {
                unknown.put_checked(unknown.len(), tag, bytes, budget, message.offset())?;
            }
        }
    }
    Ok(fields.unclaimed)
}
