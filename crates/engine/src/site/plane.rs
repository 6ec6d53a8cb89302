//! The light on one plane: what arrives, what shading leaves, and what the plate absorbs.
//!
//! This is half the time of a quick design, so it is vector code, with all that it calls inlined.

use hottel_physics::each;
use hottel_weather::Quantity;
use multiversion::multiversion;

use super::mounting::{Beam, Mounting, Orientation, Stand};
use super::sunlight::Sunlight;
use super::view::{View, larger};
use crate::site::{Lanes, N, Site};

/// In W/m².
#[derive(Debug, Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct PlaneBlock {
    /// On the plane if nothing shaded it.
    pub(crate) incident: Lanes,
    /// The part of that which shading takes.
    pub(crate) shaded: Lanes,
    pub(crate) absorbed: Lanes,
}

impl PlaneBlock {
    pub(crate) const DARK: Self = Self { incident: [0.0; N], shaded: [0.0; N], absorbed: [0.0; N] };

    pub(crate) fn lane(&self, i: usize) -> PlaneLight {
        PlaneLight {
            incident: self.incident[i],
            shaded: self.shaded[i],
            absorbed: self.absorbed[i],
        }
    }
}

/// The same for one step, or summed over many.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct PlaneLight {
    pub(crate) incident: f64,
    pub(crate) shaded: f64,
    pub(crate) absorbed: f64,
}

/// The light in each of a site's lit blocks.
#[derive(Debug, Default)]
pub(crate) struct Plane {
    pub(crate) blocks: Vec<PlaneBlock>,
    /// Over all steps.
    pub(crate) sums: PlaneLight,
    /// The most that is absorbed in any step.
    pub(crate) peak_absorbed: f64,
    /// What it was last lit for.
    mounting: Option<Mounting>,
}

impl Plane {
    /// Must be called before the plane is lit at another site.
    pub(crate) fn forget(&mut self) {
        self.mounting = None;
    }

    /// Lights the plane for a mounting, unless it already is.
    pub(crate) fn light(&mut self, site: &Site, mounting: &Mounting) {
        if self.mounting.as_ref() == Some(mounting) {
            return;
        }

        // Only a shaded plane writes `shaded`, so what one has left must go.
        if self.sums.shaded != 0.0 {
            self.blocks.clear();
        }
        self.blocks.resize(site.light.len(), PlaneBlock::DARK);
        match plain_orientation(mounting) {
            Some(orientation) => {
                let Filled { sums, peak_absorbed } =
                    fill(&mut self.blocks, site, mounting, orientation);
                self.sums = sums;
                self.peak_absorbed = peak_absorbed;
            }
            None => self.fill_by_steps(site, mounting),
        }

        if mounting.optics.wind.is_some() {
            self.lose_to_wind(site, mounting);
        }
        if let Some(given) = site.weather.column(Quantity::Absorbed)
            && !mounting.optics.is_rating
        {
            self.take_absorbed_from(given, site, mounting.soiling);
        }
        self.mounting = Some(mounting.clone());
    }

    /// Puts the weather file's absorbed light in place of that from the optics.
    fn take_absorbed_from(&mut self, given: &[f64], site: &Site, soiling: f64) {
        for (block, steps) in self.blocks.iter_mut().zip(&site.blocks) {
            let kept = each!(|i| steps.is_step[i]
                * soiling
                * (1.0 - block.shaded[i] / block.incident[i].max(1e-9)));
            block.absorbed = each!(|i| kept[i] * given[steps.step(i)]);
        }
        self.add_up();
    }

    fn fill_by_steps(&mut self, site: &Site, mounting: &Mounting) {
        self.blocks.fill(PlaneBlock::DARK);
        for (index, (block, steps)) in self.blocks.iter_mut().zip(&site.blocks).enumerate() {
            for lane in 0..steps.count {
                let Sunlight { arriving, unshaded, modifier, .. } =
                    Sunlight::new(site, mounting, index, lane);
                block.incident[lane] = arriving.total();
                block.shaded[lane] = arriving.total() - unshaded.total();
                block.absorbed[lane] = unshaded.absorbed(modifier, mounting);
            }
        }
        self.add_up();
    }

    fn lose_to_wind(&mut self, site: &Site, mounting: &Mounting) {
        for (block, sky) in self.blocks.iter_mut().zip(&site.outdoors().blocks) {
            let light = each!(|i| mounting.soiling * (block.incident[i] - block.shaded[i]));
            block.absorbed =
                each!(|i| mounting.optics.in_wind(block.absorbed[i], light[i], sky.wind[i]));
        }
        self.add_up();
    }

    fn add_up(&mut self) {
        let all = |part: fn(&PlaneBlock) -> Lanes| self.blocks.iter().flat_map(part);
        self.sums = PlaneLight {
            incident: all(|block| block.incident).sum(),
            shaded: all(|block| block.shaded).sum(),
            absorbed: all(|block| block.absorbed).sum(),
        };
        self.peak_absorbed = all(|block| block.absorbed).fold(0.0, f64::max);
    }
}

/// The orientation of a plane that can be lit a block at a time: it stands still, has one
/// modifier, and needs no estimate of its beam.
fn plain_orientation(mounting: &Mounting) -> Option<Orientation> {
    let is_plain = match mounting.beam {
        Beam::Known => mounting.optics.biaxial.is_none(),
        Beam::Estimated => false,
        Beam::Unknown => true,
    };
    match mounting.stand {
        Some(Stand::Tracking(_)) => None,
        Some(Stand::Fixed(orientation)) => is_plain.then_some(orientation),
        None => is_plain.then(Orientation::default),
    }
}

struct Filled {
    sums: PlaneLight,
    peak_absorbed: f64,
}

/// Lights all blocks of a plane with a [`plain_orientation`].
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn fill(
    blocks: &mut [PlaneBlock],
    site: &Site,
    mounting: &Mounting,
    orientation: Orientation,
) -> Filled {
    let view = View::new(site, mounting, orientation);
    let knows_beam = mounting.beam == Beam::Known;
    let shade = site.shade(mounting);

    let mut incident = [0.0; N];
    let mut shaded = [0.0; N];
    let mut absorbed = [0.0; N];
    let mut peak = [0.0; N];
    for (index, (block, light)) in blocks.iter_mut().zip(&site.light).enumerate() {
        let cosine =
            if knows_beam { each!(|i| view.normal.cosine_to(light.sun(i))) } else { [1.0; N] };
        let k = if knows_beam { mounting.optics.beam.beam(cosine) } else { [1.0; N] };
        for i in 0..N {
            let parts = view.arriving(light, i, cosine[i]);
            block.incident[i] = parts.total();
            block.absorbed[i] = parts.absorbed(k[i], mounting);
        }
        if let Some(shade) = shade {
            for i in 0..N {
                let arriving = view.arriving(light, i, cosine[i]);
                let parts = view.unshaded(arriving, light, &shade[index], i, cosine[i]);
                block.shaded[i] = block.incident[i] - parts.total();
                block.absorbed[i] = parts.absorbed(k[i], mounting);
            }
            shaded = each!(|i| shaded[i] + block.shaded[i]);
        }
        incident = each!(|i| incident[i] + block.incident[i]);
        absorbed = each!(|i| absorbed[i] + block.absorbed[i]);
        peak = each!(|i| larger(block.absorbed[i], peak[i]));
    }

    let sum = |lanes: Lanes| lanes.iter().sum();
    Filled {
        sums: PlaneLight { incident: sum(incident), shaded: sum(shaded), absorbed: sum(absorbed) },
        peak_absorbed: peak.into_iter().fold(0.0, larger),
    }
}
