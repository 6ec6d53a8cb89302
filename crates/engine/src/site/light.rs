//! The light of some steps, apart by where it comes from.

use hottel_physics::each;
use hottel_physics::sky::{Daylight, SkyModel};
use hottel_physics::sun::{Direction, Sun};
use hottel_weather::{Light, Quantity, Weather};
use multiversion::multiversion;

use super::{Block, Lanes, N};

pub(super) const USUAL_ALBEDO: f64 = 0.2;

/// The light of a block, in W/m². It is 0 in lanes that are no step.
///
/// Light that the file gives on the plane is in `direct`, `sky` and `ground` as it arrives there.
#[derive(Debug, Clone)]
#[repr(C, align(64))]
pub(crate) struct LightBlock {
    pub(crate) east: Lanes,
    pub(crate) north: Lanes,
    pub(crate) up: Lanes,
    /// Beam and circumsolar light on a plane that faces the sun.
    pub(crate) direct: Lanes,
    /// From the isotropic sky, on the horizontal.
    pub(crate) sky: Lanes,
    pub(crate) horizon_band: Lanes,
    /// Reflected by open ground.
    pub(crate) ground: Lanes,
}

impl LightBlock {
    /// `albedo` wins over the weather's.
    pub(super) fn new(
        block: &Block,
        weather: &Weather,
        sky: SkyModel,
        albedo: Option<f64>,
    ) -> Self {
        let column = |quantity| weather.column(quantity).map(|column| block.gather(column));
        let in_steps = |lanes: Lanes| each!(|i| lanes[i] * block.is_step[i]);
        let suns = weather.suns().map(|suns| std::array::from_fn(|i| suns[block.step(i)]));
        let toward = |part: fn(Direction) -> f64| {
            suns.map_or([0.0; N], |suns: [Sun; N]| in_steps(each!(|i| part(suns[i].direction))))
        };

        let horizontal = [Quantity::Ghi, Quantity::Dni, Quantity::Dhi].map(column);
        let (sources, ground) = match (&horizontal, &suns) {
            ([Some(global), Some(direct), Some(diffuse)], Some(suns))
                if weather.origin().light == Light::Horizontal =>
            {
                let in_file = column(Quantity::Albedo).unwrap_or([f64::NAN; N]);
                let known = each!(|i| if in_file[i].is_nan() { USUAL_ALBEDO } else { in_file[i] });
                let ground = each!(|i| global[i] * albedo.unwrap_or(known[i]));
                (split_sky(sky, Horizontal { global, direct, diffuse }, suns), ground)
            }
            _ => {
                let total = column(Quantity::Incident).unwrap_or([0.0; N]);
                let beam = column(Quantity::IncidentBeam).unwrap_or(total);
                let ground = column(Quantity::IncidentGround).unwrap_or([0.0; N]);
                let ground = each!(|i| ground[i].min(total[i] - beam[i]));
                let sky = each!(|i| total[i] - beam[i] - ground[i]);
                (FromAbove { direct: beam, sky, horizon_band: [0.0; N] }, ground)
            }
        };

        Self {
            east: toward(|sun| sun.east),
            north: toward(|sun| sun.north),
            up: toward(|sun| sun.up),
            direct: in_steps(sources.direct),
            sky: in_steps(sources.sky),
            horizon_band: in_steps(sources.horizon_band),
            ground: in_steps(ground),
        }
    }

    pub(crate) fn sun(&self, i: usize) -> Direction {
        Direction { east: self.east[i], north: self.north[i], up: self.up[i] }
    }
}

/// [`Daylight`] in each lane.
#[derive(Clone, Copy)]
struct Horizontal<'a> {
    global: &'a Lanes,
    direct: &'a Lanes,
    diffuse: &'a Lanes,
}

/// The light from the sun's direction, from the even sky and from the horizon's band.
struct FromAbove {
    direct: Lanes,
    sky: Lanes,
    horizon_band: Lanes,
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn split_sky(model: SkyModel, light: Horizontal<'_>, suns: &[Sun; N]) -> FromAbove {
    #[inline(always)]
    fn by(model: SkyModel, light: Horizontal<'_>, suns: &[Sun; N]) -> FromAbove {
        let Horizontal { global, direct, diffuse } = light;
        let mut from_the_sun = [0.0; N];
        let mut sky = [0.0; N];
        let mut horizon_band = [0.0; N];
        for i in 0..N {
            let light = Daylight { global: global[i], direct: direct[i], diffuse: diffuse[i] };
            let parts = model.parts(light, suns[i]);
            let is_up = suns[i].direction.up > 0.0;
            from_the_sun[i] = if is_up { direct[i] + parts.circumsolar } else { 0.0 };
            sky[i] = parts.isotropic;
            horizon_band[i] = parts.horizon;
        }
        FromAbove { direct: from_the_sun, sky, horizon_band }
    }

    // With the usual model known to the compiler, its loop becomes vector code.
    match model {
        SkyModel::Perez => by(SkyModel::Perez, light, suns),
        other => by(other, light, suns),
    }
}
