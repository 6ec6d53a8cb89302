//! The time-step loop.
//!
//! What it calls in each stride is `#[inline(always)]`. That compiles the tank with fused
//! multiply-add, and takes an eighth off a hot-water year besides.

use std::ops::Range;

use multiversion::multiversion;

use super::books::Bookkeeper;
use super::not_converged;
use crate::diagnostic::Result;
use crate::plant::array::Array;
use crate::plant::installation::Installation;
use crate::plant::sink::Sink;
use crate::results::ledger::Ledger;

/// What rounding may leave of a step, in s.
const SLIVER: f64 = 1e-9;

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
        let forecast = sink
            .begin(moment, &mut tally.sink)
            .filter(|forecast| array.may_run(moment, forecast.coldest));
        let usual =
            forecast.map_or(moment.seconds(), |forecast| array.usual_stride(moment, forecast));

        let mut left = moment.seconds();
        while left > SLIVER {
            let offer = sink.offer();
            let stride = array.stride(moment, offer, usual.min(left));
            let command = forecast.and_then(|_| controller.decide(moment, offer));
            let delivery = array
                .heat(moment, offer, command, stride)
                .map_err(|_| not_converged(installation, moment.step))?;
            let taken = sink.take(delivery.as_ref(), stride, &mut tally.sink);
            let running = delivery.and_then(|delivery| array.settle(&delivery, taken, stride));
            books.stride(tally, moment, stride, offer.temperature, running);
            left -= stride;
        }

        sink.end(moment, &mut tally.sink);
        books.end_step(tally, moment);
    }
    Ok(())
}
