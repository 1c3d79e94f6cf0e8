//! Where a value lies: the part that every lazy reader has.

#![allow(missing_docs)]

use super::codec::Codec;
use super::cursor::Cursor;
use super::format::Format;
use crate::Result;
use crate::limits::{Budget, Limits};

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// It must end where the bytes do.
    Whole,
    Part,
    /// It is a Spec field that is not there, and reads as the default.
    Absent,
}

#[derive(Clone, Copy)]
pub struct Handle<'a> {
    pub(crate) cursor: Cursor<'a>,
    /// The length of the id or fingerprint before the cursor, if the value was opened with one.
    header: u8,
    extent: Extent,
}

impl<'a> Handle<'a> {
    #[inline(always)]
    pub(crate) fn whole(cursor: Cursor<'a>, header: usize) -> Self {
        Self { cursor, header: header as u8, extent: Extent::Whole }
    }

    #[inline(always)]
    pub fn part(cursor: Cursor<'a>) -> Self {
        Self { cursor, header: 0, extent: Extent::Part }
    }

    #[inline]
    pub fn absent() -> Self {
        Self { cursor: Cursor::new(&[], 0), header: 0, extent: Extent::Absent }
    }

    #[inline(always)]
    pub(crate) fn is_absent(&self) -> bool {
        self.extent == Extent::Absent
    }

    /// A part whose end cannot be found takes all the rest.
    pub(crate) fn as_bytes(
        &self,
        skip: impl FnOnce(&mut Cursor<'a>, &mut Budget) -> Result<()>,
    ) -> &'a [u8] {
        let (mut after, input) = (self.cursor, self.cursor.input());
        let found = self.extent == Extent::Part
            && skip(&mut after, &mut Budget::new(Limits::DEFAULT)).is_ok();
        let end = if found { after.offset() } else { input.len() };
        &input[self.cursor.offset() - usize::from(self.header)..end]
    }

    #[inline]
    pub(crate) fn verify<T: Codec<F>, F: Format>(&self, limits: Limits) -> Result<()> {
        self.walk(limits, T::check)
    }

    #[inline]
    pub(crate) fn decode<T: Codec<F>, F: Format>(&self, limits: Limits) -> Result<T::Owned> {
        self.walk(limits, T::read)
    }

    pub(crate) fn walk<T: Default>(
        &self,
        limits: Limits,
        walk: impl FnOnce(&mut Cursor<'a>, &mut Budget) -> Result<T>,
    ) -> Result<T> {
        if self.is_absent() {
            return Ok(T::default());
        }
        let mut cursor = self.cursor;
        let value = walk(&mut cursor, &mut self.cursor.budget(limits))?;
        if self.extent == Extent::Whole {
            cursor.finish()?;
        }
        Ok(value)
    }
}

/// `Reader` and `Debug` for a view that has a `handle` on a `$marker`.
macro_rules! handle_reader {
    (impl[$($generics:tt)*] $view:ty, $marker:ty, $format:ty) => {
        impl<$($generics)*> $crate::Reader for $view {
            type Owned = <$marker as $crate::Type>::Owned;

            fn verify_with(&self, limits: $crate::Limits) -> $crate::Result<()> {
                self.handle.verify::<$marker, $format>(limits)
            }

            fn decode_with(&self, limits: $crate::Limits) -> $crate::Result<Self::Owned> {
                self.handle.decode::<$marker, $format>(limits)
            }
        }

        impl<$($generics)*> core::fmt::Debug for $view {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                $crate::debug::debug_reader(self, f)
            }
        }
    };
}
pub(crate) use handle_reader;
