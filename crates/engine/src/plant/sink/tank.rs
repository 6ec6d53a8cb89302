//! A tank between the array and the taps.

use hottel_physics::lumped::Relaxation;
use hottel_physics::tank::{Charge, HeatSource, Inlet, Tank, WATER_SPECIFIC_HEAT};

use super::{Forecast, Sink, SinkSums};
use crate::plant::delivery::{Delivery, Taken};
use crate::plant::exchanger::Offer;
use crate::plant::installation::Installation;
use crate::plant::moment::Moment;
use crate::plant::storage::{Charging, Demand, Heater, Load, Purpose, Storage};

/// With a heater in the tank, no more than this share of a layer is drawn in one turn.
const LAYER_IN_A_TURN: f64 = 0.2;
const MOST_TURNS: f64 = 200.0;

/// The tank and its loads.
pub(crate) struct Store<'a> {
    system: &'a Storage,
    pub(crate) tank: Tank,
    /// This step's place in the whole weather file.
    step: usize,
    step_seconds: f64,
    layers_drawn: f64,
    /// Collectors with heat capacity get hotter while they wait,
    /// so the wait is a stride of its own.
    pauses_when_full: bool,
    is_full: bool,
    /// Toward the room, over one step.
    standing_loss: Relaxation,
    /// As of the end of the last step, in J.
    energy: f64,
    /// What the heating has drawn from the heater's water and the heater has yet to make up, in J.
    owed_by_heating: f64,
}

impl<'a> Store<'a> {
    /// Goes on with a `tank`, or fills a new one at this `step`.
    pub(crate) fn new(
        system: &'a Storage,
        installation: &Installation<'a>,
        step: usize,
        tank: Option<Tank>,
    ) -> Self {
        let step = installation.site.in_file(step);
        let tank = tank.unwrap_or_else(|| {
            let cold = system.loads[0].demands[step].cold;
            let temperature = system.initial.unwrap_or(cold.min(system.limit));
            Tank::new(system.capacity, system.layers, temperature)
        });
        let time_constants = system.conductance * installation.step_seconds / system.capacity;
        Self {
            system,
            energy: tank.energy(),
            tank,
            step,
            layers_drawn: 0.0,
            owed_by_heating: 0.0,
            step_seconds: installation.step_seconds,
            pauses_when_full: installation.plant.has_inertia(),
            is_full: false,
            standing_loss: Relaxation::over(time_constants),
        }
    }

    #[inline(always)]
    fn charge(&mut self, source: &HeatSource, seconds: f64) -> Charge {
        match self.system.charging {
            Charging::Pumped(inlet) => {
                self.tank.charge_at(inlet, source, seconds, self.system.limit)
            }
            Charging::Coil => self.tank.warm(0, source, seconds, self.system.limit),
        }
    }

    /// A heater answers a draw at once, so the two take short turns.
    #[inline(always)]
    fn serve(&mut self, seconds: f64, sums: &mut SinkSums) {
        let system = self.system;
        let Some(heater) = system.heater else {
            for load in &system.loads {
                self.draw(load, seconds, sums);
            }
            return;
        };
        let layers_drawn = self.layers_drawn * (seconds / self.step_seconds);
        let turns = (layers_drawn / LAYER_IN_A_TURN).min(MOST_TURNS) as u32 + 1;
        for _ in 0..turns {
            self.take_a_turn(heater, seconds / f64::from(turns), sums);
        }
    }

    /// The loads draw, and the heater makes up for it. Its heat is booked to the heating as far as
    /// the heating's draws have cooled the water that it keeps hot.
    #[inline(always)]
    fn take_a_turn(&mut self, heater: Heater, seconds: f64, sums: &mut SinkSums) {
        let Heater { layer, power, set_point } = heater;
        let system = self.system;
        let mut heatings_share = 0.0;
        for load in &system.loads {
            if load.purpose != Purpose::Heating {
                self.draw(load, seconds, sums);
                continue;
            }
            let before = self.tank.shortfall(layer, set_point);
            self.draw(load, seconds, sums);
            let after = self.tank.shortfall(layer, set_point);
            self.owed_by_heating = (self.owed_by_heating.min(before) + after - before).max(0.0);
            if after > 0.0 {
                heatings_share = self.owed_by_heating / after;
            }
        }

        let element =
            HeatSource { power_at_zero: power, slope: 0.0, capacity_rate: 0.0, least_power: 0.0 };
        let heat = self.tank.warm(layer, &element, seconds, set_point).heat;
        sums.heater += heat;
        sums.heater_for_heating += heatings_share * heat;
        self.owed_by_heating -= heatings_share * heat;
    }

    #[inline(always)]
    fn draw(&mut self, load: &Load, seconds: f64, sums: &mut SinkSums) {
        let Demand { mass, cold, hot } = load.demands[self.step];
        let mass = mass * (seconds / self.step_seconds);
        let heat = self.tank.draw_at(load.inlet, mass, cold, hot).heat;
        sums.add_delivered(load.purpose, heat);
    }
}

impl Sink for Store<'_> {
    #[inline(always)]
    fn begin(&mut self, moment: Moment<'_>, sums: &mut SinkSums) -> Option<Forecast> {
        let system = self.system;
        self.step = moment.step_in_file();

        let bottom = self.tank.bottom();
        let layers_per_kg = WATER_SPECIFIC_HEAT * system.layers as f64 / system.capacity;
        let mut layers_drawn = 0.0;
        let mut cold = bottom;
        for load in &system.loads {
            let demand = load.demands[self.step];
            sums.add_demand(load.purpose, demand.heat());
            // Warm water that would find no level of its own passes the tank by.
            if load.inlet == Inlet::Layer(0) || demand.cold < self.tank.top() {
                layers_drawn += demand.mass * layers_per_kg;
                cold = cold.min(demand.cold);
            }
        }
        self.layers_drawn = layers_drawn;

        Some(Forecast {
            // A draw can bring the bottom down toward the cold water, and so start the pump.
            coldest: bottom - layers_drawn.min(1.0) * (bottom - cold),
            heat_capacity: Some(system.capacity),
            headroom: system.limit - self.tank.top(),
            layers_drawn,
        })
    }

    fn offer(&self) -> Offer {
        Offer {
            temperature: self.tank.bottom(),
            effectiveness: self.system.effectiveness,
            limit: Some(self.system.limit),
            is_full: self.is_full,
        }
    }

    /// The draw comes between two halves of the charge, which makes the error of doing them
    /// in turn second order in the stride.
    #[inline(always)]
    fn take(&mut self, delivery: Option<&Delivery>, stride: f64, sums: &mut SinkSums) -> Taken {
        if std::mem::take(&mut self.is_full) {
            sums.stagnating += stride;
        }
        let Some(Delivery { source, state, .. }) = delivery else {
            self.serve(stride, sums);
            return Taken::default();
        };
        let first = self.charge(source, state.seconds / 2.0);
        self.serve(stride, sums);
        let second = self.charge(source, state.seconds / 2.0);

        let refused = first.refused + second.refused;
        sums.stagnating += refused * (stride / state.seconds);
        self.is_full = self.pauses_when_full && refused > 0.0;
        let seconds = first.running + second.running;
        Taken { seconds, heat: (first.heat + second.heat) / seconds }
    }

    #[inline(always)]
    fn end(&mut self, moment: Moment<'_>, sums: &mut SinkSums) {
        let room = self.system.room.unwrap_or(moment.ambient());
        sums.loss += self.tank.cool(room, self.standing_loss);

        let energy = self.tank.energy();
        sums.stored += energy - self.energy;
        self.energy = energy;

        sums.frozen += if self.tank.bottom() < 0.0 { moment.seconds() } else { 0.0 };
        sums.top += moment.seconds() * self.tank.top();
        sums.bottom += moment.seconds() * self.tank.bottom();
    }
}
