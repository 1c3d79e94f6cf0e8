//! The simple types that only Layout has.

use super::Wire;
use crate::WriteBuffer;
use crate::error::{Error, Result, error};
use crate::limits::Budget;
use crate::packed::codec::Size;
use crate::packed::cursor::Cursor;
use crate::packed::scalar::plain;
use crate::packed::{Codec, Format};

/// Layout's `Character`: one UTF-16 code unit, which may be half of a surrogate pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Character(pub u16);

impl Character {
    /// The code unit of `c`, or `None` if it needs two.
    pub fn from_char(c: char) -> Option<Self> {
        u16::try_from(c).ok().map(Self)
    }

    /// The character, or `None` for a surrogate.
    pub fn to_char(self) -> Option<char> {
        char::from_u32(self.0.into())
    }
}

/// Layout's `Timestamp`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp {
    /// Milliseconds since 1970-01-01T00:00:00Z.
    pub millis: i64,
}

crate::marker::own_type!(Character, Timestamp => |value| *value == Self::default());

plain!(Character, 2, |bytes| Self(u16::from_be_bytes(bytes)), |value| value.0.to_be_bytes());
plain! {
    Timestamp, 8,
    |bytes| Self { millis: i64::from_be_bytes(bytes) },
    |value| value.millis.to_be_bytes()
}

/// A Boolean, or the byte before an Optional.
#[inline(always)]
pub(super) fn flag(cursor: &mut Cursor<'_>) -> Result<bool> {
    #[cold]
    fn invalid(offset: usize, byte: u8) -> Error {
        error!(Malformed, offset, "the flag is {byte}, but must be 0 or 1")
    }
    match *cursor.array()? {
        [byte @ (0 | 1)] => Ok(byte == 1),
        [byte] => Err(invalid(cursor.offset() - 1, byte)),
    }
}

impl<W: Wire> Codec<W> for bool {
    type View<'a> = Self;
    type Arg<'a> = Self;
    const SIZE: Size = Size::checked(1);

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        false
    }

    #[inline(always)]
    fn view(mut cursor: Cursor<'_>) -> Result<Self> {
        flag(&mut cursor)
    }

    #[inline(always)]
    fn read(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<Self> {
        flag(cursor)
    }

    #[inline]
    fn check(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<()> {
        flag(cursor).map(drop)
    }

    #[inline(always)]
    fn arg(value: &Self) -> Self {
        *value
    }

    #[inline(always)]
    fn write(value: Self, buffer: &mut WriteBuffer, at: usize) -> usize {
        buffer.put(at, &[value.into()])
    }
}
