//! Which days of a measured plant are worth a chart of their own.

use chrono::NaiveDate;

#[derive(Debug, Clone, Copy)]
pub(crate) struct DayHeat {
    pub(crate) date: NaiveDate,
    pub(crate) measured_kwh: f64,
    /// With what outages cost.
    pub(crate) expected_kwh: f64,
    pub(crate) has_outage: bool,
}

impl DayHeat {
    fn shortfall(&self) -> f64 {
        self.expected_kwh - self.measured_kwh
    }

    fn ratio(&self) -> f64 {
        self.measured_kwh / self.expected_kwh
    }
}

/// A typical day and the worst one, as far as there are such, each with what to call it.
///
/// The worst falls short by the most heat. The typical one has the median ratio of the sunnier
/// half of the other days on which the field ran without an outage.
pub(crate) fn telling_days(days: &[DayHeat]) -> Vec<(&'static str, NaiveDate)> {
    let mut days: Vec<_> = days.iter().filter(|day| day.expected_kwh > 0.0).collect();
    days.sort_by(|a, b| a.shortfall().total_cmp(&b.shortfall()));
    let Some(worst) = days.pop() else { return Vec::new() };
    if days.is_empty() {
        return vec![("the only day with heat", worst.date)];
    }

    days.retain(|day| !day.has_outage);
    days.sort_by(|a, b| b.expected_kwh.total_cmp(&a.expected_kwh));
    days.truncate(days.len().div_ceil(2));
    days.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));

    let typical = days.get(days.len() / 2).map(|day| ("a typical day", day.date));
    typical.into_iter().chain([("the worst day", worst.date)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_may(day: u32) -> NaiveDate {
        NaiveDate::from_ymd_opt(2017, 5, day).unwrap()
    }

    fn day(number: u32, measured_kwh: f64, expected_kwh: f64) -> DayHeat {
        DayHeat { date: of_may(number), measured_kwh, expected_kwh, has_outage: false }
    }

    #[test]
    fn a_dull_day_is_neither_typical_nor_the_worst_whatever_its_ratio() {
        let days = [
            day(1, 1.0, 20.0),
            day(2, 900.0, 1000.0),
            day(3, 950.0, 1000.0),
            day(4, 990.0, 1000.0),
            day(5, 500.0, 900.0),
            day(6, 2.0, 30.0),
        ];
        let chosen = [("a typical day", of_may(3)), ("the worst day", of_may(5))];
        assert_eq!(telling_days(&days), chosen);
    }

    #[test]
    fn one_day_is_shown_once_and_a_dark_one_not_at_all() {
        assert_eq!(telling_days(&[day(1, 9.0, 10.0)]), [("the only day with heat", of_may(1))]);
        assert!(telling_days(&[day(1, 0.0, 0.0)]).is_empty());
    }
}
