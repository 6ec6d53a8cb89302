//! Doubting the step before the unit: `01/06` to `12/06` are twelve days or twelve months.

use std::ops::Range;

use chrono::{Datelike, NaiveDate};
use hottel_physics::sun::SunPath;

use super::stages::Dated;
use crate::record::weather::Location;
use crate::series::synthetic::Span;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::time::{DAY, HOUR, midnight, naive};
use crate::terms::units::Unit;

/// The share of the light above the atmosphere that reaches the ground, over several days.
const LIKELY_CLEARNESS: Range<f64> = 0.1..0.9;

/// Stops if the light cannot be in its stated unit with the dates as they were read, but can with
/// day and month the other way round.
pub(super) fn check(dated: &Dated, span: Span, location: Option<Location>) -> Result<()> {
    let mut columns = dated.choice.values.iter().zip(&dated.table.columns);
    let global = columns.find(|((quantity, _), _)| **quantity == Quantity::Ghi);
    let (Some(order), Some(site), Some(((_, chosen), values))) =
        (dated.calendar.other_order, location, global)
    else {
        return Ok(());
    };

    let days: Vec<_> = dated.calendar.readings.iter().map(|&time| naive(time).date()).collect();
    let swap = |day: &NaiveDate| NaiveDate::from_ymd_opt(day.year(), day.day(), day.month());
    let Some(swapped) = days.iter().map(swap).collect::<Option<Vec<_>>>() else { return Ok(()) };
    let other_span = if span == Span::Day { Span::Month } else { Span::Day };

    let is_likely = |days: &[NaiveDate], span| {
        LIKELY_CLEARNESS.contains(&clearness(values, chosen.unit, days, span, site.sun_path()))
    };
    if chosen.unit_is_assumed || is_likely(&days, span) || !is_likely(&swapped, other_span) {
        return Ok(());
    }
    Err(Error::new(
        format!(
            "column {} cannot be in {} if each row is a {}, but can if each is a {}, and the dates allow both",
            quoted(&chosen.name),
            chosen.unit.label,
            span.word(),
            other_span.word()
        ),
        format!(
            "if each is a {}, set `weather.date_order = \"{order}\"`; if not, set the other order and `weather.columns.ghi.unit`",
            other_span.word()
        ),
    ))
}

/// The light of some rows as a share of that above the atmosphere.
fn clearness(values: &[f64], unit: Unit, days: &[NaiveDate], span: Span, mut path: SunPath) -> f64 {
    let mut given = 0.0;
    let mut above = 0.0;
    for (&value, &day) in values.iter().zip(days).filter(|(value, _)| **value >= 0.0) {
        let (middle, length) = match span {
            Span::Day => (day, DAY),
            Span::Month => (day.with_day(15).unwrap_or(day), 30 * DAY),
        };
        given += unit.converter(length)(value);
        for hour in 0..24 {
            let sun = path.at((midnight(middle) + hour * HOUR) as f64);
            above += sun.extraterrestrial * sun.direction.up.max(0.0) / 24.0;
        }
    }
    given / above
}
