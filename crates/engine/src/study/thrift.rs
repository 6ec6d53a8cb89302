//! With the heater in the tank, each design is credited against its own tank with the pump off.
//! A more wasteful tank then saves more, though its owner buys more fuel.

use crate::diagnostic::Diagnostic;
use crate::results::columns::Column;
use crate::results::totals::{JOULES_PER_KWH, Totals};

/// Heats that differ by less than this share are alike.
const ALIKE: f64 = 1e-3;

/// The figures that rest on what the collectors are credited with.
const CREDITED: [&str; 9] = [
    "delivered_kwh",
    "solar_fraction",
    "saved_fraction",
    "fuel_saved_kwh",
    "savings_per_year",
    "payback_years",
    "cost_of_heat_per_kwh",
    "net_present_value",
    "co2_avoided_kg_per_year",
];

impl Totals {
    /// Whether it serves the same loads with less backup heat and at no higher cost than a
    /// design with a more wasteful tank.
    pub(crate) fn is_thriftier_than(&self, other: &Self) -> bool {
        let is_less = |own: f64, theirs: f64| own < (1.0 - ALIKE) * theirs;
        let needs = |totals: &Self| totals.tally.sink.load + totals.tally.sink.circulation;
        let outlay = |totals: &Self| totals.basis.economics.map_or(0.0, |prices| prices.cost);
        let (own, theirs) = (self.backup(), other.backup());

        self.basis.has_tank
            && is_less(own.without, theirs.without)
            && is_less(own.with_collectors, theirs.with_collectors)
            && !is_less(needs(self), needs(other))
            && !is_less(outlay(other), outlay(self))
            && !is_less(other.basis.area, self.basis.area)
    }
}

/// A warning if the `winner` by a figure owes its place to its tank's losses. The `rival` has this `name`.
pub(crate) fn objection(
    by: &Column,
    winner: &Totals,
    rival: &Totals,
    name: &str,
) -> Option<Diagnostic> {
    (CREDITED.contains(&by.name()) && rival.is_thriftier_than(winner)).then(|| {
        let [more, less] = [winner, rival].map(|totals| totals.backup().with_collectors / JOULES_PER_KWH);
        let message = format!(
            "the best by `{}` is credited with the losses of its own tank, and needs {more:.0} kWh of backup heat where {name} needs {less:.0} kWh",
            by.name()
        );
        Diagnostic::warning(message).with_help("to choose among tanks, go by `auxiliary_kwh`")
    })
}
