//! Hours made from a real year's own totals, against that year.

use std::sync::Arc;

use hottel_engine::weather::{Quantity, Reader, Weather};

use crate::shared::shared;
use crate::support::*;
use crate::synthetic::means;

/// Each real file that is a whole year of horizontal light, with its name.
fn whole_years() -> Vec<(String, Weather)> {
    let mut years = Vec::new();
    for file in Desk::new().names_in(&shared("weather")) {
        let Ok(real) = Reader::default().read(shared(&format!("weather/{file}")).as_ref()) else {
            continue;
        };
        // Denmark's year has a day to spare at either end.
        let real = if file.contains("denmark") {
            real.between("2023-01-01".parse().ok(), "2023-12-31".parse().ok()).unwrap()
        } else {
            real
        };
        if real.whole_years().is_none()
            || real.suns().is_none()
            || real.column(Quantity::Ghi).is_none()
        {
            continue;
        }
        years.push((file, real));
    }
    years
}

#[test]
#[ignore = "needs the shared files"]
fn a_years_own_means_give_its_heat() {
    let plant = scenario("greensboro", "loop.mean_c=50;array.azimuth_deg=equator");
    let heat = |weather: &Arc<Weather>| run_on(&plant, weather).summary().totals.useful_kwh();
    let mut misses = [Vec::new(), Vec::new()];
    for (file, real) in whole_years() {
        let days = if real.starts().len() == 8784 { "1992-%m-%d" } else { "1990-%m-%d" };
        let tables = [means(&real, "month", "%m"), means(&real, "date", days)];
        let truth = heat(&Arc::new(real));
        let [months, days] = tables.each_ref().map(|table| heat(&weather(table)) / truth - 1.0);
        println!(
            "{file}: {truth:.0} kWh; from months {:+.1} %, from days {:+.1} %",
            100.0 * months,
            100.0 * days
        );
        // Over its snow half of a clear month's light is diffuse, which no correlation foresees.
        if file.contains("southpole") {
            assert!(
                weather(&tables[0])
                    .origin()
                    .findings
                    .iter()
                    .any(|said| said.is_warning && said.text.contains("polar circle"))
            );
            continue;
        }
        misses[0].push(months.abs());
        misses[1].push(days.abs());
    }
    for misses in &misses {
        let mean = misses.iter().sum::<f64>() / misses.len() as f64;
        println!("mean of {}: {:.1} %", misses.len(), 100.0 * mean);
        assert!(misses.len() >= 11 && mean <= 0.04);
    }
    assert!(misses[0].iter().all(|&miss| miss <= 0.07));
}

#[test]
#[ignore = "needs the shared files"]
fn a_years_own_means_give_a_buildings_load() {
    let house = scenario(
        "hot-water",
        "load.mains_c=10; heating={building_w_k=200, supply_c=40, return_c=30}",
    );
    let load = |weather: &Arc<Weather>| {
        run_on(&house, weather).summary().totals.figure("heating_load_kwh")
    };
    let mut compared = 0;
    for (file, real) in whole_years() {
        let from_months = load(&weather(&means(&real, "month", "%m")));
        let truth = load(&Arc::new(real));
        println!(
            "{file}: {truth:.0} kWh; from months {:+.1} %",
            100.0 * (from_months / truth - 1.0)
        );
        if truth > 5000.0 {
            assert_close(from_months, truth, 0.05);
            compared += 1;
        }
    }
    assert!(compared >= 9);
}
