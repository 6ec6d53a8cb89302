//! `hottel check`.

use hottel_engine::{CheckOptions, Formula, Table};

use super::json;
use super::verdict::describe;
use crate::progress::with_progress;
use crate::terminal::tell_all;
use crate::{Result, arguments};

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
