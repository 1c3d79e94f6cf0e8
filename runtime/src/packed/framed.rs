//! The forms that name their own type: a Durable file, and a versioned Layout entity.

#![allow(missing_docs)]

use super::codec::{Codec, decode_root, refill_root, write_owned};
use super::cursor::{Cursor, Registry};
use super::format::Format;
use super::handle::Handle;
use crate::{Limits, Result, Type, WriteBuffer};

pub trait Framed: Type<Owned = Self> + Codec<Self::Frame> + Sized {
    type Frame: Format;
    type Reader<'a>;
    const TYPE_NAME: &'static str;
    /// Whether `Encode` and `Decode` use this form.
    const FRAMES_BY_DEFAULT: bool;

    fn registry() -> &'static Registry {
        &Registry::EMPTY
    }

    /// A semantic Durable value begins with its id anyway, and has no header.
    fn read_header(_cursor: &mut Cursor<'_>) -> Result<()> {
        Ok(())
    }

    fn write_header(_buffer: &mut WriteBuffer, at: usize) -> usize {
        at
    }

    fn reader(handle: Handle<'_>) -> Result<Self::Reader<'_>>;
    fn absent_reader<'a>() -> Self::Reader<'a>;
}

#[inline]
pub fn open_framed<T: Framed>(start: Cursor<'_>) -> Result<Handle<'_>> {
    let mut cursor = start.knowing(T::registry());
    T::read_header(&mut cursor).map_err(|error| error.in_type(T::TYPE_NAME))?;
    Ok(Handle::whole(cursor, cursor.offset() - start.offset()))
}

pub fn decode_framed<T: Framed>(bytes: &[u8], limits: Limits) -> Result<T> {
    decode_root::<T, T::Frame>(
        open_framed::<T>(Cursor::new(bytes, 0))?.cursor,
        limits,
        T::TYPE_NAME,
    )
}

pub fn refill_framed<T: Framed>(value: &mut T, bytes: &[u8], limits: Limits) -> Result<()> {
    let cursor = open_framed::<T>(Cursor::new(bytes, 0))?.cursor;
    refill_root::<T, T::Frame>(value, cursor, limits, T::TYPE_NAME)
}

pub fn write_framed<T: Framed>(value: &T, buffer: &mut WriteBuffer, at: usize) -> usize {
    buffer.file(at, |buffer| {
        let at = T::write_header(buffer, at);
        write_owned::<T, T::Frame>(value, buffer, at)
    })
}

pub fn encode_framed<'b, T: Framed>(value: &T, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
    buffer.reset();
    let end = write_framed(value, buffer, 0);
    buffer.finish(end).map_err(|error| error.in_type(T::TYPE_NAME))
}

pub fn encode_framed_after<T: Framed>(
    value: &T,
    buffer: &mut WriteBuffer,
    start: usize,
) -> Result<usize> {
    buffer.reset();
    let end = write_framed(value, buffer, start);
    buffer.finish_after(start, end).map_err(|error| error.in_type(T::TYPE_NAME))
}
