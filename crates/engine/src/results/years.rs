//! What several years tell: the mean year, and how far the weather moves one from it.

use hottel_weather::Weather;

use super::ledger::Ledger;
use super::table::{Table, WHOLE_YEAR};
use super::tally::Tally;
use super::totals::{Basis, Spread, Totals};
use crate::diagnostic::Result;

/// Fewer years do not show the spread of a climate.
pub(crate) const YEARS_FOR_A_SPREAD: usize = 10;
/// Nine tenths of a normal distribution lie above its mean less so many standard deviations.
const NINTH_DECILE: f64 = 1.281_551_565_544_600_4;

/// The whole calendar years of a run that has at least two.
pub(crate) struct Years(Vec<Tally>);

impl Years {
    /// Whether weather is long enough to hold them.
    pub(crate) fn fit_in(weather: &Weather) -> bool {
        weather.covered_seconds() >= 2 * WHOLE_YEAR
    }

    /// Whether a run on this weather will have a mean year.
    pub(crate) fn are_in(weather: &Weather) -> Result<bool> {
        if !Self::fit_in(weather) {
            return Ok(false);
        }
        let mut ledger = Ledger::new(Table::Yearly, weather)?;
        for step in 0..weather.starts().len() {
            ledger.at(step).seconds += weather.step_seconds() as f64;
        }
        Ok(Self::of(&ledger, weather).is_some())
    }

    /// The ledger must tell years apart.
    pub(crate) fn of(ledger: &Ledger, weather: &Weather) -> Option<Self> {
        let years = ledger.rows(Table::Yearly, weather).map(|(_, tally)| tally);
        let whole: Vec<_> = years.filter(|year| year.seconds >= WHOLE_YEAR as f64).collect();
        (whole.len() > 1).then_some(Self(whole))
    }

    /// Their sums over their number. Its peaks are those of all the years.
    pub(crate) fn mean(&self, run: &Totals) -> Totals {
        let mut tally = Tally::EMPTY;
        self.0.iter().for_each(|year| tally.merge(year));
        tally.scale(1.0 / self.0.len() as f64);
        Totals { tally, basis: Basis { years: Some(1.0), ..run.basis }, ..*run }
    }

    /// From a normal fit to their useful heat, with the sample's standard deviation.
    pub(crate) fn spread(&self) -> Spread {
        let count = self.0.len() as f64;
        let mean = self.0.iter().map(|year| year.useful).sum::<f64>() / count;
        let squares: f64 = self.0.iter().map(|year| (year.useful - mean).powi(2)).sum();
        let deviation = (squares / (count - 1.0)).sqrt();

        let is_enough = self.0.len() >= YEARS_FOR_A_SPREAD;
        Spread {
            years: count,
            p50: is_enough.then_some(mean),
            p90: is_enough.then_some(mean - NINTH_DECILE * deviation),
        }
    }
}
