//! Timestamps: RFC 3339 wherever that can say them, and numbers in the compact form.

use alloc::format;
use alloc::string::String;

use serde::de::{self, MapAccess, Visitor};
use serde::ser::{Error as _, SerializeMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::atom::{Atom, AtomVisitor, Refusal};
use super::form::{Seed, leaf};
use super::keys::{missing_key, repeated_key, unknown_key};
use super::number::integer;
use crate::time::NANOS_PER_SECOND;
use crate::time::rfc3339::{from_text, to_text};
use crate::{Timestamp, TimestampTz, layout};

const EXPECTED: &str =
    "an RFC 3339 time of at most nine decimals, such as \"2024-05-17T09:30:00Z\"";
const NANOS_PER_MILLI: u32 = 1_000_000;

fn checked_nanos(nanos: u32) -> Result<u32, String> {
    if nanos >= NANOS_PER_SECOND {
        return Err(format!("{nanos} nanoseconds are a second or more"));
    }
    Ok(nanos)
}

fn write<S: Serializer>(time: TimestampTz, to: S) -> Result<S::Ok, S::Error> {
    checked_nanos(time.nanos).map_err(S::Error::custom)?;
    if let Some(text) = to_text(time) {
        return to.serialize_str(&text);
    }
    let mut map = to.serialize_map(None)?;
    map.serialize_entry("seconds", &time.seconds)?;
    map.serialize_entry("nanos", &time.nanos)?;
    if time.offset != 0 {
        map.serialize_entry("offset", &time.offset)?;
    }
    map.end()
}

fn time_of_text(atom: &Atom<'_>) -> Result<TimestampTz, Refusal> {
    from_text(atom.text()?).ok_or(Refusal::Unexpected)
}

struct TimeVisitor;

impl<'de> Visitor<'de> for TimeVisitor {
    crate::__visits!(TimestampTz, EXPECTED);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<TimestampTz, E> {
        AtomVisitor(EXPECTED, time_of_text).visit_str(text)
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
        Ok(TimestampTz {
            seconds: seconds.ok_or_else(|| missing_key("seconds"))?,
            nanos: checked_nanos(nanos.unwrap_or(0)).map_err(de::Error::custom)?,
            offset: offset.unwrap_or(0),
        })
    }
}

fn write_compact<S: Serializer>(time: Timestamp, to: S) -> Result<S::Ok, S::Error> {
    (time.seconds, checked_nanos(time.nanos).map_err(S::Error::custom)?).serialize(to)
}

fn read_compact<'de, D: Deserializer<'de>>(from: D) -> Result<Timestamp, D::Error> {
    let (seconds, nanos) = Deserialize::deserialize(from)?;
    Ok(Timestamp { seconds, nanos: checked_nanos(nanos).map_err(de::Error::custom)? })
}

fn write_compact_tz<S: Serializer>(time: TimestampTz, to: S) -> Result<S::Ok, S::Error> {
    (time.seconds, checked_nanos(time.nanos).map_err(S::Error::custom)?, time.offset).serialize(to)
}

fn read_compact_tz<'de, D: Deserializer<'de>>(from: D) -> Result<TimestampTz, D::Error> {
    let (seconds, nanos, offset) = Deserialize::deserialize(from)?;
    Ok(TimestampTz { seconds, nanos: checked_nanos(nanos).map_err(de::Error::custom)?, offset })
}

fn write_milliseconds<S: Serializer>(time: layout::Timestamp, to: S) -> Result<S::Ok, S::Error> {
    match to_text(Timestamp::from(time).into()) {
        Some(text) => to.serialize_str(&text),
        None => to.serialize_i64(time.millis),
    }
}

fn milliseconds(atom: &Atom<'_>) -> Result<layout::Timestamp, Refusal> {
    let Ok(time) = time_of_text(atom) else {
        return Ok(layout::Timestamp { millis: integer(atom)? });
    };
    if time.nanos % NANOS_PER_MILLI != 0 {
        return Err(Refusal::Because("a Timestamp holds whole milliseconds".into()));
    }
    Ok(layout::Timestamp { millis: time.seconds * 1000 + i64::from(time.nanos / NANOS_PER_MILLI) })
}

leaf! {
    TimestampTz, |value, to, from|
    text: write(*value, to), from.deserialize_any(TimeVisitor);
    compact: write_compact_tz(*value, to), read_compact_tz(from);
}

leaf! {
    Timestamp, |value, to, from|
    text: write((*value).into(), to), from.deserialize_any(TimeVisitor).map(Into::into);
    compact: write_compact(*value, to), read_compact(from);
}

leaf! {
    layout::Timestamp, |value, to, from|
    text: write_milliseconds(*value, to), AtomVisitor(EXPECTED, milliseconds).read(from);
    compact: to.serialize_i64(value.millis), <i64 as Deserialize>::deserialize(from).map(|millis| Self { millis });
}
