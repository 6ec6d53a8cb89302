//! Pages can be made where there is no file system and no polars, as in a browser.

use std::path::Path;

/// What one of our crates depends on, directly or through others of ours.
fn dependencies(folder: &Path) -> Vec<String> {
    let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    let table = manifest.lines().skip_while(|line| *line != "[dependencies]").skip(1);

    let mut names = Vec::new();
    for line in table.take_while(|line| !line.starts_with('[')) {
        let name = line.split(['.', ' ']).next().unwrap();
        names.push(name.to_owned());
        if let Some(ours) = name.strip_prefix("hottel-") {
            names.extend(dependencies(&folder.with_file_name(ours)));
        }
    }
    names
}

fn source(path: &Path) -> String {
    if path.is_dir() {
        path.read_dir().unwrap().map(|entry| source(&entry.unwrap().path())).collect()
    } else {
        std::fs::read_to_string(path).unwrap()
    }
}

#[test]
fn pages_depend_on_neither_polars_nor_tempfile() {
    let names = dependencies(Path::new(env!("CARGO_MANIFEST_DIR")));

    assert!(names.iter().any(|name| name == "hottel-weather"));
    for name in names {
        assert!(!name.starts_with("polars") && name != "tempfile", "pages depend on {name}");
    }
}

#[test]
fn pages_do_not_use_the_file_system() {
    let source = source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    let words: Vec<_> = source.split(|c: char| !c.is_alphanumeric() && c != '_').collect();

    assert!(words.contains(&"run_page"));
    for word in ["fs", "canonicalize", "is_file", "is_dir", "read_dir", "metadata"] {
        assert!(!words.contains(&word), "pages use `{word}`");
    }
}
