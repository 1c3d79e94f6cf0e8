//! Timestamps, which are structs of seconds, nanoseconds and perhaps an offset.

use core::convert::identity;

use super::codec::Codec;
use super::input::{Input, Read};
use super::members::Members;
use super::output::room;
use super::scalar::by_value;
use super::value::{end_short_value, put_member};
use super::varint;
use super::wire::Wire;
use crate::error::{Result, error};
use crate::limits::{Budget, Limits};
use crate::time::NANOS_PER_SECOND;
use crate::{Timestamp, TimestampTz, WriteBuffer};

/// Three numbers, a length and a code.
const ROOM: usize = 3 * varint::ROOM + 2;

#[derive(Clone, Copy, PartialEq)]
enum Zone {
    Without,
    With,
}

macro_rules! timestamp {
    ($ty:ty, $zone:expr, $from:expr, $to:expr) => {
        by_value! {
            $ty,
            read |input| read::<W>(input, $zone).map(|(time, start)| ($from(time), start)),
            write |value, buffer, at| write::<W>($to(value), $zone, buffer, at),
            quick |input| try_read::<W>(input, $zone).map(|(time, start)| ($from(time), start)),
            const SHORT_ROOM: Option<usize> = Some(ROOM);,
            #[inline(always)]
            fn is_short(value: &Self) -> bool {
                value.nanos < NANOS_PER_SECOND
            },
            #[inline(always)]
            fn put_short(value: &Self, out: &mut [u8]) -> usize {
                put::<W>($to(*value), $zone, out)
            }
        }
    };
}

timestamp!(Timestamp, Zone::Without, Timestamp::from, TimestampTz::from);
timestamp!(TimestampTz, Zone::With, identity, identity);

fn check_nanos(nanos: u32, offset: usize) -> Result<()> {
    match nanos {
        ..NANOS_PER_SECOND => Ok(()),
        _ => Err(error!(OutOfRange, offset, "{nanos} nanoseconds are a second or more")),
    }
}

fn read<W: Wire>(input: Input<'_>, zone: Zone) -> Read<TimestampTz> {
    let Some(mut members) = Members::open(input, W::ID)? else {
        return Ok((TimestampTz::default(), input.offset()));
    };
    let budget = &mut Budget::new(Limits::DEFAULT);
    let offset = match zone {
        Zone::With => members.read(|input| <i32 as Codec<W>>::read(input, budget))?,
        Zone::Without => 0,
    };
    let nanos = members.read(|input| <u32 as Codec<W>>::read(input, budget))?;
    let seconds = members.read(|input| <i64 as Codec<W>>::read(input, budget))?;
    check_nanos(nanos, input.offset())?;
    Ok((TimestampTz { seconds, nanos, offset }, members.finish()?))
}

/// With no room, it is a field that is out of order, and no error is to be allocated for that.
#[inline]
fn try_read<W: Wire>(input: Input<'_>, zone: Zone) -> Option<(TimestampTz, usize)> {
    if input.end() > input.floor { read::<W>(input, zone).ok() } else { None }
}

fn write<W: Wire>(time: TimestampTz, zone: Zone, buffer: &mut WriteBuffer, at: usize) -> usize {
    if let Err(error) = check_nanos(time.nanos, at) {
        return buffer.fail(at, error);
    }
    at + put::<W>(time, zone, room(buffer, at, ROOM))
}

#[inline]
fn put<W: Wire>(time: TimestampTz, zone: Zone, out: &mut [u8]) -> usize {
    let mut len = put_member::<i64, W>(&time.seconds, out, 0);
    len = put_member::<u32, W>(&time.nanos, out, len);
    if zone == Zone::With {
        len = put_member::<i32, W>(&time.offset, out, len);
    }
    end_short_value::<W>(out, len)
}
