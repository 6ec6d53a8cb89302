//! What only the results can show: a broken law, a hazard, a model outside its range.

mod extremes;
mod guard;
mod hazards;
mod mean;
mod ranges;

use self::extremes::Extremes;
pub(crate) use self::mean::{MeanState, has_possible_ends};
pub(crate) use self::ranges::{Encountered, warn_outside_ranges};
use crate::assembly::Check;
use crate::diagnostic::Result;
use crate::plant::Supply;
use crate::plant::installation::Installation;
use crate::results::ledger::Ledger;
use crate::results::totals::Totals;

pub(crate) fn review(
    installation: &Installation<'_>,
    ledger: &Ledger,
    totals: &mut Totals,
    check: &mut Check,
) -> Result<()> {
    let plant = installation.plant;
    let extremes = Extremes::of(installation, &totals.tally);

    if let Supply::Mean(mean) = plant.supply
        && totals.basis.has_ends
        && totals.tally.running > 0.0
    {
        let peaks = installation.planes.iter().map(|plane| plane.peak_absorbed);
        let state = MeanState {
            flow: plant.flow,
            mean,
            rise: 2.0 * (totals.tally.outlet_peak - mean),
            absorbed: peaks.fold(0.0, f64::max),
            around: extremes.warm_and_windy(),
        };
        totals.basis.has_ends = has_possible_ends(&plant.circuit, state, check);
    }
    guard::hold_to_laws(installation, ledger, totals, &extremes)?;

    let tally = &totals.tally;
    if tally.running > 0.0 {
        let encountered = Encountered {
            flow: plant.flow,
            coldest_fluid: *extremes.supply.start(),
            hottest_fluid: if totals.basis.has_ends {
                tally.outlet_peak
            } else {
                *extremes.supply.end()
            },
            ambient: 10.0,
        };
        warn_outside_ranges(&plant.circuit, plant.boiling, &encountered, check);
    }
    hazards::warn_of_hazards(plant, totals, check);
    hazards::doubt_equipment(plant, totals, check);
    hazards::explain_no_heat(plant, totals, &extremes, check);
    hazards::doubt_measurement(totals, check);
    Ok(())
}
