//! What every Spec type can do.

#![allow(missing_docs)]

use super::input::{Input, Read};
use super::wire::Wire;
use crate::error::{Error, Result, error};
use crate::in_place::{apart, replace_default, reset};
use crate::limits::Budget;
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

    /// Whether it is a list whose elements are not [flat](Self::IS_FLAT).
    #[doc(hidden)]
    const IS_DEEP_LIST: bool = false;

    /// Whether it has a [`WIDTH`](Self::WIDTH), in which every byte that is no code or length may be
    /// anything, and no length is zero.
    #[doc(hidden)]
    const TAKES_ANY_CONTENT: bool = false;

    /// The bytes that [`put_short`](Self::put_short) may touch, if it is flat and can be short.
    #[doc(hidden)]
    const SHORT_ROOM: Option<usize> = Self::WIDTH;

    /// The same, for a list too. As one constant, that of a list of itself would need its own value.
    #[doc(hidden)]
    const FIELD_ROOM: Option<usize> = Self::SHORT_ROOM;

    /// The size of the box that its default allocates, if it has one.
    #[doc(hidden)]
    const BOXED_BYTES: Option<usize> = None;

    #[doc(hidden)]
    fn absent<'a>() -> Self::View<'a>;

    /// [`absent`](Self::absent), under the type's rules. The error has no offset yet.
    #[doc(hidden)]
    #[inline(always)]
    fn view_absent<'a>() -> Result<Self::View<'a>> {
        Ok(Self::absent())
    }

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
                if Self::IS_RULED {
                    // Its default may own memory.
                    *value = read;
                } else {
                    replace_default(value, read);
                }
                Ok(start)
            },
        )
    }

    /// Checks all that `read` does, and returns where the value begins.
    #[doc(hidden)]
    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize>;

    /// `check`, for the quick pass. `None` leaves the case to `check`.
    #[doc(hidden)]
    #[inline(always)]
    fn accept(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
        accept_plainly::<Self, W>(input.bytes, input.floor, budget)
    }

    /// `read_into`, for the quick pass. It takes any value, and uses the memory that that holds.
    #[doc(hidden)]
    #[inline(always)]
    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Option<usize> {
        refill_plainly::<Self, W>(input.bytes, input.floor, budget, value)
    }

    /// [`accept_any`], in the one loop over a list's elements. A message is inlined only there.
    #[doc(hidden)]
    #[inline(always)]
    fn accept_element(input: Input<'_>, budget: &mut Budget) -> Option<()> {
        accept_any::<Self, W>(input, budget).map(drop)
    }

    /// [`refill_any`], in the one loop over a list's elements.
    #[doc(hidden)]
    #[inline(always)]
    fn refill_element(
        input: Input<'_>,
        budget: &mut Budget,
        value: &mut Self::Owned,
    ) -> Option<()> {
        refill_any::<Self, W>(input, budget, value).map(drop)
    }

    /// Makes `value` the default, and keeps what memory it can.
    #[doc(hidden)]
    #[inline(always)]
    fn clear(value: &mut Self::Owned) {
        reset(value);
    }

    #[doc(hidden)]
    fn arg(value: &Self::Owned) -> Self::Arg<'_>;

    #[doc(hidden)]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize;

    /// Whether the value fits the [`FIELD_ROOM`](Self::FIELD_ROOM), if there is one, and breaks no rule.
    #[doc(hidden)]
    #[inline(always)]
    fn is_short(_value: &Self::Owned) -> bool {
        true
    }

    /// Puts what `write` would at the front of `out`, and returns its length. The value is short.
    #[doc(hidden)]
    #[inline(always)]
    fn put_short(value: &Self::Owned, out: &mut [u8]) -> usize {
        let width = Self::WIDTH.unwrap_or(0);
        Self::store(value, &mut out[..width]);
        width
    }

    /// Whether `write` gives a nil.
    #[doc(hidden)]
    #[inline(always)]
    fn is_nil(_value: &Self::Arg<'_>) -> bool {
        false
    }

    /// Writes what an absent value reads as, if it [has defaults](Type::HAS_DEFAULTS).
    #[doc(hidden)]
    fn write_defaults(buffer: &mut WriteBuffer, at: usize) -> usize {
        Self::write(Self::arg(&Self::initial()), buffer, at)
    }

    /// `write`, in the one loop over a list's elements. A message is inlined only there.
    #[doc(hidden)]
    #[inline(always)]
    fn write_element(value: &Self::Owned, buffer: &mut WriteBuffer, at: usize) -> usize {
        Self::write(Self::arg(value), buffer, at)
    }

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

    /// `load` with no look at codes or lengths, if it [takes any content](Self::TAKES_ANY_CONTENT).
    #[doc(hidden)]
    #[inline(always)]
    fn load_content(_bytes: &[u8]) -> Self::Owned {
        Self::Owned::default()
    }

    /// `store`, where the codes and lengths are in place already.
    #[doc(hidden)]
    #[inline(always)]
    fn store_content(value: &Self::Owned, out: &mut [u8]) {
        Self::store(value, out);
    }
}

/// A map key, in the form that decides its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order<'a> {
    Number(i128),
    Bytes(&'a [u8]),
}

/// A type that can be a map's key.
pub trait Key<W: Wire>: Codec<W> + Type<Owned: Ord> {
    /// Whether its owned form is a user's, which may sort otherwise than its bytes do.
    const HAS_OWN_ORDER: bool = false;

    fn stored_order(input: Input<'_>) -> Result<Order<'_>>;

    fn order<'k>(key: &'k Self::Arg<'_>) -> Order<'k>;
}

/// [`Codec::read`] for a type that has its own [`Codec::read_into`].
#[inline(always)]
pub fn read_in_place<T: Codec<W>, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
) -> Read<T::Owned> {
    spend_default::<T, W>(input, budget)?;
    let mut value = T::Owned::default();
    T::read_into(input, budget, &mut value).map(|start| (value, start))
}

/// [`Codec::accept`], in any form.
#[inline(always)]
pub(crate) fn accept_any<T: Codec<W> + ?Sized, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
) -> Option<usize> {
    match T::accept(input, budget) {
        Some(start) => Some(start),
        None => accept_plainly::<T, W>(input.bytes, input.floor, budget),
    }
}

/// [`Codec::refill`], in any form.
#[inline(always)]
pub(crate) fn refill_any<T: Codec<W> + ?Sized, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
    value: &mut T::Owned,
) -> Option<usize> {
    match T::refill(input, budget, value) {
        Some(start) => Some(start),
        None => refill_plainly::<T, W>(input.bytes, input.floor, budget, value),
    }
}

// The two functions below take an `Input` in pieces, which travel in registers. One with no room is
// a field that is out of order, which is no error, and so must not allocate one.

#[cold]
#[inline(never)]
pub(super) fn accept_plainly<T: Codec<W> + ?Sized, W: Wire>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
) -> Option<usize> {
    if bytes.len() <= floor || budget.is_given_up() {
        return None;
    }
    T::check(Input { bytes, floor }, budget).inspect_err(|_| budget.give_up()).ok()
}

#[cold]
#[inline(never)]
pub(super) fn refill_plainly<T: Codec<W> + ?Sized, W: Wire>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
    value: &mut T::Owned,
) -> Option<usize> {
    if bytes.len() <= floor || budget.is_given_up() {
        return None;
    }
    reset(value);
    T::read_into(Input { bytes, floor }, budget, value).inspect_err(|_| budget.give_up()).ok()
}

/// Runs plain code that is as quick as any as a step of the quick pass.
#[inline(always)]
pub(super) fn as_quick_step(
    input: Input<'_>,
    budget: &mut Budget,
    plainly: impl FnOnce(&mut Budget) -> Result<usize>,
) -> Option<usize> {
    if input.end() <= input.floor || budget.is_given_up() {
        return None;
    }
    plainly(budget).inspect_err(|_| budget.give_up()).ok()
}

/// Writes what a reader's `as_bytes` gave. An absent or nil value's reader has no bytes.
pub(super) fn write_copied<T: Codec<W>, W: Wire>(
    bytes: &[u8],
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    if !bytes.is_empty() {
        return T::write_encoded(bytes, buffer, at);
    }
    match T::check_absent() {
        Ok(()) => T::write(T::arg(&T::initial()), buffer, at),
        Err(error) => buffer.fail(at, error),
    }
}

/// Counts what a default `T` that is about to be made allocates.
#[inline(always)]
pub(super) fn spend_default<T: Codec<W>, W: Wire>(
    input: Input<'_>,
    budget: &mut Budget,
) -> Result<()> {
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
