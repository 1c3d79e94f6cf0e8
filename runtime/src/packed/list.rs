//! Lists whose elements vary in size, or need a check.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::array::{read_array, write_array};
use super::codec::{Codec, Size, read_in_place, write_count, write_owned};
use super::cursor::Cursor;
use super::format::Format;
use super::handle::{Handle, handle_reader};
use crate::in_place::{element_or_default, make_room};
use crate::limits::{Budget, Limits};
use crate::{Reader, Result, WriteBuffer};

/// A lazy list. Elements of a fixed size are found directly, and others by skipping those before.
pub struct List<'a, T, F> {
    handle: Handle<'a>,
    len: usize,
    types: PhantomData<fn() -> (T, F)>,
}

impl<'a, T: Codec<F>, F: Format> List<'a, T, F> {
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
    pub fn get(&self, index: usize) -> Option<Result<T::View<'a>>> {
        (index < self.len).then(|| self.iter().view_at(index))
    }

    /// The elements, in order. It ends after an element that it cannot step over.
    #[inline]
    pub fn iter(&self) -> ListIter<'a, T, F> {
        let mut cursor = self.handle.cursor;
        let len = cursor.take(4).map_or(0, |_| self.len);
        ListIter { cursor, cursor_index: 0, next: 0, len, types: PhantomData }
    }

    /// Decodes all elements.
    pub fn to_vec(&self) -> Result<Vec<T::Owned>> {
        self.decode()
    }
}

/// Goes through the elements one level down, and adds the index to an error.
#[inline(always)]
fn each(
    count: usize,
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
    mut step: impl FnMut(&mut Cursor<'_>, &mut Budget) -> Result<()>,
) -> Result<()> {
    budget.enter(cursor.offset() - 4)?;
    for index in 0..count {
        step(cursor, budget).map_err(|error| error.in_element(index))?;
    }
    budget.leave();
    Ok(())
}

impl<T: Codec<F>, F: Format> Codec<F> for Vec<T> {
    type View<'a> = List<'a, T, F>;
    type Arg<'a> = &'a [T::Owned];
    const SIZE: Size = Size::COUNTED;

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        List { handle: Handle::absent(), len: 0, types: PhantomData }
    }

    #[inline]
    fn view(mut cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        let handle = Handle::part(cursor);
        let len = cursor.count::<F>(T::SIZE.least, &mut Budget::new(Limits::DEFAULT))?;
        Ok(List { handle, len, types: PhantomData })
    }

    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self::Owned> {
        read_in_place::<Self, F>(cursor, budget)
    }

    fn read_into(
        cursor: &mut Cursor<'_>,
        budget: &mut Budget,
        values: &mut Self::Owned,
    ) -> Result<()> {
        if T::SIZE.is_plain {
            return read_array::<T, F>(cursor, budget, values);
        }
        let count = cursor.count::<F>(T::SIZE.least, budget)?;
        budget.spend_block::<T::Owned>(count, cursor.offset() - 4)?;
        make_room(values, count);
        let mut index = 0;
        each(count, cursor, budget, |cursor, budget| {
            index += 1;
            T::read_into(cursor, budget, element_or_default(values, index - 1))
        })
    }

    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        if T::SIZE.is_plain {
            return Self::skip(cursor, budget);
        }
        each(cursor.count::<F>(T::SIZE.least, budget)?, cursor, budget, T::check)
    }

    fn skip(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        let count = cursor.count::<F>(T::SIZE.least, budget)?;
        if T::SIZE.is_fixed {
            cursor.take(count * T::SIZE.least).map(drop)
        } else {
            each(count, cursor, budget, T::skip)
        }
    }

    #[inline]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        value
    }

    fn write(values: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        if T::SIZE.is_plain {
            return write_array::<T, F>(values, buffer, at);
        }
        buffer.nested(at, |buffer| {
            let mut at = write_count::<F>(values.len(), T::SIZE.least, buffer, at);
            for (index, value) in values.iter().enumerate() {
                let end = write_owned::<T, F>(value, buffer, at);
                if buffer.has_failed() {
                    buffer.trace(at, end, |error| error.in_element(index));
                    return end;
                }
                at = end;
            }
            at
        })
    }
}

impl<T, F> Clone for List<'_, T, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, F> Copy for List<'_, T, F> {}

handle_reader!(impl[T: Codec<F>, F: Format] List<'_, T, F>, Vec<T>, F);
crate::iter::into_iterator!(impl['a, T: Codec<F>, F: Format] List<'a, T, F> => ListIter<'a, T, F>);

/// The elements of a [`List`].
pub struct ListIter<'a, T, F> {
    /// It stays on the element last given, so that the last one is never skipped in vain.
    cursor: Cursor<'a>,
    cursor_index: usize,
    next: usize,
    len: usize,
    types: PhantomData<fn() -> (T, F)>,
}

impl<'a, T: Codec<F>, F: Format> ListIter<'a, T, F> {
    #[inline]
    fn view_at(&mut self, index: usize) -> Result<T::View<'a>> {
        // A failure to reach the element leaves the iterator at its end.
        self.next = self.len;
        if T::SIZE.is_fixed {
            self.cursor.take((index - self.cursor_index) * T::SIZE.least)?;
        } else {
            let budget = &mut Budget::new(Limits::DEFAULT);
            for skipped in self.cursor_index..index {
                T::skip(&mut self.cursor, budget).map_err(|error| error.in_element(skipped))?;
            }
        }
        (self.cursor_index, self.next) = (index, index + 1);
        T::view(self.cursor).map_err(|error| error.in_element(index))
    }
}

impl<'a, T: Codec<F>, F: Format> Iterator for ListIter<'a, T, F> {
    type Item = Result<T::View<'a>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        (self.next < self.len).then(|| self.view_at(self.next))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::from(self.next < self.len), Some(self.len - self.next))
    }
}

impl<T: Codec<F>, F: Format> core::iter::FusedIterator for ListIter<'_, T, F> {}

impl<T, F> Clone for ListIter<'_, T, F> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T, F> fmt::Debug for ListIter<'_, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").field("indexes", &(self.next..self.len)).finish_non_exhaustive()
    }
}
