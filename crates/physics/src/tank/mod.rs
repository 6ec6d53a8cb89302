//! A hot-water tank as a stack of equal, mixed layers.
//!
//! Each layer is a [lumped node](crate::lumped) fed by the mean outflow of its neighbour, so
//! energy is conserved exactly and no layer overshoots, however much water moves.

#[cfg(test)]
mod tests;
mod vessel;

pub use self::vessel::Vessel;
use crate::lumped::Relaxation;
use crate::math::mean_decay;

/// Specific heat of stored water, in J/kg·K. A litre of it is taken to weigh 1 kg.
pub const WATER_SPECIFIC_HEAT: f64 = 4182.0;

/// Layers out of order by less than this, in K, are level but for rounding.
const INVERSION: f64 = 1e-10;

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

/// Where water enters the tank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inlet {
    /// In the highest layer that is colder than itself, as a perfect stratifier would put it.
    OwnLevel,
    /// In this layer, from 0 at the bottom.
    Layer(usize),
}

/// How a charge is cut into passes. It changes only with the flow, so the last one is kept.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Stride {
    capacity_rate: f64,
    duration: f64,
    inlet: Inlet,
    passes: usize,
    /// Of each pass.
    seconds: f64,
    flush: Relaxation,
}

impl Stride {
    fn new(capacity_rate: f64, duration: f64, inlet: Inlet, layer_capacity: f64) -> Self {
        let layers_moved = capacity_rate * duration / layer_capacity;
        // Below its return the loop stirs the tank anyway, so it can take longer strides than a draw.
        // Water at a fixed inlet rises or sinks as soon as it is in, which needs short ones.
        let passes = passes(layers_moved / if inlet == Inlet::OwnLevel { 1.5 } else { 0.25 });
        let flush = Relaxation::over(layers_moved / passes as f64);
        Self { capacity_rate, duration, inlet, passes, seconds: duration / passes as f64, flush }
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
        Self {
            layers,
            layer_capacity,
            stride: Stride::new(0.0, 0.0, Inlet::OwnLevel, layer_capacity),
        }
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

    /// The heat that would bring a `layer` and all above it to a temperature, in J.
    #[inline(always)]
    pub fn shortfall(&self, layer: usize, temperature: f64) -> f64 {
        let above = self.layers.iter().skip(layer);
        self.layer_capacity * above.map(|layer| (temperature - layer).max(0.0)).sum::<f64>()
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
        self.charge_at(Inlet::OwnLevel, source, duration, limit)
    }

    /// The same with the returning water entering at an `inlet`.
    #[inline(always)]
    pub fn charge_at(
        &mut self,
        inlet: Inlet,
        source: &HeatSource,
        duration: f64,
        limit: f64,
    ) -> Charge {
        if (self.stride.capacity_rate, self.stride.duration, self.stride.inlet)
            != (source.capacity_rate, duration, inlet)
        {
            self.stride = Stride::new(source.capacity_rate, duration, inlet, self.layer_capacity);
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
            let reached = match inlet {
                Inlet::OwnLevel => self.colder_than(lift + carry * self.bottom()).max(1),
                Inlet::Layer(layer) => self.layers.len().min(layer + 1),
            };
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

    /// Heats one `layer` without moving any water, as a coil or an element in it does.
    ///
    /// The layer takes each one above along once it has reached its temperature. It goes on for
    /// `duration` seconds, or until the source gives too little or they reach `limit`.
    pub fn warm(&mut self, layer: usize, source: &HeatSource, duration: f64, limit: f64) -> Charge {
        let first = layer.min(self.layers.len() - 1);
        let (mut level, mut last, mut charge) = (self.layers[first], first, Charge::default());
        while source.power(level) > source.least_power {
            let capacity = (last + 1 - first) as f64 * self.layer_capacity;
            let (power, left) = (source.power(level), duration - charge.running);
            let next = self.layers.get(last + 1).map_or(limit, |above| above.min(limit)).max(level);
            let rise = power * left / capacity * mean_decay(source.slope * left / capacity);
            if level + rise <= next {
                (level, charge.heat, charge.running) =
                    (level + rise, charge.heat + capacity * rise, duration);
                break;
            }
            // The power falls exponentially, so its mean is the logarithmic one.
            let fall = 1.0 - source.power(next) / power;
            let slowing = if fall > 1e-9 { -(-fall).ln_1p() / fall } else { 1.0 };
            charge.heat += capacity * (next - level);
            charge.running += (capacity * (next - level) / power * slowing).min(left);
            level = next;
            if level >= limit {
                charge.refused = duration - charge.running;
                break;
            }
            last += 1;
        }
        self.layers[first..=last].fill(level);
        if charge.heat < 0.0 {
            self.mix();
        }
        charge
    }

    #[inline(always)]
    fn colder_than(&self, temperature: f64) -> usize {
        self.layers.iter().filter(|&&layer| layer < temperature).count()
    }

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
            let first = match inlet {
                Inlet::OwnLevel => self.colder_than(mains),
                Inlet::Layer(layer) => layer.min(self.layers.len() - 1),
            };
            let leaving =
                self.layers[first..].iter().fold(mains, |inflow, &layer| flush.mean(layer, inflow))
                    - mains;
            if leaving <= 0.0 {
                break;
            }
            // The top cools as it is drawn, and the valve opens further to make up for it.
            let taken = demand * valve(leaving);
            let (share, is_warming) = (taken * mass.recip(), mains > self.layers[first]);
            displace(self.layers[first..].iter_mut(), mains, flush, share);
            if is_warming
                || first > 0 && self.layers[first] < self.layers[first - 1]
                || share * flush.at_end > 1.0
            {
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
