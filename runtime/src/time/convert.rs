//! Conversions to and from the time types of `std` and jiff.

use super::{NANOS_PER_SECOND, Timestamp};
use crate::error::{Error, Result, error};
use crate::layout;

fn out_of_range() -> Error {
    error!(OutOfRange, 0, "the time is outside the range of the type")
}

impl From<layout::Timestamp> for Timestamp {
    fn from(layout::Timestamp { millis }: layout::Timestamp) -> Self {
        Self { seconds: millis.div_euclid(1000), nanos: millis.rem_euclid(1000) as u32 * 1_000_000 }
    }
}

/// Drops what is less than a millisecond.
impl TryFrom<Timestamp> for layout::Timestamp {
    type Error = Error;

    fn try_from(time: Timestamp) -> Result<Self> {
        let millis = time.as_nanos()?.div_euclid(1_000_000);
        millis.try_into().map(|millis| Self { millis }).map_err(|_| out_of_range())
    }
}

impl Timestamp {
    fn as_nanos(self) -> Result<i128> {
        let nanos =
            i128::from(self.seconds) * i128::from(NANOS_PER_SECOND) + i128::from(self.nanos);
        if self.nanos < NANOS_PER_SECOND { Ok(nanos) } else { Err(out_of_range()) }
    }

    #[cfg(any(feature = "std", feature = "jiff"))]
    fn from_nanos(nanos: i128) -> Self {
        let (seconds, nanos) =
            (nanos.div_euclid(NANOS_PER_SECOND.into()), nanos.rem_euclid(NANOS_PER_SECOND.into()));
        // Neither `SystemTime` nor jiff has more than 64 bits of seconds.
        Self { seconds: seconds as i64, nanos: nanos as u32 }
    }
}

/// Converts between `$foreign` and the other two timestamp types, by way of [`Timestamp`].
#[cfg(any(feature = "std", feature = "jiff"))]
macro_rules! by_way_of_timestamp {
    ($foreign:ty) => {
        impl TryFrom<TimestampTz> for $foreign {
            type Error = Error;

            fn try_from(time: TimestampTz) -> Result<Self> {
                Timestamp::from(time).try_into()
            }
        }

        impl From<$foreign> for TimestampTz {
            fn from(time: $foreign) -> Self {
                Timestamp::from(time).into()
            }
        }

        impl TryFrom<layout::Timestamp> for $foreign {
            type Error = Error;

            fn try_from(time: layout::Timestamp) -> Result<Self> {
                Timestamp::from(time).try_into()
            }
        }

        /// Drops what is less than a millisecond.
        impl TryFrom<$foreign> for layout::Timestamp {
            type Error = Error;

            fn try_from(time: $foreign) -> Result<Self> {
                Timestamp::from(time).try_into()
            }
        }
    };
}

#[cfg(feature = "std")]
mod system {
    use std::time::{Duration, SystemTime, UNIX_EPOCH};

    use super::out_of_range;
    use crate::{Error, Result, Timestamp, TimestampTz, layout};

    impl From<SystemTime> for Timestamp {
        fn from(time: SystemTime) -> Self {
            Self::from_nanos(match time.duration_since(UNIX_EPOCH) {
                Ok(after) => after.as_nanos() as i128,
                Err(before) => -(before.duration().as_nanos() as i128),
            })
        }
    }

    impl TryFrom<Timestamp> for SystemTime {
        type Error = Error;

        fn try_from(time: Timestamp) -> Result<Self> {
            let seconds = Duration::from_secs(time.seconds.unsigned_abs());
            let whole = if time.as_nanos()? < 0 {
                UNIX_EPOCH.checked_sub(seconds)
            } else {
                UNIX_EPOCH.checked_add(seconds)
            };
            whole
                .and_then(|whole| whole.checked_add(Duration::new(0, time.nanos)))
                .ok_or_else(out_of_range)
        }
    }

    by_way_of_timestamp!(SystemTime);
}

#[cfg(feature = "jiff")]
mod with_jiff {
    use jiff::ZonedDateTime;
    use jiff::tz::Offset;

    use super::out_of_range;
    use crate::{Error, Result, Timestamp, TimestampTz, layout};

    impl From<jiff::Timestamp> for Timestamp {
        fn from(time: jiff::Timestamp) -> Self {
            Self::from_nanos(time.as_nanosecond())
        }
    }

    impl TryFrom<Timestamp> for jiff::Timestamp {
        type Error = Error;

        fn try_from(time: Timestamp) -> Result<Self> {
            Self::from_nanosecond(time.as_nanos()?).map_err(|_| out_of_range())
        }
    }

    by_way_of_timestamp!(jiff::Timestamp);

    impl From<&ZonedDateTime> for TimestampTz {
        fn from(time: &ZonedDateTime) -> Self {
            Self { offset: time.offset().seconds(), ..time.timestamp().into() }
        }
    }

    /// The zone is the fixed offset.
    impl TryFrom<TimestampTz> for ZonedDateTime {
        type Error = Error;

        fn try_from(time: TimestampTz) -> Result<Self> {
            let offset = Offset::from_seconds(time.offset).map_err(|_| out_of_range())?;
            Ok(jiff::Timestamp::try_from(time)?.to_zoned_datetime(offset.to_time_zone()))
        }
    }
}
