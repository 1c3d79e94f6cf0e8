//! The schema types of maps.

use super::entries::{self, Arrangement};
use super::map_reader::MapReader;
use super::owned_map::{Map, read, read_into, write};
use crate::limits::Budget;
use crate::packed::Codec;
use crate::packed::codec::Size;
use crate::packed::cursor::Cursor;
use crate::packed::format::Durable;
use crate::{Result, Type, WriteBuffer};

/// The schema type of a map whose entries are padded to `ALIGNMENT`.
pub enum MapOf<const ALIGNMENT: usize> {}

/// The schema type of any map that has a [`MapWriter`](super::MapWriter).
pub trait AnyMap {
    /// How its entries lie.
    const ARRANGEMENT: Arrangement;
}

impl<const ALIGNMENT: usize> AnyMap for MapOf<ALIGNMENT> {
    const ARRANGEMENT: Arrangement = Arrangement::Tagged(ALIGNMENT);
}

impl<const ALIGNMENT: usize> Type for MapOf<ALIGNMENT> {
    type Owned = Map;

    fn is_zero(value: &Map) -> bool {
        value.is_empty()
    }
}

impl<const ALIGNMENT: usize> Codec<Durable> for MapOf<ALIGNMENT> {
    type View<'a> = MapReader<'a>;
    type Arg<'a> = &'a Map;
    const SIZE: Size = Size::COUNTED;

    fn absent<'a>() -> Self::View<'a> {
        MapReader::absent()
    }

    fn view(cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        MapReader::open(Self::ARRANGEMENT, cursor)
    }

    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Map> {
        read(Self::ARRANGEMENT, cursor, budget)
    }

    fn read_into(cursor: &mut Cursor<'_>, budget: &mut Budget, map: &mut Map) -> Result<()> {
        read_into(Self::ARRANGEMENT, cursor, budget, map)
    }

    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        entries::check(Self::ARRANGEMENT, cursor, budget)
    }

    fn skip(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        entries::skip(Self::ARRANGEMENT, cursor, budget)
    }

    fn arg(value: &Map) -> &Map {
        value
    }

    fn write(map: &Map, buffer: &mut WriteBuffer, at: usize) -> usize {
        write(Self::ARRANGEMENT, map.iter().map(|value| ("", value)), buffer, at)
    }
}
