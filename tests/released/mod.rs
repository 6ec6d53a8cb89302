//! What programs and stored files from earlier releases rely on.
//!
//! Each release has a folder, whose files that release wrote in `/project`. They never change.
//!
//! | | holds |
//! |---|---|
//! | `scenarios` | those that it shipped |
//! | `resolved` | the `resolved.toml` of each |
//! | `summaries.json` | the figures of each; `v1` has only the heat, in `interface.json` |
//! | `results` | a folder that its commands wrote |
//! | `interface.json` | the names in its input and its output |

mod api;
mod corrections;

use std::path::PathBuf;

use serde_json::{Map, Value, json};

use self::corrections::{Correction, SINCE_V1, SINCE_V2};
use crate::support::*;

struct Release {
    folder: &'static str,
    corrections: &'static [Correction],
}

const RELEASES: [Release; 2] = [
    // Commit a66eda6.
    Release { folder: "v1", corrections: SINCE_V1 },
    // Commit b68ddf1.
    Release { folder: "v2", corrections: SINCE_V2 },
];

/// No correction so far excuses a larger change of the useful heat.
const LARGEST_CORRECTION_OF_HEAT: f64 = 0.02;

impl Release {
    fn path(&self, name: &str) -> PathBuf {
        root().join("tests/released").join(self.folder).join(name)
    }

    /// A JSON file's object, or an empty one if the release has no such file.
    fn object(&self, name: &str) -> Map<String, Value> {
        let text = std::fs::read_to_string(self.path(name));
        text.map(|text| serde_json::from_str(&text).unwrap()).unwrap_or_default()
    }

    fn interface(&self, part: &str) -> Map<String, Value> {
        let interface = self.object("interface.json");
        interface.get(part).and_then(Value::as_object).cloned().unwrap_or_default()
    }

    /// The stored figures of each scenario.
    fn summaries(&self) -> Map<String, Value> {
        let heat = self.interface("heat_kwh").into_iter();
        let heat = heat.map(|(scenario, heat)| (scenario, json!({ "useful_kwh": heat })));
        heat.chain(self.object("summaries.json")).collect()
    }

    fn is_corrected(&self, scenario: &str, figure: &str) -> bool {
        self.corrections
            .iter()
            .any(|&(of, name, _)| of == scenario && [figure, "*"].contains(&name))
    }

    /// Copies one of its folders to the same name on a desk.
    fn copy(&self, folder: &str, desk: &Desk) {
        std::fs::create_dir_all(desk.path(folder)).unwrap();
        for file in std::fs::read_dir(self.path(folder)).unwrap().flatten() {
            std::fs::copy(file.path(), desk.path(folder).join(file.file_name())).unwrap();
        }
    }

    /// A desk with its scenarios in place of today's, and two real years of weather.
    fn desk(&self) -> Desk {
        let desk = Desk::new();
        self.copy("scenarios", &desk);

        let sample = desk.read("data/greensboro.csv");
        let rows: String =
            sample.split_inclusive('\n').filter(|row| row.starts_with("1990-")).collect();
        let head = sample.split("1990-01-01").next().unwrap();
        let head: String =
            head.split_inclusive('\n').filter(|row| !row.contains("typical")).collect();
        desk.write("data/years.csv", head + &rows + &rows.replace("1990-", "1991-"));
        desk
    }
}

fn words(text: &Value) -> impl Iterator<Item = &str> {
    text.as_str().unwrap().split_whitespace()
}

#[test]
fn their_scenarios_and_their_resolved_files_give_their_figures() {
    let mut moved = Vec::new();
    for release in RELEASES {
        let desk = release.desk();
        let project = desk.path("").display().to_string().replace('\\', "/");
        release.copy("resolved", &desk);

        for (scenario, stored) in release.summaries() {
            let resolved = format!("resolved/{scenario}.toml");
            desk.write(&resolved, desk.read(&resolved).replace("/project/", &project));
            let files = [format!("scenarios/{scenario}.toml"), resolved];
            let today =
                files.each_ref().map(|file| desk.hottel(&format!("run {file} --json")).json());
            assert_close(today[1].figure("useful_kwh"), today[0].figure("useful_kwh"), 1e-9);

            for (name, then) in stored.as_object().unwrap() {
                let then = then.as_f64().unwrap();
                let tolerance = match (release.is_corrected(&scenario, name), name.as_str()) {
                    (false, _) => 1e-7 * then.abs().max(1.0),
                    (true, "useful_kwh") => LARGEST_CORRECTION_OF_HEAT * then,
                    (true, _) => f64::INFINITY,
                };
                for (file, summary) in files.iter().zip(&today) {
                    let now = &summary[name];
                    if !now.as_f64().is_some_and(|now| (now - then).abs() <= tolerance) {
                        moved.push(format!(
                            "{}/{file}: {name} was {then}, is {now}",
                            release.folder
                        ));
                    }
                }
            }
        }
    }
    assert!(moved.is_empty(), "if these were wrong, list them in corrections.rs: {moved:#?}");
}

#[test]
fn each_correction_names_a_stored_figure() {
    for release in RELEASES {
        let summaries = release.summaries();
        for &(scenario, figure, _) in release.corrections {
            let stored = summaries.get(scenario).expect(scenario);
            assert!(figure == "*" || stored.get(figure).is_some(), "{scenario}: {figure}");
        }
    }
}

#[test]
fn their_results_are_known_as_hottels_and_replaced() {
    for release in RELEASES {
        for (command, files) in release.interface("results") {
            let desk = release.desk();
            release.copy("results", &desk);
            let stored = |name| std::fs::read(release.path("results").join(name)).unwrap();
            let today = |name| std::fs::read(desk.path("results").join(name)).ok();

            desk.hottel(&command).ok();

            for name in words(&files["replaced"]) {
                assert!(
                    today(name).is_some_and(|bytes| bytes != stored(name)),
                    "{command}: {name}"
                );
            }
            for name in words(&files["removed"]) {
                assert!(today(name).is_none(), "{command}: {name}");
            }
        }
    }
}

#[test]
fn their_json_fields_keep_their_types() {
    for release in RELEASES {
        let desk = release.desk();
        for (command, types) in release.interface("json") {
            let today = desk.hottel(&format!("{command} --json")).json();
            for (kind, pointers) in types.as_object().unwrap() {
                let holds: fn(&Value) -> bool = match kind.as_str() {
                    "string" => Value::is_string,
                    "integer" => Value::is_i64,
                    "number" => Value::is_number,
                    "boolean" => Value::is_boolean,
                    "array" => Value::is_array,
                    "object" => Value::is_object,
                    "null" => |_| true,
                    other => panic!("`{other}` is no type of JSON"),
                };
                for pointer in words(pointers) {
                    let field = today.pointer(&pointer.replace("%20", " "));
                    assert!(field.is_some_and(holds), "{command}: {pointer}");
                }
            }
        }
    }
}

#[test]
fn their_columns_keep_their_places() {
    for release in RELEASES {
        let desk = release.desk();
        for (command, files) in release.interface("columns") {
            desk.hottel(&command).ok();
            for (file, header) in files.as_object().unwrap() {
                let text = desk.read(file);
                let today = text.lines().find(|line| !line.starts_with('#')).unwrap();
                assert!(
                    format!("{today},").starts_with(&format!("{},", header.as_str().unwrap())),
                    "{command}: {file} has {today}"
                );
            }
        }
    }
}

#[test]
fn their_flags_are_still_known() {
    let desk = Desk::new();
    for (command, flags) in RELEASES.iter().flat_map(|release| release.interface("flags")) {
        let help = desk.hottel(&format!("{command} --help")).ok().out;
        for flag in words(&flags) {
            assert!(help.split_whitespace().any(|word| word == flag), "{command} {flag}");
        }
    }
}

#[test]
fn their_keys_and_the_words_that_keys_take_are_still_known() {
    let schema = Desk::new().hottel("schema").json();
    let definition =
        |name: &str| if name.is_empty() { &schema } else { &schema["definitions"][name] };
    for release in RELEASES {
        for (table, keys) in release.interface("keys") {
            for key in words(&keys) {
                assert!(definition(&table)["properties"].get(key).is_some(), "{table}: {key}");
            }
        }
        for (choice, options) in release.interface("words") {
            let today = definition(&choice).to_string();
            for word in words(&options) {
                assert!(today.contains(&format!("\"{word}\"")), "{choice}: {word}");
            }
        }
    }
}
