//! A sweep run to its end: the best designs, and how the others fared.

use serde_json::{Value, json};

use crate::VERSION;
use crate::assembly::THIS_SYSTEM;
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

/// Standings in the making.
pub(crate) struct Scoreboard {
    pub(crate) ranking: Ranking,
    invalid: usize,
    first_invalid: Option<usize>,
    ranked: usize,
}

impl Scoreboard {
    pub(crate) fn new(ranking: Ranking) -> Self {
        Self { ranking, invalid: 0, first_invalid: None, ranked: 0 }
    }

    pub(crate) fn offer(&mut self, design: &Design) {
        if design.totals.is_err() {
            self.invalid += 1;
            self.first_invalid.get_or_insert(design.index);
        }
        self.ranked += usize::from(self.ranking.score(design).is_some());
        self.ranking.offer(design);
    }

    /// With the winner's notes, and why the first invalid design is. It is an error if all are.
    pub(crate) fn close(self, sweep: &Sweep) -> Result<Standings> {
        let Self { ranking, invalid, first_invalid, ranked } = self;
        // Run again alone, it points at its place in the scenario.
        let refusal = match first_invalid.and_then(|design| sweep.summary(design).err()) {
            Some(error) if invalid == sweep.size() => return Err(error),
            error => error.map(|error| {
                let cause = error.sentence();
                let message =
                    format!("{invalid} of the designs are invalid; the first because {cause}");
                Diagnostic::new(Severity::Note, message)
            }),
        };

        let winner = ranking.best().next().map(|design| sweep.summary(design.index)).transpose()?;
        let said = winner.iter().flat_map(|winner| &winner.diagnostics);
        let notes = said.filter(|said| said.severity == Severity::Note);
        let of_the_winner = |note: &Diagnostic| Diagnostic {
            message: note.message.replace(THIS_SYSTEM, "the best design"),
            ..note.clone()
        };
        let diagnostics = notes.map(of_the_winner).chain(refusal).collect();
        Ok(Standings { ranking, winner, invalid, ranked, diagnostics })
    }
}

impl Sweep {
    /// [Runs](Self::run) every design past a ranking. It is an error if none is valid.
    pub fn rank(
        &self,
        ranking: Ranking,
        done: impl Fn() + Sync,
        mut receive: impl FnMut(&[Design], &Ranking) -> Result<()> + Send,
    ) -> Result<Standings> {
        let mut scoreboard = Scoreboard::new(ranking);
        let mut warnings = Warnings::default();
        self.run(done, |designs| {
            self.shared.heed_stop()?;
            for design in designs {
                warnings.offer(design);
                scoreboard.offer(design);
            }
            receive(designs, &scoreboard.ranking)
        })?;

        let mut standings = scoreboard.close(self)?;
        let Standings { ranking, diagnostics, .. } = &mut standings;
        diagnostics.extend(warnings.summarised(self));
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
        Ok(standings)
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
