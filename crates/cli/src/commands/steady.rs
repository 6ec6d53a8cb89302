//! `hottel point` and `hottel curve`.

use hottel_engine::{Curve, Notation, Point, Reading, Scenario, Standard};
use hottel_report::words::{self, Grid, fixed};

use super::json;
use crate::arguments::{self, Rating};
use crate::terminal::{harmless, tell_all};
use crate::{Result, layout};

fn figure<'a>(reading: &'a Reading, notation: &Notation) -> layout::Figure<'a> {
    let unit = words::split_unit(reading.key).1;
    let decimals = match unit {
        "W/m²·K" => 3,
        "m²" | "°C" | "K" => 2,
        "W/m²" | "W/m" | "W" | "Pa" => 1,
        _ if reading.key.ends_with("reynolds") => 0,
        _ => 4,
    };
    let (value, unit) = match reading.value.map(|value| notation.convert(value, unit)) {
        Some((value, unit)) if value.abs() >= 1e7 => (format!("{value:.3e}"), unit),
        Some((value, "psi")) => (words::number(value), "psi"),
        Some((value, unit)) => (fixed(value, decimals), unit),
        None => (words::NOTHING.into(), ""),
    };
    layout::Figure { label: reading.label, value, unit: unit.into() }
}

pub(super) fn point(arguments: &arguments::Point) -> Result<String> {
    let scenario =
        arguments.shown.apply(arguments.common.apply(Scenario::load(&arguments.scenario)?)?)?;
    let point = scenario.point()?;
    tell_all(&point.diagnostics);
    if arguments.common.json { json(&point) } else { Ok(describe(&point, &scenario.notation())) }
}

fn describe(point: &Point, notation: &Notation) -> String {
    let mut parts = vec![layout::heading(&point.name, "")];

    // Laid out together, so that the values line up across sections.
    let figures: Vec<_> = point.readings.iter().map(|reading| figure(reading, notation)).collect();
    let figures = layout::figures(&figures);
    let mut lines = figures.split_inclusive('\n');
    for section in point.readings.chunk_by(|a, b| a.section == b.section) {
        let own: String = lines.by_ref().take(section.len()).collect();
        parts.push(layout::heading(section[0].section, "") + &own);
    }

    if !point.plate_profile.is_empty() {
        let table = profile(&point.plate_profile, "From the tube, mm", 1000.0, notation);
        parts.push(layout::heading("Across the plate", "") + &table);
    }
    if !point.fluid_profile.is_empty() {
        let table = profile(&point.fluid_profile, "Of one module, %", 100.0, notation);
        parts.push(layout::heading("Along the flow", "") + &table);
    }
    parts.join("\n")
}

/// A row of places, which `scale` brings to the unit of their `label`, over a row of temperatures.
fn profile(points: &[(f64, f64)], label: &str, scale: f64, notation: &Notation) -> String {
    let mut places = vec![format!("  {label}")];
    let mut temperatures = vec![format!("  Temperature, {}", notation.convert(0.0, "°C").1)];
    for &(place, temperature) in points {
        places.push(fixed(scale * place, 1));
        temperatures.push(fixed(notation.convert(temperature, "°C").0, 2));
    }

    let mut grid = Grid::under(vec![("", ""); places.len()]);
    grid.rows = vec![places, temperatures];
    layout::table(&grid, 1)
}

pub(super) fn curve(arguments: &arguments::Curve) -> Result<String> {
    let curve = arguments.common.apply(Scenario::load(&arguments.scenario)?)?.curve()?;
    tell_all(&curve.diagnostics);
    if arguments.common.json {
        return json(&curve);
    }
    let (chosen, other) = match arguments.rating {
        Rating::Iso9806 => (Standard::Iso9806, Standard::Ashrae93),
        Rating::Ashrae93 => (Standard::Ashrae93, Standard::Iso9806),
    };
    // All but the chosen rating is comment, so the whole output can be pasted into a scenario.
    let commented = |text: &str| {
        console::strip_ansi_codes(text)
            .lines()
            .map(|line| format!("# {line}").trim_end().to_owned() + "\n")
            .collect::<String>()
    };
    let alternative =
        curve.collector_table(other).replacen("[collector]", "Under the other standard:", 1);
    Ok([commented(&points(&curve)), curve.collector_table(chosen), commented(&alternative)]
        .join("\n"))
}

fn points(curve: &Curve) -> String {
    let mut grid = Grid::under([
        ("Inlet − air", "K"),
        ("Mean − air", "K"),
        ("Useful", "W/m²"),
        ("Efficiency", "%"),
    ]);
    for point in &curve.points {
        grid.rows.push(vec![
            fixed(point.inlet_excess_k, 0),
            fixed(point.mean_excess_k, 1),
            fixed(point.useful_w_m2, 0),
            fixed(100.0 * point.efficiency, 1),
        ]);
    }
    let light = curve.points.first().map_or(0.0, |point| point.incident_w_m2);
    let wind = curve.wind_m_s.map(|speed| format!(", wind {speed} m/s")).unwrap_or_default();
    let conditions = format!(
        "One module under {light} W/m², air {} °C{wind}, flow {} kg/s",
        curve.ambient_c,
        words::number(curve.flow_kg_s)
    );
    format!("{}\n{conditions}\n\n{}", harmless(&curve.name), layout::table(&grid, 0))
}
