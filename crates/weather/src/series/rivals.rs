//! Where several columns could hold one quantity, their values decide.

use crate::clock::sun_check::stride;
use crate::meaning::columns::Chosen;
use crate::record::weather::Weather;
use crate::terms::error::{Findings, Result, quoted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::units::Dimension;

/// Closure that is worse than this, in W/m², is more than rounding.
const OPEN: f64 = 2.0;

/// A further column that could hold a quantity.
pub(crate) struct Rival {
    pub(crate) column: Chosen,
    /// In SI, a value for each step.
    pub(crate) values: Vec<f64>,
}

/// Leaves the better of two columns in the weather and in `chosen`, or asks which it is.
pub(crate) fn decide(
    weather: &mut Weather,
    quantity: Quantity,
    chosen: &mut Chosen,
    rival: Rival,
    findings: &mut Findings,
) -> Result<()> {
    let Rival { column: mut rival, mut values } = rival;
    let own = weather.column(quantity).unwrap_or_default();
    let key = quantity.key();
    let is_empty = |values: &[f64]| values.iter().all(|value| value.is_nan());

    let closures = closure(weather, quantity, own).zip(closure(weather, quantity, &values));
    let (rival_wins, reason) = match closures {
        _ if is_empty(&values) => return Ok(()),
        _ if is_empty(own) => (true, "is empty"),
        Some((own, other)) if own.max(other) > OPEN.max(2.0 * own.min(other)) => {
            (other < own, "does not add up with the other parts of the light")
        }
        _ if agree(quantity, own, &values) => (false, "has nearly the same values"),
        _ => {
            let question = chosen.question(quantity, &rival);
            if rival.fit == chosen.fit && !chosen.is_optional {
                return Err(question);
            }
            findings.warn(format!(
                "{}, and their values differ; the first is used. To be sure, {}",
                question.cause, question.remedy
            ));
            return Ok(());
        }
    };

    if rival_wins {
        std::mem::swap(chosen, &mut rival);
        std::mem::swap(weather.columns.entry(quantity).or_default(), &mut values);
    }
    findings.note(format!(
        "`{key}` is read from {}, and not from {}, which {reason}",
        quoted(&chosen.name),
        quoted(&rival.name)
    ));
    Ok(())
}

/// The RMS of `GHI − DHI − beam` with `values` as one of those parts, if the others are known.
fn closure(weather: &Weather, quantity: Quantity, values: &[f64]) -> Option<f64> {
    let part = |part| if part == quantity { Some(values) } else { weather.column(part) };
    if !Quantity::HORIZONTAL.contains(&quantity) || values.is_empty() {
        return None;
    }
    let global = part(Ghi)?;
    let diffuse = part(Dhi)?;
    let mut beam: Box<dyn FnMut(usize) -> f64> = match part(BeamHorizontal) {
        Some(beam) if quantity != Dni => Box::new(|step| beam[step]),
        _ => {
            let direct = part(Dni)?;
            let mut path = weather.location.filter(|_| weather.is_dated)?.sun_path();
            Box::new(move |step| {
                let (sun, _) = weather.sun_for(&mut path, weather.starts[step]);
                direct[step] * sun.direction.up.max(0.0)
            })
        }
    };

    let steps = (0..values.len()).step_by(stride(values.len(), 2000));
    let squares: Vec<_> = steps
        .map(|step| (global[step] - diffuse[step] - beam(step)).powi(2))
        .filter(|square| !square.is_nan())
        .collect();
    (!squares.is_empty()).then(|| (squares.iter().sum::<f64>() / squares.len() as f64).sqrt())
}

/// Whether the choice would move the heat by less than about 2 %.
fn agree(quantity: Quantity, own: &[f64], other: &[f64]) -> bool {
    let pairs = || own.iter().zip(other).filter(|(own, other)| !(*own + *other).is_nan());
    let allowed = match quantity.dimension() {
        Dimension::Temperature => pairs().count() as f64,
        _ => 0.02 * pairs().map(|(own, _)| own).sum::<f64>(),
    };
    pairs().map(|(own, other)| (own - other).abs()).sum::<f64>() <= allowed
}
