//! Rows of a load that have no number.

use super::Measure;
use super::profile::{Profile, Row, usual};
use crate::record::weather::Weather;
use crate::series::runs::runs;
use crate::terms::error::{Findings, counted};
use crate::terms::time::{DAY, HOUR};

impl Profile {
    /// Gives each short gap the mean rate of the time around it.
    ///
    /// Unless the user says, a gap is short up to two hours; or two rows, but not past two days; or
    /// a third of a row, but not past a fortnight.
    pub(crate) fn fill_gaps(
        &mut self,
        max_gap_h: Option<f64>,
        measure: Measure,
        weather: &Weather,
        findings: &mut Findings,
    ) {
        let row = usual(self.rows.iter().map(Row::length)).unwrap_or(0);
        let by_default = (2 * row).clamp(2 * HOUR, 2 * DAY + HOUR).max((row / 3).min(14 * DAY));
        let longest = max_gap_h.map_or(by_default, |hours| (hours * HOUR as f64) as i64);
        self.round_off_year(longest, weather);

        let gaps: Vec<_> = runs(self.rows.len(), |row| self.rows[row].rate.is_nan()).collect();
        let mut filled = Vec::new();
        for gap in gaps {
            let start = self.rows[gap.start].start;
            let end = self.rows[gap.end - 1].end;
            if end - start <= longest
                && let Some(rate) = self.mean_rate(start - (end - start), end + (end - start))
            {
                self.rows[gap].iter_mut().for_each(|row| row.rate = rate);
                filled.push(Row { start, end, rate });
            }
        }

        let Some(first) = filled.first() else { return };
        let amount: f64 = filled.iter().map(Row::amount).sum();
        let text = format!(
            "filled {} from the rows around, with {} in all; the first is at {}",
            counted(filled.len(), "gap"),
            measure.shown(amount),
            weather.shown(first.start)
        );
        let is_slight = amount <= 0.02 * self.rows.iter().map(Row::amount).sum::<f64>();
        if is_slight { findings.note(text) } else { findings.warn(text) }
    }

    /// Where the rows have to stand for a year, the little that they lack of one is a gap too.
    fn round_off_year(&mut self, longest: i64, weather: &Weather) {
        let span = weather.span();
        let covers_the_weather = self.start() <= span.start && span.end <= self.end();
        let is_repeated = [DAY, 7 * DAY].contains(&self.length());
        let lacking = 365 * DAY - self.length();
        if !covers_the_weather && !is_repeated && (1..=longest).contains(&lacking) {
            self.rows.push(Row::missing(self.end()..self.end() + lacking));
        }
    }

    /// Of the known rows that reach into some time.
    fn mean_rate(&self, from: i64, to: i64) -> Option<f64> {
        let first = self.rows.partition_point(|row| row.end <= from);
        let near = self.rows[first..].iter().take_while(|row| row.start < to);
        let known = near.filter(|row| !row.rate.is_nan());
        let seconds: i64 = known.clone().map(Row::length).sum();
        (seconds > 0).then(|| known.map(Row::amount).sum::<f64>() / seconds as f64)
    }
}
