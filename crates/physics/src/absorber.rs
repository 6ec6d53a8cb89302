//! Conduction across a sheet-and-tube absorber (Duffie and Beckman, section 6.5).

use std::f64::consts::PI;

use crate::math::{approach, exp, mean_decay};

/// A sheet with parallel tubes bonded to it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Absorber {
    spacing: f64,
    outer_diameter: f64,
    inner_diameter: f64,
    /// Conductivity times thickness of the sheet, k·δ, in W/K.
    sheet_conductance: f64,
    bond_resistance: f64,
}

impl Absorber {
    /// An absorber with a perfect bond. `sheet_conductance` is k·δ in W/K.
    pub fn new(
        spacing: f64,
        outer_diameter: f64,
        inner_diameter: f64,
        sheet_conductance: f64,
    ) -> Self {
        Self { spacing, outer_diameter, inner_diameter, sheet_conductance, bond_resistance: 0.0 }
    }

    /// The same absorber with a bond conductance C_b in W/m·K.
    #[must_use]
    pub fn with_bond(self, conductance: f64) -> Self {
        Self { bond_resistance: conductance.recip(), ..self }
    }

    /// The distance between tubes, W.
    pub fn spacing(&self) -> f64 {
        self.spacing
    }

    /// From the side of a tube to midway between two, `(W − D) / 2`.
    #[inline(always)]
    pub fn fin_length(&self) -> f64 {
        (self.spacing - self.outer_diameter) / 2.0
    }

    /// Fin efficiency `F = tanh(mL) / mL`, with `m = √(U_L / kδ)`. It is 1 without losses.
    #[inline(always)]
    pub fn fin_efficiency(&self, loss_coefficient: f64) -> f64 {
        let m = (loss_coefficient * self.sheet_conductance.recip()).sqrt();
        let ml = (m * self.fin_length()).max(1e-100);
        let rise = approach(2.0 * ml);
        rise / ((2.0 - rise) * ml)
    }

    /// Resistance from the sheet above a tube to the fluid, `1/C_b + 1/(π·D_i·h_fi)`, in m·K/W.
    #[inline(always)]
    pub fn tube_resistance(&self, film_coefficient: f64) -> f64 {
        self.bond_resistance + 1.0 / (PI * self.inner_diameter * film_coefficient)
    }

    /// Efficiency factor F′:
    /// the gain as a share of what a plate at the fluid's temperature would give.
    ///
    /// `1/F′ = W / (D + (W − D)·F) + U_L·W·(1/C_b + 1/(π·D_i·h_fi))`
    #[inline(always)]
    pub fn efficiency_factor(&self, loss_coefficient: f64, film_coefficient: f64) -> f64 {
        let collecting =
            self.outer_diameter + 2.0 * self.fin_length() * self.fin_efficiency(loss_coefficient);
        collecting
            / (self.spacing
                * (1.0 + loss_coefficient * collecting * self.tube_resistance(film_coefficient)))
    }

    /// How much warmer the sheet is than its base, at a distance from midway between tubes.
    ///
    /// `net_flux` is `S − U_L·(T_base − T_a)`. The profile is a hyperbolic cosine, written so
    /// that it becomes the parabola of a sheet without losses as U_L goes to 0.
    pub fn rise_above_base(&self, loss_coefficient: f64, net_flux: f64, from_middle: f64) -> f64 {
        let m = (loss_coefficient / self.sheet_conductance).sqrt();
        let far = self.fin_length() + from_middle;
        let near = (self.fin_length() - from_middle).max(0.0);
        let shape = far * near * mean_decay(m * far) * mean_decay(m * near)
            / (1.0 + exp(-m * (far + near)));
        net_flux / self.sheet_conductance * shape
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    fn example_a() -> Absorber {
        Absorber::new(0.15, 0.012, 0.010, 385.0 * 0.0005)
    }

    #[test]
    fn factors_of_worked_example_a() {
        assert_near(example_a().fin_efficiency(8.0), 0.9389, 0.00005);
        assert_near(example_a().efficiency_factor(8.0, 300.0), 0.8425, 0.00005);
    }

    #[test]
    fn a_bond_adds_its_resistance() {
        let gained = example_a().with_bond(30.0).efficiency_factor(8.0, 300.0).recip()
            - example_a().efficiency_factor(8.0, 300.0).recip();
        assert_near(gained, 8.0 * 0.15 / 30.0, 1e-12);
    }

    #[test]
    fn without_losses_the_profile_is_the_parabola_of_worked_example_d() {
        let absorber = Absorber::new(0.18, 0.0, 0.0, 180.0 * 0.005);
        assert_near(60.0 + absorber.rise_above_base(0.0, 775.0, 0.0), 63.49, 0.005);
        assert_eq!(absorber.fin_efficiency(0.0), 1.0);
    }

    #[test]
    fn with_losses_the_profile_is_a_hyperbolic_cosine() {
        let m = (8.0_f64 / (385.0 * 0.0005)).sqrt();
        let expected = 500.0 / 8.0 * (1.0 - (m * 0.03).cosh() / (m * 0.069).cosh());
        assert_near(example_a().rise_above_base(8.0, 500.0, 0.03), expected, 1e-10);
    }
}
