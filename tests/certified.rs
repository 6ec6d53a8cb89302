//! All of ISO 9806, trackers, and light that is measured on the plane alone.

use hottel_engine::weather::Quantity;
use hottel_engine::{Scenario, Table};

use crate::support::*;

/// Solar Keymark 011-7S2827 R.
const TUBES: &str = "
    loop.mean_c=50
    collector={model='iso9806', area_m2=3, \
               eta0_b=0.483, kd=1.1, a1_w_m2k=0.63, \
               iam={angles_deg=[10,20,30,40,50,60,70,80,90], \
                    transverse=[1.24,1.25,1.29,1.08,1.23,1.18,1.15,0.97,0], \
                    longitudinal=[1,1,0.99,0.98,0.97,0.94,0.89,0.44,0]}}";
const TRACKER: &str = "loop.mean_c=50; array.tracking={axis_azimuth_deg=180, max_angle_deg=45}";

/// The references are by pvlib.
#[test]
fn tubes_and_a_tracker_give_the_reference_heat() {
    let heat = |settings: &str| year(&scenario("greensboro", settings)).figure("useful_kwh_m2");
    println!(
        "{} {} {}",
        heat(TUBES),
        heat(&format!("{TUBES}; array.azimuth_deg=east")),
        heat(TRACKER)
    );
    assert_close(heat(TUBES), 913.7, 0.01);
    assert_close(heat(&format!("{TUBES}; array.azimuth_deg=east")), 706.6, 0.01);
    assert_close(heat(TRACKER), 962.5, 0.01);
    assert_close(year(&scenario("greensboro", TRACKER)).figure("incident_kwh_m2"), 2024.2, 0.01);
}

#[test]
fn level_tubes_are_tubes_up_the_slope_with_their_modifiers_swapped() {
    let swapped = TUBES
        .replace("transverse", "other")
        .replace("longitudinal", "transverse")
        .replace("other", "longitudinal");
    let level = year(&scenario("greensboro", &format!("{TUBES}; array.tubes=level")));
    assert_close(level.useful_kwh(), year(&scenario("greensboro", &swapped)).useful_kwh(), 1e-9);
}

#[test]
fn a_tracker_that_cannot_turn_is_level_and_one_that_backtracks_loses_less_to_shade() {
    let figure = |settings: &str, name| year(&scenario("greensboro", settings)).figure(name);
    assert_close(
        figure("array.tracking.max_angle_deg=0", "useful_kwh"),
        figure("array.tilt_deg=0", "useful_kwh"),
        1e-9,
    );
    let rows = format!("{TRACKER}; array.rows=10; array.pitch_m=5; array.slope_length_m=2");
    assert!(
        figure(&format!("{rows}; array.tracking.backtracking=true"), "shading_loss_kwh")
            < 0.4 * figure(&rows, "shading_loss_kwh")
    );
}

#[test]
fn a_point_is_the_standards_equation_in_either_edition() {
    let net_infrared = 5.670_374_419e-8 * (273.15_f64.powi(4) - 293.15_f64.powi(4));
    for (edition, wind) in [(2013, 5.0), (2017, 2.0)] {
        let text = format!(
            "collector={{model='iso9806', edition={edition}, area_m2=1, \
                         eta0_hem=0.7, kd=0.8, \
                         a1_w_m2k=9, a2_w_m2k2=0.02, \
                         a3_j_m3k=1.5, a4=0.4, \
                         a6_s_m=0.02, a7_s_m=0.05, a8_w_m2k4=2e-6}}
             loop.mean_c=50
             conditions={{incident_w_m2=800, diffuse_w_m2=100, ambient_c=20, sky_c=0, wind_m_s=5}}"
        );
        let optical = 0.7 / (0.85 + 0.15 * 0.8) * (800.0 + 0.8 * 100.0) - 0.02 * wind * 900.0;
        let lost = (9.0 + 1.5 * wind) * 30.0 + 0.02 * 900.0 + 2e-6 * 810_000.0
            - (0.4 - 0.05 * wind) * net_infrared;
        assert_close(
            Scenario::parse(&text).unwrap().point().unwrap().figure("useful_w_m2"),
            optical - lost,
            1e-9,
        );
    }
}

#[test]
fn radiation_loss_alone_sets_the_stagnation_that_its_fourth_root_gives() {
    let text = "
        collector={model='iso9806', area_m2=1, eta0_b=0.6, a1_w_m2k=0, a8_w_m2k4=1e-7}
        loop.mean_c=50
        conditions={incident_w_m2=1000, ambient_c=20}";
    assert_near(
        Scenario::parse(text).unwrap().point().unwrap().figure("stagnation_estimate_c"),
        20.0 + 6e9_f64.powf(0.25),
        0.1,
    );
}

#[test]
fn light_on_the_plane_alone_still_loses_to_angles_and_rows() {
    let system = scenario("greensboro", "array.rows=8; array.pitch_m=3.5; array.slope_length_m=2");
    let whole = run_on(&system, &GREENSBORO);
    let global = GREENSBORO.column(Quantity::Ghi).unwrap();
    let rows: String = (whole.periods(Table::Hourly).zip(global))
        .map(|(hour, global)| {
            format!(
                "{},{},{global},{}\n",
                hour.start.to_rfc3339(),
                hour.totals.figure("incident_w_m2"),
                hour.totals.figure("ambient_c")
            )
        })
        .collect();
    for second in ["ghi", "other"] {
        let mut reader = hottel_engine::weather::Reader::default();
        reader.settings.light = Some(hottel_engine::weather::Light::Plane);
        let table = format!(
            "# latitude = 36.1\n# longitude = -79.95\n# tilt_deg = 35\n\
             time,incident,{second},ambient\n{rows}"
        );
        let split = run_on(&system, &reader.parse("plane.csv", table.into()).unwrap().into());
        println!(
            "{second}: {}",
            split.summary().totals.useful_kwh() / whole.summary().totals.useful_kwh()
        );
        assert_close(
            split.summary().totals.useful_kwh(),
            whole.summary().totals.useful_kwh(),
            0.015,
        );
    }
}
