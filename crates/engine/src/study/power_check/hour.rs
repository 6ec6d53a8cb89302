//! One clock hour of a plant's measurements, and whether it counts.

use hottel_weather::Quantity;

use super::Formula;
use crate::plant::collector::Kind;
use crate::plant::installation::Moment;

/// Formula 1 takes this share of the light as beam.
const BEAM_SHARE: f64 = 0.85;
/// Cosine of 80°.
const LEAST_COSINE: f64 = 0.173_648;

/// Why an hour does not count. It is booked under the first that applies.
pub(super) const REASONS: [&str; 7] = [
    "over a tenth of its samples are missing",
    "too little light",
    "the air is below 5 °C",
    "the wind is above 10 m/s",
    "the sun is over 80° from the normal",
    "a row is shaded",
    "the fluid's mean moves by over 5 K",
];

/// Sums over its samples. Light, modifier and heat are means over the array's area.
#[derive(Debug, Default)]
pub(super) struct Hour {
    samples: f64,
    total: f64,
    beam: f64,
    modifier: f64,
    air: f64,
    fluid: f64,
    heat: f64,
    wind: f64,
    is_grazing: bool,
    is_shaded: bool,
    /// The fluid's mean temperature in the first and the last sample, with their times.
    first: Option<(f64, i64)>,
    last: (f64, i64),
}

impl Hour {
    pub(super) fn add(&mut self, moment: Moment<'_>, time: i64) {
        let Some((measured, outlet)) =
            moment.measurement().and_then(|measured| Some((measured, measured.outlet?)))
        else {
            return;
        };
        let (circuit, fluid) = (&moment.plant().circuit, (measured.inlet + outlet) / 2.0);
        self.samples += 1.0;
        self.air += moment.ambient();
        self.fluid += fluid;
        self.heat += measured.heat / circuit.area;
        self.wind += moment.measured(Quantity::Wind).unwrap_or(0.0);
        self.last = (fluid, time);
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

    /// In K/s. With one sample in the hour, it is not known.
    fn warming(&self) -> f64 {
        let first = self.first.filter(|first| first.1 < self.last.1);
        first.map_or(0.0, |first| (self.last.0 - first.0) / (self.last.1 - first.1) as f64)
    }

    /// The place in [`REASONS`] of what keeps it from counting. `moment` is any of its steps.
    pub(super) fn fault(&self, formula: Formula, moment: Moment<'_>) -> Option<usize> {
        let is_dull = match formula {
            Formula::Global => self.total < 800.0 * self.samples,
            Formula::BeamAndDiffuse => self.beam < 600.0 * self.samples,
        };
        let faults = [
            self.samples * moment.seconds() < 0.9 * 3600.0,
            is_dull,
            self.air < 5.0 * self.samples,
            self.wind > 10.0 * self.samples,
            self.is_grazing,
            self.is_shaded,
            self.warming().abs() > 5.0 / 3600.0,
        ];
        faults.iter().position(|&is_at_fault| is_at_fault)
    }

    /// The measured power, and that which the datasheet gives for the hour's means, in W/m².
    pub(super) fn powers(&self, formula: Formula, moment: Moment<'_>) -> Option<(f64, f64)> {
        let field = &moment.plant().circuit.fields[0];
        let Kind::Rated { rating, .. } = field.collector.kind else { return None };
        let [total, beam, modifier, excess, heat] =
            [self.total, self.beam, self.modifier, self.fluid - self.air, self.heat]
                .map(|sum| sum / self.samples);
        let beam = if formula == Formula::Global { BEAM_SHARE * total } else { beam };
        let optics = &field.mounting.optics;
        let absorbed = optics.absorbed(modifier, beam, total - beam, 0.0);
        let lost = rating.linear_loss * excess + rating.quadratic_loss * excess * excess;
        Some((heat, absorbed - lost - field.collector.heat_capacity * self.warming()))
    }
}
