//! How collectors stand, and what they absorb of each kind of light.

use hottel_physics::iam::AngleModifier;
use hottel_physics::shading::Rows;

/// The share of each kind of light that a collector absorbs.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Optics {
    /// For beam at normal incidence: (τα), or a rating's η0.
    pub(crate) normal: f64,
    /// The others are relative to it.
    pub(crate) beam: AngleModifier,
    pub(crate) sky: f64,
    pub(crate) ground: f64,
    /// `normal` includes F′, so "absorbed" light is not S.
    pub(crate) is_rating: bool,
    /// The largest share of the incident light that it takes up, and at least all of it.
    pub(crate) most_caught: f64,
}

impl Optics {
    pub(crate) fn new(normal: f64, beam: AngleModifier, tilt: f64) -> Self {
        let [sky, ground] = beam.sky_and_ground(tilt);
        Self { normal, beam, sky, ground, is_rating: false, most_caught: 1.0 }
    }

    /// What is absorbed of light whose beam has the modifier `k`.
    #[inline(always)]
    pub(crate) fn absorbed(&self, k: f64, beam: f64, sky: f64, ground: f64) -> f64 {
        self.normal * k.mul_add(beam, self.sky.mul_add(sky, self.ground * ground))
    }
}

/// In radians.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Orientation {
    pub(crate) tilt: f64,
    pub(crate) azimuth: f64,
}

/// All that a [`Plane`] depends on besides its site.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Mounting {
    pub(crate) orientation: Option<Orientation>,
    /// The beam and its angle are known. Otherwise all light counts as beam at normal incidence.
    pub(crate) knows_beam: bool,
    /// With the share of them that stand behind another.
    pub(crate) rows: Option<(Rows, f64)>,
    pub(crate) soiling: f64,
    pub(crate) optics: Optics,
}
