//! What a run says of results that are possible, but not what the user would expect.

use crate::support::*;

/// The warnings of a year in Greensboro.
fn warnings(name: &str, settings: &str) -> String {
    let run = scenario(name, settings)
        .run_on(GREENSBORO.clone(), &keeping(hottel_engine::Table::Summary))
        .unwrap();
    serde_json::to_value(run.summary()).unwrap()["warnings"].to_string()
}

#[track_caller]
fn assert_warns(name: &str, cases: &[(&str, &str)]) {
    for (settings, words) in cases {
        let said = warnings(name, settings);
        assert!(said.contains(words), "{settings}: {said}");
    }
}

#[test]
fn a_likely_hazard_is_a_warning() {
    assert_warns(
        "hot-water",
        &[("loop.fluid=water", "below its freezing point"), ("array.parallel=10", "stagnate for")],
    );
    assert_warns("greensboro", &[("loop.fluid={freezing_c=8}", "below its freezing point")]);
    assert_eq!(warnings("hot-water", "loop.fluid=water; loop.drainback=true"), "[]");
}

#[test]
fn light_that_gives_no_heat_says_why() {
    assert_warns(
        "greensboro",
        &[
            ("loop.inlet_c=200", "gets no hotter than"),
            ("array.soiling_factor=0", "none of it to absorb"),
            ("loop.inlet_c=90; control={mode='differential', on_k=100}", "starts at 100 K"),
            ("loop.inlet_c=90; control.mode=always-on", "loses more than it gains"),
        ],
    );
}
