//! One varied key and its values.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::slice;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Setting;
use crate::diagnostic::{Diagnostic, Result};
use crate::scenario::{PATH_KEYS, Scenario, anchor_paths, files_named, own_key};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Varied {
    pub(super) key: String,
    /// The same under its own unit.
    pub(super) own_key: String,
    /// The values as the user wrote them.
    pub(super) text: String,
    values: Values,
    /// Whether all the values that it has are numbers.
    pub(super) is_numeric: bool,
    /// How early in the pipeline it acts: 0 on the site, 1 on the plane, 2 on neither.
    /// Only the order of work depends on this, never a result.
    pub(super) stage: usize,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
enum Values {
    /// Never listed, so that an absurd range costs nothing to refuse.
    Range { from: f64, step: f64, count: f64, scale: f64 },
    /// Null where a listed design has no value.
    List(Vec<Value>),
}

impl Values {
    /// `None` if the step does not lead from one end to the other.
    fn range(from: f64, to: f64, step: f64) -> Option<Self> {
        if !(from + to + step).is_finite() || step == 0.0 || (to - from) * step < 0.0 {
            return None;
        }
        // 0.1 + 2 × 0.1 is to be 0.3, so values keep the decimals that were written.
        let is_exact = |value: f64, scale: f64| {
            ((value * scale).round() / scale - value).abs() <= 1e-15 * value.abs()
        };
        let mut scales = (0..15).map(|decimals| 10_f64.powi(decimals));
        let scale = scales.find(|&scale| is_exact(from, scale) && is_exact(step, scale));

        let count = ((to - from) / step + 1e-9).floor() + 1.0;
        Some(Self::Range { from, step, count, scale: scale.unwrap_or(f64::NAN) })
    }
}

impl Varied {
    /// `FROM:TO:STEP`, or a list with commas. In a list of files, each may be a glob.
    pub(super) fn new(scenario: &Scenario, key: &str, text: &str) -> Result<Self> {
        let refuse = |cause: &str, help: &str| {
            Diagnostic::bad_input(format!("cannot vary `{key}` over `{text}`: {cause}"), help)
        };
        let numbers: Option<Vec<f64>> =
            text.split(':').map(|part| part.trim().parse().ok()).collect();
        let as_a_range = "write FROM:TO:STEP, such as 0:90:5";
        let values = match numbers.as_deref() {
            Some(&[from, to, step]) => Values::range(from, to, step).ok_or_else(|| {
                refuse("the step does not lead from the first value to the last", as_a_range)
            })?,
            Some(&[_, _]) if !key.ends_with("timezone") => {
                return Err(refuse("the range has no step", as_a_range));
            }
            _ => {
                let mut values = Vec::new();
                for item in split_list(text).map(str::trim) {
                    if item.is_empty() {
                        return Err(refuse("a value is empty", "write A,B,C or FROM:TO:STEP"));
                    } else if PATH_KEYS.contains(&key) {
                        values.extend(files_named(item, scenario.folder())?);
                    } else {
                        values.push(scenario.value_for(key, item)?);
                    }
                }
                Values::List(values)
            }
        };
        Ok(Self::with(key, text.to_owned(), values))
    }

    /// A key of a list of designs.
    pub(super) fn listed(scenario: &Scenario, key: &str, texts: &[Option<String>]) -> Self {
        // What is no value stays a word, for which its own design is refused and no other.
        let value = |text: &Option<String>| match text {
            Some(text) => scenario.value_for(key, text).unwrap_or_else(|_| text.as_str().into()),
            None => Value::Null,
        };
        Self::of_values(key, texts.iter().map(value).collect())
    }

    /// The same from values that are already read.
    pub(super) fn of_values(key: &str, values: Vec<Value>) -> Self {
        Self::with(key, format!("(a list of {} designs)", values.len()), Values::List(values))
    }

    fn with(key: &str, text: String, values: Values) -> Self {
        let is_numeric = match &values {
            Values::Range { .. } => true,
            Values::List(values) => values.iter().all(|value| value.is_number() || value.is_null()),
        };
        Self {
            key: key.to_owned(),
            own_key: own_key(key),
            text,
            values,
            is_numeric,
            stage: stage_of(key),
        }
    }

    pub(super) fn count(&self) -> f64 {
        match &self.values {
            Values::Range { count, .. } => *count,
            Values::List(values) => values.len() as f64,
        }
    }

    /// Whether every design gives it a number.
    pub(super) fn is_always_a_number(&self) -> bool {
        match &self.values {
            Values::Range { .. } => true,
            Values::List(values) => values.iter().all(Value::is_number),
        }
    }

    pub(super) fn value(&self, position: usize) -> Option<Value> {
        let value = match self.values {
            Values::List(ref values) => values[position].clone(),
            Values::Range { from, step, scale, .. } => match from + position as f64 * step {
                value if scale == 1.0 && value.abs() < 1e15 => (value as i64).into(),
                value if scale.is_nan() => value.into(),
                value => ((value * scale).round() / scale).into(),
            },
        };
        Some(value).filter(|value| !value.is_null())
    }

    pub(super) fn setting(&self, position: usize) -> Setting {
        match self.value(position) {
            None => Setting::Unset,
            Some(Value::Number(number)) if self.is_numeric => {
                Setting::Number(number.as_f64().unwrap_or(f64::NAN))
            }
            Some(Value::String(text)) => Setting::Text(text),
            Some(other) => Setting::Text(
                toml::Value::try_from(other).map(|value| value.to_string()).unwrap_or_default(),
            ),
        }
    }

    /// The files that its values name, each once.
    pub(super) fn files(&self) -> BTreeSet<PathBuf> {
        let names_files = PATH_KEYS.contains(&self.key.as_str()) || self.key == "weather.files";
        match &self.values {
            Values::List(values) if names_files => values
                .iter()
                .flat_map(|value| value.as_array().map_or(slice::from_ref(value), Vec::as_slice))
                .filter_map(|file| file.as_str().map(PathBuf::from))
                .collect(),
            _ => BTreeSet::new(),
        }
    }

    /// The key with only the values at these positions, if any are named, and its paths under a `folder`.
    pub(super) fn excerpt(&self, positions: Option<Range<usize>>, folder: &Path) -> Self {
        let mut values = match positions {
            Some(positions) => {
                Values::List(positions.map(|at| self.value(at).unwrap_or_default()).collect())
            }
            None => self.values.clone(),
        };
        if let Values::List(values) = &mut values
            && !self.is_numeric
        {
            values.iter_mut().for_each(|value| anchor_paths(&self.key, value, folder));
        }
        Self::with(&self.key, String::new(), values)
    }
}

fn stage_of(key: &str) -> usize {
    let on_the_plane = [
        "tilt",
        "azimuth",
        "rows",
        "pitch",
        "slope",
        "soiling",
        "iam",
        "eta0",
        "kd",
        "fr_",
        "tau",
        "cover",
        "absorptance",
    ];
    if key.starts_with("weather.") || key.starts_with("site.") {
        0
    } else {
        2 - usize::from(on_the_plane.iter().any(|word| key.contains(word)))
    }
}

/// Splits at the commas that are not inside brackets or quotes.
fn split_list(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_i32;
    let mut in_quotes = false;
    text.split(move |c| {
        in_quotes ^= c == '"';
        depth += i32::from(!in_quotes && matches!(c, '[' | '{'))
            - i32::from(!in_quotes && matches!(c, ']' | '}'));
        c == ',' && depth == 0 && !in_quotes
    })
}
