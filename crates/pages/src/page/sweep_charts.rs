//! The charts of a sweep: labelled bars for sites and other words, a curve for one number, and a
//! heat map for two.

use hottel_engine::{Notation, Ranking, Sweep};
use maud::Markup;

use super::axis::{Axis, extent};
use super::chart::{Bar, Cell, Chart, Dot, bars};
use super::colours::{BETTER, BLUE, GREENER, GREY};
use super::view::{Dimension, Scored, View};
use crate::words::{self, Names};

const MAX_BARS: usize = 40;

/// Draws views of a sweep by the figure of one ranking.
pub(super) struct SweepCharts<'a> {
    pub(super) sweep: &'a Sweep,
    pub(super) names: &'a Names<'a>,
    pub(super) ranking: &'a Ranking,
    pub(super) notation: Notation,
    pub(super) marks_best: bool,
}

impl SweepCharts<'_> {
    /// A bar for each value of one key, the best first, named with what the other keys are there.
    pub(super) fn of_words(&self, view: &View) -> Markup {
        let column = self.ranking.column();
        let dimension = &view.dimensions[0];
        let mut scored: Vec<_> = view.kept().collect();
        scored.sort_by(|a, b| {
            let rising = a.score.total_cmp(&b.score);
            if self.ranking.lowest_is_best() { rising } else { rising.reverse() }
        });

        let bar = |&Scored { score, design }: &Scored| {
            let own = self.names.values(design).nth(dimension.key).unwrap_or_default();
            let others = self.names.describe(design, |key| key != dimension.key);
            Bar {
                name: format!("{own}\n{others}").trim_end().into(),
                colour: if self.marks_best && score == scored[0].score { BETTER } else { GREY },
                span: (0.0, score),
                text: words::shown(column, Some(score), &self.notation),
            }
        };
        let rows: Vec<_> = scored.iter().take(MAX_BARS).map(bar).collect();

        let mut hint = self.unit();
        if scored.len() > MAX_BARS {
            hint += &format!("; the best {MAX_BARS} of {}", scored.len());
        }
        bars(&format!("{} by {}", column.label(), self.key_name(dimension)), &hint, &rows)
    }

    /// `None` if no number is varied, or if no design is ranked.
    pub(super) fn of_numbers(&self, view: &View) -> Option<Chart> {
        let best = self.ranking.best().next()?;
        let best = Scored { score: self.ranking.score(best)?, design: best.index };
        match &view.dimensions[..] {
            [across] => Some(self.curve(view, across, best)),
            [across, up] => Some(self.map(view, across, up, best)),
            _ => None,
        }
    }

    fn curve(&self, view: &View, across: &Dimension, best: Scored) -> Chart {
        let dot = |scored: Scored| {
            let setting = self.sweep.settings(scored.design).nth(across.key);
            let x = setting.and_then(|setting| setting.number()).unwrap_or(0.0);
            Dot { x, y: self.shown(scored), tip: self.tip(scored) }
        };
        let mut dots: Vec<Option<Dot>> = view.cells.iter().map(|cell| cell.map(dot)).collect();
        // Only values in order make a curve; a shuffled list stays dots.
        if !dots.iter().flatten().is_sorted_by_key(|dot| dot.x) {
            dots = dots.into_iter().flat_map(|dot| [dot, None]).collect();
        }

        let x = Axis::around(self.key_name(across), dots.iter().flatten().map(|dot| dot.x));
        let y = Axis::around(self.unit(), dots.iter().flatten().map(|dot| dot.y));
        let mut chart = Chart::new(self.ranking.column().label(), x, y);
        chart.line(BLUE, &dots);
        self.mark(&mut chart, dot(best));
        chart
    }

    fn map(&self, view: &View, across: &Dimension, up: &Dimension, best: Scored) -> Chart {
        let centre = |scored: Scored| Dot {
            x: across.slot(self.sweep, scored.design) as f64,
            y: up.slot(self.sweep, scored.design) as f64,
            tip: self.tip(scored),
        };
        // Cells overlap a little, so that no hairlines show between them.
        let around = |slot: f64| (slot - 0.5, slot + 0.54);
        let cells = view.kept().map(|scored| {
            let Dot { x, y, tip } = centre(scored);
            Cell { x: around(x), y: around(y), value: self.shown(scored), tip }
        });
        let (low, high) = extent(view.kept().map(|scored| self.shown(scored)));
        let worst_to_best = if self.ranking.lowest_is_best() { (high, low) } else { (low, high) };

        let title = format!("{}: the greener, the better", self.ranking.column().label());
        let mut chart = Chart::new(title, self.slot_axis(across), self.slot_axis(up));
        chart.heat_map(&GREENER, &self.unit(), worst_to_best, cells);
        self.mark(&mut chart, centre(best));
        chart
    }

    fn mark(&self, chart: &mut Chart, best: Dot) {
        if self.marks_best {
            chart.mark_best(BETTER, &Dot { tip: format!("Best: {}", best.tip), ..best });
            chart.key(BETTER, "Best design");
        }
    }

    fn shown(&self, scored: Scored) -> f64 {
        self.notation.value(self.ranking.column(), scored.score)
    }

    fn unit(&self) -> String {
        self.notation.unit(self.ranking.column())
    }

    fn tip(&self, Scored { score, design }: Scored) -> String {
        let figure = words::quantity(self.ranking.column(), Some(score), &self.notation);
        format!("{}: {figure}", self.names.describe(design, |_| true))
    }

    fn key_name(&self, dimension: &Dimension) -> &str {
        self.sweep.keys().nth(dimension.key).map_or("", |(key, _)| key)
    }

    fn slot_axis(&self, dimension: &Dimension) -> Axis {
        let name =
            |slot| self.sweep.setting(dimension.key, slot * dimension.values_per_slot).to_string();
        Axis::slots(self.key_name(dimension), &(0..dimension.slots).map(name).collect::<Vec<_>>())
    }
}
