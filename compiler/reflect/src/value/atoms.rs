//! Between scalars and values.

use specc_ir::{Integer, Scalar};
use specc_runtime::layout::{self, BigDecimal, Character};
use specc_runtime::{Limits, Timestamp};

use super::tree::{Record, Value};
use crate::atom::Atom;
use crate::error::{Error, Result};
use crate::leaf_seed::leaf_of_text;
use crate::model::{Form, Model, Shape};
use crate::walk::Leaf;

pub const UNRECOGNIZED: &str = "unrecognized";
const NANOS_PER_MILLI: u32 = 1_000_000;

pub fn of_leaf(leaf: &Leaf<'_>) -> Value {
    match leaf {
        Leaf::Atom(atom) => of_atom(atom),
        Leaf::Member(_, Some(name)) => Value::from(*name),
        Leaf::Member(atom, None) => Record::new().with(UNRECOGNIZED, of_atom(atom)).into(),
        Leaf::Absent => Value::Null,
    }
}

fn of_atom(atom: &Atom<'_>) -> Value {
    match atom {
        Atom::Unit => Value::Null,
        Atom::Bool(value) => Value::Bool(*value),
        Atom::Integer(number, _) => Value::Integer(*number),
        Atom::Float32(number) => Value::Float32(*number),
        Atom::Float64(number) => Value::Float64(*number),
        Atom::String(text) => Value::String(text.to_string()),
        Atom::Bytes(bytes) => Value::Bytes(bytes.to_vec()),
        Atom::Bin(bytes) => Value::Bytes(bytes.clone()),
        Atom::Uuid(id) => Value::Uuid(*id),
        Atom::Timestamp(time) => Value::Timestamp(*time),
        Atom::TimestampTz(time) => Value::TimestampTz(*time),
        Atom::Milliseconds(layout::Timestamp { millis }) => Value::Timestamp(Timestamp {
            seconds: millis.div_euclid(1000),
            nanos: millis.rem_euclid(1000) as u32 * NANOS_PER_MILLI,
        }),
        Atom::Character(character) => match character.to_char() {
            Some(c) => Value::String(c.into()),
            None => character.0.into(),
        },
        Atom::BigDecimal(number) => Value::BigDecimal(number.clone()),
        Atom::BigInteger(number) => Value::BigInteger(number.clone()),
    }
}

/// The scalar or enum of `shape` that `value` stands for.
pub fn to_atom<'v>(
    model: &Model,
    shape: &Shape,
    value: &'v Value,
    limits: Limits,
) -> Result<Atom<'v>> {
    let (scalar, is_enum) = (model.scalar_of(shape), matches!(shape.form, Form::Enum(_)));
    let plain = match value {
        Value::String(text) if is_enum || !matches!(scalar, Scalar::String | Scalar::Bytes) => {
            return leaf_of_text(model, shape, text, limits);
        }
        Value::Record(record) if is_enum && record.len() == 1 => {
            record.get(UNRECOGNIZED).unwrap_or(value)
        }
        _ => value,
    };
    let atom = convert(scalar, plain)?;
    if model.lacks_ordinal(shape, &atom) {
        return Err(Error::mismatch("the enum has no member with this ordinal"));
    }
    Ok(atom)
}

fn convert(scalar: Scalar, value: &Value) -> Result<Atom<'_>> {
    Ok(match (scalar, value) {
        (Scalar::Unit, Value::Null) => Atom::Unit,
        (Scalar::Bool, Value::Bool(value)) => Atom::Bool(*value),
        (Scalar::Integer(integer), Value::Integer(number)) => {
            Atom::Integer(fitting(*number, integer)?, integer)
        }
        (Scalar::Float32, Value::Float32(number)) => Atom::Float32(*number),
        (Scalar::Float32, Value::Float64(number)) => Atom::Float32(narrowed(*number)?),
        (Scalar::Float32, Value::Integer(number)) => Atom::Float32(*number as f32),
        (Scalar::Float64, Value::Float64(number)) => Atom::Float64(*number),
        (Scalar::Float64, Value::Float32(number)) => Atom::Float64((*number).into()),
        (Scalar::Float64, Value::Integer(number)) => Atom::Float64(*number as f64),
        (Scalar::String, Value::String(text)) => Atom::String(text.into()),
        (Scalar::Bytes, Value::Bytes(bytes)) => Atom::Bytes(bytes.into()),
        (Scalar::Bin(len), Value::Bytes(bytes)) if bytes.len() == len => Atom::Bin(bytes.clone()),
        (Scalar::Bin(len), Value::Bytes(bytes)) => {
            return Err(Error::mismatch(format_args!(
                "expected {len} bytes, found {}",
                bytes.len()
            )));
        }
        (Scalar::Uuid, Value::Uuid(id)) => Atom::Uuid(*id),
        (Scalar::Timestamp, Value::Timestamp(time)) => Atom::Timestamp(*time),
        (Scalar::TimestampTz, Value::TimestampTz(time)) => Atom::TimestampTz(*time),
        (Scalar::TimestampTz, Value::Timestamp(time)) => Atom::TimestampTz((*time).into()),
        (Scalar::Milliseconds, Value::Timestamp(time)) => Atom::Milliseconds(milliseconds(*time)?),
        (Scalar::Character, Value::Integer(unit)) => {
            Atom::Character(Character(fitting(*unit, Integer::U16)? as u16))
        }
        (Scalar::BigInteger, Value::BigInteger(number)) => Atom::BigInteger(number.clone()),
        (Scalar::BigInteger, Value::Integer(number)) => Atom::BigInteger((*number).into()),
        (Scalar::BigDecimal, Value::BigDecimal(number)) => Atom::BigDecimal(number.clone()),
        (Scalar::BigDecimal, Value::Integer(number)) => {
            Atom::BigDecimal(BigDecimal::from(*number).into())
        }
        (Scalar::Unknown, _) => {
            return Err(Error::mismatch("this primitive has no known encoding"));
        }
        _ => return Err(unexpected(of_atom(&Atom::zero(scalar)).described(), value)),
    })
}

pub fn unexpected(expected: &str, found: &Value) -> Error {
    Error::mismatch(format_args!("expected {expected}, found {}", found.described()))
}

fn fitting(number: i128, integer: Integer) -> Result<i128> {
    if integer.range().contains(&number) {
        return Ok(number);
    }
    let sign = if integer.is_signed() { 'i' } else { 'u' };
    Err(Error::mismatch(format_args!("{number} does not fit {sign}{}", integer.bits())))
}

fn narrowed(wide: f64) -> Result<f32> {
    let narrow = wide as f32;
    if narrow.is_infinite() && wide.is_finite() {
        return Err(Error::mismatch(format_args!("{wide:e} does not fit f32")));
    }
    Ok(narrow)
}

fn milliseconds(time: Timestamp) -> Result<layout::Timestamp> {
    let millis = i128::from(time.seconds) * 1000 + i128::from(time.nanos / NANOS_PER_MILLI);
    match i64::try_from(millis) {
        Ok(millis) if time.nanos.is_multiple_of(NANOS_PER_MILLI) => {
            Ok(layout::Timestamp { millis })
        }
        _ => Err(Error::mismatch("a Layout timestamp is whole milliseconds that fit i64")),
    }
}
