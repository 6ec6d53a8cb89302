//! The collectors and their pump, from one stride to the next.

mod crossing;
mod gain;
mod inertial;
mod massless;
mod string;

use self::inertial::Strings;
use super::Plant;
use super::circuit::Field;
use super::controller::{Command, Controller};
use super::delivery::{Delivery, Running, Taken};
use super::exchanger::Offer;
use super::moment::Moment;
use super::sink::Forecast;

/// The longest that the controller goes without a look at the sink, in s.
const LONGEST_STRIDE: f64 = 3600.0;

/// The collectors' coefficients could not be found.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Unsettled;

#[derive(Debug, Clone)]
pub(crate) enum Array {
    /// Always in a steady state.
    Massless,
    Inertial(Strings),
}

impl Array {
    /// At one temperature, with the pump off.
    pub(crate) fn new(plant: &Plant, temperature: f64) -> Self {
        if plant.has_inertia() {
            Self::Inertial(Strings::new(plant, temperature))
        } else {
            Self::Massless
        }
    }

    /// Puts every string on a straight line from a measured inlet to a measured outlet.
    pub(crate) fn start_between(&mut self, inlet: f64, outlet: f64) {
        if let Self::Inertial(strings) = self {
            strings.start_between(inlet, outlet);
        }
    }

    /// A quick test that is `false` only if the pump cannot run against this temperature.
    #[inline(always)]
    pub(crate) fn may_run(&self, moment: Moment<'_>, supply: f64) -> bool {
        let plant = moment.plant();
        let supply = supply + plant.controller.switch().least_excess();
        let excess = supply - moment.ambient();
        let may_gain = |(number, field): (usize, &Field)| {
            field.collector.may_gain(moment.absorbed(number), excess)
        };
        match plant.controller {
            Controller::AlwaysOn => true,
            Controller::Off => false,
            _ => {
                plant.circuit.fields.iter().enumerate().any(may_gain)
                    || matches!(self, Self::Inertial(strings) if strings.warmest() > supply)
            }
        }
    }

    /// The length of the equal strides that a step needs if the pump might run in it, in s.
    pub(crate) fn usual_stride(&self, moment: Moment<'_>, forecast: Forecast) -> f64 {
        let for_inertia = match self {
            Self::Massless => 0.0,
            Self::Inertial(_) => inertial::strides(moment, forecast),
        };
        let for_sink = forecast.layers_drawn.max(for_inertia).min(moment.seconds() / 60.0 - 0.5);
        let count = for_sink.max((moment.seconds() - 0.5) / LONGEST_STRIDE) as u32 + 1;
        moment.seconds() / f64::from(count)
    }

    /// The next stride, which is the `usual` one unless the sink is near its limit.
    pub(crate) fn stride(&self, moment: Moment<'_>, offer: Offer, usual: f64) -> f64 {
        match self {
            Self::Massless => usual,
            Self::Inertial(strings) => strings
                .stride_near_limit(moment.plant(), offer)
                .map_or(usual, |short| short.min(usual)),
        }
    }

    /// What the array gives over the next `seconds`, if the pump runs in them.
    #[inline(always)]
    pub(crate) fn heat(
        &mut self,
        moment: Moment<'_>,
        offer: Offer,
        command: Option<Command>,
        seconds: f64,
    ) -> Result<Option<Delivery>, Unsettled> {
        match (self, command) {
            (Self::Massless, None) => Ok(None),
            (Self::Massless, Some(command)) => {
                massless::heat(moment, offer, command, seconds).map(Some)
            }
            (Self::Inertial(strings), _) => strings.heat(moment, offer, command, seconds),
        }
    }

    /// Ends a stride of `seconds` in which the sink took this much of the `delivery`.
    #[inline(always)]
    pub(crate) fn settle(
        &mut self,
        delivery: &Delivery,
        taken: Taken,
        seconds: f64,
    ) -> Option<Running> {
        if let Self::Inertial(strings) = self {
            strings.settle(delivery, taken, seconds);
        }
        (taken.seconds > 0.0).then(|| delivery.running(taken))
    }
}
