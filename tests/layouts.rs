//! Shading, fields, pipes and pumps.

use crate::support::*;

const ROWS: &str = "array.rows=4; array.slope_length_m=2";

#[test]
fn at_equal_flow_a_rated_collector_gives_the_same_in_series_and_parallel() {
    let heat = |layout| {
        year(&scenario("greensboro", &format!("loop.fluid={{cp_j_kgk=4190}}; {layout}")))
            .useful_kwh()
    };
    assert_close(heat("array.parallel=2; array.series=5"), heat(""), 1e-9);
}

#[test]
fn shading_falls_to_nothing_as_rows_move_apart_and_leaves_incident_light_alone() {
    let open = year(&scenario("greensboro", ""));
    let years = [2.0, 3.0, 6.0, 1e5]
        .map(|pitch| year(&scenario("greensboro", &format!("{ROWS}; array.pitch_m={pitch}"))));
    assert!(years.is_sorted_by(|near, far| near.useful_kwh() < far.useful_kwh()));
    assert_close(years[0].incident_kwh(), open.incident_kwh(), 1e-12);
    assert_close(years[3].useful_kwh(), open.useful_kwh(), 1e-4);
    // Three pitches and one footprint deep, by 20.2 m² over four rows of 2 m wide.
    assert_close(
        years[1].figure("ground_area_m2"),
        (9.0 + 2.0 * 35_f64.to_radians().cos()) * 20.2 / 8.0,
        1e-12,
    );
}

#[test]
fn hills_in_the_east_take_the_morning() {
    let hills = "site.horizon={azimuths_deg=[0, 45, 135, 180], elevations_deg=[0, 30, 30, 0]}";
    let lost = |azimuth| {
        year(&scenario("greensboro", &format!("{hills}; array.azimuth_deg={azimuth}")))
            .figure("shading_loss_kwh")
    };
    assert!(lost("east") > 10.0 * lost("west") && lost("west") > 0.0);
}

#[test]
fn soiling_takes_its_share_of_the_absorbed_light() {
    let clean = year(&scenario("greensboro", ""));
    let dirty = year(&scenario("greensboro", "array.soiling_factor=0.9"));
    assert_close(dirty.figure("absorbed_kwh"), 0.9 * clean.figure("absorbed_kwh"), 1e-12);
    assert_close(dirty.figure("soiling_loss_kwh"), 0.1 * clean.incident_kwh(), 1e-12);
}

#[test]
fn fields_add_up_but_share_one_pump() {
    let heat = |settings: &str, mode| {
        year(&scenario(
            "greensboro",
            &format!("loop.flow_kg_s_m2=0.015; control.mode={mode}; {settings}"),
        ))
        .useful_kwh()
    };
    let apart = |mode| {
        heat("array.azimuth_deg=east", mode)
            + heat("array.azimuth_deg=west; array.parallel=4", mode)
    };
    let both = "array.field=[{azimuth_deg='east'}, {azimuth_deg='west', parallel=4}]";
    assert_close(heat(both, "always-on"), apart("always-on"), 1e-9);
    assert!(heat(both, "ideal") < apart("ideal"));
}

#[test]
fn the_controller_judges_the_loop_after_its_pipes() {
    let pipe = "loop.pipe={length_m=200, inner_diameter_m=0.02, insulation_m=0.005}";
    let direct = year(&scenario("greensboro", ""));
    let piped = year(&scenario("greensboro", pipe));
    assert!(piped.figure("operating_hours") < direct.figure("operating_hours") - 100.0);
    assert!(piped.figure("pipe_loss_kwh") > 0.0 && direct.get("pump_kwh").is_none());
}

#[test]
fn pump_energy_is_pressure_times_volume_over_efficiency() {
    let settings = "
        collector.pressure_drop_pa=200; collector.test_flow_kg_s=0.05
        array.parallel=2; array.series=5
        loop.fluid={density_kg_m3=1000}; loop.pump_efficiency=0.25";
    let year = year(&scenario("greensboro", settings));
    assert_close(year.figure("pressure_drop_pa"), 5.0 * 200.0 * 9.0, 1e-12);
    assert_close(
        year.figure("pump_kwh"),
        9000.0 * 0.3e-3 / 0.25 * year.figure("operating_hours") / 1000.0,
        1e-12,
    );
}

#[test]
fn an_area_gives_the_nearest_whole_number_of_strings() {
    // A module has 2.02 m², so a string of three has 6.06.
    let run = |area| {
        run_on(
            &scenario("greensboro", &format!("array.series=3; array.area_m2={area}")),
            &GREENSBORO,
        )
    };
    for (wanted, strings) in [(1500.0, 248.0), (9.0, 1.0), (9.2, 2.0), (0.5, 1.0)] {
        assert_close(run(wanted).summary().totals.figure("area_m2"), strings * 6.06, 1e-12);
    }
    let warns = |area| {
        let run = run(area);
        let mut about =
            run.summary().diagnostics.iter().filter(|said| said.message.contains("area_m2"));
        about.any(|said| said.severity == hottel_engine::Severity::Warning)
    };
    assert!(warns(9.0) && !warns(1500.0));
}

#[test]
fn each_field_has_the_shared_area_unless_it_gives_its_own_size() {
    let fields =
        "array.area_ft2=217; array.field=[{azimuth_deg='east'}, {parallel=1}, {area_m2=4}]";
    assert_close(
        year(&scenario("greensboro", fields)).figure("area_m2"),
        (10.0 + 1.0 + 2.0) * 2.02,
        1e-12,
    );
}
