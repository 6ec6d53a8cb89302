//! Collectors from their construction, and from a catalogue.

use hottel_engine::{Scenario, Standard};

use crate::support::*;

#[test]
fn a_built_collector_and_its_fitted_rating_agree_over_a_year() {
    let desk = Desk::new();
    let original = desk.read("scenarios/built.toml");
    let before = &original[..original.find("[collector]").unwrap()];
    let after = &original[original.find("[array]").unwrap()..];
    for change in [
        "",
        "--set collector.coating=black-paint",
        "--set collector.covers=2 --set collector.tube_layout=serpentine",
    ] {
        let heat = |arguments: &str| {
            desk.hottel(&format!("run {arguments} --set weather.wind_m_s=3 --json"))
                .json()
                .figure("useful_kwh")
        };
        desk.write(
            "scenarios/rated.toml",
            format!(
                "{before}{}{after}",
                desk.hottel(&format!("curve scenarios/built.toml {change}")).ok().out
            ),
        );
        assert_close(
            heat("scenarios/rated.toml"),
            heat(&format!("scenarios/built.toml {change}")),
            0.03,
        );
    }
}

#[test]
fn the_curve_of_a_rated_collector_gives_its_rating_back() {
    let fitted = Scenario::parse(
        &scenario("hot-water", "").curve().unwrap().collector_table(Standard::Ashrae93),
    )
    .unwrap();
    let settings = "
        loop={fluid={cp_j_kgk=3400}, flow_kg_s=0.0455, inlet_c=60}
        conditions={incident_w_m2=900, ambient_c=20}";
    let point = with(fitted, settings).point().unwrap();
    assert_near(point.figure("useful_w_m2"), 0.689 * 900.0 - 3.85 * 40.0, 0.05);
}

#[test]
fn construction_acts_as_physics_says_it_must() {
    let figure = |settings, name| scenario("built", settings).point().unwrap().figure(name);
    for (name, more, less) in [
        ("top_loss_w_m2k", "collector.covers=0", ""),
        ("top_loss_w_m2k", "", "collector.covers=2"),
        ("top_loss_w_m2k", "collector.coating=black-paint", ""),
        ("top_loss_w_m2k", "conditions.wind_m_s=10", "conditions.wind_m_s=0"),
        ("tau_alpha", "", "collector.cover_material=window-glass"),
        ("fin_efficiency", "", "collector.plate_material=steel"),
        ("film_coefficient_w_m2k", "collector.tube_layout=serpentine", ""),
        ("pressure_drop_pa", "collector.tube_layout=serpentine", ""),
        ("useful_w", "array.series=8", "array.parallel=8"),
        ("useful_w", "conditions.sky_c=20", "conditions.sky_c=-20"),
    ] {
        assert!(figure(more, name) > figure(less, name), "{name}: {more} against {less}");
    }
    let bond = "
        collector.bond_conductivity_w_mk=50
        collector.bond_width_m=0.002
        collector.bond_thickness_m=0.001";
    assert_close(
        figure(bond, "efficiency_factor"),
        figure("collector.bond_conductance_w_mk=100", "efficiency_factor"),
        1e-12,
    );
}

#[test]
fn the_sky_is_from_infrared_then_cloud_then_dew_point_then_air() {
    let pool = scenario(
        "greensboro",
        "collector.preset=pool; array.tilt_deg=0; loop.inlet_c=25; loop.flow_kg_s=1",
    );
    let heat = |names: &str, values: &str| {
        run_on(
            &pool,
            &weather(&format!("time,incident,ambient{names}\n2023-06-01 12:00,800,20{values}\n")),
        )
        .summary()
        .totals
        .useful_kwh()
    };
    // At a dew point of 0 °C, Clark and Allen's sky is 0.787 of a black body,
    // and overcast adds 15.4 %.
    assert_close(
        heat(",dew_point,sky_cover", ",0,1"),
        heat(",infrared", &format!(",{}", 0.787 * 1.154 * 418.766)),
        1e-5,
    );
    // A black body at 20 °C gives 418.8 W/m².
    // Berdahl and Martin's sky at a dew point of 0 °C is 0.711 of it.
    assert_close(
        heat(",dew_point", ",0"),
        heat(",infrared,dew_point", &format!(",{},15", 0.711 * 418.766)),
        1e-5,
    );
    assert_close(
        heat("", ""),
        heat(",infrared", &format!(",{}", 0.0552_f64.powi(4) * 293.15 * 293.15 * 418.766)),
        1e-5,
    );
}

#[test]
fn a_sky_that_is_only_taken_to_be_clear_warns_without_a_cover_and_is_a_note_with_one() {
    let said = |flags, list: &str| {
        Desk::new().hottel(&format!("run scenarios/built.toml --json {flags}")).json()[list]
            .to_string()
    };
    assert!(said("--set collector.preset=pool", "warnings").contains("taken to be clear"));
    assert!(
        !said("--set collector.preset=pool --set weather.sky_cover=0.5", "warnings")
            .contains("clear")
    );
    assert!(said("", "notes").contains("taken to be clear"));
}

#[test]
fn the_wind_is_brought_from_its_height_to_the_collectors() {
    let heat = |column: &str, speed: f64, settings: &str| {
        let hour = weather(&format!(
            "# latitude = 40\n# longitude = 0\n\
             time,ghi,ambient,{column}\n\
             2023-06-01T12:00Z,800,15,{speed}\n"
        ));
        let run = run_on(
            &scenario("built", &format!("collector.preset=pool; loop.inlet_c=26; {settings}")),
            &hour,
        );
        assert!(
            run.summary()
                .diagnostics
                .iter()
                .any(|said| said.message.contains("logarithmic profile"))
        );
        run.summary().totals.useful_kwh()
    };
    // FAO 56 gives 0.748 of the wind at 10 m for 2 m.
    assert_close(heat("wind", 5.0, ""), heat("wind_speed_2m", 0.748 * 5.0, ""), 1e-3);
    assert_close(
        heat("wind", 5.0, "site.collector_height_m=10"),
        heat("wind_speed_2m", 5.0, ""),
        1e-12,
    );
}

#[test]
fn a_trickle_leaves_no_hotter_than_stagnation() {
    for flow in [1e-3, 4e-4, 2e-4, 1e-4, 3e-5, 1e-5] {
        let point = scenario("built", &format!("loop.inlet_c=20; loop.flow_kg_s_m2={flow}"))
            .point()
            .unwrap();
        assert!(point.figure("outlet_c") <= point.figure("stagnation_estimate_c") + 0.01, "{flow}");
    }
}

#[test]
fn every_preset_runs_a_year() {
    for preset in ["flat-plate", "flat-plate-black", "flat-plate-large", "pool", "air-heater"] {
        let text = format!(
            "collector.preset = '{preset}'
             array.tilt_deg = 30
             loop = {{ flow_kg_s_m2 = 0.02, inlet_c = 'ambient' }}"
        );
        let efficiency = year(&Scenario::parse(&text).unwrap()).figure("efficiency");
        assert!((0.3..0.9).contains(&efficiency), "{preset}: {efficiency}");
    }
}

#[test]
fn a_correlation_outside_its_range_warns_once() {
    let run = Desk::new().hottel("run scenarios/built.toml --set array.tilt_deg=90 --json").json();
    assert_eq!(run["warnings"].as_array().unwrap().len(), 1);
    assert!(run["warnings"][0].as_str().unwrap().contains("Hollands"));
}

#[test]
fn a_solver_that_does_not_converge_names_the_step() {
    // With this cp, fluid guessed below 52 °C comes out above it, and the other way round.
    let cliff = "loop.fluid={cp_j_kgk={temperatures_c=[52,52.001],values=[500,9000]}}";
    for (command, place) in [("run", "in step"), ("point", "in these conditions")] {
        let ran = Desk::new().hottel(&format!("{command} scenarios/built.toml --set {cliff}"));
        assert!(ran.code == 1 && ran.out.is_empty(), "{ran:#?}");
        assert!(ran.err.contains(&format!("did not converge {place}")), "{ran:#?}");
    }
}

#[test]
fn a_library_entry_is_picked_by_number_or_name() {
    let desk = Desk::new();
    let library = "Name,SRCC Number,Type,Test Fluid,Test Flow Rate,Area,FRta,FRUL,IAM\n\
        Units,,,,kg/s,m2,,W/m2.C,\n\
        [0],a,b,c,d,e,f,g,h\n\
        Maker Plate 30,900001A ,Glazed Flat-Plate,0,0.04,3,0.7,4,0.2\n\
        Maker Tubes 20,900002B ,Tubular,0,0,2,0.3,2,-1.8\n";
    desk.write("srcc.csv", library);
    let point = |name: &str| {
        desk.hottel(&format!(
            "point scenarios/built.toml --json \
             --set collector.library=srcc.csv --set 'collector.name={name}' \
             --set loop.fluid=water --set loop.flow_kg_s=0.04"
        ))
    };
    for name in ["900001a", "Maker Plate 30", "plate"] {
        assert_close(point(name).json().figure("useful_w"), 3.0 * (700.0 - 4.0 * 30.0), 1e-4);
    }
    assert_eq!(point("tubes").json()["warnings"].as_array().unwrap().len(), 2);
    point("maker").refused(&["fits 2", "900001A", "900002B"]);
    point("900001X").refused(&["did you mean \"900001A\""]);
}
