//! Lists: the lazy view and the owned `Vec`.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::codec::{Codec, read_in_place};
use super::input::{Input, Read};
use super::list_encode::{self, write_list};
use super::passes::{decode_part, verify_part};
use super::quick::list::{accept_list, refill_list};
use super::steps::{Steps, stepping_iterator};
use super::table::Table;
use super::walk::Elements;
use super::wire::{Kind, Wire};
use crate::debug::debug_reader;
use crate::in_place::{push_default, replace_default};
use crate::limits::{Budget, Limits};
use crate::{Reader, Result, WriteBuffer};

/// A lazy list. Any element is found in constant time, and may not begin before the one before it ends.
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
        Some(view_element::<T, W>(self.table.element(index)?, index))
    }

    /// The elements, in order.
    #[inline]
    pub fn iter(&self) -> ListIter<'a, T, W> {
        ListIter { steps: Steps::new(self.table), types: PhantomData }
    }

    /// The encoded list, which is empty if the field was absent.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.table.encoded()
    }
}

#[inline(always)]
pub(super) fn view_element<'a, T: Codec<W>, W: Wire>(
    element: Result<Input<'a>>,
    index: usize,
) -> Result<T::View<'a>> {
    let view = match element {
        Ok(input) => T::view(input),
        Err(error) => Err(error),
    };
    view.map_err(|error| error.in_element(index))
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
    budget.spend_block::<T::Owned>(table.element_count(), table.offset())?;
    replace_default(values, Vec::with_capacity(table.element_count()));
    let mut elements = Elements::new(table);
    while elements.read(|input| T::read_into(input, budget, push_default(values)))?.is_some() {}
    budget.leave();
    Ok(())
}

impl<T: Codec<W>, W: Wire> Codec<W> for Vec<T> {
    type View<'a> = List<'a, T, W>;
    type Arg<'a> = &'a [T::Owned];
    const IS_DEEP_LIST: bool = !T::IS_FLAT;
    const FIELD_ROOM: Option<usize> = list_encode::field_room::<T, W>();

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
    fn accept(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
        accept_list::<T, W>(input, budget)
    }

    #[inline(always)]
    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Option<usize> {
        refill_list::<T, W>(input, budget, value)
    }

    #[inline(always)]
    fn clear(values: &mut Self::Owned) {
        values.clear();
    }

    #[inline(always)]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        value
    }

    #[inline]
    fn write(values: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        write_list::<T, W>(values, buffer, at)
    }

    #[inline(always)]
    fn is_short(values: &Self::Owned) -> bool {
        list_encode::is_short::<T, W>(values)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put_short(values: &Self::Owned, out: &mut [u8]) -> usize {
        list_encode::put_short::<T, W>(values, out)
    }
}

impl<T: Codec<W>, W: Wire> Reader for List<'_, T, W> {
    type Owned = Vec<T::Owned>;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        verify_part::<Vec<T>, W>(self.table.input(), limits, |budget| {
            check_elements::<T, W>(self.table, budget)
        })
    }

    fn decode_with(&self, limits: Limits) -> Result<Self::Owned> {
        decode_part::<Vec<T>, W>(self.table.input(), limits, |budget, values| {
            read_elements::<T, W>(self.table, budget, values)
        })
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
    steps: Steps<'a>,
    types: PhantomData<fn() -> (T, W)>,
}

impl<'a, T: Codec<W>, W: Wire> ListIter<'a, T, W> {
    #[inline(always)]
    fn front(&mut self) -> Option<Result<T::View<'a>>> {
        self.steps.view_front(
            #[inline(always)]
            |input| T::view(input),
        )
    }

    #[inline]
    fn back(&mut self) -> Option<Result<T::View<'a>>> {
        let element = self.steps.back()?;
        Some(view_element::<T, W>(element, self.steps.indexes().end))
    }
}

stepping_iterator! {
    impl['a, T: Codec<W>, W: Wire] ListIter<'a, T, W>, of List<'a, T, W>,
    yields Result<T::View<'a>>, from 1 elements
}
