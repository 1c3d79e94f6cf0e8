//! Scalars as JSON.

use serde::de::DeserializeSeed;
use serde::ser::Error as _;
use serde::{Deserializer, Serialize, Serializer};
use specc_ir::Scalar;
use specc_runtime::__private::json::{self, As, Json, Reading};
use specc_runtime::durable::Unsupported;
use specc_runtime::layout::{self, BigDecimal, BigInt, Character};
use specc_runtime::{Bytes, Limits, Timestamp, TimestampTz, Uuid};

use super::scalar::Atom;
use crate::dispatch::with_integer;

/// Reads one scalar.
#[derive(Clone, Copy)]
pub struct AtomSeed<'t>(pub Scalar, pub Reading<'t>);

impl AtomSeed<'_> {
    fn read<'de, T: Json, D: Deserializer<'de>>(self, from: D) -> Result<T::Owned, D::Error> {
        let mut value = T::Owned::default();
        T::read(&mut value, from, self.1)?;
        Ok(value)
    }
}

impl<'de> DeserializeSeed<'de> for AtomSeed<'_> {
    type Value = Atom<'static>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Self::Value, D::Error> {
        macro_rules! read {
            ($ty:ty) => {
                self.read::<$ty, D>(from)?
            };
        }
        Ok(match self.0 {
            Scalar::Unit => {
                read!(());
                Atom::Unit
            }
            Scalar::Bool => Atom::Bool(read!(bool)),
            Scalar::Integer(integer) => {
                Atom::Integer(with_integer!(integer, T => read!(T).into()), integer)
            }
            Scalar::Float32 => Atom::Float32(read!(f32)),
            Scalar::Float64 => Atom::Float64(read!(f64)),
            Scalar::String => Atom::String(read!(String).into()),
            Scalar::Bytes => Atom::Bytes(read!(Bytes).into()),
            Scalar::Bin(2) => Atom::bin(read!([u8; 2])),
            Scalar::Bin(4) => Atom::bin(read!([u8; 4])),
            Scalar::Bin(8) => Atom::bin(read!([u8; 8])),
            Scalar::Bin(16) => Atom::bin(read!([u8; 16])),
            Scalar::Bin(24) => Atom::bin(read!([u8; 24])),
            Scalar::Bin(_) => Atom::bin(read!([u8; 32])),
            Scalar::Uuid => Atom::Uuid(read!(Uuid)),
            Scalar::Timestamp => Atom::Timestamp(read!(Timestamp)),
            Scalar::TimestampTz => Atom::TimestampTz(read!(TimestampTz)),
            Scalar::Milliseconds => Atom::Milliseconds(read!(layout::Timestamp)),
            Scalar::Character => Atom::Character(read!(Character)),
            Scalar::BigDecimal => Atom::BigDecimal(read!(BigDecimal).into()),
            Scalar::BigInteger => Atom::BigInteger(read!(BigInt)),
            Scalar::Any | Scalar::AnyMessage | Scalar::Container(_) | Scalar::Unknown => {
                read!(Unsupported);
                Atom::Unit
            }
        })
    }
}

impl Atom<'_> {
    pub fn to_json<S: Serializer>(&self, limits: Limits, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Unit => to.serialize_unit(),
            Self::Bool(value) => to.serialize_bool(*value),
            Self::Integer(number, integer) if integer.is_signed() => {
                to.serialize_i64(*number as i64)
            }
            Self::Integer(number, _) => to.serialize_u64(*number as u64),
            Self::Float32(value) => As::<f32>::new(value).serialize(to),
            Self::Float64(value) => As::<f64>::new(value).serialize(to),
            Self::String(text) => to.serialize_str(text),
            Self::Bytes(bytes) => json::serialize_bytes(bytes, to),
            Self::Bin(bytes) => to.serialize_str(&hex::encode(bytes)),
            Self::Uuid(value) => As::<Uuid>::new(value).serialize(to),
            Self::Timestamp(value) => As::<Timestamp>::new(value).serialize(to),
            Self::TimestampTz(value) => As::<TimestampTz>::new(value).serialize(to),
            Self::Milliseconds(value) => As::<layout::Timestamp>::new(value).serialize(to),
            Self::Character(value) => As::<Character>::new(value).serialize(to),
            Self::BigDecimal(value) => {
                to.serialize_str(&json::decimal_text(value, limits).map_err(S::Error::custom)?)
            }
            Self::BigInteger(value) => {
                to.serialize_str(&json::integer_text(value, limits).map_err(S::Error::custom)?)
            }
        }
    }
}
