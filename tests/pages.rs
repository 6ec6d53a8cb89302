//! What the reports say. `.ci/reports` checks how they draw.

use crate::support::*;

/// A report's words, without its markup, style and script.
pub(crate) fn words(desk: &Desk, command: &str) -> String {
    desk.hottel(&format!("{command} --report page.html")).ok();
    let page = desk.read("page.html");
    let body = page.split_once("<body>").unwrap().1.split_once("<script>").unwrap().0;
    body.split('<').filter_map(|tag| Some(tag.split_once('>')?.1)).collect()
}

#[track_caller]
pub(crate) fn assert_in_order(text: &str, parts: &[&str]) {
    parts.iter().fold(text, |rest, part| {
        rest.split_once(part).unwrap_or_else(|| panic!("{part} in {text}")).1
    });
}

#[test]
fn a_customer_reads_the_system_then_what_it_gives_then_the_detail() {
    let desk = Desk::new();
    let page = words(&desk, "run scenarios/hot-water.toml");
    assert_in_order(
        &page,
        &[
            "2 collectors with 5.96 m² in all, tilted 35° toward the south, heat a tank of 300 L",
            "200 L of hot water a day at 55 °C",
            "Solar heat delivered",
            "Share of the load covered",
            "Savings a year",
            "USD",
            "CO₂ avoided",
            "Engineering detail",
            "Useful heat",
            "Inputs",
            "Tilt35°",
            "Volume0.3 m³",
        ],
    );
    assert!(
        !page.split("Engineering detail").next().unwrap().contains("Useful heat")
            && !page.contains("[tank]")
    );
    for (scenario, sentence) in [
        (
            "process-heat.toml --units us",
            "10 collectors with 1,399 ft² in all, tilted 35° toward the south, \
             heat a tank of 3,170 gal. The tank supplies 171 kBtu/h of heat at 158 °F.",
        ),
        (
            "pool.toml --set pool.heater_kw=20",
            "heat a pool of 50 m². A backup heater holds it at 27 °C.",
        ),
        (
            "greensboro.toml --set site.latitude_deg=-36 --set array.parallel=1",
            "1 collector with 2.02 m² in all, tilted 35° toward the north, \
             heats a fluid that comes in at 40 °C.",
        ),
        (
            "greensboro.toml \
             --set 'array.field=[{azimuth_deg=90},{azimuth_deg=\"west\",parallel=2}]'",
            "12 collectors with 24.2 m² in all, \
             tilted 35° toward the east and tilted 35° toward the west,",
        ),
        ("condat-field.toml", "turning with the sun"),
    ] {
        assert_in_order(&words(&desk, &format!("run scenarios/{scenario}")), &[sentence]);
    }
}

#[test]
fn no_page_shows_a_folder_of_the_machine() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("private")).unwrap();
    // A warning names light on an unknown plane by its file.
    desk.write("private/one.csv", "time,incident_w_m2,ambient_c\n2023-06-01 12:00,800,20\n");
    desk.write("private/two.csv", "time,incident_w_m2,ambient_c\n2023-06-01 12:00,700,20\n");
    let [one, all] =
        ["private/one.csv", "private/*.csv"].map(|name| desk.path(name).display().to_string());
    for command in [
        format!("run scenarios/greensboro.toml --weather '{one}'"),
        format!("compare scenarios/greensboro.toml scenarios/built.toml --weather '{one}'"),
        format!(
            "sweep scenarios/greensboro.toml --vary 'weather.file={all}' --vary loop.inlet_c=30,40"
        ),
    ] {
        assert!(words(&desk, &command).contains("one.csv has light on a plane"), "{command}");
        assert!(!desk.read("page.html").contains("private"), "{command}");
    }
}

#[test]
fn a_sweep_and_a_comparison_name_their_winner() {
    let desk = Desk::new();
    desk.write("data/dim.csv", crate::years::dated(&desk, 2021, 0.8));
    let sweep = "sweep scenarios/greensboro.toml \
        --vary weather.file=data/dim.csv,data/greensboro.csv --vary array.tilt_deg=30,90";
    assert_in_order(
        &words(&desk, sweep),
        &[
            "Best: weather.file = greensboro.csv, array.tilt_deg = 30",
            "Useful heat by weather.file",
            "greensboro.csv\narray.tilt_deg = 30",
            "dim.csv\narray.tilt_deg = 30",
        ],
    );
    let layouts = desk.hottel("compare scenarios/layouts.toml --json").json();
    let best = layouts
        .as_array()
        .unwrap()
        .iter()
        .max_by(|a, b| a.figure("useful_kwh").total_cmp(&b.figure("useful_kwh")));
    let verdict = format!("Best by useful heat: {}, with", best.unwrap()["name"].as_str().unwrap());
    assert!(words(&desk, "compare scenarios/layouts.toml").contains(&verdict));
    assert!(desk.hottel("compare scenarios/layouts.toml").out.starts_with(&verdict));
}

#[test]
fn at_eighty_columns_each_block_has_the_keys_and_the_first_has_the_score() {
    let varied = "--vary collector.heat_capacity_j_m2k=5000 \
        --vary loop.pipe.insulation_conductivity_w_mk=0.03,0.04 \
        --vary tank.exchanger_effectiveness=0.7 \
        --vary array.parallel=1,2";
    let ran = finish(
        Desk::new()
            .command(&format!("sweep scenarios/hot-water.toml --day 06-21 {varied}"))
            .env("COLUMNS", "80"),
    )
    .ok();
    let blocks: Vec<_> = ran.out.split("\n\n").skip(1).collect();
    assert!(blocks.len() > 1 && blocks[0].contains("Delivered"), "{}", ran.out);
    assert!(ran.out.lines().all(|line| line.chars().count() <= 80), "{}", ran.out);
    blocks.iter().for_each(|block| {
        assert_in_order(block, &["_j_m2k", "_w_mk", "effectiveness", "array.parallel"])
    });
}
