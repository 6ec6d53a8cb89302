//! Short gaps are filled; long ones stop the run or are left out.

use std::ops::Range;

use super::daylight_gaps;
use super::runs::runs;
use crate::record::weather::Weather;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::{Gaps, Settings};
use crate::terms::time::{DAY, HOUR};

pub(super) const DEFAULT_MAX_GAP_H: f64 = 2.0;

/// Draws a straight line across each gap of up to `longest` steps, and returns how many values
/// that made. A gap at either end takes its one neighbour's value. Those that start at
/// one of the steps `left` stay.
pub(super) fn interpolate(values: &mut [f64], longest: usize, left: &[usize]) -> usize {
    let short: Vec<_> = runs(values.len(), |step| values[step].is_nan())
        .filter(|gap| gap.len() <= longest && left.binary_search(&gap.start).is_err())
        .collect();
    let mut filled = 0;
    for gap in short {
        let before = gap.start.checked_sub(1).map(|step| values[step]);
        let after = values.get(gap.end).copied();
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
        self.fill_short_gaps(hours, findings);
        let standing = if self.is_of_plant() { self.fill_standstills() } else { 0 };
        if standing > 0 {
            findings.note(format!(
                "did without {} of inlet or outlet, as the pump stood",
                counted(standing, "missing value")
            ));
        }
        self.dew_point_from_humidity(findings);
        self.leave_long_gaps(hours, settings, also_needed, findings)
    }

    /// Drops or refuses the steps that lack something needed, once gaps of up to so many `hours`
    /// have been filled.
    pub(crate) fn leave_long_gaps(
        &mut self,
        hours: f64,
        settings: &Settings,
        also_needed: &[Quantity],
        findings: &mut Findings,
    ) -> Result<()> {
        self.check_darkness(findings);

        let lacking = Lacking::of(self, also_needed);
        let count = self.starts.len();
        let gaps: Vec<_> = runs(count, |step| lacking.quantity_at(step).is_some()).collect();
        if gaps.is_empty() {
            return Ok(());
        }
        let first = self.describe_gap(&gaps[0], &lacking);
        if gaps[0].len() == count {
            return Err(Error::new(
                format!("no step has all the values needed: {first}"),
                "give a file in which that column has values",
            ));
        }

        let skipped: usize = gaps.iter().map(Range::len).sum();
        // Without a sun, blank nights cannot be told from gaps. A run then stops for its site
        // first.
        let lacks_site = self.origin.light == Light::Horizontal && self.suns.is_empty();
        if settings.gaps != Some(Gaps::Skip) && !lacks_site {
            let line = self.given.line_near(gaps[0].start);
            return Err(Error::new(first, self.remedy(&gaps, hours)).at(line));
        }

        let coverage = 100.0 * (1.0 - skipped as f64 / count as f64);
        findings.warn(format!(
            "skipped {} in {}, so coverage is {coverage:.1} % of the file; first, {first}",
            self.length(skipped),
            counted(gaps.len(), "long gap"),
        ));
        self.skip(&gaps);
        Ok(())
    }

    fn fill_short_gaps(&mut self, hours: f64, findings: &mut Findings) {
        let longest = (hours * 3600.0 / self.step as f64) as usize;
        let mut filled = Vec::new();
        let mut by_days = Vec::new();
        for (quantity, column) in &mut self.columns {
            // Where albedo and the sky are missing a model stands in, which is better than a line.
            if matches!(quantity, Albedo | Infrared | SkyCover) {
                continue;
            }
            let mut left = Vec::new();
            if quantity.is_light() && hours > DEFAULT_MAX_GAP_H {
                let count;
                (count, left) = daylight_gaps::fill(column, self.step, hours);
                by_days.extend((count > 0).then(|| format!("{count} of `{}`", quantity.key())));
            }
            let count = interpolate(column, longest, &left);
            // Humidity is only a stand-in for the dew point, and not worth a warning.
            if count > 0 && *quantity != Humidity {
                filled.push(format!("{count} of `{}`", quantity.key()));
            }
        }
        if !by_days.is_empty() {
            findings.warn(format!(
                "filled missing light from the same time of the days around, across gaps of up to {hours} h: {}",
                by_days.join(", ")
            ));
        }
        if !filled.is_empty() {
            findings.warn(format!(
                "filled missing values by a straight line across gaps of up to {hours} h: {}",
                filled.join(", ")
            ));
        }
    }

    /// Takes these steps out, and remembers their times.
    pub(super) fn skip(&mut self, gaps: &[Range<usize>]) {
        let mut keep = vec![true; self.starts.len()];
        for gap in gaps {
            keep[gap.clone()].fill(false);
            self.skipped.push(self.times_of_steps(gap));
        }
        self.skipped.sort_by_key(|gap| gap.start);
        // A gap may reach across steps that were taken out before.
        self.skipped.dedup_by(|later, earlier| {
            let overlaps = later.start < earlier.end;
            if overlaps {
                earlier.end = earlier.end.max(later.end);
            }
            overlaps
        });
        self.retain(|step| keep[step]);
    }

    /// So many steps, as days if they are whole days that were made from totals.
    fn length(&self, steps: usize) -> String {
        let seconds = steps as i64 * self.step;
        if self.origin.synthesis.is_some() && seconds % DAY == 0 {
            counted((seconds / DAY) as usize, "day")
        } else {
            counted(steps, "step")
        }
    }

    /// What to do about `gaps` of more than so many `hours`.
    fn remedy(&self, gaps: &[Range<usize>], hours: f64) -> String {
        let count = self.starts.len();
        let lacking: usize = gaps.iter().map(Range::len).sum();
        if 2 * lacking > count {
            return format!(
                "{} % of the steps lack a value; check the dates and that column, name another, or switch it off with `false` under `[weather.columns]`",
                100 * lacking / count
            );
        }

        let longest = gaps.iter().map(Range::len).max().unwrap_or(0) as i64 * self.step / HOUR;
        let enough =
            if self.origin.synthesis.is_some() { format!(" to {longest}") } else { String::new() };
        format!(
            "gaps of up to {hours} h are filled; set `weather.gaps = \"skip\"` to leave longer ones out, or raise `weather.max_gap_h`{enough}"
        )
    }

    pub(super) fn times_of_steps(&self, steps: &Range<usize>) -> Range<i64> {
        self.starts[steps.start]..self.starts[steps.end - 1] + self.step
    }

    fn describe_gap(&self, gap: &Range<usize>, lacking: &Lacking<'_>) -> String {
        let times = self.times_of_steps(gap);
        format!(
            "`{}` has a gap of {}, from {} to {}",
            lacking.quantity_at(gap.start).map_or("", Quantity::key),
            self.length(gap.len()),
            self.shown(times.start),
            self.shown(times.end)
        )
    }
}

/// The needed columns that lack a value somewhere.
struct Lacking<'a> {
    weather: &'a Weather,
    columns: Vec<(&'a Quantity, &'a Vec<f64>)>,
}

impl<'a> Lacking<'a> {
    fn of(weather: &'a Weather, also_needed: &[Quantity]) -> Self {
        let is_needed = |quantity: Quantity| {
            quantity.is_main(weather.origin.light)
                || quantity == Ambient
                || also_needed.contains(&quantity)
        };
        let needed = weather.columns.iter().filter(|(quantity, _)| is_needed(**quantity));
        let lacking = needed.filter(|(_, column)| column.iter().any(|value| value.is_nan()));
        Self { weather, columns: lacking.collect() }
    }

    /// The first that lacks a value in a step, and that no others make up for.
    fn quantity_at(&self, step: usize) -> Option<Quantity> {
        self.columns
            .iter()
            .find(|(quantity, column)| {
                column[step].is_nan() && !self.weather.is_told_by_heat(**quantity, step)
            })
            .map(|(quantity, _)| **quantity)
    }
}
