//! Putting heat into a tank: by pumping its water through a source, or by a coil or an element.

use super::{INVERSION, Inlet, Tank, displace, passes};
use crate::lumped::Relaxation;
use crate::math::mean_decay;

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

/// How a charge is cut into passes. It changes only with the flow, so the last one is kept.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Stride {
    capacity_rate: f64,
    duration: f64,
    inlet: Inlet,
    passes: usize,
    /// Of each pass.
    seconds: f64,
    flush: Relaxation,
}

impl Stride {
    pub(super) fn new(
        capacity_rate: f64,
        duration: f64,
        inlet: Inlet,
        layer_capacity: f64,
    ) -> Self {
        let layers_moved = capacity_rate * duration / layer_capacity;
        // Below its return the loop stirs the tank anyway, so it can take longer strides than a
        // draw. Water at a fixed inlet rises or sinks as soon as it is in, which needs short ones.
        let layers_in_a_pass = if inlet == Inlet::OwnLevel { 1.5 } else { 0.25 };
        let passes = passes(layers_moved / layers_in_a_pass);
        let flush = Relaxation::over(layers_moved / passes as f64);
        Self { capacity_rate, duration, inlet, passes, seconds: duration / passes as f64, flush }
    }

    #[inline(always)]
    fn is_for(&self, capacity_rate: f64, duration: f64, inlet: Inlet) -> bool {
        self.capacity_rate == capacity_rate && self.duration == duration && self.inlet == inlet
    }
}

impl Tank {
    /// Runs a source for `duration` seconds,
    /// or until it gives too little or a layer reaches `limit`.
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
        if !self.stride.is_for(source.capacity_rate, duration, inlet) {
            self.stride = Stride::new(source.capacity_rate, duration, inlet, self.layer_capacity);
        }
        let Stride { passes, seconds, flush, .. } = self.stride;

        // The return is `lift + carry · T`, where T is the mean temperature of the water taken.
        let per_rate = source.capacity_rate.recip();
        let lift = source.power_at_zero * per_rate;
        let carry = 1.0 - source.slope * per_rate;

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
            // T is in turn `taken + echo · return`, as the return flows down through the layers.
            let mut taken = 0.0;
            let mut echo = 1.0;
            layers.iter().rev().for_each(|&layer| {
                taken = flush.mean(layer, taken);
                echo *= flush.on_average;
            });
            let returning = (lift + carry * taken) * (1.0 - carry * echo).recip();

            // The pass is cut short when the layer that the water enters reaches the limit.
            let entry = layers[reached - 1];
            let rise = flush.at_end * (returning - entry);
            let passes_limit = rise > 0.0 && entry + rise > limit;
            let share = if passes_limit { ((limit - entry) / rise).max(0.0) } else { 1.0 };
            displace(layers.iter_mut().rev(), returning, flush, share);

            // Only where the water enters can it upset the order.
            if rise < 0.0 || self.is_warmer_than_the_next(reached - 1) {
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

    #[inline(always)]
    fn is_warmer_than_the_next(&self, layer: usize) -> bool {
        self.layers.get(layer + 1).is_some_and(|&above| above < self.layers[layer] - INVERSION)
    }

    /// Heats one `layer` without moving any water, as a coil or an element in it does.
    ///
    /// The layer takes each one above along once it has reached its temperature. It goes on for
    /// `duration` seconds, or until the source gives too little or they reach `limit`.
    pub fn warm(&mut self, layer: usize, source: &HeatSource, duration: f64, limit: f64) -> Charge {
        // The layers from `first` to `last` are at one `level`, and warm as one.
        let first = layer.min(self.layers.len() - 1);
        let mut last = first;
        let mut level = self.layers[first];

        let mut charge = Charge::default();
        while source.power(level) > source.least_power {
            let capacity = (last + 1 - first) as f64 * self.layer_capacity;
            let power = source.power(level);
            let left = duration - charge.running;
            let next = self.layers.get(last + 1).map_or(limit, |above| above.min(limit)).max(level);

            // The time may run out before they reach the next layer's temperature, or the limit.
            let rise = power * left / capacity * mean_decay(source.slope * left / capacity);
            if level + rise <= next {
                level += rise;
                charge.heat += capacity * rise;
                charge.running = duration;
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
}
