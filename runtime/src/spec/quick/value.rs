//! `value` types, walked from their last field to their first.

#![allow(missing_docs)]

use crate::hint::ensure;
use crate::limits::Budget;
use crate::spec::codec::{Codec, refill_any};
use crate::spec::input::Input;
use crate::spec::varint::single_limit;
use crate::spec::wire::{Kind, Wire};

/// A struct of this size is taken to have a length of one byte.
const SMALL: usize = 32;

/// The fields of a struct that have not been read.
pub struct QuickMembers<'a, 'b> {
    rest: Input<'a>,
    start: usize,
    budget: &'b mut Budget,
    /// Whether the struct has memory to lose, were it left to the plain pass for one field's sake.
    holds_memory: bool,
}

impl<'a, 'b> QuickMembers<'a, 'b> {
    #[inline(always)]
    fn open<V: Codec<W>, W: Wire>(input: Input<'a>, budget: &'b mut Budget) -> Option<Self> {
        let holds_memory = core::mem::needs_drop::<V::Owned>();
        if holds_memory || size_of::<V::Owned>() > SMALL {
            let (data, start) = input.try_sized(W::ID, Kind::Struct, 0)?;
            let rest = Input { bytes: input.bytes.get(..start + data.len())?, floor: start };
            return Some(Self { rest, start, budget, holds_memory });
        }
        let (bytes, &trailer) = input.bytes.split_last_chunk()?;
        // With any other code, this is too long.
        let len = u16::from_le_bytes(trailer) ^ u16::from(W::ID.code(Kind::Struct)) << 8;
        ensure(len < single_limit(W::ID).into())?;
        let start = input.start_of(usize::from(len) + 2)?;
        // Fields that are only numbers need no floor: one that passes `start` cannot end on it.
        Some(Self { rest: Input::new(bytes), start, budget, holds_memory })
    }

    #[inline(always)]
    fn cut(&mut self, start: usize) -> Option<()> {
        self.rest.bytes = self.rest.bytes.get(..start)?;
        Some(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accept<T: Codec<W>, W: Wire>(&mut self) -> Option<()> {
        let start = T::accept(self.rest, self.budget)?;
        self.cut(start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refill<T: Codec<W>, W: Wire>(&mut self, value: &mut T::Owned) -> Option<()> {
        let start = match self.holds_memory {
            true => refill_any::<T, W>(self.rest, self.budget, value)?,
            false => T::refill(self.rest, self.budget, value)?,
        };
        self.cut(start)
    }

    /// Where the struct begins, if no field is left.
    #[inline(always)]
    fn finish(self) -> Option<usize> {
        ensure(self.rest.end() == self.start)?;
        Some(self.start)
    }
}

/// A generated `value`, which hands its fields over from the last to the first.
pub trait QuickValue<W: Wire>: Codec<W> {
    fn accept_members(members: &mut QuickMembers<'_, '_>) -> Option<()>;
    fn refill_members(value: &mut Self::Owned, members: &mut QuickMembers<'_, '_>) -> Option<()>;
}

/// The value, if it has one width and its usual form, and where it begins.
#[inline(always)]
pub(crate) fn try_fixed<T: Codec<W>, W: Wire>(input: Input<'_>) -> Option<(T::Owned, usize)> {
    let start = input.start_of(T::WIDTH?)?;
    Some((T::load(input.bytes.get(start..)?)?, start))
}

#[inline(always)]
pub fn accept_value<V: QuickValue<W>, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
) -> Option<usize> {
    if V::WIDTH.is_some() {
        return accept_fixed::<V, W>(input);
    }
    let mut members = QuickMembers::open::<V, W>(input, budget)?;
    V::accept_members(&mut members)?;
    members.finish()
}

#[inline(always)]
pub fn refill_value<V: QuickValue<W>, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
    value: &mut V::Owned,
) -> Option<usize> {
    if V::WIDTH.is_some() {
        return refill_fixed::<V, W>(input, value);
    }
    let mut members = QuickMembers::open::<V, W>(input, budget)?;
    V::refill_members(value, &mut members)?;
    members.finish()
}

// These two are apart in unoptimised builds, where a wide value would take stack even though it is
// never made.

#[cfg_attr(not(debug_assertions), inline(always))]
fn accept_fixed<V: Codec<W>, W: Wire>(input: Input<'_>) -> Option<usize> {
    try_fixed::<V, W>(input).map(|(_, start)| start)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn refill_fixed<V: Codec<W>, W: Wire>(input: Input<'_>, value: &mut V::Owned) -> Option<usize> {
    let start;
    (*value, start) = try_fixed::<V, W>(input)?;
    Some(start)
}
