//! The light on one plane: what arrives, what shading leaves, and what the plate absorbs.
//!
//! This is half the time of a quick design, so it is vector code, with all that it calls inlined.

use hottel_physics::each;
use hottel_physics::iam::AngleModifier;
use hottel_physics::shading::Rows;
use hottel_physics::sun::Direction;
use hottel_weather::{Light, Quantity};
use multiversion::multiversion;

use crate::site::{Lanes, LightBlock, N, ShadeBlock, Site};

/// The share of each kind of light that a collector absorbs.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Optics {
    /// For beam at normal incidence: (τα), or a rating's η0.
    pub(crate) normal: f64,
    /// The others are relative to it.
    pub(crate) beam: AngleModifier,
    pub(crate) sky: f64,
    pub(crate) ground: f64,
    /// `normal` includes F′, so "absorbed" light is not S.
    pub(crate) is_rating: bool,
    /// The largest share of the incident light that it takes up, and at least all of it.
    pub(crate) most_caught: f64,
}

impl Optics {
    pub(crate) fn new(normal: f64, beam: AngleModifier, tilt: f64) -> Self {
        let [sky, ground] = beam.sky_and_ground(tilt);
        Self { normal, beam, sky, ground, is_rating: false, most_caught: 1.0 }
    }

    /// What is absorbed of light whose beam has the modifier `k`.
    #[inline(always)]
    pub(crate) fn absorbed(&self, k: f64, beam: f64, sky: f64, ground: f64) -> f64 {
        self.normal * k.mul_add(beam, self.sky.mul_add(sky, self.ground * ground))
    }
}

/// In radians.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Orientation {
    pub(crate) tilt: f64,
    pub(crate) azimuth: f64,
}

/// All that a [`Plane`] depends on besides its site.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Mounting {
    pub(crate) orientation: Option<Orientation>,
    /// The beam and its angle are known. Otherwise all light counts as beam at normal incidence.
    pub(crate) knows_beam: bool,
    /// With the share of them that stand behind another.
    pub(crate) rows: Option<(Rows, f64)>,
    pub(crate) soiling: f64,
    pub(crate) optics: Optics,
}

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
        if self.mounting.as_ref() != Some(mounting) {
            // Only a shaded plane writes `shaded`, so what one has left must go.
            if self.sums.shaded != 0.0 {
                self.blocks.clear();
            }
            self.blocks.resize(site.light.len(), PlaneBlock::DARK);
            (self.sums, self.peak_absorbed) = fill(&mut self.blocks, site, mounting);
            if let Some(given) =
                site.weather.column(Quantity::Absorbed).filter(|_| !mounting.optics.is_rating)
            {
                self.take_absorbed_from(given, site, mounting.soiling);
            }
            self.mounting = Some(mounting.clone());
        }
    }

    /// Puts the weather file's absorbed light in place of that from the optics.
    fn take_absorbed_from(&mut self, given: &[f64], site: &Site, soiling: f64) {
        for (block, steps) in self.blocks.iter_mut().zip(&site.blocks) {
            let kept = each!(|i| steps.is_step[i]
                * soiling
                * (1.0 - block.shaded[i] / block.incident[i].max(1e-9)));
            block.absorbed = each!(|i| kept[i] * given[steps.step(i)]);
        }
        self.sums.absorbed = self.blocks.iter().flat_map(|block| block.absorbed).sum();
        self.peak_absorbed =
            self.blocks.iter().flat_map(|block| block.absorbed).fold(0.0, f64::max);
    }
}

/// One instruction, where `f64::max` takes three to look out for NaN.
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// What a plane sees, as shares of its whole view.
struct View {
    normal: Direction,
    sky: f64,
    ground: f64,
    /// Of the sky, behind the far horizon.
    hidden_sky: f64,
    horizon_band: f64,
    rows: Option<(Rows, f64)>,
    light: Light,
}

/// Beam, sky and ground light on a plane in one step, in W/m².
#[derive(Clone, Copy)]
struct Parts {
    beam: f64,
    sky: f64,
    ground: f64,
}

impl Parts {
    #[inline(always)]
    fn total(self) -> f64 {
        self.beam + self.sky + self.ground
    }

    /// `k` is the beam's angle modifier.
    #[inline(always)]
    fn absorbed(self, k: f64, mounting: &Mounting) -> f64 {
        mounting.soiling * mounting.optics.absorbed(k, self.beam, self.sky, self.ground)
    }
}

/// Returns the sums, and the most that is absorbed in any step.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn fill(blocks: &mut [PlaneBlock], site: &Site, mounting: &Mounting) -> (PlaneLight, f64) {
    let view = View::new(site, mounting);
    let shade = (mounting.rows.is_some() || site.landscape.horizon.is_some()).then(|| site.shade());

    let [mut incident, mut shaded, mut absorbed, mut peak] = [[0.0; N]; 4];
    for (index, (block, light)) in blocks.iter_mut().zip(&site.light).enumerate() {
        let cosine = if mounting.knows_beam {
            each!(|i| view.normal.cosine_to(light.sun(i)))
        } else {
            [1.0; N]
        };
        let k = if mounting.knows_beam { mounting.optics.beam.beam(cosine) } else { [1.0; N] };
        for i in 0..N {
            let parts = view.arriving(light, i, cosine[i]);
            block.incident[i] = parts.total();
            block.absorbed[i] = parts.absorbed(k[i], mounting);
        }
        if let Some(shade) = shade {
            for i in 0..N {
                let parts = view.unshaded(light, &shade[index], i, cosine[i]);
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
    (
        PlaneLight { incident: sum(incident), shaded: sum(shaded), absorbed: sum(absorbed) },
        peak.into_iter().fold(0.0, larger),
    )
}

impl View {
    fn new(site: &Site, mounting: &Mounting) -> Self {
        let Orientation { tilt, azimuth } =
            mounting.orientation.unwrap_or(Orientation { tilt: 0.0, azimuth: 0.0 });
        let normal = Direction::new(tilt, azimuth);
        Self {
            normal,
            sky: (1.0 + normal.up) / 2.0,
            ground: (1.0 - normal.up) / 2.0,
            hidden_sky: site
                .landscape
                .horizon
                .as_ref()
                .map_or(0.0, |horizon| horizon.hidden_view(normal)),
            horizon_band: site.landscape.sky.horizon_weight(tilt),
            rows: mounting.rows,
            light: site.weather.origin().light,
        }
    }

    /// The light of lane `i` if nothing shades it. `cosine` is of the beam's angle of incidence.
    #[inline(always)]
    fn arriving(&self, light: &LightBlock, i: usize, cosine: f64) -> Parts {
        if self.light != Light::Horizontal {
            return Parts { beam: light.direct[i], sky: light.sky[i], ground: light.ground[i] };
        }
        Parts {
            beam: light.direct[i] * larger(cosine, 0.0),
            sky: larger(
                light.sky[i].mul_add(self.sky, light.horizon_band[i] * self.horizon_band),
                0.0,
            ),
            ground: light.ground[i] * self.ground,
        }
    }

    /// What the far horizon and the row in front leave of it, as a mean over all rows.
    #[inline(always)]
    fn unshaded(&self, light: &LightBlock, shade: &ShadeBlock, i: usize, cosine: f64) -> Parts {
        let Parts { beam, sky, ground } = self.arriving(light, i, cosine);
        let (beam, open_sky) = (beam * shade.sun_is_seen[i], self.sky - self.hidden_sky);
        let Some((rows, behind)) = self.rows else {
            return Parts { beam, sky: sky * (open_sky / self.sky), ground };
        };
        let mean = |kept_behind: f64| 1.0 - behind * (1.0 - kept_behind.min(1.0));
        // The row in front and the horizon hide much the same part of the sky.
        let sky_kept = mean(rows.sky_view() / open_sky.max(1e-9)) * open_sky / self.sky;
        let (height, share) = (light.up[i].max(0.0), shade.beam_share[i]);
        let ground_lit = share * rows.ground_projection(cosine, height)
            + (1.0 - share * height) * rows.ground_sky_view();
        Parts {
            beam: beam * mean(rows.beam_projection(cosine, light.up[i]) / cosine.max(1e-9)),
            sky: sky * sky_kept,
            ground: ground * mean(rows.ground_view() / self.ground.max(1e-9) * ground_lit),
        }
    }
}
