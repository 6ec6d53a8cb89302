//! The rows that have numbers and are not read, so that none is dropped without a word.

use std::ops::RangeInclusive;

use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::time::naive;

/// So many runs of lines are listed in a message.
const MOST_LISTED: usize = 5;
/// A table may have this many rows of sums and means under it, however short it is.
const MOST_SUMS: usize = 12;

/// Why rows are not read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    /// They have a label in place of a stamp, and stand where sums do.
    Sums,
    /// They should have had a stamp.
    NoStamp,
    /// They stand under names of their own.
    OtherTable,
}

/// Rows with no row between them that was read.
#[derive(Debug)]
pub(super) struct Run {
    pub(super) reason: Reason,
    pub(super) lines: RangeInclusive<usize>,
    pub(super) rows: usize,
    /// What is wrong with the first.
    pub(super) error: Error,
}

/// In the order of the file.
#[derive(Debug, Default)]
pub(crate) struct Unread(pub(super) Vec<Run>);

impl Unread {
    /// Stops if they outnumber the rows that were `read`. Other tables do not count if this one
    /// `is_stated` by the user.
    pub(super) fn check_few(&self, read: usize, is_stated: bool) -> Result<()> {
        let counts = |run: &&Run| match run.reason {
            Reason::Sums => run.rows > MOST_SUMS,
            Reason::NoStamp => true,
            Reason::OtherTable => !is_stated,
        };
        let runs: Vec<_> = self.0.iter().filter(counts).collect();
        let rows: usize = runs.iter().map(|run| run.rows).sum();
        if rows <= read {
            return Ok(());
        }

        let first = &runs[0].error;
        let cause = format!(
            "{}, and only {read} of {} rows could be read; left are {}",
            first.cause,
            read + rows,
            listed_lines(runs.iter().map(|run| run.lines.clone()))
        );
        Err(Error { cause, ..first.clone() })
    }

    /// A clause for a later error, which may be about the gap that these rows leave.
    pub(crate) fn remark(&self) -> String {
        let runs = || self.0.iter().filter(|run| run.reason == Reason::NoStamp);
        let Some(first) = runs().next() else { return String::new() };
        let lines = listed_lines(runs().map(|run| run.lines.clone()));
        format!(" ({lines} could not be read, as {})", first.error.cause)
    }

    /// Says which lines were not used, and where in time they lie. `readings` are the clock's at
    /// the `lines` that were read.
    pub(crate) fn tell(&self, lines: &[u32], readings: Option<&[i64]>, findings: &mut Findings) {
        for reason in [Reason::Sums, Reason::NoStamp, Reason::OtherTable] {
            let runs: Vec<_> = self.0.iter().filter(|run| run.reason == reason).collect();
            let Some(first) = runs.first() else { continue };
            let rows = counted(runs.iter().map(|run| run.rows).sum(), "row");

            if reason == Reason::Sums {
                let lines = listed_lines(runs.iter().map(|run| run.lines.clone()));
                findings.note(format!("left out {rows} with a label in place of a stamp: {lines}"));
                continue;
            }
            let places = runs.iter().map(|run| {
                let when = readings.map(|readings| when(run, lines, readings)).unwrap_or_default();
                format!("{}{when}", listed_lines([run.lines.clone()]))
            });
            let Error { cause, remedy, .. } = &first.error;
            findings.warn(format!("left out {rows}, as {cause}: {}; {remedy}", listed(places)));
        }
    }
}

impl Run {
    /// The readings of the rows next above and below it.
    fn neighbours(&self, lines: &[u32], readings: &[i64]) -> [Option<i64>; 2] {
        // The rows are in the order of the file, or turned round.
        let is_turned = lines.first() > lines.last();
        let next =
            lines.partition_point(|&line| (line as usize > *self.lines.start()) == is_turned);
        let before = next.checked_sub(1).map(|row| readings[row]);
        let after = readings.get(next).copied();
        if is_turned { [after, before] } else { [before, after] }
    }
}

/// The stamps on either side of a run.
fn when(run: &Run, lines: &[u32], readings: &[i64]) -> String {
    let shown = |reading: i64| naive(reading).to_string().replace(" 00:00:00", "");
    match run.neighbours(lines, readings) {
        [Some(one), Some(other)] => {
            format!(" (between {} and {})", shown(one.min(other)), shown(one.max(other)))
        }
        [Some(last), None] => format!(" (all that follows the row of {})", shown(last)),
        [None, Some(first)] => format!(" (all that precedes the row of {})", shown(first)),
        [None, None] => String::new(),
    }
}

/// "line 3", or "lines 3, 7 to 9 and 12". Ranges that touch are joined.
pub(crate) fn listed_lines(ranges: impl IntoIterator<Item = RangeInclusive<usize>>) -> String {
    let mut ranges: Vec<_> = ranges.into_iter().collect();
    ranges.sort_by_key(|range| *range.start());
    ranges.dedup_by(|next, kept| {
        let touches = *next.start() <= kept.end() + 1;
        if touches {
            *kept = *kept.start()..=*next.end().max(kept.end());
        }
        touches
    });

    let is_one_line = |range: &RangeInclusive<usize>| range.start() == range.end();
    let shown = |range: &RangeInclusive<usize>| {
        if is_one_line(range) {
            range.start().to_string()
        } else {
            format!("{} to {}", range.start(), range.end())
        }
    };
    let noun = if matches!(&ranges[..], [only] if is_one_line(only)) { "line" } else { "lines" };
    format!("{noun} {}", listed(ranges.iter().map(shown)))
}

/// The first few `items`, and how many more there are.
fn listed(mut items: impl ExactSizeIterator<Item = String>) -> String {
    let mut shown: Vec<_> = items.by_ref().take(MOST_LISTED).collect();
    if items.len() > 0 {
        shown.push(format!("{} more", items.len()));
    }
    match shown.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => shown.concat(),
    }
}
