//! What to ask PVGIS and Open-Meteo for, and what their refusals mean.

use std::ops::RangeInclusive;
use std::time::Duration;

use serde_json::Value;

#[derive(Debug, Clone)]
pub(super) enum Service {
    /// A typical year.
    Pvgis,
    OpenMeteo(RangeInclusive<u16>),
}

impl Service {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Pvgis => "PVGIS",
            Self::OpenMeteo(_) => "Open-Meteo",
        }
    }

    pub(super) fn server(&self) -> &'static str {
        match self {
            Self::Pvgis => "https://re.jrc.ec.europa.eu",
            Self::OpenMeteo(_) => "https://archive-api.open-meteo.com",
        }
    }

    /// All of the address after the server's.
    pub(super) fn request(&self, (latitude, longitude): (f64, f64)) -> String {
        match self {
            Self::Pvgis => format!("/api/v5_3/tmy?lat={latitude}&lon={longitude}&outputformat=csv"),
            // Its default blends models, whose changes would show as a spread between years.
            // Only with `timezone=auto` does the reply name the site's zone.
            Self::OpenMeteo(years) => format!(
                "/v1/archive?latitude={latitude}&longitude={longitude}&start_date={}-01-01&end_date={}-12-31\
                &hourly=temperature_2m,dew_point_2m,wind_speed_10m,shortwave_radiation,direct_normal_irradiance,diffuse_radiation\
                &wind_speed_unit=ms&models=era5&timezone=auto&format=csv",
                years.start(),
                years.end()
            ),
        }
    }

    /// What a user must know of its data.
    pub(super) fn caveat(&self) -> Option<&'static str> {
        match self {
            Self::Pvgis => Some(
                "PVGIS's light is already shaded by the terrain's horizon, so `site.horizon` should hold only what is near, such as trees and houses",
            ),
            Self::OpenMeteo(_) => None,
        }
    }

    /// What to try when the service refuses the place or the years.
    pub(super) fn remedy(&self) -> &'static str {
        match self {
            Self::Pvgis => {
                "check the order and the signs of LAT,LON; for a place that PVGIS lacks, `--years` asks Open-Meteo"
            }
            Self::OpenMeteo(_) => "check LAT,LON, and ask for whole years from 1940 to last year",
        }
    }

    /// How long to wait before asking again, if that can help.
    pub(super) fn pause(&self, status: u16, reason: &str, attempt: u32) -> Option<Duration> {
        match (self, status) {
            // Its limits are for a minute, an hour and a day. Only the first is worth the wait.
            (Self::OpenMeteo(_), 429) => {
                reason.starts_with("Minutely").then_some(Duration::from_secs(61))
            }
            // PVGIS allows 30 calls a second, and asks to repeat a call after its 529, "overloaded".
            (_, 429 | 502..=504 | 529) => Some(Duration::from_secs(1 << attempt)),
            _ => None,
        }
    }
}

/// Both services explain a refusal in JSON: PVGIS under `message`, Open-Meteo under `reason`.
pub(super) fn reason(reply: &[u8]) -> Option<String> {
    let reply: Value = serde_json::from_slice(reply).ok()?;
    Some(reply["message"].as_str().or(reply["reason"].as_str())?.trim_end_matches('.').to_owned())
}
