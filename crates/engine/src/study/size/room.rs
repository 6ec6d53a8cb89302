//! The numbers of strings and the tanks that are worth trying.
//!
//! They follow from the load and the light alone. A roof only takes some away, so that no limit
//! can bring a better design within reach.

use hottel_physics::tank::WATER_SPECIFIC_HEAT;

use crate::diagnostic::{Diagnostic, Result};
use crate::results::totals::Totals;

/// The largest array gets this many times the heat that is needed in light.
const MOST_LIGHT_PER_NEED: f64 = 8.0;
/// Tanks are sold in about these sizes, in litres, times a power of ten.
const TANK_SIZES: [f64; 9] = [100.0, 150.0, 200.0, 250.0, 300.0, 400.0, 500.0, 600.0, 800.0];
/// A tank that holds a day's load is warmed by this much, in K.
const USUAL_SWING: f64 = 40.0;
/// Tanks hold from so much of a day's load to so many days' load, or up to a small household's tank.
const FEWEST_DAYS: f64 = 0.3;
const MOST_DAYS: f64 = 5.0;
const HOUSEHOLD_LITRES: f64 = 300.0;
/// A small array under a large load needs only a tank for its own heat: so many litres for each m².
const LEAST_LITRES_PER_M2: f64 = 25.0;

#[derive(Debug)]
pub(super) struct Room {
    string_area: f64,
    /// By the load, and by the roof.
    pub(super) useful_strings: usize,
    fitting_strings: usize,
    litres_a_day: f64,
    /// A tank with the heater in it is also the store that the loads draw on, whatever the array.
    is_the_only_store: bool,
}

impl Room {
    /// From the figures of a design with one string. An array of a given size counts as one.
    pub(super) fn new(probe: &Totals, roof: Option<f64>) -> Result<Self> {
        let Totals { tally, basis, .. } = probe;
        if probe.load() <= 0.0 || tally.incident <= 0.0 {
            return Err(Diagnostic::bad_input(
                "there is no load or no light to size for",
                "check the load and the days that are simulated",
            ));
        }
        let taken_up = basis.area.max(basis.ground_area.unwrap_or(0.0));
        let fitting = roof.map_or(f64::INFINITY, |roof| (roof / taken_up + 1e-9).floor());
        if fitting < 1.0 {
            return Err(Diagnostic::bad_input(
                format!("one string takes {taken_up:.2} m², which is more than the roof has"),
                "choose a smaller collector, or fewer in `array.series`",
            ));
        }

        let needed = probe.load() + tally.sink.circulation;
        let days = tally.seconds / 86_400.0;
        Ok(Self {
            string_area: basis.area,
            useful_strings: (MOST_LIGHT_PER_NEED * needed / tally.incident).ceil() as usize,
            fitting_strings: fitting as usize,
            litres_a_day: probe.load() / days / (WATER_SPECIFIC_HEAT * USUAL_SWING),
            is_the_only_store: basis.has_reference,
        })
    }

    pub(super) fn most_strings(&self) -> usize {
        self.useful_strings.min(self.fitting_strings)
    }

    /// Each tank in litres, with the most strings that it suits.
    pub(super) fn tanks(&self) -> Vec<(f64, usize)> {
        let largest = (MOST_DAYS * self.litres_a_day).max(HOUSEHOLD_LITRES);
        let most_strings = |litres: f64| {
            if litres >= FEWEST_DAYS * self.litres_a_day {
                usize::MAX
            } else if self.is_the_only_store {
                0
            } else {
                (litres / (LEAST_LITRES_PER_M2 * self.string_area)) as usize
            }
        };
        let sizes = (0..7).flat_map(|decade| TANK_SIZES.map(|litres| litres * 10_f64.powi(decade)));
        sizes
            .filter(|&litres| litres <= largest)
            .map(|litres| (litres, most_strings(litres)))
            .filter(|&(_, strings)| strings > 0)
            .collect()
    }
}
