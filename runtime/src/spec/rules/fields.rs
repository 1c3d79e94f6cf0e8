//! The fields of a message that rules bear on. Most messages have none, and so pay nothing.

#![allow(missing_docs)]

use crate::error::Result;
use crate::limits::Budget;
use crate::spec::codec::Codec;
use crate::spec::input::Input;
use crate::spec::wire::Wire;
use crate::{Type, WriteBuffer};

#[derive(Clone, Copy)]
pub struct RuledField {
    pub(crate) slot: usize,
    has_defaults: bool,
    pub(crate) is_redacted: bool,
    check: fn(Input<'_>, &mut Budget) -> Result<usize>,
    pub(crate) check_absent: fn() -> Result<()>,
    /// Does what a writer must if the field is not set, which may be to write nothing.
    pub(crate) write_absent: fn(&mut WriteBuffer, usize) -> usize,
    pub(crate) initial_bytes: fn() -> usize,
}

impl RuledField {
    pub const fn of<T: Codec<W>, W: Wire>(slot: usize) -> Self {
        Self {
            slot,
            has_defaults: false,
            is_redacted: false,
            check: T::check,
            check_absent: T::check_absent,
            write_absent: write_absent::<T, W>,
            initial_bytes: T::initial_bytes,
        }
    }

    /// The generator tells this, since asking each type in turn would pass rustc's limit of depth.
    #[must_use]
    pub const fn defaults(self) -> Self {
        Self { has_defaults: true, ..self }
    }

    /// For errors in its nested writers, which do not know the field.
    #[must_use]
    pub const fn redacted(self) -> Self {
        Self { is_redacted: true, ..self }
    }

    /// Writes `bytes`, which are one whole value, if they obey the rules.
    pub(crate) fn copy_checked(&self, bytes: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
        let mut budget = buffer.budget;
        match budget.enter(at).and_then(|()| (self.check)(Input::new(bytes), &mut budget)) {
            Ok(_) => buffer.put(at, bytes),
            Err(error) => buffer.fail(at, error),
        }
    }
}

#[inline]
fn write_absent<T: Codec<W>, W: Wire>(buffer: &mut WriteBuffer, at: usize) -> usize {
    match T::check_absent() {
        Err(error) => buffer.fail(at, error),
        Ok(()) if T::HAS_DEFAULTS => buffer.nested(at, |buffer| T::write_defaults(buffer, at)),
        Ok(()) => at,
    }
}

/// Checks an absent value that is being decoded, and counts its defaults, which no input pays for.
#[inline(always)]
pub(crate) fn read_absent<T: Type>(budget: &mut Budget) -> Result<()> {
    T::check_absent()?;
    if T::HAS_DEFAULTS { budget.spend_memory(T::initial_bytes(), 0) } else { Ok(()) }
}

pub(crate) const fn have_defaults(mut fields: &[RuledField]) -> bool {
    while let [field, rest @ ..] = fields {
        if field.has_defaults {
            return true;
        }
        fields = rest;
    }
    false
}

/// `fields` are in the order of their slots.
#[inline(always)]
pub(crate) fn at_slot(fields: &[RuledField], slot: usize) -> Option<&RuledField> {
    fields.get(fields.binary_search_by_key(&slot, |field| field.slot).ok()?)
}

/// The memory that the defaults of `fields` take.
#[inline(always)]
pub(crate) fn initial_bytes(fields: &[RuledField]) -> usize {
    let mut bytes = 0usize;
    for field in fields {
        bytes = bytes.saturating_add((field.initial_bytes)());
    }
    bytes
}
