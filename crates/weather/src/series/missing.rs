//! Numbers that stand for a missing value.

/// Numbers that mean "missing", with either sign, wherever they are impossible as a value.
/// So 999 is a gap in a column of wind and a reading in a column of light.
const CODES: [f64; 16] = [
    9.0, 9.9, 9.99, 99.0, 99.9, 99.99, 999.0, 999.9, 999.99, 6999.0, 7999.0, 9900.0, 9999.0,
    9999.9, 99_999.0, 999_999.0,
];

pub(super) fn is_code(value: f64) -> bool {
    CODES.contains(&value.abs())
}

/// Whether a value can be trusted as light before its unit is known.
pub(crate) fn is_reading(value: f64) -> bool {
    !value.is_nan() && ((0.0..999.0).contains(&value) || !is_code(value))
}

/// Blanks the negative codes in a column of light, which would else pass for darkness.
///
/// A sensor that drifts to −9 at night also reads the values on its way there.
pub(super) fn blank_codes_in_light(values: &mut [f64]) {
    let negative = || values.iter().copied().filter(|&value| value < 0.0);
    if !negative().any(is_code) {
        return;
    }

    let drifts = negative().any(|value| (-15.0..-4.0).contains(&value) && !is_code(value));
    let below = if drifts { -10.0 } else { 0.0 };
    for value in values.iter_mut().filter(|value| **value < below && is_code(**value)) {
        *value = f64::NAN;
    }
}
