//! Any text gives an error about the input, or results. It reads no file.

#![no_main]

use std::sync::{Arc, LazyLock};

use hottel_engine::weather::{Reader, Weather};
use hottel_engine::{RunOptions, Scenario};

static HOURS: LazyLock<Arc<Weather>> = LazyLock::new(|| {
    let table = "# latitude = 40\n# longitude = 0\ntime,ghi,ambient,wind\n\
        2023-06-01T04:00Z,0,9,1\n2023-06-01T06:00Z,300,15,2\n2023-06-01T08:00Z,700,20,3\n";
    Arc::new(Reader::default().parse("hours.csv", table.into()).unwrap())
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(scenario) = Scenario::parse(text) else { return };
    for layout in scenario.layouts().unwrap_or_default().iter().take(3) {
        if layout.inputs().iter().any(|input| input.exists() || input.as_os_str() == "-") {
            continue;
        }
        let run = layout.run_on(HOURS.clone(), &RunOptions::default());
        if let Err(error) = run.as_ref() {
            assert!(!error.message.contains("physical law"), "{error}");
        }
        run.iter()
            .for_each(|run| drop(Scenario::parse(&run.summary().resolved_scenario()).unwrap()));
        drop((layout.point(), layout.curve()));
    }
});
