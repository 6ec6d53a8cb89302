//! Where the sun stands in each step.

use hottel_physics::sun::{Sun, SunPath};

use super::weather::{Location, Weather};
use crate::terms::quantity::Light;

impl Location {
    pub(crate) fn sun_path(self) -> SunPath {
        SunPath::new(self.latitude_deg.to_radians(), self.longitude_deg.to_radians())
    }
}

impl Weather {
    /// The sun for the step at `start`, and the share of the step that it is up.
    pub(crate) fn sun_for(&self, path: &mut SunPath, start: i64) -> (Sun, f64) {
        let start = self.true_time(path, start);
        match self.sampled_at {
            Some(delay) => (path.at(start + delay as f64), 1.0),
            None => path.during(start, self.step as f64),
        }
    }

    /// The sun at a step's middle, or at its sample, whether or not it is up.
    pub(crate) fn sun_in_the_middle(&self, path: &mut SunPath, start: i64) -> Sun {
        let middle = self.true_time(path, start + self.sampled_at.unwrap_or(self.step / 2));
        path.at(middle)
    }

    fn true_time(&self, path: &mut SunPath, time: i64) -> f64 {
        time as f64 - if self.is_solar { path.equation_of_time(time as f64) } else { 0.0 }
    }

    /// The most light that this sun can put on the file's plane, in W/m².
    pub(crate) fn ceiling(&self, sun: Sun) -> f64 {
        let height = if self.origin.light == Light::Plane {
            (sun.direction.up + 0.02) * 20.0
        } else {
            sun.direction.up
        };
        sun.extraterrestrial * height.clamp(0.0, 1.0)
    }

    pub(crate) fn place_sun(&mut self) {
        if let Some(location) = self.location.filter(|_| self.is_dated) {
            let mut path = location.sun_path();
            self.suns = self.starts.iter().map(|&start| self.sun_for(&mut path, start).0).collect();
        }
    }
}
