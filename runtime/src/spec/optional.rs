//! `*T`, and the box around a message that leads back to its own type.

use super::codec::{Codec, read_in_place, spend_default};
use super::input::{Input, Read};
use super::output;
use super::wire::{Kind, Wire};
use crate::WriteBuffer;
use crate::error::Result;
use crate::hint::usually;
use crate::in_place::{is_small_and_plain, some_box, some_default};
use crate::limits::Budget;
use crate::marker::Boxed;

#[inline(always)]
fn some<T: Codec<W>, W: Wire>(value: &mut Option<T::Owned>) -> &mut T::Owned {
    match (value, T::BOXED_BYTES) {
        (Some(held), _) => held,
        (value, Some(_)) => some_box(value),
        (value, None) => some_default(value),
    }
}

#[inline(always)]
fn is_not_nil<W: Wire>(input: Input<'_>) -> bool {
    !W::ID.has(Kind::Nil) || input.bytes.last() != Some(&W::ID.code(Kind::Nil))
}

#[inline(always)]
fn nil_start(input: Input<'_>) -> Option<usize> {
    (input.end() > input.floor).then(|| input.offset())
}

impl<T: Codec<W>, W: Wire> Codec<W> for Option<T> {
    type View<'a> = Option<T::View<'a>>;
    type Arg<'a> = Option<T::Arg<'a>>;
    const IS_FLAT: bool = T::IS_FLAT;
    const IS_DEEP_LIST: bool = T::IS_DEEP_LIST;
    const SHORT_ROOM: Option<usize> = T::SHORT_ROOM;
    const FIELD_ROOM: Option<usize> = T::FIELD_ROOM;

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        None
    }

    #[inline(always)]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        if input.is_nil(W::ID) { Ok(None) } else { T::view(input).map(Some) }
    }

    #[inline(always)]
    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self::Owned> {
        read_in_place::<Self, W>(input, budget)
    }

    #[inline(always)]
    fn read_into(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Result<usize> {
        if input.is_nil(W::ID) {
            return Ok(input.offset());
        }
        spend_default::<T, W>(input, budget)?;
        T::read_into(input, budget, some::<T, W>(value))
    }

    #[inline]
    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        if input.is_nil(W::ID) { Ok(input.offset()) } else { T::check(input, budget) }
    }

    #[inline(always)]
    fn accept(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
        if usually(is_not_nil::<W>(input)) { T::accept(input, budget) } else { nil_start(input) }
    }

    #[inline(always)]
    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Option<usize> {
        if !usually(is_not_nil::<W>(input)) {
            Self::clear(value);
            return nil_start(input);
        }
        if is_small_and_plain::<T::Owned>() {
            // This spares a branch on what it was.
            return T::refill(input, budget, some_default(value));
        }
        if let Some(bytes) = T::BOXED_BYTES {
            // A field that is out of order comes here twice, but only once with room.
            (input.end() > input.floor).then_some(())?;
            budget.try_spend_block::<u8>(bytes)?;
        }
        T::refill(input, budget, some::<T, W>(value))
    }

    #[inline(always)]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        value.as_ref().map(T::arg)
    }

    #[inline(always)]
    fn is_nil(value: &Self::Arg<'_>) -> bool {
        value.is_none()
    }

    #[inline(always)]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        match value {
            Some(value) => T::write(value, buffer, at),
            None => output::nil(W::ID, buffer, at),
        }
    }

    #[inline(always)]
    fn is_short(value: &Self::Owned) -> bool {
        value.as_ref().is_some_and(T::is_short)
    }

    #[inline(always)]
    fn put_short(value: &Self::Owned, out: &mut [u8]) -> usize {
        match value {
            Some(value) => T::put_short(value, out),
            None => 0,
        }
    }

    fn write_encoded(bytes: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
        match bytes {
            [_] if Input::new(bytes).is_nil(W::ID) => buffer.put(at, bytes),
            _ => T::write_encoded(bytes, buffer, at),
        }
    }
}

impl<T: Codec<W>, W: Wire> Codec<W> for Boxed<T> {
    type View<'a> = T::View<'a>;
    type Arg<'a> = T::Arg<'a>;
    const BOXED_BYTES: Option<usize> = Some(size_of::<T::Owned>());

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        T::absent()
    }

    #[inline]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        T::view(input)
    }

    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self::Owned> {
        read_in_place::<Self, W>(input, budget)
    }

    fn read_into(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Result<usize> {
        T::read_into(input, budget, value)
    }

    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        T::check(input, budget)
    }

    fn accept(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
        T::accept(input, budget)
    }

    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Option<usize> {
        T::refill(input, budget, value)
    }

    fn clear(value: &mut Self::Owned) {
        T::clear(value);
    }

    #[inline]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        T::arg(value)
    }

    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        T::write(value, buffer, at)
    }
}
