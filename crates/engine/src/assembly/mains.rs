//! `mains_c`: the cold water's temperature through the year.

use chrono::{Datelike, NaiveDate};
use hottel_physics::mains::CLIMATE_RANGE;

use super::check::Check;
use crate::diagnostic::Result;
use crate::scenario::keys;
use crate::site::Site;

pub(super) enum Mains {
    Daily(Vec<f64>),
    Monthly(Vec<f64>),
}

impl Mains {
    /// From the key of this `table`, or else from the climate. None is above `most`.
    pub(super) fn new(
        given: Option<&keys::Mains>,
        most: f64,
        table: &str,
        site: &Site,
        check: &mut Check,
    ) -> Result<Self> {
        let values = match given {
            None => return from_climate(site, table, check).map(Self::Daily),
            Some(keys::Mains::Constant(constant)) => vec![*constant; 12],
            Some(keys::Mains::Monthly(months)) => months.clone(),
        };
        check.list("mains_c", &values, 12, "months", 0.0..=most)?;
        Ok(Self::Monthly(values))
    }

    pub(super) fn on(&self, day: NaiveDate) -> f64 {
        match self {
            Self::Daily(days) => days[day.ordinal0() as usize],
            Self::Monthly(months) => months[day.month0() as usize],
        }
    }
}

fn from_climate(site: &Site, table: &str, check: &mut Check) -> Result<Vec<f64>> {
    let unknown = || {
        check.error(
            "mains_c",
            "without a site and dates, the mains temperature cannot be worked out",
            format!("add `mains_c = …` under `[{table}]`"),
        )
    };
    let climate = site.climate().ok_or_else(unknown)?;
    if climate.months < 12 {
        let message = format!(
            "the mains temperature is worked out from {} of the 12 months, and may be far off",
            climate.months
        );
        check.warn("mains_c", message, format!("give `mains_c` under `[{table}]`"));
    } else if !CLIMATE_RANGE.contains(&climate.mean) {
        let message = format!(
            "the air averages {:.0} °C, outside the climates of the correlation for the mains temperature, {} to {} °C",
            climate.mean,
            CLIMATE_RANGE.start(),
            CLIMATE_RANGE.end()
        );
        check.warn("mains_c", message, format!("give `mains_c` under `[{table}]`"));
    }
    Ok(climate.mains.clone())
}
