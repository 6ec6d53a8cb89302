//! Totals can be ranked only over periods of one length.

use hottel_weather::Weather;

use crate::diagnostic::{Diagnostic, Result};
use crate::results::totals::Totals;
use crate::results::years::Years;

/// Lengths that differ by less than this share are alike, as a leap year is to another.
const ALIKE: f64 = 0.02;

/// How much weather a run has.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Length {
    seconds: f64,
    years: Option<u32>,
}

impl Length {
    pub(crate) fn of(weather: &Weather) -> Self {
        Self { seconds: weather.covered_seconds() as f64, years: weather.whole_years() }
    }

    /// Several years are shown as their mean, and so count as one.
    pub(crate) fn of_headline(weather: &Weather) -> Result<Self> {
        const YEAR: Length = Length { seconds: 365.25 * 86_400.0, years: Some(1) };
        Ok(if Years::are_in(weather)? { YEAR } else { Self::of(weather) })
    }

    pub(crate) fn of_run(totals: &Totals) -> Self {
        Self { seconds: totals.tally.seconds, years: totals.basis.years.map(|years| years as u32) }
    }

    /// The length to compare over: one year if any of these is one, or else the first.
    pub(crate) fn yardstick(mut lengths: impl Iterator<Item = Self>) -> Option<Self> {
        let first = lengths.next()?;
        Some(
            std::iter::once(first)
                .chain(lengths)
                .find(|length| length.years == Some(1))
                .unwrap_or(first),
        )
    }

    /// Why a run of this length is not ranked, if it is unlike the yardstick.
    pub(crate) fn objection(self, yardstick: Self) -> Option<Diagnostic> {
        ((self.seconds / yardstick.seconds - 1.0).abs() > ALIKE).then(|| {
            let message = format!(
                "its weather covers {}, and it is not ranked among those of {}",
                self.in_words(),
                yardstick.in_words()
            );
            Diagnostic::warning(message).with_help(
                "use files of one length, or choose the same days of each with `--from` and `--to`",
            )
        })
    }

    /// Only whole years are called years.
    pub(crate) fn in_words(self) -> String {
        let hours = self.seconds / 3600.0;
        let (count, unit) = match self.years {
            Some(years) => (f64::from(years), "year"),
            None if hours >= 24.0 => ((hours / 2.4).round() / 10.0, "day"),
            None => ((hours * 100.0).round() / 100.0, "hour"),
        };
        format!("{count} {unit}{}", if count == 1.0 { "" } else { "s" })
    }
}
