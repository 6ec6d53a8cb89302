//! Weather from rows of days or months.

use super::Reader;
use super::stages::Dated;
use super::{global_sum, sources};
use crate::meaning::columns::Choice;
use crate::record::given::Given;
use crate::record::weather::{Location, Weather};
use crate::series::synthetic::{self, Periods, Span, Totals};
use crate::series::values;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::{Light, Quantity};
use crate::terms::synthesis::Synthesis;
use crate::terms::zone::Zone;

impl Reader {
    pub(super) fn hours_from_totals(
        &self,
        mut dated: Dated,
        span: Span,
        location: Option<Location>,
        findings: &mut Findings,
    ) -> Result<Weather> {
        let settings = &self.settings;
        let periods = Periods::new(span, &dated.table, &dated.calendar, settings, findings)?;
        let mut weather = self.blank_hours(&dated, &periods, location, findings)?;

        refuse_rivals(&dated.choice, findings)?;
        global_sum::add(&mut dated, settings)?;
        settle_units_of_light(&mut dated, &periods, &weather, findings)?;
        let Dated { table, choice, .. } = &mut dated;
        let means =
            values::convert_all(table, choice, &periods.timeline(), settings, None, findings)?;
        let read: Vec<_> = means.keys().copied().filter(|read| Totals::uses(*read)).collect();
        sources::record_of(&read, &mut weather, &dated, settings, findings);

        let mut totals = Totals::new(means, &periods, &dated.choice, &weather, findings);
        totals.drop_impossible_light(&dated.table.lines, findings)?;
        totals.complete_air(&mut weather.origin.sources, findings)?;
        let longest_gap_h = totals.fill_gaps(settings, findings);
        synthetic::spread(&mut weather, &totals, findings);

        weather.given = Given::new(dated.table.lines, periods.rows_of_hours());
        weather.leave_long_gaps(longest_gap_h, settings, &self.needed, findings)?;
        Ok(weather)
    }

    /// Every hour of the periods, on the site's clock.
    fn blank_hours(
        &self,
        dated: &Dated,
        periods: &Periods,
        location: Option<Location>,
        findings: &mut Findings,
    ) -> Result<Weather> {
        let layout = &dated.layout;
        let site = location.ok_or_else(synthetic::no_latitude)?;

        // Totals are often dated in UTC, which says nothing of the site's clock.
        let of_stamps = dated.table.stamps[0].offset.map(Zone::fixed).or(layout.zone);
        let of_stamps = of_stamps.filter(|zone| *zone != Zone::UTC);
        let of_user = self.place.timezone.or(self.settings.timezone);
        let zone = of_user.or(layout.place.timezone).or(of_stamps);

        let synthesis = match periods.span {
            Span::Day => Synthesis::Days,
            Span::Month => Synthesis::Months,
        };
        let days = periods.days.clone();
        let mut weather = Weather::blank(days, site, zone, layout.format, synthesis, findings)?;
        weather.is_typical = dated.is_typical();
        Ok(weather)
    }
}

/// Settles the unit of the global light. The parts that were written like it follow.
fn settle_units_of_light(
    dated: &mut Dated,
    periods: &Periods,
    weather: &Weather,
    findings: &mut Findings,
) -> Result<()> {
    let is_horizontal = dated.choice.light == Light::Horizontal;
    let light = dated.choice.values.iter().find(|(quantity, _)| quantity.is_main(Light::Plane));
    let on_a_plane = light.map_or(String::new(), |(_, chosen)| {
        format!(", but {} is light on a tilted plane", quoted(&chosen.name))
    });

    let columns = dated.choice.values.iter_mut().zip(&dated.table.columns);
    let mut lights = columns.filter(|((quantity, _), _)| quantity.is_light());
    let Some(((Quantity::Ghi, global), values)) = lights.next().filter(|_| is_horizontal) else {
        let cause = format!(
            "each row is a {}, and hours can be made only from global horizontal light{on_a_plane}",
            periods.span.word()
        );
        return Err(Error::new(
            cause,
            "give that, and name its column with `weather.columns.ghi`; or give diffuse light and `weather.columns.beam_horizontal`, which are added",
        ));
    };

    let written = global.unit;
    synthetic::settle_unit(global, values, periods, weather, findings)?;
    for ((_, part), _) in lights {
        if part.unit == written || part.unit_is_assumed {
            part.unit = global.unit;
            part.unit_is_assumed = false;
        }
    }
    Ok(())
}

/// Totals cannot be held against each other as hours can, so an equally likely column is a
/// question. Of a column that only refines the air, it is a warning.
fn refuse_rivals(choice: &Choice, findings: &mut Findings) -> Result<()> {
    for (quantity, rival) in &choice.rivals {
        if let Some(chosen) = choice.values.get(quantity)
            && chosen.fit == rival.fit
        {
            let question = chosen.question(*quantity, rival);
            let refines = Quantity::EXTREMES.contains(quantity) || *quantity == Quantity::Humidity;
            if !(refines && chosen.is_optional) {
                return Err(question);
            }
            let Error { cause, remedy, .. } = question;
            findings.warn(format!("{cause}; the first is used. To be sure, {remedy}"));
        }
    }
    Ok(())
}
