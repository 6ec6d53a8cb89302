//! More heat than light: the one test that needs to know the array.

use std::ops::Range;

use super::removal::Suspect;
use super::sensors::is_plant;
use crate::record::rejection::{Flaw, Rejection};
use crate::record::weather::Weather;
use crate::series::runs::runs;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::time::{DAY, HOUR};

/// What a cooling array and the errors of sound sensors may add to an hour, in W/m².
const ALLOWANCE: f64 = 150.0;
/// What one snapshot may show beyond that, as of the hot fluid at a pump's start.
const SNAPSHOT_ALLOWANCE: f64 = 400.0;
/// Snapshots that are further apart, in s, do not even out within an hour.
const CLOSE_SNAPSHOTS: i64 = 15 * 60;
/// What an unglazed collector may take from warmer air, with wind and dew, in W/m²·K.
const GAIN_FROM_AIR: f64 = 50.0;
/// With so many hours of excess, the rest of their day is not believed either.
const HOURS_FOR_A_DAY: usize = 2;
/// An hour with more heat, in W/m², shows that the plant worked.
const WORKING: f64 = 50.0;
/// If the days of excess have this share of the light of all working days, the file is at fault.
const WHOLE_FILE: f64 = 0.8;
/// A light sensor that reads less through hours of heat is dead, in W/m².
const DARK: f64 = 20.0;
/// A flow meter is to blame if it reads so many times what it does in sound hours.
const UNHEARD_OF_FLOW: f64 = 1.2;

/// Means over a clock hour. Heat and light are in W/m².
struct Hour {
    steps: Range<usize>,
    heat: f64,
    light: f64,
    flow: f64,
    is_excess: bool,
    /// It needs no other hour to bear it out.
    is_sure_excess: bool,
}

/// The columns that heat and light are told from. One that the file lacks is empty.
struct Balance<'a> {
    weather: &'a Weather,
    area: f64,
    heat_capacity: f64,
    inlet: &'a [f64],
    outlet: &'a [f64],
    flow: &'a [f64],
    power: &'a [f64],
    air: &'a [f64],
    /// No plane gets more than their sum.
    lights: Vec<&'a [f64]>,
    light_sensor: Quantity,
}

impl Weather {
    /// Whether it holds the measurements of a plant, and so has been screened.
    pub fn is_of_plant(&self) -> bool {
        is_plant(|quantity| self.columns.contains_key(&quantity))
    }

    /// The hours and days in which the meters tell more heat than there was light on an array of
    /// so many m². It is an error if nearly all are like that.
    ///
    /// `heat_capacity` is the fluid's, in J/K for each kg or litre of [`Quantity::Flow`].
    pub fn excess_heat(&self, area_m2: f64, heat_capacity: f64) -> Result<Vec<Rejection>> {
        let balance = Balance::new(self, area_m2, heat_capacity);
        let hours = balance.hours();
        let day_of = |hour: &Hour| self.period_of(hour.steps.start, DAY);
        let days: Vec<&[Hour]> = hours.chunk_by(|a, b| day_of(a) == day_of(b)).collect();
        balance.refuse_if_throughout(&days)?;

        let mut is_rejected = Vec::with_capacity(hours.len());
        for day in days {
            let is_whole_day = is_day_of_excess(day);
            is_rejected.extend(day.iter().map(|hour| is_whole_day || hour.is_sure_excess));
        }
        let sound = hours.iter().zip(&is_rejected).filter(|(_, is_rejected)| !**is_rejected);
        let sound_flow = sound.map(|(hour, _)| hour.flow).fold(0.0, f64::max);

        let rejection = |stretch: Range<usize>| {
            let steps = hours[stretch.start].steps.start..hours[stretch.end - 1].steps.end;
            let sensor = balance.likely_culprit(&hours[stretch], sound_flow);
            self.rejection(&Suspect::new(sensor, Flaw::MoreHeatThanLight, steps))
        };
        Ok(runs(hours.len(), |hour| is_rejected[hour]).map(rejection).collect())
    }

    /// The same weather less the steps of some `rejections`, with a warning of them.
    pub fn without(&self, rejections: &[Rejection]) -> Result<Self> {
        let mut is_left_out = vec![false; self.starts.len()];
        for rejection in rejections {
            is_left_out[self.steps_of(rejection)].fill(true);
        }

        let mut rest = self.clone();
        let mut findings = Findings::default();
        rest.leave_out(&is_left_out, rejections, &mut findings)
            .map_err(|error| error.in_file(&self.origin.file))?;
        rest.origin.findings.extend(findings.0);
        Ok(rest)
    }

    /// The steps of each local day.
    pub(super) fn local_days(&self) -> Vec<Range<usize>> {
        let mut days: Vec<Range<usize>> = Vec::new();
        for step in 0..self.starts.len() {
            match days.last_mut() {
                Some(day) if self.period_of(day.start, DAY) == self.period_of(step, DAY) => {
                    day.end += 1
                }
                _ => days.push(step..step + 1),
            }
        }
        days
    }

    /// The number of the local hour or day in which a step starts.
    fn period_of(&self, step: usize, length: i64) -> i64 {
        (self.starts[step] + i64::from(self.site_offset)).div_euclid(length)
    }
}

fn is_day_of_excess(day: &[Hour]) -> bool {
    day.iter().filter(|hour| hour.is_excess).count() >= HOURS_FOR_A_DAY
}

impl<'a> Balance<'a> {
    fn new(weather: &'a Weather, area: f64, heat_capacity: f64) -> Self {
        let column = |quantity| weather.column(quantity).unwrap_or_default();
        let (light_sensor, lights) = match weather.origin.light {
            Light::Horizontal => (Ghi, vec![column(Dni), column(Dhi)]),
            Light::Plane if column(Absorbed).is_empty() => (Incident, vec![column(Incident)]),
            Light::Plane => (Absorbed, vec![column(Absorbed)]),
        };
        Self {
            weather,
            area,
            heat_capacity,
            inlet: column(Inlet),
            outlet: column(Outlet),
            flow: column(Flow),
            power: column(Power),
            air: column(Ambient),
            lights,
            light_sensor,
        }
    }

    fn hours(&self) -> Vec<Hour> {
        let weather = self.weather;
        let mut hours: Vec<Hour> = Vec::new();
        let mut first = 0;
        while first < weather.starts.len() {
            let end = (weather.period_of(first, HOUR) + 1) * HOUR - i64::from(weather.site_offset);
            let count = weather.starts[first..].iter().take_while(|&&start| start < end).count();
            hours.push(self.hour(first..first + count, hours.last()));
            first += count;
        }
        hours
    }

    /// The array may still hold the light of the hour `before`.
    fn hour(&self, steps: Range<usize>, before: Option<&Hour>) -> Hour {
        let mean = |column: &[f64]| {
            column
                .get(steps.clone())
                .map_or(f64::NAN, |part| part.iter().sum::<f64>() / part.len() as f64)
        };
        let light: f64 = self.lights.iter().map(|column| mean(column)).sum();
        let from_air = GAIN_FROM_AIR * (mean(self.air) - mean(self.inlet)).max(0.0);
        let most = light.max(before.map_or(0.0, |hour| hour.light)) + from_air + ALLOWANCE;

        // A few samples alone may be a hot slug, so what is missing of the hour counts as no heat.
        let samples = steps.len().max((HOUR / self.weather.step) as usize);
        let watts: f64 = steps.clone().filter_map(|step| self.heat(step)).sum();
        let heat = watts / samples as f64 / self.area;
        let is_excess = heat > most && !light.is_nan();
        let is_snapshot = self.weather.sampled_at.is_some() && self.weather.step > CLOSE_SNAPSHOTS;
        let is_sure_excess = is_excess && (!is_snapshot || heat > most + SNAPSHOT_ALLOWANCE);
        Hour { flow: mean(self.flow), steps, heat, light, is_excess, is_sure_excess }
    }

    /// In W.
    fn heat(&self, step: usize) -> Option<f64> {
        let by_flow = || {
            let rise = self.outlet.get(step)? - self.inlet.get(step)?;
            Some(self.flow.get(step)? * self.heat_capacity * rise)
        };
        self.power.get(step).copied().or_else(by_flow).filter(|heat| !heat.is_nan())
    }

    fn likely_culprit(&self, hours: &[Hour], sound_flow: f64) -> Quantity {
        let mut excess = hours.iter().filter(|hour| hour.is_excess);
        let dark = excess.clone().filter(|hour| hour.light < DARK && self.sun_is_up(hour));
        if 2 * dark.count() > excess.clone().count() {
            self.light_sensor
        } else if !self.power.is_empty() {
            Power
        } else if excess.any(|hour| hour.flow > UNHEARD_OF_FLOW * sound_flow) {
            Flow
        } else {
            Outlet
        }
    }

    fn sun_is_up(&self, hour: &Hour) -> bool {
        self.weather.suns.get(hour.steps.start).is_none_or(|sun| sun.direction.up > 0.0)
    }

    fn refuse_if_throughout(&self, days: &[&[Hour]]) -> Result<()> {
        let working = days.iter().filter(|day| day.iter().any(|hour| hour.heat > WORKING));
        let wrong = working.clone().filter(|day| is_day_of_excess(day));
        let light_of = |day: &&[Hour]| day.iter().map(|hour| hour.light).sum::<f64>();
        let wrong_light: f64 = wrong.clone().map(light_of).sum();
        let all_light: f64 = working.clone().map(light_of).sum();
        // Days on which the light sensor was dead have none to weigh them by.
        let are_most = 2 * wrong.count() > working.count();
        if !are_most || wrong_light < WHOLE_FILE * all_light {
            return Ok(());
        }

        let kwh = |of_hour: fn(&Hour) -> f64| {
            let hours = days.iter().copied().flatten();
            let samples: f64 = hours.map(|hour| of_hour(hour) * hour.steps.len() as f64).sum();
            samples * self.weather.step as f64 * self.area / 3.6e6
        };
        let meter = if self.power.is_empty() { Flow } else { Power };
        let source = self.weather.origin.sources.iter().find(|source| source.quantity == meter);
        let read_as =
            source.map(|source| format!(", with {} in {}", quoted(&source.column), source.unit));
        let cause = format!(
            "the meters tell more heat than there was light: {:.0} kWh from {:.0} kWh on {:.1} m²{}",
            kwh(|hour| hour.heat),
            kwh(|hour| hour.light),
            self.area,
            read_as.unwrap_or_default()
        );
        let remedy = format!(
            "check the array's area, the light's unit and `weather.columns.{}.unit`; a meter that \
             counts up needs the unit of an amount, such as kWh or m3, and `weather.counter = true`; \
             if the file is of another plant, set `outlet` and `power` to `false` under `[weather.columns]`",
            meter.key()
        );
        Err(Error::new(cause, remedy).in_file(&self.weather.origin.file))
    }
}
