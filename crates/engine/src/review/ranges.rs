//! Warns, once each, of a fit or a correlation that is used outside its range.

use hottel_physics::convection::{OuterFace, TiltedGap};

use crate::circuit::Circuit;
use crate::collector::{Kind, Top};
use crate::model::Check;

/// The temperatures of a run or of one steady state.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Encountered {
    pub(crate) coldest_fluid: f64,
    pub(crate) hottest_fluid: f64,
    /// A typical one.
    pub(crate) ambient: f64,
}

pub(crate) fn warn_outside_ranges(
    circuit: &Circuit,
    boiling: Option<f64>,
    met: &Encountered,
    check: &mut Check,
) {
    fluid(circuit, boiling, met, check);
    free_convection(circuit, met, check);
}

fn fluid(circuit: &Circuit, boiling: Option<f64>, met: &Encountered, check: &mut Check) {
    let hottest = met.hottest_fluid;
    if let Some(boiling) = boiling.filter(|&boiling| hottest > boiling) {
        check.warn_of_results(
            format!("the outlet reaches {hottest:.0} °C, above boiling at {boiling} °C, and boiling is not modelled"),
            "raise the flow, or set `loop.boiling_c` for a loop under pressure",
        );
    }
    let range = circuit.coolant.fluid.range();
    let beyond =
        [met.coldest_fluid, hottest].into_iter().find(|temperature| !range.contains(temperature));
    if let Some(beyond) = beyond.filter(|_| circuit.coolant.is_built_in) {
        check.warn_of_results(
            format!("the fluid reaches {beyond:.0} °C, outside the range of its properties, {:.0} to {:.0} °C", range.start(), range.end()),
            "their last values are used; `loop.fluid` also takes your own tables",
        );
    }
}

fn free_convection(circuit: &Circuit, met: &Encountered, check: &mut Check) {
    let Encountered { hottest_fluid: hottest, ambient, .. } = *met;
    match &circuit.collector().kind {
        Kind::Built(built) => {
            // A cover stands about a third of the way from the air to the plate.
            if let Top::Network { gap, gaps: 1.., .. } = &built.envelope.top
                && let rayleigh @ TiltedGap::MAX_RAYLEIGH.. =
                    gap.rayleigh(hottest, (hottest + 2.0 * ambient) / 3.0)
            {
                check.warn_of_results(
                    format!("the Rayleigh number in the cover gap reaches about {rayleigh:.0e}, above the range of Hollands' correlation, 1e5"),
                    "it is extrapolated, which is usually good to 5 %",
                );
            }
        }
        Kind::Surface(surface) if surface.convection.is_none() => {
            let rayleigh = surface.face.rayleigh(surface.temperature, ambient);
            if !OuterFace::RAYLEIGH_RANGE.contains(&rayleigh) {
                check.warn_of_results(
                    format!("the Rayleigh number of the surface is about {rayleigh:.0e}, outside the range of its correlation, 1e7 to 1e11"),
                    "give `collector.convection_w_m2k` if you know it",
                );
            }
        }
        _ => {}
    }
}
