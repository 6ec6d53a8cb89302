//! One time stamp as it is written. What it means is settled later, from the whole column.

use std::num::NonZeroU16;

use chrono::{Datelike, NaiveDate, Timelike};

use super::numbers::parse_loose;
use crate::terms::time::{DAY, naive};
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
    /// The time is a range, such as `7-8` or an ISO 8601 interval, and `seconds` is its start.
    pub(crate) range_minutes: Option<NonZeroU16>,
    /// Since midnight; 24:00 is a whole day.
    pub(crate) seconds: i32,
    pub(crate) offset: Option<i32>,
}

const MONTHS: [&str; 12] = [
    "jan jän",
    "feb",
    "mar mär mrz",
    "apr",
    "may mai",
    "jun",
    "jul",
    "aug",
    "sep",
    "oct okt",
    "nov",
    "dec dez",
];
const WEEKDAYS: &str = "mo di mi do fr sa so su tu we th";
const IGNORED: &str = "t st nd rd th at of h uhr";

/// The month, counted from 1, that an English or German word names.
pub(crate) fn month_named(word: &str) -> Option<u8> {
    let word = word.to_lowercase();
    (1..)
        .zip(MONTHS)
        .find(|(_, names)| names.split(' ').any(|name| word.starts_with(name)))
        .map(|(month, _)| month)
}

impl Stamp {
    /// A date, a time of day or both.
    #[inline(always)]
    pub(crate) fn parse(cell: &str) -> Option<Self> {
        match Self::from_common_form(cell) {
            None => Self::from_any_form(cell),
            common => common,
        }
    }

    #[inline(never)]
    fn from_any_form(cell: &str) -> Option<Self> {
        let is_number = |c: u8| c.is_ascii_digit() || matches!(c, b'.' | b',' | b'e');
        let number = cell.bytes().all(is_number).then(|| parse_loose(cell)).flatten();
        match number {
            Some(number) => Self::from_number(number, cell),
            None => Self::from_range(cell)
                .or_else(|| Self::from_interval(cell))
                .or_else(|| Scanner { rest: cell }.stamp()),
        }
    }

    /// The first day of a month such as `6`, `June`, `2024-06` or `Jun 2024`.
    pub(crate) fn parse_month(cell: &str) -> Option<Self> {
        let parts: Vec<_> =
            cell.split(['-', '/', '.', ' ']).filter(|part| !part.is_empty()).collect();
        let (year, month) = match parts[..] {
            [month] | [month, "0"] => ("0", month),
            [year, month] | [month, year] if year.len() == 4 && year.parse::<i16>().is_ok() => {
                (year, month)
            }
            _ => return None,
        };
        let month = month
            .parse()
            .ok()
            .filter(|month| (1..=12).contains(month))
            .or_else(|| month_named(month))?;
        Some(Self { year: year.parse().ok()?, month, day: 1, ..Self::default() })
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
        // Spreadsheets put a time of day on a day around 1900.
        Some(if time.year > 1904 {
            time
        } else {
            Self {
                year: self.year,
                month: self.month,
                day: self.day,
                either_order: self.either_order,
                ..time
            }
        })
    }

    /// The forms that long files have, read without a search. The scanner reads them alike.
    #[inline(always)]
    fn from_common_form(cell: &str) -> Option<Self> {
        let number = |digits: &[u8]| {
            digits.iter().try_fold(0, |number, digit| {
                digit.is_ascii_digit().then(|| number * 10 + i32::from(digit - b'0'))
            })
        };
        let clock = |hour, minute, second| {
            let (hour, minute, second) = (number(hour)?, number(minute)?, number(second)?);
            (hour < 24 && minute < 60 && second < 60).then_some(hour * 3600 + minute * 60 + second)
        };
        let text = cell.as_bytes();
        match text {
            [_, _, b':', _, _] => {
                Some(Self { seconds: clock(&text[..2], &text[3..], &[])?, ..Self::default() })
            }
            [_, _, b'/', _, _, b'/', _, _, _, _] => date(
                &[(number(&text[..2])?, 2), (number(&text[3..5])?, 2), (number(&text[6..])?, 4)],
                None,
            ),
            [_, _, _, _, b'-', _, _, b'-', _, _, b'T' | b' ', _, _, b':', _, _, rest @ ..] => {
                let (second, zone) = if rest.first() == Some(&b':') {
                    (rest.get(1..3)?, &rest[3..])
                } else {
                    (&[][..], rest)
                };
                let offset = match zone {
                    [] => None,
                    [sign @ (b'+' | b'-'), _, _, b':', _, _] => Some(
                        clock(&zone[1..3], &zone[4..], &[])
                            .filter(|&offset| offset <= 14 * 3600)?
                            * if *sign == b'-' { -1 } else { 1 },
                    ),
                    _ => return None,
                };
                let day = date(
                    &[
                        (number(&text[..4])?, 4),
                        (number(&text[5..7])?, 2),
                        (number(&text[8..10])?, 2),
                    ],
                    None,
                )?;
                Some(Self { seconds: clock(&text[11..13], &text[14..16], second)?, offset, ..day })
            }
            _ => None,
        }
    }

    fn from_seconds(seconds: i64) -> Self {
        let time = naive(seconds);
        Self {
            year: time.year() as i16,
            month: time.month() as u8,
            day: time.day() as u8,
            seconds: time.num_seconds_from_midnight() as i32,
            ..Self::default()
        }
    }

    /// Digits run together, Unix time, a spreadsheet's day count, or hours.
    fn from_number(number: f64, cell: &str) -> Option<Self> {
        const SERIAL_OF_1970: f64 = 25_569.0;
        // A day count with four decimals is up to four seconds off its minute.
        let seconds_in = |days: f64| {
            let (exact, minute) = (days * DAY as f64, (days * 1440.0).round() * 60.0);
            (if (exact - minute).abs() < 4.5 { minute } else { exact.round() }) as i64
        };
        let unix =
            |seconds: f64| Some(Self { offset: Some(0), ..Self::from_seconds(seconds as i64) });
        match number {
            ..1.0 => Some(Self { seconds: seconds_in(number) as i32, ..Self::default() }),
            ..=8784.0 => {
                Some(Self { seconds: (number * 3600.0).round() as i32, ..Self::default() })
            }
            ..1e5 => Some(Self::from_seconds(seconds_in(number - SERIAL_OF_1970))),
            1e8..1.9e9 => unix(number),
            1e12..1e13 => unix(number / 1000.0),
            _ => Scanner { rest: cell }.stamp(),
        }
    }

    /// The day of a year, counted from 1. A year of 0 is unknown, and has no 29 February.
    pub(crate) fn on_day_of_year(year: i16, day: u32) -> Option<Self> {
        let date = NaiveDate::from_yo_opt(if year == 0 { 1990 } else { year.into() }, day)?;
        Some(Self { year, month: date.month() as u8, day: date.day() as u8, ..Self::default() })
    }

    /// What the clock read, in seconds since 1970.
    pub(crate) fn reading(&self) -> Option<i64> {
        let date = NaiveDate::from_ymd_opt(self.year.into(), self.month.into(), self.day.into())?;
        Some(i64::from(date.to_epoch_days()) * DAY + i64::from(self.seconds))
    }

    /// `2024-06-21T12:00/2024-06-21T13:00`, or the same with `/PT1H`.
    fn from_interval(cell: &str) -> Option<Self> {
        let (start, end) = cell.split_once('/').filter(|(start, _)| start.contains('T'))?;
        let start = Scanner { rest: start }.stamp()?;
        let seconds = match end.strip_prefix("PT") {
            Some(duration) => {
                let (count, unit) = duration.split_at_checked(duration.len().checked_sub(1)?)?;
                i64::from(count.parse::<u16>().ok()?)
                    * [("H", 3600), ("M", 60), ("S", 1)].iter().find(|known| known.0 == unit)?.1
            }
            None => Scanner { rest: end }.stamp()?.reading()? - start.reading()?,
        };
        let minutes = u16::try_from(seconds / 60).unwrap_or(u16::MAX);
        (seconds > 0).then_some(Self { range_minutes: NonZeroU16::new(minutes), ..start })
    }

    /// `7-8`, `12-1` or `07:00-08:00`.
    fn from_range(cell: &str) -> Option<Self> {
        let mut scanner = Scanner { rest: cell };
        let start = scanner.clock()?;
        scanner.rest = scanner.rest.trim_start().strip_prefix(['-', '–'])?.trim_start();
        let minutes = (scanner.clock()? - start).rem_euclid(12 * 3600) / 60;
        (scanner.rest.is_empty() && (1..=180).contains(&minutes)).then(|| Self {
            seconds: start,
            range_minutes: NonZeroU16::new(minutes as u16),
            ..Self::default()
        })
    }
}

struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    fn digits_ahead(&self) -> usize {
        self.rest.bytes().take_while(u8::is_ascii_digit).count()
    }

    /// The next `count` characters, which must be digits.
    fn number(&mut self, count: usize) -> Option<i32> {
        let (digits, rest) =
            self.rest.split_at_checked(count).filter(|_| (1..=4).contains(&count))?;
        self.rest = rest;
        digits.bytes().try_fold(0, |number, digit| {
            digit.is_ascii_digit().then(|| number * 10 + i32::from(digit - b'0'))
        })
    }

    fn word(&mut self) -> &'a str {
        let (word, rest) = self
            .rest
            .split_at(self.rest.find(|c: char| !c.is_alphabetic()).unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    /// `7`, `7:30`, `0730`, `07.30.15` or `7:30 pm`, as seconds since midnight.
    fn clock(&mut self) -> Option<i32> {
        let mut hour = self.number(self.digits_ahead().min(2))?;
        let mut seconds = 0;
        for worth in [60, 1] {
            let mut ahead =
                Scanner { rest: self.rest.strip_prefix([':', '.', 'h']).unwrap_or(self.rest) };
            let Some(count) = ahead.number(2) else { break };
            (seconds, self.rest) = (seconds + worth * (count <= 60).then_some(count)?, ahead.rest);
        }
        if let Some(fraction) = self.rest.strip_prefix(['.', ',']) {
            seconds += i32::from(fraction.starts_with(['5', '6', '7', '8', '9']));
            self.rest = fraction.trim_start_matches(|c: char| c.is_ascii_digit());
        }
        let after = self.rest.trim_start();
        for (half, hours) in [("am", 0), ("pm", 12), ("a.m.", 0), ("p.m.", 12)] {
            if after.get(..half.len()).is_some_and(|word| word.eq_ignore_ascii_case(half)) {
                (hour, self.rest) =
                    (if hour > 12 { hour } else { hour % 12 + hours }, &after[half.len()..]);
            }
        }
        Some(hour * 3600 + seconds).filter(|&seconds| i64::from(seconds) < DAY + 3600)
    }

    fn stamp(mut self) -> Option<Stamp> {
        let (mut numbers, mut count, mut named_month) = ([(0, 0); 3], 0, None);
        let (mut seconds, mut offset) = (None, None);
        while let Some(next) = self.rest.chars().next() {
            let digits = self.digits_ahead();
            let date_is_whole = count + usize::from(named_month.is_some()) >= 3;
            if digits >= 8 && count == 0 {
                numbers = [(self.number(4)?, 4), (self.number(2)?, 2), (self.number(2)?, 2)];
                count = 3;
            } else if digits > 0
                && seconds.is_none()
                && (date_is_whole || self.rest[digits..].starts_with(':') && digits <= 2)
            {
                seconds = Some(self.clock()?);
                // An IANA name in brackets after an offset adds nothing to it.
                offset = parse_offset(self.rest.split('[').next()?.trim());
                if offset.is_some() {
                    break;
                }
            } else if digits > 0 && !date_is_whole {
                numbers[count] = (self.number(digits)?, digits);
                count += 1;
            } else if next.is_alphabetic() {
                let word = self.word();
                if word != "T"
                    && !IGNORED.split(' ').any(|ignored| ignored.eq_ignore_ascii_case(word))
                {
                    let is_weekday = count == 0
                        && WEEKDAYS.split(' ').any(|day| {
                            word.get(..2).is_some_and(|start| start.eq_ignore_ascii_case(day))
                        });
                    named_month =
                        month_named(word).map(Some).or(is_weekday.then_some(named_month))?;
                }
            } else if next.is_whitespace() || "-/.,:_'\"=".contains(next) {
                self.rest = &self.rest[next.len_utf8()..];
            } else {
                return None;
            }
        }
        let date = if count == 0 {
            seconds.filter(|_| named_month.is_none()).map(|_| Stamp::default())
        } else {
            date(&numbers[..count], named_month)
        }?;
        Some(Stamp { seconds: seconds.unwrap_or(0), offset, ..date })
    }
}

/// A date from its numbers, each with its count of digits.
#[inline(always)]
fn date(numbers: &[(i32, usize)], named_month: Option<u8>) -> Option<Stamp> {
    let (year, month, day, either_order) = match (numbers, named_month.map(i32::from)) {
        (&[(year, 4), (month, _), (day, _)], None) => (Some(year), month, day, false),
        (&[(first, _), (second, _), (year, 2 | 4)], None) => (Some(year), first, second, true),
        (&[(first, _), (second, _)], None) => (None, first, second, true),
        (&[(year, 4), (day, _)] | &[(day, _), (year, 2 | 4)], Some(month)) => {
            (Some(year), month, day, false)
        }
        (&[(day, _)], Some(month)) => (None, month, day, false),
        _ => return None,
    };
    let valid = (1..=31).contains(&month) && (1..=31).contains(&day);
    valid.then(|| Stamp {
        year: year.map_or(0, full_year),
        month: month as u8,
        day: day as u8,
        either_order,
        ..Stamp::default()
    })
}

/// Two-digit years run from 1950 to 2049.
pub(crate) fn full_year(year: i32) -> i16 {
    (match year {
        0..50 => year + 2000,
        50..100 => year + 1900,
        _ => year.clamp(-1, 9999),
    }) as i16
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
            assert!(Stamp::from_common_form(cell).is_some(), "{cell}");
            assert_eq!(Stamp::from_common_form(cell), Scanner { rest: cell }.stamp(), "{cell}");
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
