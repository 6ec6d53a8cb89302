//! Numbers as people write them.

use crate::terms::settings::DecimalMark;

const GROUP_MARKS: [char; 6] = [' ', '\'', '’', '\u{a0}', '\u{202f}', '\u{2009}'];
const MISSING_WORDS: [&str; 16] = [
    "", "nan", "-nan", "na", "n/a", "#n/a", "#nv", "n.a.", "null", "none", "missing", "inf",
    "-inf", "m", "?", ".",
];

/// The number in a cell, NaN if the cell says that it has none, or `None` if it is other text.
#[inline]
pub(crate) fn parse(cell: &str, mark: DecimalMark) -> Option<f64> {
    plain(cell.as_bytes(), mark).or_else(|| decorated(cell, mark))
}

/// A number in a header, where a lone comma can only be a decimal mark.
pub(crate) fn parse_loose(cell: &str) -> Option<f64> {
    cell.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Most cells are a few digits. Up to 15 of them over a power of ten is correctly rounded.
#[inline]
pub(crate) fn plain(cell: &[u8], mark: DecimalMark) -> Option<f64> {
    let mark = if mark == DecimalMark::Point { b'.' } else { b',' };
    let (sign, digits) = cell.strip_prefix(b"-").map_or((1.0, cell), |digits| (-1.0, digits));
    if digits.len() > 15 || !digits.first()?.is_ascii_digit() {
        return None;
    }

    // `growth` turns from 1 to 10 at the mark, and each digit after that adds a decimal place.
    let mut whole = 0_i64;
    let mut divisor = 1_i64;
    let mut growth = 1;
    for &byte in digits {
        match byte {
            b'0'..=b'9' => {
                whole = whole * 10 + i64::from(byte - b'0');
                divisor *= growth;
            }
            _ if byte == mark && growth == 1 => growth = 10,
            _ => return None,
        }
    }
    Some(sign * whole as f64 / divisor as f64)
}

#[inline(never)]
fn decorated(cell: &str, mark: DecimalMark) -> Option<f64> {
    let finite = |number: f64| if number.is_finite() { number } else { f64::NAN };
    if let (DecimalMark::Point, Ok(number)) = (mark, cell.parse()) {
        return Some(finite(number));
    }
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '=' | '\u{1a}'));
    let is_formula_error = cell.starts_with('#') && cell.ends_with(['!', '?']);
    if is_formula_error
        || MISSING_WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
        || cell.chars().all(|c| matches!(c, '-' | '–' | '—' | '/'))
    {
        return Some(f64::NAN);
    }

    let (decimal, group) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let cell = cell.replace(['−', '–'], "-");
    // A point before an exponent is a decimal point in any country.
    let decimal = if cell.contains(['e', 'E']) && !cell.contains(',') { '.' } else { decimal };
    let (whole, fraction) = cell.split_once(decimal).unwrap_or((&cell, ""));
    let groups: Vec<_> = whole.split(|c| c == group || GROUP_MARKS.contains(&c)).collect();
    if groups[1..].iter().any(|digits| digits.len() != 3) {
        return None;
    }
    let point = if fraction.is_empty() { "" } else { "." };
    format!("{}{point}{fraction}", groups.concat()).parse().ok().map(finite)
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::*;

    #[test]
    fn marks_and_groups() {
        for (cell, mark) in [
            ("-1234.5", Point),
            ("-1,234.5", Point),
            ("-1.234,5", Comma),
            ("−1 234,5", Comma),
            ("-1'234.5", Point),
            ("-1,2345E3", Comma),
        ] {
            assert_eq!(parse(cell, mark), Some(-1234.5), "{cell}");
        }
    }

    #[test]
    fn the_other_mark_is_never_skipped_over() {
        assert_eq!(parse("12.5", Comma), None);
        assert_eq!(parse("12,5", Point), None);
        assert_eq!(parse("12 W", Point), None);
    }
}
