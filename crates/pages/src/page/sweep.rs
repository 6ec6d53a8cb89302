//! The page of a sweep.

use hottel_engine::{Column, Design, Ranking, Severity, Summary, Sweep, Warnings};
use maud::{Markup, html};

use super::inputs::inputs;
use super::sweep_charts::SweepCharts;
use super::view::{Dimension, Scored, View};
use super::{headlines, listed, page, table};
use crate::words::{self, Names};

const MAX_POINTS_ON_A_CURVE: usize = 400;
const MAX_CELLS_ALONG_A_MAP: usize = 80;
/// If all designs tie, other figures are charted: so many of them, for up to so many designs.
const MAX_OTHER_FIGURES: usize = 4;
const MAX_TIED: usize = 20_000;

/// What a sweep's page needs of its designs, gathered in little memory as they pass.
///
/// It plots the two numbers with the most values, and each key whose values are words or files.
#[derive(Debug)]
pub struct SweepPlot<'a> {
    sweep: &'a Sweep,
    names: Names<'a>,
    numbers: View,
    words: Vec<View>,
    warnings: Warnings,
    /// The first of the designs that are ranked, in case they all tie.
    first_ranked: Vec<Design>,
}

impl<'a> SweepPlot<'a> {
    /// An empty plot.
    pub fn new(sweep: &'a Sweep) -> Self {
        let mut numbers = Vec::new();
        let mut words = Vec::new();
        for (key, (_, values)) in sweep.keys().enumerate() {
            if values <= 1 && sweep.size() != 1 {
                continue;
            }
            if sweep.setting(key, 0).number().is_some() {
                numbers.push((key, values));
            } else {
                words.push(View::new(vec![Dimension::new(key, values, values)]));
            }
        }

        // The two with the most values, in the order in which they were given.
        numbers.sort_by_key(|&(_, values)| std::cmp::Reverse(values));
        numbers.truncate(2);
        numbers.sort_unstable();
        let most = if numbers.len() == 2 { MAX_CELLS_ALONG_A_MAP } else { MAX_POINTS_ON_A_CURVE };
        let dimensions = numbers.into_iter().map(|(key, values)| Dimension::new(key, values, most));

        Self {
            sweep,
            names: Names::new(sweep),
            numbers: View::new(dimensions.collect()),
            words,
            warnings: Warnings::default(),
            first_ranked: Vec::new(),
        }
    }

    /// Takes a design into account.
    pub fn offer(&mut self, design: &Design, ranking: &Ranking) {
        self.warnings.offer(design);
        let Some(score) = ranking.score(design) else { return };

        if self.first_ranked.len() <= MAX_TIED {
            self.first_ranked.push(design.clone());
        }
        let scored = Scored { score, design: design.index };
        for view in self.words.iter_mut().chain([&mut self.numbers]) {
            view.offer(self.sweep, scored, ranking.lowest_is_best());
        }
    }

    /// The page, once every design has been offered. `best` is the summary of the winner.
    pub fn page(&self, ranking: &Ranking, best: Option<&Summary>) -> String {
        let tie = ranking.tie();
        let remarks_on_all =
            [self.warnings.summarised(self.sweep), ranking.remarks(self.sweep)].concat();

        let body = html! {
            (self.opening(ranking, tie.is_some(), best))
            (listed(Severity::Warning, &remarks_on_all, &self.sweep.inputs()))
            @if let Some(differing) = &tie {
                (self.tied_designs(ranking, differing))
            } @else if ranking.best().next().is_some() {
                (self.ranked_designs(ranking))
            }
            @if let Some(best) = best {
                @let notes = best.diagnostics.iter().chain(&remarks_on_all);
                @let which = if tie.is_some() { "first" } else { "best" };
                (listed(Severity::Note, notes, &best.inputs))
                section { h2 { "Inputs of the " (which) " design" } (inputs(best)) }
            }
        };

        let order = if tie.is_some() {
            "with the same"
        } else if ranking.lowest_is_best() {
            "ranked by the lowest"
        } else {
            "ranked by the highest"
        };
        let subtitle = format!(
            "{} designs, {order} {}{}",
            words::fixed(self.sweep.size() as f64, 0),
            ranking.column().name(),
            best.map(words::study_period).unwrap_or_default()
        );
        page(&self.sweep.name(), &subtitle, best.as_slice(), body)
    }

    /// The winner and its figures, or why there is none.
    fn opening(&self, ranking: &Ranking, is_tie: bool, best: Option<&Summary>) -> Markup {
        let column = ranking.column();
        let Some(winner) = ranking.best().next() else {
            return html! { section.warnings { h2 { "No design is valid and within the limits" } } };
        };
        if is_tie {
            return html! {
                section {
                    h2 { "No design is best" }
                    p { (column.label()) " is the same in all of them." }
                }
            };
        }

        let open_keys = ranking.open_keys(self.sweep);
        html! {
            section.winner {
                h2 { "Best: " (self.names.describe(winner.index, |key| !open_keys.contains(&key))) }
                @if let Some(best) = best { p { (words::equipment(best)) } }
            }
            @if let Some(best) = best {
                (headlines(best, &[&[column], words::leading_figures(&best.totals)].concat()))
            }
        }
    }

    fn ranked_designs(&self, ranking: &Ranking) -> Markup {
        // The score goes first, where it stays in view.
        let mut grid = words::best_designs(self.sweep, ranking);
        let score = grid.further_names + 1;
        grid.heads[..=score].rotate_right(1);
        for row in &mut grid.rows {
            row[..=score].rotate_right(1);
        }

        html! {
            section.tall { (self.charts(ranking, true)) }
            p.hint {
                "Each mark is the best design with those values. "
                "Designs that are invalid or beyond a limit are left out."
            }
            section { h2 { "Best designs" } (table(&grid)) }
        }
    }

    /// Designs that all have one score, by the figures in which they differ.
    fn tied_designs(&self, ranking: &Ranking, differing: &[&'static Column]) -> Markup {
        let others = differing.iter().take(MAX_OTHER_FIGURES);
        html! {
            section.tall {
                @for charts in others.filter_map(|column| self.charts_of(column)) { (charts) }
            }
            section {
                h2 { "The first designs" }
                (table(&words::best_designs(self.sweep, ranking)))
            }
        }
    }

    /// The charts of a figure that did not decide.
    fn charts_of(&self, column: &'static Column) -> Option<Markup> {
        if self.first_ranked.len() > MAX_TIED {
            return None;
        }
        let mut ranking = Ranking::by(column, 1);
        let mut plot = Self::new(self.sweep);
        for design in &self.first_ranked {
            ranking.offer(design);
            plot.offer(design, &ranking);
        }
        Some(plot.charts(&ranking, false))
    }

    fn charts(&self, ranking: &Ranking, marks_best: bool) -> Markup {
        let charts = SweepCharts {
            sweep: self.sweep,
            names: &self.names,
            ranking,
            notation: self.sweep.notation(),
            marks_best,
        };
        html! {
            @for view in &self.words {
                @if !view.is_level() { (charts.of_words(view)) }
            }
            @if !self.numbers.is_level() {
                @if let Some(chart) = charts.of_numbers(&self.numbers) { (chart.render_wide()) }
            }
        }
    }
}
