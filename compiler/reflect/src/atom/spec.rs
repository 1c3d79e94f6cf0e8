//! Scalars as Spec bytes.

use specc_ir::Scalar;
use specc_runtime::__private::Budget;
use specc_runtime::__private::spec::{Input, Read, write_bin};
use specc_runtime::spec::{self, Wire};
use specc_runtime::{Bytes, Timestamp, TimestampTz, Uuid, WriteBuffer};

use super::scalar::Atom;
use crate::dispatch::with_integer;

impl<'a> Atom<'a> {
    pub fn read_spec<W: Wire>(scalar: Scalar, input: Input<'a>, budget: &mut Budget) -> Read<Self> {
        macro_rules! read {
            ($ty:ty, $wrap:expr) => {{
                let (value, start) = <$ty as spec::Codec<W>>::read(input, budget)?;
                ($wrap(value), start)
            }};
        }
        Ok(match scalar {
            Scalar::Bool => read!(bool, Self::Bool),
            Scalar::Integer(integer) => {
                let (number, start) = with_integer!(integer, T => read!(T, i128::from));
                (Self::Integer(number, integer), start)
            }
            Scalar::Float32 => read!(f32, Self::Float32),
            Scalar::Float64 => read!(f64, Self::Float64),
            Scalar::String => {
                let (text, start) = input.string(W::ID)?;
                (Self::String(text.into()), start)
            }
            Scalar::Bytes => {
                let (bytes, start) = input.byte_string(W::ID)?;
                (Self::Bytes(bytes.into()), start)
            }
            Scalar::Bin(8) => read!([u8; 8], Self::bin),
            Scalar::Bin(16) => read!([u8; 16], Self::bin),
            Scalar::Bin(24) => read!([u8; 24], Self::bin),
            Scalar::Bin(_) => read!([u8; 32], Self::bin),
            Scalar::Uuid => read!(Uuid, Self::Uuid),
            Scalar::Timestamp => read!(Timestamp, Self::Timestamp),
            Scalar::TimestampTz => read!(TimestampTz, Self::TimestampTz),
            _ => (Self::Unit, <() as spec::Codec<W>>::check(input, budget)?),
        })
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
            Self::Bin(bytes) => write_bin(W::ID, buffer, at, bytes),
            Self::Uuid(value) => write!(Uuid, *value),
            Self::Timestamp(value) => write!(Timestamp, *value),
            Self::TimestampTz(value) => write!(TimestampTz, *value),
            _ => write!((), ()),
        }
    }
}
