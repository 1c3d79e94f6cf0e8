//! The framing of maps: the count, the names and the padding.

#![allow(missing_docs)]

use alloc::string::String;
use alloc::vec::Vec;

use super::id::ID_LEN;
use super::repeats::{Bounds, Repeats, check_repeats};
use super::tagged::TaggedReader;
use crate::WriteBuffer;
use crate::error::Result;
use crate::in_place::make_room;
use crate::limits::{Budget, Limits};
use crate::packed::Codec;
use crate::packed::codec::write_count;
use crate::packed::cursor::{Cursor, Descriptor, padding};
use crate::packed::format::Durable;

/// How a map's entries lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrangement {
    /// Each is a tagged value, padded to this alignment.
    Tagged(usize),
    /// Each has a name before its tagged value.
    Named,
}

impl Arrangement {
    fn alignment(self) -> usize {
        match self {
            Self::Tagged(alignment) => alignment,
            Self::Named => 4,
        }
    }

    /// Reads the count.
    pub fn open(self, cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<usize> {
        let count = cursor.count::<Durable>(ID_LEN, budget)?;
        self.end_entry(cursor);
        Ok(count)
    }

    /// Reads up to an entry's tagged value. Gives its name, if it has one, and where its key ends.
    pub fn begin_entry<'a>(self, cursor: &mut Cursor<'a>) -> Result<(&'a str, usize)> {
        if self != Self::Named {
            return Ok(("", cursor.offset() + ID_LEN));
        }
        let name = <String as Codec<Durable>>::view(*cursor)?;
        cursor.take(4 + name.len())?;
        let key_end = cursor.offset();
        self.end_entry(cursor);
        Ok((name, key_end))
    }

    pub fn end_entry(self, cursor: &mut Cursor<'_>) {
        cursor.align(self.alignment());
    }
}

/// Walks a map one level down. `content` must step over the content of each entry.
fn walk<'a>(
    arrangement: Arrangement,
    cursor: &mut Cursor<'a>,
    budget: &mut Budget,
    mut content: impl FnMut(&'a str, &'static Descriptor, &mut Cursor<'a>, &mut Budget) -> Result<()>,
    mut found: impl FnMut(usize, Bounds) -> Result<()>,
) -> Result<()> {
    budget.enter(cursor.offset())?;
    for _ in 0..arrangement.open(cursor, budget)? {
        let start = cursor.offset();
        let (name, key_end) = arrangement.begin_entry(cursor)?;
        let value_start = cursor.offset();
        let (index, descriptor) = Descriptor::open(cursor)?;
        content(name, descriptor, cursor, budget).map_err(|error| descriptor.trace(error))?;
        found(index, [start, key_end, value_start, cursor.offset()])?;
        arrangement.end_entry(cursor);
    }
    budget.leave();
    Ok(())
}

pub(super) fn skip(
    arrangement: Arrangement,
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<()> {
    walk(arrangement, cursor, budget, skip_content, |_, _| Ok(()))
}

fn skip_content(
    _name: &str,
    descriptor: &Descriptor,
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<()> {
    (descriptor.skip)(cursor, budget)
}

pub(super) fn check(
    arrangement: Arrangement,
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<()> {
    read(arrangement, cursor, budget, |_, descriptor, cursor, budget| {
        (descriptor.check)(cursor, budget)
    })
}

/// Like [`walk`], and checks the keys. It allocates only where one may repeat.
pub(super) fn read<'a>(
    arrangement: Arrangement,
    cursor: &mut Cursor<'a>,
    budget: &mut Budget,
    content: impl FnMut(&'a str, &'static Descriptor, &mut Cursor<'a>, &mut Budget) -> Result<()>,
) -> Result<()> {
    let (mut start, mut unspent) = (*cursor, *budget);
    let (mut seen, mut may_repeat) = ([0u64; 16], arrangement == Arrangement::Named);
    let mut largest = 0..0;
    walk(arrangement, cursor, budget, content, |index, [.., value_start, end]| {
        let (word, bit) = (&mut seen[index / 64 % 16], 1 << (index % 64));
        may_repeat |= *word & bit != 0;
        *word |= bit;
        if end - value_start > largest.len() {
            largest = value_start..end;
        }
        Ok(())
    })?;
    if !may_repeat {
        return Ok(());
    }
    let mut repeats = Repeats::new(cursor.input(), *budget);
    walk(
        arrangement,
        &mut start,
        &mut unspent,
        |name, descriptor, cursor, budget| {
            // Were the largest value walked again, each level of nested maps would walk all below it.
            if largest.contains(&(cursor.offset() - 1)) {
                return cursor.take(largest.end - cursor.offset()).map(drop);
            }
            skip_content(name, descriptor, cursor, budget)
        },
        |_, bounds| repeats.add(bounds),
    )
}

/// Leaves `entries` no longer than the map at `cursor`, and with room for all of that.
pub(super) fn room<T>(
    arrangement: Arrangement,
    mut cursor: Cursor<'_>,
    budget: &mut Budget,
    entries: &mut Vec<T>,
) -> Result<()> {
    let offset = cursor.offset();
    budget.can_enter(offset)?;
    let count = arrangement.open(&mut cursor, budget)?;
    budget.spend_block::<T>(count, offset)?;
    make_room(entries, count);
    Ok(())
}

/// The entries of the map at `cursor`, each reached by skipping the one before. It ends at an error.
pub(super) fn lazily<'a>(
    arrangement: Arrangement,
    mut cursor: Cursor<'a>,
) -> impl Iterator<Item = Result<(&'a str, TaggedReader<'a>)>> + Clone {
    let mut budget = Budget::new(Limits::DEFAULT);
    // The view that calls this has checked the count, and an absent one has none.
    let mut left = arrangement.open(&mut cursor, &mut budget).unwrap_or(0);
    let mut previous: Option<&Descriptor> = None;
    let mut next = move || {
        if let Some(descriptor) = previous {
            (descriptor.skip)(&mut cursor, &mut budget).map_err(|error| descriptor.trace(error))?;
            arrangement.end_entry(&mut cursor);
        }
        let (name, _) = arrangement.begin_entry(&mut cursor)?;
        let descriptor = *previous.insert(Descriptor::open(&mut cursor)?.1);
        Ok((name, TaggedReader { descriptor, cursor }))
    };
    core::iter::from_fn(move || {
        left = left.checked_sub(1)?;
        Some(next().inspect_err(|_| left = 0))
    })
}

/// A map that is being written. The bounds of its entries are the buffer's marks from `base` on.
#[derive(Clone, Copy)]
pub struct OpenMap {
    arrangement: Arrangement,
    start: usize,
    base: usize,
}

impl OpenMap {
    /// Leaves room for the count, and gives the position of the first entry.
    pub fn new(arrangement: Arrangement, buffer: &mut WriteBuffer, start: usize) -> (Self, usize) {
        let this = Self { arrangement, start, base: buffer.marks.len() };
        let at = buffer.put(start, &[0; 4]);
        (this, this.pad(buffer, at))
    }

    fn pad(self, buffer: &mut WriteBuffer, at: usize) -> usize {
        let len = padding(at - buffer.origin, self.arrangement.alignment());
        buffer.room(at, len).fill(0);
        at + len
    }

    /// Writes the entry's name, if the map has names, and gives the position of its tagged value.
    pub fn begin_entry(self, name: &str, buffer: &mut WriteBuffer, start: usize) -> usize {
        let (key_end, value_start) = match self.arrangement {
            Arrangement::Tagged(_) => (start + ID_LEN, start),
            Arrangement::Named => {
                let key_end = <String as Codec<Durable>>::write(name, buffer, start);
                (key_end, self.pad(buffer, key_end))
            }
        };
        buffer.marks.extend([start, key_end, value_start]);
        value_start
    }

    pub fn end_entry(self, buffer: &mut WriteBuffer, end: usize) -> usize {
        buffer.marks.push(end);
        self.pad(buffer, end)
    }

    pub fn finish(self, buffer: &mut WriteBuffer, end: usize) -> usize {
        let has_failed = buffer.has_failed();
        let entries = buffer.marks[self.base..].as_chunks_mut().0;
        let count = entries.len();
        let checked = if has_failed { Ok(()) } else { check_repeats(&buffer.bytes, entries) };
        buffer.marks.truncate(self.base);
        write_count::<Durable>(count, ID_LEN, buffer, self.start);
        if let Err(error) = checked {
            buffer.fail(error.offset(), error);
        }
        end
    }
}
