//! The fields of a generated message, which all that reads or writes one goes by.

#![allow(missing_docs)]

use super::UnknownFields;
use super::codec::Codec;
use super::rules::fields::RuledField;
use super::wire::Wire;
use crate::error::Error;

/// The fields of a generated message. A field's *slot* is its index in tag order.
pub trait Shape: Clone + core::fmt::Debug + Default + PartialEq + 'static {
    type Wire: Wire;
    /// For each slot the position after its field, or 0.
    type Ends: Ends;
    const NO_ENDS: Self::Ends = Ends::NONE;
    /// The ends that a recursive walk keeps on the stack: all of them, or none in a wide message.
    type HeldEnds: Ends;
    const NO_HELD_ENDS: Self::HeldEnds = Ends::NONE;
    const IS_WIDE: bool = held_ends(Self::TAGS.len()) < Self::TAGS.len();
    const NAME: &'static str;
    const TAGS: &'static [u16];
    const NAMES: &'static [&'static str];
    /// The fields that rules bear on, in the order of their slots.
    const RULED: &'static [RuledField] = &[];

    fn unknown_fields(&self) -> &UnknownFields<Self::Wire>;
    /// `None` in a message that drops them.
    fn unknown_fields_mut(&mut self) -> Option<&mut UnknownFields<Self::Wire>>;
    /// Shows each field to `visitor`, in tag order.
    fn visit<V: Visitor<Self>>(&self, visitor: &mut V);
}

/// An array of positions. Its zeros are here, since rustc checks each constant of each message.
pub trait Ends: Copy + AsRef<[u32]> + AsMut<[u32]> {
    const NONE: Self;
}

impl<const N: usize> Ends for [u32; N] {
    const NONE: Self = [0; N];
}

/// The length of [`Shape::HeldEnds`] for a message of `count` fields.
pub const fn held_ends(count: usize) -> usize {
    if count <= 128 { count } else { 0 }
}

/// A generated message that hands each of its slots to a decoder, in tag order, for as long as
/// that answers `true`.
pub trait DecodeFields: Shape {
    fn visit_mut<V: VisitorMut<Self::Wire>>(&mut self, visitor: &mut V) -> bool;
    fn visit_types<V: TypeVisitor<Self::Wire>>(visitor: &mut V) -> bool;
}

pub trait VisitorMut<W: Wire> {
    fn field<T: Codec<W>>(&mut self, slot: usize, value: &mut T::Owned) -> bool;
}

pub trait TypeVisitor<W: Wire> {
    fn field<T: Codec<W>>(&mut self, slot: usize) -> bool;
}

pub trait Visitor<M: Shape> {
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize, value: &T::Owned);
}

#[inline(always)]
pub(super) fn in_field<M: Shape>(error: Error, slot: usize) -> Error {
    error.in_field(M::NAME, M::NAMES[slot])
}
