//! How collectors stand, and what they absorb of each kind of light.

use hottel_physics::iam::{AngleModifier, BiaxialModifier, hemispherical};
use hottel_physics::tracking::Tracker;

use crate::scenario::keys::Tubes;

/// The share of each kind of light that a collector absorbs.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Optics {
    /// For beam at normal incidence: (τα), or a rating's η0.
    pub(crate) normal: f64,
    /// The others are relative to it. With two modifiers, this is the one along the tubes.
    pub(crate) beam: AngleModifier,
    pub(crate) biaxial: Option<BiaxialModifier>,
    pub(crate) sky: f64,
    pub(crate) ground: f64,
    pub(crate) wind: Option<WindLoss>,
    /// `normal` includes F′, so "absorbed" light is not S.
    pub(crate) is_rating: bool,
    /// The largest share of the incident light that it takes up, and at least all of it.
    pub(crate) most_caught: f64,
}

/// ISO 9806's `a6 · u′ · G`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct WindLoss {
    pub(crate) a6: f64,
    /// u′ is the wind less this, in m/s.
    pub(crate) reference: f64,
}

impl Optics {
    pub(crate) fn new(normal: f64, beam: AngleModifier, tilt: f64) -> Self {
        let [sky, ground] = beam.sky_and_ground(tilt);
        Self {
            normal,
            beam,
            biaxial: None,
            sky,
            ground,
            wind: None,
            is_rating: false,
            most_caught: 1.0,
        }
    }

    /// The beam's modifier over a whole isotropic hemisphere.
    pub(crate) fn hemispherical(&self) -> f64 {
        hemispherical(|across, along, normal| self.modifier(across, along, normal))
    }

    /// For a beam with these components across the tubes, along them, and along the normal.
    pub(crate) fn modifier(&self, across: f64, along: f64, normal: f64) -> f64 {
        self.biaxial
            .as_ref()
            .map_or_else(|| self.beam.beam([normal])[0], |two| two.beam(across, along, normal))
    }

    /// What is absorbed of light whose beam has the modifier `k`.
    #[inline(always)]
    pub(crate) fn absorbed(&self, k: f64, beam: f64, sky: f64, ground: f64) -> f64 {
        self.normal * k.mul_add(beam, self.sky.mul_add(sky, self.ground * ground))
    }

    /// What a `wind` leaves of the light that is `absorbed` out of this much.
    pub(crate) fn in_wind(&self, absorbed: f64, light: f64, wind: f64) -> f64 {
        self.wind.map_or(absorbed, |loss| {
            (absorbed - loss.a6 * (wind - loss.reference) * light).max(0.0)
        })
    }
}

/// In radians.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Orientation {
    pub(crate) tilt: f64,
    pub(crate) azimuth: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Stand {
    Fixed(Orientation),
    Tracking(Tracker),
}

/// Where the beam's share of the light comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Beam {
    /// From the file's horizontal light, or from its beam on the plane.
    Known,
    /// The file has only the total on the plane, which a model splits.
    Estimated,
    /// Its direction is not known, so all light counts as beam at normal incidence.
    Unknown,
}

/// Rows one behind another, in m.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct RowLayout {
    pub(crate) pitch: f64,
    pub(crate) slope_length: f64,
    /// The share of them that stand behind another.
    pub(crate) behind: f64,
}

/// All that the light on a field depends on besides its site.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Mounting {
    pub(crate) stand: Option<Stand>,
    pub(crate) beam: Beam,
    pub(crate) rows: Option<RowLayout>,
    pub(crate) tubes: Tubes,
    pub(crate) soiling: f64,
    pub(crate) optics: Optics,
}
