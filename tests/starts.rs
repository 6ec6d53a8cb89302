//! The state that a run begins in.

use hottel_engine::{Table, parse_day};

use crate::support::*;

const STORE: &str = "
    array.parallel=20
    tank={volume_m3=80, loss_w_m2k=0.1, room_c=10}
    load={litres_per_day=1500}
    loop={flow_kg_s=1.2}";

#[test]
fn a_year_ends_in_the_state_that_it_began_in_unless_that_is_given() {
    for settings in ["", STORE] {
        let year = year(&scenario("hot-water", settings));
        assert_near(year.figure("stored_kwh"), 0.0, 1e-3 * year.figure("load_kwh"));
    }
    let cold = run_on(&scenario("hot-water", &format!("{STORE}; tank.initial_c=10")), &GREENSBORO);
    assert!(cold.summary().totals.figure("stored_kwh") > 2000.0);
    assert!(cold.summary().diagnostics.iter().any(|said| said.message.contains("no typical year")));
}

#[test]
fn a_day_begins_as_the_days_before_it_leave_it() {
    for (name, settings) in
        [("hot-water", ""), ("hot-water", STORE), ("greensboro", "collector.a5_j_m2k=200000")]
    {
        let design = scenario(name, settings);
        let days: Vec<_> = run_on(&design, &GREENSBORO).periods(Table::Daily).collect();
        for (day, index) in [("01-01", 0), ("06-21", 171)] {
            let mut options = keeping(Table::Summary);
            options.from = parse_day(day);
            options.to = options.from;
            let alone = design.run_on(GREENSBORO.clone(), &options).unwrap().summary().totals;
            for column in ["useful_kwh", "delivered_kwh", "stored_kwh"] {
                assert_near(alone.figure(column), days[index].totals.figure(column), 1e-9);
            }
        }
    }
}

#[test]
fn a_measured_run_begins_at_the_measured_temperatures() {
    // With no light and no loss, a loop that is at 80 °C throughout neither gives nor takes heat.
    let plant =
        "collector={model='iso9806', area_m2=2, eta0_b=0.7, a1_w_m2k=0, a5_j_m2k=9000}; loop={}";
    let minutes = weather(
        "time,incident,ambient,inlet_c,flow_kg_s,outlet_c\n\
         2023-06-01 12:00,0,20,80,0.3,80\n\
         2023-06-01 12:01,0,20,80,0.3,80\n",
    );
    assert_near(
        run_on(&scenario("greensboro", plant), &minutes).summary().totals.useful_kwh(),
        0.0,
        1e-9,
    );
}

#[test]
fn days_that_cross_the_new_year_are_those_of_the_whole_year() {
    let with = |from: &str, to: &str| {
        year(&scenario("hot-water", &format!("period={{from='{from}', to='{to}'}}")))
    };
    let winter = with("12-01", "01-31");
    let december = with("12-01", "12-31");
    let january = with("01-01", "01-31");
    assert_eq!(winter.figure("steps"), 62.0 * 24.0);
    for figure in ["useful_kwh", "load_kwh", "auxiliary_kwh"] {
        assert_close(winter.figure(figure), december.figure(figure) + january.figure(figure), 1e-4);
    }
    assert_close(with("07-01", "06-30").useful_kwh(), with("01-01", "12-31").useful_kwh(), 1e-4);
}
