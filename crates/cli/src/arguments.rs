//! The commands and their flags.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use chrono::NaiveDate;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use hottel_report::Format;

use crate::values::{assignment, day, place, share, years};

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = PossibleValuesParser::new(["csv", "parquet", "xlsx"]);
    names.map(|name| Format::named(&name).unwrap_or_default())
}

/// Simulates flat-plate solar thermal collectors over a day or a year of weather.
#[derive(Debug, Parser)]
#[command(
    name = "hottel",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  hottel init demo
  hottel run demo/scenario.toml --report demo/report.html
  hottel run demo/scenario.toml --weather my-site.epw --set array.tilt_deg=45
  hottel sweep demo/scenario.toml --vary array.tilt_deg=0:90:5"
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,

    /// How many threads to use [default: one for each core]
    #[arg(
        long,
        global = true,
        value_name = "N",
        value_parser = clap::value_parser!(u16).range(1..=1024),
        display_order = 90
    )]
    pub(crate) threads: Option<u16>,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Simulate a scenario over its weather
    #[command(after_help = "\
Examples:
  hottel run roof.toml
  hottel run roof.toml --day 06-21
  hottel run roof.toml --out results --format xlsx --report roof.html")]
    Run(Run),

    /// Put the layouts of one scenario, or several scenarios, side by side
    #[command(after_help = "\
Examples:
  hottel compare layouts.toml
  hottel compare roof.toml wall.toml --report compare.html")]
    Compare(Compare),

    /// Try every combination of some keys' values
    #[command(after_help = "\
Examples:
  hottel sweep roof.toml --vary array.tilt_deg=0:90:1 --vary array.azimuth_deg=90:270:5
  hottel sweep roof.toml --vary 'weather.file=sites/*.epw' --out sites.csv
  hottel sweep roof.toml --vary 'weather.file=sites/*.epw' --vary array.tilt_deg=0:90:5 --best-per weather.file
  hottel sweep field.toml --vary array.pitch_m=2:6:0.1 --limit 'ground_area_m2<=400'
  hottel sweep hot-water.toml --vary array.parallel=1,2,3,4 --by payback_years")]
    Sweep(Sweep),

    /// Choose the number of collectors and the tank, for a solar fraction or the lowest cost of heat
    #[command(after_help = "\
Examples:
  hottel size house.toml --solar-fraction 60% --report offer.html
  hottel size house.toml --roof-m2 12
  hottel size house.toml --solar-fraction 0.7 --vary tank.volume_l=200,300,450")]
    Size(Size),

    /// Hold a measured plant's power against its datasheet: the Power Check of ISO 24194
    #[command(after_help = "\
Examples:
  hottel check plant.toml --weather logger.csv
  hottel check plant.toml --from 05-01 --to 05-31 --formula 1")]
    Check(Check),

    /// Fit some of a scenario's numbers to a plant's measured hours
    #[command(after_help = "\
Examples:
  hottel fit plant.toml --free collector.eta0_b --free collector.a1_w_m2k --free collector.a5_j_m2k
  hottel fit plant.toml --free array.soiling_factor --free collector.a1_w_m2k --monthly")]
    Fit(Fit),

    /// Work out one steady state from [conditions], with every intermediate factor
    #[command(after_help = "\
Example:
  hottel point roof.toml --set conditions.incident_w_m2=800 --set conditions.ambient_c=20")]
    Point(Point),

    /// Print a collector's efficiency curve and its fitted rating, as a [collector] to paste
    #[command(after_help = "\
Examples:
  hottel curve prototype.toml
  hottel curve prototype.toml --rating ashrae93 --set conditions.wind_m_s=1")]
    Curve(Curve),

    /// Show what is read from a weather file and what looks wrong, or download one
    #[command(after_help = "\
Examples:
  hottel weather site.epw
  hottel weather --at 48.14,11.58 --out munich.csv
  hottel weather --at 48.14,11.58 --years 2005-2024 --out munich-years.csv
  hottel weather logger.xlsx --set site.latitude_deg=48.1 --set site.longitude_deg=11.6 \\
      --set weather.timezone=Europe/Berlin --out clean.csv")]
    Weather(Weather),

    /// List or search the preset collectors, or those of a library
    #[command(after_help = "\
Examples:
  hottel collectors
  hottel collectors --library srcc.csv heliodyne gobi")]
    Collectors(Collectors),

    /// Write a commented scenario and its sample weather, ready to run
    #[command(after_help = "\
Examples:
  hottel init demo
  hottel init house --example hot-water --at -33.87,151.21")]
    Init(Init),

    /// Print the JSON Schema of a scenario, for editors
    #[command(after_help = "Example:\n  hottel schema > hottel.schema.json")]
    Schema,

    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  hottel completions bash > ~/.local/share/bash-completion/completions/hottel"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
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

#[derive(Debug, Args)]
pub(crate) struct Check {
    /// The scenario file
    pub(crate) scenario: PathBuf,

    /// 1 for global light, 2 for beam and diffuse [default: 2 if the beam is measured]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=2))]
    pub(crate) formula: Option<u8>,

    /// The least ratio that passes [default: 0.9]
    #[arg(long, value_name = "FACTOR")]
    pub(crate) safety_factor: Option<f64>,

    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Debug, Args)]
pub(crate) struct Fit {
    /// The scenario file
    pub(crate) scenario: PathBuf,

    /// A numeric key to fit; it starts from the scenario's value
    #[arg(long, required = true, value_name = "KEY")]
    pub(crate) free: Vec<String>,

    /// Also fit each month on its own, which tells dirt from heat loss
    #[arg(long)]
    pub(crate) monthly: bool,

    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Debug, Args)]
pub(crate) struct Point {
    /// The scenario file
    pub(crate) scenario: PathBuf,

    #[command(flatten)]
    pub(crate) shown: Shown,

    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
pub(crate) struct Curve {
    /// The scenario file
    pub(crate) scenario: PathBuf,

    /// The rating to print ready to paste; the other is printed as comments
    #[arg(long, value_enum, default_value_t = Rating::Iso9806)]
    pub(crate) rating: Rating,

    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Rating {
    Iso9806,
    Ashrae93,
}

#[derive(Debug, Args)]
pub(crate) struct Weather {
    /// The weather file or files, - for standard input, or a .toml scenario to read its weather as it does
    #[arg(required_unless_present = "at", conflicts_with = "at", value_name = "FILE")]
    pub(crate) files: Vec<String>,

    /// Write the weather as a clean plain table, or the download as it came
    #[arg(long, value_name = "FILE.csv")]
    pub(crate) out: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) download: Download,

    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Args)]
pub(crate) struct Collectors {
    /// Show only those with all these words in their name or kind
    #[arg(value_name = "WORD")]
    pub(crate) words: Vec<String>,

    /// Your copy of SAM's SRCC library, in place of the presets
    #[arg(long, value_name = "FILE")]
    pub(crate) library: Option<PathBuf>,

    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Init {
    /// The folder to write into
    #[arg(default_value = ".", value_name = "DIR")]
    pub(crate) folder: PathBuf,

    /// The example to start from
    #[arg(long, default_value = "greensboro", value_name = "NAME")]
    pub(crate) example: String,

    /// List the examples
    #[arg(long)]
    pub(crate) list: bool,

    #[command(flatten)]
    pub(crate) download: Download,
}

/// Flags of the commands that can fetch weather.
#[derive(Debug, Args)]
#[command(next_help_heading = "Download")]
pub(crate) struct Download {
    /// Download a typical year for this place from PVGIS; north and east are positive
    #[arg(long, value_name = "LAT,LON", value_parser = place, allow_hyphen_values = true)]
    pub(crate) at: Option<(f64, f64)>,

    /// Download these years from Open-Meteo instead, as 2024 or 2005-2024; it is free for non-commercial use
    #[arg(long, requires = "at", value_parser = years)]
    pub(crate) years: Option<RangeInclusive<u16>>,

    /// Ask this server in place of the service's own
    #[arg(long, value_name = "URL", env = "HOTTEL_WEATHER_SERVER")]
    pub(crate) server: Option<String>,

    /// How long to wait for a whole reply
    #[arg(
        long,
        value_name = "SECONDS",
        default_value_t = 120,
        value_parser = clap::value_parser!(u16).range(1..)
    )]
    pub(crate) timeout: u16,
}
