//! Which of a load's rows fall into each step of the weather.

use std::ops::Range;

use chrono::{Datelike, Days, NaiveDate, TimeDelta};

use super::profile::{Overlap, Profile, Row, SHORTEST_TOTAL};
use super::usage::Usage;
use super::{Load, Measure};
use crate::record::weather::Weather;
use crate::terms::error::{Error, Findings, Result};
use crate::terms::time::{DAY, HOUR, naive};
use crate::terms::zone::Zone;

/// The whole weeks of a year, in days.
const WEEKS_OF_A_YEAR: i64 = 364;
/// In kg/s or W: beyond any plant, and far from what would overflow a sum.
const LARGEST_RATE: f64 = 1e15;

impl Profile {
    /// The load in each step of the weather. People at the site live by `clock`.
    pub(crate) fn laid_on(
        &self,
        weather: &Weather,
        clock: Option<Zone>,
        measure: Measure,
        mut findings: Findings,
    ) -> Result<Load> {
        let mut placing = Placing::new(self, weather, clock);
        let mut usage = Usage::new(self);
        let mut rates = Vec::with_capacity(weather.starts.len());
        let mut last_rows = Vec::with_capacity(weather.starts.len());
        for &start in &weather.starts {
            let end = start + weather.step;
            let offset = placing.clock_offset(start);

            let mut amount = 0.0;
            let mut instant = start;
            let mut last_row = 0;
            while instant < end {
                let Some(Overlap { row, seconds_left }) = placing.row(instant, offset) else {
                    return Err(self.uncovered(instant, weather));
                };
                let rate = self.rows[row].rate;
                if !(0.0..=LARGEST_RATE).contains(&rate) {
                    return Err(self.unusable(row, weather));
                }
                let seconds = seconds_left.min(end - instant);
                amount += seconds as f64 * rate;
                usage.take(row, seconds);
                instant += seconds;
                last_row = row;
            }
            rates.push(amount / weather.step as f64);
            last_rows.push(last_row);
        }

        placing.report(&mut findings);
        let laid = rates.iter().sum::<f64>() * weather.step as f64;
        usage.report(laid, placing.is_moved, measure, weather, &mut findings);
        Ok(Load { measure, rates, findings: findings.0, totals: self.totals(&last_rows) })
    }

    /// The steps of each row that is a total, from the row that each step ends in.
    fn totals(&self, rows: &[usize]) -> Vec<Range<usize>> {
        let mut totals = Vec::new();
        let mut step = 0;
        for same in rows.chunk_by(|one, next| one == next) {
            if self.rows[same[0]].length() >= SHORTEST_TOTAL {
                totals.push(step..step + same.len());
            }
            step += same.len();
        }
        totals
    }

    fn uncovered(&self, instant: i64, weather: &Weather) -> Error {
        let first = weather.shown(self.start());
        let end = weather.shown(self.end());
        let lacking = weather.shown(instant);
        Error::new(
            format!("the rows run from {first} to {end}, and have nothing for {lacking}"),
            format!(
                "cover all days of the weather, or give exactly one day, one week or one year; or \
                 fill the rest of a year from the last rows with `weather.max_gap_h = {}`",
                (365 * DAY - self.length()).max(0) / HOUR + 1
            ),
        )
    }

    fn unusable(&self, row: usize, weather: &Weather) -> Error {
        let Row { start, end, rate } = self.rows[row];
        if !rate.is_nan() {
            let fault = if rate < 0.0 { "negative" } else { "too large" };
            return Error::new(
                format!("the load at {} is {fault}", weather.shown(start)),
                "correct it; if that number means \"missing\", list it in `weather.missing`",
            );
        }

        let is_missing = |row: &&Row| row.rate.is_nan();
        let from = self.rows[..row].iter().rev().take_while(is_missing).last();
        let to = self.rows[row..].iter().take_while(is_missing).last();
        let from = from.map_or(start, |row| row.start);
        let to = to.map_or(end, |row| row.end);
        Error::new(
            format!("the load from {} to {} is missing", weather.shown(from), weather.shown(to)),
            format!(
                "give every step a row, with 0 where nothing is drawn; or fill it from the rows \
                 around with `weather.max_gap_h = {}`",
                (to - from + HOUR - 1) / HOUR
            ),
        )
    }
}

/// Lays rows on some weather, and keeps track of what that took.
struct Placing<'a> {
    profile: &'a Profile,
    weather: &'a Weather,
    /// The clock that people at the site live by, if the user names one.
    site_clock: Option<Zone>,
    /// The rows are one day or one week, to be repeated.
    is_pattern: bool,
    /// Some step has taken the row of another year.
    is_moved: bool,
    /// Some step has taken the row of another weekday.
    has_lost_weekdays: bool,
}

impl<'a> Placing<'a> {
    fn new(profile: &'a Profile, weather: &'a Weather, site_clock: Option<Zone>) -> Self {
        let span = weather.span();
        let is_record =
            profile.has_weekdays && profile.start() <= span.start && span.end <= profile.end();
        let is_pattern = !is_record && [DAY, 7 * DAY].contains(&profile.length());
        Self { profile, weather, site_clock, is_pattern, is_moved: false, has_lost_weekdays: false }
    }

    /// The clock that the load keeps. `None` for the site's standard time.
    fn clock(&self) -> Option<Zone> {
        self.profile.zone.or(self.site_clock.filter(|_| self.is_pattern))
    }

    /// How far ahead of UTC that clock is, in the step that begins at `start`.
    fn clock_offset(&self, start: i64) -> i64 {
        self.weather.offset_on_day(self.clock(), start).into()
    }

    /// The row for an instant at which the load's clock has this `offset`.
    fn row(&mut self, instant: i64, offset: i64) -> Option<Overlap> {
        let profile = self.profile;
        if self.is_pattern {
            let into_pattern = instant + offset - self.first_reading();
            return profile.row_at(profile.start() + into_pattern.rem_euclid(profile.length()));
        }
        profile.row_at(instant).or_else(|| self.row_of_another_year(instant + offset))
    }

    /// The row of the same date, or of a day near it that is the same day of the week.
    fn row_of_another_year(&mut self, reading: i64) -> Option<Overlap> {
        self.is_moved = true;
        let day = naive(reading).date();
        let row_on = |other: NaiveDate| {
            let reading = reading + (other - day).num_seconds();
            self.profile.row_at(reading - self.rows_offset(reading))
        };

        let first_year = naive(self.first_reading()).year();
        let is_leap_day = (day.month(), day.day()) == (2, 29);
        let same_date = [day, day - Days::new(is_leap_day.into())]
            .into_iter()
            .flat_map(|day| [day.with_year(first_year), day.with_year(first_year + 1)])
            .flatten()
            .find(|&date| row_on(date).is_some())?;
        if !self.profile.has_weekdays {
            return row_on(same_date);
        }

        let of_same_weekday = self.stand_ins(day, same_date).find_map(row_on);
        let row = of_same_weekday.or_else(|| row_on(same_date));
        self.has_lost_weekdays |= of_same_weekday.is_none();
        row
    }

    /// The days in the year of `same_date` that can stand for a `day`, the best first.
    ///
    /// That is the nearest one of its weekday. Past the year's end, its other end goes on. Past the
    /// end of the rows, the week beside it does.
    fn stand_ins(&self, day: NaiveDate, same_date: NaiveDate) -> impl Iterator<Item = NaiveDate> {
        let ahead = i64::from(day.weekday().days_since(same_date.weekday()));
        let nearest = if ahead > 3 { ahead - 7 } else { ahead };

        // A year is 52 weeks and a day. That day takes the one that is left over, whatever its
        // weekday, so that a typical year has each of the rows once, and their sum.
        let is_left_over = self.fills_a_typical_year() && day.ordinal() == 365;
        let moves = if is_left_over {
            [if nearest > 0 { -WEEKS_OF_A_YEAR } else { 0 }; 3]
        } else {
            let back = -nearest.signum();
            [nearest, nearest + back * WEEKS_OF_A_YEAR, nearest + back * 7]
        };
        moves
            .into_iter()
            .map(move |days| same_date + TimeDelta::days(days))
            .filter(move |date| date.year() == same_date.year())
    }

    fn fills_a_typical_year(&self) -> bool {
        self.weather.is_typical
            && self.weather.covered_seconds() == 365 * DAY
            && self.profile.length() == 365 * DAY
            && naive(self.first_reading()).ordinal() == 1
    }

    /// How far ahead of UTC the rows' own clock is, around one of its readings.
    fn rows_offset(&self, reading: i64) -> i64 {
        let standard = self.weather.site_offset;
        let own = self.profile.zone.and_then(|zone| zone.offset_at(reading - i64::from(standard)));
        own.unwrap_or(standard).into()
    }

    /// What the rows' own clock read as they began.
    fn first_reading(&self) -> i64 {
        let first = self.profile.start();
        first + self.rows_offset(first + i64::from(self.weather.site_offset))
    }

    /// Says what was done with the rows.
    fn report(&self, findings: &mut Findings) {
        match self.clock() {
            Some(clock) if self.is_pattern => {
                findings.note(format!("its times are those of the clock in {clock}"))
            }
            Some(_) => {}
            None if self.profile.rows[0].length() >= SHORTEST_TOTAL => {}
            None if self.site_clock.is_some() => findings.note(
                "its times are taken to be in the site's standard time, since \
                 `calendar.clock` moves only a day or a week that is repeated; \
                 `weather.timezone` gives stamps another zone",
            ),
            None if self.profile.is_stamped => findings.note(
                "the stamps are taken to be in the site's standard time, unless \
                 `weather.timezone` says otherwise",
            ),
            None => {}
        }

        if self.is_pattern {
            let pattern = if self.profile.length() == DAY { "day" } else { "week" };
            findings.note(format!("its {pattern} is repeated"));
        }
        if self.has_lost_weekdays {
            findings.warn(
                "it is laid on the weather by the day of the year, and is too short for \
                 every day to keep its weekday; give a whole week or more",
            );
        } else if self.is_moved && self.profile.has_weekdays {
            findings.note(
                "its dates are not the weather's, so it is laid on the weather by the time \
                 of year, and moved by up to three days so that it keeps its weekdays",
            );
        } else if self.is_moved {
            findings.note("it is laid on the weather by the day of the year");
        }
    }
}
