//! A sweep that is cut into parts gives the rows of one that is not.

use std::io::Cursor;

use hottel_engine::apart::{Gathering, List, Plan, run_part};
use hottel_engine::{Design, RunOptions, Sweep};

use crate::support::*;

fn rows(sweep: &Sweep, designs: &[Design]) -> Vec<String> {
    let row = |design: &Design| {
        let is_comparable = design.totals.as_ref().is_ok_and(|totals| totals.is_comparable());
        format!("{} {is_comparable}", serde_json::json!(sweep.serializable(design)))
    };
    designs.iter().map(row).collect()
}

/// Compares the two, with the parts arriving last first, and gives the number of parts.
#[track_caller]
fn parts_that_agree(settings: &str, varied: &[(&str, &str)]) -> usize {
    let roof = scenario("greensboro", settings);
    let options = RunOptions::default();
    let mut local = Vec::new();
    let mut gathered = Vec::new();
    let sweep = Sweep::new(roof.clone(), varied.iter().copied(), &options).unwrap();
    let keep = |kept: &mut Vec<String>, designs: &[Design]| {
        kept.extend(rows(&sweep, designs));
        Ok::<_, hottel_engine::Error>(())
    };
    sweep.run(|| {}, |designs| keep(&mut local, designs)).unwrap();

    let plan = Plan::whole(roof, varied.iter().copied()).unwrap().cut(8);
    let mut gathering = Gathering::new(Cursor::new(Vec::new()));
    let mut count = 0;
    for part in (0..plan.parts()).rev() {
        let add = |rows: &[u8]| gathering.add(part, rows).map(|added| count += added);
        run_part(&plan.part(part).unwrap(), &options, || {}, add).unwrap();
    }
    gathering.finish(&plan, |designs| keep(&mut gathered, designs)).unwrap();
    assert_eq!(count, sweep.size());
    assert_eq!(gathered, local);
    plan.parts()
}

#[test]
fn each_site_is_one_part_wherever_its_key_stands_and_whatever_is_wrong_with_it() {
    let sites = ("weather.file", "data/graz-field.csv,data/none.csv,data/greensboro.csv,README.md");
    let tilts = ("array.tilt_deg", "20,95,50");
    let inlets = ("loop.inlet_c", "30:50:20");
    for varied in [[sites, tilts, inlets], [tilts, sites, inlets], [tilts, inlets, sites]] {
        assert_eq!(parts_that_agree("", &varied), 4);
    }
}

#[test]
fn small_sites_share_a_part_and_large_ones_are_split() {
    let day = "period.from=06-21; period.to=06-21";
    let sites = |count| vec!["data/greensboro.csv"; count].join(",");
    let varied = [("loop.inlet_c", "30,40"), ("weather.file", &sites(71))];
    assert_eq!(parts_that_agree(day, &varied), 36);
    let varied = [("loop.inlet_c", "20:61:0.01"), ("weather.file", &sites(2))];
    assert_eq!(parts_that_agree(day, &varied), 4);
}

#[test]
fn one_site_is_shared_out_too_and_a_shorter_period_is_not_comparable() {
    let varied = [("period.to", "12-31,01-31"), ("array.tilt_deg", "0:90:45")];
    assert_eq!(parts_that_agree("", &varied), 6);
}

#[test]
fn an_unknown_key_is_refused_before_any_part_is_made() {
    let refusal = Plan::whole(scenario("greensboro", ""), [("array.tilt", "1,2")]).unwrap_err();
    assert!(refusal.sentence().contains("tilt_deg"), "{refusal}");
}

/// A list from each key's values, of which an empty one is missing.
fn list(keys: &[(&str, Vec<String>)]) -> List {
    let cell = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
    let column =
        |(key, texts): &(&str, Vec<String>)| ((*key).to_owned(), texts.iter().map(cell).collect());
    List { designs: keys[0].1.len(), keys: keys.iter().map(column).collect() }
}

fn texts(values: &str) -> Vec<String> {
    values.split(',').map(String::from).collect()
}

fn gathered(plan: &Plan) -> Vec<Design> {
    let mut gathering = Gathering::new(Cursor::new(Vec::new()));
    for part in (0..plan.parts()).rev() {
        let add = |rows: &[u8]| gathering.add(part, rows).map(drop);
        run_part(&plan.part(part).unwrap(), &RunOptions::default(), || {}, add).unwrap();
    }

    let mut designs = Vec::new();
    let keep = |batch: &[Design]| {
        designs.extend_from_slice(batch);
        Ok(())
    };
    gathering.finish(plan, keep).unwrap();
    designs
}

#[test]
fn each_listed_design_on_each_point_of_a_grid_is_the_run_with_those_keys() {
    let roof = scenario("greensboro", "period.from=06-21; period.to=06-21");
    let rows = list(&[
        ("array.tilt_deg", texts("10,,95,inf,50,,70")),
        ("loop.inlet_c", texts("20,30,40,50,,,")),
        ("loop.inlet_f", texts(",,,,140,,")),
    ]);
    let grid = [
        ("array.parallel", "1:3:1"),
        ("weather.file", "data/greensboro.csv,./data/greensboro.csv"),
    ];

    for (keys, workers) in [(0, 1), (1, 1), (1, 3), (2, 1), (2, 8)] {
        let varied = grid[..keys].iter().copied();
        let plan = Plan::with_list(roof.clone(), Some(&rows), varied).unwrap().cut(workers);
        let designs = gathered(&plan);
        let designs_of_a_row = [1, 3, 6][keys];
        assert_eq!(designs.len(), 7 * designs_of_a_row);

        for design in designs {
            let row = design.index / designs_of_a_row;
            if matches!(row, 2 | 3) {
                assert!(design.totals.unwrap_err().sentence().contains("tilt_deg"));
                continue;
            }
            let mut alone = roof.clone();
            for (key, values) in &rows.keys {
                values[row].iter().for_each(|value| alone.set(key, value).unwrap());
            }
            if keys > 0 {
                let parallel = 1 + design.index % designs_of_a_row * 3 / designs_of_a_row;
                alone.set("array.parallel", &parallel.to_string()).unwrap();
            }
            let run = alone.run(&RunOptions::default()).unwrap();
            let mut columns = hottel_engine::Table::Summary.all_columns();
            let heat = columns.find(|column| column.name() == "useful_kwh").unwrap();
            let listed = heat.of(&design.totals.unwrap()).unwrap();
            assert!((listed - heat.of(&run.summary().totals).unwrap()).abs() < 1e-9);
        }
    }
}

#[test]
fn a_part_carries_only_its_own_rows_of_a_list() {
    let tilts = (0..100_000).map(|row| format!("{}.5", row % 90)).collect();
    let rows = list(&[("array.tilt_deg", tilts)]);
    let plan = Plan::with_list(scenario("greensboro", ""), Some(&rows), []).unwrap().cut(25);

    assert_eq!(plan.parts(), 100);
    // A thousand numbers of nine bytes, and the scenario.
    assert!(plan.part(57).unwrap().len() < 11_000);
}

#[test]
fn a_list_may_not_give_one_key_twice() {
    let refusal = |rows: &List, varied: &[(&str, &str)]| {
        let plan = Plan::with_list(scenario("greensboro", ""), Some(rows), varied.iter().copied());
        plan.unwrap_err().sentence()
    };
    let celsius = ("loop.inlet_c", texts("20,30"));

    let both = list(&[celsius.clone(), ("loop.inlet_f", texts(",140"))]);
    assert!(refusal(&both, &[]).contains("row 1 of the designs"));
    assert!(refusal(&list(&[celsius]), &[("loop.inlet_f", "100")]).contains("varied twice"));
}
