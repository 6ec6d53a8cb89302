//! A scenario as the user wrote it: a tree of keys that remembers where each came from.

mod catalogue;
mod explain;
mod given;
pub(crate) mod keys;
mod origin;
mod overrides;
mod parse;
mod paths;
pub(crate) mod units;
mod variants;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

pub use self::catalogue::Listed;
pub(crate) use self::catalogue::list;
pub(crate) use self::given::{Given, is_within};
use self::origin::Origin;
pub(crate) use self::overrides::assign;
use self::paths::rewrite_paths;
pub(crate) use self::paths::{PATH_KEYS, anchor_paths, files_named, to_toml};
pub(crate) use self::units::own_key;
use crate::diagnostic::{Diagnostic, Error, Result, invalid};
use crate::scenario::keys::{Keys, Model};

/// A scenario. It is checked when it is used, so keys can be [set](Self::set) in any order.
#[derive(Debug, Clone)]
pub struct Scenario {
    origin: Arc<Origin>,
    pub(crate) tree: Value,
    /// Which of the file's layouts has been applied.
    layout: Option<usize>,
    /// Keys that were set after the file was read, in the order in which they were laid over it.
    /// They win over layouts.
    pub(crate) settings: Vec<Given>,
    /// A weather file that is in memory, and its name.
    pub(crate) supplied: Option<(String, Arc<[u8]>)>,
}

impl Scenario {
    /// Reads a scenario file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::new(&hottel_weather::read_text(path)?, Some(path))
    }

    /// Reads a scenario from TOML text. Its paths are relative to the working directory.
    pub fn parse(text: &str) -> Result<Self> {
        Self::new(text, None)
    }

    fn new(text: &str, path: Option<&Path>) -> Result<Self> {
        let mut origin =
            Origin { path: path.map(Path::to_owned), text: text.into(), ..Origin::default() };
        let mut tree = origin.read_tree()?;
        origin.take_layouts(&mut tree)?;
        origin.locate_files(&mut tree);
        Ok(Self {
            origin: Arc::new(origin),
            tree,
            layout: None,
            settings: Vec::new(),
            supplied: None,
        })
    }

    /// The bytes of a weather file, if it is the one in memory.
    pub(crate) fn content_of(&self, file: Option<&Path>) -> Option<Arc<[u8]>> {
        let (name, bytes) = self.supplied.as_ref()?;
        (file? == Path::new(name)).then(|| bytes.clone())
    }

    pub(crate) fn folder(&self) -> &Path {
        self.origin.folder()
    }

    /// Refuses an unknown key in a layout, even if no layout is going to be run.
    pub(crate) fn check_layout_keys(&self) -> Result<()> {
        for layout in self.layouts()?.iter().filter(|_| self.has_layouts()) {
            layout.keys(&layout.tree, &mut Vec::new()).map_err(|error| layout.locate(error))?;
        }
        Ok(())
    }

    /// The scenario's `name`, or else its file's.
    pub fn name(&self) -> String {
        let stem = || Some(self.origin.path.as_ref()?.file_stem()?.to_string_lossy().into_owned());
        self.tree["name"]
            .as_str()
            .map(String::from)
            .or_else(stem)
            .unwrap_or_else(|| "scenario".into())
    }

    /// Every file that the scenario and its layouts read, itself included.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let mut inputs: Vec<_> = self.origin.path.iter().cloned().collect();
        for tree in self.origin.layouts.iter().chain([&self.tree]) {
            rewrite_paths(&mut tree.clone(), |path| {
                inputs.push(path.to_owned());
                path.to_owned()
            });
        }
        inputs
    }

    /// The JSON Schema of a scenario file.
    pub fn schema() -> Value {
        let mut schema = schemars::generate::SchemaSettings::draft07()
            .into_generator()
            .into_root_schema_for::<Keys>()
            .to_value();
        units::add_to_schema(&mut schema);
        let only_its_keys = |model: Model| {
            let twins =
                model.keys().iter().flat_map(|key| units::twins_of(key)).map(|(twin, _)| twin);
            let names: Vec<_> = model.keys().iter().map(ToString::to_string).chain(twins).collect();
            json!({
                "if": { "properties": { "model": { "const": model.word() } }, "required": ["model"] },
                "then": { "propertyNames": { "enum": names } },
            })
        };
        schema["definitions"]["Collector"]["allOf"] =
            Model::ALL.map(only_its_keys).into_iter().collect();
        schema
    }

    /// Every key that the user gave in one of its tables. Those at the top only label the results.
    pub(crate) fn given_keys(&self) -> impl Iterator<Item = String> {
        given::keys_in(&self.tree).into_iter().filter(|key| key.contains('.'))
    }

    /// The typed keys of this scenario's tree, or of a variant of it.
    pub(crate) fn keys(&self, tree: &Value, diagnostics: &mut Vec<Diagnostic>) -> Result<Keys> {
        let tree = self.origin.catalogue.expand(tree, diagnostics)?;
        explain::check_collector_keys(&tree)?;
        let keys = Keys::deserialize(tree.as_ref()).map_err(|_| explain::refusal(&tree))?;
        if !keys.layout.is_empty() {
            return Err(invalid(
                "layout",
                "a layout cannot hold layouts",
                "write each as a `[[layout]]` of the scenario",
            ));
        }
        Ok(keys)
    }

    /// Reads one `table` of a tree anew, after a number in it has changed. `None` if that will not do.
    pub(crate) fn update_keys(keys: &mut Keys, tree: &Value, table: &str) -> Option<()> {
        fn read<T: DeserializeOwned>(keys: &mut T, table: &Value) -> Option<()> {
            T::deserialize(table).ok().map(|read| *keys = read)
        }
        match table {
            "array" => read(&mut keys.array, &tree[table]),
            "loop" => read(&mut keys.r#loop, &tree[table]),
            "control" => read(&mut keys.control, &tree[table]),
            "tank" => read(&mut keys.tank, &tree[table]),
            "load" => read(&mut keys.load, &tree[table]),
            "heating" => read(&mut keys.heating, &tree[table]),
            "pool" => read(&mut keys.pool, &tree[table]),
            "economics" => read(&mut keys.economics, &tree[table]),
            _ => None,
        }
    }

    /// The scenario with its catalogue entry and `defaults` written out, and absolute paths.
    pub(crate) fn resolved(&self, defaults: Vec<(String, Value)>) -> Value {
        let expanded = self.origin.catalogue.expand(&self.tree, &mut Vec::new());
        let mut tree = expanded.map_or_else(|_| self.tree.clone(), Cow::into_owned);
        for (key, value) in defaults.into_iter().chain([("name".to_owned(), json!(self.name()))]) {
            // These keys passed the check just now, so they fit the tree.
            assign(&mut tree, &key, value).ok();
        }
        rewrite_paths(&mut tree, |path| path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        tree
    }

    /// Points a diagnostic at the line that wrote its key, or else at the table that lacks it.
    pub(crate) fn locate(&self, mut diagnostic: Error) -> Error {
        let Some(key) = diagnostic.key.clone() else { return diagnostic };
        let is_table_of_a_setting = self.settings.iter().any(|given| is_within(&given.key, &key));
        if self.is_set(&key) || diagnostic.is_unknown_key && is_table_of_a_setting {
            return diagnostic;
        }
        let mut enclosing = std::iter::successors(Some(key.as_str()), |key| {
            key.rsplit_once('.').map(|(table, _)| table)
        });
        let span = enclosing.find_map(|key| {
            let in_layout = self
                .layout
                .and_then(|index| self.origin.spans.get(&format!("layout.{index}.{key}")));
            in_layout.or(self.origin.spans.get(key))
        });
        match span {
            Some(span) => diagnostic.snippet = Some(self.origin.snippet(span.clone())),
            None => diagnostic.message = format!("{}: {}", self.origin.file(), diagnostic.message),
        }
        diagnostic
    }

    /// Each diagnostic once, and located.
    pub(crate) fn locate_all(&self, diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let is_first = |&(index, diagnostic): &(usize, &Diagnostic)| {
            !diagnostics[..index].contains(diagnostic)
        };
        diagnostics
            .iter()
            .enumerate()
            .filter(is_first)
            .map(|(_, diagnostic)| *self.locate(Box::new(diagnostic.clone())))
            .collect()
    }
}
