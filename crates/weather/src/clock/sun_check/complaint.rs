//! What looks wrong about a clock or a site, and what would mend it.

use super::evidence::{Estimate, MINUTE};
use super::misfit::{Misfit, Sample};
use crate::record::weather::{Location, Weather};
use crate::terms::error::Finding;
use crate::terms::settings::Stamps;
use crate::terms::zone::Zone;

/// A quarter of an hour moves an east or a west plane's heat by about 3 %. This is that, less the
/// tests' own error.
const TOO_FAR: f64 = 13.5 * MINUTE;

pub(super) struct Complaint {
    pub(super) finding: Finding,
    /// Every test agrees on a change that would mend it.
    pub(super) has_remedy: bool,
}

fn mendable(text: String) -> Option<Complaint> {
    Some(Complaint { finding: Finding::warning(text), has_remedy: true })
}

fn puzzling(is_warning: bool, text: String) -> Option<Complaint> {
    Some(Complaint { finding: Finding { is_warning, text }, has_remedy: false })
}

fn is_off(estimate: &Estimate) -> bool {
    estimate.need().abs() >= TOO_FAR.max(2.0 * estimate.doubt)
}

/// `30 min later`, `2 h earlier`.
pub(super) fn in_words(shift: i64) -> String {
    let amount = if shift % 3600 == 0 {
        format!("{} h", shift.abs() / 3600)
    } else {
        format!("{} min", shift.abs() / 60)
    };
    format!("{amount} {}", if shift > 0 { "later" } else { "earlier" })
}

/// The need as a half hour, if it is within its doubt of one, or else to the minute.
fn rounded(estimate: &Estimate) -> i64 {
    let to = |unit: f64| (estimate.need() / unit).round() * unit;
    let is_round =
        to(1800.0) != 0.0 && (to(1800.0) - estimate.need()).abs() <= 2.0 * estimate.doubt;
    (if is_round { to(1800.0) } else { to(MINUTE) }) as i64
}

/// `estimates` has the sharper first. `None` if the light fits the sun.
pub(super) fn complaint(
    weather: &Weather,
    site: Location,
    estimates: &[Estimate],
) -> Option<Complaint> {
    let sharpest = estimates.first();
    if sharpest.is_some_and(Estimate::shows_daylight_saving) {
        return mendable(
            "the light is an hour further from the sun in some months than in others; if the \
             stamps follow daylight saving, name an IANA zone such as \"Europe/Berlin\" in \
             `weather.timezone`, and if they do not, a fixed offset"
                .into(),
        );
    }
    if let [closure, symmetry] = estimates
        && (closure.need() - symmetry.need()).abs() >= TOO_FAR.max(2.0 * symmetry.doubt)
    {
        return disagreement(closure, symmetry);
    }

    let sample = Sample::of(weather);
    let now = sample.misfit(site, 0);
    let shift = match sharpest {
        Some(sharpest) if is_off(sharpest) => rounded(sharpest),
        _ if now.is_suspect() => sample.best_shift(site),
        _ => return None,
    };

    let shifted = sample.misfit(site, shift);
    let southern = sample.misfit(Location { latitude_deg: -site.latitude_deg, ..site }, 0);
    if southern.mends(now) && southern.rank() < shifted.rank() {
        return mendable(format!(
            "the light follows the sun of latitude {}, not {}; check the sign of `site.latitude_deg` (north is positive)",
            -site.latitude_deg, site.latitude_deg
        ));
    }

    let is_agreed = match sharpest {
        Some(sharpest) if is_off(sharpest) => !shifted.is_worse_than(now),
        Some(_) => false,
        None => shifted.mends(now),
    };
    if is_agreed {
        let remedies = remedies(weather, site, shift, sharpest).join(", or ");
        return mendable(format!(
            "the clock looks wrong: the light fits the sun if the stamps shift {}; {remedies}",
            in_words(shift)
        ));
    }

    unexplained(now, shift, sharpest)
}

/// The two tests ask for different shifts.
fn disagreement(closure: &Estimate, symmetry: &Estimate) -> Option<Complaint> {
    let text = format!(
        "the three parts of the light agree best {:+.0} min from the stamps, but the global light \
         is centred on noon {:+.0} min from them; no shift of the clock mends both, so it is left \
         as it is; the beam may have been derived for another sun, or a horizon shades one side",
        closure.need_in_minutes(),
        symmetry.need_in_minutes()
    );
    puzzling(is_off(closure), text)
}

/// The light does not fit the sun `now`, and the likeliest `shift` would not mend that.
fn unexplained(now: Misfit, shift: i64, sharpest: Option<&Estimate>) -> Option<Complaint> {
    let impossible_pct = 100.0 * now.impossible;
    let text = if impossible_pct >= 2.0 {
        format!(
            "{impossible_pct:.0} % of the light is more than the sun could give at those times, \
             and no shift of the clock mends it; check the site, the dates and the unit"
        )
    } else if sharpest.is_some_and(is_off) {
        format!(
            "the clearest days would be centred on noon {}, but that would put light before \
             sunrise or after sunset; a horizon may shade one side",
            in_words(shift)
        )
    } else {
        return None;
    };
    puzzling(true, text)
}

/// Each change of the settings that would move the stamps by `shift`.
pub(super) fn remedies(
    weather: &Weather,
    site: Location,
    shift: i64,
    estimate: Option<&Estimate>,
) -> Vec<String> {
    let mut remedies = Vec::new();
    let origin = &weather.origin;
    let step = weather.step;
    let tolerance = estimate.map_or(20.0 * MINUTE, |estimate| 2.0 * estimate.doubt + 2.0 * MINUTE);
    let need = estimate.map_or(shift as f64, Estimate::need);

    // The other sign puts noon eight minutes away for each degree. Nearer Greenwich that proves
    // nothing.
    let left_by_other_sign =
        (need + 480.0 * site.longitude_deg + 43_200.0).rem_euclid(86_400.0) - 43_200.0;
    if site.longitude_deg.abs() > 6.0 && left_by_other_sign.abs() <= tolerance {
        remedies.push(format!(
            "flip the sign of the longitude, `site.longitude_deg = {}` (east is positive)",
            -site.longitude_deg
        ));
    }

    let meaning = Stamps::ALL
        .into_iter()
        .find(|stamps| stamps.to_middle(step) - origin.stamps.to_middle(step) == shift);
    remedies.extend(meaning.map(|stamps| format!("set `weather.stamps = \"{}\"`", stamps.word())));

    let offset = origin
        .zone
        .filter(|_| !weather.is_solar)
        .map(|zone| i64::from(zone.standard_offset(weather.starts[0])));
    if let Some((estimate, offset)) =
        estimate.filter(|estimate| estimate.months.len() >= 6).zip(offset)
        && estimate
            .left_after(|month| offset as f64 - 240.0 * site.longitude_deg - month.equation_of_time)
            < estimate.left_after(|_| need)
    {
        remedies.push("set `weather.timezone = \"solar\"`".to_owned());
    }

    let zone = usual_offset(weather)
        .filter(|_| shift % 3600 == 0)
        .and_then(|offset| Zone::from_hours((offset - shift) as f64 / 3600.0));
    remedies.push(match zone {
        Some(zone) => format!("set `weather.timezone = \"{zone}\"`"),
        None => format!("add {} to `weather.shift_min`", shift / 60),
    });
    if shift == -3600 && zone.is_some() {
        remedies.push("name an IANA zone if the stamps follow daylight saving".to_owned());
    }
    remedies
}

/// How far the stamps were taken to be ahead of UTC for most of the time, daylight saving included.
fn usual_offset(weather: &Weather) -> Option<i64> {
    let zone = weather.origin.zone?;
    let some_starts = weather.starts.iter().step_by(weather.starts.len().div_ceil(25));
    let mut offsets =
        some_starts.map(|&start| zone.offset_at(start)).collect::<Option<Vec<_>>>()?;
    offsets.sort_unstable();
    Some(i64::from(offsets[offsets.len() / 2]))
}
