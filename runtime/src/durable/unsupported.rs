//! Primitives that have no known encoding.

use crate::WriteBuffer;
use crate::error::{Error, Result, error};
use crate::limits::Budget;
use crate::packed::Codec;
use crate::packed::codec::Size;
use crate::packed::cursor::Cursor;
use crate::packed::format::Durable;

/// Stands for a primitive with no known encoding. Reading or writing one is an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Unsupported;

crate::marker::own_type!(Unsupported => |_value| true);

impl Unsupported {
    pub(crate) const REASON: &str = "this primitive has no known encoding";
}

#[cold]
fn no_encoding(offset: usize) -> Error {
    error!(Unsupported, offset, "{}", Unsupported::REASON)
}

impl Codec<Durable> for Unsupported {
    type View<'a> = Self;
    type Arg<'a> = Self;
    const SIZE: Size = Size::at_least(1);

    fn absent<'a>() -> Self::View<'a> {
        Self
    }

    fn view(cursor: Cursor<'_>) -> Result<Self> {
        Err(no_encoding(cursor.offset()))
    }

    fn read(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<Self> {
        Self::view(*cursor)
    }

    fn check(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<()> {
        Self::view(*cursor).map(drop)
    }

    fn arg(_: &Self) -> Self {
        Self
    }

    fn write(_: Self, buffer: &mut WriteBuffer, at: usize) -> usize {
        buffer.fail(at, no_encoding(at))
    }
}
