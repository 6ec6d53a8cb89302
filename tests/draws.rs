//! Draw files: their stamps and their units.

use chrono::{NaiveDate, TimeDelta, Timelike};

use crate::support::*;

/// Hourly rows from a day on. Water is drawn at 07:00, in January alone.
fn stamped(header: &str, first: (i32, u32, u32), hours: i64, amount: f64) -> String {
    let first =
        NaiveDate::from_ymd_opt(first.0, first.1, first.2).unwrap().and_hms_opt(0, 0, 0).unwrap();
    (0..hours).map(|hour| first + TimeDelta::hours(hour)).fold(
        format!("{header}\n"),
        |text, time| {
            let is_drawn = time.hour() == 7 && chrono::Datelike::month(&time) == 1;
            format!("{text}{time},{}\n", if is_drawn { amount } else { 0.0 })
        },
    )
}

fn run(desk: &Desk, file: String, flags: &str) -> Ran {
    desk.write("draws.csv", file);
    desk.hottel(&format!("run scenarios/hot-water.toml --json --out out --set load.mains_c=15 --set load.draw_file=draws.csv {flags}"))
}

/// Of 100 kg from 15 to 55 °C.
const KWH: f64 = 100.0 * 4182.0 * 40.0 / 3.6e6;

#[test]
fn a_draw_file_is_laid_on_the_weather_by_its_stamps() {
    let desk = Desk::new();
    run(&desk, stamped("time,draw_kg", (2023, 7, 1), 8784, 100.0), "").ok();
    let months = desk.rows("out/monthly.csv");
    assert_close(months[0].figure("load_kwh"), 31.0 * KWH, 1e-9);
    assert!(months[1..].iter().all(|month| month.figure("load_kwh") == 0.0));

    run(
        &desk,
        stamped("time,draw_kg", (2023, 1, 2), 24, 100.0),
        "--set load.draw_options.timezone=UTC",
    )
    .ok();
    assert_close(desk.rows("out/hourly.csv")[200 * 24 + 2].figure("load_kwh"), KWH, 1e-9);
    run(&desk, stamped("time,draw_kg", (2023, 1, 1), 1000, 100.0), "")
        .refused(&["draws.csv", "nothing for 1990-02-11 16:00"]);
}

#[test]
fn a_draw_is_converted_from_its_columns_unit() {
    let desk = Desk::new();
    for (column, amount) in
        [("load_kw", KWH), ("Heat (MJ)", 3.6 * KWH), ("flow_l_min", 100.0 / 60.0), ("m3", 0.1)]
    {
        let day = stamped(&format!("time,{column}"), (2023, 1, 2), 24, amount);
        assert_close(
            run(&desk, day, &format!("--set 'load.draw_column={column}'"))
                .json()
                .figure("load_kwh"),
            365.0 * KWH,
            1e-9,
        );
    }
    let day = |column| stamped(&format!("time,{column}"), (2023, 1, 2), 24, 1.0);
    run(&desk, day("use (therms)"), "--set load.draw_column=use")
        .refused(&["`therms` is not a known unit"]);
    assert!(
        run(&desk, day("use"), "--set load.draw_column=use").json()["warnings"][0]
            .as_str()
            .unwrap()
            .contains("does not say its unit")
    );
}
