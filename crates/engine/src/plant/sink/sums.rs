//! What a sink books over some steps.

use crate::plant::storage::Purpose;

/// Declares [`SinkSums`], so that merging two can leave none out.
macro_rules! sink_sums {
    ($($(#[$doc:meta])* $sum:ident,)*) => {
        /// What a sink books. Energies are in J, and durations in s.
        #[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
        pub(crate) struct SinkSums {
            $($(#[$doc])* pub(crate) $sum: f64,)*
        }

        impl SinkSums {
            pub(crate) const EMPTY: Self = Self { $($sum: 0.0,)* };

            pub(crate) fn scale(&mut self, factor: f64) {
                $(self.$sum *= factor;)*
            }

            pub(crate) fn merge(&mut self, other: &Self) {
                $(self.$sum += other.$sum;)*
            }
        }
    };
}

sink_sums! {
    /// With the pump held off by the sink's limit.
    stagnating,
    /// Temperatures times the time that they apply to.
    top,
    bottom,
    /// Of hot water and heating together, and what the tank gave toward it.
    load,
    delivered,
    /// The heating's part of those.
    heating,
    heating_delivered,
    circulation,
    circulation_delivered,
    /// From a heater in the sink, and the part of it that made up for the heating's draws.
    heater,
    heater_for_heating,
    /// With its water below 0 °C.
    frozen,
    loss,
    /// The change in the sink's heat.
    stored,
    /// A pool's gain and losses in its season. `loss` is their balance.
    sun,
    evaporation,
    convection,
    radiation,
    make_up,
    /// The time in season, and the pool's temperature times that.
    season,
    water_in_season,
    warm_days,
}

/// What a sink left of a load. What rounding leaves of one that it covered is no heat.
fn rest(load: f64, delivered: f64) -> f64 {
    if load - delivered < 1e-12 * load { 0.0 } else { load - delivered }
}

impl SinkSums {
    /// Books the heat that a load asks for.
    #[inline(always)]
    pub(super) fn add_demand(&mut self, purpose: Purpose, heat: f64) {
        match purpose {
            Purpose::HotWater => self.load += heat,
            Purpose::Heating => {
                self.load += heat;
                self.heating += heat;
            }
            Purpose::Circulation => self.circulation += heat,
        }
    }

    /// Books the heat that the tank gave a load.
    #[inline(always)]
    pub(super) fn add_delivered(&mut self, purpose: Purpose, heat: f64) {
        match purpose {
            Purpose::HotWater => self.delivered += heat,
            Purpose::Heating => {
                self.delivered += heat;
                self.heating_delivered += heat;
            }
            Purpose::Circulation => self.circulation_delivered += heat,
        }
    }

    /// The backup heat, in the sink and after it.
    pub(crate) fn auxiliary(&self) -> f64 {
        let for_circulation = rest(self.circulation, self.circulation_delivered);
        rest(self.load, self.delivered) + for_circulation + self.heater
    }

    /// The heating's part of that.
    pub(crate) fn heating_auxiliary(&self) -> f64 {
        rest(self.heating, self.heating_delivered) + self.heater_for_heating
    }
}
