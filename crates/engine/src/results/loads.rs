//! The sun's share: the backup heat that the collectors replace.

use super::totals::Totals;

/// The backup heat for a load, with the collectors and without them, in J.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Backup {
    pub(crate) with_collectors: f64,
    pub(crate) without: f64,
}

impl Backup {
    pub(crate) fn replaced(self) -> f64 {
        self.without - self.with_collectors
    }

    pub(crate) fn share_replaced(self) -> f64 {
        self.replaced() / self.without
    }
}

/// All in J.
impl Totals {
    /// For all loads together.
    ///
    /// A heater in the tank or the pool also makes up its losses, so the system is run again with
    /// the pump off. A heater after the tank would need no tank at all.
    pub(crate) fn backup(&self) -> Backup {
        let sink = &self.tally.sink;
        let without = if self.basis.has_reference {
            self.tally.auxiliary_without
        } else {
            sink.load + sink.circulation
        };
        Backup { with_collectors: sink.auxiliary(), without }
    }

    pub(crate) fn heating_backup(&self) -> Backup {
        let sink = &self.tally.sink;
        let without = if self.basis.has_reference {
            self.tally.heating_auxiliary_without
        } else {
            sink.heating
        };
        Backup { with_collectors: sink.heating_auxiliary(), without }
    }

    /// All that is not for the heating, since it is for the taps that line and tank are kept hot.
    pub(crate) fn hot_water_backup(&self) -> Backup {
        let all = self.backup();
        let heating = self.heating_backup();
        Backup {
            with_collectors: all.with_collectors - heating.with_collectors,
            without: all.without - heating.without,
        }
    }

    /// A pool's is the heat that it is given.
    pub(crate) fn load(&self) -> f64 {
        let sink = &self.tally.sink;
        if self.basis.has_pool { self.tally.useful + sink.auxiliary() } else { sink.load }
    }

    /// Collectors take a pool beyond its set point, so there all of their heat counts.
    pub(crate) fn delivered(&self) -> f64 {
        if self.basis.has_pool { self.tally.useful } else { self.backup().replaced() }
    }

    pub(crate) fn solar_fraction(&self) -> f64 {
        if self.basis.has_pool {
            self.delivered() / self.load()
        } else {
            self.backup().share_replaced()
        }
    }

    pub(crate) fn fuel_saved(&self) -> f64 {
        let efficiency = self.basis.economics.map_or(1.0, |prices| prices.heater_efficiency);
        self.backup().replaced() / efficiency
    }
}
