//! Ways to run the program and the engine.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use hottel_engine::weather::{Reader, Weather};
use hottel_engine::{Run, RunOptions, Scenario, Summary, Table, Totals};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1942), failure_persistence: None, ..Config::default() }
}

#[track_caller]
pub(crate) fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

/// Within a share of the expected value.
#[track_caller]
pub(crate) fn assert_close(actual: f64, expected: f64, share: f64) {
    assert_near(actual, expected, share * expected.abs() + 1e-12);
}

/// A shipped scenario [`with`] settings.
pub(crate) fn scenario(name: &str, settings: &str) -> Scenario {
    with(Scenario::load(root().join(format!("scenarios/{name}.toml"))).unwrap(), settings)
}

/// Each setting is `key=value`, and ends at a `;` or a line break. A table that takes several
/// lines therefore ends each of them in `\`.
pub(crate) fn with(mut scenario: Scenario, settings: &str) -> Scenario {
    for setting in settings.split([';', '\n']).filter(|setting| !setting.trim().is_empty()) {
        let (key, value) = setting.split_once('=').expect(setting);
        scenario.set(key.trim(), value).unwrap();
    }
    scenario
}

pub(crate) fn weather(text: &str) -> Arc<Weather> {
    Arc::new(Reader::default().parse("test.csv", text.into()).unwrap())
}

pub(crate) static GREENSBORO: LazyLock<Arc<Weather>> = LazyLock::new(|| {
    Arc::new(Reader::default().read(&root().join("data/greensboro.csv")).unwrap())
});

pub(crate) fn keeping(finest: Table) -> RunOptions {
    let mut options = RunOptions::default();
    options.finest = finest;
    options
}

pub(crate) fn run_on(scenario: &Scenario, weather: &Arc<Weather>) -> Run {
    scenario.run_on(weather.clone(), &keeping(Table::Steps)).unwrap()
}

/// The Greensboro year.
pub(crate) fn year(scenario: &Scenario) -> Totals {
    scenario.run_on(GREENSBORO.clone(), &keeping(Table::Summary)).unwrap().summary().totals
}

/// All of a run's warnings and notes, one to a line.
pub(crate) fn said(summary: &Summary) -> String {
    summary.diagnostics.iter().map(|said| said.sentence() + "\n").collect()
}

pub(crate) trait Figures {
    /// A figure that must exist.
    fn figure(&self, name: &str) -> f64;
}

impl Figures for Totals {
    #[track_caller]
    fn figure(&self, name: &str) -> f64 {
        self.get(name).expect(name)
    }
}

impl Figures for hottel_engine::Point {
    #[track_caller]
    fn figure(&self, name: &str) -> f64 {
        self.get(name).expect(name)
    }
}

impl Figures for Value {
    #[track_caller]
    fn figure(&self, name: &str) -> f64 {
        self[name].as_f64().expect(name)
    }
}

pub(crate) type Row = BTreeMap<String, String>;

impl Figures for Row {
    #[track_caller]
    fn figure(&self, name: &str) -> f64 {
        self[name].parse().expect(name)
    }
}

/// What the program did.
#[derive(Debug)]
pub(crate) struct Ran {
    pub(crate) code: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Ran {
    #[track_caller]
    pub(crate) fn ok(self) -> Self {
        assert_eq!(self.code, 0, "{}", self.err);
        self
    }

    #[track_caller]
    pub(crate) fn json(self) -> Value {
        serde_json::from_str(&self.ok().out).unwrap()
    }

    #[track_caller]
    pub(crate) fn refused(self, words: &[&str]) {
        assert!(
            self.code == 2
                && self.out.is_empty()
                && words.iter().all(|word| self.err.contains(word)),
            "{self:#?}"
        );
    }
}

/// A scratch folder with copies of the shipped scenarios and data, to run the program in.
pub(crate) struct Desk(tempfile::TempDir);

impl Desk {
    pub(crate) fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for folder in ["scenarios", "data"] {
            std::fs::create_dir(desk.path(folder)).unwrap();
            for file in std::fs::read_dir(root().join(folder)).unwrap().flatten() {
                std::fs::copy(file.path(), desk.path(folder).join(file.file_name())).unwrap();
            }
        }
        desk
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn rows(&self, name: &str) -> Vec<Row> {
        csv::Reader::from_path(self.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
    }

    pub(crate) fn names_in(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<_> = std::fs::read_dir(self.path(folder))
            .unwrap()
            .flatten()
            .map(|file| file.file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// The arguments are split at spaces, except inside single quotes.
    pub(crate) fn command(&self, arguments: &str) -> std::process::Command {
        let parts = arguments.split('\'').enumerate();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_hottel"));
        command.args(parts.flat_map(|(index, part)| {
            if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
        }));
        command.current_dir(self.path("")).env_remove("COLUMNS").env_remove("CLICOLOR_FORCE");
        // Whatever a test asks for, it cannot reach a real service.
        command.env("HOTTEL_WEATHER_SERVER", "http://127.0.0.1:9");
        command
    }

    pub(crate) fn hottel(&self, arguments: &str) -> Ran {
        finish(&mut self.command(arguments))
    }
}

pub(crate) fn finish(command: &mut std::process::Command) -> Ran {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { code: output.status.code().unwrap(), out, err }
}
