//! What the user is told about how the table was found.

use crate::meaning::providers::Layout;
use crate::terms::error::{Error, Findings};
use crate::terms::settings::Settings;

pub(super) fn note_turning(layout: &Layout, findings: &mut Findings) {
    if let Some(line) = layout.turned_at {
        findings.note(format!(
            "line {line} has the months across it, so the table is turned, and the lines below are counted as if each held a month"
        ));
    }
}

/// Adds to an error about a table's columns or rows what may lie behind it.
pub(super) fn advice(layout: &Layout, settings: &Settings) -> impl Fn(Error) -> Error + use<> {
    let is_in_doubt = layout.is_header_in_doubt && settings.header_row.is_none();
    let turned_at = layout.turned_at;
    move |mut error| {
        if turned_at.is_some() {
            error.line = error.line.and(turned_at);
        } else if is_in_doubt {
            error.remedy += "; if the table begins elsewhere, give the line of its names as `weather.header_row`, or 0 for none";
        }
        error
    }
}
