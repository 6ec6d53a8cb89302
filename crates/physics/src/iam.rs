//! Incidence angle modifiers: absorption at an angle, as a share of that at normal incidence.

use std::f64::consts::FRAC_PI_2;

use crate::each;
use crate::glazing::Glazing;
use crate::math::{acos, larger};
use crate::polyline::Polyline;

/// A modifier K(θ) for beam light.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum AngleModifier {
    /// `K = 1 − b0 · (1 / cos θ − 1)`, held at 0 from where it gets there (ASHRAE 93).
    B0(f64),
    /// K against the angle in radians.
    Table(Polyline),
    /// `(τα)` of covers over an absorber, relative to its normal value.
    Glazing(Glazing),
}

impl AngleModifier {
    /// The `b0` form that passes through a datasheet's modifier at 50°.
    pub fn from_k50(k50: f64) -> Self {
        Self::B0((1.0 - k50) / (1.0 / 50_f64.to_radians().cos() - 1.0))
    }

    /// K at each cosine of the angle of incidence. Light from behind counts as grazing.
    #[inline(always)]
    pub fn beam<const N: usize>(&self, cos_incidence: [f64; N]) -> [f64; N] {
        let cosine = each!(|i| larger(cos_incidence[i], 1e-9));
        match self {
            Self::B0(b0) => each!(|i| larger(1.0 + b0 - b0 / cosine[i], 0.0)),
            Self::Table(table) => {
                let modifier = table.at(each!(|i| acos(cosine[i])));
                each!(|i| larger(modifier[i], 0.0))
            }
            Self::Glazing(glazing) => glazing.relative_absorption(cosine),
        }
    }

    /// K for isotropic sky light and for ground light on a plane at this tilt.
    ///
    /// Each acts as beam at one equivalent angle (Brandemuehl and Beckman, 1980).
    pub fn sky_and_ground(&self, tilt: f64) -> [f64; 2] {
        let tilt = tilt.to_degrees();
        let sky = 59.7 - 0.1388 * tilt + 0.001_497 * tilt * tilt;
        let ground = 90.0 - 0.5788 * tilt + 0.002_693 * tilt * tilt;
        self.beam([sky, ground].map(|angle| angle.to_radians().cos()))
    }
}

/// `K = K_T(θ_T) · K_L(θ_L)`, for a collector that differs across and along,
/// as tubes do (McIntire, 1982).
///
/// Each angle is the beam's as it is seen in the plane through the normal and that direction.
#[derive(Debug, Clone, PartialEq)]
pub struct BiaxialModifier {
    transverse: Polyline,
    longitudinal: Polyline,
}

impl BiaxialModifier {
    /// From K against the angle in radians, across and along.
    pub fn new(transverse: Polyline, longitudinal: Polyline) -> Self {
        Self { transverse, longitudinal }
    }

    /// K for a beam with these components across the tubes, along them, and along the normal.
    pub fn beam(&self, across: f64, along: f64, normal: f64) -> f64 {
        let at = |table: &Polyline, part: f64| {
            larger(table.at([part.abs().atan2(larger(normal, 0.0))])[0], 0.0)
        };
        at(&self.transverse, across) * at(&self.longitudinal, along)
    }
}

/// K_d: the mean of a modifier over an isotropic hemisphere, weighted by the cosine.
///
/// `modifier` takes a direction's components across, along and normal,
/// and is even in the first two.
pub fn hemispherical(modifier: impl Fn(f64, f64, f64) -> f64) -> f64 {
    const RINGS: u32 = 30;
    const SECTORS: u32 = 6;
    let middle = |index: u32, count: u32| (f64::from(index) + 0.5) / f64::from(count) * FRAC_PI_2;
    let mut sum = 0.0;
    let mut weights = 0.0;
    for (sine, cosine) in (0..RINGS).map(|ring| middle(ring, RINGS).sin_cos()) {
        for (across, along) in (0..SECTORS).map(|sector| middle(sector, SECTORS).sin_cos()) {
            sum += sine * cosine * modifier(sine * across, sine * along, cosine);
            weights += sine * cosine;
        }
    }
    sum / weights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    fn at(modifier: &AngleModifier, angle_deg: f64) -> f64 {
        modifier.beam([angle_deg.to_radians().cos()])[0]
    }

    #[test]
    fn the_diffuse_modifier_of_b0_is_its_closed_form() {
        let modifier = AngleModifier::B0(0.2);
        assert_near(hemispherical(|_, _, normal| modifier.beam([normal])[0]), 1.0 / 1.2, 0.001);
    }

    #[test]
    fn a_beam_in_one_plane_has_that_planes_modifier() {
        let line = |at_one_radian| Polyline::new([(0.0, 1.0), (1.0, at_one_radian)]).unwrap();
        let tubes = BiaxialModifier::new(line(1.4), line(0.8));
        let (sine, cosine) = 0.5_f64.sin_cos();
        assert_near(tubes.beam(-sine, 0.0, cosine), 1.2, 1e-12);
        assert_near(tubes.beam(0.0, sine, cosine), 0.9, 1e-12);
    }

    #[test]
    fn b0_has_no_cut_at_sixty_degrees() {
        let modifier = AngleModifier::B0(0.2);
        assert_near(at(&modifier, 0.0), 1.0, 1e-12);
        assert_near(at(&modifier, 60.01), 0.8, 0.001);
        assert_eq!(at(&modifier, 90.0), 0.0);
    }

    #[test]
    fn k50_is_met_at_fifty_degrees() {
        assert_near(at(&AngleModifier::from_k50(0.94), 50.0), 0.94, 1e-12);
    }

    #[test]
    fn a_table_is_linear_in_angle() {
        let points = [(0.0, 1.0), (60.0, 0.9), (90.0, 0.0)]
            .map(|(angle, k): (f64, f64)| (angle.to_radians(), k));
        assert_near(at(&AngleModifier::Table(Polyline::new(points).unwrap()), 75.0), 0.45, 1e-7);
    }
}
