//! What covered the loads, and what that saved.

use super::totals::Totals;

/// All in J.
impl Totals {
    /// A pool's is the heat that it is given.
    pub(crate) fn load(&self) -> f64 {
        if self.basis.has_pool {
            self.tally.useful + self.auxiliary()
        } else {
            self.tally.sink.load
        }
    }

    pub(crate) fn auxiliary(&self) -> f64 {
        self.tally.sink.auxiliary()
    }

    /// The load less all auxiliary heat.
    pub(crate) fn delivered(&self) -> f64 {
        if self.basis.has_pool {
            self.tally.useful
        } else {
            self.tally.sink.delivered - self.tally.sink.auxiliary_within()
        }
    }

    /// One load's part of that, by what it took `from_tank`.
    pub(crate) fn delivered_of(&self, from_tank: f64) -> f64 {
        let all = self.tally.sink.delivered;
        if all > 0.0 { self.delivered() * from_tank / all } else { 0.0 }
    }

    /// The auxiliary heat that the collectors save.
    pub(crate) fn saved(&self) -> f64 {
        if self.basis.has_reference {
            self.tally.auxiliary_without - self.auxiliary()
        } else {
            self.delivered()
        }
    }

    pub(crate) fn fuel_saved(&self) -> f64 {
        self.saved() / self.basis.economics.map_or(1.0, |prices| prices.heater_efficiency)
    }
}
