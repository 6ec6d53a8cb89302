//! A tank between the array and the taps.

use hottel_physics::lumped::Relaxation;
use hottel_physics::tank::{HeatSource, Tank, WATER_SPECIFIC_HEAT};

use super::controller::Order;
use super::demand::{Demand, Schedule};
use super::stepping::{Array, Moment};
use super::{Running, Simulation};
use crate::plant::hot_water::HotWater;
use crate::results::tally::Tally;

/// The array is taken as linear in its inlet over this many kelvin above the tank's bottom.
const LINEAR_SPAN: f64 = 8.0;

/// The tank and its load.
pub(super) struct Store<'a> {
    system: &'a HotWater,
    tank: Tank,
    schedule: Schedule<'a>,
    /// Toward the room, over one step.
    standing_loss: Relaxation,
    /// As of the end of the last step, in J.
    energy: f64,
}

impl<'a> Store<'a> {
    /// Goes on with a `tank`, or fills a new one at this `step`.
    pub(super) fn new(
        system: &'a HotWater,
        simulation: &Simulation<'a>,
        step: usize,
        tank: Option<Tank>,
    ) -> Self {
        let mut schedule = Schedule::new(system, simulation.site);
        let tank = tank.unwrap_or_else(|| {
            Tank::new(
                system.capacity,
                system.layers,
                system.initial.unwrap_or(schedule.at(step).mains),
            )
        });
        Self {
            system,
            energy: tank.energy(),
            tank,
            schedule,
            standing_loss: Relaxation::over(
                system.conductance * simulation.seconds / system.capacity,
            ),
        }
    }

    pub(super) fn into_tank(self) -> Tank {
        self.tank
    }

    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        array: &mut Array<'_>,
        moment: Moment<'_>,
        step: usize,
        tally: &mut Tally,
    ) {
        let (system, seconds) = (self.system, array.simulation.seconds);
        let demand = self.schedule.at(step);
        tally.load +=
            demand.mass * WATER_SPECIFIC_HEAT * (system.set_point - demand.mains).max(0.0);
        // A draw can bring the bottom down toward the mains, and so start the pump.
        let layers_drawn =
            demand.mass * (WATER_SPECIFIC_HEAT * system.layers as f64 / system.capacity);
        let lowest = self.tank.bottom()
            - layers_drawn.min(1.0) * (self.tank.bottom() - demand.mains).max(0.0);
        if array.may_run(moment, lowest) {
            let parts = array.parts().max((layers_drawn as usize + 1).min(60));
            for _ in 0..parts {
                self.charge_and_draw(
                    array,
                    moment,
                    seconds / parts as f64,
                    Demand { mass: demand.mass / parts as f64, ..demand },
                    tally,
                );
            }
        } else {
            array.rest(moment, self.tank.bottom(), seconds, tally);
            self.draw(demand, tally);
        }
        tally.tank_loss += self.tank.cool(system.room, self.standing_loss);
        let energy = self.tank.energy();
        tally.stored += energy - std::mem::replace(&mut self.energy, energy);
        tally.tank_top += seconds * self.tank.top();
        tally.tank_bottom += seconds * self.tank.bottom();
    }

    #[inline(always)]
    fn draw(&mut self, demand: Demand, tally: &mut Tally) {
        tally.delivered += self.tank.draw(demand.mass, demand.mains, self.system.set_point).heat;
    }

    /// The draw comes between two halves of the charge, which makes the error of doing them
    /// in turn second order in the step.
    #[inline(always)]
    fn charge_and_draw(
        &mut self,
        array: &mut Array<'_>,
        moment: Moment<'_>,
        seconds: f64,
        demand: Demand,
        tally: &mut Tally,
    ) {
        let (simulation, bottom, limit) = (array.simulation, self.tank.bottom(), self.system.limit);
        let Some(Order { flow, least_heat }) =
            array.order(moment, bottom, simulation.plant.flow, self.system.effectiveness)
        else {
            array.rest(moment, bottom, seconds, tally);
            return self.draw(demand, tally);
        };
        let outflow = array.trial(moment, [bottom, bottom + LINEAR_SPAN], flow, seconds);
        let rate = flow * simulation.plant.circuit.coolant.specific_heat;
        let slope = ((outflow.heat[0] - outflow.heat[1]) / LINEAR_SPAN).clamp(0.0, rate);
        // The exchanger keeps the array's inlet this far above the tank's bottom, per watt.
        let resistance = (self.system.effectiveness.recip() - 1.0) / rate;
        let kept = (1.0 + slope * resistance).recip();
        let source = HeatSource {
            power_at_zero: kept * (outflow.heat[0] + slope * bottom),
            slope: kept * slope,
            capacity_rate: rate,
            least_power: least_heat,
        };

        let first = self.tank.charge(&source, seconds / 2.0, limit);
        self.draw(demand, tally);
        let second = self.tank.charge(&source, seconds / 2.0, limit);
        let running = first.running + second.running;
        if running > 0.0 {
            let heat = (first.heat + second.heat) / running;
            let share =
                if slope > 0.0 { (outflow.heat[0] - heat) / (slope * LINEAR_SPAN) } else { 0.0 };
            let between = |[low, high]: [f64; 2]| low + share * (high - low);
            let (inlet, outlet) = (between(outflow.inlet), between(outflow.outlet));
            let (pipe_loss, fluid, plate) =
                (between(outflow.pipe_loss), between(outflow.fluid), between(outflow.plate));
            simulation.book_running(
                tally,
                Running {
                    seconds: running,
                    flow,
                    heat,
                    pipe_loss,
                    incident: moment.incident(),
                    inlet,
                    outlet,
                    fluid,
                    plate,
                },
            );
            array.live_through(moment, inlet, flow, running);
        }
        tally.stagnating += first.refused + second.refused;
        array.rest(moment, bottom, seconds - running, tally);
        array.is_running = second.running > 0.499 * seconds;
    }
}
