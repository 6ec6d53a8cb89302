//! The form that a whole column of dates is written in.
//!
//! One cell may fit several: `201206` is a month or a day, and `Jan-23` a month or its 23rd.

use super::{Stamp, date, full_year};
use crate::terms::months::Languages;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// Whatever [`Stamp::parse`] reads.
    Usual,
    /// `6`, `June`, `2024-06`, `202406` or `Jun 2024`.
    Month,
    /// `Jun-24` or `06/24`.
    MonthOfShortYear,
    /// `2024-173` or `2024173`, perhaps with a time after it.
    DayOfYear,
    /// `24173`, as crop models write it.
    DayOfShortYear,
    /// `240621` or `21062024`, whose order is settled like that of `21/06/24`.
    Digits,
}

impl Form {
    /// The form that reads the most `cells`, and of equals the likeliest.
    ///
    /// `is_of_months` says that the column's name calls them months.
    pub(crate) fn fitting(cells: &[String], languages: Languages, is_of_months: bool) -> Self {
        let stamps = |form: Self| {
            let stamps = cells.iter().filter_map(move |cell| form.read(cell, languages));
            stamps.filter(Stamp::is_plausible)
        };

        let mut forms = Vec::new();
        if runs_by_months(stamps(Self::MonthOfShortYear).collect()) {
            forms.push(Self::MonthOfShortYear);
        }
        if is_of_months {
            forms.push(Self::Month);
        }
        // Numbers that never have three digits may be months or weeks.
        if cells.iter().any(|cell| year_and_day(cell).is_some_and(|parts| parts.day.len() == 3)) {
            forms.push(Self::DayOfYear);
        }
        if runs_by_days_of_years(cells) {
            forms.push(Self::DayOfShortYear);
        }
        forms.extend([Self::Usual, Self::Month, Self::Digits]);

        let score =
            |&form: &Self| (stamps(form).count(), stamps(form).any(|stamp| stamp.has_date()));
        forms.into_iter().rev().max_by_key(score).unwrap_or(Self::Usual)
    }

    pub(crate) fn is_monthly(self) -> bool {
        matches!(self, Self::Month | Self::MonthOfShortYear)
    }

    #[inline(always)]
    pub(crate) fn read(self, cell: &str, languages: Languages) -> Option<Stamp> {
        match self {
            Self::Usual => Stamp::parse_in(cell, languages),
            Self::Month => month(cell, languages),
            Self::MonthOfShortYear => month_of_short_year(cell, languages),
            Self::DayOfYear => day_of_year(cell),
            Self::DayOfShortYear => day_of_short_year(cell),
            Self::Digits => digits(cell),
        }
    }
}

/// Whether stamps go from month to month, with a year that changes in winter alone. A number that
/// never changes is a day, if every month has that day.
fn runs_by_months(stamps: Vec<Stamp>) -> bool {
    let [first, .., last] = stamps[..] else { return false };
    let count = |stamp: &Stamp| 12 * i32::from(stamp.year) + i32::from(stamp.month);
    let is_next = |pair: &&[Stamp]| count(&pair[0]).abs_diff(count(&pair[1])) == 1;

    let mostly_next = 3 * stamps.windows(2).filter(is_next).count() > 2 * (stamps.len() - 1);
    mostly_next && (first.year != last.year || !(1..=28).contains(&(first.year % 100)))
}

/// Whether numbers of five digits are years and their days, and no spreadsheet's serial dates.
///
/// A few months of serials can end in days of a year by chance, but not a whole year or more.
fn runs_by_days_of_years(cells: &[String]) -> bool {
    /// From 1982 to 2050.
    const USUAL_SERIALS: std::ops::Range<u32> = 30_000..55_000;
    let numbers = cells.iter().filter(|cell| is_digits(cell, 5)).flat_map(|cell| cell.parse());
    let numbers: Vec<u32> = numbers.collect();
    let [first, .., last] = numbers[..] else { return false };

    let are_days = numbers.iter().all(|number| (1..=366).contains(&(number % 1000)));
    let is_a_year = first % 1000 == 1 && last % 1000 >= 365;
    are_days && (is_a_year || !USUAL_SERIALS.contains(&first))
}

fn day_of_short_year(cell: &str) -> Option<Stamp> {
    let number: i32 = cell.parse().ok().filter(|_| is_digits(cell, 5))?;
    Stamp::on_day_of_year(full_year(number / 1000), (number % 1000) as u32)
}

fn is_digits(text: &str, count: usize) -> bool {
    text.len() == count && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn pieces(cell: &str) -> Vec<&str> {
    let pieces = cell.split(['-', '/', '.', ' ', '_', '\'', ',']);
    pieces.filter(|piece| !piece.is_empty() && *piece != "de").collect()
}

fn first_of(year: i16, month: &str, languages: Languages) -> Option<Stamp> {
    let number = month.parse().ok().filter(|month| (1..=12).contains(month));
    let month = number.or_else(|| languages.month(month))?;
    Some(Stamp { year, month, day: 1, ..Stamp::default() })
}

fn month(cell: &str, languages: Languages) -> Option<Stamp> {
    let (year, month) = match pieces(cell)[..] {
        [both] if is_digits(both, 6) => both.split_at(4),
        [both] if both.get(..4).is_some_and(|year| is_digits(year, 4)) => both.split_once('M')?,
        [month] | [month, "0" | "00"] => ("0", month),
        [year, month] | [month, year] if is_digits(year, 4) => (year, month),
        _ => return None,
    };
    first_of(year.parse().ok()?, month, languages)
}

fn month_of_short_year(cell: &str, languages: Languages) -> Option<Stamp> {
    let (month, year) = match pieces(cell)[..] {
        [year, month] if month.starts_with(char::is_alphabetic) => (month, year),
        [month, year] => (month, year),
        _ => return None,
    };
    let year = year.parse().ok().filter(|_| is_digits(year, 2))?;
    first_of(full_year(year), month, languages)
}

/// The pieces of a cell such as `2024-173 13:30`.
struct YearAndDay<'a> {
    year: &'a str,
    day: &'a str,
    time: &'a str,
}

fn year_and_day(cell: &str) -> Option<YearAndDay<'_>> {
    let (year, rest) = cell.split_at_checked(4).filter(|(year, _)| is_digits(year, 4))?;
    let apart = rest.strip_prefix(['-', '/', '_', ' ', ':']);
    let rest = apart.unwrap_or(rest);

    let (day, time) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let is_day = day.len() == 3 || apart.is_some() && day.len() < 3;
    let time = if time.is_empty() { time } else { time.strip_prefix(['T', ' ', '_', ':'])? };
    is_day.then_some(YearAndDay { year, day, time: time.trim_start() })
}

fn day_of_year(cell: &str) -> Option<Stamp> {
    let YearAndDay { year, day, time } = year_and_day(cell)?;
    let date = Stamp::on_day_of_year(year.parse().ok()?, day.parse().ok()?)?;
    if time.is_empty() { Some(date) } else { date.with_time(time) }
}

fn digits(cell: &str) -> Option<Stamp> {
    let number: i32 = cell.parse().ok().filter(|_| is_digits(cell, cell.len()))?;

    // A spreadsheet drops a zero at the front.
    let (year_digits, year_size) = match cell.len() {
        5 | 6 => (2, 100),
        7 | 8 => (4, 10_000),
        _ => return None,
    };
    let front = number / year_size;
    date::from_parts(&[(front / 100, 2), (front % 100, 2), (number % year_size, year_digits)], None)
}
