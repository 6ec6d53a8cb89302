//! Air heaters: a duct with the absorber as one wall (Duffie and Beckman, section 6.19).
//!
//! The facing wall is the back plate or the inner cover. It takes radiation from the
//! absorber and passes it on to the air, or loses it.

/// The conductances around the duct, in W/m²·K.
///
/// With the air at `T_f`, the gain is `F′·(S − U_L·(T_f − T_a))`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DuctNetwork {
    /// Absorber to air, h₂.
    pub plate_to_air: f64,
    /// Facing wall to air, h₁.
    pub wall_to_air: f64,
    /// Absorber to facing wall by radiation, h_r.
    pub radiation: f64,
    /// Absorber to the surroundings.
    pub plate_loss: f64,
    /// Facing wall to the surroundings.
    pub wall_loss: f64,
}

impl DuctNetwork {
    #[inline(always)]
    fn plate_total(&self) -> f64 {
        self.plate_loss + self.plate_to_air + self.radiation
    }

    #[inline(always)]
    fn wall_total(&self) -> f64 {
        self.wall_loss + self.wall_to_air + self.radiation
    }

    #[inline(always)]
    fn determinant(&self) -> f64 {
        self.plate_total() * self.wall_total() - self.radiation * self.radiation
    }

    /// Efficiency factor F′: the share of heat put into the absorber that reaches the air.
    ///
    /// With no loss from the wall it is `h / (h + U_L)`, where `h = h₂ + 1/(1/h₁ + 1/h_r)`.
    #[inline(always)]
    pub fn efficiency_factor(&self) -> f64 {
        (self.plate_to_air * self.wall_total() + self.wall_to_air * self.radiation)
            / self.determinant()
    }

    /// The share of heat put into the facing wall that reaches the air.
    #[inline(always)]
    pub fn wall_factor(&self) -> f64 {
        (self.wall_to_air * self.plate_total() + self.plate_to_air * self.radiation)
            / self.determinant()
    }

    /// Overall loss coefficient U_L.
    #[inline(always)]
    pub fn loss_coefficient(&self) -> f64 {
        self.plate_loss + self.wall_loss * self.wall_factor() / self.efficiency_factor()
    }

    /// How far absorber and wall stand above ambient, given the heat put into each in W/m²
    /// and how far the air stands above ambient.
    #[inline(always)]
    pub fn excess_temperatures(
        &self,
        into_plate: f64,
        into_wall: f64,
        air_excess: f64,
    ) -> (f64, f64) {
        let plate = into_plate + self.plate_to_air * air_excess;
        let wall = into_wall + self.wall_to_air * air_excess;
        let scale = self.determinant().recip();
        (
            scale * (plate * self.wall_total() + wall * self.radiation),
            scale * (wall * self.plate_total() + plate * self.radiation),
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{assert_near, seeded};

    #[test]
    fn worked_example_f() {
        let duct = DuctNetwork {
            plate_to_air: 15.0,
            wall_to_air: 12.0,
            radiation: 6.0,
            plate_loss: 1.0,
            wall_loss: 8.0,
        };
        let (plate, cover) = duct.excess_temperatures(700.0, 0.0, 30.0);
        assert_near(duct.efficiency_factor(), 0.8619, 0.00005);
        assert_near(duct.loss_coefficient(), 7.130, 0.0005);
        assert_near(10.0 + plate, 69.81, 0.005);
        assert_near(10.0 + cover, 37.65, 0.005);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_closed_form_equals_the_three_balances(
            [h1, h2, hr, top, back] in prop::array::uniform5(0.5..40.0_f64),
            absorbed in 0.0..1000.0_f64,
            air in -10.0..80.0_f64,
        ) {
            let mut plate = 0.0;
            let mut cover = 0.0;
            for _ in 0..2000 {
                plate = (absorbed + h2 * air + hr * cover) / (back + h2 + hr);
                cover = (h1 * air + hr * plate) / (top + h1 + hr);
            }

            let duct = DuctNetwork {
                plate_to_air: h2,
                wall_to_air: h1,
                radiation: hr,
                plate_loss: back,
                wall_loss: top,
            };
            let closed = duct.efficiency_factor() * (absorbed - duct.loss_coefficient() * air);
            assert_near(closed, h2 * (plate - air) + h1 * (cover - air), 1e-8);
            let (closed_plate, _) = duct.excess_temperatures(absorbed, 0.0, air);
            assert_near(closed_plate, plate, 1e-8);
        }
    }
}
