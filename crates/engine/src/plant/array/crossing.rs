//! The moment at which a reading crosses its threshold.

/// A reading this near its threshold has reached it, in K.
const TOLERANCE: f64 = 2e-3;
const MOST_ITERATIONS: usize = 50;

/// When `distance`, which is positive at first, falls to 0; `None` if it is still positive at `limit`.
///
/// `scale` is about the time in which it changes. The search widens from there until it has passed
/// the crossing, and closes in by false position in the Illinois form.
pub(super) fn crossing(distance: impl Fn(f64) -> f64, scale: f64, limit: f64) -> Option<f64> {
    let (mut late, mut past) = (limit, distance(limit));
    if past > 0.0 {
        return None;
    }
    let (mut early, mut short) = (0.0, distance(0.0));
    if short <= 0.0 {
        return Some(0.0);
    }
    let mut time = scale;
    while time < late {
        match distance(time) {
            reading if reading > 0.0 => (early, short, time) = (time, reading, 2.0 * time),
            reading => (late, past) = (time, reading),
        }
    }
    let mut was_early = None;
    for _ in 0..MOST_ITERATIONS {
        time = early + (late - early) * short / (short - past);
        let reading = distance(time);
        if reading.abs() < TOLERANCE {
            break;
        }
        // An end that stays twice counts for less, or it would hold the search back.
        let kept = if was_early.replace(reading > 0.0) == Some(reading > 0.0) { 0.5 } else { 1.0 };
        if reading > 0.0 {
            (early, short, past) = (time, reading, kept * past);
        } else {
            (late, past, short) = (time, reading, kept * short);
        }
    }
    Some(time)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decay_is_found_to_cross_where_its_logarithm_says() {
        for time_constant in [0.001, 1.0, 500.0] {
            let distance = |time: f64| 7.0 * (-time / time_constant).exp() - 2.0;
            let found = crossing(distance, time_constant / 3.0, 3600.0).unwrap();
            assert!((found / time_constant - 3.5_f64.ln()).abs() < TOLERANCE / 2.0, "{found}");
            assert_eq!(crossing(distance, time_constant, time_constant), None);
        }
    }
}
