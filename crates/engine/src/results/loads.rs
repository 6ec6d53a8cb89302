//! What covered the loads, and what that saved.

use super::totals::{JOULES_PER_KWH, Totals};

/// What the tank left of a load. What rounding leaves of one that it covered is no heat.
fn rest(load: f64, delivered: f64) -> f64 {
    if load - delivered < 1e-12 * load { 0.0 } else { load - delivered }
}

/// All in J.
impl Totals {
    pub(crate) fn load(&self) -> f64 {
        self.tally.sink.load
    }

    /// What a heater gives besides topping up the loads.
    fn auxiliary_for_losses(&self) -> f64 {
        let sink = &self.tally.sink;
        sink.heater + rest(sink.circulation, sink.circulation_delivered)
    }

    pub(crate) fn auxiliary(&self) -> f64 {
        rest(self.tally.sink.load, self.tally.sink.delivered) + self.auxiliary_for_losses()
    }

    /// The load less all auxiliary heat.
    pub(crate) fn delivered(&self) -> f64 {
        self.tally.sink.delivered - self.auxiliary_for_losses()
    }

    /// One load's part of that, by what it took `from_tank`.
    pub(crate) fn delivered_of(&self, from_tank: f64) -> f64 {
        let all = self.tally.sink.delivered;
        if all > 0.0 { self.delivered() * from_tank / all } else { 0.0 }
    }

    /// The auxiliary heat that the collectors save.
    pub(crate) fn saved(&self) -> f64 {
        self.delivered()
    }

    pub(crate) fn yearly_savings(&self) -> Option<f64> {
        let prices = self.basis.economics?;
        let saved = self.saved() / JOULES_PER_KWH * prices.heat_price
            - self.tally.pump / JOULES_PER_KWH * prices.electricity_price;
        Some(saved / self.basis.years?)
    }

    pub(crate) fn payback(&self) -> Option<f64> {
        Some(self.basis.economics?.cost / self.yearly_savings().filter(|&savings| savings > 0.0)?)
    }
}
