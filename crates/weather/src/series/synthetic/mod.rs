//! Hours that nobody measured: made from daily or monthly totals, or of a clear sky.

mod air;
mod clear;
mod hours;
mod missing;
mod periods;
mod sky;
mod totals;
mod unit;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use chrono::NaiveDate;

pub(crate) use self::clear::clear_days;
pub(crate) use self::hours::spread;
pub(crate) use self::periods::{Periods, Span};
pub(crate) use self::totals::Totals;
pub(crate) use self::unit::settle_unit;
use crate::record::given::Given;
use crate::record::origin::Origin;
use crate::record::weather::{Location, Weather};
use crate::source::memory::{bytes_for, ensure_memory};
use crate::terms::error::{Error, Findings, Result};
use crate::terms::quantity::Light;
use crate::terms::settings::Stamps;
use crate::terms::synthesis::Synthesis;
use crate::terms::time::{DAY, midnight};
use crate::terms::zone::Zone;

impl Weather {
    /// Every hour of some local days, with its sun and no values yet.
    ///
    /// Without a longitude, the hours are in true solar time.
    pub(crate) fn blank(
        days: RangeInclusive<NaiveDate>,
        site: Location,
        zone: Option<Zone>,
        format: &'static str,
        synthesis: Synthesis,
        findings: &mut Findings,
    ) -> Result<Self> {
        let zone = match zone {
            _ if site.is_latitude_only => {
                findings.note(
                    "the site has no longitude, so the hours are in solar time; \
                     `site.longitude_deg` puts them on a clock",
                );
                Zone::SOLAR
            }
            Some(zone) => zone,
            None => {
                let zone = Zone::at_longitude(site.longitude_deg);
                findings.note(format!(
                    "the hours are in {zone}, from the longitude, unless `site.timezone` \
                     says otherwise"
                ));
                zone
            }
        };

        let (first, last) = days.into_inner();
        let site_offset = zone.placed_at(Some(site.longitude_deg)).standard_offset(midnight(first));
        let times =
            midnight(first) - i64::from(site_offset)..midnight(last) + DAY - i64::from(site_offset);
        ensure_memory(bytes_for((times.end - times.start) as usize / 3600, 8), "making its hours")?;
        let starts: Vec<i64> = times.step_by(3600).collect();

        let mut weather = Self {
            origin: Origin {
                synthesis: Some(synthesis),
                ..Origin::new(format, Stamps::Start, Some(zone), Light::Horizontal)
            },
            location: Some(site),
            site_offset,
            given: Given::none(starts.len()),
            starts,
            step: 3600,
            sampled_at: None,
            is_solar: zone == Zone::SOLAR,
            is_dated: true,
            is_typical: false,
            flow_is_volume: false,
            columns: BTreeMap::new(),
            suns: Vec::new(),
            skipped: Vec::new(),
            rejections: Vec::new(),
        };
        weather.place_sun();
        Ok(weather)
    }
}

pub(crate) fn no_latitude() -> Error {
    Error::new(
        "hours cannot be made without the site's latitude",
        "set `site.latitude_deg`, or put a line such as `# latitude_deg = 48.1` above the table",
    )
}
