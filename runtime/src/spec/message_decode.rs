//! Checking and decoding a whole message, in one pass over its table.

#![allow(missing_docs)]

use super::codec::Codec;
use super::message::{Message, in_field};
use super::table::{Fields, Table};
use super::wire::Wire;
use super::{Any, UnknownFields, raw};
use crate::error::{Error, Result};
use crate::limits::Budget;

/// Matches a message's table against its schema. Generated code asks for each slot in turn.
//
// An error waits here, and makes the remaining fields absent. So generated code has no early
// returns, each of which would need its own drops, and which rustc takes long to check.
//
// The methods that it calls are inlined only in optimised builds. Elsewhere each copy would keep
// its own stack slots, and 128 nested messages of 300 fields would overflow the stack.
pub struct FieldDecoder<'a, 'b, M: Message> {
    fields: Fields<'a>,
    budget: &'b mut Budget,
    unknown: UnknownFields<M::Wire>,
    error: Option<Error>,
}

#[derive(Clone, Copy, PartialEq)]
enum Unknown {
    Keep,
    Discard,
}

impl<'a, 'b, M: Message> FieldDecoder<'a, 'b, M> {
    #[inline(always)]
    pub(super) fn walk<T>(
        table: Table<'a>,
        budget: &'b mut Budget,
        walk: impl FnOnce(&mut Self) -> T,
    ) -> Result<T> {
        budget.enter(table.offset())?;
        let mut decoder =
            Self { fields: Fields::new(table), budget, unknown: UnknownFields::new(), error: None };
        let value = walk(&mut decoder);
        decoder.budget.leave();
        match decoder.error {
            None => Ok(value),
            Some(error) => Err(error),
        }
    }

    #[inline(always)]
    fn fail<T: Default>(&mut self, error: Error) -> T {
        // There is none yet, and this way no code is made to drop one.
        core::mem::forget(self.error.replace(error));
        self.fields.stop();
        T::default()
    }

    /// Takes in every field below `tag`, and says whether the next one is `tag`.
    #[inline(always)]
    fn seek(&mut self, tag: u32, unknown: Unknown) -> bool {
        if self.fields.peek() < tag {
            // Moving the state out and back keeps it in registers on the usual path.
            match take_unknown(
                self.fields,
                core::mem::take(&mut self.unknown),
                tag,
                unknown,
                self.budget,
            ) {
                Ok(taken) => (self.fields, self.unknown) = taken,
                Err(error) => self.fail(error),
            }
        }
        self.fields.peek() == tag
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field<T: Codec<M::Wire>>(&mut self, slot: usize) -> T::Owned {
        if !self.seek(M::TAGS[slot].into(), Unknown::Keep) {
            return T::Owned::default();
        }
        match self.fields.read(
            #[inline(always)]
            |input| T::read(input, self.budget),
        ) {
            Ok(value) => value,
            Err(error) => self.fail(in_field::<M>(error, slot)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<T: Codec<M::Wire>>(&mut self, slot: usize) {
        if self.seek(M::TAGS[slot].into(), Unknown::Discard)
            && let Err(error) = self.fields.read(|input| Ok(((), T::check(input, self.budget)?)))
        {
            self.fail(in_field::<M>(error, slot))
        }
    }

    #[inline(always)]
    pub fn unknown_fields(&mut self) -> UnknownFields<M::Wire> {
        self.seek(Fields::DONE, Unknown::Keep);
        core::mem::take(&mut self.unknown)
    }

    #[inline(always)]
    pub fn check_unknown(&mut self) {
        self.seek(Fields::DONE, Unknown::Discard);
    }
}

#[cold]
#[inline(never)]
fn take_unknown<'a, W: Wire>(
    mut fields: Fields<'a>,
    mut kept: UnknownFields<W>,
    below: u32,
    unknown: Unknown,
    budget: &mut Budget,
) -> Result<(Fields<'a>, UnknownFields<W>)> {
    while let Some(tag) = fields.next_tag()?.filter(|&tag| u32::from(tag) < below) {
        let bytes = raw::check_field::<W>(&mut fields, tag, budget)?;
        if unknown == Unknown::Keep {
            kept.insert(tag, Any::from_checked(bytes));
        }
    }
    Ok((fields, kept))
}
