//! The time-step loop.

use std::ops::Range;

use multiversion::multiversion;

use super::books::Bookkeeper;
use super::not_converged;
use crate::diagnostic::Result;
use crate::plant::array::Array;
use crate::plant::installation::Installation;
use crate::plant::sink::{Sink, Stride};
use crate::results::ledger::Ledger;

/// The sink offers an inlet temperature, the controller decides, the array heats the fluid,
/// the sink takes the heat, and the ledger books it.
#[multiversion(targets("x86_64+avx2+fma"))]
pub(super) fn run<S: Sink>(
    installation: &Installation<'_>,
    steps: Range<usize>,
    array: &mut Array,
    sink: &mut S,
    books: &mut Bookkeeper<'_>,
    ledger: &mut Ledger,
) -> Result<()> {
    let controller = installation.plant.controller;
    for moment in installation.moments(steps) {
        let tally = ledger.at(moment.step);
        let forecast = sink.begin(moment, &mut tally.sink);
        let may_run = array.may_run(moment, forecast.coldest);
        let count = if may_run { array.strides(moment).max(forecast.strides) } else { 1 };
        let stride = Stride { seconds: moment.seconds() / count as f64, count };

        for _ in 0..count {
            let offer = sink.offer();
            let command =
                if may_run { controller.decide(moment, offer, array.sensors()) } else { None };
            let delivery =
                command.map(|command| array.heat(moment, offer, command, stride.seconds));
            let taken = sink.take(delivery.as_ref(), stride, &mut tally.sink);
            let running = array.settle(moment, delivery.as_ref(), taken, stride.seconds);
            books.stride(tally, moment, stride.seconds, offer.temperature, running);
        }

        sink.end(moment, &mut tally.sink);
        books.end_step(tally, moment);
        if !array.has_converged {
            return Err(not_converged(installation, moment.step));
        }
    }
    Ok(())
}
