//! The sky and the wind at a site, which only an unrated collector feels.

use hottel_physics::each;
use hottel_physics::radiation::{clear_sky_infrared, cloudy_sky_infrared};
use hottel_weather::{Quantity, Weather};

use crate::collector::Sky;
use crate::site::{Block, N};

pub(crate) const USUAL_WIND_M_S: f64 = 3.0;

#[derive(Debug)]
pub(crate) struct Outdoors {
    /// One for each of the site's blocks.
    pub(crate) blocks: Vec<Sky<N>>,
    /// The share of the steps whose infrared is worked out from the cloud cover.
    pub(crate) cloudy_share: f64,
    /// The share of the steps in which nothing is known of the sky, so that it is taken to be clear.
    pub(crate) clear_share: f64,
}

/// A quantity's value in a step, if the weather has one.
fn known(weather: &Weather, quantity: Quantity) -> impl Fn(usize) -> Option<f64> + Copy {
    let column = weather.column(quantity);
    move |step| column.map(|column| column[step]).filter(|value| !value.is_nan())
}

impl Outdoors {
    pub(crate) fn new(weather: &Weather, blocks: &[Block]) -> Self {
        let [infrared, dew_point, cover, wind] =
            [Quantity::Infrared, Quantity::DewPoint, Quantity::SkyCover, Quantity::Wind]
                .map(|quantity| known(weather, quantity));
        let sky = |step, ambient| match (infrared(step), cover(step)) {
            (Some(measured), _) => measured,
            (None, Some(cover)) => cloudy_sky_infrared(ambient, dew_point(step), cover),
            (None, None) => clear_sky_infrared(ambient, dew_point(step)),
        };
        let of_block = |block: &Block| Sky {
            infrared: each!(|i| sky(block.step(i), block.ambient[i])),
            wind: each!(|i| wind(block.step(i)).unwrap_or(USUAL_WIND_M_S)),
        };
        let steps = weather.starts().len();
        let share = |holds: &dyn Fn(usize) -> bool| {
            (0..steps).filter(|&step| holds(step)).count() as f64 / steps as f64
        };
        Self {
            blocks: blocks.iter().map(of_block).collect(),
            cloudy_share: share(&|step| infrared(step).is_none() && cover(step).is_some()),
            clear_share: share(&|step| infrared(step).is_none() && cover(step).is_none()),
        }
    }
}
