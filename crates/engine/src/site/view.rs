//! What a plane sees of sun, sky and ground, with and without what stands in front of it.

use hottel_physics::shading::Rows;
use hottel_physics::sun::Direction;
use hottel_weather::Light;

use super::mounting::{Mounting, Orientation};
use super::{LightBlock, ShadeBlock, Site};

/// One instruction, where `f64::max` takes three to look out for NaN.
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// What a plane sees, as shares of its whole view.
pub(super) struct View {
    pub(super) normal: Direction,
    sky: f64,
    ground: f64,
    /// Of the sky, behind the far horizon.
    hidden_sky: f64,
    horizon_band: f64,
    rows: Option<ShadingRows>,
    light: Light,
}

#[derive(Clone, Copy)]
struct ShadingRows {
    rows: Rows,
    /// The share of them that stand behind another.
    behind: f64,
}

/// Beam, sky and ground light on a plane in one step, in W/m².
#[derive(Clone, Copy)]
pub(crate) struct Parts {
    pub(crate) beam: f64,
    pub(crate) sky: f64,
    pub(crate) ground: f64,
}

impl Parts {
    #[inline(always)]
    pub(crate) fn total(self) -> f64 {
        self.beam + self.sky + self.ground
    }

    /// `k` is the beam's angle modifier.
    #[inline(always)]
    pub(super) fn absorbed(self, k: f64, mounting: &Mounting) -> f64 {
        mounting.soiling * mounting.optics.absorbed(k, self.beam, self.sky, self.ground)
    }
}

impl View {
    pub(super) fn new(
        site: &Site,
        mounting: &Mounting,
        Orientation { tilt, azimuth }: Orientation,
    ) -> Self {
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
            rows: mounting.rows.map(|layout| ShadingRows {
                rows: Rows::new(layout.pitch, layout.slope_length, tilt),
                behind: layout.behind,
            }),
            light: site.weather.origin().light,
        }
    }

    /// The light of lane `i` if nothing shades it. `cosine` is of the beam's angle of incidence.
    #[inline(always)]
    pub(super) fn arriving(&self, light: &LightBlock, i: usize, cosine: f64) -> Parts {
        if self.light != Light::Horizontal {
            return Parts { beam: light.direct[i], sky: light.sky[i], ground: light.ground[i] };
        }
        self.transposed(
            light.direct[i],
            light.sky[i],
            light.horizon_band[i],
            light.ground[i],
            cosine,
        )
    }

    /// From the light that does not depend on the plane, as a [`LightBlock`] has it.
    #[inline(always)]
    pub(super) fn transposed(
        &self,
        direct: f64,
        sky: f64,
        horizon_band: f64,
        ground: f64,
        cosine: f64,
    ) -> Parts {
        Parts {
            beam: direct * larger(cosine, 0.0),
            sky: larger(sky.mul_add(self.sky, horizon_band * self.horizon_band), 0.0),
            ground: ground * self.ground,
        }
    }

    /// What the far horizon and the row in front leave of the `arriving` light,
    /// as a mean over all rows.
    #[inline(always)]
    pub(super) fn unshaded(
        &self,
        arriving: Parts,
        light: &LightBlock,
        shade: &ShadeBlock,
        i: usize,
        cosine: f64,
    ) -> Parts {
        let Parts { beam, sky, ground } = arriving;
        let beam = beam * shade.sun_is_seen[i];
        let open_sky = self.sky - self.hidden_sky;
        let Some(ShadingRows { rows, behind }) = self.rows else {
            return Parts { beam, sky: sky * (open_sky / self.sky), ground };
        };

        let mean = |kept_behind: f64| 1.0 - behind * (1.0 - kept_behind.min(1.0));
        // The row in front and the horizon hide much the same part of the sky.
        let sky_kept = mean(rows.sky_view() / open_sky.max(1e-9)) * open_sky / self.sky;
        let height = light.up[i].max(0.0);
        let share = shade.beam_share[i];
        let ground_lit = share * rows.ground_projection(cosine, height)
            + (1.0 - share * height) * rows.ground_sky_view();
        Parts {
            beam: beam * mean(rows.beam_projection(cosine, light.up[i]) / cosine.max(1e-9)),
            sky: sky * sky_kept,
            ground: ground * mean(rows.ground_view() / self.ground.max(1e-9) * ground_lit),
        }
    }
}
