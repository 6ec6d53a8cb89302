//! Columns that are named like a part of a stamp, and hold a measurement.

use super::candidates::Candidates;
use crate::meaning::header::Header;
use crate::meaning::names::Stated;
use crate::table::cells::HeadRow;
use crate::table::numbers::parse_loose;
use crate::terms::quantity::Quantity::*;
use crate::terms::spelling::squash;

/// Takes them from the stamp's candidates. `HR` is then relative humidity, as in French and Spanish.
pub(super) fn drop(candidates: &mut Candidates<'_>, first_row: Option<&HeadRow>) {
    let headers = candidates.headers;
    let is_humidity = |index: usize| {
        // In the first column, such a number may count the hours of the year.
        let value = first_row.filter(|_| index > 0).map(|row| row.cell(index));
        let value = value.filter(|cell| !cell.starts_with('0')).and_then(parse_loose);
        let is_no_hour = value.is_some_and(|value| value > 24.0 && value < 100.0);
        squash(&headers[index].name) == "hr" && (is_no_hour || is_in_per_cent(&headers[index]))
    };

    for part in [Year, Month, Day, Hour, Minute] {
        if candidates.is_named(part) {
            continue;
        }
        for index in candidates.of.remove(&part).unwrap_or_default() {
            if is_humidity(index) {
                if candidates.settings.wants(Humidity) && !candidates.is_named(Humidity) {
                    candidates.of.entry(Humidity).or_default().push(index);
                }
            } else if !has_unit_of_weather(&headers[index]) {
                candidates.of.entry(part).or_default().push(index);
            }
        }
    }
}

fn is_in_per_cent(header: &Header) -> bool {
    matches!(header.stated(Humidity), Stated::Unit(unit) if unit.label == "%")
}

fn has_unit_of_weather(header: &Header) -> bool {
    is_in_per_cent(header)
        || [Ambient, Ghi].into_iter().any(|of| matches!(header.stated(of), Stated::Unit(_)))
}
