//! From a scenario to its totals, reusing each stage that a design shares with others:
//! file → weather → site → plane → simulation.

mod screening;
mod shared;

use std::sync::Arc;

use hottel_weather::{Weather, ensure_memory};
use serde_json::Value;

pub(crate) use self::shared::Shared;
use self::shared::SiteKey;
use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::plant::Plant;
use crate::plant::installation::Installation;
use crate::results::ledger::Ledger;
use crate::results::outage::Outage;
use crate::results::summary::period_of_mean_year;
use crate::results::table::Table;
use crate::results::totals::{Basis, Totals};
use crate::results::years::{YEARS_FOR_A_SPREAD, Years};
use crate::scenario::Scenario;
use crate::scenario::keys::Keys;
use crate::simulation::{self, Kept};
use crate::site::Site;
use crate::site::plane::{Plane, PlaneBlock};
use crate::study::history::book_outages;
use crate::study::review::review;
use crate::study::yardstick::Length;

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
    pub(crate) outages: Vec<Outage>,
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
        let Change::Numbers(tables) = change else { return None };
        // What is believed of a plant's measurements depends on its array.
        let reading = self.reading.as_mut().filter(|reading| !reading.site.whole.is_of_plant())?;
        tables.iter().try_for_each(|table| Scenario::update_keys(&mut reading.keys, tree, table))
    }

    fn read(&mut self, scenario: &Scenario, tree: &Value, check: &mut Check) -> Result<Reading> {
        let keys = scenario.keys(tree, &mut check.diagnostics)?;
        let mut key = self.shared.site_key(scenario, &keys, check)?;
        let mut site = self.move_to(key.clone())?;
        if !self.shared.is_area_open {
            key.rejected = screening::excess_heat(&keys, &site.whole)?;
        }
        if !key.rejected.is_empty() {
            site = self.move_to(key)?;
        }
        site.diagnostics.iter().for_each(|diagnostic| check.pass_on(diagnostic));
        Ok(Reading { keys, site, diagnostics: std::mem::take(&mut check.diagnostics) })
    }

    /// At another site than the last design's, all that was kept of that one is forgotten.
    fn move_to(&mut self, key: SiteKey) -> Result<Arc<Site>> {
        if let Some((last_key, site)) = &self.site
            && *last_key == key
        {
            return Ok(site.clone());
        }
        self.planes.iter_mut().for_each(Plane::forget);
        self.kept = Kept::default();
        let site = self.shared.site(&key)?;
        self.site = Some((key, site.clone()));
        Ok(site)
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

        let finest = finest_needed(finest, &site.weather);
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
        let outages = book_outages(&installation, &mut ledger, check);

        let mut totals = Totals {
            tally: ledger.total(),
            basis: Basis::new(&plant, &site.weather),
            coverage: site.weather.coverage(),
            is_comparable: true,
        };
        review(&installation, &ledger, &mut totals, check)?;

        let mean_year = sum_up_years(&ledger, &site.weather, &mut totals, check);
        if plant.economics.is_some() && mean_year.unwrap_or(totals).basis.years.is_none() {
            check.note("yearly savings and what follows from them need whole years of weather, and are left empty");
        }
        Ok(Outcome { plant, site: site.clone(), ledger, totals, mean_year, outages })
    }
}

/// The table that is `asked` for, or the yearly one if that is finer and a mean year needs it.
fn finest_needed(asked: Table, weather: &Weather) -> Table {
    let asked = asked.settled(weather);
    if Years::fit_in(weather) { asked.min(Table::Yearly) } else { asked }
}

/// The mean year, if there are several whole ones. Their spread is added to the `totals`.
fn sum_up_years(
    ledger: &Ledger,
    weather: &Weather,
    totals: &mut Totals,
    check: &mut Check,
) -> Option<Totals> {
    if !Years::fit_in(weather) {
        return None;
    }
    let years = Years::of(ledger, weather)?;
    let spread = years.spread();
    totals.basis.spread = Some(spread);

    if spread.p90.is_some() {
        check.note("P50 and P90 are from a normal fit to the whole years' useful heat. They show the weather's spread alone, and not the error of the data, the model or the plant");
    } else {
        check.note(&format!("P50 and P90 need {YEARS_FOR_A_SPREAD} whole calendar years"));
    }
    Some(years.mean(totals))
}
