//! Writing the raw form.

use alloc::string::String;
use alloc::vec::Vec;

use serde::ser::Error as _;
use serde::{Serialize, Serializer};

use super::bytes::serialize_bytes;
use super::context::Level;
use super::form::As;
use crate::Bytes;
use crate::spec::{Any, AnyMessage, AnyReader, Kind, Wire};

/// Calls `$with!` with the schema type of `$kind`, for the kinds that hold no other.
macro_rules! scalar_of {
    ($kind:expr, $with:ident, $($others:tt)+) => {
        match $kind {
            Kind::Bool => $with!(bool),
            Kind::Byte => $with!(u8),
            Kind::Int16 => $with!(i16),
            Kind::Int32 => $with!(i32),
            Kind::Int64 => $with!(i64),
            Kind::Uint16 => $with!(u16),
            Kind::Uint32 => $with!(u32),
            Kind::Uint64 => $with!(u64),
            Kind::Bin64 => $with!([u8; 8]),
            Kind::Bin128 => $with!([u8; 16]),
            Kind::Bin192 => $with!([u8; 24]),
            Kind::Bin256 => $with!([u8; 32]),
            Kind::Float32 => $with!(f32),
            Kind::Float64 => $with!(f64),
            Kind::Nil => $with!(()),
            $($others)+
        }
    };
}
pub(super) use scalar_of;

/// A checked value, with its type around it.
pub(super) struct Raw<'a, W>(pub AnyReader<'a, W>, pub Level);

impl<W: Wire> Serialize for Raw<'_, W> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map([(self.0.kind().name(), Payload(self.0, self.1))])
    }
}

struct Payload<'a, W>(AnyReader<'a, W>, Level);

impl<W: Wire> Payload<'_, W> {
    fn write_struct<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let level = self.1.deeper()?;
        let members = self.0.members().map_err(S::Error::custom)?;
        to.collect_seq(members.into_iter().map(|member| Raw(member, level)))
    }

    fn write_list<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let level = self.1.deeper()?;
        let list = self.0.get::<Vec<Any<W>>>().map_err(S::Error::custom)?;
        to.collect_seq(list.iter().flatten().map(|element| Raw(element, level)))
    }

    fn write_message<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let level = self.1.deeper()?;
        let message = self.0.get::<AnyMessage<W>>().map_err(S::Error::custom)?;
        to.collect_map(message.iter().flatten().map(|(tag, value)| (tag, Raw(value, level))))
    }
}

impl<W: Wire> Serialize for Payload<'_, W> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let value = self.0;
        macro_rules! write {
            ($ty:ty) => {
                As::<$ty>::new(&value.get::<$ty>().map_err(S::Error::custom)?).serialize(to)
            };
        }
        scalar_of! { value.kind(), write,
            Kind::Bytes => serialize_bytes(value.get::<Bytes>().map_err(S::Error::custom)?, to),
            Kind::String => to.serialize_str(value.get::<String>().map_err(S::Error::custom)?),
            Kind::Struct => self.write_struct(to),
            Kind::List => self.write_list(to),
            Kind::Message => self.write_message(to),
            kind => Err(S::Error::custom(format_args!("{kind} has no raw form"))),
        }
    }
}
