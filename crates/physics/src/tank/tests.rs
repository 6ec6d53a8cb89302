use proptest::prelude::*;

use super::*;
use crate::{assert_near, seeded};

fn tank(litres: f64, layers: usize, temperature: f64) -> Tank {
    Tank::new(litres * WATER_SPECIFIC_HEAT, layers, temperature)
}

fn source(power_at_zero: f64, slope: f64, capacity_rate: f64) -> HeatSource {
    HeatSource { power_at_zero, slope, capacity_rate, least_power: 0.0 }
}

#[test]
fn the_mixing_valve_takes_only_what_is_needed() {
    let draw = tank(1000.0, 6, 80.0).draw(100.0, 15.0, 55.0);
    assert_near(draw.mass, 61.5, 0.05);
    assert_near(draw.heat, 100.0 * WATER_SPECIFIC_HEAT * 40.0, 1e-6);
}

#[test]
fn a_draw_of_three_tanks_stays_between_mains_and_the_start() {
    for layers in [1, 2, 6, 20] {
        let mut tank = tank(100.0, layers, 60.0);
        tank.draw(300.0, 15.0, 55.0);
        assert!(tank.layers.iter().all(|layer| (15.0..=60.0).contains(layer)), "{tank:?}");
    }
}

#[test]
fn a_mixed_tank_is_diluted_exponentially() {
    let mut tank = tank(100.0, 1, 50.0);
    tank.draw(250.0, 10.0, 55.0);
    assert_near(tank.top(), 10.0 + 40.0 * (-2.5_f64).exp(), 1e-9);
}

#[test]
fn a_mixed_tank_warms_exponentially() {
    let mut tank = tank(300.0, 1, 20.0);
    tank.charge(&source(3000.0, 25.0, 300.0), 3600.0, 99.0);

    let time_constants = 25.0 * 3600.0 / (300.0 * WATER_SPECIFIC_HEAT);
    assert_near(tank.top(), 120.0 - 100.0 * (-time_constants).exp(), 0.05);
}

#[test]
fn heat_refused_at_the_limit_is_not_counted() {
    let mut tank = tank(100.0, 1, 89.0);
    let charge = tank.charge(&source(5000.0, 10.0, 200.0), 3600.0, 90.0);
    assert_near(charge.heat, 100.0 * WATER_SPECIFIC_HEAT, 1e-6);
    assert_near(charge.running + charge.refused, 3600.0, 1e-9);
}

#[test]
fn a_coil_warms_the_layers_above_it_as_one() {
    let mut tank = tank(300.0, 6, 20.0);
    let source = source(3000.0, 25.0, 0.0);

    // In the fifth layer, it warms the top 100 litres.
    let capacity = 100.0 * WATER_SPECIFIC_HEAT;
    tank.warm(4, &source, 3600.0, 99.0);
    assert_near(tank.top(), 120.0 - 100.0 * (-25.0 * 3600.0 / capacity).exp(), 1e-9);
    assert_eq!(tank.layers[3], 20.0);

    // From the bottom, the lower four reach 30 °C in the time that their exponential takes.
    let charge = tank.warm(0, &source, 1e5, 30.0);
    assert_near(charge.running, 2.0 * capacity / 25.0 * (100.0_f64 / 90.0).ln(), 1e-6);
    assert_near(charge.heat, 2.0 * capacity * 10.0, 1e-6);
}

#[test]
fn a_cool_return_at_the_top_spoils_the_hot_water_and_one_at_its_own_level_does_not() {
    let source = source(1000.0, 0.0, 200.0);
    let top_after = |inlet| {
        let mut tank = Tank { layers: vec![20.0, 20.0, 60.0, 60.0], ..tank(200.0, 4, 0.0) };
        assert_near(tank.charge_at(inlet, &source, 1800.0, 99.0).heat, 1.8e6, 1e-6);
        tank.top()
    };
    assert_eq!(top_after(Inlet::OwnLevel), 60.0);
    assert!(top_after(Inlet::Layer(3)) < 50.0);
}

#[test]
fn a_warm_return_at_its_own_level_leaves_the_cold_water_alone() {
    let mut tank = Tank { layers: vec![10.0, 10.0, 60.0, 60.0], ..tank(200.0, 4, 0.0) };
    let draw = tank.draw_at(Inlet::OwnLevel, 20.0, 35.0, 45.0);
    assert_near(draw.heat, 20.0 * WATER_SPECIFIC_HEAT * 10.0, 1e-6);
    assert_eq!(tank.layers[..2], [10.0; 2]);
}

/// A source's power at 0 °C and its capacity rate, then the kg drawn and the mains' temperature.
fn any_hour() -> impl Strategy<Value = (f64, f64, f64, f64)> {
    (0.0..6000.0, 35.0..600.0, 0.0..400.0, 2.0..30.0)
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn energy_is_conserved_and_layers_stay_in_order(
        layers in 1..12_usize,
        hours in prop::collection::vec(any_hour(), 1..30),
    ) {
        let mut tank = tank(200.0, layers, 25.0);
        let mut energy = tank.energy();
        for (power_at_zero, capacity_rate, demand, mains) in hours {
            energy += tank.charge(&source(power_at_zero, 30.0, capacity_rate), 3600.0, 90.0).heat;
            energy -= tank.draw(demand, mains, 50.0).heat;
            energy -= tank.cool(20.0, Relaxation::over(0.01));

            assert_near(tank.energy(), energy, 1e-4);
            prop_assert!(tank.layers.is_sorted_by(|lower, upper| *lower <= upper + 1e-9));
            prop_assert!(tank.top() <= 90.0 + 1e-9);
            prop_assert!(tank.bottom() >= 2.0);
        }
    }
}
