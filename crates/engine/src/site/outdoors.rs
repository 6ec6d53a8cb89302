//! The sky and the wind at a site, which only some collectors feel.

use hottel_physics::convection::{OuterFace, wind_at};
use hottel_physics::each;
use hottel_physics::radiation::{DEW_POINT_RANGE, clear_sky_infrared, cloudy_sky_infrared};
use hottel_weather::{Light, Quantity, Weather};

use crate::site::{Block, N};

pub(crate) const USUAL_WIND_M_S: f64 = 3.0;

/// Of a weather station's anemometer, and of collectors on the ground or a low roof.
pub(crate) const STATION_HEIGHT_M: f64 = 10.0;
const USUAL_COLLECTOR_HEIGHT_M: f64 = 2.0;

/// What some collectors feel of the weather besides light and air.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sky<const N: usize> {
    /// On the horizontal, in W/m².
    pub(crate) infrared: [f64; N],
    pub(crate) wind: [f64; N],
}

/// How the file's wind was brought to the collectors, in m above the ground.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WindHeights {
    pub(crate) measured: f64,
    pub(crate) collector: f64,
}

impl WindHeights {
    /// `None` if the wind is not the file's.
    fn new(weather: &Weather, collector: Option<f64>) -> Option<Self> {
        let origin = weather.origin();
        let collector = collector.unwrap_or(USUAL_COLLECTOR_HEIGHT_M);
        // A logger that has the light on the plane stands beside the collectors.
        let usual = if origin.light == Light::Plane { collector } else { STATION_HEIGHT_M };
        let is_read = origin.sources.iter().any(|source| source.quantity == Quantity::Wind);
        is_read.then(|| Self { measured: origin.wind_height_m.unwrap_or(usual), collector })
    }

    /// The wind at the collectors as a share of the file's.
    pub(crate) fn share(self) -> f64 {
        wind_at(self.collector, 1.0, self.measured)
    }
}

#[derive(Debug)]
pub(crate) struct Outdoors {
    /// One for each of the site's blocks.
    pub(crate) blocks: Vec<Sky<N>>,
    /// The share of the steps whose infrared is worked out from the cloud cover.
    pub(crate) cloudy_share: f64,
    /// The share of the steps in which nothing is known of the sky,
    /// so that it is taken to be clear.
    pub(crate) clear_share: f64,
    pub(crate) wind_heights: Option<WindHeights>,
    /// The shares of the steps with a wind, and with a dew point, beyond their correlations.
    pub(crate) stormy_share: f64,
    pub(crate) odd_dew_share: f64,
    /// The most of each in any step.
    pub(crate) extreme: Sky<1>,
}

/// A quantity's value in a step, if the weather has one.
fn known(weather: &Weather, quantity: Quantity) -> impl Fn(usize) -> Option<f64> + Copy {
    let column = weather.column(quantity);
    move |step| column.map(|column| column[step]).filter(|value| !value.is_nan())
}

impl Outdoors {
    pub(crate) fn new(weather: &Weather, blocks: &[Block], collector_height: Option<f64>) -> Self {
        let wind_heights = WindHeights::new(weather, collector_height);
        let wind_share = wind_heights.map_or(1.0, WindHeights::share);
        let infrared = known(weather, Quantity::Infrared);
        let dew_point = known(weather, Quantity::DewPoint);
        let cover = known(weather, Quantity::SkyCover);
        let wind = known(weather, Quantity::Wind);

        let sky = |step, ambient| match (infrared(step), cover(step)) {
            (Some(measured), _) => measured,
            (None, Some(cover)) => cloudy_sky_infrared(ambient, dew_point(step), cover),
            (None, None) => clear_sky_infrared(ambient, dew_point(step)),
        };
        let of_block = |block: &Block| Sky {
            infrared: each!(|i| sky(block.step(i), block.ambient[i])),
            wind: each!(|i| wind(block.step(i)).map_or(USUAL_WIND_M_S, |speed| wind_share * speed)),
        };
        let blocks: Vec<_> = blocks.iter().map(of_block).collect();

        let steps = weather.starts().len();
        let share = |holds: &dyn Fn(usize) -> bool| {
            (0..steps).filter(|&step| holds(step)).count() as f64 / steps as f64
        };
        let most =
            |lanes: fn(&Sky<N>) -> [f64; N]| [blocks.iter().flat_map(lanes).fold(0.0, f64::max)];
        Self {
            extreme: Sky { infrared: most(|sky| sky.infrared), wind: most(|sky| sky.wind) },
            blocks,
            stormy_share: share(&|step| {
                wind(step).is_some_and(|speed| wind_share * speed > OuterFace::MAX_WIND)
            }),
            odd_dew_share: share(&|step| {
                infrared(step).is_none()
                    && dew_point(step).is_some_and(|dew| !DEW_POINT_RANGE.contains(&dew))
            }),
            wind_heights,
            cloudy_share: share(&|step| infrared(step).is_none() && cover(step).is_some()),
            clear_share: share(&|step| infrared(step).is_none() && cover(step).is_none()),
        }
    }
}
