//! Light through equal covers and into the absorber (Duffie and Beckman, chapter 5).

use crate::each;
use crate::math::{acos, exp, polynomial};

/// No, one or two covers over an absorber.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Glazing {
    covers: usize,
    refractive_index: f64,
    /// Extinction coefficient times the thickness of one cover, K·L.
    optical_depth: f64,
    /// The share of transmitted light that the absorber takes in the end, at normal incidence.
    captured: f64,
    normal_transmittance: f64,
}

/// What covers do with the light that meets them. They absorb the rest.
struct Split {
    transmittance: f64,
    reflectance: f64,
}

impl Glazing {
    /// Up to two sheets, each with K·L of `optical_depth`,
    /// over an absorber of normal absorptance α.
    pub fn new(covers: usize, refractive_index: f64, optical_depth: f64, absorptance: f64) -> Self {
        let covers = Self {
            covers,
            refractive_index,
            optical_depth,
            captured: 1.0,
            normal_transmittance: 1.0,
        };
        // The absorber reflects diffusely, which acts as beam at 60°,
        // and the covers send some back.
        let returned = covers.split(0.5).reflectance;
        let captured = absorptance / (1.0 - (1.0 - absorptance) * returned);
        Self { captured, normal_transmittance: covers.transmittance(1.0), ..covers }
    }

    /// Averaged over both polarisations.
    #[inline(always)]
    fn split(&self, cos_incidence: f64) -> Split {
        // Snell's law, for the cosines of the angles outside and inside the glass.
        let n = self.refractive_index;
        let outside = cos_incidence.max(1e-6);
        let inside = (1.0 - (1.0 - outside * outside) * n.powi(-2)).sqrt();

        let unabsorbed = exp(-self.optical_depth / inside);
        let perpendicular = self.stack((outside - n * inside) / (outside + n * inside), unabsorbed);
        let parallel = self.stack((n * outside - inside) / (n * outside + inside), unabsorbed);
        Split {
            transmittance: (perpendicular.transmittance + parallel.transmittance) / 2.0,
            reflectance: (perpendicular.reflectance + parallel.reflectance) / 2.0,
        }
    }

    /// The same for one polarisation, from Fresnel's amplitude ratio and Bouguer's law, with
    /// every reflection inside and between the sheets.
    #[inline(always)]
    fn stack(&self, amplitude: f64, unabsorbed: f64) -> Split {
        let face = amplitude * amplitude;
        let through = unabsorbed * (1.0 - face).powi(2) / (1.0 - (face * unabsorbed).powi(2));
        let back = face * (1.0 + unabsorbed * through);
        let twice = through * through / (1.0 - back * back);
        match self.covers {
            0 => Split { transmittance: 1.0, reflectance: 0.0 },
            1 => Split { transmittance: through, reflectance: back },
            _ => Split { transmittance: twice, reflectance: back * (1.0 + twice) },
        }
    }

    /// Transmittance τ of the covers.
    #[inline(always)]
    pub fn transmittance(&self, cos_incidence: f64) -> f64 {
        self.split(cos_incidence).transmittance
    }

    /// The transmittance–absorptance product (τα) at normal incidence.
    pub fn normal_absorption(&self) -> f64 {
        self.normal_transmittance * self.captured
    }

    /// (τα) at each angle over (τα) at normal incidence.
    #[inline(always)]
    pub(crate) fn relative_absorption<const N: usize>(&self, cos_incidence: [f64; N]) -> [f64; N] {
        let scale = self.normal_transmittance.recip();
        let coating = each!(|i| relative_absorptance(cos_incidence[i]));
        each!(|i| scale * self.transmittance(cos_incidence[i]) * coating[i])
    }
}

/// Absorptance of a black surface at an angle over its normal value: 0.93 at 60°, 0 at 90°.
///
/// Duffie and Beckman's polynomial in degrees, equation 4.11.1.
#[inline(always)]
fn relative_absorptance(cos_incidence: f64) -> f64 {
    const FIT: [f64; 8] =
        [1.0, -1.5879e-3, 2.7314e-4, -2.3026e-5, 9.0244e-7, -1.8e-8, 1.7734e-10, -6.9937e-13];
    polynomial(&FIT, acos(cos_incidence).to_degrees()).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    #[test]
    fn transmittance_of_worked_example_h() {
        let glazing = Glazing::new(1, 1.526, 32.0 * 0.0023, 0.9);
        assert_near(glazing.transmittance(1.0), 0.852, 0.0005);
        assert_near(glazing.transmittance(0.5), 0.768, 0.0005);
    }

    #[test]
    fn without_a_cover_the_absorber_takes_its_absorptance() {
        assert_near(Glazing::new(0, 1.526, 0.1, 0.9).normal_absorption(), 0.9, 1e-12);
    }

    #[test]
    fn absorption_falls_to_nothing_at_grazing_incidence() {
        for covers in 0..=2 {
            let k =
                Glazing::new(covers, 1.526, 0.02, 0.95).relative_absorption([1.0, 0.5, 0.1, 0.0]);
            assert!(k.is_sorted_by(|a, b| a > b), "{k:?}");
            assert_near(k[0], 1.0, 1e-9);
            assert_near(k[3], 0.0, 0.005);
        }
    }
}
