//! A scenario's file: its text, where each key stands in it, and its layouts.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::Value;

use super::catalogue::Catalogue;
use super::parse::{self, Spans};
use super::paths::{rewrite_paths, without_detours};
use super::units::{self, own_key};
use crate::diagnostic::{Result, Snippet, invalid};

/// A comparison keeps every layout's results in memory.
const MAX_LAYOUTS: usize = 1000;

/// What all variants of one scenario file share.
#[derive(Debug, Default)]
pub(super) struct Origin {
    pub(super) path: Option<PathBuf>,
    pub(super) text: Arc<str>,
    pub(super) spans: Spans,
    pub(super) layouts: Vec<Value>,
    pub(super) catalogue: Catalogue,
}

impl Origin {
    /// The keys of its text, under their own units. It notes where each of them stands.
    pub(super) fn read_tree(&mut self) -> Result<Value> {
        let mut tree =
            parse::document(&self.text, &mut self.spans).map_err(|(mut error, span)| {
                error.snippet = Some(self.snippet(span));
                error
            })?;
        units::convert("", &mut tree).map_err(|mut error| {
            let span = error.key.as_ref().and_then(|key| self.spans.get(key));
            error.snippet = span.map(|span| self.snippet(span.clone()));
            error
        })?;

        let as_written = std::mem::take(&mut self.spans);
        self.spans = as_written.into_iter().map(|(key, span)| (own_key(&key), span)).collect();
        Ok(tree)
    }

    pub(super) fn take_layouts(&mut self, tree: &mut Value) -> Result<()> {
        if let Some(Value::Array(layouts)) = tree.get_mut("layout") {
            self.layouts = std::mem::take(layouts);
            tree.as_object_mut().and_then(|keys| keys.shift_remove("layout"));
        }
        let count = self.layouts.len();
        if count > MAX_LAYOUTS {
            let message = format!(
                "{} has {count} layouts, more than the limit of {MAX_LAYOUTS}",
                self.file()
            );
            return Err(invalid("layout", message, "use `hottel sweep` for so many designs"));
        }
        Ok(())
    }

    /// Takes each path from the file's folder, or else from the one that it was `written_in`.
    pub(super) fn locate_files(&mut self, tree: &mut Value) {
        let folder = self.folder().to_owned();
        let written_in = tree.as_object_mut().and_then(|keys| keys.shift_remove("written_in"));
        let first_folder = written_in.as_ref().and_then(Value::as_str).map(Path::new);
        let locate = |path: &Path| {
            let here = folder.join(path);
            let first_place = first_folder.map(|first| without_detours(&first.join(path)));
            first_place.filter(|place| !here.exists() && place.exists()).unwrap_or(here)
        };
        for tree in self.layouts.iter_mut().chain([tree]) {
            rewrite_paths(tree, locate);
        }
    }

    pub(super) fn file(&self) -> String {
        self.path.as_ref().map_or_else(|| "scenario".into(), |path| path.display().to_string())
    }

    pub(super) fn folder(&self) -> &Path {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    pub(super) fn snippet(&self, span: std::ops::Range<usize>) -> Snippet {
        Snippet { file: self.file(), text: self.text.clone(), span }
    }
}
