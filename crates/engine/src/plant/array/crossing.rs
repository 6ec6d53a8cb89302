//! The moment at which a reading crosses its threshold.

/// A reading this near its threshold has reached it, in K.
const TOLERANCE: f64 = 2e-3;
const MOST_ITERATIONS: usize = 50;

/// The distance at a time.
struct Reading {
    time: f64,
    distance: f64,
}

/// When `distance`, which is positive at first, falls to 0;
/// `None` if it is still positive at `limit`.
///
/// `scale` is about the time in which it changes. The search widens from there until it has passed
/// the crossing, and closes in by false position in the Illinois form.
pub(super) fn crossing(distance: impl Fn(f64) -> f64, scale: f64, limit: f64) -> Option<f64> {
    let read = |time| Reading { time, distance: distance(time) };
    let mut late = read(limit);
    if late.distance > 0.0 {
        return None;
    }
    let mut early = read(0.0);
    if early.distance <= 0.0 {
        return Some(0.0);
    }

    let mut time = scale;
    while time < late.time {
        let reading = read(time);
        if reading.distance > 0.0 {
            early = reading;
            time *= 2.0;
        } else {
            late = reading;
        }
    }

    let mut was_early = None;
    for _ in 0..MOST_ITERATIONS {
        let span = late.time - early.time;
        time = early.time + span * early.distance / (early.distance - late.distance);
        let reading = read(time);
        if reading.distance.abs() < TOLERANCE {
            break;
        }

        // An end that stays twice counts for less, or it would hold the search back.
        let is_early = reading.distance > 0.0;
        let kept = if was_early == Some(is_early) { 0.5 } else { 1.0 };
        was_early = Some(is_early);
        if is_early {
            early = reading;
            late.distance *= kept;
        } else {
            late = reading;
            early.distance *= kept;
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
