//! What a generated message tells the runtime, and all that follows from it.

#![allow(missing_docs)]

use super::codec::{Codec, accept_plainly, read_in_place, refill_any};
use super::group::Visitor;
use super::input::{Input, Read};
use super::message_decode::FieldDecoder;
use super::message_encode::write_message;
use super::message_reader::MessageReader;
use super::passes::{decode_root, encode_after, encode_root, refill_root};
use super::place::Nested;
use super::quick::message::{accept_fields, clear_fields, refill_fields};
use super::quick::page::{self, suits_page};
use super::rules::fields;
use super::shape::{Shape, in_field};
use super::slot::{Slot, Stream};
use super::table::Table;
use super::wire::{Kind, Wire};
use super::writer::{MessageWriter, write_only_defaults};
use crate::error::Result;
use crate::limits::{Budget, Limits};
use crate::{Decode, Encode, Type, WriteBuffer};

/// A generated message, with its reader and its writer.
pub trait Message: Shape {
    type Reader<'a>: ReaderOf<Message = Self> + Copy;
    type Writer<'b>;

    fn reader(inner: MessageReader<'_, Self>) -> Self::Reader<'_>;
    fn writer(inner: MessageWriter<'_, Self, Nested>) -> Self::Writer<'_>;
}

/// The generated reader of a message.
pub trait ReaderOf {
    type Message;

    fn inner(&self) -> MessageReader<'_, Self::Message>;
}

struct AllZero(bool);

impl<W: Wire> Visitor<W> for AllZero {
    #[inline(always)]
    fn field<T: Codec<W>>(&mut self, _: usize, value: &T::Owned) {
        self.0 = self.0 && T::is_zero(value);
    }
}

// These two take an `Input` in pieces, which travel in registers.

#[inline]
fn accept_message<M: Message>(bytes: &[u8], floor: usize, budget: &mut Budget) -> Option<usize> {
    accept_table::<M>(Input { bytes, floor }, budget)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn accept_table<M: Message>(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
    let table = input.try_table(M::Wire::ID, Kind::Message)?;
    accept_fields::<M>(table, budget).map(|()| table.start)
}

#[inline]
fn refill_message<M: Message>(
    bytes: &[u8],
    floor: usize,
    budget: &mut Budget,
    value: &mut M,
) -> Option<usize> {
    let table = Input { bytes, floor }.try_table(M::Wire::ID, Kind::Message)?;
    refill_fields::<M>(table, budget, value).map(|()| table.start)
}

// Blanket impls keep all of this out of the generated code, which rustc would check per message.

impl<M: Message> Type for M {
    type Owned = M;
    const IS_RULED: bool = !M::RULED.is_empty();
    const HAS_DEFAULTS: bool = fields::have_defaults(M::RULED);

    fn check_absent() -> Result<()> {
        for field in M::RULED {
            (field.check_absent)().map_err(|error| in_field::<M>(error, field.slot))?;
        }
        Ok(())
    }

    #[inline]
    fn initial_bytes() -> usize {
        fields::initial_bytes(M::RULED)
    }

    #[inline]
    fn is_zero(value: &M) -> bool {
        let mut all_zero = AllZero(value.unknown_fields().is_empty());
        value.visit(&mut all_zero);
        all_zero.0
    }
}

impl<M: Message> Codec<M::Wire> for M {
    type View<'a> = M::Reader<'a>;
    type Arg<'a> = &'a M;

    #[inline(always)]
    fn absent<'a>() -> Self::View<'a> {
        M::reader(MessageReader::new(Table::EMPTY))
    }

    #[inline(always)]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        Ok(M::reader(MessageReader::new(input.table(M::Wire::ID, Kind::Message)?)))
    }

    #[inline]
    fn read(input: Input<'_>, budget: &mut Budget) -> Read<M> {
        read_in_place::<M, M::Wire>(input, budget)
    }

    #[inline]
    fn read_into(input: Input<'_>, budget: &mut Budget, value: &mut M) -> Result<usize> {
        let table = input.table(M::Wire::ID, Kind::Message)?;
        FieldDecoder::read_into(table, budget, value).map(|()| table.start)
    }

    #[inline]
    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        let table = input.table(M::Wire::ID, Kind::Message)?;
        FieldDecoder::<M>::check_all(table, budget).map(|()| table.start)
    }

    #[inline(always)]
    fn accept(input: Input<'_>, budget: &mut Budget) -> Option<usize> {
        accept_message::<M>(input.bytes, input.floor, budget)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accept_element(input: Input<'_>, budget: &mut Budget) -> Option<()> {
        if suits_page::<M>() {
            return page::accept_element::<M>(input, budget);
        }
        match accept_table::<M>(input, budget) {
            Some(_) => Some(()),
            None => accept_plainly::<M, M::Wire>(input.bytes, input.floor, budget).map(drop),
        }
    }

    #[inline(always)]
    fn refill_element(input: Input<'_>, budget: &mut Budget, value: &mut M) -> Option<()> {
        if suits_page::<M>() {
            return page::refill_element(input, budget, value);
        }
        refill_any::<M, M::Wire>(input, budget, value).map(drop)
    }

    #[inline(always)]
    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self::Owned) -> Option<usize> {
        refill_message::<M>(input.bytes, input.floor, budget, value)
    }

    #[inline]
    fn clear(value: &mut M) {
        clear_fields(value);
    }

    #[inline(always)]
    fn arg(value: &M) -> &M {
        value
    }

    #[inline]
    fn write(value: &M, buffer: &mut WriteBuffer, at: usize) -> usize {
        write_message(value, buffer, at)
    }

    fn write_defaults(buffer: &mut WriteBuffer, at: usize) -> usize {
        write_only_defaults::<M>(buffer, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_element(value: &M, buffer: &mut WriteBuffer, at: usize) -> usize {
        write_message(value, buffer, at)
    }
}

impl<M: Message> Stream<M::Wire> for M {
    type Writer<'b> = M::Writer<'b>;

    #[inline(always)]
    fn open(slot: Slot<'_>) -> Self::Writer<'_> {
        M::writer(MessageWriter::nested(slot))
    }
}

impl<M: Message> Encode for M {
    crate::__to_vec!();

    #[inline]
    fn encode_after(&self, buffer: &mut WriteBuffer, start: usize) -> Result<usize> {
        encode_after::<M, M::Wire>(self, buffer, start)
    }

    #[inline]
    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        encode_root::<M, M::Wire>(self, buffer)
    }
}

impl<M: Message> Decode for M {
    #[inline]
    fn decode_with(bytes: &[u8], limits: Limits) -> Result<Self> {
        decode_root::<M, M::Wire>(bytes, limits, M::NAME)
    }

    #[inline]
    fn decode_into_with(&mut self, bytes: &[u8], limits: Limits) -> Result<()> {
        refill_root::<M, M::Wire>(self, bytes, limits, M::NAME)
    }
}
