//! Over several years, every study shows the mean year, as a run does.

use crate::support::*;
use crate::years::dated;

const HOUSE: &str =
    "scenarios/hot-water.toml --weather 'year-*.csv' --set economics.lifetime_years=20";

/// Two whole years and half of a third.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("year-1.csv", dated(&desk, 2021, 1.0));
    desk.write("year-2.csv", dated(&desk, 2022, 0.8));
    let third = dated(&desk, 2023, 0.9);
    desk.write("year-3.csv", &third[..third.find("2023-07-01").unwrap()]);
    desk
}

#[test]
fn a_sweep_and_a_comparison_show_it_and_name_it() {
    let desk = desk();
    let ran = desk.hottel(&format!("run {HOUSE} --json"));
    assert!(!ran.err.contains("left empty"), "{}", ran.err);
    let year = ran.json()["mean_year"].take();

    let swept = desk.hottel(&format!(
        "sweep {HOUSE} --vary array.parallel=2,1 --out rows.csv --report page.html"
    ));
    desk.hottel(&format!("compare {HOUSE} --out layouts.csv")).ok();
    for row in [&desk.rows("rows.csv")[0], &desk.rows("layouts.csv")[0]] {
        assert_eq!(row["period"], "1 year, as the mean of 2");
        for figure in ["delivered_kwh", "payback_years"] {
            assert_close(row.figure(figure), year.figure(figure), 1e-10);
        }
    }
    for text in [swept.ok().out, desk.read("page.html")] {
        assert!(text.contains("in 1 year, as the mean of 2"), "{text}");
    }
}

#[test]
fn it_is_ranked_beside_a_typical_year() {
    let desk = desk();
    let sites = r#"--vary 'weather.files=["year-1.csv","year-2.csv"],["data/greensboro.csv"]'"#;
    let swept = desk.hottel(&format!("sweep scenarios/hot-water.toml --json {sites}")).json();
    assert_eq!(swept["ranked"], 2);
    // The typical year is as bright as the better of the two.
    assert_eq!(swept["best"][0]["period"], "1 year");
}

#[test]
fn a_system_is_sized_by_it() {
    let desk = desk();
    let size = format!("size {HOUSE} --vary tank.volume_l=300 --roof-m2 6");
    let sized = desk.hottel(&format!("{size} --json")).json();
    let year = &sized["summary"]["mean_year"];
    assert_close(
        sized["best"][0].figure("cost_of_heat_per_kwh"),
        year.figure("cost_of_heat_per_kwh"),
        1e-12,
    );
    assert!(desk.hottel(&size).ok().out.contains("in 1 year, as the mean of 2"));
}
