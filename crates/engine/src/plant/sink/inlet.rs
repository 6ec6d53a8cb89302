//! A sink that no heat warms: its temperature is a constant, the air's, or a measured one.

use super::{Forecast, Sink, SinkSums};
use crate::plant::delivery::{Delivery, Taken};
use crate::plant::exchanger::Offer;
use crate::plant::moment::Moment;

#[derive(Debug, Default)]
pub(crate) struct GivenInlet {
    temperature: f64,
}

impl Sink for GivenInlet {
    fn begin(&mut self, moment: Moment<'_>, _: &mut SinkSums) -> Option<Forecast> {
        self.temperature = moment.given_inlet().unwrap_or(self.temperature);
        Some(Forecast::steady(self.temperature))
    }

    fn offer(&self) -> Offer {
        Offer::direct(self.temperature)
    }

    fn take(&mut self, delivery: Option<&Delivery>, _: f64, _: &mut SinkSums) -> Taken {
        match delivery {
            Some(Delivery { source, state, .. }) if state.heat > source.least_power => {
                Taken { seconds: state.seconds, heat: state.heat }
            }
            _ => Taken::default(),
        }
    }

    fn end(&mut self, _: Moment<'_>, _: &mut SinkSums) {}
}
