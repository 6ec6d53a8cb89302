//! Naming the columns that look like light and are left out.

use super::{Sampled, UnreadLight, named};
use crate::record::weather::Weather;
use crate::series::closure::{CLOSES, Closure, RESEMBLES};
use crate::terms::error::Findings;
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::units::{Dimension, Unit};

/// Without a name or a unit to say so, only a column that peaks in this range of W/m² is light.
const PEAKS: std::ops::Range<f64> = 150.0..1600.0;

/// A column that is left out, as if it were light.
struct AsLight<'a> {
    column: &'a Sampled,
    /// The unit that its key must state.
    unit: Option<Unit>,
    /// In W/m².
    values: Vec<f64>,
}

/// A column that would give a part of the light which is otherwise derived.
struct Part {
    /// Among those that are left out.
    index: usize,
    quantity: Quantity,
    is_confirmed: bool,
}

impl UnreadLight {
    /// Warns of the beam or diffuse light that a table has under an unknown name, and notes the rest.
    pub(in crate::reader) fn report(&self, weather: &Weather, findings: &mut Findings) {
        let has_steps = weather.origin.synthesis.is_none();
        let is_horizontal = has_steps && weather.origin.light == Light::Horizontal;
        let columns: Vec<_> =
            self.sample.columns.iter().map(|column| AsLight::new(column, weather)).collect();
        if columns.is_empty() {
            return;
        }

        let closure = Closure::on_lines(weather, &self.sample.lines).filter(|_| is_horizontal);
        let parts = closure.map_or(Vec::new(), |closure| parts(&closure, &columns, weather));
        for part in &parts {
            findings.warn(part.warning(&columns[part.index]));
        }

        let is_other = |(index, light): &(usize, &AsLight<'_>)| {
            let is_likely = light.column.header.reads_like_light()
                || is_horizontal && light.has_a_likely_peak();
            is_likely && parts.iter().all(|part| part.index != *index)
        };
        let others =
            named(columns.iter().enumerate().filter(is_other).map(|(_, light)| light.column));
        if !others.is_empty() && !self.is_of_a_provider {
            findings.note(format!(
                "what looks like light in {others} is not read; `weather.columns` names the \
                 columns to read"
            ));
        }
    }
}

impl<'a> AsLight<'a> {
    /// A column that states no unit is taken to have that of the global light.
    fn new(column: &'a Sampled, weather: &Weather) -> Self {
        let global = weather.origin.sources.iter().find(|source| source.quantity == Ghi);
        let of_global = global.and_then(|source| Unit::parse(Dimension::Irradiance, source.unit));
        let factor = column.header.unit.or(of_global).map(|unit| unit.converter(weather.step)(1.0));
        let factor = factor.unwrap_or(1.0);
        Self {
            column,
            unit: of_global.filter(|_| column.header.unit.is_none() && factor != 1.0),
            values: column.values.iter().map(|value| value * factor).collect(),
        }
    }

    fn has_a_likely_peak(&self) -> bool {
        PEAKS.contains(&self.values.iter().copied().fold(0.0, f64::max))
    }
}

impl Part {
    fn warning(&self, light: &AsLight<'_>) -> String {
        let header = &light.column.header;
        let what = match self.quantity {
            Dni => "direct normal",
            Dhi => "diffuse horizontal",
            _ => "direct horizontal",
        };
        let evidence = if self.is_confirmed {
            format!("adds up with the other light as {what} light")
        } else {
            format!("looks like {what} light")
        };
        format!(
            "{} is not read, as its name does not say what it is, but it {evidence}; to use it, \
             write {}",
            header.shown(),
            header.key(self.quantity, light.unit)
        )
    }
}

/// The columns that are the beam or the diffuse light, where the weather has read none for it.
fn parts(closure: &Closure, columns: &[AsLight<'_>], weather: &Weather) -> Vec<Part> {
    let is_read = |parts: &[Quantity]| {
        weather.origin.sources.iter().any(|source| parts.contains(&source.quantity))
    };
    let kinds: [&[Quantity]; 2] = [&[Dni, BeamHorizontal], &[Dhi]];
    let lacking: Vec<_> = kinds.into_iter().filter(|kind| !is_read(kind)).collect();

    let has_only_global = lacking.len() == kinds.len();
    if has_only_global && let Some(pair) = closing_pair(closure, columns) {
        return pair;
    }

    // With two parts known, closure gives the third. From global alone there is only an estimate.

    let nearest = |kind: &[Quantity]| {
        let fits = columns.iter().enumerate().filter_map(|(index, light)| {
            let (quantity, off) = closure.nearest_part(&light.values)?;
            let is_named_so = light.column.header.hint.is_some_and(|hint| kind.contains(&hint));
            let is_confirmed = !has_only_global && off < CLOSES;
            let resembles = has_only_global && off < RESEMBLES && light.has_a_likely_peak();
            (kind.contains(&quantity) && (is_confirmed || resembles || is_named_so))
                .then_some((Part { index, quantity, is_confirmed }, off))
        });
        fits.min_by(|one, other| one.1.total_cmp(&other.1)).map(|(part, _)| part)
    };
    lacking.into_iter().filter_map(nearest).collect()
}

/// A beam and a diffuse column that add up to the global light.
fn closing_pair(closure: &Closure, columns: &[AsLight<'_>]) -> Option<Vec<Part>> {
    let confirmed = |index, quantity| Part { index, quantity, is_confirmed: true };
    // On the horizontal the two could change places, so the one nearer to the beam is tried first.
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by_cached_key(|&index| {
        let nearest = closure.nearest_part(&columns[index].values);
        !matches!(nearest, Some((Dni | BeamHorizontal, _)))
    });

    for &beam in &order {
        for &diffuse in order.iter().filter(|&&diffuse| diffuse != beam) {
            let adds_up = |part: &Quantity| {
                closure.adds_up(*part, &columns[beam].values, &columns[diffuse].values)
            };
            if let Some(part) = [Dni, BeamHorizontal].into_iter().find(adds_up) {
                return Some(vec![confirmed(beam, part), confirmed(diffuse, Dhi)]);
            }
        }
    }
    None
}
