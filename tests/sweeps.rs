//! `hottel sweep`.

use crate::support::*;

#[test]
fn a_design_after_a_faulty_one_equals_its_own_run() {
    let varied =
        [("tank.layers", "2,2.5,4"), ("load.set_point_c", "45,60"), ("array.tilt_deg", "30,95,40")];
    let sweep =
        hottel_engine::Sweep::new(scenario("real-tank", ""), varied, &Default::default()).unwrap();
    let mut valid = 0;
    let check = |designs: &[hottel_engine::Design]| {
        for design in designs {
            let alone = sweep
                .summary(design.index)
                .ok()
                .map(|summary| summary.totals.figure("fuel_saved_kwh"));
            assert_eq!(
                design.totals.as_ref().ok().map(|totals| totals.figure("fuel_saved_kwh")),
                alone
            );
            valid += usize::from(alone.is_some());
        }
        Ok::<_, ()>(())
    };
    sweep.run(|| {}, check).unwrap();
    assert_eq!(valid, 8);
}

#[test]
fn a_row_equals_the_run_of_its_design() {
    let desk = Desk::new();
    for (name, varied) in [
        ("greensboro", ["loop.inlet_c=5,40", "array.tilt_deg=20:50:30"]),
        ("greensboro", ["loop.mean_c=5,50", "site.sky_model=hdkr,perez"]),
        ("layouts", ["array.rows=4,1", "array.series=1,3"]),
        ("hot-water", ["tank.volume_m3=0.1:0.3:0.2", "collector.fr_ta=0.6,0.7"]),
    ] {
        desk.hottel(&format!(
            "sweep scenarios/{name}.toml --vary {} --vary {} --out rows.csv",
            varied[0], varied[1]
        ))
        .ok();
        let rows = desk.rows("rows.csv");
        let keys = varied.map(|text| text.split_once('=').unwrap().0);
        assert_eq!(rows.len(), 4);
        for row in rows {
            let design = keys.map(|key| format!("--set {key}={}", row[key])).join(" ");
            let command = format!("run scenarios/{name}.toml --json --report page.html {design}");
            let run = desk.hottel(&command).json();
            for (column, value) in
                run.as_object().unwrap().iter().filter(|(column, _)| *column != "balance_error_kwh")
            {
                value.as_f64().inspect(|&value| assert_close(row.figure(column), value, 1e-9));
                assert!(!value.is_null() || row[column].is_empty(), "{column}");
            }
        }
    }
}

#[test]
fn rows_are_in_one_order_whatever_the_threads() {
    let desk = Desk::new();
    let sweep = |threads: u32| {
        let arguments = "sweep scenarios/greensboro.toml --day 06-21 \
            --vary loop.inlet_c=20:60:0.1 --vary array.tilt_deg=0:90:4.5 --out rows.csv";
        (desk.hottel(&format!("{arguments} --threads {threads}")).ok().out, desk.read("rows.csv"))
    };
    assert!(sweep(1) == sweep(3));
    let places: Vec<_> = desk
        .rows("rows.csv")
        .iter()
        .map(|row| (row.figure("loop.inlet_c"), row.figure("array.tilt_deg")))
        .collect();
    assert!(places.is_sorted() && places.len() == 401 * 21);
    assert_eq!((places[3 * 21], places[places.len() - 1]), ((20.3, 0.0), (60.0, 90.0)));
    let compare = |threads: u32| {
        desk.hottel(&format!("compare scenarios/layouts.toml --json --threads {threads}")).ok().out
    };
    assert!(compare(1) == compare(4));
}

#[test]
fn an_invalid_design_gets_its_reason_and_the_rest_go_on() {
    let desk = Desk::new();
    desk.hottel("sweep scenarios/greensboro.toml --vary array.tilt_deg=120,30 --out rows.csv").ok();
    let rows = desk.rows("rows.csv");
    assert!(rows[0]["error"].contains("tilt_deg = 120") && rows[0]["useful_kwh"].is_empty());
    assert!(rows[1]["error"].is_empty() && rows[1].figure("useful_kwh") > 0.0);
}

#[test]
fn the_best_is_the_best_within_the_limits() {
    let desk = Desk::new();
    let best = |flags| {
        desk.hottel(&format!(
            "sweep scenarios/layouts.toml --vary array.pitch_m=2,3,4 --json {flags}"
        ))
        .json()["best"][0]
            .figure("array.pitch_m")
    };
    assert_eq!(
        [
            best(""),
            best("--limit ground_area_m2<=130"),
            best("--by useful_kwh_ground_m2"),
            best("--by shading_loss_kwh"),
            best("--by min:useful_kwh")
        ],
        [4.0, 3.0, 2.0, 4.0, 2.0]
    );
}

#[test]
fn weather_files_are_varied_by_glob() {
    let desk = Desk::new();
    desk.write("data/g2.csv", desk.read("data/greensboro.csv").replace("36.1", "37.1"));
    let sweep = "sweep scenarios/greensboro.toml \
        --vary array.tilt_deg=30,40 --vary weather.file=data/g*.csv --out rows.csv";
    desk.hottel(sweep).ok();
    let files: Vec<_> = desk
        .rows("rows.csv")
        .iter()
        .take(3)
        .map(|row| (row["weather.file"].replace('\\', "/"), row["error"].is_empty()))
        .collect();
    assert_eq!(
        files,
        [
            ("data/g2.csv".into(), true),
            ("data/graz-field.csv".into(), false),
            ("data/greensboro.csv".into(), true)
        ]
    );
}

#[test]
fn what_cannot_be_swept_is_refused_at_once() {
    let desk = Desk::new();
    let sweep =
        |flags| desk.hottel(&format!("sweep scenarios/greensboro.toml --out rows.csv {flags}"));
    sweep("--vary array.tilt_deg=0:90:0.00001 --vary loop.inlet_c=1:1000:1")
        .refused(&["9000001000"]);
    sweep("--vary array.tilt=0:90:10").refused(&["did you mean `tilt_deg`"]);
    sweep("--vary array.tilt_deg=0:90:0").refused(&["step"]);
    sweep("--vary array.tilt_deg=100,110").refused(&["out of range"]);
    sweep("--vary array.tilt_deg=10 --by heat").refused(&["no column `heat`"]);
    assert_eq!(desk.names_in(""), ["data", "scenarios"]);
}

#[test]
fn a_part_year_is_kept_apart_from_years() {
    let desk = Desk::new();
    desk.write(
        "data/april.csv",
        desk.read("data/greensboro.csv")
            .lines()
            .filter(|line| !line.starts_with("1990") || line.starts_with("1990-04"))
            .collect::<Vec<_>>()
            .join("\n"),
    );
    let sweep = "sweep scenarios/greensboro.toml \
        --vary weather.file=data/april.csv,data/greensboro.csv \
        --by min:useful_kwh --json --out rows.csv";
    let ran = desk.hottel(sweep).json();
    assert_eq!(
        (&ran["ranked"], &ran["best"][0]["weather.file"]),
        (&1.into(), &"data/greensboro.csv".into())
    );
    assert!(desk.rows("rows.csv")[0]["warnings"].contains("covers 30 days"));

    desk.write(
        "scenarios/april.toml",
        desk.read("scenarios/greensboro.toml").replace("greensboro.csv", "april.csv"),
    );
    assert!(
        desk.hottel("compare scenarios/april.toml scenarios/greensboro.toml")
            .ok()
            .err
            .contains("not ranked among those of 1 year")
    );
}

#[test]
fn with_a_load_the_best_is_what_delivers_most() {
    let desk = Desk::new();
    let best = |flags| {
        desk.hottel(&format!(
            "sweep scenarios/hot-water.toml --vary tank.volume_m3=0.1,0.3,0.6,1,2 --json {flags}"
        ))
        .json()["best"][0]
            .figure("tank.volume_m3")
    };
    assert_eq!(best(""), best("--by solar_fraction"));
    assert!(best("") < 2.0 && best("--by useful_kwh") == 2.0);

    desk.write(
        "scenarios/two.toml",
        desk.read("scenarios/hot-water.toml")
            + "[[layout]]\ntank.volume_m3 = 2\n[[layout]]\ntank.volume_m3 = 0.3\n",
    );
    let shown = desk.hottel("compare scenarios/two.toml").ok().out;
    let ranks = shown.lines().find_map(|line| line.strip_prefix("Rank by delivered heat")).unwrap();
    assert_eq!(ranks.split_whitespace().collect::<Vec<_>>(), ["2", "1"]);
}

#[test]
fn the_warnings_of_any_design_show_on_the_terminal_and_the_page() {
    let desk = Desk::new();
    let sweep = "sweep scenarios/greensboro.toml --day 06-21 \
        --vary loop.inlet_c=40,98,99 --report page.html";
    let ran = desk.hottel(sweep).ok();
    let said = "in 2 of 3 designs, as with loop.inlet_c = 98: the outlet reaches";
    assert!(ran.err.contains(said) && desk.read("page.html").contains(said), "{}", ran.err);
}

#[test]
fn a_limit_on_a_share_is_in_per_cent_only_if_it_says_so() {
    let sweep = |limit| {
        Desk::new().hottel(&format!(
            "sweep scenarios/hot-water.toml --vary array.parallel=1,2 --json --limit {limit}"
        ))
    };
    sweep("solar_fraction>=60").refused(&["write 0.6 or 60%"]);
    assert_eq!(sweep("solar_fraction>=75%").json()["ranked"], 1);
}

#[test]
fn a_negative_number_among_words_stays_a_number() {
    let desk = Desk::new();
    desk.hottel(
        "sweep scenarios/greensboro.toml --day 06-21 --vary loop.inlet_c=ambient,-5 --out rows.csv",
    )
    .ok();
    assert_eq!(desk.rows("rows.csv")[1]["loop.inlet_c"], "-5");
}

#[test]
fn each_site_gets_the_design_that_a_sweep_of_it_alone_finds() {
    let desk = Desk::new();
    for latitude in [5, 25, 45] {
        let rows: String = (1..=12)
            .map(|month| format!("{month},{},15\n", if latitude == 45 { 2.2 } else { 4.5 }))
            .collect();
        desk.write(
            &format!("site-{latitude}.csv"),
            format!("# latitude = {latitude}\nmonth,ghi_kwh_m2_day,ambient_c\n{rows}"),
        );
    }
    let sweep = "sweep scenarios/greensboro.toml --vary array.tilt_deg=0:80:10";
    let each = format!("{sweep} --vary 'weather.file=site-*.csv' --best-per weather.file");
    let best = desk.hottel(&format!("{each} --json --out best.csv")).json()["best"].clone();
    assert_eq!((best.as_array().unwrap().len(), desk.rows("best.csv").len()), (3, 3));
    for row in best.as_array().unwrap() {
        let alone = desk
            .hottel(&format!("{sweep} --json --weather {}", row["weather.file"].as_str().unwrap()))
            .json();
        assert_eq!(
            ["array.tilt_deg", "useful_kwh"].map(|name| &row[name]),
            ["array.tilt_deg", "useful_kwh"].map(|name| &alone["best"][0][name])
        );
    }
    let limit = format!("--limit 'useful_kwh>={}'", best[1]["useful_kwh"]);
    assert!(
        desk.hottel(&format!("{each} {limit}"))
            .ok()
            .err
            .contains("1 of the 3 values of `weather.file` have no design")
    );
    desk.hottel(&format!("{sweep} --best-per array.tilt"))
        .refused(&["is not varied", "array.tilt_deg"]);
}
