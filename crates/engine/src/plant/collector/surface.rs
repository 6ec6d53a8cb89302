//! A collector whose outer temperature is known: what it does not lose is useful.

use hottel_physics::convection::OuterFace;
use hottel_physics::each;
use hottel_physics::losses::Outdoors;
use hottel_physics::radiation::black_body;

#[derive(Debug, Clone)]
pub(crate) struct Surface {
    pub(crate) temperature: f64,
    pub(crate) emissivity: f64,
    /// In W/m²·K. `None` is still air.
    pub(crate) convection: Option<f64>,
    pub(crate) face: OuterFace,
    pub(crate) back_loss: f64,
}

/// In W/m².
pub(crate) struct SurfaceLosses {
    pub(crate) convection: f64,
    pub(crate) radiation: f64,
    pub(crate) back: f64,
}

impl SurfaceLosses {
    pub(crate) fn total(&self) -> f64 {
        self.convection + self.radiation + self.back
    }
}

impl Surface {
    pub(crate) fn convection_coefficient(&self, ambient: f64) -> f64 {
        self.convection.unwrap_or_else(|| self.face.still_air(self.temperature, ambient))
    }

    pub(crate) fn losses(&self, ambient: f64, sky: f64) -> SurfaceLosses {
        let excess = self.temperature - ambient;
        SurfaceLosses {
            convection: self.convection_coefficient(ambient) * excess,
            radiation: self.emissivity * (black_body(self.temperature) - black_body(sky)),
            back: self.back_loss * excess,
        }
    }

    pub(super) fn gain<const N: usize>(
        &self,
        absorbed: &[f64; N],
        outdoors: &Outdoors<N>,
    ) -> [f64; N] {
        each!(|i| absorbed[i] - self.losses(outdoors.ambient[i], outdoors.sky[i]).total())
    }
}
