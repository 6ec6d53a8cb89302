//! From the file's numbers to SI values that an instrument could have read.

use crate::clock::timeline::Timeline;
use crate::meaning::columns::Chosen;
use crate::terms::error::{Error, Findings, Result, counted, quoted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::units::{Dimension, Unit};

/// Numbers that mean "missing", with either sign, wherever they are impossible as a value.
/// So 999 is a gap in a column of wind and a reading in a column of light.
const MISSING_CODES: [f64; 15] = [
    9.0, 9.99, 99.0, 99.9, 99.99, 999.0, 999.9, 999.99, 6999.0, 7999.0, 9900.0, 9999.0, 9999.9,
    99_999.0, 999_999.0,
];

/// One column of the file, and where its rows are.
pub(crate) struct RawColumn<'a> {
    pub(crate) quantity: Quantity,
    pub(crate) values: Vec<f64>,
    pub(crate) lines: &'a [u32],
}

impl RawColumn<'_> {
    /// The rows that are impossible in a unit, and are not missing codes.
    fn impossible(&self, unit: Unit, step: i64) -> impl Iterator<Item = usize> {
        let (convert, possible) = (unit.converter(step), self.quantity.possible());
        let is_wrong = move |raw: f64| {
            !possible.contains(&convert(raw))
                && !raw.is_nan()
                && (raw != 0.0 || self.quantity != Infrared)
                && !MISSING_CODES.contains(&raw.abs())
        };
        (0..self.values.len()).filter(move |&row| is_wrong(self.values[row]))
    }

    /// Converts to SI, a value for each step. NaN marks what is missing or impossible.
    ///
    /// A column that is impossible in its unit and fits a common other one is read in that,
    /// with a warning, unless the user has named the unit.
    pub(crate) fn convert(
        mut self,
        chosen: &mut Chosen,
        unit_is_firm: bool,
        missing: &[f64],
        timeline: &Timeline,
        findings: &mut Findings,
    ) -> Result<Vec<f64>> {
        for code in missing {
            self.values
                .iter_mut()
                .filter(|value| *value == code)
                .for_each(|value| *value = f64::NAN);
        }
        let (name, key) = (quoted(&chosen.name), self.quantity.key());
        let (convert, possible) = (chosen.unit.converter(timeline.step), self.quantity.possible());
        // Counting is quick, and nearly always finds nothing to look into.
        let outside = self
            .values
            .iter()
            .filter(|&&raw| (convert(raw) < *possible.start()) | (convert(raw) > *possible.end()))
            .count();
        let wrong: Vec<usize> = self.impossible(chosen.unit, timeline.step).take(outside).collect();
        if let Some(&first) = wrong.first() {
            let (value, line, unit) = (self.values[first], self.lines[first], chosen.unit.label);
            let varies = wrong.iter().any(|&row| self.values[row] != value)
                || wrong.len() == self.values.len();
            let is_widespread = varies && wrong.len() * 50 > self.values.len();
            match self.better_unit(timeline.step).filter(|_| is_widespread && !unit_is_firm) {
                Some(better) => {
                    findings.warn(format!("column {name} is impossible in {unit} ({value} on line {line}) and looks like {0}, so it is read in {0}; set `weather.columns.{key}.unit` to confirm or correct that", better.label));
                    chosen.unit = better;
                }
                None if is_widespread && wrong.len() > 2 => {
                    let cause = format!(
                        "{value} in column {name} is impossible in {unit}, as are {} more",
                        wrong.len() - 1
                    );
                    return Err(Error::new(cause, format!("set `weather.columns.{key}.unit`, or list missing-value codes in `weather.missing`")).at(line as usize));
                }
                None => findings.warn(format!(
                    "column {name} has {}, taken as missing; the first is {value} on line {line}",
                    counted(wrong.len(), "impossible value")
                )),
            }
        }
        let (convert, (lowest, highest)) =
            (chosen.unit.converter(timeline.step), possible.into_inner());
        let has_sign = matches!(
            self.quantity.dimension(),
            Dimension::Temperature | Dimension::Angle | Dimension::Power
        );
        let floor = if has_sign { f64::MIN } else { 0.0 };
        // Files that have no albedo often write 0.
        let lowest = if self.quantity == Albedo { f64::MIN_POSITIVE } else { lowest };
        for value in &mut self.values {
            let in_si = convert(*value);
            let floored = if in_si > floor { in_si } else { floor };
            *value = if (in_si >= lowest) & (in_si <= highest) { floored } else { f64::NAN };
        }
        Ok(timeline.gather(self.values, chosen.unit.per_step))
    }

    /// The slip that would make every value possible.
    fn better_unit(&self, step: i64) -> Option<Unit> {
        let dimension = self.quantity.dimension();
        let slips: &[&str] = match dimension {
            Dimension::Temperature => &["K", "F"],
            Dimension::Irradiance => &["W/m2", "kJ/m2", "J/m2"],
            Dimension::Share if self.quantity == SkyCover => &["tenths", "%"],
            Dimension::Share => &["%"],
            _ => &[],
        };
        slips
            .iter()
            .filter_map(|label| Unit::parse(dimension, label))
            .find(|&unit| self.impossible(unit, step).next().is_none())
    }

    /// How many readings of light are a little below zero.
    pub(crate) fn negative_readings(&self, unit: Unit, step: i64) -> usize {
        let (convert, lowest) = (unit.converter(step), *self.quantity.possible().start());
        let light = if self.quantity.is_light() { &self.values[..] } else { &[] };
        light.iter().filter(|&&raw| (convert(raw) >= lowest) & (convert(raw) < 0.0)).count()
    }
}
