//! The unit of a daily or monthly total, held against the light above the atmosphere.
//!
//! "kWh/m²" over a monthly column is as often a day's as a month's, so no unit is taken on trust.

use super::periods::Periods;
use super::sky::above_atmosphere;
use crate::meaning::columns::Chosen;
use crate::record::weather::Weather;
use crate::series::clearness::{Clearness, ENOUGH_DAYS, Total, USUAL, either};
use crate::series::missing::is_reading;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::units::Unit;

/// Gives the column of global light the one unit that suits its `values`, unless its own does.
pub(crate) fn settle_unit(
    chosen: &mut Chosen,
    values: &[f64],
    periods: &Periods,
    weather: &Weather,
    findings: &mut Findings,
) -> Result<()> {
    let totals = totals(values, periods, weather);
    let Some(clearness) = Clearness::of(&totals, periods.span.nominal_seconds()) else {
        return Ok(());
    };
    let fitting = clearness.fitting_units();
    let remedy = if fitting.is_empty() {
        "no usual unit fits the sun, so check the column, and the latitude and its sign; \
         `weather.columns.ghi` takes a `name`, a `unit` and a `scale`"
            .to_owned()
    } else {
        format!("set `weather.columns.ghi.unit`; {} would fit", either(&fitting))
    };

    let name = quoted(&chosen.name);
    let share = clearness.in_unit(chosen.unit);
    let cause = if chosen.unit_is_assumed {
        format!("column {name} does not say its unit")
    } else {
        format!(
            "in {}, column {name} is {:.1} % of the light above the atmosphere",
            chosen.unit.label,
            100.0 * share
        )
    };

    let is_long = clearness.days >= ENOUGH_DAYS;
    let possible = if is_long { 0.1..1.0 } else { 0.0..1.0 };
    if !chosen.unit_is_assumed && possible.contains(&share) {
        if is_long && !USUAL.contains(&share) {
            findings
                .warn(format!("{cause}, which hardly any climate has; if it is wrong, {remedy}"));
        }
        return Ok(());
    }

    // Of a stated amount, only the time that it is for is in doubt.
    let is_likely = |unit: &&Unit| {
        chosen.unit_is_assumed || unit.label.strip_suffix("/day") == Some(chosen.unit.label)
    };
    let [unit] = fitting.iter().filter(is_likely).collect::<Vec<_>>()[..] else {
        return Err(Error::new(cause, remedy));
    };
    findings.warn(format!(
        "{cause}; it looks like {0}, and is read in {0}; set `weather.columns.ghi.unit` to confirm \
         or correct that",
        unit.label
    ));
    chosen.unit = *unit;
    chosen.unit_is_assumed = false;
    Ok(())
}

/// Each period that has a value, with the light above the atmosphere.
fn totals(values: &[f64], periods: &Periods, weather: &Weather) -> Vec<Total> {
    let mut above = above_atmosphere(weather).into_iter();
    let mut totals = Vec::new();
    for period in &periods.each {
        let days = usize::from(period.days);
        let above = above.by_ref().take(24 * days).sum::<f64>() / (24 * days) as f64;
        if let Some(&written @ 0.0..) = values.get(period.row as usize)
            && is_reading(written)
        {
            totals.push(Total { written, above, days });
        }
    }
    totals
}
