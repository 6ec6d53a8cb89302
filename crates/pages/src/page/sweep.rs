//! The page of a sweep: labelled bars for sites and other words, a curve for one number, and a
//! heat map for two.

use hottel_engine::{Column, Design, Ranking, Severity, Summary, Sweep, Warnings};
use maud::{Markup, html};

use super::chart::{Axis, BETTER, BLUE, Bar, Chart, Dot, GREENER, GREY, bars, extent};
use super::inputs::inputs;
use super::owner::leading_figures;
use super::{headlines, listed, page, table};
use crate::words::{self, Names};

/// The most points on a curve, and the most cells along a side of a heat map.
const MAX_SLOTS: [usize; 2] = [400, 80];
const MAX_BARS: usize = 40;
/// If all designs tie, other figures are charted: so many of them, for up to so many designs.
const MAX_OTHER_FIGURES: usize = 4;
const MAX_TIED: usize = 20_000;

/// A varied key along an axis. Neighbouring values share a slot if there are too many.
#[derive(Debug, Clone, Copy)]
struct Dimension {
    key: usize,
    values_per_slot: usize,
    slots: usize,
}

impl Dimension {
    fn new((key, count): (usize, usize), most_slots: usize) -> Self {
        let values_per_slot = count.div_ceil(most_slots);
        Self { key, values_per_slot, slots: count.div_ceil(values_per_slot) }
    }

    fn slot(&self, sweep: &Sweep, design: usize) -> usize {
        sweep.positions(design).nth(self.key).unwrap_or(0) / self.values_per_slot
    }
}

/// A score, and the design that had it.
type Scored = (f64, usize);

/// The best design in each slot of one key or two, over all other keys.
#[derive(Debug)]
struct View {
    dimensions: Vec<Dimension>,
    cells: Vec<Option<Scored>>,
}

impl View {
    fn new(dimensions: Vec<Dimension>) -> Self {
        Self {
            cells: vec![None; dimensions.iter().map(|dimension| dimension.slots).product()],
            dimensions,
        }
    }

    /// Whether it has several cells, all with one score, so that a chart would show nothing.
    fn is_level(&self) -> bool {
        let scores: Vec<f64> = self.cells.iter().flatten().map(|(score, _)| *score).collect();
        scores.len() > 1 && scores.windows(2).all(|pair| pair[0] == pair[1])
    }
}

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
        let keys = sweep
            .keys()
            .map(|(_, count)| count)
            .enumerate()
            .filter(|&(_, count)| count > 1 || sweep.size() == 1);
        let (mut numbers, words): (Vec<_>, Vec<_>) =
            keys.partition(|&(key, _)| sweep.setting(key, 0).number().is_some());
        numbers.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        numbers.truncate(2);
        numbers.sort_unstable();
        let most = MAX_SLOTS[numbers.len().saturating_sub(1)];
        Self {
            sweep,
            names: Names::new(sweep),
            numbers: View::new(numbers.into_iter().map(|key| Dimension::new(key, most)).collect()),
            words: words
                .into_iter()
                .map(|key| View::new(vec![Dimension::new(key, key.1)]))
                .collect(),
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
        for View { dimensions, cells } in self.words.iter_mut().chain([&mut self.numbers]) {
            let cell = dimensions.iter().fold(0, |cell, dimension| {
                cell * dimension.slots + dimension.slot(self.sweep, design.index)
            });
            if cells[cell].is_none_or(|(kept, _)| {
                if ranking.lowest_is_best() { score < kept } else { score > kept }
            }) {
                cells[cell] = Some((score, design.index));
            }
        }
    }

    fn key_name(&self, dimension: &Dimension) -> &str {
        self.sweep.keys().nth(dimension.key).map_or("", |(key, _)| key)
    }

    fn slot_axis(&self, dimension: &Dimension) -> Axis {
        let name =
            |slot| self.sweep.setting(dimension.key, slot * dimension.values_per_slot).to_string();
        Axis::slots(self.key_name(dimension), &(0..dimension.slots).map(name).collect::<Vec<_>>())
    }

    /// A bar for each value of one key, the best first, named with what the other keys are there.
    fn bars(&self, view: &View, ranking: &Ranking, marks_best: bool) -> Markup {
        let (column, notation, dimension) =
            (ranking.column(), self.sweep.notation(), &view.dimensions[0]);
        let mut scored: Vec<Scored> = view.cells.iter().flatten().copied().collect();
        scored.sort_by(|a, b| {
            if ranking.lowest_is_best() { a.0.total_cmp(&b.0) } else { b.0.total_cmp(&a.0) }
        });
        let bar = |&(score, design): &Scored| {
            let (own, others) = (
                self.names.values(design).nth(dimension.key),
                self.names.describe(design, |key| key != dimension.key),
            );
            Bar {
                name: format!("{}\n{others}", own.unwrap_or_default()).trim_end().into(),
                colour: if marks_best && score == scored[0].0 { BETTER } else { GREY },
                span: (0.0, score),
                text: words::shown(column, Some(score), &notation),
            }
        };
        let cut = if scored.len() > MAX_BARS {
            format!("; the best {MAX_BARS} of {}", scored.len())
        } else {
            String::new()
        };
        let title = format!("{} by {}", column.label(), self.key_name(dimension));
        bars(
            &title,
            &format!("{}{cut}", notation.unit(column)),
            &scored.iter().take(MAX_BARS).map(bar).collect::<Vec<_>>(),
        )
    }

    fn chart(&self, ranking: &Ranking, marks_best: bool) -> Option<Chart> {
        let (column, best, notation) =
            (ranking.column(), ranking.best().next()?, self.sweep.notation());
        let (shown, unit) = (|score: f64| notation.value(column, score), notation.unit(column));
        let tip = |(score, design): Scored| {
            format!(
                "{}: {}",
                self.names.describe(design, |_| true),
                words::quantity(column, Some(score), &notation)
            )
        };
        let (winner, cells) =
            ((ranking.score(best)?, best.index), || self.numbers.cells.iter().flatten());
        let scores = || cells().map(|(score, _)| shown(*score));
        let (mut chart, (x, y)) = match &self.numbers.dimensions[..] {
            [across, up] => {
                let place = |design| {
                    [across, up].map(|dimension| dimension.slot(self.sweep, design) as f64)
                };
                let mut chart = Chart::new(
                    format!("{}: the greener, the better", column.label()),
                    self.slot_axis(across),
                    self.slot_axis(up),
                );
                let cell = |&(score, design): &Scored| {
                    (
                        place(design).map(|slot| (slot - 0.5, slot + 0.54)),
                        shown(score),
                        tip((score, design)),
                    )
                };
                let (low, high) = extent(scores());
                chart.heat_map(
                    (&GREENER, &unit),
                    if ranking.lowest_is_best() { (high, low) } else { (low, high) },
                    cells().map(cell),
                );
                (chart, place(best.index).into())
            }
            [across] => {
                let x = |design| {
                    self.sweep
                        .settings(design)
                        .nth(across.key)
                        .and_then(|value| value.number())
                        .unwrap_or(0.0)
                };
                let mut dots: Vec<Option<Dot>> = self
                    .numbers
                    .cells
                    .iter()
                    .map(|cell| {
                        cell.map(|(score, design)| (x(design), shown(score), tip((score, design))))
                    })
                    .collect();
                let axis =
                    Axis::around(self.key_name(across), dots.iter().flatten().map(|dot| dot.0));
                let mut chart = Chart::new(column.label(), axis, Axis::around(&unit, scores()));
                // Only values in order make a curve; a shuffled list stays dots.
                if !dots.iter().flatten().is_sorted_by_key(|dot| dot.0) {
                    dots = dots.into_iter().flat_map(|dot| [dot, None]).collect();
                }
                chart.line(BLUE, &dots);
                (chart, (x(best.index), shown(winner.0)))
            }
            _ => return None,
        };
        if marks_best {
            chart.dots(BETTER, "best", &[(x, y, format!("Best: {}", tip(winner)))]);
            chart.key(BETTER, "Best design");
        }
        Some(chart)
    }

    fn charts(&self, ranking: &Ranking, marks_best: bool) -> Markup {
        html! {
            @for view in self.words.iter().filter(|view| !view.is_level()) { (self.bars(view, ranking, marks_best)) }
            @if let Some(chart) = self.chart(ranking, marks_best).filter(|_| !self.numbers.is_level()) { (chart.render(true)) }
        }
    }

    /// The charts of a figure that did not decide.
    fn charts_of(&self, column: &Column) -> Option<Markup> {
        let mut ranking = Ranking::new(column.name(), 1).ok()?;
        let mut plot = Self::new(self.sweep);
        for design in &self.first_ranked {
            ranking.offer(design);
            plot.offer(design, &ranking);
        }
        (self.first_ranked.len() <= MAX_TIED).then(|| plot.charts(&ranking, false))
    }

    /// The best designs with their score first, where it stays in view.
    fn best_designs(&self, ranking: &Ranking) -> Markup {
        let mut grid = words::best_designs(self.sweep, ranking);
        let score = grid.further_names + 1;
        grid.heads[..=score].rotate_right(1);
        grid.rows.iter_mut().for_each(|row| row[..=score].rotate_right(1));
        table(&grid)
    }

    /// The page, once every design has been offered. `best` is the summary of the winner.
    pub fn page(&self, ranking: &Ranking, best: Option<&Summary>) -> String {
        let (column, winner, tie) = (ranking.column(), ranking.best().next(), ranking.tie());
        let open_keys = ranking.open_keys(self.sweep);
        let remarks_on_all =
            [self.warnings.summarised(self.sweep), ranking.remarks(self.sweep)].concat();
        let notes = best.iter().flat_map(|best| &best.diagnostics).chain(&remarks_on_all);
        let body = html! {
            @match (winner, &tie) {
                (None, _) => section.warnings { h2 { "No design is valid and within the limits" } },
                (Some(_), Some(_)) => section { h2 { "No design is best" } p { (column.label()) " is the same in all of them." } },
                (Some(winner), None) => {
                    section.winner { h2 { "Best: " (self.names.describe(winner.index, |key| !open_keys.contains(&key))) } @if let Some(best) = best { p { (words::equipment(best)) } } }
                    @if let Some(best) = best { (headlines(best, &format!("{} {}", column.name(), leading_figures(best)))) }
                }
            }
            (listed(Severity::Warning, &remarks_on_all, &self.sweep.inputs()))
            @if let Some(differing) = &tie {
                section.tall { @for charts in differing.iter().take(MAX_OTHER_FIGURES).filter_map(|column| self.charts_of(column)) { (charts) } }
                section { h2 { "The first designs" } (table(&words::best_designs(self.sweep, ranking))) }
            } @else if winner.is_some() {
                section.tall { (self.charts(ranking, true)) }
                p.hint { "Each mark is the best design with those values. Designs that are invalid or beyond a limit are left out." }
                section { h2 { "Best designs" } (self.best_designs(ranking)) }
            }
            @if let Some(best) = best {
                (listed(Severity::Note, notes, &best.inputs))
                section { h2 { "Inputs of the " @if tie.is_some() { "first" } @else { "best" } " design" } (inputs(best)) }
            }
        };

        let end = if ranking.lowest_is_best() { "lowest" } else { "highest" };
        let order =
            if tie.is_some() { "with the same".into() } else { format!("ranked by the {end}") };
        let subtitle = format!(
            "{} designs, {order} {}{}",
            words::fixed(self.sweep.size() as f64, 0),
            column.name(),
            best.map(words::study_period).unwrap_or_default()
        );
        page(&self.sweep.name(), &subtitle, best.as_slice(), body)
    }
}
