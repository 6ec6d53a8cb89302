//! Whether a pump stopped because the store was full, as far as the inlet tells.

use hottel_weather::Weather;

use super::hours::LoggedHour;
use super::pump::median;

/// An inlet this near its highest has about reached it, in K.
const NEAR: f64 = 5.0;

/// The inlet at which the store takes no more.
pub(super) struct StoreLimit<'a> {
    weather: &'a Weather,
    inlet: f64,
}

impl<'a> StoreLimit<'a> {
    /// `None` if the inlet hardly moves, and so shows no store that fills.
    pub(super) fn of(weather: &'a Weather, hours: &[LoggedHour<'_>]) -> Option<Self> {
        let date = |hour: &LoggedHour<'_>| weather.local(hour.times.start).date_naive();
        let days = hours.chunk_by(|a, b| date(a) == date(b));
        let peak = |day: &[LoggedHour<'_>]| {
            day.iter().filter_map(|hour| hour.hottest_inlet).reduce(f64::max)
        };
        let mut peaks: Vec<_> = days.filter_map(peak).collect();
        peaks.sort_by(|a, b| b.total_cmp(a));

        // The very highest may be a slug from the collectors.
        let inlet = *peaks.get(1)?;
        let usual = median(hours.iter().filter_map(|hour| hour.hottest_inlet).collect())?;
        (inlet - usual > NEAR).then_some(Self { weather, inlet })
    }

    /// Whether the inlet had about reached it on the day of a stop, which did not outlast that day.
    pub(super) fn explains(&self, hours: &[LoggedHour<'_>], first: usize, last: usize) -> bool {
        let date = |hour: &LoggedHour<'_>| self.weather.local(hour.times.start).date_naive();
        let day = date(&hours[first]);
        let so_far = hours[..=first].iter().rev().take_while(|hour| date(hour) == day);
        let mut inlets: Vec<_> = so_far.filter_map(|hour| hour.hottest_inlet).collect();
        inlets.reverse();

        // The inlet rises on between the last row that shows it and the stop.
        let unseen = (self.weather.step_seconds() as f64 / 3600.0).min(1.0);
        let reach = |pair: &[f64]| pair[1] + unseen * (pair[1] - pair[0]).clamp(0.0, NEAR);
        let mut reached = inlets.windows(2).map(reach);
        date(&hours[last]) == day && reached.any(|inlet| inlet >= self.inlet - NEAR)
    }
}
