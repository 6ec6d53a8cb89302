//! What a legend says of the columns, and of the codes for a missing value.

use super::layout::{Layout, numbers_in};
use crate::meaning::header::{Header, unit_in};
use crate::meaning::names::Stated;
use crate::meaning::words::{Fit, Words};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::spelling::squash;
use crate::terms::units::Dimension;

/// A description is trusted for these alone. Prose about beams and planes is too easily misread.
const PLAINLY_DESCRIBED: [Quantity; 8] =
    [Ghi, Dhi, Ambient, AmbientMin, AmbientMax, DewPoint, Humidity, Wind];

pub(super) fn is_unit(text: &str) -> bool {
    use Dimension::*;
    [Irradiance, Temperature, Speed, Flow, Power]
        .into_iter()
        .any(|dimension| matches!(unit_in(dimension, text), Stated::Unit(_)))
}

/// Takes a line that describes the column named `key`, if there is one.
pub(super) fn take_entry(layout: &mut Layout, key: &str, description: &str) {
    let key = squash(key);
    let is_meant = |header: &Header| !key.is_empty() && squash(&header.name) == key;
    let Some(column) = layout.headers.iter().position(is_meant) else { return };

    let is_still_wanted = |quantity: &Quantity| {
        let is_named = |other: &Header| other.quantity == Some(*quantity) && !other.is_by_legend;
        PLAINLY_DESCRIBED.contains(quantity) && !layout.headers.iter().any(is_named)
    };
    let meaning = meaning_of(description).filter(|(quantity, _)| is_still_wanted(quantity));

    let header = &mut layout.headers[column];
    if let Some((quantity, fit)) = meaning.filter(|_| header.quantity.is_none()) {
        header.quantity = Some(quantity);
        header.fit = fit;
        header.is_by_legend = true;
    }

    let is_its_unit = |text: &&str| match header.quantity {
        Some(quantity) => matches!(unit_in(quantity.dimension(), text), Stated::Unit(_)),
        None => is_unit(text),
    };
    let pieces = description.rsplit(['(', ')', '[', ']', ',', ';', '\t']).map(str::trim);
    let unit = pieces.map(|piece| piece.trim_start_matches("in ")).find(is_its_unit);
    header.below.extend(unit.map(String::from));
}

fn meaning_of(description: &str) -> Option<(Quantity, Fit)> {
    let phrase = description.split(['(', '[', ',', ';', '\t']).next()?;
    let header = Header::recognised(phrase);
    Some((header.quantity?, header.fit.max(Fit::ByWords)))
}

/// The codes in a line such as `No data value: -9`. Only nines count, since the line may
/// also tell how many values are missing.
pub(super) fn missing_codes(line: &str) -> Vec<f64> {
    let is_about_gaps = Words::of(line).has("missing nodata fehlwert fehlwerte fehlkennung")
        || line.to_lowercase().contains("no data");
    let is_code = |number: &f64| {
        let is_nines = number.to_string().chars().all(|c| matches!(c, '9' | '.' | '-'));
        is_nines && (*number <= -9.0 || *number >= 9999.0)
    };

    // A hyphen within a date or a word is no sign.
    let words = line.split([' ', '\t', ',', ';', ':', '=', '(', ')', '"']);
    let numbers = words.filter_map(|word| numbers_in(word.trim_end_matches('.')).next());
    numbers.filter(|_| is_about_gaps).filter(is_code).collect()
}
