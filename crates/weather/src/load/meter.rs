//! A load whose column is a meter's counter.

use super::Measure;
use super::profile::{Profile, Row, usual};
use crate::clock::instants::Entry;
use crate::meaning::words::Words;
use crate::series::counter::{self, Count};
use crate::terms::error::{Error, Findings, Result, counted, quoted};
use crate::terms::time::{DAY, HOUR};
use crate::terms::units::Unit;

/// Rows of one of these lengths in all are whole: a day, a week or a year.
const WHOLE_DAYS: [i64; 4] = [1, 7, 365, 366];
/// Two years of months.
const FEW_ROWS: usize = 24;
const OF_A_COUNTER: &str = "\
    reading readings counter meter index cumulative cumul zahler zahlerstand zaehlerstand stand \
    meterstand releve compteur lectura contador lettura contatore leitura";
const SAY_OTHERWISE: &str = "if each row is an amount of its own, set `weather.counter = false`";

/// A load's column.
#[derive(Debug)]
pub(crate) struct Meter {
    pub(crate) name: String,
    pub(crate) measure: Measure,
    pub(crate) unit: Unit,
    /// What the user says.
    pub(crate) is_counter: Option<bool>,
}

impl Meter {
    /// Whether its `values` are a counter's. `readings` are the clock's, if the rows have stamps.
    pub(crate) fn counts_up(
        &self,
        values: &[f64],
        readings: &[i64],
        findings: &mut Findings,
    ) -> Result<bool> {
        let known: Vec<usize> = (0..values.len()).filter(|&row| !values[row].is_nan()).collect();
        let numbers: Vec<f64> = known.iter().map(|&row| values[row]).collect();
        let is_at_midnight =
            |at: usize| match (readings.get(known[at]), readings.get(known[at + 1])) {
                (Some(before), Some(after)) => {
                    (before - HOUR).div_euclid(DAY) < after.div_euclid(DAY)
                }
                _ => false,
            };
        let is_counter = match self.is_counter {
            Some(is_counter) => is_counter,
            None => self.judge(&numbers, counter::is_counter(&numbers, is_at_midnight), findings),
        };
        if !is_counter || self.unit.per_step {
            return Ok(is_counter);
        }

        let doubt = format!("column {} is in {}, a rate", quoted(&self.name), self.unit.label);
        let remedy = "give its unit, such as kWh or L, in `weather.columns.draw.unit`";
        if self.is_counter.is_some() {
            return Err(Error::new(format!("{doubt}, and so is no counter"), remedy));
        }
        findings.warn(format!(
            "{doubt}, but rises as a meter's counter does; if it is one, {remedy}; if not, set \
             `weather.counter = false`"
        ));
        Ok(false)
    }

    /// A few `numbers` say little by their look, so there the column's name decides.
    fn judge(&self, numbers: &[f64], look_so: bool, findings: &mut Findings) -> bool {
        if numbers.len() > FEW_ROWS || !self.unit.per_step {
            return look_so;
        }
        let only_rise = numbers.is_sorted() && numbers.first() < numbers.last();
        if Words::of(&self.name).has(OF_A_COUNTER) {
            return look_so || only_rise;
        }

        if only_rise != look_so {
            findings.warn(format!(
                "column {} is read as an amount for each row, though it rises as a meter's counter \
                 does; set `weather.counter` to true if it is one, or else to false",
                quoted(&self.name)
            ));
        }
        look_so && only_rise
    }

    /// One large number in every row may be a counter that stands still, read as amounts.
    pub(crate) fn check_standstill(
        &self,
        profile: &Profile,
        findings: &mut Findings,
    ) -> Result<()> {
        // In kg/s or W: more than a block of flats needs, and more than a town does.
        let (large, absurd) = if self.measure == Measure::Heat { (1e5, 1e8) } else { (0.5, 500.0) };
        let mut known = profile.rows.iter().filter(|row| !row.rate.is_nan());
        let Some(first) = known.next() else { return Ok(()) };
        let is_same = |row: &Row| (row.amount() / first.amount() - 1.0).abs() < 1e-12;
        if self.is_counter.is_some() || !self.unit.per_step || !known.all(is_same) {
            return Ok(());
        }

        if first.rate > absurd {
            return Err(self.stands_still(first.amount()));
        }
        if first.rate > large {
            findings.warn(format!(
                "column {} has {} in every row, as a meter's counter that stands still would; \
                 {SAY_OTHERWISE}",
                quoted(&self.name),
                self.measure.shown(first.amount())
            ));
        }
        Ok(())
    }

    fn stands_still(&self, amount: f64) -> Error {
        let name = quoted(&self.name);
        let reading = self.measure.shown(amount);
        Error::new(
            format!("column {name} is a meter's counter, and stands still at {reading}"),
            format!("give readings from a time in which the meter ran; {SAY_OTHERWISE}"),
        )
    }

    /// A row from each reading to the next.
    pub(crate) fn rows(&self, entries: &[Entry], findings: &mut Findings) -> Result<Vec<Row>> {
        let known: Vec<&Entry> = entries.iter().filter(|entry| !entry.value.is_nan()).collect();
        let readings: Vec<f64> = known.iter().map(|entry| entry.value).collect();
        let row = |count: &Count| {
            Row::new(known[count.from].instant..known[count.to].instant, count.amount, self.unit)
        };
        let mut rows: Vec<Row> = self.counts(&readings, findings)?.iter().map(row).collect();

        // A year's log has no reading at its very end.
        let step = usual(rows.iter().map(Row::length)).unwrap_or(0);
        let start = rows[0].start;
        let end = rows[rows.len() - 1].end;
        let is_whole = |length: i64| WHOLE_DAYS.iter().any(|days| days * DAY == length);
        if !is_whole(end - start) && is_whole(end + step - start) {
            rows.push(Row::missing(end..end + step));
        }
        Ok(rows)
    }

    /// Each row's own amount, from a running sum that takes in that row.
    pub(crate) fn amounts(&self, sums: &[f64], findings: &mut Findings) -> Result<Vec<f64>> {
        let rises = sums.windows(2).map(|pair| pair[1] - pair[0]);
        let is_from_zero = sums.first() <= Some(&(2.0 * rises.fold(0.0, f64::max)));
        let before = if is_from_zero { 0.0 } else { f64::NAN };
        let sums: Vec<f64> = [before].iter().chain(sums).copied().collect();

        let known: Vec<usize> = (0..sums.len()).filter(|&row| !sums[row].is_nan()).collect();
        let readings: Vec<f64> = known.iter().map(|&row| sums[row]).collect();
        let mut amounts = vec![f64::NAN; sums.len() - 1];
        for count in self.counts(&readings, findings)? {
            let rows = &mut amounts[known[count.from]..known[count.to]];
            rows.fill(count.amount / rows.len() as f64);
        }
        Ok(amounts)
    }

    /// At least one count, and a word on how they came about.
    fn counts(&self, readings: &[f64], findings: &mut Findings) -> Result<Vec<Count>> {
        let in_si = self.unit.converter(1);
        let counts = counter::counts(readings);
        let total: f64 = counts.iter().map(|count| count.amount.max(0.0)).sum();
        if total == 0.0 {
            return Err(self.stands_still(in_si(readings.first().copied().unwrap_or(0.0))));
        }

        let name = quoted(&self.name);
        let total = self.measure.shown(in_si(total));
        let read = format!("column {name} is read as a meter's counter, which counts {total}");
        let resets = counts.iter().filter(|count| count.is_reset).count();
        let through = if resets > 0 {
            format!(" through {}", counted(resets, "reset"))
        } else {
            String::new()
        };
        match self.is_counter {
            Some(_) => findings.note(format!("{read}{through}")),
            None if resets == 0 => findings.note(format!("{read}; {SAY_OTHERWISE}")),
            None => findings.warn(format!("{read}{through}; {SAY_OTHERWISE}, or else to true")),
        }

        let strays = readings.len() - 1 - counts.len();
        if let Some(first) = counts.iter().find(|count| count.to > count.from + 1) {
            findings.warn(format!(
                "left out {} that the counter did not go on from; the first is {}",
                counted(strays, "reading"),
                readings[first.from + 1]
            ));
        }
        Ok(counts)
    }
}
