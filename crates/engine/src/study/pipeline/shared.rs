//! Weather files and sites, each made once for all the designs that want it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hottel_weather::{Reader, Rejection, Weather};

use crate::assembly::{Check, Days, days, site_request};
use crate::cache::Cache;
use crate::diagnostic::{Diagnostic, Error, Result, invalid};
use crate::scenario::Scenario;
use crate::scenario::keys::Keys;
use crate::site::{Landscape, Site};
use crate::study::yardstick::Length;

/// All that a site depends on.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct SiteKey {
    reader: Reader,
    landscape: Landscape,
    days: Days,
    /// What the weather loses, now that the array is known.
    pub(super) rejected: Vec<Rejection>,
}

fn no_weather() -> Error {
    invalid(
        "weather.file",
        "the scenario has no weather",
        "add `file = \"…\"` under `[weather]`, or pass `--weather FILE`; for a clear day, give `site.latitude_deg` and `--day`",
    )
}

/// What all threads share.
#[derive(Debug, Default)]
pub(crate) struct Shared {
    /// They win over any scenario's.
    days: Days,
    stop: Arc<AtomicBool>,
    /// Takes the place of any scenario's weather file.
    pub(crate) given: Option<Arc<Weather>>,
    /// The array's area is being fitted, so the meters are not held to it.
    pub(crate) is_area_open: bool,
    /// Takes the place of any scenario's site, with the loads that were laid on it.
    pinned: Option<Arc<Site>>,
    weathers: Cache<Reader, Weather>,
    sites: Cache<SiteKey, Site>,
}

impl Shared {
    pub(crate) fn new(days: Days, stop: Arc<AtomicBool>) -> Self {
        Self { days, stop, ..Self::default() }
    }

    /// The same days at a site that is ready.
    pub(crate) fn pinned_to(&self, site: Arc<Site>) -> Self {
        Self {
            days: self.days,
            is_area_open: self.is_area_open,
            pinned: Some(site),
            ..Self::default()
        }
    }

    pub(crate) fn heed_stop(&self) -> Result<()> {
        if self.stop.load(Ordering::Relaxed) {
            return Err(Diagnostic::failure("the work was stopped", "begin it again"));
        }
        Ok(())
    }

    /// All of the weather, of which a site may want some days. With no file, those are clear days.
    fn weather(&self, key: &SiteKey) -> Result<Arc<Weather>> {
        if let Some(given) = &self.given {
            return Ok(given.clone());
        }

        let SiteKey { reader, days, .. } = key;
        let has_file = reader.settings.file.is_some() || !reader.settings.files.is_empty();
        if !has_file
            && reader.place.latitude_deg.is_some()
            && let Some(first) = days.from.or(days.to)
        {
            return Ok(Arc::new(reader.clear_days(first, days.to.unwrap_or(first))?));
        }

        let read = || Ok(reader.read_named().ok_or_else(no_weather)??);
        self.weathers.get(reader, |weather| weather.starts().len(), read)
    }

    /// The weather that a scenario names, whatever days it wants of it.
    pub(crate) fn whole_weather(&self, scenario: &Scenario) -> Result<Arc<Weather>> {
        self.weather(&self.site_key_of(scenario)?)
    }

    /// How much weather a scenario's headline figures would be for.
    pub(crate) fn length(&self, scenario: &Scenario) -> Result<Length> {
        let site = self.site(&self.site_key_of(scenario)?)?;
        Length::of_headline(&site.weather)
    }

    fn site_key_of(&self, scenario: &Scenario) -> Result<SiteKey> {
        let keys = scenario.keys(&scenario.tree, &mut Vec::new())?;
        self.site_key(scenario, &keys, &mut Check::default())
    }

    pub(super) fn site_key(
        &self,
        scenario: &Scenario,
        keys: &Keys,
        check: &mut Check,
    ) -> Result<SiteKey> {
        let (mut reader, landscape) = site_request(keys, check)?;
        reader.content = scenario.content_of(reader.settings.file.as_deref());
        let days = days(&keys.period, self.days, check)?;
        Ok(SiteKey { reader, landscape, days, rejected: Vec::new() })
    }

    pub(super) fn site(&self, key: &SiteKey) -> Result<Arc<Site>> {
        if let Some(site) = &self.pinned {
            return Ok(site.clone());
        }
        let make = || {
            let mut whole = self.weather(key)?;
            if !key.rejected.is_empty() {
                whole = Arc::new(whole.without(&key.rejected)?);
            }
            let part = match key.days {
                Days { from: None, to: None } => whole.clone(),
                Days { from, to } => Arc::new(whole.between(from, to)?),
            };
            Site::new(whole, part, key.landscape.clone())
        };
        self.sites.get(key, |site| site.whole.starts().len(), make)
    }
}
