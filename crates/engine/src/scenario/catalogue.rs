//! Collectors that a scenario names: presets, and entries of SAM's SRCC library.

use std::borrow::Cow;
use std::path::Path;
use std::sync::LazyLock;

use hottel_weather::SideTable;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::overrides::merge;
use crate::cache::Cache;
use crate::diagnostic::{Diagnostic, Result, closest, invalid, suggest};
use crate::scenario::keys::STANDARD_FLOW_KG_S_M2;

static PRESETS: LazyLock<Value> =
    LazyLock::new(|| toml::from_str(include_str!("presets.toml")).unwrap_or_default());

/// A library of the user's own may lack the last.
const LIBRARY_COLUMNS: [&str; 9] =
    ["Name", "SRCC Number", "Test Fluid", "Test Flow Rate", "Area", "FRta", "FRUL", "IAM", "Type"];
// Their places in that list.
const NAME: usize = 0;
const NUMBER: usize = 1;
const TEST_FLUID: usize = 2;
const TEST_FLOW: usize = 3;
const AREA: usize = 4;
const INTERCEPT: usize = 5;
const SLOPE: usize = 6;
const B0: usize = 7;
const TYPE: usize = 8;

/// The specific heat that SAM gives its test fluid 1, glycol, in J/kg·K.
const LIBRARY_GLYCOL_CP: f64 = 3400.0;

#[derive(Debug, Default)]
pub(super) struct Catalogue {
    /// By library and name.
    entries: Cache<(String, String), Entry>,
}

/// A row of the library.
#[derive(Debug)]
struct Entry {
    label: String,
    is_tested_with_water: bool,
    test_flow: f64,
    area: f64,
    /// F_R(τα) and F_R·U_L.
    intercept: f64,
    slope: f64,
    b0: f64,
    /// The value of `collector.kind`, if the library tells it.
    kind: Option<&'static str>,
}

impl Catalogue {
    /// The tree with the named collector's keys under the user's own.
    pub(super) fn expand<'a>(
        &self,
        tree: &'a Value,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Cow<'a, Value>> {
        let mut own = match &tree["collector"] {
            Value::Object(own)
                if own.get("preset").or(own.get("library")).is_some_and(Value::is_string) =>
            {
                own.clone()
            }
            _ => return Ok(Cow::Borrowed(tree)),
        };
        let mut collector = match (own.shift_remove("preset"), own.shift_remove("library")) {
            (Some(Value::String(name)), None) => preset(&name)?,
            (None, Some(Value::String(path))) => {
                let wanted = own
                    .shift_remove("name")
                    .map(|name| name.as_str().map_or(name.to_string(), String::from));
                let wanted = wanted.ok_or_else(|| {
                    invalid(
                        "collector.library",
                        "`collector.name` is missing",
                        "give the collector's SRCC number or name",
                    )
                })?;
                let key = (path, wanted);
                self.entries
                    .get(&key, |_| 0, || Entry::read(&key.0, &key.1))?
                    .keys(&own, diagnostics)
            }
            _ => {
                return Err(invalid(
                    "collector.preset",
                    "a collector has both `preset` and `library`",
                    "keep one",
                ));
            }
        };
        merge(&mut collector, &Value::Object(own))?;
        let mut tree = tree.clone();
        tree["collector"] = collector;
        Ok(Cow::Owned(tree))
    }
}

/// A collector that a scenario can name, with the figures that its source gives.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Listed {
    /// The value for `collector.preset`, or for `collector.name` with its library.
    pub name: String,
    /// Its maker and model. A preset has none.
    pub product: String,
    /// Its `collector.kind` or, with no rating, its `collector.model`. Empty if unknown.
    pub kind: String,
    /// Of one module.
    pub area_m2: Option<f64>,
    /// η0,b of a preset, or F_R(τα) of a library's entry.
    pub peak_efficiency: Option<f64>,
    /// a1 of a preset, or F_R·U_L of a library's entry.
    pub loss_w_m2k: Option<f64>,
}

/// All entries of a library, or without one the presets.
pub(crate) fn list(library: Option<&Path>) -> Result<Vec<Listed>> {
    let Some(path) = library else {
        return Ok(PRESETS.as_object().into_iter().flatten().map(listed_preset).collect());
    };
    let library = Library::read(path)?;
    let table = &library.table;
    let listed = |row| {
        let figure = |column| table.number(row, column).ok().filter(|figure| *figure != 0.0);
        Listed {
            name: table.text(row, NUMBER).into(),
            product: table.text(row, NAME).into(),
            kind: library.kind(row).unwrap_or_default().into(),
            area_m2: figure(AREA),
            peak_efficiency: figure(INTERCEPT),
            loss_w_m2k: figure(SLOPE),
        }
    };
    Ok(table.rows().map(listed).collect())
}

fn listed_preset((name, keys): (&String, &Value)) -> Listed {
    let figure = |key: &str| keys[key].as_f64();
    let model = keys["model"].as_str().filter(|model| *model != "iso9806");
    Listed {
        name: name.clone(),
        product: String::new(),
        kind: keys["kind"].as_str().or(model).unwrap_or("flat-plate").into(),
        area_m2: figure("area_m2").or_else(|| Some(figure("width_m")? * figure("length_m")?)),
        peak_efficiency: figure("eta0_b"),
        loss_w_m2k: figure("a1_w_m2k"),
    }
}

fn preset(name: &str) -> Result<Value> {
    PRESETS.get(name).cloned().ok_or_else(|| {
        let names: Vec<_> =
            PRESETS.as_object().into_iter().flatten().map(|(name, _)| name.as_str()).collect();
        invalid("collector.preset", format!("there is no preset \"{name}\""), suggest(name, &names))
    })
}

fn label(library: &SideTable, row: usize) -> String {
    format!("{} ({})", library.text(row, NUMBER), library.text(row, NAME))
}

/// The row with this number or name, or else the only one whose name has all these words.
fn pick(library: &SideTable, wanted: &str) -> Result<usize> {
    let words =
        |text: &str| text.split_whitespace().map(str::to_lowercase).collect::<Vec<_>>().join(" ");
    let text = words(wanted);
    let matching = |test: &dyn Fn(String) -> bool| {
        library
            .rows()
            .filter(|&row| {
                [NAME, NUMBER].into_iter().any(|column| test(words(library.text(row, column))))
            })
            .collect::<Vec<_>>()
    };
    let mut rows = matching(&|cell| cell == text);
    if rows.is_empty() {
        rows = matching(&|cell| text.split(' ').all(|word| cell.contains(word)));
    }
    match rows[..] {
        [row] => Ok(row),
        [] => {
            let near = closest(
                wanted,
                library.rows().flat_map(|row| [library.text(row, NUMBER), library.text(row, NAME)]),
            );
            let help = near.map_or("give its SRCC number, or words from its name".into(), |near| {
                format!("did you mean \"{near}\"?")
            });
            Err(invalid(
                "collector.name",
                format!("the library has no collector \"{wanted}\""),
                help,
            ))
        }
        _ => {
            let some: Vec<_> = rows.iter().take(8).map(|&row| label(library, row)).collect();
            let message = format!("\"{wanted}\" fits {} collectors in the library", rows.len());
            Err(invalid(
                "collector.name",
                message,
                format!("give the number of one, such as {}", some.join(", ")),
            ))
        }
    }
}

struct Library {
    table: SideTable,
    has_types: bool,
}

impl Library {
    fn read(path: &Path) -> Result<Self> {
        Ok(match SideTable::read(path, &LIBRARY_COLUMNS) {
            Ok(table) => Self { table, has_types: true },
            Err(_) => {
                Self { table: SideTable::read(path, &LIBRARY_COLUMNS[..TYPE])?, has_types: false }
            }
        })
    }

    fn kind(&self, row: usize) -> Option<&'static str> {
        let words = self.has_types.then(|| self.table.text(row, TYPE).to_lowercase())?;
        [("tub", "tubes"), ("unglazed", "unglazed"), ("plate", "flat-plate")]
            .into_iter()
            .find_map(|(word, kind)| words.contains(word).then_some(kind))
    }
}

impl Entry {
    fn read(path: &str, wanted: &str) -> Result<Self> {
        let library = Library::read(Path::new(path))?;
        let row = pick(&library.table, wanted)?;
        let number = |column| library.table.number(row, column);
        Ok(Self {
            label: label(&library.table, row),
            is_tested_with_water: number(TEST_FLUID)? == 0.0,
            test_flow: number(TEST_FLOW)?,
            area: number(AREA)?,
            intercept: number(INTERCEPT)?,
            slope: number(SLOPE)?,
            b0: number(B0)?,
            kind: library.kind(row),
        })
    }

    /// The row as it stands, but for a 0, by which the library means that it has no figure.
    fn keys(&self, own: &Map<String, Value>, diagnostics: &mut Vec<Diagnostic>) -> Value {
        let Self { area, intercept, slope, b0, .. } = *self;
        let mut flow = self.test_flow;
        if flow <= 0.0 {
            flow = STANDARD_FLOW_KG_S_M2 * area;
            let warning = Diagnostic::warning(format!(
                "the library gives no test flow, so the standard {STANDARD_FLOW_KG_S_M2} kg/s per m² is used"
            ))
            .with_help("set `collector.test_flow_kg_s` from its certificate")
            .about("collector.name");
            let is_given = own.keys().any(|key| key.starts_with("test_flow"));
            diagnostics.extend((!is_given).then_some(warning));
        }

        let glycol = json!({ "cp_j_kgk": LIBRARY_GLYCOL_CP });
        let test_fluid = if self.is_tested_with_water { json!("water") } else { glycol };
        let mut keys = json!({
            "model": "ashrae93",
            "name": self.label,
            "area_m2": area,
            "area_basis": "gross",
            "fr_ta": intercept,
            "fr_ul_w_m2k": slope,
            "test_flow_kg_s": flow,
            "test_fluid": test_fluid,
        });
        if b0 != 0.0 {
            keys["iam"] = json!({ "b0": b0 });
        }
        if let Some(kind) = self.kind {
            keys["kind"] = json!(kind);
        }
        keys
    }
}
