//! A sweep's designs in words.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use hottel_engine::{Setting, Sweep};

/// Each design's values, with files by as few of their folders as tell them apart.
#[derive(Debug)]
pub(crate) struct Names<'a> {
    sweep: &'a Sweep,
    /// For each key that names files, how many parts of a path are shown.
    parts: Vec<Option<usize>>,
}

fn tail(path: &str, parts: usize) -> String {
    let all: Vec<_> = Path::new(path).iter().collect();
    all[all.len().saturating_sub(parts)..].iter().collect::<PathBuf>().display().to_string()
}

/// The fewest last parts of their paths that tell apart the `count` files of a key.
fn telling_parts(sweep: &Sweep, key: usize, count: usize) -> Option<usize> {
    let distinct = |parts| {
        let paths = (0..count).map(|position| sweep.setting(key, position).to_string());
        paths.map(|path| tail(&path, parts)).collect::<BTreeSet<_>>().len()
    };
    let all = distinct(usize::MAX);
    (1..).find(|&parts| distinct(parts) == all)
}

impl<'a> Names<'a> {
    pub(crate) fn new(sweep: &'a Sweep) -> Self {
        let parts = sweep.keys().enumerate().map(|(key, (name, count))| {
            let names_files = name.ends_with("file") || name.ends_with("library");
            if names_files { telling_parts(sweep, key, count) } else { None }
        });
        Self { sweep, parts: parts.collect() }
    }

    pub(crate) fn values(&self, design: usize) -> impl Iterator<Item = String> {
        self.sweep.settings(design).zip(&self.parts).map(|(setting, parts)| {
            match (setting, parts) {
                (Setting::Text(path), Some(parts)) => tail(&path, *parts),
                (setting, _) => setting.to_string(),
            }
        })
    }

    /// Such as `array.tilt_deg = 30, weather.file = graz.epw`, for each key that `is_shown`.
    pub(crate) fn describe(&self, design: usize, is_shown: impl Fn(usize) -> bool) -> String {
        let all = self.sweep.keys().zip(self.values(design)).enumerate();
        all.filter(|(key, _)| is_shown(*key))
            .map(|(_, ((key, _), value))| format!("{key} = {value}"))
            .collect::<Vec<_>>()
            .join(", ")
    }
}
