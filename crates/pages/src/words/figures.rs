//! Which figures are worth showing.

use hottel_engine::{Column, Summary, Totals};

const LEADING_IF_MEASURED: &[&Column] = &[
    Column::MEASURED_RATIO,
    Column::MEASURED_KWH,
    Column::USEFUL_KWH,
    Column::HOURLY_RMSE_W_M2,
    Column::USEFUL_KWH_M2,
    Column::EFFICIENCY,
];

const LEADING_FOR_A_POOL: &[&Column] = &[
    Column::WARM_DAYS,
    Column::WARM_DAYS_WITHOUT_SOLAR,
    Column::FUEL_SAVED_KWH,
    Column::SAVINGS_PER_YEAR,
    Column::PAYBACK_YEARS,
    Column::CO2_AVOIDED_KG_PER_YEAR,
    Column::USEFUL_KWH,
];

const LEADING_FOR_A_TANK: &[&Column] = &[
    Column::DELIVERED_KWH,
    Column::SOLAR_FRACTION,
    Column::SAVINGS_PER_YEAR,
    Column::PAYBACK_YEARS,
    Column::CO2_AVOIDED_KG_PER_YEAR,
    Column::COST,
    Column::FUEL_SAVED_KWH,
    Column::LOAD_KWH,
    Column::AUXILIARY_KWH,
];

const LEADING_FOR_AN_ARRAY: &[&Column] = &[
    Column::USEFUL_KWH,
    Column::P90_KWH,
    Column::USEFUL_KWH_M2,
    Column::EFFICIENCY,
    Column::OPERATING_EFFICIENCY,
    Column::OPERATING_HOURS,
    Column::INCIDENT_KWH_M2,
];

/// A pool with no heater has no load to cover, and no fuel to save.
const OF_A_HEATER: &[&Column] = &[
    Column::LOAD_KWH,
    Column::DELIVERED_KWH,
    Column::AUXILIARY_KWH,
    Column::SOLAR_FRACTION,
    Column::AUXILIARY_WITHOUT_SOLAR_KWH,
    Column::FUEL_SAVED_KWH,
];

const FOR_FILES_ONLY: &[&Column] = &[
    Column::STEPS,
    Column::WHOLE_YEARS,
    Column::INCIDENT_KWH_M2,
    Column::ABSORBED_KWH,
    Column::BALANCE_ERROR_KWH,
];

const SHOWN_UNLESS_ZERO: &[&Column] = &[
    Column::SOILING_LOSS_KWH,
    Column::PIPE_LOSS_KWH,
    Column::STAGNATION_HOURS,
    Column::FREEZE_HOURS,
];

/// Shown where there is shade, or where layouts are compared.
const OF_SPACING: &[&Column] =
    &[Column::SHADING_LOSS_KWH, Column::GROUND_AREA_M2, Column::USEFUL_KWH_GROUND_M2];

pub(crate) fn is_pool(totals: &Totals) -> bool {
    totals.has(Column::WARM_DAYS)
}

/// The figures to lead with, of which those that exist are shown.
pub(crate) fn leading_figures(totals: &Totals) -> &'static [&'static Column] {
    if Column::MEASURED_KWH.of(totals).is_some() {
        LEADING_IF_MEASURED
    } else if is_pool(totals) {
        LEADING_FOR_A_POOL
    } else if totals.has(Column::LOAD_KWH) {
        LEADING_FOR_A_TANK
    } else {
        LEADING_FOR_AN_ARRAY
    }
}

/// Whether a figure means something of its own for this kind of system.
pub(crate) fn is_meaningful(column: &Column, totals: &Totals) -> bool {
    // With a tank, the share of the fuel saved is the solar fraction again.
    if column == Column::SAVED_FRACTION {
        return is_pool(totals);
    }

    let is_unheated_pool =
        is_pool(totals) && Column::AUXILIARY_WITHOUT_SOLAR_KWH.of(totals) == Some(0.0);
    !(is_unheated_pool && OF_A_HEATER.contains(&column))
}

/// The summary's figures that say something about any of these runs.
pub fn telling_columns(summaries: &[&Summary]) -> Vec<&'static Column> {
    let is_comparison = summaries.len() > 1;
    let mut columns = Summary::columns_of_any(summaries);
    columns.retain(|column| {
        summaries.iter().any(|summary| tells(column, summary.headline(), is_comparison))
    });
    columns
}

fn tells(column: &Column, totals: &Totals, is_comparison: bool) -> bool {
    let Some(value) = column.of(totals) else { return false };
    let has_some = |loss: &Column| loss.of(totals).is_some_and(|loss| loss != 0.0);

    if FOR_FILES_ONLY.contains(&column) || !is_meaningful(column, totals) {
        false
    } else if SHOWN_UNLESS_ZERO.contains(&column) {
        value != 0.0
    } else if OF_SPACING.contains(&column) {
        is_comparison || has_some(Column::SHADING_LOSS_KWH)
    } else if column == Column::COLLECTED_KWH {
        has_some(Column::PIPE_LOSS_KWH)
    } else if column == Column::COVERAGE {
        value < 1.0
    } else {
        true
    }
}
