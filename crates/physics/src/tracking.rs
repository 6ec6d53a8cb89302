//! Rows that turn about a level axis to follow the sun (Marion and Dobos, 2013).

use std::f64::consts::FRAC_PI_2;

use crate::sun::Direction;

/// A single-axis tracker. A positive rotation faces a quarter turn clockwise from the axis's
/// bearing: west, for an axis that points south.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tracker {
    axis_azimuth: f64,
    limit: f64,
    /// Pitch over width, if it turns back to keep its shadow off the next row.
    backtracking: Option<f64>,
}

impl Tracker {
    /// With the compass bearing of its axis, and the furthest that it turns either way.
    pub fn new(axis_azimuth: f64, limit: f64) -> Self {
        Self { axis_azimuth, limit, backtracking: None }
    }

    /// The same in rows that are so many of their widths apart, and never shade each other.
    #[must_use]
    pub fn backtracking(self, pitch_over_width: f64) -> Self {
        Self { backtracking: Some(pitch_over_width), ..self }
    }

    /// The rotation for a sun. It lies level while the sun is down.
    pub fn rotation(self, sun: Direction) -> f64 {
        if sun.up <= 0.0 {
            return 0.0;
        }
        let across = Direction::new(FRAC_PI_2, self.axis_azimuth + FRAC_PI_2).cosine_to(sun);
        let facing = across.atan2(sun.up);
        let back =
            self.backtracking.map_or(0.0, |spacing| (spacing * facing.cos()).min(1.0).acos());
        (facing - back.copysign(facing)).clamp(-self.limit, self.limit)
    }

    /// The plane's tilt and compass bearing at a rotation.
    pub fn plane(self, rotation: f64) -> (f64, f64) {
        (rotation.abs(), self.axis_azimuth + FRAC_PI_2.copysign(rotation))
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::assert_near;

    #[test]
    fn it_faces_a_sun_due_west_as_far_as_its_limit() {
        let sun = Direction::new(0.6, 1.5 * PI);
        let (tilt, azimuth) = Tracker::new(PI, 1.0).plane(Tracker::new(PI, 1.0).rotation(sun));
        assert_near(Direction::new(tilt, azimuth).cosine_to(sun), 1.0, 1e-12);
        assert_eq!(Tracker::new(PI, 0.5).rotation(sun), 0.5);
    }

    #[test]
    fn a_backtracking_row_catches_just_the_light_of_its_pitch() {
        let tracker = Tracker::new(PI, 1.5).backtracking(2.5);
        for azimuth in [80.0, 120.0, 265.0_f64] {
            let sun = Direction::new(80_f64.to_radians(), azimuth.to_radians());
            let (tilt, bearing) = tracker.plane(tracker.rotation(sun));
            assert_near(Direction::new(tilt, bearing).cosine_to(sun), 2.5 * sun.up, 1e-12);
        }
    }
}
