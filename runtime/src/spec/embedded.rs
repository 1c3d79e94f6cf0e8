//! A Durable file or a versioned Layout entity, held in a Spec `bytes`.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::codec::Codec;
use super::input::{Input, Read};
use super::output;
use super::wire::{Kind, Wire, WireId};
use crate::limits::Budget;
use crate::packed::cursor::Cursor;
use crate::packed::framed::{Framed, open_framed, write_framed};
use crate::{Result, Type, WriteBuffer};

pub struct Embedded<T>(PhantomData<T>);

impl<T: Type> Type for Embedded<T> {
    type Owned = T::Owned;

    #[inline]
    fn is_zero(value: &Self::Owned) -> bool {
        T::is_zero(value)
    }
}

/// The start of what the `bytes` hold, or `None` for nil.
#[inline]
pub fn open_embedded(input: Input<'_>, wire: WireId) -> Result<Option<Cursor<'_>>> {
    let (content, start) = input.byte_string(wire)?;
    Ok((!input.is_nil(wire)).then(|| Cursor::new(&input.bytes[..start + content.len()], start)))
}

/// Ends the `bytes` whose content is `start..end`.
#[inline]
pub fn end_embedded(wire: WireId, buffer: &mut WriteBuffer, start: usize, end: usize) -> usize {
    output::number(wire, buffer, end, Kind::Bytes, (end - start) as u64)
}

fn walk<T: Framed, V>(
    start: Cursor<'_>,
    walk: impl FnOnce(&mut Cursor<'_>) -> Result<V>,
) -> Read<V> {
    let mut cursor = open_framed::<T>(start)?.cursor;
    let value = walk(&mut cursor)?;
    cursor.finish().map(|()| (value, start.offset()))
}

impl<T: Framed + Default, W: Wire> Codec<W> for Embedded<T> {
    type View<'a> = T::Reader<'a>;
    type Arg<'a> = &'a T;

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        T::absent_reader()
    }

    #[inline]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        open_embedded(input, W::ID)?
            .map_or(Ok(T::absent_reader()), |start| T::reader(open_framed::<T>(start)?))
    }

    fn read(input: Input<'_>, budget: &mut Budget) -> Read<T> {
        match open_embedded(input, W::ID)? {
            Some(start) => walk::<T, T>(start, |cursor| T::read(cursor, budget)),
            None => Ok((T::default(), input.offset())),
        }
    }

    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        match open_embedded(input, W::ID)? {
            Some(start) => {
                walk::<T, ()>(start, |cursor| T::check(cursor, budget)).map(|((), start)| start)
            }
            None => Ok(input.offset()),
        }
    }

    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut T) -> Option<usize> {
        let (content, start) = input.try_sized(W::ID, Kind::Bytes, 0)?;
        let cursor = Cursor::new(&input.bytes[..start + content.len()], start);
        walk::<T, ()>(cursor, |cursor| T::read_into(cursor, budget, value)).ok()?;
        Some(start)
    }

    #[inline]
    fn arg(value: &T) -> &T {
        value
    }

    fn write(value: &T, buffer: &mut WriteBuffer, at: usize) -> usize {
        let end = write_framed(value, buffer, at);
        end_embedded(W::ID, buffer, at, end)
    }

    fn write_encoded(bytes: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
        let mut budget = buffer.budget;
        match walk::<T, ()>(Cursor::new(bytes, 0), |cursor| T::check(cursor, &mut budget)) {
            Ok(_) => {
                buffer.budget = budget;
                output::sized(W::ID, buffer, at, Kind::Bytes, bytes)
            }
            Err(error) => buffer.fail(at, error),
        }
    }
}
