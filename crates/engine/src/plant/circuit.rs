//! The fluid's way out through the pipe, along each string, and back.

use hottel_physics::convection::Channel;
use hottel_physics::each;
use hottel_physics::hydraulics::pipe_cooling;
use hottel_physics::rating::MeanRating;

use crate::plant::collector::{
    Collector, Ends, FluidTemperature, Kind, Response, SteadyState, Surroundings,
};
use crate::plant::coolant::Coolant;
use crate::scenario::keys::STANDARD_FLOW_KG_S_M2;
use crate::site::mounting::Mounting;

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
    pub(crate) fn area(&self) -> f64 {
        self.collector.area * self.strings * self.series as f64
    }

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

impl Circuit {
    /// All fields have the same model of collector.
    pub(crate) fn collector(&self) -> &Collector {
        &self.fields[0].collector
    }

    /// The rating, if the circuit is only rated modules side by side on one plane,
    /// as in most sweeps.
    pub(crate) fn lone_rating(&self) -> Option<&MeanRating> {
        let [field] = &self.fields[..] else { return None };
        let Kind::Rated { rating, further: None, .. } = &field.collector.kind else { return None };
        (field.series == 1 && self.pipe.is_none()).then_some(rating)
    }

    /// The standard test flow through every module.
    pub(crate) fn nominal_flow(&self) -> f64 {
        STANDARD_FLOW_KG_S_M2 * self.area / self.fields[0].series as f64
    }

    /// The flow in kg/s that gives every module of a rated collector the flow of its test.
    pub(crate) fn test_flow(&self) -> Option<f64> {
        let of_field = |field: &Field| match field.collector.kind {
            Kind::Rated { test_flow, .. } => Some(
                field.strings * test_flow.unwrap_or(STANDARD_FLOW_KG_S_M2 * field.collector.area),
            ),
            _ => None,
        };
        self.fields.iter().map(of_field).sum()
    }

    /// The share of the fluid's excess over the air that each half of the pipe takes.
    pub(crate) fn pipe_cooling(&self, flow: f64) -> f64 {
        let rate = flow * self.coolant.specific_heat;
        self.pipe.as_ref().map_or(0.0, |pipe| pipe_cooling(pipe.conductance / 2.0, rate))
    }

    /// The steady state with `flow` kg/s: out through the pipe, through the fields, and back.
    #[inline(always)]
    pub(crate) fn pass<const N: usize>(
        &self,
        exposure: &impl Exposure<N>,
        known: &FluidTemperature<N>,
        flow: f64,
    ) -> Outflow<N> {
        let ambient = exposure.surroundings().ambient;
        let cooling = self.pipe_cooling(flow);
        let drop_out = each!(|i| cooling * (known.values()[i] - ambient[i]));
        let entering = known.after(&each!(|i| -drop_out[i]));

        let array = self.through_fields(exposure, &entering, flow);

        let leaving = entering.after(&array.rise);
        let drop_back = each!(|i| cooling * (leaving.values()[i] - ambient[i]));
        let pipe_loss = each!(|i| flow * self.coolant.specific_heat * (drop_out[i] + drop_back[i]));
        let rise = each!(|i| array.rise[i] - drop_out[i] - drop_back[i]);
        let Ends { inlet, outlet } = known.ends(&rise);
        let Response { gain, fluid, plate, unsettled, .. } = array;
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

    /// The response of all fields together, with the gain in W.
    #[inline(always)]
    fn through_fields<const N: usize>(
        &self,
        exposure: &impl Exposure<N>,
        entering: &FluidTemperature<N>,
        flow: f64,
    ) -> Response<N> {
        let mut gain = [0.0; N];
        let mut rise = [0.0; N];
        let mut fluid = [0.0; N];
        let mut plate = [0.0; N];
        let mut unsettled = None;
        for (number, field) in self.fields.iter().enumerate() {
            let collector = &field.collector;
            let absorbed = exposure.absorbed(number);
            let string_flow = field.string_flow(flow);

            // The fluid passes each length of each module in turn.
            let lengths = collector.lengths(string_flow * self.coolant.specific_heat);
            let area = field.area() / (field.series * lengths) as f64;
            let weight = area / self.area;
            let mut known = *entering;
            for _ in 0..field.series * lengths {
                let length = collector.area / lengths as f64;
                let SteadyState { response, .. } = collector.operate_over(
                    length,
                    &absorbed,
                    exposure.surroundings(),
                    &known,
                    string_flow,
                    &self.coolant,
                );
                gain = each!(|i| gain[i] + area * response.gain[i]);
                rise = each!(|i| rise[i] + field.flow_share * response.rise[i]);
                fluid = each!(|i| fluid[i] + weight * response.fluid[i]);
                plate = each!(|i| plate[i] + weight * response.plate[i]);
                unsettled = unsettled.or(response.unsettled);
                known = known.after(&response.rise);
            }
        }
        Response { gain, rise, fluid, plate, unsettled }
    }
}
