//! A sweep run to its end: the best designs, and how the others fared.

use serde_json::{Value, json};

use crate::VERSION;
use crate::diagnostic::{Diagnostic, Result, Severity};
use crate::results::summary::Summary;
use crate::study::sweep::{Design, Ranking, Sweep, Warnings};

/// What is left of a sweep's designs once they have passed.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Standings {
    /// The best designs.
    pub ranking: Ranking,
    /// The first of them in full.
    pub winner: Option<Summary>,
    /// How many designs could not be run.
    pub invalid: usize,
    /// How many have the figure, and meet the limits.
    pub ranked: usize,
    /// The winner's notes, each kind of warning once, and why the first invalid design is.
    pub diagnostics: Vec<Diagnostic>,
}

impl Sweep {
    /// [Runs](Self::run) every design past a ranking. It is an error if none is valid.
    pub fn rank(
        &self,
        mut ranking: Ranking,
        done: impl Fn() + Sync,
        mut receive: impl FnMut(&[Design], &Ranking) -> Result<()> + Send,
    ) -> Result<Standings> {
        let (mut invalid, mut ranked, mut first_invalid) = (0, 0, None);
        let mut warnings = Warnings::default();
        self.run(done, |designs| {
            self.shared.heed_stop()?;
            for design in designs {
                invalid += usize::from(design.totals.is_err());
                first_invalid = first_invalid.or(design.totals.is_err().then_some(design.index));
                ranked += usize::from(ranking.score(design).is_some());
                warnings.offer(design);
                ranking.offer(design);
            }
            receive(designs, &ranking)
        })?;
        // Run again alone, it points at its place in the scenario.
        let refusal = match first_invalid.and_then(|design| self.summary(design).err()) {
            Some(error) if invalid == self.size() => return Err(error),
            error => error.map(|error| {
                Diagnostic::new(
                    Severity::Note,
                    format!(
                        "{invalid} of the designs are invalid; the first because {}",
                        error.sentence()
                    ),
                )
            }),
        };
        let winner = ranking.best().next().map(|design| self.summary(design.index)).transpose()?;
        let notes = winner
            .iter()
            .flat_map(|winner| &winner.diagnostics)
            .filter(|said| said.severity == Severity::Note);
        let mut diagnostics: Vec<_> =
            notes.cloned().chain(refusal).chain(warnings.summarised(self)).collect();
        diagnostics.extend(ranking.remarks(self));
        if let Some((key, count)) = self.keys().find(|(key, _)| Some(*key) == ranking.grouped_by())
        {
            let lacking = count - ranking.best().count();
            diagnostics.extend((lacking > 0).then(|| {
                Diagnostic::warning(format!(
                    "{lacking} of the {count} values of `{key}` have no design that is ranked"
                ))
            }));
        }
        Ok(Standings { ranking, winner, invalid, ranked, diagnostics })
    }
}

impl Standings {
    /// What `hottel sweep --json` prints.
    pub fn to_json(&self, sweep: &Sweep) -> Value {
        let best: Vec<_> = self.ranking.best().map(|design| sweep.serializable(design)).collect();
        let warnings = self.diagnostics.iter().filter(|said| said.severity == Severity::Warning);
        json!({
            "name": sweep.name(),
            "designs": sweep.size(),
            "invalid": self.invalid,
            "ranked": self.ranked,
            "by": self.ranking.column().name(),
            "best": best,
            "has_winner": self.winner.is_some() && self.ranking.tie().is_none(),
            "hottel_version": VERSION,
            "warnings": warnings.map(Diagnostic::sentence).collect::<Vec<_>>(),
        })
    }
}
