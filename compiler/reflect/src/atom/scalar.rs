//! One value that holds no other.

use std::borrow::Cow;

use specc_ir::{Float, Integer, Scalar, Value};
use specc_runtime::__private::spec::Order;
use specc_runtime::layout::{self, BigDecimal, BigInt, Character};
use specc_runtime::{Timestamp, TimestampTz, Uuid};

#[derive(Clone, Debug, PartialEq)]
pub enum Atom<'a> {
    Unit,
    Bool(bool),
    Integer(i128, Integer),
    Float32(f32),
    Float64(f64),
    String(Cow<'a, str>),
    Bytes(Cow<'a, [u8]>),
    Bin(Vec<u8>),
    Uuid(Uuid),
    Timestamp(Timestamp),
    TimestampTz(TimestampTz),
    Milliseconds(layout::Timestamp),
    Character(Character),
    BigDecimal(Box<BigDecimal>),
    BigInteger(BigInt),
}

impl Atom<'_> {
    pub fn zero(scalar: Scalar) -> Self {
        match scalar {
            Scalar::Bool => Self::Bool(false),
            Scalar::Integer(integer) => Self::Integer(0, integer),
            Scalar::Float32 => Self::Float32(0.0),
            Scalar::Float64 => Self::Float64(0.0),
            Scalar::String => Self::String(Cow::Borrowed("")),
            Scalar::Bytes => Self::Bytes(Cow::Borrowed(&[])),
            Scalar::Bin(len) => Self::Bin(vec![0; len]),
            Scalar::Uuid => Self::Uuid(Uuid::nil()),
            Scalar::Timestamp => Self::Timestamp(Timestamp::default()),
            Scalar::TimestampTz => Self::TimestampTz(TimestampTz::default()),
            Scalar::Milliseconds => Self::Milliseconds(layout::Timestamp::default()),
            Scalar::Character => Self::Character(Character::default()),
            Scalar::BigDecimal => Self::BigDecimal(Box::default()),
            Scalar::BigInteger => Self::BigInteger(BigInt::default()),
            Scalar::Unit
            | Scalar::Any
            | Scalar::AnyMessage
            | Scalar::Container(_)
            | Scalar::Unknown => Self::Unit,
        }
    }

    /// What a schema states as a member's value or a default.
    pub fn of_literal(value: &Value, scalar: Scalar) -> Self {
        match (value, scalar) {
            (Value::Bool(value), _) => Self::Bool(*value),
            (Value::Integer(number), Scalar::Integer(integer)) => Self::Integer(*number, integer),
            (Value::Integer(_), _) => Self::zero(scalar),
            (Value::Float(Float::Single(value)), _) => Self::Float32(*value),
            (Value::Float(Float::Double(value)), _) => Self::Float64(*value),
            (Value::String(text), _) => Self::String(text.clone().into()),
        }
    }

    pub fn bin(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Bin(bytes.into())
    }

    /// Its place among the keys of a Spec map.
    pub fn order(&self) -> Order<'_> {
        match self {
            Self::Integer(number, _) => Order::Number(*number),
            Self::String(text) => Order::Bytes(text.as_bytes()),
            Self::Uuid(uuid) => Order::Bytes(uuid.as_bytes()),
            Self::Bin(bytes) => Order::Bytes(bytes),
            _ => Order::Bytes(&[]),
        }
    }

    /// The bytes that it needs besides its own.
    pub fn held_bytes(&self) -> usize {
        match self {
            Self::String(text) => text.len(),
            Self::Bytes(bytes) => bytes.len(),
            Self::Bin(bytes) => bytes.len(),
            Self::BigInteger(number) => number.bits() as usize / 8,
            Self::BigDecimal(number) => number.as_bigint_and_scale().0.bits() as usize / 8,
            _ => 0,
        }
    }

    pub fn into_owned(self) -> Atom<'static> {
        match self {
            Self::Unit => Atom::Unit,
            Self::Bool(value) => Atom::Bool(value),
            Self::Integer(number, integer) => Atom::Integer(number, integer),
            Self::Float32(value) => Atom::Float32(value),
            Self::Float64(value) => Atom::Float64(value),
            Self::String(text) => Atom::String(text.into_owned().into()),
            Self::Bytes(bytes) => Atom::Bytes(bytes.into_owned().into()),
            Self::Bin(bytes) => Atom::Bin(bytes),
            Self::Uuid(value) => Atom::Uuid(value),
            Self::Timestamp(value) => Atom::Timestamp(value),
            Self::TimestampTz(value) => Atom::TimestampTz(value),
            Self::Milliseconds(value) => Atom::Milliseconds(value),
            Self::Character(value) => Atom::Character(value),
            Self::BigDecimal(value) => Atom::BigDecimal(value),
            Self::BigInteger(value) => Atom::BigInteger(value),
        }
    }
}
