//! What a steady state has a use for. It has no sun to face, no time to store heat in, and no pump.

use super::Hydraulics;
use crate::assembly::Check;
use crate::plant::circuit::Circuit;
use crate::scenario::keys::{FlowThrough, Keys, Mode};

/// Settles a key of `[array]`, and the same key of each field.
fn in_every_field(keys: &Keys, name: &str, is_used: bool, check: &Check) {
    if !is_used {
        check.counts_if(&format!("array.{name}"), false);
        for field in 0..keys.array.field.len() {
            check.counts_if(&format!("array.field.{field}.{name}"), false);
        }
    }
}

fn settle_for_both(keys: &Keys, circuit: &Circuit, check: &Check) {
    for name in ["azimuth_deg", "tracking", "tubes", "rows", "pitch_m", "slope_length_m"] {
        in_every_field(keys, name, false, check);
    }
    for key in [
        "loop.pump_w",
        "loop.pump_efficiency",
        "loop.pump_floor_share",
        "collector.a5_j_m2k",
        "collector.heat_capacity_j_m2k",
    ] {
        check.counts_if(key, false);
    }

    // A tilt sets the view of the sky, and the modifier for its light unless that has a figure.
    let collector = circuit.collector();
    let optics = &circuit.fields[0].mounting.optics;
    let has_kd =
        keys.collector.kd.or(keys.collector.eta0_hem).is_some() || optics.biaxial.is_some();
    in_every_field(keys, "tilt_deg", collector.feels_sky() || !has_kd, check);
    check.counts_if("conditions.sky_c", collector.feels_sky());
    check.counts_if(
        "weather.wind_m_s",
        collector.feels_wind() && keys.conditions.wind_m_s.is_none(),
    );
}

pub(crate) fn settle_for_a_point(keys: &Keys, circuit: &Circuit, has_flow: bool, check: &Check) {
    settle_for_both(keys, circuit, check);
    let is_oblique = keys.conditions.incidence_deg.is_some_and(|angle| angle > 0.0);
    check.counts_if("collector.iam", is_oblique || keys.collector.kd.is_none());
    check.counts_if("control.mode", keys.control.mode == Some(Mode::AlwaysOn));
    let hydraulics = Hydraulics {
        pressure_drop: has_flow,
        needs_density: false,
        assumes_test_flow: has_flow && keys.r#loop.flow().is_none(),
    };
    hydraulics.settle(keys, circuit, check);
}

/// A curve is of one clean module, and the array only divides the flow.
pub(crate) fn settle_for_a_curve(keys: &Keys, circuit: &Circuit, check: &Check) {
    settle_for_both(keys, circuit, check);
    check.counts_if("loop.pipe", false);
    in_every_field(keys, "soiling_factor", false, check);

    let through = keys.r#loop.flow().map(|flow| flow.through);
    let is_shared = through == Some(FlowThrough::Array);
    in_every_field(keys, "parallel", is_shared, check);
    in_every_field(keys, "area_m2", is_shared, check);
    let divides_area = is_shared && (keys.array.area_m2.is_some() || !keys.array.field.is_empty());
    in_every_field(
        keys,
        "series",
        divides_area || through == Some(FlowThrough::SquareMetre),
        check,
    );

    let hydraulics =
        Hydraulics { pressure_drop: false, needs_density: false, assumes_test_flow: false };
    hydraulics.settle(keys, circuit, check);
}
