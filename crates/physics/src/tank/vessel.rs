//! The shape of a tank.

use std::f64::consts::PI;

/// The shape of a tank.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Vessel {
    radius: f64,
    /// `None` for a sphere.
    height: Option<f64>,
}

impl Vessel {
    /// An upright cylinder with flat ends.
    pub fn cylinder(volume: f64, height_to_diameter: f64) -> Self {
        let radius = (volume / (2.0 * PI * height_to_diameter)).cbrt();
        Self { radius, height: Some(2.0 * radius * height_to_diameter) }
    }

    /// A sphere.
    pub fn sphere(volume: f64) -> Self {
        Self { radius: (0.75 * volume / PI).cbrt(), height: None }
    }

    /// The outside of a wall of this thickness.
    #[must_use]
    pub fn grown_by(self, wall: f64) -> Self {
        Self { radius: self.radius + wall, height: self.height.map(|height| height + 2.0 * wall) }
    }

    /// In m³.
    pub fn volume(self) -> f64 {
        PI * self.radius.powi(2) * self.height.unwrap_or(4.0 / 3.0 * self.radius)
    }

    /// In m².
    pub fn surface(self) -> f64 {
        2.0 * PI * self.radius * (self.radius + self.height.unwrap_or(self.radius))
    }
}
