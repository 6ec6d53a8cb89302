//! The one step that the rows keep, and moving those that stray from it.

use super::moments::Moment;
use crate::table::rows::RawTable;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::time::{DAY, HOUR};

/// The length of a step, in s.
pub(super) fn step(moments: &[Moment], table: &RawTable, findings: &mut Findings) -> Result<i64> {
    let step = match table.stamps[0].range_minutes {
        Some(minutes) => i64::from(minutes.get()) * 60,
        None => usual_spacing(moments).unwrap_or_else(|| {
            findings.note("the table has one row, which is taken to last an hour");
            HOUR
        }),
    };

    if step >= DAY {
        let cause =
            format!("the rows are {} hours apart, which hides the course of a day", step / HOUR);
        return Err(Error::new(
            cause,
            "give hours, daily totals or monthly means; if the time of day is in a column of its own, name it with `weather.columns.time`",
        ));
    }
    if step > 3 * HOUR {
        findings.warn(format!(
            "a step of {} hours blurs the sun's path and the controller; hourly data is more \
             accurate",
            step / HOUR
        ));
    }
    Ok(step)
}

/// The lower median of the spacings, which gaps do not move. If they jitter, the minute near it.
fn usual_spacing(moments: &[Moment]) -> Option<i64> {
    let mut spacings: Vec<i64> = spacings(moments).collect();
    let middle = spacings.len().checked_sub(1)? / 2;
    let median = *spacings.select_nth_unstable(middle).1;

    let whole_minutes = (median + 30) / 60 * 60;
    let is_near = whole_minutes != median && (median - whole_minutes).abs() * 20 <= whole_minutes;
    let irregular = || spacings.iter().filter(|&spacing| spacing % median != 0).count();
    Some(if is_near && 10 * irregular() > spacings.len() { whole_minutes } else { median })
}

fn spacings(moments: &[Moment]) -> impl Iterator<Item = i64> {
    moments.windows(2).map(|pair| pair[1].instant - pair[0].instant)
}

/// Instants that are a whole number of steps from an origin.
#[derive(Clone, Copy)]
struct Grid {
    origin: i64,
    step: i64,
}

impl Grid {
    /// Round times, unless the logger keeps to others of its own.
    fn fitting(moments: &[Moment], step: i64) -> Self {
        let first = moments[0].instant;
        let middle = moments[moments.len() / 2].instant;
        let round = Self { origin: Self { origin: 0, step: step.min(HOUR) }.nearest(first), step };
        [first, middle]
            .into_iter()
            .map(|origin| Self { origin, step })
            .find(|own| 2 * own.strays(moments).count() < round.strays(moments).count())
            .unwrap_or(round)
    }

    fn nearest(self, instant: i64) -> i64 {
        self.origin + (instant - self.origin + self.step / 2).div_euclid(self.step) * self.step
    }

    /// Up to a tenth of a step is jitter, and passes without a word.
    fn strays(self, moments: &[Moment]) -> impl Iterator<Item = &Moment> {
        let distance = move |instant: i64| (instant - self.nearest(instant)).abs();
        moments.iter().filter(move |moment| distance(moment.instant) * 10 > self.step)
    }
}

/// Moves each moment to the nearest step, and returns the rows that then share one.
pub(super) fn snap(
    moments: &mut Vec<Moment>,
    step: i64,
    table: &RawTable,
    findings: &mut Findings,
) -> Vec<Vec<u32>> {
    if spacings(moments).all(|spacing| spacing == step || spacing % step == 0) {
        return Vec::new();
    }
    let grid = Grid::fitting(moments, step);
    let strays = grid.strays(moments).count();
    let first_stray = grid.strays(moments).next().map(|moment| moment.row);

    moments.iter_mut().for_each(|moment| moment.instant = grid.nearest(moment.instant));
    let shared: Vec<Vec<u32>> = moments
        .chunk_by(|a, b| a.instant == b.instant)
        .filter(|together| together.len() > 1)
        .map(|together| together.iter().map(|moment| moment.row).collect())
        .collect();
    moments.dedup_by_key(|moment| moment.instant);

    if let Some(row) = first_stray.or(shared.first().map(|rows| rows[1])) {
        let averaged = if shared.is_empty() {
            String::new()
        } else {
            format!(", and {} averaged from several rows", counted(shared.len(), "step"))
        };
        findings.warn(format!(
            "the stamps are irregular, first on line {}: {} moved to the nearest step of {step} s{averaged}",
            table.line(row),
            counted(strays, "row")
        ));
    }
    shared
}
