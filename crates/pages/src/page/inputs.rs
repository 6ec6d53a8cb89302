//! A scenario as tables that a person can read, with no paths of the machine that it ran on.

use std::path::Path;

use hottel_engine::{Notation, Summary};
use maud::{Markup, html};
use serde_json::{Map, Value};

use crate::words::{capitalised, significant, split_unit};

/// Words for the parts of keys that are symbols or jargon.
const NAMES: &[(&str, &str)] = &[
    ("loop", "collector loop"),
    ("load", "hot water"),
    ("parallel", "strings in parallel"),
    ("series", "collectors in a string"),
    ("iam", "angle modifier"),
    ("fr_ta", "optical gain F_R(τα)"),
    ("fr_ul", "heat loss F_R·U_L"),
    ("eta0_b", "peak efficiency η0,b"),
    ("eta0_hem", "peak efficiency η0,hem"),
    ("kd", "diffuse modifier K_d"),
    ("a1", "heat loss a1"),
    ("a2", "heat loss a2"),
    ("a5", "heat capacity a5"),
    ("tau_alpha", "optical gain (τα)"),
    ("cp", "specific heat"),
    ("max", "highest temperature"),
    ("profile", "draw in each hour"),
    ("fuel_co2", "CO₂ of the fuel"),
    ("electricity_co2", "CO₂ of electricity"),
];

pub(super) fn inputs(summary: &Summary) -> Markup {
    let keys = summary.resolved_tree().as_object().into_iter().flatten();
    let tables = keys.filter_map(|(name, table)| Some((name, table.as_object()?)));
    html! {
        div.inputs {
            @for (name, table) in tables {
                table {
                    caption { (capitalised(&named(name))) }
                    @for (label, value) in rows("", table, &summary.notation) {
                        tr { td { (capitalised(&label)) } td { (value) } }
                    }
                }
            }
        }
    }
}

fn named(stem: &str) -> String {
    NAMES
        .iter()
        .find(|(key, _)| *key == stem)
        .map_or(stem.replace('_', " "), |(_, name)| (*name).into())
}

/// A label and a value for each key. Those of inner tables follow that table's name.
fn rows(within: &str, table: &Map<String, Value>, notation: &Notation) -> Vec<(String, String)> {
    let mut all = Vec::new();
    for (key, value) in table {
        let (stem, unit) = split_unit(key);
        let label = format!("{within}{}", named(stem));
        match value {
            Value::Object(inner) => all.extend(rows(&format!("{label}: "), inner, notation)),
            Value::Array(items) if items.iter().any(Value::is_object) => {
                for (number, inner) in (1..).zip(items.iter().filter_map(Value::as_object)) {
                    all.extend(rows(&format!("{label} {number}: "), inner, notation));
                }
            }
            Value::Array(items) => all.push((label, cell(key, items, unit, notation))),
            value => all.push((label, cell(key, std::slice::from_ref(value), unit, notation))),
        }
    }
    all
}

fn cell(key: &str, values: &[Value], unit: &str, notation: &Notation) -> String {
    let is_path = ["file", "files", "library"].iter().any(|ending| key.ends_with(ending));
    let is_money = ["cost", "price", "subsidy", "upkeep"].iter().any(|word| key.contains(word));
    let text = |value: &Value| match (value, value.as_f64()) {
        (Value::String(path), _) if is_path => file_name(Path::new(path)),
        (Value::String(word), _) => word.clone(),
        (Value::Bool(truth), _) => if *truth { "yes" } else { "no" }.into(),
        (_, Some(number)) if key == "edition" => number.to_string(),
        (_, Some(number)) => significant(notation.convert(number, unit).0, 4),
        (other, _) => other.to_string(),
    };
    let list = values.iter().map(text).collect::<Vec<_>>().join(", ");
    if !values.iter().any(Value::is_number) {
        return list;
    }

    let unit = notation.convert(0.0, unit).1;
    if unit == "°" {
        return list + unit;
    }
    let currency = if is_money { notation.currency() } else { "" };
    let mut parts = vec![list.as_str(), currency, unit];
    parts.retain(|part| !part.is_empty());
    parts.join(" ")
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
