//! Timestamps, as RFC 3339 wherever that can say them.

use alloc::string::{String, ToString};
use core::fmt;

use jiff::SignedDuration;
use jiff::civil::{DateTime, date};
use jiff::fmt::temporal::Pieces;
use serde::de::{self, MapAccess, Visitor};
use serde::ser::{Error as _, SerializeMap};
use serde::{Deserializer, Serializer};

use super::atom::{Atom, AtomVisitor, Refusal};
use super::scalar::integer;
use super::{Seed, json_form, repeated_key, unknown_key};
use crate::time::NANOS_PER_SECOND;
use crate::{Timestamp, TimestampTz, layout};

const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);
const EXPECTED: &str =
    "an RFC 3339 time of at most nine decimals, such as \"2024-05-17T09:30:00Z\"";
const NANOS_PER_MILLI: u32 = 1_000_000;

fn to_text(TimestampTz { seconds, nanos, offset }: TimestampTz) -> Option<String> {
    let since_epoch = SignedDuration::from_secs(seconds.checked_add(offset.into())?);
    let local = EPOCH
        .checked_add(since_epoch.checked_add(SignedDuration::from_nanos(nanos.into()))?)
        .ok()?;
    let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.unsigned_abs() / 60);
    match offset {
        _ if local.year() < 0 || offset % 60 != 0 || minutes >= 24 * 60 => None,
        0 => Some(alloc::format!("{local}Z")),
        _ => Some(alloc::format!("{local}{sign}{:02}:{:02}", minutes / 60, minutes % 60)),
    }
}

fn from_text(text: &str) -> Option<TimestampTz> {
    let pieces = Pieces::parse(text).ok()?;
    let offset = pieces.to_numeric_offset()?.seconds();
    let local = pieces.date().to_datetime(pieces.time()?);
    let whole = local.with().subsec_nanosecond(0).build().ok()?;
    let seconds = whole.duration_since(EPOCH).as_secs() - i64::from(offset);
    Some(TimestampTz { seconds, nanos: local.subsec_nanosecond().unsigned_abs(), offset })
}

fn serialize<S: Serializer>(time: TimestampTz, serializer: S) -> Result<S::Ok, S::Error> {
    if time.nanos >= NANOS_PER_SECOND {
        return Err(S::Error::custom(TooManyNanos(time.nanos)));
    }
    if let Some(text) = to_text(time) {
        return serializer.serialize_str(&text);
    }
    let mut map = serializer.serialize_map(None)?;
    map.serialize_entry("seconds", &time.seconds)?;
    map.serialize_entry("nanos", &time.nanos)?;
    if time.offset != 0 {
        map.serialize_entry("offset", &time.offset)?;
    }
    map.end()
}

struct TooManyNanos(u32);

impl fmt::Display for TooManyNanos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} nanoseconds are a second or more", self.0)
    }
}

struct TimeVisitor;

impl<'de> Visitor<'de> for TimeVisitor {
    crate::__visits!(TimestampTz, EXPECTED);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<TimestampTz, E> {
        AtomVisitor(EXPECTED, |_: &Atom<'_>| from_text(text).ok_or(None)).visit_str(text)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<TimestampTz, A::Error> {
        let (mut seconds, mut nanos, mut offset) = (None, None, None);
        while let Some(key) = map.next_key::<String>()? {
            let is_repeated = match key.as_str() {
                "seconds" => {
                    seconds.replace(map.next_value_seed(Seed::<i64>::default())?).is_some()
                }
                "nanos" => nanos.replace(map.next_value_seed(Seed::<u32>::default())?).is_some(),
                "offset" => offset.replace(map.next_value_seed(Seed::<i32>::default())?).is_some(),
                _ => return Err(unknown_key(&key, ["seconds", "nanos", "offset"])),
            };
            if is_repeated {
                return Err(repeated_key(&key));
            }
        }
        match (seconds.ok_or_else(|| super::missing_key("seconds"))?, nanos.unwrap_or(0)) {
            (seconds, nanos @ ..NANOS_PER_SECOND) => {
                Ok(TimestampTz { seconds, nanos, offset: offset.unwrap_or(0) })
            }
            (_, nanos) => Err(de::Error::custom(TooManyNanos(nanos))),
        }
    }
}

fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<TimestampTz, D::Error> {
    deserializer.deserialize_any(TimeVisitor)
}

fn milliseconds(atom: &Atom<'_>) -> Result<layout::Timestamp, Refusal> {
    let time = if let Atom::Text(text) = atom { from_text(text) } else { None };
    match time {
        None => integer(atom).map(|millis| layout::Timestamp { millis }),
        Some(time) if time.nanos % NANOS_PER_MILLI != 0 => {
            Err(Some("a Timestamp holds whole milliseconds".to_string()))
        }
        Some(time) => Ok(layout::Timestamp {
            millis: time.seconds * 1000 + i64::from(time.nanos / NANOS_PER_MILLI),
        }),
    }
}

json_form! {
    TimestampTz,
    |value, serializer| serialize(*value, serializer),
    |from| deserialize(from)
}

json_form! {
    Timestamp,
    |value, serializer| serialize((*value).into(), serializer),
    |from| deserialize(from).map(Into::into)
}

json_form! {
    layout::Timestamp,
    |value, serializer| match to_text(Timestamp::from(*value).into()) {
        Some(text) => serializer.serialize_str(&text),
        None => serializer.serialize_i64(value.millis),
    },
    |from| AtomVisitor(EXPECTED, milliseconds).read(from)
}
