//! `hottel run` and `hottel compare`.

use hottel_engine::{Column, Diagnostic, Run, Scenario, Severity, Summary, Table};
use hottel_report::{Output, compare_page, run_page, words};

use super::{json, with_output};
use crate::progress::with_progress;
use crate::targets::run_target;
use crate::terminal::tell_all;
use crate::{Result, arguments, layout};

pub(super) fn run(arguments: &arguments::Run) -> Result<String> {
    let flags = &arguments.results;
    let out =
        arguments.out.as_ref().map(|path| run_target(path, arguments.tables.format)).transpose()?;
    let scenario = flags.load(&arguments.scenario)?;
    let finest = match (out, &flags.report) {
        (Some(_), _) => Table::Steps,
        (None, Some(_)) => Table::Hourly,
        (None, None) if flags.input.common.json => Table::Summary,
        (None, None) => Table::Overview,
    };

    let run = with_progress("simulating", None, |_| scenario.run(&flags.input.options(finest)))?;
    tell_all(&run.summary().diagnostics);

    let write = |output: &mut Output| {
        if let Some(out) = &out {
            out.write(&run, output)?;
        }
        if let Some(path) = &flags.report {
            output.write(path, run_page(&run).as_bytes())?;
        }
        Ok(())
    };
    if out.is_some() || flags.report.is_some() {
        with_output(scenario.inputs(), |output| with_progress("writing", None, |_| write(output)))?;
    }

    if flags.input.common.json { json(run.summary()) } else { Ok(describe(&run)) }
}

fn describe(run: &Run) -> String {
    let summary = run.summary();
    let figure = |column: &Column| layout::Figure {
        label: words::label(column, &summary.totals),
        value: words::shown(column, column.of(summary.headline()), &summary.notation),
        unit: summary.notation.unit(column),
    };
    let figures: Vec<_> = words::telling_columns(&[summary]).into_iter().map(figure).collect();
    let period = words::headline_period(summary).map(|period| layout::heading(&period, ""));

    [
        layout::heading(&summary.name, &words::setting(run)),
        layout::table(&words::overview(run), 1),
        period.unwrap_or_default() + &layout::figures(&figures),
    ]
    .join("\n")
}

pub(super) fn compare(arguments: &arguments::Compare) -> Result<String> {
    let flags = &arguments.results;
    let out = arguments.tables.table_file(arguments.out.as_ref())?;
    let mut layouts = Vec::new();
    for path in &arguments.scenarios {
        layouts.extend(flags.load(path)?.layouts()?);
    }

    let options =
        flags.input.options(if flags.report.is_some() { Table::Overview } else { Table::Summary });
    let runs = with_progress("layouts", Some(layouts.len()), |done| {
        hottel_engine::compare(&layouts, &options, done)
    })?;
    let summaries: Vec<&Summary> = runs.iter().map(Run::summary).collect();
    tell_all(&attributed(&summaries));

    if out.is_some() || flags.report.is_some() {
        with_output(layouts.iter().flat_map(Scenario::inputs).collect(), |output| {
            if let Some((path, format)) = out {
                output.comparison(&summaries, path, format)?;
            }
            if let Some(path) = &flags.report {
                output.write(path, compare_page(&runs).as_bytes())?;
            }
            Ok(())
        })?;
    }

    if flags.input.common.json { json(&summaries) } else { Ok(describe_all(&runs, &summaries)) }
}

fn describe_all(runs: &[Run], summaries: &[&Summary]) -> String {
    let title = words::verdict(summaries).unwrap_or("Layouts compared".into());
    let about = if runs.len() == 1 {
        "only one: add `[[layout]]` tables, or name more scenarios".into()
    } else {
        let mut setting = words::common_setting(runs);
        if let Some(period) = words::headline_period(summaries[0]) {
            setting += &format!(". {period}");
        }
        setting + "; in brackets, the difference from the first"
    };
    [layout::heading(&title, &about), layout::table(&words::side_by_side(summaries), 1)].join("\n")
}

/// All diagnostics, with the layout's name on each warning that not all of them have.
pub fn attributed(summaries: &[&Summary]) -> Vec<Diagnostic> {
    let named = |summary: &Summary, diagnostic: &Diagnostic| {
        let mut own = diagnostic.clone();
        if own.severity == Severity::Warning
            && !summaries.iter().all(|other| other.diagnostics.contains(diagnostic))
        {
            own.message = format!("{}: {}", summary.name, own.message);
        }
        own
    };
    summaries
        .iter()
        .flat_map(|summary| summary.diagnostics.iter().map(|diagnostic| named(summary, diagnostic)))
        .collect()
}
