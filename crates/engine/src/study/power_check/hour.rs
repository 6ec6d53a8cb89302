//! One clock hour of a plant's measurements, and whether it counts.

use hottel_weather::Quantity;

use super::Formula;
use crate::plant::collector::Kind;
use crate::plant::moment::Moment;

/// Formula 1 takes this share of the light as beam.
const BEAM_SHARE: f64 = 0.85;
/// Cosine of 80°.
const LEAST_COSINE: f64 = 0.173_648;

/// Why an hour does not count. It is booked under the first that applies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fault {
    MissingSamples,
    Dull,
    Cold,
    Windy,
    Grazing,
    Shaded,
    Stopped,
    PartTime,
    Unsteady,
}

impl Fault {
    /// Whether the hour had no strong sun, as far as is known.
    pub(super) fn is_sunless(reason: &str) -> bool {
        [Self::MissingSamples, Self::Dull].map(Self::reason).contains(&reason)
    }

    pub(super) fn reason(self) -> &'static str {
        match self {
            Self::MissingSamples => "over a tenth of its samples are missing",
            Self::Dull => "too little light",
            Self::Cold => "the air is below 5 °C",
            Self::Windy => "the wind is above 10 m/s",
            Self::Grazing => "the sun is over 80° from the normal",
            Self::Shaded => "a row is shaded",
            Self::Stopped => "the pump stood still",
            Self::PartTime => "the pump ran for only part of a row",
            Self::Unsteady => "the fluid's mean moves by over 5 K",
        }
    }
}

/// An hour's means, in W/m².
#[derive(Debug, Clone, Copy)]
pub(super) struct Powers {
    pub(super) measured: f64,
    /// What the datasheet gives.
    pub(super) estimated: f64,
}

/// The fluid's mean temperature at a time, in s.
#[derive(Debug, Clone, Copy, Default)]
struct Sample {
    fluid: f64,
    time: i64,
}

/// Sums over its samples. Light, modifier and heat are means over the array's area.
#[derive(Debug, Default)]
pub(super) struct Hour {
    samples: f64,
    /// Those in which the pump stood still.
    stopped: f64,
    total: f64,
    beam: f64,
    modifier: f64,
    air: f64,
    fluid: f64,
    heat: f64,
    wind: f64,
    is_grazing: bool,
    is_shaded: bool,
    first: Option<Sample>,
    last: Sample,
    /// Whether the pump ran for only part of the hour before, and of the hour after.
    part_time_neighbours: [bool; 2],
}

impl Hour {
    pub(super) fn between(part_time_neighbours: [bool; 2]) -> Self {
        Self { part_time_neighbours, ..Self::default() }
    }

    pub(super) fn add(&mut self, moment: Moment<'_>, time: i64) {
        let Some(measured) = moment.measurement() else { return };
        let Some(fluid) = measured.mean_temperature() else { return };
        let circuit = &moment.plant().circuit;

        self.samples += 1.0;
        self.stopped += f64::from(!measured.is_flowing);
        self.air += moment.ambient();
        self.fluid += fluid;
        self.heat += measured.heat / circuit.area;
        self.wind += moment.measured(Quantity::Wind).unwrap_or(0.0);
        self.last = Sample { fluid, time };
        self.first.get_or_insert(self.last);

        for field in &circuit.fields {
            let Some(light) = moment.sunlight(field) else { continue };
            let share = field.area() / circuit.area;
            self.total += share * light.arriving.total();
            self.beam += share * light.arriving.beam;
            self.modifier += share * light.modifier;
            self.is_grazing |= light.cosine < LEAST_COSINE;
            self.is_shaded |= light.unshaded.beam < (1.0 - 1e-9) * light.arriving.beam;
        }
    }

    /// In K/s. `moment` is any of its steps.
    fn warming(&self, moment: Moment<'_>) -> f64 {
        match self.first {
            Some(first) if first.time < self.last.time => {
                (self.last.fluid - first.fluid) / (self.last.time - first.time) as f64
            }
            _ => self.warming_by_neighbours(moment),
        }
    }

    /// For an hour of one sample: the slope between the hours on either side, or from the one of
    /// them in which the pump ran throughout. With neither, it is taken to be 0.
    fn warming_by_neighbours(&self, moment: Moment<'_>) -> f64 {
        let neighbour = |steps, is_part_time: bool| {
            moment
                .measurement_after(steps)
                .filter(|measured| measured.is_flowing && !is_part_time)?
                .mean_temperature()
        };
        let [before, after] = self.part_time_neighbours;
        let rise = match (neighbour(-1, before), neighbour(1, after)) {
            (Some(before), Some(after)) => (after - before) / 2.0,
            (Some(before), None) => self.last.fluid - before,
            (None, Some(after)) => after - self.last.fluid,
            (None, None) => 0.0,
        };
        rise / moment.seconds()
    }

    /// Its powers if it counts, or else why it does not. `moment` is any of its steps.
    pub(super) fn judge(&self, formula: Formula, moment: Moment<'_>) -> Result<Powers, Fault> {
        match self.fault(formula, moment) {
            Some(fault) => Err(fault),
            None => self.powers(formula, moment).ok_or(Fault::MissingSamples),
        }
    }

    fn fault(&self, formula: Formula, moment: Moment<'_>) -> Option<Fault> {
        let is_dull = match formula {
            Formula::Global => self.total < 800.0 * self.samples,
            Formula::BeamAndDiffuse => self.beam < 600.0 * self.samples,
        };
        let rules = [
            (Fault::MissingSamples, self.samples * moment.seconds() < 0.9 * 3600.0),
            (Fault::Dull, is_dull),
            (Fault::Cold, self.air < 5.0 * self.samples),
            (Fault::Windy, self.wind > 10.0 * self.samples),
            (Fault::Grazing, self.is_grazing),
            (Fault::Shaded, self.is_shaded),
            (Fault::Stopped, self.stopped > 0.1 * self.samples),
            (Fault::Unsteady, self.warming(moment).abs() > 5.0 / 3600.0),
        ];
        rules.into_iter().find_map(|(fault, applies)| applies.then_some(fault))
    }

    /// `None` for a collector without a rating.
    fn powers(&self, formula: Formula, moment: Moment<'_>) -> Option<Powers> {
        let field = &moment.plant().circuit.fields[0];
        let Kind::Rated { rating, .. } = field.collector.kind else { return None };
        let mean = |sum: f64| sum / self.samples;

        let total = mean(self.total);
        let beam = match formula {
            Formula::Global => BEAM_SHARE * total,
            Formula::BeamAndDiffuse => mean(self.beam),
        };
        let absorbed = field.mounting.optics.absorbed(mean(self.modifier), beam, total - beam, 0.0);

        let excess = mean(self.fluid - self.air);
        let lost = rating.linear_loss * excess + rating.quadratic_loss * excess * excess;
        let stored = field.collector.heat_capacity * self.warming(moment);
        Some(Powers { measured: mean(self.heat), estimated: absorbed - lost - stored })
    }
}
