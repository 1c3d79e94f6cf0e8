//! Big numbers. Converting one to or from text takes quadratic time, so its size is limited there.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::BigInt;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::atom::{Atom, AtomVisitor, Refusal};
use super::bytes::{Blob, read_bytes};
use super::context::{Level, Options, Reading, Tally};
use super::form::Json;
use super::number::{Spelling, integer_of_float};
use crate::{Error, Limit, Limits};

fn too_large(limits: Limits) -> Error {
    let limit = limits.number_bytes;
    Error::past_limit(
        Limit::NumberBytes,
        0,
        format_args!("the number is larger than the size limit of {limit} bytes"),
    )
}

fn is_small(number: &BigInt, limits: Limits) -> bool {
    number.bits() / 8 < limits.number_bytes as u64
        || number.to_signed_bytes_be().len() <= limits.number_bytes
}

pub fn check_size(number: &BigInt, limits: Limits) -> Result<(), String> {
    if is_small(number, limits) { Ok(()) } else { Err(too_large(limits).message().into()) }
}

pub fn integer_text(number: &BigInt, limits: Limits) -> Result<String, String> {
    check_size(number, limits)?;
    Ok(number.to_string())
}

/// The text of Java's `BigDecimal.toString`, which keeps the scale and never pads far with zeros.
pub fn decimal_text(number: &BigDecimal, limits: Limits) -> Result<String, String> {
    let (unscaled, scale) = number.as_bigint_and_scale();
    let text = integer_text(&unscaled, limits)?;
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let exponent = digits.len() as i128 - 1 - i128::from(scale);
    Ok(match usize::try_from(scale) {
        Ok(0) => text,
        Ok(scale) if exponent >= -6 => {
            let (whole, fraction) = digits.split_at(digits.len().saturating_sub(scale));
            format!("{sign}{whole:0>1}.{}{fraction}", "0".repeat(scale - fraction.len()))
        }
        _ => {
            let (first, rest) = digits.split_at(1);
            format!("{sign}{first}{}{rest}E{exponent:+}", if rest.is_empty() { "" } else { "." })
        }
    })
}

/// The integer that is `digits` and then `zeros`, or `None` if that passes the limit.
fn integer_of_digits(
    is_negative: bool,
    digits: &str,
    zeros: u64,
    limits: Limits,
) -> Option<BigInt> {
    const MOST_DIGITS_PER_BYTE: u64 = 3;
    let len = digits.trim_start_matches('0').len() as u64 + zeros;
    if len / MOST_DIGITS_PER_BYTE > limits.number_bytes as u64 {
        return None;
    }
    let unsigned = digits.parse::<BigInt>().ok()? * BigInt::from(10).pow(zeros.try_into().ok()?);
    let number = if is_negative { -unsigned } else { unsigned };
    is_small(&number, limits).then_some(number)
}

/// `None` is a number that passes the limit.
fn integer(atom: &Atom<'_>, limits: Limits) -> Result<Option<BigInt>, Refusal> {
    /// A few bytes of exponent must not cost what thousands of digits do.
    const MOST_UNWRITTEN_ZEROS: u64 = 308;
    let text = match *atom {
        Atom::Integer(number) => return Ok(Some(number.into())),
        Atom::Float(number) => return Ok(Some(integer_of_float(number)?.into())),
        Atom::Digits(text) | Atom::Text(text) => text,
    };
    let spelling = Spelling::parse(text)?;
    let (digits, zeros) = spelling.integer_digits()?;
    if zeros > text.len() as u64 + MOST_UNWRITTEN_ZEROS {
        return Err(Refusal::Because("the exponent is too large; write the zeros out".into()));
    }
    Ok(integer_of_digits(spelling.is_negative, &digits, zeros, limits))
}

/// `None` is a number that passes the limit.
fn decimal(atom: &Atom<'_>, limits: Limits) -> Result<Option<BigDecimal>, Refusal> {
    let text = match *atom {
        Atom::Integer(number) => return Ok(Some(number.into())),
        // Its scale is lost, and its digits may be.
        Atom::Float(_) => return Err(Refusal::Unexpected),
        Atom::Digits(text) | Atom::Text(text) => text,
    };
    let Spelling { is_negative, whole, fraction, exponent } = Spelling::parse(text)?;
    let scale = fraction.len() as i64 - exponent;
    if i32::try_from(scale).is_err() {
        return Err(Refusal::Because(format!("the scale {scale} does not fit 32 bits")));
    }
    let unscaled = integer_of_digits(is_negative, &[whole, fraction].concat(), 0, limits);
    Ok(unscaled.map(|unscaled| BigDecimal::new(unscaled, scale)))
}

fn read_text<'de, T, D: Deserializer<'de>>(
    from: D,
    reading: Reading<'_>,
    expecting: &'static str,
    parse: fn(&Atom<'_>, Limits) -> Result<Option<T>, Refusal>,
) -> Result<T, D::Error> {
    let limits = reading.limits();
    match AtomVisitor(expecting, |atom: &Atom<'_>| parse(atom, limits)).read(from)? {
        Some(number) => Ok(number),
        None => Err(reading.refuse(&too_large(limits))),
    }
}

fn read_document<'de, T: Json, D: Deserializer<'de>>(
    from: D,
    limits: Limits,
) -> Result<T::Owned, D::Error> {
    let mut number = T::Owned::default();
    T::read(&mut number, from, Reading::new(&Tally::new(limits), Options::NONE))?;
    Ok(number)
}

pub fn deserialize_integer<'de, D: Deserializer<'de>>(
    from: D,
    limits: Limits,
) -> Result<BigInt, D::Error> {
    read_document::<BigInt, D>(from, limits)
}

pub fn deserialize_decimal<'de, D: Deserializer<'de>>(
    from: D,
    limits: Limits,
) -> Result<BigDecimal, D::Error> {
    read_document::<BigDecimal, D>(from, limits)
}

impl<K> Json<K> for BigInt {
    fn write<S: Serializer>(value: &Self, to: S, level: Level) -> Result<S::Ok, S::Error> {
        if level.is_compact() {
            return to.serialize_bytes(&value.to_signed_bytes_be());
        }
        to.serialize_str(&integer_text(value, Limits::DEFAULT).map_err(S::Error::custom)?)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        *place = if reading.is_compact() {
            Self::from_signed_bytes_be(&read_bytes(from)?)
        } else {
            read_text(from, reading, "an integer in a string", integer)?
        };
        Ok(())
    }
}

impl<K> Json<K> for BigDecimal {
    fn write<S: Serializer>(value: &Self, to: S, level: Level) -> Result<S::Ok, S::Error> {
        if level.is_compact() {
            let (unscaled, scale) = value.as_bigint_and_scale();
            return (Blob(unscaled.to_signed_bytes_be()), scale).serialize(to);
        }
        to.serialize_str(&decimal_text(value, Limits::DEFAULT).map_err(S::Error::custom)?)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        *place = if reading.is_compact() {
            let (unscaled, scale): (Blob<Vec<u8>>, i64) = Deserialize::deserialize(from)?;
            Self::new(BigInt::from_signed_bytes_be(&unscaled.0), scale)
        } else {
            read_text(from, reading, "a decimal in a string, such as \"1.50\"", decimal)?
        };
        Ok(())
    }
}
