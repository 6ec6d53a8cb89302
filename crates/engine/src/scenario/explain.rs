//! Turning a tree that does not fit the keys into an error that says what was meant.

use serde_json::Value;
use serde_path_to_error::Segment;

use crate::diagnostic::{Error, Result, closest, invalid, suggest};
use crate::scenario::Scenario;
use crate::scenario::keys::{Keys, Model};

fn unknown_key(key: &str, message: String, help: String) -> Error {
    let mut error = invalid(key, message, help);
    error.is_unknown_key = true;
    error
}

/// Refuses a collector key that the chosen model does not take.
pub(super) fn check_collector_keys(tree: &Value) -> Result<()> {
    let collector = &tree["collector"];
    let Some(table) = collector.as_object() else { return Ok(()) };
    let Some(model) = collector["model"].as_str().and_then(Model::named) else { return Ok(()) };
    let takes = |model: Model, name: &str| model.keys().contains(&name);
    let Some(name) = table.keys().find(|name| !takes(model, name)) else { return Ok(()) };

    let key = format!("collector.{name}");
    let owners: Vec<_> =
        Model::ALL.into_iter().filter(|&other| takes(other, name)).map(Model::word).collect();
    if owners.is_empty() {
        let help = help_for_key(name, model.keys());
        return Err(unknown_key(&key, format!("unknown key `{key}`"), help));
    }

    let owners = owners.join("` or `");
    let own = model.word();
    let own_keys = model.keys().join("`, `");
    Err(unknown_key(
        &key,
        format!("`{name}` is a key of the `{owners}` model, but this collector is `{own}`"),
        format!("remove it, or change `model`; `{own}` takes `{own_keys}`"),
    ))
}

/// Why a tree cannot be read as [`Keys`].
pub(super) fn refusal(tree: &Value) -> Error {
    let Err(error) = serde_path_to_error::deserialize::<_, Keys>(tree) else {
        return invalid("", "the scenario cannot be read", "check it against `hottel schema`");
    };
    let names = error.path().iter().map(|segment| match segment {
        Segment::Seq { index } => index.to_string(),
        other => other.to_string(),
    });
    let mut key = names.collect::<Vec<_>>().join(".");

    // Serde writes the word that it found, then the words that it knows, in backticks.
    let message = error.inner().to_string();
    let words: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    let is_unknown_word = message.starts_with("unknown variant");
    let is_unknown_key = message.starts_with("unknown field")
        || is_unknown_word && key.starts_with("weather.columns");

    match &words[..] {
        [word, known @ ..] if is_unknown_key => {
            if !key.ends_with(word) {
                key = format!("{}.{word}", key.trim_end_matches(".?"));
            }
            unknown_key(&key, format!("unknown key `{key}`"), help_for_key(word, known))
        }
        [word, known @ ..] if is_unknown_word => {
            invalid(&key, format!("`{key}` cannot be \"{word}\""), help_for_word(&key, word, known))
        }
        _ if key == "weather.file" && message.contains("sequence") => {
            invalid(&key, "`weather.file` takes one file", "list several under `files`")
        }
        _ => invalid(
            &key,
            format!("`{key}` is not valid: {}", in_plain_words(&message)),
            "numbers stand bare, in the unit that ends the key, and words stand in quotes",
        ),
    }
}

/// Serde's complaint of a type, without Rust's names for types.
fn in_plain_words(message: &str) -> String {
    let plain = message
        .replace("invalid type:", "found")
        .replace("f64", "a number")
        .replace("a sequence", "a list")
        .replace("sequence", "a list");
    match plain.split_once("expected struct") {
        Some((found, _)) => format!("{found}expected a table"),
        None => plain,
    }
}

fn help_for_word(key: &str, word: &str, known: &[&str]) -> String {
    if word.parse::<f64>().is_ok() {
        "write a number without quotes".to_owned()
    } else if key.ends_with("fluid") && word.contains("glycol") {
        "write a mixture as `{ glycol = \"propylene\", concentration_pct = 40 }`".to_owned()
    } else {
        suggest(word, known)
    }
}

/// A key that belongs in another table is likelier than a slip of the pen.
fn help_for_key(name: &str, known: &[&str]) -> String {
    let schema = Scenario::schema();
    let tables = [
        "Site",
        "Period",
        "Collector",
        "Array",
        "Loop",
        "Control",
        "Tank",
        "Load",
        "Heating",
        "Pool",
        "Calendar",
        "Economics",
        "Conditions",
    ];
    let owns =
        |definition: &&str| schema["definitions"][definition]["properties"].get(name).is_some();
    let owner = tables.into_iter().find(owns).or(owns(&"Settings").then_some("weather"));

    let near = closest(name, known.iter().copied());
    let is_slip_of_the_pen = near.is_some_and(|near| strsim::levenshtein(name, near) <= 2);
    match owner {
        Some(table) if !is_slip_of_the_pen => {
            format!("it belongs under `[{}]`", table.to_lowercase())
        }
        _ => suggest(name, known),
    }
}
