//! The unit of a daily or monthly total, held against the light above the atmosphere.
//!
//! "kWh/m²" over a monthly column is as often a day's as a month's, so no unit is taken on trust.

use std::ops::Range;

use super::hours::above_atmosphere;
use super::periods::{Periods, Span};
use crate::meaning::columns::Chosen;
use crate::record::weather::Weather;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::units::{Dimension, Unit};

/// The share of the light above the atmosphere that reaches the ground, over a month or more.
const USUAL_CLEARNESS: Range<f64> = 0.2..0.9;
/// The same for any one day.
const POSSIBLE_CLEARNESS: Range<f64> = 0.0..1.0;
const COMMON_UNITS: [&str; 7] =
    ["kWh/m²/day", "MJ/m²/day", "Wh/m²/day", "Btu/ft²/day", "W/m²", "kWh/m²", "MJ/m²"];

/// Gives the column of global light the one unit that suits its `values`, unless its own does.
pub(crate) fn settle_unit(
    chosen: &mut Chosen,
    values: &[f64],
    periods: &Periods,
    weather: &Weather,
    findings: &mut Findings,
) -> Result<()> {
    let mut above = above_atmosphere(weather).into_iter();
    let mut given = 0.0;
    let mut most = 0.0;
    let mut days = 0;
    for period in &periods.each {
        let sum: f64 = above.by_ref().take(24 * usize::from(period.days)).sum();
        if let Some(value @ 0.0..) = values.get(period.row as usize) {
            given += value * f64::from(period.days);
            most += sum / 24.0;
            days += usize::from(period.days);
        }
    }

    let clearness = |unit: Unit| unit.converter(periods.span.nominal_seconds())(given) / most;
    let trusted = match days {
        _ if chosen.unit_is_assumed => 0.0..0.0,
        ..28 => POSSIBLE_CLEARNESS,
        _ => 0.1..1.0,
    };
    if given == 0.0 || most == 0.0 || trusted.contains(&clearness(chosen.unit)) {
        return Ok(());
    }

    let fitting: Vec<Unit> = COMMON_UNITS
        .iter()
        .filter_map(|label| Unit::parse(Dimension::Irradiance, label))
        .filter(|unit| periods.span == Span::Month || !unit.per_step)
        .filter(|unit| USUAL_CLEARNESS.contains(&clearness(*unit)))
        .collect();
    let name = quoted(&chosen.name);
    let cause = if chosen.unit_is_assumed {
        format!("column {name} does not say its unit")
    } else {
        format!(
            "in {}, column {name} is {:.1} % of the light above the atmosphere",
            chosen.unit.label,
            100.0 * clearness(chosen.unit)
        )
    };

    // Of a stated amount, only the time that it is for is in doubt.
    let is_likely = |unit: &&Unit| {
        chosen.unit_is_assumed || unit.label.strip_suffix("/day") == Some(chosen.unit.label)
    };
    match fitting.iter().filter(is_likely).collect::<Vec<_>>()[..] {
        [unit] => {
            findings.warn(format!(
                "{cause}; it looks like {0}, and is read in {0}; set \
                 `weather.columns.ghi.unit` to confirm or correct that",
                unit.label
            ));
            chosen.unit = *unit;
            chosen.unit_is_assumed = false;
            Ok(())
        }
        _ if fitting.is_empty() => Err(Error::new(
            cause,
            "set `weather.columns.ghi.unit`, as to \"kWh/m2/day\", and check the latitude and its sign",
        )),
        _ => {
            let labels: Vec<_> = fitting.iter().map(|unit| format!("\"{}\"", unit.label)).collect();
            Err(Error::new(
                cause,
                format!("set `weather.columns.ghi.unit`; {} would fit", labels.join(" or ")),
            ))
        }
    }
}
