//! The two messages: some designs to run, and their rows. Both are MessagePack, which keeps every bit of a number.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Range;
use std::path::MAIN_SEPARATOR;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::VERSION;
use crate::diagnostic::{Diagnostic, Error, Result, Severity};
use crate::results::tally::Tally;
use crate::results::totals::{Basis, Totals};
use crate::scenario::{Given, Scenario, anchor_paths};
use crate::study::run::RunOptions;
use crate::study::sweep::axis::Axis;
use crate::study::sweep::{Design, Sweep};

#[derive(Serialize, Deserialize)]
pub(super) struct Part {
    tree: Value,
    /// They make one set with the varied keys.
    settings: Vec<Given>,
    supplied: Option<(String, Vec<u8>)>,
    axes: Vec<Axis>,
    /// Among the combinations of these axes.
    designs: Range<usize>,
    /// The sender's working directory, as it stands before each path that was relative.
    anchor: String,
}

/// It opens a part, since the rows of another build would be misread.
fn build() -> (String, usize) {
    (VERSION.into(), size_of::<Totals>())
}

pub(super) fn garbled(cause: impl Display) -> Error {
    Diagnostic::failure(
        format!("a part of the sweep cannot be passed on: {cause}"),
        "install the same build of Hottel on every worker",
    )
}

impl Part {
    /// Some `designs` of a sweep in which some axes, by their numbers, have `kept` only some positions.
    pub(super) fn message(
        sweep: &Sweep,
        kept: &BTreeMap<usize, Range<usize>>,
        designs: Range<usize>,
    ) -> Result<Vec<u8>> {
        // The dot tells it from the start of a path that the user wrote in full.
        let folder = std::env::current_dir().unwrap_or_default().join(".");
        let anchor = format!("{}{MAIN_SEPARATOR}", folder.display());
        let mut tree = sweep.scenario.tree.clone();
        anchor_paths("", &mut tree, &folder);
        let mut settings = sweep.scenario.settings.clone();
        settings.iter_mut().for_each(|given| anchor_paths(&given.key, &mut given.value, &folder));
        let supplied = sweep.scenario.supplied.as_ref();
        let supplied = supplied.map(|(name, bytes)| (anchor.clone() + name, bytes.to_vec()));
        let excerpt =
            |(index, axis): (usize, &Axis)| axis.excerpt(kept.get(&index).cloned(), &folder);
        let axes = sweep.axes.iter().enumerate().map(excerpt).collect();
        let mut message = rmp_serde::to_vec(&build()).map_err(garbled)?;
        let part = Self { tree, settings, supplied, axes, designs, anchor };
        rmp_serde::encode::write(&mut message, &part).map_err(garbled)?;
        Ok(message)
    }
}

/// Runs a [part](super::Plan::part). `send` gets its rows in order, a batch at a time.
pub fn run_part(
    mut message: &[u8],
    options: &RunOptions,
    done: impl Fn() + Sync,
    mut send: impl FnMut(&[u8]) -> Result<()> + Send,
) -> Result<()> {
    let sender: (String, usize) = rmp_serde::from_read(&mut message).map_err(garbled)?;
    if sender != build() {
        return Err(garbled(format!("it is from another build, of version {}", sender.0)));
    }
    let part: Part = rmp_serde::from_slice(message).map_err(garbled)?;
    let mut scenario = Scenario::parse("")?;
    scenario.tree = part.tree;
    scenario.settings = part.settings;
    scenario.supplied = part.supplied.map(|(name, bytes)| (name, bytes.into()));
    let sweep = Sweep::over(scenario, part.axes, options.shared().into());
    sweep.run_some(part.designs, done, |designs| {
        sweep.shared.heed_stop()?;
        let mut rows = Vec::new();
        designs.iter().try_for_each(|design| Row::of(design, &part.anchor).append_to(&mut rows))?;
        send(&rows)
    })
}

/// A design's outcome. In a message, its length in bytes comes before it.
#[derive(Serialize, Deserialize)]
pub(super) struct Row {
    outcome: std::result::Result<(Tally, Basis, f64), Refusal>,
    warnings: String,
    period: String,
}

#[derive(Serialize, Deserialize)]
struct Refusal {
    is_of_input: bool,
    message: String,
    help: Option<String>,
    key: Option<String>,
}

impl Row {
    /// Its texts name files as the user did.
    fn of(design: &Design, anchor: &str) -> Self {
        let as_named = |text: &String| text.replace(anchor, "");
        let outcome = match &design.totals {
            Ok(totals) => Ok((totals.tally, totals.basis, totals.coverage)),
            Err(error) => Err(Refusal {
                is_of_input: error.severity == Severity::BadInput,
                message: as_named(&error.message),
                help: error.help.as_ref().map(as_named),
                key: error.key.clone(),
            }),
        };
        Self { outcome, warnings: as_named(&design.warnings), period: design.period.clone() }
    }

    fn append_to(&self, rows: &mut Vec<u8>) -> Result<()> {
        let bytes = rmp_serde::to_vec(self).map_err(garbled)?;
        rows.extend((bytes.len() as u32).to_le_bytes());
        rows.extend(bytes);
        Ok(())
    }

    /// The next row of a stream, and how many bytes it took.
    pub(super) fn read(stream: &mut impl std::io::Read) -> Result<(Self, u64)> {
        let mut length = [0; 4];
        stream.read_exact(&mut length).map_err(garbled)?;
        let mut bytes = vec![0; u32::from_le_bytes(length) as usize];
        stream.read_exact(&mut bytes).map_err(garbled)?;
        Ok((rmp_serde::from_slice(&bytes).map_err(garbled)?, (length.len() + bytes.len()) as u64))
    }

    pub(super) fn into_design(self, index: usize) -> Design {
        let totals = match self.outcome {
            Ok((tally, basis, coverage)) => {
                Ok(Totals { tally, basis, coverage, is_comparable: true })
            }
            Err(Refusal { is_of_input, message, help, key }) => {
                let severity = if is_of_input { Severity::BadInput } else { Severity::Failure };
                Err(Box::new(Diagnostic { help, key, ..Diagnostic::new(severity, message) }))
            }
        };
        Design { index, totals, warnings: self.warnings, period: self.period }
    }
}
