//! A hot-water tank as a stack of equal, mixed layers.
//!
//! Each layer is a [lumped node](crate::lumped) fed by the mean outflow of its neighbour, so
//! energy is conserved exactly and no layer overshoots, however much water moves.

mod charge;
mod draw;
#[cfg(test)]
mod tests;
mod vessel;

use self::charge::Stride;
pub use self::charge::{Charge, HeatSource};
pub use self::draw::Draw;
pub use self::vessel::Vessel;
use crate::lumped::Relaxation;

/// Specific heat of stored water, in J/kg·K. A litre of it is taken to weigh 1 kg.
pub const WATER_SPECIFIC_HEAT: f64 = 4182.0;

/// Layers out of order by less than this, in K, are level but for rounding.
const INVERSION: f64 = 1e-10;

/// Where water enters the tank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inlet {
    /// In the highest layer that is colder than itself, as a perfect stratifier would put it.
    OwnLevel,
    /// In this layer, from 0 at the bottom.
    Layer(usize),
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

    /// How many layers are colder than a temperature.
    #[inline(always)]
    fn colder_than(&self, temperature: f64) -> usize {
        self.layers.iter().filter(|&&layer| layer < temperature).count()
    }

    /// Mixes layers that are warmer than those above them.
    #[cold]
    fn mix(&mut self) {
        for top in 1..self.layers.len() {
            if self.layers[top] < self.layers[top - 1] {
                let mut bottom = top;
                let mut mean = self.layers[top];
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
