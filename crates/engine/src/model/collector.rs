//! `[collector]`: the choice of model, the rated models and the angle modifier.

use hottel_physics::convection::OuterFace;
use hottel_physics::iam::AngleModifier;
use hottel_physics::polyline::Polyline;
use hottel_physics::rating::{InletRating, MeanRating};

use super::check::{Bounds, Check, Key, SHARE, key};
use super::{STANDARD_FLOW_KG_S_M2, built, fluid};
use crate::circuit::Coolant;
use crate::collector::{Collector, Kind, Surface};
use crate::diagnostic::Result;
use crate::keys::{self, AreaBasis, Model, PureFluid};
use crate::plane::Optics;
use crate::pumping::Resistance;

pub(super) const HEAT_CAPACITY: Bounds = 0.0..=1e6;
pub(super) const LOSS: Bounds = 0.0..=100.0;
const AREA: Bounds = 0.001..=1e6;
const TEST_FLOW: Bounds = 1e-6..=1e5;

pub(super) fn build(
    keys: &keys::Collector,
    coolant: &Coolant,
    tilt: f64,
    check: &mut Check,
) -> Result<(Collector, Optics)> {
    match keys.model {
        Some(Model::Iso9806) => iso9806(keys, tilt, check),
        Some(Model::Ashrae93) => ashrae93(keys, coolant, tilt, check),
        Some(Model::SheetAndTube | Model::Air) => built::build(keys, tilt, check),
        Some(Model::Surface) => surface(keys, tilt, check),
        None => {
            let words = Model::ALL.map(Model::word).join("\", \"");
            Err(check.error("model", "`collector.model` is missing", format!("under `[collector]`, set `model` to one of \"{words}\", or give a `preset` or a `library`")))
        }
    }
}

fn iso9806(keys: &keys::Collector, tilt: f64, check: &mut Check) -> Result<(Collector, Optics)> {
    let (linear, quadratic) = (check.loss(key!(keys.a1_w_m2k)), check.loss(key!(keys.a2_w_m2k2)));
    let rating = MeanRating {
        peak_efficiency: check.required(key!(keys.eta0_b), 0.01..=1.0)?,
        linear_loss: check.required(linear, LOSS)?,
        quadratic_loss: check.or(quadratic, 0.0, 0.0..=1.0)?,
    };
    let (collector, mut optics) = rated(keys, rating, key!(keys.a5_j_m2k), tilt, check)?;
    if let Some(kd) = check.optional(key!(keys.kd), 0.0..=2.0)? {
        (optics.sky, optics.ground) = (kd, kd);
    }
    Ok((collector, optics))
}

fn ashrae93(
    keys: &keys::Collector,
    coolant: &Coolant,
    tilt: f64,
    check: &mut Check,
) -> Result<(Collector, Optics)> {
    let slope = check.loss(key!(keys.fr_ul_w_m2k));
    let rating = InletRating {
        intercept: check.required(key!(keys.fr_ta), 0.01..=1.0)?,
        slope: check.required(slope, LOSS)?,
    };
    let test_flow = check.required(key!(keys.test_flow_kg_s), TEST_FLOW)?
        / check.required(key!(keys.area_m2), AREA)?;
    let test_fluid = keys
        .test_fluid
        .as_ref()
        .map(|fluid| fluid::build(fluid, PureFluid::Water, check.enter("collector.test_fluid")))
        .transpose()?;
    check.enter("collector");
    let on_mean = rating
        .on_mean_temperature(test_flow * test_fluid.as_ref().unwrap_or(coolant).specific_heat);
    let rating = on_mean.filter(|rating| rating.peak_efficiency <= 1.2).ok_or_else(|| {
        check.error(
            "test_flow_kg_s",
            "so small a test flow cannot have given this rating",
            "check it: it is the flow through one module in kg/s, about 0.02 for each m²",
        )
    })?;
    rated(keys, rating, key!(keys.heat_capacity_j_m2k), tilt, check)
}

fn rated(
    keys: &keys::Collector,
    rating: MeanRating,
    heat_capacity: Key,
    tilt: f64,
    check: &mut Check,
) -> Result<(Collector, Optics)> {
    let area = check.required(key!(keys.area_m2), AREA)?;
    let test_flow = check.optional(key!(keys.test_flow_kg_s), TEST_FLOW)?;
    let at_flow = test_flow.unwrap_or(STANDARD_FLOW_KG_S_M2 * area);
    if let (name, Some(small @ 1.0..100.0)) = heat_capacity {
        check.warn(
            name,
            format!("`{name} = {small}` is far less than a collector holds"),
            format!("datasheets often print kJ/m²·K; if this is that, write {}", 1000.0 * small),
        );
    }
    let collector = Collector {
        area_basis: match check.assume_word(key!(keys.area_basis), AreaBasis::Gross, "gross") {
            AreaBasis::Gross => "gross",
            AreaBasis::Aperture => "aperture",
        },
        heat_capacity: check.optional(heat_capacity, HEAT_CAPACITY)?.unwrap_or(0.0),
        resistance: check
            .optional(key!(keys.pressure_drop_pa), 0.0..=1e7)?
            .map(|drop| Resistance::Rated { drop, at_flow }),
        ..Collector::new(Kind::Rated { rating, test_flow }, area, tilt)
    };
    let optics = Optics::new(rating.peak_efficiency, modifier(keys, check)?, tilt);
    Ok((collector, Optics { is_rating: true, ..optics }))
}

fn surface(keys: &keys::Collector, tilt: f64, check: &mut Check) -> Result<(Collector, Optics)> {
    let (width, length) = built::outline(keys, check)?;
    let surface = Surface {
        temperature: check.required(key!(keys.surface_c), -60.0..=400.0)?,
        emissivity: check.required(key!(keys.emissivity), SHARE)?,
        convection: check.optional(key!(keys.convection_w_m2k), 0.0..=1000.0)?,
        face: OuterFace::new(width, length, tilt),
        back_loss: check.or(key!(keys.back_loss_w_m2k), 0.0, LOSS)?,
    };
    if surface.convection.is_none() && tilt.to_degrees() > OuterFace::MAX_TILT_DEG + 1e-9 {
        let message = format!(
            "the still-air correlation holds up to a tilt of {}°, and its value there is used",
            OuterFace::MAX_TILT_DEG
        );
        check.warn("model", message, "give `convection_w_m2k` if you know it");
    }
    let optics =
        Optics::new(check.required(key!(keys.absorptance), SHARE)?, modifier(keys, check)?, tilt);
    Ok((Collector::new(Kind::Surface(surface), width * length, tilt), optics))
}

/// The collector's `iam`. Without one, K is 1 at every angle.
pub(super) fn modifier(keys: &keys::Collector, check: &mut Check) -> Result<AngleModifier> {
    let Some(iam) = &keys.iam else { return Ok(AngleModifier::B0(0.0)) };
    let has_table = iam.angles_deg.is_some() || iam.values.is_some();
    check.one_of(&[
        ("iam.b0", iam.b0.is_some()),
        ("iam.k50", iam.k50.is_some()),
        ("iam.values", has_table),
    ])?;
    if let Some(b0) = check.optional(("iam.b0", iam.b0), -2.0..=2.0)? {
        if b0 < 0.0 {
            check.warn("iam.b0", format!("`b0 = {b0}` is negative"), format!("some certificates print K = 1 + b0 (1/cos θ − 1); here the sign is the other way, so {} is used", -b0));
        } else if b0 > 0.6 {
            check.warn("iam.b0", format!("`b0 = {b0}` would block most light beyond 60°"), format!("datasheets usually print the modifier at 50°; if that is what this is, write `k50 = {b0}`"));
        }
        return Ok(AngleModifier::B0(b0.abs()));
    }
    if let Some(k50) = check.optional(("iam.k50", iam.k50), SHARE)? {
        if k50 < 0.5 {
            check.warn(
                "iam.k50",
                format!("`k50 = {k50}` would block most light at 50°"),
                format!("if this is the coefficient of 1/cos θ − 1, write `b0 = {k50}`"),
            );
        }
        return Ok(AngleModifier::from_k50(k50));
    }
    let (Some(angles), Some(values)) = (&iam.angles_deg, &iam.values) else {
        return Err(check.error(
            "iam",
            "`iam` is incomplete",
            "give `b0`, `k50`, or both `angles_deg` and `values`",
        ));
    };
    let points =
        check.points(("iam.angles_deg", angles, 0.0..=90.0), ("iam.values", values, 0.0..=3.0))?;
    let (normal, grazing) = (
        (angles[0] > 1e-6).then_some((0.0, 1.0)),
        (angles[angles.len() - 1] < 90.0).then_some((90.0, 0.0)),
    );
    let table = Polyline::new(
        normal
            .into_iter()
            .chain(points)
            .chain(grazing)
            .map(|(angle, k): (f64, f64)| (angle.to_radians(), k)),
    );
    table.map(AngleModifier::Table).ok_or_else(|| check.missing("iam.angles_deg"))
}

/// Warns of a flow through a rated module that is far from its test's.
pub(super) fn check_flow(collector: &Collector, flow: f64, name: &str, check: &mut Check) {
    let Kind::Rated { test_flow, .. } = collector.kind else { return };
    // Without a stated test flow, only what no low-flow system would use is worth a warning.
    let (tested, tolerated) =
        test_flow.map_or((STANDARD_FLOW_KG_S_M2 * collector.area, 12.0), |flow| (flow, 3.5));
    if !(1.0 / tolerated..=tolerated).contains(&(flow / tested)) {
        let message =
            format!("each module gets {flow:.4} kg/s, far from the test flow of {tested:.4} kg/s");
        check.warn(name, message, "the rating is corrected for it, but less surely; note that `flow_kg_s` is for the whole array");
    }
}
