//! Enums, which are read as their base.

#![allow(missing_docs)]

use super::text::string;
use crate::Type;
use crate::limits::Budget;
use crate::spec::codec::{Codec, Key, Order};
use crate::spec::input::Input;
use crate::spec::wire::Wire;

#[inline(always)]
pub fn refill_number_enum<B: Codec<W>, E: From<B::Owned>, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
    value: &mut E,
) -> Option<usize> {
    let mut number = B::Owned::default();
    let start = B::refill(input, budget, &mut number)?;
    *value = number.into();
    Some(start)
}

/// Only a string that is no member, and that `value` does not hold already, is copied.
pub fn refill_string_enum<E, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
    value: &mut E,
) -> Option<usize>
where
    E: Key<W> + Type<Owned = E> + for<'a> From<&'a str>,
{
    let (text, start) = string(input, W::ID)?;
    budget.try_spend_copy(text.as_bytes())?;
    if E::order(&E::arg(value)) != Order::Bytes(text.as_bytes()) {
        *value = text.into();
    }
    Some(start)
}
