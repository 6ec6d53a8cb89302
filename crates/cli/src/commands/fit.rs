//! `hottel fit`.

use std::collections::BTreeMap;

use hottel_engine::{Fit, FitOptions, Table};
use hottel_report::words::{fit_accuracy, fitted_keys, fitted_months, fitted_value, fixed};

use super::{json, with_output};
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

    if let Some(path) = &arguments.results.report {
        let page = hottel_report::fit_page(&fit);
        with_output(scenario.inputs(), |output| output.write(path, page.as_bytes()))?;
    }
    if input.common.json { json(&fit) } else { Ok(describe(&fit)) }
}

fn describe(fit: &Fit) -> String {
    let hours = fixed(fit.whole.after.hours as f64, 0);
    let about = format!("Least squares over {hours} measured hours");

    let mut parts = vec![layout::heading(&fit.name, &about)];
    parts.extend(layout::filled_tables(&[fitted_keys(fit), fit_accuracy(fit), fitted_months(fit)]));
    parts.push(block(fit));
    parts.join("\n")
}

/// The fitted keys under their tables. An element of a list has no such form, and is a comment.
fn block(fit: &Fit) -> String {
    let mut tables: BTreeMap<&str, String> = BTreeMap::new();
    for fitted in &fit.whole.keys {
        let (table, name) = fitted.key.split_once('.').unwrap_or_default();
        let value = fitted_value(fitted);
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
