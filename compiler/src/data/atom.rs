//! Scalars, and the runtime's codec for each.

use std::borrow::Cow;

use specc_runtime::__private::Budget;
use specc_runtime::__private::json::{self, As, Deserializer, Json, Serialize, Serializer};
use specc_runtime::__private::packed::{Cursor, Size};
use specc_runtime::__private::spec::{Input, Order, Read};
use specc_runtime::durable::{Durable, Unsupported};
use specc_runtime::layout::{self, BigDecimal, BigInt, Character, Es4j, Rfc};
use specc_runtime::spec::{Kind, Wire};
use specc_runtime::{
    Bytes, Limits, Result, Timestamp, TimestampTz, Uuid, WriteBuffer, packed, spec,
};

use crate::ir::{self, Format, Integer, LayoutWire, Scalar};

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

/// Runs `$body` with `$ty` as the Rust type of `$integer`.
macro_rules! with_integer {
    ($integer:expr, $ty:ident => $body:expr) => {
        with_integer!(@each $integer, $ty, $body, I8 i8, I16 i16, I32 i32, I64 i64, U8 u8, U16 u16, U32 u32, U64 u64)
    };
    (@each $integer:expr, $ty:ident, $body:expr, $($variant:ident $rust:ty),+) => {
        match $integer {
            $(Integer::$variant => {
                type $ty = $rust;
                $body
            })+
        }
    };
}

/// Runs `$body` with `$order` as a packed format that has the byte order of `$format`.
macro_rules! with_byte_order {
    ($format:expr, $order:ident => $body:expr) => {
        if $format == $crate::ir::Format::Durable {
            type $order = specc_runtime::durable::Durable;
            $body
        } else {
            // Layout's wires differ only in BigDecimal.
            type $order = specc_runtime::layout::Rfc;
            $body
        }
    };
}
pub(super) use with_byte_order;

/// The scalar that a raw value of `kind` holds, if it holds no other value.
pub fn raw_scalar(kind: Kind) -> Option<Scalar> {
    Scalar::from_name(&Scalar::SPEC, kind.name()).filter(|&scalar| scalar != Scalar::AnyMessage)
}

pub fn packed_size(scalar: Scalar) -> Size {
    fn size<T: packed::Codec<Rfc>>() -> Size {
        T::SIZE
    }
    match scalar {
        Scalar::Unit => size::<()>(),
        Scalar::Bool => size::<bool>(),
        Scalar::Integer(integer) => with_integer!(integer, T => size::<T>()),
        Scalar::Float32 => size::<f32>(),
        Scalar::Float64 => size::<f64>(),
        Scalar::Bin(len) => Size::plain(len),
        Scalar::Uuid => size::<Uuid>(),
        Scalar::Milliseconds => size::<layout::Timestamp>(),
        Scalar::Character => size::<Character>(),
        Scalar::BigDecimal => size::<BigDecimal>(),
        Scalar::BigInteger => size::<BigInt>(),
        Scalar::Container(ir::Container::GZipped) => {
            <specc_runtime::durable::GZipped as packed::Codec<Durable>>::SIZE
        }
        Scalar::Unknown => <Unsupported as packed::Codec<Durable>>::SIZE,
        _ => Size::COUNTED,
    }
}

impl<'a> Atom<'a> {
    pub fn of_member(value: &ir::Value, base: Scalar) -> Atom<'_> {
        match (value, base) {
            (ir::Value::Integer(number), Scalar::Integer(integer)) => {
                Atom::Integer(*number, integer)
            }
            (ir::Value::String(text), _) => Atom::String(text.into()),
            _ => Atom::Unit,
        }
    }

    /// The member of `shape` that has this value.
    pub fn member<'e>(&self, shape: &'e ir::Enum) -> Option<&'e str> {
        shape
            .members
            .iter()
            .find(|member| Atom::of_member(&member.value, shape.base) == *self)
            .map(|member| member.name.as_str())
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

    pub fn read_spec<W: Wire>(scalar: Scalar, input: Input<'a>, budget: &mut Budget) -> Read<Self> {
        macro_rules! read {
            ($ty:ty, $wrap:expr) => {
                <$ty as spec::Codec<W>>::read(input, budget)
                    .map(|(value, start)| ($wrap(value), start))
            };
        }
        match scalar {
            Scalar::Bool => read!(bool, Self::Bool),
            Scalar::Integer(integer) => {
                with_integer!(integer, T => read!(T, |number: T| Self::Integer(number.into(), integer)))
            }
            Scalar::Float32 => read!(f32, Self::Float32),
            Scalar::Float64 => read!(f64, Self::Float64),
            Scalar::String => {
                input.string(W::ID).map(|(text, start)| (Self::String(text.into()), start))
            }
            Scalar::Bytes => {
                input.byte_string(W::ID).map(|(bytes, start)| (Self::Bytes(bytes.into()), start))
            }
            Scalar::Bin(8) => read!([u8; 8], Self::bin),
            Scalar::Bin(16) => read!([u8; 16], Self::bin),
            Scalar::Bin(24) => read!([u8; 24], Self::bin),
            Scalar::Bin(_) => read!([u8; 32], Self::bin),
            Scalar::Uuid => read!(Uuid, Self::Uuid),
            Scalar::Timestamp => read!(Timestamp, Self::Timestamp),
            Scalar::TimestampTz => read!(TimestampTz, Self::TimestampTz),
            _ => read!((), |()| Self::Unit),
        }
    }

    fn bin(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Bin(bytes.into())
    }

    pub fn write_spec<W: Wire>(&self, buffer: &mut WriteBuffer, at: usize) -> usize {
        macro_rules! write {
            ($ty:ty, $value:expr) => {
                <$ty as spec::Codec<W>>::write($value, buffer, at)
            };
        }
        match self {
            Self::Bool(value) => write!(bool, *value),
            Self::Integer(number, integer) => with_integer!(integer, T => write!(T, *number as T)),
            Self::Float32(value) => write!(f32, *value),
            Self::Float64(value) => write!(f64, *value),
            Self::String(text) => write!(String, text),
            Self::Bytes(bytes) => write!(Bytes, bytes),
            Self::Bin(bytes) => specc_runtime::__private::spec::write_bin(W::ID, buffer, at, bytes),
            Self::Uuid(value) => write!(Uuid, *value),
            Self::Timestamp(value) => write!(Timestamp, *value),
            Self::TimestampTz(value) => write!(TimestampTz, *value),
            _ => write!((), ()),
        }
    }

    pub fn read_packed(
        scalar: Scalar,
        format: Format,
        cursor: &mut Cursor<'a>,
        budget: &mut Budget,
    ) -> Result<Self> {
        macro_rules! read {
            ($ty:ty) => {
                with_byte_order!(format, F => read!($ty, F))
            };
            ($ty:ty, $format:ty) => {
                <$ty as packed::Codec<$format>>::read(cursor, budget)?
            };
        }
        macro_rules! borrow {
            ($ty:ty) => {
                with_byte_order!(format, F => {
                    let view = <$ty as packed::Codec<F>>::view(*cursor)?;
                    <$ty as packed::Codec<F>>::skip(cursor, budget).map(|()| view.into())?
                })
            };
        }
        Ok(match scalar {
            Scalar::Unit => Self::Unit,
            Scalar::Bool => Self::Bool(read!(bool, Rfc)),
            Scalar::Integer(integer) => {
                Self::Integer(with_integer!(integer, T => read!(T).into()), integer)
            }
            Scalar::Float32 => Self::Float32(read!(f32)),
            Scalar::Float64 => Self::Float64(read!(f64)),
            Scalar::String => Self::String(borrow!(String)),
            Scalar::Bytes => Self::Bytes(borrow!(Bytes)),
            Scalar::Bin(len) => Self::bin(cursor.take(len)?),
            Scalar::Uuid => Self::Uuid(read!(Uuid)),
            Scalar::Milliseconds => Self::Milliseconds(read!(layout::Timestamp, Rfc)),
            Scalar::Character => Self::Character(read!(Character, Rfc)),
            Scalar::BigInteger => Self::BigInteger(read!(BigInt, Rfc)),
            Scalar::BigDecimal if format == Format::Layout(LayoutWire::Es4j) => {
                Self::BigDecimal(read!(BigDecimal, Es4j).into())
            }
            Scalar::BigDecimal => Self::BigDecimal(read!(BigDecimal, Rfc).into()),
            _ => {
                <Unsupported as packed::Codec<Durable>>::read(cursor, budget).map(|_| Self::Unit)?
            }
        })
    }

    pub fn write_packed(&self, format: Format, buffer: &mut WriteBuffer, at: usize) -> usize {
        macro_rules! write {
            ($ty:ty, $value:expr) => {
                with_byte_order!(format, F => write!($ty, $value, F))
            };
            ($ty:ty, $value:expr, $format:ty) => {
                <$ty as packed::Codec<$format>>::write($value, buffer, at)
            };
        }
        match self {
            Self::Bool(value) => write!(bool, *value, Rfc),
            Self::Integer(number, integer) => with_integer!(integer, T => write!(T, *number as T)),
            Self::Float32(value) => write!(f32, *value),
            Self::Float64(value) => write!(f64, *value),
            Self::String(text) => write!(String, text),
            Self::Bytes(bytes) => write!(Bytes, bytes),
            Self::Bin(bytes) => buffer.put(at, bytes),
            Self::Uuid(value) => write!(Uuid, *value),
            Self::Milliseconds(value) => write!(layout::Timestamp, *value, Rfc),
            Self::Character(value) => write!(Character, *value, Rfc),
            Self::BigInteger(value) => write!(BigInt, value, Rfc),
            Self::BigDecimal(value) if format == Format::Layout(LayoutWire::Es4j) => {
                write!(BigDecimal, value, Es4j)
            }
            Self::BigDecimal(value) => write!(BigDecimal, value, Rfc),
            Self::Unit | Self::Timestamp(_) | Self::TimestampTz(_) => at,
        }
    }

    pub fn from_json<'de, D: Deserializer<'de>>(
        scalar: Scalar,
        limits: Limits,
        from: D,
    ) -> std::result::Result<Self, D::Error> {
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

    pub fn to_json<S: Serializer>(
        &self,
        limits: Limits,
        to: S,
    ) -> std::result::Result<S::Ok, S::Error> {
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
