//! The fluid's way out through the pipe, along each string, and back.

use hottel_physics::convection::Channel;
use hottel_physics::each;
use hottel_physics::fluids::Property;
use hottel_physics::hydraulics::pipe_cooling;
use hottel_physics::lumped::Relaxation;
use hottel_physics::rating::MeanRating;

use crate::plant::collector::{Collector, FluidTemperature, Kind, Response, Surroundings};
use crate::plant::coolant::Coolant;
use crate::scenario::keys::STANDARD_FLOW_KG_S_M2;
use crate::site::plane::Mounting;

/// A string with heat capacity is this many lumped nodes, one after another.
pub(crate) const NODES: usize = 4;

/// Equal strings that stand alike.
#[derive(Debug, Clone)]
pub(crate) struct Field {
    pub(crate) collector: Collector,
    pub(crate) strings: f64,
    pub(crate) series: usize,
    /// Of the array's flow.
    pub(crate) flow_share: f64,
    pub(crate) mounting: Mounting,
    /// Ground covered per m² of collector, if the tilt is known.
    pub(crate) ground_per_area: Option<f64>,
}

impl Field {
    #[inline(always)]
    pub(crate) fn area(&self) -> f64 {
        self.collector.area * self.strings * self.series as f64
    }

    #[inline(always)]
    pub(crate) fn string_flow(&self, array_flow: f64) -> f64 {
        array_flow * self.flow_share / self.strings
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Pipe {
    pub(crate) channel: Channel,
    /// To the outdoor air, there and back, in W/K.
    pub(crate) conductance: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Circuit {
    /// In parallel. There is at least one.
    pub(crate) fields: Vec<Field>,
    pub(crate) coolant: Coolant,
    pub(crate) area: f64,
    pub(crate) pipe: Option<Pipe>,
    pub(crate) pump_efficiency: f64,
    pub(crate) pump_power: Option<f64>,
    /// The share of its full power that a throttled pump never falls below.
    pub(crate) pump_floor: f64,
}

/// What comes back from the circuit.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Outflow<const N: usize> {
    /// After the pipes' loss, in W.
    pub(crate) heat: [f64; N],
    pub(crate) pipe_loss: [f64; N],
    pub(crate) inlet: [f64; N],
    pub(crate) outlet: [f64; N],
    /// Means over the array's area.
    pub(crate) fluid: [f64; N],
    pub(crate) plate: [f64; N],
    pub(crate) unsettled: Option<usize>,
}

/// What is known of `N` steps before the fluid is.
pub(crate) trait Exposure<const N: usize> {
    fn surroundings(&self) -> Surroundings<'_, N>;
    /// In W/m².
    fn absorbed(&self, field: usize) -> [f64; N];
}

/// The temperatures of a circuit's nodes, and the time that they are to move through.
pub(crate) struct Inertia<'a> {
    /// [`NODES`] for each field.
    pub(crate) nodes: &'a [f64],
    pub(crate) seconds: f64,
    /// Receives the first lane's temperatures at the end.
    pub(crate) after: &'a mut [f64],
}

impl Circuit {
    /// All fields have the same model of collector.
    pub(crate) fn collector(&self) -> &Collector {
        &self.fields[0].collector
    }

    /// The rating, if the circuit is only rated modules side by side on one plane, as in most sweeps.
    #[inline(always)]
    pub(crate) fn lone_rating(&self) -> Option<&MeanRating> {
        match (&self.fields[..], &self.pipe) {
            (
                [
                    Field {
                        series: 1,
                        collector: Collector { kind: Kind::Rated { rating, .. }, .. },
                        ..
                    },
                ],
                None,
            ) => Some(rating),
            _ => None,
        }
    }

    /// The standard test flow through every module.
    pub(crate) fn nominal_flow(&self) -> f64 {
        STANDARD_FLOW_KG_S_M2 * self.area / self.fields[0].series as f64
    }

    /// Passes `flow` kg/s through the circuit: in a steady state, or as a mean over the time of `inertia`.
    #[inline(always)]
    pub(crate) fn pass<const N: usize>(
        &self,
        exposure: &impl Exposure<N>,
        known: &FluidTemperature<N>,
        flow: f64,
        mut inertia: Option<Inertia<'_>>,
    ) -> Outflow<N> {
        let around = exposure.surroundings();
        let rate = flow * self.coolant.specific_heat;
        let cooling =
            self.pipe.as_ref().map_or(0.0, |pipe| pipe_cooling(pipe.conductance / 2.0, rate));
        let drop_out = each!(|i| cooling * (known.values()[i] - around.ambient[i]));
        let entering = known.after(&each!(|i| -drop_out[i]));

        let [mut gain, mut rise, mut fluid, mut plate] = [[0.0; N]; 4];
        let mut unsettled = None;
        for (index, field) in self.fields.iter().enumerate() {
            let (absorbed, string_flow) = (exposure.absorbed(index), field.string_flow(flow));
            let lengths = field.collector.lengths(string_flow * self.coolant.specific_heat);
            let stages = if inertia.is_some() { NODES } else { field.series * lengths };
            let area = field.area() / stages as f64;
            let weight = area / self.area;
            let mut known = entering;
            for stage in 0..stages {
                let response = match &mut inertia {
                    None => {
                        field
                            .collector
                            .operate_over(
                                field.collector.area / lengths as f64,
                                &absorbed,
                                around,
                                &known,
                                string_flow,
                                &self.coolant,
                            )
                            .0
                    }
                    Some(inertia) => self.through_node(
                        field,
                        &absorbed,
                        around,
                        known.values(),
                        string_flow,
                        inertia,
                        index * NODES + stage,
                    ),
                };
                gain = each!(|i| gain[i] + area * response.gain[i]);
                rise = each!(|i| rise[i] + field.flow_share * response.rise[i]);
                fluid = each!(|i| fluid[i] + weight * response.fluid[i]);
                plate = each!(|i| plate[i] + weight * response.plate[i]);
                unsettled = unsettled.or(response.unsettled);
                known = known.after(&response.rise);
            }
        }

        let leaving = entering.after(&rise);
        let drop_back = each!(|i| cooling * (leaving.values()[i] - around.ambient[i]));
        let net_rise = each!(|i| rise[i] - drop_out[i] - drop_back[i]);
        let pipe_loss = each!(|i| rate * (drop_out[i] + drop_back[i]));
        let (inlet, outlet) = known.ends(&net_rise);
        Outflow {
            heat: each!(|i| gain[i] - pipe_loss[i]),
            pipe_loss,
            inlet,
            outlet,
            fluid,
            plate,
            unsettled,
        }
    }

    /// One node relaxes toward the outlet temperature that its length of the string would
    /// have in a steady state, so with little capacity the result is the steady one.
    #[expect(clippy::too_many_arguments, reason = "one call, from the loop that holds them all")]
    fn through_node<const N: usize>(
        &self,
        field: &Field,
        absorbed: &[f64; N],
        around: Surroundings<'_, N>,
        inlet: &[f64; N],
        flow: f64,
        inertia: &mut Inertia<'_>,
        node: usize,
    ) -> Response<N> {
        let (collector, start) = (&field.collector, inertia.nodes[node]);
        let (mut response, curves) = collector.operate(
            absorbed,
            around,
            &FluidTemperature::Mean([start; N]),
            flow,
            &self.coolant,
        );
        let [specific_heat] = self.coolant.fluid.property(Property::SpecificHeat, [start]);
        let rate = flow * specific_heat * NODES as f64 / (collector.area * field.series as f64);
        for i in (0..N).rev() {
            let (curve, ambient) = (curves.lane(i), around.ambient[i]);
            let passage = curve.passage(inlet[i] - ambient, rate);
            let steady = inlet[i] + passage.gain / rate;
            let conductance =
                rate + passage.mean_position * curve.slope((start + steady) / 2.0 - ambient);
            let relaxation =
                Relaxation::over(conductance * inertia.seconds / collector.heat_capacity);
            inertia.after[node] = relaxation.end(start, steady);
            response.rise[i] = relaxation.mean(start, steady) - inlet[i];
            response.gain[i] = rate * response.rise[i];
            response.fluid[i] = inlet[i] + passage.mean_position * response.rise[i];
            response.plate[i] += response.fluid[i] - start;
        }
        response
    }
}
