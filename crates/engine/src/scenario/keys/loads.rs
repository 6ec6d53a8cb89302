//! The keys of `[load]`, `[heating]` and `[calendar]`.

use hottel_weather::{Settings, Zone};
use schemars::JsonSchema;
use serde::Deserialize;

/// Hot water drawn at the set point. With no draw key, the weather file's draw column is used.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Load {
    /// Spread over the day as `profile_kg` is, or else with a morning and an evening peak.
    pub(crate) litres_per_day: Option<f64>,
    /// In place of `litres_per_day`.
    pub(crate) people: Option<f64>,
    /// What each of them draws in a day. Default: 40.
    pub(crate) litres_per_person: Option<f64>,
    /// The draw in each of the 24 hours from midnight, on the clock of `[calendar]`.
    pub(crate) profile_kg: Option<Vec<f64>>,
    /// Default: as a weekday.
    pub(crate) weekend: Option<OtherDay>,
    /// Default: as a weekend day.
    pub(crate) holiday: Option<OtherDay>,
    /// A table of draws, as water or as heat, relative to the scenario. Without dates it has 24
    /// hours, each hour of a year, or each step of the weather.
    pub(crate) draw_file: Option<String>,
    /// Its column, whose name ends in its unit. Default: `draw_kg`.
    pub(crate) draw_column: Option<String>,
    /// What that file leaves unsaid, with the keys of `[weather]`.
    pub(crate) draw_options: Settings,
    /// Default: 55.
    pub(crate) set_point_c: Option<f64>,
    /// A constant, or one for each month. Default: from the climate, by Burch and Christensen.
    pub(crate) mains_c: Option<Mains>,
}

/// The hot water of a day that is no weekday.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct OtherDay {
    /// The day's total, as a share of a weekday's. Default: 1, or that of its own profile.
    pub(crate) share: Option<f64>,
    /// Its own 24 hourly draws.
    pub(crate) profile_kg: Option<Vec<f64>>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "expected a number, or a list with one for each month")]
pub(crate) enum Mains {
    Constant(f64),
    Monthly(Vec<f64>),
}

/// The clock and the days that loads keep.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Calendar {
    /// An IANA zone, for hours that follow daylight saving. Default: the site's standard time.
    pub(crate) clock: Option<Zone>,
    /// Default: Saturday and Sunday.
    pub(crate) weekend_days: Option<Vec<Weekday>>,
    /// Days such as `12-25` or `2024-04-01`, and spans such as `08-01 to 08-21`.
    pub(crate) holidays: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Weekday {
    #[serde(alias = "monday")]
    Mon,
    #[serde(alias = "tuesday")]
    Tue,
    #[serde(alias = "wednesday")]
    Wed,
    #[serde(alias = "thursday")]
    Thu,
    #[serde(alias = "friday")]
    Fri,
    #[serde(alias = "saturday")]
    Sat,
    #[serde(alias = "sunday")]
    Sun,
}
