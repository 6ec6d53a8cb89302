//! The collectors' steady efficiency curve, and the hours of the run around it.

use hottel_engine::{Column, CurvePoint, Notation, Period, Run, Table};
use maud::Markup;

use super::axis::Axis;
use super::chart::{Chart, Dot, thinned};
use super::colours::{BLUE, INK};
use crate::words;

/// In W/m².
const CURVE_IRRADIANCE: f64 = 800.0;
/// An hour is shown if it has more light than this, in W/m², and runs for more than this share.
const LEAST_IRRADIANCE: f64 = 150.0;
const LEAST_RUNNING: f64 = 0.9;
/// Of the reduced temperature: the fluid's excess over the air, divided by the light.
const REDUCED_UNIT: &str = "m²·K/W";

pub(super) fn efficiency_curve(run: &Run, hours: &[Period]) -> Markup {
    let notation = &run.summary().notation;
    let dots = thinned(hours.iter().filter_map(|hour| running_dot(run, hour)).collect());
    let points = run.efficiency_curve(CURVE_IRRADIANCE);
    let curve: Vec<_> = points.iter().map(|point| Some(steady_dot(point, notation))).collect();

    let all = || dots.iter().chain(curve.iter().flatten());
    let unit = notation.convert(0.0, REDUCED_UNIT).1;
    let x_label = format!("(mean fluid − air) / incident light, {unit}");
    let x = Axis::from_zero(x_label, all().map(|dot| dot.x));
    let y = Axis::from_zero("%", all().map(|dot| dot.y));

    let mut chart = Chart::new("Efficiency curve", x, y);
    chart.scatter(BLUE, &dots);
    chart.line(INK, &curve);
    chart.key(INK, &format!("Steady, {} head-on", rounded(CURVE_IRRADIANCE, "W/m²", notation)));
    chart.key(BLUE, "Running hours");
    chart.render()
}

fn steady_dot(point: &CurvePoint, notation: &Notation) -> Dot {
    let excess = point.mean_excess_k;
    let percent = 100.0 * point.efficiency;
    Dot {
        x: notation.convert(excess / CURVE_IRRADIANCE, REDUCED_UNIT).0,
        y: percent,
        tip: format!("{} above the air: {percent:.1} %", rounded(excess, "K", notation)),
    }
}

fn running_dot(run: &Run, hour: &Period) -> Option<Dot> {
    let notation = &run.summary().notation;
    let totals = &hour.totals;
    let light = Column::INCIDENT_W_M2.of(totals)?;
    let efficiency = Column::EFFICIENCY.of(totals)?;
    let is_telling = light > LEAST_IRRADIANCE
        && Column::OPERATING_HOURS.of(totals)? > LEAST_RUNNING
        && (0.0..1.2).contains(&efficiency);
    if !is_telling {
        return None;
    }

    let excess = Column::MEAN_FLUID_C.of(totals)? - Column::AMBIENT_C.of(totals)?;
    let percent = 100.0 * efficiency;
    let time = words::period_name(hour.start, Table::Hourly, run.weather());
    Some(Dot {
        x: notation.convert(excess / light, REDUCED_UNIT).0,
        y: percent,
        tip: format!("{time}: {percent:.1} % at {}", rounded(light, "W/m²", notation)),
    })
}

fn rounded(value: f64, unit: &str, notation: &Notation) -> String {
    let (value, unit) = notation.convert(value, unit);
    format!("{value:.0} {unit}")
}
