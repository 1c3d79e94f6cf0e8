//! Durable structures and Layout entities: fields that follow one another.

#![allow(missing_docs)]

use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use super::codec::{Codec, Size, read_in_place, write_owned};
use super::cursor::Cursor;
use super::format::Format;
use super::framed::{Framed, open_framed};
use super::handle::Handle;
use crate::error::{Error, Result};
use crate::in_place::apart;
use crate::limits::{Budget, Limits};
use crate::{Type, WriteBuffer};

type Step = fn(&mut Cursor<'_>, &mut Budget) -> Result<()>;

/// A generated record.
pub trait Record: Type<Owned = Self> + Sized {
    type Format: Format;
    const NAME: &'static str;
    const FIELDS: &'static [Field];
    /// Bytes after the fields, which mean nothing.
    const PADDING: usize;

    fn read_fields(&mut self, reader: &mut FieldReader<'_, '_>);
    fn write_fields(&self, buffer: &mut WriteBuffer, at: usize) -> usize;
}

pub struct Field {
    name: &'static str,
    size: Size,
    skip: Step,
    check: Step,
    /// The nearest field up to this one that has a fixed offset, and that offset.
    anchor: (usize, usize),
}

impl Field {
    pub const fn of<T: Codec<F>, F: Format>(name: &'static str) -> Self {
        Self { name, size: T::SIZE, skip: T::skip, check: T::check, anchor: (0, 0) }
    }

    pub const fn anchored<const N: usize>(mut fields: [Self; N]) -> [Self; N] {
        let mut slot = 1;
        while slot < N {
            let Self { anchor: (anchor, offset), size, .. } = fields[slot - 1];
            let is_fixed = anchor == slot - 1 && size.is_fixed;
            fields[slot].anchor =
                if is_fixed { (slot, offset + size.least) } else { (anchor, offset) };
            slot += 1;
        }
        fields
    }
}

pub const fn record_size(fields: &[Size], padding: usize) -> Size {
    let (mut size, mut index) = (Size::plain(padding), 0);
    while index < fields.len() {
        size = size.then(fields[index]);
        index += 1;
    }
    size
}

#[cold]
fn in_field<R: Record>(error: Error, slot: usize) -> Error {
    error.in_field(R::NAME, R::FIELDS[slot].name)
}

/// Reads each field of a record in turn.
//
// An error waits here, and the remaining fields are passed over. With early returns instead, an
// unoptimised frame would have a slot for the result of each field.
pub struct FieldReader<'a, 'r> {
    cursor: &'r mut Cursor<'a>,
    budget: &'r mut Budget,
    error: ManuallyDrop<Option<Error>>,
}

impl FieldReader<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field<R: Record, T: Codec<R::Format>>(&mut self, slot: usize, value: &mut T::Owned) {
        if self.error.is_none()
            && let Err(error) = T::read_into(self.cursor, self.budget, value)
        {
            self.error = ManuallyDrop::new(Some(in_field::<R>(error, slot)));
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_field<R: Record, T: Codec<R::Format>>(
    slot: usize,
    value: &T::Owned,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let may_fail = T::may_fail(value);
    let end = write_owned::<T, R::Format>(value, buffer, at);
    if may_fail && buffer.has_failed() {
        buffer.trace(at, end, |error| in_field::<R>(error, slot));
    }
    end
}

/// Takes one field off the front of a plain record.
#[inline(always)]
pub fn load_field<T: Codec<F>, F: Format>(bytes: &mut &[u8]) -> T::Owned {
    bytes.split_off(..T::SIZE.least).map(T::load).unwrap_or_default()
}

#[inline(always)]
pub fn store_field<T: Codec<F>, F: Format>(value: &T::Owned, out: &mut &mut [u8]) {
    if let Some(field) = out.split_off_mut(..T::SIZE.least) {
        T::store(value, field);
    }
}

/// Only a record that varies in size can lead to deeper data, so only that is a level.
#[inline(always)]
fn walk<R: Record + Codec<R::Format>>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
    fields: impl FnOnce(&mut Cursor<'_>, &mut Budget) -> Result<()>,
) -> Result<()> {
    if !R::SIZE.is_fixed {
        budget.enter(cursor.offset())?;
    }
    let walked = fields(cursor, budget);
    if !R::SIZE.is_fixed {
        budget.leave();
    }
    if R::PADDING > 0 && walked.is_ok() {
        cursor.take(R::PADDING)?;
    }
    walked
}

#[inline(always)]
pub fn read_record<R: Record + Codec<R::Format>>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<R> {
    read_in_place::<R, R::Format>(cursor, budget)
}

#[inline(always)]
pub fn read_record_into<R: Record + Codec<R::Format>>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
    value: &mut R,
) -> Result<()> {
    // A plain record that is cut off goes the long way, which names the field.
    if R::SIZE.is_plain && cursor.rest().len() >= R::SIZE.least {
        let bytes = cursor.take(R::SIZE.least)?;
        apart::<R, ()>(|| *value = R::load(bytes));
        return Ok(());
    }
    walk::<R>(cursor, budget, |cursor, budget| {
        let mut reader = FieldReader { cursor, budget, error: ManuallyDrop::new(None) };
        value.read_fields(&mut reader);
        ManuallyDrop::into_inner(reader.error).map_or(Ok(()), Err)
    })
}

pub fn check_record<R: Record + Codec<R::Format>>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<()> {
    if R::SIZE.is_plain && cursor.take(R::SIZE.least).is_ok() {
        return Ok(());
    }
    walk::<R>(cursor, budget, |cursor, budget| {
        step_over(R::NAME, R::FIELDS, |field| field.check, cursor, budget)
    })
}

pub fn skip_record<R: Record + Codec<R::Format>>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<()> {
    if R::SIZE.is_fixed {
        return cursor.take(R::SIZE.least).map(drop);
    }
    walk::<R>(cursor, budget, |cursor, budget| {
        step_over(R::NAME, R::FIELDS, |field| field.skip, cursor, budget)
    })
}

fn step_over(
    record: &str,
    fields: &[Field],
    step: fn(&Field) -> Step,
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
) -> Result<()> {
    fields.iter().try_for_each(|field| {
        step(field)(cursor, budget).map_err(|error| error.in_field(record, field.name))
    })
}

#[inline(always)]
pub fn write_record<R: Record + Codec<R::Format>>(
    value: &R,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let fields = |buffer: &mut WriteBuffer| {
        let end = value.write_fields(buffer, at);
        if R::PADDING > 0 {
            buffer.room(end, R::PADDING).fill(0);
        }
        end + R::PADDING
    };
    match R::SIZE {
        Size { is_plain: true, least, .. } => {
            R::store(value, buffer.room(at, least));
            at + least
        }
        Size { is_fixed: true, .. } => fields(buffer),
        _ => buffer.nested(at, fields),
    }
}

/// The inside of a generated reader.
pub struct RecordReader<'a, R> {
    handle: Handle<'a>,
    record: PhantomData<fn() -> R>,
}

impl<R> Clone for RecordReader<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for RecordReader<'_, R> {}

impl<'a, R: Record + Codec<R::Format>> RecordReader<'a, R> {
    #[inline(always)]
    pub fn new(handle: Handle<'a>) -> Self {
        Self { handle, record: PhantomData }
    }

    /// Opens what the record's `Encode` writes.
    #[inline]
    pub fn root(bytes: &'a [u8]) -> Result<Self>
    where
        R: Framed,
    {
        let cursor = Cursor::new(bytes, 0);
        Ok(Self::new(if R::FRAMES_BY_DEFAULT {
            open_framed::<R>(cursor)?
        } else {
            Handle::whole(cursor, 0)
        }))
    }

    #[inline(always)]
    pub fn get<T: Codec<R::Format>>(&self, slot: usize) -> Result<T::View<'a>> {
        if self.handle.is_absent() {
            return Ok(T::absent());
        }
        let (anchor, offset) = R::FIELDS[slot].anchor;
        let mut cursor = self.handle.cursor;
        cursor.take(offset).map_err(|error| in_field::<R>(error, slot))?;
        if anchor < slot {
            let budget = &mut Budget::new(Limits::DEFAULT);
            step_over(R::NAME, &R::FIELDS[anchor..slot], |field| field.skip, &mut cursor, budget)?;
        }
        T::view(cursor).map_err(|error| in_field::<R>(error, slot))
    }

    pub fn as_bytes(&self) -> &'a [u8] {
        self.handle.as_bytes(R::skip)
    }

    pub fn verify(&self, limits: Limits) -> Result<()> {
        self.handle.verify::<R, R::Format>(limits).map_err(|error| error.in_type(R::NAME))
    }

    pub fn decode(&self, limits: Limits) -> Result<R> {
        self.handle.decode::<R, R::Format>(limits).map_err(|error| error.in_type(R::NAME))
    }
}
