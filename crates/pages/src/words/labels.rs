//! What figures and keys are called.

use hottel_engine::{Column, Notation, Totals};

/// Beside a measurement, what is simulated is a prediction.
const PREDICTED: &[(&Column, &str)] = &[
    (Column::USEFUL_KWH, "Predicted heat"),
    (Column::USEFUL_KWH_M2, "Predicted heat per area"),
    (Column::USEFUL_W_M2, "Predicted"),
    (Column::OUTLET_C, "Predicted outlet"),
    (Column::EFFICIENCY, "Predicted efficiency"),
];

/// For the head of a narrow column.
const SHORT: &[(&Column, &str)] = &[
    (Column::INCIDENT_KWH, "Incident"),
    (Column::USEFUL_KWH, "Useful"),
    (Column::USEFUL_KWH_M2, "Per area"),
    (Column::OPERATING_EFFICIENCY, "Running eff."),
    (Column::OPERATING_HOURS, "Running"),
    (Column::DELIVERED_KWH, "Delivered"),
    (Column::AUXILIARY_KWH, "Auxiliary"),
    (Column::AUXILIARY_WITHOUT_SOLAR_KWH, "With losses"),
    (Column::MEASURED_KWH, "Measured"),
    (Column::MEASURED_RATIO, "Ratio"),
    (Column::COVERAGE, "Coverage"),
    (Column::AREA_M2, "Area"),
    (Column::GROUND_AREA_M2, "Ground"),
    (Column::PAYBACK_YEARS, "Payback"),
    (Column::POOL_WITHOUT_SOLAR_C, "Without"),
    (Column::WARM_DAYS_WITHOUT_SOLAR, "Without"),
];

/// The figures of merit, within a sentence.
const MERITS: &[(&Column, &str)] = &[
    (Column::USEFUL_KWH, "useful heat"),
    (Column::DELIVERED_KWH, "delivered heat"),
    (Column::WARM_DAYS, "warm days"),
    (Column::FUEL_SAVED_KWH, "fuel saved"),
];

/// A column's label in a list, or else its own.
fn label_in(list: &[(&Column, &'static str)], column: &Column) -> &'static str {
    list.iter().find(|(listed, _)| *listed == column).map_or(column.label(), |(_, label)| label)
}

/// A column's label among these results. Beside a measurement, what is simulated is a prediction.
pub fn label(column: &Column, totals: &Totals) -> &'static str {
    let is_measured = Column::MEASURED_KWH.of(totals).is_some();
    if is_measured { label_in(PREDICTED, column) } else { column.label() }
}

pub(super) fn short_label(column: &Column) -> &'static str {
    label_in(SHORT, column)
}

pub(super) fn merit_label(merit: &Column) -> &'static str {
    label_in(MERITS, merit)
}

/// A column's label with its unit.
pub fn labelled(column: &Column) -> String {
    with_unit(column.label(), &Notation::default().unit(column))
}

pub(crate) fn with_unit(label: &str, unit: &str) -> String {
    if unit.is_empty() { label.to_owned() } else { format!("{label}, {unit}") }
}

/// A text with a capital first.
pub(crate) fn capitalised(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}

/// The ending of a key, and the unit that it stands for. A longer ending comes before its own tail.
const ENDINGS: &[(&str, &str)] = &[
    ("_per_kwh", "per kWh"),
    ("_kg_kwh", "kg/kWh"),
    ("_per_m2", "per m²"),
    ("_per_m3", "per m³"),
    ("_per_m", "per m"),
    ("_w_m2k2", "W/m²·K²"),
    ("_w_m2k4", "W/m²·K⁴"),
    ("_w_m2k", "W/m²·K"),
    ("_w_m2", "W/m²"),
    ("_w_mk", "W/m·K"),
    ("_w_m", "W/m"),
    ("_w_k", "W/K"),
    ("_j_m2k", "J/m²·K"),
    ("_j_m3k", "J/m³·K"),
    ("_j_kgk", "J/kg·K"),
    ("_kg_s_m2", "kg/s·m²"),
    ("_kg_s", "kg/s"),
    ("_kg_m3", "kg/m³"),
    ("_l_min_m2", "L/min·m²"),
    ("_l_min", "L/min"),
    ("_s_m", "s/m"),
    ("_m_s", "m/s"),
    ("_pa_s", "Pa·s"),
    ("_m2", "m²"),
    ("_m3", "m³"),
    ("_m", "m"),
    ("_kw", "kW"),
    ("_w", "W"),
    ("_pa", "Pa"),
    ("_c", "°C"),
    ("_k", "K"),
    ("_deg", "°"),
    ("_pct", "%"),
    ("_kg", "kg"),
    ("_years", "years"),
    ("_min", "min"),
    ("_h", "h"),
];

/// A key or a JSON field without its unit, and that unit.
pub fn split_unit(key: &str) -> (&str, &'static str) {
    ENDINGS
        .iter()
        .find_map(|&(ending, unit)| Some((key.strip_suffix(ending)?, unit)))
        .unwrap_or((key, ""))
}
