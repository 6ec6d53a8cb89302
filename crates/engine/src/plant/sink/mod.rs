//! What takes the array's heat.

mod inlet;
mod pool;
mod sums;
mod tank;

pub(crate) use self::inlet::GivenInlet;
pub(crate) use self::pool::Basin;
pub(crate) use self::sums::SinkSums;
pub(crate) use self::tank::Store;
use super::delivery::{Delivery, Taken};
use super::exchanger::Offer;
use super::moment::Moment;

pub(crate) trait Sink {
    /// Turns to a step, and says what to expect in it. `None` if it takes no heat then.
    fn begin(&mut self, moment: Moment<'_>, sums: &mut SinkSums) -> Option<Forecast>;

    fn offer(&self) -> Offer;

    /// Lives through a stride of `seconds`, with or without the array's heat.
    fn take(&mut self, delivery: Option<&Delivery>, seconds: f64, sums: &mut SinkSums) -> Taken;

    fn end(&mut self, moment: Moment<'_>, sums: &mut SinkSums);
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Forecast {
    /// The lowest temperature that the sink may offer.
    pub(crate) coldest: f64,
    /// In J/K. `None` if no heat warms it.
    pub(crate) heat_capacity: Option<f64>,
    /// How far its warmest water is from its limit, in K.
    pub(crate) headroom: f64,
    /// How many of its layers the loads will move.
    pub(crate) layers_drawn: f64,
}

impl Forecast {
    /// Of a sink that one step hardly moves.
    fn steady(temperature: f64) -> Self {
        Self {
            coldest: temperature,
            heat_capacity: None,
            headroom: f64::INFINITY,
            layers_drawn: 0.0,
        }
    }
}
