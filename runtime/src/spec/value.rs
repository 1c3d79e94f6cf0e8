//! `value` types: structs whose fields have positions rather than tags.

#![allow(missing_docs)]

use super::codec::Codec;
use super::input::{Input, Read};
use super::members::Members;
use super::output::{end_struct, room};
use super::quick::value::try_fixed;
use super::rules::fields::read_absent;
use super::shape::Ends;
use super::varint::single_limit;
use super::wire::{Kind, Wire, WireId};
use crate::error::{Error, Result};
use crate::hint::ensure;
use crate::limits::{Budget, Limits};
use crate::{Type, WriteBuffer};

/// A generated `value`.
pub trait Value: Type<Owned = Self> + Default + Sized {
    type Wire: Wire;
    /// One position for each field.
    type Ends: Ends;
    const NAME: &'static str;
    const NAMES: &'static [&'static str];

    fn read_members(members: &mut Members<'_>, budget: &mut Budget) -> Result<Self>;
    fn check_members(members: &mut Members<'_>, budget: &mut Budget) -> Result<()>;
    fn write_members(&self, buffer: &mut WriteBuffer, at: usize) -> usize;
}

#[inline(always)]
pub(super) fn in_member<V: Value>(error: Error, slot: usize) -> Error {
    error.in_field(V::NAME, V::NAMES[slot])
}

impl Members<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field<V: Value, T: Codec<V::Wire>>(
        &mut self,
        slot: usize,
        budget: &mut Budget,
    ) -> Result<T::Owned> {
        self.read(|input| T::read(input, budget)).map_err(|error| in_member::<V>(error, slot))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<V: Value, T: Codec<V::Wire>>(
        &mut self,
        slot: usize,
        budget: &mut Budget,
    ) -> Result<()> {
        self.read(|input| Ok(((), T::check(input, budget)?)))
            .map_err(|error| in_member::<V>(error, slot))
    }
}

/// The width of a struct, if its fields all have one and its length takes one byte.
pub const fn fixed_width(fields: &[Option<usize>]) -> Option<usize> {
    let (mut data_len, mut index) = (0, 0);
    while index < fields.len() {
        let Some(width) = fields[index] else { return None };
        data_len += width;
        index += 1;
    }
    if data_len < single_limit(WireId::Spec) as usize { Some(data_len + 2) } else { None }
}

/// The fields of a fixed-width struct, if its length and code are right.
#[inline(always)]
pub fn fixed_data<W: Wire>(bytes: &[u8]) -> Option<&[u8]> {
    let (data, trailer) = bytes.split_last_chunk()?;
    ensure(*trailer == [data.len() as u8, W::ID.code(Kind::Struct)])?;
    Some(data)
}

/// Writes the length and code of a fixed-width struct, and returns the room for its fields.
#[inline(always)]
pub fn fixed_data_mut<W: Wire>(out: &mut [u8]) -> &mut [u8] {
    let (data, trailer) = out.split_at_mut(out.len() - 2);
    trailer.copy_from_slice(&[data.len() as u8, W::ID.code(Kind::Struct)]);
    data
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_member<T: Codec<W>, W: Wire>(
    value: &T::Owned,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    T::write(T::arg(value), buffer, at)
}

/// Puts a short field after the first `len` bytes of `out`, and returns the length with it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn put_member<T: Codec<W>, W: Wire>(value: &T::Owned, out: &mut [u8], len: usize) -> usize {
    len + T::put_short(value, &mut out[len..])
}

/// Ends a struct whose fields are the first `len` bytes of `out`, and whose length takes one byte.
#[inline(always)]
pub fn end_short_value<W: Wire>(out: &mut [u8], len: usize) -> usize {
    fixed_data_mut::<W>(&mut out[..len + 2]);
    len + 2
}

/// [`write_member`], which adds the field to the path of a broken rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_named_member<V: Value, T: Codec<V::Wire>>(
    name: &str,
    value: &T::Owned,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let end = T::write(T::arg(value), buffer, at);
    if T::IS_RULED && buffer.has_failed() {
        buffer.trace(at, end, |error| error.in_field(V::NAME, name));
    }
    end
}

/// Checks the zero of one field of a `value` that is absent.
#[inline(always)]
pub fn check_absent_member<V: Value, T: Type>(slot: usize) -> Result<()> {
    T::check_absent().map_err(|error| in_member::<V>(error, slot))
}

/// A `Copy` value is its own view. Nothing in it spends from a budget.
#[inline(always)]
pub fn view_plain<V: Value + Codec<V::Wire>>(input: Input<'_>) -> Result<V> {
    match try_fixed::<V, V::Wire>(input) {
        Some((value, _)) => Ok(value),
        None => read_value(input, &mut Budget::new(Limits::DEFAULT)).map(|(value, _)| value),
    }
}

/// Takes one field off the front of a fixed-width struct.
#[inline(always)]
pub fn load_member<T: Codec<W>, W: Wire>(bytes: &mut &[u8]) -> Option<T::Owned> {
    T::load(bytes.split_off(..T::WIDTH?)?)
}

#[inline(always)]
pub fn store_member<T: Codec<W>, W: Wire>(value: &T::Owned, out: &mut &mut [u8]) {
    if let Some(field) = T::WIDTH.and_then(|width| out.split_off_mut(..width)) {
        T::store(value, field);
    }
}

#[inline(always)]
pub fn load_member_content<T: Codec<W>, W: Wire>(bytes: &mut &[u8]) -> T::Owned {
    T::load_content(bytes.split_off(..T::WIDTH.unwrap_or(0)).unwrap_or_default())
}

#[inline(always)]
pub fn store_member_content<T: Codec<W>, W: Wire>(value: &T::Owned, out: &mut &mut [u8]) {
    if let Some(field) = T::WIDTH.and_then(|width| out.split_off_mut(..width)) {
        T::store_content(value, field);
    }
}

#[inline(always)]
pub fn read_value<V: Value + Codec<V::Wire>>(input: Input<'_>, budget: &mut Budget) -> Read<V> {
    match try_fixed::<V, V::Wire>(input) {
        Some(read) => Ok(read),
        None if V::WIDTH.is_some() => read_unusual(input, budget),
        None => read_fieldwise(input, budget),
    }
}

#[cold]
#[inline(never)]
fn read_unusual<V: Value>(input: Input<'_>, budget: &mut Budget) -> Read<V> {
    read_fieldwise(input, budget)
}

#[inline]
pub(super) fn read_fieldwise<V: Value>(input: Input<'_>, budget: &mut Budget) -> Read<V> {
    let Some(mut members) = Members::open(input, V::Wire::ID)? else {
        read_absent::<V>(budget).map_err(|error| error.moved_to(input.offset()))?;
        return Ok((V::default(), input.offset()));
    };
    Ok((V::read_members(&mut members, budget)?, members.finish()?))
}

#[inline]
pub fn check_value<V: Value>(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
    let Some(mut members) = Members::open(input, V::Wire::ID)? else {
        V::check_absent().map_err(|error| error.moved_to(input.offset()))?;
        return Ok(input.offset());
    };
    V::check_members(&mut members, budget)?;
    members.finish()
}

#[inline(always)]
pub fn write_value<V: Value + Codec<V::Wire>>(
    value: &V,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    if let Some(width @ ..=16) = V::WIDTH {
        // Gathered in registers, its small parts take two stores rather than one each.
        let mut bytes = [0; 16];
        V::store(value, &mut bytes[..width]);
        room(buffer, at, 16).copy_from_slice(&u128::from_be_bytes(bytes).to_be_bytes());
        return at + width;
    }
    if let Some(width) = V::WIDTH {
        V::store(value, room(buffer, at, width));
        return at + width;
    }
    if let Some(short_room) = V::SHORT_ROOM
        && V::is_short(value)
    {
        return at + V::put_short(value, room(buffer, at, short_room));
    }
    let end = value.write_members(buffer, at);
    end_struct(V::Wire::ID, buffer, at, end)
}
