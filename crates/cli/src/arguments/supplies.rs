//! The flags of the commands that supply weather, collectors or a scenario to start from.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;

use super::shared::Common;
use crate::values::{place, years};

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
