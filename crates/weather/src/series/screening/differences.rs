//! A heat or volume meter that counts up, as the amount of each step.
//!
//! Unlike a load's, a heat meter's counter may also run back a little, while the loop loses heat.

use super::pump::quantile;
use crate::clock::timeline::Timeline;
use crate::meaning::columns::Chosen;
use crate::series::counter::{self, Count};
use crate::series::gaps::DEFAULT_MAX_GAP_H;
use crate::terms::error::{Findings, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Settings, Stamps};
use crate::terms::time::{DAY, HOUR};

/// A change below this share of a brisk rise is a meter's noise at rest.
const NOISE: f64 = 0.05;
const RISES_PER_RESET: usize = 3;
/// A counter runs back by less than this share of what it gains. Amounts fall as far as they rise.
const MOST_RUN_BACK: f64 = 0.2;
/// What was counted during a longer gap, in s, cannot be placed in time. A shorter one would else
/// be filled by a line, which knows nothing of the count.
pub(super) const LONGEST_SPREAD: i64 = DEFAULT_MAX_GAP_H as i64 * HOUR;

/// Whether a column is a meter's, in the unit of an amount.
pub(crate) fn may_count(quantity: Quantity, chosen: &Chosen) -> bool {
    matches!(quantity, Quantity::Flow | Quantity::Power) && chosen.unit.per_step
}

/// The flow or the power of each step in SI, if the numbers in a column's `rows` are a counter's.
pub(crate) fn of_counter(
    quantity: Quantity,
    rows: &[f64],
    chosen: &Chosen,
    timeline: &Timeline,
    settings: &Settings,
    findings: &mut Findings,
) -> Option<Vec<f64>> {
    if !may_count(quantity, chosen) {
        return None;
    }
    let readings = Readings::new(&timeline.gather(rows.to_vec(), false), timeline.step);
    if !settings.counter.unwrap_or_else(|| readings.count_up()) {
        return None;
    }

    if settings.counter.is_none() {
        findings.note(format!(
            "column {} counts up, so the differences from stamp to stamp are used; if each row is \
             an amount of its own, set `weather.counter = false`",
            quoted(&chosen.name)
        ));
    }
    let convert = chosen.unit.converter(timeline.step);
    let in_si = |amount: f64| {
        if quantity == Quantity::Flow && amount < 0.0 { 0.0 } else { convert(amount) }
    };
    Some(readings.differences(timeline.stamps).into_iter().map(in_si).collect())
}

/// A column of amounts, with one value or NaN for each step.
struct Readings {
    /// The steps that have a value, and those values.
    steps: Vec<usize>,
    numbers: Vec<f64>,
    /// How many steps there are in all, and the length of one in s.
    count: usize,
    step: i64,
    /// The rise that one in ten exceeds.
    brisk_rise: f64,
}

impl Readings {
    fn new(values: &[f64], step: i64) -> Self {
        let steps: Vec<usize> = (0..values.len()).filter(|&step| !values[step].is_nan()).collect();
        let numbers: Vec<f64> = steps.iter().map(|&step| values[step]).collect();
        let changes = numbers.windows(2).map(|pair| pair[1] - pair[0]);
        let mut rises: Vec<f64> = changes.filter(|change| *change > 0.0).collect();
        let brisk_rise = if rises.is_empty() { 0.0 } else { quantile(&mut rises, 0.9) };
        Self { steps, numbers, count: values.len(), step, brisk_rise }
    }

    /// Whether they rise, and hardly fall but to start anew. So do the amounts of a morning, and
    /// it takes a day to tell.
    fn count_up(&self) -> bool {
        let noise = NOISE * self.brisk_rise;
        let change_at =
            |at: usize| self.numbers.get(at + 1).map_or(0.0, |next| next - self.numbers[at]);

        let mut rises = 0;
        let mut resets = 0;
        let mut gained = 0.0;
        let mut run_back = 0.0;
        for (at, number) in self.numbers.iter().enumerate() {
            let change = change_at(at);
            // No one change may decide, be it a stray reading or the start of a pump.
            let size = change.abs().min(self.brisk_rise);
            if change > noise {
                rises += 1;
                gained += size;
            } else if change < -noise.max(number / 2.0) && change_at(at + 1) >= -noise {
                resets += 1;
            } else if change < -noise {
                run_back += size;
            }
        }
        self.count as i64 * self.step >= DAY
            && rises >= RISES_PER_RESET * (resets + 1)
            && run_back < MOST_RUN_BACK * gained
    }

    /// What was counted in each step, or NaN. A counter is read at its row's stamp.
    fn differences(&self, stamps: Stamps) -> Vec<f64> {
        let to_next_step = usize::from(stamps == Stamps::End);
        let mut amounts = vec![f64::NAN; self.count];
        for count in self.counts() {
            let steps = self.steps[count.from] + to_next_step..self.steps[count.to] + to_next_step;
            let amount = self.amount(count);
            if steps.len() == 1 || steps.len() as i64 * self.step <= LONGEST_SPREAD || amount == 0.0
            {
                amounts[steps.clone()].fill(amount / steps.len() as f64);
            }
        }

        // The step at one end has only one reading.
        match &mut amounts[..] {
            [first, second, ..] if stamps == Stamps::End => *first = *second,
            [.., last_but_one, last] => *last = *last_but_one,
            _ => {}
        }
        amounts
    }

    /// A load's counter would take a small fall for a stray reading, and pass over it.
    fn counts(&self) -> Vec<Count> {
        let to_the_next = |from: usize| {
            let amount = self.numbers[from + 1] - self.numbers[from];
            Count { from, to: from + 1, amount, is_reset: amount < 0.0 }
        };
        let mut counts = Vec::new();
        for count in counter::counts(&self.numbers) {
            if to_the_next(count.from).amount.abs() <= self.brisk_rise {
                counts.extend((count.from..count.to).map(to_the_next));
            } else {
                counts.push(count);
            }
        }
        counts
    }

    fn amount(&self, count: Count) -> f64 {
        let old = self.numbers[count.from];
        let new = self.numbers[count.to];
        let is_small_fall = old - new <= self.brisk_rise;
        if !count.is_reset {
            count.amount
        } else if new.abs() <= self.brisk_rise && (!is_small_fall || new.abs() < old / 2.0) {
            new
        } else if is_small_fall {
            new - old
        } else {
            count.amount
        }
    }
}
