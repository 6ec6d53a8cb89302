//! `hottel weather`.

use std::path::Path;
use std::sync::Arc;

use chrono::Datelike;
use hottel_engine::weather::{ClockTest, Quantity, Stamps, Weather};
use hottel_engine::{Diagnostic, Scenario, Table};
use hottel_report::words::{self, Grid, fixed};
use serde_json::{Map, Value, json};

use super::with_output;
use crate::download::{Downloaded, download};
use crate::progress::with_progress;
use crate::terminal::{harmless, output_width, wrap};
use crate::{Result, arguments, layout, targets};

/// A column of the monthly table.
struct Monthly {
    quantity: Quantity,
    heading: &'static str,
    unit: &'static str,
    json_key: &'static str,
}

/// What has this unit is summed, and the rest averaged.
const LIGHT: &str = "kWh/m²";

const MONTHLY: [Monthly; 6] = [
    Monthly { quantity: Quantity::Ghi, heading: "GHI", unit: LIGHT, json_key: "ghi_kwh_m2" },
    Monthly { quantity: Quantity::Dni, heading: "DNI", unit: LIGHT, json_key: "dni_kwh_m2" },
    Monthly { quantity: Quantity::Dhi, heading: "DHI", unit: LIGHT, json_key: "dhi_kwh_m2" },
    Monthly {
        quantity: Quantity::Incident,
        heading: "On the plane",
        unit: LIGHT,
        json_key: "incident_kwh_m2",
    },
    Monthly { quantity: Quantity::Ambient, heading: "Air", unit: "°C", json_key: "ambient_c" },
    Monthly { quantity: Quantity::Wind, heading: "Wind", unit: "m/s", json_key: "wind_m_s" },
];

const NO_SITE: &str = "the file has no site, so its clock is unchecked; \
    a run needs `site.latitude_deg`, `site.longitude_deg` and `weather.timezone`";

type Steps = std::ops::Range<usize>;

pub(super) fn weather(arguments: &arguments::Weather) -> Result<String> {
    arguments.out.iter().try_for_each(|path| targets::check_plain_weather(path))?;
    let weather = match arguments.download.at {
        Some(place) => Arc::new(fetch(place, arguments)?),
        None => read(arguments)?,
    };
    if arguments.common.json {
        super::json(&weather_json(&weather))
    } else {
        Ok(describe(&weather))
    }
}

fn fetch(place: (f64, f64), arguments: &arguments::Weather) -> Result<Weather> {
    let (Some(path), true) = (&arguments.out, arguments.common.settings.is_empty()) else {
        return Err(Diagnostic::bad_input(
            "a download is saved as it comes",
            "name its file with `--out site.csv`, and leave out `--set`",
        ));
    };
    let Downloaded { bytes, weather } =
        download(place, &arguments.download, &path.to_string_lossy())?;
    with_output(Vec::new(), |output| output.write(path, &bytes))?;
    Ok(weather)
}

fn read(arguments: &arguments::Weather) -> Result<Arc<Weather>> {
    let (scenario, files) = match &arguments.files[..] {
        [file, others @ ..] if file.to_lowercase().ends_with(".toml") => {
            (Scenario::load(file)?, others)
        }
        files => (Scenario::parse("")?, files),
    };
    let mut scenario = arguments.common.apply(scenario)?;
    scenario.set_weather(files)?;
    let weather = with_progress("reading", None, |_| scenario.weather())?;
    if let Some(path) = &arguments.out {
        with_output(scenario.inputs(), |output| output.write(path, &plain_table(&weather, path)?))?;
    }
    Ok(weather)
}

fn plain_table(weather: &Weather, path: &Path) -> Result<Vec<u8>> {
    let mut table = Vec::new();
    weather.write_plain(&mut table).map_err(|error| {
        Diagnostic::failure(format!("cannot write {}: {error}", path.display()), "try again")
    })?;
    Ok(table)
}

/// The steps of each month.
fn months(weather: &Weather) -> impl Iterator<Item = Steps> {
    let month = |start: &i64| (weather.local(*start).year(), weather.local(*start).month());
    weather
        .starts()
        .chunk_by(move |a, b| month(a) == month(b))
        .scan(0, |next, steps| Some(std::mem::replace(next, *next + steps.len())..*next))
}

/// The columns of the monthly table that this weather has.
fn monthly_columns(weather: &Weather) -> impl Iterator<Item = &'static Monthly> {
    MONTHLY.iter().filter(|column| weather.column(column.quantity).is_some())
}

impl Monthly {
    /// `None` if none of the steps has a value.
    fn total(&self, weather: &Weather, steps: &Steps) -> Option<f64> {
        let values = weather.column(self.quantity)?[steps.clone()].iter();
        let known = values.filter(|value| !value.is_nan());
        let count = known.clone().count();
        let sum: f64 = known.sum();

        if count == 0 {
            None
        } else if self.unit == LIGHT {
            Some(sum * weather.step_seconds() as f64 / 3.6e6)
        } else {
            Some(sum / count as f64)
        }
    }
}

fn findings(weather: &Weather, are_warnings: bool) -> Vec<&str> {
    let mut texts: Vec<_> = weather
        .origin()
        .findings
        .iter()
        .filter(|finding| finding.is_warning == are_warnings)
        .map(|finding| finding.text.as_str())
        .collect();
    if !are_warnings && weather.location().is_none() && weather.column(Quantity::Incident).is_none()
    {
        texts.push(NO_SITE);
    }
    texts
}

/// Its name in JSON, and in words.
fn clock_test(test: ClockTest) -> (&'static str, &'static str) {
    match test {
        ClockTest::Closure => ("closure", "the closure of its three parts"),
        _ => ("symmetry", "the symmetry of its clearest days"),
    }
}

fn describe(weather: &Weather) -> String {
    let origin = weather.origin();

    let mut columns = Grid::under([("Quantity", ""), ("Column", ""), ("Unit", "")]);
    for source in &origin.sources {
        let quantity = source.quantity.key();
        columns.rows.push(vec![quantity.into(), source.column.clone(), source.unit.into()]);
    }

    let notes = findings(weather, false).into_iter().map(|text| line("Note", text));
    let warnings = findings(weather, true).into_iter().map(|text| line("Warning", text));
    let found: String = notes.chain(warnings).collect();

    [
        layout::heading(&origin.file, "") + &facts(weather),
        layout::table(&columns, 3),
        layout::table(&monthly_grid(weather), 1),
        if found.is_empty() { "Nothing looks wrong.\n".into() } else { found },
    ]
    .join("\n")
}

fn line(label: &str, text: &str) -> String {
    wrap(&format!("{label:8}{}", harmless(text)), output_width(), "        ") + "\n"
}

/// What was understood of the file, a line to each fact.
fn facts(weather: &Weather) -> String {
    let origin = weather.origin();
    let steps = fixed(weather.starts().len() as f64, 0);

    let mut text = line("Format", origin.format);
    text += &line("Site", &site(weather));
    text += &line("Period", &format!("{}, {steps} steps", words::dates(weather)));
    text += &line("Step", &words::step(weather));
    text += &stamps_line(weather);
    if let Some(clock) = origin.clock {
        let shift = match clock.minutes {
            0.0 => "with no shift".to_owned(),
            later if later > 0.0 => format!("{later} min later"),
            earlier => format!("{} min earlier", earlier.abs()),
        };
        let (_, test) = clock_test(clock.test);
        text += &line("Clock", &format!("the light fits the sun best {shift}, by {test}"));
    }
    if let Some((tilt, azimuth)) = origin.plane {
        text += &line("Plane", &format!("tilt {tilt}°, azimuth {azimuth}°"));
    }
    text
}

fn site(weather: &Weather) -> String {
    let Some(mut site) = words::site(weather) else { return "not given".into() };
    if let Some(metres) = weather.location().and_then(|site| site.elevation_m) {
        site += &format!(", {metres:.0} m");
    }
    format!("{site}, standard time {}", weather.local(weather.starts()[0]).offset())
}

fn stamps_line(weather: &Weather) -> String {
    let origin = weather.origin();
    let meaning = match origin.stamps {
        Stamps::Start => "the start of each step",
        Stamps::End => "the end of each step",
        Stamps::Centre => "the middle of each step",
        _ => "the instant of each sample",
    };
    let is_placed = weather.location().is_some();
    let zone = origin.zone.map_or(", each with its own offset".into(), |zone| {
        match zone.to_string().as_str() {
            "UTC" if !is_placed => String::new(),
            "solar" => ", in true solar time".into(),
            name => format!(", in {name}"),
        }
    });

    match origin.synthesis {
        Some(made) => line("Hours", &format!("synthetic, from {}{zone}", made.words())),
        None => line("Stamps", &format!("{meaning}{zone}")),
    }
}

fn monthly_grid(weather: &Weather) -> Grid {
    let heads = monthly_columns(weather).map(|column| (column.heading, column.unit));
    let mut grid = Grid::under([("Month", "")].into_iter().chain(heads));
    let row = |name: String, steps: Steps| {
        let totals = monthly_columns(weather).map(|column| column.total(weather, &steps));
        let cells =
            totals.map(|total| total.map_or(words::NOTHING.into(), |total| fixed(total, 1)));
        [name].into_iter().chain(cells).collect()
    };

    if weather.is_dated() {
        for steps in months(weather) {
            let start = weather.local(weather.starts()[steps.start]);
            grid.rows.push(row(words::period_name(start, Table::Monthly, weather), steps));
        }
    }
    grid.rows.push(row("All".into(), 0..weather.starts().len()));
    grid
}

/// What `hottel weather --json` prints.
pub fn weather_json(weather: &Weather) -> Value {
    let origin = weather.origin();
    let site = weather.location();
    let starts = weather.starts();

    let with_totals = |mut object: Value, steps: Steps| {
        for column in monthly_columns(weather) {
            object[column.json_key] = json!(column.total(weather, &steps));
        }
        object
    };
    let columns: Map<_, _> = origin
        .sources
        .iter()
        .map(|source| {
            (source.quantity.key().into(), json!({ "name": source.column, "unit": source.unit }))
        })
        .collect();
    let month = |steps: Steps| {
        let name = weather.local(starts[steps.start]).format("%Y-%m").to_string();
        with_totals(json!({ "month": name }), steps)
    };
    let monthly: Vec<_> = months(weather).map(month).collect();

    let object = json!({
        "file": origin.file,
        "format": origin.format,
        "site_name": origin.site_name,
        "latitude_deg": site.map(|site| site.latitude_deg),
        "longitude_deg": site.filter(|site| !site.is_latitude_only).map(|site| site.longitude_deg),
        "elevation_m": site.and_then(|site| site.elevation_m),
        "start": weather.local(weather.span().start).to_rfc3339(),
        "end": weather.local(weather.span().end).to_rfc3339(),
        "steps": starts.len(),
        "step_s": weather.step_seconds(),
        "stamps": origin.stamps,
        "timezone": origin.zone,
        "clock_offset_min": origin.clock.map(|clock| clock.minutes),
        "clock_test": origin.clock.map(|clock| clock_test(clock.test).0),
        "coverage": weather.coverage(),
        "columns": columns,
        "monthly": monthly,
        "warnings": findings(weather, true),
        "notes": findings(weather, false),
        "synthetic_from": origin.synthesis.map(|made| made.words()),
    });
    with_totals(object, 0..starts.len())
}
