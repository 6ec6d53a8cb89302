//! What weather remembers of its file, and of how that was read.

use super::yearly_days::YearlyDays;
use crate::terms::error::Finding;
use crate::terms::quantity::{Light, Quantity};
use crate::terms::settings::Stamps;
use crate::terms::synthesis::Synthesis;
use crate::terms::zone::Zone;

/// The column that a quantity was read from.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Source {
    /// What it holds.
    pub quantity: Quantity,
    /// Its header.
    pub column: String,
    /// The unit that it was read in.
    pub unit: &'static str,
}

/// A way to tell the time from the light.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClockTest {
    /// Global light is diffuse light and the beam's share, for the right sun alone.
    Closure,
    /// The clearest days are centred on solar noon.
    Symmetry,
}

/// How far the light runs from the sun, with the clock as it was read.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct ClockOffset {
    /// What [`Settings::shift_min`](crate::Settings::shift_min) would have to add.
    pub minutes: f64,
    /// What shows it.
    pub test: ClockTest,
}

/// How a file was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Origin {
    /// The file's name.
    pub file: String,
    /// The provider's format, or `table`.
    pub format: &'static str,
    /// The station or town, if the file names it.
    pub site_name: Option<String>,
    /// What the file's stamps mark.
    pub stamps: Stamps,
    /// The zone of the stamps. `None` if each carries its own offset.
    pub zone: Option<Zone>,
    /// `None` without a site, or where the light does not tell.
    pub clock: Option<ClockOffset>,
    /// Which kind of light is used.
    pub light: Light,
    /// Tilt and compass azimuth in degrees, if the file states the plane of its light.
    pub plane: Option<(f64, f64)>,
    /// How far above the ground the wind was measured, if that is known.
    pub wind_height_m: Option<f64>,
    /// The column of each quantity.
    pub sources: Vec<Source>,
    /// What was assumed, and what looks wrong.
    pub findings: Vec<Finding>,
    /// `None` if the steps are the file's own.
    pub synthesis: Option<Synthesis>,
    /// The days that were chosen of each of several years, if the weather is no more than those.
    pub yearly_days: Option<YearlyDays>,
    /// That of the findings which doubts the clock.
    pub(crate) clock_complaint: Option<Finding>,
}

impl Origin {
    /// The credit that the provider's licence asks for, where Hottel knows of one.
    pub fn credit(&self) -> Option<&'static str> {
        match self.format.split(' ').next()? {
            "PVGIS" => Some("Weather from PVGIS, © European Union"),
            "Open-Meteo" => Some(
                "Weather data by Open-Meteo.com under CC BY 4.0 (creativecommons.org/licenses/by/4.0)",
            ),
            _ => None,
        }
    }

    pub(crate) fn new(
        format: &'static str,
        stamps: Stamps,
        zone: Option<Zone>,
        light: Light,
    ) -> Self {
        Self {
            file: String::new(),
            format,
            site_name: None,
            stamps,
            zone,
            clock: None,
            light,
            plane: None,
            wind_height_m: None,
            sources: Vec::new(),
            findings: Vec::new(),
            synthesis: None,
            yearly_days: None,
            clock_complaint: None,
        }
    }
}
