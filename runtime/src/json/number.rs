//! Integers and floats, in every spelling that says them exactly.

use alloc::format;
use core::any::type_name;
use core::fmt::Display;
use core::str::FromStr;

use serde::{Deserialize, Serialize, Serializer};

use super::atom::{Atom, AtomVisitor, LONGEST_QUOTE, Refusal};
use super::form::leaf;

/// A number as it is written: `-12.50e3`.
pub(super) struct Spelling<'t> {
    pub is_negative: bool,
    pub whole: &'t str,
    pub fraction: &'t str,
    /// It stops far beyond what any type holds.
    pub exponent: i64,
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

impl<'t> Spelling<'t> {
    pub(super) fn parse(text: &'t str) -> Result<Self, Refusal> {
        const FARTHEST: i64 = 1 << 62;
        let (is_negative, unsigned) = split_sign(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (is_tiny, exponent) = split_sign(exponent);
        let has_digits = whole.len() + fraction.len() > 0 && !exponent.is_empty();
        if !has_digits || !is_digits(whole) || !is_digits(fraction) || !is_digits(exponent) {
            return Err(Refusal::Unexpected);
        }
        let exponent = exponent.parse().unwrap_or(FARTHEST).min(FARTHEST);
        Ok(Self {
            is_negative,
            whole,
            fraction,
            exponent: if is_tiny { -exponent } else { exponent },
        })
    }

    /// If it is an integer: its digits with no zeros at either end, and how many zeros follow.
    pub(super) fn integer_digits(&self) -> Result<(alloc::string::String, u64), Refusal> {
        let all = [self.whole, self.fraction].concat();
        let ended = all.trim_end_matches('0');
        let digits = ended.trim_start_matches('0');
        if digits.is_empty() {
            return Ok(("0".into(), 0));
        }
        let zeros = self.exponent + self.whole.len() as i64 - ended.len() as i64;
        match u64::try_from(zeros) {
            Ok(zeros) => Ok((digits.into(), zeros)),
            Err(_) => Err(Refusal::Unexpected),
        }
    }
}

fn does_not_fit<T>(number: impl Display) -> Refusal {
    Refusal::Because(format!("{number} does not fit {}", type_name::<T>()))
}

fn text_does_not_fit<T>(text: &str) -> Refusal {
    does_not_fit::<T>(if text.len() > LONGEST_QUOTE { "the number" } else { text })
}

fn integer_of_text<T>(text: &str) -> Result<i128, Refusal> {
    if let Ok(number) = text.parse() {
        return Ok(number);
    }
    let spelling = Spelling::parse(text)?;
    let (digits, zeros) = spelling.integer_digits()?;
    if let (Ok(digits), Ok(zeros)) = (digits.parse::<i128>(), u32::try_from(zeros))
        && let Some(power) = 10i128.checked_pow(zeros)
        && let Some(number) = digits.checked_mul(power)
    {
        return Ok(if spelling.is_negative { -number } else { number });
    }
    Err(text_does_not_fit::<T>(text))
}

/// From 2⁵³ on, several integers share a float, so the one that was written is lost.
pub(super) fn integer_of_float(number: f64) -> Result<i128, Refusal> {
    const FIRST_SHARED: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    if number.is_finite() && number.abs() >= FIRST_SHARED {
        return Err(Refusal::Because(format!(
            "{number:e} may have lost digits as a float; write it as digits alone, or in a string"
        )));
    }
    let whole = number as i64;
    if whole as f64 == number { Ok(whole.into()) } else { Err(Refusal::Unexpected) }
}

pub(super) fn integer<T: TryFrom<i128>>(atom: &Atom<'_>) -> Result<T, Refusal> {
    let number = match *atom {
        Atom::Integer(number) => number,
        Atom::Digits(text) | Atom::Text(text) => integer_of_text::<T>(text)?,
        Atom::Float(number) if number.is_finite() && T::try_from(number as i128).is_err() => {
            return Err(does_not_fit::<T>(format_args!("{number:?}")));
        }
        Atom::Float(number) => integer_of_float(number)?,
    };
    T::try_from(number).map_err(|_| does_not_fit::<T>(number))
}

const FLOAT: &str = r#"a number, "NaN", "Infinity" or "-Infinity""#;

/// The float that is nearest to the digits.
fn float_of_text<T: FromStr + Into<f64> + Copy>(text: &str) -> Result<T, Refusal> {
    let is_special = matches!(text, "NaN" | "Infinity" | "-Infinity");
    if !is_special {
        Spelling::parse(text)?;
    }
    let number: T = text.parse().map_err(|_| Refusal::Unexpected)?;
    if number.into().is_infinite() && !is_special {
        return Err(text_does_not_fit::<T>(text));
    }
    Ok(number)
}

fn float64(atom: &Atom<'_>) -> Result<f64, Refusal> {
    match *atom {
        Atom::Integer(number) => Ok(number as f64),
        Atom::Float(number) => Ok(number),
        Atom::Digits(text) | Atom::Text(text) => float_of_text(text),
    }
}

fn float32(atom: &Atom<'_>) -> Result<f32, Refusal> {
    const DROPPED_BITS: u64 = (1 << 29) - 1;
    // By way of `f64`, digits would be rounded twice.
    let wide = match *atom {
        Atom::Integer(number) => return Ok(number as f32),
        Atom::Digits(text) | Atom::Text(text) => return float_of_text(text),
        Atom::Float(wide) => wide,
    };
    let mut narrow = wide as f32;
    // Halfway between two `f32`, only the decimal digits can say which is nearer.
    if wide.to_bits() & DROPPED_BITS == DROPPED_BITS / 2 + 1 {
        narrow = format!("{wide:e}").parse().unwrap_or(narrow);
    }
    if narrow.is_infinite() && wide.is_finite() {
        return Err(does_not_fit::<f32>(format_args!("{wide:e}")));
    }
    Ok(narrow)
}

fn write_float<S: Serializer>(
    value: impl Serialize + Into<f64> + Copy,
    to: S,
) -> Result<S::Ok, S::Error> {
    match value.into() {
        f64::INFINITY => to.serialize_str("Infinity"),
        f64::NEG_INFINITY => to.serialize_str("-Infinity"),
        wide if wide.is_nan() => to.serialize_str("NaN"),
        _ => value.serialize(to),
    }
}

macro_rules! integers {
    ($($ty:ty),+) => {$(
        leaf! {
            $ty, |value, to, from|
            text: value.serialize(to), AtomVisitor("an integer", integer::<$ty>).read(from);
            compact: value.serialize(to), Deserialize::deserialize(from);
        }
    )+};
}

integers!(i8, i16, i32, i64, u8, u16, u32, u64);

leaf! {
    f32, |value, to, from|
    text: write_float(*value, to), AtomVisitor(FLOAT, float32).read(from);
    compact: value.serialize(to), Deserialize::deserialize(from);
}

leaf! {
    f64, |value, to, from|
    text: write_float(*value, to), AtomVisitor(FLOAT, float64).read(from);
    compact: value.serialize(to), Deserialize::deserialize(from);
}

#[cfg(test)]
mod tests {
    use super::{Atom, float32};

    #[test]
    fn an_integer_is_rounded_to_the_nearest_f32() {
        let (below, step) = (1i128 << 60, 1 << 37);
        let read = |number| float32(&Atom::Integer(number)).map(|float| float as i128);
        assert_eq!(read(below + step / 2), Ok(below));
        assert_eq!(read(below + step / 2 + 1), Ok(below + step));
    }
}
