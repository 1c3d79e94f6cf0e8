//! Writing an owned message whose fields are all [short](Codec::is_short).
//!
//! The schema bounds such a message. So it asks for room once, and nothing in it can fail.

use super::codec::Codec;
use super::group::{TypeVisitor, Visitor};
use super::shape::{MOST_SHORT_FIELDS, Shape, is_flat};
use super::small_table::{SmallTable, tiny_width};
use super::trailer::is_small_message;
use super::wire::Wire;
use crate::WriteBuffer;
use crate::hint::ensure;

/// Adds up the room of the fields.
struct DataRoom(usize);

impl<W: Wire> TypeVisitor<W> for DataRoom {
    #[inline(always)]
    fn field<T: Codec<W>>(&mut self, _: usize) -> bool {
        self.0 += T::FIELD_ROOM.unwrap_or(0);
        T::FIELD_ROOM.is_some()
    }
}

/// The bytes that [`write_short`] may touch, if the message can be short. It folds to a constant.
#[inline(always)]
pub(super) fn short_room<M: Shape>() -> Option<usize> {
    let (mut data, highest_tag) = (DataRoom(0), M::TAGS.last().copied().unwrap_or(0));
    let can_be_short = M::TAGS.len() <= MOST_SHORT_FIELDS
        && M::visit_types(&mut data)
        && is_small_message(data.0, highest_tag);
    can_be_short.then_some(data.0 + SmallTable::<M>::ROOM)
}

struct AllShort(bool);

impl<W: Wire> Visitor<W> for AllShort {
    #[inline(always)]
    fn field<T: Codec<W>>(&mut self, _: usize, value: &T::Owned) {
        self.0 = self.0 && (T::is_short(value) || T::is_zero(value));
    }
}

struct ShortEncoder<'b, M: Shape> {
    out: &'b mut [u8],
    end: usize,
    table: SmallTable<M>,
}

impl<M: Shape> Visitor<M::Wire> for ShortEncoder<'_, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Codec<M::Wire>>(&mut self, slot: usize, value: &T::Owned) {
        let is_present = !T::is_zero(value);
        if let Some(width) = tiny_width::<T, M::Wire>() {
            T::store(value, &mut self.out[self.end..][..width]);
            self.end += width * usize::from(is_present);
        } else if is_present {
            self.end += T::put_short(value, &mut self.out[self.end..]);
        }
        self.table.note(slot, self.end, is_present);
    }
}

/// `None`, with nothing written, if the message is not short or the buffer would have to grow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_short<M: Shape>(
    value: &M,
    buffer: &mut WriteBuffer,
    at: usize,
) -> Option<usize> {
    let room = short_room::<M>()?;
    let mut all_short = AllShort(value.unknown_fields().is_empty());
    value.visit(&mut all_short);
    ensure(all_short.0 && buffer.budget.has_levels(if is_flat::<M>() { 1 } else { 2 }))?;
    let out = buffer.spare(at, room)?;
    let mut encoder = ShortEncoder::<M> { out, end: 0, table: SmallTable::EMPTY };
    value.visit(&mut encoder);
    let ShortEncoder { out, end, table } = &mut encoder;
    Some(at + *end + table.put(&mut out[*end..], 0, *end))
}
