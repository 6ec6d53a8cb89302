//! A sink that no heat warms: its temperature is a constant, the air's, or a measured one.

use super::{Forecast, Sink, SinkSums, Stride};
use crate::plant::delivery::{Delivery, Taken};
use crate::plant::exchanger::Offer;
use crate::plant::installation::Moment;

#[derive(Debug, Default)]
pub(crate) struct GivenInlet {
    temperature: f64,
}

impl Sink for GivenInlet {
    fn begin(&mut self, moment: Moment<'_>, _: &mut SinkSums) -> Forecast {
        self.temperature = moment.given_inlet().unwrap_or(self.temperature);
        Forecast { coldest: self.temperature, strides: 1 }
    }

    fn offer(&self) -> Offer {
        Offer::direct(self.temperature)
    }

    fn take(&mut self, delivery: Option<&Delivery>, stride: Stride, _: &mut SinkSums) -> Taken {
        let delivery = delivery.filter(|delivery| delivery.command.cutoff.allows(delivery.heat()));
        delivery.map_or(Taken::default(), |delivery| Taken {
            seconds: stride.seconds,
            heat: delivery.heat(),
            runs_on: true,
        })
    }

    fn end(&mut self, _: Moment<'_>, _: &mut SinkSums) {}
}
