//! The same system without its collectors, against which their saving is counted.

use hottel_weather::ensure_memory;

use super::start;
use crate::diagnostic::Result;
use crate::plant::controller::Controller;
use crate::plant::installation::Installation;
use crate::plant::{Plant, Supply};
use crate::results::ledger::Ledger;
use crate::site::plane::Plane;

/// It depends on the site and the sink alone, so the designs of a sweep can share it.
#[derive(Debug)]
pub(super) struct Reference {
    supply: Supply,
    ledger: Ledger,
}

impl Reference {
    /// With the rows of the `like` ledger.
    pub(super) fn new(
        installation: &Installation<'_>,
        like: &Ledger,
        spare_planes: &mut Vec<Plane>,
    ) -> Result<Self> {
        ensure_memory(size_of_val(&like.tallies[..]), "the run without collectors")?;
        let plant = Plant { controller: Controller::Off, ..installation.plant.clone() };
        let mut ledger = like.clone();
        ledger.clear();
        start::run(&installation.of_plant(&plant), &mut ledger, spare_planes)?;
        Ok(Self { supply: plant.supply, ledger })
    }

    pub(super) fn serves(&self, plant: &Plant, ledger: &Ledger) -> bool {
        self.supply == plant.supply && self.ledger.first_steps == ledger.first_steps
    }

    pub(super) fn book(&self, ledger: &mut Ledger) {
        for (tally, without) in ledger.tallies.iter_mut().zip(&self.ledger.tallies) {
            tally.auxiliary_without = without.sink.auxiliary();
            tally.heating_auxiliary_without = without.sink.heating_auxiliary();
            tally.water_without = without.sink.top;
            tally.water_in_season_without = without.sink.water_in_season;
            tally.warm_days_without = without.sink.warm_days;
        }
    }
}
