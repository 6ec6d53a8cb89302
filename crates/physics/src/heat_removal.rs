//! The fluid warms along the flow, and gains less as it does (Hottel, Whillier and Bliss).

use crate::math::{approach, larger, mean_decay};

/// Heat removal factor F_R:
/// the gain as a share of what a plate held at the inlet temperature would give.
///
/// `F_R = C / U_L · (1 − exp(−U_L F′ / C))`, where `C` is ṁ·cp per collector area in W/m²·K.
/// Tends to F′ at high flow and to 0 at no flow. `F_R / F′` is the flow factor F″.
pub fn heat_removal_factor(
    efficiency_factor: f64,
    loss_coefficient: f64,
    capacity_rate: f64,
) -> f64 {
    efficiency_factor * mean_decay(loss_coefficient * efficiency_factor / capacity_rate.max(1e-100))
}

/// Gain in W/m² where the fluid is `y` above ambient: `source − linear·y − quadratic·y²`.
///
/// Every collector comes down to one of these. For Hottel–Whillier–Bliss, `source` is F′·S and
/// `linear` is F′·U_L; for ISO 9806 the coefficients are a1 and a2.
///
/// Far below ambient the parabola turns over, and would have a cold fluid lose heat to warm air.
/// From its vertex on, the loss coefficient is therefore held at `linear / 2`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct GainCurve {
    /// Gain with the fluid at ambient temperature, in W/m².
    pub source: f64,
    /// In W/m²·K.
    pub linear: f64,
    /// In W/m²·K².
    pub quadratic: f64,
}

/// What a passage through a collector does to the fluid.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Passage {
    /// Mean gain in W/m².
    pub gain: f64,
    /// Where the mean fluid temperature lies between inlet (0) and outlet (1).
    pub mean_position: f64,
}

impl GainCurve {
    /// Gain with the fluid `excess` above ambient.
    #[inline(always)]
    pub fn at(&self, excess: f64) -> f64 {
        self.source - self.loss_coefficient(excess) * excess
    }

    /// The loss for each kelvin of `excess`, in W/m²·K.
    #[inline(always)]
    pub fn loss_coefficient(&self, excess: f64) -> f64 {
        larger(self.linear + self.quadratic * excess, self.linear / 2.0)
    }

    /// How fast the gain falls as the fluid warms, in W/m²·K.
    #[inline(always)]
    pub fn slope(&self, excess: f64) -> f64 {
        let of_parabola = self.linear + 2.0 * self.quadratic * excess;
        if of_parabola < 0.0 { self.linear / 2.0 } else { of_parabola }
    }

    #[inline(always)]
    fn slope_at_stagnation(&self) -> f64 {
        (self.linear * self.linear + 4.0 * self.quadratic * self.source).max(1e-100).sqrt()
    }

    /// How far above ambient the gain ends. Enormous for a collector without losses.
    #[inline(always)]
    pub fn stagnation_excess(&self) -> f64 {
        2.0 * self.source / (self.linear + self.slope_at_stagnation())
    }

    /// The curve integrated along the flow, exactly,
    /// for a positive capacity rate `C` (ṁ·cp per area).
    ///
    /// `gain = q₀ / (u·coth u + b / 2C)`, where `q₀` and `b` are gain and slope at the inlet, and
    /// `u` is the slope at stagnation over `2C`. With no quadratic term this is
    /// `F_R·(S − U_L·(T_i − T_a))`. As the flow goes to 0 the outlet tends to stagnation.
    #[inline(always)]
    pub fn passage(&self, inlet_excess: f64, capacity_rate: f64) -> Passage {
        let steepest = self.slope_at_stagnation();
        let transfer_units = steepest / capacity_rate;
        let reached = approach(transfer_units);
        let at_inlet = self.at(inlet_excess);
        let mut slope = self.linear + 2.0 * self.quadratic * inlet_excess;
        if slope < 0.0 {
            // Beyond the vertex: the parabola through the inlet's gain that ends at stagnation.
            slope = 2.0 * at_inlet / (self.stagnation_excess() - inlet_excess) - steepest;
        }
        let resistance = steepest * (2.0 - reached) + slope * reached;
        Passage {
            gain: 2.0 * at_inlet * capacity_rate * reached / resistance,
            mean_position: if transfer_units < 1e-5 {
                0.5
            } else {
                1.0 / reached - 1.0 / transfer_units
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{assert_near, seeded};

    #[test]
    fn a_straight_curve_gives_hottel_whillier_bliss() {
        let curve = GainCurve { source: 0.8425 * 800.0, linear: 0.8425 * 8.0, quadratic: 0.0 };
        let f_r = heat_removal_factor(0.8425, 8.0, 62.85);
        assert_near(curve.passage(37.0, 62.85).gain, f_r * (800.0 - 8.0 * 37.0), 1e-9);
    }

    #[test]
    fn the_heat_removal_factor_has_its_limits() {
        assert_near(heat_removal_factor(0.9, 5.0, 1e12), 0.9, 1e-9);
        assert_near(heat_removal_factor(0.9, 5.0, 0.0), 0.0, 1e-9);
        assert_eq!(heat_removal_factor(0.9, 0.0, 50.0), 0.9);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn a_passage_equals_many_small_ones(
            source in 0.0..900.0_f64,
            linear in 0.0..9.0_f64,
            quadratic in 0.0..0.03_f64,
            inlet in 0.0..90.0_f64,
            rate in 2.0..200.0_f64,
        ) {
            let curve = GainCurve { source, linear, quadratic };
            let step = 1.0 / (2000.0 * rate);
            let mut outlet = inlet;
            for _ in 0..2000 {
                let midway = outlet + step / 2.0 * curve.at(outlet);
                outlet += step * curve.at(midway);
            }
            assert_near(curve.passage(inlet, rate).gain, rate * (outlet - inlet), 1e-3);
        }

        #[test]
        fn a_fluid_colder_than_the_air_gains_and_stops_at_stagnation(
            source in 0.0..300.0_f64,
            linear in 0.1..9.0_f64,
            quadratic in 0.0..0.1_f64,
            inlet in -90.0..-0.1_f64,
            log_rate in -3.0..3.0_f64,
        ) {
            let curve = GainCurve { source, linear, quadratic };
            prop_assert!(curve.at(inlet) > source);
            prop_assert!(curve.at(inlet - 1.0) > curve.at(inlet));

            let rate = 10_f64.powf(log_rate);
            let gain = curve.passage(inlet, rate).gain;
            prop_assert!(gain > 0.0);
            prop_assert!(inlet + gain / rate <= curve.stagnation_excess() + 1e-9);
        }

        #[test]
        fn a_trickle_leaves_at_stagnation(
            source in 0.0..900.0_f64,
            linear in 0.5..9.0_f64,
            quadratic in 0.0..0.03_f64,
        ) {
            let curve = GainCurve { source, linear, quadratic };
            assert_near(curve.at(20.0 + curve.passage(20.0, 1e-9).gain / 1e-9), 0.0, 1e-8);
            assert_near(curve.at(curve.stagnation_excess()), 0.0, 1e-8);
        }
    }
}
