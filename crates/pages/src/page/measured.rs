//! The charts of a measured plant beside its prediction.

use hottel_engine::{Column, Period, Run, Table};
use maud::{Markup, html};

use super::axis::{Axis, extent};
use super::chart::{Chart, Dot, thinned};
use super::colours::{BLUE, GREY, INK, ORANGE, PURPLE, RED};
use super::series::Series;
use crate::words::{self, number};

pub(super) fn whole_run(run: &Run, overview: &Series, hours: &[Period]) -> Markup {
    let ratio = [(Column::MEASURED_RATIO, INK)];
    let heat = [(Column::USEFUL_KWH, RED), (Column::MEASURED_KWH, BLUE)];
    html! {
        (overview.lines(&overview.by_period("Measured over predicted heat,"), &ratio))
        (overview.columns(&overview.by_period("Predicted and measured heat"), &heat))
        (against_measurement(run, hours))
    }
}

/// `which` names the day, as the end of a title.
pub(super) fn one_day(hours: &Series, which: &str) -> Markup {
    // In an outage nothing flows and so nothing is predicted; only the light shows the loss.
    let power = [
        (Column::INCIDENT_W_M2, ORANGE),
        (Column::USEFUL_W_M2, RED),
        (Column::MEASURED_W_M2, BLUE),
    ];
    let ends =
        [(Column::INLET_C, PURPLE), (Column::OUTLET_C, RED), (Column::MEASURED_OUTLET_C, BLUE)];
    html! {
        (hours.lines(&format!("Predicted and measured power{which}"), &power))
        (hours.lines(&format!("Predicted and measured outlet{which}"), &ends))
    }
}

fn against_measurement(run: &Run, hours: &[Period]) -> Markup {
    let notation = &run.summary().notation;
    let unit = notation.unit(Column::USEFUL_KWH);
    let shown = |kwh| notation.value(Column::USEFUL_KWH, kwh);

    let dot = |hour: &Period| {
        let measured = shown(Column::MEASURED_KWH.of(&hour.totals)?);
        let predicted = shown(hour.totals.useful_kwh());
        let tip = format!(
            "{}: measured {}, predicted {} {unit}",
            words::period_name(hour.start, Table::Hourly, run.weather()),
            number(measured),
            number(predicted)
        );
        let has_run = Column::OPERATING_HOURS.of(&hour.totals)? > 0.0;
        has_run.then_some(Dot { x: measured, y: predicted, tip })
    };
    let dots = thinned(hours.iter().filter_map(dot).collect());

    let (low, high) = extent(dots.iter().flat_map(|dot| [dot.x.max(0.0), dot.y.max(0.0), 0.0]));
    let mut chart = Chart::new(
        "Predicted against measured, hour by hour",
        Axis::around(format!("Measured, {unit}"), [low, high]),
        Axis::around(format!("Predicted, {unit}"), [low, high]),
    );
    let agreement = "Perfect agreement";
    chart.line(GREY, &[low, high].map(|end| Some(Dot { x: end, y: end, tip: agreement.into() })));
    chart.scatter(BLUE, &dots);
    chart.key(GREY, agreement);
    chart.render()
}
