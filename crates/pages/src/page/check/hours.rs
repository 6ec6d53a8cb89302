//! A typical day and the worst one, hour by hour and to one scale.

use chrono::Timelike;
use hottel_engine::{CheckedDay, CheckedHour, Notation, PowerCheck};
use maud::{Markup, html};

use crate::page::axis::Axis;
use crate::page::chart::{Chart, Dot};
use crate::page::colours::{BLUE, INK, PALE_RED};
use crate::page::plant::{DayHeat, telling_days};
use crate::words::plant::{date, heat};
use crate::words::{capitalised, measure};

/// The share of an hour that its bar fills.
const BAR_WIDTH: f64 = 0.8;

pub(super) fn two_days(check: &PowerCheck) -> Markup {
    let heat_of = |day: &CheckedDay| DayHeat {
        date: day.date,
        measured_kwh: day.measured_kwh,
        expected_kwh: day.expected_kwh,
        has_outage: day.outage_kwh > 0.0,
    };
    let days: Vec<_> = check.days.iter().map(heat_of).collect();
    let chosen: Vec<_> = telling_days(&days)
        .into_iter()
        .filter_map(|(name, date)| Some((name, check.days.iter().find(|day| day.date == date)?)))
        .collect();

    let notation = &check.notation;
    let hours = chosen.iter().flat_map(|(_, day)| &day.hours);
    let powers = hours.flat_map(|hour| [hour.measured_kw, hour.expected_kw]);
    let scale = Axis::from_zero(
        notation.convert(0.0, "kW").1,
        powers.map(|kw| notation.convert(kw, "kW").0),
    );
    html! {
        @if !chosen.is_empty() {
            h2 { "Hour by hour" }
            @if chosen.len() > 1 {
                p.prose { "The worst day is the one on which the most heat was missing." }
            }
            section.charts {
                @for (name, day) in &chosen { (one_day(name, day, scale.clone(), notation)) }
            }
        }
    }
}

fn one_day(name: &str, day: &CheckedDay, scale: Axis, notation: &Notation) -> Markup {
    let title = format!(
        "{}, {}: {} of {}",
        capitalised(name),
        date(day.date),
        heat(day.measured_kwh, notation),
        heat(day.expected_kwh, notation)
    );
    let ticks = (0..=24).step_by(6).map(|hour: u8| (f64::from(hour), format!("{hour:02}:00")));
    let mut chart = Chart::new(title, Axis::new("", 0.0, 24.0, ticks.collect()), scale);

    let shown = |kw: f64| notation.convert(kw, "kW").0;
    let tip = |hour: &CheckedHour| {
        format!(
            "From {}: measured {}, by the datasheet {}",
            hour.start.format("%R"),
            measure(hour.measured_kw, "kW", notation),
            measure(hour.expected_kw, "kW", notation)
        )
    };

    let mut expected = vec![None; 24];
    for hour in &day.hours {
        let middle = f64::from(hour.start.hour()) + 0.5;
        let sides = (middle - BAR_WIDTH / 2.0, middle + BAR_WIDTH / 2.0);
        if hour.is_outage {
            chart.rectangle(PALE_RED, sides, (0.0, shown(hour.expected_kw)), &tip(hour));
        }
        chart.rectangle(BLUE, sides, (0.0, shown(hour.measured_kw)), &tip(hour));
        expected[hour.start.hour() as usize] =
            Some(Dot { x: middle, y: shown(hour.expected_kw), tip: tip(hour) });
    }
    chart.line(INK, &expected);

    chart.key(BLUE, "Measured");
    chart.key(INK, "By the datasheet");
    if day.hours.iter().any(|hour| hour.is_outage) {
        chart.key(PALE_RED, "Lost in an outage");
    }
    chart.render()
}
