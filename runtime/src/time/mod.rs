//! Spec's two timestamp types.

mod calendar;
mod convert;
pub(crate) mod rfc3339;
mod text;

pub(crate) const NANOS_PER_SECOND: u32 = 1_000_000_000;

/// A point in time: Spec's `timestamp`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp {
    /// Seconds since 1970-01-01T00:00:00Z.
    pub seconds: i64,
    /// Nanoseconds after those seconds. A value of 10⁹ or more is refused both ways.
    pub nanos: u32,
}

/// A point in time and the UTC offset at which it was seen: Spec's `timestamptz`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TimestampTz {
    /// Seconds since 1970-01-01T00:00:00Z. The offset does not change them.
    pub seconds: i64,
    /// Nanoseconds after those seconds. A value of 10⁹ or more is refused both ways.
    pub nanos: u32,
    /// Seconds east of UTC.
    pub offset: i32,
}

impl From<TimestampTz> for Timestamp {
    fn from(TimestampTz { seconds, nanos, .. }: TimestampTz) -> Self {
        Self { seconds, nanos }
    }
}

impl From<Timestamp> for TimestampTz {
    fn from(Timestamp { seconds, nanos }: Timestamp) -> Self {
        Self { seconds, nanos, offset: 0 }
    }
}
