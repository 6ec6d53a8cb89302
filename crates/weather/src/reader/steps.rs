//! From a parsed table to checked steps on one clock.

use std::collections::BTreeMap;

use super::{Parsed, Reader, half_a_site};
use crate::clock::sun_check;
use crate::clock::timeline::{self, Convention, Timeline};
use crate::meaning::columns::{self, Choice, Chosen};
use crate::meaning::names::height_in_header;
use crate::meaning::open_clock::{Open, OpenZone};
use crate::meaning::providers::Layout;
use crate::meaning::words::Fit;
use crate::record::given::Given;
use crate::record::origin::{Origin, Source};
use crate::record::weather::{Location, Weather};
use crate::series::rivals;
use crate::series::synthetic::{self, Periods, Span};
use crate::series::values::RawColumn;
use crate::table::rows::RawTable;
use crate::terms::error::{Error, Findings, Result, counted, quoted};
use crate::terms::quantity::{Light, Quantity};
use crate::terms::synthesis::Synthesis;
use crate::terms::zone::Zone;

impl Reader {
    /// Weather from rows of days or months.
    pub(super) fn make_hours(
        &self,
        parsed: Parsed,
        span: Span,
        findings: &mut Findings,
    ) -> Result<Weather> {
        let Parsed { layout, location, mut choice, mut table, calendar } = parsed;
        let settings = &self.settings;
        let periods = Periods::new(span, &table, &calendar, settings, findings)?;
        // Totals are often dated in UTC, which says nothing of the site's clock.
        let of_stamps = table.stamps[0]
            .offset
            .map(Zone::fixed)
            .or(layout.zone)
            .filter(|zone| *zone != Zone::UTC);
        let zone =
            self.place.timezone.or(settings.timezone).or(layout.place.timezone).or(of_stamps);
        let made = if span == Span::Day { Synthesis::Days } else { Synthesis::Months };
        let site = location.ok_or_else(synthetic::no_latitude)?;
        let mut weather =
            Weather::blank(periods.days, (site, zone), (layout.format, made), findings)?;
        weather.is_typical = calendar.is_typical || layout.is_typical;

        let mut lights = choice
            .values
            .iter_mut()
            .zip(&table.columns)
            .filter(|((quantity, _), _)| quantity.is_light());
        let Some(((Quantity::Ghi, global), values)) =
            lights.next().filter(|_| choice.light == Light::Horizontal)
        else {
            let cause = format!(
                "each row is a {}, and hours can be made only from global horizontal light",
                span.word()
            );
            return Err(Error::new(
                cause,
                "give that, and name its column with `weather.columns.ghi`",
            ));
        };
        let written = global.unit;
        synthetic::settle_unit(global, values, &periods, &weather, findings)?;
        for ((_, part), _) in
            lights.filter(|((_, part), _)| part.unit == written || part.unit_is_assumed)
        {
            (part.unit, part.unit_is_assumed) = (global.unit, false);
        }
        for (quantity, rival) in &choice.rivals {
            if let Some(chosen) =
                choice.values.get(quantity).filter(|chosen| chosen.fit == rival.fit)
            {
                return Err(columns::which_of(
                    *quantity,
                    (chosen.index, &chosen.name),
                    (rival.index, &rival.name),
                ));
            }
        }
        let means = self.convert(&mut table, &mut choice, &periods.timeline(), findings)?;
        synthetic::spread(&mut weather, means, (&periods, &table.lines), &choice, findings)?;
        self.record_sources(&mut weather, &choice, &layout, findings);
        weather.given = Given::new(table.lines, periods.rows_of_hours());
        weather.close_gaps(settings, &self.needed, findings)?;
        Ok(weather)
    }

    /// Weather from rows that are its own steps.
    pub(super) fn lay_out(&self, parsed: Parsed, findings: &mut Findings) -> Result<Weather> {
        let Parsed { layout, location, mut choice, mut table, calendar } = parsed;
        let settings = &self.settings;
        if location.is_some_and(|site| site.is_latitude_only) {
            return Err(half_a_site());
        }
        let (zone, convention, open) =
            self.clock(&layout, &table, location.filter(|_| calendar.is_dated));
        let mut timeline = timeline::build(&table, &calendar, convention, findings)?;
        // Samples that have since been averaged to another step are samples no more.
        let is_sampled =
            layout.sample_step == Some(timeline.step) && convention.stamps == layout.stamps;
        if let Some(after) = layout.sampled_after.filter(|_| is_sampled) {
            timeline.place_samples(after.rem_euclid(timeline.step));
        }
        let rivals = table.columns.split_off(choice.values.len());
        let columns = self.convert(&mut table, &mut choice, &timeline, findings)?;

        let mut weather = Weather {
            origin: Origin {
                synthesis: layout.synthesis,
                plane: settings
                    .plane
                    .map(|plane| (plane.tilt_deg, plane.azimuth_deg))
                    .or(layout.plane)
                    .filter(|_| choice.light == Light::Plane),
                ..Origin::new(layout.format, timeline.stamps, zone, choice.light)
            },
            location,
            site_offset: timeline.site_offset,
            starts: std::mem::take(&mut timeline.starts),
            step: timeline.step,
            sampled_at: timeline.sampled_at,
            is_solar: zone.or(layout.zone) == Some(Zone::SOLAR),
            is_dated: calendar.is_dated,
            is_typical: calendar.is_typical || layout.is_typical,
            flow_is_volume: choice
                .values
                .get(&Quantity::Flow)
                .is_some_and(|flow| flow.unit.is_volume()),
            columns,
            suns: Vec::new(),
            skipped: Vec::new(),
            given: Given::none(0),
        };
        sun_check::settle(&mut weather, open, findings)?;
        for ((quantity, mut rival), values) in
            std::mem::take(&mut choice.rivals).into_iter().zip(rivals)
        {
            let raw = RawColumn { quantity, values, lines: &table.lines };
            let converted = raw.convert(
                &mut rival,
                false,
                &settings.missing,
                &timeline,
                &mut Findings::default(),
            );
            if let (Some(chosen), Ok(values)) = (choice.values.get_mut(&quantity), converted) {
                rivals::decide(&mut weather, quantity, chosen, (rival, values), findings)?;
            }
        }
        self.record_sources(&mut weather, &choice, &layout, findings);
        weather.given = Given::new(table.lines, timeline.rows);
        if calendar.is_typical {
            weather.wrap_into_local_year();
        }
        weather.place_sun();
        weather.check_units(findings);
        weather.darken_nights(findings);
        match choice.light {
            Light::Horizontal => weather.complete_horizontal(findings),
            Light::Plane => weather.complete_in_plane(),
        }
        weather.close_gaps(settings, &self.needed, findings)?;
        Ok(weather)
    }

    /// The stamps' zone unless each has its own, how to read them at first, and what is open about that.
    fn clock(
        &self,
        layout: &Layout,
        table: &RawTable,
        site: Option<Location>,
    ) -> (Option<Zone>, Convention, Open) {
        let (settings, longitude_deg) = (&self.settings, site.map(|site| site.longitude_deg));
        let has_offsets = table.stamps.iter().all(|stamp| stamp.offset.is_some());
        let site_zone = self.place.timezone.or(layout.place.timezone);
        let stated = settings.timezone.or(layout.zone).or(site_zone);
        let nearest = longitude_deg.map(Zone::at_longitude);
        let guessed = nearest.filter(|_| stated.is_none() && !has_offsets);
        let zone = stated.or(guessed).unwrap_or(Zone::UTC);
        let convention = Convention {
            zone: zone.placed_at(longitude_deg),
            site_zone: site_zone
                .or(guessed)
                .or(nearest.filter(|_| zone == Zone::SOLAR))
                .map(|zone| zone.placed_at(longitude_deg)),
            longitude_deg,
            stamps: settings.stamps.or(layout.stamps),
            shift: layout.shift + settings.shift_seconds(),
            duplicates: settings.duplicates,
        };
        let is_unshifted = settings.shift_min.is_none();
        let is_unsaid = is_unshifted && settings.stamps.or(table.stated_stamps()).is_none();
        let open = Open {
            stamps: is_unsaid && (layout.stamps.is_none() || layout.open.stamps),
            solar_time: is_unshifted
                && (guessed.is_some() && layout.open.zone == OpenZone::No
                    || layout.open.solar_time && settings.timezone.is_none()),
            delay: is_unsaid && layout.open.delay,
            zone: match (guessed, layout.open.zone) {
                (None, _) => OpenZone::No,
                (Some(_), OpenZone::No) => OpenZone::Unknown,
                (Some(_), of_format) => of_format,
            },
        };
        ((!has_offsets).then_some(zone), convention, open)
    }

    /// Says which column each quantity came from, and what was assumed about it.
    fn record_sources(
        &self,
        weather: &mut Weather,
        choice: &Choice,
        layout: &Layout,
        findings: &mut Findings,
    ) {
        let read: Vec<_> = choice
            .values
            .iter()
            .filter(|(quantity, _)| weather.columns.contains_key(quantity))
            .collect();
        let list = |describe: &dyn Fn(Quantity, &Chosen) -> Option<String>| {
            let parts: Vec<_> =
                read.iter().filter_map(|&(&quantity, chosen)| describe(quantity, chosen)).collect();
            (!parts.is_empty()).then(|| parts.join(", "))
        };
        let taken_for = |fit| {
            list(&|quantity, chosen| {
                (chosen.fit == fit)
                    .then(|| format!("{} for `{}`", quoted(&chosen.name), quantity.key()))
            })
        };
        if let Some(columns) = taken_for(Fit::ByWords) {
            findings
                .note(format!("from the words in their names, these columns are taken: {columns}"));
        }
        if let Some(columns) = taken_for(Fit::Doubtful) {
            findings.warn(format!("the name leaves open which plane the light is on: {columns} is a guess; confirm it with `weather.columns.ghi` for the horizontal, or `weather.columns.incident` for the collectors' plane"));
        }
        if let Some(columns) = list(&|_, chosen| {
            chosen
                .unit_is_assumed
                .then(|| format!("{} in {}", quoted(&chosen.name), chosen.unit.label))
        }) {
            findings.note(format!("the header gives no unit, so these are assumed: {columns}"));
        }
        let source = |&(&quantity, chosen): &(_, &Chosen)| Source {
            quantity,
            column: chosen.name.clone(),
            unit: chosen.unit.label,
        };
        let is_derived =
            |source: &Source| layout.derived.iter().any(|key| key == source.quantity.key());
        weather.origin.sources =
            read.iter().map(source).filter(|source| !is_derived(source)).collect();
        weather.origin.wind_height_m = choice.values.get(&Quantity::Wind).and_then(|wind| {
            let in_file = height_in_header(&wind.name).or(layout.wind_height);
            self.settings.wind_height_m.or(in_file.filter(|height| (0.5..=300.0).contains(height)))
        });
    }

    /// Every chosen column in SI, and the constants that the user gave in place of columns.
    fn convert(
        &self,
        table: &mut RawTable,
        choice: &mut Choice,
        timeline: &Timeline,
        findings: &mut Findings,
    ) -> Result<BTreeMap<Quantity, Vec<f64>>> {
        let (mut columns, mut negative) = (BTreeMap::new(), 0);
        for ((&quantity, chosen), values) in
            choice.values.iter_mut().zip(std::mem::take(&mut table.columns))
        {
            let raw = RawColumn { quantity, values, lines: &table.lines };
            let unit_is_firm = self
                .settings
                .columns
                .get(&quantity)
                .is_some_and(|column| column.unit().is_some() || column.scale() != 1.0);
            negative += raw.negative_readings(chosen.unit, timeline.step);
            let values =
                match raw.convert(chosen, unit_is_firm, &self.settings.missing, timeline, findings)
                {
                    Err(error) if chosen.is_optional => {
                        findings.left_out(quantity, &error);
                        continue;
                    }
                    converted => converted?,
                };
            // An empty column is no column, unless nothing could stand in for it.
            if values.iter().any(|value| !value.is_nan())
                || matches!(quantity, Quantity::Ambient | Quantity::Ghi)
            {
                columns.insert(quantity, values);
            }
        }
        if negative > 0 {
            findings
                .note(format!("set {} of light to 0", counted(negative, "small negative reading")));
        }
        for quantity in [Quantity::Ambient, Quantity::Wind, Quantity::SkyCover] {
            columns.extend(
                self.settings
                    .constant(quantity)
                    .map(|value| (quantity, vec![value; timeline.rows.len()])),
            );
        }
        Ok(columns)
    }
}
