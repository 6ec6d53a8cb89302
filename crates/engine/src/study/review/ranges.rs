//! Warns, once each, of a fit or a correlation that is used outside its range.

use hottel_physics::convection::{Channel, OuterFace, TiltedGap};

use crate::assembly::Check;
use crate::plant::circuit::Circuit;
use crate::plant::collector::{Exchanger, Kind, Top};

/// No test takes a flat plate further above the air than this, in K.
const HOTTEST_TEST: f64 = 120.0;

/// The flow and the temperatures of a run or of one steady state.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Encountered {
    /// Through the array, in kg/s.
    pub(crate) flow: f64,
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
    forced_convection(circuit, met, check);
    let excess = met.coldest_fluid - met.ambient;
    if matches!(circuit.collector().kind, Kind::Rated { .. }) && excess > HOTTEST_TEST {
        check.warn_of_results(
            format!(
                "the fluid is about {excess:.0} K above the air, beyond the range of a usual test"
            ),
            "the rating is extrapolated; check that its certificate reaches so far",
        );
    }
}

/// A channel whose flow is worked out by a correlation.
struct Passage {
    name: &'static str,
    channel: Channel,
    /// In kg/s.
    flow: f64,
}

fn forced_convection(circuit: &Circuit, met: &Encountered, check: &mut Check) {
    let field = &circuit.fields[0];
    let mut passages: Vec<_> = circuit
        .pipe
        .iter()
        .map(|pipe| Passage { name: "pipe", channel: pipe.channel, flow: met.flow })
        .collect();
    let mut outside = |what: String| {
        check.warn_of_results(
            what,
            "it is extrapolated; check the flow and the dimensions, and their units",
        )
    };
    if let Kind::Built(built) = &field.collector.kind {
        match &built.exchanger {
            Exchanger::Tubes(tubes) if tubes.film.is_none() => {
                let flow = field.string_flow(met.flow) / tubes.paths;
                passages.push(Passage { name: "tubes", channel: tubes.run, flow });
                let fluid = circuit.coolant.fluid.at(met.coldest_fluid);
                let prandtl = fluid.viscosity * fluid.specific_heat / fluid.conductivity;
                if !Channel::PRANDTL_RANGE.contains(&prandtl) {
                    outside(format!(
                        "the fluid's Prandtl number is {prandtl:.1e}, outside the range of the tubes' correlation, 0.5 to 2000"
                    ));
                }
            }
            Exchanger::Duct(duct) if duct.plate_to_air.is_none() => {
                let flow = field.string_flow(met.flow);
                passages.push(Passage { name: "duct", channel: duct.channel, flow });
                if duct.channel.diameters() < Channel::LEAST_DIAMETERS {
                    outside(format!(
                        "the duct is {:.1} hydraulic diameters long, below the range of its correlation, 10",
                        duct.channel.diameters()
                    ));
                }
            }
            _ => {}
        }
    }
    for Passage { name, channel, flow } in passages {
        let reynolds =
            channel.reynolds(flow, circuit.coolant.fluid.at(met.hottest_fluid).viscosity);
        if reynolds > Channel::MAX_REYNOLDS {
            outside(format!(
                "the Reynolds number in the {name} reaches {reynolds:.0e}, above the range of its correlation, 5e6"
            ));
        }
    }
}

fn fluid(circuit: &Circuit, boiling: Option<f64>, met: &Encountered, check: &mut Check) {
    let hottest = met.hottest_fluid;
    if let Some(boiling) = boiling.filter(|&boiling| hottest > boiling) {
        check.warn_of_results(
            format!(
                "the outlet reaches {hottest:.0} °C in the simulation, above boiling at {boiling} °C, and boiling is not modelled"
            ),
            "raise the flow, or set `loop.boiling_c` for a loop under pressure",
        );
    }
    let range = circuit.coolant.fluid.range();
    let beyond =
        [met.coldest_fluid, hottest].into_iter().find(|temperature| !range.contains(temperature));
    if let Some(beyond) = beyond.filter(|_| circuit.coolant.is_built_in) {
        check.warn_of_results(
            format!(
                "the fluid reaches {beyond:.0} °C, outside the range of its properties, {:.0} to {:.0} °C",
                range.start(),
                range.end()
            ),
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
                && let rayleigh = gap.rayleigh(hottest, (hottest + 2.0 * ambient) / 3.0)
                && rayleigh >= TiltedGap::MAX_RAYLEIGH
            {
                check.warn_of_results(
                    format!(
                        "the Rayleigh number in the cover gap reaches about {rayleigh:.0e}, above the range of Hollands' correlation, 1e5"
                    ),
                    "it is extrapolated, which is usually good to 5 %",
                );
            }
        }
        Kind::Surface(surface) if surface.convection.is_none() => {
            let rayleigh = surface.face.rayleigh(surface.temperature, ambient);
            if !OuterFace::RAYLEIGH_RANGE.contains(&rayleigh) {
                check.warn_of_results(
                    format!(
                        "the Rayleigh number of the surface is about {rayleigh:.0e}, outside the range of its correlation, 1e7 to 1e11"
                    ),
                    "give `collector.convection_w_m2k` if you know it",
                );
            }
        }
        _ => {}
    }
}
