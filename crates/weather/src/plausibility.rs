//! Holding the light against the sun, to catch a wrong clock, site or unit.

use hottel_physics::sun::Sun;

use crate::Quantity::*;
use crate::error::{Findings, quoted};
use crate::stamp::DAY;
use crate::{Light, Location, Stamps, Weather, Zone};

/// At most this many steps, evenly spread, are looked at.
const SAMPLE: usize = 1300;
/// Twilight and refraction put this much light on the ground with the sun down, in W/m².
const TWILIGHT: f64 = 20.0;

/// One step's light, in W/m².
struct Reading {
    start: i64,
    light: f64,
    /// Direct and diffuse, if the file measured them beside global.
    parts: Option<(f64, f64)>,
}

/// How badly readings fit a sun.
#[derive(Debug, Clone, Copy)]
struct Misfit {
    /// The share of the light that the sun could not have given.
    impossible: f64,
    /// RMS of `GHI − DHI − DNI·cos(zenith)`, in W/m². Far the sharper test, where it applies.
    closure: Option<f64>,
    /// One less the correlation of light and the sun's height.
    shape: f64,
    /// How far the light leans toward morning or evening, as the mean eastward part of the
    /// sun's direction. An hour is about 0.19. It is 0 where clouds or a plane could explain it.
    lean: f64,
}

/// Beyond these a misfit is more than instruments and clouds account for.
const MOST_IMPOSSIBLE: f64 = 0.004;
const MOST_CLOSURE: f64 = 10.0;
const MOST_LEAN: f64 = 0.135;

impl Misfit {
    fn is_suspect(self) -> bool {
        self.impossible > MOST_IMPOSSIBLE
            || self.lean > MOST_LEAN
            || self.closure.is_some_and(|closure| closure > MOST_CLOSURE)
    }

    fn rank(self) -> f64 {
        self.closure.unwrap_or(self.impossible + self.shape)
    }

    fn mends(self, before: Self) -> bool {
        self.closure
            .zip(before.closure)
            .is_some_and(|(now, before)| before > MOST_CLOSURE && now < 0.6 * before)
            || before.lean > MOST_LEAN && self.lean < 0.4 * before.lean
            || before.impossible > MOST_IMPOSSIBLE && self.impossible < 0.4 * before.impossible
    }
}

impl Weather {
    fn readings(&self) -> Vec<Reading> {
        // An odd stride that is no multiple of 3 or 5 visits every time of day.
        let stride = (self.starts.len().div_ceil(SAMPLE)..)
            .find(|stride| [2, 3, 5].iter().all(|factor| stride % factor != 0))
            .unwrap_or(1);
        let value = |quantity, step: usize| {
            self.column(quantity).map(|column| column[step]).filter(|value| !value.is_nan())
        };
        let reading = |step| {
            let summed = |beam, diffuse| Some(value(beam, step)? + value(diffuse, step)?);
            let light = value(Ghi, step)
                .or(value(Incident, step))
                .or(summed(BeamHorizontal, Dhi))
                .or(summed(IncidentBeam, IncidentDiffuse))
                .or(value(Dhi, step))?;
            Some(Reading {
                start: self.starts[step],
                light,
                parts: value(Ghi, step).and(value(Dni, step).zip(value(Dhi, step))),
            })
        };
        (0..self.starts.len()).step_by(stride).filter_map(reading).collect()
    }

    /// The most light that a step can have, in W/m².
    fn ceiling(&self, (sun, sunlit): (Sun, f64)) -> f64 {
        let height = if self.origin.light == Light::Plane {
            (sun.direction.up + 0.02) * 20.0
        } else {
            sun.direction.up
        };
        sun.extraterrestrial * height.clamp(0.0, 1.0) * sunlit
    }

    fn misfit(&self, readings: &[Reading], location: Location, shift: i64) -> Misfit {
        let mut path = location.sun_path();
        let [
            mut total,
            mut excess,
            mut residual,
            mut closed,
            mut product,
            mut squares,
            mut heights,
        ] = [0.0; 7];
        let mut eastward = 0.0;
        for reading in readings {
            let (sun, sunlit) = self.sun_for(&mut path, reading.start + shift);
            let height = sun.direction.up.max(0.0);
            total += reading.light;
            eastward += reading.light * sun.direction.east;
            excess += (reading.light - TWILIGHT - self.ceiling((sun, sunlit))).max(0.0);
            (product, squares, heights) = (
                product + reading.light * height,
                squares + reading.light.powi(2),
                heights + height * height,
            );
            if let Some((direct, diffuse)) = reading.parts.filter(|(direct, _)| *direct > 0.0) {
                (residual, closed) =
                    (residual + (reading.light - diffuse - direct * height).powi(2), closed + 1.0);
            }
        }
        let is_climate = closed < 4.0
            && self.origin.light == Light::Horizontal
            && self.covered_seconds() >= 10 * DAY;
        Misfit {
            lean: if is_climate { (eastward / f64::max(total, 1.0)).abs() } else { 0.0 },
            impossible: excess / f64::max(total, 1.0),
            closure: (closed >= 4.0).then(|| (residual / readings.len() as f64).sqrt()),
            shape: 1.0 - product / f64::max(squares * heights, 1e-9).sqrt(),
        }
    }

    /// What looks wrong about the clock or the site, and what would mend it.
    pub(crate) fn clock_complaint(&self) -> Option<String> {
        let location = self.location.filter(|_| self.is_dated)?;
        let readings = self.readings();
        let now = self.misfit(&readings, location, 0);
        if !now.is_suspect() {
            return None;
        }
        let shifts = (-28..=28).map(|half_hours| half_hours * 1800).chain([-900, 900]);
        let fits = shifts.map(|shift| (shift, self.misfit(&readings, location, shift)));
        // Of two shifts a day apart, the smaller is the likelier.
        let rank = |(shift, fit): &(i64, Misfit)| {
            fit.rank() * if shift.abs() > 12 * 3600 { 1.5 } else { 1.0 }
        };
        let (shift, best) = fits.min_by(|a, b| rank(a).total_cmp(&rank(b)))?;
        let southern = self.misfit(
            &readings,
            Location { latitude_deg: -location.latitude_deg, ..location },
            0,
        );
        if southern.mends(now) && southern.rank() < best.rank() {
            return Some(format!(
                "the light follows the sun of latitude {}, not {}; check the sign of `site.latitude_deg` (north is positive)",
                -location.latitude_deg, location.latitude_deg
            ));
        }
        if !best.mends(now) {
            let share = 100.0 * now.impossible;
            return (share > 2.0).then(|| format!("{share:.0} % of the light is more than the sun could give at those times, and no shift of the clock mends it; check the site, the dates and the unit"));
        }
        let mirrored = self.misfit(
            &readings,
            Location { longitude_deg: -location.longitude_deg, ..location },
            0,
        );
        let mut remedies = self.remedies_for(shift);
        if mirrored.mends(now) && mirrored.rank() < 1.5 * best.rank() {
            remedies.insert(
                0,
                format!(
                    "flip the sign of the longitude, `site.longitude_deg = {}` (east is positive)",
                    -location.longitude_deg
                ),
            );
        }
        let amount = if shift % 3600 == 0 {
            format!("{} h", shift.abs() / 3600)
        } else {
            format!("{} min", shift.abs() / 60)
        };
        let direction = if shift > 0 { "later" } else { "earlier" };
        Some(format!(
            "the clock looks wrong: the light fits the sun if the stamps shift {amount} {direction}; {}",
            remedies.join(", or ")
        ))
    }

    fn remedies_for(&self, shift: i64) -> Vec<String> {
        let mut remedies = Vec::new();
        // Where in its step each meaning of a stamp puts the sun, in half steps.
        let position = |stamps| match stamps {
            Stamps::Start => 1,
            Stamps::Instant | Stamps::Centre => 0,
            Stamps::End => -1,
        };
        for (stamps, word) in
            [(Stamps::Start, "start"), (Stamps::End, "end"), (Stamps::Instant, "instant")]
        {
            if (position(stamps) - position(self.origin.stamps)) * self.step / 2 == shift {
                remedies.push(format!("set `weather.stamps = \"{word}\"`"));
            }
        }
        let offset =
            self.origin.zone.map_or(self.site_offset, |zone| zone.standard_offset(self.starts[0]));
        let zone = Zone::from_hours((i64::from(offset) - shift) as f64 / 3600.0);
        remedies.push(match zone.filter(|_| self.origin.zone.is_some()) {
            Some(zone) => format!("set `weather.timezone = \"{zone}\"`"),
            None => "correct the offset written in the stamps".to_owned(),
        });
        if shift == -3600 {
            remedies.push("name an IANA zone if the stamps follow daylight saving".to_owned());
        }
        remedies
    }

    /// Warns of values that are possible in their unit, but far likelier in another.
    pub(crate) fn check_units(&self, findings: &mut Findings) {
        let peak = |column: &[f64]| column.iter().copied().fold(0.0, f64::max);
        let days = self.covered_seconds() / DAY;
        let sunniest =
            self.suns.iter().map(|sun| sun.direction.up * sun.extraterrestrial).reduce(f64::max);
        for source in self
            .origin
            .sources
            .iter()
            .filter(|source| matches!(source.quantity, Ghi | Incident | Wind))
        {
            let Some(column) = self.column(source.quantity) else { continue };
            let (highest, mean) = (
                peak(column),
                column.iter().filter(|value| !value.is_nan()).sum::<f64>() / column.len() as f64,
            );
            let suspicion = match source.quantity {
                Wind if mean > 14.0 && days >= 1 => {
                    Some(format!("averages {mean:.0} m/s, which looks like km/h or mph"))
                }
                Wind => None,
                _ if highest > 0.0
                    && highest < 6.0
                    && sunniest.is_none_or(|ceiling| ceiling > 200.0) =>
                {
                    Some(format!(
                        "peaks at {highest:.2} W/m², which looks like kW/m², kWh/m² or MJ/m²"
                    ))
                }
                Ghi if days >= 14
                    && highest > 0.0
                    && sunniest
                        .is_some_and(|ceiling| ceiling > 500.0 && highest < 0.33 * ceiling) =>
                {
                    Some(format!(
                        "peaks at {highest:.0} W/m², which looks like J/cm², Btu/h·ft² or energy per step"
                    ))
                }
                _ => None,
            };
            if let Some(suspicion) = suspicion {
                findings.warn(format!(
                    "column {} {suspicion}; if so, set `weather.columns.{}.unit`",
                    quoted(&source.column),
                    source.quantity.key()
                ));
            }
        }
    }
}
