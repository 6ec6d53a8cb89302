//! Asking for the light by name, where only its values have shown it.

use super::{Sampled, named};
use crate::series::clearness::either;
use crate::terms::error::Error;
use crate::terms::quantity::Quantity::*;

/// So many further columns are named.
const MOST_OTHERS: usize = 4;

/// Adds to the error of a table without light what the `columns` that follow the sun suggest.
pub(super) fn for_light(lack: &Error, columns: &[Sampled]) -> Error {
    let Some((likeliest, others)) = columns.split_first() else { return lack.clone() };
    let header = &likeliest.header;
    let name = header.shown();

    let part = header.hint.unwrap_or(Ghi);
    let what = match part {
        Dni => "direct normal",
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
    if part == Ghi {
        remedy += ", or for light on the collectors' plane write `incident` in place of `ghi`";
    }
    if !others.is_empty() {
        remedy += &format!(". It could also be {}", named(others.iter().take(MOST_OTHERS)));
    }
    Error { remedy, ..lack.clone() }
}
