//! What the user can say about a file. These are the keys of a scenario's `[weather]` table.

use std::collections::BTreeMap;
use std::path::PathBuf;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::error::Finding;
use super::quantity::{Light, Quantity};
use super::zone::Zone;

/// Where the weather comes from, and what the file leaves unsaid.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The weather file, relative to the scenario. Its format is recognised from its content.
    /// `-` is standard input.
    pub file: Option<PathBuf>,
    /// In place of `file`: several files of one site, which are joined in time.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<PathBuf>,
    /// What a time stamp marks. Default: what the file says, else what fits the sun.
    pub stamps: Option<Stamps>,
    /// The zone of stamps that carry none: `UTC`, `-05:00`, or an IANA name for clock time
    /// with daylight saving. `solar` is true solar time.
    pub timezone: Option<Zone>,
    /// Minutes to add to every stamp, for a clock that runs slow or fast.
    pub shift_min: Option<f64>,
    /// Settles a date such as 01/02/2024 where the rest of the column does not.
    pub date_order: Option<DateOrder>,
    /// The day, as `2024-06-21`, of a table that has only times.
    pub date: Option<String>,
    /// Settles a number such as 1,234 where the rest of the table does not.
    pub decimal: Option<DecimalMark>,
    /// The sheet of a workbook, or the file in a zip archive. Default: the one with weather.
    pub sheet: Option<String>,
    /// The line of the file that has the columns' names, counted from 1, or 0 if none has.
    /// Default: found above the data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub header_row: Option<usize>,
    /// Which light to use from a file that has both kinds. Default: `horizontal`.
    pub light: Option<Light>,
    /// The plane that the file's light is on, where the file does not say.
    pub plane: Option<Plane>,
    /// What to do about gaps too long to fill. Default: `stop`.
    pub gaps: Option<Gaps>,
    /// The longest gap that is filled, in hours. Default: 2, or a week in a table of days.
    pub max_gap_h: Option<f64>,
    /// What to do about a repeated stamp with other values. Default: `stop`.
    pub duplicates: Option<Duplicates>,
    /// Whether a column of amounts, a load's or a plant's, is a meter's counter. Default: what its numbers show.
    pub counter: Option<bool>,
    /// Further numbers that mean "missing", in any column.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub missing: Vec<f64>,
    /// A constant air temperature in place of the file's.
    pub ambient_c: Option<f64>,
    /// A constant wind speed at the collectors, in place of the file's.
    pub wind_m_s: Option<f64>,
    /// How far above the ground the file's wind was measured. Default: what the file says.
    pub wind_height_m: Option<f64>,
    /// A constant share of the sky under opaque cloud, from 0 to 1, in place of the file's.
    pub sky_cover: Option<f64>,
    /// The kind of air in a clear sky, where there is no file. Default: by latitude and season.
    pub climate: Option<Climate>,
    /// The column of each quantity, where its name or unit is not recognised.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub columns: BTreeMap<Quantity, Column>,
}

/// The kinds of air that Hottel's clear sky tells apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Climate {
    /// Between the tropics.
    Tropical,
    /// From April to September in the north.
    MidlatitudeSummer,
    /// The same beyond 55°.
    SubarcticSummer,
    /// The other half of the year.
    MidlatitudeWinter,
}

/// The plane that light was measured on.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Plane {
    /// From the horizontal.
    pub tilt_deg: f64,
    /// A compass bearing: 180 is south.
    pub azimuth_deg: f64,
}

/// What the user knows about the site. Each part wins over the file's.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// North positive.
    pub latitude_deg: Option<f64>,
    /// East positive.
    pub longitude_deg: Option<f64>,
    /// Above sea level.
    pub elevation_m: Option<f64>,
    /// The zone whose standard time results are given in.
    pub timezone: Option<Zone>,
}

/// What a time stamp marks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stamps {
    /// The start of the interval that the row averages.
    Start,
    /// The end of the interval that the row averages.
    End,
    /// The instant at which the row was sampled.
    Instant,
    /// The middle of the interval that the row averages.
    #[serde(alias = "center")]
    Centre,
}

impl Stamps {
    pub(crate) const ALL: [Self; 4] = [Self::Start, Self::Centre, Self::End, Self::Instant];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::End => "end",
            Self::Instant => "instant",
            Self::Centre => "centre",
        }
    }

    /// The note for a meaning that nothing has stated or shown.
    pub(crate) fn assumed(self) -> Finding {
        let text = format!(
            "each stamp is taken for the {} of its step; `weather.stamps` can say \"start\", \"centre\", \"end\" or \"instant\"",
            self.word()
        );
        Finding::note(text)
    }

    /// From a stamp to the middle of what it stands for, in s.
    pub(crate) fn to_middle(self, step: i64) -> i64 {
        match self {
            Self::Start => step / 2,
            Self::Instant | Self::Centre => 0,
            Self::End => step / 2 - step,
        }
    }
}

/// Which comes first in a date.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DateOrder {
    /// 31/12/2024.
    DayFirst,
    /// 12/31/2024.
    MonthFirst,
    /// 24/12/31.
    YearFirst,
}

/// What separates whole numbers from fractions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// What to do about a long gap.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Gaps {
    /// Refuse the file.
    Stop,
    /// Leave the gap out, and state the coverage.
    Skip,
}

/// What to do about rows that share a stamp but differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Duplicates {
    /// Refuse the file.
    Stop,
    /// Keep the first of them.
    First,
}

/// A column of the file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "expected a column's name in quotes, false, \
        or { name = \"…\", unit = \"…\", scale = 0.1 }"
)]
#[non_exhaustive]
pub enum Column {
    /// Its header.
    Name(String),
    /// Its position, counted from 1.
    Number(usize),
    /// Its header, its unit or both.
    Described {
        /// Its header. Default: the column that is recognised.
        name: Option<String>,
        /// Its unit, such as `K` or `MJ/m2`. Default: the header's.
        unit: Option<String>,
    },
    /// The same, with a factor.
    #[non_exhaustive]
    Scaled {
        /// Its header. Default: the column that is recognised.
        name: Option<String>,
        /// The unit of its values once they are scaled. Default: the header's.
        unit: Option<String>,
        /// What each value is multiplied by, such as 0.1 for tenths.
        scale: f64,
    },
    /// `false` ignores the quantity, whatever columns the file has.
    Used(bool),
}

// A scale comes from a scenario, which has no NaN.
impl Eq for Column {}

impl Column {
    pub(crate) fn name(&self) -> Option<String> {
        match self {
            Self::Name(name) => Some(name.clone()),
            Self::Number(number) => Some(number.to_string()),
            Self::Described { name, .. } | Self::Scaled { name, .. } => name.clone(),
            Self::Used(_) => None,
        }
    }

    pub(crate) fn unit(&self) -> Option<&str> {
        match self {
            Self::Described { unit, .. } | Self::Scaled { unit, .. } => unit.as_deref(),
            _ => None,
        }
    }

    pub(crate) fn scale(&self) -> f64 {
        if let Self::Scaled { scale, .. } = self { *scale } else { 1.0 }
    }
}

impl Settings {
    /// Whether a quantity is to be read from the file at all.
    pub(crate) fn wants(&self, quantity: Quantity) -> bool {
        self.columns.get(&quantity) != Some(&Column::Used(false))
            && self.constant(quantity).is_none()
    }

    pub(crate) fn constant(&self, quantity: Quantity) -> Option<f64> {
        match quantity {
            Quantity::Ambient => self.ambient_c,
            Quantity::Wind => self.wind_m_s,
            Quantity::SkyCover => self.sky_cover,
            _ => None,
        }
    }

    /// Whether the user has said anything about a quantity's column, but to ignore it.
    pub(crate) fn describes(&self, quantity: Quantity) -> bool {
        self.columns.get(&quantity).is_some_and(|column| !matches!(column, Column::Used(_)))
    }

    pub(crate) fn shift_seconds(&self) -> i64 {
        (60.0 * self.shift_min.unwrap_or(0.0).clamp(-1e6, 1e6)).round() as i64
    }
}
