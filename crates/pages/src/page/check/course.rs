//! The daily ratio through the period, with outages, changes and doubted sensors marked.

use chrono::{DateTime, FixedOffset, NaiveDate, TimeDelta, Timelike};
use hottel_engine::{CheckedDay, PowerCheck};
use maud::{Markup, html};

use super::losses::when;
use crate::page::axis::Axis;
use crate::page::chart::{Chart, Dot};
use crate::page::colours::{BLUE, INK, PALE_GREY, PALE_RED, RED};
use crate::words::plant::{date, heat, last_day, per_cent, times};

/// A shorter rejection costs no day its ratio, and is not marked.
const LEAST_MARKED: TimeDelta = TimeDelta::hours(3);
/// In per cent. The axis always spans these, so that a sound field's scatter looks small.
const LEAST_RANGE: [f64; 2] = [70.0, 105.0];

/// Places times on an axis on which the period's days are centred on 0, 1, 2 …
struct Calendar {
    first: NaiveDate,
}

impl Calendar {
    fn of_day(&self, day: NaiveDate) -> f64 {
        (day - self.first).num_days() as f64
    }

    fn of_time(&self, time: DateTime<FixedOffset>) -> f64 {
        let into_day = f64::from(time.num_seconds_from_midnight()) / 86_400.0;
        self.of_day(time.date_naive()) - 0.5 + into_day
    }
}

pub(super) fn daily_ratio(check: &PowerCheck) -> Markup {
    let calendar = Calendar { first: check.start.date_naive() };
    let dot = |day: &CheckedDay| {
        let ratio = day.ratio?;
        let tip = format!("{}: {}", date(day.date), per_cent(ratio, 1));
        Some(Dot { x: calendar.of_day(day.date), y: 100.0 * ratio, tip })
    };
    let dots: Vec<_> = check.days.iter().filter_map(dot).collect();

    let mut chart = Chart::new(
        "Measured heat as a share of what the datasheet promises",
        Axis::days(calendar.first, last_day(check.end)),
        Axis::around("%", dots.iter().map(|dot| dot.y).chain(LEAST_RANGE)),
    );
    mark_stoppages(&mut chart, check, &calendar);
    if !dots.is_empty() {
        chart.points(BLUE, &dots);
        chart.key(BLUE, "A sunny day");
    }
    mark_changes(&mut chart, check, &calendar);

    html! {
        h2 { "Day by day" }
        p.prose {
            @if dots.is_empty() {
                "No day had enough bright hours with the pump running to be judged."
            } @else {
                "Each dot is one day's bright hours with the pump running. A day with too few "
                "has none, as is usual in winter. Single days scatter; what matters is a step "
                "or a slope."
            }
        }
        (chart.render_wide())
    }
}

fn mark_stoppages(chart: &mut Chart, check: &PowerCheck, calendar: &Calendar) {
    let doubted: Vec<_> =
        check.rejected.iter().filter(|doubt| doubt.to - doubt.from >= LEAST_MARKED).collect();
    for doubt in &doubted {
        let tip = format!("{} not believed, {}", doubt.sensor, times(doubt.from, doubt.to));
        chart.band(PALE_GREY, (calendar.of_time(doubt.from), calendar.of_time(doubt.to)), &tip);
    }
    if !doubted.is_empty() {
        chart.key(PALE_GREY, "A sensor not believed");
    }

    for outage in &check.outages {
        let lost = heat(outage.kwh, &check.notation);
        let tip = format!("Outage, {}: {lost} lost", times(outage.from, outage.to));
        chart.band(PALE_RED, (calendar.of_time(outage.from), calendar.of_time(outage.to)), &tip);
    }
    if !check.outages.is_empty() {
        chart.key(PALE_RED, "Outage");
    }
}

/// The level of the days, broken at each change.
fn mark_changes(chart: &mut Chart, check: &PowerCheck, calendar: &Calendar) {
    let level = |day: &CheckedDay| Some((calendar.of_day(day.date), 100.0 * day.fitted_ratio?));
    let changes_by = |day: &CheckedDay| check.changes.partition_point(|own| own.date <= day.date);
    for stretch in check.days.chunk_by(|a, b| changes_by(a) == changes_by(b)) {
        chart.stroke(INK, stretch.iter().filter_map(level));
    }
    if check.days.iter().any(|day| day.fitted_ratio.is_some()) {
        chart.key(INK, "Their level");
    }

    for change in &check.changes {
        let tip = format!(
            "A lasting change {}: from {} to {}",
            when(change),
            per_cent(change.before, 0),
            per_cent(change.after, 0)
        );
        let x = calendar.of_day(change.date) - 0.5;
        chart.band(RED, (x, x), &tip);
    }
    if !check.changes.is_empty() {
        chart.key(RED, "Lasting change");
    }
}
