//! What a check finds besides its verdict: its days, and how their ratio has moved.

use chrono::{DateTime, FixedOffset, NaiveDate};
use serde::{Serialize, Serializer};

/// A lasting step in measured over expected heat.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LastingChange {
    /// The first day that shows it.
    #[serde(serialize_with = "iso_date")]
    pub date: NaiveDate,
    /// The ratio just before it.
    pub before: f64,
    /// The ratio just after it.
    pub after: f64,
    /// The first day on which it may have come. The days from here to `date` have no ratio.
    #[serde(serialize_with = "iso_date")]
    pub earliest: NaiveDate,
    /// The heat that a fall has cost since, until a rise made it good. A rise costs none.
    pub kwh: f64,
    /// What that heat is worth, if `[economics]` has a price.
    pub money: Option<f64>,
}

/// A slow drift in measured over expected heat, besides any steps. Soiling makes one.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trend {
    /// The first day with a ratio.
    #[serde(serialize_with = "iso_date")]
    pub from: NaiveDate,
    /// The last one.
    #[serde(serialize_with = "iso_date")]
    pub to: NaiveDate,
    /// What the ratio gains in 30 days. Soiling makes it negative.
    pub per_month: f64,
    /// Of `per_month`.
    pub standard_error: f64,
}

/// One local day that has measurements.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CheckedDay {
    /// In the site's standard time.
    #[serde(serialize_with = "iso_date")]
    pub date: NaiveDate,
    /// From the meters.
    pub measured_kwh: f64,
    /// What the datasheet gives while the pump ran, and what outages cost.
    pub expected_kwh: f64,
    /// The part of `expected_kwh` that outages cost.
    pub outage_kwh: f64,
    /// Measured over expected heat in its bright hours with flow. `None` if it has too few.
    pub ratio: Option<f64>,
    /// That ratio by the trend and the changes alone, without the day's noise.
    pub fitted_ratio: Option<f64>,
    /// The heat that it lacks, if its ratio is far below that of the days around it. Else 0.
    pub shortfall_kwh: f64,
    /// Its hours that have measurements.
    #[serde(skip)]
    pub hours: Vec<CheckedHour>,
}

/// The mean power of the whole field in one clock hour.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct CheckedHour {
    /// In the site's standard time.
    pub start: DateTime<FixedOffset>,
    /// From the meters.
    pub measured_kw: f64,
    /// What the datasheet gives while the pump ran, or what an outage cost.
    pub expected_kw: f64,
    /// Whether the field should have run and did not.
    pub is_outage: bool,
}

fn iso_date<S: Serializer>(date: &NaiveDate, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(date)
}
