//! A fluid from its name, its glycol share or its own tables.

use hottel_physics::fluids::{Fluid, Glycol, Property};
use hottel_physics::polyline::Polyline;

use super::check::{Bounds, Check, Key, key};
use crate::diagnostic::{Result, invalid};
use crate::plant::coolant::Coolant;
use crate::scenario::keys::{self, Keys, PureFluid, WordOr};

/// A flow by volume is one of fluid at this temperature.
const METERED_AT_C: f64 = 20.0;

/// A flow in kg/s, from a key in that unit or in L/min. The `bounds` are in kg/s.
pub(super) fn mass_flow(
    key: Key,
    coolant: &Coolant,
    bounds: Bounds,
    check: &mut Check,
) -> Result<f64> {
    if !key.0.contains("_l_min") {
        return check.required(key, bounds);
    }
    let [density] = coolant.fluid.property(Property::Density, [METERED_AT_C]);
    let kg_s_per_l_min = density / 60_000.0;
    let litres = check.required(key, *bounds.start()..=(bounds.end() / kg_s_per_l_min).round())?;
    check.note(&format!(
        "`{}` is taken at {METERED_AT_C} °C, where the fluid has {density:.1} kg/m³",
        check.path(key.0)
    ));
    Ok((litres * kg_s_per_l_min).max(*bounds.start()))
}

pub(super) fn of_loop(keys: &Keys, check: &mut Check) -> Result<Coolant> {
    let is_air_heater = keys.collector.model == Some(keys::Model::Air);
    let usual = if is_air_heater { PureFluid::Air } else { PureFluid::Water };
    if keys.r#loop.fluid.is_none() {
        check.enter("loop").record("fluid", if is_air_heater { "air" } else { "water" });
    }
    let coolant = build(
        keys.r#loop.fluid.as_ref().unwrap_or(&WordOr::Word(usual)),
        usual,
        check.enter("loop.fluid"),
    )?;
    if is_air_heater && coolant.freezing_point.is_some() {
        return Err(invalid(
            "loop.fluid",
            "an air heater cannot carry a liquid",
            "write `fluid = \"air\"`",
        ));
    }
    Ok(coolant)
}

pub(super) fn build(keys: &keys::Fluid, usual: PureFluid, check: &Check) -> Result<Coolant> {
    let pure = |pure| match pure {
        PureFluid::Water => Fluid::water(),
        PureFluid::Air => Fluid::air(),
    };
    check.uses("glycol");
    let keys = match keys {
        WordOr::Word(word) => return Ok(Coolant::new(pure(*word), None, true)),
        WordOr::Value(keys) => keys,
    };
    let share = || {
        check
            .required(
                key!(keys.concentration_pct),
                100.0 * Fluid::GLYCOL_RANGE.start()..=100.0 * Fluid::GLYCOL_RANGE.end(),
            )
            .map(|percent| percent / 100.0)
    };
    let mut fluid = match keys.glycol {
        Some(keys::Glycol::Propylene) => Fluid::glycol(Glycol::Propylene, share()?),
        Some(keys::Glycol::Ethylene) => Fluid::glycol(Glycol::Ethylene, share()?),
        None if keys.concentration_pct.is_some() => return Err(check.missing("glycol")),
        None => pure(usual),
    };

    for (property, name, given, bounds) in [
        (Property::SpecificHeat, "cp_j_kgk", &keys.cp_j_kgk, 100.0..=20_000.0),
        (Property::Density, "density_kg_m3", &keys.density_kg_m3, 0.1..=20_000.0),
        (Property::Conductivity, "conductivity_w_mk", &keys.conductivity_w_mk, 0.005..=100.0),
        (Property::Viscosity, "viscosity_pa_s", &keys.viscosity_pa_s, 1e-6..=10.0),
    ] {
        let points = match given {
            None => continue,
            Some(keys::Property::Constant(value)) => {
                vec![(0.0, check.required((name, Some(*value)), bounds)?)]
            }
            Some(keys::Property::Table { temperatures_c, values }) => check.points(
                ("temperatures_c", temperatures_c, -100.0..=600.0),
                (name, values, bounds),
            )?,
        };
        fluid.set(property, Polyline::new(points).ok_or_else(|| check.missing(name))?);
    }
    Ok(Coolant::new(
        fluid,
        check.optional(key!(keys.freezing_c), -150.0..=300.0)?,
        keys.cp_j_kgk.is_none(),
    ))
}
