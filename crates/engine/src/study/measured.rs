//! What `check` and `fit` need of a scenario: a plant's own measurements, and none that were made up.

use serde_json::json;

use crate::diagnostic::{Error, Result, invalid};
use crate::scenario::Scenario;

/// A tenth of an hour may be missing.
const LONGEST_FILLED_GAP_H: f64 = 0.1;

/// The scenario with every longer gap left out, where a run would fill it or stop.
pub(super) fn with_gaps_left_out(scenario: &Scenario) -> Result<Scenario> {
    let mut scenario = scenario.clone();
    let given = scenario.tree["weather"]["max_gap_h"].as_f64();
    scenario.set_value(
        "weather.max_gap_h",
        json!(given.map_or(LONGEST_FILLED_GAP_H, |hours| hours.min(LONGEST_FILLED_GAP_H))),
    )?;
    scenario.set_value("weather.gaps", json!("skip"))?;
    Ok(scenario)
}

pub(super) fn no_measurement() -> Error {
    invalid(
        "weather.columns",
        "the weather file does not tell the plant's heat",
        "name its `inlet`, and two of `flow`, `outlet` and `power`, under `[weather.columns]`, and give `[loop]` no `mean_c` and no tank",
    )
}
