//! The lazy reader inside every generated message reader.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::codec::{Codec, extra_bytes};
use super::input::Input;
use super::message_decode::FieldDecoder;
use super::passes::{decode_part, verify_part};
use super::shape::{Shape, in_field};
use super::table::Table;
use super::wire::{Kind, Wire};
use crate::error::Result;
use crate::limits::Limits;

pub struct MessageReader<'a, M> {
    pub(super) table: Table<'a>,
    message: PhantomData<fn() -> M>,
}

impl<M> Clone for MessageReader<'_, M> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for MessageReader<'_, M> {}

impl<'a, M: Shape> MessageReader<'a, M> {
    #[inline(always)]
    pub(super) fn new(table: Table<'a>) -> Self {
        Self { table, message: PhantomData }
    }

    #[inline(always)]
    pub fn root(bytes: &'a [u8]) -> Result<Self> {
        match Input::new(bytes).table(M::Wire::ID, Kind::Message) {
            Ok(table) if table.start == 0 => Ok(Self::new(table)),
            Ok(table) => Err(extra_bytes(table.start).in_type(M::NAME)),
            Err(error) => Err(error.in_type(M::NAME)),
        }
    }

    #[inline(always)]
    pub fn get<T: Codec<M::Wire>>(&self, slot: usize) -> Result<T::View<'a>> {
        let Some(end) = self.table.find(slot, M::TAGS[slot]) else {
            if !T::IS_RULED {
                return Ok(T::absent());
            }
            let offset = self.table.offset();
            return T::view_absent().map_err(|error| in_field::<M>(error.moved_to(offset), slot));
        };
        let view = match self.table.child(end) {
            Ok(input) => T::view(input),
            Err(error) => Err(error),
        };
        view.map_err(|error| in_field::<M>(error, slot))
    }

    /// A damaged field counts as present, so that its getter is called and reports it.
    #[inline]
    pub fn has(&self, slot: usize) -> bool {
        let is_nil = |end| self.table.try_child(end).is_some_and(|input| input.is_nil(M::Wire::ID));
        self.table.find(slot, M::TAGS[slot]).is_some_and(|end| !is_nil(end))
    }

    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.table.encoded()
    }

    pub fn verify(&self, limits: Limits) -> Result<()>
    where
        M: Codec<M::Wire>,
    {
        verify_part::<M, M::Wire>(self.table.input(), limits, |budget| {
            FieldDecoder::<M>::check_all(self.table, budget).map_err(|error| error.in_type(M::NAME))
        })
    }

    pub fn decode(&self, limits: Limits) -> Result<M>
    where
        M: Codec<M::Wire, Owned = M>,
    {
        decode_part::<M, M::Wire>(self.table.input(), limits, |budget, value| {
            FieldDecoder::read_into(self.table, budget, value)
                .map_err(|error| error.in_type(M::NAME))
        })
    }
}
