//! A schema type under its annotations.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::annotations::{Annotations, Presence};
use super::bounded_writer::BoundedWriter;
use super::fields::read_absent;
use super::measure::Measured;
use crate::error::{Error, Result};
use crate::limits::{BLOCK_OVERHEAD, Budget, Limits};
use crate::spec::array::element::Element;
use crate::spec::cancel::Collection;
use crate::spec::codec::{Codec, Key, Order};
use crate::spec::input::{Input, Read};
use crate::spec::refusals::missing_required;
use crate::spec::slot::{Slot, Stream};
use crate::spec::wire::Wire;
use crate::{Type, WriteBuffer};

/// The type at the slot `N` of `O`. It has the bytes of its base, and refuses what breaks a rule.
pub struct Ruled<O, const N: usize>(PhantomData<O>);

/// What an absent `T` reads as, for the `Default` of a generated type.
#[inline]
pub fn initial<T: Type>() -> T::Owned {
    T::initial()
}

impl<O: Annotations<N>, const N: usize> Ruled<O, N> {
    const IS_DEFAULT: bool = matches!(O::PRESENCE, Presence::Default(_));

    #[inline(always)]
    pub(crate) fn hide(error: Error) -> Error {
        if O::IS_REDACTED { error.redacted() } else { error }
    }

    /// Checks a value against these annotations, and none of its base's.
    #[inline(always)]
    pub(crate) fn check_arg(value: &<O::Base as Codec<O::Wire>>::Arg<'_>) -> Result<()> {
        if Self::is_missing(value) {
            return Err(missing_required(0));
        }
        O::check_arg(value).map_err(Self::hide)
    }

    #[inline(always)]
    fn is_missing(value: &<O::Base as Codec<O::Wire>>::Arg<'_>) -> bool {
        matches!(O::PRESENCE, Presence::Required) && O::Base::is_nil(value)
    }

    /// Whether `input` is a nil that stands for something other than zero.
    #[inline(always)]
    fn is_absent(input: Input<'_>) -> bool {
        !matches!(O::PRESENCE, Presence::Implicit) && input.is_nil(O::Wire::ID)
    }

    /// Adds the check of its bounds to what its base made of `input`.
    #[inline(always)]
    fn bounded<T>(input: Input<'_>, of_base: Result<T>) -> Result<T> {
        let value = of_base.map_err(Self::hide)?;
        match O::check_input(input) {
            Ok(()) => Ok(value),
            Err(error) => Err(Self::hide(error.moved_to(input.offset()))),
        }
    }

    /// Adds the `verdict` on a value that has been written at `start..end`.
    #[inline(always)]
    fn judge(verdict: Result<()>, buffer: &mut WriteBuffer, start: usize, end: usize) -> usize {
        let end = match verdict {
            Ok(()) => end,
            Err(error) => buffer.fail(start, error).max(end),
        };
        if O::IS_REDACTED && buffer.has_failed() {
            buffer.trace(start, end, Error::redacted);
        }
        end
    }

    /// Checks what has been written at `start..end` as its getter would.
    fn check_written(buffer: &WriteBuffer, start: usize, end: usize) -> Result<()> {
        if buffer.has_failed() {
            return Ok(());
        }
        Self::view(Input { bytes: &buffer.bytes[..end], floor: start }).map(drop)
    }
}

impl<O: Annotations<N>, const N: usize> Type for Ruled<O, N> {
    type Owned = <O::Base as Type>::Owned;
    const ZERO_IS_NIL: bool = O::Base::ZERO_IS_NIL;
    const IS_RULED: bool = true;
    const HAS_DEFAULTS: bool = Self::IS_DEFAULT || O::Base::HAS_DEFAULTS;

    /// A zero that breaks a rule does not count, so that it is written, and refused there.
    #[inline(always)]
    fn is_zero(value: &Self::Owned) -> bool {
        matches!(O::PRESENCE, Presence::Implicit)
            && O::Base::is_zero(value)
            && O::check_zero().is_ok()
    }

    #[inline]
    fn check_absent() -> Result<()> {
        let checked = match O::PRESENCE {
            Presence::Implicit => O::Base::check_absent().and_then(|()| O::check_zero()),
            Presence::Required => Err(missing_required(0)),
            // The compiler has checked its bounds, but a user's type may refuse it.
            Presence::Default(bytes) => {
                O::Base::check(Input::new(bytes), &mut Budget::new(Limits::DEFAULT)).map(drop)
            }
        };
        checked.map_err(Self::hide)
    }

    #[inline]
    fn initial() -> Self::Owned {
        let Presence::Default(bytes) = O::PRESENCE else { return O::Base::initial() };
        match O::Base::read(Input::new(bytes), &mut Budget::new(Limits::DEFAULT)) {
            Ok((value, _)) => value,
            Err(_) => O::Base::initial(),
        }
    }

    #[inline]
    fn initial_bytes() -> usize {
        match O::PRESENCE {
            Presence::Default(bytes) if core::mem::needs_drop::<Self::Owned>() => {
                bytes.len() + BLOCK_OVERHEAD
            }
            _ => O::Base::initial_bytes(),
        }
    }
}

impl<O: Annotations<N>, const N: usize> Codec<O::Wire> for Ruled<O, N> {
    type View<'a> = <O::Base as Codec<O::Wire>>::View<'a>;
    type Arg<'a> = <O::Base as Codec<O::Wire>>::Arg<'a>;
    // It has no `WIDTH`, since what is stored by width is not checked.
    const IS_FLAT: bool = O::Base::IS_FLAT;
    const IS_DEEP_LIST: bool = O::Base::IS_DEEP_LIST;
    const SHORT_ROOM: Option<usize> = O::Base::SHORT_ROOM;
    const FIELD_ROOM: Option<usize> = O::Base::FIELD_ROOM;

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        O::Base::absent()
    }

    #[inline]
    fn view_absent<'a>() -> Result<Self::View<'a>> {
        let view = match O::PRESENCE {
            Presence::Implicit => O::Base::view_absent(),
            Presence::Required => return Err(missing_required(0)),
            Presence::Default(bytes) => {
                return O::Base::view(Input::new(bytes)).map_err(Self::hide);
            }
        };
        view.and_then(|view| O::check_zero().map(|()| view)).map_err(Self::hide)
    }

    #[inline(always)]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        if Self::is_absent(input) {
            return Self::view_absent().map_err(|error| error.moved_to(input.offset()));
        }
        Self::bounded(input, O::Base::view(input))
    }

    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self::Owned> {
        if Self::is_absent(input) {
            read_absent::<Self>(budget).map_err(|error| error.moved_to(input.offset()))?;
            return Ok((Self::initial(), input.offset()));
        }
        Self::bounded(input, O::Base::read(input, budget))
    }

    fn read_into(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Result<usize> {
        // A base would overwrite a default without freeing it.
        if Self::IS_DEFAULT || Self::is_absent(input) {
            let start;
            (*value, start) = Self::read(input, budget)?;
            return Ok(start);
        }
        Self::bounded(input, O::Base::read_into(input, budget, value))
    }

    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        if Self::is_absent(input) {
            let offset = input.offset();
            return Self::check_absent().map(|()| offset).map_err(|error| error.moved_to(offset));
        }
        Self::bounded(input, O::Base::check(input, budget))
    }

    #[inline(always)]
    fn accept(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
        if Self::is_absent(input) {
            return None;
        }
        let start = O::Base::accept(input, budget)?;
        O::check_input(input).is_ok().then_some(start)
    }

    #[inline(always)]
    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Option<usize> {
        if Self::is_absent(input) {
            return None;
        }
        let start = O::Base::refill(input, budget, value)?;
        O::check_input(input).is_ok().then_some(start)
    }

    #[inline(always)]
    fn clear(value: &mut Self::Owned) {
        let Presence::Default(bytes) = O::PRESENCE else { return O::Base::clear(value) };
        if O::Base::refill(Input::new(bytes), &mut Budget::new(Limits::DEFAULT), value).is_none() {
            *value = Self::initial();
        }
    }

    #[inline(always)]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        O::Base::arg(value)
    }

    #[inline(always)]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        if Self::is_missing(&value) {
            return buffer.fail(at, missing_required(at));
        }
        let verdict = O::check_arg(&value);
        let end = O::Base::write(value, buffer, at);
        Self::judge(verdict, buffer, at, end)
    }

    #[inline(always)]
    fn is_short(value: &Self::Owned) -> bool {
        O::Base::is_short(value) && Self::check_arg(&Self::arg(value)).is_ok()
    }

    #[inline(always)]
    fn put_short(value: &Self::Owned, out: &mut [u8]) -> usize {
        O::Base::put_short(value, out)
    }

    fn write_encoded(bytes: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
        let end = O::Base::write_encoded(bytes, buffer, at);
        Self::judge(Self::check_written(buffer, at, end), buffer, at, end)
    }

    #[inline]
    fn write_defaults(buffer: &mut WriteBuffer, at: usize) -> usize {
        match O::PRESENCE {
            Presence::Default(bytes) => buffer.put(at, bytes),
            Presence::Implicit | Presence::Required => O::Base::write_defaults(buffer, at),
        }
    }
}

impl<O: Annotations<N, Base: Key<O::Wire>>, const N: usize> Key<O::Wire> for Ruled<O, N> {
    const HAS_OWN_ORDER: bool = O::Base::HAS_OWN_ORDER;

    #[inline]
    fn stored_order(input: Input<'_>) -> Result<Order<'_>> {
        O::Base::stored_order(input).map_err(Self::hide)
    }

    #[inline]
    fn order<'k>(key: &'k Self::Arg<'_>) -> Order<'k> {
        O::Base::order(key)
    }
}

impl<O: Annotations<N, Base: Measured<O::Wire>>, const N: usize> Measured<O::Wire> for Ruled<O, N> {
    type Measure = <O::Base as Measured<O::Wire>>::Measure;

    #[inline(always)]
    fn of_input(input: Input<'_>) -> Result<Self::Measure> {
        O::Base::of_input(input)
    }

    #[inline(always)]
    fn of_arg(value: &Self::Arg<'_>) -> Self::Measure {
        O::Base::of_arg(value)
    }
}

impl<O: Annotations<N, Base: Element<O::Wire>>, const N: usize> Element<O::Wire> for Ruled<O, N> {
    const SIZE: usize = O::Base::SIZE;
    const IS_PLAIN: bool = false;

    #[inline(always)]
    fn unpack(bytes: &[u8]) -> Self::Owned {
        O::Base::unpack(bytes)
    }

    #[inline(always)]
    fn pack(value: &Self::Owned, out: &mut [u8]) {
        O::Base::pack(value, out);
    }

    #[inline(always)]
    fn check_packed(bytes: &[u8]) -> Result<()> {
        O::Base::check_packed(bytes).map_err(Self::hide)?;
        Self::check_arg(&Self::arg(&Self::unpack(bytes)))
    }
}

/// Generated code opens the base itself where there is no `@len` to check.
impl<O: Annotations<N, Base: Stream<O::Wire>>, const N: usize> Stream<O::Wire> for Ruled<O, N>
where
    for<'b> <O::Base as Stream<O::Wire>>::Writer<'b>: Collection,
{
    type Writer<'b> = BoundedWriter<<O::Base as Stream<O::Wire>>::Writer<'b>>;

    #[inline]
    fn open(slot: Slot<'_>) -> Self::Writer<'_> {
        BoundedWriter::new(O::Base::open(slot), O::check_len)
    }
}
