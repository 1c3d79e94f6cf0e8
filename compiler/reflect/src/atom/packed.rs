//! Scalars as Durable or Layout bytes, or as the elements of a Spec array.

use specc_ir::{self as ir, Format, LayoutWire, Scalar};
use specc_runtime::__private::Budget;
use specc_runtime::__private::packed::{Cursor, Size};
use specc_runtime::durable::{Durable, Unsupported};
use specc_runtime::layout::{self, BigDecimal, BigInt, Character, Es4j, Rfc};
use specc_runtime::{Bytes, Result, Uuid, WriteBuffer, packed};

use super::scalar::Atom;
use crate::dispatch::{with_byte_order, with_integer};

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
                    <$ty as packed::Codec<F>>::skip(cursor, budget)?;
                    view.into()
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
            Scalar::Uuid if format == Format::Durable => Self::Uuid(read!(Uuid, Durable)),
            Scalar::Uuid => Self::Uuid(read!(Uuid, Rfc)),
            Scalar::Milliseconds => Self::Milliseconds(read!(layout::Timestamp, Rfc)),
            Scalar::Character => Self::Character(read!(Character, Rfc)),
            Scalar::BigInteger => Self::BigInteger(read!(BigInt, Rfc)),
            Scalar::BigDecimal if format == Format::Layout(LayoutWire::Es4j) => {
                Self::BigDecimal(read!(BigDecimal, Es4j).into())
            }
            Scalar::BigDecimal => Self::BigDecimal(read!(BigDecimal, Rfc).into()),
            _ => {
                read!(Unsupported, Durable);
                Self::Unit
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
            Self::Uuid(value) if format == Format::Durable => write!(Uuid, *value, Durable),
            Self::Uuid(value) => write!(Uuid, *value, Rfc),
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
}
