//! A load from a file, through the weather reader.

use std::sync::Arc;

use hottel_weather::{Load, LoadReader};

use super::check::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::site::{LoadFile, Site};

impl LoadFile {
    /// The load in each step of the site's whole file. `options` is the key of its settings.
    pub(super) fn read(&self, site: &Site, options: &str, check: &mut Check) -> Result<Arc<Load>> {
        // The reader's advice names the keys of `[weather]`, which this table repeats.
        let reworded = |text: &str| text.replace("`weather.", &format!("`{options}."));
        let reader = LoadReader {
            column: self.column.as_deref(),
            expected: self.expected,
            settings: &self.settings,
            weather: &site.whole,
            clock: self.clock,
        };
        let read = || {
            reader.read(&self.path).map_err(|error| {
                Diagnostic::bad_input(reworded(&error.headline()), reworded(&error.remedy))
            })
        };
        let load = site.loads.get(self, |load| load.rates.len(), read)?;
        check.counts_if(options, true);
        for finding in &load.findings {
            let mut diagnostic = Diagnostic::from(finding);
            diagnostic.message = format!("{}: {}", self.path.display(), reworded(&finding.text));
            check.pass_on(&diagnostic);
        }
        Ok(load)
    }

    /// The rates of a `load`, with its totals spread by a weight for each step. `hours` says in
    /// words what the weights follow.
    pub(super) fn spread(
        &self,
        load: &Load,
        weights: &[f64],
        hours: &str,
        site: &Site,
        check: &mut Check,
    ) -> Vec<f64> {
        let path = self.path.display();
        let rates = load.spread_by(weights);
        check.note(&format!("{path}: each total of a day or more is spread {hours}"));

        let whole: f64 = load.rates.iter().sum();
        let left_out = whole - rates.iter().sum::<f64>();
        if left_out > 1e-9 * whole {
            let amount = load.measure.shown(left_out * site.whole.step_seconds() as f64);
            check.warn_of_results(
                format!("{path}: {amount} fall on days when the load is off, and are left out"),
                "to keep them, leave the load on for some hours of those days",
            );
        }
        rates
    }
}
