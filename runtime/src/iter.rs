//! The iterator boilerplate that lazy collections share.

/// Makes `$iter`, a `$collection` with a range of `indexes`, a full iterator over `$get`.
macro_rules! indexed_iterator {
    (impl[$($generics:tt)*] $iter:ty where $field:ident: $collection:ty, yields $item:ty, by $get:ident) => {
        impl<$($generics)*> Iterator for $iter {
            type Item = $item;

            #[inline(always)]
            fn next(&mut self) -> Option<$item> {
                self.$field.$get(self.indexes.next()?)
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                self.$field.$get(self.indexes.nth(n)?)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.indexes.size_hint()
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $iter {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.$field.$get(self.indexes.next_back()?)
            }
        }

        impl<$($generics)*> ExactSizeIterator for $iter {}

        impl<$($generics)*> core::iter::FusedIterator for $iter {}

        impl<$($generics)*> Clone for $iter {
            fn clone(&self) -> Self {
                Self { $field: self.$field, indexes: self.indexes.clone() }
            }
        }

        impl<$($generics)*> core::fmt::Debug for $iter {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("Iter").field("indexes", &self.indexes).finish_non_exhaustive()
            }
        }

        $crate::iter::into_iterator!(impl[$($generics)*] $collection => $iter);
    };
}
pub(crate) use indexed_iterator;

/// Lets a `for` loop take `$collection` by value or by reference.
macro_rules! into_iterator {
    (impl[$($generics:tt)*] $collection:ty => $iter:ty) => {
        impl<$($generics)*> IntoIterator for $collection {
            type Item = <$iter as Iterator>::Item;
            type IntoIter = $iter;

            #[inline]
            fn into_iter(self) -> $iter {
                self.iter()
            }
        }

        impl<$($generics)*> IntoIterator for &$collection {
            type Item = <$iter as Iterator>::Item;
            type IntoIter = $iter;

            #[inline]
            fn into_iter(self) -> $iter {
                self.iter()
            }
        }
    };
}
pub(crate) use into_iterator;
