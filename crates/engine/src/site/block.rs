//! Steps side by side, as vector code takes them.

use hottel_physics::each;
use hottel_physics::shading::Horizon;
use hottel_weather::{Light, Quantity, Weather};

use super::{Lanes, LightBlock, N, extent};

#[derive(Debug)]
#[repr(C, align(64))]
pub(crate) struct Block {
    pub(crate) ambient: Lanes,
    /// 1 in the first `count` lanes, and 0 in the rest.
    pub(crate) is_step: Lanes,
    /// Which step each lane is. Lanes beyond `count` repeat the last.
    steps: [u32; N],
    pub(crate) count: usize,
    pub(crate) warmest: f64,
    pub(crate) coldest: f64,
}

impl Block {
    /// Of from 1 to [`N`] steps. `ambient` is the weather's whole column.
    pub(super) fn new(steps: &[u32], ambient: &[f64]) -> Self {
        let count = steps.len();
        let steps: [u32; N] = std::array::from_fn(|lane| steps[lane.min(count - 1)]);
        let ambient = steps.map(|step| ambient[step as usize]);
        let (coldest, warmest) = extent(ambient).into_inner();
        Self { ambient, is_step: each!(|i| f64::from(i < count)), steps, count, warmest, coldest }
    }

    pub(crate) fn step(&self, lane: usize) -> usize {
        self.steps[lane] as usize
    }

    pub(crate) fn gather(&self, column: &[f64]) -> Lanes {
        each!(|i| column[self.step(i)])
    }
}

/// A step's place among a site's blocks.
pub(crate) struct Slot {
    /// Of its block.
    pub(crate) index: usize,
    pub(crate) lane: usize,
}

/// What only a shaded plane needs of a block.
#[derive(Debug, Clone)]
pub(crate) struct ShadeBlock {
    /// 1 where the sun is above the far horizon, else 0.
    pub(crate) sun_is_seen: Lanes,
    /// The share of the global light that is beam, over the sun's height.
    pub(crate) beam_share: Lanes,
}

impl ShadeBlock {
    pub(super) fn new(
        block: &Block,
        light: &LightBlock,
        weather: &Weather,
        horizon: Option<&Horizon>,
    ) -> Self {
        let is_hidden = |i| horizon.is_some_and(|horizon| horizon.hides(light.sun(i)));
        let horizontal = |part| match weather.column(part) {
            Some(column) if weather.origin().light == Light::Horizontal => block.gather(column),
            _ => [0.0; N],
        };
        let direct = horizontal(Quantity::Dni);
        let global = horizontal(Quantity::Ghi);
        Self {
            sun_is_seen: each!(|i| f64::from(!is_hidden(i))),
            beam_share: each!(|i| direct[i] / global[i].max(direct[i] * light.up[i]).max(1e-9)),
        }
    }
}
