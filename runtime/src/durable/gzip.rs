//! The deprecated container of one compressed value.

use alloc::vec::Vec;

use super::Tagged;
use super::compression::{deflate, inflate};
use super::id::{ID_LEN, read_id};
use crate::error::{Result, error};
use crate::limits::Budget;
use crate::packed::Codec;
use crate::packed::codec::{Size, write_count};
use crate::packed::cursor::{Cursor, Descriptor};
use crate::packed::format::Durable;
use crate::packed::handle::{Handle, handle_reader};
use crate::{Type, WriteBuffer};

/// A value that is stored as a gzip stream. Reading or writing one needs the feature `gzip`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GZipped(pub Tagged);

/// A [`GZipped`] value that is still packed. [`Reader::decode`](crate::Reader::decode) unpacks it.
#[derive(Clone, Copy)]
pub struct GZippedReader<'a> {
    handle: Handle<'a>,
}

handle_reader!(impl[] GZippedReader<'_>, GZipped, Durable);

/// Steps over the container, and gives the size that it claims and its stream.
pub fn open<'a>(cursor: &mut Cursor<'a>) -> Result<(usize, &'a [u8])> {
    Ok((cursor.length::<Durable>()?, cursor.sized::<Durable>()?))
}

/// Unpacks the container at `cursor`.
pub fn unpack(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Vec<u8>> {
    let offset = cursor.offset();
    let (claimed, packed) = open(cursor)?;
    budget.spend_expanded(claimed, offset)?;
    match inflate(packed, claimed, budget, offset)? {
        plain if plain.len() == claimed => Ok(plain),
        _ => Err(error!(
            Malformed,
            offset, "the gzip stream does not unpack to the stated {claimed} bytes"
        )),
    }
}

/// Where the value in unpacked bytes begins. The reference writes a semantic id twice in there,
/// which is accepted where only that `fits`.
pub fn value_start(plain: &[u8], is_semantic: bool, fits: impl FnOnce() -> bool) -> usize {
    let is_repeated = plain.get(ID_LEN..2 * ID_LEN).is_some_and(|second| plain.starts_with(second));
    if is_semantic && is_repeated && !fits() { ID_LEN } else { 0 }
}

/// Writes a container of the tagged value that `write` writes.
pub fn pack(
    buffer: &mut WriteBuffer,
    at: usize,
    write: impl FnOnce(&mut WriteBuffer, usize) -> usize,
) -> usize {
    let end = buffer.nested(at, |buffer| buffer.file(at, |buffer| write(buffer, at)));
    if buffer.has_failed() {
        return end;
    }
    let spent = buffer.budget.spend_expanded(end - at, at);
    match spent.and_then(|()| deflate(&buffer.bytes[at..end], &mut buffer.budget, at)) {
        Ok(packed) => {
            let after = write_count::<Durable>(end - at, 1, buffer, at);
            <crate::Bytes as Codec<Durable>>::write(&packed, buffer, after)
        }
        Err(error) => buffer.fail(at, error),
    }
}

fn walk<T>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
    content: impl FnOnce(&'static Descriptor, &mut Cursor<'_>, &mut Budget) -> Result<T>,
) -> Result<T> {
    let (registry, start, plain) = (cursor.registry, cursor.offset(), &unpack(cursor, budget)?);
    budget.enter(start)?;
    let mut inner = Cursor::new(plain, 0).knowing(registry);
    let first = read_id(&mut { inner }).ok().and_then(|id| registry.find(id));
    let fits = || {
        let mut trial = inner;
        let skipped = Descriptor::open(&mut trial)
            .and_then(|(_, found)| (found.skip)(&mut trial, &mut { *budget }));
        skipped.and_then(|()| trial.finish()).is_ok()
    };
    inner.take(value_start(plain, first.is_some_and(|(_, first)| first.is_semantic), fits))?;
    let (_, descriptor) = Descriptor::open(&mut inner)?;
    let value = content(descriptor, &mut inner, budget).map_err(|error| descriptor.trace(error))?;
    budget.leave();
    inner.finish().map(|()| value)
}

impl Type for GZipped {
    type Owned = Self;

    fn is_zero(value: &Self) -> bool {
        value.0.id().is_nil()
    }
}

impl Codec<Durable> for GZipped {
    type View<'a> = GZippedReader<'a>;
    type Arg<'a> = &'a Self;
    const SIZE: Size = Size::at_least(8);

    fn absent<'a>() -> Self::View<'a> {
        GZippedReader { handle: Handle::absent() }
    }

    fn view(cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        Ok(GZippedReader { handle: Handle::part(cursor) })
    }

    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self> {
        walk(cursor, budget, Tagged::read).map(Self)
    }

    fn read_into(cursor: &mut Cursor<'_>, budget: &mut Budget, value: &mut Self) -> Result<()> {
        walk(cursor, budget, |descriptor, cursor, budget| {
            value.0.read_into(descriptor, cursor, budget)
        })
    }

    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        walk(cursor, budget, |descriptor, cursor, budget| (descriptor.check)(cursor, budget))
    }

    fn skip(cursor: &mut Cursor<'_>, _: &mut Budget) -> Result<()> {
        open(cursor).map(drop)
    }

    fn arg(value: &Self) -> &Self {
        value
    }

    fn write(value: &Self, buffer: &mut WriteBuffer, at: usize) -> usize {
        pack(buffer, at, |buffer, at| value.0.write(buffer, at))
    }
}
