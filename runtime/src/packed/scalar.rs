//! Numbers, raw bytes and strings.

use alloc::string::String;
use alloc::vec::Vec;

use super::codec::{Codec, Size, count_bytes, read_in_place, write_count};
use super::cursor::Cursor;
use super::format::Format;
use crate::buffer::{SHORT, copy_short};
use crate::in_place::{overwrite_slice, overwrite_string};
use crate::limits::Budget;
use crate::text::utf8;
use crate::{Bytes, Result, Uuid, WriteBuffer};

/// Implements [`Codec`] for a `Copy` type of `$len` bytes, any of which make a value.
macro_rules! plain {
    ($ty:ty, $len:expr, |$bytes:ident| $from:expr, |$value:ident| $to:expr) => {
        impl<F: Format> Codec<F> for $ty {
            type View<'a> = Self;
            type Arg<'a> = Self;
            const SIZE: Size = Size::plain($len);

            #[inline(always)]
            fn absent<'a>() -> Self::View<'a> {
                Self::default()
            }

            #[inline(always)]
            fn view(mut cursor: Cursor<'_>) -> Result<Self> {
                cursor.take($len).map(<Self as Codec<F>>::load)
            }

            #[inline(always)]
            fn read(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<Self> {
                cursor.take($len).map(<Self as Codec<F>>::load)
            }

            #[inline(always)]
            fn check(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<()> {
                cursor.take($len).map(drop)
            }

            #[inline(always)]
            fn arg(value: &Self) -> Self {
                *value
            }

            #[inline(always)]
            fn write($value: Self, buffer: &mut WriteBuffer, at: usize) -> usize {
                buffer.put(at, &$to)
            }

            #[inline(always)]
            fn load(bytes: &[u8]) -> Self {
                let mut $bytes = [0u8; $len];
                $bytes.copy_from_slice(bytes);
                $from
            }

            #[inline(always)]
            fn store(&$value: &Self, out: &mut [u8]) {
                out.copy_from_slice(&$to);
            }
        }
    };
}

pub(crate) use plain;

macro_rules! numbers {
    ($($ty:ty),+) => {$(
        plain! {
            $ty, size_of::<$ty>(),
            |bytes| if F::BIG_ENDIAN { Self::from_be_bytes(bytes) } else { Self::from_le_bytes(bytes) },
            |value| if F::BIG_ENDIAN { value.to_be_bytes() } else { value.to_le_bytes() }
        }
    )+};
}

numbers!(i8, i16, i32, i64, u8, u16, u32, u64, f32, f64);
plain!((), 0, |_bytes| (), |_unit| []);
plain!([u8; 2], 2, |bytes| bytes, |value| value);
plain!([u8; 4], 4, |bytes| bytes, |value| value);
plain!([u8; 8], 8, |bytes| bytes, |value| value);
plain!([u8; 16], 16, |bytes| bytes, |value| value);
plain!([u8; 32], 32, |bytes| bytes, |value| value);
plain! {
    Uuid, 16,
    |bytes| if F::BIG_ENDIAN { Self::from_bytes(bytes) } else { Self::from_bytes_le(bytes) },
    |value| if F::BIG_ENDIAN { value.into_bytes() } else { value.to_bytes_le() }
}

#[inline(always)]
fn string<'a, F: Format>(cursor: &mut Cursor<'a>) -> Result<&'a str> {
    let content = cursor.sized::<F>()?;
    utf8(content, cursor.offset() - content.len())
}

#[inline(always)]
fn write_sized<F: Format>(content: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
    if content.len() > SHORT {
        return write_long::<F>(content, buffer, at);
    }
    let (count, out) = buffer.room(at, 4 + SHORT).split_at_mut(4);
    count.copy_from_slice(&count_bytes::<F>(content.len() as u32));
    copy_short(out, content);
    at + 4 + content.len()
}

#[cold]
#[inline(never)]
fn write_long<F: Format>(content: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
    let at = write_count::<F>(content.len(), 1, buffer, at);
    buffer.put(at, content)
}

macro_rules! borrowed {
    ($ty:ty: $owned:ty, $slice:ty, $overwrite:ident, |$cursor:ident| $read:expr) => {
        impl<F: Format> Codec<F> for $ty {
            type View<'a> = &'a $slice;
            type Arg<'a> = &'a $slice;
            const SIZE: Size = Size::COUNTED;

            #[inline(always)]
            fn absent<'a>() -> Self::View<'a> {
                Default::default()
            }

            #[inline(always)]
            fn view(mut cursor: Cursor<'_>) -> Result<&$slice> {
                let $cursor = &mut cursor;
                $read
            }

            #[inline(always)]
            fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<$owned> {
                read_in_place::<Self, F>(cursor, budget)
            }

            #[inline(always)]
            fn read_into(
                $cursor: &mut Cursor<'_>,
                budget: &mut Budget,
                value: &mut $owned,
            ) -> Result<()> {
                let content = $read?;
                budget.spend_copy(content.as_ref(), $cursor.offset() - content.len())?;
                $overwrite(value, content);
                Ok(())
            }

            #[inline(always)]
            fn check($cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<()> {
                $read.map(drop)
            }

            #[inline(always)]
            fn skip(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<()> {
                cursor.sized::<F>().map(drop)
            }

            #[inline(always)]
            fn arg(value: &$owned) -> &$slice {
                value
            }

            #[inline(always)]
            fn write(value: &$slice, buffer: &mut WriteBuffer, at: usize) -> usize {
                write_sized::<F>(value.as_ref(), buffer, at)
            }

            #[inline(always)]
            fn may_fail(value: &$owned) -> bool {
                value.len() > SHORT
            }
        }
    };
}

borrowed!(String: String, str, overwrite_string, |cursor| string::<F>(cursor));
borrowed!(Bytes: Vec<u8>, [u8], overwrite_slice, |cursor| cursor.sized::<F>());
