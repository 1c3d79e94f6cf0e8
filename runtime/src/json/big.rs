//! Big numbers as text. Converting takes quadratic time, so their size is limited.

use alloc::format;
use alloc::string::{String, ToString};

use bigdecimal::BigDecimal;
use bigdecimal::num_bigint::BigInt;
use serde::Deserializer;
use serde::ser::Error as _;

use super::atom::{Atom, AtomVisitor, Refusal};
use super::json_form;
use crate::Limits;

fn too_large(limits: Limits) -> String {
    format!("the number is larger than the size limit of {} bytes", limits.number_bytes)
}

pub fn check_size(number: &BigInt, limits: Limits) -> Result<(), String> {
    let is_small = number.bits() / 8 < limits.number_bytes as u64
        || number.to_signed_bytes_be().len() <= limits.number_bytes;
    if is_small { Ok(()) } else { Err(too_large(limits)) }
}

pub fn integer_text(number: &BigInt, limits: Limits) -> Result<String, String> {
    check_size(number, limits).map(|()| number.to_string())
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

fn parse_integer(text: &str, limits: Limits) -> Result<BigInt, Refusal> {
    const MOST_DIGITS_PER_BYTE: usize = 3;
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(None);
    }
    if digits.trim_start_matches('0').len() / MOST_DIGITS_PER_BYTE > limits.number_bytes {
        return Err(Some(too_large(limits)));
    }
    let number = text.parse().map_err(|_| None)?;
    check_size(&number, limits)?;
    Ok(number)
}

fn parse_decimal(text: &str, limits: Limits) -> Result<BigDecimal, Refusal> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if fraction.starts_with(['-', '+']) {
        return Err(None);
    }
    let scale = fraction.len() as i128 - i128::from(exponent.parse::<i64>().map_err(|_| None)?);
    let scale =
        i32::try_from(scale).map_err(|_| format!("the scale {scale} does not fit 32 bits"))?;
    Ok(BigDecimal::new(parse_integer(&format!("{whole}{fraction}"), limits)?, scale.into()))
}

fn deserialize<'de, D: Deserializer<'de>, T: From<i128>>(
    deserializer: D,
    expecting: &'static str,
    parse: impl FnOnce(&str) -> Result<T, Refusal>,
) -> Result<T, D::Error> {
    let read = |atom: &Atom<'_>| match *atom {
        Atom::Integer(number) => Ok(number.into()),
        Atom::Text(text) => parse(text),
        // Its digits may already be lost.
        Atom::Float(_) => Err(None),
    };
    AtomVisitor(expecting, read).read(deserializer)
}

pub fn deserialize_integer<'de, D: Deserializer<'de>>(
    deserializer: D,
    limits: Limits,
) -> Result<BigInt, D::Error> {
    deserialize(deserializer, "an integer in a string", |text| parse_integer(text, limits))
}

pub fn deserialize_decimal<'de, D: Deserializer<'de>>(
    deserializer: D,
    limits: Limits,
) -> Result<BigDecimal, D::Error> {
    deserialize(deserializer, "a decimal in a string, such as \"1.50\"", |text| {
        parse_decimal(text, limits)
    })
}

json_form! {
    BigInt,
    |value, serializer| serializer.serialize_str(&integer_text(value, Limits::DEFAULT).map_err(S::Error::custom)?),
    |from| deserialize_integer(from, Limits::DEFAULT)
}

json_form! {
    BigDecimal,
    |value, serializer| serializer.serialize_str(&decimal_text(value, Limits::DEFAULT).map_err(S::Error::custom)?),
    |from| deserialize_decimal(from, Limits::DEFAULT)
}
