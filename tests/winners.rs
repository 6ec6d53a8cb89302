//! A study names no winner by a figure that does not vary, or among unequal areas in silence.

use crate::support::*;

const PRICES: &str =
    "sweep scenarios/hot-water.toml --vary economics.fuel_price_per_kwh=0.04:0.12:0.02";
const PRESETS: &str =
    "sweep scenarios/greensboro.toml --vary collector.preset=flat-plate,flat-plate-large,tubes";

#[test]
fn a_figure_that_does_not_vary_names_no_winner_and_those_that_do_are_shown() {
    let desk = Desk::new();
    let ran = desk.hottel(&format!("{PRICES} --report page.html")).ok();
    assert!(ran.out.contains("none is best") && ran.out.contains("Payback"), "{}", ran.out);
    assert!(ran.err.contains("they differ in `savings_per_year`, `payback_years`"), "{}", ran.err);

    let page = desk.read("page.html");
    assert!(page.contains("No design is best") && !page.contains("Best"));
    assert_eq!(page.matches("<figcaption>").count(), 2);

    assert_eq!(desk.hottel(&format!("{PRICES} --json")).json()["has_winner"], false);
    let by_payback = desk.hottel(&format!("{PRICES} --json --by payback_years")).json();
    assert_eq!(by_payback["has_winner"], true);
    assert_eq!(by_payback["best"][0]["economics.fuel_price_per_kwh"], 0.12);
}

#[test]
fn a_key_that_the_figure_does_not_decide_is_no_part_of_the_winner() {
    let desk = Desk::new();
    let ran = desk.hottel(&format!("{PRICES} --vary array.tilt_deg=35,90 --report page.html")).ok();
    assert!(
        ran.err.contains("best at several values of `economics.fuel_price_per_kwh`"),
        "{}",
        ran.err
    );
    assert!(desk.read("page.html").contains("<h2>Best: array.tilt_deg = 35</h2>"));
}

#[test]
fn layouts_that_give_the_same_heat_have_no_winner() {
    let desk = Desk::new();
    let layouts = "[[layout]]\neconomics.cost = 1000\n[[layout]]\neconomics.cost = 3000\n";
    desk.write("scenarios/two.toml", desk.read("scenarios/hot-water.toml") + layouts);
    let shown = desk.hottel("compare scenarios/two.toml --report page.html").ok().out;
    assert!(shown.starts_with("None is best") && !shown.contains("Rank"), "{shown}");
    assert!(!desk.read("page.html").contains("Best by"));
}

#[test]
fn modules_of_other_sizes_warn_of_unequal_areas_unless_the_area_is_given() {
    let desk = Desk::new();
    let warns = |flags: &str| {
        let swept = desk.hottel(&format!("{PRESETS} --json {flags}")).json();
        swept["warnings"].to_string().contains("areas are unequal")
    };
    assert!(warns("") && !warns("--by useful_kwh_m2"));
    assert!(!warns("--set array.area_m2=1500"));

    let compared = desk.hottel("compare scenarios/greensboro.toml scenarios/built.toml").ok();
    assert!(
        compared
            .err
            .contains("warning: the designs are ranked by `useful_kwh`, and their collector areas")
    );
    let more = desk.hottel("sweep scenarios/greensboro.toml --vary array.parallel=1,2").ok();
    assert!(
        more.err
            .contains("note: the designs are ranked by `useful_kwh`, and their collector areas")
    );
}

const HEATED_TANK: &str =
    "scenarios/real-tank.toml --json --set array.parallel=5 --vary tank.loss_w_m2k=0.5,3";

#[test]
fn a_tank_that_wins_by_its_own_losses_is_not_named_in_silence() {
    let desk = Desk::new();
    let swept = desk.hottel(&format!("sweep {HEATED_TANK}")).json();
    assert!(swept["best"][0].figure("auxiliary_kwh") > swept["best"][1].figure("auxiliary_kwh"));
    assert!(
        swept["warnings"].to_string().contains("where the design with tank.loss_w_m2k = 0.5 needs")
    );

    let by_fuel = desk.hottel(&format!("sweep {HEATED_TANK} --by auxiliary_kwh")).json();
    assert!(!by_fuel["warnings"].to_string().contains("credited"));

    let layouts = "[[layout]]\nname = 'tight'\n[[layout]]\ntank.loss_w_m2k = 3\n";
    desk.write("scenarios/two.toml", desk.read("scenarios/real-tank.toml") + layouts);
    assert!(
        desk.hottel("compare scenarios/two.toml --set array.parallel=5")
            .ok()
            .err
            .contains("where \"tight\" needs")
    );
}

#[test]
fn size_never_chooses_the_tank_that_burns_more_at_the_same_cost() {
    let sized = Desk::new()
        .hottel(&format!("size {HEATED_TANK} --vary tank.volume_l=300 --vary array.parallel=5"))
        .json();
    assert_eq!(sized["settings"]["tank.loss_w_m2k"], 0.5);
}

#[test]
fn a_sweep_tells_what_it_left_out_and_what_its_areas_are() {
    let desk = Desk::new();
    let unpaid = desk.hottel(
        "sweep scenarios/real-tank.toml --vary economics.upkeep_per_year=0,9000 --by payback_years",
    );
    assert!(unpaid.ok().out.contains("2 designs, 1 with a figure to rank"));
    assert!(desk.hottel(PRESETS).ok().out.contains("Area"));

    let modes = "--set control.on_k=9 --vary control.mode=ideal,differential";
    let said = desk.hottel(&format!("sweep scenarios/real-tank.toml {modes}")).ok().err;
    assert!(said.contains("`control.on_k` has no effect on the best design"), "{said}");
}
