//! What a measured plant lost by standing still.

use chrono::{DateTime, FixedOffset};
use serde::{Serialize, Serializer};

/// A time in which the field should have run and did not. A full store makes one too.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outage {
    /// The start of its first hour, in the site's standard time.
    #[serde(serialize_with = "iso_time")]
    pub from: DateTime<FixedOffset>,
    /// The end of its last hour.
    #[serde(serialize_with = "iso_time")]
    pub to: DateTime<FixedOffset>,
    /// In so many of the hours between, the field should have run.
    pub hours: f64,
    /// The heat that it would have given.
    pub kwh: f64,
    /// What that heat is worth, if `[economics]` has a price.
    pub money: Option<f64>,
    /// It began with the inlet at about its highest, and ended on the same day.
    pub likely_full_store: bool,
}

fn iso_time<S: Serializer>(time: &DateTime<FixedOffset>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&time.to_rfc3339())
}
