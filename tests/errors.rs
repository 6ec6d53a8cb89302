//! Mistakes in a scenario.

use crate::support::*;

fn edited(desk: &Desk, from: &str, to: &str) -> Ran {
    let text = desk.read("scenarios/greensboro.toml");
    assert!(text.contains(from), "{from}");
    desk.write("scenarios/roof.toml", text.replacen(from, to, 1));
    desk.hottel("run scenarios/roof.toml --day 06-21 --json")
}

#[test]
fn an_error_points_at_its_line_and_says_what_was_meant() {
    let desk = Desk::new();
    for (from, to, words) in [
        ("tilt_deg = 35", "tilt = 35", "did you mean `tilt_deg`"),
        ("[loop]", "[looop]", "did you mean `loop`"),
        ("tilt_deg = 35", "tilt_deg = 135", "from 0 to 90"),
        ("tilt_deg = 35", "tilt_deg = \"35\"", "expected a number"),
        ("tilt_deg = 35", "tilt_deg = nan", "not a finite number"),
        ("tilt_deg = 35", "tilt_deg = 3,5", "TOML"),
        ("parallel = 10", "parallel = 2.5", "whole number"),
        ("parallel = 10", "inlet_c = 10", "belongs under `[loop]`"),
        ("parallel = 10", "supply_c = 70", "belongs under `[heating]`"),
        ("eta0_b = 0.739", "eta0_b = 73.9", "out of range"),
        ("kd = 0.91", "fr_ta = 0.7", "key of the `ashrae93` model"),
        ("kd = 0.91", "k_d = 0.91", "did you mean `kd`"),
        ("sky_model = \"perez\"", "sky_model = \"peres\"", "did you mean `perez`"),
        ("azimuth_deg = \"equator\"", "azimuth_deg = \"soth\"", "did you mean `south`"),
        ("fluid = \"water\"", "fluid = { cp = 4190 }", "did you mean `cp_j_kgk`"),
        ("flow_kg_s = 0.3", "flow_kg_s = 0", "above 0"),
        ("# timezone = \"Europe/Berlin\"", "columns = { gih = \"x\" }", "`ghi`"),
    ] {
        let line = desk
            .read("scenarios/greensboro.toml")
            .lines()
            .position(|line| line.starts_with(from))
            .unwrap()
            + 1;
        edited(&desk, from, to).refused(&[&format!("roof.toml:{line}:"), words]);
    }
    edited(&desk, "inlet_c = 40", "inlet_c = 40\nmean_c = 50").refused(&["cannot both be given"]);
    edited(&desk, "a1_w_m2k = 3.51", "").refused(&["roof.toml", "`collector.a1_w_m2k` is missing"]);
    edited(&desk, "inlet_c = 40", "inlet_c = 40\n[[layout]]\narray = { seires = 2 }")
        .refused(&["seires = 2", "did you mean `series`"]);
    edited(&desk, "greensboro.csv", "nowhere.csv").refused(&["nowhere.csv", "cannot read"]);
}

#[test]
fn a_likely_slip_warns_and_runs() {
    let desk = Desk::new();
    for (from, to, words) in [
        ("azimuth_deg = \"equator\"", "azimuth_deg = 0", "faces the pole"),
        ("kd = 0.91", "test_flow_kg_s = 0.3", "far from the test flow"),
        ("iam = { angles_deg", "iam = { b0 = 0.94 } # ", "write `k50 = 0.94`"),
        ("a1_w_m2k = 3.51", "a1_w_m2k = -3.51", "3.51 is used"),
        ("inlet_c = 40", "inlet_c = 99", "above boiling"),
    ] {
        let ran = edited(&desk, from, to);
        assert!(ran.err.contains(words), "{}", ran.err);
        assert!(ran.json()["warnings"][0].as_str().unwrap().contains(words));
    }
    assert_eq!(
        edited(&desk, "= 3.51", "= -3.51").json()["useful_kwh"],
        edited(&desk, "= 3.51", "= 3.51").json()["useful_kwh"]
    );
}

#[test]
fn a_scenario_loads_however_an_editor_saved_it() {
    let desk = Desk::new();
    let text = desk.read("scenarios/example-a.toml");
    let wide: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in
        [format!("\u{feff}{text}").into_bytes(), text.replace('\n', "\r\n").into_bytes(), wide]
    {
        desk.write("scenarios/saved.toml", bytes);
        assert_eq!(
            desk.hottel("run scenarios/saved.toml").ok().out,
            desk.hottel("run scenarios/example-a.toml").out
        );
    }
}

#[test]
fn no_value_of_any_number_gives_a_panic_or_a_nan() {
    let day = weather(
        "# latitude = 40\n# longitude = 0\n\
         time,ghi,ambient\n\
         2023-06-01T03:00Z,0,9\n\
         2023-06-01T06:00Z,400,15\n\
         2023-06-01T09:00Z,800,20\n",
    );
    for name in
        ["greensboro", "layouts", "hot-water", "built", "example-c", "example-e", "example-f"]
    {
        let resolved = serde_json::to_value(run_on(&scenario(name, ""), &day).summary()).unwrap();
        let tables = resolved["scenario"]
            .as_object()
            .unwrap()
            .iter()
            .filter_map(|(table, keys)| Some((table, keys.as_object()?)));
        for key in tables.flat_map(|(table, keys)| {
            keys.iter()
                .filter(|(_, value)| value.is_number())
                .map(move |(key, _)| format!("{table}.{key}"))
        }) {
            for value in ["-1", "0", "1e-30", "1e-5", "0.011", "1", "90", "1000", "1e6", "1e300"] {
                match scenario(name, &format!("{key}={value}"))
                    .run_on(day.clone(), &Default::default())
                {
                    Ok(run) => assert!(
                        run.summary().totals.useful_kwh().is_finite()
                            && run.summary().totals.incident_kwh() > 0.0,
                        "{name}: {key}={value}"
                    ),
                    Err(error) => assert_eq!(
                        error.severity,
                        hottel_engine::Severity::BadInput,
                        "{name}: {key}={value}: {error}"
                    ),
                }
            }
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn too_little_memory_is_an_error_that_says_how_much_is_needed() {
    let desk = Desk::new();
    // Three rows whose stamps span thirty years of minutes.
    desk.write(
        "long.csv",
        "time,incident,ambient\n1990-01-01 00:00,0,5\n1990-01-01 00:01,0,5\n2020-01-01 00:00,0,5\n",
    );
    let script = "ulimit -v 1500000; exec \"$0\" run scenarios/greensboro.toml --weather long.csv";
    let ran = finish(
        std::process::Command::new("sh")
            .args(["-c", script, env!("CARGO_BIN_EXE_hottel")])
            .current_dir(desk.path("")),
    );
    assert!(
        ran.code == 1 && ran.err.contains("not enough memory") && ran.err.contains(" GB"),
        "{ran:?}"
    );
}

#[test]
fn absurd_sizes_are_refused_in_few_words() {
    let desk = Desk::new();
    let deep = ["a"; 20_000].join(".");
    let text = desk.read("scenarios/greensboro.toml");
    for (file, flags, words) in [
        (text.clone(), format!("--set {deep}=1"), "20000 parts, more than the limit of 16"),
        (format!("{} = 1", ["a"; 40].join(".")), String::new(), "limit of 16"),
        (text.clone() + &"[[layout]]\n".repeat(1001), String::new(), "1001 layouts"),
        (text.clone() + &"[[array.field]]\n".repeat(1001), String::new(), "1001 fields"),
        (
            text.replace("\"perez\"", &format!("\"{}\"", "x ".repeat(30_000))),
            String::new(),
            "roof.toml:19:1",
        ),
    ] {
        desk.write("scenarios/roof.toml", file);
        let ran = desk.hottel(&format!("run scenarios/roof.toml {flags}"));
        assert!(ran.err.len() < 600, "{}", ran.err);
        ran.refused(&[words]);
    }
}
