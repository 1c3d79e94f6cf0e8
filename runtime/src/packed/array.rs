//! Arrays whose elements have one size and need no check.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::codec::{Codec, Size, read_in_place, write_count};
use super::cursor::Cursor;
use super::format::{Durable, Format};
use crate::debug::bounded;
use crate::in_place::{apart, make_room};
use crate::limits::{Budget, Limits};
use crate::{Result, Type, WriteBuffer};

/// The schema type of an array of plain elements.
pub struct ArrayOf<T>(PhantomData<T>);

/// How a format lays out a `T` as an element of an array.
#[doc(hidden)]
pub trait Packing<T: Type> {
    const SIZE: usize;

    fn load(bytes: &[u8]) -> T::Owned;
}

impl<T: Codec<F>, F: Format> Packing<T> for F {
    const SIZE: usize = T::SIZE.least;

    #[inline(always)]
    fn load(bytes: &[u8]) -> T::Owned {
        T::load(bytes)
    }
}

/// A view of an array of fixed-size elements, at any alignment. Nothing about it can fail.
pub struct Array<'a, T, F = Durable> {
    bytes: &'a [u8],
    len: usize,
    types: PhantomData<fn() -> (T, F)>,
}

impl<'a, T: Codec<F>, F: Format> Array<'a, T, F> {
    #[inline]
    fn open(cursor: &mut Cursor<'a>, budget: &mut Budget) -> Result<Self> {
        let len = cursor.count::<F>(T::SIZE.least, budget)?;
        Ok(Self { bytes: cursor.take(len * T::SIZE.least)?, len, types: PhantomData })
    }
}

impl<'a, T: Type, F: Packing<T>> Array<'a, T, F> {
    /// `bytes` are exactly `len` elements.
    #[inline]
    pub(crate) fn of_elements(bytes: &'a [u8], len: usize) -> Self {
        Self { bytes, len, types: PhantomData }
    }

    /// The number of elements.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The element at `index`, or `None` past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<T::Owned> {
        (index < self.len).then(|| F::load(&self.bytes[index * F::SIZE..][..F::SIZE]))
    }

    /// The elements, in order.
    #[inline]
    pub fn iter(&self) -> ArrayIter<'a, T, F> {
        ArrayIter { array: *self, indexes: 0..self.len }
    }

    /// Copies all elements out, about as fast as memory is copied.
    pub fn to_vec(&self) -> Vec<T::Owned> {
        match F::SIZE {
            0 => alloc::vec![T::Owned::default(); self.len],
            size => self.bytes.chunks_exact(size).map(F::load).collect(),
        }
    }

    /// [`to_vec`](Self::to_vec), in the memory that `values` holds.
    #[inline]
    pub(crate) fn overwrite(&self, values: &mut Vec<T::Owned>) {
        values.clear();
        make_room(values, self.len);
        match F::SIZE {
            0 => values.resize(self.len, T::Owned::default()),
            size => values.extend(self.bytes.chunks_exact(size).map(F::load)),
        }
    }

    /// The bytes of the elements, without their count.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }
}

pub(super) fn read_array<T: Codec<F>, F: Format>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
    values: &mut Vec<T::Owned>,
) -> Result<()> {
    let offset = cursor.offset();
    let array = Array::<T, F>::open(cursor, budget)?;
    budget.spend_block::<T::Owned>(array.len, offset)?;
    apart::<T::Owned, ()>(|| array.overwrite(values));
    Ok(())
}

pub(super) fn write_array<T: Codec<F>, F: Format>(
    values: &[T::Owned],
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let size = T::SIZE.least;
    let at = write_count::<F>(values.len(), size, buffer, at);
    let len = values.len() * size;
    if len > 0 {
        buffer
            .room(at, len)
            .chunks_exact_mut(size)
            .zip(values)
            .for_each(|(out, value)| T::store(value, out));
    }
    at + len
}

impl<T: Type> Type for ArrayOf<T> {
    type Owned = Vec<T::Owned>;

    #[inline]
    fn is_zero(value: &Self::Owned) -> bool {
        value.is_empty()
    }
}

impl<T: Codec<F>, F: Format> Codec<F> for ArrayOf<T> {
    type View<'a> = Array<'a, T, F>;
    type Arg<'a> = &'a [T::Owned];
    const SIZE: Size = Size::COUNTED;

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        Array { bytes: &[], len: 0, types: PhantomData }
    }

    #[inline]
    fn view(mut cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        Array::open(&mut cursor, &mut Budget::new(Limits::DEFAULT))
    }

    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self::Owned> {
        read_in_place::<Self, F>(cursor, budget)
    }

    fn read_into(
        cursor: &mut Cursor<'_>,
        budget: &mut Budget,
        values: &mut Self::Owned,
    ) -> Result<()> {
        read_array::<T, F>(cursor, budget, values)
    }

    #[inline]
    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        Array::<T, F>::open(cursor, budget).map(drop)
    }

    #[inline]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        value
    }

    #[inline]
    fn write(values: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        write_array::<T, F>(values, buffer, at)
    }
}

impl<T, F> Clone for Array<'_, T, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, F> Copy for Array<'_, T, F> {}

impl<T: Type, F: Packing<T>> fmt::Debug for Array<'_, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        bounded(&Unbounded(*self), f)
    }
}

struct Unbounded<'a, T, F>(Array<'a, T, F>);

impl<T: Type, F: Packing<T>> fmt::Debug for Unbounded<'_, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.iter()).finish()
    }
}

/// The elements of an [`Array`].
pub struct ArrayIter<'a, T, F = Durable> {
    array: Array<'a, T, F>,
    indexes: Range<usize>,
}

crate::iter::indexed_iterator! {
    impl['a, T: Type, F: Packing<T>] ArrayIter<'a, T, F> where array: Array<'a, T, F>,
    yields T::Owned, by get
}
