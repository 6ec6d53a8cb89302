//! Which of the keys that were given the assembly has used.
//!
//! Reading a key through [`Check`](super::Check) marks it, so a new key is covered as it is
//! added. What is left unmarked at the end has no effect, and the user is told.

use std::cell::Cell;

use crate::scenario::is_within;

#[derive(Debug)]
struct Watched {
    /// Dotted, under its own unit. It may name a whole table.
    key: String,
    is_used: Cell<bool>,
}

#[derive(Debug, Default)]
pub(super) struct Usage(Vec<Watched>);

impl Usage {
    pub(super) fn watch(&mut self, key: String) {
        if self.0.iter().all(|watched| watched.key != key) {
            self.0.push(Watched { key, is_used: Cell::new(false) });
        }
    }

    pub(super) fn watches(&self, table: &str) -> bool {
        self.0.iter().any(|watched| is_within(&watched.key, table))
    }

    /// Marks a key of a table, with all that lies in it and each table that it lies in.
    pub(super) fn mark(&self, table: &str, name: &str) {
        for watched in &self.0 {
            let in_table = watched.key.strip_prefix(table).and_then(|rest| rest.strip_prefix('.'));
            let is_meant = match in_table {
                Some(inner) => is_within(inner, name) || is_within(name, inner),
                None => is_within(table, &watched.key),
            };
            if is_meant {
                watched.is_used.set(true);
            }
        }
    }

    /// Says whether a dotted key, with all that lies in it, is used after all.
    pub(super) fn settle(&self, key: &str, is_used: bool) {
        for watched in self.0.iter().filter(|watched| is_within(&watched.key, key)) {
            watched.is_used.set(is_used);
        }
    }

    /// The keys that nothing has used, in words. A table of which none is used stands for them all.
    pub(super) fn unused(&self, names_tables: bool) -> Vec<String> {
        let mut names = Vec::new();
        for Watched { key, .. } in self.0.iter().filter(|watched| !watched.is_used.get()) {
            let table = key.split('.').next().unwrap_or(key);
            let in_table = || self.0.iter().filter(|other| is_within(&other.key, table));
            let is_whole_table =
                in_table().count() > 2 && in_table().all(|other| !other.is_used.get());
            let name = match key.strip_prefix("weather.columns.") {
                _ if names_tables && is_whole_table => format!("`[{table}]`"),
                Some(column) => {
                    format!("the weather's `{}` column", column.split('.').next().unwrap_or(column))
                }
                None => format!("`{key}`"),
            };
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}
