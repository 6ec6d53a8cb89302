//! Results as people read them, the same on a terminal and on a page.

mod designs;
mod grids;
mod system;

use chrono::{DateTime, FixedOffset};
use hottel_engine::weather::Weather;
use hottel_engine::{Column, Notation, Run, Summary, Table, Totals};

pub(crate) use self::designs::Names;
pub use self::grids::{Grid, best_designs, overview, side_by_side, telling_columns, verdict};
pub(crate) use self::grids::{best_by, has_column, is_meaningful, is_pool, is_tie};

pub(crate) use self::system::System;
pub use self::system::equipment;

/// Stands for a figure that does not exist.
pub const NOTHING: &str = "–";

/// A number to so many decimals, with its thousands apart.
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let is_negative = value < 0.0 && digits.bytes().any(|digit| (b'1'..=b'9').contains(&digit));
    format!("{}{}{fraction}", if is_negative { "-" } else { "" }, groups.join(","))
}

/// A number to about four significant digits.
pub fn number(value: f64) -> String {
    fixed(
        value,
        [1000.0, 100.0, 10.0, 1.0]
            .iter()
            .position(|&size| value.abs() >= size)
            .unwrap_or(if value == 0.0 { 0 } else { 4 }),
    )
}

/// A value in one of Hottel's own units as people say it: to about three digits, with its unit.
pub fn measure(value: f64, unit: &str, notation: &Notation) -> String {
    let (value, unit) = notation.convert(value, unit);
    format!("{} {unit}", significant(value, 3))
}

/// A number to so many digits, or whole if it has more, without the zeros that end its fraction.
pub(crate) fn significant(value: f64, digits: u8) -> String {
    let decimals = f64::from(digits) - 1.0 - value.abs().log10().floor();
    let number = fixed(value, decimals.clamp(0.0, 12.0) as usize);
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        number
    }
}

/// A column's value, without its unit. A share is in per cent.
pub fn value(column: &Column, value: Option<f64>) -> String {
    shown(column, value, &Notation::default())
}

/// A column's value with its unit, in a notation.
pub fn quantity(column: &Column, value: Option<f64>, notation: &Notation) -> String {
    format!("{} {}", shown(column, value, notation), notation.unit(column)).trim_end().to_owned()
}

/// A column's value in a notation, without its unit.
pub fn shown(column: &Column, value: Option<f64>, notation: &Notation) -> String {
    value.map(|value| notation.value(column, value)).map_or(NOTHING.into(), |value| {
        match column.unit() {
            "per kWh" => fixed(value, if value.abs() < 10.0 { 3 } else { 1 }),
            "%" | "°C" | "years" => fixed(value, 1),
            "W/m²" if column.name().contains("rmse") => fixed(value, 1),
            "Pa" if notation.unit(column) == "psi" => number(value),
            "W/m²" | "Pa" | "" => fixed(value, 0),
            "kg/s" => number(value),
            _ if value == 0.0
                || value.abs() >= 1000.0
                || matches!(column.unit(), "h" | "days") && value.fract() == 0.0 =>
            {
                fixed(value, 0)
            }
            _ => fixed(value, if value.abs() >= 100.0 { 1 } else { 2 }),
        }
    })
}

/// The name of a period. A nominal year or date is left out.
pub fn period_name(start: DateTime<FixedOffset>, table: Table, weather: &Weather) -> String {
    let is_one_day = weather.covered_seconds() <= 86_400;
    let format = match table {
        Table::Yearly => "%Y",
        Table::Monthly if weather.is_typical() => "%b",
        Table::Monthly => "%b %Y",
        Table::Daily => "%-d %b",
        _ if is_one_day || !weather.is_dated() => "%R",
        _ => "%-d %b %R",
    };
    start.format(format).to_string()
}

/// What a row of a table is, such as `month`.
pub(crate) fn period_word(table: Table) -> &'static str {
    match table {
        Table::Yearly => "year",
        Table::Monthly => "month",
        Table::Daily => "day",
        _ => "hour",
    }
}

/// What the figures of [`Summary::headline`] are for, unless that is the whole run.
pub fn headline_period(summary: &Summary) -> Option<String> {
    Some(format!("In a year, as the mean of {} whole years", summary.totals.get("whole_years")?))
}

/// What a study's figures are for, as the end of a sentence. One year goes without saying.
pub fn study_period(summary: &Summary) -> String {
    match summary.headline_period().as_str() {
        "1 year" => String::new(),
        period => format!(" in {period}"),
    }
}

/// The ending of a key, and the unit that it stands for. A longer ending comes before its own tail.
#[rustfmt::skip]
const ENDINGS: &[(&str, &str)] = &[
    ("_per_kwh", "per kWh"), ("_kg_kwh", "kg/kWh"), ("_per_m2", "per m²"), ("_per_m3", "per m³"), ("_per_m", "per m"),
    ("_w_m2k2", "W/m²·K²"), ("_w_m2k4", "W/m²·K⁴"), ("_w_m2k", "W/m²·K"), ("_w_m2", "W/m²"), ("_w_mk", "W/m·K"), ("_w_m", "W/m"), ("_w_k", "W/K"),
    ("_j_m2k", "J/m²·K"), ("_j_m3k", "J/m³·K"), ("_j_kgk", "J/kg·K"), ("_kg_s_m2", "kg/s·m²"), ("_kg_s", "kg/s"), ("_kg_m3", "kg/m³"),
    ("_l_min_m2", "L/min·m²"), ("_l_min", "L/min"), ("_s_m", "s/m"), ("_m_s", "m/s"), ("_pa_s", "Pa·s"),
    ("_m2", "m²"), ("_m3", "m³"), ("_m", "m"), ("_kw", "kW"), ("_w", "W"), ("_pa", "Pa"), ("_c", "°C"), ("_k", "K"),
    ("_deg", "°"), ("_pct", "%"), ("_kg", "kg"), ("_years", "years"), ("_min", "min"), ("_h", "h"),
];

/// A key or a JSON field without its unit, and that unit.
pub fn split_unit(key: &str) -> (&str, &'static str) {
    ENDINGS
        .iter()
        .find_map(|&(ending, unit)| Some((key.strip_suffix(ending)?, unit)))
        .unwrap_or((key, ""))
}

/// A text with a capital first.
pub(crate) fn capitalised(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}

/// A column's label among these results. Beside a measurement, what is simulated is a prediction.
pub fn label(column: &Column, totals: &Totals) -> &'static str {
    match column.name() {
        _ if totals.get("measured_kwh").is_none() => column.label(),
        "useful_kwh" => "Predicted heat",
        "useful_kwh_m2" => "Predicted heat per area",
        "useful_w_m2" => "Predicted",
        "outlet_c" => "Predicted outlet",
        "efficiency" => "Predicted efficiency",
        _ => column.label(),
    }
}

/// A column's label with its unit.
pub fn labelled(column: &Column) -> String {
    with_unit(column.label(), &Notation::default().unit(column))
}

pub(crate) fn with_unit(label: &str, unit: &str) -> String {
    if unit.is_empty() { label.to_owned() } else { format!("{label}, {unit}") }
}

/// The site as far as it is known, such as `Greensboro, NC (36.10° N, 79.95° W)`.
pub fn site(weather: &Weather) -> Option<String> {
    let angle = |degrees: f64, positive, negative| {
        format!("{:.2}° {}", degrees.abs(), if degrees < 0.0 { negative } else { positive })
    };
    let position = weather.location().map(|site| {
        let latitude = angle(site.latitude_deg, 'N', 'S');
        if site.is_latitude_only {
            latitude
        } else {
            format!("{latitude}, {}", angle(site.longitude_deg, 'E', 'W'))
        }
    });
    match (weather.origin().site_name.clone(), position) {
        (Some(name), Some(position)) => Some(format!("{name} ({position})")),
        (name, position) => name.or(position),
    }
}

/// The days that weather covers, as far as they are real.
pub fn dates(weather: &Weather) -> String {
    let (first, last) =
        (weather.local(weather.span().start), weather.local(weather.span().end - 1));
    let (format, ending) =
        if weather.is_typical() { ("%-d %b", " of a typical year") } else { ("%-d %b %Y", "") };
    match (weather.is_dated(), first.date_naive() == last.date_naive()) {
        (false, _) => "no dates".into(),
        (true, true) if weather.origin().synthesis.is_some() => first.format(format).to_string(),
        _ if weather.is_typical() && weather.whole_years().is_some() => "typical".into(),
        (true, true) => format!("{}{ending}", first.format(format)),
        (true, false) => format!("{} to {}{ending}", first.format(format), last.format(format)),
    }
}

/// A step's length, such as `1 h` or `5 min`.
pub fn step(weather: &Weather) -> String {
    match weather.step_seconds() {
        seconds if seconds % 3600 == 0 => format!("{} h", seconds / 3600),
        seconds if seconds % 60 == 0 => format!("{} min", seconds / 60),
        seconds => format!("{seconds} s"),
    }
}

/// Site, period and step in one line.
pub fn setting(run: &Run) -> String {
    let (weather, summary) = (run.weather(), run.summary());
    let parts = [
        format!("{} ({})", summary.period, dates(weather)),
        match weather.origin().synthesis {
            Some(made) => format!("synthetic hours from {}", made.words()),
            None => format!("steps of {}", step(weather)),
        },
        format!("{} area", summary.area_basis),
    ];
    site(weather).into_iter().chain(parts).collect::<Vec<_>>().join(" · ")
}

/// The setting of some runs, if they all have the same.
pub fn common_setting(runs: &[Run]) -> String {
    let mut settings: Vec<String> = runs.iter().map(setting).collect();
    settings.dedup();
    if settings.len() == 1 {
        settings.concat()
    } else {
        "The sites, periods or area bases differ".into()
    }
}
