//! `collector.iam`: the angle modifier.

use hottel_physics::iam::{AngleModifier, BiaxialModifier};
use hottel_physics::polyline::Polyline;

use super::check::{Check, SHARE};
use crate::diagnostic::{Error, Result};
use crate::scenario::keys::{self, Family, Model};
use crate::site::mounting::Optics;

/// No glazing has a larger `b0`: this one already blocks most light beyond 60°.
const MOST_B0: f64 = 0.6;
/// Of one glass over a black plate.
const USUAL_B0: f64 = 0.1;

/// The collector's `iam`. Without one, K is 1 at every angle.
pub(super) fn modifier(
    keys: &keys::Collector,
    family: Family,
    check: &mut Check,
) -> Result<AngleModifier> {
    let Some(iam) = &keys.iam else { return Ok(AngleModifier::B0(0.0)) };
    let has_table = iam.angles_deg.is_some() || iam.values.is_some() || iam.transverse.is_some();
    check.one_of(&[
        ("iam.b0", iam.b0.is_some()),
        ("iam.k50", iam.k50.is_some()),
        ("iam.values", has_table),
    ])?;
    if let Some(b0) = check.optional(("iam.b0", iam.b0), -10.0..=2.0)? {
        return Ok(AngleModifier::B0(credible_b0(b0, family, check)));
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
    check.one_of(&[
        ("iam.values", iam.values.is_some()),
        ("iam.transverse", iam.transverse.is_some()),
    ])?;
    if iam.transverse.is_some() && !matches!(keys.model, Some(Model::Iso9806 | Model::Ashrae93)) {
        return Err(check.error(
            "iam.transverse",
            "only a rated collector takes two modifiers",
            "give one, as `values`",
        ));
    }
    match (&iam.values, &iam.transverse, &iam.longitudinal) {
        (Some(values), None, None) => table(iam, "iam.values", values, check),
        (None, Some(_), Some(along)) => table(iam, "iam.longitudinal", along, check),
        _ => Err(incomplete(check)),
    }
    .map(AngleModifier::Table)
}

/// The two modifiers of a collector that has them.
pub(super) fn biaxial(keys: &keys::Collector, check: &Check) -> Result<Option<BiaxialModifier>> {
    let Some(iam @ keys::Iam { transverse: Some(across), longitudinal: Some(along), .. }) =
        &keys.iam
    else {
        return Ok(None);
    };
    Ok(Some(BiaxialModifier::new(
        table(iam, "iam.transverse", across, check)?,
        table(iam, "iam.longitudinal", along, check)?,
    )))
}

fn incomplete(check: &Check) -> Error {
    let help = "give `b0`, `k50`, or `angles_deg` with either `values` or both `transverse` and `longitudinal`";
    check.error("iam", "`iam` is incomplete", help)
}

fn table(iam: &keys::Iam, name: &'static str, values: &[f64], check: &Check) -> Result<Polyline> {
    let angles = iam.angles_deg.as_ref().ok_or_else(|| incomplete(check))?;
    let points = check.points(("iam.angles_deg", angles, 0.0..=90.0), (name, values, 0.0..=3.0))?;
    let normal = (angles[0] > 1e-6).then_some((0.0, 1.0));
    let grazing = (angles[angles.len() - 1] < 90.0).then_some((90.0, 0.0));
    let in_radians = normal
        .into_iter()
        .chain(points)
        .chain(grazing)
        .map(|(angle, k): (f64, f64)| (angle.to_radians(), k));
    Polyline::new(in_radians).ok_or_else(|| incomplete(check))
}

/// The largest share of the light that the optics take up at any angle.
pub(super) fn most_absorbed(keys: &keys::Collector, optics: &Optics) -> f64 {
    let table = keys
        .iam
        .iter()
        .flat_map(|iam| [&iam.values, &iam.transverse, &iam.longitudinal])
        .flatten()
        .flatten();
    optics.normal * table.fold(optics.sky.max(1.0), |most, &k| most.max(k))
}

/// Refuses a flat absorber whose modifier has it take up more light than falls on it.
pub(super) fn check_absorption(
    keys: &keys::Collector,
    optics: &Optics,
    check: &Check,
) -> Result<()> {
    match most_absorbed(keys, optics) {
        ..=1.0 => Ok(()),
        share => Err(check.error(
            "iam.values",
            format!("with this modifier the collector absorbs {:.0} % of the light", 100.0 * share),
            "a flat absorber's modifier is 1 at most",
        )),
    }
}

/// A negative `b0` is real for tubes, which catch more light at an angle, and a slip for a plate.
fn credible_b0(b0: f64, family: Family, check: &mut Check) -> f64 {
    if b0 > MOST_B0 {
        check.warn(
            "iam.b0",
            format!("`b0 = {b0}` would block most light beyond 60°"),
            format!("datasheets usually print the modifier at 50°; if that is what this is, write `k50 = {b0}`"),
        );
    }
    if b0 >= 0.0 {
        return b0;
    }
    let (used, reason) = match family {
        Family::Tubes => (0.0, "as for tubes, whose modifier one coefficient cannot describe"),
        _ if -b0 <= MOST_B0 => (-b0, "as some certificates print it for a plate"),
        _ => (USUAL_B0, "and too large for a plate with either sign"),
    };
    check.warn(
        "iam.b0",
        format!("`b0 = {b0}` is negative, {reason}; {used} is used"),
        "give the certificate's table as `iam = { angles_deg = […], values = […] }`; `kind` says whether it is \"flat-plate\" or \"tubes\"",
    );
    used
}
