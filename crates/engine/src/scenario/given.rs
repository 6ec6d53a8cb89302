//! Keys that are given together, by `--set` or by a sweep. They are laid over a scenario as a set:
//! their order does not matter, and each of them arrives or it is an error.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::overrides::{DRAW_FILE, assign};
use super::units::{own_key, own_name};
use crate::diagnostic::{Diagnostic, Result};

/// A dotted key with its value.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Given {
    /// As it was written, which may be in another unit.
    pub(crate) key: String,
    pub(super) own_key: String,
    pub(crate) value: Value,
}

/// Whether a dotted key is `outer`, or lies in the table of that name.
pub(crate) fn is_within(key: &str, outer: &str) -> bool {
    key.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// The value at a dotted path.
fn find<'a>(tree: &'a Value, path: &str) -> Option<&'a Value> {
    path.split('.').try_fold(tree, |place, name| match place {
        Value::Array(items) => items.get(name.parse::<usize>().ok()?),
        Value::Object(table) => {
            table.iter().find(|(key, _)| own_name(key) == name).map(|(_, value)| value)
        }
        _ => None,
    })
}

/// The dotted key of each value in a tree. A list of numbers or words is one value.
pub(super) fn keys_in(tree: &Value) -> Vec<String> {
    let entries: Vec<(String, &Value)> = match tree {
        Value::Object(table) => table.iter().map(|(name, value)| (name.clone(), value)).collect(),
        Value::Array(tables) if tables.iter().all(Value::is_object) => {
            tables.iter().enumerate().map(|(index, table)| (index.to_string(), table)).collect()
        }
        _ => Vec::new(),
    };
    let mut keys = Vec::new();
    for (name, value) in entries {
        let inner = keys_in(value);
        keys.extend(inner.iter().map(|inner| format!("{name}.{inner}")));
        if inner.is_empty() && !value.is_object() && value != &Value::Array(Vec::new()) {
            keys.push(name);
        }
    }
    keys
}

/// Whether all that a `value` says has a place in what was `found` where it was put.
fn has_arrived(value: &Value, found: Option<&Value>) -> bool {
    match (value, found) {
        (_, None) => false,
        (Value::Object(table), Some(found)) => {
            table.iter().all(|(name, inner)| has_arrived(inner, found.get(own_name(name))))
        }
        // A column's bare name lives on in the table that also takes its unit.
        (_, Some(found)) => !found.is_object() || found.get("name").is_some(),
    }
}

impl Given {
    pub(crate) fn new(key: &str, value: Value) -> Self {
        Self { key: key.to_owned(), own_key: own_key(key), value }
    }

    /// Whether it takes a whole collector from the presets or a library.
    pub(super) fn picks_a_collector(&self) -> bool {
        matches!(self.own_key.as_str(), "collector.preset" | "collector.library")
    }

    /// Whether it says which collector the other keys of `[collector]` describe.
    pub(super) fn names_a_collector(&self) -> bool {
        self.picks_a_collector() || self.own_key == "collector.model"
    }

    /// Whether no other key has taken its place in a tree.
    pub(super) fn stands_in(&self, tree: &Value) -> bool {
        has_arrived(&self.value, find(tree, &self.own_key))
    }

    /// Whether it gives the key of an `earlier` one a new value.
    pub(super) fn supersedes(&self, earlier: &Self) -> bool {
        let inner =
            earlier.own_key.strip_prefix(&self.own_key).and_then(|rest| rest.strip_prefix('.'));
        match inner {
            Some(inner) => find(&self.value, inner).is_some(),
            None => earlier.own_key == self.own_key,
        }
    }

    /// A table comes before the keys in it, and a collector before the keys that change it. A file
    /// of draws comes after a profile, which would replace it.
    fn turn(&self) -> impl Ord + use<> {
        let depth = self.own_key.split('.').count();
        let is_of_draw_file = self.own_key.split('.').any(|name| DRAW_FILE.contains(&name));
        let is_late = [!self.picks_a_collector(), !self.names_a_collector(), is_of_draw_file];
        (depth, is_late, self.own_key.clone())
    }
}

/// Lays keys over a tree, and returns them in the order in which that was done.
///
/// A key that is given again has its last value.
pub(super) fn lay(tree: &mut Value, mut keys: Vec<Given>) -> Result<Vec<Given>> {
    keys.reverse();
    keys.sort_by_cached_key(Given::turn);
    keys.dedup_by(|earlier, last| earlier.key == last.key);
    for (index, next) in keys.iter().enumerate() {
        assign(tree, &next.key, next.value.clone())?;
        let is_displaced =
            |earlier: &&Given| earlier.own_key == next.own_key || !earlier.stands_in(tree);
        if let Some(displaced) = keys[..index].iter().find(is_displaced) {
            return Err(Diagnostic::bad_input(
                format!("`{}` and `{}` cannot both be given", displaced.key, next.key),
                "each takes the place of the other, so keep one",
            ));
        }
    }
    Ok(keys)
}
