//! The program's manners.

use std::process::Stdio;

use crate::support::*;

#[test]
fn every_shipped_scenario_starts_from_init_and_runs_without_a_warning() {
    let desk = Desk::new();
    for name in desk.names_in("scenarios") {
        let advice = desk.hottel(&format!("init {name}.d --example {name}")).ok().out;
        let next = advice.lines().find_map(|line| line.strip_prefix("  hottel ")).unwrap();
        desk.hottel(next).ok();
        let scenario = format!("{name}.d/scenario.toml");
        assert_eq!(
            desk.hottel(&format!("run {scenario} --json")).json()["warnings"],
            serde_json::json!([]),
            "{name}"
        );
        desk.hottel(&format!("compare {scenario}")).ok();
        desk.hottel(&format!("curve {scenario}")).ok();
    }
    desk.hottel("init built.toml.d").refused(&["already exists"]);
}

#[test]
fn a_day_shows_hours_and_only_a_year_is_called_one() {
    let desk = Desk::new();
    let shown = |flags| desk.hottel(&format!("run scenarios/greensboro.toml {flags}")).ok().out;
    assert!(shown("").contains("1 year") && shown("").contains("\nDec "));
    assert!(
        shown("--day 2031-06-21").contains("1 day") && shown("--day 06-21").contains("\n23:00 ")
    );
    assert!(
        shown("--from 01-02").contains("364 days") && !shown("--from 01-02").contains("1 year")
    );
    desk.hottel("run scenarios/graz-field.toml --day 2017-06-01")
        .refused(&["no weather on 2017-06-01", "2017-05-02"]);
}

#[test]
fn one_day_in_four_formats_gives_the_same_rows() {
    let desk = Desk::new();
    let text = desk.read("data/greensboro.csv");
    let day: Vec<Vec<&str>> = text
        .lines()
        .filter(|line| line.starts_with("1990-06-21"))
        .map(|line| line.split(',').collect())
        .collect();
    let file = |head: &str, row: &dyn Fn(usize, String, &str) -> String| {
        day.iter().enumerate().fold(head.to_owned(), |text, (hour, cells)| {
            format!("{text}\n{}", row(hour, cells[1..4].join(","), cells[4]))
        })
    };
    let files = [
        file(
            "1,X,NC,-5,36.1,-79.95,273\n\
             Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),DNI (W/m^2),DHI (W/m^2),Dry-bulb (C)",
            &|hour, light, air| format!("06/21/1990,{:02}:00,{light},{air}", hour + 1),
        ),
        file(
            "LOCATION,X,NC,USA,TMY3,1,36.1,-79.95,-5,273\nDATA PERIODS,1,1,Data,Sunday,6/21,6/21",
            &|hour, light, air| format!("1990,6,21,{},60,?,{air},99.9,,,,,9999,{light}", hour + 1),
        ),
        file(
            "Source,Latitude,Longitude,Time Zone\n\
             NSRDB,36.1,-79.95,-5\n\
             Year,Month,Day,Hour,Minute,GHI,DNI,DHI,Temperature",
            &|hour, light, air| format!("1990,6,21,{hour},30,{light},{air}"),
        ),
        file(
            "# latitude = 36.1\n# longitude = -79.95\ntime,ghi,dni,dhi,ambient",
            &|hour, light, air| {
                format!("1990-06-{}T{:02}:00Z,{light},{air}", 21 + (hour + 5) / 24, (hour + 5) % 24)
            },
        ),
    ];
    let tables = files.map(|file| {
        desk.write("day", file);
        finish(
            desk.command("run scenarios/greensboro.toml --weather - --out out")
                .stdin(std::fs::File::open(desk.path("day")).unwrap()),
        )
        .ok();
        (desk.rows("out/hourly.csv"), desk.rows("out/daily.csv"))
    });
    for (hours, days) in &tables {
        assert_eq!((hours.len(), days.len()), (24, 1));
        assert_close(days[0].figure("useful_kwh"), tables[0].1[0].figure("useful_kwh"), 1e-12);
        for (hour, expected) in hours.iter().zip(&tables[0].0) {
            assert_eq!(
                [&hour["time"], &hour["useful_kwh"], &hour["outlet_c"]],
                [&expected["time"], &expected["useful_kwh"], &expected["outlet_c"]]
            );
        }
    }
}

#[test]
fn weather_shows_what_was_read_and_writes_a_table_that_gives_the_same() {
    let desk = Desk::new();
    let shown = desk.hottel("weather data/greensboro.csv --out clean.csv").ok().out;
    assert!(
        [
            "Greensboro",
            "8,760 steps",
            "the start of each step",
            "ghi_w_m2",
            "1,566.2",
            "Nothing looks wrong"
        ]
        .iter()
        .all(|words| shown.contains(words)),
        "{shown}"
    );
    assert_eq!(
        desk.hottel("run scenarios/built.toml --weather clean.csv").ok().out,
        desk.hottel("run scenarios/built.toml").out
    );
    assert_eq!(
        desk.hottel("weather scenarios/graz-field.toml --json").json()["columns"]["flow"]["unit"],
        "m³/s"
    );
}

#[test]
fn albedo_is_the_scenarios_then_the_files_then_a_fifth() {
    let wall = |albedo: &str, settings: &str| {
        let text = format!(
            "collector.preset = 'flat-plate'
             array.tilt_deg = 90
             loop.mean_c = 50
             site.sky_model = 'isotropic'
             {settings}"
        );
        let hour = weather(&format!(
            "# latitude = 40\n# longitude = 0\n\
             time,ghi,dhi,ambient,albedo\n\
             2023-06-01T12:00Z,200,200,20,{albedo}\n"
        ));
        let summary =
            run_on(&hottel_engine::Scenario::parse(&text).unwrap(), &hour).summary().clone();
        (
            (1000.0 * summary.totals.figure("incident_kwh_m2")).round(),
            summary.diagnostics.iter().filter(|note| note.message.contains("albedo")).count(),
        )
    };
    assert_eq!(
        [wall("0.7", "site.albedo = 0.1"), wall("0.7", ""), wall("0", ""), wall("", "")],
        [(110.0, 0), (170.0, 0), (120.0, 1), (120.0, 1)]
    );
}

#[test]
fn output_fits_a_narrow_terminal_and_has_no_colour_in_a_pipe() {
    let desk = Desk::new();
    for command in [
        "run scenarios/hot-water.toml",
        "compare scenarios/layouts.toml",
        "point scenarios/built.toml",
        "weather data/greensboro.csv",
    ] {
        let ran = finish(desk.command(command).env("COLUMNS", "56")).ok();
        assert!(
            ran.out.lines().all(|line| line.chars().count() <= 56) && !ran.out.contains('\u{1b}'),
            "{}",
            ran.out
        );
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let ran = finish(
        Desk::new()
            .command("run scenarios/greensboro.toml --day 06-21")
            .stdout(writer)
            .stderr(Stdio::piped()),
    );
    assert_eq!((ran.code, ran.err.as_str()), (0, ""));
}

#[test]
fn editors_and_shells_get_their_help() {
    let desk = Desk::new();
    let schema = desk.hottel("schema").json();
    assert_eq!(schema["definitions"]["Array"]["additionalProperties"], false);
    assert!(schema["definitions"]["Array"]["properties"]["tilt_deg"]["description"].is_string());
    assert!(desk.hottel("completions bash").ok().out.contains("--vary"));
    for command in ["", "run", "compare", "sweep", "point", "curve", "weather", "init"] {
        assert!(
            desk.hottel(&format!("{command} --help")).ok().out.contains("Example"),
            "{command}"
        );
    }
}

#[test]
fn a_column_can_be_named_scaled_and_switched_off_one_key_at_a_time() {
    let desk = Desk::new();
    desk.write("log.csv", "time,sensor,T,wind\n2023-06-01 12:00,0.8,215,3\n");
    let keys =
        ["incident=sensor", "incident.unit=kW/m2", "ambient=3", "ambient.scale=0.1", "wind=false"];
    let read = desk
        .hottel(&format!(
            "weather log.csv --json {}",
            keys.map(|key| format!("--set weather.columns.{key}")).join(" ")
        ))
        .json();
    assert_close(read.figure("incident_kwh_m2"), 0.8, 1e-12);
    assert_close(read.figure("ambient_c"), 21.5, 1e-12);
    assert!(read["columns"].get("wind").is_none());
}

#[test]
fn weather_and_run_agree_on_a_long_gap() {
    let desk = Desk::new();
    desk.write(
        "gap.csv",
        desk.read("data/greensboro.csv")
            .lines()
            .filter(|line| !line.starts_with("1990-05-05"))
            .collect::<Vec<_>>()
            .join("\n"),
    );
    for command in ["weather gap.csv", "run scenarios/greensboro.toml --weather gap.csv"] {
        desk.hottel(command).refused(&["1990-05-05", "weather.gaps"]);
        desk.hottel(&format!("{command} --set weather.gaps=skip")).ok();
    }
}

#[test]
fn collectors_are_listed_and_searched() {
    let desk = Desk::new();
    assert!(desk.hottel("collectors TUBES").out.contains("preset = \"tubes\""));
    assert!(desk.hottel("collectors nonesuch").err.contains("no collector has the words"));
    let library = "Name,SRCC Number,Type,Test Fluid,Test Flow Rate,Area,FRta,FRUL,IAM\n\
        Units,,,,kg/s,m2,,W/m2.C,\n\
        [0],a,b,c,d,e,f,g,h\n\
        Maker 30,900001A ,Glazed Flat-Plate,0,0.04,3,0.7,4,0.2\n\
        Maker 20,900002B ,Tubular,0,0,2,0.3,2,-1.8\n";
    desk.write("srcc.csv", library);
    assert_eq!(
        desk.hottel("collectors --library srcc.csv --json").json().as_array().unwrap().len(),
        2
    );
    assert_eq!(
        desk.hottel("collectors --library srcc.csv maker plate --json").json(),
        serde_json::json!([{
            "name": "900001A", "product": "Maker 30", "kind": "flat-plate",
            "area_m2": 3.0, "peak_efficiency": 0.7, "loss_w_m2k": 4.0,
        }])
    );
}
