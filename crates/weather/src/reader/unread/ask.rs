//! Asking for the light by name, where only its values have shown it.

use super::{Sampled, named};
use crate::meaning::columns::Lack;
use crate::series::clearness::either;
use crate::series::synthetic::Span;
use crate::terms::error::Error;
use crate::terms::quantity::Quantity::*;

/// So many further columns are named.
const MOST_OTHERS: usize = 4;

/// Adds to the error of a table without light what the `columns` that follow the sun suggest.
///
/// Rows with a `span` of a day or a month cannot use light on a plane, so none is offered.
pub(super) fn for_light(
    lack: &Lack,
    columns: &[Sampled],
    span: Option<Span>,
    has_diffuse: bool,
) -> Error {
    let Some((likeliest, others)) = columns.split_first() else {
        let mut error = lack.error.clone();
        if span.is_none() && lack.index.is_none() {
            error.remedy += ", or that of light on the plane with `weather.columns.incident`";
        }
        return error;
    };
    let header = &likeliest.header;
    let name = header.shown();

    let part = match header.hint {
        Some(Dni) if span.is_some() => BeamHorizontal,
        hint => hint.unwrap_or(Ghi),
    };
    let what = match part {
        Dni => "direct normal",
        BeamHorizontal => "direct horizontal",
        Dhi => "diffuse horizontal",
        _ => "global horizontal",
    };
    // Only global light is a known share of that above the atmosphere.
    let units = &likeliest.fitting_units[..];
    let units = if part == Ghi && header.unit.is_none() { units } else { &[] };
    let mut remedy = format!(
        "{name} looks like light; if it is {what} light, write {}",
        header.key(part, units.first().copied())
    );

    if let [_, further @ ..] = units
        && !further.is_empty()
    {
        remedy += &format!(", where {} would fit too", either(further));
    }
    if part == Ghi && span.is_none() {
        remedy += ", or for light on the collectors' plane write `incident` in place of `ghi`";
    }
    if part == Ghi && span.is_some() && has_diffuse && lack.index.is_none() {
        remedy += ", or if it is only the direct light on the horizontal, write `beam_horizontal` in place of `ghi`";
    }
    if !others.is_empty() {
        remedy += &format!(". It could also be {}", named(others.iter().take(MOST_OTHERS)));
    }
    Error { remedy, ..lack.error.clone() }
}
