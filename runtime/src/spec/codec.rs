//! What every Spec type can do, and the types that wrap another.

#![allow(missing_docs)]

use super::input::{Input, Read};
use super::output;
use super::sections::MAX_LEN;
use super::wire::Wire;
use crate::error::{Error, Result, error};
use crate::in_place::{apart, replace_default, some_box, some_default};
use crate::limits::{Budget, Limits};
use crate::marker::Boxed;
use crate::{Type, WriteBuffer};

/// A schema type that the wire `W` can carry. Only the runtime and generated code implement it.
pub trait Codec<W: Wire>: Type {
    /// What a getter returns: `&str` for `String`, a reader for a message.
    type View<'a>;
    /// What a setter takes: `&str` for `String`, a reference for a message.
    type Arg<'a>;

    /// The encoded size, where every value has the same one.
    #[doc(hidden)]
    const WIDTH: Option<usize> = None;

    /// Whether it is sure to take nothing from the depth limit.
    #[doc(hidden)]
    const IS_FLAT: bool = Self::WIDTH.is_some();

    /// The size of the box that its default allocates, if it has one.
    #[doc(hidden)]
    const BOXED_BYTES: Option<usize> = None;

    #[doc(hidden)]
    fn absent<'a>() -> Self::View<'a>;

    #[doc(hidden)]
    fn view(input: Input<'_>) -> Result<Self::View<'_>>;

    #[doc(hidden)]
    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self::Owned>;

    /// Like `read`, into a default value. A large one is built where it will stay, and never moved.
    #[doc(hidden)]
    #[inline(always)]
    fn read_into(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Result<usize> {
        apart::<Self::Owned, _>(
            #[cfg_attr(not(debug_assertions), inline(always))]
            || {
                let (read, start) = Self::read(input, budget)?;
                replace_default(value, read);
                Ok(start)
            },
        )
    }

    /// Checks all that `read` does, and returns where the value begins.
    #[doc(hidden)]
    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize>;

    #[doc(hidden)]
    fn arg(value: &Self::Owned) -> Self::Arg<'_>;

    #[doc(hidden)]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize;

    /// Writes what a reader's `as_bytes` gave, once it has been checked.
    #[doc(hidden)]
    fn write_encoded(bytes: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
        let mut budget = buffer.budget;
        match Self::check(Input::new(bytes), &mut budget).and_then(nothing_before) {
            Ok(()) => {
                buffer.budget = budget;
                buffer.put(at, bytes)
            }
            Err(error) => buffer.fail(at, error),
        }
    }

    /// Matches exactly [`WIDTH`](Self::WIDTH) bytes. `None` leaves the case to `read`.
    #[doc(hidden)]
    #[inline(always)]
    fn load(_bytes: &[u8]) -> Option<Self::Owned> {
        None
    }

    /// Fills exactly [`WIDTH`](Self::WIDTH) bytes.
    #[doc(hidden)]
    #[inline(always)]
    fn store(_value: &Self::Owned, _out: &mut [u8]) {}
}

/// A map key, in the form that decides its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order<'a> {
    Number(i128),
    Bytes(&'a [u8]),
}

/// A type that can be a map's key.
pub trait Key<W: Wire>: Codec<W> + Type<Owned: Ord> {
    fn stored_order(input: Input<'_>) -> Result<Order<'_>>;

    fn order<'k>(key: &'k Self::Arg<'_>) -> Order<'k>;
}

/// [`Codec::read`] for a type that has its own [`Codec::read_into`].
#[inline(always)]
pub(super) fn read_in_place<T: Codec<W>, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
) -> Read<T::Owned> {
    spend_default::<T, W>(input, budget)?;
    let mut value = T::Owned::default();
    T::read_into(input, budget, &mut value).map(|start| (value, start))
}

/// Counts what a default `T` that is about to be made allocates.
#[inline(always)]
fn spend_default<T: Codec<W>, W: Wire>(input: Input<'_>, budget: &mut Budget) -> Result<()> {
    match T::BOXED_BYTES {
        Some(bytes) => budget.spend_block::<u8>(bytes, input.offset()),
        None => Ok(()),
    }
}

#[inline]
pub fn nothing_before(start: usize) -> Result<()> {
    match start {
        0 => Ok(()),
        _ => Err(extra_bytes(start)),
    }
}

#[cold]
pub(super) fn extra_bytes(start: usize) -> Error {
    error!(ExtraBytes, 0, "the value begins at byte {start}, and nothing may come before it")
}

#[inline]
pub fn decode_root<T: Codec<W>, W: Wire>(
    bytes: &[u8],
    limits: Limits,
    name: &str,
) -> Result<T::Owned> {
    let (input, budget) = (Input::new(bytes), &mut Budget::for_input(limits, bytes.len()));
    let mut value = T::Owned::default();
    match T::read_into(input, budget, &mut value) {
        Ok(0) => Ok(value),
        Ok(start) => Err(extra_bytes(start).in_type(name)),
        Err(error) => Err(error.in_type(name)),
    }
}

#[inline]
pub fn encode_root<'b, T: Codec<W>, W: Wire>(
    value: T::Arg<'_>,
    buffer: &'b mut WriteBuffer,
) -> Result<&'b [u8]> {
    buffer.reset();
    let end = T::write(value, buffer, 0);
    finish_root(buffer, end)
}

#[inline]
pub fn encode_after<T: Codec<W>, W: Wire>(
    value: &T::Owned,
    buffer: &mut WriteBuffer,
    start: usize,
) -> Result<usize> {
    buffer.reset();
    let end = T::write(T::arg(value), buffer, start);
    if end - start > MAX_LEN {
        return Err(too_long());
    }
    buffer.finish_after(start, end)
}

#[cold]
fn too_long() -> Error {
    error!(Limit, MAX_LEN, "a Spec value stops at {MAX_LEN} bytes")
}

/// One check here covers every length and offset inside.
#[inline]
pub fn finish_root(buffer: &mut WriteBuffer, end: usize) -> Result<&[u8]> {
    if end > MAX_LEN {
        return Err(too_long());
    }
    buffer.finish(end)
}

impl<T: Codec<W>, W: Wire> Codec<W> for Option<T> {
    type View<'a> = Option<T::View<'a>>;
    type Arg<'a> = Option<T::Arg<'a>>;
    const IS_FLAT: bool = T::IS_FLAT;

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
        let value = match T::BOXED_BYTES {
            Some(_) => some_box(value),
            None => some_default(value),
        };
        T::read_into(input, budget, value)
    }

    #[inline]
    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        if input.is_nil(W::ID) { Ok(input.offset()) } else { T::check(input, budget) }
    }

    #[inline(always)]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        value.as_ref().map(T::arg)
    }

    #[inline(always)]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        match value {
            Some(value) => T::write(value, buffer, at),
            None => output::nil(W::ID, buffer, at),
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

    #[inline]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        T::arg(value)
    }

    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        T::write(value, buffer, at)
    }
}
