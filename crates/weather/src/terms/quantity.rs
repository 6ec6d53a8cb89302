//! The quantities that a weather table can hold.

use std::ops::RangeInclusive;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::units::Dimension;

/// What a column holds. Light is in W/m² and temperature in °C.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Quantity {
    /// A whole stamp, or the time of day beside a date.
    Time,
    /// The date.
    Date,
    /// The year, where the stamp is in parts.
    Year,
    /// The month.
    Month,
    /// The day of the month.
    Day,
    /// The hour.
    Hour,
    /// The minute.
    Minute,
    /// Global horizontal light.
    Ghi,
    /// Direct normal light.
    Dni,
    /// Diffuse horizontal light.
    Dhi,
    /// Direct light on the horizontal.
    BeamHorizontal,
    /// All light on the collector's plane.
    Incident,
    /// Beam on the collector's plane.
    IncidentBeam,
    /// Diffuse light on the collector's plane; from the sky alone if there is a ground column.
    IncidentDiffuse,
    /// Light from the ground on the collector's plane.
    IncidentGround,
    /// Light absorbed by the plate.
    Absorbed,
    /// Air temperature.
    Ambient,
    /// Dew point.
    DewPoint,
    /// Wind speed in m/s.
    Wind,
    /// Infrared from the sky on the horizontal.
    Infrared,
    /// Reflectance of the ground, from 0 to 1.
    Albedo,
    /// Temperature of the fluid entering the array.
    Inlet,
    /// Measured temperature of the fluid leaving the array.
    Outlet,
    /// Measured flow through the array, by mass or by volume.
    Flow,
    /// Hot water drawn, in kg/s.
    Draw,
    /// The share of the sky under opaque cloud, from 0 to 1.
    SkyCover,
    /// The day of the year, from 1, in place of month and day.
    DayOfYear,
    /// A tracker's angle from the level, in degrees.
    Rotation,
    /// What a heat meter reads of the array's heat, in W.
    Power,
    /// The lowest air temperature of a day, or a month's mean of those.
    AmbientMin,
    /// The highest air temperature of a day, or a month's mean of those.
    AmbientMax,
    /// The air's relative humidity in per cent. It is read to give the dew point.
    Humidity,
    /// The lowest relative humidity of a day, or a month's mean of those.
    HumidityMin,
    /// The highest relative humidity of a day, or a month's mean of those.
    HumidityMax,
}

use Quantity::*;

impl Quantity {
    pub(crate) const HORIZONTAL: [Self; 4] = [Ghi, Dni, Dhi, BeamHorizontal];
    pub(crate) const IN_PLANE: [Self; 5] =
        [Incident, IncidentBeam, IncidentDiffuse, IncidentGround, Absorbed];
    /// Only rows of days or months have a use for these.
    pub(crate) const EXTREMES: [Self; 4] = [AmbientMin, AmbientMax, HumidityMin, HumidityMax];
    pub(crate) const HUMIDITIES: [Self; 3] = [Humidity, HumidityMin, HumidityMax];

    /// Its key under `[weather.columns]`.
    pub fn key(self) -> &'static str {
        match self {
            Time => "time",
            Date => "date",
            Year => "year",
            Month => "month",
            Day => "day",
            Hour => "hour",
            Minute => "minute",
            Ghi => "ghi",
            Dni => "dni",
            Dhi => "dhi",
            BeamHorizontal => "beam_horizontal",
            Incident => "incident",
            IncidentBeam => "incident_beam",
            IncidentDiffuse => "incident_diffuse",
            IncidentGround => "incident_ground",
            Absorbed => "absorbed",
            Ambient => "ambient",
            DewPoint => "dew_point",
            Wind => "wind",
            Infrared => "infrared",
            Albedo => "albedo",
            Inlet => "inlet",
            Outlet => "outlet",
            Flow => "flow",
            Draw => "draw",
            DayOfYear => "day_of_year",
            SkyCover => "sky_cover",
            Rotation => "rotation",
            Power => "power",
            AmbientMin => "ambient_min",
            AmbientMax => "ambient_max",
            Humidity => "humidity",
            HumidityMin => "humidity_min",
            HumidityMax => "humidity_max",
        }
    }

    pub(crate) fn dimension(self) -> Dimension {
        match self {
            Time | Date | Year | Month | Day | DayOfYear | Hour | Minute => Dimension::Clock,
            Ambient | AmbientMin | AmbientMax | DewPoint | Inlet | Outlet => Dimension::Temperature,
            Humidity | HumidityMin | HumidityMax => Dimension::Humidity,
            Wind => Dimension::Speed,
            Rotation => Dimension::Angle,
            Power => Dimension::Power,
            Albedo | SkyCover => Dimension::Share,
            Flow | Draw => Dimension::Flow,
            _ => Dimension::Irradiance,
        }
    }

    /// Whether it is a part of the kind of light that a file is read for.
    pub(crate) fn is_main(self, light: Light) -> bool {
        self.is_light() && Self::IN_PLANE.contains(&self) == (light == Light::Plane)
    }

    pub(crate) fn is_light(self) -> bool {
        Self::HORIZONTAL.contains(&self) || Self::IN_PLANE.contains(&self)
    }

    /// What a working instrument can read. Sensors drift a little below zero.
    pub(crate) fn possible(self) -> RangeInclusive<f64> {
        match self {
            Ambient | AmbientMin | AmbientMax | DewPoint => -95.0..=62.0,
            // In fog, sensors read some per cent too much.
            Humidity | HumidityMin | HumidityMax => 0.0..=110.0,
            Inlet | Outlet => -60.0..=400.0,
            Wind => -1.0..=75.0,
            Rotation => -90.0..=90.0,
            Power => -1e9..=1e9,
            Infrared => 40.0..=750.0,
            Albedo | SkyCover => 0.0..=1.0,
            Flow | Draw => -0.1..=900.0,
            _ => -50.0..=2000.0,
        }
    }
}

/// Where light was measured.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Light {
    /// Global, direct and diffuse light, to be transposed onto any plane.
    Horizontal,
    /// Light already on the collector's plane.
    Plane,
}
