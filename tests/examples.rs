//! The worked examples of docs/validation.md, each to its last digit unless it allows more.

use crate::support::*;

#[test]
fn example_a_gives_the_books_day_through_the_command_line() {
    let desk = Desk::new();
    let day = desk.hottel("run scenarios/example-a.toml --json --out out").json();
    assert_near(day.figure("useful_kwh"), 41.93, 0.005);
    assert_near(day.figure("efficiency"), 0.381, 0.0005);
    assert_near(day.figure("operating_efficiency"), 0.412, 0.0005);
    let hours = desk.rows("out/hourly.csv");
    assert_eq!(hours.len(), 10);
    for (hour, gain) in
        hours.iter().zip([0.0, 0.0, 0.0, 1.754, 1.418, 1.926, 1.805, 0.566, 0.078, 0.0])
    {
        assert_near(hour.figure("useful_kwh") * 3.6 / 20.0, gain, 0.0005);
        assert_eq!(hour["outlet_c"].is_empty(), gain == 0.0);
        assert_near(
            hour.figure("stagnation_estimate_c"),
            hour.figure("ambient_c") + hour.figure("absorbed_w_m2") / 8.0,
            1e-6,
        );
    }
    assert_near(hours[4].figure("mean_fluid_c"), 43.2, 0.05);
    assert_near(hours[4].figure("mean_plate_c"), 52.4, 0.05);

    let command = "point scenarios/example-a.toml --json \
        --set conditions.incident_w_m2=900 --set conditions.ambient_c=3";
    let point = desk.hottel(command).json();
    for (factor, expected) in [
        ("fin_efficiency", 0.9389),
        ("efficiency_factor", 0.8425),
        ("flow_factor", 0.9482),
        ("heat_removal_factor", 0.7989),
    ] {
        assert_near(point.figure(factor), expected, 0.00005);
    }
}

#[track_caller]
fn holds(name: &str, settings: &str, expected: &[(&str, f64, f64)]) {
    let point = scenario(name, settings).point().unwrap();
    for &(key, value, tolerance) in expected {
        assert!(
            (point.figure(key) - value).abs() <= tolerance,
            "{key} is {}, not {value}",
            point.figure(key)
        );
    }
}

#[test]
fn examples_b_and_c_give_the_books_surface_balances() {
    let b = [
        ("radiation_loss_w_m2", 194.6, 0.05),
        ("convection_loss_w_m2", 50.0, 1e-9),
        ("useful_w_m2", 385.4, 0.05),
        ("rise_k", 27.7, 0.05),
        ("efficiency", 0.551, 0.0005),
    ];
    holds("example-b", "", &b);
    holds(
        "example-c",
        "",
        &[
            ("convection_w_m2k", 4.42, 0.02 * 4.42),
            ("radiation_loss_w_m2", 340.0, 0.34),
            ("useful_w", 431.0, 0.02 * 431.0),
        ],
    );
}

#[test]
fn example_d_gives_the_books_peak_between_two_tubes() {
    holds("example-d", "", &[("plate_peak_c", 63.49, 0.005), ("tube_gain_w_m", 139.5, 0.05)]);
}

#[test]
fn examples_e_and_f_give_the_books_air_heaters() {
    let e = [
        ("reynolds", 4860.0),
        ("film_coefficient_w_m2k", 13.8),
        ("efficiency_factor", 0.746),
        ("heat_removal_factor", 0.619),
        ("useful_w", 1704.0),
        ("outlet_c", 78.2),
        ("efficiency", 0.399),
    ];
    holds("example-e", "", &e.map(|(key, value)| (key, value, 0.01 * value)));
    let f = [
        ("cover_c", 37.65, 0.005),
        ("mean_plate_c", 69.81, 0.005),
        ("useful_w", 418.99, 0.005),
        ("efficiency_factor", 0.8619, 0.00005),
        ("loss_coefficient_w_m2k", 7.130, 0.0005),
    ];
    holds("example-f", "", &f);
}

#[test]
fn example_h_gives_the_books_top_loss_and_transmittance() {
    holds(
        "example-h",
        "",
        &[
            ("top_loss_w_m2k", 6.62, 0.015 * 6.62),
            ("cover_c", 48.4, 0.015 * 48.4),
            ("transmittance", 0.852, 0.0005),
        ],
    );
    let selective = [
        ("top_loss_w_m2k", 3.56, 0.015 * 3.56),
        ("cover_c", 31.2, 0.015 * 31.2),
        ("transmittance", 0.768, 0.0005),
    ];
    holds("example-h", "collector.plate_emissivity=0.1; conditions.incidence_deg=60", &selective);
}

#[test]
fn example_i_gives_the_powers_on_its_keymark_sheet() {
    for (excess, watts) in
        [(0, 729.0), (10, 692.0), (30, 608.0), (50, 511.0), (70, 400.0), (83, 321.0)]
    {
        let settings = format!(
            "conditions={{incident_w_m2=850, diffuse_w_m2=150, ambient_c=20}}; loop.mean_c={}",
            20 + excess
        );
        holds("greensboro", &settings, &[("useful_w_m2", watts, 0.5)]);
    }
}

#[test]
fn example_i_carries_an_srcc_rating_to_other_flows() {
    let rated = "
        collector={model='ashrae93', area_m2=2.96, \
                   fr_ta=0.691, fr_ul_w_m2k=3.4, \
                   test_flow_kg_s=0.0388, iam={b0=0.19}}
        loop.fluid={cp_j_kgk=4182}
        conditions={incident_w_m2=800, ambient_c=20}";
    let at = |parallel: u32, series: u32, flows: f64| {
        let flow = 0.0388 * flows;
        format!(
            "{rated}
             array.parallel={parallel}; array.series={series}
             loop.flow_per_string_kg_s={flow:e}"
        )
    };
    for (settings, watts, outlet) in [
        (at(1, 1, 1.0), 1435.0, 48.84),
        (at(1, 1, 0.25), 1306.9, 72.22),
        (at(1, 1, 10.0), 1476.7, 40.91),
        (at(1, 3, 1.0), 4043.5, 64.92),
        (at(3, 1, 1.0), 4305.0, 48.84),
        (at(1, 3, 3.0), 4305.0, 48.84),
    ] {
        holds("greensboro", &settings, &[("useful_w", watts, 0.05), ("outlet_c", outlet, 0.005)]);
    }
    holds("greensboro", &at(1, 1, 1e-9), &[("useful_w", 0.0, 1e-4), ("outlet_c", 182.6, 0.05)]);
    let outlet = |light: f64| {
        scenario("greensboro", &format!("{}; conditions.incident_w_m2={light}", at(1, 1, 1.0)))
            .point()
            .unwrap()
            .get("outlet_c")
    };
    assert!(outlet(98.35).is_none() && outlet(98.45).is_some());
}

/// The references are pvlib's `shaded_fraction1d`. The example prints the first as 9.8 %.
#[test]
fn example_j_loses_as_much_beam_to_the_row_in_front_as_in_pvlib() {
    // The same year with no diffuse light, in a field so deep that the first row does not count.
    let text = std::fs::read_to_string(root().join("data/greensboro.csv")).unwrap();
    let line = |line: &str| match line.split(',').collect::<Vec<_>>()[..] {
        [time, _, direct, diffuse, ambient, ..] => {
            format!("{time},{direct},{},{ambient}\n", if time == "time" { diffuse } else { "0" })
        }
        _ => format!("{line}\n"),
    };
    let beam = weather(
        &text
            .lines()
            .map(|text| line(if text.starts_with("# Figures") { "" } else { text }))
            .collect::<String>(),
    );
    for (pitch, lost) in [(2.5, 0.09739), (3.0, 0.04391), (4.0, 0.00713)] {
        let rows = scenario(
            "greensboro",
            &format!(
                "site.albedo=0; array.rows=100000; array.slope_length_m=2; array.pitch_m={pitch}"
            ),
        );
        let totals = run_on(&rows, &beam).summary().totals;
        assert_near(totals.figure("shading_loss_kwh") / totals.incident_kwh(), lost, 0.00005);
    }
}

#[test]
fn example_j_finds_the_same_best_orientation_as_pvlib() {
    let sweep = "sweep scenarios/greensboro.toml --set loop.mean_c=50 \
        --vary array.tilt_deg=28:36:1 --vary array.azimuth_deg=176:188:2 --json";
    let best = &Desk::new().hottel(sweep).json()["best"][0];
    assert_near(best.figure("array.tilt_deg"), 32.0, 1.0);
    assert_near(best.figure("array.azimuth_deg"), 182.0, 2.0);
    assert_close(best.figure("useful_kwh_m2"), 802.7, 0.001);
}

#[test]
fn example_k_has_sams_load_and_comes_near_its_solar_fraction() {
    let year = year(&scenario("hot-water", ""));
    assert_close(year.figure("load_kwh"), 3158.0, 0.01);
    assert!((0.800 - 0.03..=0.800 + 0.08).contains(&year.figure("solar_fraction")));
}
