//! `fit` where no slope leads to the answer, on logs that a known plant has written.

use serde_json::Value;

use crate::support::*;

const COLLECTOR: &str = "collector = { model = 'iso9806', area_m2 = 2, eta0_b = 0.8, a1_w_m2k = 3 }
loop.fluid = { cp_j_kgk = 4000 }
";
const ROOF: &str = "tilt_deg = 30, azimuth_deg = 345, parallel = 10";

/// June and July in Greensboro, as `plant.toml` with this `array` would log them, to within 0.1 K.
/// `damage` may change each row's flow and outlet, given its time.
fn logged_with(array: &str, damage: impl Fn(&str, f64) -> (f64, f64)) -> Desk {
    let desk = Desk::new();
    let year = std::fs::read_to_string(root().join("data/greensboro.csv")).unwrap();
    let head = "# latitude_deg = 36.1\n# longitude_deg = -79.95\n# stamps = start\n\
                time,ghi_w_m2,dni_w_m2,dhi_w_m2,ambient_c,dew_point_c,wind_m_s,inlet,flow_kg_s";
    let rows: Vec<String> = year
        .lines()
        .filter(|line| line.starts_with("1990-06") || line.starts_with("1990-07"))
        .enumerate()
        .map(|(hour, line)| format!("{line},{}", 30.0 + 0.1 * (hour % 100).abs_diff(50) as f64))
        .collect();

    desk.write(
        "plant.toml",
        format!("weather.file = 'log.csv'\narray = {{ {array} }}\n{COLLECTOR}"),
    );
    desk.write("log.csv", format!("{head}\n{},0.3\n", rows.join(",0.3\n")));
    desk.hottel("run plant.toml --out results").ok();

    let mut log = format!("{head},outlet\n");
    for (hour, (row, result)) in rows.iter().zip(desk.rows("results/hourly.csv")).enumerate() {
        let noise = 0.1 * ((hour * hour) as f64).sin();
        let (flow, outlet) = damage(row, result.figure("outlet_c") + noise);
        log += &format!("{row},{flow},{outlet}\n");
    }
    desk.write("log.csv", log);
    desk
}

fn logged(array: &str) -> Desk {
    logged_with(array, |_, outlet| (0.3, outlet))
}

/// Frees each key, from its start.
fn fit(desk: &Desk, starts: &[(&str, f64)]) -> Value {
    let flag = |(key, start): &(&str, f64)| format!(" --free {key} --set {key}={start}");
    let flags: String = starts.iter().map(flag).collect();
    desk.hottel(&format!("fit plant.toml --json{flags}")).json()
}

#[test]
fn a_bearing_is_found_from_any_side_of_the_circle() {
    let desk = logged(ROOF);
    for start in [0.0, 20.0, 165.0, 360.0] {
        let found = fit(&desk, &[("array.azimuth_deg", start)]);
        assert_near(found["values"].figure("array.azimuth_deg"), 345.0, 0.5);
    }

    let both = fit(&desk, &[("array.azimuth_deg", 180.0), ("array.tilt_deg", 5.0)]);
    assert_near(both["values"].figure("array.azimuth_deg"), 345.0, 0.5);
    assert_near(both["values"].figure("array.tilt_deg"), 30.0, 0.5);

    let named = "fit plant.toml --json --free array.azimuth_deg --set array.azimuth_deg=east";
    assert_near(desk.hottel(named).json()["values"].figure("array.azimuth_deg"), 345.0, 0.5);
}

#[test]
fn a_trackers_axis_is_found_at_its_nearer_end() {
    let desk = logged("tracking = { axis_azimuth_deg = 350 }, parallel = 10");
    let key = "array.tracking.axis_azimuth_deg";
    assert_near(fit(&desk, &[(key, 10.0)])["values"].figure(key), 350.0, 1.0);
    assert_near(fit(&desk, &[(key, 180.0)])["values"].figure(key), 170.0, 1.0);
}

#[test]
fn a_count_is_found_on_the_same_hours_from_any_start() {
    let desk = logged(ROOF);
    let right = fit(&desk, &[("array.parallel", 10.0)]);
    for start in [1.0, 37.0, 500.0] {
        let found = fit(&desk, &[("array.parallel", start), ("collector.a1_w_m2k", 4.0)]);
        assert_eq!(found["values"].figure("array.parallel"), 10.0);
        assert_eq!(found["standard_errors"].figure("array.parallel"), 1.0);
        assert_near(found["values"].figure("collector.a1_w_m2k"), 3.0, 0.05);
        assert_eq!(found["after"]["hours"], right["after"]["hours"]);
    }
}

#[test]
fn a_clock_is_set_to_the_minute_and_no_finer() {
    let desk = logged(ROOF);
    desk.write("log.csv", desk.read("log.csv").replace(":00-05:00", ":25-05:00"));
    for start in [0.0, -90.5, 300.0] {
        let found = fit(&desk, &[("weather.shift_min", start), ("collector.eta0_b", 0.7)]);
        assert_near(found["values"].figure("weather.shift_min"), -25.0, 1.0);
        assert!(found["standard_errors"].figure("weather.shift_min") >= 1.0);
        assert_near(found["values"].figure("collector.eta0_b"), 0.8, 0.003);
    }

    let text = desk.hottel("fit plant.toml --free weather.shift_min").ok().out;
    let pasted = text.rsplit_once("shift_min = ").unwrap().1.trim();
    assert!(pasted.parse::<i32>().is_ok(), "{text}");
}

#[test]
fn a_key_with_no_slope_at_its_start_is_still_found() {
    // No hour with any heat turns a tracker as far as 90°.
    let desk = logged("tracking = { max_angle_deg = 30 }, parallel = 10");
    let key = "array.tracking.max_angle_deg";
    assert_near(fit(&desk, &[(key, 90.0)])["values"].figure(key), 30.0, 1.0);
}

#[test]
fn a_key_that_runs_into_its_limit_claims_no_error() {
    let desk = logged(ROOF);
    let dirt = "fit plant.toml --json --set collector.eta0_b=0.75 \
                --free array.soiling_factor --set array.soiling_factor=0.9";
    let found = desk.hottel(dirt).json();
    assert_eq!(found["values"].figure("array.soiling_factor"), 1.0);
    assert!(found["standard_errors"]["array.soiling_factor"].is_null(), "{found}");
}

#[test]
fn months_that_cannot_tell_their_keys_get_one_warning_and_no_figure() {
    let desk = logged(ROOF);
    let both = "fit plant.toml --monthly --free collector.eta0_b --free array.soiling_factor";
    let told = desk.hottel(both).ok().err;
    let of_months: Vec<_> =
        told.split("warning:").filter(|one| one.contains("in 1990-06")).collect();
    assert!(of_months.len() == 1 && of_months[0].contains("1990-07"), "{told}");

    let found = desk.hottel(&format!("{both} --json")).json();
    assert!(found["monthly"]["1990-06"]["values"]["collector.eta0_b"].is_null(), "{found}");
}

#[test]
fn days_without_flow_do_not_pull_a_fit() {
    let desk = logged_with(ROOF, |row, outlet| {
        let is_dead = ("1990-06-10T12".."1990-06-20T12").contains(&row);
        (if is_dead { 0.0 } else { 0.3 }, outlet)
    });
    let found = fit(&desk, &[("collector.eta0_b", 0.7)]);
    assert_near(found["values"].figure("collector.eta0_b"), 0.8, 0.002);
}

#[test]
fn the_page_opens_with_the_finding() {
    let desk = logged(ROOF);
    desk.hottel("fit plant.toml --free collector.eta0_b --monthly --report fit.html").ok();
    let page = desk.read("fit.html");
    let parts = ["The field gives 100", "The fitted values", "by month", "before and after"];
    let places = parts.map(|part| page.find(part).expect(part));
    assert!(places.is_sorted(), "{places:?}");
}
