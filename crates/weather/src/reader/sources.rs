//! Saying which column each quantity came from, and what was assumed about it.

use std::ops::RangeInclusive;

use super::stages::Dated;
use crate::meaning::columns::Chosen;
use crate::meaning::names::height_in_header;
use crate::meaning::words::Fit;
use crate::record::origin::Source;
use crate::record::weather::Weather;
use crate::terms::error::{Findings, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::Settings;

/// A number in a header that is outside these is no anemometer's height in metres.
const WIND_HEIGHTS_M: RangeInclusive<f64> = 0.5..=300.0;

pub(super) fn record(
    weather: &mut Weather,
    dated: &Dated,
    settings: &Settings,
    findings: &mut Findings,
) {
    let quantities: Vec<_> = weather.columns.keys().copied().collect();
    record_of(&quantities, weather, dated, settings, findings);
}

/// The same for `quantities` that were read, whether or not they become columns of the weather.
pub(super) fn record_of(
    quantities: &[Quantity],
    weather: &mut Weather,
    dated: &Dated,
    settings: &Settings,
    findings: &mut Findings,
) {
    let Dated { layout, choice, .. } = dated;
    let all = choice.values.iter().map(|(&quantity, chosen)| (quantity, chosen));
    let read: Vec<_> = all.filter(|(quantity, _)| quantities.contains(quantity)).collect();
    note_guessed_names(&read, weather.origin.synthesis.is_some(), findings);
    note_assumed_units(&read, findings);

    weather.origin.sources = read
        .into_iter()
        .filter(|(quantity, _)| !layout.derived.iter().any(|key| key == quantity.key()))
        .map(|(quantity, chosen)| Source {
            quantity,
            column: chosen.name.clone(),
            unit: chosen.unit.label,
        })
        .collect();

    weather.origin.wind_height_m = choice.values.get(&Quantity::Wind).and_then(|wind| {
        let in_file = height_in_header(&wind.name).or(layout.wind_height);
        settings.wind_height_m.or(in_file.filter(|height| WIND_HEIGHTS_M.contains(height)))
    });
}

fn note_guessed_names(read: &[(Quantity, &Chosen)], are_totals: bool, findings: &mut Findings) {
    let taken_by = |fit: Fit| {
        let columns: Vec<_> = read
            .iter()
            .filter(|(_, chosen)| chosen.fit == fit)
            .map(|(quantity, chosen)| format!("{} for `{}`", quoted(&chosen.name), quantity.key()))
            .collect();
        (!columns.is_empty()).then(|| columns.join(", "))
    };
    if let Some(columns) = taken_by(Fit::ByWords) {
        findings.note(format!(
            "from the words in their names or a legend, these columns are taken: {columns}"
        ));
    }
    if let Some(columns) = taken_by(Fit::Doubtful) {
        let otherwise = if are_totals {
            "as hours cannot be made from light on a tilted plane"
        } else {
            "or `weather.columns.incident` for the collectors' plane"
        };
        findings.warn(format!(
            "the name leaves open which plane the light is on: {columns} is a guess; confirm \
             it with `weather.columns.ghi` for the horizontal, {otherwise}"
        ));
    }
}

fn note_assumed_units(read: &[(Quantity, &Chosen)], findings: &mut Findings) {
    let columns: Vec<_> = read
        .iter()
        .filter(|(_, chosen)| chosen.unit_is_assumed)
        .map(|(_, chosen)| format!("{} in {}", quoted(&chosen.name), chosen.unit.label))
        .collect();
    if !columns.is_empty() {
        let columns = columns.join(", ");
        findings.note(format!("the header gives no unit, so these are assumed: {columns}"));
    }
}
