//! Collectors described by their construction.
//!
//! A key is read only if the result depends on it, so that only those defaults are assumed.

use hottel_physics::absorber::Absorber;
use hottel_physics::convection::{Channel, OuterFace, TiltedGap};
use hottel_physics::glazing::Glazing;
use hottel_physics::iam::AngleModifier;
use hottel_physics::losses::{CoverNetwork, MAX_COVERS};
use hottel_physics::radiation::parallel_emissivity;

use super::check::{Bounds, Check, HEAT_CAPACITY, Key, LOSS, SHARE, key};
use super::modifier::{check_absorption, modifier};
use crate::diagnostic::Result;
use crate::plant::collector::{
    Built, Collector, Duct, Envelope, Exchanger, Kind, Resistance, Top, Tubes,
};
use crate::scenario::keys::{self, Coating, CoverMaterial, Family, Metal, Model, TubeLayout};
use crate::site::mounting::Optics;

const EMISSIVITY: Bounds = 0.001..=1.0;
const COEFFICIENT: Bounds = 0.01..=1e12;
/// Loss coefficients of a passage's entry and exit together, and of a return bend.
const ENTRY_AND_EXIT: f64 = 1.5;
const RETURN_BEND: f64 = 0.5;
const GLASS_EMISSIVITY: f64 = 0.88;
const GLASS_REFRACTIVE_INDEX: f64 = 1.526;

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

impl Coating {
    fn absorptance_and_emissivity(self) -> (f64, f64) {
        match self {
            Self::Selective => (0.95, 0.05),
            Self::BlackChrome => (0.95, 0.12),
            Self::BlackPaint => (0.95, 0.90),
        }
    }
}

pub(super) fn outline(keys: &keys::Collector, check: &Check) -> Result<(f64, f64)> {
    Ok((
        check.required(key!(keys.width_m), 0.01..=100.0)?,
        check.required(key!(keys.length_m), 0.01..=200.0)?,
    ))
}

pub(super) fn build(
    keys: &keys::Collector,
    tilt: f64,
    check: &mut Check,
) -> Result<(Collector, Optics)> {
    let (width, length) = outline(keys, check)?;
    let mut parts = Parts { keys, check, width, length, tilt, covers: None };
    let (exchanger, resistance) =
        if keys.model == Some(Model::Air) { parts.duct()? } else { parts.tubes()? };
    let built = Built { envelope: parts.envelope()?, exchanger };
    let optics = parts.optics()?;
    check_absorption(keys, &optics, check)?;
    let family = if keys.covers == Some(0.0) { Family::Unglazed } else { Family::FlatPlate };
    let collector = Collector {
        heat_capacity: check
            .optional(key!(keys.heat_capacity_j_m2k), HEAT_CAPACITY)?
            .unwrap_or(0.0),
        resistance: Some(resistance),
        ..Collector::new(Kind::Built(Box::new(built)), family, width * length, tilt)
    };
    Ok((collector, optics))
}

struct Parts<'a> {
    keys: &'a keys::Collector,
    check: &'a mut Check,
    width: f64,
    length: f64,
    tilt: f64,
    /// Read at its first use.
    covers: Option<usize>,
}

impl Parts<'_> {
    fn covers(&mut self) -> Result<usize> {
        let (keys, check) = (self.keys, &mut *self.check);
        match self.covers {
            Some(count) => Ok(count),
            None => Ok(*self.covers.insert(check.assume(
                check.whole(key!(keys.covers))?,
                1.0,
                0.0..=MAX_COVERS as f64,
            )? as usize)),
        }
    }

    /// The named coating's absorptance and emissivity, or else the usual one's.
    fn coating(&self) -> (f64, f64) {
        let usual = if self.keys.model == Some(Model::Air) {
            Coating::BlackPaint
        } else {
            Coating::Selective
        };
        self.keys.coating.unwrap_or(usual).absorptance_and_emissivity()
    }

    /// A number of the coating, which is a guess unless it or the coating is given.
    fn of_coating(&mut self, key: Key, value: f64) -> Result<f64> {
        if key.1.is_none() {
            self.check.uses("coating");
        }
        match self.keys.coating {
            Some(_) => Ok(self.check.optional(key, EMISSIVITY)?.unwrap_or(value)),
            None => self.check.assume(key, value, EMISSIVITY),
        }
    }

    fn plate_emissivity(&mut self) -> Result<f64> {
        let keys = self.keys;
        self.of_coating(key!(keys.plate_emissivity), self.coating().1)
    }

    fn cover_emissivity(&self) -> Result<f64> {
        let keys = self.keys;
        Ok(self
            .check
            .optional(key!(keys.cover_emissivity), EMISSIVITY)?
            .unwrap_or(GLASS_EMISSIVITY))
    }

    fn optics(&mut self) -> Result<Optics> {
        let keys = self.keys;
        if let Some(tau_alpha) = self.check.optional(key!(keys.tau_alpha), SHARE)? {
            return Ok(Optics::new(
                tau_alpha,
                modifier(keys, Family::FlatPlate, self.check)?,
                self.tilt,
            ));
        }
        let absorptance = self.of_coating(key!(keys.absorptance), self.coating().0)?;
        let covers = self.covers()?;
        let mut glazing = Glazing::new(0, GLASS_REFRACTIVE_INDEX, 0.0, absorptance);
        if covers > 0 {
            let extinction =
                match self.check.optional(key!(keys.cover_extinction_per_m), 0.0..=1000.0)? {
                    Some(given) => given,
                    None => match self.check.assume_word(
                        key!(keys.cover_material),
                        CoverMaterial::LowIronGlass,
                        "low-iron-glass",
                    ) {
                        CoverMaterial::LowIronGlass => 4.0,
                        CoverMaterial::WindowGlass => 32.0,
                    },
                };
            let thickness = self.check.assume(key!(keys.cover_thickness_m), 0.0032, 1e-6..=0.05)?;
            let index = self
                .check
                .optional(key!(keys.cover_refractive_index), 1.01..=3.0)?
                .unwrap_or(GLASS_REFRACTIVE_INDEX);
            glazing = Glazing::new(covers, index, extinction * thickness, absorptance);
        }
        let beam = if keys.iam.is_some() {
            modifier(keys, Family::FlatPlate, self.check)?
        } else {
            AngleModifier::Glazing(glazing)
        };
        Ok(Optics::new(glazing.normal_absorption(), beam, self.tilt))
    }

    fn envelope(&mut self) -> Result<Envelope> {
        let keys = self.keys;
        let overall = self.check.loss(key!(keys.loss_coefficient_w_m2k));
        for (name, part) in
            [key!(keys.top_loss_w_m2k), key!(keys.back_loss_w_m2k), key!(keys.edge_loss_w_m2k)]
        {
            self.check.one_of(&[(overall.0, overall.1.is_some()), (name, part.is_some())])?;
        }
        if let Some(overall) = self.check.optional(overall, LOSS)? {
            return Ok(Envelope { top: Top::Overall(overall), back: 0.0, edge: 0.0 });
        }
        let (top, air_depth) = match self.check.optional(key!(keys.top_loss_w_m2k), LOSS)? {
            Some(given) => (Top::Given(given), 0.0),
            None => self.network()?,
        };
        let check = &mut *self.check;
        let (back, edge) = match (
            check.optional(key!(keys.back_loss_w_m2k), LOSS)?,
            check.optional(key!(keys.edge_loss_w_m2k), LOSS)?,
        ) {
            (Some(back), Some(edge)) => (back, edge),
            (back, edge) => {
                let conductivity =
                    check.assume(key!(keys.insulation_conductivity_w_mk), 0.04, 0.001..=1.0)?;
                let behind = check.assume(key!(keys.back_insulation_m), 0.05, 0.001..=1.0)?;
                let edge = match edge {
                    Some(given) => given,
                    None => {
                        let beside =
                            check.assume(key!(keys.edge_insulation_m), 0.025, 0.001..=1.0)?;
                        let depth = behind + air_depth + keys.duct_depth_m.unwrap_or(0.0);
                        let edge_per_area =
                            2.0 * (self.width + self.length) * depth / (self.width * self.length);
                        conductivity / beside * edge_per_area
                    }
                };
                (back.unwrap_or(conductivity / behind), edge)
            }
        };
        Ok(Envelope { top, back, edge })
    }

    /// The covers over the hottest face that has no duct above it, and the depth of their gaps.
    fn network(&mut self) -> Result<(Top, f64)> {
        let keys = self.keys;
        let covers = self.covers()?;
        let glass = if covers > 0 { self.cover_emissivity()? } else { GLASS_EMISSIVITY };
        let (face, gaps) = match keys.duct {
            Some(keys::Duct::AboveAbsorber) => (glass, covers.saturating_sub(1)),
            Some(keys::Duct::BelowAbsorber) => {
                let both_sides = match self.check.read(key!(keys.coating)) {
                    None => self.check.optional(key!(keys.plate_emissivity), EMISSIVITY)?,
                    Some(_) => None,
                };
                (both_sides.unwrap_or(self.coating().1), covers)
            }
            None => (self.plate_emissivity()?, covers),
        };
        let width = if gaps > 0 {
            self.check.assume(key!(keys.cover_gap_m), 0.025, 0.001..=0.5)?
        } else {
            0.0
        };
        if gaps > 0 && self.tilt.to_degrees() > TiltedGap::MAX_TILT_DEG + 1e-9 {
            let message = format!(
                "Hollands' correlation for the gap holds up to a tilt of {}°, and its value there is used",
                TiltedGap::MAX_TILT_DEG
            );
            self.check.warn("covers", message, "the top loss may be off by a few per cent");
        }
        let gap = TiltedGap::new(width, self.tilt);
        let convection = self.check.optional(key!(keys.convection_w_m2k), 0.0..=1000.0)?;
        if gaps == 0 && convection.is_none() {
            warn_of_steep_face(self.tilt, self.check);
        }
        let network = CoverNetwork::new(
            face,
            &[glass; MAX_COVERS][..gaps],
            gap,
            OuterFace::new(self.width, self.length, self.tilt),
            convection,
        );
        Ok((
            Top::Network { network, gap, gaps, feels_wind: convection.is_none() },
            gaps as f64 * width,
        ))
    }

    fn tubes(&mut self) -> Result<(Exchanger, Resistance)> {
        let (keys, check) = (self.keys, &mut *self.check);
        let spacing = check.required(key!(keys.tube_spacing_m), 1e-4..=self.width)?;
        let outer = check.required(key!(keys.tube_outer_diameter_m), 1e-6..=spacing)?;
        let inner = check.required(key!(keys.tube_inner_diameter_m), 1e-6..=outer)?;
        check.one_of(&[
            ("plate_material", keys.plate_material.is_some()),
            ("plate_conductivity_w_mk", keys.plate_conductivity_w_mk.is_some()),
        ])?;
        let conductivity = check.read(key!(keys.plate_material)).map_or_else(
            || check.required(key!(keys.plate_conductivity_w_mk), 0.01..=1e6),
            |metal| Ok(metal.conductivity()),
        )?;
        let mut absorber = Absorber::new(
            spacing,
            outer,
            inner,
            conductivity * check.required(key!(keys.plate_thickness_m), 1e-6..=0.1)?,
        );

        let has_bond_parts =
            keys.bond_conductivity_w_mk.or(keys.bond_width_m).or(keys.bond_thickness_m).is_some();
        check.one_of(&[
            ("bond_conductance_w_mk", keys.bond_conductance_w_mk.is_some()),
            ("bond_conductivity_w_mk", has_bond_parts),
        ])?;
        if has_bond_parts {
            let section = check.required(key!(keys.bond_conductivity_w_mk), 0.01..=1e4)?
                * check.required(key!(keys.bond_width_m), 1e-5..=spacing)?;
            absorber = absorber
                .with_bond(section / check.required(key!(keys.bond_thickness_m), 1e-7..=0.05)?);
        } else if let Some(conductance) =
            check.optional(key!(keys.bond_conductance_w_mk), COEFFICIENT)?
        {
            absorber = absorber.with_bond(conductance);
        }

        let runs = (self.width / spacing).round().max(1.0);
        let (paths, in_series) =
            if check.read(key!(keys.tube_layout)) == Some(TubeLayout::Serpentine) {
                (1.0, runs)
            } else {
                (runs, 1.0)
            };
        let film = check.optional(key!(keys.tube_coefficient_w_m2k), COEFFICIENT)?;
        // Each bend mixes the flow, so a serpentine's thermal entry starts again in every run.
        let tubes = Tubes { absorber, run: Channel::tube(inner, self.length), paths, film };
        let fittings = ENTRY_AND_EXIT + RETURN_BEND * (in_series - 1.0);
        Ok((
            Exchanger::Tubes(tubes),
            Resistance::Passages {
                channel: Channel::tube(inner, in_series * self.length),
                paths,
                fittings,
            },
        ))
    }

    fn duct(&mut self) -> Result<(Exchanger, Resistance)> {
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
        let channel = Channel::duct(
            self.width,
            self.check.required(key!(keys.duct_depth_m), 0.001..=1.0)?,
            self.length,
        );
        let radiation = self.check.optional(key!(keys.duct_radiation_w_m2k), 0.0..=1000.0)?;
        let emissivity = match (radiation, is_above) {
            (Some(_), _) => 0.0,
            (None, true) => parallel_emissivity(self.plate_emissivity()?, self.cover_emissivity()?),
            (None, false) => parallel_emissivity(
                self.check.assume(key!(keys.plate_emissivity), 0.9, EMISSIVITY)?,
                self.check.assume(key!(keys.back_emissivity), 0.9, EMISSIVITY)?,
            ),
        };
        let duct = Duct {
            channel,
            is_above,
            emissivity,
            radiation,
            plate_to_air: self.check.optional(key!(keys.plate_to_air_w_m2k), 0.01..=1e6)?,
            wall_to_air: self.check.optional(key!(keys.wall_to_air_w_m2k), 0.01..=1e6)?,
        };
        Ok((
            Exchanger::Duct(duct),
            Resistance::Passages { channel, paths: 1.0, fittings: ENTRY_AND_EXIT },
        ))
    }
}

pub(super) fn warn_of_steep_face(tilt: f64, check: &mut Check) {
    if tilt.to_degrees() <= OuterFace::MAX_TILT_DEG + 1e-9 {
        return;
    }
    let message = format!(
        "the still-air correlation holds up to a tilt of {}°, and its value there is used",
        OuterFace::MAX_TILT_DEG
    );
    check.warn("model", message, "give `convection_w_m2k` if you know it");
}
