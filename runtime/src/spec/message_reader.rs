//! The lazy reader inside every generated message reader.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::codec::{Codec, nothing_before};
use super::input::Input;
use super::message_decode::{DecodeFields, FieldDecoder};
use super::shape::in_field;
use super::table::Table;
use super::wire::{Kind, Wire};
use crate::error::Result;
use crate::limits::{Budget, Limits};

pub struct MessageReader<'a, M> {
    table: Table<'a>,
    /// Whether it was opened on bytes of its own, before which nothing may lie.
    root: bool,
    message: PhantomData<fn() -> M>,
}

impl<M> Clone for MessageReader<'_, M> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for MessageReader<'_, M> {}

impl<'a, M: DecodeFields> MessageReader<'a, M> {
    #[inline(always)]
    pub(super) fn new(table: Table<'a>) -> Self {
        Self { table, root: false, message: PhantomData }
    }

    #[inline(always)]
    pub fn root(bytes: &'a [u8]) -> Result<Self> {
        match Input::new(bytes).table(M::Wire::ID, Kind::Message) {
            Ok(table) => Ok(Self { root: true, ..Self::new(table) }),
            Err(error) => Err(error.in_type(M::NAME)),
        }
    }

    #[inline(always)]
    pub fn get<T: Codec<M::Wire>>(&self, slot: usize) -> Result<T::View<'a>> {
        let Some(end) = self.table.find(slot, M::TAGS[slot]) else { return Ok(T::absent()) };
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

    pub fn verify(&self, limits: Limits) -> Result<()> {
        self.walk(|| FieldDecoder::<M>::check_all(self.table, &mut Budget::new(limits)))
    }

    pub fn decode(&self, limits: Limits) -> Result<M> {
        let mut value = M::default();
        self.walk(|| FieldDecoder::read_into(self.table, &mut Budget::new(limits), &mut value))?;
        Ok(value)
    }

    fn walk(&self, walk: impl FnOnce() -> Result<()>) -> Result<()> {
        nothing_before(if self.root { self.table.start } else { 0 })
            .and_then(|()| walk())
            .map_err(|error| error.in_type(M::NAME))
    }
}
