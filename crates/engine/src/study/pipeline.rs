//! From a scenario to its totals, reusing each stage that a design shares with others:
//! file → weather → site → plane → simulation.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hottel_weather::{Reader, Weather, ensure_memory};
use serde_json::Value;

use crate::assembly::{Check, Days, days, site_request};
use crate::cache::Cache;
use crate::diagnostic::{Diagnostic, Error, Result, invalid};
use crate::plant::Plant;
use crate::plant::installation::Installation;
use crate::results::ledger::Ledger;
use crate::results::summary::period_of_mean_year;
use crate::results::table::Table;
use crate::results::totals::{Basis, Totals};
use crate::results::years::{YEARS_FOR_A_SPREAD, Years};
use crate::scenario::Scenario;
use crate::scenario::keys::Keys;
use crate::simulation::{self, Kept};
use crate::site::plane::{Plane, PlaneBlock};
use crate::site::{Landscape, Site};
use crate::study::review::review;
use crate::study::yardstick::Length;

type SiteKey = (Reader, Landscape, Days);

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
        Self { days: self.days, pinned: Some(site), ..Self::default() }
    }

    pub(crate) fn heed_stop(&self) -> Result<()> {
        if self.stop.load(Ordering::Relaxed) {
            return Err(Diagnostic::failure("the work was stopped", "begin it again"));
        }
        Ok(())
    }

    /// All of the weather, of which `days` are wanted.
    fn weather(&self, reader: &Reader, Days { from, to }: Days) -> Result<Arc<Weather>> {
        let (settings, days) = (&reader.settings, from.or(to).zip(to.or(from)));
        let has_file = settings.file.is_some() || !settings.files.is_empty();
        match (&self.given, days) {
            (Some(given), _) => Ok(given.clone()),
            (None, Some((from, to))) if !has_file && reader.place.latitude_deg.is_some() => {
                Ok(Arc::new(reader.clear_days(from, to)?))
            }
            (None, _) => self.weathers.get(
                reader,
                |weather| weather.starts().len(),
                || Ok(reader.read_named().ok_or_else(no_weather)??),
            ),
        }
    }

    /// The weather that a scenario names, whatever days it wants of it.
    pub(crate) fn whole_weather(&self, scenario: &Scenario) -> Result<Arc<Weather>> {
        let (reader, _, days) = self.site_key(
            scenario,
            &scenario.keys(&scenario.tree, &mut Vec::new())?,
            &mut Check::default(),
        )?;
        self.weather(&reader, days)
    }

    /// How much weather a scenario's headline figures would be for.
    pub(crate) fn length(&self, scenario: &Scenario) -> Result<Length> {
        let keys = scenario.keys(&scenario.tree, &mut Vec::new())?;
        let key = self.site_key(scenario, &keys, &mut Check::default())?;
        Length::of_headline(&self.site(&key)?.weather)
    }

    fn site_key(&self, scenario: &Scenario, keys: &Keys, check: &mut Check) -> Result<SiteKey> {
        let (mut reader, landscape) = site_request(keys, check)?;
        reader.content = scenario.content_of(reader.settings.file.as_deref());
        Ok((reader, landscape, days(&keys.period, self.days, check)?))
    }

    fn site(&self, key: &SiteKey) -> Result<Arc<Site>> {
        if let Some(site) = &self.pinned {
            return Ok(site.clone());
        }
        let make = || {
            let (whole, Days { from, to }) = (self.weather(&key.0, key.2)?, key.2);
            let part = if from.or(to).is_some() {
                Arc::new(whole.between(from, to)?)
            } else {
                whole.clone()
            };
            Site::new(whole, part, key.1.clone())
        };
        self.sites.get(key, |site| site.whole.starts().len(), make)
    }
}

/// What one thread keeps from one design to the next.
pub(crate) struct Worker<'a> {
    shared: &'a Shared,
    /// The last design's, if it had any.
    reading: Option<Reading>,
    site: Option<(SiteKey, Arc<Site>)>,
    planes: Vec<Plane>,
    kept: Kept,
}

/// A design's keys and site, with what there was to say about them.
struct Reading {
    keys: Keys,
    site: Arc<Site>,
    diagnostics: Vec<Diagnostic>,
}

/// How a design differs from the one that its worker did last.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Change<'a> {
    Any,
    /// Only in the values of numbers, in these tables.
    Numbers(&'a [String]),
}

pub(crate) struct Outcome {
    pub(crate) plant: Plant,
    pub(crate) site: Arc<Site>,
    pub(crate) ledger: Ledger,
    pub(crate) totals: Totals,
    pub(crate) mean_year: Option<Totals>,
}

impl Outcome {
    /// The length of the run in words.
    pub(crate) fn period(&self) -> String {
        let weather = &self.site.weather;
        let length = Length::of(weather).in_words();
        match weather.origin().yearly_days {
            Some(days) => format!("{length} in all, {days}"),
            None => length,
        }
    }

    pub(crate) fn headline_period(&self) -> String {
        period_of_mean_year(&self.totals).unwrap_or_else(|| self.period())
    }
}

impl<'a> Worker<'a> {
    pub(crate) fn new(shared: &'a Shared) -> Self {
        Self { shared, reading: None, site: None, planes: Vec::new(), kept: Kept::default() }
    }

    /// Reads again only the tables that have changed, if the site does not depend on them.
    fn reread(&mut self, tree: &Value, change: Change<'_>) -> Option<()> {
        let (reading, Change::Numbers(tables)) = (self.reading.as_mut()?, change) else {
            return None;
        };
        tables.iter().try_for_each(|table| Scenario::update_keys(&mut reading.keys, tree, table))
    }

    fn read(&mut self, scenario: &Scenario, tree: &Value, check: &mut Check) -> Result<Reading> {
        let keys = scenario.keys(tree, &mut check.diagnostics)?;
        let key = self.shared.site_key(scenario, &keys, check)?;
        let (_, site) = match &mut self.site {
            Some(last) if last.0 == key => last,
            last => {
                self.planes.iter_mut().for_each(Plane::forget);
                self.kept = Kept::default();
                let site = self.shared.site(&key)?;
                last.insert((key, site))
            }
        };
        site.diagnostics.iter().for_each(|diagnostic| check.pass_on(diagnostic));
        Ok(Reading {
            keys,
            site: site.clone(),
            diagnostics: std::mem::take(&mut check.diagnostics),
        })
    }

    /// Builds the scenario's plant at its site, and hands it to `work` without simulating it.
    pub(crate) fn with_installation<T>(
        &mut self,
        scenario: &Scenario,
        check: &mut Check,
        work: impl FnOnce(&Installation<'_>, &mut Check) -> Result<T>,
    ) -> Result<T> {
        let Reading { keys, site, diagnostics } = self.read(scenario, &scenario.tree, check)?;
        check.diagnostics.extend(diagnostics);
        let plant = Plant::new(&keys, &site, check)?;
        work(&Installation::unlit(&plant, &site), check)
    }

    /// Simulates `tree`, which is the scenario's or a variant of it.
    pub(crate) fn simulate(
        &mut self,
        scenario: &Scenario,
        tree: &Value,
        change: Change<'_>,
        finest: Table,
        check: &mut Check,
    ) -> Result<Outcome> {
        self.shared.heed_stop()?;
        if self.reread(tree, change).is_none() {
            self.reading = None;
        }
        let Reading { keys, site, diagnostics } = match &self.reading {
            Some(reading) => reading,
            None => {
                let reading = self.read(scenario, tree, check)?;
                self.reading.insert(reading)
            }
        };
        check.diagnostics.extend_from_slice(diagnostics);
        let plant = Plant::new(keys, site, check)?;

        let has_years = Years::fit_in(&site.weather);
        let finest = finest.settled(&site.weather).min(if has_years {
            Table::Yearly
        } else {
            Table::Summary
        });
        let mut ledger = Ledger::new(finest, &site.weather)?;
        let new_planes = plant.circuit.fields.len().saturating_sub(self.planes.len());
        ensure_memory(
            new_planes * site.light.len() * size_of::<PlaneBlock>(),
            "the light on each field",
        )?;
        let installation = Installation::new(&plant, site, &mut self.planes);
        simulation::run(&installation, &mut ledger, &mut self.kept)?;
        if finest <= Table::Hourly {
            simulation::book_stagnation(&installation, &mut ledger);
        }
        let mut totals = Totals {
            tally: ledger.total(),
            basis: Basis::new(&plant, &site.weather),
            coverage: site.weather.coverage(),
            is_comparable: true,
        };
        review(&installation, &ledger, &mut totals, check)?;
        let years = has_years.then(|| Years::of(&ledger, &site.weather)).flatten();
        totals.basis.spread = years.as_ref().map(Years::spread);
        match totals.basis.spread.map(|spread| spread.p90) {
            Some(None) => check.note(&format!("P50 and P90 need {YEARS_FOR_A_SPREAD} whole calendar years")),
            Some(_) => check.note("P50 and P90 are from a normal fit to the whole years' useful heat. They show the weather's spread alone, and not the error of the data, the model or the plant"),
            None => {}
        }
        let mean_year = years.map(|years| years.mean(&totals));
        if plant.economics.is_some() && mean_year.unwrap_or(totals).basis.years.is_none() {
            check.note("yearly savings and what follows from them need whole years of weather, and are left empty");
        }
        Ok(Outcome { plant, site: site.clone(), ledger, totals, mean_year })
    }
}
