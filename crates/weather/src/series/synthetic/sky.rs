//! What the sun offers in each of the hours that are made.

use crate::record::weather::Weather;

/// The light on the horizontal above the atmosphere in each hour, in W/m².
pub(super) fn above_atmosphere(weather: &Weather) -> Vec<f64> {
    sunlit_shares(weather)
        .zip(&weather.suns)
        .map(|(share, sun)| share * sun.extraterrestrial * sun.direction.up.max(0.0))
        .collect()
}

pub(super) fn sunlit_shares(weather: &Weather) -> impl Iterator<Item = f64> {
    let mut path = weather.location.map(|site| site.sun_path());
    weather
        .starts
        .iter()
        .map(move |&start| path.as_mut().map_or(0.0, |path| weather.sun_for(path, start).1))
}
