//! Settings that answer a question which the file does not raise.

use super::Parsed;
use crate::series::synthetic::Span;
use crate::terms::error::Findings;
use crate::terms::settings::Settings;

pub(super) fn note(key: &str, reason: &str, findings: &mut Findings) {
    findings.note(format!("`weather.{key}` has no effect, as {reason}"));
}

/// `span` is that of a row, if it is a day or a month. `has_dates` is of the table as it was written.
pub(super) fn note_all(
    settings: &Settings,
    parsed: &Parsed,
    span: Option<Span>,
    has_dates: bool,
    findings: &mut Findings,
) {
    let stamps = &parsed.table.stamps;
    if settings.date.is_some() && has_dates {
        note("date", "the file has dates of its own", findings);
    }
    if settings.timezone.is_some()
        && span.is_none()
        && stamps.iter().all(|stamp| stamp.offset.is_some())
    {
        note("timezone", "every stamp states its own zone", findings);
    }
    if settings.shift_min.is_some() && span.is_some() {
        note("shift_min", "the rows have no time of day", findings);
    }
    if settings.stamps.is_some() && span.is_some() && parsed.table.is_monthly {
        note("stamps", "each row is a whole month", findings);
    }
}
