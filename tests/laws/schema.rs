//! Every key of the schema, with values to try it at.

use std::sync::LazyLock;

use hottel_engine::Scenario;
use serde_json::{Value, json};

/// Some of these lie in the range of any key that takes a number.
const NUMBERS: [f64; 12] =
    [0.5, 2.0, 0.05, 30.0, 0.005, 60.0, 12.0, 150.0, 1000.0, 5000.0, 5e-4, 2013.0];
const TEXTS: [&str; 6] =
    ["06-15", "06-01 to 08-31", "America/Chicago", "America/New_York", "-04:00", "x"];

#[derive(Debug, Default)]
pub(super) struct Key {
    pub(super) name: String,
    pub(super) takes_a_number: bool,
    /// Its values that are no numbers.
    others: Vec<Value>,
}

pub(super) static KEYS: LazyLock<Vec<Key>> = LazyLock::new(|| {
    let schema = Scenario::schema();
    let mut keys = Vec::new();
    gather(&schema, &schema, "", &mut keys);
    keys.retain(|key| key.takes_a_number || !key.others.is_empty());
    keys
});

/// The forms that a value may take, with references followed.
fn forms<'a>(schema: &'a Value, node: &'a Value) -> Vec<&'a Value> {
    if let Some(reference) = node["$ref"].as_str() {
        return forms(schema, schema.pointer(&reference[1..]).unwrap());
    }
    let choices = ["anyOf", "oneOf", "allOf"].iter().filter_map(|word| node[word].as_array());
    choices.flatten().flat_map(|choice| forms(schema, choice)).chain([node]).collect()
}

fn is_of_type(form: &Value, name: &str) -> bool {
    form["type"] == name || form["type"].as_array().is_some_and(|all| all.contains(&json!(name)))
}

fn words(form: &Value) -> Vec<Value> {
    match (form["enum"].as_array(), form.get("const")) {
        (Some(words), _) => words.clone(),
        (_, Some(word)) => vec![word.clone()],
        _ if is_of_type(form, "string") => TEXTS.map(Value::from).into(),
        _ if is_of_type(form, "boolean") => vec![true.into(), false.into()],
        _ => Vec::new(),
    }
}

fn gather(schema: &Value, node: &Value, name: &str, keys: &mut Vec<Key>) {
    let mut key = Key { name: name.into(), ..Key::default() };
    for form in forms(schema, node) {
        key.takes_a_number |= is_of_type(form, "number");
        key.others.extend(words(form));
        for (inner, described) in form["properties"].as_object().into_iter().flatten() {
            let description = described["description"].as_str().unwrap_or_default();
            if !description.ends_with("in another unit.") {
                gather(schema, described, format!("{name}.{inner}").trim_start_matches('.'), keys);
            }
        }
        for item in forms(schema, &form["items"]) {
            key.others.extend(words(item).into_iter().map(|word| json!([word])));
            if is_of_type(item, "number") {
                let rising = |count: u32| Value::from_iter(1..=count);
                key.others.extend([json!([2, 11]), json!([9, 15]), rising(12), rising(24)]);
            }
            // A layout is a scenario again, and a field's own fields are refused.
            if name == "array.field" && item["properties"].is_object() {
                gather(schema, item, "array.field.1", keys);
            }
        }
    }
    if keys.iter().all(|other| other.name != name) {
        keys.push(key);
    }
}

impl Key {
    /// Its value in a resolved scenario.
    pub(super) fn within<'a>(&self, resolved: &'a Value) -> Option<&'a Value> {
        resolved.pointer(&format!("/{}", self.name.replace('.', "/")))
    }

    /// Values other than the `present` one, as `--set` takes them.
    pub(super) fn values(&self, present: Option<&Value>) -> Vec<String> {
        let mut values = Vec::new();
        if let Some(number) = present.and_then(Value::as_f64) {
            values.extend([0.5 * number, 2.0 * number, number + 1.0].map(Value::from));
        }
        if let Some(Ok(list)) = present.cloned().map(serde_json::from_value::<Vec<f64>>) {
            values.push(list.iter().map(|number| 0.9 * number).collect());
        }
        if self.takes_a_number {
            values.extend(NUMBERS.map(Value::from));
        }
        values.extend(self.others.iter().cloned());

        let is_present = |value: &Value| {
            present.is_some_and(|present| {
                present == value || present.is_number() && present.as_f64() == value.as_f64()
            })
        };
        values.iter().filter(|value| !is_present(value)).map(Value::to_string).collect()
    }

    /// Whether a list of exceptions has it. An entry that begins with a dot is an ending.
    pub(super) fn is_among(&self, exceptions: &[(&[&str], &str)]) -> bool {
        let mut names = exceptions.iter().flat_map(|(names, _reason)| names.iter());
        names.any(|name| self.name == *name || name.starts_with('.') && self.name.ends_with(name))
    }
}

#[test]
fn the_walk_reaches_keys_at_every_depth() {
    for name in [
        "units",
        "weather.stamps",
        "tank.heater.power_kw",
        "array.field.1.tracking.backtracking",
        "loop.fluid.cp_j_kgk",
        "heating.days",
    ] {
        assert!(KEYS.iter().any(|key| key.name == name), "{name}");
    }
}
