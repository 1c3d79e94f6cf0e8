//! Scalars, and the runtime's codec for each.

mod json;
mod packed;
mod spec;

use std::borrow::Cow;

use specc_runtime::layout::{self, BigDecimal, BigInt, Character};
use specc_runtime::{Timestamp, TimestampTz, Uuid};

pub use packed::packed_size;
pub(super) use packed::with_byte_order;
pub use spec::raw_scalar;

use specc_ir::{self as ir, Integer, Scalar};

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
            $(specc_ir::Integer::$variant => {
                type $ty = $rust;
                $body
            })+
        }
    };
}

use with_integer;

impl Atom<'_> {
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

    fn bin(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Bin(bytes.into())
    }
}
