//! Figures are continuous in every real-valued key, also at 0.

use hottel_engine::{Column, Table, Totals};
use serde_json::Value;

use super::schema::{KEYS, Key};
use super::systems::{Baseline, System, hold, hold_for_keys};

/// Keys in which figures may jump, and why.
const STEPS: &[(&[&str], &str)] = &[
    (&["array.area_m2", "array.field.1.area_m2"], "It gives a whole number of strings."),
    (&["collector.width_m", "collector.tube_spacing_m"], "They give a whole number of tubes."),
    (&["tank.solar_inlet", "tank.heater.height_share"], "A height picks one of the tank's layers."),
    (
        &[".test_flow_kg_s", ".test_flow_l_min", ".cp_j_kgk"],
        "A test flow that carries too little heat to have given the rating is replaced, \
         with a warning.",
    ),
    (
        &["collector.a5_j_m2k", "collector.heat_capacity_j_m2k"],
        "At 0 the pump runs for whole steps, and above it switches within them.",
    ),
    (&["weather.shift_min"], "A step counts in the hour and the day in which it starts."),
    (&["site.longitude_deg"], "A file that states no zone takes that of the longitude."),
];

/// After so many halvings of a range, a smooth figure moves by a 256th of what it did over all
/// of it.
const HALVINGS: usize = 8;
/// A change of this share of a figure is a jump. Whole steps in which the pump runs stay below it.
const JUMP: f64 = 0.004;

/// Counts of hours and days move a step at a time, and peaks with the one step that has them.
fn is_continuous(column: &Column) -> bool {
    !matches!(column.unit(), "h" | "days" | "°C") && column.name() != "balance_error_kwh"
}

/// The figure that differs most between two runs, as a share of its size in a run `like` them.
fn largest_change(one: &Totals, other: &Totals, like: &[&Totals]) -> (f64, &'static str) {
    let change = |column: &'static Column| {
        let sizes = like.iter().filter_map(|totals| column.of(totals)).map(f64::abs);
        // A balance is measured against the system's turnover,
        // or any trifle near 0 would seem to jump.
        let least = match (column.name(), column.unit()) {
            ("net_present_value", _) => like[0].get("cost").unwrap_or(0.0),
            (_, "kWh") => 0.1 * like[0].useful_kwh().abs(),
            _ => 1e-3,
        };
        let difference = (column.of(one)? - column.of(other)?).abs();
        Some((difference / sizes.fold(least, f64::max), column.name()))
    };
    let changes =
        Table::Summary.all_columns().filter(|column| is_continuous(column)).filter_map(change);
    changes.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

struct Trial<'a> {
    system: &'a System,
    key: &'a Key,
    as_given: &'a Totals,
}

impl Trial<'_> {
    fn at(&self, value: f64) -> Option<(f64, Totals)> {
        let summary = self.system.summary_with(&self.key.name, &value.to_string()).ok()?;
        Some((value, *summary.headline()))
    }

    fn jump_at_zero(&self) -> Option<String> {
        let (_, zero) = self.at(0.0)?;
        let (_, near) = self.at(1e-12)?;
        let (change, _) = largest_change(&zero, &near, &[self.as_given, &zero]);
        (change > JUMP).then(|| self.jump_in_a_year(0.0, 1e-12))?
    }

    /// Over a few days, one step in which the pump starts is a jump too. Over a year it is none.
    fn jump_in_a_year(&self, from: f64, to: f64) -> Option<String> {
        let year = self.system.on_a_typical_year();
        let [one, other] = [from, to].map(|value| {
            *year.summary_with(&self.key.name, &value.to_string()).unwrap().headline()
        });
        let (change, figure) = largest_change(&one, &other, &[&one, &other]);
        (change > JUMP)
            .then(|| format!("{figure} jumps by {change:.4} at {} = {from}", self.key.name))
    }

    /// Halves a range toward its larger change, which a jump survives and a slope does not.
    fn jump_within(&self, present: Option<&Value>) -> Option<String> {
        let numbers = self.key.values(present).into_iter().filter_map(|value| value.parse().ok());
        let mut accepted = numbers.filter_map(|number| self.at(number));
        let mut low = accepted.next()?;
        let mut high = accepted.next()?;
        let first = low.1;
        let last = high.1;
        let change = |one: &Totals, other: &Totals| {
            largest_change(one, other, &[self.as_given, &first, &last])
        };
        for halvings in 0..3 * HALVINGS {
            if halvings >= HALVINGS && change(&low.1, &high.1).0 < JUMP
                || change(&first, &last).0 == 0.0
            {
                return None;
            }
            // A key that takes whole numbers alone refuses the middle.
            let middle = self.at((low.0 + high.0) / 2.0)?;
            if change(&low.1, &middle.1).0 > change(&middle.1, &high.1).0 {
                high = middle;
            } else {
                low = middle;
            }
        }
        self.jump_in_a_year(low.0, high.0)
    }
}

#[test]
fn no_figure_jumps() {
    let keys: Vec<_> =
        KEYS.iter().filter(|key| key.takes_a_number && !key.is_among(STEPS)).collect();
    hold_for_keys(&keys, 6, |Baseline { system, summary, resolved }, key| {
        let trial = Trial { system, key, as_given: summary.headline() };
        trial.jump_at_zero().into_iter().chain(trial.jump_within(key.within(resolved))).collect()
    });
}

#[test]
fn a_part_of_no_size_is_as_good_as_none() {
    // `[load]` is not among them: with it, the heating's return enters the tank higher up,
    // as a note says.
    let parts = [
        ("load.circulation", "{ loss_w = 0 }"),
        ("heating", "{ power_kw = 0, supply_c = 40, return_c = 30 }"),
        ("pool.heater_kw", "0"),
        ("loop.pipe", "{ length_m = 0, inner_diameter_m = 0.02 }"),
        ("site.horizon", "{ azimuths_deg = [0, 120, 240], elevations_deg = [0, 0, 0] }"),
    ];
    hold(|system| {
        let without = system.run(Table::Summary).summary().totals;
        let jump = |(part, nothing): &(&str, &str)| {
            let with = system.summary_with(part, nothing).ok()?.totals;
            let (change, figure) = largest_change(&with, &without, &[&without]);
            (change > JUMP).then(|| format!("{part} = {nothing} moves {figure} by {change:.4}"))
        };
        let fits = |part: &str| part != "load.circulation" || system.has("load");
        parts.iter().filter(|(part, _)| !system.has(part) && fits(part)).filter_map(jump).collect()
    });
}
