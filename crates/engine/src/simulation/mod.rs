//! Through the time steps.
//!
//! `stepping` is the loop, one step after another. Where no step depends on the one before,
//! `steady` takes them a block at a time. Both pass the fluid through the same circuit.

mod books;
mod light;
mod measured;
mod reference;
mod start;
mod steady;
mod stepping;

pub(crate) use self::light::book_stagnation;
pub(crate) use self::measured::LEAST_COMPARED;
use self::reference::Reference;
use crate::diagnostic::{Diagnostic, Error, Result};
use crate::plant::controller::Controller;
use crate::plant::installation::Installation;
use crate::plant::{FlowSource, Plant};
use crate::results::ledger::Ledger;
use crate::site::plane::Plane;

/// What one design leaves to the next at the same site.
#[derive(Debug, Default)]
pub(crate) struct Kept {
    /// Lit for the days before the run's own, if those matter.
    spare_planes: Vec<Plane>,
    reference: Option<Reference>,
}

pub(crate) fn run(
    installation: &Installation<'_>,
    ledger: &mut Ledger,
    kept: &mut Kept,
) -> Result<()> {
    let Kept { spare_planes, reference } = kept;
    if has_independent_steps(installation.plant) {
        steady::run(installation, ledger)?;
    } else {
        start::run(installation, ledger, spare_planes)?;
    }
    if installation.plant.needs_reference() {
        let shared = reference.take().filter(|last| last.serves(installation.plant, ledger));
        let own = shared.map_or_else(|| Reference::new(installation, ledger, spare_planes), Ok)?;
        reference.insert(own).book(ledger);
    }
    light::book_light(installation, ledger);
    Ok(())
}

/// Whether the flow is the same in every step that has one,
/// and nothing is carried over or compared.
fn has_independent_steps(plant: &Plant) -> bool {
    matches!(plant.controller, Controller::Ideal | Controller::AlwaysOn)
        && plant.flow_source != FlowSource::Measured
        && !(plant.has_inertia() || plant.supply.stores_heat() || plant.has_measurement)
}

#[cold]
fn not_converged(installation: &Installation<'_>, step: usize) -> Error {
    let weather = &installation.site.weather;
    let message = format!(
        "the collector's temperatures did not converge in step {}, at {}",
        step + 1,
        weather.local(weather.starts()[step]).to_rfc3339()
    );
    Diagnostic::failure(
        message,
        "check the construction and the flow for extreme values; `hottel point` shows one state in detail",
    )
}
