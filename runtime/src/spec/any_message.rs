//! `message`: fields that have tags and no declared types.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::codec::{Codec, nothing_before};
use super::input::{Input, Read};
use super::passes::{decode_root, encode_after, encode_root, refill_root};
use super::table::Table;
use super::trailer::end_message;
use super::walk::{Fields, Unclaimed};
use super::wire::{Kind, Wire};
use super::{Any, AnyReader, raw};
use crate::debug::debug_reader;
use crate::limits::{Budget, Limits};
use crate::{Decode, Encode, Message, Reader, Result, Type, WriteBuffer};

/// The fields of a message that its schema does not know. They are written back with it.
pub type UnknownFields<W> = AnyMessage<W>;

/// An owned message of any type: values by tag.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AnyMessage<W> {
    /// Sorted by tag, and `None` rather than empty. The box makes this one word in each message.
    #[expect(clippy::box_collection)]
    fields: Option<Box<Vec<Field<W>>>>,
}

type Field<W> = (u16, Any<W>);

impl<W: Wire> AnyMessage<W> {
    /// A message with no fields. It does not allocate.
    #[inline]
    pub const fn new() -> Self {
        Self { fields: None }
    }

    /// The number of fields.
    pub fn len(&self) -> usize {
        self.fields().len()
    }

    /// Whether there are no fields.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.fields.is_none()
    }

    /// The value under `tag`.
    pub fn get(&self, tag: u16) -> Option<&Any<W>> {
        Some(&self.fields()[self.position(tag).ok()?].1)
    }

    /// Sets the value under `tag`, and returns the one that it replaces.
    pub fn insert(&mut self, tag: u16, value: Any<W>) -> Option<Any<W>> {
        let position = self.position(tag);
        let fields = self.fields.get_or_insert_default();
        match position {
            Ok(index) => Some(core::mem::replace(&mut fields[index].1, value)),
            Err(index) => {
                fields.insert(index, (tag, value));
                None
            }
        }
    }

    /// Takes out the value under `tag`.
    pub fn remove(&mut self, tag: u16) -> Option<Any<W>> {
        let index = self.position(tag).ok()?;
        let (_, value) = self.fields.as_mut()?.remove(index);
        self.fields.take_if(|fields| fields.is_empty());
        Some(value)
    }

    /// The tags and their values, in tag order.
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (u16, &Any<W>)> + ExactSizeIterator + Clone {
        self.fields().iter().map(|(tag, value)| (*tag, value))
    }

    /// Sets the field at `index`, which is at most the length, to one that has been checked. The
    /// caller goes in tag order, and ends with [`truncate`](Self::truncate).
    pub(super) fn put_checked(
        &mut self,
        index: usize,
        tag: u16,
        bytes: &[u8],
        budget: &mut Budget,
        offset: usize,
    ) -> Result<()> {
        budget.spend_copy(bytes, offset)?;
        if index == 0 {
            budget.spend_block::<Vec<Field<W>>>(1, offset)?;
        }
        let fields = self.fields.get_or_insert_default();
        // The vector has room for 2, 4, 8… fields. That is counted whether or not it has to grow.
        let more = index.max(2);
        if index == 0 || index == more.next_power_of_two() {
            budget.spend_block::<Field<W>>(more, offset)?;
            fields.reserve_exact((index + more).saturating_sub(fields.len()));
        }
        match fields.get_mut(index) {
            Some((held_tag, held)) => {
                *held_tag = tag;
                held.overwrite(bytes);
            }
            None => fields.push((tag, Any::from_checked(bytes))),
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, len: usize) {
        if self.fields.is_some() {
            self.cut(len);
        }
    }

    #[cold]
    fn cut(&mut self, len: usize) {
        match &mut self.fields {
            Some(fields) if len > 0 => fields.truncate(len),
            fields => *fields = None,
        }
    }

    fn fields(&self) -> &[Field<W>] {
        self.fields.as_deref().map_or(&[], Vec::as_slice)
    }

    fn position(&self, tag: u16) -> core::result::Result<usize, usize> {
        self.fields().binary_search_by_key(&tag, |(tag, _)| *tag)
    }
}

/// A lazy view of a message of any type.
#[derive(Clone, Copy)]
pub struct AnyMessageReader<'a, W> {
    table: Table<'a>,
    wire: PhantomData<W>,
}

impl<'a, W: Wire> AnyMessageReader<'a, W> {
    /// The number of fields.
    pub fn len(&self) -> usize {
        self.table.field_count()
    }

    /// Whether there are no fields.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value under `tag`, or `None` if there is none.
    pub fn get(&self, tag: u16) -> Option<Result<AnyReader<'a, W>>> {
        Some(self.value(tag, self.table.find(0, tag)?))
    }

    /// The tags and their values, in tag order. Together they are no larger than the message.
    pub fn iter(&self) -> impl Iterator<Item = Result<(u16, AnyReader<'a, W>)>> + use<'a, W> {
        let (table, mut unclaimed) = (self.table, Unclaimed::all_of(&self.table));
        (0..).map_while(move |index| {
            let (tag, end) = table.field_at(index)?;
            let value = unclaimed.claim(&table, end, |input| {
                let value = Any::view(input)?;
                Ok(((tag, value), input.end() - value.as_bytes().len()))
            });
            Some(value.map_err(|error| error.in_entry(format_args!("#{tag}"))))
        })
    }

    /// The encoded message, which is empty if the field was absent.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.table.encoded()
    }

    fn value(&self, tag: u16, end: usize) -> Result<AnyReader<'a, W>> {
        self.table
            .child(end)
            .and_then(Any::view)
            .map_err(|error| error.in_entry(format_args!("#{tag}")))
    }

    fn walk(&self, budget: &mut Budget, mut owned: Option<&mut AnyMessage<W>>) -> Result<()> {
        budget.enter(self.table.offset())?;
        let mut fields = Fields::new(self.table);
        let mut count = 0;
        while let Some(tag) = fields.next_tag()? {
            let bytes = raw::check_field::<W>(&mut fields, tag, budget)?;
            if let Some(message) = &mut owned {
                message.put_checked(count, tag, bytes, budget, self.table.offset())?;
            }
            count += 1;
        }
        if let Some(message) = owned {
            message.truncate(count);
        }
        budget.leave();
        Ok(())
    }

    fn read(&self, budget: &mut Budget) -> Result<AnyMessage<W>> {
        let mut message = AnyMessage::new();
        self.walk(budget, Some(&mut message))?;
        Ok(message)
    }
}

impl<W: Wire> Type for AnyMessage<W> {
    type Owned = Self;

    fn is_zero(value: &Self) -> bool {
        value.is_empty()
    }
}

impl<W: Wire> Codec<W> for AnyMessage<W> {
    type View<'a> = AnyMessageReader<'a, W>;
    type Arg<'a> = &'a Self;

    fn absent<'a>() -> Self::View<'a> {
        AnyMessageReader { table: Table::EMPTY, wire: PhantomData }
    }

    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        Ok(AnyMessageReader { table: input.table(W::ID, Kind::Message)?, wire: PhantomData })
    }

    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self> {
        let reader = Self::view(input)?;
        Ok((reader.read(budget)?, reader.table.start))
    }

    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        let reader = Self::view(input)?;
        reader.walk(budget, None).map(|()| reader.table.start)
    }

    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self) -> Option<usize> {
        let table = input.try_table(W::ID, Kind::Message)?;
        AnyMessageReader { table, wire: PhantomData }.walk(budget, Some(value)).ok()?;
        Some(table.start)
    }

    fn arg(value: &Self) -> &Self {
        value
    }

    fn write(message: &Self, buffer: &mut WriteBuffer, at: usize) -> usize {
        buffer.nested(at, |buffer| {
            let end = message.iter().fold(at, |end, (_, value)| Any::write(value, buffer, end));
            let fields = message.iter().scan(at, |end, (tag, value)| {
                *end += value.as_bytes().len();
                Some((tag, *end))
            });
            end_message(W::ID, buffer, at, end, fields)
        })
    }
}

impl<W: Wire> Encode for AnyMessage<W> {
    crate::__to_vec!();

    fn encode_after(&self, buffer: &mut WriteBuffer, start: usize) -> Result<usize> {
        encode_after::<Self, W>(self, buffer, start)
    }

    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        encode_root::<Self, W>(self, buffer)
    }
}

impl<W: Wire> Decode for AnyMessage<W> {
    fn decode_with(bytes: &[u8], limits: Limits) -> Result<Self> {
        decode_root::<Self, W>(bytes, limits, "")
    }

    #[inline]
    fn decode_into_with(&mut self, bytes: &[u8], limits: Limits) -> Result<()> {
        refill_root::<Self, W>(self, bytes, limits, "")
    }
}

impl<W: Wire> Message for AnyMessage<W> {
    type Reader<'a> = AnyMessageReader<'a, W>;

    fn reader(bytes: &[u8]) -> Result<AnyMessageReader<'_, W>> {
        let reader = Self::view(Input::new(bytes))?;
        nothing_before(reader.table.start)?;
        Ok(reader)
    }
}

impl<W: Wire> Reader for AnyMessageReader<'_, W> {
    type Owned = AnyMessage<W>;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        self.walk(&mut Budget::new(limits), None)
    }

    fn decode_with(&self, limits: Limits) -> Result<AnyMessage<W>> {
        self.read(&mut self.table.budget(limits))
    }
}

impl<W: Wire> fmt::Debug for AnyMessage<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl<W: Wire> fmt::Debug for AnyMessageReader<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_reader(self, f)
    }
}
