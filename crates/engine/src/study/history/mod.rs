//! A measured plant hour by hour, and the times in which it stood still. `run` and `check` share it.

mod hours;
mod outages;
mod prospects;

pub(super) use self::hours::{LoggedHour, logged_hours};
pub(super) use self::outages::Outages;
use crate::assembly::Check;
use crate::plant::installation::Installation;
use crate::results::ledger::Ledger;
use crate::results::outage::Outage;

/// Books a run's outages and warns of them. Only a measured plant has any.
pub(super) fn book_outages(
    installation: &Installation<'_>,
    ledger: &mut Ledger,
    check: &mut Check,
) -> Vec<Outage> {
    if !installation.plant.has_measurement {
        return Vec::new();
    }
    let hours = logged_hours(installation);
    let outages = Outages::find(installation, &hours);

    for (hour, loss) in hours.iter().zip(&outages.losses) {
        let tally = ledger.at(hour.steps.start);
        tally.outage += loss.seconds;
        tally.outage_heat += loss.heat;
    }
    outages.warn(installation.plant, check);
    outages.list
}
