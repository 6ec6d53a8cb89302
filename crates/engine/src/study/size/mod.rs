//! Choosing the number of collectors and the tank.

mod ladder;
mod room;
mod search;

use std::sync::Arc;

use serde_json::{Map, Value, json};

use self::search::Search;
use crate::diagnostic::{Diagnostic, Result, Severity, invalid};
use crate::results::columns::Column;
use crate::results::summary::Summary;
use crate::results::table::Table;
use crate::results::totals::Totals;
use crate::scenario::keys::{FlowKey, FlowThrough, Keys};
use crate::scenario::{Scenario, own_key};
use crate::study::run::RunOptions;
use crate::study::sweep::{Limit, Ranking, Standings, Sweep};

const STRINGS: &str = "array.parallel";
const TANK_LITRES: &str = "tank.volume_l";

/// What a system is sized for.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SizeOptions {
    /// The least solar fraction. Without it, the cost of heat is made least.
    pub solar_fraction: Option<f64>,
    /// The most that the collectors, and the ground under their rows, may take up.
    pub roof_m2: Option<f64>,
    /// Keys and values as for a [`Sweep`]. They replace the usual strings or tanks, or add to them.
    pub varied: Vec<(String, String)>,
    /// Further [limits](Ranking::limit).
    pub limits: Vec<String>,
    /// How many designs to keep, the chosen one included.
    pub top: usize,
}

impl Default for SizeOptions {
    fn default() -> Self {
        Self { solar_fraction: None, roof_m2: None, varied: Vec::new(), limits: Vec::new(), top: 5 }
    }
}

/// A whole number stays one in JSON.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 { (value as i64).into() } else { value.into() }
}

fn is_tank(key: &str) -> bool {
    own_key(key) == "tank.volume_m3"
}

impl SizeOptions {
    fn varies(&self, is_meant: impl Fn(&str) -> bool) -> bool {
        self.varied.iter().any(|(key, _)| is_meant(&own_key(key)))
    }

    fn varies_strings(&self) -> bool {
        self.varies(|key| key == STRINGS || key == "array.area_m2")
    }

    fn varies_tank(&self) -> bool {
        self.varies(is_tank)
    }
}

/// The design that was chosen, and its runners-up.
#[derive(Debug)]
#[non_exhaustive]
pub struct Sizing {
    /// The designs that were tried.
    pub sweep: Sweep,
    /// The best of them. There is always a winner.
    pub standings: Standings,
    /// The scenario with the winner's values.
    pub chosen: Scenario,
    /// The keys that make it so, with their values as [`Scenario::set`] takes them.
    pub settings: Vec<(String, String)>,
    /// The same as JSON.
    values: Map<String, Value>,
}

impl Sizing {
    /// What `hottel size --json` prints: a sweep's JSON, with the winner's `settings` and `summary`.
    pub fn to_json(&self) -> Value {
        let mut object = self.standings.to_json(&self.sweep);
        object["settings"] = self.values.clone().into();
        object["summary"] = json!(self.standings.winner);
        object
    }
}

impl Scenario {
    /// Chooses `array.parallel` and the tank. `done` is called as each design ends.
    pub fn size(
        &self,
        run: &RunOptions,
        options: &SizeOptions,
        done: impl Fn() + Sync,
    ) -> Result<Sizing> {
        let keys = self.keys(&self.tree, &mut Vec::new()).map_err(|error| self.locate(error))?;
        check_request(&keys, options).map_err(|error| self.locate(error))?;
        let shared = Arc::new(run.shared());
        let as_given = *self.run_in(&shared, Table::Summary)?.summary().headline();

        let mut notes = Vec::new();
        let mut values = preparations(&keys, &as_given, options, &mut notes);
        let mut base = self.clone();
        values.iter().try_for_each(|(key, value)| base.set_value(key, value.clone()))?;
        if !options.varies_strings() {
            base.set_value(STRINGS, 1.into())?;
        }

        let ranking = ranking(&as_given, options, &mut notes)?;
        let mut search = Search::new(&base, options, shared)?;
        let (sweep, mut standings) = search.run(ranking, done)?;
        let best = standings.ranking.best().next().map_or(0, |design| design.index);
        notes.extend(search.left_out());
        notes.extend(search.edges(best));

        let chosen = sweep.variant(best)?;
        let prepared = values.iter().map(|(key, value)| (key.clone(), value.to_string()));
        let varied = sweep.keys().zip(sweep.settings(best));
        let varied = varied.map(|((key, _), setting)| (key.to_owned(), setting.to_string()));
        let settings = prepared.chain(varied).collect();
        values.extend(sweep.values(best).map(|(key, value)| (key.to_owned(), value)));

        // Most designs that are tried are far from any that would be built, and so are their warnings.
        let said = standings.winner.iter().flat_map(|winner| &winner.diagnostics);
        let warnings = said.filter(|said| said.severity == Severity::Warning).cloned();
        let notes = notes.into_iter().map(|note| Diagnostic::new(Severity::Note, note));
        standings.diagnostics.extend(warnings.chain(notes));
        standings.diagnostics.extend(standings.winner.as_ref().and_then(doubt_the_worth));
        Ok(Sizing { sweep, standings, chosen, settings, values })
    }
}

/// The best design may still be a bad buy.
fn doubt_the_worth(winner: &Summary) -> Option<Diagnostic> {
    let worth = winner.headline().net_present_value().filter(|worth| *worth < 0.0)?;
    let message = format!(
        "the chosen design does not earn its cost in its life: its net present value is {worth:.0}"
    );
    Some(
        Diagnostic::warning(message)
            .with_help("check the prices, and any subsidy, under `[economics]`"),
    )
}

fn check_request(keys: &Keys, options: &SizeOptions) -> Result<()> {
    if keys.tank.is_none() {
        return Err(invalid(
            "tank",
            "sizing needs a tank and a load",
            "add `[tank]` and `[load]`, or use `hottel sweep --vary array.parallel=…`",
        ));
    }
    if !keys.array.field.is_empty() {
        return Err(invalid(
            "array.field",
            "an array of several fields has no one number of strings",
            "size one field at a time, or use `hottel sweep`",
        ));
    }
    match (options.solar_fraction, options.roof_m2) {
        (Some(share), _) if !(share > 0.0 && share <= 1.0) => Err(Diagnostic::bad_input(
            format!("a solar fraction of {share} is no share from 0 to 1"),
            "write it like 0.6",
        )),
        (_, Some(area)) if !(area > 0.0 && area.is_finite()) => {
            Err(Diagnostic::bad_input(format!("a roof of {area} m² has no room"), "give its area"))
        }
        _ => Ok(()),
    }
}

/// The keys to set so that the scenario can grow, and can be priced.
fn preparations(
    keys: &Keys,
    as_given: &Totals,
    options: &SizeOptions,
    notes: &mut Vec<String>,
) -> Map<String, Value> {
    let mut settings = Map::new();
    if let Some(FlowKey { name, value: Some(flow), through: FlowThrough::Array }) =
        keys.r#loop.flow()
        && !options.varies(|key| key.starts_with("loop.flow"))
    {
        let modules = as_given.basis.area / as_given.basis.module_area;
        let each = flow / (modules / keys.array.series.unwrap_or(1.0)).round();
        settings.insert(format!("loop.{}", name.replace("flow", "flow_per_string")), number(each));
        notes.push(format!(
            "`loop.{name}` grows with the array, so that each string keeps its flow"
        ));
    }
    if keys.r#loop.pipe.is_some() || keys.r#loop.pump_w.is_some() {
        notes.push("the pipes and the pump are the scenario's, whatever the size".into());
    }
    if options.solar_fraction.is_none()
        && keys.economics.as_ref().is_some_and(|prices| prices.lifetime_years.is_none())
    {
        settings.insert("economics.lifetime_years".into(), 20.into());
        notes.push(
            "the plant is taken to last 20 years; `economics.lifetime_years` sets another".into(),
        );
    }
    settings
}

fn ranking(as_given: &Totals, options: &SizeOptions, notes: &mut Vec<String>) -> Result<Ranking> {
    let has_cost = Column::COST.of(as_given) > Some(0.0)
        || options.varies(|key| key.starts_with("economics.cost"));
    let by = match options.solar_fraction {
        Some(_) if has_cost => Column::COST,
        Some(_) => {
            notes.push("with no costs under `[economics]`, the fewest collectors win, and then the smallest tank".into());
            Column::AREA_M2
        }
        None if has_cost && as_given.basis.years.is_some() => Column::COST_OF_HEAT_PER_KWH,
        None => {
            return Err(Diagnostic::bad_input(
                "the lowest cost of heat needs the system's costs and whole years of weather",
                "give `cost_per_m2` and `cost_per_m3` under `[economics]`, or ask for a solar fraction",
            ));
        }
    };

    let mut limits = Vec::new();
    if let Some(share) = options.solar_fraction {
        limits.push(Limit::at_least(Column::SOLAR_FRACTION, share));
    }
    if let Some(roof) = options.roof_m2 {
        let areas = [Column::AREA_M2, Column::GROUND_AREA_M2];
        let known = areas.into_iter().filter(|area| area.of(as_given).is_some());
        limits.extend(known.map(|area| Limit::at_most(area, roof * (1.0 + 1e-9))));
    }

    let mut ranking = Ranking::least(by, options.top.max(1), limits);
    ranking.tie_break = |totals| [-totals.basis.tank_capacity, -totals.backup().with_collectors];
    options.limits.iter().try_for_each(|limit| ranking.limit(limit))?;
    Ok(ranking)
}
