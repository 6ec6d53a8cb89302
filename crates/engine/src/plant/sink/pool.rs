//! A pool as the array's sink: one well-mixed body of water.

use hottel_physics::lumped::Relaxation;
use hottel_physics::pool::Loss;
use hottel_weather::Quantity;

use super::{Forecast, Sink, SinkSums};
use crate::plant::delivery::{Delivery, Taken};
use crate::plant::exchanger::Offer;
use crate::plant::installation::Moment;
use crate::plant::pool::{Pool, PoolStep, PoolWeather};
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
        (power / (delivery.source.slope / per_kelvin).max(1.0)).max(-self.temperature * per_kelvin)
    }
}

/// For what share of a stride the pump runs. The pool has `room` for so much heat below its limit,
/// and over the whole stride would get `solar` heat and lose `loss`.
fn running_share(room: f64, solar: f64, loss: f64) -> f64 {
    let net = solar - loss;
    // Until the pool has reached its limit, from below or from above, and from then on.
    let (reached, before) = if room > 0.0 { (room / net, 1.0) } else { (room / -loss, 0.0) };
    let reached = if (0.0..1.0).contains(&reached) { reached } else { 1.0 };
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
        let (pool, start) = (self.pool, self.temperature);
        let exchanges = pool.exchanges(start, &self.weather, self.step);
        let ((flux, slope), exposure) = (exchanges.net_loss(), pool.area * seconds);
        // Part of any heat is lost again within the stride, as the water warms.
        let kept = 1.0 - Relaxation::over(slope * exposure / pool.capacity).mean(0.0, 1.0);
        let needed_for =
            |target: f64| ((target - start) * pool.capacity / kept + flux * exposure).max(0.0);

        let offered = delivery.map(|delivery| (delivery, self.power_from(delivery)));
        let mut taken = Taken::default();
        if let Some((delivery, heat)) =
            offered.filter(|(delivery, heat)| *heat > delivery.source.least_power)
        {
            let full = heat * delivery.state.seconds;
            let share = running_share((pool.limit - start) * pool.capacity, full, flux * exposure);
            taken = Taken { seconds: share * delivery.state.seconds, heat };
            sums.stagnating += (1.0 - share) * seconds;
        }
        let solar = taken.heat * taken.seconds;
        let power = pool.heater.filter(|_| self.step.is_in_season).unwrap_or(0.0);
        let heater = (needed_for(pool.set_point) - solar).clamp(0.0, power * seconds);

        let surplus = solar + heater - flux * exposure;
        // Ice holds it at the freezing point, and keeps in what would have taken it further.
        self.temperature = (start + kept * surplus / pool.capacity).max(0.0);
        if self.step.is_in_season {
            let mean_rise =
                if slope > 0.0 { (1.0 - kept) * surplus / (slope * exposure) } else { 0.0 };
            let stored = (kept * surplus).max(-start * pool.capacity);
            let open = exposure * (flux + exchanges.sun + slope * mean_rise);
            let unfrozen = if stored > kept * surplus && open > 0.0 {
                1.0 - (stored - kept * surplus) / open
            } else {
                1.0
            };
            let lost = |loss: Loss| unfrozen * exposure * (loss.flux + loss.slope * mean_rise);
            sums.heater += heater;
            sums.sun += exposure * exchanges.sun;
            sums.evaporation += lost(exchanges.evaporation);
            sums.convection += lost(exchanges.convection);
            sums.radiation += lost(exchanges.radiation);
            sums.make_up += lost(exchanges.make_up);
            sums.loss += unfrozen * open - exposure * exchanges.sun;
            sums.stored += stored;
        }
        taken
    }

    fn end(&mut self, moment: Moment<'_>, sums: &mut SinkSums) {
        let seconds = moment.seconds();
        sums.top += seconds * self.temperature;
        (self.day_seconds, self.day_sum) =
            (self.day_seconds + seconds, self.day_sum + seconds * self.temperature);
        if self.step.is_in_season {
            sums.season += seconds;
            sums.water_in_season += seconds * self.temperature;
            sums.frozen += if self.temperature <= 0.0 { seconds } else { 0.0 };
        }
        if self.step.ends_day {
            let mean = std::mem::take(&mut self.day_sum) / std::mem::take(&mut self.day_seconds);
            sums.warm_days += f64::from(self.step.is_in_season && mean >= self.pool.comfort - 1e-9);
        }
    }
}
