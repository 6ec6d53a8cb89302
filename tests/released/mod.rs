//! What programs and stored files from the first release, commit a66eda6, rely on.
//!
//! `v1` holds that release's scenarios, the `resolved.toml` that it wrote for each, and the names
//! in its output. Those files never change.

mod api;

use serde_json::Value;

use crate::support::*;

fn fixture(name: &str) -> String {
    std::fs::read_to_string(root().join("tests/released/v1").join(name)).unwrap()
}

fn interface(part: &str) -> impl Iterator<Item = (String, Value)> + use<> {
    serde_json::from_str::<Value>(&fixture("interface.json")).unwrap()[part]
        .as_object()
        .unwrap()
        .clone()
        .into_iter()
}

fn words(text: &Value) -> impl Iterator<Item = &str> {
    text.as_str().unwrap().split_whitespace()
}

/// A desk with the first release's scenarios in place of today's.
fn desk() -> Desk {
    let desk = Desk::new();
    for (name, _) in interface("heat_kwh") {
        desk.write(&format!("scenarios/{name}.toml"), fixture(&format!("scenarios/{name}.toml")));
    }
    desk
}

#[test]
fn its_scenarios_and_its_resolved_files_give_their_heat() {
    let desk = desk();
    for (name, released) in interface("heat_kwh") {
        let folder = desk.path("").display().to_string().replace('\\', "/");
        desk.write(
            "resolved.toml",
            fixture(&format!("resolved/{name}.toml")).replace("/project/", &folder),
        );
        let heat =
            |file: &str| desk.hottel(&format!("run {file} --json")).json().figure("useful_kwh");
        let today = heat(&format!("scenarios/{name}.toml"));
        assert_close(heat("resolved.toml"), today, 1e-9);
        // These were corrected: the wind's height, and the state that a run starts in.
        let is_corrected = ["built", "layouts", "hot-water", "graz-field"].contains(&name.as_str());
        assert_close(today, released.as_f64().unwrap(), if is_corrected { 0.02 } else { 1e-7 });
    }
}

#[test]
fn its_json_fields_keep_their_types() {
    let desk = desk();
    for (command, types) in interface("json") {
        let today = desk.hottel(&format!("{command} --json")).json();
        for (kind, pointers) in types.as_object().unwrap() {
            let holds = match kind.as_str() {
                "string" => Value::is_string,
                "integer" => Value::is_i64,
                "number" => Value::is_number,
                _ => Value::is_array,
            };
            words(pointers).for_each(|pointer| {
                assert!(today.pointer(pointer).is_some_and(holds), "{command}: {pointer}")
            });
        }
    }
}

#[test]
fn its_columns_keep_their_places() {
    let desk = desk();
    for (command, files) in interface("columns") {
        desk.hottel(&command).ok();
        for (file, header) in files.as_object().unwrap() {
            let text = desk.read(file);
            let today = text.lines().find(|line| !line.starts_with('#')).unwrap();
            assert!(
                format!("{today},").starts_with(&format!("{},", header.as_str().unwrap())),
                "{command}: {today}"
            );
        }
    }
}

#[test]
fn its_flags_and_its_keys_are_still_known() {
    let desk = desk();
    for (command, flags) in interface("flags") {
        let help = desk.hottel(&format!("{command} --help")).ok().out;
        words(&flags).for_each(|flag| {
            assert!(help.split_whitespace().any(|word| word == flag), "{command} {flag}")
        });
    }
    let schema = desk.hottel("schema").json();
    for (table, keys) in interface("keys") {
        let today = if table.is_empty() { &schema } else { &schema["definitions"][&table] };
        words(&keys)
            .for_each(|key| assert!(today["properties"].get(key).is_some(), "{table}: {key}"));
    }
}
