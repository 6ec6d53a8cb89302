//! Ratings that cannot be right, or that are used where they do not hold.

use crate::support::*;

#[test]
fn a_fluid_far_below_the_air_gains_in_the_dark() {
    let settings = "collector.a1_w_m2k=1; collector.a2_w_m2k2=0.03; conditions={incident_w_m2=0, ambient_c=50}";
    for feed in ["loop.mean_c=5", "loop.inlet_c=5"] {
        let gain = scenario("greensboro", &format!("{settings}; {feed}"))
            .point()
            .unwrap()
            .figure("useful_w_m2");
        // The air can give no more than a1 for each of the 45 K.
        assert!(gain > 0.0 && gain <= 45.0, "{gain}");
    }
}
