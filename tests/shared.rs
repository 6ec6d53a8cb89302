//! Real files, which belong to their providers. They are read from `../shared`, or from the
//! folder that `HOTTEL_SHARED` names.

use serde_json::{Value, json};

use crate::support::*;

pub(crate) fn shared(name: &str) -> String {
    let folder = std::env::var_os("HOTTEL_SHARED").map_or(root().join("../shared"), Into::into);
    folder.join(name).display().to_string()
}

/// What a file leaves unsaid.
pub(crate) fn settings(file: &str) -> String {
    let site = |latitude, longitude| {
        format!("--set site.latitude_deg={latitude} --set site.longitude_deg={longitude}")
    };
    match file {
        "logger_dtu_2017_06.csv" => site(55.7907, 12.5251),
        "logger_nrel_rmis.csv" => site(39.742, -105.18) + " --set weather.timezone=-07:00",
        "sheet_oemof_flat_collector.csv" => {
            site(52.2443, 10.5594) + " --set weather.timezone=+01:00"
        }
        "solcast.csv" => site(-27.47, 153.03),
        "knmi.txt" => site(51.45, 5.38),
        "dwd_10min.txt" => site(52.13, 7.70) + " --set weather.ambient_c=15",
        "pvgis_hourly_pennsylvania_components.csv" => "--set array.tilt_deg=45".into(),
        _ => String::new(),
    }
}

fn run(desk: &Desk, file: &str, flags: &str) -> Ran {
    desk.hottel(&format!(
        "run scenarios/greensboro.toml --json --set loop.mean_c=50 --weather '{}' {flags}",
        shared(&format!("weather/{file}"))
    ))
}

#[test]
#[ignore = "needs the shared files"]
fn reference_totals_hold() {
    let desk = Desk::new();
    for row in desk.rows(&shared("weather/expected.csv")) {
        let file = &row["file"];
        let design = format!(
            "--set site.sky_model={} --set array.tilt_deg={} --set array.azimuth_deg={}",
            row["sky_model"], row["tilt_deg"], row["azimuth_deg"]
        );
        // The reference takes this file's clock as its header states it,
        // which its light does not keep.
        let as_stated =
            if file.starts_with("dwd_try2010") { "--set weather.shift_min=0" } else { "" };
        let ours = run(&desk, file, &format!("{design} {as_stated} {}", settings(file))).json();
        let read = desk
            .hottel(&format!(
                "weather '{}' --json {}",
                shared(&format!("weather/{file}")),
                settings(file)
            ))
            .json();
        let [light, heat] = ["incident_kwh_m2", "useful_kwh_m2"]
            .map(|column| ours.figure(column) / row.figure(column) - 1.0);
        println!("{file} {design}: {:+.2} % {:+.2} %", 100.0 * light, 100.0 * heat);
        // The README's figure.
        assert!(light.abs() <= 0.0025 && heat.abs() <= 0.0025, "{file} {design}");
        assert_eq!(ours.figure("steps"), row.figure("steps"));
        assert_near(read.figure("ghi_kwh_m2"), row.figure("ghi_kwh_m2"), 0.05);
    }
}

#[test]
#[ignore = "needs the shared files"]
fn every_file_runs_without_a_warning_or_fails_as_it_should() {
    let desk = Desk::new();
    for file in desk.names_in(&shared("weather")).iter().filter(|file| file.contains('_')) {
        let ran = run(
            &desk,
            file,
            &format!(
                "--set array.azimuth_deg=equator --set loop.drainback=true {}",
                settings(file)
            ),
        );
        match file.as_str() {
            "openmeteo_raw_sanluis_ghi_only.csv" => {
                ran.refused(&["temperature_2m", "weather.ambient_c"])
            }
            "openmeteo_raw_berlin_direct_only.csv" => {
                ran.refused(&["beam on the horizontal", "shortwave_radiation"])
            }
            "logger_nrel_rmis.csv" => assert!(
                ran.err.contains("4 of `ambient`")
                    && ran.json()["warnings"].as_array().unwrap().len() == 1
            ),
            _ => assert_eq!(ran.json()["warnings"], json!([]), "{file}"),
        }
    }
    run(&desk, "logger_nrel_rmis.csv", "").refused(&["latitude_deg", "weather.timezone"]);
    run(&desk, "pvgis_hourly_pennsylvania_components.csv", "")
        .refused(&["tilt 45°", "another orientation"]);
    run(&desk, "openmeteo_raw_sanluis_ghi_only.csv", "--set weather.ambient_c=15").ok();
}

#[test]
#[ignore = "needs the shared files"]
fn twins_agree_and_days_are_local() {
    let desk = Desk::new();
    let east = |file| run(&desk, file, "--set array.azimuth_deg=east").json().figure("useful_kwh");
    assert_close(east("epw_pvgis_45n_8e.epw"), east("pvgis_tmy_45n_8e.csv"), 1e-9);
    assert_close(
        east("tmy3_greensboro.csv"),
        year(&scenario("greensboro", "loop.mean_c=50; array.azimuth_deg=east")).useful_kwh(),
        1e-12,
    );
    run(&desk, "nsrdb_himawari_brisbane_tmy_utc.csv", "--out out").ok();
    let days = desk.rows("out/daily.csv");
    assert_eq!((days.len(), days[0]["time"].as_str()), (365, "1990-01-01T00:00:00+10:00"));
}

#[test]
#[ignore = "needs the shared files"]
fn a_wrong_clock_in_a_real_file_is_found() {
    let desk = Desk::new();
    for (file, slip, words) in [
        ("tmy3_greensboro.csv", "weather.stamps=start", "1 h earlier"),
        ("tmy3_greensboro.csv", "weather.stamps=instant", "30 min earlier"),
        ("tmy3_greensboro.csv", "site.longitude_deg=79.95", "sign of the longitude"),
        ("sam_fargo.csv", "weather.timezone=UTC", "6 h later"),
        ("nasapower_hourly_chernivtsi_mj.csv", "weather.timezone=+03:00", "1 h later"),
        ("dwd_try2015_aachen.dat", "weather.timezone=UTC", "1 h earlier"),
    ] {
        let said = run(&desk, file, &format!("--set {slip}")).ok().err;
        assert!(said.contains(words), "{file} {slip}: {said}");
    }
}

#[test]
#[ignore = "needs the shared files"]
fn hot_water_comes_near_sam_at_each_site() {
    let desk = Desk::new();
    for (file, mains, load, fraction) in [
        ("tmy3_greensboro.csv", 17.76, 3158.0, 0.800),
        ("nsrdb_psm3_phoenix_tmy.csv", 25.27, 2521.0, 0.971),
        ("sam_fargo.csv", 8.81, 3917.0, 0.681),
    ] {
        let ours = desk
            .hottel(&format!(
                "run scenarios/hot-water.toml --json --weather '{}'",
                shared(&format!("weather/{file}"))
            ))
            .json();
        // The draw is the same each day, so the load gives the mean mains temperature.
        let our_mains = 55.0 - ours.figure("load_kwh") * 3.6e6 / (365.0 * 200.0 * 4182.0);
        println!(
            "{file}: mains {our_mains:.2}, load {:.0}, fraction {:.3}",
            ours.figure("load_kwh"),
            ours.figure("solar_fraction")
        );
        assert_close(our_mains, mains, 0.01);
        assert_close(ours.figure("load_kwh"), load, 0.01);
        assert!((fraction - 0.03..=fraction + 0.08).contains(&ours.figure("solar_fraction")));
    }
}

#[test]
#[ignore = "needs the shared files"]
fn every_collector_in_the_library_obeys_physics_and_its_own_row() {
    let library = shared("collectors/srcc_collectors.csv");
    let rows = Desk::new().rows(&library);
    assert!(rows.len() > 400);
    for row in rows {
        let settings = format!(
            "collector.library={library}; collector.name={}
             loop={{flow_kg_s_m2=0.02, inlet_c=20}}",
            row["SRCC Number"].trim()
        );
        let efficiency = |angle: u32| {
            let conditions =
                format!("conditions={{incident_w_m2=1000, ambient_c=20, incidence_deg={angle}}}");
            scenario("greensboro", &format!("{settings}; {conditions}"))
                .point()
                .unwrap()
                .figure("efficiency")
        };
        // With the inlet at the air's temperature the efficiency is F_R(τα). Another flow than
        // the test's moves it by a few per cent.
        assert!(
            (efficiency(0) / row.figure("FRta") - 1.0).abs() < 0.07 && efficiency(0) < 0.82,
            "{row:?}"
        );
        let dims_at_an_angle =
            row.figure("IAM") > 0.0 || row.figure("IAM") < 0.0 && row["Type"] != "Tubular";
        assert_eq!(efficiency(50) < efficiency(0) - 1e-9, dims_at_an_angle, "{row:?}");
    }
}

fn case(desk: &Desk, name: &str, flags: &str) -> Value {
    desk.hottel(&format!(
        "run '{}' --json {flags}",
        shared(&format!("cases/scenarios/{name}.toml"))
    ))
    .json()
}

#[test]
#[ignore = "needs the shared files"]
fn library_rows_with_slips_give_their_right_year() {
    let desk = Desk::new();
    assert_close(case(&desk, "library", "").figure("useful_kwh_m2"), 1017.0, 0.005);
    assert_close(
        case(&desk, "library", "--set collector.name=2009059A").figure("useful_kwh_m2"),
        866.0,
        0.005,
    );
}

/// The references for the two steady models are from a separate integration along the flow, in
/// numpy with pvlib's sun. docs/validation.md sets the prediction against the measurement.
#[test]
#[ignore = "needs the shared files"]
fn the_field_in_graz_gives_its_reference_figures() {
    let desk = Desk::new();
    let may = |flags| -> Value {
        desk.hottel(&format!(
            "run scenarios/graz-field.toml --json --weather '{}' {flags}",
            shared("measured/fhw_graz_2017_05.csv")
        ))
        .json()
    };
    let models =
        ["--set collector.a5_j_m2k=0 --set array.rows=1", "--set collector.a5_j_m2k=0", ""]
            .map(may);
    assert_close(models[2].figure("measured_kwh"), 35_100.0, 0.001);
    assert_close(models[2].figure("coverage"), 29.0 / 31.0, 1e-12);
    assert_close(models[0].figure("useful_kwh_m2"), 72.49, 0.001);
    assert_close(models[1].figure("useful_kwh_m2"), 69.79, 0.001);
    assert!(
        models.is_sorted_by(|simpler, fuller| simpler.figure("hourly_rmse_w_m2")
            > fuller.figure("hourly_rmse_w_m2"))
    );
}

/// The reference is an independent model with ten nodes and steps of 1 to 3 s.
#[test]
#[ignore = "needs the shared files"]
fn a_thermostat_comes_near_a_finer_model() {
    let desk = Desk::new();
    for (flow, heat) in [(0.02, 7276.0), (0.05, 7298.0), (0.1, 7239.0)] {
        let ours = case(&desk, "thermostat", &format!("--set loop.flow_kg_s_m2={flow}"));
        assert_close(ours.figure("useful_kwh"), heat, 0.03);
    }
}

#[test]
#[ignore = "needs the shared files"]
fn an_epw_without_infrared_gets_it_from_its_sky_cover() {
    let desk = Desk::new();
    let original = desk.read(&shared("cases/weather/chicago.epw"));
    let blank = |line: &str| {
        let mut cells: Vec<_> = line.split(',').collect();
        if line.starts_with("19") {
            cells[12] = "9999";
        }
        cells.join(",") + "\n"
    };
    let [measured, modelled] =
        [original.clone(), original.lines().map(blank).collect()].map(|text| {
            run_on(&scenario("built", "collector.preset=pool; loop.inlet_c=26"), &weather(&text))
                .summary()
                .totals
                .useful_kwh()
        });
    assert_close(modelled, measured, 0.001);
}

#[test]
#[ignore = "needs the shared files"]
fn a_seasonal_store_is_shown_in_its_settled_year() {
    let store = case(&Desk::new(), "seasonal-store", "");
    assert_near(store.figure("solar_fraction"), 1.0, 0.0005);
    assert_near(store.figure("stored_kwh"), 0.0, 10.0);
}
