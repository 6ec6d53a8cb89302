//! Every key changes some figure, or draws a note or an error. A key that is said to have no
//! effect has none.

use hottel_engine::{Summary, Table};

use super::schema::{KEYS, Key};
use super::systems::{Baseline, hold_for_keys};
use crate::support::*;

/// Keys that may change no figure in silence, and why.
const EXCEPTIONS: &[(&[&str], &str)] = &[
    (
        &["name", "units", "collector.name", "collector.area_basis", "economics.currency"],
        "They label the results.",
    ),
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

/// With the clock that the tables are on.
fn figures(summary: &Summary) -> (Vec<Option<f64>>, String) {
    let figures = Table::Summary.all_columns().map(|column| column.of(summary.headline()));
    (figures.collect(), summary.start.offset().to_string())
}

/// What is said of a key, or of a table that it lies in, apart from the defaults that were assumed.
fn said_of(key: &Key, summary: &Summary) -> Vec<String> {
    let table = key.name.split('.').next().unwrap();
    let names = [format!("`{}`", key.name), format!("`[{table}]`")];
    let is_about = |said: &&hottel_engine::Diagnostic| {
        let names_it = names.iter().any(|name| said.message.contains(name));
        !said.message.starts_with("assumed") && (names_it || said.key.as_ref() == Some(&key.name))
    };
    summary.diagnostics.iter().filter(is_about).map(|said| said.message.clone()).collect()
}

fn breach(baseline: &Baseline, key: &Key) -> Option<String> {
    let Baseline { system, summary: as_given, resolved } = baseline;
    let mut outcomes = key.values(key.within(resolved)).into_iter().filter_map(|value| {
        let summary = system.summary_with(&key.name, &value).ok()?;
        Some((value, summary))
    });
    let is_said_to_be_idle =
        |summary: &Summary| said_of(key, summary).iter().any(|said| said.contains("no effect"));

    let mut unnoticed = Vec::new();
    while let Some((value, summary)) = outcomes.next() {
        if is_said_to_be_idle(&summary) {
            let (other, again) = outcomes.next().filter(|(_, again)| is_said_to_be_idle(again))?;
            return (figures(&again) != figures(&summary)).then(|| {
                format!("{} is said to have no effect, but {value} and {other} differ", key.name)
            });
        }
        if figures(&summary) != figures(as_given) {
            return None;
        }
        if said_of(key, &summary).is_empty() {
            unnoticed.push(value);
        }
    }
    // One value may be the default, and a key that is not refused has at least two.
    (unnoticed.len() > 1)
        .then(|| format!("{} changes nothing at {}", key.name, unnoticed.join(", ")))
}

#[test]
fn every_key_changes_a_figure_or_is_reported() {
    let keys: Vec<_> = KEYS.iter().filter(|key| !key.is_among(EXCEPTIONS)).collect();
    hold_for_keys(&keys, 3, |baseline, key| Vec::from_iter(breach(baseline, key)));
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
        let Ok(run) =
            hottel_engine::Scenario::load(file.path()).unwrap().run(&keeping(Table::Summary))
        else {
            continue;
        };
        let said = said(run.summary());
        let idle =
            said.lines().filter(|line| line.contains("no effect") && !line.contains("conditions"));
        assert_eq!(idle.collect::<Vec<_>>(), [""; 0], "{:?}", file.path());
    }
}
