//! Real weather files that were once misread or refused, from the shared folder `cases/weather`.

use serde_json::Value;

use crate::shared::{settings, shared};
use crate::support::*;

fn read(file: &str, flags: &str) -> Ran {
    Desk::new().hottel(&format!(
        "weather '{}' --json {} {flags}",
        shared(&format!("cases/weather/{file}")),
        settings(file)
    ))
}

fn said(read: &Value, list: &str) -> String {
    read[list].to_string()
}

#[test]
#[ignore = "needs the shared files"]
fn reference_totals_hold() {
    let desk = Desk::new();
    for row in desk.rows(&shared("cases/weather/expected.csv")) {
        let file = &row["file"];
        let design = format!(
            "--set array.tilt_deg={} --set array.azimuth_deg={}",
            row["tilt_deg"], row["azimuth_deg"]
        );
        let mut path = shared(&format!("cases/weather/{file}"));
        if file == "inmet.csv" {
            // The reference counts this station's blank noons as darkness, so they are made dark.
            let dark = |line: &str| {
                let mut cells: Vec<_> = line.split(';').collect();
                cells
                    .get_mut(6)
                    .filter(|light| light.is_empty())
                    .into_iter()
                    .for_each(|light| *light = "0");
                cells.join(";") + "\n"
            };
            desk.write(
                file,
                String::from_utf8_lossy(&std::fs::read(path).unwrap())
                    .lines()
                    .map(dark)
                    .collect::<String>(),
            );
            path = desk.path(file).display().to_string();
        }
        let command = format!(
            "run scenarios/greensboro.toml --json --set loop.mean_c=50 \
             --weather '{path}' {design} {}",
            settings(file)
        );
        let ours = desk.hottel(&command).json();
        let light = ours.figure("incident_kwh_m2") / row.figure("incident_kwh_m2") - 1.0;
        println!(
            "{file} {design}: {:+.2} % {:+.2} %",
            100.0 * light,
            100.0 * (ours.figure("useful_kwh_m2") / row.figure("useful_kwh_m2") - 1.0)
        );
        assert!(
            light.abs() <= 0.01 && ours.figure("steps") == row.figure("steps"),
            "{file} {design}"
        );
        let read = desk.hottel(&format!("weather '{path}' --json {}", settings(file))).json();
        assert_near(
            read.figure("ghi_kwh_m2"),
            row.figure("ghi_kwh_m2"),
            0.05 + 0.001 * row.figure("ghi_kwh_m2"),
        );
    }
}

#[test]
#[ignore = "needs the shared files"]
fn each_file_gives_its_right_value() {
    for (file, flags, key, value) in [
        ("two_diffuse_columns.csv", "", "dhi_kwh_m2", 15.02),
        ("midc.txt", "", "ghi_kwh_m2", 3.09),
        ("midc_hhmm.csv", "", "ghi_kwh_m2", 5.52),
        ("jittery_logger.csv", "--set weather.gaps=skip", "ghi_kwh_m2", 28.0),
        ("solaranywhere.csv", "", "latitude_deg", 44.4675),
        ("cams.csv", "--set weather.ambient_c=15", "ghi_kwh_m2", 0.0543),
    ] {
        assert_close(read(file, flags).json().figure(key), value, 0.005);
    }
    let anywhere = read("solaranywhere.csv", "").json();
    assert!(
        anywhere["stamps"] == "end"
            && anywhere["columns"].get("dni").and(anywhere["columns"].get("dhi")).is_some()
    );
    assert_eq!(
        read("jittery_logger.csv", "--set weather.gaps=skip").json()["columns"]["ambient"]["unit"],
        "°F"
    );
    read("cams.csv", "").refused(&["air temperature"]);
    assert!(
        said(&read("pvgis_bad_infrared.csv", "").json(), "warnings")
            .contains("`infrared` is left out")
    );
}

#[test]
#[ignore = "needs the shared files"]
fn each_clock_is_settled_or_left_alone_as_the_light_says() {
    for (file, words) in [
        ("dwd_try2010_region13.dat", "the centre of its step"),
        ("era5_half_past.csv", "the centre of its step"),
        // The line that was cut from it says 0.1761 h.
        ("pvgis_no_offset_line.csv", "11 min after"),
        ("../../weather/dwd_try2010_region04.dat", "true solar time"),
    ] {
        let weather = read(file, "").json();
        assert!(
            said(&weather, "notes").contains(words) && said(&weather, "warnings") == "[]",
            "{file}: {weather}"
        );
    }
    // Its blank nights are dark, but a blank between two hours of 1,000 W/m² is a gap.
    read("inmet.csv", "").refused(&["a gap of 3 steps", "2023-01-15 10:00"]);
    assert!(
        said(&read("inmet.csv", "--set weather.max_gap_h=4").json(), "notes")
            .contains("the end of its step")
    );
    let granada = said(&read("granada.epw", "").json(), "warnings");
    assert!(granada.contains("no shift of the clock mends both") && !granada.contains("longitude"));
    assert_eq!(said(&read("sam_hours_1_to_24.csv", "").json(), "warnings"), "[]");
}

/// The reference is an independent model with ten nodes and steps of 1 to 3 s.
#[test]
#[ignore = "needs the shared files"]
fn a_thermostats_heat_and_hours_match_a_finer_model() {
    for (flow, heat, hours) in
        [(0.02, 7276.0, 2183.0), (0.05, 7298.0, 1337.0), (0.1, 7239.0, 394.0)]
    {
        let scenario = shared("cases/scenarios/thermostat.toml");
        let year = Desk::new()
            .hottel(&format!("run '{scenario}' --json --set loop.flow_kg_s_m2={flow}"))
            .json();
        println!("{flow}: {} kWh, {} h", year["useful_kwh"], year["operating_hours"]);
        assert_close(year.figure("useful_kwh"), heat, 0.005);
        assert_close(year.figure("operating_hours"), hours, 0.25);
    }
}

/// The references are by EnergyPlus 25.2, with six nodes and steps of 5 minutes.
#[test]
#[ignore = "needs the shared files"]
fn each_inlet_costs_what_it_does_in_energyplus() {
    let scenario = shared("cases/scenarios/energyplus-tank.toml");
    let fraction = |tank: &str| {
        Desk::new()
            .hottel(&format!("run '{scenario}' --json --set tank.{tank}"))
            .json()
            .figure("solar_fraction")
    };
    let own_level = fraction("solar_inlet=own-level");
    for (tank, reference) in
        [("solar_inlet=0.33", 0.725), ("solar_inlet=top", 0.699), ("layers=1", 0.654)]
    {
        println!("{tank}: {:.4}, own level {own_level:.4}", fraction(tank));
        assert_near(own_level - fraction(tank), 0.732 - reference, 0.015);
    }
}

fn system(study: &str, name: &str, flags: &str) -> Ran {
    Desk::new()
        .hottel(&format!("{study} {} {flags}", shared(&format!("cases/scenarios/{name}.toml"))))
}

#[test]
#[ignore = "needs the shared files"]
fn the_flats_save_their_share_of_the_fuel_in_every_month() {
    let flats = hottel_engine::Scenario::load(shared("cases/scenarios/flats.toml")).unwrap();
    let run = flats.run(&keeping(hottel_engine::Table::Monthly)).unwrap();
    assert_near(run.summary().totals.figure("solar_fraction"), 0.435, 0.0005);
    assert!(
        run.periods(hottel_engine::Table::Monthly)
            .all(|month| month.totals.figure("solar_fraction") > 0.0)
    );

    let sized =
        system("size", "flats", "--solar-fraction 35% --vary tank.volume_l=1500 --json").json();
    assert_eq!(sized["settings"]["array.parallel"], 8);
    assert_near(sized["summary"].figure("solar_fraction"), 0.377, 0.0005);
}

#[test]
#[ignore = "needs the shared files"]
fn arizonas_subsidy_is_doubted() {
    let summary = system("run", "arizona", "--json").json();
    assert!(said(&summary, "warnings").contains("looks like a share"));
}
