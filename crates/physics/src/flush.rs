//! Fluid flowing through a string of collectors that hold heat.
//!
//! The string is `N` equal [lumped nodes](crate::lumped) along the flow. Each relaxes toward the
//! outlet temperature that its length would have in a steady state, so the steady state does not
//! depend on `N`. A node's excess `e` over that state then follows
//!
//! `de_i/dt = −λ·e_i + κ·e_(i−1)`, and so `e_i(t) = exp(−λt) · Σ_k (κt)^k / k! · e_(i−k)(0)`.
//!
//! That is exact for a straight gain curve, over any length of time.

use crate::math::{exp, mean_decay};

/// How a string's temperatures move toward their steady state, at one flow and in one weather.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Flush<const N: usize> {
    steady: [f64; N],
    /// λ and κ, in 1/s.
    decay: f64,
    carry: f64,
}

impl<const N: usize> Flush<N> {
    /// Toward these outlet temperatures of the nodes. The gain's `slope` and ṁ·cp are in
    /// W/m²·K, and the heat capacity in J/m²·K.
    #[inline]
    pub fn new(steady: [f64; N], slope: f64, capacity_rate: f64, heat_capacity: f64) -> Self {
        let through_node = N as f64 * capacity_rate;
        let conductance = through_node / mean_decay(slope / through_node);
        let per_capacity = heat_capacity.recip();
        Self {
            steady,
            decay: conductance * per_capacity,
            carry: (conductance - slope) * per_capacity,
        }
    }

    /// Where the temperatures end.
    pub fn steady(&self) -> &[f64; N] {
        &self.steady
    }

    /// About how long a change at the inlet takes to reach the outlet, in s.
    pub fn transit(&self) -> f64 {
        N as f64 / self.decay
    }

    /// The temperatures so many `seconds` after they were at `start`.
    #[inline]
    pub fn after(&self, start: &[f64; N], seconds: f64) -> [f64; N] {
        let mut end = self.steady;
        let mut weight = exp(-self.decay * seconds);
        for distance in 0..N {
            for node in distance..N {
                end[node] += weight * (start[node - distance] - self.steady[node - distance]);
            }
            weight *= self.carry * seconds / (distance + 1) as f64;
        }
        end
    }

    /// Each temperature integrated over the `seconds` that lead from `start` to `end`, in K·s.
    #[inline]
    pub fn integral(&self, start: &[f64; N], end: &[f64; N], seconds: f64) -> [f64; N] {
        let time_constant = self.decay.recip();
        let mut upstream = 0.0;
        std::array::from_fn(|node| {
            upstream = (self.carry * upstream - (end[node] - start[node])) * time_constant;
            self.steady[node] * seconds + upstream
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::heat_removal::GainCurve;
    use crate::lumped::Relaxation;
    use crate::{assert_near, seeded};

    const INLET: f64 = 30.0;
    const HEAT_CAPACITY: f64 = 7000.0;

    /// Moves each node on by a short `step`, and returns the mean outlet during it.
    fn step_each_node(nodes: &mut [f64; 4], curve: GainCurve, rate: f64, step: f64) -> f64 {
        let mut entering = INLET;
        for node in nodes {
            let passage = curve.passage(entering, 4.0 * rate);
            let conductance = 4.0 * rate + passage.mean_position * curve.linear;
            let relaxation = Relaxation::over(conductance * step / HEAT_CAPACITY);
            let toward = entering + passage.gain / (4.0 * rate);
            entering = relaxation.mean(*node, toward);
            *node = relaxation.end(*node, toward);
        }
        entering
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn one_stride_equals_many_short_steps_of_each_node(
            start in prop::array::uniform4(0.0..90.0_f64),
            rate in 1.0..100.0_f64,
            linear in 0.5..9.0_f64,
            seconds in 1.0..300.0_f64,
        ) {
            let curve = GainCurve { source: 500.0, linear, quadratic: 0.0 };
            let steady = [0.25, 0.5, 0.75, 1.0]
                .map(|share| INLET + curve.passage(INLET, rate / share).gain * share / rate);
            let flush = Flush::new(steady, linear, rate, HEAT_CAPACITY);

            let step = seconds / 500.0;
            let mut nodes = start;
            let mut outlet = 0.0;
            for _ in 0..500 {
                outlet += step * step_each_node(&mut nodes, curve, rate, step);
            }

            let end = flush.after(&start, seconds);
            for node in 0..4 {
                assert_near(end[node], nodes[node], 0.01);
            }
            assert_near(flush.integral(&start, &end, seconds)[3] / seconds, outlet / seconds, 0.01);
        }
    }

    #[test]
    fn a_string_without_losses_gives_up_just_what_it_held() {
        let flush = Flush::new([0.0; 4], 0.0, 50.0, 7000.0);
        let start = [10.0, 20.0, 5.0, 45.0];
        let end = flush.after(&start, 1e5);
        assert_near(50.0 * flush.integral(&start, &end, 1e5)[3], 7000.0 * 20.0, 1e-6);
    }
}
