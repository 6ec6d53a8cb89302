//! `[collector]`: the choice of model.

use hottel_physics::convection::OuterFace;

use super::check::{Check, LOSS, SHARE, key};
use super::modifier::{check_absorption, modifier};
use super::{built, rated};
use crate::diagnostic::Result;
use crate::plant::collector::{Collector, Kind, Surface};
use crate::plant::coolant::Coolant;
use crate::scenario::keys::{self, Family, Model};
use crate::site::mounting::Optics;

pub(super) fn build(
    keys: &keys::Collector,
    coolant: &Coolant,
    tilt: f64,
    check: &mut Check,
) -> Result<(Collector, Optics)> {
    for named in ["name", "preset", "library"] {
        check.uses(named);
    }
    match check.read(key!(keys.model)) {
        Some(Model::Iso9806) => rated::iso9806(keys, coolant, tilt, check),
        Some(Model::Ashrae93) => rated::ashrae93(keys, coolant, tilt, check),
        Some(Model::SheetAndTube | Model::Air) => built::build(keys, tilt, check),
        Some(Model::Surface) => surface(keys, tilt, check),
        None => {
            let words = Model::ALL.map(Model::word).join("\", \"");
            Err(check.error(
                "model",
                "`collector.model` is missing",
                format!("under `[collector]`, set `model` to one of \"{words}\", or give a `preset` or a `library`"),
            ))
        }
    }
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
    if surface.convection.is_none() {
        built::warn_of_steep_face(tilt, check);
    }
    let optics = Optics::new(
        check.required(key!(keys.absorptance), SHARE)?,
        modifier(keys, Family::Unglazed, check)?,
        tilt,
    );
    check_absorption(keys, &optics, check)?;
    Ok((Collector::new(Kind::Surface(surface), Family::Unglazed, width * length, tilt), optics))
}
