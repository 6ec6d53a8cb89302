//! Weather from rows of days or months.

use super::Reader;
use super::sources;
use super::stages::Dated;
use crate::meaning::columns::Choice;
use crate::record::given::Given;
use crate::record::weather::{Location, Weather};
use crate::series::synthetic::{self, Periods, Span, Totals};
use crate::series::values::{self, RawColumn};
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::{Light, Quantity};
use crate::terms::settings::Settings;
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

        settle_units_of_light(&mut dated, &periods, &weather, findings)?;
        settle_units_of_air(&mut dated, &periods, settings, findings);
        refuse_rivals(&dated.choice, findings)?;
        let Dated { table, choice, .. } = &mut dated;
        let means = values::convert_all(table, choice, &periods.timeline(), settings, findings)?;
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
    let columns = dated.choice.values.iter_mut().zip(&dated.table.columns);
    let mut lights = columns.filter(|((quantity, _), _)| quantity.is_light());
    let Some(((Quantity::Ghi, global), values)) = lights.next().filter(|_| is_horizontal) else {
        let cause = format!(
            "each row is a {}, and hours can be made only from global horizontal light",
            periods.span.word()
        );
        return Err(Error::new(cause, "give that, and name its column with `weather.columns.ghi`"));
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

/// A table has all its air in one unit. Lows and dew points in °F are possible in °C too, so a
/// column that states no unit follows one that does, or else the warmest.
fn settle_units_of_air(
    dated: &mut Dated,
    periods: &Periods,
    settings: &Settings,
    findings: &mut Findings,
) {
    use Quantity::{Ambient, AmbientMax, AmbientMin, DewPoint};
    const WARMEST_FIRST: [Quantity; 4] = [AmbientMax, Ambient, AmbientMin, DewPoint];

    let is_scaled = |quantity| settings.columns.get(quantity).is_some_and(|own| own.scale() != 1.0);
    let columns = dated.choice.values.iter_mut().zip(&dated.table.columns);
    let mut airs: Vec<_> = columns
        .filter(|((quantity, _), _)| WARMEST_FIRST.contains(quantity) && !is_scaled(quantity))
        .collect();
    airs.sort_by_key(|((quantity, chosen), _)| {
        (chosen.unit_is_assumed, WARMEST_FIRST.iter().position(|air| air == *quantity))
    });
    let [((quantity, leader), values), followers @ ..] = &mut airs[..] else { return };
    if !followers.iter().any(|((_, chosen), _)| chosen.unit_is_assumed) {
        return;
    }

    if leader.unit_is_assumed {
        let usual = leader.unit;
        let lines = &dated.table.lines;
        let raw =
            RawColumn { quantity: **quantity, values: values.clone(), lines, unit_is_firm: false };
        // Whatever else is wrong with the column is said when it is converted for good.
        let mut said = Findings::default();
        _ = raw.convert(leader, &settings.missing, &periods.timeline(), &mut said);
        if leader.unit == usual {
            return;
        }
        leader.unit_is_assumed = false;
        findings.0.extend(said.0);
    }

    for ((_, follower), _) in followers {
        if follower.unit_is_assumed && follower.unit != leader.unit {
            follower.unit = leader.unit;
            follower.unit_is_assumed = false;
            findings.note(format!(
                "column {} is read in {}, as {} is",
                quoted(&follower.name),
                leader.unit.label,
                quoted(&leader.name)
            ));
        }
    }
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
