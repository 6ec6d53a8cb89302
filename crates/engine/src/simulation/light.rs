//! Booking what does not depend on the fluid: the time, the air, the light and stagnation.

use crate::plant::circuit::Exposure;
use crate::plant::installation::Installation;
use crate::results::ledger::Ledger;

pub(super) fn book_light(installation: &Installation<'_>, ledger: &mut Ledger) {
    let seconds = installation.step_seconds;
    if let Some(total) = ledger.only_total() {
        total.seconds = seconds * installation.site.weather.starts().len() as f64;
        for (field, plane) in installation.plant.circuit.fields.iter().zip(installation.planes) {
            total.add_light(field, seconds, plane.sums);
        }
        return;
    }
    for exposure in installation.blocks() {
        for lane in 0..exposure.block.count {
            let tally = ledger.at(exposure.block.step(lane));
            tally.seconds += seconds;
            tally.ambient += seconds * exposure.block.ambient[lane];
            for (field, light) in exposure.lit_fields() {
                tally.add_light(field, seconds, light.lane(lane));
            }
        }
    }
}

/// The hottest that any field would get in each step if its flow stopped.
pub(crate) fn book_stagnation(installation: &Installation<'_>, ledger: &mut Ledger) {
    let circuit = &installation.plant.circuit;
    for exposure in installation.blocks() {
        for (number, field) in circuit.fields.iter().enumerate() {
            let stagnation = field.collector.stagnation(
                &exposure.absorbed(number),
                exposure.surroundings(),
                &circuit.coolant,
            );
            for (lane, &temperature) in stagnation.iter().enumerate().take(exposure.block.count) {
                let tally = ledger.at(exposure.block.step(lane));
                tally.stagnation_peak =
                    temperature.into_iter().fold(tally.stagnation_peak, f64::max);
            }
        }
    }
}
