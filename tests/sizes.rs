//! `hottel size`, against a plain search through every design.

use serde_json::Value;

use crate::support::*;

const HOUSE: &str = "scenarios/hot-water.toml --json --set economics.lifetime_years=20";

/// Every design of a household, as the rows of a sweep.
fn all(desk: &Desk, flags: &str) -> Vec<Row> {
    let grid =
        "--vary array.parallel=1:5:1 --vary tank.volume_l=100,150,200,250,300,400,500,600,800";
    desk.hottel(&format!("sweep {HOUSE} {grid} {flags} --out all.csv")).ok();
    desk.rows("all.csv")
}

#[track_caller]
fn assert_chose(sized: &Value, rows: &[Row], by: &str, allows: impl Fn(&Row) -> bool) {
    let mut allowed: Vec<_> = rows.iter().filter(|row| allows(row)).collect();
    allowed.sort_by(|a, b| a.figure(by).total_cmp(&b.figure(by)));
    assert_eq!(sized["best"].as_array().unwrap().len(), allowed.len().min(5));
    for (design, row) in sized["best"].as_array().unwrap().iter().zip(allowed) {
        ["array.parallel", "tank.volume_l"]
            .iter()
            .for_each(|key| assert_eq!(design.figure(key), row.figure(key)));
    }
    assert_eq!(sized["settings"]["array.parallel"], sized["best"][0]["array.parallel"]);
    assert_eq!(sized["summary"]["solar_fraction"], sized["best"][0]["solar_fraction"]);
}

#[test]
fn it_finds_the_cheapest_for_a_share_and_the_cheapest_heat_on_a_roof() {
    let desk = Desk::new();
    let rows = all(&desk, "");
    let size = |flags: &str| desk.hottel(&format!("size {HOUSE} {flags}")).json();
    assert_chose(&size("--solar-fraction 85%"), &rows, "cost", |row| {
        row.figure("solar_fraction") >= 0.85
    });
    assert_chose(&size(""), &rows, "cost_of_heat_per_kwh", |_| true);
    assert_chose(&size("--roof-ft2 60"), &rows, "cost_of_heat_per_kwh", |row| {
        row.figure("area_m2") <= 5.57
    });
    assert_chose(&size("--solar-fraction 0.8 --roof-m2 5.96"), &rows, "cost", |row| {
        row.figure("area_m2") < 6.0 && row.figure("solar_fraction") >= 0.8
    });
}

#[test]
fn a_large_field_gets_the_fewest_strings_and_its_flow_grows_with_it() {
    let desk = Desk::new();
    let plant = "scenarios/process-heat.toml --set array.series=1 --from 06-01 --to 06-30";
    let command = format!(
        "size {plant} --set loop.flow_l_min=30 \
         --solar-fraction 0.6 --vary tank.volume_m3=15 --roof-m2 2000 --report page.html"
    );
    let shown = desk.hottel(&command).ok().out;
    let (flags, replaced) =
        shown.split("To run it, add").nth(1).unwrap().split_once("in place of").unwrap();
    assert_eq!(replaced.trim(), "--set loop.flow_l_min=30");
    assert!(flags.contains("loop.flow_per_string_l_min=6"), "{flags}");
    let run = |more: &str| desk.hottel(&format!("run {plant} {flags} {more} --json")).json();
    let strings = run("")["scenario"]["array"].figure("parallel");
    assert!(
        run("").figure("solar_fraction") >= 0.6 && shown.contains(&format!("{strings} collectors"))
    );
    assert!(run(&format!("--set array.parallel={}", strings - 1.0)).figure("solar_fraction") < 0.6);
}

#[test]
fn what_cannot_be_sized_says_why() {
    let desk = Desk::new();
    for (arguments, words) in [
        ("hot-water.toml --solar-fraction 0.95 --roof-m2 3", "the most that any covers is"),
        (
            "hot-water.toml --solar-fraction 0.5 --limit 'payback_years<=2'",
            "nearest to the limit on `payback_years`",
        ),
        ("hot-water.toml --roof-m2 2", "one string takes 2.98 m²"),
        ("hot-water.toml --solar-fraction 60", "0.6 or 60%"),
        ("hot-water.toml --from 06-01", "whole years"),
        ("hot-water.toml --set load.litres_per_day=0", "no load"),
        ("process-heat.toml", "cost_per_m2"),
        ("greensboro.toml --solar-fraction 0.5", "needs a tank"),
    ] {
        desk.hottel(&format!("size scenarios/{arguments}")).refused(&[words]);
    }
}

#[test]
fn its_bounds_follow_what_is_varied() {
    let desk = Desk::new();
    let size = |flags: &str| {
        let ask = "--set load.people=6 --solar-fraction 85%";
        let sized = desk.hottel(&format!("size {HOUSE} {ask} {flags}")).json();
        sized["best"][0].figure("cost")
    };
    // Three modules of 2.98 m² fit on 10 m², but no second string of two.
    let singly = size("--roof-m2 10 --set array.series=1");
    assert_eq!(size("--roof-m2 10 --set array.series=2 --vary array.series=1,2"), singly);

    let rows = "--roof-m2 14 --set array.rows=2 --set array.slope_length_m=2";
    let close = size(&format!("{rows} --set array.pitch_m=3.5"));
    assert_eq!(size(&format!("{rows} --set array.pitch_m=12 --vary array.pitch_m=3.5,12")), close);
}

#[test]
fn a_limit_never_makes_the_best_design_better() {
    let desk = Desk::new();
    let plant = "scenarios/process-heat.toml --json --set array.series=1 --solar-fraction 15% \
        --set economics={fuel_price_per_kwh=0.1,cost_per_m2=300,cost_per_m3=1000}";
    let cheapest = |limit: &str| {
        desk.hottel(&format!("size {plant} {limit}")).json()["best"][0].figure("cost")
    };
    let free = cheapest("");
    for limit in ["--roof-m2 50", "--roof-m2 5000", "--limit 'cost<=13000'"] {
        assert_eq!(cheapest(limit), free, "{limit}");
    }
}

#[test]
fn it_counts_the_share_of_the_fuel_that_is_saved() {
    let desk = Desk::new();
    let flats = format!(
        "{HOUSE} --set load.people=28 --set load.circulation.loss_w=1500 \
         --set tank.heater.power_kw=30"
    );
    let sized =
        desk.hottel(&format!("size {flats} --solar-fraction 35% --vary tank.volume_l=1500")).json();
    let saved = |strings: f64| {
        let run = desk
            .hottel(&format!("run {flats} --set tank.volume_l=1500 --set array.parallel={strings}"))
            .json();
        1.0 - run.figure("auxiliary_kwh") / run.figure("auxiliary_without_solar_kwh")
    };
    let strings = sized["settings"].figure("array.parallel");
    assert!(saved(strings) >= 0.35 && saved(strings - 1.0) < 0.35);
}

#[test]
fn among_designs_of_one_cost_the_one_that_covers_most_wins() {
    let flags = "--solar-fraction 30% --vary array.tilt_deg=80,35,5 --vary tank.volume_l=300";
    let sized = Desk::new().hottel(&format!("size {HOUSE} {flags}")).json();
    assert_eq!(sized["settings"]["array.tilt_deg"], 35);
}

#[test]
fn a_winner_that_never_earns_its_cost_warns() {
    let warns = |price: f64| {
        let flags = format!("--vary tank.volume_l=200 --set economics.fuel_price_per_kwh={price}");
        Desk::new()
            .hottel(&format!("size {HOUSE} {flags}"))
            .ok()
            .err
            .contains("does not earn its cost")
    };
    assert!(warns(0.03) && !warns(0.3));
}
