//! What every Durable and Layout type can do.

#![allow(missing_docs)]

use core::fmt::Debug;

use super::cursor::Cursor;
use super::format::Format;
use crate::error::{Error, Result, error};
use crate::limits::{Budget, Limits};
use crate::{Type, WriteBuffer};

/// A schema type that the format `F` can carry. Only the runtime and generated code implement it.
pub trait Codec<F: Format>: Type {
    /// What a getter returns: `&str` for `String`, an [`Array`](super::Array) for an array.
    type View<'a>: Copy + Debug;
    /// What a writer takes: `&str` for `String`, a slice for an array.
    type Arg<'a>;

    #[doc(hidden)]
    const SIZE: Size;

    #[doc(hidden)]
    fn absent<'a>() -> Self::View<'a>;

    #[doc(hidden)]
    fn view(cursor: Cursor<'_>) -> Result<Self::View<'_>>;

    #[doc(hidden)]
    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self::Owned>;

    /// Like `read`, in the memory that `value` holds. A wide one is built where it will stay.
    #[doc(hidden)]
    #[inline(always)]
    fn read_into(
        cursor: &mut Cursor<'_>,
        budget: &mut Budget,
        value: &mut Self::Owned,
    ) -> Result<()> {
        *value = Self::read(cursor, budget)?;
        Ok(())
    }

    /// Checks all that `read` does.
    #[doc(hidden)]
    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()>;

    /// Finds the end of the value, reading as little as it can.
    #[doc(hidden)]
    #[inline]
    fn skip(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        Self::check(cursor, budget)
    }

    #[doc(hidden)]
    fn arg(value: &Self::Owned) -> Self::Arg<'_>;

    #[doc(hidden)]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize;

    /// Whether `write` could fail. Only then need its caller look for an error.
    #[doc(hidden)]
    #[inline(always)]
    fn may_fail(_value: &Self::Owned) -> bool {
        !Self::SIZE.is_plain
    }

    /// Reads a plain type from exactly its bytes.
    #[doc(hidden)]
    #[inline(always)]
    fn load(_bytes: &[u8]) -> Self::Owned {
        Default::default()
    }

    /// Fills exactly the bytes of a plain type.
    #[doc(hidden)]
    #[inline(always)]
    fn store(_value: &Self::Owned, _out: &mut [u8]) {}
}

/// What is known of a type's encoded size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub least: usize,
    /// Whether every value has that size.
    pub is_fixed: bool,
    /// Whether any bytes of that size are a value.
    pub is_plain: bool,
}

impl Size {
    /// A count, and whatever follows it.
    pub const COUNTED: Self = Self::at_least(4);

    pub const fn plain(least: usize) -> Self {
        Self { least, is_fixed: true, is_plain: true }
    }

    pub const fn checked(least: usize) -> Self {
        Self { least, is_fixed: true, is_plain: false }
    }

    pub const fn at_least(least: usize) -> Self {
        Self { least, is_fixed: false, is_plain: false }
    }

    #[must_use]
    pub const fn then(self, next: Self) -> Self {
        Self {
            least: self.least.saturating_add(next.least),
            is_fixed: self.is_fixed && next.is_fixed,
            is_plain: self.is_plain && next.is_plain,
        }
    }
}

/// [`Codec::read`] for a type that has its own [`Codec::read_into`].
#[inline(always)]
pub(crate) fn read_in_place<T: Codec<F>, F: Format>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<T::Owned> {
    let mut value = T::Owned::default();
    T::read_into(cursor, budget, &mut value).map(|()| value)
}

/// The view of a `Copy` type, which is the value itself.
#[inline(always)]
pub fn view_copy<T: Codec<F>, F: Format>(mut cursor: Cursor<'_>) -> Result<T::Owned> {
    T::read(&mut cursor, &mut Budget::new(Limits::DEFAULT))
}

#[inline(always)]
pub fn write_owned<T: Codec<F>, F: Format>(
    value: &T::Owned,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    T::write(T::arg(value), buffer, at)
}

#[inline(always)]
pub(crate) fn count_bytes<F: Format>(count: u32) -> [u8; 4] {
    if F::BIG_ENDIAN { count.to_be_bytes() } else { count.to_le_bytes() }
}

/// Writes the count of elements that take at least `smallest` bytes each.
#[inline(always)]
pub fn write_count<F: Format>(
    count: usize,
    smallest: usize,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    if i32::try_from(count).is_err() {
        return buffer.fail(at, too_long(at, count));
    }
    if smallest == 0
        && let Err(error) = buffer.budget.spend_empty(count, at)
    {
        return buffer.fail(at, error);
    }
    buffer.put(at, &count_bytes::<F>(count as u32))
}

#[cold]
fn too_long(offset: usize, count: usize) -> Error {
    error!(Limit, offset, "the count {count} is more than the format's limit of {}", i32::MAX)
}

#[inline]
pub fn encode_root<'b, T: Codec<F>, F: Format>(
    value: &T::Owned,
    buffer: &'b mut WriteBuffer,
) -> Result<&'b [u8]> {
    buffer.reset();
    let end = write_owned::<T, F>(value, buffer, 0);
    buffer.finish(end)
}

#[inline]
pub fn encode_after<T: Codec<F>, F: Format>(
    value: &T::Owned,
    buffer: &mut WriteBuffer,
    start: usize,
) -> Result<usize> {
    buffer.reset();
    let end = write_owned::<T, F>(value, buffer, start);
    buffer.finish_after(start, end)
}

#[inline]
pub fn decode_root<T: Codec<F>, F: Format>(
    cursor: Cursor<'_>,
    limits: Limits,
    name: &str,
) -> Result<T::Owned> {
    let mut value = T::Owned::default();
    refill_root::<T, F>(&mut value, cursor, limits, name)?;
    Ok(value)
}

#[inline]
pub fn refill_root<T: Codec<F>, F: Format>(
    value: &mut T::Owned,
    mut cursor: Cursor<'_>,
    limits: Limits,
    name: &str,
) -> Result<()> {
    let mut budget = cursor.budget(limits);
    T::read_into(&mut cursor, &mut budget, value)
        .and_then(|()| cursor.finish())
        .map_err(|error| error.in_type(name))
}
