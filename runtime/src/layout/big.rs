//! `BigInteger` and `BigDecimal`.

use bigdecimal::num_bigint::BigInt;
use bigdecimal::{BigDecimal, Zero};

use super::Wire;
use crate::error::{Error, Limit, Result, error};
use crate::limits::{Budget, Limits, Purpose};
use crate::packed::Codec;
use crate::packed::codec::{Size, write_count};
use crate::packed::cursor::Cursor;
use crate::{Bytes, WriteBuffer};

crate::marker::own_type!(BigInt => |value| value.is_zero());
crate::marker::own_type!(BigDecimal => |value| value.is_zero() && value.fractional_digit_count() == 0);

/// A `BigInteger` that is still in its bytes.
#[derive(Clone, Copy, Debug)]
pub struct BigIntegerReader<'a>(&'a [u8]);

impl<'a> BigIntegerReader<'a> {
    /// The number in two's complement, most significant byte first.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// Builds the number.
    pub fn value(&self) -> BigInt {
        BigInt::from_signed_bytes_be(self.0)
    }

    fn take(cursor: &mut Cursor<'a>, len: usize) -> Result<Self> {
        match len {
            0 => Err(error!(
                Malformed,
                cursor.offset(),
                "the number has no bytes, but even zero takes one"
            )),
            _ => cursor.take(len).map(Self),
        }
    }

    fn open<W: Wire>(cursor: &mut Cursor<'a>) -> Result<Self> {
        let len = cursor.length::<W>()?;
        Self::take(cursor, len)
    }
}

/// A `BigDecimal` that is still in its bytes: `unscaled × 10^−scale`.
#[derive(Clone, Copy, Debug)]
pub struct BigDecimalReader<'a> {
    unscaled: BigIntegerReader<'a>,
    scale: i32,
}

impl<'a> BigDecimalReader<'a> {
    /// The digits, as an integer.
    pub fn unscaled(&self) -> BigIntegerReader<'a> {
        self.unscaled
    }

    /// How many of the digits follow the point. It may be negative.
    pub fn scale(&self) -> i32 {
        self.scale
    }

    /// Builds the number.
    pub fn value(&self) -> BigDecimal {
        BigDecimal::new(self.unscaled.value(), self.scale.into())
    }

    fn open<W: Wire>(cursor: &mut Cursor<'a>) -> Result<Self> {
        let (scale, len);
        if W::SCALE_FIRST {
            (scale, len) = (*cursor.array()?, cursor.length::<W>()?);
        } else {
            (len, scale) = (cursor.length::<W>()?, *cursor.array()?);
        }
        Ok(Self {
            unscaled: BigIntegerReader::take(cursor, len)?,
            scale: i32::from_be_bytes(scale),
        })
    }
}

/// Counts a number of `len` bytes that is about to be built.
fn spend_number(len: usize, budget: &mut Budget, offset: usize) -> Result<()> {
    let Limits { number_bytes, purpose, .. } = budget.limits();
    if purpose == Purpose::Text && len > number_bytes {
        return Err(Error::past_limit(
            Limit::NumberBytes,
            offset,
            format_args!("the number is larger than the size limit of {number_bytes} bytes"),
        ));
    }
    // Its bytes are copied twice on their way into the digits.
    budget.spend_block::<[u8; 3]>(len, offset)
}

fn write_integer<W: Wire>(value: &BigInt, buffer: &mut WriteBuffer, at: usize) -> usize {
    <Bytes as Codec<W>>::write(&value.to_signed_bytes_be(), buffer, at)
}

fn write_decimal<W: Wire>(value: &BigDecimal, buffer: &mut WriteBuffer, at: usize) -> usize {
    let (unscaled, scale) = value.as_bigint_and_scale();
    let Ok(scale) = i32::try_from(scale) else {
        return buffer.fail(at, error!(OutOfRange, at, "the scale {scale} does not fit 32 bits"));
    };
    let (length_at, scale_at) = if W::SCALE_FIRST { (at + 4, at) } else { (at, at + 4) };
    let unscaled = unscaled.to_signed_bytes_be();
    write_count::<W>(unscaled.len(), 1, buffer, length_at);
    buffer.put(scale_at, &scale.to_be_bytes());
    buffer.put(at + 8, &unscaled)
}

macro_rules! big_number {
    ($ty:ty, $reader:ident, $least:literal, $zero:expr, $write:ident) => {
        impl<W: Wire> Codec<W> for $ty {
            type View<'a> = $reader<'a>;
            type Arg<'a> = &'a Self;
            const SIZE: Size = Size::at_least($least);

            fn absent<'a>() -> Self::View<'a> {
                $zero
            }

            fn view(mut cursor: Cursor<'_>) -> Result<Self::View<'_>> {
                $reader::open::<W>(&mut cursor)
            }

            fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self> {
                let offset = cursor.offset();
                let reader = $reader::open::<W>(cursor)?;
                spend_number(cursor.offset() - offset - ($least - 1), budget, offset)?;
                Ok(reader.value())
            }

            fn check(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<()> {
                $reader::open::<W>(cursor).map(drop)
            }

            fn arg(value: &Self) -> &Self {
                value
            }

            fn write(value: &Self, buffer: &mut WriteBuffer, at: usize) -> usize {
                $write::<W>(value, buffer, at)
            }
        }
    };
}

big_number!(BigInt, BigIntegerReader, 5, BigIntegerReader(&[0]), write_integer);
big_number!(
    BigDecimal,
    BigDecimalReader,
    9,
    BigDecimalReader { unscaled: BigIntegerReader(&[0]), scale: 0 },
    write_decimal
);
