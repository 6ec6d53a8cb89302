//! `hottel check`.

use hottel_engine::{CheckOptions, Formula, PowerCheck, Table};
use hottel_report::words::{Grid, NOTHING, fixed};

use super::json;
use crate::progress::with_progress;
use crate::terminal::{output_width, tell_all, wrap};
use crate::{Result, arguments, layout};

pub(super) fn check(arguments: &arguments::Check) -> Result<String> {
    let input = &arguments.results.input;
    let mut options = CheckOptions::default();
    options.formula = arguments
        .formula
        .map(|number| if number == 1 { Formula::Global } else { Formula::BeamAndDiffuse });
    options.safety_factor = arguments.safety_factor;

    let scenario = arguments.results.load(&arguments.scenario)?;
    let check = with_progress("checking", None, |_| {
        scenario.check(&input.options(Table::Summary), &options)
    })?;
    tell_all(&check.diagnostics);

    if let Some(path) = &arguments.results.report {
        let page = hottel_report::check_page(&check);
        super::with_output(scenario.inputs(), |output| output.write(path, page.as_bytes()))?;
    }
    if input.common.json { json(&check) } else { Ok(describe(&check)) }
}

fn describe(check: &PowerCheck) -> String {
    let hours = check.hours;
    let least = check.safety_factor;
    let verdict = match check.ratio.zip(check.passed()) {
        Some((ratio, passed)) => format!(
            "{}: over {hours} hours the field gave {ratio:.3} of the power that its datasheet promises, and it needs {least}.",
            if passed { "Passed" } else { "Failed" }
        ),
        None => format!(
            "No verdict: only {hours} of the hours can count, and it takes {}. Check a longer or a sunnier period.",
            PowerCheck::LEAST_HOURS
        ),
    };

    let mut months = Grid::under([("Month", ""), ("Hours", ""), ("Ratio", "")]);
    for month in &check.months {
        let ratio = month.ratio.map_or(NOTHING.into(), |ratio| fixed(ratio, 3));
        months.rows.push(vec![month.month.clone(), month.hours.to_string(), ratio]);
    }
    let mut left_out = Grid::under([("Left out because", ""), ("Hours", "")]);
    for &(reason, hours) in &check.left_out {
        left_out.rows.push(vec![reason.to_owned(), fixed(hours as f64, 0)]);
    }

    let caveat = format!(
        "This is the Power Check of ISO 24194 with formula {}, by its rules as SunPeek applies them. It is no certificate.\n",
        check.formula as u8
    );
    let mut parts = vec![layout::heading(&check.name, &verdict)];
    parts.extend(layout::filled_tables(&[months, left_out]));
    parts.push(wrap(&caveat, output_width(), ""));
    parts.join("\n")
}
