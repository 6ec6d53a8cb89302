//! The light on a field one step at a time: for a tracker, two modifiers,
//! or a beam that is estimated.

use hottel_physics::sky::Daylight;
use hottel_physics::sun::{Direction, Sun};
use hottel_weather::Quantity;

use super::mounting::{Beam, Mounting, Orientation, Stand};
use super::view::{Parts, View};
use super::{Site, USUAL_ALBEDO};
use crate::scenario::keys::Tubes;

/// So many halvings find the horizontal light behind a plane's to a part in four thousand.
const HALVINGS: usize = 12;

/// In W/m².
#[derive(Clone, Copy)]
pub(crate) struct Sunlight {
    /// If nothing shaded it.
    pub(crate) arriving: Parts,
    pub(crate) unshaded: Parts,
    /// Of the beam's angle of incidence, and the beam's modifier.
    pub(crate) cosine: f64,
    pub(crate) modifier: f64,
}

impl Sunlight {
    /// In a lane of one of the site's lit blocks. The mounting must know the beam's direction.
    pub(crate) fn new(site: &Site, mounting: &Mounting, index: usize, lane: usize) -> Self {
        let light = &site.light[index];
        let step = site.blocks[index].step(lane);
        let sun = light.sun(lane);
        let orientation = orientation(site, mounting, step, sun);
        let view = View::new(site, mounting, orientation);
        let cosine = view.normal.cosine_to(sun);

        let mut arriving = view.arriving(light, lane, cosine);
        if mounting.beam == Beam::Estimated
            && let Some(suns) = site.weather.suns()
        {
            arriving = split(site, &view, step, suns[step], arriving.total());
        }
        let unshaded = match site.shade(mounting) {
            Some(shade) => view.unshaded(arriving, light, &shade[index], lane, cosine),
            None => arriving,
        };
        Self { arriving, unshaded, cosine, modifier: modifier(mounting, orientation, sun, cosine) }
    }
}

fn orientation(site: &Site, mounting: &Mounting, step: usize, sun: Direction) -> Orientation {
    match mounting.stand {
        Some(Stand::Tracking(tracker)) => {
            let read = site.weather.value(Quantity::Rotation, step).map(f64::to_radians);
            let (tilt, azimuth) = tracker.plane(read.unwrap_or_else(|| tracker.rotation(sun)));
            Orientation { tilt, azimuth }
        }
        Some(Stand::Fixed(orientation)) => orientation,
        None => Orientation::default(),
    }
}

fn modifier(mounting: &Mounting, plane: Orientation, sun: Direction, cosine: f64) -> f64 {
    let (sine, cosine_of_azimuth) = plane.azimuth.sin_cos();
    let level = sun.east * cosine_of_azimuth - sun.north * sine;
    let up_slope = (1.0 - cosine * cosine - level * level).max(0.0).sqrt();
    match mounting.tubes {
        Tubes::UpSlope => mounting.optics.modifier(level, up_slope, cosine),
        Tubes::Level => mounting.optics.modifier(up_slope, level, cosine),
    }
}

/// Divides the `total` on a plane as the sky model divides the horizontal light.
///
/// Where the file has none, it is the global light whose transposition gives that total.
fn split(site: &Site, view: &View, step: usize, sun: Sun, total: f64) -> Parts {
    let albedo = site
        .landscape
        .albedo
        .or(site.weather.value(Quantity::Albedo, step))
        .unwrap_or(USUAL_ALBEDO);
    let cosine = view.normal.cosine_to(sun.direction);
    let transposed = |global: Option<f64>, direct: Option<f64>, diffuse: Option<f64>| {
        let light = Daylight::complete(global, direct, diffuse, sun)?;
        let sky = site.landscape.sky.parts(light, sun);
        let direct = if sun.direction.up > 0.0 { light.direct + sky.circumsolar } else { 0.0 };
        Some(view.transposed(direct, sky.isotropic, sky.horizon, albedo * light.global, cosine))
    };
    let reversed = || {
        let mut low = 0.0;
        let mut high = sun.extraterrestrial * sun.direction.up.max(0.0);
        for _ in 0..HALVINGS {
            let middle = (low + high) / 2.0;
            if transposed(Some(middle), None, None)?.total() < total {
                low = middle;
            } else {
                high = middle;
            }
        }
        transposed(Some(high), None, None)
    };

    let in_file = |part| site.weather.value(part, step);
    let modelled =
        transposed(in_file(Quantity::Ghi), in_file(Quantity::Dni), in_file(Quantity::Dhi));
    match modelled.or_else(reversed).filter(|modelled| modelled.total() > 0.0) {
        Some(modelled) => {
            let scale = total / modelled.total();
            Parts {
                beam: scale * modelled.beam,
                sky: scale * modelled.sky,
                ground: scale * modelled.ground,
            }
        }
        None => Parts { beam: 0.0, sky: total, ground: 0.0 },
    }
}
