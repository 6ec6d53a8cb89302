//! Any bytes give an error, or a load with a usable rate in each step.

#![no_main]

use std::sync::LazyLock;

use hottel_engine::weather::{LoadReader, Measure, Reader, Settings, Stamps, Weather};

static DAYS: LazyLock<Weather> = LazyLock::new(|| {
    let table = "# latitude = 40\n# longitude = 0\ndate,ghi_kwh_m2,ambient_c\n\
        2023-01-30,2,9\n2023-01-31,3,8\n2023-02-01,1,10\n";
    Reader::default().parse("days.csv", table.into()).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length picks the settings, so that any load file is a seed as it is.
    let mut settings = Settings::default();
    settings.counter = [None, Some(true), Some(false)][bytes.len() % 3];
    let mut column = None;
    if bytes.len() % 2 == 1 {
        settings.max_gap_h = Some(1000.0);
        settings.stamps = Some(Stamps::End);
        column = Some("2");
    }

    let expected = Measure::Water;
    let reader = LoadReader { column, expected, settings: &settings, weather: &DAYS, clock: None };
    match reader.parse(bytes.to_vec()) {
        Err(error) => assert!(!error.cause.is_empty() && !error.remedy.is_empty()),
        Ok(load) => {
            let steps = DAYS.starts().len();
            assert_eq!(load.rates.len(), steps);
            let spread = load.spread_by(&vec![1.0; steps]);
            assert!(load.rates.iter().chain(&spread).all(|rate| rate.is_finite() && *rate >= 0.0));
        }
    }
});
