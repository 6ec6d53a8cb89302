//! The flags of the commands that work out steady states.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::shared::{Common, Shown};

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
