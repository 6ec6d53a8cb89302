//! What the plant costs, and what its heat is worth.

#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Economics {
    /// What a kWh of auxiliary heat costs.
    pub(crate) heat_price: f64,
    /// Heat over fuel.
    pub(crate) heater_efficiency: f64,
    pub(crate) electricity_price: f64,
    pub(crate) cost: f64,
    /// At most the cost.
    pub(crate) subsidy: f64,
    /// For each year.
    pub(crate) upkeep: f64,
    pub(crate) lifetime: Option<PresentWorth>,
    pub(crate) emissions: Option<Emissions>,
}

/// What a measured plant's heat is worth. It has no load from which savings could follow.
#[derive(Debug, Clone)]
pub(crate) struct HeatPrice {
    pub(crate) per_kwh: f64,
    /// It may be empty.
    pub(crate) currency: String,
}

/// What a payment of 1 at the end of every year of the plant's life is worth at its start.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct PresentWorth {
    pub(crate) steady: f64,
    /// If from the second year on it rises with the price of energy.
    pub(crate) escalating: f64,
}

/// In kg of CO₂ for each kWh.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Emissions {
    pub(crate) fuel: f64,
    pub(crate) electricity: f64,
}
