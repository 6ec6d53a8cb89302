//! Lasting changes in a plant's daily ratio, what they have cost, and its slow drift.

use chrono::{Days, NaiveDate};

use super::findings::{CheckedDay, LastingChange, Trend};
use super::series::{Point, Series, Step};
use crate::plant::Plant;

const DAYS_A_MONTH: f64 = 30.0;
/// A day below this share of the ratio around it is weak.
const WEAK: f64 = 0.75;
/// A dull day's ratio is unsure, so it must also lack this share of the best day within a week.
const LEAST_SHORTFALL: f64 = 0.15;
const WEEK: usize = 7;

pub(super) struct Course {
    pub(super) changes: Vec<LastingChange>,
    pub(super) trend: Option<Trend>,
}

impl Course {
    /// Also gives the `days` their fitted ratios and shortfalls.
    pub(super) fn of(days: &mut [CheckedDay], plant: &Plant) -> Self {
        let origin = days.first().map_or(NaiveDate::MIN, |day| day.date);
        let number = |day: &CheckedDay| (day.date - origin).num_days() as f64;
        let date = |number: f64| origin + Days::new(number as u64);

        let point = |day: &CheckedDay| Some(Point { day: number(day), ratio: day.ratio? });
        let series = Series::new(days.iter().filter_map(point).collect());
        let steps: Vec<_> = series.steps().collect();
        let slope = series.slope();

        let fitted = series.fitted(slope.map_or(0.0, |slope| slope.value));
        for day in days.iter_mut() {
            day.fitted_ratio = fitted(number(day));
        }
        book_shortfalls(days);

        let change = |(index, step): (usize, &Step)| {
            let lost = |day: &CheckedDay| {
                share_lost(&steps[index..], number(day)) * (day.expected_kwh - day.outage_kwh)
            };
            let kwh = days.iter().map(lost).sum::<f64>().max(0.0);
            LastingChange {
                date: date(step.first_day),
                before: step.before,
                after: step.after,
                earliest: date(step.last_day_before + 1.0),
                kwh,
                money: plant.worth_of(kwh),
            }
        };
        let trend = slope.zip(series.span()).map(|(slope, [first, last])| Trend {
            from: date(first),
            to: date(last),
            per_month: DAYS_A_MONTH * slope.value,
            standard_error: DAYS_A_MONTH * slope.standard_error,
        });
        Self { changes: steps.iter().enumerate().map(change).collect(), trend }
    }
}

/// Of weak days that are too few for a lasting change. Beside a change, the lower level counts.
fn book_shortfalls(days: &mut [CheckedDay]) {
    for index in 0..days.len() {
        let before = days[..=index].iter().rev().find_map(|day| day.fitted_ratio);
        let after = days[index..].iter().find_map(|day| day.fitted_ratio);
        let usual = before.into_iter().chain(after).reduce(f64::min);
        let near = &days[index.saturating_sub(WEEK)..days.len().min(index + WEEK + 1)];
        let best_kwh = near.iter().map(|day| day.expected_kwh).fold(0.0, f64::max);

        let day = &mut days[index];
        if let Some((ratio, usual)) = day.ratio.zip(usual)
            && usual > 0.0
            && ratio < WEAK * usual
        {
            let kwh = (usual - ratio) * (day.expected_kwh - day.outage_kwh);
            day.shortfall_kwh = if kwh > LEAST_SHORTFALL * best_kwh { kwh } else { 0.0 };
        }
    }
}

/// The share of a day's expected heat that the first of these steps takes.
/// A later rise makes a fall good, as far as it reaches.
fn share_lost(steps: &[Step], day: f64) -> f64 {
    let so_far = steps.iter().take_while(|step| step.first_day <= day);
    let best = so_far.map(|step| step.after).reduce(f64::max);
    best.map_or(0.0, |best| (steps[0].before - best).max(0.0))
}
