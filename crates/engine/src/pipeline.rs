//! From a scenario to its totals, reusing each stage that a design shares with others:
//! file → weather → site → plane → simulation.

use std::sync::Arc;

use hottel_physics::convection::{OuterFace, TiltedGap};
use hottel_weather::{Reader, Weather};
use serde_json::Value;

use crate::cache::Cache;
use crate::circuit::Circuit;
use crate::collector::{Kind, Top};
use crate::diagnostic::{Diagnostic, Result, invalid};
use crate::model::{Check, FlowSource, Model, Supply, site_request};
use crate::plane::Plane;
use crate::simulation::Simulation;
use crate::site::{Outlook, Site};
use crate::tally::{Basis, Ledger};
use crate::{RunOptions, Scenario, Table, Totals};

type SiteKey = (Reader, Outlook);

/// What all threads share.
#[derive(Debug, Default)]
pub(crate) struct Shared {
    options: RunOptions,
    /// Takes the place of any scenario's weather file.
    pub(crate) given: Option<Arc<Weather>>,
    weathers: Cache<Reader, Weather>,
    sites: Cache<SiteKey, Site>,
}

impl Shared {
    pub(crate) fn new(options: &RunOptions) -> Self {
        Self { options: options.clone(), ..Self::default() }
    }

    fn weather(&self, reader: &Reader) -> Result<Arc<Weather>> {
        match (&self.given, &reader.settings.file) {
            (Some(given), _) => Ok(given.clone()),
            (None, Some(file)) => self.weathers.get(
                reader,
                |weather| weather.starts().len(),
                || Ok(reader.read(file)?),
            ),
            (None, None) => Err(invalid(
                "weather.file",
                "the scenario has no weather",
                "add `file = \"…\"` under `[weather]`, or pass `--weather FILE`",
            )),
        }
    }

    fn site(&self, key: &SiteKey) -> Result<Arc<Site>> {
        let make = || {
            let (whole, RunOptions { from, to, .. }) =
                (self.weather(&key.0)?, self.options.clone());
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
    site: Option<(SiteKey, Arc<Site>)>,
    planes: Vec<Plane>,
}

pub(crate) struct Outcome {
    pub(crate) model: Model,
    pub(crate) weather: Arc<Weather>,
    pub(crate) ledger: Ledger,
    pub(crate) totals: Totals,
}

impl<'a> Worker<'a> {
    pub(crate) fn new(shared: &'a Shared) -> Self {
        Self { shared, site: None, planes: Vec::new() }
    }

    /// Simulates `tree`, which is the scenario's or a variant of it.
    pub(crate) fn simulate(
        &mut self,
        scenario: &Scenario,
        tree: &Value,
        finest: Table,
        check: &mut Check,
    ) -> Result<Outcome> {
        let keys = scenario.keys(tree, &mut check.diagnostics)?;
        let key = site_request(&keys, check)?;
        let (_, site) = match &mut self.site {
            Some(last) if last.0 == key => last,
            last => {
                self.planes.iter_mut().for_each(Plane::forget);
                let site = self.shared.site(&key)?;
                last.insert((key, site))
            }
        };
        site.diagnostics.iter().for_each(|diagnostic| check.pass_on(diagnostic));
        let model = Model::new(&keys, site, check)?;

        let finest = finest.settled(&site.weather);
        let mut ledger = Ledger::new(finest, &site.weather);
        let simulation = Simulation::new(&model, site, &mut self.planes);
        simulation.run(&mut ledger)?;
        if finest <= Table::Hourly {
            simulation.book_stagnation(&mut ledger);
        }
        let totals = Totals {
            tally: ledger.total(),
            basis: Basis::new(&model, &site.weather),
            coverage: site.weather.coverage(),
        };
        review(&model, &totals, check)?;
        Ok(Outcome { model, weather: site.weather.clone(), ledger, totals })
    }
}

/// What only the results can show.
fn review(model: &Model, totals: &Totals, check: &mut Check) -> Result<()> {
    let tally = &totals.tally;
    if !tally.useful.is_finite() {
        return Err(Diagnostic::failure(
            "the heat is not a finite number",
            "check the scenario for extreme values",
        ));
    }
    if tally.running > 0.0 {
        let hottest = if model.flow_source == FlowSource::Nominal {
            model.typical_temperature()
        } else {
            tally.outlet_peak
        };
        let coldest = if let Supply::Inlet(given) | Supply::Mean(given) = model.supply {
            given
        } else {
            hottest
        };
        warn_of_extremes(&model.circuit, model.boiling, (coldest, hottest), 10.0, check);
    }
    if model.has_measurement && tally.measured_seconds < tally.seconds {
        let share = 100.0 * tally.measured_seconds / tally.seconds;
        check.diagnostics.push(Diagnostic::warning(format!("the outlet was measured for only {share:.1} % of the time, so `measured_kwh` covers less than `useful_kwh`")));
    }
    Ok(())
}

/// Warns once each of boiling, and of a fit or a correlation used outside its range.
pub(crate) fn warn_of_extremes(
    circuit: &Circuit,
    boiling: Option<f64>,
    (coldest, hottest): (f64, f64),
    ambient: f64,
    check: &mut Check,
) {
    let mut warn = |message: String, help: &str| {
        check.diagnostics.push(Diagnostic::warning(message).with_help(help))
    };
    if let Some(boiling) = boiling.filter(|&boiling| hottest > boiling) {
        warn(
            format!(
                "the outlet reaches {hottest:.0} °C, above boiling at {boiling} °C, and boiling is not modelled"
            ),
            "raise the flow, or set `loop.boiling_c` for a loop under pressure",
        );
    }
    let range = circuit.coolant.fluid.range();
    if let Some(beyond) = [coldest, hottest]
        .into_iter()
        .find(|temperature| circuit.coolant.is_built_in && !range.contains(temperature))
    {
        let message = format!(
            "the fluid reaches {beyond:.0} °C, outside the range of its properties, {:.0} to {:.0} °C",
            range.start(),
            range.end()
        );
        warn(message, "their last values are used; `loop.fluid` also takes your own tables");
    }
    match &circuit.collector().kind {
        Kind::Built(built) => {
            // A cover stands about a third of the way from the air to the plate.
            if let Top::Network { gap, gaps: 1.., .. } = &built.envelope.top
                && let rayleigh @ TiltedGap::MAX_RAYLEIGH.. =
                    gap.rayleigh(hottest, (hottest + 2.0 * ambient) / 3.0)
            {
                warn(
                    format!(
                        "the Rayleigh number in the cover gap reaches about {rayleigh:.0e}, above the range of Hollands' correlation, 1e5"
                    ),
                    "it is extrapolated, which is usually good to 5 %",
                );
            }
        }
        Kind::Surface(surface) if surface.convection.is_none() => {
            let rayleigh = surface.face.rayleigh(surface.temperature, ambient);
            if !OuterFace::RAYLEIGH_RANGE.contains(&rayleigh) {
                warn(
                    format!(
                        "the Rayleigh number of the surface is about {rayleigh:.0e}, outside the range of its correlation, 1e7 to 1e11"
                    ),
                    "give `collector.convection_w_m2k` if you know it",
                );
            }
        }
        _ => {}
    }
}
