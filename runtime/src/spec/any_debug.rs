//! Showing a value of any type.

use alloc::vec::Vec;
use core::fmt;

use super::AnyMessage;
use super::wire::{Kind, Wire};
use super::{Any, AnyReader};
use crate::debug::bounded;
use crate::limits::Limits;
use crate::{Reader, Result};

impl<W: Wire> fmt::Debug for Any<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Verifying(self.reader()).fmt(f)
    }
}

impl<W: Wire> fmt::Debug for AnyReader<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        bounded(&Verifying(*self), f)
    }
}

/// Shows a value, or why it is invalid.
struct Verifying<'a, W>(AnyReader<'a, W>);

impl<W: Wire> fmt::Debug for Verifying<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.verify_with(Limits::DEFAULT) {
            Ok(()) => Checked(self.0).fmt(f),
            Err(error) => write!(f, "<invalid: {error}>"),
        }
    }
}

/// Shows a value that has been verified, without verifying each level again.
struct Checked<'a, W>(AnyReader<'a, W>);

impl<W: Wire> fmt::Debug for Checked<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, kind) = (self.0, self.0.kind());
        match kind {
            Kind::Nil => f.write_str("nil"),
            Kind::Bool => labelled(f, kind, value.get::<bool>()),
            Kind::Byte => labelled(f, kind, value.get::<u8>()),
            Kind::Int16 | Kind::Int32 | Kind::Int64 => labelled(f, kind, value.get::<i64>()),
            Kind::Uint16 | Kind::Uint32 | Kind::Uint64 => labelled(f, kind, value.get::<u64>()),
            Kind::Float32 => labelled(f, kind, value.get::<f32>()),
            Kind::Float64 => labelled(f, kind, value.get::<f64>()),
            Kind::Bin64 | Kind::Bin128 | Kind::Bin192 | Kind::Bin256 => {
                labelled(f, kind, Ok(&value.as_bytes()[..value.as_bytes().len() - 1]))
            }
            Kind::Bytes => labelled(f, kind, value.get::<crate::Bytes>()),
            Kind::String => labelled(f, kind, value.get::<alloc::string::String>()),
            Kind::List => {
                let list = value.get::<Vec<Any<W>>>().map_err(|_| fmt::Error)?;
                f.debug_list().entries(list.iter().flatten().map(Checked)).finish()
            }
            Kind::Struct => match value.members() {
                Ok(all) => labelled(f, kind, Ok(all.into_iter().map(Checked).collect::<Vec<_>>())),
                Err(error) => write!(f, "<too large to show: {error}>"),
            },
            Kind::Message => {
                let message = value.get::<AnyMessage<W>>().map_err(|_| fmt::Error)?;
                f.debug_map()
                    .entries(message.iter().flatten().map(|(tag, value)| (tag, Checked(value))))
                    .finish()
            }
            _ => labelled(f, kind, Ok(value.as_bytes())),
        }
    }
}

fn labelled(
    f: &mut fmt::Formatter<'_>,
    kind: Kind,
    content: Result<impl fmt::Debug>,
) -> fmt::Result {
    f.debug_tuple(kind.name()).field(&content.map_err(|_| fmt::Error)?).finish()
}
