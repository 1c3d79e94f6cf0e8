//! The fields of a generated message, which all that reads or writes one goes by.

#![allow(missing_docs)]

use super::UnknownFields;
use super::codec::Codec;
use super::group::{TypeVisitor, Visitor, VisitorMut};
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
    /// The three constants below, as one for rustc to check.
    const OUTLINE: (&'static str, &'static [u16], &'static [&'static str]);
    const NAME: &'static str = Self::OUTLINE.0;
    const TAGS: &'static [u16] = Self::OUTLINE.1;
    const NAMES: &'static [&'static str] = Self::OUTLINE.2;
    /// The fields that rules bear on, in the order of their slots.
    const RULED: &'static [RuledField] = &[];

    fn unknown_fields(&self) -> &UnknownFields<Self::Wire>;
    /// `None` in a message that drops them.
    fn unknown_fields_mut(&mut self) -> Option<&mut UnknownFields<Self::Wire>>;

    // These show each field to `visitor`, in tag order.
    fn visit<V: Visitor<Self::Wire>>(&self, visitor: &mut V);
    fn visit_mut<V: VisitorMut<Self::Wire>>(&mut self, visitor: &mut V) -> bool;
    fn visit_types<V: TypeVisitor<Self::Wire>>(visitor: &mut V) -> bool;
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

/// More fields than this are seldom short, and would have a second pass compiled in vain.
pub(super) const MOST_SHORT_FIELDS: usize = 24;

/// Whether all the fields are [flat](Codec::IS_FLAT). It folds to a constant.
#[inline(always)]
pub(super) fn is_flat<M: Shape>() -> bool {
    M::visit_types(&mut AllFlat)
}

struct AllFlat;

impl<W: Wire> TypeVisitor<W> for AllFlat {
    #[inline(always)]
    fn field<T: Codec<W>>(&mut self, _: usize) -> bool {
        T::IS_FLAT
    }
}

#[inline(always)]
pub(super) fn in_field<M: Shape>(error: Error, slot: usize) -> Error {
    error.in_field(M::NAME, M::NAMES[slot])
}
