//! Numbers, text and bytes.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt::Display;

use base64::Engine;
use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize, Serializer};

use super::atom::{Atom, AtomVisitor, Refusal};
use super::json_form;
use crate::layout::Character;
use crate::{Bytes, Uuid};

pub(super) fn integer<T: TryFrom<i128>>(atom: &Atom<'_>) -> Result<T, Refusal> {
    let number = match *atom {
        Atom::Integer(number) => number,
        Atom::Text(text) => text.parse().map_err(|_| None)?,
        Atom::Float(number) if number.abs() >= i64::MAX as f64 => {
            return Err(does_not_fit::<T>(format_args!("{number:e}")));
        }
        Atom::Float(_) => return Err(None),
    };
    T::try_from(number).map_err(|_| does_not_fit::<T>(number))
}

fn does_not_fit<T>(number: impl Display) -> Refusal {
    Some(alloc::format!("{number} does not fit {}", type_name::<T>()))
}

macro_rules! integers {
    ($($ty:ty),+) => {$(
        json_form! {
            $ty,
            |value, serializer| value.serialize(serializer),
            |deserializer| AtomVisitor("an integer", integer::<$ty>).read(deserializer)
        }
    )+};
}

integers!(i8, i16, i32, i64, u8, u16, u32, u64);

const FLOAT: &str = r#"a number, "NaN", "Infinity" or "-Infinity""#;

fn float64(atom: &Atom<'_>) -> Result<f64, Refusal> {
    match *atom {
        Atom::Integer(number) => Ok(number as f64),
        Atom::Float(number) => Ok(number),
        Atom::Text("NaN") => Ok(f64::NAN),
        Atom::Text("Infinity") => Ok(f64::INFINITY),
        Atom::Text("-Infinity") => Ok(f64::NEG_INFINITY),
        Atom::Text(_) => Err(None),
    }
}

fn float32(atom: &Atom<'_>) -> Result<f32, Refusal> {
    const DROPPED_BITS: u64 = (1 << 29) - 1;
    if let Atom::Integer(number) = *atom {
        // By way of `f64` it would be rounded twice.
        return Ok(number as f32);
    }
    let wide = float64(atom)?;
    // Halfway between two `f32`, only the decimal digits can say which is nearer.
    let is_halfway = wide.to_bits() & DROPPED_BITS == DROPPED_BITS / 2 + 1;
    let from_digits = is_halfway.then(|| alloc::format!("{wide:e}").parse().ok());
    match from_digits.flatten().unwrap_or(wide as f32) {
        narrow if narrow.is_infinite() && wide.is_finite() => {
            Err(does_not_fit::<f32>(format_args!("{wide:e}")))
        }
        narrow => Ok(narrow),
    }
}

fn serialize_float<S: Serializer>(
    value: impl Serialize + Into<f64> + Copy,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match value.into() {
        f64::INFINITY => serializer.serialize_str("Infinity"),
        f64::NEG_INFINITY => serializer.serialize_str("-Infinity"),
        wide if wide.is_nan() => serializer.serialize_str("NaN"),
        _ => value.serialize(serializer),
    }
}

fn text<'t>(atom: &Atom<'t>) -> Result<&'t str, Refusal> {
    if let Atom::Text(text) = atom { Ok(text) } else { Err(None) }
}

fn base64(atom: &Atom<'_>) -> Result<Vec<u8>, Refusal> {
    STANDARD
        .decode(text(atom)?)
        .map_err(|error| Some(alloc::format!("the string is not Base64: {error}")))
}

fn hex<const N: usize>(atom: &Atom<'_>) -> Result<[u8; N], Refusal> {
    let mut bytes = [0; N];
    hex::decode_to_slice(text(atom)?, &mut bytes)
        .map_err(|_| Some(alloc::format!("expected {} hex digits", 2 * N)))?;
    Ok(bytes)
}

fn uuid(atom: &Atom<'_>) -> Result<Uuid, Refusal> {
    Uuid::try_parse(text(atom)?).map_err(|_| None)
}

fn character(atom: &Atom<'_>) -> Result<Character, Refusal> {
    match atom {
        Atom::Text(text) => text.parse().ok().and_then(Character::from_char).ok_or(None),
        number => integer(number).map(Character),
    }
}

json_form! {
    f32,
    |value, serializer| serialize_float(*value, serializer),
    |from| AtomVisitor(FLOAT, float32).read(from)
}

json_form! {
    f64,
    |value, serializer| serialize_float(*value, serializer),
    |from| AtomVisitor(FLOAT, float64).read(from)
}

json_form! { bool, |value, to| value.serialize(to), |from| Deserialize::deserialize(from) }
json_form! { (), |value, to| value.serialize(to), |from| Deserialize::deserialize(from) }
json_form! { String, |value, to| value.serialize(to), |from| Deserialize::deserialize(from) }

pub fn serialize_bytes<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&Base64Display::new(bytes, &STANDARD))
}

json_form! {
    Bytes,
    |value, serializer| serialize_bytes(value, serializer),
    |from| AtomVisitor("a Base64 string", base64).read(from)
}

json_form! {
    Uuid,
    |value, serializer| serializer.collect_str(value),
    |from| AtomVisitor("a UUID", uuid).read(from)
}

json_form! {
    Character,
    |value, serializer| match value.to_char() {
        Some(c) => serializer.serialize_str(&c.to_string()),
        None => serializer.serialize_u16(value.0),
    },
    |from| AtomVisitor("one character up to U+FFFF, or its number", character).read(from)
}

macro_rules! bins {
    ($($len:literal),+) => {$(
        json_form! {
            [u8; $len],
            |value, serializer| serializer.serialize_str(&hex::encode(value)),
            |from| AtomVisitor("a string of hex digits", hex::<$len>).read(from)
        }
    )+};
}

bins!(2, 4, 8, 16, 24, 32);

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
