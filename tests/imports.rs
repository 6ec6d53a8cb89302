//! Imports run one way, so that each module can be understood from those below it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::root;

/// The engine's, from the ground up.
const ENGINE_FLOORS: [&str; 9] = [
    "diagnostic",
    "cache",
    "scenario",
    "site",
    "plant",
    "assembly",
    "results",
    "simulation",
    "study",
];

/// The weather crate's, from the ground up.
const WEATHER_FLOORS: [&str; 9] =
    ["terms", "source", "table", "meaning", "record", "clock", "series", "load", "reader"];

type Imports = BTreeMap<String, BTreeSet<String>>;

fn entries(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_none_or(|extension| extension == "rs")).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The code of a module and of all in it, with each `super::` spelled out from the crate's root.
fn code(path: &Path, parent: &str) -> String {
    if path.is_dir() {
        let own = format!("{parent}{}::", path.file_name().unwrap().to_str().unwrap());
        let of_entry =
            |entry: &PathBuf| code(entry, if entry.ends_with("mod.rs") { parent } else { &own });
        return entries(path).iter().map(of_entry).collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    let lines: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    lines.join("\n").replace("super::", parent)
}

/// Which of a folder's modules each of them imports, directly or through the folder's re-exports.
fn imports(folder: &Path, prefix: &str) -> Imports {
    let stem = |path: &PathBuf| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let (heads, modules): (Vec<_>, Vec<_>) =
        entries(folder).into_iter().partition(|path| ["lib", "mod"].contains(&&*stem(path)));
    let mut homes: BTreeMap<_, _> = modules.iter().map(|path| (stem(path), stem(path))).collect();
    for statement in code(&heads[0], "").split(" use ").skip(1) {
        let mut names = words(statement.split(';').next().unwrap()).filter(|word| *word != "self");
        if let Some(home) = names.next().and_then(|module| homes.get(module).cloned()) {
            names.for_each(|name| _ = homes.entry(name.to_owned()).or_insert(home.clone()));
        }
    }
    let imported_by = |path: &PathBuf| {
        let code = code(path, prefix);
        let names = code.split(prefix).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
            Some(list) => words(list.split(';').next().unwrap()).collect(),
            None => Vec::from_iter(words(rest).next()),
        });
        names
            .filter_map(|name| homes.get(name).cloned())
            .filter(|home| *home != stem(path))
            .collect()
    };
    modules.iter().map(|path| (stem(path), imported_by(path))).collect()
}

fn assert_no_circle(folder: &Path, prefix: &str) {
    let mut left = imports(folder, prefix);
    let is_free = |name: &String, left: &Imports| {
        !left[name].iter().any(|other| left.contains_key(other))
            || !left.values().any(|others| others.contains(name))
    };
    while let Some(free) = left.keys().find(|name| is_free(name, &left)).cloned() {
        left.remove(&free);
    }
    assert!(left.is_empty(), "a circle in {}: {left:?}", folder.display());
    for inner in entries(folder).iter().filter(|path| path.is_dir()) {
        assert_no_circle(inner, &format!("{prefix}{}::", inner.file_name().unwrap().display()));
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    entries(&root().join("crates"))
        .iter()
        .for_each(|path| assert_no_circle(&path.join("src"), "crate::"));
}

/// The crate's modules are these `floors`, and each imports only from those before it.
fn assert_floors(name: &str, floors: &[&str]) {
    let imports = imports(&root().join("crates").join(name).join("src"), "crate::");
    let modules: BTreeSet<_> = imports.keys().map(String::as_str).collect();
    assert_eq!(modules, floors.iter().copied().collect());

    // If imports went unseen, any order would pass.
    let [.., below_the_top, top] = floors else { panic!("`{name}` has too few floors") };
    assert!(imports[*top].contains(*below_the_top));

    for (height, &floor) in floors.iter().enumerate() {
        for imported in &imports[floor] {
            assert!(
                floors[..height].contains(&imported.as_str()),
                "`{floor}` imports `{imported}`"
            );
        }
    }
}

#[test]
fn each_floor_of_the_engine_imports_only_from_those_below() {
    assert_floors("engine", &ENGINE_FLOORS);
}

#[test]
fn each_floor_of_the_weather_crate_imports_only_from_those_below() {
    assert_floors("weather", &WEATHER_FLOORS);
}
