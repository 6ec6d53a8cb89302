//! The range of a chart in one direction, and its ticks.

use chrono::{Datelike, NaiveDate};

use crate::words::fixed;

const MAX_TICK_CHARS: usize = 14;
/// The room for the names along an axis, on a phone.
const AXIS_CHARS: usize = 48;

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
    pub(super) label: String,
    from: f64,
    to: f64,
    pub(super) ticks: Vec<(f64, String)>,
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
        let step = round_step(span);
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
        let every = (names.len() * (longest + 1)).div_ceil(AXIS_CHARS).max(1);
        let ticks = names
            .iter()
            .enumerate()
            .step_by(every)
            .map(|(slot, name)| (slot as f64, shortened(name)));
        Self::new(label, -0.5, names.len() as f64 - 0.5, ticks.collect())
    }

    /// Days centred on 0, 1, 2 …, named by their dates, or by their months if they are many.
    pub(super) fn days(first: NaiveDate, last: NaiveDate) -> Self {
        let days: Vec<_> = first.iter_days().take_while(|day| *day <= last).collect();
        let (format, is_by_month) = match days.len() {
            ..=92 => ("%-d %b", false),
            93..=366 => ("%b", true),
            _ => ("%b %Y", true),
        };

        let named = days.iter().enumerate().filter(|(_, day)| !is_by_month || day.day() == 1);
        let ticks: Vec<_> =
            named.map(|(slot, day)| (slot as f64, day.format(format).to_string())).collect();
        let chars: usize = ticks.iter().map(|(_, name)| name.len() + 1).sum();
        let ticks = ticks.into_iter().step_by(chars.div_ceil(AXIS_CHARS).max(1));
        Self::new("", -0.5, days.len() as f64 - 0.5, ticks.collect())
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub(super) fn share(&self, value: f64) -> f64 {
        ((value - self.from) / (self.to - self.from)).clamp(0.0, 1.0)
    }
}

/// 1, 2 or 5 times a power of ten, of which about five make the span.
fn round_step(span: f64) -> f64 {
    let decade = 10_f64.powf((span / 5.0).log10().floor());
    let factor = [1.0, 2.0, 5.0].into_iter().find(|factor| span / (decade * factor) <= 5.5);
    decade * factor.unwrap_or(10.0)
}

fn shortened(name: &str) -> String {
    match name.char_indices().nth(MAX_TICK_CHARS) {
        Some(_) => name.chars().take(MAX_TICK_CHARS - 1).chain(['…']).collect(),
        None => name.to_owned(),
    }
}
