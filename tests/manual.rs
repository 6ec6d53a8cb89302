//! The README and the docs against the program.

use hottel_engine::{Scenario, Table};

use crate::stand_in::*;
use crate::support::*;

/// The pages that describe a scenario's keys, each with its number of complete examples.
const SCENARIO_PAGES: [(&str, usize); 9] = [
    ("docs/scenario.md", 1),
    ("docs/collectors.md", 1),
    ("docs/arrays.md", 1),
    ("docs/tanks.md", 2),
    ("docs/heating.md", 2),
    ("docs/schedules.md", 0),
    ("docs/pools.md", 1),
    ("docs/economics.md", 0),
    ("docs/studies.md", 0),
];

fn page(name: &str) -> String {
    std::fs::read_to_string(root().join(name)).unwrap()
}

/// The file names of the pages in `docs`.
fn manual() -> Vec<String> {
    let files = std::fs::read_dir(root().join("docs")).unwrap().flatten();
    let names = files.map(|file| file.file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(".md")).collect()
}

#[track_caller]
fn assert_is_excerpt(shown: &str, printed: &str) {
    for line in shown.lines().filter(|line| *line != "…") {
        assert!(printed.lines().any(|own| own == line), "{line}\n{printed}");
    }
}

/// Does what a reader does: saves each scenario under the name that stands before it, runs each
/// command, and compares the output that is shown with that of the last one.
fn follow(text: &str, desk: &Desk, run: impl Fn(&str) -> Ran) -> Vec<Ran> {
    let pieces: Vec<_> = text.split("```").collect();
    let mut runs = Vec::new();
    for (before, block) in pieces.iter().zip(&pieces[1..]).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("toml", scenario) => desk.write(before.rsplit('`').nth(1).unwrap(), scenario),
            ("sh", commands) => {
                for command in commands.replace("\\\n", "").lines() {
                    runs.push(run(command.strip_prefix("hottel ").unwrap()).ok());
                }
            }
            (_, shown) => assert_is_excerpt(shown, &runs.last().unwrap().out),
        }
    }
    runs
}

#[test]
fn the_readmes_commands_run_and_its_output_is_real() {
    let desk = Desk::new();
    let readme = page("README.md");
    let commands = readme.lines().filter_map(|line| {
        line.strip_prefix("cargo run --release -- ").or(line.strip_prefix("hottel "))
    });

    let outputs: Vec<String> =
        commands.map(|command| desk.hottel(command.split(" #").next().unwrap()).ok().out).collect();
    assert!(outputs.len() >= 5);

    let shown = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    assert_is_excerpt(shown, &outputs[0]);
}

#[test]
fn the_guides_walks_run_and_their_output_is_real() {
    let desk = Desk::new();
    let server = StandIn::new(vec![as_pvgis(), as_open_meteo(2005..=2024)]);
    let runs = follow(&page("docs/guide.md"), &desk, |command| {
        finish(desk.command(command).env("HOTTEL_WEATHER_SERVER", &server.address))
    });
    assert!(runs.len() >= 15 && runs.iter().any(|ran| ran.out.contains("P90")));
}

#[test]
fn every_example_runs_without_a_warning_and_its_output_is_real() {
    let desk = Desk::new();
    desk.hottel("init").ok();
    for (name, count) in SCENARIO_PAGES {
        let text = page(name);
        let examples: Vec<_> =
            text.split("\n## ").filter(|section| section.starts_with("Example")).collect();
        assert_eq!(examples.len(), count, "{name}");

        for example in examples {
            let runs = follow(example, &desk, |command| desk.hottel(command));
            assert!(!runs.is_empty(), "{example}");
            assert!(runs.iter().all(|ran| !ran.err.contains("warning")), "{runs:#?}");
        }
    }
}

#[test]
fn every_key_is_in_the_manual() {
    let mut text = page("docs/weather.md");
    text.extend(SCENARIO_PAGES.map(|(name, _)| page(name)));
    // A key that is only in an example is not described.
    let prose: String = text.split("```").step_by(2).collect();
    // Every second piece is code, in which keys stand between punctuation.
    let code = prose.split('`').skip(1).step_by(2);
    let named: Vec<_> =
        code.flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();

    let schema = Scenario::schema();
    let tables = schema["definitions"].as_object().unwrap().values().chain([&schema]);
    for (key, property) in tables.filter_map(|table| table["properties"].as_object()).flatten() {
        let description = property["description"].as_str().unwrap_or_default();
        let is_twin = description.ends_with("in another unit.");
        assert!(is_twin || named.contains(&key.as_str()), "{key}");
    }
}

#[test]
fn every_column_is_in_the_manual() {
    let outputs = page("docs/outputs.md");
    for column in
        [Table::Hourly, Table::Daily, Table::Summary].into_iter().flat_map(Table::all_columns)
    {
        assert!(outputs.contains(&format!("`{}`", column.name())), "{}", column.name());
    }
}

/// The anchors of a page's headings, as GitHub makes them.
fn anchors(text: &str) -> Vec<String> {
    let prose = text.split("```").step_by(2).flat_map(str::lines);
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
    };
    prose.filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn every_link_leads_to_a_file_and_every_anchor_to_a_heading() {
    let mut pages = vec![root().join("README.md")];
    pages.extend(manual().iter().map(|name| root().join("docs").join(name)));

    for path in pages {
        let text = std::fs::read_to_string(&path).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", path.display());

            if !anchor.is_empty() {
                let known = anchors(&std::fs::read_to_string(target).unwrap());
                assert!(known.iter().any(|own| own == anchor), "{}: {link}", path.display());
            }
        }
    }
}

#[test]
fn both_tables_of_pages_name_every_page() {
    let readme = page("README.md");
    let index = page("docs/README.md");
    for name in manual().iter().filter(|name| *name != "README.md") {
        assert!(readme.contains(&format!("](docs/{name})")), "{name}");
        assert!(index.contains(&format!("]({name})")), "{name}");
    }
}

#[test]
fn every_file_that_the_hour_of_sunlight_passes_exists() {
    let architecture = page("docs/architecture.md");
    let walk = architecture.split("\n## ").find(|section| section.starts_with("One hour")).unwrap();
    let files: Vec<_> = walk.split('`').filter(|code| code.ends_with(".rs")).collect();
    assert!(files.len() > 10);
    for (name, path) in files.iter().filter_map(|file| file.split_once('/')) {
        assert!(root().join("crates").join(name).join("src").join(path).exists(), "{name}/{path}");
    }
}
