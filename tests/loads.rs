//! Hot water in people's terms, and heat loads.

use chrono::{Datelike, Timelike};
use hottel_engine::Table;

use crate::support::*;

/// Heating a kilogram by a kelvin, in kWh.
const KWH: f64 = 4182.0 / 3.6e6;

#[test]
fn people_draw_by_the_kind_of_day() {
    let load = "load={people=5, mains_c=15, weekend={share=1.5}, holiday={share=0}}; calendar.holidays=['12-24 to 01-02']";
    let run = run_on(&scenario("hot-water", load), &GREENSBORO);
    for day in run.periods(Table::Daily) {
        let is_holiday = !(3..=357).contains(&day.start.ordinal());
        let share = if is_holiday {
            0.0
        } else if day.start.weekday().number_from_monday() > 5 {
            1.5
        } else {
            1.0
        };
        assert_near(day.totals.figure("load_kwh"), share * 5.0 * 40.0 * 40.0 * KWH, 1e-9);
    }
}

#[test]
fn draws_follow_daylight_saving_only_when_asked() {
    let profile: Vec<_> = (0..24).map(|hour| if hour == 7 { 100 } else { 0 }).collect();
    let hours_of_draws = |clock: &str| {
        let run = run_on(
            &scenario("hot-water", &format!("load.profile_kg={profile:?}; {clock}")),
            &GREENSBORO,
        );
        let draws: Vec<_> = run
            .periods(Table::Hourly)
            .filter(|hour| hour.totals.figure("load_kwh") > 0.0)
            .collect();
        (draws.len(), draws[15].start.hour(), draws[195].start.hour())
    };
    assert_eq!(hours_of_draws(""), (365, 7, 7));
    assert_eq!(hours_of_draws("calendar.clock=America/New_York"), (365, 7, 6));
    let error =
        scenario("hot-water", "calendar.clock=Europe/Berlin").run(&Default::default()).unwrap_err();
    assert!(error.message.contains("not a clock near"), "{error}");
}

#[test]
fn each_month_has_its_own_mains_temperature() {
    let run =
        run_on(&scenario("hot-water", "load.mains_c=[1,2,3,4,5,6,7,8,9,10,11,12]"), &GREENSBORO);
    for day in run.periods(Table::Daily) {
        assert_near(
            day.totals.figure("load_kwh"),
            200.0 * (55.0 - f64::from(day.start.month())) * KWH,
            1e-9,
        );
    }
}
