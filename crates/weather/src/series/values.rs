//! From the file's numbers to SI values that an instrument could have read.

use std::collections::BTreeMap;

use crate::clock::timeline::Timeline;
use crate::meaning::columns::{Choice, Chosen};
use crate::table::rows::RawTable;
use crate::terms::error::{Error, Findings, Result, counted, quoted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Settings;
use crate::terms::units::{Dimension, Unit};

/// Numbers that mean "missing", with either sign, wherever they are impossible as a value.
/// So 999 is a gap in a column of wind and a reading in a column of light.
const MISSING_CODES: [f64; 15] = [
    9.0, 9.99, 99.0, 99.9, 99.99, 999.0, 999.9, 999.99, 6999.0, 7999.0, 9900.0, 9999.0, 9999.9,
    99_999.0, 999_999.0,
];

/// Every chosen column in SI, and the constants that the user gave in place of columns.
pub(crate) fn convert_all(
    table: &mut RawTable,
    choice: &mut Choice,
    timeline: &Timeline,
    settings: &Settings,
    findings: &mut Findings,
) -> Result<BTreeMap<Quantity, Vec<f64>>> {
    let mut columns = BTreeMap::new();
    let mut negative = 0;
    for ((&quantity, chosen), values) in choice.values.iter_mut().zip(table.columns.drain(..)) {
        let described = settings.columns.get(&quantity);
        let unit_is_firm =
            described.is_some_and(|column| column.unit().is_some() || column.scale() != 1.0);
        let raw = RawColumn { quantity, values, lines: &table.lines, unit_is_firm };
        negative += raw.negative_readings(chosen.unit, timeline.step);

        // An empty column is no column, unless nothing could stand in for it.
        let is_kept = |values: &[f64]| {
            matches!(quantity, Ambient | Ghi) || values.iter().any(|value| !value.is_nan())
        };
        match raw.convert(chosen, &settings.missing, timeline, findings) {
            Ok(values) if is_kept(&values) => _ = columns.insert(quantity, values),
            Ok(_) => {}
            Err(error) if chosen.is_optional => findings.left_out(quantity, &error),
            Err(error) => return Err(error),
        }
    }
    if negative > 0 {
        findings.note(format!("set {} of light to 0", counted(negative, "small negative reading")));
    }

    for quantity in [Ambient, Wind, SkyCover] {
        if let Some(value) = settings.constant(quantity) {
            columns.insert(quantity, vec![value; timeline.rows.len()]);
        }
    }
    Ok(columns)
}

/// One column of the file, and where its rows are.
pub(crate) struct RawColumn<'a> {
    pub(crate) quantity: Quantity,
    pub(crate) values: Vec<f64>,
    pub(crate) lines: &'a [u32],
    /// The user has named the unit, so no other is tried.
    pub(crate) unit_is_firm: bool,
}

impl RawColumn<'_> {
    /// The rows that are impossible in a unit, and are not missing codes.
    fn impossible(&self, unit: Unit, step: i64) -> impl Iterator<Item = usize> {
        let convert = unit.converter(step);
        let possible = self.quantity.possible();
        let is_wrong = move |raw: f64| {
            !possible.contains(&convert(raw))
                && !raw.is_nan()
                && (raw != 0.0 || self.quantity != Infrared)
                && !MISSING_CODES.contains(&raw.abs())
        };
        (0..self.values.len()).filter(move |&row| is_wrong(self.values[row]))
    }

    /// Converts to SI, a value for each step. NaN marks what is missing or impossible.
    pub(crate) fn convert(
        mut self,
        chosen: &mut Chosen,
        missing: &[f64],
        timeline: &Timeline,
        findings: &mut Findings,
    ) -> Result<Vec<f64>> {
        for code in missing {
            let coded = self.values.iter_mut().filter(|value| *value == code);
            coded.for_each(|value| *value = f64::NAN);
        }
        self.check_unit(chosen, timeline.step, findings)?;
        self.put_in_si(chosen.unit, timeline.step);
        Ok(timeline.gather(self.values, chosen.unit.per_step))
    }

    /// A column that is impossible in its unit and fits a common other one is read in that,
    /// with a warning, unless the user has named the unit.
    fn check_unit(&self, chosen: &mut Chosen, step: i64, findings: &mut Findings) -> Result<()> {
        let convert = chosen.unit.converter(step);
        let (lowest, highest) = self.quantity.possible().into_inner();
        // Counting is quick, and nearly always finds nothing to look into.
        let is_outside = |raw: f64| (convert(raw) < lowest) | (convert(raw) > highest);
        let outside = self.values.iter().filter(|&&raw| is_outside(raw)).count();
        let wrong: Vec<usize> = self.impossible(chosen.unit, step).take(outside).collect();
        let Some(&first) = wrong.first() else { return Ok(()) };

        let value = self.values[first];
        let varies =
            wrong.iter().any(|&row| self.values[row] != value) || wrong.len() == self.values.len();
        let is_widespread = varies && wrong.len() * 50 > self.values.len();

        let line = self.lines[first];
        let name = quoted(&chosen.name);
        let unit = chosen.unit.label;
        let key = self.quantity.key();
        if is_widespread
            && !self.unit_is_firm
            && let Some(better) = self.better_unit(step)
        {
            findings.warn(format!(
                "column {name} is impossible in {unit} ({value} on line {line}) and looks \
                 like {0}, so it is read in {0}; set `weather.columns.{key}.unit` to confirm \
                 or correct that",
                better.label
            ));
            chosen.unit = better;
        } else if is_widespread && wrong.len() > 2 {
            let more = wrong.len() - 1;
            let cause =
                format!("{value} in column {name} is impossible in {unit}, as are {more} more");
            let remedy = format!(
                "set `weather.columns.{key}.unit`, or list missing-value codes in `weather.missing`"
            );
            return Err(Error::new(cause, remedy).at(line as usize));
        } else {
            findings.warn(format!(
                "column {name} has {}, taken as missing; the first is {value} on line {line}",
                counted(wrong.len(), "impossible value")
            ));
        }
        Ok(())
    }

    /// What is impossible becomes NaN, and what has drifted below zero becomes 0.
    fn put_in_si(&mut self, unit: Unit, step: i64) {
        let convert = unit.converter(step);
        let (lowest, highest) = self.quantity.possible().into_inner();
        // Files that have no albedo often write 0.
        let lowest = if self.quantity == Albedo { f64::MIN_POSITIVE } else { lowest };
        let has_sign = matches!(
            self.quantity.dimension(),
            Dimension::Temperature | Dimension::Angle | Dimension::Power
        );
        let floor = if has_sign { f64::MIN } else { 0.0 };

        for value in &mut self.values {
            let in_si = convert(*value);
            let floored = if in_si > floor { in_si } else { floor };
            *value = if (in_si >= lowest) & (in_si <= highest) { floored } else { f64::NAN };
        }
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
    fn negative_readings(&self, unit: Unit, step: i64) -> usize {
        let convert = unit.converter(step);
        let lowest = *self.quantity.possible().start();
        let light = if self.quantity.is_light() { &self.values[..] } else { &[] };
        light.iter().filter(|&&raw| (convert(raw) >= lowest) & (convert(raw) < 0.0)).count()
    }
}
