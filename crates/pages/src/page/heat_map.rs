//! The useful heat of every hour, with days across and the time of day upward.

use chrono::{Datelike, NaiveDate, Timelike};
use hottel_engine::{Column, Notation, Period};
use maud::{Markup, html};

use super::axis::{Axis, extent};
use super::chart::{Cell, Chart};
use super::colours::HOTTER;

/// An hour with less heat, in W/m², is left blank.
const LEAST_HEAT: f64 = 0.5;
/// More days than this are marked by their months.
const MAX_DATED_DAYS: f64 = 70.0;

/// Of a longer run, the first year.
pub(super) fn heat_map(hours: &[Period], notation: &Notation) -> Markup {
    let Some(first) = hours.first().map(|hour| hour.start.date_naive()) else { return html! {} };
    let day_of = |hour: &Period| (hour.start.date_naive() - first).num_days() as f64;
    let year = &hours[..hours.partition_point(|hour| day_of(hour) < 367.0)];
    let days = year.last().map_or(1.0, day_of) + 1.0;

    let steps = year.windows(2).map(|pair| (pair[1].start - pair[0].start).num_minutes());
    let step_hours = steps.min().unwrap_or(60) as f64 / 60.0;
    let unit = notation.unit(Column::USEFUL_W_M2);
    let cell = |hour: &Period| {
        let heat = Column::USEFUL_W_M2.of(&hour.totals).filter(|heat| *heat >= LEAST_HEAT)?;
        let heat = notation.value(Column::USEFUL_W_M2, heat);
        let day = day_of(hour);
        let time = f64::from(hour.start.num_seconds_from_midnight()) / 3600.0;
        // Cells overlap a little, so that no hairlines show between them.
        Some(Cell {
            x: (day, day + 1.0 + days / 2000.0),
            y: (time, time + step_hours + 0.05),
            value: heat,
            tip: format!("{}: {heat:.0} {unit}", hour.start.format("%-d %b %R")),
        })
    };
    let cells: Vec<_> = year.iter().filter_map(cell).collect();
    if cells.is_empty() {
        return html! {};
    }

    let title = if year.len() < hours.len() {
        "Useful heat in each hour of the first year"
    } else {
        "Useful heat in each hour"
    };
    let (_, most) = extent(cells.iter().map(|cell| cell.value));
    let mut chart = Chart::new(title, calendar(first, days), clock());
    chart.heat_map(&HOTTER, &unit, (0.0, most), cells);
    chart.render_wide()
}

fn calendar(first: NaiveDate, days: f64) -> Axis {
    let by_month = days > MAX_DATED_DAYS;
    let format = if by_month { "%b" } else { "%-d %b" };
    let every = (days as u32).div_ceil(6);

    let mut ticks = Vec::new();
    for (index, date) in (0..days as u32).zip(first.iter_days()) {
        let is_tick = if by_month { date.day() == 15 } else { index.is_multiple_of(every) };
        if is_tick {
            ticks.push((f64::from(index) + 0.5, date.format(format).to_string()));
        }
    }
    Axis::new("Blank: no heat", 0.0, days, ticks)
}

fn clock() -> Axis {
    let ticks = [0, 6, 12, 18, 24].map(|hour| (f64::from(hour), format!("{hour:02}:00")));
    Axis::new("Time of day", 0.0, 24.0, ticks.into())
}
