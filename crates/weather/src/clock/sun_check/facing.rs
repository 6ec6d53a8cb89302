//! Which way a plane faces in each step, and the light that a clear sky would put on it.

use hottel_physics::clear_sky::ClearSky;
use hottel_physics::sun::{Direction, Sun};
use hottel_physics::tracking::Tracker;

use crate::record::weather::Weather;
use crate::terms::quantity::Quantity;

/// Hottel's clear sky at this height, in m, is within a tenth of the clear days at Graz and Condat.
const CLEAR_SKY_ELEVATION: f64 = 1000.0;
const ALBEDO: f64 = 0.2;
/// A file is looked at about this often, in s.
const SAMPLE_EVERY: i64 = 20 * 60;

/// How a plant's collectors stand, with the sensor of the light on their plane.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Facing {
    /// Always the same way.
    Fixed {
        /// From level, in radians.
        tilt: f64,
        /// A compass bearing, in radians.
        azimuth: f64,
    },
    /// At the file's `rotation`, or else following the sun.
    Tracking(Tracker),
}

impl Facing {
    /// The plane's normal in a step, if the `sun` stood so.
    pub(super) fn normal(self, weather: &Weather, step: usize, sun: Sun) -> Direction {
        match self {
            Self::Fixed { tilt, azimuth } => Direction::new(tilt, azimuth),
            Self::Tracking(tracker) => {
                let read = weather.value(Quantity::Rotation, step).map(f64::to_radians);
                turned(tracker, read.unwrap_or_else(|| tracker.rotation(sun.direction)))
            }
        }
    }
}

/// The normal of a tracker at a `rotation`.
pub(super) fn turned(tracker: Tracker, rotation: f64) -> Direction {
    let (tilt, azimuth) = tracker.plane(rotation);
    Direction::new(tilt, azimuth)
}

/// On a plane under a clear and isotropic sky, in W/m².
pub(super) fn clear_light(sun: Sun, normal: Direction) -> f64 {
    let light = ClearSky::new(CLEAR_SKY_ELEVATION, [1.0; 3]).daylight(sun);
    let beam = light.direct * normal.cosine_to(sun.direction).max(0.0);
    let sky = light.diffuse * (1.0 + normal.up) / 2.0;
    let ground = ALBEDO * light.global * (1.0 - normal.up) / 2.0;
    beam + sky + ground
}

/// The steps that are looked at, and the seconds that each stands for.
pub(super) fn sampled_steps(weather: &Weather) -> (Vec<usize>, i64) {
    let every = (SAMPLE_EVERY / weather.step).max(1);
    let steps = (0..weather.starts.len()).step_by(every as usize).collect();
    (steps, every * weather.step)
}
