//! A hot-water tank as a stack of equal, mixed layers.
//!
//! Each layer is a [lumped node](crate::lumped) fed by the mean outflow of its neighbour, so
//! energy is conserved exactly and no layer overshoots, however much water moves.

use std::f64::consts::PI;

use crate::lumped::Relaxation;

/// Specific heat of stored water, in J/kg·K. A litre of it is taken to weigh 1 kg.
pub const WATER_SPECIFIC_HEAT: f64 = 4182.0;

/// Layers out of order by less than this, in K, are level but for rounding.
const INVERSION: f64 = 1e-10;

/// The shape of a tank.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Vessel {
    radius: f64,
    /// `None` for a sphere.
    height: Option<f64>,
}

impl Vessel {
    /// An upright cylinder with flat ends.
    pub fn cylinder(volume: f64, height_to_diameter: f64) -> Self {
        let radius = (volume / (2.0 * PI * height_to_diameter)).cbrt();
        Self { radius, height: Some(2.0 * radius * height_to_diameter) }
    }

    /// A sphere.
    pub fn sphere(volume: f64) -> Self {
        Self { radius: (0.75 * volume / PI).cbrt(), height: None }
    }

    /// The outside of a wall of this thickness.
    #[must_use]
    pub fn grown_by(self, wall: f64) -> Self {
        Self { radius: self.radius + wall, height: self.height.map(|height| height + 2.0 * wall) }
    }

    /// In m³.
    pub fn volume(self) -> f64 {
        PI * self.radius.powi(2) * self.height.unwrap_or(4.0 / 3.0 * self.radius)
    }

    /// In m².
    pub fn surface(self) -> f64 {
        2.0 * PI * self.radius * (self.radius + self.height.unwrap_or(self.radius))
    }
}

/// A loop that takes water from the bottom of the tank and returns it warmer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct HeatSource {
    /// Power in W if the water taken were at 0 °C.
    pub power_at_zero: f64,
    /// Power lost for each kelvin that the water is warmer, in W/K.
    pub slope: f64,
    /// ṁ·cp of the water through the tank, in W/K.
    pub capacity_rate: f64,
    /// The loop stops when its power falls to this.
    pub least_power: f64,
}

impl HeatSource {
    /// Power in W for water taken at this temperature.
    #[inline(always)]
    pub fn power(&self, temperature: f64) -> f64 {
        self.power_at_zero - self.slope * temperature
    }
}

/// What came of charging a tank.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Charge {
    /// Heat taken up, in J.
    pub heat: f64,
    /// How long the loop ran, in s.
    pub running: f64,
    /// How long the tank's limit held it off, in s.
    pub refused: f64,
}

/// What came of a draw.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Draw {
    /// Heat that the tank gave, above mains temperature, in J.
    pub heat: f64,
    /// Water that left the tank, in kg. The mixing valve adds the rest.
    pub mass: f64,
}

/// How a charge is cut into passes. It changes only with the flow, so the last one is kept.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Stride {
    capacity_rate: f64,
    duration: f64,
    passes: usize,
    /// Of each pass.
    seconds: f64,
    flush: Relaxation,
}

impl Stride {
    fn new(capacity_rate: f64, duration: f64, layer_capacity: f64) -> Self {
        let layers_moved = capacity_rate * duration / layer_capacity;
        // Below its return the loop stirs the tank anyway, so it can take longer strides than a draw.
        let passes = passes(layers_moved / 1.5);
        let flush = Relaxation::over(layers_moved / passes as f64);
        Self { capacity_rate, duration, passes, seconds: duration / passes as f64, flush }
    }
}

/// The temperatures in a tank. One layer makes it fully mixed.
#[derive(Debug, Clone, PartialEq)]
pub struct Tank {
    /// From the bottom up, never falling.
    layers: Vec<f64>,
    /// Of one layer with its share of the wall, in J/K.
    layer_capacity: f64,
    stride: Stride,
}

impl Tank {
    /// A tank at one temperature. `capacity` is that of water and wall together, in J/K.
    pub fn new(capacity: f64, layers: usize, temperature: f64) -> Self {
        let layers = vec![temperature; layers.max(1)];
        let layer_capacity = capacity / layers.len() as f64;
        Self { layers, layer_capacity, stride: Stride::new(0.0, 0.0, layer_capacity) }
    }

    /// Temperature of the lowest layer.
    #[inline(always)]
    pub fn bottom(&self) -> f64 {
        self.layers[0]
    }

    /// Temperature of the highest layer.
    #[inline(always)]
    pub fn top(&self) -> f64 {
        self.layers[self.layers.len() - 1]
    }

    /// Heat held above 0 °C, in J.
    #[inline(always)]
    pub fn energy(&self) -> f64 {
        self.layer_capacity * self.layers.iter().sum::<f64>()
    }

    /// Lets every layer relax toward the room, and returns the heat lost in J.
    #[inline(always)]
    pub fn cool(&mut self, room: f64, relaxation: Relaxation) -> f64 {
        let mut excess = 0.0;
        for layer in &mut self.layers {
            excess += *layer - room;
            *layer = relaxation.end(*layer, room);
        }
        self.layer_capacity * relaxation.at_end * excess
    }

    /// Runs a source for `duration` seconds, or until it gives too little or a layer reaches `limit`.
    ///
    /// The returning water settles in the highest layer that is colder than itself.
    #[inline(always)]
    pub fn charge(&mut self, source: &HeatSource, duration: f64, limit: f64) -> Charge {
        if (self.stride.capacity_rate, self.stride.duration) != (source.capacity_rate, duration) {
            self.stride = Stride::new(source.capacity_rate, duration, self.layer_capacity);
        }
        let Stride { passes, seconds, flush, .. } = self.stride;
        // The return is `lift + carry · T`, where T is the mean temperature of the water taken.
        let per_rate = source.capacity_rate.recip();
        let (lift, carry) = (source.power_at_zero * per_rate, 1.0 - source.slope * per_rate);
        let mut charge = Charge::default();
        for _ in 0..passes {
            if source.power(self.bottom()) <= source.least_power {
                break;
            }
            let first_return = lift + carry * self.bottom();
            let reached = self.layers.iter().filter(|&&layer| layer < first_return).count().max(1);
            let layers = &mut self.layers[..reached];
            // T is in turn `taken + echo · return`.
            let (taken, echo) = layers.iter().rev().fold((0.0, 1.0), |(taken, echo), &layer| {
                (flush.mean(layer, taken), echo * flush.on_average)
            });
            let returning = (lift + carry * taken) * (1.0 - carry * echo).recip();
            let entry = layers[reached - 1];
            let rise = flush.at_end * (returning - entry);
            let share = if rise > 0.0 && entry + rise > limit {
                ((limit - entry) / rise).max(0.0)
            } else {
                1.0
            };
            displace(layers.iter_mut().rev(), returning, flush, share);
            // Only where the water enters can it upset the order.
            if rise < 0.0
                || self
                    .layers
                    .get(reached)
                    .is_some_and(|&above| above < self.layers[reached - 1] - INVERSION)
            {
                self.mix();
            }
            charge.heat += share * seconds * source.power(taken + echo * returning);
            charge.running += share * seconds;
            if share < 1.0 {
                charge.refused = duration - charge.running;
                break;
            }
        }
        charge
    }

    /// Serves `demand` kg at the set point through a mixing valve, as far as the tank can.
    ///
    /// A tank that is no warmer than the mains is bypassed.
    #[inline(always)]
    pub fn draw(&mut self, demand: f64, mains: f64, set_point: f64) -> Draw {
        let mut draw = Draw::default();
        let layers_per_kg = WATER_SPECIFIC_HEAT / self.layer_capacity;
        let passes = passes(demand * layers_per_kg);
        let (demand, needed) =
            (if passes > 1 { demand / passes as f64 } else { demand }, set_point - mains);
        for _ in 0..passes {
            if demand <= 0.0 || needed <= 0.0 || self.top() <= mains {
                break;
            }
            let valve = |available: f64| if available > needed { needed / available } else { 1.0 };
            let mass = demand * valve(self.top() - mains);
            let flush = Relaxation::over(mass * layers_per_kg);
            let leaving =
                self.layers.iter().fold(mains, |inflow, &layer| flush.mean(layer, inflow)) - mains;
            if leaving <= 0.0 {
                break;
            }
            // The top cools as it is drawn, and the valve opens further to make up for it.
            let taken = demand * valve(leaving);
            let (share, is_warming) = (taken * mass.recip(), mains > self.bottom());
            displace(self.layers.iter_mut(), mains, flush, share);
            if is_warming || share * flush.at_end > 1.0 {
                self.mix();
            }
            draw.heat += taken * WATER_SPECIFIC_HEAT * leaving;
            draw.mass += taken;
        }
        draw
    }

    /// Mixes layers that are warmer than those above them.
    #[cold]
    fn mix(&mut self) {
        for top in 1..self.layers.len() {
            if self.layers[top] < self.layers[top - 1] {
                let (mut bottom, mut mean) = (top, self.layers[top]);
                while bottom > 0 && self.layers[bottom - 1] > mean {
                    bottom -= 1;
                    mean += (self.layers[bottom] - mean) / (top - bottom + 1) as f64;
                }
                self.layers[bottom..=top].fill(mean);
            }
        }
    }
}

/// Into how many passes to cut a movement so that each moves about a layer at most.
#[inline(always)]
fn passes(layers_moved: f64) -> usize {
    (layers_moved as usize).min(10_000) + 1
}

/// Sends water through layers in turn, and applies `share` of the change that makes.
#[inline(always)]
fn displace<'a>(
    layers: impl Iterator<Item = &'a mut f64>,
    mut inflow: f64,
    flush: Relaxation,
    share: f64,
) {
    let reach = share * flush.at_end;
    for layer in layers {
        let outflow = flush.mean(*layer, inflow);
        *layer = reach.mul_add(inflow - *layer, *layer);
        inflow = outflow;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{assert_near, seeded};

    fn tank(litres: f64, layers: usize, temperature: f64) -> Tank {
        Tank::new(litres * WATER_SPECIFIC_HEAT, layers, temperature)
    }

    #[test]
    fn the_mixing_valve_takes_only_what_is_needed() {
        let draw = tank(1000.0, 6, 80.0).draw(100.0, 15.0, 55.0);
        assert_near(draw.mass, 61.5, 0.05);
        assert_near(draw.heat, 100.0 * WATER_SPECIFIC_HEAT * 40.0, 1e-6);
    }

    #[test]
    fn a_draw_of_three_tanks_stays_between_mains_and_the_start() {
        for layers in [1, 2, 6, 20] {
            let mut tank = tank(100.0, layers, 60.0);
            tank.draw(300.0, 15.0, 55.0);
            assert!(tank.layers.iter().all(|layer| (15.0..=60.0).contains(layer)), "{tank:?}");
        }
    }

    #[test]
    fn a_mixed_tank_is_diluted_exponentially() {
        let mut tank = tank(100.0, 1, 50.0);
        tank.draw(250.0, 10.0, 55.0);
        assert_near(tank.top(), 10.0 + 40.0 * (-2.5_f64).exp(), 1e-9);
    }

    #[test]
    fn a_mixed_tank_warms_exponentially() {
        let mut tank = tank(300.0, 1, 20.0);
        tank.charge(
            &HeatSource {
                power_at_zero: 3000.0,
                slope: 25.0,
                capacity_rate: 300.0,
                least_power: 0.0,
            },
            3600.0,
            99.0,
        );
        assert_near(
            tank.top(),
            120.0 - 100.0 * (-25.0 * 3600.0 / (300.0 * WATER_SPECIFIC_HEAT)).exp(),
            0.05,
        );
    }

    #[test]
    fn heat_refused_at_the_limit_is_not_counted() {
        let mut tank = tank(100.0, 1, 89.0);
        let charge = tank.charge(
            &HeatSource {
                power_at_zero: 5000.0,
                slope: 10.0,
                capacity_rate: 200.0,
                least_power: 0.0,
            },
            3600.0,
            90.0,
        );
        assert_near(charge.heat, 100.0 * WATER_SPECIFIC_HEAT, 1e-6);
        assert_near(charge.running + charge.refused, 3600.0, 1e-9);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn energy_is_conserved_and_layers_stay_in_order(
            layers in 1..12_usize,
            hours in prop::collection::vec((0.0..6000.0_f64, 35.0..600.0_f64, 0.0..400.0_f64, 2.0..30.0_f64), 1..30),
        ) {
            let mut tank = tank(200.0, layers, 25.0);
            let mut energy = tank.energy();
            for (power_at_zero, capacity_rate, demand, mains) in hours {
                let source = HeatSource { power_at_zero, slope: 30.0, capacity_rate, least_power: 0.0 };
                energy += tank.charge(&source, 3600.0, 90.0).heat;
                energy -= tank.draw(demand, mains, 50.0).heat + tank.cool(20.0, Relaxation::over(0.01));
                assert_near(tank.energy(), energy, 1e-4);
                prop_assert!(tank.layers.is_sorted_by(|a, b| *a <= b + 1e-9) && tank.top() <= 90.0 + 1e-9 && tank.bottom() >= 2.0);
            }
        }
    }
}
