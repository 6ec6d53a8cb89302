//! The flags of the commands that study a measured plant.

use std::path::PathBuf;

use clap::Args;

use super::shared::Results;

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
    pub(crate) results: Results,
}

#[derive(Debug, Args)]
pub(crate) struct Fit {
    /// The scenario file
    pub(crate) scenario: PathBuf,

    /// A numeric key to fit; it starts from the scenario's value
    #[arg(long, required = true, value_name = "KEY")]
    pub(crate) free: Vec<String>,

    /// Also fit each month on its own, which shows how dirt builds up
    #[arg(long)]
    pub(crate) monthly: bool,

    #[command(flatten)]
    pub(crate) results: Results,
}
