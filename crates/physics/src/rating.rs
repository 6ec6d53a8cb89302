//! The two rating standards. One counts losses from the mean temperature and the other from
//! the inlet, so each has its own type.

use crate::heat_removal::heat_removal_factor;

/// An ISO 9806 rating: `q = η0·G − a1·(T_m − T_a) − a2·(T_m − T_a)²`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MeanRating {
    /// η0, for beam at normal incidence.
    pub peak_efficiency: f64,
    /// a1 in W/m²·K.
    pub linear_loss: f64,
    /// a2 in W/m²·K².
    pub quadratic_loss: f64,
}

/// An ASHRAE 93 rating, true at one flow: `q = F_R(τα)·G − F_R·U_L·(T_i − T_a)`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct InletRating {
    /// F_R(τα).
    pub intercept: f64,
    /// F_R·U_L in W/m²·K.
    pub slope: f64,
}

impl InletRating {
    /// Takes the test flow out of the rating (Duffie and Beckman, section 6.20).
    ///
    /// `F′U_L = −C·ln(1 − F_R·U_L / C)`, with `C` the test's ṁ·cp per area. `None` if the test
    /// flow is too small to have carried the heat that the slope implies.
    pub fn on_mean_temperature(self, test_capacity_rate: f64) -> Option<MeanRating> {
        (self.slope < test_capacity_rate).then(|| {
            let linear_loss = -test_capacity_rate * (-self.slope / test_capacity_rate).ln_1p();
            let flow_factor = heat_removal_factor(1.0, linear_loss, test_capacity_rate);
            MeanRating {
                peak_efficiency: self.intercept / flow_factor,
                linear_loss,
                quadratic_loss: 0.0,
            }
        })
    }

    /// The least-squares rating of test points whose `excess` is that of the inlet.
    pub fn fit(points: &[TestPoint]) -> Self {
        let [intercept, slope] = least_squares(points, |p| [p.irradiance, -p.excess]);
        Self { intercept, slope }
    }
}

impl MeanRating {
    /// The least-squares rating of test points whose `excess` is that of the mean fluid.
    ///
    /// As in the standard, a negative a2 is dropped and the fit repeated without it.
    pub fn fit(points: &[TestPoint]) -> Self {
        let [peak_efficiency, linear_loss, quadratic_loss] =
            least_squares(points, |p| [p.irradiance, -p.excess, -p.excess * p.excess]);
        if quadratic_loss >= 0.0 {
            return Self { peak_efficiency, linear_loss, quadratic_loss };
        }
        let straight = InletRating::fit(points);
        Self {
            peak_efficiency: straight.intercept,
            linear_loss: straight.slope,
            quadratic_loss: 0.0,
        }
    }
}

/// One steady state of a collector test.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TestPoint {
    /// Beam at normal incidence, in W/m².
    pub irradiance: f64,
    /// Fluid temperature less ambient.
    pub excess: f64,
    /// Useful heat in W/m².
    pub gain: f64,
}

/// Solves the normal equations by Gauss–Jordan elimination. They are positive definite, so
/// they need no pivoting.
fn least_squares<const K: usize>(
    points: &[TestPoint],
    terms: impl Fn(&TestPoint) -> [f64; K],
) -> [f64; K] {
    use std::array::from_fn;
    let sum = |term: &dyn Fn(&TestPoint) -> f64| points.iter().map(term).sum::<f64>();
    let mut matrix: [[f64; K]; K] = from_fn(|i| from_fn(|j| sum(&|p| terms(p)[i] * terms(p)[j])));
    let mut right: [f64; K] = from_fn(|i| sum(&|p| terms(p)[i] * p.gain));
    for pivot in 0..K {
        for row in (0..K).filter(|&row| row != pivot) {
            let factor = matrix[row][pivot] / matrix[pivot][pivot];
            matrix[row] = from_fn(|j| matrix[row][j] - factor * matrix[pivot][j]);
            right[row] -= factor * right[pivot];
        }
    }
    from_fn(|i| right[i] / matrix[i][i])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;
    use crate::heat_removal::GainCurve;

    #[test]
    fn flow_correction_of_worked_example_i() {
        let test_rate = 0.0388 * 4182.0 / 2.96;
        let rating =
            InletRating { intercept: 0.691, slope: 3.4 }.on_mean_temperature(test_rate).unwrap();
        let curve = GainCurve {
            source: 800.0 * rating.peak_efficiency,
            linear: rating.linear_loss,
            quadratic: 0.0,
        };
        for (times, watts) in [(1.0, 1435.0), (0.25, 1306.9), (10.0, 1476.7)] {
            assert_near(2.96 * curve.passage(20.0, times * test_rate).gain, watts, 0.05);
        }
    }

    #[test]
    fn a_fit_recovers_the_rating_behind_its_points() {
        let points = [0.0, 20.0, 45.0, 80.0].map(|excess| TestPoint {
            irradiance: 900.0,
            excess,
            gain: 0.8 * 900.0 - 3.5 * excess - 0.015 * excess * excess,
        });
        let rating = MeanRating::fit(&points);
        assert_near(rating.peak_efficiency, 0.8, 1e-9);
        assert_near(rating.linear_loss, 3.5, 1e-9);
        assert_near(rating.quadratic_loss, 0.015, 1e-9);
    }
}
