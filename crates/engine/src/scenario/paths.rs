//! The files that a scenario names.

use std::path::{Component, Path, PathBuf};

use serde_json::{Value, json};

use crate::diagnostic::{Diagnostic, Result};

/// Keys whose values are paths, which a file gives relative to itself.
pub(crate) const PATH_KEYS: [&str; 4] =
    ["heating.file", "weather.file", "collector.library", "load.draw_file"];

pub(super) fn rewrite_paths(tree: &mut Value, mut rewrite: impl FnMut(&Path) -> PathBuf) {
    for key in PATH_KEYS.into_iter().chain(["weather.files"]) {
        let paths = match tree.pointer_mut(&format!("/{}", key.replace('.', "/"))) {
            Some(Value::Array(paths)) => paths.as_mut_slice(),
            path => path.map(std::slice::from_mut).unwrap_or_default(),
        };
        for path in paths.iter_mut().filter(|path| **path != "-") {
            if let Value::String(path) = path {
                *path = rewrite(Path::new(path)).to_string_lossy().into_owned();
            }
        }
    }
}

/// The file that a command line names: in the working directory, or else in the scenario's `folder`.
pub(super) fn file_named(text: &str, folder: &Path) -> Value {
    let given = text.trim_matches('"');
    let beside = folder.join(given);
    if !Path::new(given).exists() && beside.exists() {
        beside.to_string_lossy().into()
    } else {
        given.into()
    }
}

/// The same for a name that may be a pattern such as `sites/*.epw`, in alphabetical order.
pub(crate) fn files_named(text: &str, folder: &Path) -> Result<Vec<Value>> {
    let text = text.trim_matches('"');
    if !text.contains(['*', '?', '[']) || Path::new(text).exists() {
        return Ok(vec![file_named(text, folder)]);
    }
    let beside = Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(text);
    let matching = |pattern: &str| {
        let files = glob::glob(pattern).ok()?.flatten().filter(|path| path.is_file());
        Some(files.map(|path| path.to_string_lossy().into()).collect::<Vec<Value>>())
            .filter(|files| !files.is_empty())
    };
    matching(text).or_else(|| matching(&beside.to_string_lossy())).ok_or_else(|| {
        Diagnostic::bad_input(format!("no file matches `{text}`"), "check the pattern")
    })
}

/// Puts a `folder` before each relative path in the value of a dotted key, or of the key "", the whole tree.
pub(crate) fn anchor_paths(key: &str, value: &mut Value, folder: &Path) {
    let names = || key.split('.').filter(|name| !name.is_empty());
    let mut tree = names().rfold(value.take(), |inner, name| json!({ name: inner }));
    rewrite_paths(&mut tree, |path| folder.join(path));
    *value = names().fold(&mut tree, |table, name| &mut table[name]).take();
}

/// A path with each `..` worked out, so that it holds when a folder on the way has gone.
pub(super) fn without_detours(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for part in path.components() {
        if part != Component::ParentDir || !direct.pop() {
            direct.push(part);
        }
    }
    direct
}

/// A resolved scenario as a file that runs again.
///
/// For a file in a known `folder`, paths are relative, so that they hold when the project moves.
pub(crate) fn to_toml(resolved: &Value, folder: Option<&Path>) -> String {
    let mut tree = resolved.clone();
    if let Some(folder) = folder.and_then(|folder| folder.canonicalize().ok()) {
        rewrite_paths(&mut tree, |path| {
            let relative =
                path.canonicalize().ok().and_then(|path| pathdiff::diff_paths(path, &folder));
            relative.unwrap_or_else(|| path.to_owned())
        });
        tree["written_in"] = folder.to_string_lossy().into();
    }
    format!(
        "# Resolved by Hottel {}.\n{}",
        crate::VERSION,
        toml::to_string(&tree).unwrap_or_default()
    )
}
