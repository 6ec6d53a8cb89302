//! TOML to a tree of values, and the place of every key.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::{Map, Number, Value};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::overrides::check_depth;
use crate::diagnostic::{Diagnostic, Error, Result, invalid};

/// From a dotted key to the bytes that wrote it. An element of a list has its index as a key.
pub(super) type Spans = BTreeMap<String, Range<usize>>;

type Located<T> = std::result::Result<T, (Error, Range<usize>)>;

pub(super) fn document(text: &str, spans: &mut Spans) -> Located<Value> {
    let root = DeTable::parse(text).map_err(|error| {
        let help = "a scenario is TOML: `key = value` under `[section]`, with decimal points, words in straight quotes, and paths with forward slashes";
        (Diagnostic::bad_input(error.message(), help), error.span().unwrap_or_default())
    })?;
    table(root.get_ref(), "", spans)
}

/// A value from the command line. What is not TOML is a word.
pub(super) fn value(key: &str, text: &str) -> Result<Value> {
    match DeValue::parse(text.trim()) {
        Ok(value) => convert(&value, key, &mut Spans::new()).map_err(|(error, _)| error),
        Err(_) => Ok(text
            .parse()
            .ok()
            .and_then(Number::from_f64)
            .map_or_else(|| text.trim().into(), Value::Number)),
    }
}

fn table(entries: &DeTable<'_>, prefix: &str, spans: &mut Spans) -> Located<Value> {
    let mut keys = Map::new();
    for (name, value) in entries {
        let key = format!("{prefix}{}", name.get_ref());
        keys.insert(name.get_ref().to_string(), convert(value, &key, spans)?);
        let is_nested = matches!(value.get_ref(), DeValue::Table(_) | DeValue::Array(_));
        spans
            .insert(key, if is_nested { name.span() } else { name.span().start..value.span().end });
    }
    Ok(Value::Object(keys))
}

fn convert(value: &Spanned<DeValue<'_>>, key: &str, spans: &mut Spans) -> Located<Value> {
    check_depth(key).map_err(|error| (error, value.span()))?;
    let not_finite = || {
        (
            invalid(key, format!("`{key}` is not a finite number"), "write an ordinary number"),
            value.span(),
        )
    };
    Ok(match value.get_ref() {
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Integer(number) => {
            i64::from_str_radix(number.as_str(), number.radix()).map_err(|_| not_finite())?.into()
        }
        DeValue::Float(number) => {
            number.as_str().parse().ok().and_then(Number::from_f64).ok_or_else(not_finite)?.into()
        }
        DeValue::Boolean(truth) => (*truth).into(),
        DeValue::Datetime(time) => time.to_string().into(),
        DeValue::Table(entries) => table(entries, &format!("{key}."), spans)?,
        DeValue::Array(items) => {
            let item = |(index, item): (usize, &Spanned<DeValue<'_>>)| {
                spans.insert(format!("{key}.{index}"), item.span());
                convert(item, &format!("{key}.{index}"), spans)
            };
            Value::Array(items.iter().enumerate().map(item).collect::<Located<_>>()?)
        }
    })
}
