//! What a built collector loses through its top, its back and its edges.

use hottel_physics::convection::{OuterFace, TiltedGap};
use hottel_physics::losses::{CoverNetwork, MAX_COVERS};

use super::parts::{EMISSIVITY, GLASS_EMISSIVITY, Parts};
use crate::assembly::check::{Check, LOSS, key};
use crate::diagnostic::Result;
use crate::plant::collector::{Envelope, Top};
use crate::scenario::keys::Duct;

impl Parts<'_> {
    pub(super) fn envelope(&mut self) -> Result<Envelope> {
        if let Some(overall) = self.overall_loss()? {
            return Ok(Envelope { top: Top::Overall(overall), back: 0.0, edge: 0.0 });
        }
        let keys = self.keys;
        let (top, air_depth) = match self.check.optional(key!(keys.top_loss_w_m2k), LOSS)? {
            Some(given) => (Top::Given(given), 0.0),
            None => self.network()?,
        };

        let check = &mut *self.check;
        let given_back = check.optional(key!(keys.back_loss_w_m2k), LOSS)?;
        let given_edge = check.optional(key!(keys.edge_loss_w_m2k), LOSS)?;
        if let (Some(back), Some(edge)) = (given_back, given_edge) {
            return Ok(Envelope { top, back, edge });
        }

        let conductivity =
            check.assume(key!(keys.insulation_conductivity_w_mk), 0.04, 0.001..=1.0)?;
        let behind = check.assume(key!(keys.back_insulation_m), 0.05, 0.001..=1.0)?;
        let back = given_back.unwrap_or(conductivity / behind);
        if let Some(edge) = given_edge {
            return Ok(Envelope { top, back, edge });
        }

        let beside = check.assume(key!(keys.edge_insulation_m), 0.025, 0.001..=1.0)?;
        let depth = behind + air_depth + keys.duct_depth_m.unwrap_or(0.0);
        let edge_per_area = 2.0 * (self.width + self.length) * depth / (self.width * self.length);
        Ok(Envelope { top, back, edge: conductivity / beside * edge_per_area })
    }

    /// U_L, if it is given. None of its parts may be given too.
    fn overall_loss(&mut self) -> Result<Option<f64>> {
        let keys = self.keys;
        let (name, overall) = self.check.loss(key!(keys.loss_coefficient_w_m2k));
        let parts =
            [key!(keys.top_loss_w_m2k), key!(keys.back_loss_w_m2k), key!(keys.edge_loss_w_m2k)];
        for (part_name, part) in parts {
            self.check.one_of(&[(name, overall.is_some()), (part_name, part.is_some())])?;
        }
        self.check.optional((name, overall), LOSS)
    }

    /// The covers over the hottest face that has no duct above it, and the depth of their gaps.
    fn network(&mut self) -> Result<(Top, f64)> {
        let keys = self.keys;
        let covers = self.covers()?;
        let glass = if covers > 0 { self.cover_emissivity()? } else { GLASS_EMISSIVITY };
        let face = match keys.duct {
            Some(Duct::AboveAbsorber) => glass,
            Some(Duct::BelowAbsorber) => self.emissivity_over_a_duct()?,
            None => self.plate_emissivity()?,
        };

        let has_duct_above = keys.duct == Some(Duct::AboveAbsorber);
        let gaps = if has_duct_above { covers.saturating_sub(1) } else { covers };
        let width = if gaps > 0 { self.gap_width()? } else { 0.0 };
        let gap = TiltedGap::new(width, self.tilt);

        let convection = self.check.optional(key!(keys.convection_w_m2k), 0.0..=1000.0)?;
        if gaps == 0 && convection.is_none() {
            warn_of_steep_face(self.tilt, self.check);
        }

        let outside = OuterFace::new(self.width, self.length, self.tilt);
        let network =
            CoverNetwork::new(face, &[glass; MAX_COVERS][..gaps], gap, outside, convection);
        let top = Top::Network { network, gap, gaps, feels_wind: convection.is_none() };
        Ok((top, gaps as f64 * width))
    }

    /// Of the top of an absorber with a duct below. The plate's own holds unless a coating is named.
    fn emissivity_over_a_duct(&self) -> Result<f64> {
        let keys = self.keys;
        let of_both_sides = match self.check.read(key!(keys.coating)) {
            None => self.check.optional(key!(keys.plate_emissivity), EMISSIVITY)?,
            Some(_) => None,
        };
        Ok(of_both_sides.unwrap_or(self.coating().emissivity()))
    }

    fn gap_width(&mut self) -> Result<f64> {
        let keys = self.keys;
        let width = self.check.assume(key!(keys.cover_gap_m), 0.025, 0.001..=0.5)?;
        let steepest = TiltedGap::MAX_TILT_DEG;
        if self.tilt.to_degrees() > steepest + 1e-9 {
            self.check.warn(
                "covers",
                format!("Hollands' correlation for the gap holds up to a tilt of {steepest}°, and its value there is used"),
                "the top loss may be off by a few per cent",
            );
        }
        Ok(width)
    }
}

pub(crate) fn warn_of_steep_face(tilt: f64, check: &mut Check) {
    if tilt.to_degrees() <= OuterFace::MAX_TILT_DEG + 1e-9 {
        return;
    }
    let message = format!(
        "the still-air correlation holds up to a tilt of {}°, and its value there is used",
        OuterFace::MAX_TILT_DEG
    );
    check.warn("model", message, "give `convection_w_m2k` if you know it");
}
