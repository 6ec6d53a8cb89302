//! Cloudless days, for a site that has no weather.

use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};
use hottel_physics::clear_sky::ClearSky;

use super::sky::sunlit_shares;
use crate::record::weather::{Location, Weather};
use crate::terms::error::{Error, Findings, Result};
use crate::terms::quantity::Quantity::*;
use crate::terms::settings::{Climate, Settings};
use crate::terms::synthesis::Synthesis;
use crate::terms::time::{NOMINAL_LEAP_YEAR, NOMINAL_YEAR};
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

    fn name(self) -> &'static str {
        match self {
            Self::Tropical => "tropical",
            Self::MidlatitudeSummer => "midlatitude-summer",
            Self::SubarcticSummer => "subarctic-summer",
            Self::MidlatitudeWinter => "midlatitude-winter",
        }
    }

    /// Hottel's factors on a₀, a₁ and k.
    fn factors(self) -> [f64; 3] {
        match self {
            Self::Tropical => [0.95, 0.98, 1.02],
            Self::MidlatitudeSummer => [0.97, 0.99, 1.02],
            Self::SubarcticSummer => [0.99, 0.99, 1.01],
            Self::MidlatitudeWinter => [1.03, 1.01, 1.00],
        }
    }
}

/// The days from the first to the last. Those of the year 0 are put in a nominal one.
pub(crate) fn clear_days(
    first: NaiveDate,
    last: NaiveDate,
    site: Location,
    zone: Option<Zone>,
    settings: &Settings,
) -> Result<Weather> {
    let days = in_a_year(first, last)?;
    let first_day = *days.start();
    let mut findings = Findings::default();
    let synthesis = Synthesis::ClearSky;
    let mut weather = Weather::blank(days, site, zone, "clear sky", synthesis, &mut findings)?;
    findings.warn(synthesis.warning());

    let elevation = site.elevation_m.unwrap_or_else(|| {
        findings.warn(
            "the site is taken to be at sea level, and 500 m up the clear sky gives about 6 \
             % more; set `site.elevation_m`",
        );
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
    let climate = |day| settings.climate.unwrap_or(Climate::likely(site.latitude_deg, day));
    if settings.climate.is_none() {
        findings.note(format!(
            "by latitude and season the air is \"{}\" on the first day; `weather.climate` \
             sets another",
            climate(first_day).name()
        ));
    }

    let shares: Vec<f64> = sunlit_shares(&weather).collect();
    for (hour, share) in shares.into_iter().enumerate() {
        let factors = climate(weather.local(weather.starts[hour]).date_naive()).factors();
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
    weather.is_typical = first.year() == 0;
    weather.origin.file = "the clear sky".into();
    weather.origin.findings = findings.0;
    Ok(weather)
}

/// The days with a year each, if they are in order and no more than a year.
fn in_a_year(first: NaiveDate, last: NaiveDate) -> Result<RangeInclusive<NaiveDate>> {
    let dated =
        |day: NaiveDate, year: i32| if day.year() == 0 { day.with_year(year) } else { Some(day) };
    let in_year = |year: i16| {
        let from = dated(first, year.into())?;
        let to =
            dated(last, from.year()).filter(|to| *to >= from).or(dated(last, from.year() + 1))?;
        (0..MOST_DAYS).contains(&(to - from).num_days()).then_some(from..=to)
    };
    in_year(NOMINAL_YEAR).or(in_year(NOMINAL_LEAP_YEAR)).ok_or_else(|| {
        Error::new(
            "a clear sky is made for a year at most",
            "choose days in order, or give a weather file",
        )
    })
}
