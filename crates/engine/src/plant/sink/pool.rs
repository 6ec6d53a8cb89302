//! A pool as the array's sink: one well-mixed body of water.

use hottel_physics::lumped::Relaxation;
use hottel_physics::pool::Loss;
use hottel_weather::Quantity;

use super::{Forecast, Sink, SinkSums};
use crate::plant::delivery::{Delivery, Taken};
use crate::plant::exchanger::Offer;
use crate::plant::moment::Moment;
use crate::plant::pool::{Exchanges, Pool, PoolStep, PoolWeather};
use crate::site::outdoors::USUAL_WIND_M_S;

pub(crate) struct Basin<'a> {
    pool: &'a Pool,
    pub(crate) temperature: f64,
    step: PoolStep,
    weather: PoolWeather,
    /// So far on this day: the time in s, and the temperature times that.
    day_seconds: f64,
    day_sum: f64,
}

impl<'a> Basin<'a> {
    /// Goes on from a `temperature`, or fills the pool at this step of the whole weather file.
    pub(crate) fn new(pool: &'a Pool, step: usize, temperature: Option<f64>) -> Self {
        let step = pool.schedule[step];
        let temperature = temperature.or(pool.initial).unwrap_or(step.mains);
        Self {
            pool,
            temperature,
            step,
            weather: PoolWeather::default(),
            day_seconds: 0.0,
            day_sum: 0.0,
        }
    }

    /// The array's power in W. However small the pool, the array takes it neither past the
    /// temperature at which it gives nothing, nor below the freezing point.
    fn power_from(&self, delivery: &Delivery) -> f64 {
        let per_kelvin = self.pool.capacity / delivery.state.seconds;
        let power = delivery.source.power(self.temperature);
        let overshoot = (delivery.source.slope / per_kelvin).max(1.0);
        let down_to_freezing = -self.temperature * per_kelvin;
        (power / overshoot).max(down_to_freezing)
    }

    /// What the pool takes from the array in a stride of `seconds` in which it loses `loss`, in J.
    fn take_solar(
        &self,
        delivery: &Delivery,
        loss: f64,
        seconds: f64,
        sums: &mut SinkSums,
    ) -> Taken {
        let heat = self.power_from(delivery);
        if heat > delivery.source.least_power {
            let room = (self.pool.limit - self.temperature) * self.pool.capacity;
            let share = running_share(room, heat * delivery.state.seconds, loss);
            sums.stagnating += (1.0 - share) * seconds;
            Taken { seconds: share * delivery.state.seconds, heat }
        } else {
            Taken::default()
        }
    }
}

/// A stride's heat balance, with the losses as straight lines in the water's temperature.
struct Balance {
    exchanges: Exchanges,
    net_loss: Loss,
    /// The pool's area times the stride, in m²·s.
    exposure: f64,
    /// The share of any heat that is not lost again within the stride, as the water warms.
    kept: f64,
}

impl Balance {
    fn new(pool: &Pool, exchanges: Exchanges, seconds: f64) -> Self {
        let net_loss = exchanges.net_loss();
        let exposure = pool.area * seconds;
        let time_constants = net_loss.slope * exposure / pool.capacity;
        let kept = 1.0 - Relaxation::over(time_constants).mean(0.0, 1.0);
        Self { exchanges, net_loss, exposure, kept }
    }

    /// Books where a `surplus` of heat went, in a pool that began with so much `above_freezing`.
    fn book(&self, surplus: f64, above_freezing: f64, sums: &mut SinkSums) {
        let Self { exchanges, net_loss, exposure, kept } = *self;
        let slope = net_loss.slope;
        let mean_rise = if slope > 0.0 { (1.0 - kept) * surplus / (slope * exposure) } else { 0.0 };

        // Ice keeps in a share of what open water would lose.
        let stored = (kept * surplus).max(-above_freezing);
        let open = exposure * (net_loss.flux + exchanges.sun + slope * mean_rise);
        let freezes = stored > kept * surplus && open > 0.0;
        let unfrozen = if freezes { 1.0 - (stored - kept * surplus) / open } else { 1.0 };

        let lost = |loss: Loss| unfrozen * exposure * (loss.flux + loss.slope * mean_rise);
        sums.sun += exposure * exchanges.sun;
        sums.evaporation += lost(exchanges.evaporation);
        sums.convection += lost(exchanges.convection);
        sums.radiation += lost(exchanges.radiation);
        sums.make_up += lost(exchanges.make_up);
        sums.loss += unfrozen * open - exposure * exchanges.sun;
        sums.stored += stored;
    }
}

/// For what share of a stride the pump runs. The pool has `room` for so much heat below its limit,
/// and over the whole stride would get `solar` heat and lose `loss`.
fn running_share(room: f64, solar: f64, loss: f64) -> f64 {
    // The pump runs until the pool has warmed to its limit, or rests until it has cooled to it.
    let is_below_limit = room > 0.0;
    let reached = if is_below_limit { room / (solar - loss) } else { room / -loss };
    let reached = if (0.0..1.0).contains(&reached) { reached } else { 1.0 };
    let before = if is_below_limit { 1.0 } else { 0.0 };

    // From then on it runs just enough to hold it there.
    let holding = if solar > 0.0 { (loss / solar).clamp(0.0, 1.0) } else { 1.0 };
    reached * before + (1.0 - reached) * holding
}

impl Sink for Basin<'_> {
    fn begin(&mut self, moment: Moment<'_>, _: &mut SinkSums) -> Option<Forecast> {
        self.step = self.pool.schedule[moment.step_in_file()];
        self.weather = PoolWeather {
            air: moment.ambient(),
            dew_point: moment.measured(Quantity::DewPoint),
            wind: moment.measured(Quantity::Wind).unwrap_or(USUAL_WIND_M_S),
            light: moment.level_light(),
            infrared: moment.infrared(),
        };
        self.step.is_in_season.then(|| Forecast::steady(self.temperature))
    }

    fn offer(&self) -> Offer {
        Offer { effectiveness: self.pool.effectiveness, ..Offer::direct(self.temperature) }
    }

    fn take(&mut self, delivery: Option<&Delivery>, seconds: f64, sums: &mut SinkSums) -> Taken {
        let pool = self.pool;
        let start = self.temperature;
        let balance = Balance::new(pool, pool.exchanges(start, &self.weather, self.step), seconds);
        let loss = balance.net_loss.flux * balance.exposure;

        let taken = match delivery {
            Some(delivery) => self.take_solar(delivery, loss, seconds, sums),
            None => Taken::default(),
        };
        let solar = taken.heat * taken.seconds;

        // The heater adds what the set point still needs.
        let needed = ((pool.set_point - start) * pool.capacity / balance.kept + loss).max(0.0);
        let power = pool.heater.filter(|_| self.step.is_in_season).unwrap_or(0.0);
        let heater = (needed - solar).clamp(0.0, power * seconds);

        // Ice holds it at the freezing point.
        let surplus = solar + heater - loss;
        self.temperature = (start + balance.kept * surplus / pool.capacity).max(0.0);

        if self.step.is_in_season {
            sums.heater += heater;
            balance.book(surplus, start * pool.capacity, sums);
        }
        taken
    }

    fn end(&mut self, moment: Moment<'_>, sums: &mut SinkSums) {
        let seconds = moment.seconds();
        sums.top += seconds * self.temperature;
        if self.step.is_in_season {
            sums.season += seconds;
            sums.water_in_season += seconds * self.temperature;
            sums.frozen += if self.temperature <= 0.0 { seconds } else { 0.0 };
        }

        self.day_seconds += seconds;
        self.day_sum += seconds * self.temperature;
        if self.step.ends_day {
            let mean = self.day_sum / self.day_seconds;
            if self.step.is_in_season && mean >= self.pool.comfort - 1e-9 {
                sums.warm_days += 1.0;
            }
            self.day_seconds = 0.0;
            self.day_sum = 0.0;
        }
    }
}
