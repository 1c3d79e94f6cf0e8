//! Reading from left to right.
//!
//! A cursor carries the definitions that its bytes may name, and each of those reads from a cursor.
//! So the two are declared together.

#![allow(missing_docs)]

use alloc::boxed::Box;

use super::content::Content;
use super::format::Format;
use crate::Uuid;
use crate::error::{Error, Result, error};
use crate::limits::{Budget, Limits};

type Step = fn(&mut Cursor<'_>, &mut Budget) -> Result<()>;

/// All Durable definitions of one compilation, sorted by id. Entries have no length, so a map needs
/// them all.
pub struct Registry(pub &'static [&'static Descriptor]);

impl Registry {
    pub(crate) const EMPTY: Self = Self(&[]);

    pub(crate) fn find(&self, id: Uuid) -> Option<(usize, &'static Descriptor)> {
        let index = self
            .0
            .binary_search_by_key(&id.as_u128(), |descriptor| descriptor.id.as_u128())
            .ok()?;
        Some((index, self.0[index]))
    }
}

/// One definition, without its Rust type.
pub struct Descriptor {
    pub(crate) id: Uuid,
    pub(crate) name: &'static str,
    pub(crate) ids: &'static [Uuid],
    pub(crate) is_semantic: bool,
    pub(crate) skip: Step,
    pub(crate) check: Step,
    /// Reads into what is held if that has its type, and otherwise replaces it.
    pub(crate) read: fn(&mut Cursor<'_>, &mut Budget, &mut Box<dyn Content>) -> Result<()>,
}

/// A position in the input.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// It starts where the whole input does, so that positions are absolute.
    bytes: &'a [u8],
    at: usize,
    /// Where the file begins, from which padding is counted.
    origin: usize,
    pub(crate) registry: &'static Registry,
}

impl<'a> Cursor<'a> {
    /// The start of the file that is `bytes[origin..]`.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], origin: usize) -> Self {
        Self { bytes, at: origin, origin, registry: &Registry::EMPTY }
    }

    #[inline(always)]
    pub(crate) fn knowing(self, registry: &'static Registry) -> Self {
        Self { registry, ..self }
    }

    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// The whole input, which positions index.
    #[inline(always)]
    pub fn input(&self) -> &'a [u8] {
        self.bytes
    }

    #[inline(always)]
    pub fn rest(&self) -> &'a [u8] {
        self.bytes.get(self.at..).unwrap_or_default()
    }

    /// The budget for a walk from here.
    #[inline]
    pub(crate) fn budget(&self, limits: Limits) -> Budget {
        Budget::for_input(limits, self.bytes.len().saturating_sub(self.origin))
    }

    #[inline(always)]
    pub fn take(&mut self, len: usize) -> Result<&'a [u8]> {
        // By way of `rest`, this would be a chain of selects, where branches cost nothing.
        match self.bytes.get(self.at..).and_then(|rest| rest.get(..len)) {
            Some(taken) => {
                self.at += len;
                Ok(taken)
            }
            None => Err(cut_off(self.at, len, self.rest().len())),
        }
    }

    #[inline(always)]
    pub fn array<const N: usize>(&mut self) -> Result<&'a [u8; N]> {
        match self.bytes.get(self.at..).and_then(<[u8]>::first_chunk) {
            Some(taken) => {
                self.at += N;
                Ok(taken)
            }
            None => Err(cut_off(self.at, N, self.rest().len())),
        }
    }

    /// A count, which may not be negative.
    #[inline(always)]
    pub(crate) fn length<F: Format>(&mut self) -> Result<usize> {
        let bytes = *self.array()?;
        let length =
            if F::BIG_ENDIAN { i32::from_be_bytes(bytes) } else { i32::from_le_bytes(bytes) };
        usize::try_from(length).map_err(|_| negative(self.at - 4, length))
    }

    /// The count of elements that take at least `smallest` bytes each, if the rest can hold them.
    #[inline(always)]
    pub fn count<F: Format>(&mut self, smallest: usize, budget: &mut Budget) -> Result<usize> {
        let count = self.length::<F>()?;
        if smallest == 0 {
            budget.spend_empty(count, self.at - 4)?;
        } else if count.saturating_mul(smallest) > self.rest().len() {
            return Err(too_many(self.at - 4, count, self.rest().len()));
        }
        Ok(count)
    }

    /// Bytes that follow their count.
    #[inline(always)]
    pub(crate) fn sized<F: Format>(&mut self) -> Result<&'a [u8]> {
        let len = self.length::<F>()?;
        self.take(len)
    }

    /// Steps over padding. The last pad of a file may be missing.
    #[inline]
    pub(crate) fn align(&mut self, alignment: usize) {
        self.at += padding(self.at - self.origin, alignment).min(self.rest().len());
    }

    #[inline]
    pub fn finish(&self) -> Result<()> {
        match self.rest().len() {
            0 => Ok(()),
            left => Err(error!(
                ExtraBytes,
                self.at, "the value ends here, but {left} more bytes follow"
            )),
        }
    }
}

/// The bytes from `position` up to a multiple of `alignment`, which is a power of two.
#[inline(always)]
pub(crate) fn padding(position: usize, alignment: usize) -> usize {
    position.wrapping_neg() & (alignment - 1)
}

#[cold]
#[inline(never)]
fn cut_off(offset: usize, needed: usize, left: usize) -> Error {
    error!(Truncated, offset, "the value needs {needed} bytes, but only {left} are left")
}

#[cold]
#[inline(never)]
fn negative(offset: usize, count: i32) -> Error {
    error!(Malformed, offset, "the count {count} is negative")
}

#[cold]
#[inline(never)]
fn too_many(offset: usize, count: usize, left: usize) -> Error {
    error!(
        Truncated,
        offset, "the count is {count}, which the {left} bytes that are left cannot hold"
    )
}
