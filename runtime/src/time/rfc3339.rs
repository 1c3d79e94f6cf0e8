//! Times as RFC 3339 spells them, and none of the other spellings of ISO 8601.

use alloc::format;
use alloc::string::String;

use super::calendar::Date;
use super::{NANOS_PER_SECOND, TimestampTz};

const SECONDS_PER_DAY: i64 = 24 * 60 * 60;

/// `None` where the year, the nanoseconds or the offset have no such spelling.
pub(crate) fn to_text(TimestampTz { seconds, nanos, offset }: TimestampTz) -> Option<String> {
    let local = seconds.checked_add(offset.into())?;
    let Date { year, month, day } = Date::after_epoch(local.div_euclid(SECONDS_PER_DAY))?;
    let minutes = offset.unsigned_abs() / 60;
    if nanos >= NANOS_PER_SECOND || offset % 60 != 0 || minutes >= 24 * 60 {
        return None;
    }
    let time = local.rem_euclid(SECONDS_PER_DAY);
    let (hour, minute, second) = (time / 3600, time / 60 % 60, time % 60);
    let mut text = format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}");
    if nanos != 0 {
        text += format!(".{nanos:09}").trim_end_matches('0');
    }
    if offset == 0 {
        return Some(text + "Z");
    }
    let sign = if offset < 0 { '-' } else { '+' };
    Some(format!("{text}{sign}{:02}:{:02}", minutes / 60, minutes % 60))
}

/// The text that is still to be read.
struct Rest<'t>(&'t [u8]);

impl Rest<'_> {
    fn one_of(&mut self, allowed: &[u8]) -> Option<u8> {
        let (&first, rest) = self.0.split_first()?;
        if !allowed.contains(&first) {
            return None;
        }
        self.0 = rest;
        Some(first)
    }

    fn number(&mut self, digits: usize) -> Option<i32> {
        let mut number = 0;
        for _ in 0..digits {
            number = 10 * number + i32::from(self.one_of(b"0123456789")? - b'0');
        }
        Some(number)
    }

    fn two_digits_after(&mut self, separators: &[u8]) -> Option<i32> {
        self.one_of(separators)?;
        self.number(2)
    }

    fn nanos(&mut self) -> Option<u32> {
        const MOST_DECIMALS: usize = 9;
        if self.one_of(b".").is_none() {
            return Some(0);
        }
        let decimals = self.0.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if !(1..=MOST_DECIMALS).contains(&decimals) {
            return None;
        }
        Some(self.number(decimals)?.unsigned_abs() * 10u32.pow((MOST_DECIMALS - decimals) as u32))
    }

    fn offset(&mut self) -> Option<i32> {
        let sign = match self.one_of(b"Zz+-")? {
            b'+' => 1,
            b'-' => -1,
            _ => return Some(0),
        };
        let hours = self.number(2)?;
        let minutes = self.two_digits_after(b":")?;
        (hours < 24 && minutes < 60).then_some(sign * 60 * (60 * hours + minutes))
    }
}

/// A leap second is read as the second before it.
pub(crate) fn from_text(text: &str) -> Option<TimestampTz> {
    let mut rest = Rest(text.as_bytes());
    let year = rest.number(4)?;
    let month = rest.two_digits_after(b"-")?;
    let day = rest.two_digits_after(b"-")?;
    // The RFC lets a space stand for the `T`, and databases write one.
    let hour = rest.two_digits_after(b"Tt ")?;
    let minute = rest.two_digits_after(b":")?;
    let second = rest.two_digits_after(b":")?;
    let nanos = rest.nanos()?;
    let offset = rest.offset()?;
    if !rest.0.is_empty() || hour >= 24 || minute >= 60 || second > 60 {
        return None;
    }
    let is_leap = second == 60;
    let time = 3600 * hour + 60 * minute + second - i32::from(is_leap);
    let days = Date { year, month, day }.days_since_epoch()?;
    let seconds = days * SECONDS_PER_DAY + i64::from(time - offset);
    // A leap second ends a day of UTC.
    if is_leap && (seconds + 1) % SECONDS_PER_DAY != 0 {
        return None;
    }
    Some(TimestampTz { seconds, nanos, offset })
}
