//! Checking and decoding a whole message, in one pass over its table.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::codec::Codec;
use super::message::{Message, in_field};
use super::table::{Fields, Table};
use super::wire::Wire;
use super::{Any, UnknownFields, raw};
use crate::error::Result;
use crate::limits::Budget;

/// Matches a message's table against its schema. Generated code asks for each slot in turn.
//
// The methods that it calls are inlined only in optimised builds. Elsewhere each copy would keep
// its own stack slots, and 128 nested messages of 300 fields would overflow the stack.
pub struct FieldDecoder<'a, 'b, M: Message> {
    fields: Fields<'a>,
    budget: &'b mut Budget,
    unknown: UnknownFields<M::Wire>,
    message: PhantomData<M>,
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
        walk: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        budget.enter(table.offset())?;
        let unknown = UnknownFields::new();
        let mut decoder =
            Self { fields: Fields::new(table), budget, unknown, message: PhantomData };
        let value = walk(&mut decoder);
        decoder.budget.leave();
        value
    }

    /// Takes in every field below `tag`, and says whether the next one is `tag`.
    #[inline(always)]
    fn seek(&mut self, tag: u32, unknown: Unknown) -> Result<bool> {
        if self.fields.peek() < tag {
            // Moving the state out and back keeps it in registers on the usual path.
            let kept = core::mem::take(&mut self.unknown);
            (self.fields, self.unknown) =
                take_unknown(self.fields, kept, tag, unknown, self.budget)?;
        }
        Ok(self.fields.peek() == tag)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field<T: Codec<M::Wire>>(&mut self, slot: usize) -> Result<T::Owned> {
        if !self.seek(M::TAGS[slot].into(), Unknown::Keep)? {
            return Ok(T::Owned::default());
        }
        self.fields
            .read(|input| T::read(input, self.budget))
            .map_err(|error| in_field::<M>(error, slot))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<T: Codec<M::Wire>>(&mut self, slot: usize) -> Result<()> {
        if !self.seek(M::TAGS[slot].into(), Unknown::Discard)? {
            return Ok(());
        }
        let checked = self.fields.read(|input| Ok(((), T::check(input, self.budget)?)));
        checked.map_err(|error| in_field::<M>(error, slot))
    }

    #[inline(always)]
    pub fn unknown_fields(&mut self) -> Result<UnknownFields<M::Wire>> {
        self.seek(Fields::DONE, Unknown::Keep)?;
        Ok(core::mem::take(&mut self.unknown))
    }

    #[inline(always)]
    pub fn check_unknown(&mut self) -> Result<()> {
        self.seek(Fields::DONE, Unknown::Discard).map(drop)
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
