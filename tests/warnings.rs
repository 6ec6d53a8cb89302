//! What a run says of results that are possible, but not what the user would expect.

use crate::support::*;

/// The warnings of a year in Greensboro.
fn warnings(name: &str, settings: &str) -> String {
    let run = scenario(name, settings)
        .run_on(GREENSBORO.clone(), &keeping(hottel_engine::Table::Summary))
        .unwrap();
    serde_json::to_value(run.summary()).unwrap()["warnings"].to_string()
}

#[track_caller]
fn assert_warns(name: &str, cases: &[(&str, &str)]) {
    for (settings, words) in cases {
        let said = warnings(name, settings);
        assert!(said.contains(words), "{settings}: {said}");
    }
}

#[test]
fn a_likely_hazard_is_a_warning() {
    assert_warns(
        "hot-water",
        &[("loop.fluid=water", "below its freezing point"), ("array.parallel=10", "stagnate for")],
    );
    assert_warns("greensboro", &[("loop.fluid={freezing_c=8}", "below its freezing point")]);
    assert_eq!(warnings("hot-water", "loop.fluid=water; loop.drainback=true"), "[]");
}

#[test]
fn light_that_gives_no_heat_says_why() {
    assert_warns(
        "greensboro",
        &[
            ("loop.inlet_c=200", "gets no hotter than"),
            ("array.soiling_factor=0", "none of it to absorb"),
            ("loop.inlet_c=90; control={mode='differential', on_k=100}", "starts at 100 K"),
            ("loop.inlet_c=90; control.mode=always-on", "loses more than it gains"),
        ],
    );
}

#[test]
fn every_correlation_warns_outside_its_range() {
    assert_warns(
        "built",
        &[
            ("collector.cover_gap_m=0.08", "Hollands' correlation, 1e5"),
            ("collector.covers=0; array.tilt_deg=80", "still-air correlation"),
            ("loop.fluid={viscosity_pa_s=2}", "Prandtl"),
            ("loop.flow_kg_s=2000", "Reynolds number in the tubes"),
            ("loop.inlet_c=-25", "range of its properties"),
        ],
    );
    assert_warns("example-e", &[("collector.duct_depth_m=0.5", "hydraulic diameters")]);
    assert_warns(
        "greensboro",
        &[(
            "collector.a1_w_m2k=1; collector.a2_w_m2k2=0; loop.mean_c=150",
            "range of a usual test",
        )],
    );

    let rows: String = (1..=12)
        .map(|month| {
            format!(
                "1850-{month:02}-01T12:00Z,300,-5,-30,15\n1850-{month:02}-01T13:00Z,300,-5,-30,15\n"
            )
        })
        .collect();
    let mut reader = hottel_engine::weather::Reader::default();
    reader.settings.gaps = Some(hottel_engine::weather::Gaps::Skip);
    let harsh = reader
        .parse(
            "harsh.csv",
            format!("# latitude = 0\n# longitude = 0\ntime,ghi,ambient,dew_point,wind\n{rows}")
                .into(),
        )
        .unwrap();
    let system =
        scenario("built", "loop={flow_kg_s=0.04}; tank.volume_m3=0.2; load.litres_per_day=100");
    let said = format!("{:?}", run_on(&system, &harsh.into()).summary().diagnostics);
    for words in ["Watmuff", "dew point is outside", "year 1850", "climates of the correlation"] {
        assert!(said.contains(words), "{words}: {said}");
    }
}

#[test]
fn a_value_that_looks_like_another_unit_names_it() {
    assert_warns(
        "hot-water",
        &[
            ("collector.fr_ul_w_m2k=0.865", "looks like Btu/h·ft²·°F; if it is, write 4.912"),
            ("collector.area_m2=32.1", "looks like ft²; if it is, write 2.982"),
            ("load.set_point_c=120", "looks like °F; if it is, write 48.89"),
            ("tank.volume_m3=300", "looks like litres; if it is, write 0.3"),
            ("loop.flow_per_string_kg_s=3", "looks like L/min"),
            ("loop.pipe.inner_diameter_m=0.75", "looks like inches"),
        ],
    );
    assert!(
        !warnings("hot-water", "collector.fr_ta=0.45; collector.fr_ul_w_m2k=0.865").contains("Btu")
    );
}

#[test]
fn a_loggers_outlet_is_read_or_asked_about_and_a_swap_is_named() {
    let plant = scenario("greensboro", "loop={fluid={cp_j_kgk=4000}}");
    let run = |names: &str| {
        let hour = weather(&format!(
            "time,incident,ambient,flow_kg_s,{names}\n2023-06-01 12:00,800,20,0.3,40,48\n"
        ));
        serde_json::to_value(run_on(&plant, &hour).summary()).unwrap()
    };
    assert_close(run("T_in,T_out").figure("measured_kwh"), 0.3 * 4.0 * 8.0, 1e-12);
    assert!(run("T_out,T_in")["warnings"].to_string().contains("look swapped"));
    assert!(run("T_in,T_hot")["warnings"].to_string().contains("if `T_hot` is one"));
}

#[test]
fn light_on_a_plane_serves_no_other_in_silence() {
    let desk = Desk::new();
    let command = "sweep scenarios/greensboro.toml --weather data/example-a.csv \
        --vary array.tilt_deg=20,90";
    let sweep = desk.hottel(command).ok();
    assert!(
        sweep.err.contains("in all designs")
            && sweep.err.contains("a plane that it does not state"),
        "{}",
        sweep.err
    );
    desk.hottel("run scenarios/example-a.toml --set array.tilt_deg=20")
        .refused(&["cannot serve another orientation"]);
}

#[test]
fn a_heater_or_a_pump_that_is_too_small_is_a_warning() {
    let told = |settings| said(run_on(&scenario("real-tank", settings), &GREENSBORO).summary());
    assert!(!told("").contains("does not carry") && !told("").contains("cannot drive"));
    assert!(
        told("tank.heater.power_kw=0.05")
            .contains("the heater in the tank does not carry the load")
    );
    assert!(told("array.parallel=40").contains("a pump of 25 W cannot drive this flow"));
}
