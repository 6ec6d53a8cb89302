//! The files that a scenario names.

use std::path::{Component, Path, PathBuf};

use serde_json::Value;

/// Keys whose values are paths, which a file gives relative to itself.
pub(crate) const PATH_KEYS: [&str; 4] =
    ["heating.file", "weather.file", "collector.library", "load.draw_file"];

pub(super) fn rewrite_paths(tree: &mut Value, mut rewrite: impl FnMut(&Path) -> PathBuf) {
    for key in PATH_KEYS {
        if let Some(Value::String(path)) =
            tree.pointer_mut(&format!("/{}", key.replace('.', "/"))).filter(|path| **path != "-")
        {
            *path = rewrite(Path::new(path)).to_string_lossy().into_owned();
        }
    }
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
