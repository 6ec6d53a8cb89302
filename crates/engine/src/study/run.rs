//! Running one scenario.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use chrono::{DateTime, FixedOffset, NaiveDate};
use hottel_weather::{Reader, Weather};

use crate::assembly::{Check, Days, site_request};
use crate::diagnostic::Result;
use crate::results::ledger::Ledger;
use crate::results::notation::Notation;
use crate::results::summary::Summary;
use crate::results::table::Table;
use crate::results::tally::Tally;
use crate::results::totals::Totals;
use crate::scenario::Scenario;
use crate::study::curve::CurvePoint;
use crate::study::pipeline::{Change, Outcome, Shared, Worker};
use crate::study::test_stand::TestStand;

/// What to simulate of the weather, and how much detail to keep.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The first local day. Default: the weather's.
    pub from: Option<NaiveDate>,
    /// The last local day.
    pub to: Option<NaiveDate>,
    /// The finest table that [`Run::periods`] will be asked for. Coarser is quicker and smaller.
    pub finest: Table,
    /// Once another thread sets this, no further simulation begins, and the work ends in an error.
    pub stop: Arc<AtomicBool>,
}

impl RunOptions {
    pub(crate) fn shared(&self) -> Shared {
        Shared::new(Days { from: self.from, to: self.to }, self.stop.clone())
    }
}

/// One row of a table.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Period {
    /// In the site's standard time.
    pub start: DateTime<FixedOffset>,
    /// The figures.
    pub totals: Totals,
}

/// A finished simulation.
#[derive(Debug)]
pub struct Run {
    pub(super) summary: Summary,
    weather: Arc<Weather>,
    finest: Table,
    ledger: Ledger,
    stand: TestStand,
    /// What it takes to simulate it again.
    scenario: Scenario,
    inputs: Shared,
}

impl Run {
    /// The results of the whole run.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// The weather of the days that were simulated.
    pub fn weather(&self) -> &Weather {
        &self.weather
    }

    /// The rows of a table, in order. There are none for a table finer than [`RunOptions::finest`].
    pub fn periods(&self, table: Table) -> impl Iterator<Item = Period> {
        let weather = &*self.weather;
        let is_kept = table.settled(weather) >= self.finest.settled(weather);
        let rows = self.ledger.rows(table, weather).take_while(move |_| is_kept);
        rows.map(|(times, tally)| self.period(times, tally))
    }

    /// For each [row of the weather that was given](Weather::given_lines), the sum of its steps, or
    /// `None` if it was not simulated. There are no rows unless the run has kept its steps.
    pub fn periods_as_given(&self) -> impl Iterator<Item = Option<Period>> {
        let weather = &*self.weather;
        let rows = if self.finest == Table::Steps { weather.given_lines().len() } else { 0 };
        let mut steps: Vec<usize> = (0..weather.starts().len()).collect();
        steps.retain(|&step| weather.given_row(step).is_some());
        steps.sort_by_key(|&step| weather.given_row(step));

        let mut steps = steps.into_iter().peekable();
        (0..rows).map(move |row| {
            let is_of_row = |step: &usize| weather.given_row(*step) == Some(row);
            let first = steps.next_if(is_of_row)?;
            let mut tally = self.ledger.tallies[first];
            while let Some(step) = steps.next_if(is_of_row) {
                tally.merge(&self.ledger.tallies[step]);
            }

            let start = weather.starts()[first];
            Some(self.period(start..start + tally.seconds as i64, tally))
        })
    }

    fn period(&self, times: Range<i64>, tally: Tally) -> Period {
        let skipped = self.weather.skipped_seconds(times.clone()) as f64;
        let coverage = tally.seconds / (tally.seconds + skipped);
        Period {
            start: self.weather.local(times.start),
            totals: Totals { tally, coverage, ..self.summary.totals },
        }
    }

    /// The same run with [`RunOptions::finest`] changed. It is simulated again, from memory.
    pub fn refined(&self, finest: Table) -> Result<Self> {
        let run = self.scenario.run_in(&self.inputs, finest)?;
        Ok(Self { summary: self.summary.clone(), ..run })
    }

    /// The collector's steady efficiency under this much beam at normal incidence, in W/m².
    pub fn efficiency_curve(&self, incident_w_m2: f64) -> Vec<CurvePoint> {
        self.stand.efficiency_curve(incident_w_m2).unwrap_or_default()
    }
}

impl Scenario {
    /// Simulates the scenario on its weather file.
    pub fn run(&self, options: &RunOptions) -> Result<Run> {
        self.check_layout_keys()?;
        self.run_in(&options.shared(), options.finest)
    }

    /// Simulates the scenario on weather that is already read. `[weather]` and the site's position are not used.
    pub fn run_on(&self, weather: Arc<Weather>, options: &RunOptions) -> Result<Run> {
        let mut shared = options.shared();
        shared.given = Some(weather);
        self.run_in(&shared, options.finest)
    }

    /// How the scenario asks for its figures to be shown.
    pub fn notation(&self) -> Notation {
        Notation::of(&self.tree)
    }

    /// Reads the scenario's weather as a run would. Its plant is not checked.
    pub fn weather(&self) -> Result<Arc<Weather>> {
        Shared::default().whole_weather(self).map_err(|error| self.locate(error))
    }

    /// A reader with the scenario's `[weather]` and `[site]`. Nothing else of it is checked.
    pub fn weather_reader(&self) -> Result<Reader> {
        let request = self
            .keys(&self.tree, &mut Vec::new())
            .and_then(|keys| site_request(&keys, &mut Check::default()));
        request.map(|(reader, _)| reader).map_err(|error| self.locate(error))
    }

    pub(crate) fn run_in(&self, shared: &Shared, finest: Table) -> Result<Run> {
        let mut worker = Worker::new(shared);
        let mut check = Check::recording(self.given_keys());
        let outcome = worker
            .simulate(self, &self.tree, Change::Any, finest, &mut check)
            .map_err(|error| self.locate(error))?;

        let period = outcome.period();
        let Outcome { plant, site, ledger, totals, mean_year, outages } = outcome;
        let weather = site.weather.clone();
        let summary = Summary {
            name: self.name(),
            totals,
            mean_year,
            start: weather.local(weather.span().start),
            end: weather.local(weather.span().end),
            outages,
            period,
            area_basis: plant.circuit.collector().area_basis,
            diagnostics: self.locate_all(check.diagnostics),
            weather_credit: weather.origin().credit(),
            inputs: self.inputs(),
            notation: self.notation(),
            resolved: self.resolved(check.defaults.unwrap_or_default()),
        };
        Ok(Run {
            summary,
            weather,
            finest,
            ledger,
            stand: TestStand::standard(plant.circuit, plant.flow),
            scenario: self.clone(),
            inputs: shared.pinned_to(site),
        })
    }
}
