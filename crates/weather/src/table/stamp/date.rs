//! A date from its parts, in whichever order they are written.

use super::Stamp;

/// A date from its numbers, each with its count of digits.
#[inline(always)]
pub(super) fn from_parts(numbers: &[(i32, usize)], named_month: Option<u8>) -> Option<Stamp> {
    let (year, month, day, either_order) = match (numbers, named_month.map(i32::from)) {
        (&[(year, 4), (month, _), (day, _)], None) => (Some(year), month, day, false),
        (&[(year @ (0 | 32..), 2), (month, _), (day, ..=2)], None) => {
            (Some(year), month, day, false)
        }
        (&[(first, _), (second, _), (year, 2 | 4)], None) => (Some(year), first, second, true),
        (&[(first, _), (second, _)], None) => (None, first, second, true),
        (&[(year, 4), (day, _)] | &[(day, _), (year, 2 | 4)], Some(month)) => {
            (Some(year), month, day, false)
        }
        (&[(day, _)], Some(month)) => (None, month, day, false),
        _ => return None,
    };

    let valid = (1..=31).contains(&month) && (1..=31).contains(&day);
    valid.then(|| Stamp {
        year: year.map_or(0, full_year),
        month: month as u8,
        day: day as u8,
        either_order,
        has_short_year: either_order && matches!(numbers, [(_, 2), _, (_, 2)]),
        ..Stamp::default()
    })
}

/// Two-digit years run from 1950 to 2049.
pub(crate) fn full_year(year: i32) -> i16 {
    (match year {
        0..50 => year + 2000,
        50..100 => year + 1900,
        _ => year.clamp(-1, 9999),
    }) as i16
}
