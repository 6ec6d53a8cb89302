//! Whether a plant's pump has one speed, and what its flow then tells.
//!
//! Where rows are means, such a pump shows a lower flow only if it stood for part of the row. The
//! row's temperatures then include the time in which the sensors lay in still fluid.

use chrono::NaiveDate;
use hottel_weather::{Quantity, Stamps, Weather};

/// A day shows the pump's speed if its highest flow holds for so long, in s, and for 3 rows.
const LEAST_HELD: i64 = 3 * 3600;
/// A flow holds if it stays above this share.
const HELD: f64 = 0.95;
/// Below this share of its usual flow, the pump stood for a time. Cold fluid slows it by less.
const FULL: f64 = 0.9;
/// Rows below this share are mostly of still fluid, and say little of the controller.
const LEAST_TELLING: f64 = 0.3;
/// A controller switches a pump on and off at a smaller rise than this, in K.
/// One that varies the speed holds a larger one.
const MOST_SWITCHING_RISE: f64 = 8.0;
/// A pump that is below its full flow in no more than this share of its rows has one speed.
const FEW: f64 = 0.05;
/// The flow has fallen if it is below this share of the earlier one, on so many days in a row.
const FALLEN: f64 = 0.6;
const LEAST_DAYS: usize = 3;

/// A pump with one speed.
pub(crate) struct Pump<'a> {
    weather: &'a Weather,
    /// The flow with which it runs at each step, in the column's unit.
    usual_flows: Vec<f64>,
    /// Each day that shows that flow.
    held: Vec<(NaiveDate, f64)>,
}

impl<'a> Pump<'a> {
    /// `None` if its speed varies, or the log does not tell.
    pub(crate) fn of(weather: &'a Weather) -> Option<Self> {
        let flows = weather.column(Quantity::Flow)?;
        let rows = (LEAST_HELD / weather.step_seconds()).max(3) as usize;
        let date = |start: &i64| weather.local(*start).date_naive();
        // Counting days is far quicker than making a date of each row.
        let offset = i64::from(weather.local(0).offset().local_minus_utc());
        let day_number = |start: &i64| (start + offset).div_euclid(86_400);

        let mut held = Vec::new();
        let mut usual_flows = Vec::with_capacity(flows.len());
        for day in weather.starts().chunk_by(|a, b| day_number(a) == day_number(b)) {
            let steps = usual_flows.len()..usual_flows.len() + day.len();
            let mut own: Vec<_> =
                flows[steps.clone()].iter().copied().filter(|&flow| flow > 0.0).collect();
            own.sort_by(|a, b| b.total_cmp(a));

            let high = own.get(rows / 6).copied().unwrap_or(0.0);
            if own.get(rows - 1).is_some_and(|&flow| flow >= HELD * high) {
                held.push((date(&day[0]), high));
            }
            usual_flows.resize(steps.end, held.last().map_or(0.0, |&(_, flow)| flow.max(high)));
        }

        let &(_, first) = held.first()?;
        usual_flows.iter_mut().take_while(|flow| **flow == 0.0).for_each(|flow| *flow = first);
        Some(Self { weather, usual_flows, held }).filter(Self::has_one_speed)
    }

    /// The same, if its rows are means.
    pub(super) fn of_means(weather: &'a Weather) -> Option<Self> {
        if weather.origin().stamps == Stamps::Instant { None } else { Self::of(weather) }
    }

    fn share_of_usual_flow(&self, step: usize) -> f64 {
        self.weather.value(Quantity::Flow, step).unwrap_or(0.0) / self.usual_flows[step]
    }

    fn has_one_speed(&self) -> bool {
        let steps = 0..self.usual_flows.len();
        let (full, slow): (Vec<_>, Vec<_>) = steps
            .filter(|&step| self.share_of_usual_flow(step) > LEAST_TELLING)
            .partition(|&step| self.share_of_usual_flow(step) >= FULL);
        if slow.len() as f64 <= FEW * full.len() as f64 {
            return true;
        }

        let rise = |step| {
            let outlet = self.weather.value(Quantity::Outlet, step)?;
            Some(outlet - self.weather.value(Quantity::Inlet, step)?)
        };
        let rises = slow.into_iter().filter_map(rise).filter(|&rise| rise > 0.0).collect();
        median(rises).is_some_and(|rise| rise < MOST_SWITCHING_RISE)
    }

    /// The share of a row with flow in which it stood.
    pub(super) fn idle_share(&self, step: usize) -> f64 {
        let share = self.share_of_usual_flow(step);
        if share < FULL { 1.0 - share } else { 0.0 }
    }

    /// The first day that shows a lasting fall in its flow, and the share that was left.
    pub(crate) fn fall(&self) -> Option<(NaiveDate, f64)> {
        let flows = |days: &[(NaiveDate, f64)]| days.iter().map(|&(_, flow)| flow).collect();
        (LEAST_DAYS..self.held.len()).find_map(|first| {
            let before = median(flows(&self.held[..first]))?;
            let after = self.held.get(first..first + LEAST_DAYS)?;
            let has_fallen = after.iter().all(|&(_, flow)| flow < FALLEN * before);
            has_fallen.then_some((after[0].0, median(flows(after))? / before))
        })
    }
}

pub(crate) fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}
