//! How daylight divides into beam and diffuse, and how the diffuse part covers the sky.

use crate::math::{acos, polynomial, power};
use crate::sun::Sun;

/// Cosine of 87°. Nearer the horizon, dividing by the sun's height turns noise into spikes.
const LOWEST_BEAM: f64 = 0.052_336;

/// The three parts of daylight in W/m², tied by `global = diffuse + direct · cos(zenith)`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Daylight {
    /// Global horizontal irradiance, GHI.
    pub global: f64,
    /// Direct normal irradiance, DNI.
    pub direct: f64,
    /// Diffuse horizontal irradiance, DHI.
    pub diffuse: f64,
}

impl Daylight {
    /// Completes daylight from any two of its parts, or from global alone by Erbs.
    ///
    /// A derived beam never exceeds the sun's own irradiance, and is 0 with the sun below 3°;
    /// what it leaves of the global light counts as diffuse.
    pub fn complete(
        global: Option<f64>,
        direct: Option<f64>,
        diffuse: Option<f64>,
        sun: Sun,
    ) -> Option<Self> {
        let height = sun.direction.up.max(0.0);
        let split = |global: f64, diffuse: f64| {
            let direct = if height < LOWEST_BEAM {
                0.0
            } else {
                ((global - diffuse) / height).clamp(0.0, sun.extraterrestrial)
            };
            Self { global, direct, diffuse: global - direct * height }
        };
        Some(match (global, direct, diffuse) {
            (Some(global), Some(direct), Some(diffuse)) => Self { global, direct, diffuse },
            (Some(global), Some(direct), None) => {
                Self { global, direct, diffuse: (global - direct * height).max(0.0) }
            }
            (None, Some(direct), Some(diffuse)) => {
                Self { global: diffuse + direct * height, direct, diffuse }
            }
            (Some(global), None, Some(diffuse)) => split(global, diffuse),
            (Some(global), None, None) => {
                let clearness = global / (sun.extraterrestrial * height.max(0.065));
                split(global, global * erbs_diffuse_fraction(clearness))
            }
            _ => return None,
        })
    }
}

/// Diffuse share of global light at a clearness index k_T (Erbs, Klein and Duffie, 1982).
fn erbs_diffuse_fraction(clearness: f64) -> f64 {
    match clearness {
        ..=0.22 => 1.0 - 0.09 * clearness,
        ..=0.8 => polynomial(&[0.9511, -0.1604, 4.388, -16.638, 12.336], clearness),
        _ => 0.165,
    }
}

/// Diffuse light in three parts that do not depend on the plane, in W/m².
///
/// A plane receives `circumsolar · cos θ + isotropic · (1 + cos β) / 2 + horizon · w`, with
/// `w` from [`SkyModel::horizon_weight`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct SkyParts {
    /// From around the sun, on a plane that faces it.
    pub circumsolar: f64,
    /// From the whole dome evenly, on the horizontal.
    pub isotropic: f64,
    /// From the band at the horizon. Negative under an overcast sky.
    pub horizon: f64,
}

/// How diffuse light is spread over the sky.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SkyModel {
    /// Evenly (Liu and Jordan, 1963).
    Isotropic,
    /// Hay, Davies, Klucher and Reindl (Reindl et al., 1990).
    Hdkr,
    /// Perez et al. (1990), with the all-sites composite coefficients.
    Perez,
}

impl SkyModel {
    /// Divides the diffuse light. With the sun down, every sky is isotropic.
    #[inline(always)]
    pub fn parts(self, light: Daylight, sun: Sun) -> SkyParts {
        let lit = light.diffuse > 0.0 && sun.direction.up > 0.0;
        let even = SkyParts { circumsolar: 0.0, isotropic: light.diffuse, horizon: 0.0 };
        // Worked out in the dark too, and then dropped, so that many steps can go through at once.
        let parts = match self {
            Self::Hdkr => hdkr(light, sun),
            Self::Perez => perez(light, sun),
            Self::Isotropic => even,
        };
        if lit { parts } else { even }
    }

    /// The share of [`SkyParts::horizon`] that reaches a plane at this tilt.
    pub fn horizon_weight(self, tilt: f64) -> f64 {
        match self {
            Self::Isotropic => 0.0,
            Self::Hdkr => (1.0 + tilt.cos()) / 2.0 * (tilt / 2.0).sin().powi(3),
            Self::Perez => tilt.sin(),
        }
    }
}

/// Cosine of 85°: Perez's floor on the sun's height, which keeps sunrise free of spikes.
const LOWEST_CIRCUMSOLAR: f64 = 0.087_156;

#[inline(always)]
fn hdkr(light: Daylight, sun: Sun) -> SkyParts {
    let anisotropy = (light.direct / sun.extraterrestrial).min(1.0);
    let beam = light.direct * sun.direction.up;
    let isotropic = light.diffuse * (1.0 - anisotropy);
    SkyParts {
        circumsolar: light.diffuse * anisotropy / sun.direction.up.max(LOWEST_CIRCUMSOLAR),
        isotropic,
        horizon: isotropic * (beam / (beam + light.diffuse)).sqrt(),
    }
}

/// Perez's coefficients for the skies up to a clearness ε.
struct PerezBin {
    up_to: f64,
    /// f11 to f13, for the circumsolar light.
    f1: [f64; 3],
    /// f21 to f23, for the horizon.
    f2: [f64; 3],
}

const PEREZ_BINS: [PerezBin; 8] = [
    PerezBin { up_to: 1.065, f1: [-0.008, 0.588, -0.062], f2: [-0.060, 0.072, -0.022] },
    PerezBin { up_to: 1.230, f1: [0.130, 0.683, -0.151], f2: [-0.019, 0.066, -0.029] },
    PerezBin { up_to: 1.500, f1: [0.330, 0.487, -0.221], f2: [0.055, -0.064, -0.026] },
    PerezBin { up_to: 1.950, f1: [0.568, 0.187, -0.295], f2: [0.109, -0.152, -0.014] },
    PerezBin { up_to: 2.800, f1: [0.873, -0.392, -0.362], f2: [0.226, -0.462, 0.001] },
    PerezBin { up_to: 4.500, f1: [1.132, -1.237, -0.412], f2: [0.288, -0.823, 0.056] },
    PerezBin { up_to: 6.200, f1: [1.060, -1.600, -0.359], f2: [0.264, -1.127, 0.131] },
    PerezBin { up_to: f64::INFINITY, f1: [0.678, -0.327, -0.250], f2: [0.156, -1.377, 0.251] },
];

#[inline(always)]
fn perez(light: Daylight, sun: Sun) -> SkyParts {
    let height = sun.direction.up;
    let zenith = acos(height);
    // Kasten and Young (1989).
    let air_mass = 1.0 / (height + 0.505_72 * power(96.079_95 - zenith.to_degrees(), -1.6364));
    let brightness = light.diffuse * air_mass / sun.extraterrestrial;
    let low_sun = 1.041 * zenith.powi(3);
    let clearness = (1.0 + light.direct / light.diffuse + low_sun) / (1.0 + low_sun);

    // Chosen without an index, so that many steps can go through at once.
    let PerezBin { mut f1, mut f2, .. } = PEREZ_BINS[0];
    for bin in 1..PEREZ_BINS.len() {
        let is_reached = clearness >= PEREZ_BINS[bin - 1].up_to;
        let PerezBin { f1: next_f1, f2: next_f2, .. } = PEREZ_BINS[bin];
        for k in 0..3 {
            f1[k] = if is_reached { next_f1[k] } else { f1[k] };
            f2[k] = if is_reached { next_f2[k] } else { f2[k] };
        }
    }

    let brightening = |f: [f64; 3]| f[0] + f[1] * brightness + f[2] * zenith;
    let circumsolar = brightening(f1).clamp(0.0, 1.0);
    SkyParts {
        circumsolar: light.diffuse * circumsolar / height.max(LOWEST_CIRCUMSOLAR),
        isotropic: light.diffuse * (1.0 - circumsolar),
        horizon: light.diffuse * brightening(f2),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;
    use crate::sun::Direction;

    fn sun(zenith_deg: f64) -> Sun {
        Sun { direction: Direction::new(zenith_deg.to_radians(), 0.0), extraterrestrial: 1366.1 }
    }

    #[test]
    fn any_two_parts_give_the_third() {
        let global = Some(500.0);
        let direct = Some(800.0);
        let diffuse = Some(100.0);
        for light in [
            Daylight::complete(None, direct, diffuse, sun(60.0)),
            Daylight::complete(global, None, diffuse, sun(60.0)),
            Daylight::complete(global, direct, None, sun(60.0)),
        ] {
            let light = light.unwrap();
            assert_near(light.global, 500.0, 1e-9);
            assert_near(light.direct, 800.0, 1e-9);
            assert_near(light.diffuse, 100.0, 1e-9);
        }
        assert_eq!(Daylight::complete(None, direct, None, sun(60.0)), None);
    }

    #[test]
    fn sunrise_has_no_spike() {
        let light = Daylight::complete(Some(30.0), None, Some(10.0), sun(89.9)).unwrap();
        assert_eq!(light.direct, 0.0);
        assert_eq!(light.diffuse, 30.0);
    }

    /// The references are pvlib 0.16's `perez` and `reindl`, facing the sun at a tilt of 35°.
    #[test]
    fn tilted_diffuse_agrees_with_pvlib() {
        let light = Daylight { global: 500.0, direct: 700.0, diffuse: 150.0 };
        let tilt = 35_f64.to_radians();
        for (model, expected) in [(SkyModel::Perez, 208.958), (SkyModel::Hdkr, 207.358)] {
            let parts = model.parts(light, sun(60.0));
            let tilted = parts.circumsolar * 25_f64.to_radians().cos()
                + parts.isotropic * (1.0 + tilt.cos()) / 2.0
                + parts.horizon * model.horizon_weight(tilt);
            assert_near(tilted, expected, 0.001);
        }
    }
}
