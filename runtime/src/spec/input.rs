//! Reading one value from its last byte.
//!
//! Each function tries the declared type inline. Conversions, nil and errors are out of line.

#![allow(missing_docs)]

use alloc::vec::Vec;

use super::sections::{Sections, as_length, has_whole_entries, length};
use super::varint;
use super::wire::{Kind, WireId};
use crate::error::{Error, Result, error};
use crate::hint::ensure;
use crate::text::utf8;

const OVERLAPS: &str = "overlaps another value, or begins before its parent's data";

/// A value and the position of its first byte.
pub type Read<T> = Result<(T, usize)>;

/// The place where a value ends.
///
/// The slice always starts where the whole input does. So its length is an absolute position,
/// and a word can be loaded even when the value is shorter than one.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub(crate) bytes: &'a [u8],
    /// The value may not begin before this.
    pub(crate) floor: usize,
}

impl<'a> Input<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, floor: 0 }
    }

    /// The position after the value.
    #[inline(always)]
    pub fn end(self) -> usize {
        self.bytes.len()
    }

    /// The position of the type byte.
    #[inline(always)]
    pub fn offset(self) -> usize {
        self.end().saturating_sub(1)
    }

    /// Where a value of `len` bytes begins, unless that is before the floor. The length is a small one.
    #[inline(always)]
    pub(crate) fn start_of(self, len: usize) -> Option<usize> {
        let start = self.end().wrapping_sub(len);
        // No slice is longer than `isize::MAX`, so a start that has wrapped is below any floor.
        ensure(start.cast_signed() >= self.floor.cast_signed())?;
        Some(start)
    }

    /// The bytes from `position` up to the end of the value.
    pub fn tail(self, position: usize) -> &'a [u8] {
        self.bytes.get(position..).unwrap_or_default()
    }

    pub fn kind(self, wire: WireId) -> Result<Kind> {
        match self.bytes.last() {
            Some(&code) if self.end() > self.floor => wire.kind(code).ok_or_else(|| {
                let hint = self.wire_hint(wire, None);
                error!(
                    WrongType,
                    self.offset(),
                    "{code} is no type code of the `{}` wire{hint}",
                    wire.name()
                )
            }),
            Some(_) => Err(overlapping(self.offset())),
            None => Err(error!(
                Truncated,
                self.end(),
                "expected a value, but there are no bytes for it"
            )),
        }
    }

    #[inline(always)]
    pub fn is_nil(self, wire: WireId) -> bool {
        wire.has(Kind::Nil)
            && self.body(wire.code(Kind::Nil)).is_some_and(|body| body.len() >= self.floor)
    }

    /// Everything before the type byte, if that is `code`.
    #[inline(always)]
    pub(crate) fn body(self, code: u8) -> Option<&'a [u8]> {
        match self.bytes {
            [body @ .., last] if *last == code => Some(body),
            _ => None,
        }
    }

    /// The varint before the type byte, if that is of `kind`, and everything before the varint.
    #[inline(always)]
    fn number(self, wire: WireId, kind: Kind) -> Option<(u64, &'a [u8])> {
        match self.bytes {
            [.., _, last] if *last == wire.code(kind) => {
                varint::read(wire, &self.bytes[..self.end() - 1])
            }
            _ => None,
        }
    }

    /// What to do when the value is not a well-formed `expected`. Nil stands for `zero`.
    #[inline(always)]
    pub(crate) fn or_nil<T>(self, wire: WireId, expected: Kind, zero: T) -> Read<T> {
        Ok((zero, nil_or_error(self.bytes, self.floor, wire, expected)?))
    }

    #[inline(always)]
    pub(crate) fn boolean(self, wire: WireId) -> Read<bool> {
        match self.try_boolean(wire) {
            Some(found) => Ok(found),
            None => self.or_nil(wire, Kind::Bool, false),
        }
    }

    #[inline(always)]
    pub(crate) fn try_boolean(self, wire: WireId) -> Option<(bool, usize)> {
        let truth = wire.code(Kind::Bool);
        let (&code, before) = self.bytes.split_last()?;
        ensure(code.wrapping_sub(truth) < 2)?;
        ensure(before.len() >= self.floor)?;
        Some((code == truth, before.len()))
    }

    /// A byte, a bin, or a float of exactly this width.
    #[inline(always)]
    pub(crate) fn try_fixed<const N: usize>(
        self,
        wire: WireId,
        kind: Kind,
    ) -> Option<(&'a [u8; N], usize)> {
        let (&code, body) = self.bytes.split_last()?;
        let (before, content) = body.split_last_chunk()?;
        ensure(wire.has(kind) && code == wire.code(kind))?;
        ensure(before.len() >= self.floor)?;
        Some((content, before.len()))
    }

    #[inline(always)]
    pub(crate) fn fixed<const N: usize>(self, wire: WireId, kind: Kind) -> Read<&'a [u8; N]> {
        match self.try_fixed(wire, kind) {
            Some(found) => Ok(found),
            None => self.or_nil(wire, kind, &[0; N]),
        }
    }

    #[inline(always)]
    pub(crate) fn try_varint(self, wire: WireId, kind: Kind) -> Option<(u64, usize)> {
        varint::read_number(wire, self.body(wire.code(kind))?)
            .filter(|&(_, start)| start >= self.floor)
    }

    /// The varint of an integer of any width that has the sign of `kind`.
    #[inline(always)]
    pub(crate) fn varint(self, wire: WireId, kind: Kind) -> Read<u64> {
        match self.try_varint(wire, kind) {
            Some(found) => Ok(found),
            None => {
                // Were the pair returned, the usual one would pass through memory too.
                let mut number = 0;
                converted_varint(self.bytes, self.floor, wire, kind, &mut number)
                    .map(|start| (number, start))
            }
        }
    }

    /// Content that has its length after it, and `gap` bytes between the two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_sized(
        self,
        wire: WireId,
        kind: Kind,
        gap: usize,
    ) -> Option<(&'a [u8], usize)> {
        let (len, before) = as_length(self.number(wire, kind)?)?;
        let start = before.len().checked_sub(len + gap)?;
        if start >= self.floor { Some((&before[start..][..len], start)) } else { None }
    }

    #[inline(always)]
    pub fn byte_string(self, wire: WireId) -> Read<&'a [u8]> {
        match self.try_sized(wire, Kind::Bytes, 0) {
            Some(found) => Ok(found),
            None => self.or_nil(wire, Kind::Bytes, &[][..]),
        }
    }

    /// The terminator is not checked: the Go writer leaves old buffer content there.
    #[inline(always)]
    pub fn string(self, wire: WireId) -> Read<&'a str> {
        match self.try_sized(wire, Kind::String, 1) {
            Some((content, start)) => Ok((utf8(content, start)?, start)),
            None => self.or_nil(wire, Kind::String, ""),
        }
    }

    /// Where the value begins, whatever it is. Its content is not checked.
    pub fn start(self, wire: WireId) -> Result<usize> {
        let kind = self.kind(wire)?;
        self.try_start(wire, kind).ok_or_else(|| self.damaged(wire, kind))
    }

    fn try_start(self, wire: WireId, kind: Kind) -> Option<usize> {
        let width =
            |len: usize| self.end().checked_sub(len + 1).filter(|&start| start >= self.floor);
        match kind {
            Kind::Nil | Kind::Bool => width(0),
            Kind::Byte => width(1),
            Kind::Float32 => width(4),
            Kind::Float64 | Kind::Bin64 => width(8),
            Kind::Bin128 => width(16),
            Kind::Bin192 => width(24),
            Kind::Bin256 => width(32),
            Kind::Int16
            | Kind::Int32
            | Kind::Int64
            | Kind::Uint16
            | Kind::Uint32
            | Kind::Uint64 => Some(self.try_varint(wire, kind)?.1),
            Kind::Bytes | Kind::Struct => Some(self.try_sized(wire, kind, 0)?.1),
            Kind::String => Some(self.try_sized(wire, kind, 1)?.1),
            Kind::List | Kind::Message => {
                Some(Sections::of(self.bytes, self.floor, wire, kind)?.start)
            }
            _ => None,
        }
    }

    /// Says why a value with the right type byte did not open.
    #[cold]
    fn damaged(self, wire: WireId, kind: Kind) -> Error {
        let (offset, hint) = (self.offset(), self.wire_hint(wire, None));
        if Self::new(self.bytes).try_start(wire, kind).is_some() {
            return error!(Malformed, offset, "the {kind} {OVERLAPS}");
        }
        match (kind, length(wire, &self.bytes[..offset])) {
            (Kind::List | Kind::Message, Some((len, _)))
                if !has_whole_entries(kind, self.body(wire.code(kind)).is_none(), len) =>
            {
                error!(
                    Malformed,
                    offset, "a {kind} table of {len} bytes has no whole number of entries{hint}"
                )
            }
            _ => error!(Truncated, offset, "the {kind} is cut off, or its length is wrong{hint}"),
        }
    }

    /// Names the other wires on which the bytes would open, as `expected` if that is given.
    pub(crate) fn wire_hint(self, wire: WireId, expected: Option<Kind>) -> alloc::string::String {
        let opens = |other: &WireId| {
            let found = self.bytes.last().and_then(|&code| other.kind(code));
            found.is_some_and(|found| {
                let plausible =
                    expected.map_or(found != Kind::Nil, |expected| expected.accepts(found));
                *other != wire && plausible && self.try_start(*other, found).is_some()
            })
        };
        let names: Vec<_> = WireId::ALL.into_iter().filter(opens).map(WireId::name).collect();
        if names.is_empty() {
            return alloc::string::String::new();
        }
        alloc::format!("; these bytes would open on the `{}` wire", names.join("` or `"))
    }
}

#[cold]
#[inline(never)]
pub(super) fn overlapping(offset: usize) -> Error {
    error!(Malformed, offset, "the value {OVERLAPS}")
}

// The two functions below take an `Input` in pieces, which travel in registers.

#[cold]
#[inline(never)]
fn nil_or_error(bytes: &[u8], floor: usize, wire: WireId, expected: Kind) -> Result<usize> {
    let input = Input { bytes, floor };
    match input.kind(wire)? {
        Kind::Nil => Ok(input.offset()),
        found if expected.accepts(found) => Err(input.damaged(wire, found)),
        found => {
            let hint = input.wire_hint(wire, Some(expected));
            Err(error!(WrongType, input.offset(), "expected {expected}, found {found}{hint}"))
        }
    }
}

#[cold]
#[inline(never)]
fn converted_varint(
    bytes: &[u8],
    floor: usize,
    wire: WireId,
    expected: Kind,
    number: &mut u64,
) -> Result<usize> {
    let input = Input { bytes, floor };
    let found = input.kind(wire)?;
    match input.try_varint(wire, found) {
        Some((converted, start)) if expected.accepts(found) => {
            *number = converted;
            Ok(start)
        }
        _ => nil_or_error(bytes, floor, wire, expected),
    }
}
