//! The kinds of warning that a sweep's designs have, in constant memory.

use crate::diagnostic::Diagnostic;
use crate::study::sweep::{Design, Sweep};

const MOST_KINDS: usize = 20;

/// Warnings that differ only in their numbers.
#[derive(Debug, Clone)]
struct Kind {
    /// As the first design had it.
    sentence: String,
    first: usize,
    count: usize,
}

/// Counts the warnings of the designs that it is shown.
#[derive(Debug, Clone, Default)]
pub struct Warnings {
    kinds: Vec<Kind>,
    /// How many warnings were of further kinds.
    others: usize,
}

fn wording(sentence: &str) -> impl Iterator<Item = u8> {
    sentence.bytes().filter(|byte| !matches!(byte, b'0'..=b'9' | b'.' | b'-'))
}

impl Warnings {
    /// Takes a design into account.
    pub fn offer(&mut self, design: &Design) {
        for sentence in design.each_warning().filter(|_| design.totals.is_ok()) {
            let known = self.kinds.iter().position(|kind| {
                kind.sentence == sentence || wording(&kind.sentence).eq(wording(sentence))
            });
            match known {
                Some(known) => self.kinds[known].count += 1,
                None if self.kinds.len() < MOST_KINDS => self.kinds.push(Kind {
                    sentence: sentence.to_owned(),
                    first: design.index,
                    count: 1,
                }),
                None => self.others += 1,
            }
        }
    }

    /// One warning for each kind, which says how many designs have it and names the first.
    pub fn summarised(&self, sweep: &Sweep) -> Vec<Diagnostic> {
        let of_kind = |kind: &Kind| {
            let first = sweep.describe(kind.first);
            let size = sweep.size();
            let which = match kind.count {
                1 => format!("with {first}"),
                count if count >= size => format!("in all designs, as with {first}"),
                count => format!("in {count} of {size} designs, as with {first}"),
            };
            Diagnostic::warning(format!("{which}: {}", kind.sentence))
        };
        let others = (self.others > 0).then(|| {
            Diagnostic::warning(format!(
                "{} more warnings are of other kinds, which `--out` lists",
                self.others
            ))
        });
        self.kinds.iter().map(of_kind).chain(others).collect()
    }
}
