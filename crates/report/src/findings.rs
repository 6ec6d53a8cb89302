//! What is found in a measured plant, as tables. The columns are the fields of the JSON,
//! with `time` for its `date` or `from`.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime};
use hottel_engine::weather::Rejection;
use hottel_engine::{Outage, PowerCheck};

use crate::Rows;
use crate::frame::{Frame, Values, tidy};

impl Frame {
    fn beginning_at<T>(
        rows: &[T],
        zone: FixedOffset,
        time: impl Fn(&T) -> Option<DateTime<FixedOffset>>,
    ) -> Self {
        let mut frame = Self { rows: rows.len(), ..Self::default() };
        frame.add("time", Values::Times(rows.iter().map(time).collect(), zone));
        frame
    }

    fn add_numbers<T>(&mut self, name: &str, rows: &[T], number: impl Fn(&T) -> Option<f64>) {
        self.add(name, Values::Numbers(rows.iter().map(|row| number(row).map(tidy)).collect()));
    }
}

fn midnight(date: NaiveDate, zone: FixedOffset) -> Option<DateTime<FixedOffset>> {
    date.and_time(NaiveTime::MIN).and_local_timezone(zone).single()
}

impl Rows {
    /// A row for each day of a check that has measurements.
    pub fn of_checked_days(check: &PowerCheck) -> Self {
        let days = &check.days;
        let zone = *check.start.offset();

        let mut frame = Frame::beginning_at(days, zone, |day| midnight(day.date, zone));
        frame.add_numbers("measured_kwh", days, |day| Some(day.measured_kwh));
        frame.add_numbers("expected_kwh", days, |day| Some(day.expected_kwh));
        frame.add_numbers("outage_kwh", days, |day| Some(day.outage_kwh));
        frame.add_numbers("ratio", days, |day| day.ratio);
        frame.add_numbers("fitted_ratio", days, |day| day.fitted_ratio);
        frame.add_numbers("shortfall_kwh", days, |day| Some(day.shortfall_kwh));
        Self::of_frame("daily", frame)
    }

    /// A row for each lasting change that a check has found.
    pub fn of_changes(check: &PowerCheck) -> Self {
        let changes = &check.changes;
        let zone = *check.start.offset();

        let mut frame = Frame::beginning_at(changes, zone, |change| midnight(change.date, zone));
        frame.add_numbers("before", changes, |change| Some(change.before));
        frame.add_numbers("after", changes, |change| Some(change.after));
        frame.add_text("earliest", changes, |change| change.earliest.to_string());
        frame.add_numbers("kwh", changes, |change| Some(change.kwh));
        frame.add_numbers("money", changes, |change| change.money);
        Self::of_frame("changes", frame)
    }

    /// A row for each outage.
    pub fn of_outages(outages: &[Outage], zone: FixedOffset) -> Self {
        let mut frame = Frame::beginning_at(outages, zone, |outage| Some(outage.from));
        frame.add_text("to", outages, |outage| outage.to.to_rfc3339());
        frame.add_numbers("hours", outages, |outage| Some(outage.hours));
        frame.add_numbers("kwh", outages, |outage| Some(outage.kwh));
        frame.add_numbers("money", outages, |outage| outage.money);
        frame.add_numbers("likely_full_store", outages, |outage| {
            Some(outage.likely_full_store.into())
        });
        Self::of_frame("outages", frame)
    }

    /// A row for each stretch of a sensor's samples that is not believed.
    pub fn of_rejections(rejections: &[Rejection], zone: FixedOffset) -> Self {
        let mut frame = Frame::beginning_at(rejections, zone, |rejection| Some(rejection.from));
        frame.add_text("to", rejections, |rejection| rejection.to.to_rfc3339());
        frame.add_text("sensor", rejections, |rejection| rejection.sensor.clone());
        frame.add_text("quantity", rejections, |rejection| rejection.quantity.key().into());
        frame.add_text("reason", rejections, |rejection| rejection.reason.words().into());
        frame.add_numbers("samples", rejections, |rejection| Some(rejection.samples as f64));
        Self::of_frame("rejected", frame)
    }
}
