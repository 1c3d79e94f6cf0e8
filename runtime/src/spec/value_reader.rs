//! The lazy reader inside the generated reader of a `value` that is not `Copy`.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::codec::{Codec, nothing_before};
use super::input::{Input, Read};
use super::members::Members;
use super::shape::Ends;
use super::value::{Value, check_value, in_member, read_fieldwise};
use super::wire::Wire;
use crate::error::Result;
use crate::limits::{Budget, Limits};

pub struct ValueReader<'a, V: Value> {
    /// Its floor is the struct's first byte. It is empty for the zero value.
    input: Input<'a>,
    /// Counted from the floor.
    ends: V::Ends,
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
        Self { input: Input::new(&[]), ends: Ends::NONE, value: PhantomData }
    }

    pub fn root(bytes: &'a [u8]) -> Result<Self> {
        Self::open(Input::new(bytes))
            .and_then(|reader| nothing_before(reader.input.floor).map(|()| reader))
            .map_err(|error| error.in_type(V::NAME))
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
            0 => T::view_absent()
                .map_err(|error| in_member::<V>(error.moved_to(self.input.offset()), slot)),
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
        self.walk(|input| {
            read_fieldwise(input, &mut Budget::for_input(limits, self.as_bytes().len()))
        })
    }

    fn walk<T: Default>(&self, read: impl FnOnce(Input<'a>) -> Read<T>) -> Result<T> {
        if self.input.bytes.is_empty() {
            return V::check_absent().map(|()| T::default());
        }
        read(self.input).map(|(value, _)| value).map_err(|error| error.in_type(V::NAME))
    }
}
