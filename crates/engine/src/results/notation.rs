//! How figures are shown to people. Tables and JSON keep their own units whatever this says.

use serde::Deserialize;
use serde_json::Value;

use super::columns::Column;
use super::totals::JOULES_PER_KWH;
use crate::scenario::keys::Units;
use crate::scenario::units::{
    BTU, BTU_PER_HOUR, DEGREE_F, FOOT, LITRES_PER_GALLON, POUND, SQUARE_FOOT,
};

const KBTU_PER_KWH: f64 = JOULES_PER_KWH / BTU / 1000.0;

/// A unit, the one shown in its place, and how many of those it is.
type Replacements = [(&'static str, &'static str, f64)];

const MJ: &Replacements =
    &[("kWh", "MJ", 3.6), ("kWh/m²", "MJ/m²", 3.6), ("per kWh", "per GJ", 1000.0 / 3.6)];

const US: &Replacements = &[
    ("kWh", "kBtu", KBTU_PER_KWH),
    ("kWh/m²", "kBtu/ft²", KBTU_PER_KWH * SQUARE_FOOT),
    ("per kWh", "per therm", 100.0 / KBTU_PER_KWH),
    ("kW", "kBtu/h", KBTU_PER_KWH),
    ("W", "Btu/h", 1.0 / BTU_PER_HOUR),
    ("W/m", "Btu/h·ft", FOOT / BTU_PER_HOUR),
    ("W/m²", "Btu/h·ft²", SQUARE_FOOT / BTU_PER_HOUR),
    ("W/m²·K", "Btu/h·ft²·°F", SQUARE_FOOT * DEGREE_F / BTU_PER_HOUR),
    ("m²·K/W", "h·ft²·°F/Btu", BTU_PER_HOUR / (SQUARE_FOOT * DEGREE_F)),
    ("°C", "°F", 1.0 / DEGREE_F),
    ("K", "°F", 1.0 / DEGREE_F),
    ("m", "ft", 1.0 / FOOT),
    ("m²", "ft²", 1.0 / SQUARE_FOOT),
    ("m³", "gal", 1000.0 / LITRES_PER_GALLON),
    ("L", "gal", 1.0 / LITRES_PER_GALLON),
    ("L/min", "gal/min", 1.0 / LITRES_PER_GALLON),
    ("kg", "lb", 1.0 / POUND),
    ("kg/s", "lb/h", 3600.0 / POUND),
    ("Pa", "psi", SQUARE_FOOT / 144.0 / (POUND * 9.806_65)),
];

/// A scenario's `units` and `economics.currency`. The default is SI with kWh, and no currency.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Notation {
    units: Units,
    currency: String,
}

impl Notation {
    pub(crate) fn of(tree: &Value) -> Self {
        Self {
            units: Units::deserialize(&tree["units"]).unwrap_or_default(),
            currency: tree["economics"]["currency"].as_str().unwrap_or_default().trim().to_owned(),
        }
    }

    /// What several results have in common: the first one's units, and a currency if all name it.
    pub fn common<'a>(all: impl IntoIterator<Item = &'a Self>) -> Self {
        let agreed = |first: Self, other: Self| {
            if first.currency == other.currency {
                first
            } else {
                Self { currency: String::new(), ..first }
            }
        };
        all.into_iter().cloned().reduce(agreed).unwrap_or_default()
    }

    /// Such as `EUR`. It is empty if the scenario names none.
    pub fn currency(&self) -> &str {
        &self.currency
    }

    /// A value in one of Hottel's own units, such as `kWh` or `°C`, in the unit that is shown.
    pub fn convert<'a>(&self, value: f64, unit: &'a str) -> (f64, &'a str) {
        let replacements = match self.units {
            Units::Si => &[],
            Units::Mj => MJ,
            Units::Us => US,
        };
        match replacements.iter().find(|(own, ..)| *own == unit) {
            Some(&(own, shown, factor)) => {
                (value * factor + if own == "°C" { 32.0 } else { 0.0 }, shown)
            }
            None => (value, unit),
        }
    }

    fn of_column(&self, column: &Column, value: f64) -> (f64, &'static str) {
        match column.unit() {
            // Electricity is sold by the kWh everywhere.
            unit if column == Column::PUMP_KWH => (value, unit),
            "%" => (100.0 * value, "%"),
            unit => self.convert(value, unit),
        }
    }

    /// A column's value as it is shown. A share is in per cent.
    pub fn value(&self, column: &Column, value: f64) -> f64 {
        self.of_column(column, value).0
    }

    /// The unit of that value.
    pub fn unit(&self, column: &Column) -> String {
        let currency = if column.is_money() { self.currency() } else { "" };
        format!("{currency} {}", self.of_column(column, 0.0).1).trim().to_owned()
    }
}
