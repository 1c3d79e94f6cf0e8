//! Lists: the lazy view and the owned `Vec`.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::codec::{Codec, read_in_place};
use super::input::{Input, Read};
use super::table::Table;
use super::trailer::end_marked_list;
use super::walk::Elements;
use super::wire::{Kind, Wire};
use crate::limits::{Budget, Limits, cautious_capacity};
use crate::traits::debug_reader;
use crate::{Reader, Result, WriteBuffer};

/// A lazy list. Any element is found in constant time.
pub struct List<'a, T, W> {
    table: Table<'a>,
    types: PhantomData<fn() -> (T, W)>,
}

impl<'a, T: Codec<W>, W: Wire> List<'a, T, W> {
    #[inline(always)]
    fn new(table: Table<'a>) -> Self {
        Self { table, types: PhantomData }
    }

    /// The number of elements.
    #[inline]
    pub fn len(&self) -> usize {
        self.table.element_count()
    }

    /// Whether there are no elements.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The element at `index`, or `None` past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Result<T::View<'a>>> {
        view_element::<T, W>(&self.table, index)
    }

    /// The elements, in order.
    #[inline]
    pub fn iter(&self) -> ListIter<'a, T, W> {
        ListIter { list: *self, indexes: 0..self.len() }
    }

    /// The encoded list, which is empty if the field was absent.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.table.encoded()
    }
}

#[inline(always)]
pub(super) fn view_element<'a, T: Codec<W>, W: Wire>(
    table: &Table<'a>,
    index: usize,
) -> Option<Result<T::View<'a>>> {
    let view = match table.child(table.element_end(index)?) {
        Ok(input) => T::view(input),
        Err(error) => Err(error),
    };
    Some(view.map_err(|error| error.in_element(index)))
}

fn check_elements<T: Codec<W>, W: Wire>(table: Table<'_>, budget: &mut Budget) -> Result<()> {
    budget.enter(table.offset())?;
    let mut elements = Elements::new(table);
    while elements.read(|input| T::check(input, budget))?.is_some() {}
    budget.leave();
    Ok(())
}

#[inline]
fn read_elements<T: Codec<W>, W: Wire>(
    table: Table<'_>,
    budget: &mut Budget,
    values: &mut Vec<T::Owned>,
) -> Result<()> {
    budget.enter(table.offset())?;
    let room = Vec::with_capacity(cautious_capacity::<T::Owned>(table.element_count()));
    // The default owns nothing, and this spares a call to drop it.
    core::mem::forget(core::mem::replace(values, room));
    let mut elements = Elements::new(table);
    while elements.read(|input| T::read_into(input, budget, push_default(values)))?.is_some() {}
    budget.leave();
    Ok(())
}

/// Unlike `push`, this makes the value after it has made room, and so can make it in place.
#[inline(always)]
fn push_default<T: Default>(values: &mut Vec<T>) -> &mut T {
    let index = values.len();
    values.extend(core::iter::once_with(T::default));
    &mut values[index]
}

impl<T: Codec<W>, W: Wire> Codec<W> for Vec<T> {
    type View<'a> = List<'a, T, W>;
    type Arg<'a> = &'a [T::Owned];

    #[inline(always)]
    fn absent<'a>() -> Self::View<'a> {
        List::new(Table::EMPTY)
    }

    #[inline(always)]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        Ok(List::new(input.table(W::ID, Kind::List)?))
    }

    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self::Owned> {
        read_in_place::<Self, W>(input, budget)
    }

    fn read_into(input: Input<'_>, budget: &mut Budget, values: &mut Self::Owned) -> Result<usize> {
        let table = input.table(W::ID, Kind::List)?;
        read_elements::<T, W>(table, budget, values).map(|()| table.start)
    }

    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        let table = input.table(W::ID, Kind::List)?;
        check_elements::<T, W>(table, budget).map(|()| table.start)
    }

    #[inline(always)]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        value
    }

    fn write(values: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        buffer.nested(at, |buffer| {
            let base = buffer.marks.len();
            let mut end = at;
            for value in values {
                end = T::write(T::arg(value), buffer, end);
                buffer.marks.push(end);
            }
            end_marked_list::<W>(buffer, at, end, base)
        })
    }
}

impl<T: Codec<W>, W: Wire> Reader for List<'_, T, W> {
    type Owned = Vec<T::Owned>;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        check_elements::<T, W>(self.table, &mut Budget::new(limits))
    }

    fn decode_with(&self, limits: Limits) -> Result<Self::Owned> {
        let mut values = Vec::new();
        read_elements::<T, W>(self.table, &mut Budget::new(limits), &mut values).map(|()| values)
    }
}

impl<T, W> Clone for List<'_, T, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, W> Copy for List<'_, T, W> {}

impl<T: Codec<W>, W: Wire> fmt::Debug for List<'_, T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_reader(self, f)
    }
}

/// The elements of a [`List`].
pub struct ListIter<'a, T, W> {
    list: List<'a, T, W>,
    indexes: Range<usize>,
}

crate::iter::indexed_iterator! {
    impl['a, T: Codec<W>, W: Wire] ListIter<'a, T, W> where list: List<'a, T, W>,
    yields Result<T::View<'a>>, by get
}
