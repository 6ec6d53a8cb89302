//! Results as people read them, the same on a terminal and on a page.

use chrono::{DateTime, FixedOffset, TimeDelta};
use hottel_engine::weather::Weather;
use hottel_engine::{Column, Ranking, Run, Summary, Sweep, Table, Totals};

use crate::frame::summary_columns;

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

/// A column's value, without its unit. A share is in per cent.
pub fn value(column: &Column, value: Option<f64>) -> String {
    value.map_or(NOTHING.into(), |value| match column.unit() {
        "%" => fixed(100.0 * value, 1),
        "°C" | "years" => fixed(value, 1),
        "W/m²" if column.name().contains("rmse") => fixed(value, 1),
        "W/m²" | "Pa" | "" => fixed(value, 0),
        "kg/s" => number(value),
        _ if value == 0.0
            || value.abs() >= 1000.0
            || column.unit() == "h" && value.fract() == 0.0 =>
        {
            fixed(value, 0)
        }
        _ => fixed(value, if value.abs() >= 100.0 { 1 } else { 2 }),
    })
}

/// A row for each period and a cell for each column, as text.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Grid {
    /// Each column's heading and unit.
    pub heads: Vec<(String, String)>,
    /// The first cell of a row names it.
    pub rows: Vec<Vec<String>>,
}

impl Grid {
    /// An empty grid under these headings and units.
    pub fn under<A: Into<String>, B: Into<String>>(
        heads: impl IntoIterator<Item = (A, B)>,
    ) -> Self {
        Self {
            heads: heads.into_iter().map(|(label, unit)| (label.into(), unit.into())).collect(),
            rows: Vec::new(),
        }
    }

    fn add_heads(&mut self, columns: &[&Column]) {
        self.heads.extend(
            columns.iter().map(|column| (short_label(column).to_owned(), column.unit().to_owned())),
        );
    }

    fn add_row(
        &mut self,
        names: impl IntoIterator<Item = String>,
        columns: &[&Column],
        totals: &Totals,
    ) {
        self.rows.push(
            names
                .into_iter()
                .chain(columns.iter().map(|column| value(column, column.of(totals))))
                .collect(),
        );
    }
}

fn short_label(column: &Column) -> &'static str {
    match column.name() {
        "incident_kwh" => "Incident",
        "useful_kwh" => "Useful",
        "useful_kwh_m2" => "Per m²",
        "operating_efficiency" => "Running eff.",
        "operating_hours" => "Running",
        "load_kwh" => "Load",
        "auxiliary_kwh" => "Auxiliary",
        "measured_kwh" => "Measured",
        _ => column.label(),
    }
}

fn named(names: &str) -> impl Iterator<Item = &'static Column> {
    names.split(' ').filter_map(Column::named)
}

/// The name of a period. A nominal year or date is left out.
pub fn period_name(start: DateTime<FixedOffset>, table: Table, weather: &Weather) -> String {
    let is_one_day = weather.starts().len() as i64 * weather.step_seconds() <= 86_400;
    let format = match table {
        Table::Monthly if weather.is_typical() => "%b",
        Table::Monthly => "%b %Y",
        Table::Daily => "%-d %b",
        _ if is_one_day || !weather.is_dated() => "%R",
        _ => "%-d %b %R",
    };
    start.format(format).to_string()
}

/// The main figures of each period of [`Table::Overview`].
pub fn overview(run: &Run) -> Grid {
    let table = Table::Overview.settled(run.weather());
    let (heading, names) = match table {
        Table::Hourly => (
            "Hour",
            "ambient_c incident_w_m2 absorbed_w_m2 inlet_c outlet_c useful_kwh measured_kwh efficiency tank_top_c auxiliary_kwh",
        ),
        _ => (
            if table == Table::Daily { "Day" } else { "Month" },
            "ambient_c incident_kwh useful_kwh measured_kwh efficiency operating_efficiency operating_hours load_kwh solar_fraction",
        ),
    };
    let periods: Vec<_> = run.periods(table).collect();
    let available = table.columns(&run.summary().totals);
    let is_worth_showing = |column: &&Column| {
        available.iter().any(|own| own.name() == column.name())
            && periods.iter().any(|period| column.of(&period.totals).is_some())
    };
    let columns: Vec<_> = named(names).filter(is_worth_showing).collect();
    let mut grid = Grid::under([(heading, "")]);
    grid.add_heads(&columns);
    periods.iter().for_each(|period| {
        grid.add_row([period_name(period.start, table, run.weather())], &columns, &period.totals)
    });
    grid
}

/// The summary's figures that say something about any of these runs.
pub fn telling_columns(summaries: &[&Summary]) -> Vec<&'static Column> {
    let tells = |column: &Column, totals: &Totals| {
        let has = |name| totals.get(name).is_some_and(|value| value != 0.0);
        match (column.name(), column.of(totals)) {
            ("steps" | "incident_kwh_m2" | "absorbed_kwh" | "balance_error_kwh", _) | (_, None) => {
                false
            }
            ("collected_kwh", _) => has("pipe_loss_kwh"),
            ("ground_area_m2" | "useful_kwh_ground_m2", _) => {
                summaries.len() > 1 || has("shading_loss_kwh")
            }
            ("shading_loss_kwh", _) if summaries.len() > 1 => true,
            ("coverage", Some(share)) => share < 1.0,
            (
                "shading_loss_kwh" | "soiling_loss_kwh" | "pipe_loss_kwh" | "stagnation_hours"
                | "freeze_hours",
                _,
            ) => has(column.name()),
            _ => true,
        }
    };
    summary_columns(summaries)
        .into_iter()
        .filter(|column| summaries.iter().any(|summary| tells(column, &summary.totals)))
        .collect()
}

/// A row for each figure and a column for each summary, with the difference from the first.
pub fn side_by_side(summaries: &[&Summary]) -> Grid {
    let mut grid = Grid::under(
        [("", "")].into_iter().chain(summaries.iter().map(|summary| (summary.name.as_str(), ""))),
    );
    for column in telling_columns(summaries) {
        let first = column.of(&summaries[0].totals);
        let cell = |summary: &&Summary| {
            let own = column.of(&summary.totals);
            let difference = match first
                .zip(own)
                .filter(|_| value(column, own) != value(column, first))
            {
                Some((first, own)) if column.unit() == "%" => {
                    format!(" ({:+.1})", 100.0 * (own - first))
                }
                Some((first, own)) if column.unit() == "°C" => format!(" ({:+.1} K)", own - first),
                Some((first, own)) if first > 0.0 && own >= 3.0 * first => {
                    format!(" (×{:.1})", own / first)
                }
                Some((first, own)) if first > 0.0 => {
                    format!(" ({:+.1} %)", 100.0 * (own / first - 1.0))
                }
                _ => String::new(),
            };
            value(column, own) + &difference
        };
        grid.rows.push([labelled(column)].into_iter().chain(summaries.iter().map(cell)).collect());
    }
    grid
}

/// A column's label with its unit.
pub fn labelled(column: &Column) -> String {
    if column.unit().is_empty() {
        column.label().to_owned()
    } else {
        format!("{}, {}", column.label(), column.unit())
    }
}

/// The best designs of a sweep, with the figures that chose them.
pub fn best_designs(sweep: &Sweep, ranking: &Ranking) -> Grid {
    let designs =
        || ranking.best().filter_map(|design| Some((design.index, design.totals.as_ref().ok()?)));
    let usual = named("useful_kwh useful_kwh_m2 efficiency solar_fraction payback_years");
    let mut columns: Vec<&Column> = Vec::new();
    for column in [ranking.column()].into_iter().chain(ranking.limited()).chain(usual) {
        if columns.iter().all(|shown| shown.name() != column.name())
            && designs().any(|(_, totals)| column.of(totals).is_some())
        {
            columns.push(column);
        }
    }
    let mut grid = Grid::under(sweep.keys().map(|(key, _)| (key, "")));
    grid.add_heads(&columns);
    designs().for_each(|(index, totals)| {
        grid.add_row(sweep.settings(index).map(|setting| setting.to_string()), &columns, totals)
    });
    grid
}

/// The site as far as it is known, such as `Greensboro, NC (36.10° N, 79.95° W)`.
pub fn site(weather: &Weather) -> Option<String> {
    let angle = |degrees: f64, positive, negative| {
        format!("{:.2}° {}", degrees.abs(), if degrees < 0.0 { negative } else { positive })
    };
    let position = weather.location().map(|site| {
        format!("{}, {}", angle(site.latitude_deg, 'N', 'S'), angle(site.longitude_deg, 'E', 'W'))
    });
    match (weather.origin().site_name.clone(), position) {
        (Some(name), Some(position)) => Some(format!("{name} ({position})")),
        (name, position) => name.or(position),
    }
}

/// The days that weather covers, as far as they are real.
pub fn dates(weather: &Weather) -> String {
    let first = weather.local(weather.starts()[0]);
    let last = weather.local(weather.starts()[weather.starts().len() - 1])
        + TimeDelta::seconds(weather.step_seconds() - 1);
    let (format, ending) =
        if weather.is_typical() { ("%-d %b", " of a typical year") } else { ("%-d %b %Y", "") };
    match (weather.is_dated(), first.date_naive() == last.date_naive()) {
        (false, _) => "no dates".into(),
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
        format!("steps of {}", step(weather)),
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
