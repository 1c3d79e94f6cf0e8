//! What a generated type with named fields tells serde.

use serde::{Deserializer, Serializer};

use super::field::{FieldIn, FieldOut};
use crate::limits::Budget;
use crate::spec::rules::fields::RuledField;
use crate::spec::{UnknownFields, Wire};

#[derive(Clone, Copy, PartialEq)]
pub enum RecordKind {
    /// Zero fields are left out, and a missing or `null` one is zero.
    Message,
    /// Every field is written, and a missing or `null` one takes its default.
    Entity,
    /// A Spec value or a Durable structure. Every field must be there.
    Struct,
}

/// A *slot* is an index into `FIELDS`. The provided methods are those that only a message has.
pub trait Record<K> {
    /// The wire of a message's unknown fields.
    type Wire: Wire;
    const KIND: RecordKind;
    /// Each field's name, and its tag in a message. Tags ascend.
    const FIELDS: &'static [(&'static str, u16)];
    /// The fields of a message that rules bear on.
    const RULED: &'static [RuledField] = &[];

    fn field<S: Serializer>(&self, slot: usize) -> Option<FieldOut<'_, S>>;

    fn field_mut<'de, D: Deserializer<'de>>(&mut self, slot: usize) -> Option<FieldIn<'_, 'de, D>>;

    fn is_left_out(&self, _slot: usize) -> bool {
        false
    }

    fn decode_field(
        &mut self,
        _slot: usize,
        _bytes: &[u8],
        _budget: &mut Budget,
    ) -> crate::Result<()> {
        Ok(())
    }

    fn unknown(&self) -> Option<&UnknownFields<Self::Wire>> {
        None
    }

    fn unknown_mut(&mut self) -> Option<&mut UnknownFields<Self::Wire>> {
        None
    }
}

/// The key of a field in a compact message. One that the writer's schema lacked is below zero,
/// since a format such as postcard cannot tell the reader that bytes follow.
#[derive(Clone, Copy)]
pub(super) enum CompactKey {
    Known(u16),
    Unknown(u16),
}

impl CompactKey {
    pub(super) fn number(self) -> i32 {
        match self {
            Self::Known(tag) => tag.into(),
            Self::Unknown(tag) => !i32::from(tag),
        }
    }

    pub(super) fn of_number(number: i32) -> Option<Self> {
        if number < 0 {
            u16::try_from(!number).ok().map(Self::Unknown)
        } else {
            u16::try_from(number).ok().map(Self::Known)
        }
    }
}
