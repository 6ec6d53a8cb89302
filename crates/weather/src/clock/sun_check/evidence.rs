//! How far a file's light runs from the sun, by two independent tests.

use std::f64::consts::TAU;
use std::ops::Range;

use crate::record::origin::ClockTest;
use crate::record::weather::{Location, Weather};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::*;
use crate::terms::time::DAY;

pub(super) const MINUTE: f64 = 60.0;
/// The time that the sun takes to cross a degree of longitude.
const SECONDS_PER_DEGREE: f64 = 240.0;
const MONTH: i64 = 2_629_800;
/// Of a longer record, so many months are looked at, evenly spread.
const MOST_MONTHS: usize = 24;
const CLOSURE_SAMPLES: usize = 130;
/// A test that is less sure than this says nothing.
const MOST_DOUBT: f64 = 15.0 * MINUTE;

/// What one month says.
#[derive(Debug, Clone, Copy)]
pub(super) struct Month {
    /// What its stamps lack for the light to fit the sun, in s.
    pub(super) need: f64,
    pub(super) equation_of_time: f64,
    /// About how far `need` may be off, in s.
    doubt: f64,
}

#[derive(Debug, Clone)]
pub(super) struct Estimate {
    pub(super) test: ClockTest,
    /// In order of their need. There is at least one.
    pub(super) months: Vec<Month>,
    /// In s.
    pub(super) doubt: f64,
}

impl Estimate {
    fn new(test: ClockTest, mut months: Vec<Month>, least_doubt: f64) -> Option<Self> {
        months.retain(|month| month.doubt <= 3.0 * MOST_DOUBT);
        // Needs of nearly half a day, one way or the other, are alike.
        let first = months.first()?.need;
        months
            .iter_mut()
            .for_each(|month| month.need = first + within_half_a_day(month.need - first));
        months.sort_by(|a, b| a.need.total_cmp(&b.need));
        let count = months.len() as f64;
        let doubt = (months.iter().map(|month| month.doubt).sum::<f64>() / count / count.sqrt())
            .max(least_doubt);
        (doubt <= MOST_DOUBT).then_some(Self { test, months, doubt })
    }

    /// The median over the months.
    pub(super) fn need(&self) -> f64 {
        let count = self.months.len();
        (self.months[count / 2].need + self.months[(count - 1) / 2].need) / 2.0
    }

    /// To the whole minute. Adding 0 keeps `-0` from being shown.
    pub(super) fn need_in_minutes(&self) -> f64 {
        (self.need() / MINUTE).round() + 0.0
    }

    /// The mean need that is left once each month has been given its `shift`.
    pub(super) fn left_after(&self, shift: impl Fn(&Month) -> f64) -> f64 {
        let left =
            self.months.iter().map(|month| within_half_a_day(month.need - shift(month)).abs());
        left.sum::<f64>() / self.months.len() as f64
    }

    /// Whether some months need an hour more than the others.
    pub(super) fn shows_daylight_saving(&self) -> bool {
        let count = self.months.len();
        count >= 8
            && (45.0..80.0).contains(
                &((self.months[count * 4 / 5].need - self.months[count / 5].need) / MINUTE),
            )
    }
}

fn within_half_a_day(seconds: f64) -> f64 {
    seconds - DAY as f64 * (seconds / DAY as f64).round()
}

/// The tests that say something, the sharper first.
pub(super) fn gather(weather: &Weather, site: Location) -> Vec<Estimate> {
    // A plane may face any way, and at a pole the sun's height tells nothing of the hour.
    if weather.origin.light != Light::Horizontal || site.latitude_deg.abs() > 80.0 {
        return Vec::new();
    }
    let steps = weather.starts.len();
    let length = (MONTH / weather.step) as usize;
    let count = ((steps + length / 2) / length).max(1);
    let months = || {
        (0..count)
            .step_by(count.div_ceil(MOST_MONTHS))
            .map(|month| month * steps / count..(month + 1) * steps / count)
    };
    // Clouds that favour one half of the day average out only with time.
    let least_doubt = match weather.covered_seconds() / DAY {
        150.. => 3.0,
        20.. => 7.0,
        _ => 11.0,
    };

    let by_closure = months().filter_map(|month| closure(weather, site, month)).collect();
    let by_symmetry = months().filter_map(|month| symmetry(weather, site, month)).collect();
    let estimates = [
        Estimate::new(ClockTest::Closure, by_closure, 2.0 * MINUTE)
            .filter(|estimate| estimate.doubt <= MOST_DOUBT / 2.0),
        Estimate::new(ClockTest::Symmetry, by_symmetry, least_doubt * MINUTE),
    ];
    estimates.into_iter().flatten().collect()
}

/// A stride that takes about `wanted` of `count` steps, and visits every time of day.
pub(crate) fn stride(count: usize, wanted: usize) -> usize {
    (count.div_ceil(wanted).max(1)..)
        .find(|stride| [2, 3, 5].iter().all(|factor| stride % factor != 0))
        .unwrap_or(1)
}

fn equation_of_time(weather: &Weather, site: Location, month: &Range<usize>) -> f64 {
    site.sun_path().equation_of_time(weather.starts[(month.start + month.end) / 2] as f64)
}

/// One sunny step, as the equation `cosine · cos δ + sine · sin δ = target`, in W/m².
struct Sample {
    cosine: f64,
    sine: f64,
    target: f64,
}

/// The shift at which `GHI − DHI = DNI · cos z` holds best.
///
/// With `cos z = A + B cos(ω + δ)` for an hour angle ω, that is linear in `cos δ` and `sin δ`.
fn closure(weather: &Weather, site: Location, month: Range<usize>) -> Option<Month> {
    let global = weather.column(Ghi)?;
    let direct = weather.column(Dni)?;
    let diffuse = weather.column(Dhi)?;
    let (sin_latitude, cos_latitude) = site.latitude_deg.to_radians().sin_cos();
    let mut path = site.sun_path();

    let is_sunny = |&step: &usize| direct[step] > 50.0 && global[step] > diffuse[step];
    let samples: Vec<Sample> = month
        .clone()
        .step_by(stride(month.len(), CLOSURE_SAMPLES))
        .filter(is_sunny)
        .map(|step| {
            let sun = weather.sun_in_the_middle(&mut path, weather.starts[step]).direction;
            let constant = sin_latitude * (sun.up * sin_latitude + sun.north * cos_latitude);
            let beam = global[step] - diffuse[step];
            Sample {
                cosine: direct[step] * (sun.up - constant),
                sine: direct[step] * sun.east * cos_latitude,
                target: beam - direct[step] * constant,
            }
        })
        .collect();

    // The normal equations of least squares.
    let sum = |product: fn(&Sample) -> f64| samples.iter().map(product).sum::<f64>();
    let cosine_cosine = sum(|sample| sample.cosine * sample.cosine);
    let cosine_sine = sum(|sample| sample.cosine * sample.sine);
    let sine_sine = sum(|sample| sample.sine * sample.sine);
    let cosine_target = sum(|sample| sample.cosine * sample.target);
    let sine_target = sum(|sample| sample.sine * sample.target);
    let target_target = sum(|sample| sample.target * sample.target);
    let determinant = cosine_cosine * sine_sine - cosine_sine.powi(2);

    // It takes both a morning and an afternoon to tell a shift from a sensor's calibration.
    if samples.len() < 6
        || determinant < 0.3 * cosine_cosine * sine_sine
        || sine_sine < 0.02 * cosine_cosine
    {
        return None;
    }

    let cosine = (cosine_target * sine_sine - sine_target * cosine_sine) / determinant;
    let sine = (sine_target * cosine_cosine - cosine_target * cosine_sine) / determinant;
    let residual = (target_target - cosine * cosine_target - sine * sine_target).max(0.0);
    // Parts that are not of one unit and one plane close at no hour.
    (0.7..1.3).contains(&cosine.hypot(sine)).then(|| Month {
        need: sine.atan2(cosine) * DAY as f64 / TAU,
        equation_of_time: equation_of_time(weather, site, &month),
        doubt: (residual / sine_sine).sqrt() * DAY as f64 / TAU / 3.0,
    })
}

/// One time of the day.
struct Slot {
    /// In s after midnight UTC.
    time: f64,
    /// In W/m².
    light: f64,
}

/// The shift that centres the month's clearest days on solar noon.
fn symmetry(weather: &Weather, site: Location, month: Range<usize>) -> Option<Month> {
    let clearest = clearest_day(weather, month.clone())?;
    let slots = clearest.len() as f64;

    // The peak is that of the sine wave, one day long, that fits the light best.
    let moment = |wave: fn(f64) -> f64| {
        clearest.iter().map(|slot| slot.light * wave(TAU * slot.time / DAY as f64)).sum::<f64>()
    };
    let peak = moment(f64::sin).atan2(moment(f64::cos)) * DAY as f64 / TAU;

    // The less the day is its own mirror image about that peak, the more doubt there is.
    let light_at = |time: f64| {
        let place = ((time - clearest[0].time) / DAY as f64 * slots).rem_euclid(slots);
        let [before, after] =
            [0, 1].map(|next| clearest[(place as usize + next) % clearest.len()].light);
        before + place.fract() * (after - before)
    };
    let total: f64 = clearest.iter().map(|slot| slot.light).sum();
    let lopsided: f64 =
        clearest.iter().map(|slot| (slot.light - light_at(2.0 * peak - slot.time)).abs()).sum();

    let equation_of_time = equation_of_time(weather, site, &month);
    let noon = DAY as f64 / 2.0
        - SECONDS_PER_DEGREE * site.longitude_deg
        - if weather.is_solar { 0.0 } else { equation_of_time };
    Some(Month {
        need: within_half_a_day(noon - peak),
        equation_of_time,
        doubt: 100.0 * MINUTE * lopsided / total,
    })
}

/// The 95th percentile of the light at each time of day.
fn clearest_day(weather: &Weather, month: Range<usize>) -> Option<Vec<Slot>> {
    let parts: Vec<_> = match weather.column(Ghi) {
        Some(global) => vec![global],
        None => {
            [Dhi, BeamHorizontal, Dni].into_iter().filter_map(|part| weather.column(part)).collect()
        }
    };

    let every = (600 / weather.step).max(1);
    let slots = (DAY / (every * weather.step)).max(1);
    let middle =
        |step: usize| weather.starts[step] + weather.sampled_at.unwrap_or(weather.step / 2);
    let first = middle(month.start);
    let room = month.len() / (every * slots) as usize + 1;
    let mut lights: Vec<_> = (0..slots).map(|_| Vec::with_capacity(room)).collect();
    for step in month.clone().step_by(every as usize) {
        let slot = ((middle(step) - first).rem_euclid(DAY) * slots + DAY / 2) / DAY % slots;
        let light: f64 = parts.iter().map(|part| part[step]).sum();
        if !light.is_nan() {
            lights[slot as usize].push(light);
        }
    }

    let percentile = |(slot, mut lights): (i64, Vec<f64>)| {
        let rank = lights.len() * 19 / 20;
        let light = if lights.is_empty() {
            0.0
        } else {
            *lights.select_nth_unstable_by(rank, f64::total_cmp).1
        };
        Slot { time: first.rem_euclid(DAY) as f64 + (slot * DAY) as f64 / slots as f64, light }
    };
    let day: Vec<_> = (0..).zip(lights).map(percentile).collect();

    let brightest = day.iter().map(|slot| slot.light).fold(0.0, f64::max);
    let lit_hours = 24 * day.iter().filter(|slot| slot.light > 0.1 * brightest).count() / day.len();
    (slots >= 8 && month.len() as i64 * weather.step >= DAY && (4..22).contains(&lit_hours))
        .then_some(day)
}
