//! `hottel fit`.

use std::collections::BTreeMap;

use hottel_engine::{Accuracy, Fit, FitOptions, Fitted, Table};
use hottel_report::words::{Grid, NOTHING, fixed};

use super::json;
use crate::progress::with_progress;
use crate::terminal::{harmless, tell_all};
use crate::{Result, arguments, layout};

pub(super) fn fit(arguments: &arguments::Fit) -> Result<String> {
    let input = &arguments.results.input;
    let mut options = FitOptions::default();
    options.free = arguments.free.clone();
    options.monthly = arguments.monthly;

    let scenario = arguments.results.load(&arguments.scenario)?;
    let fit =
        with_progress("fitting", None, |_| scenario.fit(&input.options(Table::Summary), &options))?;
    tell_all(&fit.diagnostics);
    if input.common.json { json(&fit) } else { Ok(describe(&fit)) }
}

fn describe(fit: &Fit) -> String {
    let hours = fixed(fit.whole.after.hours as f64, 0);
    let about = format!("Least squares over {hours} measured hours");

    let mut parts = vec![layout::heading(&fit.name, &about)];
    parts.extend(layout::filled_tables(&[values(fit), accuracy(fit), months(fit)]));
    parts.push(block(fit));
    parts.join("\n")
}

/// The value and its standard error, both to two significant digits of the error.
fn shown(fitted: &Fitted) -> (String, String) {
    let scale = fitted
        .standard_error
        .filter(|&error| error > 0.0)
        .unwrap_or(0.01 * fitted.start.abs().max(1e-3));
    let decimals = (1.0 - scale.log10().floor()).clamp(0.0, 15.0) as usize;
    (
        format!("{:.decimals$}", fitted.value),
        fitted.standard_error.map_or(NOTHING.into(), |error| format!("{error:.decimals$}")),
    )
}

fn values(fit: &Fit) -> Grid {
    let mut grid =
        Grid::under([("Key", ""), ("Start", ""), ("Fitted", ""), ("Standard error", "")]);
    for fitted in &fit.whole.keys {
        let (value, error) = shown(fitted);
        grid.rows.push(vec![fitted.key.clone(), fitted.start.to_string(), value, error]);
    }
    grid
}

fn accuracy(fit: &Fit) -> Grid {
    let mut grid =
        Grid::under([("Prediction", ""), ("Hours", ""), ("Hourly RMSE", "W/m²"), ("Bias", "%")]);
    let rows = [
        ("Before", Some(fit.whole.before)),
        ("After", Some(fit.whole.after)),
        ("On days left out", fit.whole.left_out),
    ];
    for (name, accuracy) in rows {
        let Some(Accuracy { hours, rmse_w_m2, bias, .. }) = accuracy else { continue };
        grid.rows.push(vec![
            name.into(),
            fixed(hours as f64, 0),
            fixed(rmse_w_m2, 1),
            fixed(100.0 * bias, 1),
        ]);
    }
    grid
}

fn months(fit: &Fit) -> Grid {
    let keys = fit.whole.keys.iter().map(|fitted| (fitted.key.as_str(), ""));
    let mut grid = Grid::under(
        [("Month", ""), ("Hours", "")].into_iter().chain(keys).chain([("RMSE", "W/m²")]),
    );
    for (month, estimate) in &fit.months {
        let values =
            estimate.keys.iter().map(shown).map(|(value, error)| format!("{value} ± {error}"));
        let row = [month.clone(), estimate.after.hours.to_string()].into_iter().chain(values);
        grid.rows.push(row.chain([fixed(estimate.after.rmse_w_m2, 1)]).collect());
    }
    grid
}

/// The fitted keys under their tables. An element of a list has no such form, and is a comment.
fn block(fit: &Fit) -> String {
    let mut tables: BTreeMap<&str, String> = BTreeMap::new();
    for fitted in &fit.whole.keys {
        let (table, name) = fitted.key.split_once('.').unwrap_or_default();
        let (value, _) = shown(fitted);
        let is_in_list = name.split('.').any(|part| part.parse::<usize>().is_ok());
        let comment = if is_in_list { "# " } else { "" };
        *tables.entry(table).or_default() += &format!("{comment}{name} = {value}\n");
    }

    let mut text = "# To paste into the scenario, in place of these keys:\n".to_owned();
    for (table, lines) in tables {
        text += &format!("[{table}]\n{lines}");
    }
    harmless(&text)
}
