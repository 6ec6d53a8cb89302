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
    /// A table of draws, as water or as heat, relative to the scenario. It may be a meter's
    /// counter. Totals of days or months are spread as `profile_kg` is.
    pub(crate) draw_file: Option<String>,
    /// Its column, whose name ends in its unit. Default: `draw_kg`, or the only one.
    pub(crate) draw_column: Option<ColumnName>,
    /// What that file leaves unsaid, with the keys of `[weather]`.
    pub(crate) draw_options: Settings,
    /// Default: 55.
    pub(crate) set_point_c: Option<f64>,
    /// A constant, or one for each month. Default: from the climate, by Burch and Christensen.
    pub(crate) mains_c: Option<Mains>,
    /// Default: none.
    pub(crate) circulation: Option<Circulation>,
}

impl Load {
    /// Whether it describes a day's draws itself.
    pub(crate) fn has_days(&self) -> bool {
        self.litres_per_day.or(self.people).is_some() || self.profile_kg.is_some()
    }

    pub(crate) fn draws_as_the_weather_says(&self) -> bool {
        !self.has_days() && self.draw_file.is_none()
    }
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "expected a column's name in quotes, or its number from 1")]
pub(crate) enum ColumnName {
    Name(String),
    Number(usize),
}

impl ColumnName {
    pub(crate) fn as_text(&self) -> String {
        match self {
            Self::Name(name) => name.clone(),
            Self::Number(number) => number.to_string(),
        }
    }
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

/// A load in heat. The tank preheats its return, and an auxiliary heater makes up the rest.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Heating {
    /// A constant power.
    pub(crate) power_kw: Option<f64>,
    /// A table of power or heat, relative to the scenario. It may be a meter's counter. Totals of
    /// days or months are spread over `hours`.
    pub(crate) file: Option<String>,
    /// Its column, whose name ends in its unit. Default: `power_kw`, or the only one.
    pub(crate) column: Option<ColumnName>,
    /// What that file leaves unsaid, with the keys of `[weather]`.
    pub(crate) options: Settings,
    /// A building's loss for each kelvin that the air is below `balance_c`.
    pub(crate) building_w_k: Option<f64>,
    /// The outdoor temperature above which the building needs no heat. Default: 15.
    pub(crate) balance_c: Option<f64>,
    /// To the load.
    pub(crate) supply_c: Option<f64>,
    /// From the load.
    pub(crate) return_c: Option<f64>,
    /// In place of those two.
    pub(crate) curve: Option<HeatingCurve>,
    /// From and to, such as `[6, 22]`, on the clock of `[calendar]`. Default: all day.
    pub(crate) hours: Option<Vec<f64>>,
    /// Default: every day. With this, holidays are off too.
    pub(crate) days: Option<Vec<Weekday>>,
    /// From 1 to 12.
    pub(crate) months_off: Vec<f64>,
}

/// Straight lines between points, level beyond them.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct HeatingCurve {
    /// Rising.
    pub(crate) outdoor_c: Vec<f64>,
    /// At each of them.
    pub(crate) supply_c: Vec<f64>,
    /// At each of them.
    pub(crate) return_c: Vec<f64>,
}

/// A line that keeps hot water moving past the taps.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Circulation {
    /// Its heat loss while it runs.
    pub(crate) loss_w: Option<f64>,
    /// How far below the set point its water comes back. Default: 5.
    pub(crate) drop_k: Option<f64>,
    /// From and to, such as `[6, 22]`. Default: all day.
    pub(crate) hours: Option<Vec<f64>>,
}
