//! Weather from rows that are its own steps.

use super::Reader;
use super::convention::FirstReading;
use super::site::half_a_site;
use super::sources;
use super::stages::{Dated, Timed};
use crate::clock::sun_check;
use crate::clock::timeline::Convention;
use crate::meaning::columns::Choice;
use crate::record::given::Given;
use crate::record::origin::Origin;
use crate::record::weather::{Location, Weather};
use crate::series::rivals::{self, Rival};
use crate::series::screening::ranges::OutOfRange;
use crate::series::values::{self, RawColumn};
use crate::terms::error::{Findings, Result};
use crate::terms::quantity::{Light, Quantity};
use crate::terms::settings::Settings;
use crate::terms::zone::Zone;

/// Weather in SI units, with what is still needed to settle its clock and its columns.
struct Draft {
    weather: Weather,
    timed: Timed,
    /// The values of the choice's rivals, as the file has them.
    rivals: Vec<Vec<f64>>,
}

impl Reader {
    pub(super) fn steps_from_rows(
        &self,
        dated: Dated,
        location: Option<Location>,
        findings: &mut Findings,
    ) -> Result<Weather> {
        let settings = &self.settings;
        if location.is_some_and(|site| site.is_latitude_only) {
            return Err(half_a_site());
        }

        let reading = FirstReading::of(&dated, settings, self.place, location);
        let mut timed = dated.time(reading.convention, findings)?;
        place_samples(&mut timed, reading.convention);

        let mut out_of_range = timed.rows.is_of_plant().then(OutOfRange::default);
        let mut draft = Draft::convert(
            timed,
            location,
            reading.zone,
            settings,
            out_of_range.as_mut(),
            findings,
        )?;
        sun_check::settle(&mut draft.weather, reading.open, findings)?;
        draft.decide_rivals(settings, findings)?;
        let (mut weather, choice) = draft.finish(settings, findings);

        weather.place_sun();
        if let Some(out_of_range) = out_of_range {
            weather.screen(out_of_range, &choice, settings, findings)?;
        }
        weather.check_clearness(&choice, findings);
        weather.complete_light(findings);
        weather.close_gaps(settings, &self.needed, findings)?;
        Ok(weather)
    }
}

/// Puts the samples where in their steps the file says that they were taken.
fn place_samples(timed: &mut Timed, convention: Convention) {
    let layout = &timed.rows.layout;
    let step = timed.timeline.step;
    // Samples that have since been averaged to another step are samples no more.
    if let Some(after) = layout.sampled_after
        && layout.sample_step == Some(step)
        && convention.stamps == layout.stamps
    {
        timed.timeline.place_samples(after.rem_euclid(step));
    }
}

impl Draft {
    /// `zone` is that of the stamps, unless each has its own.
    fn convert(
        mut timed: Timed,
        location: Option<Location>,
        zone: Option<Zone>,
        settings: &Settings,
        out_of_range: Option<&mut OutOfRange>,
        findings: &mut Findings,
    ) -> Result<Self> {
        let Timed { rows, timeline } = &mut timed;
        let rivals = rows.table.columns.split_off(rows.choice.values.len());
        let columns = values::convert_all(
            &mut rows.table,
            &mut rows.choice,
            timeline,
            settings,
            out_of_range,
            findings,
        )?;

        let Dated { layout, choice, calendar, .. } = &*rows;
        let stated_plane = settings.plane.map(|plane| (plane.tilt_deg, plane.azimuth_deg));
        let origin = Origin {
            synthesis: layout.synthesis,
            plane: stated_plane.or(layout.plane).filter(|_| choice.light == Light::Plane),
            ..Origin::new(layout.format, timeline.stamps, zone, choice.light)
        };
        let flow = choice.values.get(&Quantity::Flow);
        let weather = Weather {
            origin,
            location,
            site_offset: timeline.site_offset,
            starts: std::mem::take(&mut timeline.starts),
            step: timeline.step,
            sampled_at: timeline.sampled_at,
            is_solar: zone.or(layout.zone) == Some(Zone::SOLAR),
            is_dated: calendar.is_dated,
            is_typical: rows.is_typical(),
            flow_is_volume: flow.is_some_and(|flow| flow.unit.is_volume()),
            columns,
            suns: Vec::new(),
            skipped: Vec::new(),
            rejections: Vec::new(),
            given: Given::none(0),
        };
        Ok(Self { weather, timed, rivals })
    }

    /// Holds each rival against the chosen column. One that cannot be converted drops out.
    fn decide_rivals(&mut self, settings: &Settings, findings: &mut Findings) -> Result<()> {
        let Timed { rows: Dated { choice, table, .. }, timeline } = &mut self.timed;
        for ((quantity, mut column), values) in choice.rivals.drain(..).zip(self.rivals.drain(..)) {
            let mut raw = RawColumn { quantity, values, lines: &table.lines, unit_is_firm: false };
            raw.blank_codes(&settings.missing);
            let unsaid = &mut Findings::default();
            let converted = raw.convert(&mut column, timeline, None, unsaid);
            if let Ok(values) = converted
                && let Some(chosen) = choice.values.get_mut(&quantity)
            {
                let rival = Rival { column, values };
                rivals::decide(&mut self.weather, quantity, chosen, rival, findings)?;
            }
        }
        Ok(())
    }

    /// Records the column of each quantity and the row of each step, and lets go of the table.
    fn finish(self, settings: &Settings, findings: &mut Findings) -> (Weather, Choice) {
        let Self { mut weather, timed: Timed { rows, timeline }, .. } = self;
        sources::record(&mut weather, &rows, settings, findings);
        weather.given = Given::new(rows.table.lines, timeline.rows);
        if rows.calendar.is_typical {
            weather.wrap_into_local_year();
        }
        (weather, rows.choice)
    }
}
