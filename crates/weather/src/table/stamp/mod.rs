//! One time stamp as it is written. What it means is settled later, from the whole column.

mod common;
mod date;
mod form;
mod numeric;
mod range;
mod scanner;
mod time_form;

use std::num::NonZeroU16;

use chrono::{Datelike, NaiveDate};

pub(crate) use self::date::full_year;
pub(crate) use self::form::Form;
pub(crate) use self::time_form::TimeForm;
use super::numbers::parse_loose;
use crate::terms::months::Languages;
use crate::terms::time::{NOMINAL_YEAR, midnight};
use crate::terms::zone::parse_offset;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Stamp {
    /// 0 if the stamp has no year.
    pub(crate) year: i16,
    /// 0 if the stamp has no date.
    pub(crate) month: u8,
    pub(crate) day: u8,
    /// The date is written like 01/02/2024, and was read with the month first.
    pub(crate) either_order: bool,
    /// The date is written like 01/02/24, so its year could as well be the first number.
    pub(crate) has_short_year: bool,
    /// The time is a range, such as `7-8` or an ISO 8601 interval, and `seconds` is its start.
    pub(crate) range_minutes: Option<NonZeroU16>,
    /// Since midnight; 24:00 is a whole day.
    pub(crate) seconds: i32,
    /// Seconds east of Greenwich, if the stamp states its zone.
    pub(crate) offset: Option<i32>,
}

impl Stamp {
    /// A time of day without a date.
    #[inline]
    pub(crate) fn at_time(seconds: i32) -> Self {
        Self { seconds, ..Self::default() }
    }

    #[inline]
    pub(crate) fn has_date(&self) -> bool {
        self.month != 0
    }

    /// Spreadsheets put a time of day on a day around 1900, which is no real one.
    #[inline]
    pub(crate) fn has_real_year(&self) -> bool {
        self.year > 1904
    }

    /// Whether its date, if it has one, could be a day of weather in some order.
    fn is_plausible(&self) -> bool {
        let month = if self.either_order { self.month.min(self.day) } else { self.month };
        month <= 12 && (self.year == 0 || (1800..=2200).contains(&self.year))
    }

    /// Whether a cell is a date that could be nothing else, as a bare number could.
    pub(crate) fn is_date(cell: &str) -> bool {
        let read = |form: Form| form.read(cell, Languages::ANY);
        let has_year = |stamp: Stamp| stamp.has_real_year() && stamp.is_plausible();
        parse_loose(cell).is_none()
            && [Form::Usual, Form::DayOfYear, Form::Month]
                .into_iter()
                .filter_map(read)
                .any(has_year)
    }

    /// A date, a time of day or both.
    #[inline(always)]
    pub(crate) fn parse(cell: &str) -> Option<Self> {
        Self::parse_in(cell, Languages::ANY)
    }

    #[inline(always)]
    fn parse_in(cell: &str, languages: Languages) -> Option<Self> {
        match common::parse(cell) {
            None => Self::from_any_form(cell, languages),
            common => common,
        }
    }

    #[inline(never)]
    fn from_any_form(cell: &str, languages: Languages) -> Option<Self> {
        let is_number = |c: u8| c.is_ascii_digit() || b".,eE+".contains(&c);
        let number = cell.bytes().all(is_number).then(|| parse_loose(cell)).flatten();
        match number {
            Some(number) => {
                numeric::interpret(number).or_else(|| scanner::parse_in(cell, languages))
            }
            None => range::of_hours(cell)
                .or_else(|| range::dashed(cell))
                .or_else(|| range::iso_interval(cell))
                .or_else(|| scanner::parse_in(cell, languages)),
        }
    }

    /// A date from one cell and a time of day from another.
    #[inline(always)]
    pub(crate) fn with_time(self, cell: &str) -> Option<Self> {
        let (digits, zone) = cell.split_at(cell.bytes().take_while(u8::is_ascii_digit).count());
        let is_military = (3..=4).contains(&digits.len())
            && (zone.is_empty() || parse_offset(zone.trim()).is_some());
        let time = if is_military {
            let (hour, minute) = digits.split_at(digits.len() - 2);
            Self::parse(&format!("{hour}:{minute}{zone}"))
        } else {
            Self::parse(cell)
        }?;
        if time.has_real_year() {
            return Some(time);
        }
        let Self { year, month, day, either_order, has_short_year, .. } = self;
        Some(Self { year, month, day, either_order, has_short_year, ..time })
    }

    /// The day of a year, counted from 1. A year of 0 is unknown, and has no 29 February.
    pub(crate) fn on_day_of_year(year: i16, day: u32) -> Option<Self> {
        let date = NaiveDate::from_yo_opt(if year == 0 { NOMINAL_YEAR } else { year }.into(), day)?;
        Some(Self { year, month: date.month() as u8, day: date.day() as u8, ..Self::default() })
    }

    /// What the clock read, in seconds since 1970.
    pub(crate) fn reading(&self) -> Option<i64> {
        let date = NaiveDate::from_ymd_opt(self.year.into(), self.month.into(), self.day.into())?;
        Some(midnight(date) + i64::from(self.seconds))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_instant_in_many_spellings() {
        let expected =
            Stamp { year: 2024, month: 6, day: 21, seconds: 13 * 3600 + 1800, ..Stamp::default() };
        for cell in [
            "2024-06-21T13:30",
            "2024/6/21 13:30:00.000",
            "20240621:1330",
            "202406211330",
            "20240621T133000",
            "21 June 2024 13:30",
            "Fri, Jun 21, 2024 1:30 PM",
            "21-Jun-24 13.30",
            "21. Juni 2024, 13:30 Uhr",
            "Fri Jun 21 13:30:00 2024",
            "45464.5625",
        ] {
            assert_eq!(Stamp::parse(cell), Some(expected), "{cell}");
        }
    }

    #[test]
    fn offsets() {
        for (cell, offset) in [
            ("2024-06-21T13:30Z", 0),
            ("2024-06-21 13:30:00-05:00", -18_000),
            ("2024-06-21 13:30 +0530", 19_800),
            ("1718976600", 0),
        ] {
            assert_eq!(
                Stamp::parse(cell).map(|stamp| (stamp.seconds, stamp.offset)),
                Some((48_600, Some(offset))),
                "{cell}"
            );
        }
    }

    #[test]
    fn the_common_forms_are_read_as_the_scanner_reads_them() {
        for cell in [
            "07:30",
            "06/21/2024",
            "2024-06-21 13:30",
            "2024-06-21T13:30:15",
            "2024-06-21T13:30-03:30",
            "2024-06-21 13:30:00+01:00",
        ] {
            assert!(common::parse(cell).is_some(), "{cell}");
            assert_eq!(common::parse(cell), scanner::parse(cell), "{cell}");
        }
    }

    #[test]
    fn words_are_not_stamps() {
        for cell in
            ["", "Total", "Mean", "Sum", "Month", "T2m: air temperature", "2024-06-21 25:00", "May"]
        {
            assert_eq!(Stamp::parse(cell), None, "{cell}");
        }
    }
}
