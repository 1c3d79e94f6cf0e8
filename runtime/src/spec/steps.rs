//! The lazy iteration that lists and maps share.

use core::ops::Range;

use super::input::{Input, overlapping};
use super::table::Table;
use crate::error::Result;

/// The elements of a list that have not been given out. No byte is given out twice.
#[derive(Clone)]
pub(super) struct Steps<'a> {
    /// It has only the entries that are left. An index as well would cost loops a register.
    table: Table<'a>,
    /// The index after the last element that is left.
    stop: usize,
    /// The highest end among the elements taken from the front.
    floor: usize,
    /// The lowest start among those taken from the back.
    ceiling: usize,
}

impl<'a> Steps<'a> {
    #[inline(always)]
    pub fn new(table: Table<'a>) -> Self {
        Self { table, stop: table.element_count(), floor: table.start, ceiling: usize::MAX }
    }

    #[inline(always)]
    pub fn indexes(&self) -> Range<usize> {
        self.stop - self.table.element_count()..self.stop
    }

    /// The first element that is left.
    #[inline(always)]
    pub fn front(&mut self) -> Option<Result<Input<'a>>> {
        let end = self.table.pop_first_end()?;
        Some(match self.table.child(end) {
            Ok(input) => {
                let floor = self.floor;
                self.floor = floor.max(input.end());
                Ok(Input { floor, ..input })
            }
            Err(error) => Err(error),
        })
    }

    /// Views the first element that is left. One that opens is known to end above the floor.
    #[inline(always)]
    pub fn view_front<T>(
        &mut self,
        view: impl FnOnce(Input<'a>) -> Result<T>,
    ) -> Option<Result<T>> {
        let end = self.table.pop_first_end()?;
        let error = match self.table.child(end) {
            Ok(input) => match view(Input { floor: self.floor, ..input }) {
                Ok(view) => {
                    self.floor = input.end();
                    return Some(Ok(view));
                }
                Err(error) => {
                    self.floor = self.floor.max(input.end());
                    error
                }
            },
            Err(error) => error,
        };
        Some(Err(error.in_element(self.indexes().start - 1)))
    }

    /// The last element that is left.
    #[inline]
    pub fn back(&mut self) -> Option<Result<Input<'a>>> {
        let last = self.table.element_count().checked_sub(1)?;
        let element = self.table.element(last)?;
        self.table.keep_elements(0..last);
        self.stop -= 1;
        Some(element.and_then(|input| {
            if input.end() > self.ceiling {
                return Err(overlapping(input.offset()));
            }
            self.ceiling = input.floor.min(input.end());
            Ok(Input { floor: input.floor.max(self.floor), ..input })
        }))
    }

    #[inline]
    pub fn skip(&mut self, count: usize) {
        if count > 0 {
            let left = self.table.element_count();
            self.table.keep_elements((count - 1).min(left)..left);
            self.front();
        }
    }
}

/// Makes `$iter` a full iterator, given its `steps`, and its methods `front` and `back`.
macro_rules! stepping_iterator {
    (impl[$($generics:tt)*] $iter:ty, of $collection:ty, yields $item:ty, from $width:literal elements) => {
        impl<$($generics)*> Iterator for $iter {
            type Item = $item;

            #[inline(always)]
            fn next(&mut self) -> Option<$item> {
                self.front()
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                self.steps.skip(n.saturating_mul($width));
                self.front()
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.steps.indexes().len() / $width;
                (len, Some(len))
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $iter {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.back()
            }
        }

        impl<$($generics)*> ExactSizeIterator for $iter {}

        impl<$($generics)*> core::iter::FusedIterator for $iter {}

        impl<$($generics)*> Clone for $iter {
            fn clone(&self) -> Self {
                Self { steps: self.steps.clone(), types: self.types }
            }
        }

        impl<$($generics)*> core::fmt::Debug for $iter {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let all = self.steps.indexes();
                let indexes = all.start / $width..all.end / $width;
                f.debug_struct("Iter").field("indexes", &indexes).finish_non_exhaustive()
            }
        }

        $crate::iter::into_iterator!(impl[$($generics)*] $collection => $iter);
    };
}
pub(super) use stepping_iterator;
