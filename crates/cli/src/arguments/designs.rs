//! The flags of the commands that simulate one design or many.

use std::path::PathBuf;

use clap::Args;

use super::shared::{Results, TableFormat};
use crate::values::{assignment, share};

#[derive(Debug, Args)]
pub(crate) struct Run {
    /// The scenario file
    pub(crate) scenario: PathBuf,

    /// Write the hourly, daily and monthly tables into this folder, or into one .xlsx workbook
    #[arg(long, value_name = "DIR")]
    pub(crate) out: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) tables: TableFormat,

    #[command(flatten)]
    pub(crate) results: Results,
}

#[derive(Debug, Args)]
pub(crate) struct Compare {
    /// Scenario files; each [[layout]] in them is compared
    #[arg(required = true, value_name = "SCENARIO")]
    pub(crate) scenarios: Vec<PathBuf>,

    /// Write a row for each layout to this file
    #[arg(long, value_name = "FILE")]
    pub(crate) out: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) tables: TableFormat,

    #[command(flatten)]
    pub(crate) results: Results,
}

#[derive(Debug, Args)]
pub(crate) struct Sweep {
    /// The scenario file
    pub(crate) scenario: PathBuf,

    /// KEY=FROM:TO:STEP, both ends included, or KEY=A,B,C; files may be globs
    #[arg(long, required = true, value_name = "KEY=VALUES", value_parser = assignment)]
    pub(crate) vary: Vec<(String, String)>,

    /// Rank by this summary column: the highest, or the lowest of a loss or a cost; min: or max: before it chooses [default: delivered_kwh with a load; fuel_saved_kwh or warm_days with a pool; else useful_kwh]
    #[arg(long, value_name = "COLUMN")]
    pub(crate) by: Option<String>,

    /// Rank only designs that meet this, such as 'pressure_drop_pa<=20000'
    #[arg(long = "limit", value_name = "LIMIT")]
    pub(crate) limits: Vec<String>,

    /// How many of the best to print
    #[arg(
        long,
        default_value_t = 10,
        value_name = "N",
        value_parser = clap::value_parser!(u16).range(1..=10_000)
    )]
    pub(crate) top: u16,

    /// Give the best design for each value of this varied key, such as weather.file
    #[arg(long, value_name = "KEY", conflicts_with = "top")]
    pub(crate) best_per: Option<String>,

    /// Write a row for every design to this file; with --best-per, for the best ones
    #[arg(long, value_name = "FILE")]
    pub(crate) out: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) tables: TableFormat,

    #[command(flatten)]
    pub(crate) results: Results,
}

#[derive(Debug, Args)]
pub(crate) struct Size {
    /// The scenario file, with a tank and a load
    pub(crate) scenario: PathBuf,

    /// The share of the load to cover, as 0.6 or 60% [default: seek the lowest cost of heat]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    pub(crate) solar_fraction: Option<f64>,

    /// The room for the collectors, and for the ground under their rows
    #[arg(long, value_name = "AREA")]
    pub(crate) roof_m2: Option<f64>,

    /// The same in square feet
    #[arg(long, value_name = "AREA", conflicts_with = "roof_m2")]
    pub(crate) roof_ft2: Option<f64>,

    /// Try these values, in place of the usual strings or tanks or beside them, as in a sweep
    #[arg(long, value_name = "KEY=VALUES", value_parser = assignment)]
    pub(crate) vary: Vec<(String, String)>,

    /// Choose only a design that meets this, such as 'stagnation_hours<=200'
    #[arg(long = "limit", value_name = "LIMIT")]
    pub(crate) limits: Vec<String>,

    /// How many designs to print, with the chosen one
    #[arg(
        long,
        default_value_t = 5,
        value_name = "N",
        value_parser = clap::value_parser!(u16).range(1..=10_000)
    )]
    pub(crate) top: u16,

    #[command(flatten)]
    pub(crate) results: Results,
}
