//! What a column of bare numbers counts, where it holds the time of day.
//!
//! No one cell can tell: `30` is half past midnight or the 30th half hour, and `0.5` is noon or
//! half an hour.

use super::numeric::{HOURS_OF_A_LEAP_YEAR, seconds_in};
use crate::terms::time::{DAY, HOUR};

/// A day in steps of 30, 15, 10 and 5 minutes.
const STEPS_IN_A_DAY: [u16; 4] = [48, 96, 144, 288];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TimeForm {
    /// `13` or `13.5`.
    Hours,
    /// `0.5625`, as in a spreadsheet.
    Days,
    /// `13.30` for 13:30.
    HourDotMinute,
    /// `1330`, and `5` for 00:05.
    Hhmm,
    /// `133000`.
    Hhmmss,
    /// Since midnight.
    Minutes,
    /// Since midnight.
    Seconds,
    /// The day's steps, counted from 1. Each stands for its end.
    Steps { in_a_day: u16 },
    /// The year's hours, counted from 0 or 1.
    HoursOfYear { first: u8 },
}

impl TimeForm {
    /// The form that reads the most `numbers` of a column beside a date, and of equals the
    /// likeliest. None of them is negative.
    pub(crate) fn beside_a_date(numbers: &[f64]) -> Self {
        let least = numbers.iter().copied().fold(f64::INFINITY, f64::min);
        let most = numbers.iter().copied().fold(0.0, f64::max);
        let by_one = numbers.windows(2).filter(|pair| (pair[1] - pair[0]).abs() == 1.0).count();

        let mut forms = vec![Self::alone(numbers)];
        if least == 1.0 && 2 * by_one > numbers.len() {
            let whole_day = STEPS_IN_A_DAY.into_iter().find(|&steps| f64::from(steps) == most);
            forms.extend(whole_day.map(|in_a_day| Self::Steps { in_a_day }));
        }
        forms.push(Self::Hhmm);
        if least <= 1.0 && most > 1440.0 && by_one + 1 == numbers.len() {
            forms.push(Self::HoursOfYear { first: least as u8 });
        }
        forms.extend([Self::Minutes, Self::Hhmmss, Self::Seconds]);

        // A slip in a cell or two does not make the column another one.
        let count = |form: &Self| {
            let of_a_day = |seconds: &i32| i64::from(*seconds) < DAY + HOUR;
            numbers.iter().filter_map(|&number| form.seconds(number)).filter(of_a_day).count()
        };
        let best = forms.iter().map(count).max().unwrap_or(0);
        forms.into_iter().find(|form| count(form) >= best - best / 10).unwrap_or(Self::Hours)
    }

    /// The form of `numbers` that have no date beside them, and may run on for a year.
    pub(crate) fn alone(numbers: &[f64]) -> Self {
        let has_fractions = numbers.iter().any(|number| number.fract() != 0.0);
        if has_fractions && numbers.iter().all(|&number| number <= 1.0) || steps_by_days(numbers) {
            Self::Days
        } else if has_minutes_for_decimals(numbers) {
            Self::HourDotMinute
        } else {
            Self::Hours
        }
    }

    /// Since midnight. `None` for a number that this form does not have.
    #[inline]
    pub(crate) fn seconds(self, number: f64) -> Option<i32> {
        let whole = Some(number as i32).filter(|&whole| f64::from(whole) == number);
        match self {
            Self::Hours => (number <= HOURS_OF_A_LEAP_YEAR).then(|| seconds_in_hours(number)),
            Self::Days => (number <= 367.0).then(|| seconds_in(number) as i32),
            Self::HourDotMinute => hhmm((number * 100.0).round() as i32),
            Self::Hhmm => hhmm(whole?),
            Self::Hhmmss => {
                let second = Some(whole? % 100).filter(|&second| second < 60)?;
                Some(hhmm(whole? / 100)? + second)
            }
            Self::Minutes => whole.filter(|&minutes| minutes <= 1440).map(|minutes| 60 * minutes),
            Self::Seconds => whole.filter(|&seconds| i64::from(seconds) <= DAY),
            Self::Steps { in_a_day } => {
                let step = whole.filter(|&step| step <= in_a_day.into())?;
                Some(step * (DAY as i32 / i32::from(in_a_day)))
            }
            Self::HoursOfYear { first } => {
                let first = i32::from(first);
                Some(((whole? - first) % 24 + first) * HOUR as i32)
            }
        }
    }
}

/// Hours with two decimals are up to 18 s off their minute.
fn seconds_in_hours(hours: f64) -> i32 {
    let exact = hours * 3600.0;
    let on_the_minute = (hours * 60.0).round() * 60.0;
    let is_rounded = is_in_hundredths(hours) && (exact - on_the_minute).abs() <= 18.0;
    (if is_rounded { on_the_minute } else { exact.round() }) as i32
}

fn is_in_hundredths(number: f64) -> bool {
    (number * 100.0 - (number * 100.0).round()).abs() < 1e-6
}

fn hhmm(digits: i32) -> Option<i32> {
    let hours = digits / 100;
    let minutes = digits % 100;
    (hours <= 24 && minutes <= 60).then(|| 3600 * hours + 60 * minutes)
}

/// Whether numbers rise by an hour, or a usual share of one, if they count days. As hours they
/// would be no whole minutes apart.
fn steps_by_days(numbers: &[f64]) -> bool {
    let [first, .., last] = *numbers else { return false };
    let in_a_day = (numbers.len() - 1) as f64 / (last - first);
    [24.0, 48.0, 96.0, 144.0].iter().any(|usual| (in_a_day / usual - 1.0).abs() < 0.01)
}

/// Whether the decimals vary, stay below 60 and are no mere quarters of an hour.
fn has_minutes_for_decimals(numbers: &[f64]) -> bool {
    let decimals = || numbers.iter().map(|number| (number.fract() * 100.0).round() as u8);
    numbers.iter().all(|&number| number < 25.0 && is_in_hundredths(number))
        && decimals().min() != decimals().max()
        && decimals().all(|decimals| decimals < 60)
        && decimals().any(|decimals| decimals % 25 != 0)
}
