//! How much of a load's rows the weather has had a use for.

use super::Measure;
use super::profile::{Profile, Row};
use crate::record::weather::Weather;
use crate::terms::error::Findings;
use crate::terms::time::DAY;

/// The seconds of each row that some step has taken.
pub(super) struct Usage<'a> {
    profile: &'a Profile,
    seconds: Vec<i64>,
}

impl<'a> Usage<'a> {
    pub(super) fn new(profile: &'a Profile) -> Self {
        Self { profile, seconds: vec![0; profile.rows.len()] }
    }

    pub(super) fn take(&mut self, row: usize, seconds: i64) {
        self.seconds[row] += seconds;
    }

    /// Says which rows are used, if more than a few days are not.
    ///
    /// They give the weather's steps an amount that is `laid`, in kg or J.
    /// If they were `moved` from another year, a different year of them would have done as well.
    pub(super) fn report(
        &self,
        laid: f64,
        is_moved: bool,
        measure: Measure,
        weather: &Weather,
        findings: &mut Findings,
    ) {
        let profile = self.profile;
        let used = || {
            let rows = profile.rows.iter().zip(&self.seconds).filter(|(_, seconds)| **seconds > 0);
            rows.map(|(row, &seconds)| Row { end: row.end.min(row.start + seconds), ..*row })
        };
        let unused_seconds = profile.length() - used().map(|row| row.length()).sum::<i64>();
        let (Some(first), Some(last)) = (used().next(), used().next_back()) else { return };
        if unused_seconds <= 3 * DAY {
            return;
        }

        let held = format!(
            "its rows run from {} to {} and hold {}",
            weather.shown(profile.start()),
            weather.shown(profile.end()),
            measure.shown(profile.rows.iter().map(Row::amount).sum()),
        );
        let laid = measure.shown(laid);
        if is_moved && profile.length() > 366 * DAY {
            findings.warn(format!(
                "{held}; only the first twelve months are used for the days that it does not \
                 cover, so the weather's days get {laid}; to use other months, remove the rows \
                 before them"
            ));
        } else {
            let from = weather.shown(first.start);
            let to = weather.shown(last.end);
            findings.note(format!("{held}; only those from {from} to {to} are used, with {laid}"));
        }
    }
}
