//! Settings that answer a question which the file does not raise.

use super::stages::Dated;
use crate::series::screening::differences::may_count;
use crate::series::synthetic::Span;
use crate::terms::error::{Finding, Findings};
use crate::terms::settings::Settings;

pub(super) fn no_effect(key: &str, reason: &str) -> Finding {
    Finding::note(format!("`weather.{key}` has no effect, as {reason}"))
}

/// `span` is that of a row, if it is a day or a month.
pub(super) fn note_all(
    settings: &Settings,
    dated: &Dated,
    span: Option<Span>,
    findings: &mut Findings,
) {
    let mut note = |key, reason| findings.0.push(no_effect(key, reason));
    if settings.date.is_some() && dated.has_own_dates {
        note("date", "the file has dates of its own");
    }
    if settings.timezone.is_some() && span.is_none() && dated.table.has_offsets() {
        note("timezone", "every stamp states its own zone");
    }
    let mut columns = dated.choice.values.iter();
    let has_meter =
        dated.is_of_plant() && columns.any(|(&quantity, chosen)| may_count(quantity, chosen));
    if settings.counter.is_some() && !has_meter {
        note(
            "counter",
            "it is for a load's file, or a plant's `power` or `flow` in a unit such as kWh or m3",
        );
    }
    if settings.shift_min.is_some() && span.is_some() {
        note("shift_min", "the rows have no time of day");
    }
    if settings.stamps.is_some() && span.is_some() && dated.table.is_monthly {
        note("stamps", "each row is a whole month");
    }
}
