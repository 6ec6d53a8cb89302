//! Cloudless days, for a site that has no weather.

use chrono::{Datelike, NaiveDate};
use hottel_physics::clear_sky::ClearSky;

use super::hours::sunlit_shares;
use crate::clock::calendar::{NOMINAL_LEAP_YEAR, NOMINAL_YEAR};
use crate::record::weather::{Location, Weather};
use crate::terms::error::{Error, Findings, Result};
use crate::terms::quantity::Quantity::*;
use crate::terms::settings::{Climate, Settings};
use crate::terms::synthesis::Synthesis;
use crate::terms::zone::Zone;

const USUAL_AIR_C: f64 = 20.0;
const MOST_DAYS: i64 = 366;

impl Climate {
    fn likely(latitude_deg: f64, day: NaiveDate) -> Self {
        let is_summer = (4..=9).contains(&day.month()) == (latitude_deg > 0.0);
        match latitude_deg.abs() {
            ..23.5 => Self::Tropical,
            _ if !is_summer => Self::MidlatitudeWinter,
            ..55.0 => Self::MidlatitudeSummer,
            _ => Self::SubarcticSummer,
        }
    }

    /// Its name, and Hottel's factors on a₀, a₁ and k.
    fn described(self) -> (&'static str, [f64; 3]) {
        match self {
            Self::Tropical => ("tropical", [0.95, 0.98, 1.02]),
            Self::MidlatitudeSummer => ("midlatitude-summer", [0.97, 0.99, 1.02]),
            Self::SubarcticSummer => ("subarctic-summer", [0.99, 0.99, 1.01]),
            Self::MidlatitudeWinter => ("midlatitude-winter", [1.03, 1.01, 1.00]),
        }
    }
}

/// The days from the first to the last. Those of the year 0 are put in a nominal one.
pub(crate) fn clear_days(
    (first, last): (NaiveDate, NaiveDate),
    (site, zone): (Location, Option<Zone>),
    settings: &Settings,
) -> Result<Weather> {
    let dated =
        |day: NaiveDate, year: i32| if day.year() == 0 { day.with_year(year) } else { Some(day) };
    let in_year = |year: i16| {
        let from = dated(first, year.into())?;
        let to =
            dated(last, from.year()).filter(|to| *to >= from).or(dated(last, from.year() + 1))?;
        Some((from, to)).filter(|_| (0..MOST_DAYS).contains(&(to - from).num_days()))
    };
    let days = in_year(NOMINAL_YEAR).or(in_year(NOMINAL_LEAP_YEAR)).ok_or_else(|| {
        Error::new(
            "a clear sky is made for a year at most",
            "choose days in order, or give a weather file",
        )
    })?;
    let (mut findings, made) = (Findings::default(), Synthesis::ClearSky);
    let mut weather = Weather::blank(days, (site, zone), ("clear sky", made), &mut findings)?;
    findings.warn(made.warning());
    let elevation = site.elevation_m.unwrap_or_else(|| {
        findings.warn("the site is taken to be at sea level, and 500 m up the clear sky gives about 6 % more; set `site.elevation_m`");
        0.0
    });
    if elevation > ClearSky::MAX_ELEVATION {
        findings.warn(format!(
            "the clear sky is that at {} m, the highest that its model holds for",
            ClearSky::MAX_ELEVATION
        ));
    }
    if settings.ambient_c.is_none() {
        findings
            .warn(format!("the air is taken to be at {USUAL_AIR_C} °C; set `weather.ambient_c`"));
    }
    let climate =
        |day| settings.climate.unwrap_or(Climate::likely(site.latitude_deg, day)).described();
    if settings.climate.is_none() {
        findings.note(format!("by latitude and season the air is \"{}\" on the first day; `weather.climate` sets another", climate(days.0).0));
    }
    let shares: Vec<f64> = sunlit_shares(&weather).collect();
    for (hour, share) in shares.into_iter().enumerate() {
        let factors = climate(weather.local(weather.starts[hour]).date_naive()).1;
        let light = ClearSky::new(elevation, factors).daylight(weather.suns[hour]);
        for (part, value) in [(Ghi, light.global), (Dni, light.direct), (Dhi, light.diffuse)] {
            weather.columns.entry(part).or_default().push(share * value);
        }
    }
    let constants = [
        (Ambient, settings.ambient_c.or(Some(USUAL_AIR_C))),
        (Wind, settings.wind_m_s),
        (SkyCover, Some(0.0)),
    ];
    let hours = weather.starts.len();
    weather.columns.extend(
        constants.into_iter().filter_map(|(quantity, value)| Some((quantity, vec![value?; hours]))),
    );
    (weather.is_typical, weather.origin.file) = (first.year() == 0, "the clear sky".into());
    weather.origin.findings = findings.0;
    Ok(weather)
}
