//! Every key changes some figure, or draws a note or an error. A key that is said to have no
//! effect has none.

use hottel_engine::{Diagnostic, Scenario, Summary, Table};
use serde_json::{Value, json};

use super::schema::{KEYS, Key};
use super::systems::{Baseline, hold_for_keys};
use crate::support::*;

/// Keys that may change no figure in silence, and why.
const EXCEPTIONS: &[(&[&str], &str)] = &[
    (
        &["name", "units", "collector.name", "collector.area_basis", "economics.currency"],
        "They label the results.",
    ),
    (&["tank.max_c", "pool.max_c"], "They are limits, which a system may never reach."),
    (&["written_in"], "It finds files that have moved."),
    (
        &[".gaps", ".max_gap_h", ".duplicates", ".missing", ".decimal", ".date_order"],
        "They say what to do if a file has such a fault or doubt, and so serve for any file.",
    ),
    (
        &["loop.boiling_c", "loop.drainback", "collector.kind"],
        "They settle warnings and doubtful values, if the system has any.",
    ),
];

type SteadyStudy = fn(&Scenario) -> Option<Outcome>;

/// Each number in single precision.
fn without_rounding(figures: &Value) -> Value {
    match figures {
        Value::Number(number) => json!(number.as_f64().map(|number| number as f32)),
        Value::Array(items) => items.iter().map(without_rounding).collect(),
        Value::Object(table) => table.values().map(without_rounding).collect(),
        other => other.clone(),
    }
}

/// What came of a study.
struct Outcome {
    figures: Value,
    diagnostics: Vec<Diagnostic>,
}

impl Outcome {
    /// With the clock that the tables are on.
    fn of_run(summary: &Summary) -> Self {
        let figures: Vec<_> =
            Table::Summary.all_columns().map(|column| column.of(summary.headline())).collect();
        let figures = json!([figures, summary.start.offset().to_string()]);
        Self { figures, diagnostics: summary.diagnostics.clone() }
    }

    fn of_steady_state(mut figures: Value, diagnostics: Vec<Diagnostic>) -> Self {
        figures["warnings"].take();
        figures["notes"].take();
        Self { figures: without_rounding(&figures), diagnostics }
    }

    /// What is said of a key, or of a table that it lies in, apart from the assumed defaults.
    fn said_of(&self, key: &Key) -> Vec<&str> {
        let table = key.name.split('.').next().unwrap();
        let mut names = vec![format!("`{}`", key.name), format!("`[{table}]`")];
        if let Some(column) = key.name.strip_prefix("weather.columns.") {
            names.push(format!("`{}` column", column.split('.').next().unwrap()));
        }
        let is_about = |said: &&Diagnostic| {
            let names_it = names.iter().any(|name| said.message.contains(name));
            !said.message.starts_with("assumed")
                && (names_it || said.key.as_ref() == Some(&key.name))
        };
        self.diagnostics.iter().filter(is_about).map(|said| said.message.as_str()).collect()
    }

    fn calls_idle(&self, key: &Key) -> bool {
        self.said_of(key).iter().any(|said| said.contains("no effect"))
    }
}

/// `study` gives the outcome with the key at a value, unless that is refused.
fn breach(
    baseline: &Baseline,
    key: &Key,
    as_given: &Outcome,
    study: impl Fn(&str) -> Option<Outcome>,
) -> Option<String> {
    let values = key.values(key.within(&baseline.resolved));
    let mut outcomes = values.iter().filter_map(|value| Some((value.as_str(), study(value)?)));

    let mut unnoticed = Vec::new();
    while let Some((value, outcome)) = outcomes.next() {
        if outcome.calls_idle(key) {
            let (other, again) = outcomes.next().filter(|(_, again)| again.calls_idle(key))?;
            return (again.figures != outcome.figures).then(|| {
                format!("{} is said to have no effect, but {value} and {other} differ", key.name)
            });
        }
        if outcome.figures != as_given.figures {
            return None;
        }
        if outcome.said_of(key).is_empty() {
            unnoticed.push(value);
        }
    }
    // One value may be the default, and a key that is not refused has at least two.
    (unnoticed.len() > 1)
        .then(|| format!("{} changes nothing at {}", key.name, unnoticed.join(", ")))
}

fn keys_that_must_count() -> Vec<&'static Key> {
    KEYS.iter().filter(|key| !key.is_among(EXCEPTIONS)).collect()
}

#[test]
fn every_key_changes_a_figure_or_is_reported() {
    hold_for_keys(&keys_that_must_count(), 4, |baseline, key| {
        let run = |value: &str| {
            Some(Outcome::of_run(&baseline.system.summary_with(&key.name, value).ok()?))
        };
        Vec::from_iter(breach(baseline, key, &Outcome::of_run(&baseline.summary), run))
    });
}

#[test]
fn every_key_changes_a_steady_state_and_a_curve_or_is_reported() {
    let point = |scenario: &Scenario| {
        scenario.point().ok().map(|point| Outcome::of_steady_state(json!(point), point.diagnostics))
    };
    let curve = |scenario: &Scenario| {
        scenario.curve().ok().map(|curve| Outcome::of_steady_state(json!(curve), curve.diagnostics))
    };
    let mut keys = keys_that_must_count();
    // A steady state is not liable to frost, but a fluid's freezing point bounds its inlet.
    keys.retain(|key| key.name != "loop.fluid.freezing_c" && !key.name.contains(".columns."));

    hold_for_keys(&keys, 4, |baseline, key| {
        let conditions = "
            conditions.incident_w_m2=800
            conditions.ambient_c=15
            conditions.wind_m_s=5
            loop.inlet_c=40";
        let steady = with(baseline.system.scenario(), conditions);
        let studies: [(&str, SteadyStudy); 2] = [("point", point), ("curve", curve)];
        let breach_of = |(name, study): (&str, SteadyStudy)| {
            let changed = |value: &str| {
                let mut scenario = steady.clone();
                scenario.set(&key.name, value).ok()?;
                study(&scenario)
            };
            Some(format!("{name}: {}", breach(baseline, key, &study(&steady).unwrap(), changed)?))
        };
        studies.into_iter().filter_map(breach_of).collect()
    });
}

#[test]
fn every_exception_is_a_key() {
    for name in EXCEPTIONS.iter().flat_map(|(names, _)| names.iter()) {
        assert!(KEYS.iter().any(|key| key.is_among(&[(&[name], "")])), "{name}");
    }
}

#[test]
fn no_shipped_scenario_has_an_idle_key_but_for_its_test_conditions() {
    for file in std::fs::read_dir(root().join("scenarios")).unwrap().flatten() {
        let Ok(run) = Scenario::load(file.path()).unwrap().run(&keeping(Table::Summary)) else {
            continue;
        };
        let said = said(run.summary());
        let idle =
            said.lines().filter(|line| line.contains("no effect") && !line.contains("conditions"));
        assert_eq!(idle.collect::<Vec<_>>(), [""; 0], "{:?}", file.path());
    }
}
