//! What the parts of a built collector share, and its optics.

use hottel_physics::glazing::Glazing;
use hottel_physics::iam::AngleModifier;
use hottel_physics::losses::MAX_COVERS;

use crate::assembly::check::{Bounds, Check, Key, SHARE, key};
use crate::assembly::modifier::modifier;
use crate::diagnostic::Result;
use crate::scenario::keys::{self, Coating, CoverMaterial, Family, Model};
use crate::site::mounting::Optics;

pub(super) const EMISSIVITY: Bounds = 0.001..=1.0;
pub(super) const GLASS_EMISSIVITY: f64 = 0.88;
const GLASS_REFRACTIVE_INDEX: f64 = 1.526;
/// Of each of the coatings.
const COATING_ABSORPTANCE: f64 = 0.95;

impl Coating {
    pub(super) fn emissivity(self) -> f64 {
        match self {
            Self::Selective => 0.05,
            Self::BlackChrome => 0.12,
            Self::BlackPaint => 0.90,
        }
    }
}

impl CoverMaterial {
    /// In 1/m.
    fn extinction(self) -> f64 {
        match self {
            Self::LowIronGlass => 4.0,
            Self::WindowGlass => 32.0,
        }
    }
}

pub(super) struct Parts<'a> {
    pub(super) keys: &'a keys::Collector,
    pub(super) check: &'a mut Check,
    pub(super) width: f64,
    pub(super) length: f64,
    pub(super) tilt: f64,
    /// Read at its first use.
    pub(super) covers: Option<usize>,
}

impl Parts<'_> {
    pub(super) fn covers(&mut self) -> Result<usize> {
        if let Some(count) = self.covers {
            return Ok(count);
        }
        let keys = self.keys;
        let given = self.check.whole(key!(keys.covers))?;
        let count = self.check.assume(given, 1.0, 0.0..=MAX_COVERS as f64)? as usize;
        self.covers = Some(count);
        Ok(count)
    }

    /// The one that is named, or else the usual one.
    pub(super) fn coating(&self) -> Coating {
        let is_air_heater = self.keys.model == Some(Model::Air);
        let usual = if is_air_heater { Coating::BlackPaint } else { Coating::Selective };
        self.keys.coating.unwrap_or(usual)
    }

    /// A number of the coating, which is a guess unless it or the coating is given.
    fn of_coating(&mut self, key: Key, coatings_value: f64) -> Result<f64> {
        let (_, given) = key;
        if given.is_none() {
            self.check.uses("coating");
        }
        match self.keys.coating {
            Some(_) => Ok(self.check.optional(key, EMISSIVITY)?.unwrap_or(coatings_value)),
            None => self.check.assume(key, coatings_value, EMISSIVITY),
        }
    }

    pub(super) fn plate_emissivity(&mut self) -> Result<f64> {
        let keys = self.keys;
        self.of_coating(key!(keys.plate_emissivity), self.coating().emissivity())
    }

    pub(super) fn cover_emissivity(&self) -> Result<f64> {
        let keys = self.keys;
        let given = self.check.optional(key!(keys.cover_emissivity), EMISSIVITY)?;
        Ok(given.unwrap_or(GLASS_EMISSIVITY))
    }

    pub(super) fn optics(&mut self) -> Result<Optics> {
        let keys = self.keys;
        if let Some(tau_alpha) = self.check.optional(key!(keys.tau_alpha), SHARE)? {
            let beam = modifier(keys, Family::FlatPlate, self.check)?;
            return Ok(Optics::new(tau_alpha, beam, self.tilt));
        }

        let glazing = self.glazing()?;
        let beam = match keys.iam {
            Some(_) => modifier(keys, Family::FlatPlate, self.check)?,
            None => AngleModifier::Glazing(glazing),
        };
        Ok(Optics::new(glazing.normal_absorption(), beam, self.tilt))
    }

    fn glazing(&mut self) -> Result<Glazing> {
        let keys = self.keys;
        let absorptance = self.of_coating(key!(keys.absorptance), COATING_ABSORPTANCE)?;
        let covers = self.covers()?;
        if covers == 0 {
            return Ok(Glazing::new(0, GLASS_REFRACTIVE_INDEX, 0.0, absorptance));
        }

        let check = &mut *self.check;
        let extinction = match check.optional(key!(keys.cover_extinction_per_m), 0.0..=1000.0)? {
            Some(given) => given,
            None => {
                let usual = CoverMaterial::LowIronGlass;
                check.assume_word(key!(keys.cover_material), usual, "low-iron-glass").extinction()
            }
        };
        let thickness = check.assume(key!(keys.cover_thickness_m), 0.0032, 1e-6..=0.05)?;
        let index = check.optional(key!(keys.cover_refractive_index), 1.01..=3.0)?;
        let index = index.unwrap_or(GLASS_REFRACTIVE_INDEX);
        Ok(Glazing::new(covers, index, extinction * thickness, absorptance))
    }
}
