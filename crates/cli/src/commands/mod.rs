//! The commands. Each returns the text for standard output, once its files are in place.

mod check;
mod collectors;
mod fit;
mod init;
mod run;
mod size;
mod steady;
mod sweep;
mod verdict;
mod weather;

use std::path::{Path, PathBuf};

use clap::CommandFactory;
use hottel_engine::{Diagnostic, RunOptions, Scenario, Table};
use hottel_report::{Format, Output};
use serde::Serialize;

pub(crate) use self::init::Shipped;
pub use self::run::attributed;
pub use self::weather::weather_json;
use crate::arguments::{Arguments, Command, Common, Input, Results, Shown, TableFormat};
use crate::{Result, targets, terminal};

pub(crate) fn dispatch(arguments: Arguments, shipped: &Shipped<'_>) -> Result<String> {
    if let Some(threads) = arguments.threads {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .use_current_thread()
            .build_global();
        pool.map_err(|error| {
            Diagnostic::failure(format!("cannot start {threads} threads: {error}"), "ask for fewer")
        })?;
    }
    match &arguments.command {
        Command::Run(arguments) => run::run(arguments),
        Command::Compare(arguments) => run::compare(arguments),
        Command::Sweep(arguments) => sweep::sweep(arguments),
        Command::Size(arguments) => size::size(arguments),
        Command::Check(arguments) => check::check(arguments),
        Command::Fit(arguments) => fit::fit(arguments),
        Command::Point(arguments) => steady::point(arguments),
        Command::Curve(arguments) => steady::curve(arguments),
        Command::Weather(arguments) => weather::weather(arguments),
        Command::Collectors(arguments) => collectors::collectors(arguments),
        Command::Init(arguments) => init::init(arguments, shipped),
        Command::Schema => json(&Scenario::schema()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "hottel", &mut script);
            Ok(String::from_utf8_lossy(&script).into_owned())
        }
    }
}

fn json(value: &impl Serialize) -> Result<String> {
    let text = serde_json::to_string_pretty(value).map_err(|error| {
        Diagnostic::failure(format!("cannot write JSON: {error}"), "run without --json")
    })?;
    Ok(text + "\n")
}

impl Common {
    fn apply(&self, mut scenario: Scenario) -> Result<Scenario> {
        scenario
            .set_all(self.settings.iter().map(|(key, value)| (key.as_str(), value.as_str())))?;
        Ok(scenario)
    }
}

impl Shown {
    fn apply(&self, mut scenario: Scenario) -> Result<Scenario> {
        self.units.iter().try_for_each(|units| scenario.set("units", &units.to_lowercase()))?;
        Ok(scenario)
    }
}

impl Input {
    fn load(&self, path: &Path) -> Result<Scenario> {
        let mut scenario = self.common.apply(Scenario::load(path)?)?;
        scenario.set_weather(&self.weather)?;
        Ok(scenario)
    }

    fn options(&self, finest: Table) -> RunOptions {
        let mut options = RunOptions::default();
        options.from = self.day.or(self.from);
        options.to = self.day.or(self.to);
        options.finest = finest;
        options
    }
}

impl Results {
    fn load(&self, path: &Path) -> Result<Scenario> {
        self.report.iter().try_for_each(|report| targets::check_report(report))?;
        self.shown.apply(self.input.load(path)?)
    }
}

impl TableFormat {
    /// The one file that `--out` names for a table, with its format.
    fn table_file<'a>(&self, out: Option<&'a PathBuf>) -> Result<Option<(&'a Path, Format)>> {
        out.map(|path| Ok((path.as_path(), targets::table_format(path, self.format)?))).transpose()
    }
}

/// Lets `write` add files, then puts them all in place. Ctrl-C meanwhile removes them.
fn with_output<T>(inputs: Vec<PathBuf>, write: impl FnOnce(&mut Output) -> Result<T>) -> Result<T> {
    // Without a handler the earlier results are still whole; only a temporary file would stay.
    ctrlc::set_handler(|| hottel_report::discard_unfinished(|| std::process::exit(130))).ok();
    let mut output = Output::protecting(inputs);
    let result = write(&mut output)?;
    let names: Vec<_> = output.commit()?.iter().map(|path| path.display().to_string()).collect();
    if !names.is_empty() {
        terminal::say(&terminal::harmless(&format!("wrote {}", names.join(", "))));
    }
    Ok(result)
}
