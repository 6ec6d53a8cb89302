//! The collectors that a scenario can name.

use std::path::Path;

use crate::diagnostic::Error;
use crate::scenario::{Listed, list};

/// The presets, or the entries of SAM's SRCC `library`, that have all the `words`.
///
/// # Errors
///
/// If the library cannot be read.
pub fn collectors(library: Option<&Path>, words: &[String]) -> Result<Vec<Listed>, Error> {
    let mut all = list(library)?;
    all.retain(|listed| {
        let text = format!("{} {} {}", listed.name, listed.product, listed.kind).to_lowercase();
        words.iter().all(|word| text.contains(&word.to_lowercase()))
    });
    Ok(all)
}
