//! A load from a file, through the weather reader.

use std::sync::Arc;

use hottel_weather::Load;

use super::check::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::site::{LoadFile, Site};

impl LoadFile {
    /// The load in each step of the site's whole file. `options` is the key of its settings.
    pub(super) fn read(&self, site: &Site, options: &str, check: &mut Check) -> Result<Arc<Load>> {
        // The reader's advice names the keys of `[weather]`, which this table repeats.
        let reworded = |text: &str| text.replace("`weather.", &format!("`{options}."));
        let read = || {
            Load::read_on_clock(&self.path, &self.column, &self.settings, &site.whole, self.clock)
                .map_err(|error| {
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
}
