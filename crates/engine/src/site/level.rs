//! The light on level ground, such as a pool's water, behind the far horizon.

use hottel_physics::shading::Horizon;
use hottel_physics::sky::{Daylight, SkyModel};
use hottel_physics::sun::Direction;
use hottel_weather::{Quantity, Weather};

/// The global light in each step, in W/m², less the beam and the part of the sky that are hidden.
pub(super) fn light(weather: &Weather, sky: SkyModel, horizon: Option<&Horizon>) -> Vec<f64> {
    let global = weather.column(Quantity::Ghi).unwrap_or_default();
    let (Some(horizon), Some(suns)) = (horizon, weather.suns()) else {
        return global.to_vec();
    };
    let open_sky = 1.0 - horizon.hidden_view(Direction::new(0.0, 0.0));

    let shaded = |(step, &global): (usize, &f64)| {
        let sun = suns[step];
        let direct = weather.value(Quantity::Dni, step);
        let diffuse = weather.value(Quantity::Dhi, step);
        let from_the_sky = Daylight::complete(Some(global), direct, diffuse, sun)
            .map_or(global, |light| sky.parts(light, sun).isotropic.min(global));
        let from_the_sun = if horizon.hides(sun.direction) { 0.0 } else { global - from_the_sky };
        from_the_sun + open_sky * from_the_sky
    };
    global.iter().enumerate().map(shaded).collect()
}
