//! The Gregorian calendar of the years 0 to 9999. `Display` needs it in a build with no features.

/// The days from 0000-01-01 to 1970-01-01.
const EPOCH: i64 = 719_528;
const DAYS_IN_400_YEARS: i64 = 146_097;

#[derive(Clone, Copy)]
pub(super) struct Date {
    pub year: i32,
    pub month: i32,
    pub day: i32,
}

fn days_before_year(year: i32) -> i32 {
    365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400
}

fn days_in_month(year: i32, month: i32) -> i32 {
    match month {
        2 => days_before_year(year + 1) - days_before_year(year) - 365 + 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

impl Date {
    /// `None` outside the years that have four digits.
    pub(super) fn after_epoch(days: i64) -> Option<Self> {
        let mut days = i32::try_from(days + EPOCH).ok()?;
        if !(0..days_before_year(10_000)).contains(&days) {
            return None;
        }
        // The average length of a year is wrong by less than one of them.
        let mut year = (i64::from(days) * 400 / DAYS_IN_400_YEARS) as i32 + 1;
        while days_before_year(year) > days {
            year -= 1;
        }
        days -= days_before_year(year);
        let mut month = 1;
        while days >= days_in_month(year, month) {
            days -= days_in_month(year, month);
            month += 1;
        }
        Some(Self { year, month, day: days + 1 })
    }

    /// `None` if there is no such month or day.
    pub(super) fn days_since_epoch(self) -> Option<i64> {
        let Self { year, month, day } = self;
        if !(1..=12).contains(&month) || !(1..=days_in_month(year, month)).contains(&day) {
            return None;
        }
        let before_month: i32 = (1..month).map(|month| days_in_month(year, month)).sum();
        Some(i64::from(days_before_year(year) + before_month + day - 1) - EPOCH)
    }
}
