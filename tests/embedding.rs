//! What a program needs that hosts the engine, as the Python module does.

use std::sync::atomic::{AtomicUsize, Ordering};

use hottel_engine::{RunOptions, SizeOptions, Table};
use hottel_report::{Format, Output, Rows};

use crate::support::*;

#[test]
fn work_that_is_stopped_ends_in_an_error() {
    let options = RunOptions::default();
    let designs = AtomicUsize::new(0);
    let stop_at_the_third = || {
        if designs.fetch_add(1, Ordering::Relaxed) == 2 {
            options.stop.store(true, Ordering::Relaxed);
        }
    };
    let house = scenario("hot-water", "");
    let sizing = house.size(&options, &SizeOptions::default(), stop_at_the_third);
    assert_eq!(sizing.unwrap_err().message, "the work was stopped");
    assert!(house.run(&options).is_err());
}

#[test]
fn weather_in_memory_is_read_as_its_file_is_and_kept_apart_from_its_namesake() {
    let file = std::fs::read(root().join("data/greensboro.csv")).unwrap();
    let supplied = |bytes: &[u8]| {
        let mut roof = scenario("greensboro", "weather.ambient_c=5");
        roof.set_weather_content("table", bytes.into()).unwrap();
        roof
    };
    let half = &file[..file[..file.len() / 2].iter().rposition(|&byte| byte == b'\n').unwrap()];
    let three = [scenario("greensboro", "weather.ambient_c=5"), supplied(&file), supplied(half)];
    let runs = hottel_engine::compare(&three, &RunOptions::default(), || {}).unwrap();
    let heat: Vec<_> = runs.iter().map(|run| run.summary().totals.useful_kwh()).collect();
    assert_eq!(heat[0], heat[1]);
    assert!(heat[2] < 0.6 * heat[0]);

    let refusal = supplied(b"no numbers").run(&RunOptions::default()).unwrap_err();
    assert!(refusal.message.contains("table: "), "{refusal}");
}

#[test]
fn a_run_gains_its_hours_after_its_files_have_gone() {
    let desk = Desk::new();
    let copy = desk.path("gone.csv");
    std::fs::copy(root().join("data/greensboro.csv"), &copy).unwrap();
    let house = scenario("hot-water", &format!("weather.file={}; period.to=03-31", copy.display()));
    let run = house.run(&keeping(Table::Summary)).unwrap();
    std::fs::remove_file(copy).unwrap();

    let finer = run.refined(Table::Hourly).unwrap();
    assert_eq!(finer.periods(Table::Hourly).count(), 90 * 24);
    let sum = finer.periods(Table::Hourly).map(|hour| hour.totals.useful_kwh()).sum();
    assert_close(sum, run.summary().totals.useful_kwh(), 1e-12);
}

#[test]
fn a_table_in_memory_is_written_as_the_command_writes_it() {
    let desk = Desk::new();
    desk.hottel("run scenarios/hot-water.toml --out results").ok();
    let run = scenario("hot-water", "").run(&keeping(Table::Hourly)).unwrap();
    let rows = Rows::of_run(&run, Table::Hourly).unwrap();
    let mut output = Output::protecting(Vec::new());
    rows.write(&mut output, &desk.path("own.csv"), Format::Csv).unwrap();
    output.commit().unwrap();
    assert_eq!(desk.rows("own.csv"), desk.rows("results/hourly.csv"));
    assert_eq!((rows.count(), Rows::of_weather(run.weather()).count()), (8760, 8760));
    assert!(Rows::of_run(&run, Table::Steps).is_none());
}
