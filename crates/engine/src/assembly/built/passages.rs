//! The way of the fluid through a built collector: tubes on a sheet, or a duct for air.

use hottel_physics::absorber::Absorber;
use hottel_physics::convection::Channel;
use hottel_physics::radiation::parallel_emissivity;

use super::parts::{EMISSIVITY, Parts};
use crate::assembly::check::{Bounds, key};
use crate::diagnostic::Result;
use crate::plant::collector::{Duct, Exchanger, Resistance, Tubes};
use crate::scenario::keys::{self, Metal, TubeLayout};

const COEFFICIENT: Bounds = 0.01..=1e12;
/// Loss coefficients of a passage's entry and exit together, and of a return bend.
const ENTRY_AND_EXIT: f64 = 1.5;
const RETURN_BEND: f64 = 0.5;

/// How they pass heat to the fluid, and how they resist its flow.
pub(super) struct Passages {
    pub(super) exchanger: Exchanger,
    pub(super) resistance: Resistance,
}

impl Metal {
    /// In W/m·K.
    fn conductivity(self) -> f64 {
        match self {
            Self::Copper => 385.0,
            Self::Aluminium => 211.0,
            Self::Steel => 47.6,
            Self::StainlessSteel => 15.0,
        }
    }
}

impl Parts<'_> {
    pub(super) fn tubes(&self) -> Result<Passages> {
        let Self { keys, check, .. } = self;
        let spacing = check.required(key!(keys.tube_spacing_m), 1e-4..=self.width)?;
        let outer = check.required(key!(keys.tube_outer_diameter_m), 1e-6..=spacing)?;
        let inner = check.required(key!(keys.tube_inner_diameter_m), 1e-6..=outer)?;
        let conductivity = self.plate_conductivity()?;
        let thickness = check.required(key!(keys.plate_thickness_m), 1e-6..=0.1)?;
        let mut absorber = Absorber::new(spacing, outer, inner, conductivity * thickness);
        if let Some(conductance) = self.bond_conductance(spacing)? {
            absorber = absorber.with_bond(conductance);
        }

        let runs = (self.width / spacing).round().max(1.0);
        let is_serpentine = check.read(key!(keys.tube_layout)) == Some(TubeLayout::Serpentine);
        let paths = if is_serpentine { 1.0 } else { runs };
        let in_series = if is_serpentine { runs } else { 1.0 };

        let film = check.optional(key!(keys.tube_coefficient_w_m2k), COEFFICIENT)?;
        // Each bend mixes the flow, so a serpentine's thermal entry starts again in every run.
        let tubes = Tubes { absorber, run: Channel::tube(inner, self.length), paths, film };
        let resistance = Resistance::Passages {
            channel: Channel::tube(inner, in_series * self.length),
            paths,
            fittings: ENTRY_AND_EXIT + RETURN_BEND * (in_series - 1.0),
        };
        Ok(Passages { exchanger: Exchanger::Tubes(tubes), resistance })
    }

    fn plate_conductivity(&self) -> Result<f64> {
        let Self { keys, check, .. } = self;
        check.one_of(&[
            ("plate_material", keys.plate_material.is_some()),
            ("plate_conductivity_w_mk", keys.plate_conductivity_w_mk.is_some()),
        ])?;
        match check.read(key!(keys.plate_material)) {
            Some(metal) => Ok(metal.conductivity()),
            None => check.required(key!(keys.plate_conductivity_w_mk), 0.01..=1e6),
        }
    }

    /// `None` for a perfect bond.
    fn bond_conductance(&self, tube_spacing: f64) -> Result<Option<f64>> {
        let Self { keys, check, .. } = self;
        let has_parts =
            keys.bond_conductivity_w_mk.or(keys.bond_width_m).or(keys.bond_thickness_m).is_some();
        check.one_of(&[
            ("bond_conductance_w_mk", keys.bond_conductance_w_mk.is_some()),
            ("bond_conductivity_w_mk", has_parts),
        ])?;
        if !has_parts {
            return check.optional(key!(keys.bond_conductance_w_mk), COEFFICIENT);
        }

        let conductivity = check.required(key!(keys.bond_conductivity_w_mk), 0.01..=1e4)?;
        let width = check.required(key!(keys.bond_width_m), 1e-5..=tube_spacing)?;
        let thickness = check.required(key!(keys.bond_thickness_m), 1e-7..=0.05)?;
        Ok(Some(conductivity * width / thickness))
    }

    pub(super) fn duct(&mut self) -> Result<Passages> {
        let keys = self.keys;
        let no_duct = || {
            self.check.error(
                "duct",
                "`collector.duct` is missing",
                "set it to \"below-absorber\" or \"above-absorber\"",
            )
        };
        let is_above =
            self.check.read(key!(keys.duct)).ok_or_else(no_duct)? == keys::Duct::AboveAbsorber;
        if is_above && keys.covers == Some(0.0) {
            return Err(self.check.error(
                "covers",
                "a duct above the absorber needs a cover",
                "set `covers` to 1 or 2",
            ));
        }

        let depth = self.check.required(key!(keys.duct_depth_m), 0.001..=1.0)?;
        let channel = Channel::duct(self.width, depth, self.length);
        let radiation = self.check.optional(key!(keys.duct_radiation_w_m2k), 0.0..=1000.0)?;
        let duct = Duct {
            channel,
            is_above,
            emissivity: if radiation.is_some() { 0.0 } else { self.duct_emissivity(is_above)? },
            radiation,
            plate_to_air: self.check.optional(key!(keys.plate_to_air_w_m2k), 0.01..=1e6)?,
            wall_to_air: self.check.optional(key!(keys.wall_to_air_w_m2k), 0.01..=1e6)?,
        };
        let resistance = Resistance::Passages { channel, paths: 1.0, fittings: ENTRY_AND_EXIT };
        Ok(Passages { exchanger: Exchanger::Duct(duct), resistance })
    }

    /// Between the absorber and what faces it across the duct: the cover, or the back plate.
    fn duct_emissivity(&mut self, is_above: bool) -> Result<f64> {
        let keys = self.keys;
        if is_above {
            return Ok(parallel_emissivity(self.plate_emissivity()?, self.cover_emissivity()?));
        }
        let underside = self.check.assume(key!(keys.plate_emissivity), 0.9, EMISSIVITY)?;
        let back_plate = self.check.assume(key!(keys.back_emissivity), 0.9, EMISSIVITY)?;
        Ok(parallel_emissivity(underside, back_plate))
    }
}
