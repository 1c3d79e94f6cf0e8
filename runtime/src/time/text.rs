//! `Display`, `FromStr` and `now` for the timestamp types.

use core::fmt;
use core::str::FromStr;

use super::rfc3339::{from_text, to_text};
use super::{Timestamp, TimestampTz};
use crate::error::{Error, Result, error};
use crate::layout;

/// RFC 3339, as in JSON. A time that it cannot spell is shown as `Debug` shows it.
impl fmt::Display for TimestampTz {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show(*self, self, f)
    }
}

/// RFC 3339 in UTC, as in JSON. A time that it cannot spell is shown as `Debug` shows it.
impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show((*self).into(), self, f)
    }
}

/// RFC 3339 in UTC, as in JSON. A time that it cannot spell is shown as `Debug` shows it.
impl fmt::Display for layout::Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show(Timestamp::from(*self).into(), self, f)
    }
}

fn show(time: TimestampTz, original: &dyn fmt::Debug, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match to_text(time) {
        Some(text) => f.pad(&text),
        None => original.fmt(f),
    }
}

/// Reads RFC 3339.
impl FromStr for TimestampTz {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        from_text(text).ok_or_else(|| {
            error!(
                Malformed,
                0,
                "expected an RFC 3339 time of at most nine decimals, such as \"2024-05-17T09:30:00Z\""
            )
        })
    }
}

/// Reads RFC 3339, with any offset.
impl FromStr for Timestamp {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        TimestampTz::from_str(text).map(Self::from)
    }
}

/// Reads RFC 3339, with any offset and whole milliseconds.
impl FromStr for layout::Timestamp {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let time = Timestamp::from_str(text)?;
        if !time.nanos.is_multiple_of(1_000_000) {
            return Err(error!(OutOfRange, 0, "a Timestamp holds whole milliseconds"));
        }
        time.try_into()
    }
}

#[cfg(feature = "std")]
impl Timestamp {
    /// The time of the system's clock.
    pub fn now() -> Self {
        std::time::SystemTime::now().into()
    }
}

#[cfg(feature = "std")]
impl TimestampTz {
    /// The time of the system's clock, in UTC.
    pub fn now() -> Self {
        Timestamp::now().into()
    }
}

#[cfg(feature = "std")]
impl layout::Timestamp {
    /// The time of the system's clock.
    pub fn now() -> Self {
        let Timestamp { seconds, nanos } = Timestamp::now();
        Self { millis: seconds.saturating_mul(1000).saturating_add((nanos / 1_000_000).into()) }
    }
}
