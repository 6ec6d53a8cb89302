//! The charts of a measured plant beside its prediction.

use hottel_engine::{Period, Run, Table};
use maud::{Markup, html};

use super::chart::{Axis, BLUE, Chart, GREY, INK, PURPLE, RED, extent, thinned};
use super::series::Series;
use crate::words::{self, number};

/// `overview` has a slot for each `period`, such as "month", and `day` is named by the end of a title.
pub(super) fn charts(
    run: &Run,
    hours: &[Period],
    (overview, period): (&Series, &str),
    (day, day_name): (&Series, &str),
) -> Markup {
    html! {
        (overview.lines(&format!("Measured over predicted heat, by {period}"), &[("measured_ratio", INK)]))
        (overview.columns(&format!("Predicted and measured heat by {period}"), &[("useful_kwh", RED), ("measured_kwh", BLUE)]))
        (against_measurement(run, hours))
        (day.lines(&format!("Predicted and measured power{day_name}"), &[("useful_w_m2", RED), ("measured_w_m2", BLUE)]))
        (day.lines(&format!("Predicted and measured outlet{day_name}"), &[("inlet_c", PURPLE), ("outlet_c", RED), ("measured_outlet_c", BLUE)]))
    }
}

fn against_measurement(run: &Run, hours: &[Period]) -> Markup {
    let shown = |kwh| run.summary().notation.convert(kwh, "kWh");
    let unit = shown(0.0).1;
    let dot = |hour: &Period| {
        let [measured, predicted] =
            [hour.totals.get("measured_kwh")?, hour.totals.useful_kwh()].map(|kwh| shown(kwh).0);
        let tip = format!(
            "{}: measured {}, predicted {} {unit}",
            words::period_name(hour.start, Table::Hourly, run.weather()),
            number(measured),
            number(predicted)
        );
        (hour.totals.get("operating_hours")? > 0.0).then_some((measured, predicted, tip))
    };
    let dots = thinned(hours.iter().filter_map(dot).collect());
    let (low, high) = extent(dots.iter().flat_map(|dot| [dot.0.max(0.0), dot.1.max(0.0), 0.0]));
    let mut chart = Chart::new(
        "Predicted against measured, hour by hour",
        Axis::around(format!("Measured, {unit}"), [low, high]),
        Axis::around(format!("Predicted, {unit}"), [low, high]),
    );
    chart.line(GREY, &[low, high].map(|end| Some((end, end, "Perfect agreement".to_owned()))));
    chart.dots(BLUE, if dots.len() > 48 { "cloud" } else { "" }, &dots);
    chart.key(GREY, "Perfect agreement");
    chart.render(false)
}
