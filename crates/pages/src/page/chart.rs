//! Charts as inline SVG.
//!
//! Marks are placed in per cent and text is sized in CSS, so one drawing fits a phone, a
//! screen and paper without being redrawn or scaled.

use maud::{Markup, html};

use super::axis::{Axis, extent};
use super::colours::{Ramp, colour_at};
use crate::words::number;

/// A scatter is thinned to this many points.
const MAX_DOTS: usize = 700;
/// A scatter of more points is drawn as a cloud.
const MAX_SOLID_DOTS: usize = 48;
/// A line through more points does not show them.
const MAX_DOTS_ON_A_LINE: usize = 60;

fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

/// A point, and what pointing at it shows.
#[derive(Debug, Clone)]
pub(super) struct Dot {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) tip: String,
}

pub(super) fn thinned(dots: Vec<Dot>) -> Vec<Dot> {
    let every = dots.len().div_ceil(MAX_DOTS).max(1);
    dots.into_iter().step_by(every).collect()
}

/// A cell of a heat map, from where to where it reaches each way.
pub(super) struct Cell {
    pub(super) x: (f64, f64),
    pub(super) y: (f64, f64),
    pub(super) value: f64,
    pub(super) tip: String,
}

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

    pub(super) fn rectangle(&mut self, colour: &str, x: (f64, f64), y: (f64, f64), tip: &str) {
        let left = self.x.share(x.0);
        let right = self.x.share(x.1);
        let (bottom, top) = extent([self.y.share(y.0), self.y.share(y.1)]);
        self.marks.push(html! {
            rect x=(percent(left)) y=(percent(1.0 - top))
                width=(percent(right - left)) height=(percent(top - bottom))
                fill=(colour) { title { (tip) } }
        });
    }

    /// A stripe from bottom to top, which stays visible however narrow it is.
    pub(super) fn band(&mut self, colour: &str, (from, to): (f64, f64), tip: &str) {
        let left = self.x.share(from);
        let width = (self.x.share(to) - left).max(0.001);
        self.marks.push(html! {
            rect x=(percent(left)) width=(percent(width)) height="100%"
                fill=(colour) stroke=(colour) { title { (tip) } }
        });
    }

    /// Cells coloured by value, and the scale in the legend.
    /// `low` gets the ramp's first colour, and may be the greater.
    pub(super) fn heat_map(
        &mut self,
        ramp: &Ramp,
        unit: &str,
        (low, high): (f64, f64),
        cells: impl IntoIterator<Item = Cell>,
    ) {
        for Cell { x, y, value, tip } in cells {
            self.rectangle(&colour_at(ramp, (value - low) / (high - low)), x, y, &tip);
        }

        let stops = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| colour_at(ramp, share)).join(",");
        self.legend.push(html! {
            span {
                (number(low))
                i.scale style={ "background:linear-gradient(90deg," (stops) ")" } {}
                (number(high)) " " (unit)
            }
        });
    }

    fn circle(&mut self, colour: &str, class: &str, radius: u8, dot: &Dot) {
        let x = percent(self.x.share(dot.x));
        let y = percent(1.0 - self.y.share(dot.y));
        self.marks.push(html! {
            circle class=(class) cx=(x) cy=(y) r=(radius) fill=(colour) { title { (dot.tip) } }
        });
    }

    pub(super) fn scatter(&mut self, colour: &str, dots: &[Dot]) {
        let class = if dots.len() > MAX_SOLID_DOTS { "cloud" } else { "" };
        for dot in dots {
            self.circle(colour, class, 3, dot);
        }
    }

    /// Dots that each count, however many they are.
    pub(super) fn points(&mut self, colour: &str, dots: &[Dot]) {
        let radius = if dots.len() > MAX_SOLID_DOTS { 2 } else { 4 };
        for dot in dots {
            self.circle(colour, "", radius, dot);
        }
    }

    /// One large dot.
    pub(super) fn mark_best(&mut self, colour: &str, dot: &Dot) {
        self.circle(colour, "best", 7, dot);
    }

    /// A bare line through points, each as x and y.
    pub(super) fn stroke(&mut self, colour: &str, points: impl Iterator<Item = (f64, f64)>) {
        let placed = |(x, y)| {
            format!("{:.2},{:.2}", 100.0 * self.x.share(x), 100.0 * (1.0 - self.y.share(y)))
        };
        let points: Vec<_> = points.map(placed).collect();
        if points.len() > 1 {
            self.marks.push(html! {
                svg viewBox="0 0 100 100" preserveAspectRatio="none" {
                    polyline points=(points.join(" ")) stroke=(colour) {}
                }
            });
        }
    }

    /// A line through dots, broken where there is none.
    pub(super) fn line(&mut self, colour: &str, dots: &[Option<Dot>]) {
        for unbroken in dots.split(Option::is_none) {
            self.stroke(colour, unbroken.iter().flatten().map(|dot| (dot.x, dot.y)));
        }

        let class = if dots.len() > MAX_DOTS_ON_A_LINE { "unseen" } else { "" };
        for dot in dots.iter().flatten() {
            self.circle(colour, class, 3, dot);
        }
    }

    /// Beside other charts, where there is room.
    pub(super) fn render(&self) -> Markup {
        self.figure(false)
    }

    /// Across the whole page.
    pub(super) fn render_wide(&self) -> Markup {
        self.figure(true)
    }

    /// A chart without marks is left out.
    fn figure(&self, is_wide: bool) -> Markup {
        let margin =
            self.y.ticks.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0) + 1;
        html! {
            @if !self.marks.is_empty() {
                figure.chart.wide[is_wide] {
                    figcaption { (self.title) }
                    p.legend {
                        span.unit { (self.y.label) }
                        @for entry in &self.legend { (entry) }
                    }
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
                    svg { g.marks {
                        rect x=(percent(left)) width=(percent((right - left).max(0.003)))
                            height="100%" fill=(bar.colour) { title { (bar.name) ": " (bar.text) } }
                    } }
                    span.value { (bar.text) }
                }
            }
        }
    }
}
