//! Keys that are read before it is known whether the study has a use for them.

mod run;
mod steady;

pub(super) use self::run::settle;
pub(crate) use self::steady::{settle_for_a_curve, settle_for_a_point};
use super::check::Check;
use crate::plant::circuit::Circuit;
use crate::plant::collector::Kind;
use crate::scenario::keys::{FlowKey, Keys, Model};

/// What a study works out of the flow.
#[derive(Clone, Copy)]
struct Hydraulics {
    pressure_drop: bool,
    /// A volume of fluid is turned into a mass, or a mass into a volume, besides the loop's own key.
    needs_density: bool,
    /// The collector's test flow stands in for the loop's.
    assumes_test_flow: bool,
}

impl Hydraulics {
    fn settle(self, keys: &Keys, circuit: &Circuit, check: &Check) {
        let collector = circuit.collector();
        check.counts_if("collector.pressure_drop_pa", self.pressure_drop);

        let rests_on_test_flow = keys.collector.model == Some(Model::Ashrae93)
            || self.assumes_test_flow
            || self.pressure_drop && collector.resistance.is_some();
        check.counts_if("collector.test_flow_kg_s", rests_on_test_flow);
        check.counts_if("collector.test_flow_l_min", rests_on_test_flow);

        let is_built = matches!(collector.kind, Kind::Built(_));
        let has_friction = self.pressure_drop && (is_built || circuit.pipe.is_some());
        let is_by_volume = keys.r#loop.flow().is_some_and(FlowKey::is_by_volume)
            || rests_on_test_flow && keys.collector.test_flow_l_min.is_some();
        let has_film = matches!(&collector.kind, Kind::Built(built) if built.works_out_its_film());
        check.counts_if(
            "loop.fluid.density_kg_m3",
            has_friction || is_by_volume || self.needs_density,
        );
        check.counts_if("loop.fluid.viscosity_pa_s", has_friction || has_film);
        check.counts_if("loop.fluid.conductivity_w_mk", has_film);
    }
}
