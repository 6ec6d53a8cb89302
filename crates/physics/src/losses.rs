//! Heat loss through the top of a collector: a chain of conductances from plate to open air.

use crate::convection::{OuterFace, TiltedGap};
use crate::each;
use crate::radiation::{parallel_emissivity, radiation_coefficient};

/// The most covers that a [`CoverNetwork`] has.
pub const MAX_COVERS: usize = 2;

/// What the outer face meets in each of `N` steps.
#[derive(Debug, Clone, Copy)]
pub struct Outdoors<const N: usize> {
    /// Air temperature.
    pub ambient: [f64; N],
    /// Radiant temperature of all that the face sees.
    pub sky: [f64; N],
    /// Wind speed in m/s.
    pub wind: [f64; N],
}

/// The loss from a plate at T_p is `coefficient · (T_p − T_a) + sky_loss`.
///
/// Keeping the cold sky out of the coefficient keeps that finite when the plate is at the
/// air's temperature.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct TopLoss<const N: usize> {
    /// U_t in W/m²·K.
    pub coefficient: [f64; N],
    /// The extra loss to a sky colder than the air, in W/m².
    pub sky_loss: [f64; N],
    /// Convection coefficient of the outer face.
    pub convection: [f64; N],
    /// Radiation coefficient of the outer face.
    pub radiation: [f64; N],
    /// Resistance from the plate to each cover, innermost first.
    resistance_to: [[f64; N]; MAX_COVERS],
}

impl<const N: usize> TopLoss<N> {
    /// A loss coefficient that is known, not computed.
    #[inline(always)]
    pub fn given(coefficient: f64) -> Self {
        let none = [0.0; N];
        Self {
            coefficient: [coefficient; N],
            sky_loss: none,
            convection: none,
            radiation: none,
            resistance_to: [none; MAX_COVERS],
        }
    }

    /// The cover temperatures at which the same heat crosses every link, innermost first.
    #[inline(always)]
    pub fn cover_temperatures(
        &self,
        plate: &[f64; N],
        ambient: &[f64; N],
    ) -> [[f64; N]; MAX_COVERS] {
        let flux: [f64; N] =
            each!(|i| self.coefficient[i] * (plate[i] - ambient[i]) + self.sky_loss[i]);
        let [inner, outer] = &self.resistance_to;
        [each!(|i| plate[i] - flux[i] * inner[i]), each!(|i| plate[i] - flux[i] * outer[i])]
    }
}

/// No, one or two covers, opaque to infrared, over a plate (Duffie and Beckman, section 6.4).
#[derive(Debug, Clone, PartialEq)]
pub struct CoverNetwork {
    /// Effective emissivity across each gap, innermost first.
    gap_emissivities: Vec<f64>,
    outer_emissivity: f64,
    gap: TiltedGap,
    face: OuterFace,
    wind_coefficient: Option<f64>,
}

impl CoverNetwork {
    /// A network from the emissivity of the plate and of each cover, up to [`MAX_COVERS`].
    ///
    /// A `wind_coefficient` in W/m²·K replaces the correlations for the outer face.
    pub fn new(
        plate: f64,
        covers: &[f64],
        gap: TiltedGap,
        face: OuterFace,
        wind_coefficient: Option<f64>,
    ) -> Self {
        let mut outer_emissivity = plate;
        let mut gap_emissivities = Vec::new();
        for &cover in covers.iter().take(MAX_COVERS) {
            gap_emissivities.push(parallel_emissivity(outer_emissivity, cover));
            outer_emissivity = cover;
        }
        Self { gap_emissivities, outer_emissivity, gap, face, wind_coefficient }
    }

    /// The loss, with every conductance evaluated at trial temperatures.
    ///
    /// Repeating this with [`TopLoss::cover_temperatures`] converges on the true loss.
    #[inline(always)]
    pub fn evaluate<const N: usize>(
        &self,
        plate: &[f64; N],
        covers: &[[f64; N]; MAX_COVERS],
        outdoors: &Outdoors<N>,
    ) -> TopLoss<N> {
        let Outdoors { ambient, sky, wind } = outdoors;

        // Up through the gaps, whose resistances are in series.
        let mut resistance_to = [[0.0; N]; MAX_COVERS];
        let mut resistance = [0.0; N];
        let mut below = plate;
        for (k, (&emissivity, above)) in self.gap_emissivities.iter().zip(covers).enumerate() {
            let convection = each!(|i| self.gap.coefficient(below[i], above[i]));
            resistance = each!(|i| {
                resistance[i]
                    + 1.0 / (convection[i] + radiation_coefficient(emissivity, below[i], above[i]))
            });
            resistance_to[k] = resistance;
            below = above;
        }

        // From the outer face, to the air and to the sky.
        let convection = match self.wind_coefficient {
            Some(given) => [given; N],
            None => each!(|i| self.face.in_wind(wind[i], below[i], ambient[i])),
        };
        let radiation: [f64; N] =
            each!(|i| radiation_coefficient(self.outer_emissivity, below[i], sky[i]));
        // The share of the whole resistance that lies outside.
        let outside: [f64; N] =
            each!(|i| 1.0 / (1.0 + resistance[i] * (convection[i] + radiation[i])));
        TopLoss {
            coefficient: each!(|i| outside[i] * (convection[i] + radiation[i])),
            sky_loss: each!(|i| outside[i] * radiation[i] * (ambient[i] - sky[i])),
            convection,
            radiation,
            resistance_to,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;
    use crate::radiation::black_body;

    fn settled(plate_emissivity: f64, covers: &[f64], sky: f64) -> (TopLoss<1>, [[f64; 1]; 2]) {
        let tilt = 45_f64.to_radians();
        let network = CoverNetwork::new(
            plate_emissivity,
            covers,
            TiltedGap::new(0.025, tilt),
            OuterFace::new(1.0, 2.0, tilt),
            Some(10.0),
        );
        let outdoors = Outdoors { ambient: [10.0], sky: [sky], wind: [0.0] };

        let mut loss = TopLoss::given(0.0);
        let mut covers = [[50.0], [30.0]];
        for _ in 0..50 {
            loss = network.evaluate(&[100.0], &covers, &outdoors);
            covers = loss.cover_temperatures(&[100.0], &[10.0]);
        }
        (loss, covers)
    }

    #[test]
    fn top_loss_of_worked_example_h() {
        for (emissivity, coefficient, cover) in [(0.95, 6.62, 48.4), (0.10, 3.56, 31.2)] {
            let (loss, covers) = settled(emissivity, &[0.88], 10.0);
            assert_near(loss.coefficient[0] / coefficient, 1.0, 0.015);
            assert_near(covers[0][0] / cover, 1.0, 0.015);
        }
    }

    #[test]
    fn what_leaves_the_plate_leaves_the_outer_face() {
        for count in 0..=2 {
            let (loss, covers) = settled(0.88, &[0.88; 2][..count], -15.0);
            let face = [100.0, covers[0][0], covers[1][0]][count];
            let leaving = 10.0 * (face - 10.0) + 0.88 * (black_body(face) - black_body(-15.0));
            assert_near(loss.coefficient[0] * 90.0 + loss.sky_loss[0], leaving, 1e-8);
        }
    }
}
