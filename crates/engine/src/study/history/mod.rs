//! A measured plant hour by hour, and the times in which it stood still. `run` and `check` share it.

mod habits;
mod hours;
mod outages;
mod prospects;
mod pump;
mod store;

pub(super) use self::habits::{in_words, warn_of_habits};
pub(super) use self::hours::{LoggedHour, logged_hours};
pub(super) use self::outages::Outages;
pub(super) use self::pump::{Pump, median};
use crate::assembly::Check;
use crate::plant::installation::Installation;
use crate::results::ledger::Ledger;
use crate::results::outage::Outage;

/// Books a run's outages and hours of part-time running, and warns. Only a measured plant has any.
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
        if hour.is_part_time {
            tally.part_time += hour.seconds;
        }
    }
    outages.warn(installation.plant, check);
    warn_of_habits(installation, &hours, check);
    outages.list
}
