//! Which part of the light an unknown column is, by how it adds up with the parts that are known.

use crate::record::weather::Weather;
use crate::terms::quantity::Quantity::{self, *};

/// The sine of 6°. Under a lower sun, instruments and clocks disagree.
const SUN_IS_WELL_UP: f64 = 0.105;
/// The share of the global light within which measured parts add up to it.
pub(crate) const CLOSES: f64 = 0.06;
/// The same for parts that a model has split from it.
pub(crate) const RESEMBLES: f64 = 0.2;

/// The light in some sunlit steps, on the horizontal and in W/m².
pub(crate) struct Closure {
    steps: Vec<Step>,
}

struct Step {
    /// Where the unknown columns have their values for it.
    row: usize,
    height: f64,
    global: f64,
    beam: f64,
}

impl Step {
    /// What a `value` of one part puts on the horizontal.
    fn on_horizontal(&self, part: Quantity, value: f64) -> f64 {
        if part == Dni { value * self.height } else { value }
    }
}

impl Closure {
    /// For the rows on some `lines`, in rising order. `None` without the sun or horizontal light.
    pub(crate) fn on_lines(weather: &Weather, lines: &[u32]) -> Option<Self> {
        let global = weather.column(Ghi)?;
        let direct = weather.column(Dni)?;
        let step = |(step, sun): (usize, &hottel_physics::sun::Sun)| {
            let height = Some(sun.direction.up).filter(|&height| height > SUN_IS_WELL_UP)?;
            let line = weather.given_lines().get(weather.given_row(step)?)?;
            let row = lines.binary_search(line).ok()?;
            Some(Step { row, height, global: global[step], beam: direct[step] * height })
        };
        Some(Self { steps: weather.suns()?.iter().enumerate().filter_map(step).collect() })
    }

    /// The part that some `values` are most like, and how far they are from it, as a share of the
    /// global light.
    pub(crate) fn nearest_part(&self, values: &[f64]) -> Option<(Quantity, f64)> {
        let misfit = |part| {
            let known = |step: &Step| match part {
                Ghi => step.global,
                Dhi => step.global - step.beam,
                _ => step.beam,
            };
            let off = self.share(|step| step.on_horizontal(part, values[step.row]) - known(step));
            // Any column of small numbers is near a part that is small itself.
            (off < 0.5 * self.share(known)).then_some((part, off))
        };
        let misfits = [Ghi, Dni, BeamHorizontal, Dhi].into_iter().filter_map(misfit);
        misfits.min_by(|one, other| one.1.total_cmp(&other.1))
    }

    /// Whether `beam`, as this `part`, and `diffuse` add up to the global light.
    pub(crate) fn adds_up(&self, part: Quantity, beam: &[f64], diffuse: &[f64]) -> bool {
        let off = self.share(|step| {
            step.on_horizontal(part, beam[step.row]) + diffuse[step.row] - step.global
        });
        off < CLOSES
    }

    /// The size of something as a share of the global light, over the steps that have it.
    fn share(&self, of: impl Fn(&Step) -> f64) -> f64 {
        let known = || self.steps.iter().filter(|step| !of(step).is_nan());
        known().map(|step| of(step).abs()).sum::<f64>()
            / known().map(|step| step.global).sum::<f64>()
    }
}
