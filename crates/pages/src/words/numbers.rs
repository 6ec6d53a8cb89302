//! Numbers, to as many digits as they deserve.

use hottel_engine::{Column, Notation};

/// Stands for a figure that does not exist.
pub const NOTHING: &str = "–";

/// A number to so many decimals, with its thousands apart.
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let is_negative = value < 0.0 && digits.bytes().any(|digit| (b'1'..=b'9').contains(&digit));
    format!("{}{}{fraction}", if is_negative { "-" } else { "" }, groups.join(","))
}

/// A number to about four significant digits.
pub fn number(value: f64) -> String {
    let decimals = match value.abs() {
        0.0 | 1000.0.. => 0,
        100.0.. => 1,
        10.0.. => 2,
        1.0.. => 3,
        _ => 4,
    };
    fixed(value, decimals)
}

/// A value in one of Hottel's own units as people say it: to about three digits, with its unit.
pub fn measure(value: f64, unit: &str, notation: &Notation) -> String {
    let (value, unit) = notation.convert(value, unit);
    format!("{} {unit}", significant(value, 3))
}

/// A number to so many digits, or whole if it has more, without the zeros that end its fraction.
pub(crate) fn significant(value: f64, digits: u8) -> String {
    let decimals = f64::from(digits) - 1.0 - value.abs().log10().floor();
    let number = fixed(value, decimals.clamp(0.0, 12.0) as usize);
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        number
    }
}

/// A column's value, without its unit. A share is in per cent.
pub fn value(column: &Column, value: Option<f64>) -> String {
    shown(column, value, &Notation::default())
}

/// A column's value with its unit, in a notation.
pub fn quantity(column: &Column, value: Option<f64>, notation: &Notation) -> String {
    format!("{} {}", shown(column, value, notation), notation.unit(column)).trim_end().to_owned()
}

/// A column's value in a notation, without its unit.
pub fn shown(column: &Column, value: Option<f64>, notation: &Notation) -> String {
    let Some(value) = value else { return NOTHING.into() };
    let value = notation.value(column, value);

    let decimals = match column.unit() {
        "kg/s" => return number(value),
        "Pa" if notation.unit(column) == "psi" => return number(value),
        "per kWh" if value.abs() < 10.0 => 3,
        "per kWh" | "%" | "°C" | "years" => 1,
        _ if column == Column::HOURLY_RMSE_W_M2 => 1,
        "W/m²" | "Pa" | "" => 0,
        "h" | "days" if value.fract() == 0.0 => 0,
        _ if value == 0.0 || value.abs() >= 1000.0 => 0,
        _ if value.abs() >= 100.0 => 1,
        _ => 2,
    };
    fixed(value, decimals)
}
