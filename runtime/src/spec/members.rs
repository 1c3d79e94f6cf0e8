//! Walking the fields of a struct.

#![allow(missing_docs)]

use super::input::{Input, Read};
use super::wire::{Kind, WireId};
use crate::error::{Error, Result, error};

/// Walks a struct's fields from the last to the first, the only way that they can be found.
pub struct Members<'a> {
    pub(super) rest: Input<'a>,
    offset: usize,
}

impl<'a> Members<'a> {
    /// Opens a struct, or gives `None` for nil.
    #[inline(always)]
    pub fn open(input: Input<'a>, wire: WireId) -> Result<Option<Self>> {
        match input.try_sized(wire, Kind::Struct, 0) {
            Some((data, floor)) => {
                let rest = Input { bytes: &input.bytes[..floor + data.len()], floor };
                Ok(Some(Self { rest, offset: input.offset() }))
            }
            None => input.or_nil(wire, Kind::Struct, ()).map(|_| None),
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.rest.end() <= self.rest.floor
    }

    /// Reads the last field that is left.
    #[inline(always)]
    pub fn read<T>(&mut self, read: impl FnOnce(Input<'a>) -> Read<T>) -> Result<T> {
        if self.is_empty() {
            return Err(wrong_count(self.offset, "fewer"));
        }
        let (value, start) = read(self.rest)?;
        self.rest.bytes = &self.rest.bytes[..start];
        Ok(value)
    }

    /// Steps over the last field that is left, and returns it.
    #[inline]
    pub fn skip(&mut self, wire: WireId) -> Result<Input<'a>> {
        self.read(|input| input.start(wire).map(|floor| (Input { floor, ..input }, floor)))
    }

    /// Checks that no field is left, and returns where the struct begins.
    #[inline(always)]
    pub fn finish(self) -> Result<usize> {
        if self.is_empty() { Ok(self.rest.floor) } else { Err(wrong_count(self.offset, "more")) }
    }
}

#[cold]
fn wrong_count(offset: usize, comparison: &str) -> Error {
    error!(Malformed, offset, "the value has {comparison} fields than its type declares")
}
