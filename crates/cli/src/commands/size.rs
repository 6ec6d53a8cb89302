//! `hottel size`.

use hottel_engine::{Column, SizeOptions, Sizing, Table};
use hottel_report::{run_page, words};

use super::{json, with_output};
use crate::progress::with_progress;
use crate::terminal::{harmless, tell_all};
use crate::{Result, arguments, layout};

const SQUARE_FOOT_M2: f64 = 0.3048 * 0.3048;

pub(super) fn size(arguments: &arguments::Size) -> Result<String> {
    let input = &arguments.results.input;
    let mut options = SizeOptions::default();
    options.solar_fraction = arguments.solar_fraction;
    options.roof_m2 = arguments.roof_m2.or(arguments.roof_ft2.map(|area| area * SQUARE_FOOT_M2));
    options.varied = arguments.vary.clone();
    options.limits = arguments.limits.clone();
    options.top = arguments.top.into();

    let scenario = arguments.results.load(&arguments.scenario)?;
    let sizing = with_progress("sizing", None, |_| {
        scenario.size(&input.options(Table::Summary), &options, || {})
    })?;

    tell_all(&sizing.standings.diagnostics);
    if let Some(path) = &arguments.results.report {
        let run = sizing.chosen.run(&input.options(Table::Hourly))?;
        with_output(sizing.sweep.inputs(), |output| output.write(path, run_page(&run).as_bytes()))?;
    }
    if input.common.json {
        json(&sizing.to_json())
    } else {
        Ok(describe(&sizing, &options, &input.common.settings))
    }
}

/// The flags that run the chosen design, and those of the `given` ones that they exclude.
fn advice(sizing: &Sizing, given: &[(String, String)]) -> String {
    let flags = |settings: Vec<&(String, String)>| {
        let flags: Vec<_> =
            settings.iter().map(|(key, value)| format!("--set {key}={value}")).collect();
        flags.join(" ")
    };
    let is_excluded = |setting: &&(String, String)| {
        let together = sizing.settings.iter().chain([*setting]);
        sizing
            .chosen
            .clone()
            .set_all(together.map(|(key, value)| (key.as_str(), value.as_str())))
            .is_err()
    };

    let mut advice = format!("To run it, add\n  {}\n", flags(sizing.settings.iter().collect()));
    let excluded: Vec<_> = given.iter().filter(is_excluded).collect();
    if !excluded.is_empty() {
        advice += &format!("in place of\n  {}\n", flags(excluded));
    }
    harmless(&advice)
}

fn describe(sizing: &Sizing, options: &SizeOptions, given: &[(String, String)]) -> String {
    let sweep = &sizing.sweep;
    let ranking = &sizing.standings.ranking;
    let winner = sizing.standings.winner.as_ref();
    let measure = |value, unit| words::measure(value, unit, &sweep.notation());

    let least = if ranking.column() == Column::COST { "cheapest" } else { "smallest" };
    let covers_losses =
        winner.is_some_and(|winner| Column::SAVED_FRACTION.of(&winner.totals).is_some());
    let goal = match options.solar_fraction.map(|share| measure(100.0 * share, "%")) {
        Some(share) if covers_losses => format!("The {least} that saves {share} of the fuel"),
        Some(share) => format!("The {least} that covers {share} of the load"),
        None => "The lowest cost of heat".into(),
    };
    let roof = options.roof_m2.map(|area| format!(" within {}", measure(area, "m²")));

    let about = format!(
        "{goal}{}{}: {}. Its runners-up follow it.",
        winner.map(words::study_period).unwrap_or_default(),
        roof.unwrap_or_default(),
        winner.map(words::equipment).unwrap_or_default()
    );
    [
        layout::heading(&sweep.name(), &about),
        layout::table(&words::best_designs(sweep, ranking), 0),
        advice(sizing, given),
    ]
    .join("\n")
}
