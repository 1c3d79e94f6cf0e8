//! The deprecated map whose keys are strings.

use alloc::string::String;
use alloc::vec::Vec;

use super::entries::{self, Arrangement};
use super::{MapReader, Tagged, TaggedReader, owned_map};
use crate::in_place::{element_or_default, overwrite_string};
use crate::limits::Budget;
use crate::packed::Codec;
use crate::packed::codec::Size;
use crate::packed::codec::read_in_place;
use crate::packed::cursor::Cursor;
use crate::packed::format::Durable;
use crate::packed::handle::{Handle, handle_reader};
use crate::{Result, Type, WriteBuffer};

/// An owned `DurableNamedMap`: names and their values, in the order in which they were stored.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NamedMap(pub Vec<(String, Tagged)>);

impl NamedMap {
    /// The value under `name`.
    pub fn get(&self, name: &str) -> Option<&Tagged> {
        self.0.iter().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }
}

/// A lazy `DurableNamedMap`.
#[derive(Clone, Copy)]
pub struct NamedMapReader<'a> {
    handle: Handle<'a>,
    len: usize,
}

impl<'a> NamedMapReader<'a> {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The value under `name`, or `None` if there is none.
    pub fn get(&self, name: &str) -> Result<Option<TaggedReader<'a>>> {
        let found = self.iter().find(|entry| entry.as_ref().map_or(true, |entry| entry.0 == name));
        found.map(|entry| entry.map(|(_, value)| value)).transpose()
    }

    /// The names and values, in order. It ends after an entry that it cannot step over.
    pub fn iter(
        &self,
    ) -> impl Iterator<Item = Result<(&'a str, TaggedReader<'a>)>> + Clone + use<'a> {
        entries::lazily(Arrangement::Named, self.handle.cursor)
    }
}

handle_reader!(impl[] NamedMapReader<'_>, NamedMap, Durable);

impl Type for NamedMap {
    type Owned = Self;

    fn is_zero(value: &Self) -> bool {
        value.0.is_empty()
    }
}

impl Codec<Durable> for NamedMap {
    type View<'a> = NamedMapReader<'a>;
    type Arg<'a> = &'a Self;
    const SIZE: Size = Size::COUNTED;

    fn absent<'a>() -> Self::View<'a> {
        NamedMapReader { handle: Handle::absent(), len: 0 }
    }

    fn view(cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        MapReader::open(Arrangement::Named, cursor)
            .map(|map| NamedMapReader { handle: map.handle, len: map.len() })
    }

    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self> {
        read_in_place::<Self, Durable>(cursor, budget)
    }

    fn read_into(cursor: &mut Cursor<'_>, budget: &mut Budget, map: &mut Self) -> Result<()> {
        entries::room(Arrangement::Named, *cursor, budget, &mut map.0)?;
        let mut index = 0;
        let read = entries::read(
            Arrangement::Named,
            cursor,
            budget,
            |name, descriptor, cursor, budget| {
                budget.spend_copy(name.as_bytes(), cursor.offset())?;
                let (held_name, held) = element_or_default(&mut map.0, index);
                index += 1;
                overwrite_string(held_name, name);
                held.read_into(descriptor, cursor, budget)
            },
        );
        read.inspect_err(|_| map.0.clear())
    }

    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        entries::check(Arrangement::Named, cursor, budget)
    }

    fn skip(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        entries::skip(Arrangement::Named, cursor, budget)
    }

    fn arg(value: &Self) -> &Self {
        value
    }

    fn write(value: &Self, buffer: &mut WriteBuffer, at: usize) -> usize {
        owned_map::write(
            Arrangement::Named,
            value.0.iter().map(|(name, value)| (name.as_str(), value)),
            buffer,
            at,
        )
    }
}
