//! Setting one key over another, as layouts, `--set` and sweeps do.

use serde_json::{Map, Value, json};

use crate::diagnostic::{Result, invalid};
use crate::scenario::keys::Model;
use crate::scenario::units;

/// The keys of a file of draws.
pub(super) const DRAW_FILE: &[&str] = &["draw_file", "draw_column", "draw_options"];

/// Ways to say one thing, each a group of keys in one table. Setting one removes the others.
const ALTERNATIVES: &[&[&[&str]]] = &[
    &[
        &["flow_kg_s"],
        &["flow_per_string_kg_s"],
        &["flow_kg_s_m2"],
        &["flow_l_min"],
        &["flow_per_string_l_min"],
        &["flow_l_min_m2"],
    ],
    &[&["test_flow_kg_s"], &["test_flow_l_min"]],
    &[&["inlet_c"], &["mean_c"]],
    &[&["file"], &["files"]],
    &[&["b0"], &["k50"], &["angles_deg", "values", "transverse", "longitudinal"]],
    &[&["values"], &["transverse", "longitudinal"]],
    &[&["eta0_b"], &["eta0_hem"]],
    &[&["tracking"], &["tilt_deg", "azimuth_deg"]],
    &[&["parallel"], &["area_m2"]],
    &[&["loss_coefficient_w_m2k"], &["top_loss_w_m2k", "back_loss_w_m2k", "edge_loss_w_m2k"]],
    &[&["plate_material"], &["plate_conductivity_w_mk"]],
    &[&["bond_conductance_w_mk"], &["bond_conductivity_w_mk", "bond_width_m", "bond_thickness_m"]],
    &[DRAW_FILE, &["litres_per_day", "people", "litres_per_person"]],
    &[&["litres_per_day"], &["people", "litres_per_person"]],
    &[&["power_kw"], &["file", "column", "options"], &["building_w_k", "balance_c"]],
    &[&["supply_c", "return_c"], &["curve"]],
    &[&["exchanger_effectiveness"], &["coil_w_k"]],
];

/// The deepest key has eight parts: `layout.0.loop.fluid.cp_j_kgk.values.0` and the like.
const MAX_KEY_PARTS: usize = 16;

pub(super) fn check_depth(key: &str) -> Result<()> {
    match key.split('.').count() {
        ..=MAX_KEY_PARTS => Ok(()),
        parts => Err(invalid(
            key,
            format!("the key `{key}` has {parts} parts, more than the limit of {MAX_KEY_PARTS}"),
            "keys look like `array.tilt_deg`",
        )),
    }
}

/// Sets a dotted key, making tables on the way. A number picks an element of a list, from 0.
pub(crate) fn assign(tree: &mut Value, key: &str, mut value: Value) -> Result<()> {
    check_depth(key)?;
    units::convert(key, &mut value)?;
    let is_of_column = key.split('.').rev().nth(2) == Some("columns");

    let mut place = tree;
    let mut names = key.split('.').map(units::own_name).peekable();
    while let Some(name) = names.next() {
        if let Value::Array(items) = place {
            place = element(items, name, key)?;
            continue;
        }
        let is_last = names.peek().is_none();
        if !place.is_object() {
            *place = if is_of_column && is_last { described(place) } else { json!({}) };
        }
        if let Value::Object(table) = place {
            make_room(table, name, if is_last { &value } else { &Value::Null });
        }
        place = &mut place[name];
    }
    *place = value;
    Ok(())
}

/// The element of a list that one `part` of a dotted `key` picks.
fn element<'a>(items: &'a mut [Value], part: &str, key: &str) -> Result<&'a mut Value> {
    let count = items.len();
    let item = part.parse::<usize>().ok().and_then(|index| items.get_mut(index));
    item.ok_or_else(|| {
        invalid(
            key,
            format!("`{key}` goes into a list of {count}"),
            "pick an element by its number, from 0",
        )
    })
}

/// A column that is given by its bare name or number, as a table that can also take a unit.
fn described(column: &Value) -> Value {
    match column {
        Value::String(_) => json!({ "name": column }),
        Value::Number(number) => json!({ "name": number.to_string() }),
        _ => json!({}),
    }
}

/// Removes the keys that a new one replaces.
fn make_room(table: &mut Map<String, Value>, name: &str, value: &Value) {
    if let Some(old) = table.get(name) {
        let is_another_model = name == "model" && old != value;
        if is_another_model && let Some(model) = value.as_str().and_then(Model::named) {
            table.retain(|key, _| model.keys().contains(&key.as_str()));
        }
    } else if matches!(name, "preset" | "library") {
        table.clear();
    } else {
        table.retain(|key, _| !replaces(name, key));
    }
}

fn replaces(new: &str, old: &str) -> bool {
    // A profile can stand alone, but a file leaves it in place, to give hours to its totals.
    let is_profile_for_file = new == "profile_kg" && DRAW_FILE.contains(&old);
    is_profile_for_file
        || ALTERNATIVES.iter().any(|ways| {
            let is_one_of_them = ways.iter().any(|way| way.contains(&new));
            is_one_of_them && ways.iter().any(|way| way.contains(&old) && !way.contains(&new))
        })
}

/// Lays one tree over another, table by table. A fluid is replaced whole.
pub(super) fn merge(tree: &mut Value, over: &Value) -> Result<()> {
    let (Value::Object(table), Value::Object(over)) = (tree, over) else {
        return Err(invalid(
            "layout",
            "a layout is not a table of keys",
            "write each under `[[layout]]`",
        ));
    };
    // Room is made first, so that two keys which exclude each other both arrive and are refused.
    for (name, value) in over {
        make_room(table, name, value);
    }
    for (name, value) in over {
        match table.get_mut(name) {
            Some(under) if under.is_object() && value.is_object() && !name.ends_with("fluid") => {
                merge(under, value)?
            }
            Some(under)
                if under.is_string()
                    && ["unit", "scale"].iter().any(|key| value.get(key).is_some()) =>
            {
                *under = described(under);
                merge(under, value)?
            }
            _ => drop(table.insert(name.clone(), value.clone())),
        }
    }
    Ok(())
}
