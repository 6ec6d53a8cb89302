//! Keys in other units. The factors are those of NIST Special Publication 811.

use hottel_engine::Scenario;

use crate::support::*;

#[test]
fn a_key_in_another_unit_replaces_its_twin() {
    let other = "tank.volume_gal=100; load.set_point_f=131; load.gallons_per_day=50; \
        collector.area_ft2=40; collector.fr_ul_btu_hft2f=0.7; array.tilt_in_12=12; \
        loop.flow_lb_h=700; loop.pipe.length_ft=50; loop.pipe.inner_diameter_in=0.75; \
        control={mode='differential', on_f=18, off_f=3.6}; collector.heat_capacity_btu_ft2f=0.3; \
        economics.cost_per_ft2=30; economics.cost_per_l=2";
    let own = "tank.volume_m3=0.3785412; load.set_point_c=55; load.litres_per_day=189.2706; \
        collector.area_m2=3.716122; collector.fr_ul_w_m2k=3.974784; array.tilt_deg=45; \
        loop.flow_kg_s=0.08819853; loop.pipe.length_m=15.24; loop.pipe.inner_diameter_m=0.01905; \
        control={mode='differential', on_k=10, off_k=2}; collector.heat_capacity_j_m2k=6132.525; \
        economics.cost_per_m2=322.9173; economics.cost_per_m3=2000";
    let [other, own] = [other, own].map(|settings| year(&scenario("hot-water", settings)));
    for name in ["useful_kwh", "load_kwh", "pipe_loss_kwh", "operating_hours", "cost"] {
        assert_close(other.figure(name), own.figure(name), 1e-5);
    }
}

#[test]
fn files_layouts_and_sweeps_take_other_units() {
    let desk = Desk::new();
    let text = desk.read("scenarios/hot-water.toml");
    assert!(text.contains("volume_m3 = 0.3"));
    desk.write("scenarios/litres.toml", text.replace("volume_m3 = 0.3", "volume_l = 300 #"));
    let out = |command: &str| desk.hottel(command).ok().out;
    assert_eq!(out("run scenarios/litres.toml"), out("run scenarios/hot-water.toml"));

    let layouts = |key: &str, values: [f64; 2]| {
        let [a, b] = values.map(|value| format!("\n[[layout]]\ntank.{key} = {value}\n"));
        desk.write("scenarios/two.toml", format!("{text}{a}{b}"));
        out("compare scenarios/two.toml")
    };
    assert_eq!(layouts("volume_l", [200.0, 500.0]), layouts("volume_m3", [0.2, 0.5]));

    let figures = |vary: &str| {
        out(&format!("sweep scenarios/built.toml --vary {vary} --out designs.csv"));
        let designs = desk.read("designs.csv");
        designs.lines().map(|row| row.split_once(',').unwrap().1.to_owned()).collect::<Vec<_>>()
    };
    for (other, own) in [
        ("site.collector_height_ft=10,50", "site.collector_height_m=3.048,15.24"),
        ("array.tilt_in_12=0,12", "array.tilt_deg=0,45"),
        ("weather.ambient_f=32,68", "weather.ambient_c=0,20"),
    ] {
        assert_eq!(figures(other), figures(own));
    }
}

#[test]
fn a_fault_in_another_unit_points_at_its_line() {
    let desk = Desk::new();
    let text = desk.read("scenarios/hot-water.toml");
    for (written, said) in
        [("volume_l = -5", "tank.volume_m3"), ("volume_m3 = 0.3\nvolume_l = -5", "given twice")]
    {
        desk.write(
            "scenarios/wrong.toml",
            text.replace("volume_m3 = 0.3", &format!("{written} #")),
        );
        let ran = desk.hottel("run scenarios/wrong.toml");
        assert!(ran.err.contains(said) && ran.err.contains("│ volume_l = -5"), "{ran:#?}");
    }
}

#[test]
fn the_tail_of_a_unit_is_not_converted() {
    let tables = &Scenario::schema()["definitions"];
    assert!(tables["Tank"]["properties"]["volume_l"].is_object());
    for (table, key) in [
        ("Loop", "flow_kg_s_ft2"),
        ("Conditions", "incident_w_ft2"),
        ("Tank", "wall_density_kg_l"),
        ("Tank", "coil_w_f"),
        ("Collector", "cover_extinction_per_ft"),
    ] {
        assert!(tables[table]["properties"].get(key).is_none(), "{key}");
        let key = format!("{}.{key}", table.to_lowercase());
        let ran = Desk::new().hottel(&format!("run scenarios/hot-water.toml --set {key}=1"));
        assert!(ran.err.contains(&format!("unknown key `{key}`")), "{ran:#?}");
    }
}

#[test]
fn a_slip_is_offered_the_key_that_fits_it() {
    let ran = Desk::new().hottel("run scenarios/hot-water.toml --set tank.volume_m3=300");
    assert!(ran.err.contains("`volume_l = 300`"), "{ran:#?}");
}

#[test]
fn twins_cannot_both_be_varied() {
    let ran = Desk::new().hottel(
        "sweep scenarios/hot-water.toml --vary tank.volume_m3=1,2 --vary tank.volume_l=200,300",
    );
    assert!(ran.err.contains("varied twice"), "{ran:#?}");
}

#[test]
fn a_fit_names_the_key_to_free() {
    let ran = Desk::new().hottel("fit scenarios/graz-field.toml --free collector.a1_btu_hft2f");
    assert!(ran.err.contains("free `collector.a1_w_m2k`"), "{ran:#?}");
}

#[test]
fn a_curve_in_another_unit_keeps_its_temperatures() {
    let with_conductivity = |key: &str, [cold, hot]: [f64; 2]| {
        let fluid = format!(
            "loop.fluid={{cp_j_kgk=3600, density_kg_m3=1000, viscosity_pa_s=0.004, \
            {key}={{temperatures_c=[10, 90], values=[{cold}, {hot}]}}}}"
        );
        year(&scenario("built", &fluid)).figure("useful_kwh")
    };
    assert_close(
        with_conductivity("conductivity_btu_hftf", [0.1, 0.4]),
        with_conductivity("conductivity_w_mk", [0.173_073_5, 0.692_294]),
        1e-6,
    );
}

#[test]
fn a_flow_by_volume_is_that_of_its_mass() {
    // Water has 998.2 kg/m³ at 20 °C, and a US gallon 3.785 L.
    let heat = |settings: &str| year(&scenario("greensboro", settings)).useful_kwh();
    let by_mass = heat("loop.flow_kg_s=0.09982");
    for flow in
        ["flow_l_min=6", "flow_per_string_l_h=36", "flow_gal_min=1.58503", "flow_l_h_m2=17.8218"]
    {
        assert_close(heat(&format!("loop.{flow}")), by_mass, 1e-4);
    }
    assert_close(heat("loop.fluid={density_kg_m3=499.1};loop.flow_l_min=12"), by_mass, 1e-4);

    let tested =
        |flow: &str| year(&scenario("hot-water", &format!("collector.{flow}"))).useful_kwh();
    assert_close(tested("test_flow_l_min=1.2"), tested("test_flow_kg_s=0.019964"), 1e-4);
}

#[test]
fn a_flow_that_looks_like_litres_names_their_key() {
    let ran = Desk::new().hottel("run scenarios/greensboro.toml --set loop.flow_kg_s=18").ok();
    assert!(ran.err.contains("`flow_l_min = 18`"), "{}", ran.err);
}

#[test]
fn results_are_shown_in_other_units_and_files_keep_theirs() {
    let desk = Desk::new();
    let run = "run scenarios/hot-water.toml \
        --set economics.currency=CHF --set economics.lifetime_years=20";
    let si = desk.hottel(&format!("{run} --json --out si")).json();
    assert_eq!(si["currency"], "CHF");
    for (units, label, column, unit, factor, offset) in [
        ("MJ", "Solar heat delivered", "delivered_kwh", "MJ", 3.6, 0.0),
        ("mj", "Cost of heat", "cost_of_heat_per_kwh", "CHF per GJ", 277.78, 0.0),
        ("us", "Solar heat delivered", "delivered_kwh", "kBtu", 3.412_142, 0.0),
        ("us", "Collector area", "area_m2", "ft²", 10.763_91, 0.0),
        ("us", "Heat per collector area", "useful_kwh_m2", "kBtu/ft²", 0.316_998, 0.0),
        ("us", "Peak outlet", "peak_outlet_c", "°F", 1.8, 32.0),
        ("us", "Pressure drop", "pressure_drop_pa", "psi", 1.450_377e-4, 0.0),
        ("us", "Pump energy", "pump_kwh", "kWh", 1.0, 0.0),
        ("us", "Cost of heat", "cost_of_heat_per_kwh", "CHF per therm", 29.3071, 0.0),
        ("us", "CO₂ avoided a year", "co2_avoided_kg_per_year", "lb", 2.204_623, 0.0),
    ] {
        let shown = desk.hottel(&format!("{run} --units {units} --out other")).ok().out;
        let line = shown.lines().find_map(|line| line.trim().strip_prefix(label)).expect(label);
        let value = line.strip_suffix(unit).expect(line).trim().replace(',', "");
        assert_close(value.parse().unwrap(), si.figure(column) * factor + offset, 2e-3);
        assert_eq!(desk.read("other/monthly.csv"), desk.read("si/monthly.csv"));
    }
}
