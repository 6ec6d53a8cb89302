//! Several files as one record, and what several years tell.

use chrono::NaiveDate;

use crate::support::*;

const RUN: &str = "run scenarios/greensboro.toml --json";

/// The sample year under another number, with its light scaled. It leaves out any 29 February.
pub(crate) fn dated(desk: &Desk, year: i32, light: f64) -> String {
    let line = |line: &str| match line.strip_prefix("1990") {
        None => format!("{line}\n"),
        Some(rest) => {
            let mut cells: Vec<String> = rest.split(',').map(String::from).collect();
            cells[1..4]
                .iter_mut()
                .for_each(|cell| *cell = (light * cell.parse::<f64>().unwrap()).to_string());
            format!("{year}{}\n", cells.join(","))
        }
    };
    desk.read("data/greensboro.csv")
        .lines()
        .filter(|line| !line.contains("typical"))
        .map(line)
        .collect()
}

/// Writes the days of 2021 from one to before another.
fn write_days(desk: &Desk, name: &str, days: std::ops::Range<&str>) {
    let is_kept = |line: &&str| {
        line.get(..10).and_then(|day| day.parse::<NaiveDate>().ok()).is_none()
            || days.contains(&&line[5..10])
    };
    desk.write(name, dated(desk, 2021, 1.0).lines().filter(is_kept).collect::<Vec<_>>().join("\n"));
}

#[test]
fn the_parts_of_a_year_give_the_year_in_any_order() {
    let desk = Desk::new();
    write_days(&desk, "whole.csv", "01-01".."13");
    write_days(&desk, "part-b.csv", "01-01".."05-03");
    write_days(&desk, "part-a.csv", "05-01".."13");
    let tank = |weather: &str| {
        desk.hottel(&format!("run scenarios/hot-water.toml --json {weather}")).json()
    };
    let whole = tank("--weather whole.csv");
    for weather in ["--weather part-a.csv --weather part-b.csv", "--weather 'part-*.csv' --out out"]
    {
        let joined = tank(weather);
        assert_eq!(
            (&joined["period"], &joined["useful_kwh"]),
            (&whole["period"], &whole["useful_kwh"])
        );
        assert!(joined["notes"].to_string().contains("repeats 48 of the steps"));
    }
    assert_eq!(
        desk.hottel("run out/resolved.toml --json").json()["useful_kwh"],
        whole["useful_kwh"]
    );
    assert_eq!(desk.hottel("weather part-a.csv part-b.csv --json").json()["steps"], 8760);
    desk.hottel("weather part-a.csv part-b.csv --out part-a.csv").refused(&["one of the inputs"]);
}

#[test]
fn files_that_are_not_one_record_are_refused() {
    let desk = Desk::new();
    write_days(&desk, "winter.csv", "01-01".."03-01");
    write_days(&desk, "summer.csv", "06-01".."07-01");
    desk.write("north.csv", dated(&desk, 2022, 1.0).replace("36.1", "37.1"));
    desk.write("dim.csv", dated(&desk, 2021, 0.9));
    let with = |other: &str| desk.hottel(&format!("{RUN} --weather winter.csv --weather {other}"));
    with("summer.csv").refused(&["2021-03-01", "2021-06-01", "weather.gaps"]);
    with("north.csv").refused(&["north.csv", "another site", "sweep"]);
    with("dim.csv").refused(&["dim.csv", "overlaps", "2021-01-01 07:00"]);
    with("data/greensboro.csv").refused(&["typical year"]);
    assert_close(
        with("summer.csv --set weather.gaps=skip").json().figure("coverage"),
        89.0 / 181.0,
        1e-9,
    );
    with("dim.csv --set weather.duplicates=first").ok();
}

#[test]
fn ten_years_give_a_yearly_table_and_the_spread_of_their_heat() {
    let desk = Desk::new();
    let lights = [1.0, 0.94, 1.03, 0.97, 1.05, 0.91, 1.0, 1.02, 0.96, 0.99];
    let years = (2011..).zip(lights).map(|(year, light)| {
        desk.write(&format!("y{year}.csv"), dated(&desk, year, light));
        desk.hottel(&format!("{RUN} --weather y{year}.csv")).json().figure("useful_kwh")
    });
    let alone: Vec<f64> = years.collect();
    let mean = alone.iter().sum::<f64>() / 10.0;
    let deviation = (alone.iter().map(|heat| (heat - mean).powi(2)).sum::<f64>() / 9.0).sqrt();

    // A part of a further year is in the table and the total, but not in the mean or the spread.
    write_days(&desk, "y2021.csv", "01-01".."04-01");
    let summary = desk.hottel(&format!("{RUN} --weather 'y*.csv' --out out")).json();
    let rows = desk.rows("out/yearly.csv");
    assert_eq!((rows.len(), rows[1]["time"].as_str()), (11, "2012-01-01T00:00:00-05:00"));
    rows.iter()
        .zip(&alone)
        .for_each(|(row, heat)| assert_close(row.figure("useful_kwh"), *heat, 1e-9));
    assert_close(summary.figure("useful_kwh"), 10.0 * mean + rows[10].figure("useful_kwh"), 1e-9);
    assert_close(summary["mean_year"].figure("useful_kwh"), mean, 1e-9);
    assert_close(summary.figure("p50_kwh"), mean, 1e-9);
    assert_close(summary.figure("p90_kwh"), mean - 1.2816 * deviation, 1e-5);

    let shown = desk.hottel("run scenarios/greensboro.toml --weather 'y*.csv'").ok().out;
    assert!(
        ["\n2020 ", "mean of 10 whole years", "P90, from the weather alone"]
            .iter()
            .all(|words| shown.contains(words)),
        "{shown}"
    );
    let sweep = "sweep scenarios/greensboro.toml --weather 'y*.csv' \
        --vary array.tilt_deg=35,90 --by p90_kwh --json";
    let swept = desk.hottel(sweep).json();
    assert_close(swept["best"][0].figure("p90_kwh"), summary.figure("p90_kwh"), 1e-9);

    let nine = desk.hottel(&format!("{RUN} --weather 'y201*.csv'")).json();
    assert!(
        nine["whole_years"] == 9
            && nine["p90_kwh"].is_null()
            && nine["notes"].to_string().contains("need 10")
    );
}

#[test]
fn years_that_were_cut_in_another_zone_are_whole() {
    let desk = Desk::new();
    for year in [2021, 2022] {
        desk.write(&format!("y{year}.csv"), dated(&desk, year, 1.0));
    }
    for zone in ["-08:00", "-03:00"] {
        let summary = desk
            .hottel(&format!("{RUN} --weather 'y*.csv' --set site.timezone={zone} --out out"))
            .json();
        let times: Vec<_> =
            desk.rows("out/yearly.csv").iter().map(|row| row["time"][..10].to_owned()).collect();
        assert_eq!(
            (times, &summary["whole_years"]),
            (vec!["2021-01-01".to_owned(), "2022-01-01".into()], &2.into())
        );
    }
    desk.hottel(&format!("{RUN} --out out")).ok();
    assert!(!desk.path("out/yearly.csv").exists());
}

/// Three years that differ in their light.
fn three_years() -> Desk {
    let desk = Desk::new();
    for (year, light) in [(2021, 1.0), (2022, 0.8), (2023, 0.9)] {
        desk.write(&format!("y{year}.csv"), dated(&desk, year, light));
    }
    desk
}

#[test]
fn days_with_no_year_are_run_in_each_year_as_if_asked_for_with_it() {
    let desk = three_years();
    for design in [
        "scenarios/real-tank.toml --set load.weekend.share=2",
        "scenarios/hot-water.toml --set tank.initial_c=70",
        "scenarios/pool.toml",
        "scenarios/greensboro.toml",
    ] {
        let run = |days: &str| {
            desk.hottel(&format!("run {design} --weather 'y*.csv' --json {days}")).json()
        };
        let summary = run("--from 05-10 --to 05-19 --out out");
        assert_eq!(summary["period"], "30 days in all, 10 May to 19 May of each year");
        assert!(summary["notes"].to_string().contains("of each year from 2021 to 2023"));

        let rows = desk.rows("out/yearly.csv");
        assert_eq!(rows.len(), 3);
        for (year, row) in (2021..).zip(&rows) {
            let alone = run(&format!("--from {year}-05-10 --to {year}-05-19"));
            for name in ["useful_kwh", "load_kwh", "auxiliary_kwh", "stored_kwh"] {
                if let Some(expected) = alone[name].as_f64().filter(|_| row.contains_key(name)) {
                    assert_near(row.figure(name), expected, 1e-6);
                }
            }
        }
        assert_eq!(summary.figure("coverage"), 1.0);
    }
}

#[test]
fn days_across_the_new_year_are_those_of_the_whole_record() {
    let desk = three_years();
    let days = |period: &str| {
        desk.hottel(&format!("run scenarios/real-tank.toml --weather 'y*.csv' --out out {period}"))
            .ok();
        desk.rows("out/daily.csv")
    };
    let all = days("");
    let chosen = days("--set period.from=12-30 --set period.to=01-02");

    assert_eq!((chosen.len(), desk.rows("out/yearly.csv").len()), (3 * 4, 3));
    for day in chosen {
        let same = all.iter().find(|other| other["time"] == day["time"]).unwrap();
        for name in ["useful_kwh", "load_kwh", "auxiliary_kwh"] {
            assert_near(day.figure(name), same.figure(name), 1e-6);
        }
    }
}
