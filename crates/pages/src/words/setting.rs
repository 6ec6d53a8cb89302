//! Where and when a run takes place.

use chrono::{DateTime, FixedOffset};
use hottel_engine::weather::Weather;
use hottel_engine::{Column, Run, Summary, Table};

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
    let years = Column::WHOLE_YEARS.of(&summary.totals)?;
    Some(format!("In a year, as the mean of {years} whole years"))
}

/// What a study's figures are for, as the end of a sentence. One year goes without saying.
pub fn study_period(summary: &Summary) -> String {
    match summary.headline_period().as_str() {
        "1 year" => String::new(),
        period => format!(" in {period}"),
    }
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
    if !weather.is_dated() {
        return "no dates".into();
    }
    let first = weather.local(weather.span().start);
    let last = weather.local(weather.span().end - 1);
    let is_one_day = first.date_naive() == last.date_naive();
    let format = if weather.is_typical() { "%-d %b" } else { "%-d %b %Y" };
    let ending = if weather.is_typical() { " of a typical year" } else { "" };

    if is_one_day && weather.origin().synthesis.is_some() {
        first.format(format).to_string()
    } else if weather.is_typical() && weather.whole_years().is_some() {
        "typical".into()
    } else if is_one_day {
        format!("{}{ending}", first.format(format))
    } else {
        format!("{} to {}{ending}", first.format(format), last.format(format))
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
    let weather = run.weather();
    let summary = run.summary();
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
