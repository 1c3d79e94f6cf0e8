//! The checks and errors of rules, unions and arrays. Generated code and reflection share them, so
//! that they agree word for word.

#![allow(missing_docs)]

use core::fmt::{self, Debug, Display};

use crate::error::{Error, Result, error};

/// `@range`, whose ends are inclusive. NaN is outside every range.
#[inline(always)]
pub fn check_range<T: Copy + Debug + PartialOrd>(
    value: T,
    min: Option<T>,
    max: Option<T>,
    offset: usize,
) -> Result<()> {
    if is_within(value, min, max) { Ok(()) } else { Err(outside_range(value, min, max, offset)) }
}

/// `@len`, whose ends are inclusive.
#[inline(always)]
pub fn check_len(len: usize, min: Option<u64>, max: Option<u64>, offset: usize) -> Result<()> {
    if is_within(len as u64, min, max) { Ok(()) } else { Err(outside_len(len, min, max, offset)) }
}

#[inline(always)]
fn is_within<T: Copy + PartialOrd>(value: T, min: Option<T>, max: Option<T>) -> bool {
    min.is_none_or(|min| min <= value) && max.is_none_or(|max| value <= max)
}

/// A range as a schema spells it.
struct Ends<T>(Option<T>, Option<T>);

impl<T: Debug> Display for Ends<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(min) = &self.0 {
            write!(f, "{min:?}")?;
        }
        match &self.1 {
            Some(max) => write!(f, "..={max:?}"),
            None => f.write_str(".."),
        }
    }
}

#[cold]
#[inline(never)]
fn outside_range<T: Debug>(value: T, min: Option<T>, max: Option<T>, offset: usize) -> Error {
    let ends = Ends(min, max);
    error!(Invalid, offset, "{value:?} is outside `@range({ends})`")
        .or_when_redacted(format_args!("the value is outside `@range({ends})`"))
}

#[cold]
#[inline(never)]
fn outside_len(len: usize, min: Option<u64>, max: Option<u64>, offset: usize) -> Error {
    let ends = Ends(min, max);
    error!(Invalid, offset, "the length {len} is outside `@len({ends})`")
        .or_when_redacted(format_args!("the length is outside `@len({ends})`"))
}

#[cold]
#[inline(never)]
pub fn missing_required(offset: usize) -> Error {
    error!(Invalid, offset, "the field is `@required`, but is absent")
}

#[cold]
#[inline(never)]
pub fn several_cases(count: usize, offset: usize) -> Error {
    error!(Malformed, offset, "a union holds one case, but this one has {count}")
}

#[cold]
#[inline(never)]
pub fn ragged_array(len: usize, element_size: usize, offset: usize) -> Error {
    error!(
        Malformed,
        offset, "an array of {len} bytes has no whole number of elements of {element_size} bytes"
    )
}

#[cold]
#[inline(never)]
pub fn not_a_bool(byte: u8, offset: usize) -> Error {
    error!(Malformed, offset, "the bool is {byte}, but must be 0 or 1")
        .or_when_redacted(format_args!("the bool is neither 0 nor 1"))
}

#[cold]
#[inline(never)]
pub(super) fn reopened(offset: usize) -> Error {
    error!(
        Malformed,
        offset,
        "the field is opened a second time, which would lose its first value; keep its writer in a variable"
    )
}
