//! What a run says of the sky and the wind that it had to assume.

use hottel_weather::Quantity;

use super::check::Check;
use crate::plant::collector::{Collector, Kind};
use crate::scenario::keys::Family;
use crate::site::Site;
use crate::site::outdoors::USUAL_WIND_M_S;

/// Weather beyond a correlation's range for less of the time than this moves no total.
const RARE: f64 = 0.02;

pub(super) fn state_assumptions(
    collector: &Collector,
    has_pool: bool,
    site: &Site,
    check: &mut Check,
) {
    if !collector.feels_outdoors() && !has_pool {
        return;
    }
    let outdoors = site.outdoors();
    // Without a cover, sky and wind move the heat by a tenth, and only such a collector's rating has
    // terms for them. Under glass, they move it by a per cent or two.
    let is_rated = matches!(collector.kind, Kind::Rated { .. });
    let is_bare = has_pool || is_rated || collector.family == Family::Unglazed;
    let feels_sky = has_pool || collector.feels_sky();
    let of_the_time = |share: f64| {
        if share < 1.0 { format!(" for {:.0} % of the time", 100.0 * share) } else { String::new() }
    };
    check.enter("weather");
    if feels_sky && outdoors.cloudy_share > 0.0 {
        check.note(&format!(
            "the weather has no infrared{}, so it is worked out from the opaque sky cover",
            of_the_time(outdoors.cloudy_share)
        ));
    }
    if feels_sky && outdoors.clear_share > 0.0 {
        check.say(
            is_bare && outdoors.clear_share > 0.25,
            "sky_cover",
            format_args!(
                "the weather has neither infrared nor sky cover{}, so the sky is taken to be clear, which overstates the loss under cloud",
                of_the_time(outdoors.clear_share)
            ),
            "use weather that has one of them, or set a constant `weather.sky_cover` from 0 to 1",
        );
    }
    for (share, is_felt, what) in [
        (
            outdoors.stormy_share,
            collector.feels_wind() && !is_rated,
            "the wind is above the range of Watmuff's correlation, 7 m/s,",
        ),
        (
            outdoors.odd_dew_share,
            feels_sky,
            "the dew point is outside the range of the sky's correlation, −20 to 30 °C,",
        ),
    ] {
        if is_felt && share > RARE {
            check.warn_of_results(
                format!("{what} for {:.0} % of the time", 100.0 * share),
                "the loss is less sure then",
            );
        }
    }
    if let Some(heights) = outdoors.wind_heights.filter(|_| collector.feels_wind()) {
        check.say(
            is_bare && heights.share() != 1.0 && site.landscape.collector_height.is_none(),
            "wind_height_m",
            format_args!(
                "the wind is taken to be measured at {} m and the collectors to stand at {} m, where a logarithmic profile gives {:.2} of it",
                heights.measured,
                heights.collector,
                heights.share()
            ),
            "`site.collector_height_m` and `weather.wind_height_m` state the heights",
        );
    }
    if (collector.feels_wind() || has_pool)
        && site
            .weather
            .column(Quantity::Wind)
            .is_none_or(|wind| wind.iter().any(|speed| speed.is_nan()))
    {
        check.say(
            is_bare && site.weather.column(Quantity::Wind).is_none(),
            "wind_m_s",
            format_args!("where the weather has no wind speed, {USUAL_WIND_M_S} m/s is used"),
            "`weather.wind_m_s` sets another",
        );
    }
}
