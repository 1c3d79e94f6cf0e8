//! Scalars as JSON.

use specc_ir::Scalar;
use specc_runtime::__private::json::{self, As, Deserializer, Json, Serialize, Serializer};
use specc_runtime::durable::Unsupported;
use specc_runtime::layout::{self, Character};
use specc_runtime::{Bytes, Limits, Timestamp, TimestampTz, Uuid};

use super::{Atom, with_integer};

impl Atom<'_> {
    pub fn from_json<'de, D: Deserializer<'de>>(
        scalar: Scalar,
        limits: Limits,
        from: D,
    ) -> Result<Self, D::Error> {
        macro_rules! read {
            ($ty:ty) => {
                <$ty as Json>::deserialize(from)?
            };
        }
        Ok(match scalar {
            Scalar::Unit => <() as Json>::deserialize(from).map(|()| Self::Unit)?,
            Scalar::Bool => Self::Bool(read!(bool)),
            Scalar::Integer(integer) => {
                Self::Integer(with_integer!(integer, T => read!(T).into()), integer)
            }
            Scalar::Float32 => Self::Float32(read!(f32)),
            Scalar::Float64 => Self::Float64(read!(f64)),
            Scalar::String => Self::String(read!(String).into()),
            Scalar::Bytes => Self::Bytes(read!(Bytes).into()),
            Scalar::Bin(2) => Self::bin(read!([u8; 2])),
            Scalar::Bin(4) => Self::bin(read!([u8; 4])),
            Scalar::Bin(8) => Self::bin(read!([u8; 8])),
            Scalar::Bin(16) => Self::bin(read!([u8; 16])),
            Scalar::Bin(24) => Self::bin(read!([u8; 24])),
            Scalar::Bin(_) => Self::bin(read!([u8; 32])),
            Scalar::Uuid => Self::Uuid(read!(Uuid)),
            Scalar::Timestamp => Self::Timestamp(read!(Timestamp)),
            Scalar::TimestampTz => Self::TimestampTz(read!(TimestampTz)),
            Scalar::Milliseconds => Self::Milliseconds(read!(layout::Timestamp)),
            Scalar::Character => Self::Character(read!(Character)),
            Scalar::BigDecimal => Self::BigDecimal(json::deserialize_decimal(from, limits)?.into()),
            Scalar::BigInteger => Self::BigInteger(json::deserialize_integer(from, limits)?),
            _ => <Unsupported as Json>::deserialize(from).map(|_| Self::Unit)?,
        })
    }

    pub fn to_json<S: Serializer>(&self, limits: Limits, to: S) -> Result<S::Ok, S::Error> {
        use serde::ser::Error;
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
