//! Maps, which are lists of keys and values in turn, with the keys strictly ascending.

#![allow(missing_docs)]

use alloc::collections::BTreeMap;
use core::cmp::Ordering;
use core::fmt;
use core::marker::PhantomData;

use super::codec::{Codec, Key, Order, refill_plainly};
use super::input::{Input, Read};
use super::list::view_element;
use super::named::keys::{keys_meet, write_reordered};
use super::passes::{decode_part, verify_part};
use super::quick::map::{accept_entries, refill_entries};
use super::steps::{Steps, stepping_iterator};
use super::table::Table;
use super::trailer::end_marked_list;
use super::walk::Elements;
use super::wire::{Kind, Wire, WireId};
use crate::debug::debug_reader;
use crate::error::error;
use crate::in_place::insert_default;
use crate::limits::{Budget, Limits};
use crate::{Reader, Result, WriteBuffer};

/// A lazy map. A key is found by binary search.
pub struct Map<'a, K, V, W> {
    table: Table<'a>,
    types: PhantomData<fn(K, V) -> W>,
}

impl<'a, K: Key<W>, V: Codec<W>, W: Wire> Map<'a, K, V, W> {
    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.table.element_count() / 2
    }

    /// Whether there are no entries.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value under `key`, or `None` if there is none.
    pub fn get(&self, key: K::Arg<'_>) -> Option<Result<V::View<'a>>> {
        let wanted = K::order(&key);
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            let stored = self.table.element(2 * middle)?.and_then(K::stored_order);
            match stored.map(|stored| stored.cmp(&wanted)) {
                Ok(Ordering::Less) => low = middle + 1,
                Ok(Ordering::Greater) => high = middle,
                Ok(Ordering::Equal) => {
                    let index = 2 * middle + 1;
                    return Some(view_element::<V, W>(self.table.element(index)?, index));
                }
                Err(error) => return Some(Err(error.in_element(2 * middle))),
            }
        }
        None
    }

    /// The entries, in the order of their keys.
    #[inline]
    pub fn iter(&self) -> MapIter<'a, K, V, W> {
        MapIter { steps: Steps::new(self.table), types: PhantomData }
    }

    /// The encoded map, which is empty if the field was absent.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.table.encoded()
    }
}

/// Walks a map, and checks the order of its keys.
pub struct Entries<'a, K> {
    elements: Elements<'a>,
    previous: Option<K>,
}

pub fn open_map(input: Input<'_>, wire: WireId) -> Result<Table<'_>> {
    let table = input.table(wire, Kind::List)?;
    match table.element_count() {
        count if count.is_multiple_of(2) => Ok(table),
        count => Err(error!(
            Malformed,
            input.offset(),
            "a map has {count} elements, so a key lacks its value"
        )),
    }
}

impl<'a, K: PartialOrd> Entries<'a, K> {
    pub fn new(table: Table<'a>) -> Self {
        Self { elements: Elements::new(table), previous: None }
    }

    /// The next key, if there is one. Its value must be read next.
    pub fn key(&mut self, order: impl FnOnce(Input<'a>) -> Result<K>) -> Result<Option<Input<'a>>> {
        self.elements.read(|input| {
            let key = Some(order(input)?);
            if key <= self.previous {
                return Err(error!(
                    Malformed,
                    input.offset(),
                    "the keys of a map must ascend, and not repeat"
                ));
            }
            self.previous = key;
            Ok(input)
        })
    }

    pub fn value<T>(&mut self, read: impl FnOnce(Input<'a>) -> Result<T>) -> Result<Option<T>> {
        self.elements.read(read)
    }
}

/// The place of a key, which must obey its rules.
#[inline]
fn checked_order<'a, K: Key<W>, W: Wire>(
    input: Input<'a>,
    budget: &mut Budget,
) -> Result<Order<'a>> {
    if K::IS_RULED {
        K::check(input, budget)?;
    }
    K::stored_order(input)
}

fn check_entries<K: Key<W>, V: Codec<W>, W: Wire>(
    table: Table<'_>,
    budget: &mut Budget,
) -> Result<()> {
    budget.enter(table.offset())?;
    let mut entries = Entries::new(table);
    while entries.key(|key| checked_order::<K, W>(key, budget))?.is_some() {
        entries.value(|input| V::check(input, budget))?;
    }
    budget.leave();
    Ok(())
}

fn read_entries<K: Key<W>, V: Codec<W>, W: Wire>(
    table: Table<'_>,
    budget: &mut Budget,
) -> Result<BTreeMap<K::Owned, V::Owned>> {
    budget.enter(table.offset())?;
    budget.spend_tree::<K::Owned, V::Owned>(table.element_count() / 2, table.offset())?;
    let mut map = BTreeMap::new();
    let mut entries = Entries::new(table);
    while let Some(key) = entries.key(|key| checked_order::<K, W>(key, budget))? {
        let (offset, (key, _)) = (key.offset(), K::read(key, budget)?);
        if K::HAS_OWN_ORDER && map.contains_key(&key) {
            return Err(keys_meet(offset).in_element(2 * map.len()));
        }
        entries.value(|input| V::read_into(input, budget, insert_default(&mut map, key)))?;
    }
    budget.leave();
    Ok(map)
}

// These two take an `Input` in pieces, which travel in registers.

#[inline]
fn accept_map<K: Key<W>, V: Codec<W>, W: Wire>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
) -> Option<usize> {
    let table = Input { bytes, floor }.try_table(W::ID, Kind::List)?;
    accept_entries::<K, V, W>(table, budget).map(|()| table.start)
}

#[inline]
fn refill_map<K: Key<W>, V: Codec<W>, W: Wire>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
    value: &mut BTreeMap<K::Owned, V::Owned>,
) -> Option<usize> {
    let table = Input { bytes, floor }.try_table(W::ID, Kind::List)?;
    refill_entries::<K, V, W>(table, budget, value).map(|()| table.start)
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Codec<W> for BTreeMap<K, V> {
    type View<'a> = Map<'a, K, V, W>;
    type Arg<'a> = &'a Self::Owned;

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        Map { table: Table::EMPTY, types: PhantomData }
    }

    #[inline]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        Ok(Map { table: open_map(input, W::ID)?, types: PhantomData })
    }

    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self::Owned> {
        let table = open_map(input, W::ID)?;
        Ok((read_entries::<K, V, W>(table, budget)?, table.start))
    }

    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        let table = open_map(input, W::ID)?;
        check_entries::<K, V, W>(table, budget).map(|()| table.start)
    }

    #[inline(always)]
    fn accept(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
        accept_map::<K, V, W>(input.bytes, input.floor, budget)
    }

    #[inline(always)]
    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Option<usize> {
        if K::HAS_OWN_ORDER {
            return refill_plainly::<Self, W>(input.bytes, input.floor, budget, value);
        }
        refill_map::<K, V, W>(input.bytes, input.floor, budget, value)
    }

    #[inline]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        value
    }

    fn write(map: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        if K::HAS_OWN_ORDER {
            return write_reordered::<K, V, W>(map, buffer, at);
        }
        buffer.nested(at, |buffer| {
            let base = buffer.marks.len();
            let mut end = at;
            for (key, value) in map {
                let key_end = K::write(K::arg(key), buffer, end);
                end = V::write(V::arg(value), buffer, key_end);
                buffer.marks.extend([key_end, end]);
            }
            end_marked_list::<W>(buffer, at, end, base)
        })
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Reader for Map<'_, K, V, W> {
    type Owned = BTreeMap<K::Owned, V::Owned>;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        verify_part::<BTreeMap<K, V>, W>(self.table.input(), limits, |budget| {
            check_entries::<K, V, W>(self.table, budget)
        })
    }

    fn decode_with(&self, limits: Limits) -> Result<Self::Owned> {
        decode_part::<BTreeMap<K, V>, W>(self.table.input(), limits, |budget, map| {
            *map = read_entries::<K, V, W>(self.table, budget)?;
            Ok(())
        })
    }
}

impl<K, V, W> Clone for Map<'_, K, V, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V, W> Copy for Map<'_, K, V, W> {}

impl<K: Key<W>, V: Codec<W>, W: Wire> fmt::Debug for Map<'_, K, V, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_reader(self, f)
    }
}

/// The entries of a [`Map`].
pub struct MapIter<'a, K, V, W> {
    steps: Steps<'a>,
    types: PhantomData<fn(K, V) -> W>,
}

impl<'a, K: Key<W>, V: Codec<W>, W: Wire> MapIter<'a, K, V, W> {
    #[inline]
    fn front(&mut self) -> Option<<Self as Iterator>::Item> {
        let (key, value) = (self.steps.front()?, self.steps.front()?);
        Some(Self::view(key, value, self.steps.indexes().start - 2))
    }

    #[inline]
    fn back(&mut self) -> Option<<Self as Iterator>::Item> {
        let (value, key) = (self.steps.back()?, self.steps.back()?);
        Some(Self::view(key, value, self.steps.indexes().end))
    }

    #[inline]
    fn view(
        key: Result<Input<'a>>,
        value: Result<Input<'a>>,
        index: usize,
    ) -> <Self as Iterator>::Item {
        Ok((view_element::<K, W>(key, index)?, view_element::<V, W>(value, index + 1)?))
    }
}

stepping_iterator! {
    impl['a, K: Key<W>, V: Codec<W>, W: Wire] MapIter<'a, K, V, W>, of Map<'a, K, V, W>,
    yields Result<(K::View<'a>, V::View<'a>)>, from 2 elements
}
