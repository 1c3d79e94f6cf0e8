//! A user's own type in the place of a named type.

#![allow(missing_docs)]

use alloc::string::String;
use core::marker::PhantomData;

use super::conversion::{BaseValue, Conversion, Copied, Text};
use super::wrapper::Wrapper;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::spec::array::element::Element;
use crate::spec::codec::{Codec, Key, Order, as_quick_step};
use crate::spec::input::{Input, Read};
use crate::spec::rules::measure::Measured;
use crate::spec::slot::{Slot, Stream};
use crate::spec::wire::{OnWire, Wire};
use crate::{Type, WriteBuffer};

/// The schema type whose owned form the conversion `C` gives. What that says in refusing a value
/// is left out if the type is `REDACTED`.
pub struct Foreign<C, const REDACTED: bool = false>(PhantomData<C>);

impl<C: Conversion, const REDACTED: bool> Foreign<C, REDACTED> {
    /// Refuses what was written at `start..end` if decoding it would be refused. A setter takes the
    /// base, and a type's own `Default` may be no valid value.
    #[inline]
    fn judge(buffer: &mut WriteBuffer, start: usize, end: usize) -> usize {
        if C::MAY_REFUSE && !buffer.has_failed() {
            let mut limits = buffer.budget.limits();
            // Only decoding has a limit on memory.
            limits.expanded_bytes = usize::MAX;
            let written = Input { bytes: &buffer.bytes[..end], floor: start };
            if let Err(error) = C::read(written, &mut Budget::new(limits)) {
                buffer.fail(start, error);
            }
        }
        if REDACTED && buffer.has_failed() {
            buffer.trace(start, end, Error::redacted);
        }
        end
    }

    #[inline(always)]
    fn hide(error: Error) -> Error {
        if REDACTED { error.redacted() } else { error }
    }
}

impl<C: Conversion, const REDACTED: bool> OnWire for Foreign<C, REDACTED> {
    type Wire = C::Wire;
}

impl<C: Conversion, const REDACTED: bool> Wrapper for Foreign<C, REDACTED> {
    type Base = C::Base;
    const MAY_REFUSE: bool = C::MAY_REFUSE;

    #[inline]
    fn wrap(base: BaseValue<C>) -> Result<C::Own> {
        C::from_base(base).map_err(Self::hide)
    }
}

impl<C: Conversion, const REDACTED: bool> Type for Foreign<C, REDACTED> {
    type Owned = C::Own;
    const IS_RULED: bool = true;
    const HAS_DEFAULTS: bool = C::Base::HAS_DEFAULTS;

    /// A zero that the type refuses does not count, so that it is written, and refused there.
    #[inline]
    fn is_zero(value: &C::Own) -> bool {
        C::is_zero(value) && (!C::MAY_REFUSE || Self::check_absent().is_ok())
    }

    #[inline]
    fn check_absent() -> Result<()> {
        C::Base::check_absent()?;
        if C::MAY_REFUSE { Self::wrap(C::Base::initial()).map(drop) } else { Ok(()) }
    }

    /// The user's `Default` need not be zero, which is what an absent value reads as.
    #[inline]
    fn initial() -> C::Own {
        C::from_base(C::Base::initial()).unwrap_or_default()
    }

    #[inline]
    fn initial_bytes() -> usize {
        C::Base::initial_bytes()
    }
}

impl<C: Conversion, const REDACTED: bool> Codec<C::Wire> for Foreign<C, REDACTED> {
    type View<'a> = C::View<'a>;
    type Arg<'a> = C::Arg<'a>;
    const IS_FLAT: bool = C::Base::IS_FLAT;

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        C::absent()
    }

    #[inline]
    fn view_absent<'a>() -> Result<Self::View<'a>> {
        C::view_absent().map_err(Self::hide)
    }

    #[inline]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        C::view(input).map_err(Self::hide)
    }

    #[inline]
    fn read(input: Input<'_>, budget: &mut Budget) -> Read<C::Own> {
        C::read(input, budget).map_err(Self::hide)
    }

    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        if C::MAY_REFUSE {
            return Self::read(input, budget).map(|(_, start)| start);
        }
        C::Base::check(input, budget).map_err(Self::hide)
    }

    #[inline]
    fn accept(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
        if C::MAY_REFUSE {
            return as_quick_step(input, budget, |budget| Self::check(input, budget));
        }
        C::Base::accept(input, budget)
    }

    #[inline]
    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut C::Own) -> Option<usize> {
        as_quick_step(input, budget, |budget| Self::read_into(input, budget, value))
    }

    #[inline]
    fn clear(value: &mut C::Own) {
        *value = Self::initial();
    }

    #[inline]
    fn arg(value: &C::Own) -> Self::Arg<'_> {
        C::arg(value)
    }

    #[inline]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        let end = C::with_base_arg(&value, |base| C::Base::write(base, buffer, at));
        Self::judge(buffer, at, end)
    }

    fn write_defaults(buffer: &mut WriteBuffer, at: usize) -> usize {
        C::Base::write_defaults(buffer, at)
    }

    fn write_encoded(bytes: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
        let end = C::Base::write_encoded(bytes, buffer, at);
        Self::judge(buffer, at, end)
    }
}

impl<C: Conversion<Base: Measured<C::Wire>>, const REDACTED: bool> Measured<C::Wire>
    for Foreign<C, REDACTED>
{
    type Measure = <C::Base as Measured<C::Wire>>::Measure;

    #[inline]
    fn of_input(input: Input<'_>) -> Result<Self::Measure> {
        C::Base::of_input(input)
    }

    #[inline]
    fn of_arg(value: &Self::Arg<'_>) -> Self::Measure {
        C::with_base_arg(value, |base| C::Base::of_arg(&base))
    }
}

impl<C: Conversion<Base: Element<C::Wire>>, const REDACTED: bool> Element<C::Wire>
    for Foreign<C, REDACTED>
{
    const SIZE: usize = C::Base::SIZE;
    const IS_PLAIN: bool = C::Base::IS_PLAIN && !C::MAY_REFUSE;

    /// The bytes have been checked, so the conversion succeeds.
    #[inline]
    fn unpack(bytes: &[u8]) -> C::Own {
        C::from_base(C::Base::unpack(bytes)).unwrap_or_default()
    }

    #[inline]
    fn pack(value: &C::Own, out: &mut [u8]) {
        C::Base::pack(&C::to_base(value), out);
    }

    #[inline]
    fn check_packed(bytes: &[u8]) -> Result<()> {
        C::Base::check_packed(bytes).map_err(Self::hide)?;
        Self::wrap(C::Base::unpack(bytes)).map(drop)
    }
}

impl<C: Conversion<Base: Stream<C::Wire>>, const REDACTED: bool> Stream<C::Wire>
    for Foreign<C, REDACTED>
{
    type Writer<'b> = <C::Base as Stream<C::Wire>>::Writer<'b>;

    #[inline]
    fn open(slot: Slot<'_>) -> Self::Writer<'_> {
        C::Base::open(slot)
    }
}

impl<U: Ord, B, W: Wire, const REDACTED: bool> Key<W> for Foreign<Text<U, B, W>, REDACTED>
where
    Text<U, B, W>: for<'a> Conversion<Wire = W, Own = U, Arg<'a> = &'a str>,
{
    const HAS_OWN_ORDER: bool = true;

    #[inline]
    fn stored_order(input: Input<'_>) -> Result<Order<'_>> {
        <String as Key<W>>::stored_order(input)
    }

    #[inline]
    fn order<'k>(key: &'k Self::Arg<'_>) -> Order<'k> {
        Order::Bytes(key.as_bytes())
    }
}

impl<U: Ord, B: Key<W>, W: Wire, const REDACTED: bool> Key<W> for Foreign<Copied<U, B, W>, REDACTED>
where
    Copied<U, B, W>: Conversion<Wire = W, Own = U, Base = B>,
{
    const HAS_OWN_ORDER: bool = true;

    #[inline]
    fn stored_order(input: Input<'_>) -> Result<Order<'_>> {
        B::stored_order(input).map(detached).map_err(Self::hide)
    }

    #[inline]
    fn order<'k>(key: &'k Self::Arg<'_>) -> Order<'k> {
        Copied::<U, B, W>::with_base_arg(key, |base| detached(B::order(&base)))
    }
}

/// An order that outlives a converted key. The generator allows no such key above 16 bytes.
fn detached(order: Order<'_>) -> Order<'static> {
    match order {
        Order::Number(number) => Order::Number(number),
        Order::Bytes(bytes) => {
            let mut number = 0u128;
            for &byte in bytes {
                number = number << 8 | u128::from(byte);
            }
            Order::Number(number.cast_signed() ^ i128::MIN)
        }
    }
}
