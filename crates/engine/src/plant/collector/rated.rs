//! The terms of ISO 9806 beyond a1 and a2: wind, sky and radiation.

use hottel_physics::each;
use hottel_physics::losses::Outdoors;
use hottel_physics::radiation::black_body;
use hottel_physics::rating::MeanRating;

use super::Curves;

/// However still the air, a collector loses something, in W/m²·K.
const LEAST_LOSS: f64 = 1e-3;

/// `− a3·u′·ΔT + (a4 − a7·u′)·(E_L − σT_a⁴) − a8·ΔT⁴`. The term in a6 is in the optics.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FurtherTerms {
    /// u′ is the wind less this, in m/s.
    pub(crate) reference_wind: f64,
    pub(crate) a3: f64,
    pub(crate) a4: f64,
    pub(crate) a6: f64,
    pub(crate) a7: f64,
    pub(crate) a8: f64,
}

impl FurtherTerms {
    pub(crate) fn feels_wind(self) -> bool {
        [self.a3, self.a6, self.a7] != [0.0; 3]
    }

    pub(crate) fn feels_sky(self) -> bool {
        [self.a4, self.a7] != [0.0; 2]
    }

    /// The gain, with the term in a8 as its tangent at a `mean` fluid temperature.
    pub(super) fn curves<const N: usize>(
        self,
        rating: &MeanRating,
        absorbed: &[f64; N],
        outdoors: &Outdoors<N>,
        mean: &[f64; N],
    ) -> Curves<N> {
        let wind = each!(|i| outdoors.wind[i] - self.reference_wind);
        let net_infrared = each!(|i| black_body(outdoors.sky[i]) - black_body(outdoors.ambient[i]));
        let excess = each!(|i| (mean[i] - outdoors.ambient[i]).max(0.0));
        Curves {
            source: each!(|i| absorbed[i]
                + (self.a4 - self.a7 * wind[i]) * net_infrared[i]
                + 3.0 * self.a8 * excess[i].powi(4)),
            linear: each!(|i| (rating.linear_loss + self.a3 * wind[i]).max(LEAST_LOSS)
                + 4.0 * self.a8 * excess[i].powi(3)),
            quadratic: rating.quadratic_loss,
        }
    }
}
