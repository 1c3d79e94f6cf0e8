//! The small table of an owned message, gathered while its fields are written in the order of their tags.

use super::codec::Codec;
use super::message_end::put_entry;
use super::shape::Shape;
use super::trailer::{TRAILER_ROOM, trailer};
use super::wire::{Kind, Wire};

/// The width of a bool or a byte. Those are zero at random, and take less time to write than a missed
/// branch on their presence does.
#[inline(always)]
pub(super) const fn tiny_width<T: Codec<W>, W: Wire>() -> Option<usize> {
    match T::WIDTH {
        Some(width @ ..=2) if !T::IS_RULED => Some(width),
        _ => None,
    }
}

pub(super) struct SmallTable<M: Shape> {
    /// For each slot where the data had got to after it, and the table before it.
    pub ends: M::HeldEnds,
    places: M::HeldEnds,
    len: usize,
}

impl<M: Shape> SmallTable<M> {
    pub const EMPTY: Self = Self { ends: M::NO_HELD_ENDS, places: M::NO_HELD_ENDS, len: 0 };
    /// The bytes that [`put`](Self::put) may touch.
    pub const ROOM: usize = 3 * M::TAGS.len() + TRAILER_ROOM;

    /// Each slot must be noted, in turn.
    #[inline(always)]
    pub fn note(&mut self, slot: usize, end: usize, is_present: bool) {
        self.ends.as_mut()[slot] = end as u32;
        self.places.as_mut()[slot] = self.len as u32;
        self.len += 3 * usize::from(is_present);
    }

    /// Puts the table and the trailer for the data `start..end` at the front of `out`. Returns their length.
    #[inline(always)]
    pub fn put(&self, out: &mut [u8], start: usize, end: usize) -> usize {
        let (out, wire, len) = (&mut out[..Self::ROOM], M::Wire::ID, self.len);
        for slot in 0..M::TAGS.len() {
            let (place, field_end) =
                (self.places.as_ref()[slot] as usize, self.ends.as_ref()[slot]);
            put_entry(&mut out[place..], M::TAGS[slot], start, field_end);
        }
        len + trailer(wire, &mut out[len..], end - start, len, wire.code(Kind::Message))
    }
}
