//! With the heater in the tank, each design is credited against its own tank with the pump off.
//! A more wasteful tank then saves more, though its owner buys more fuel.

use crate::diagnostic::Diagnostic;
use crate::results::columns::Column;
use crate::results::totals::{JOULES_PER_KWH, Totals};

/// Heats that differ by less than this share are alike.
const ALIKE: f64 = 1e-3;

/// The figures that rest on what the collectors are credited with.
const CREDITED: [&Column; 9] = [
    Column::DELIVERED_KWH,
    Column::SOLAR_FRACTION,
    Column::SAVED_FRACTION,
    Column::FUEL_SAVED_KWH,
    Column::SAVINGS_PER_YEAR,
    Column::PAYBACK_YEARS,
    Column::COST_OF_HEAT_PER_KWH,
    Column::NET_PRESENT_VALUE,
    Column::CO2_AVOIDED_KG_PER_YEAR,
];

impl Totals {
    /// Whether it serves the same loads with less backup heat and at no higher cost than a
    /// design with a more wasteful tank.
    pub(crate) fn is_thriftier_than(&self, other: &Self) -> bool {
        let is_less = |own: f64, theirs: f64| own < (1.0 - ALIKE) * theirs;
        let needs = |totals: &Self| totals.tally.sink.load + totals.tally.sink.circulation;
        let outlay = |totals: &Self| totals.basis.economics.map_or(0.0, |prices| prices.cost);
        let own = self.backup();
        let theirs = other.backup();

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
    if !CREDITED.contains(&by) || !rival.is_thriftier_than(winner) {
        return None;
    }
    let more = winner.backup().with_collectors / JOULES_PER_KWH;
    let less = rival.backup().with_collectors / JOULES_PER_KWH;
    let by = by.name();
    let message = format!(
        "the best by `{by}` is credited with the losses of its own tank, and needs {more:.0} kWh of backup heat where {name} needs {less:.0} kWh"
    );
    Some(Diagnostic::warning(message).with_help("to choose among tanks, go by `auxiliary_kwh`"))
}
