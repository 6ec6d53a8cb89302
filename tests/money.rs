//! Money and CO₂ over a plant's life.

use crate::support::*;

/// The cost of hot-water.toml, from its prices.
const COST: f64 = 2000.0 + 350.0 * 5.96 + 2500.0 * 0.3;

fn figures(economics: &str) -> impl Fn(&str) -> f64 + use<> {
    let settings: Vec<_> = economics.split(", ").map(|key| format!("economics.{key}")).collect();
    let year = year(&scenario("hot-water", &settings.join(";")));
    move |name| year.figure(name)
}

#[test]
fn the_net_present_value_follows_the_annuity_formulas() {
    let figure =
        figures("discount_rate_pct=8, fuel_escalation_pct=5, subsidy=1000, upkeep_per_year=40");
    let energy = 0.15 * (figure("delivered_kwh") / 0.95 - figure("pump_kwh"));
    let steady = (1.0 - 1.08_f64.powi(-20)) / 0.08;
    let growing = (1.0 - (1.05_f64 / 1.08).powi(20)) / (0.08 - 0.05);
    assert_close(
        figure("net_present_value"),
        energy * growing - 40.0 * steady - (COST - 1000.0),
        1e-9,
    );
    assert_close(figure("payback_years"), (COST - 1000.0) / (energy - 40.0), 1e-9);
}

#[test]
fn a_plant_breaks_even_where_fuel_costs_what_its_heat_does() {
    let plant = "lifetime_years=25, subsidy=500, upkeep_per_year=40";
    let fuel_price = 0.95 * figures(plant)("cost_of_heat_per_kwh");
    let even = figures(&format!("{plant}, fuel_price_per_kwh={fuel_price}"));
    assert_near(even("net_present_value"), 0.0, 1e-6);
}

#[test]
fn the_pump_counts_against_the_co2_avoided() {
    let figure = figures("fuel_co2_kg_kwh=0.2, electricity_co2_kg_kwh=0.4");
    let avoided = 0.2 * figure("delivered_kwh") / 0.95 - 0.4 * figure("pump_kwh");
    assert_close(figure("co2_avoided_kg_per_year"), avoided, 1e-9);
}

#[test]
fn slips_in_prices_are_pointed_out() {
    let desk = Desk::new();
    for (setting, said) in [
        ("discount_rate_pct=0.05", "looks like a fraction"),
        ("subsidy=9000", "more than the system costs"),
        ("fuel_co2_kg_kwh=200", "fuel_co2_kg_kwh"),
        ("lifetime_years=20.5", "not a whole number"),
    ] {
        let ran = desk.hottel(&format!("run scenarios/hot-water.toml --set economics.{setting}"));
        assert!(ran.err.contains(said), "{ran:#?}");
    }
}

#[test]
fn a_subsidy_that_looks_like_a_share_warns_with_its_sum() {
    let warned = |subsidy: f64| {
        let house = scenario("hot-water", &format!("economics.subsidy={subsidy}"));
        said(run_on(&house, &GREENSBORO).summary())
    };
    // 30 % of 2,000 + 5.96 × 350 + 0.3 × 2,500.
    for share in [0.3, 30.0] {
        assert!(warned(share).contains("if it is a share, write 1451"));
    }
    assert!(
        !warned(100.0).contains("looks like a share")
            && !warned(0.0).contains("looks like a share")
    );
}
