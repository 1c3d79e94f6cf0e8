//! Times as RFC 3339 spells them, and none of the other spellings of ISO 8601.

use alloc::format;
use alloc::string::String;

use jiff::SignedDuration;
use jiff::civil::{DateTime, date};

use crate::TimestampTz;

const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);
const SECONDS_PER_DAY: i64 = 24 * 60 * 60;

/// `None` where the year or the offset has no such spelling.
pub(super) fn to_text(TimestampTz { seconds, nanos, offset }: TimestampTz) -> Option<String> {
    let whole = SignedDuration::from_secs(seconds.checked_add(offset.into())?);
    let since_epoch = whole.checked_add(SignedDuration::from_nanos(nanos.into()))?;
    let local = EPOCH.checked_add(since_epoch).ok()?;
    let minutes = offset.unsigned_abs() / 60;
    if local.year() < 0 || offset % 60 != 0 || minutes >= 24 * 60 {
        return None;
    }
    if offset == 0 {
        return Some(format!("{local}Z"));
    }
    let sign = if offset < 0 { '-' } else { '+' };
    Some(format!("{local}{sign}{:02}:{:02}", minutes / 60, minutes % 60))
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

    fn two_digits_after(&mut self, separators: &[u8]) -> Option<i8> {
        self.one_of(separators)?;
        Some(self.number(2)? as i8)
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
        let minutes = i32::from(self.two_digits_after(b":")?);
        (hours < 24 && minutes < 60).then_some(sign * 60 * (60 * hours + minutes))
    }
}

/// A leap second is read as the second before it.
pub(super) fn from_text(text: &str) -> Option<TimestampTz> {
    let mut rest = Rest(text.as_bytes());
    let year = rest.number(4)? as i16;
    let month = rest.two_digits_after(b"-")?;
    let day = rest.two_digits_after(b"-")?;
    // The RFC lets a space stand for the `T`, and databases write one.
    let hour = rest.two_digits_after(b"Tt ")?;
    let minute = rest.two_digits_after(b":")?;
    let second = rest.two_digits_after(b":")?;
    let nanos = rest.nanos()?;
    let offset = rest.offset()?;
    if !rest.0.is_empty() {
        return None;
    }
    let is_leap = second == 60;
    let local =
        DateTime::new(year, month, day, hour, minute, second - i8::from(is_leap), 0).ok()?;
    let seconds = local.duration_since(EPOCH).as_secs() - i64::from(offset);
    // A leap second ends a day of UTC.
    if is_leap && (seconds + 1) % SECONDS_PER_DAY != 0 {
        return None;
    }
    Some(TimestampTz { seconds, nanos, offset })
}
