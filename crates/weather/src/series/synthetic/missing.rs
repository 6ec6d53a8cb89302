//! Days or months that are missing or impossible, and filling them before they become hours.

use std::collections::BTreeSet;
use std::ops::Range;

use super::periods::Span;
use super::totals::Totals;
use crate::series::gaps::interpolate;
use crate::series::runs::runs;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::{Gaps, Settings};

/// Twilight adds about this much to a polar day's light, in W/m².
const TWILIGHT: f64 = 5.0;
/// Under more than this above the atmosphere, about 1 kWh/m² a day, no day's light rounds to 0.
const SURELY_LIT: f64 = 40.0;
/// If more than one row in so many is too bright, the fault is not the rows'.
const FEW_IN: usize = 20;
const WEEK_H: f64 = 7.0 * 24.0;
const MONTH_H: f64 = 31.0 * 24.0;
const MOST_NAMED: usize = 5;

impl Totals<'_> {
    /// Takes light that no sky gives as missing. `lines` are those of the table's rows.
    pub(crate) fn drop_impossible_light(
        &mut self,
        lines: &[u32],
        findings: &mut Findings,
    ) -> Result<()> {
        let count = self.above.len();
        let light = |period: usize| self.mean(Ghi, period);
        let bright: Vec<_> =
            (0..count).filter(|&period| light(period) > self.above[period] + TWILIGHT).collect();
        let dark: Vec<_> = (0..count)
            .filter(|&period| light(period) == 0.0 && self.above[period] > SURELY_LIT)
            .collect();

        if let Some(&first) = bright.first() {
            let line = lines[self.periods.each[first].row as usize];
            let cause = too_bright(light(first), self.above[first]);
            // A code for a missing value is one value, however often it stands.
            let values: BTreeSet<_> =
                bright.iter().map(|&period| light(period).to_bits()).collect();
            if bright.len() == count || values.len() > (count / FEW_IN).max(1) {
                let remedy = "check the value, its unit, and the latitude and its sign";
                return Err(Error::new(cause, remedy).at(line as usize));
            }
            findings.warn(format!(
                "`ghi` is impossible, and taken as missing, on {}; on line {line}, {cause}",
                self.dated(&bright)
            ));
        }
        if !dark.is_empty() {
            findings.warn(format!(
                "`ghi` is 0 though the sun rose, and is taken as missing, on {}",
                self.dated(&dark)
            ));
        }

        self.forget(&[Ghi, Dhi], &[bright, dark].concat());
        Ok(())
    }

    /// Fills the gaps that are short enough, and returns how many hours that is.
    pub(crate) fn fill_gaps(&mut self, settings: &Settings, findings: &mut Findings) -> f64 {
        let hours = settings.max_gap_h.unwrap_or(self.usual_limit_h(settings));
        for quantity in [Ghi, Ambient, DewPoint, Wind] {
            let filled = self.fill(quantity, hours);
            if filled.is_empty() {
                continue;
            }
            let way = if quantity == Ghi {
                format!("from the clearness of the {}s around", self.periods.span.word())
            } else {
                "by a straight line".to_owned()
            };
            findings.warn(format!(
                "filled `{}` {way} in {:.1} % of the table, on {}",
                quantity.key(),
                100.0 * filled.len() as f64 / self.above.len() as f64,
                self.dated(&filled)
            ));
        }
        hours
    }

    /// Whoever asks for gaps to be skipped wants no days made up. Nor is a month made up unasked
    /// in a single year, of which it is too much.
    fn usual_limit_h(&self, settings: &Settings) -> f64 {
        match self.periods.span {
            _ if settings.gaps == Some(Gaps::Skip) => 0.0,
            Span::Day => WEEK_H,
            Span::Month if self.above.len() > 12 => MONTH_H,
            Span::Month => 0.0,
        }
    }

    /// Returns the periods that were filled.
    fn fill(&mut self, quantity: Quantity, hours: f64) -> Vec<usize> {
        let count = self.above.len();
        let is_short = |gap: &Range<usize>| {
            let days = self.periods.each[gap.clone()].iter().map(|period| f64::from(period.days));
            gap.len() < count && 24.0 * days.sum::<f64>() <= hours
        };
        let gaps = runs(count, |period| self.mean(quantity, period).is_nan());
        let short: Vec<usize> = gaps.filter(is_short).flatten().collect();

        // Light follows the seasons, and its clearness hardly does.
        let level = |period| match quantity {
            Ghi => self.clearness(period),
            _ => self.mean(quantity, period),
        };
        let mut line: Vec<f64> = (0..count).map(level).collect();
        interpolate(&mut line, count, &[]);

        if let Some(values) = self.means.get_mut(&quantity) {
            for &period in &short {
                let scale = if quantity == Ghi { self.above[period] } else { 1.0 };
                values[period] = scale * line[period];
            }
        }
        if quantity == Ghi {
            self.forget(&[Dhi], &short);
        }
        short
    }

    /// How many `periods` there are, which are in order, and the dates of the first few.
    fn dated(&self, periods: &[usize]) -> String {
        let span = self.periods.span;
        let format = if span == Span::Day { "%F" } else { "%Y-%m" };
        let date = |period: usize| self.periods.each[period].first.format(format);
        let dates = |run: &[usize]| match run {
            [first, .., last] => format!("{} to {}", date(*first), date(*last)),
            _ => date(run[0]).to_string(),
        };

        let mut stretches = periods.chunk_by(|period, next| period + 1 == *next);
        let named: Vec<_> = stretches.by_ref().take(MOST_NAMED).map(dates).collect();
        let more = match stretches.map(<[usize]>::len).sum() {
            0 => String::new(),
            rest => format!(" and {rest} more"),
        };
        format!("{}: {}{more}", counted(periods.len(), span.word()), named.join(", "))
    }
}

/// The mean light that is `given` is more than the `most` that there is, both in W/m².
fn too_bright(given: f64, most: f64) -> String {
    let [given, most] = [given, most].map(|mean| mean * 24.0 / 1000.0);
    format!(
        "{given:.2} kWh/m² a day is more than the {most:.2} that reach the top of the atmosphere then"
    )
}
