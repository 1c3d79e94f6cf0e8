//! What a newtype and a user's own type have in common.

#![allow(missing_docs)]

use crate::Type;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use crate::spec::codec::Codec;
use crate::spec::input::Input;
use crate::spec::wire::Wire;

/// A type that has the bytes of another.
pub trait Wrapper: Type {
    type Base: Type;
    const MAY_REFUSE: bool = false;

    /// Checks no rule. Only a user's own type can refuse.
    fn wrap(base: <Self::Base as Type>::Owned) -> Result<Self::Owned>;
}

/// A `Copy` type is its own view.
#[inline(always)]
pub fn view_copy<T: Codec<W>, W: Wire>(input: Input<'_>) -> Result<T::Owned> {
    T::read(input, &mut Budget::new(Limits::DEFAULT)).map(|(value, _)| value)
}

#[inline(always)]
pub fn view_absent_copy<T: Type>() -> Result<T::Owned> {
    T::check_absent().map(|()| T::initial())
}
