//! A scalar on its way from one format to the other.

use std::borrow::Cow;
use std::fmt;

use protox::prost_reflect::Value;
use specc_ir::{Integer, Scalar};
use specc_runtime::{Error, ErrorKind, Result};

/// Floats are their bits, so that −0.0 is not zero and a NaN keeps its payload.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Leaf<'l> {
    Bool(bool),
    Integer(i128),
    Float32(u32),
    Float64(u64),
    /// A string too.
    Bytes(Cow<'l, [u8]>),
}

impl Leaf<'static> {
    pub fn zero(scalar: Scalar) -> Self {
        match scalar {
            Scalar::Bool => Self::Bool(false),
            Scalar::Integer(_) => Self::Integer(0),
            Scalar::Float32 => Self::Float32(0),
            Scalar::Float64 => Self::Float64(0),
            _ => Self::Bytes(Cow::Borrowed(&[])),
        }
    }

    pub fn of_default(value: Value) -> Option<Self> {
        Some(match value {
            Value::Bool(value) => Self::Bool(value),
            Value::I32(number) | Value::EnumNumber(number) => Self::Integer(number.into()),
            Value::I64(number) => Self::Integer(number.into()),
            Value::U32(number) => Self::Integer(number.into()),
            Value::U64(number) => Self::Integer(number.into()),
            Value::F32(number) => Self::Float32(number.to_bits()),
            Value::F64(number) => Self::Float64(number.to_bits()),
            Value::String(text) => Self::Bytes(text.into_bytes().into()),
            Value::Bytes(bytes) => Self::Bytes(bytes.to_vec().into()),
            Value::Message(_) | Value::List(_) | Value::Map(_) => return None,
        })
    }
}

impl Leaf<'_> {
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Bytes(bytes) => bytes.is_empty(),
            other => other.bits() == 0,
        }
    }

    /// A number in two's complement, or a float's bits.
    pub fn bits(&self) -> u64 {
        match *self {
            Self::Bool(value) => value.into(),
            Self::Integer(number) => number as u64,
            Self::Float32(bits) => bits.into(),
            Self::Float64(bits) => bits,
            Self::Bytes(_) => 0,
        }
    }

    /// The number that the low bits of `bits` are in a type of `scalar`.
    pub fn of_bits(bits: u64, scalar: Scalar) -> Self {
        match scalar {
            Scalar::Integer(integer) => {
                let spare = u64::BITS - integer.bits();
                let high = bits << spare;
                let is_signed = integer.is_signed();
                Self::Integer(if is_signed {
                    (high as i64 >> spare).into()
                } else {
                    (high >> spare).into()
                })
            }
            Scalar::Float32 => Self::Float32(bits as u32),
            Scalar::Float64 => Self::Float64(bits),
            _ => Self::Bool(bits != 0),
        }
    }

    /// The same value in the type `scalar`, which a schema may have changed since the import.
    pub fn fitted(self, scalar: Scalar, offset: usize) -> Result<Self> {
        match (&self, scalar) {
            (&Self::Integer(number), Scalar::Integer(integer)) if !fits(number, integer) => {}
            (&Self::Float32(bits), Scalar::Float64) => {
                return Ok(Self::Float64(f64::from(f32::from_bits(bits)).to_bits()));
            }
            (&Self::Float64(bits), Scalar::Float32) => {
                let wide = f64::from_bits(bits);
                if wide.is_nan() || f64::from(wide as f32) == wide {
                    return Ok(Self::Float32((wide as f32).to_bits()));
                }
            }
            _ => return Ok(self),
        }
        let ty = scalar.name_in(&Scalar::SPEC);
        Err(Error::new(ErrorKind::OutOfRange, offset, format_args!("{self} does not fit {ty}")))
    }
}

fn fits(number: i128, integer: Integer) -> bool {
    integer.range().contains(&number)
}

impl fmt::Display for Leaf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => value.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Float32(bits) => write!(f, "{:?}", f32::from_bits(*bits)),
            Self::Float64(bits) => write!(f, "{:?}", f64::from_bits(*bits)),
            Self::Bytes(bytes) => write!(f, "{:?}", String::from_utf8_lossy(bytes)),
        }
    }
}
