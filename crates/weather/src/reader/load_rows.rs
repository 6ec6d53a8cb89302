//! What the stamped rows of a load cover: steps, days and more, or the times between readings.

use super::stages::{Dated, Timed};
use crate::clock::instants;
use crate::clock::timeline::Convention;
use crate::load::meter::Meter;
use crate::load::profile::{Profile, Row, SHORTEST_TOTAL, usual};
use crate::load::totals::{self, Stamped};
use crate::record::weather::Weather;
use crate::terms::error::{Findings, Result};
use crate::terms::settings::Settings;
use crate::terms::time::DAY;
use crate::terms::zone::Zone;

pub(super) struct Rows<'a> {
    pub(super) meter: &'a Meter,
    pub(super) settings: &'a Settings,
    pub(super) weather: &'a Weather,
}

impl Rows<'_> {
    /// Takes out the numbers that the user says mean "missing".
    pub(super) fn blank_codes(&self, values: &mut [f64]) {
        let codes = values.iter_mut().filter(|value| self.settings.missing.contains(value));
        codes.for_each(|value| *value = f64::NAN);
    }

    pub(super) fn at_stamps(&self, mut dated: Dated, findings: &mut Findings) -> Result<Profile> {
        self.blank_codes(&mut dated.table.columns[0]);
        let readings = &dated.calendar.readings;
        let is_counter = self.meter.counts_up(&dated.table.columns[0], readings, findings)?;
        let spacing = usual(readings.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
        let is_monthly = dated.table.is_monthly;
        let are_totals = is_monthly || spacing.is_some_and(|spacing| spacing >= SHORTEST_TOTAL);
        let is_within_a_week = !is_monthly && spacing.is_none_or(|spacing| spacing < 6 * DAY);
        let has_weekdays =
            dated.calendar.is_dated && !dated.calendar.is_typical && is_within_a_week;

        // Whole days are the site's own, in whichever zone their midnights are written.
        let are_days = are_totals && readings.iter().all(|reading| reading % DAY == 0);
        let site_zone = Zone::fixed(self.weather.site_offset);
        let longitude_deg = self.weather.location.map(|site| site.longitude_deg);
        let stated_zone = self.settings.timezone.or(dated.layout.zone).filter(|_| !are_days);
        let stated_zone = stated_zone.map(|zone| zone.placed_at(longitude_deg));
        if are_days {
            dated.table.stamps.iter_mut().for_each(|stamp| stamp.offset = None);
        }
        let zone = dated.table.stamps[0].offset.map(Zone::fixed).or(stated_zone);
        let convention = Convention {
            zone: stated_zone.unwrap_or(site_zone),
            site_zone: Some(site_zone),
            longitude_deg: None,
            stamps: self.settings.stamps.or(dated.layout.stamps),
            shift: self.settings.shift_seconds(),
            duplicates: self.settings.duplicates,
        };

        let rows = if is_counter && !is_monthly {
            let entries = instants::entries(&dated.table, &dated.calendar, convention, findings)?;
            self.meter.rows(&entries, findings)?
        } else if are_totals {
            self.totals(dated, is_counter, convention, findings)?
        } else {
            self.steps(dated, convention, findings)?
        };
        Ok(Profile { rows, zone, is_stamped: !are_days, has_weekdays })
    }

    fn totals(
        &self,
        dated: Dated,
        is_running_sum: bool,
        convention: Convention,
        findings: &mut Findings,
    ) -> Result<Vec<Row>> {
        let Dated { mut table, calendar, .. } = dated;
        if is_running_sum {
            table.columns[0] = self.meter.amounts(&table.columns[0], findings)?;
        }
        let entries = instants::entries(&table, &calendar, convention, findings)?;
        let offset = self.weather.site_offset.into();
        let stamped = Stamped { is_monthly: table.is_monthly, stamps: convention.stamps, offset };
        Ok(totals::rows(&entries, stamped, self.meter.unit, findings))
    }

    fn steps(
        &self,
        dated: Dated,
        convention: Convention,
        findings: &mut Findings,
    ) -> Result<Vec<Row>> {
        let Timed { rows: Dated { mut table, .. }, timeline } = dated.time(convention, findings)?;
        if table.stated_stamps().or(convention.stamps).is_none() {
            findings.0.push(timeline.stamps.assumed());
        }

        let unit = self.meter.unit;
        let values = timeline.gather(table.columns.swap_remove(0), unit.per_step);
        let row =
            |(&start, value): (&i64, f64)| Row::new(start..start + timeline.step, value, unit);
        Ok(timeline.starts.iter().zip(values).map(row).collect())
    }
}
