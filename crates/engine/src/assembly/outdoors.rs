//! What a run says of the sky and the wind that it had to assume.

use hottel_weather::Quantity;

use super::check::Check;
use crate::plant::collector::{Collector, Kind};
use crate::scenario::keys::Family;
use crate::site::Site;
use crate::site::outdoors::{Outdoors, USUAL_WIND_M_S};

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
    // Without a cover, sky and wind move the heat by a tenth, and only such a collector's rating has
    // terms for them. Under glass, they move it by a per cent or two.
    let is_rated = matches!(collector.kind, Kind::Rated { .. });
    let is_bare = has_pool || is_rated || collector.family == Family::Unglazed;
    let feels_sky = has_pool || collector.feels_sky();
    let outdoors = site.outdoors();

    check.enter("weather");
    if feels_sky {
        state_the_sky(outdoors, is_bare, check);
    }
    if collector.feels_wind() && !is_rated {
        let what = "the wind is above the range of Watmuff's correlation, 7 m/s,";
        warn_unless_rare(what, outdoors.stormy_share, check);
    }
    if feels_sky {
        let what = "the dew point is outside the range of the sky's correlation, −20 to 30 °C,";
        warn_unless_rare(what, outdoors.odd_dew_share, check);
    }
    if collector.feels_wind() {
        state_the_heights(site, is_bare, check);
    }
    if collector.feels_wind() || has_pool {
        state_a_missing_wind(site, is_bare, check);
    }
}

fn of_the_time(share: f64) -> String {
    if share < 1.0 { format!(" for {:.0} % of the time", 100.0 * share) } else { String::new() }
}

fn state_the_sky(outdoors: &Outdoors, is_bare: bool, check: &mut Check) {
    if outdoors.cloudy_share > 0.0 {
        let when = of_the_time(outdoors.cloudy_share);
        check.note(&format!(
            "the weather has no infrared{when}, so it is worked out from the opaque sky cover"
        ));
    }
    if outdoors.clear_share > 0.0 {
        let when = of_the_time(outdoors.clear_share);
        check.say(
            is_bare && outdoors.clear_share > 0.25,
            "sky_cover",
            format_args!("the weather has neither infrared nor sky cover{when}, so the sky is taken to be clear, which overstates the loss under cloud"),
            "use weather that has one of them, or set a constant `weather.sky_cover` from 0 to 1",
        );
    }
}

fn warn_unless_rare(what: &str, share: f64, check: &mut Check) {
    if share > RARE {
        let message = format!("{what} for {:.0} % of the time", 100.0 * share);
        check.warn_of_results(message, "the loss is less sure then");
    }
}

fn state_the_heights(site: &Site, is_bare: bool, check: &mut Check) {
    let Some(heights) = site.outdoors().wind_heights else { return };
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

fn state_a_missing_wind(site: &Site, is_bare: bool, check: &mut Check) {
    let wind = site.weather.column(Quantity::Wind);
    if wind.is_none_or(|wind| wind.iter().any(|speed| speed.is_nan())) {
        check.say(
            is_bare && wind.is_none(),
            "wind_m_s",
            format_args!("where the weather has no wind speed, {USUAL_WIND_M_S} m/s is used"),
            "`weather.wind_m_s` sets another",
        );
    }
}
