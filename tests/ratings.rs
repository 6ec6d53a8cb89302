//! Ratings that cannot be right, or that are used where they do not hold.

use crate::support::*;

#[test]
fn a_fluid_far_below_the_air_gains_in_the_dark() {
    let settings = "
        collector.a1_w_m2k=1; collector.a2_w_m2k2=0.03
        conditions={incident_w_m2=0, ambient_c=50}";
    for feed in ["loop.mean_c=5", "loop.inlet_c=5"] {
        let gain = scenario("greensboro", &format!("{settings}; {feed}"))
            .point()
            .unwrap()
            .figure("useful_w_m2");
        // The air can give no more than a1 for each of the 45 K.
        assert!(gain > 0.0 && gain <= 45.0, "{gain}");
    }
}

const LIBRARY: &str = "Name,SRCC Number,Type,Test Fluid,Test Flow Rate,Area,FRta,FRUL,IAM\n\
    Large plate,1,Glazed Flat-Plate,0,0.016,12,0.73,3.4,0.1\n\
    Plate with a slip,2,Glazed Flat-Plate,0,0.04,2,0.72,3.5,-0.2\n\
    Tubes,3,Tubular,0,0.04,2,0.46,1.6,-0.3\n";

/// Heat at an angle of 50°, and the warnings.
fn steady(desk: &Desk, collector: &str) -> (f64, String) {
    desk.write("srcc.csv", LIBRARY);
    desk.write(
        "one.toml",
        format!(
            "collector = {{ {collector} }}\nloop = {{ flow_kg_s_m2 = 0.02, inlet_c = 40 }}\n\
        conditions = {{ incident_w_m2 = 1000, incidence_deg = 50, ambient_c = 40 }}"
        ),
    );
    let point = desk.hottel("point one.toml --json").json();
    (point.figure("useful_w_m2"), point["warnings"].to_string())
}

#[test]
fn a_rating_gets_the_same_checks_typed_or_from_a_library() {
    let desk = Desk::new();
    let at_50 = |b0: f64| 1.0 - b0 * (1.0 / 50_f64.to_radians().cos() - 1.0);
    for (number, typed, expected, words) in [
        (
            1,
            "area_m2=12, fr_ta=0.73, fr_ul_w_m2k=3.4, test_flow_kg_s=0.016, iam.b0=0.1",
            730.0 * at_50(0.1),
            "standard 0.02",
        ),
        (
            2,
            "area_m2=2, fr_ta=0.72, fr_ul_w_m2k=3.5, test_flow_kg_s=0.04, iam.b0=-0.2",
            720.0 * at_50(0.2),
            "0.2 is used",
        ),
        (
            3,
            "area_m2=2, fr_ta=0.46, fr_ul_w_m2k=1.6, test_flow_kg_s=0.04, iam.b0=-0.3",
            460.0,
            "as for tubes",
        ),
    ] {
        for collector in
            [format!("library='srcc.csv', name='{number}'"), format!("model='ashrae93', {typed}")]
        {
            let (heat, warnings) = steady(&desk, &collector);
            assert_close(heat, expected, 1e-4);
            assert!(warnings.contains(words), "{collector}: {warnings}");
        }
    }
}

#[test]
fn a_rating_cannot_take_up_more_light_than_there_is() {
    let point = |flags| {
        Desk::new().hottel(&format!(
            "point scenarios/greensboro.toml \
             --set conditions={{incident_w_m2=900,ambient_c=20}} {flags}"
        ))
    };
    point("--set collector.kd=1.5").refused(&["111 % of the light"]);
    assert!(point("--set collector.eta0_b=0.97").ok().err.contains("97 % of the light"));
}

#[test]
fn a_mean_temperature_is_not_worked_back_into_impossible_ends() {
    let desk = Desk::new();
    for (flow, words) in
        [(0.04, "would have to enter at"), (0.004, "beyond the collector's stagnation")]
    {
        let flags = format!(
            "scenarios/greensboro.toml --json \
             --set array.parallel=1 --set array.series=10 \
             --set loop.mean_c=25 --set loop.flow_kg_s={flow}"
        );
        let run = desk.hottel(&format!("run {flags} --out out")).json();
        assert!(
            run["warnings"].to_string().contains(words) && run["peak_outlet_c"].is_null(),
            "{run}"
        );
        assert!(
            desk.rows("out/hourly.csv")
                .iter()
                .all(|hour| hour["inlet_c"].is_empty() && hour["outlet_c"].is_empty())
        );
        assert_close(
            run.figure("useful_kwh"),
            year(&scenario("greensboro", "loop.mean_c=25")).useful_kwh(),
            1e-9,
        );
        let point = desk
            .hottel(&format!("point {flags} --set conditions={{incident_w_m2=1000,ambient_c=25}}"))
            .json();
        assert!(
            point["warnings"].to_string().contains(words)
                && point["inlet_c"].is_null()
                && point["outlet_c"].is_null()
        );
    }
}

#[test]
fn a_rated_collector_with_no_flow_gets_that_of_its_test() {
    let desk = Desk::new();
    let plant = "weather.file='data/greensboro.csv'\narray={parallel=3, series=2, tilt_deg=30}\n\
        conditions={incident_w_m2=800, ambient_c=20}\n\
        collector={model='ashrae93', area_m2=3, area_basis='gross', \
                   fr_ta=0.7, fr_ul_w_m2k=4, test_flow_kg_s=0.0625}\n";
    desk.write("inlet.toml", format!("{plant}loop.inlet_c=40"));
    desk.write(
        "tank.toml",
        format!("{plant}tank.volume_m3=1\nload={{litres_per_day=900, mains_c=10, set_point_c=55}}"),
    );
    for command in ["run inlet.toml", "run tank.toml", "point inlet.toml"] {
        let assumed = desk.hottel(command);
        let given = desk.hottel(&format!("{command} --set loop.flow_kg_s=0.1875"));
        assert!(assumed.err.contains("test flow, 0.1875 kg/s"), "{assumed:#?}");
        assert!(assumed.out.contains("Useful"), "{assumed:#?}");
        assert_eq!(assumed.out, given.out);
    }
}
