//! Collectors described by their construction.
//!
//! A key is read only if the result depends on it, so that only those defaults are assumed.

mod envelope;
mod parts;
mod passages;

pub(super) use self::envelope::warn_of_steep_face;
use self::parts::Parts;
use super::check::{Check, HEAT_CAPACITY, key};
use super::modifier::check_absorption;
use crate::diagnostic::Result;
use crate::plant::collector::{Built, Collector, Kind};
use crate::scenario::keys::{self, Family, Model};
use crate::site::mounting::Optics;

/// The width and the length, in m.
pub(super) fn outline(keys: &keys::Collector, check: &Check) -> Result<(f64, f64)> {
    let width = check.required(key!(keys.width_m), 0.01..=100.0)?;
    let length = check.required(key!(keys.length_m), 0.01..=200.0)?;
    Ok((width, length))
}

pub(super) fn build(
    keys: &keys::Collector,
    tilt: f64,
    check: &mut Check,
) -> Result<(Collector, Optics)> {
    let (width, length) = outline(keys, check)?;
    let mut parts = Parts { keys, check, width, length, tilt, covers: None };
    let passages = if keys.model == Some(Model::Air) { parts.duct()? } else { parts.tubes()? };
    let built = Built { envelope: parts.envelope()?, exchanger: passages.exchanger };
    let optics = parts.optics()?;
    check_absorption(keys, &optics, check)?;

    let family = if keys.covers == Some(0.0) { Family::Unglazed } else { Family::FlatPlate };
    let heat_capacity = check.optional(key!(keys.heat_capacity_j_m2k), HEAT_CAPACITY)?;
    let collector = Collector {
        heat_capacity: heat_capacity.unwrap_or(0.0),
        resistance: Some(passages.resistance),
        ..Collector::new(Kind::Built(Box::new(built)), family, width * length, tilt)
    };
    Ok((collector, optics))
}
