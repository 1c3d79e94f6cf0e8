//! Copying the fields of an encoded message into one that is being streamed.

use super::cancel::Sealed;
use super::compact::move_down;
use super::input::Input;
use super::rules::fields::{RuledField, at_slot};
use super::table::Table;
use super::trailer::end_message;
use super::walk::Fields;
use super::wire::WireId;
use crate::WriteBuffer;
use crate::error::Result;

/// A message's writer that can take over the fields of an encoded message, without decoding them.
///
/// Set the fields that change, and then merge the old message. Nested writers merge in the same way,
/// so a deep field changes without its siblings being read. No byte of a field that was replaced or
/// left out reaches the output.
///
/// Only the old message's table and the extent of each field are checked, and a fault in those is
/// reported by the root's `end`. What lies inside a field is copied as it is, so `verify` bytes that
/// you do not trust. A field that has rules is the exception: all of it is checked.
///
/// If the message has a field called `merge`, its setter hides this trait's method. Write
/// `Merge::merge(&mut writer, old)` then.
pub trait Merge: Sealed {
    /// The reader of the same message.
    type Reader<'a>;

    /// Copies each field of `old` that is not set yet, even if this schema does not know it.
    #[inline]
    fn merge(&mut self, old: Self::Reader<'_>) -> &mut Self {
        self.merge_except(old, &[])
    }

    /// Like [`merge`](Self::merge), but leaves out the fields that have one of these `tags`.
    fn merge_except(&mut self, old: Self::Reader<'_>, tags: &[u16]) -> &mut Self;
}

/// The merged fields that have no slot. Their tags and ends are among the buffer's marks, by tag.
#[derive(Clone, Copy)]
pub(super) struct Slotless {
    base: u32,
    count: u32,
}

impl Slotless {
    pub(super) const NONE: Self = Self { base: 0, count: 0 };

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.count == 0
    }

    /// Makes them the last of the marks, and returns where they begin. A child that was cancelled
    /// or leaked may have left others above them.
    fn uncover(self, buffer: &mut WriteBuffer) -> usize {
        if self.is_empty() {
            return buffer.marks.len();
        }
        buffer.marks.truncate(self.base as usize + 2 * self.count as usize);
        self.base as usize
    }

    /// Ends a message that has these fields, and those that end at `ends`. It closes any gaps.
    pub(super) fn end_message(
        self,
        wire: WireId,
        buffer: &mut WriteBuffer,
        start: usize,
        tags: &[u16],
        ends: &[u32],
    ) -> usize {
        let base = self.uncover(buffer);
        let mut marks = core::mem::take(&mut buffer.marks);
        for (&tag, &end) in tags.iter().zip(ends) {
            if end != 0 {
                marks.extend([usize::from(tag), end as usize]);
            }
        }
        let fields = marks[base..].as_chunks_mut().0;
        fields.sort_unstable_by_key(|&[_, end]| end);
        let mut at = start;
        for [_, end] in &mut *fields {
            at = move_down(wire, &mut buffer.bytes, *end, at);
            *end = at;
        }
        fields.sort_unstable();
        let entries = fields.iter().map(|&[tag, end]| (tag as u16, end));
        let end = end_message(wire, buffer, start, at, entries);
        marks.truncate(base);
        buffer.marks = marks;
        end
    }
}

/// A message that is being streamed, without its type.
pub(super) struct Merger<'w> {
    pub wire: WireId,
    pub tags: &'static [u16],
    pub ruled: &'static [RuledField],
    pub ends: &'w mut [u32],
    pub at: &'w mut usize,
    pub slotless: &'w mut Slotless,
    pub buffer: &'w mut WriteBuffer,
}

impl Merger<'_> {
    pub(super) fn merge(mut self, old: Table<'_>, left_out: &[u16]) {
        let base = self.slotless.uncover(self.buffer);
        if let Err(error) = self.copy_fields(old, left_out, base) {
            *self.at = self.buffer.fail(*self.at, error);
        }
        let fields = self.buffer.marks[base..].as_chunks_mut::<2>().0;
        fields.sort_unstable();
        *self.slotless = Slotless { base: base as u32, count: fields.len() as u32 };
    }

    fn copy_fields(&mut self, old: Table<'_>, left_out: &[u16], base: usize) -> Result<()> {
        let earlier = base..self.buffer.marks.len();
        let mut fields = Fields::new(old);
        while let Some(tag) = fields.next_tag()? {
            let slot = self.tags.binary_search(&tag).ok();
            let is_set = match slot {
                Some(slot) => self.ends[slot] != 0,
                None => has_tag(&self.buffer.marks[earlier.clone()], tag),
            };
            if is_set || left_out.contains(&tag) {
                fields.skip();
                continue;
            }
            let bytes = next_bytes(self.wire, &mut fields);
            let bytes = bytes.map_err(|error| error.in_entry(format_args!("#{tag}")))?;
            *self.at = match slot.and_then(|slot| at_slot(self.ruled, slot)) {
                // What stands for it is checked or added when the message ends.
                Some(_) if Input::new(bytes).is_nil(self.wire) => continue,
                Some(field) => field.copy_checked(bytes, self.buffer, *self.at),
                None => self.buffer.put(*self.at, bytes),
            };
            match slot {
                Some(slot) => self.ends[slot] = *self.at as u32,
                None => self.buffer.marks.extend([tag.into(), *self.at]),
            }
        }
        Ok(())
    }
}

fn has_tag(marks: &[usize], tag: u16) -> bool {
    marks.as_chunks().0.binary_search_by_key(&usize::from(tag), |&[tag, _]| tag).is_ok()
}

/// The walk keeps the fields together within the old data, so shared bytes cannot multiply.
fn next_bytes<'a>(wire: WireId, fields: &mut Fields<'a>) -> Result<&'a [u8]> {
    fields.read(|input| {
        let start = input.start(wire)?;
        Ok((&input.bytes[start..], start))
    })
}
