//! `value` types: structs whose fields have positions rather than tags.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::codec::{Codec, nothing_before};
use super::input::{Input, Read};
use super::output::end_struct;
use super::varint::single_limit;
use super::wire::{Kind, Wire, WireId};
use crate::error::{Error, Result, error};
use crate::limits::{Budget, Limits};
use crate::{Type, WriteBuffer};

/// A generated `value`.
pub trait Value: Type<Owned = Self> + Default + Sized {
    type Wire: Wire;
    /// One position for each field.
    type Ends: Copy + AsRef<[u32]> + AsMut<[u32]>;
    const NO_ENDS: Self::Ends;
    const NAME: &'static str;
    const NAMES: &'static [&'static str];

    fn read_members(members: &mut Members<'_>, budget: &mut Budget) -> Result<Self>;
    fn check_members(members: &mut Members<'_>, budget: &mut Budget) -> Result<()>;
    fn write_members(&self, buffer: &mut WriteBuffer, at: usize) -> usize;
}

/// Walks a struct's fields from the last to the first, the only way that they can be found.
pub struct Members<'a> {
    rest: Input<'a>,
    offset: usize,
}

impl<'a> Members<'a> {
    /// Opens a struct, or gives `None` for nil.
    #[inline(always)]
    pub fn open(input: Input<'a>, wire: WireId) -> Result<Option<Self>> {
        match input.try_sized(wire, Kind::Struct, 0) {
            Some((data, floor)) => {
                let rest = Input { bytes: &input.bytes[..floor + data.len()], floor };
                Ok(Some(Self { rest, offset: input.offset() }))
            }
            None => input.or_nil(wire, Kind::Struct, ()).map(|_| None),
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.rest.end() <= self.rest.floor
    }

    /// Reads the last field that is left.
    #[inline(always)]
    pub fn read<T>(&mut self, read: impl FnOnce(Input<'a>) -> Read<T>) -> Result<T> {
        if self.is_empty() {
            return Err(wrong_count(self.offset, "fewer"));
        }
        let (value, start) = read(self.rest)?;
        self.rest.bytes = &self.rest.bytes[..start];
        Ok(value)
    }

    /// Steps over the last field that is left, and returns it.
    #[inline]
    pub fn skip(&mut self, wire: WireId) -> Result<Input<'a>> {
        self.read(|input| input.start(wire).map(|floor| (Input { floor, ..input }, floor)))
    }

    /// Checks that no field is left, and returns where the struct begins.
    #[inline(always)]
    pub fn finish(self) -> Result<usize> {
        if self.is_empty() { Ok(self.rest.floor) } else { Err(wrong_count(self.offset, "more")) }
    }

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

#[cold]
fn wrong_count(offset: usize, comparison: &str) -> Error {
    error!(Malformed, offset, "the value has {comparison} fields than its type declares")
}

#[inline(always)]
fn in_member<V: Value>(error: Error, slot: usize) -> Error {
    error.in_field(V::NAME, V::NAMES[slot])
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
    (*trailer == [data.len() as u8, W::ID.code(Kind::Struct)]).then_some(data)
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

/// A `Copy` value is its own view. Nothing in it spends from a budget.
#[inline(always)]
pub fn view_plain<V: Value + Codec<V::Wire>>(input: Input<'_>) -> Result<V> {
    match try_fixed(input) {
        Some((value, _)) => Ok(value),
        None => read_value(input, &mut Budget::new(Limits::DEFAULT)).map(|(value, _)| value),
    }
}

#[inline(always)]
fn try_fixed<V: Value + Codec<V::Wire>>(input: Input<'_>) -> Option<(V, usize)> {
    let start = input.end().checked_sub(V::WIDTH?).filter(|&start| start >= input.floor)?;
    Some((V::load(&input.bytes[start..])?, start))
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
pub fn read_value<V: Value + Codec<V::Wire>>(input: Input<'_>, budget: &mut Budget) -> Read<V> {
    match try_fixed(input) {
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
fn read_fieldwise<V: Value>(input: Input<'_>, budget: &mut Budget) -> Read<V> {
    let Some(mut members) = Members::open(input, V::Wire::ID)? else {
        return Ok((V::default(), input.offset()));
    };
    Ok((V::read_members(&mut members, budget)?, members.finish()?))
}

#[inline]
pub fn check_value<V: Value>(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
    let Some(mut members) = Members::open(input, V::Wire::ID)? else { return Ok(input.offset()) };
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
        buffer.put(at, &u128::from_le_bytes(bytes).to_le_bytes());
        return at + width;
    }
    if let Some(width) = V::WIDTH {
        V::store(value, buffer.room(at, width));
        return at + width;
    }
    let end = value.write_members(buffer, at);
    end_struct(V::Wire::ID, buffer, at, end)
}

/// The inside of a generated reader of a `value` that is not `Copy`.
pub struct ValueReader<'a, V: Value> {
    /// Its floor is the struct's first byte. It is empty for the zero value.
    input: Input<'a>,
    /// Counted from the floor.
    ends: V::Ends,
    root: bool,
    value: PhantomData<fn() -> V>,
}

impl<V: Value> Clone for ValueReader<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V: Value> Copy for ValueReader<'_, V> {}

impl<'a, V: Value> ValueReader<'a, V> {
    #[inline]
    pub fn absent() -> Self {
        Self { input: Input::new(&[]), ends: V::NO_ENDS, root: false, value: PhantomData }
    }

    pub fn root(bytes: &'a [u8]) -> Result<Self> {
        let reader = Self::open(Input::new(bytes)).map_err(|error| error.in_type(V::NAME))?;
        Ok(Self { root: true, ..reader })
    }

    pub fn open(input: Input<'a>) -> Result<Self> {
        let mut reader = Self::absent();
        let Some(mut members) = Members::open(input, V::Wire::ID)? else {
            reader.input = Input { floor: input.offset(), ..input };
            return Ok(reader);
        };
        let floor = members.rest.floor;
        for (slot, end) in reader.ends.as_mut().iter_mut().enumerate().rev() {
            let member = members.skip(V::Wire::ID).map_err(|error| in_member::<V>(error, slot))?;
            *end = (member.end() - floor) as u32;
        }
        reader.input = Input { floor: members.finish()?, ..input };
        Ok(reader)
    }

    #[inline]
    pub fn get<T: Codec<V::Wire>>(&self, slot: usize) -> Result<T::View<'a>> {
        let Input { bytes, floor } = self.input;
        match self.ends.as_ref()[slot] as usize {
            0 => Ok(T::absent()),
            end => T::view(Input { bytes: &bytes[..floor + end], floor })
                .map_err(|error| in_member::<V>(error, slot)),
        }
    }

    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        &self.input.bytes[self.input.floor..]
    }

    pub fn verify(&self, limits: Limits) -> Result<()> {
        self.walk(|input| Ok(((), check_value::<V>(input, &mut Budget::new(limits))?)))
    }

    pub fn decode(&self, limits: Limits) -> Result<V> {
        self.walk(|input| read_fieldwise(input, &mut Budget::new(limits)))
    }

    fn walk<T: Default>(&self, read: impl FnOnce(Input<'a>) -> Read<T>) -> Result<T> {
        if self.input.bytes.is_empty() {
            return Ok(T::default());
        }
        read(self.input)
            .and_then(|(value, start)| {
                nothing_before(if self.root { start } else { 0 }).map(|()| value)
            })
            .map_err(|error| error.in_type(V::NAME))
    }
}
