//! The same system without its collectors, against which their saving is counted.

use hottel_weather::ensure_memory;

use super::start;
use crate::diagnostic::Result;
use crate::plant::Plant;
use crate::plant::controller::Controller;
use crate::plant::installation::Installation;
use crate::results::ledger::Ledger;
use crate::site::plane::Plane;

pub(super) fn book(
    installation: &Installation<'_>,
    ledger: &mut Ledger,
    spare_planes: &mut Vec<Plane>,
) -> Result<()> {
    ensure_memory(size_of_val(&ledger.tallies[..]), "the run without collectors")?;
    let (plant, mut without) =
        (Plant { controller: Controller::Off, ..installation.plant.clone() }, ledger.clone());
    without.clear();
    start::run(&installation.of_plant(&plant), &mut without, spare_planes)?;
    for (tally, without) in ledger.tallies.iter_mut().zip(&without.tallies) {
        tally.auxiliary_without = without.sink.auxiliary();
        tally.water_without = without.sink.top;
        tally.water_in_season_without = without.sink.water_in_season;
        tally.warm_days_without = without.sink.warm_days;
    }
    Ok(())
}
