//! Checking and decoding a whole union, in the plain pass and in the quick one.

#![allow(missing_docs)]

use super::cases::{CaseVisitor, Union, Variant, in_case, is_absent, only_case};
use super::unknown::UnknownCase;
use crate::error::Result;
use crate::in_place::apart;
use crate::limits::Budget;
use crate::spec::codec::{
    Codec, accept_any, accept_plainly, as_quick_step, refill_any, refill_plainly, spend_default,
};
use crate::spec::input::Input;
use crate::spec::raw;
use crate::spec::wire::{Kind, Wire};

/// Reads one payload into a default `union`, or only checks it if there is none.
struct Plain<'a, 'b, U> {
    tag: u16,
    payload: Input<'a>,
    budget: &'b mut Budget,
    union: Option<&'b mut U>,
}

impl<U: Union> CaseVisitor<U> for Plain<'_, '_, U> {
    type Output = Result<()>;

    #[inline(never)]
    fn case<T: Codec<U::Wire>>(self, variant: impl Variant<U, T::Owned>) -> Result<()> {
        if is_absent::<T, U>(self.payload) {
            return Ok(());
        }
        let Some(union) = self.union else { return T::check(self.payload, self.budget).map(drop) };
        spend_default::<T, U::Wire>(self.payload, self.budget)?;
        T::read_into(self.payload, self.budget, select::<U, T>(variant, union)).map(drop)
    }

    fn nil(self, make: fn() -> U) -> Result<()> {
        // A newer schema may have given the case a message.
        if self.payload.table(U::Wire::ID, Kind::Message)?.field_count() > 0 {
            return self.unknown();
        }
        self.budget.can_enter(self.payload.offset())?;
        if let Some(union) = self.union {
            apart::<U, _>(|| *union = make());
        }
        Ok(())
    }

    fn unknown(self) -> Result<()> {
        read_unknown(self.tag, self.payload, self.budget, self.union).map(drop)
    }
}

/// Checks the payload of an unknown case, puts it in `union` if there is one, and gives its start.
#[inline(never)]
fn read_unknown<U: Union>(
    tag: u16,
    payload: Input<'_>,
    budget: &mut Budget,
    union: Option<&mut U>,
) -> Result<usize> {
    let start = raw::check::<U::Wire>(payload, budget)?;
    let Some(union) = union else { return Ok(start) };
    let (bytes, offset) = (payload.tail(start), payload.offset());
    match union.as_unknown() {
        Some(held) => held.put_checked(tag, bytes, budget, offset)?,
        None => {
            let case = UnknownCase::from_checked(tag, bytes, budget, offset)?;
            apart::<U, _>(|| *union = U::from_unknown(case));
        }
    }
    Ok(start)
}

/// What goes into a box is made on the stack first, so that gets a frame of its own.
#[inline(always)]
fn select<U: Union, T: Codec<U::Wire>>(
    variant: impl Variant<U, T::Owned>,
    union: &mut U,
) -> &mut T::Owned {
    #[inline(never)]
    fn select_boxed<U, P>(variant: impl Variant<U, P>, union: &mut U) -> &mut P {
        variant.select(union)
    }

    if T::BOXED_BYTES.is_some() { select_boxed(variant, union) } else { variant.select(union) }
}

/// Decodes the `payload` of the case `tag` into a default `union`.
#[cfg(feature = "serde")]
pub(crate) fn read_payload<U: Union>(
    tag: u16,
    payload: &[u8],
    budget: &mut Budget,
    union: &mut U,
) -> Result<()> {
    U::visit_case(tag, Plain { tag, payload: Input::new(payload), budget, union: Some(union) })
        .map_err(|error| in_case::<U>(error, tag))
}

/// Decodes into `union` if there is one, and else only checks.
pub fn read_union<U: Union>(
    input: Input<'_>,
    budget: &mut Budget,
    union: Option<&mut U>,
) -> Result<usize> {
    let table = input.table(U::Wire::ID, Kind::Message)?;
    budget.enter(table.offset())?;
    if let Some((tag, payload)) = only_case::<U>(&table)? {
        let read = U::visit_case(tag, Plain { tag, payload, budget, union });
        read.map_err(|error| in_case::<U>(error, tag))?;
    }
    budget.leave();
    Ok(table.start)
}

/// What the quick pass made of a payload.
enum Verdict {
    Taken,
    Refused,
    /// It has not been looked into, and is left to the plain pass.
    Unusual,
}

impl Verdict {
    #[inline(always)]
    fn of(start: Option<usize>) -> Self {
        if start.is_some() { Self::Taken } else { Self::Refused }
    }

    #[inline(always)]
    fn of_nil<W: Wire>(payload: Input<'_>, budget: &Budget) -> Self {
        match payload.try_table(W::ID, Kind::Message) {
            Some(table) if table.field_count() == 0 && budget.has_level() => Self::Taken,
            _ => Self::Unusual,
        }
    }
}

struct Accept<'a, 'b> {
    payload: Input<'a>,
    budget: &'b mut Budget,
}

impl<U: Union> CaseVisitor<U> for Accept<'_, '_> {
    type Output = Verdict;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn case<T: Codec<U::Wire>>(self, _: impl Variant<U, T::Owned>) -> Verdict {
        if is_absent::<T, U>(self.payload) {
            return Verdict::Unusual;
        }
        Verdict::of(accept_any::<T, U::Wire>(self.payload, self.budget))
    }

    #[inline]
    fn nil(self, _: fn() -> U) -> Verdict {
        Verdict::of_nil::<U::Wire>(self.payload, self.budget)
    }

    #[inline(always)]
    fn unknown(self) -> Verdict {
        Verdict::Unusual
    }
}

struct Refill<'a, 'b, U> {
    tag: u16,
    payload: Input<'a>,
    budget: &'b mut Budget,
    union: &'b mut U,
}

impl<U: Union> CaseVisitor<U> for Refill<'_, '_, U> {
    type Output = Verdict;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn case<T: Codec<U::Wire>>(self, variant: impl Variant<U, T::Owned>) -> Verdict {
        if is_absent::<T, U>(self.payload) {
            return Verdict::Unusual;
        }
        if let Some(bytes) = T::BOXED_BYTES
            && self.budget.try_spend_block::<u8>(bytes).is_none()
        {
            return Verdict::Refused;
        }
        let place = select::<U, T>(variant, self.union);
        Verdict::of(refill_any::<T, U::Wire>(self.payload, self.budget, place))
    }

    #[inline]
    fn nil(self, make: fn() -> U) -> Verdict {
        let table = self.payload.try_table(U::Wire::ID, Kind::Message);
        if table.is_some_and(|table| table.field_count() > 0) {
            return self.unknown();
        }
        apart::<U, _>(|| *self.union = make());
        Verdict::of_nil::<U::Wire>(self.payload, self.budget)
    }

    #[inline]
    fn unknown(self) -> Verdict {
        let Self { tag, payload, budget, union } = self;
        Verdict::of(as_quick_step(payload, budget, |budget| {
            read_unknown(tag, payload, budget, Some(union))
        }))
    }
}

/// Gives `take` the case of a union in its usual form. Returns where that begins if it is taken.
#[inline(always)]
fn quickly<W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
    take: impl FnOnce(u16, Input<'_>, &mut Budget) -> Verdict,
) -> (Verdict, usize) {
    if let Some(table) = input.try_table(W::ID, Kind::Message)
        && let Some((tag, end)) = table.only_field()
        && let Some(payload) = table.try_child(end)
    {
        if budget.try_enter().is_none() {
            return (Verdict::Refused, 0);
        }
        let verdict = take(tag, payload, budget);
        budget.leave();
        return (verdict, table.start);
    }
    (Verdict::Unusual, 0)
}

#[inline]
pub fn accept_union<U: Union>(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
    let Input { bytes, floor } = input;
    let taken = quickly::<U::Wire>(
        input,
        budget,
        #[inline(always)]
        |tag, payload, budget| U::visit_case(tag, Accept { payload, budget }),
    );
    match taken {
        (Verdict::Taken, start) => Some(start),
        (Verdict::Refused, _) => None,
        (Verdict::Unusual, _) => accept_plainly::<U, U::Wire>(bytes, floor, budget),
    }
}

#[inline]
pub fn refill_union<U: Union>(
    input: Input<'_>,
    budget: &mut Budget,
    union: &mut U,
) -> Option<usize> {
    let Input { bytes, floor } = input;
    let taken = quickly::<U::Wire>(
        input,
        budget,
        #[inline(always)]
        |tag, payload, budget| U::visit_case(tag, Refill { tag, payload, budget, union }),
    );
    match taken {
        (Verdict::Taken, start) => Some(start),
        (Verdict::Refused, _) => None,
        (Verdict::Unusual, _) => refill_plainly::<U, U::Wire>(bytes, floor, budget, union),
    }
}
