//! `[calendar]`: the clock and the kinds of day, and laying a day's hours on the weather's steps.

use chrono::{Datelike, NaiveDate};
use hottel_weather::{Weather, Zone, ensure_memory};

use super::check::Check;
use super::period::parse_day;
use crate::cache::remembered;
use crate::diagnostic::Result;
use crate::scenario::keys::{self, Weekday};

const HOUR: i64 = 3600;
const DAY: i64 = 24 * HOUR;
/// What a load keeps for each step while it is worked out.
const BYTES_PER_STEP: usize = 48;

/// An amount in each hour of a day.
pub(super) type Hours = [f64; 24];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum DayKind {
    Weekday,
    Weekend,
    Holiday,
}

/// Days from the first to the last. Without years it comes every year, and may cross the new year.
#[derive(Debug, Clone, Copy)]
pub(super) struct Span(NaiveDate, NaiveDate);

impl Span {
    /// Reads one day, or two with `to` between them.
    fn parse(name: &str, text: &str, check: &Check) -> Result<Self> {
        let (first, last) = text.split_once(" to ").unwrap_or((text, text));
        let is_in_order = |&(first, last): &(NaiveDate, NaiveDate)| {
            if first.year() == 0 { last.year() == 0 } else { first <= last }
        };
        let days = parse_day(first.trim()).zip(parse_day(last.trim())).filter(is_in_order);
        days.map(|(first, last)| Self(first, last)).ok_or_else(|| {
            let help =
                "write a day as \"12-25\" or \"2024-04-01\", or a span as \"05-01 to 09-30\"";
            check.error(name, format!("`{}` cannot be \"{text}\"", check.path(name)), help)
        })
    }

    pub(super) fn contains(self, day: NaiveDate) -> bool {
        let Self(first, last) = self;
        let day = if first.year() == 0 { day.with_year(0).unwrap_or(day) } else { day };
        if first <= last { (first..=last).contains(&day) } else { day >= first || day <= last }
    }
}

pub(super) struct Calendar<'a> {
    pub(super) weather: &'a Weather,
    pub(super) clock: Option<Zone>,
    weekend: &'a [Weekday],
    holidays: Vec<Span>,
}

pub(super) fn is_among(days: &[Weekday], date: NaiveDate) -> bool {
    days.iter().any(|&day| day as u32 == date.weekday().num_days_from_monday())
}

fn date_of(day: i64) -> NaiveDate {
    NaiveDate::from_epoch_days(day as i32).unwrap_or_default()
}

impl<'a> Calendar<'a> {
    /// For the whole `weather` file.
    pub(super) fn new(
        keys: &'a keys::Calendar,
        weather: &'a Weather,
        check: &mut Check,
    ) -> Result<Self> {
        ensure_memory(BYTES_PER_STEP * weather.starts().len(), "the load in each step")?;
        check.enter("calendar");
        let mut calendar = Self {
            weather,
            clock: keys.clock,
            weekend: keys.weekend_days.as_deref().unwrap_or(&[Weekday::Sat, Weekday::Sun]),
            holidays: Vec::new(),
        };
        calendar.holidays = keys
            .holidays
            .iter()
            .map(|text| calendar.span("holidays", text, check))
            .collect::<Result<_>>()?;

        if let Some(clock) = keys.clock {
            let start = weather.starts()[0];
            let is_solar = clock.offset_at(start).is_none();
            let ahead =
                i64::from(weather.offset_on_day(keys.clock, start)) - calendar.standard_offset();
            if is_solar || ahead.abs() > 2 * HOUR {
                let message = format!(
                    "`clock = \"{clock}\"` is not a clock near the site's standard time, {}",
                    weather.local(start).offset()
                );
                return Err(check.error(
                    "clock",
                    message,
                    "name the zone of the weather's site, or set `site.timezone`",
                ));
            }
        }
        Ok(calendar)
    }

    /// The days that a key names. A typical year is a nominal one, which any year stands for.
    pub(super) fn span(&self, name: &str, text: &str, check: &Check) -> Result<Span> {
        let Span(first, last) = Span::parse(name, text, check)?;
        let placed =
            |day: NaiveDate| day.with_year(0).filter(|_| self.weather.is_typical()).unwrap_or(day);
        Ok(Span(placed(first), placed(last)))
    }

    fn standard_offset(&self) -> i64 {
        i64::from(self.weather.local(self.weather.starts()[0]).offset().local_minus_utc())
    }

    pub(super) fn kind(&self, date: NaiveDate) -> DayKind {
        if self.holidays.iter().any(|span| span.contains(date)) {
            DayKind::Holiday
        } else if is_among(self.weekend, date) {
            DayKind::Weekend
        } else {
            DayKind::Weekday
        }
    }

    /// Says which weekdays are used, if the weather has none of its own.
    pub(super) fn note_weekdays(&self, check: &mut Check) {
        if self.weather.is_typical() || !self.weather.is_dated() {
            let first = self.weather.local(self.weather.span().start).date_naive();
            let weekday = first.with_ordinal(1).unwrap_or(first).format("%A");
            check.note(&format!(
                "the weather has no weekdays of its own, so its year begins on a {weekday}"
            ));
        }
    }

    /// For each step, the value of the day in which it starts, in standard time.
    pub(super) fn daily<T: Copy>(
        &self,
        of_day: impl Fn(NaiveDate) -> T,
    ) -> impl Iterator<Item = T> {
        let offset = self.standard_offset();
        let mut last = None;
        self.weather.starts().iter().map(move |start| {
            remembered(&mut last, (start + offset).div_euclid(DAY), |day| of_day(date_of(day)))
                .to_owned()
        })
    }

    /// For each step, how much of the days' hourly amounts falls into it.
    ///
    /// Clocks change at midnight here, in place of an hour or two later.
    pub(super) fn spread(&self, of_day: impl Fn(NaiveDate) -> Hours) -> impl Iterator<Item = f64> {
        let standard = self.standard_offset();
        let length = self.weather.step_seconds();
        let offset_on =
            move |day: i64| i64::from(self.weather.offset_on_day(self.clock, day * DAY - standard));

        let mut last_offset = None;
        let mut last_hours = None;
        self.weather.starts().iter().map(move |&start| {
            let mut from = start
                + *remembered(&mut last_offset, (start + standard).div_euclid(DAY), offset_on);
            let end = from + length;

            let mut amount = 0.0;
            while from < end {
                let day = from.div_euclid(DAY);
                let hour = from.rem_euclid(DAY) / HOUR;
                let until = end.min(day * DAY + (hour + 1) * HOUR);
                let hours = remembered(&mut last_hours, day, |day| of_day(date_of(day)));
                amount += hours[hour as usize] * ((until - from) as f64 / HOUR as f64);
                from = until;
            }
            amount
        })
    }
}

/// 1 in each of the `hours = [from, to]`, which may pass midnight, and else 0. `None` is all day.
pub(super) fn window(hours: Option<&[f64]>, check: &Check) -> Result<Hours> {
    let hours = hours.unwrap_or(&[0.0, 24.0]);
    check.list("hours", hours, 2, "ends, as in `[6, 22]`", 0.0..=24.0)?;
    let from = hours[0];
    let to = hours[1];
    if from == to || from.fract() != 0.0 || to.fract() != 0.0 {
        let message = format!("`hours = [{from}, {to}]` is no span of whole hours");
        return Err(check.error(
            "hours",
            message,
            "write the first hour and the end, such as `[6, 22]` or `[20, 8]`",
        ));
    }
    let is_within =
        |hour: f64| if from < to { (from..to).contains(&hour) } else { hour >= from || hour < to };
    Ok(std::array::from_fn(|hour| f64::from(is_within(hour as f64))))
}
