//! One body at one temperature, `C·dT/dt = P − G·(T − T₀)`, integrated exactly over a step.
//!
//! A length of collector and a layer of a tank are each such a node.

use crate::math::mean_decay;

/// How a node moves toward its steady temperature during one step.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Relaxation {
    /// The share of the way that it has gone at the end.
    pub(crate) at_end: f64,
    /// The share of the way that it has gone on average.
    pub(crate) on_average: f64,
}

impl Relaxation {
    /// Over a step that lasts this many time constants, `G·Δt / C`.
    #[inline(always)]
    pub fn over(time_constants: f64) -> Self {
        let remaining = mean_decay(time_constants);
        Self { at_end: time_constants * remaining, on_average: 1.0 - remaining }
    }

    /// The temperature at the end of the step.
    #[inline(always)]
    pub fn end(self, start: f64, steady: f64) -> f64 {
        self.at_end.mul_add(steady - start, start)
    }

    /// The mean temperature over the step.
    #[inline(always)]
    pub fn mean(self, start: f64, steady: f64) -> f64 {
        // In this order, a chain of nodes waits on `steady` for one operation only.
        self.on_average.mul_add(steady, start - self.on_average * start)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::assert_near;
    use crate::tank::Vessel;

    #[test]
    fn the_shell_of_worked_example_g() {
        let inside = Vessel::sphere(4.0 / 3.0 * PI * 0.125);
        let outside = inside.grown_by(0.1);
        let capacity = (outside.volume() - inside.volume()) * 8055.0 * 510.0;
        let conductance = 500.0 * outside.surface();
        let steady = 300.0 + 1e5 * inside.surface() / conductance;
        let after =
            |seconds: f64| Relaxation::over(conductance * seconds / capacity).end(500.0, steady);
        assert_near((after(0.01) - 500.0) / 0.01, -0.0883, 0.00005);
        assert_near(after(1e6), 438.9, 0.05);
    }

    #[test]
    fn one_step_equals_two_halves() {
        let whole = Relaxation::over(3.0);
        let half = Relaxation::over(1.5);
        let midway = half.end(20.0, 80.0);
        assert_near(whole.end(20.0, 80.0), half.end(midway, 80.0), 1e-12);
        assert_near(
            whole.mean(20.0, 80.0),
            (half.mean(20.0, 80.0) + half.mean(midway, 80.0)) / 2.0,
            1e-12,
        );
    }
}
