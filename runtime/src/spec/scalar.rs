//! The built-in types that hold no other.

use alloc::string::String;
use alloc::vec::Vec;
use core::convert::identity;
use core::fmt::Display;

use super::codec::{Codec, Key, Order};
use super::input::{Input, Read};
use super::output;
use super::quick::value::try_fixed;
use super::quick::{number, text};
use super::varint::{unzigzag, zigzag};
use super::wire::{Kind, Wire, WireId};
use crate::buffer::SHORT;
use crate::error::{Error, Result, error};
use crate::limits::Budget;
use crate::{Bytes, Uuid, WriteBuffer};

/// Implements [`Codec`] for a `Copy` type, which is its own view and argument.
macro_rules! by_value {
    (
        $ty:ty,
        read |$input:ident| $read:expr,
        write |$value:ident, $buffer:ident, $at:ident| $write:expr,
        quick |$quick_input:ident| $quick:expr
        $(, $more:item)*
    ) => {
        impl<W: Wire> Codec<W> for $ty {
            type View<'a> = Self;
            type Arg<'a> = Self;
            const IS_FLAT: bool = true;

            #[inline(always)]
            fn absent<'a>() -> Self::View<'a> {
                Self::default()
            }

            #[inline(always)]
            fn view($input: Input<'_>) -> Result<Self> {
                $read.map(|(value, _)| value)
            }

            #[inline(always)]
            fn read($input: Input<'_>, _: &mut Budget) -> Read<Self> {
                $read
            }

            #[inline(always)]
            fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
                <Self as Codec<W>>::read(input, budget).map(|(_, start)| start)
            }

            #[inline(always)]
            fn accept($quick_input: Input<'_>, _: &mut Budget) -> Option<usize> {
                let (_, start): (Self, usize) = $quick?;
                Some(start)
            }

            #[inline(always)]
            fn refill($quick_input: Input<'_>, _: &mut Budget, value: &mut Self) -> Option<usize> {
                let start;
                (*value, start) = $quick?;
                Some(start)
            }

            #[inline(always)]
            fn arg(value: &Self) -> Self {
                *value
            }

            #[inline(always)]
            fn write($value: Self, $buffer: &mut WriteBuffer, $at: usize) -> usize {
                $write
            }

            $($more)*
        }
    };
}
pub(super) use by_value;

/// A type that is some bytes and a code.
macro_rules! fixed {
    ($ty:ty, $len:expr, $kind:expr, $from:expr, $to:expr, |$input:ident| $read:expr) => {
        by_value! {
            $ty,
            read |$input| $read,
            write |value, buffer, at| output::fixed(W::ID, buffer, at, $kind, &$to(value)),
            quick |input| try_fixed::<Self, W>(input),
            const WIDTH: Option<usize> = if W::ID.has($kind) { Some($len + 1) } else { None };,
            #[inline(always)]
            fn load(bytes: &[u8]) -> Option<Self> {
                Input::new(bytes).try_fixed(W::ID, $kind).map(|(content, _)| $from(*content))
            },
            #[inline(always)]
            fn store(value: &Self, out: &mut [u8]) {
                <Self as Codec<W>>::store_content(value, out);
                out[$len] = W::ID.code($kind);
            },
            const TAKES_ANY_CONTENT: bool = W::ID.has($kind);,
            #[inline(always)]
            fn load_content(bytes: &[u8]) -> Self {
                $from(bytes.first_chunk().copied().unwrap_or_default())
            },
            #[inline(always)]
            fn store_content(value: &Self, out: &mut [u8]) {
                out[..$len].copy_from_slice(&$to(*value));
            }
        }
    };
    ($ty:ty, $len:expr, $kind:expr, $from:expr, $to:expr) => {
        fixed! {
            $ty, $len, $kind, $from, $to,
            |input| input.fixed(W::ID, $kind).map(|(content, start)| ($from(*content), start))
        }
    };
}

macro_rules! varint {
    ($($ty:ty: $kind:ident, $stored:ty, $from_varint:expr, $to_varint:expr;)+) => {$(
        by_value! {
            $ty,
            read |input| input.varint(W::ID, Kind::$kind).and_then(|(number, start)| {
                let number = $from_varint(number);
                match <$ty>::try_from(number) {
                    Ok(value) => Ok((value, start)),
                    Err(_) => Err(out_of_range(input.offset(), number, Kind::$kind)),
                }
            }),
            write |value, buffer, at| output::number(W::ID, buffer, at, Kind::$kind, $to_varint(value.into())),
            quick |input| match number::varint(input, W::ID, Kind::$kind) {
                Some((number, start)) if number <= <$stored>::MAX.into() => Some(($from_varint(number) as $ty, start)),
                _ => None,
            },
            const SHORT_ROOM: Option<usize> = Some(output::number_room(W::ID, Kind::$kind));,
            #[inline(always)]
            fn put_short(&value: &Self, out: &mut [u8]) -> usize {
                output::put_number(W::ID, out, Kind::$kind, $to_varint(value.into()))
            }
        }
    )+};
}

varint! {
    i16: Int16, u16, unzigzag, zigzag;
    i32: Int32, u32, unzigzag, zigzag;
    i64: Int64, u64, unzigzag, zigzag;
    u16: Uint16, u16, identity::<u64>, identity::<u64>;
    u32: Uint32, u32, identity::<u64>, identity::<u64>;
    u64: Uint64, u64, identity::<u64>, identity::<u64>;
}

fixed!(u8, 1, Kind::Byte, u8::from_be_bytes, u8::to_be_bytes);
fixed!(i8, 1, Kind::Byte, i8::from_be_bytes, i8::to_be_bytes);
fixed!(Uuid, 16, Kind::Bin128, Uuid::from_bytes, Uuid::into_bytes);
fixed!([u8; 8], 8, Kind::Bin64, identity, identity);
fixed!([u8; 16], 16, Kind::Bin128, identity, identity);
fixed!([u8; 24], 24, Kind::Bin192, identity, identity);
fixed!([u8; 32], 32, Kind::Bin256, identity, identity);
fixed!(f32, 4, Kind::Float32, f32::from_be_bytes, f32::to_be_bytes, |input| read_f32(input, W::ID));
fixed!(f64, 8, Kind::Float64, f64::from_be_bytes, f64::to_be_bytes, |input| read_f64(input, W::ID));

by_value! {
    bool,
    read |input| input.boolean(W::ID),
    write |value, buffer, at| buffer.put(at, &[W::ID.code(Kind::Bool) + u8::from(!value)]),
    quick |input| input.try_boolean(W::ID),
    const WIDTH: Option<usize> = Some(1);,
    #[inline(always)]
    fn load(bytes: &[u8]) -> Option<Self> {
        let truth = W::ID.code(Kind::Bool);
        (bytes[0].wrapping_sub(truth) < 2).then_some(bytes[0] == truth)
    },
    #[inline(always)]
    fn store(value: &Self, out: &mut [u8]) {
        out[0] = W::ID.code(Kind::Bool) + u8::from(!value);
    }
}

by_value! {
    (),
    read |input| input.or_nil(W::ID, Kind::Nil, ()),
    write |_unit, buffer, at| output::nil(W::ID, buffer, at),
    quick |input| input.is_nil(W::ID).then(|| ((), input.offset()))
}

#[cold]
#[inline(never)]
fn out_of_range(offset: usize, number: impl Display, kind: Kind) -> Error {
    error!(OutOfRange, offset, "{number} does not fit {kind}")
}

#[inline(always)]
fn read_f32(input: Input<'_>, wire: WireId) -> Read<f32> {
    #[cold]
    fn narrowed(input: Input<'_>, wire: WireId) -> Read<f32> {
        let Some((bits, start)) = input.try_fixed(wire, Kind::Float64) else {
            return input.or_nil(wire, Kind::Float32, 0.0);
        };
        let wide = f64::from_be_bytes(*bits);
        match wide as f32 {
            narrow if narrow.is_infinite() && wide.is_finite() => {
                Err(out_of_range(input.offset(), format_args!("{wide:e}"), Kind::Float32))
            }
            narrow => Ok((narrow, start)),
        }
    }
    match input.try_fixed(wire, Kind::Float32) {
        Some((bits, start)) => Ok((f32::from_be_bytes(*bits), start)),
        None => narrowed(input, wire),
    }
}

#[inline(always)]
fn read_f64(input: Input<'_>, wire: WireId) -> Read<f64> {
    #[cold]
    fn widened(input: Input<'_>, wire: WireId) -> Read<f64> {
        match input.try_fixed(wire, Kind::Float32) {
            Some((bits, start)) => Ok((f32::from_be_bytes(*bits).into(), start)),
            None => input.or_nil(wire, Kind::Float64, 0.0),
        }
    }
    match input.try_fixed(wire, Kind::Float64) {
        Some((bits, start)) => Ok((f64::from_be_bytes(*bits), start)),
        None => widened(input, wire),
    }
}

macro_rules! borrowed {
    ($($ty:ty: $owned:ty, $slice:ty, $read:ident, $kind:ident, $accept:ident, $refill:ident;)+) => {$(
        impl<W: Wire> Codec<W> for $ty {
            type View<'a> = &'a $slice;
            type Arg<'a> = &'a $slice;
            const IS_FLAT: bool = true;
            const SHORT_ROOM: Option<usize> = Some(output::SIZED_ROOM);

            #[inline(always)]
            fn absent<'a>() -> Self::View<'a> {
                Default::default()
            }

            #[inline(always)]
            fn view(input: Input<'_>) -> Result<&$slice> {
                input.$read(W::ID).map(|(content, _)| content)
            }

            #[inline(always)]
            fn read(input: Input<'_>, budget: &mut Budget) -> Read<$owned> {
                let (content, start) = input.$read(W::ID)?;
                budget.spend_copy(content.as_ref(), input.offset())?;
                Ok((content.into(), start))
            }

            #[inline(always)]
            fn check(input: Input<'_>, _: &mut Budget) -> Result<usize> {
                input.$read(W::ID).map(|(_, start)| start)
            }

            #[inline(always)]
            fn accept(input: Input<'_>, _: &mut Budget) -> Option<usize> {
                text::$accept(input, W::ID)
            }

            #[inline(always)]
            fn refill(input: Input<'_>, budget: &mut Budget, value: &mut $owned) -> Option<usize> {
                text::$refill::<W>(input, budget, value)
            }

            #[inline(always)]
            fn clear(value: &mut $owned) {
                value.clear();
            }

            #[inline(always)]
            fn arg(value: &$owned) -> &$slice {
                value
            }

            #[inline(always)]
            fn write(value: &$slice, buffer: &mut WriteBuffer, at: usize) -> usize {
                output::sized(W::ID, buffer, at, Kind::$kind, value.as_ref())
            }

            #[inline(always)]
            fn is_short(value: &$owned) -> bool {
                value.len() <= SHORT
            }

            #[inline(always)]
            fn put_short(value: &$owned, out: &mut [u8]) -> usize {
                output::put_sized(W::ID, out, Kind::$kind, value.as_ref())
            }
        }
    )+};
}

borrowed! {
    String: String, str, string, String, accept_string, refill_string;
    Bytes: Vec<u8>, [u8], byte_string, Bytes, accept_bytes, refill_bytes;
}

macro_rules! key {
    ($($ty:ty),+ => |$input:ident| $stored:expr, |$key:ident| $order:expr) => {$(
        impl<W: Wire> Key<W> for $ty {
            #[inline]
            fn stored_order($input: Input<'_>) -> Result<Order<'_>> {
                $stored
            }

            #[inline]
            fn order<'k>($key: &'k Self::Arg<'_>) -> Order<'k> {
                $order
            }
        }
    )+};
}

key!(i8, i16, i32, i64, u8, u16, u32, u64 =>
    |input| Ok(Order::Number(<Self as Codec<W>>::view(input)?.into())),
    |key| Order::Number((*key).into()));
key!(String => |input| Ok(Order::Bytes(input.string(W::ID)?.0.as_bytes())), |key| Order::Bytes(key.as_bytes()));
key!(Uuid => |input| <[u8; 16] as Key<W>>::stored_order(input), |key| Order::Bytes(key.as_bytes()));
key!([u8; 8], [u8; 16], [u8; 24], [u8; 32] =>
    |input| {
        let content: &Self = input.fixed(W::ID, Kind::of_bin(size_of::<Self>()))?.0;
        Ok(Order::Bytes(content))
    },
    |key| Order::Bytes(key));
