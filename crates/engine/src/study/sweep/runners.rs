//! What all ranked designs together say about the winner.

use super::Sweep;
use super::ties::Ties;
use crate::diagnostic::Diagnostic;
use crate::results::columns::Column;
use crate::results::totals::Totals;
use crate::study::areas::Areas;
use crate::study::thrift;

#[derive(Debug, Clone, Default)]
pub(super) struct Runners {
    pub(super) ties: Ties,
    areas: Areas,
    /// The design that needs the least backup heat.
    thriftiest: Option<(usize, Totals)>,
}

fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    format!("`{}`", names.collect::<Vec<_>>().join("`, `"))
}

impl Runners {
    /// A higher `score` is better.
    pub(super) fn add(&mut self, design: usize, score: f64, totals: &Totals) {
        self.ties.add(design, score, totals);
        self.areas.add(totals);

        let bought = |totals: &Totals| totals.backup().with_collectors;
        if self.thriftiest.as_ref().is_none_or(|(_, least)| bought(totals) < bought(least)) {
            self.thriftiest = Some((design, *totals));
        }
    }

    pub(super) fn remarks(
        &self,
        sweep: &Sweep,
        by: &Column,
        winner: Option<&Totals>,
    ) -> Vec<Diagnostic> {
        if let Some(differing) = self.ties.among_all() {
            return vec![no_winner(by, &differing)];
        }
        let mut remarks = Vec::new();
        remarks.extend(self.shared_lead(sweep, by));
        remarks.extend(self.areas.remark(by));
        if let (Some(winner), Some((rival, its_totals))) = (winner, &self.thriftiest) {
            let name = format!("the design with {}", sweep.describe(*rival));
            remarks.extend(thrift::objection(by, winner, its_totals, &name));
        }
        remarks
    }

    fn shared_lead(&self, sweep: &Sweep, by: &Column) -> Option<Diagnostic> {
        let open = self.ties.open_keys(sweep);
        if open.is_empty() {
            return None;
        }
        let names: Vec<_> = sweep.keys().map(|(key, _)| key).collect();
        let keys = listed(open.into_iter().map(|key| names[key]));
        let message = format!("`{}` is best at several values of {keys} alike", by.name());
        Some(Diagnostic::warning(message).with_help("the first of them is shown first"))
    }
}

fn no_winner(by: &Column, differing: &[&Column]) -> Diagnostic {
    let help = if differing.is_empty() {
        "nor does any other figure differ".to_owned()
    } else {
        format!("they differ in {}", listed(differing.iter().map(|column| column.name())))
    };
    let message = format!("no design is best, since `{}` is the same in all", by.name());
    Diagnostic::warning(message).with_help(help)
}
