//! Flags that several commands have.

use std::path::PathBuf;

use chrono::NaiveDate;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use hottel_report::Format;

use crate::values::{assignment, day};

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = PossibleValuesParser::new(["csv", "parquet", "xlsx"]);
    names.map(|name| Format::named(&name).unwrap_or_default())
}

/// Flags of every command that reads a scenario.
#[derive(Debug, Args)]
pub(crate) struct Common {
    /// Set a scenario key, such as array.tilt_deg=45
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = assignment)]
    pub(crate) settings: Vec<(String, String)>,

    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
}

/// Flags of the commands whose figures can be shown in other units.
#[derive(Debug, Args)]
pub(crate) struct Shown {
    /// The units of the terminal and the report; files and JSON keep theirs [default: the scenario's, else si]
    #[arg(long, ignore_case = true, value_parser = ["si", "mj", "us"])]
    pub(crate) units: Option<String>,
}

/// Flags of every command that reads a scenario's weather.
#[derive(Debug, Args)]
pub(crate) struct Input {
    /// Use this weather file; - is standard input. Several, or a 'pattern*', are joined in time
    #[arg(long, value_name = "FILE")]
    pub(crate) weather: Vec<String>,

    /// Simulate one local day, as 2024-06-21 or 06-21
    #[arg(long, value_name = "DAY", value_parser = day, conflicts_with_all = ["from", "to"])]
    pub(crate) day: Option<NaiveDate>,

    /// The first day
    #[arg(long, value_name = "DAY", value_parser = day)]
    pub(crate) from: Option<NaiveDate>,

    /// The last day
    #[arg(long, value_name = "DAY", value_parser = day)]
    pub(crate) to: Option<NaiveDate>,

    #[command(flatten)]
    pub(crate) common: Common,
}

/// The flag of every command that writes tables.
#[derive(Debug, Args)]
pub(crate) struct TableFormat {
    /// The format of --out [default: its extension, else csv]
    #[arg(long, requires = "out", value_parser = format_parser())]
    pub(crate) format: Option<Format>,
}

/// Flags of every command that has a report.
#[derive(Debug, Args)]
pub(crate) struct Results {
    #[command(flatten)]
    pub(crate) input: Input,

    /// Write a self-contained HTML report
    #[arg(long, value_name = "FILE.html")]
    pub(crate) report: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) shown: Shown,
}
