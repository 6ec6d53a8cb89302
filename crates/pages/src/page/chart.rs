//! Charts as inline SVG.
//!
//! Marks are placed in per cent and text is sized in CSS, so one drawing fits a phone, a
//! screen and paper without being redrawn or scaled.

use maud::{Markup, html};

use crate::words::{fixed, number};

/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
pub(super) const BLUE: &str = "#0072b2";
pub(super) const ORANGE: &str = "#e69f00";
pub(super) const RED: &str = "#d55e00";
pub(super) const PURPLE: &str = "#cc79a7";
/// Green is kept for this one meaning.
pub(super) const BETTER: &str = "#009e73";
pub(super) const SKY: &str = "#56b4e9";
pub(super) const GREY: &str = "#9aa3ad";
pub(super) const INK: &str = "#1c2430";

/// The stops of a scale of colours that falls evenly in lightness.
pub(super) type Ramp = [[f64; 3]; 5];

pub(super) const HOTTER: Ramp =
    [[254., 237., 190.], [250., 196., 96.], [234., 133., 28.], [190., 70., 8.], [110., 30., 10.]];
pub(super) const GREENER: Ramp =
    [[240., 241., 243.], [196., 229., 217.], [120., 202., 176.], [0., 158., 115.], [0., 92., 66.]];

fn colour_at(ramp: &Ramp, share: f64) -> String {
    let place = if share.is_finite() { share.clamp(0.0, 1.0) * 4.0 } else { 4.0 };
    let stop = (place as usize).min(3);
    let [red, green, blue] = [0, 1, 2].map(|part| {
        (ramp[stop][part] + (place - stop as f64) * (ramp[stop + 1][part] - ramp[stop][part])) as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

/// The least and the greatest of some values.
pub(super) fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values
        .into_iter()
        .map(|value| (value, value))
        .reduce(|(low, high), (value, _)| (low.min(value), high.max(value)))
        .unwrap_or((0.0, 1.0))
}

#[derive(Debug, Clone)]
pub(super) struct Axis {
    label: String,
    from: f64,
    to: f64,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    /// From `from` to `to`, with these ticks.
    pub(super) fn new(
        label: impl Into<String>,
        from: f64,
        to: f64,
        ticks: Vec<(f64, String)>,
    ) -> Self {
        Self { label: label.into(), from, to, ticks }
    }

    /// Round numbers around some values.
    pub(super) fn around(label: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        let span = if high - low > 1e-9 * high.abs() { high - low } else { high.abs().max(1.0) };
        let decade = 10_f64.powf((span / 5.0).log10().floor());
        let step = decade
            * [1.0, 2.0, 5.0]
                .into_iter()
                .find(|factor| span / (decade * factor) <= 5.5)
                .unwrap_or(10.0);
        let first = (low / step + 1e-9).floor();
        let count = ((high / step - 1e-9).ceil() - first).clamp(1.0, 12.0);
        let decimals = (-step.log10().floor()).clamp(0.0, 12.0) as usize;
        let text = |tick: f64| {
            if step >= 1e4 { format!("{}k", fixed(tick / 1e3, 0)) } else { fixed(tick, decimals) }
        };
        let ticks = (0..=count as u32)
            .map(|index| (first + f64::from(index)) * step)
            .map(|tick| (tick, text(tick)));
        Self::new(label, first * step, (first + count) * step, ticks.collect())
    }

    pub(super) fn from_zero(
        label: impl Into<String>,
        values: impl IntoIterator<Item = f64>,
    ) -> Self {
        let (low, high) = extent(values.into_iter().chain([0.0]));
        // A dip too small to see is not worth a whole step of the axis.
        Self::around(label, [if low > -0.01 * high { 0.0 } else { low }, high])
    }

    /// Slots one wide, centred on 0, 1, 2 …, with as many of their names as fit on a phone.
    pub(super) fn slots(label: impl Into<String>, names: &[String]) -> Self {
        let longest =
            names.iter().map(|name| name.chars().count()).max().unwrap_or(1).min(MAX_TICK_CHARS);
        let every = (names.len() * (longest + 1)).div_ceil(48).max(1);
        let ticks = names
            .iter()
            .enumerate()
            .step_by(every)
            .map(|(slot, name)| (slot as f64, shortened(name)));
        Self::new(label, -0.5, names.len() as f64 - 0.5, ticks.collect())
    }

    fn share(&self, value: f64) -> f64 {
        ((value - self.from) / (self.to - self.from)).clamp(0.0, 1.0)
    }
}

const MAX_TICK_CHARS: usize = 14;

fn shortened(name: &str) -> String {
    match name.char_indices().nth(MAX_TICK_CHARS) {
        Some(_) => name.chars().take(MAX_TICK_CHARS - 1).chain(['…']).collect(),
        None => name.to_owned(),
    }
}

/// A point, and what pointing at it shows.
pub(super) type Dot = (f64, f64, String);

pub(super) struct Chart {
    title: String,
    x: Axis,
    y: Axis,
    marks: Vec<Markup>,
    legend: Vec<Markup>,
}

impl Chart {
    pub(super) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, marks: Vec::new(), legend: Vec::new() }
    }

    /// Adds a colour to the legend.
    pub(super) fn key(&mut self, colour: &str, name: &str) {
        self.legend.push(html! { span { i style={ "background:" (colour) } {} (name) } });
    }

    pub(super) fn rectangle(
        &mut self,
        colour: &str,
        (left, right): (f64, f64),
        (one, other): (f64, f64),
        tip: &str,
    ) {
        let (left, right) = (self.x.share(left), self.x.share(right));
        let (bottom, top) = extent([self.y.share(one), self.y.share(other)]);
        self.marks.push(html! {
            rect x=(percent(left)) y=(percent(1.0 - top)) width=(percent(right - left)) height=(percent(top - bottom)) fill=(colour) { title { (tip) } }
        });
    }

    /// Cells coloured by value, each with its ranges in x and y, and the scale in the legend.
    /// `low` gets the ramp's first colour, and may be the greater.
    pub(super) fn heat_map(
        &mut self,
        (ramp, unit): (&Ramp, &str),
        (low, high): (f64, f64),
        cells: impl IntoIterator<Item = ([(f64, f64); 2], f64, String)>,
    ) {
        for ([x, y], value, tip) in cells {
            self.rectangle(&colour_at(ramp, (value - low) / (high - low)), x, y, &tip);
        }
        let stops = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| colour_at(ramp, share)).join(",");
        self.legend.push(html! { span { (number(low)) i.scale style={ "background:linear-gradient(90deg," (stops) ")" } {} (number(high)) " " (unit) } });
    }

    pub(super) fn dots(&mut self, colour: &str, class: &str, dots: &[Dot]) {
        for (x, y, tip) in dots {
            let (x, y) = (percent(self.x.share(*x)), percent(1.0 - self.y.share(*y)));
            self.marks.push(html! { circle class=(class) cx=(x) cy=(y) r=(if class == "best" { 7 } else { 3 }) fill=(colour) { title { (tip) } } });
        }
    }

    /// A line through dots, broken where there is none.
    pub(super) fn line(&mut self, colour: &str, dots: &[Option<Dot>]) {
        for run in dots.split(Option::is_none).filter(|run| run.len() > 1) {
            let points: Vec<_> = run
                .iter()
                .flatten()
                .map(|(x, y, _)| {
                    format!(
                        "{:.2},{:.2}",
                        100.0 * self.x.share(*x),
                        100.0 * (1.0 - self.y.share(*y))
                    )
                })
                .collect();
            self.marks.push(html! { svg viewBox="0 0 100 100" preserveAspectRatio="none" { polyline points=(points.join(" ")) stroke=(colour) {} } });
        }
        self.dots(
            colour,
            if dots.len() > 60 { "unseen" } else { "" },
            &dots.iter().flatten().cloned().collect::<Vec<_>>(),
        );
    }

    /// A chart without marks is left out.
    pub(super) fn render(&self, is_wide: bool) -> Markup {
        let margin =
            self.y.ticks.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0) + 1;
        html! {
            @if !self.marks.is_empty() {
                figure.chart.wide[is_wide] {
                    figcaption { (self.title) }
                    p.legend { span.unit { (self.y.label) } @for entry in &self.legend { (entry) } }
                    div.plot style={ "margin-left:" (margin) "ch" } {
                        svg role="img" aria-label=(self.title) {
                            @for (tick, text) in &self.y.ticks {
                                @let y = percent(1.0 - self.y.share(*tick));
                                line x1="0" x2="100%" y1=(y) y2=(y) {}
                                text.y x="-6" y=(y) { (text) }
                            }
                            @for (tick, text) in &self.x.ticks {
                                text.x x=(percent(self.x.share(*tick))) y="100%" dy="17" { (text) }
                            }
                            g.marks { @for mark in &self.marks { (mark) } }
                        }
                    }
                    p.axis { (self.x.label) }
                }
            }
        }
    }
}

/// A named bar, with its length and that length in words.
pub(super) struct Bar {
    pub(super) name: String,
    pub(super) colour: &'static str,
    /// It may float, as a step of a waterfall does.
    pub(super) span: (f64, f64),
    pub(super) text: String,
}

/// Level bars, which leave room for long names.
pub(super) fn bars(title: &str, unit: &str, bars: &[Bar]) -> Markup {
    let (low, high) = extent(bars.iter().flat_map(|bar| [bar.span.0, bar.span.1, 0.0]));
    let scale = Axis::new("", low, high.max(low + 1e-9), Vec::new());
    html! {
        figure.chart {
            figcaption { (title) }
            p.legend { span.unit { (unit) } }
            div.bars {
                @for bar in bars {
                    @let (left, right) = extent([scale.share(bar.span.0), scale.share(bar.span.1)]);
                    span { (bar.name) }
                    svg { g.marks { rect x=(percent(left)) width=(percent((right - left).max(0.003))) height="100%" fill=(bar.colour) { title { (bar.name) ": " (bar.text) } } } }
                    span.value { (bar.text) }
                }
            }
        }
    }
}

/// A scatter is thinned to this many points.
const MAX_DOTS: usize = 700;

pub(super) fn thinned(dots: Vec<Dot>) -> Vec<Dot> {
    let every = dots.len().div_ceil(MAX_DOTS).max(1);
    dots.into_iter().step_by(every).collect()
}
