//! The order of keys never matters, and every study sees a run as `run` shows it.

use hottel_engine::{Scenario, SizeOptions, Sweep, Table, Totals, compare};

use super::systems::{System, hold, random};
use crate::support::*;

/// The figures in which the results that came in some `way` differ from those of the single run.
fn differences(way: &str, theirs: &Totals, single: &Totals) -> Vec<String> {
    // The balance error is itself only what rounding leaves of the heat.
    let rounding = 1e-12 * single.incident_kwh();
    let differs = |column: &&hottel_engine::Column| match (column.of(theirs), column.of(single)) {
        (Some(one), Some(other)) => (one - other).abs() > 1e-9 * other.abs() + rounding,
        (one, other) => one != other,
    };
    let columns = Table::Summary.all_columns().filter(differs);
    columns
        .map(|own| {
            format!("{way}: {} is {:?} for {:?}", own.name(), own.of(theirs), own.of(single))
        })
        .collect()
}

fn headline(scenario: &Scenario) -> Totals {
    *scenario.run(&keeping(Table::Summary)).unwrap().summary().headline()
}

fn as_settings(keys: &[(String, String)]) -> impl Iterator<Item = (&str, &str)> {
    keys.iter().map(|(key, value)| (key.as_str(), value.as_str()))
}

#[test]
fn keys_give_the_same_in_any_order_and_by_any_way() {
    hold(|system| {
        let single = headline(&system.scenario());
        let mut breaches = Vec::new();
        for shuffle in 0..2 {
            let mut shuffled = system.clone();
            shuffled.keys.sort_by_key(|key| random((key, shuffle)));
            breaches.extend(differences("in the file", &headline(&shuffled.scenario()), &single));

            let mut together = Scenario::parse("").unwrap();
            together.set_all(as_settings(&shuffled.keys)).unwrap();
            breaches.extend(differences("set together", &headline(&together), &single));

            let mut in_turn = Scenario::parse("").unwrap();
            as_settings(&shuffled.keys).for_each(|(key, value)| in_turn.set(key, value).unwrap());
            breaches.extend(differences("set in turn", &headline(&in_turn), &single));
        }
        breaches
    });
}

#[test]
fn a_sweeps_row_is_the_single_run_whichever_key_is_varied() {
    hold(|system| {
        let single = system.run(Table::Summary).summary().clone();
        let mut breaches = Vec::new();
        for (varied, value) in system.keys.iter().filter(|(key, _)| system.tries(key, 4)) {
            let mut others = Scenario::parse("").unwrap();
            others.set_all(as_settings(&system.keys).filter(|(key, _)| key != varied)).unwrap();
            // Another number comes first, as a design may reuse what the one before it left.
            let values = match value.parse::<f64>() {
                Ok(number) => format!("{},{value}", number + 1.0),
                Err(_) => value.clone(),
            };
            let sweep =
                Sweep::new(others, [(varied.as_str(), values.as_str())], &keeping(Table::Summary));
            let mut last = None;
            let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
            let keep_the_last = |designs: &[hottel_engine::Design]| {
                last = designs.last().cloned();
                Ok::<(), ()>(())
            };
            one_thread.install(|| sweep.unwrap().run(|| {}, keep_the_last)).unwrap();

            let row = last.unwrap();
            assert_eq!(row.period, single.headline_period());
            breaches.extend(differences(varied, &row.totals.unwrap(), single.headline()));
        }
        breaches
    });
}

#[test]
fn a_comparison_and_the_resolved_scenario_give_the_single_run() {
    hold(|system| {
        let single = system.run(Table::Summary).summary().clone();
        let layouts = "[[layout]]\nsite.albedo = 0.6\n[[layout]]\nname = 'as it is'\n";
        let layouts = Scenario::parse(&format!("{system}{layouts}")).unwrap().layouts().unwrap();
        let compared = compare(&layouts, &keeping(Table::Monthly), || {}).unwrap();
        let resolved = Scenario::parse(&single.resolved_scenario()).unwrap();
        [
            differences("compared", compared[1].summary().headline(), single.headline()),
            differences("resolved", &headline(&resolved), single.headline()),
        ]
        .concat()
    });
}

pub(super) fn can_be_sized(system: &System) -> bool {
    system.has("tank") && !system.has("array.field")
}

#[test]
fn the_winner_of_a_sizing_is_the_single_run_of_its_settings() {
    hold(|system| {
        if !can_be_sized(system) {
            return Vec::new();
        }
        let mut options = SizeOptions::default();
        options.solar_fraction = Some(0.25);
        options.varied = vec![("tank.volume_l".into(), "500".into())];
        let sizing = system.scenario().size(&keeping(Table::Summary), &options, || {}).unwrap();

        let mut chosen = system.scenario();
        chosen.set_all(as_settings(&sizing.settings)).unwrap();
        let single = headline(&chosen);
        assert!(single.figure("solar_fraction") >= 0.25);
        let row = sizing.standings.ranking.best().next().unwrap().totals.clone().unwrap();
        [
            differences("the best row", &row, &single),
            differences("the winner", sizing.standings.winner.unwrap().headline(), &single),
        ]
        .concat()
    });
}
