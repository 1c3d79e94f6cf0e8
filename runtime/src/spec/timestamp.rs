//! Timestamps, which are structs of seconds, nanoseconds and perhaps an offset.

use super::codec::Codec;
use super::input::{Input, Read};
use super::members::Members;
use super::output::end_struct;
use super::scalar::by_value;
use super::wire::Wire;
use crate::error::{Result, error};
use crate::limits::{Budget, Limits};
use crate::time::NANOS_PER_SECOND;
use crate::{Timestamp, TimestampTz, WriteBuffer};

#[derive(Clone, Copy, PartialEq)]
enum Zone {
    Without,
    With,
}

by_value! {
    Timestamp,
    read |input| read::<W>(input, Zone::Without).map(|(time, start)| (Self::from(time), start)),
    write |value, buffer, at| write::<W>(value.into(), Zone::Without, buffer, at),
    quick |input| try_read::<W>(input, Zone::Without).map(|(time, start)| (Self::from(time), start))
}

by_value! {
    TimestampTz,
    read |input| read::<W>(input, Zone::With),
    write |value, buffer, at| write::<W>(value, Zone::With, buffer, at),
    quick |input| try_read::<W>(input, Zone::With)
}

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
    let mut end = <i64 as Codec<W>>::write(time.seconds, buffer, at);
    end = <u32 as Codec<W>>::write(time.nanos, buffer, end);
    if zone == Zone::With {
        end = <i32 as Codec<W>>::write(time.offset, buffer, end);
    }
    end_struct(W::ID, buffer, at, end)
}
