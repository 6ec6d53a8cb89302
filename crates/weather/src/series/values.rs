//! From the file's numbers to SI values that an instrument could have read.

use std::collections::BTreeMap;

use super::screening::differences;
use super::screening::ranges::{IMPOSSIBLE, OutOfRange};
use super::screening::sensors::is_screened;
use super::{missing, parts, plausibility};
use crate::clock::timeline::Timeline;
use crate::meaning::columns::{Choice, Chosen};
use crate::table::rows::RawTable;
use crate::terms::error::{Error, Findings, Result, counted, quoted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Settings;
use crate::terms::time::DAY;
use crate::terms::units::{Dimension, Unit};

/// A table has one unit for all of these. Those that best show a wrong one come first.
const AIR: [Quantity; 4] = [Ambient, AmbientMax, AmbientMin, DewPoint];

/// Every chosen column in SI, and the constants that the user gave in place of columns.
///
/// A plant's file comes with a list for what is `out_of_range`, and its counters give their
/// differences.
pub(crate) fn convert_all(
    table: &mut RawTable,
    choice: &mut Choice,
    timeline: &Timeline,
    settings: &Settings,
    mut out_of_range: Option<&mut OutOfRange>,
    findings: &mut Findings,
) -> Result<BTreeMap<Quantity, Vec<f64>>> {
    let mut raws = Vec::new();
    for (&quantity, values) in choice.values.keys().zip(table.columns.drain(..)) {
        let described = settings.columns.get(&quantity);
        let unit_is_firm =
            described.is_some_and(|column| column.unit().is_some() || column.scale() != 1.0);
        let mut raw = RawColumn { quantity, values, lines: &table.lines, unit_is_firm };
        raw.blank_codes(&settings.missing);
        raws.push(raw);
    }
    share_the_airs_unit(&raws, choice, timeline.step, findings);

    let mut columns = BTreeMap::new();
    let mut negative = 0;
    for ((&quantity, chosen), raw) in choice.values.iter_mut().zip(raws) {
        negative += raw.negative_readings(chosen.unit, timeline.step);
        if out_of_range.is_some()
            && let Some(rates) =
                differences::of_counter(quantity, &raw.values, chosen, timeline, settings, findings)
        {
            columns.insert(quantity, rates);
            continue;
        }

        // An empty column is no column, unless nothing could stand in for it.
        let is_kept = |values: &[f64]| {
            matches!(quantity, Ambient | Ghi) || values.iter().any(|value| !value.is_nan())
        };
        let list = out_of_range.as_deref_mut().filter(|_| is_screened(quantity));
        match raw.convert(chosen, timeline, list, findings) {
            Ok(values) if is_kept(&values) => _ = columns.insert(quantity, values),
            Ok(_) => {}
            Err(error) if chosen.is_optional => findings.left_out(quantity, &error),
            Err(error) => return Err(error),
        }
    }
    if negative > 0 {
        findings.note(format!("set {} of light to 0", counted(negative, "small negative reading")));
    }
    if timeline.step >= DAY {
        parts::check_diffuse_totals(&mut columns, findings);
    }

    for quantity in [Ambient, Wind, SkyCover] {
        if let Some(value) = settings.constant(quantity) {
            columns.insert(quantity, vec![value; timeline.rows.len()]);
        }
    }
    Ok(columns)
}

/// Gives the air's columns that state no unit the one that another states, or turns out to have.
fn share_the_airs_unit(
    raws: &[RawColumn<'_>],
    choice: &mut Choice,
    step: i64,
    findings: &mut Findings,
) {
    let of_air = || AIR.iter().flat_map(|air| raws.iter().find(|raw| raw.quantity == *air));
    let shown = of_air().find_map(|raw| {
        let chosen = &choice.values[&raw.quantity];
        let is_stated = raw.unit_is_firm || !chosen.unit_is_assumed;
        let slip = raw.better_unit(&raw.wrong_rows(chosen.unit, step), step);
        Some((raw.quantity, slip.or(is_stated.then_some(chosen.unit))?))
    });
    let Some((leader, unit)) = shown else { return };
    let leaders_name = quoted(&choice.values[&leader].name);

    for raw in of_air().filter(|raw| raw.quantity != leader && !raw.unit_is_firm) {
        if let Some(chosen) = choice.values.get_mut(&raw.quantity)
            && chosen.unit_is_assumed
            && chosen.unit != unit
            && !raw.is_widespread(&raw.wrong_rows(unit, step))
        {
            chosen.unit = unit;
            chosen.unit_is_assumed = false;
            findings.note(format!(
                "column {} is read in {}, as {leaders_name} is",
                quoted(&chosen.name),
                unit.label
            ));
        }
    }

    if let Some(wind) = choice.values.get(&Wind).filter(|wind| wind.unit_is_assumed)
        && unit.label == "°F"
    {
        findings.warn(format!(
            "column {} is taken to be in m/s, but beside air in °F it may well be in mph; set \
             `weather.columns.wind.unit`",
            quoted(&wind.name)
        ));
    }
}

fn tenths_of_celsius() -> Option<Unit> {
    Dimension::Temperature.usual_unit().map(Unit::tenths)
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
                && !missing::is_code(raw)
        };
        (0..self.values.len()).filter(move |&row| is_wrong(self.values[row]))
    }

    /// Blanks the user's `codes` for a missing value, and those that would pass for darkness.
    pub(crate) fn blank_codes(&mut self, codes: &[f64]) {
        for code in codes {
            let coded = self.values.iter_mut().filter(|value| *value == code);
            coded.for_each(|value| *value = f64::NAN);
        }
        if self.quantity.is_light() {
            missing::blank_codes_in_light(&mut self.values);
        }
    }

    /// Converts to SI, a value for each step. NaN marks what is missing or impossible.
    ///
    /// What is impossible goes on the list `out_of_range` if there is one, or else into a warning.
    pub(crate) fn convert(
        mut self,
        chosen: &mut Chosen,
        timeline: &Timeline,
        out_of_range: Option<&mut OutOfRange>,
        findings: &mut Findings,
    ) -> Result<Vec<f64>> {
        let is_listed = out_of_range.is_some();
        self.check_unit(chosen, timeline.step, is_listed, findings)?;
        self.put_in_si(chosen.unit, timeline.step, if is_listed { IMPOSSIBLE } else { f64::NAN });
        let mut values = timeline.gather(self.values, chosen.unit.per_step);
        if let Some(list) = out_of_range {
            list.take_from(self.quantity, &mut values);
        }

        if values.len() as i64 * timeline.step >= DAY {
            plausibility::check_mean(self.quantity, chosen, &values, findings);
        }
        Ok(values)
    }

    /// The rows that are impossible in a unit. Counting is quick, and nearly always finds none.
    fn wrong_rows(&self, unit: Unit, step: i64) -> Vec<usize> {
        let convert = unit.converter(step);
        let (lowest, highest) = self.quantity.possible().into_inner();
        let is_outside = |raw: f64| (convert(raw) < lowest) | (convert(raw) > highest);
        let outside = self.values.iter().filter(|&&raw| is_outside(raw)).count();
        self.impossible(unit, step).take(outside).collect()
    }

    /// Whether the `wrong` rows are too many for stray values, and are not one code.
    fn is_widespread(&self, wrong: &[usize]) -> bool {
        let varies = wrong.iter().any(|&row| self.values[row] != self.values[wrong[0]]);
        (varies || wrong.len() == self.values.len()) && wrong.len() * 50 > self.values.len()
    }

    /// A column that is impossible in its unit and fits a common other one is read in that,
    /// with a warning, unless the user has named the unit.
    fn check_unit(
        &self,
        chosen: &mut Chosen,
        step: i64,
        is_listed: bool,
        findings: &mut Findings,
    ) -> Result<()> {
        let name = quoted(&chosen.name);
        let key = self.quantity.key();

        let mut wrong = self.wrong_rows(chosen.unit, step);
        if let Some(better) = self.better_unit(&wrong, step) {
            let setting = if Some(better) == tenths_of_celsius() { "scale" } else { "unit" };
            findings.warn(format!(
                "column {name} is impossible in {} ({} on line {}) and looks like {better}, so it \
                 is read in {better}; set `weather.columns.{key}.{setting}` to confirm or correct \
                 that",
                chosen.unit.label,
                self.values[wrong[0]],
                self.lines[wrong[0]],
                better = better.label
            ));
            chosen.unit = better;
            chosen.unit_is_assumed = false;
            wrong = self.wrong_rows(better, step);
        }

        let Some(&first) = wrong.first() else { return Ok(()) };
        let value = self.values[first];
        let line = self.lines[first];
        // A plant's probe may be broken for weeks.
        let is_broken_probe = is_listed && 2 * wrong.len() < self.values.len();
        if self.is_widespread(&wrong) && wrong.len() > 2 && !is_broken_probe {
            let unit = chosen.unit.label;
            let more = wrong.len() - 1;
            let cause =
                format!("{value} in column {name} is impossible in {unit}, as are {more} more");
            let remedy = format!(
                "set `weather.columns.{key}.unit`, or list missing-value codes in `weather.missing`"
            );
            return Err(Error::new(cause, remedy).at(line as usize));
        }
        if !is_listed {
            findings.warn(format!(
                "column {name} has {}, taken as missing; the first is {value} on line {line}",
                counted(wrong.len(), "impossible value")
            ));
        }
        Ok(())
    }

    /// What is impossible becomes the `mark`, and what has drifted below zero becomes 0.
    fn put_in_si(&mut self, unit: Unit, step: i64, mark: f64) {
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
            let otherwise = if in_si.is_nan() { f64::NAN } else { mark };
            *value = if (in_si >= lowest) & (in_si <= highest) { floored } else { otherwise };
        }
    }

    /// The slip that would explain so many `wrong` rows, and leave no more than strays.
    fn better_unit(&self, wrong: &[usize], step: i64) -> Option<Unit> {
        if self.unit_is_firm || !self.is_widespread(wrong) {
            return None;
        }
        let dimension = self.quantity.dimension();
        let slips: &[&str] = match dimension {
            Dimension::Temperature => &["K", "F"],
            Dimension::Irradiance => &["W/m2", "kJ/m2", "J/m2"],
            Dimension::Share if self.quantity == SkyCover => &["tenths", "%"],
            Dimension::Share => &["%"],
            _ => &[],
        };
        let slips = slips.iter().filter_map(|label| Unit::parse(dimension, label));
        let mut units: Vec<Unit> = slips.collect();

        // In tenths, a mild day's air reads like that of the ice sheets in K.
        let is_whole = |value: &f64| value.is_nan() || value.fract() == 0.0;
        if AIR.contains(&self.quantity) && self.values.iter().all(is_whole) {
            let is_mild = self.values.iter().any(|value| (100.0..220.0).contains(value));
            units.retain(|unit| !(is_mild && unit.label == "K"));
            // A few tenths that are impossible as °C are more likely faults.
            units.extend((wrong.len() > 2).then(tenths_of_celsius).flatten());
        }
        let strays = self.values.len() / 500;
        units.into_iter().find(|&unit| self.impossible(unit, step).nth(strays).is_none())
    }

    /// How many readings of light are a little below zero.
    fn negative_readings(&self, unit: Unit, step: i64) -> usize {
        let convert = unit.converter(step);
        let lowest = *self.quantity.possible().start();
        let light = if self.quantity.is_light() { &self.values[..] } else { &[] };
        light.iter().filter(|&&raw| (convert(raw) >= lowest) & (convert(raw) < 0.0)).count()
    }
}
