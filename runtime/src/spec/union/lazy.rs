//! The payload of a case that the reader of its union cannot hold itself.

use core::fmt;
use core::marker::PhantomData;

use crate::debug::debug_reader;
use crate::error::Result;
use crate::limits::Limits;
use crate::spec::codec::Codec;
use crate::spec::input::Input;
use crate::spec::passes::{decode_part, verify_part};
use crate::spec::wire::OnWire;
use crate::traits::Reader;

/// A case that is itself a union or a string enum, and has not been read yet.
///
/// A reader that held another union's could have no end, and a string enum is not `Copy`.
pub struct Lazy<'a, T> {
    input: Input<'a>,
    ty: PhantomData<fn() -> T>,
}

impl<'a, T: OnWire + Codec<T::Wire>> Lazy<'a, T> {
    #[inline]
    pub(super) fn new(input: Input<'a>) -> Self {
        Self { input, ty: PhantomData }
    }

    /// Reads it, as the getter of a field would.
    #[inline]
    pub fn get(&self) -> Result<T::View<'a>> {
        T::view(self.input)
    }
}

impl<T: OnWire + Codec<T::Wire>> Reader for Lazy<'_, T> {
    type Owned = T::Owned;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        verify_part::<T, T::Wire>(self.input, limits, |budget| {
            T::check(self.input, budget).map(drop)
        })
    }

    fn decode_with(&self, limits: Limits) -> Result<T::Owned> {
        decode_part::<T, T::Wire>(self.input, limits, |budget, value| {
            T::read_into(self.input, budget, value).map(drop)
        })
    }
}

impl<T> Clone for Lazy<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Lazy<'_, T> {}

impl<T: OnWire + Codec<T::Wire>> fmt::Debug for Lazy<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_reader(self, f)
    }
}
