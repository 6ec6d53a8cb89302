//! The commands. Their flags are in the modules, by subject.

mod designs;
mod measured;
mod shared;
mod steady;
mod supplies;

use clap::{Parser, Subcommand};

pub(crate) use self::designs::{Compare, Run, Size, Sweep};
pub(crate) use self::measured::{Check, Fit};
pub(crate) use self::shared::{Common, Input, Results, Shown, TableFormat};
pub(crate) use self::steady::{Curve, Point, Rating};
pub(crate) use self::supplies::{Collectors, Download, Init, Weather};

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
  hottel check plant.toml --weather logger.csv --report plant.html
  hottel check plant.toml --from 05-01 --to 05-31 --formula 1")]
    Check(Check),

    /// Fit some of a scenario's numbers to a plant's measured hours
    #[command(after_help = "\
Examples:
  hottel fit plant.toml --free collector.eta0_b --free collector.a1_w_m2k --free collector.a5_j_m2k
  hottel fit plant.toml --free array.soiling_factor --monthly --report soiling.html")]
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
