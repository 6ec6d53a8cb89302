//! Taking hot water from a tank, through a mixing valve.

use super::{Inlet, Tank, WATER_SPECIFIC_HEAT, displace, passes};
use crate::lumped::Relaxation;

/// What came of a draw.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Draw {
    /// Heat that the tank gave, above mains temperature, in J.
    pub heat: f64,
    /// Water that left the tank, in kg. The mixing valve adds the rest.
    pub mass: f64,
}

impl Tank {
    /// Serves `demand` kg at the set point through a mixing valve, as far as the tank can.
    ///
    /// A tank that is no warmer than the mains is bypassed.
    #[inline(always)]
    pub fn draw(&mut self, demand: f64, mains: f64, set_point: f64) -> Draw {
        self.draw_at(Inlet::Layer(0), demand, mains, set_point)
    }

    /// The same with the cold water entering at an `inlet`. The layers below it stay as they are.
    #[inline(always)]
    pub fn draw_at(&mut self, inlet: Inlet, demand: f64, mains: f64, set_point: f64) -> Draw {
        let layers_per_kg = WATER_SPECIFIC_HEAT / self.layer_capacity;
        let passes = passes(demand * layers_per_kg);
        let demand = if passes > 1 { demand / passes as f64 } else { demand };

        // The share of the demand that the valve takes from water that is so far above the mains.
        let needed = set_point - mains;
        let valve = |available: f64| if available > needed { needed / available } else { 1.0 };

        let mut draw = Draw::default();
        for _ in 0..passes {
            if demand <= 0.0 || needed <= 0.0 || self.top() <= mains {
                break;
            }
            let first = match inlet {
                Inlet::OwnLevel => self.colder_than(mains),
                Inlet::Layer(layer) => layer.min(self.layers.len() - 1),
            };

            // What would leave if the valve stayed as the top layer sets it.
            let mass = demand * valve(self.top() - mains);
            let flush = Relaxation::over(mass * layers_per_kg);
            let passed = &self.layers[first..];
            let outflow = passed.iter().fold(mains, |inflow, &layer| flush.mean(layer, inflow));
            let leaving = outflow - mains;
            if leaving <= 0.0 {
                break;
            }

            // The top cools as it is drawn, and the valve opens further to make up for it.
            let taken = demand * valve(leaving);
            let share = taken * mass.recip();
            let is_warming = mains > self.layers[first];
            displace(self.layers[first..].iter_mut(), mains, flush, share);

            let is_inverted = first > 0 && self.layers[first] < self.layers[first - 1];
            let overshoots = share * flush.at_end > 1.0;
            if is_warming || is_inverted || overshoots {
                self.mix();
            }

            draw.heat += taken * WATER_SPECIFIC_HEAT * leaving;
            draw.mass += taken;
        }
        draw
    }
}
