//! Short gaps are filled; long ones stop the run or are left out.

use std::ops::Range;

use super::runs::runs;
use crate::record::weather::Weather;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::{Gaps, Settings};

const DEFAULT_MAX_GAP_H: f64 = 2.0;

/// Draws a straight line across each gap of up to `longest` steps, and returns how many values
/// that made. A gap at either end takes its one neighbour's value.
fn interpolate(values: &mut [f64], longest: usize) -> usize {
    let short: Vec<_> = runs(values.len(), |step| values[step].is_nan())
        .filter(|gap| gap.len() <= longest)
        .collect();
    let mut filled = 0;
    for gap in short {
        let (before, after) =
            (gap.start.checked_sub(1).map(|step| values[step]), values.get(gap.end).copied());
        let Some((from, to)) = before.or(after).zip(after.or(before)) else { continue };
        let rise = (to - from) / (gap.len() + 1) as f64;
        filled += gap.len();
        for (count, step) in (1..).zip(gap) {
            values[step] = from + rise * f64::from(count);
        }
    }
    filled
}

impl Weather {
    /// Fills what can be filled, and drops or refuses the steps that still lack something needed.
    pub(crate) fn close_gaps(
        &mut self,
        settings: &Settings,
        also_needed: &[Quantity],
        findings: &mut Findings,
    ) -> Result<()> {
        let hours = settings.max_gap_h.unwrap_or(DEFAULT_MAX_GAP_H);
        let longest = (hours * 3600.0 / self.step as f64) as usize;
        let mut filled = Vec::new();
        // Where albedo and the sky are missing a model stands in, which is better than a line.
        for (quantity, column) in self
            .columns
            .iter_mut()
            .filter(|(quantity, _)| !matches!(quantity, Albedo | Infrared | SkyCover))
        {
            filled.extend(
                Some(interpolate(column, longest))
                    .filter(|&count| count > 0)
                    .map(|count| format!("{count} of `{}`", quantity.key())),
            );
        }
        if !filled.is_empty() {
            findings.warn(format!(
                "filled missing values by a straight line across gaps of up to {hours} h: {}",
                filled.join(", ")
            ));
        }

        self.check_darkness(findings);

        let is_needed = |quantity: &Quantity| {
            quantity.is_main(self.origin.light)
                || *quantity == Ambient
                || also_needed.contains(quantity)
        };
        let needed: Vec<_> = self
            .columns
            .iter()
            .filter(|(quantity, column)| {
                is_needed(quantity) && column.iter().any(|value| value.is_nan())
            })
            .collect();
        if needed.is_empty() {
            return Ok(());
        }
        let count = self.starts.len();
        let lacking = |step: usize| {
            needed
                .iter()
                .find(|(_, column)| column[step].is_nan())
                .map(|(quantity, _)| quantity.key())
        };
        let gaps: Vec<_> = runs(count, |step| lacking(step).is_some()).collect();
        let times =
            |gap: &Range<usize>| self.starts[gap.start]..self.starts[gap.end - 1] + self.step;
        let describe = |gap: &Range<usize>| {
            let (from, to) = (
                self.local(times(gap).start).format("%F %R"),
                self.local(times(gap).end).format("%F %R"),
            );
            format!(
                "`{}` has a gap of {}, from {from} to {to}",
                lacking(gap.start).unwrap_or_default(),
                counted(gap.len(), "step")
            )
        };
        if gaps[0].len() == count {
            return Err(Error::new(
                format!("no step has all the values needed: {}", describe(&gaps[0])),
                "give a file in which that column has values",
            ));
        }
        let skipped: usize = gaps.iter().map(Range::len).sum();
        // Without a sun, blank nights cannot be told from gaps. A run then stops for its site first.
        let lacks_site = self.origin.light == Light::Horizontal && self.suns.is_empty();
        if settings.gaps != Some(Gaps::Skip) && !lacks_site {
            let remedy = if 2 * skipped > count {
                format!(
                    "{} % of the steps lack a value; check the dates and that column, name another, or switch it off with `false` under `[weather.columns]`",
                    100 * skipped / count
                )
            } else {
                format!(
                    "gaps of up to {hours} h are filled; set `weather.gaps = \"skip\"` to leave longer ones out, or raise `weather.max_gap_h`"
                )
            };
            return Err(
                Error::new(describe(&gaps[0]), remedy).at(self.given.line_near(gaps[0].start))
            );
        }
        let coverage = 100.0 * (1.0 - skipped as f64 / count as f64);
        findings.warn(format!(
            "skipped {} in {}, so coverage is {coverage:.1} % of the file; first, {}",
            counted(skipped, "step"),
            counted(gaps.len(), "long gap"),
            describe(&gaps[0])
        ));
        let keep: Vec<bool> = (0..count).map(|step| lacking(step).is_none()).collect();
        let more: Vec<_> = gaps.iter().map(times).collect();
        self.skipped.extend(more);
        self.skipped.sort_by_key(|gap| gap.start);
        self.retain(|step| keep[step]);
        Ok(())
    }
}
