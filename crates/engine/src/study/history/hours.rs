//! The hourly means of a plant's log, and what its collectors should give at them.

use std::ops::Range;

use hottel_weather::{Quantity, Weather};

use super::pump::Pump;
use crate::plant::circuit::Exposure;
use crate::plant::collector::{FluidTemperature, Surroundings};
use crate::plant::installation::Installation;
use crate::plant::meters::Measurement;
use crate::plant::moment::Moment;
use crate::results::table::Table;
use crate::site::mounting::Stand;
use crate::site::outdoors::Sky;

/// Where no meter reads the flow, less heat than this is a stopped pump, in W/m².
const LEAST_HEAT: f64 = 5.0;
/// A tracker that is further than this from where it should be has turned away, in degrees.
const MOST_TRACKING_ERROR: f64 = 15.0;
/// An hour's means still hold if the pump stood within its rows for this share of it.
const MOST_IDLE: f64 = 0.05;

/// One clock hour, or one step if that is longer. Means are over the steps with a measurement.
pub(crate) struct LoggedHour<'a> {
    pub(crate) times: Range<i64>,
    pub(crate) steps: Range<usize>,
    /// Its first, middle and last step.
    pub(crate) samples: [Moment<'a>; 3],
    /// The time that has a measurement, in s.
    pub(crate) seconds: f64,
    /// The share of that time in which the pump ran.
    pub(crate) running: f64,
    /// The pump ran for only part of some rows, so their means are not those of flowing fluid.
    pub(crate) is_part_time: bool,
    pub(crate) air: f64,
    /// Of the rows in which the pump ran throughout.
    pub(super) hottest_inlet: Option<f64>,
    /// The mean of inlet and outlet while the pump ran.
    pub(crate) fluid: Option<f64>,
    /// Of the fluid, in K/s. It is known only if the pump ran throughout.
    pub(crate) warming: Option<f64>,
    /// These four are in W/m² of the whole array.
    pub(crate) incident: f64,
    pub(crate) absorbed: f64,
    pub(crate) measured: f64,
    /// What the collectors should have given while the pump ran, at the measured temperatures.
    pub(crate) expected: f64,
    absorbed_by_field: Vec<f64>,
    /// A tracker does not follow the sun.
    pub(crate) is_turned_away: bool,
}

/// Every hour that has a step. The installation's planes must be lit.
pub(crate) fn logged_hours<'a>(installation: &'a Installation<'a>) -> Vec<LoggedHour<'a>> {
    let weather = &installation.site.weather;
    let starts = weather.starts();
    let pump = Pump::of_means(weather);

    let mut hours = Vec::new();
    let mut moments = installation.moments(0..starts.len()).peekable();
    let mut own = Vec::new();
    while let Some(first) = moments.next() {
        let times = Table::Hourly.period_around(starts[first.step], weather);
        own.clear();
        own.push(first);
        while let Some(next) = moments.next_if(|next| times.contains(&starts[next.step])) {
            own.push(next);
        }
        hours.push(LoggedHour::new(times, &own, weather, pump.as_ref()));
    }

    for index in 0..hours.len() {
        let warming = hours[index].warming.or_else(|| warming_between_neighbours(&hours, index));
        let hour = &mut hours[index];
        hour.warming = warming.filter(|_| hour.has_flow() && !hour.is_part_time);
        hour.expected = hour.expected_while_running();
    }
    hours
}

/// In K/s, for an hour that has only one sample.
fn warming_between_neighbours(hours: &[LoggedHour<'_>], index: usize) -> Option<f64> {
    let [before, hour, after] = hours.get(index.checked_sub(1)?..index + 2)? else { return None };
    let adjoin = before.times.end == hour.times.start && hour.times.end == after.times.start;
    let rise = after.fluid? - before.fluid?;
    let are_sound = !before.is_part_time && !after.is_part_time;
    (adjoin && are_sound).then(|| rise / (after.times.start - before.times.start) as f64)
}

fn pump_runs(measurement: &Measurement, has_flow_meter: bool, area: f64) -> bool {
    if has_flow_meter { measurement.is_flowing } else { measurement.heat.abs() > LEAST_HEAT * area }
}

/// The fluid's temperature in those steps of an hour in which the pump ran.
#[derive(Default)]
struct Fluid {
    count: f64,
    sum: f64,
    first: f64,
    last: f64,
}

impl Fluid {
    fn add(&mut self, measurement: &Measurement) {
        self.last = measurement.mean_temperature().unwrap_or(measurement.inlet);
        if self.count == 0.0 {
            self.first = self.last;
        }
        self.sum += self.last;
        self.count += 1.0;
    }

    fn mean(&self) -> Option<f64> {
        (self.count > 0.0).then(|| self.sum / self.count)
    }

    fn warming(&self, step_seconds: f64) -> Option<f64> {
        (self.count > 1.0).then(|| (self.last - self.first) / ((self.count - 1.0) * step_seconds))
    }
}

impl<'a> LoggedHour<'a> {
    fn new(
        times: Range<i64>,
        moments: &[Moment<'a>],
        weather: &Weather,
        pump: Option<&Pump<'_>>,
    ) -> Self {
        let samples = [0, moments.len() / 2, moments.len() - 1].map(|index| moments[index]);
        let [first, _, last] = samples;
        let circuit = &first.plant().circuit;
        let has_flow_meter = weather.column(Quantity::Flow).is_some();

        let mut count = 0.0;
        let mut air = 0.0;
        let mut incident = 0.0;
        let mut heat = 0.0;
        let mut absorbed_by_field = vec![0.0; circuit.fields.len()];
        let mut fluid = Fluid::default();
        let mut idle = 0.0;
        let mut hottest_inlet: Option<f64> = None;
        for moment in moments {
            let Some(measurement) = moment.measurement() else { continue };
            count += 1.0;
            air += moment.ambient();
            incident += moment.incident();
            heat += measurement.heat;
            for (field, absorbed) in absorbed_by_field.iter_mut().enumerate() {
                *absorbed += moment.absorbed(field);
            }
            if pump_runs(&measurement, has_flow_meter, circuit.area) {
                fluid.add(&measurement);
                let idle_share = pump.map_or(0.0, |pump| pump.idle_share(moment.step));
                idle += idle_share;
                if idle_share == 0.0 && hottest_inlet.is_none_or(|inlet| inlet < measurement.inlet)
                {
                    hottest_inlet = Some(measurement.inlet);
                }
            }
        }

        let mean = |sum: f64| sum / f64::max(count, 1.0);
        absorbed_by_field.iter_mut().for_each(|absorbed| *absorbed = mean(*absorbed));
        let by_field = circuit.fields.iter().zip(&absorbed_by_field);
        let absorbed: f64 = by_field.map(|(field, absorbed)| field.area() * absorbed).sum();
        Self {
            times,
            steps: first.step..last.step + 1,
            samples,
            seconds: count * first.seconds(),
            running: mean(fluid.count),
            is_part_time: mean(idle) > MOST_IDLE,
            air: mean(air),
            hottest_inlet,
            fluid: fluid.mean(),
            warming: fluid.warming(first.seconds()),
            incident: mean(incident) / circuit.area,
            absorbed: absorbed / circuit.area,
            measured: mean(heat) / circuit.area,
            expected: 0.0,
            absorbed_by_field,
            is_turned_away: samples.iter().any(|&moment| is_turned_away(moment, weather)),
        }
    }

    /// Whether at most a tenth of it lacks a measurement.
    pub(crate) fn is_covered(&self) -> bool {
        self.seconds >= 0.9 * (self.times.end - self.times.start) as f64
    }

    /// Whether the pump stood for at most a tenth of it.
    pub(crate) fn has_flow(&self) -> bool {
        self.running >= 0.9
    }

    /// Whether the pump ran for at most a tenth of it.
    pub(crate) fn stands(&self) -> bool {
        self.running <= 0.1
    }

    /// In W/m², with the fluid at a `mean` temperature and a share of the hour's light.
    pub(crate) fn steady_gain(&self, mean: f64, light_share: f64) -> f64 {
        let middle = self.samples[1];
        let plant = middle.plant();
        let means = Means {
            air: [self.air],
            sky: middle.repeated::<1>().surroundings().sky.copied(),
            absorbed_by_field: &self.absorbed_by_field,
            light_share,
        };

        // In a log with no flow at all, the highest is a trickle.
        let flow = plant.flow.max(0.1 * plant.circuit.nominal_flow());
        let outflow = plant.circuit.pass(&means, &FluidTemperature::Mean([mean]), flow);
        outflow.heat[0] / plant.circuit.area
    }

    fn expected_while_running(&self) -> f64 {
        let Some(fluid) = self.fluid else { return 0.0 };
        let heat_capacity = self.samples[0].plant().circuit.collector().heat_capacity;
        let stored = heat_capacity * self.warming.unwrap_or(0.0);
        self.running * (self.steady_gain(fluid, 1.0) - stored)
    }
}

fn is_turned_away(moment: Moment<'_>, weather: &Weather) -> bool {
    let Some(read) = moment.measured(Quantity::Rotation) else { return false };
    let Some(suns) = weather.suns() else { return false };
    let sun = suns[moment.step].direction;

    moment.plant().circuit.fields.iter().any(|field| match field.mounting.stand {
        Some(Stand::Tracking(tracker)) if sun.up > 0.0 => {
            (tracker.rotation(sun).to_degrees() - read).abs() > MOST_TRACKING_ERROR
        }
        _ => false,
    })
}

struct Means<'a> {
    air: [f64; 1],
    sky: Option<Sky<1>>,
    absorbed_by_field: &'a [f64],
    light_share: f64,
}

impl Exposure<1> for Means<'_> {
    fn surroundings(&self) -> Surroundings<'_, 1> {
        Surroundings { ambient: &self.air, sky: self.sky.as_ref() }
    }

    fn absorbed(&self, field: usize) -> [f64; 1] {
        [self.light_share * self.absorbed_by_field[field]]
    }
}
