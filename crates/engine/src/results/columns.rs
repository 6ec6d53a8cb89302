//! Every figure that is reported: its name, its unit, where it appears and how it is derived.

use super::table::Table;
use crate::diagnostic::{Diagnostic, Result, suggest};
use crate::results::totals::{Basis, JOULES_PER_KWH, Totals};

impl Table {
    /// Its columns, for results like these. Those of a tank, a measurement or prices need one.
    pub fn columns(self, like: &Totals) -> Vec<&'static Column> {
        self.all_columns().filter(|column| column.needs.are_met(&like.basis)).collect()
    }

    /// Every column that it can have.
    pub fn all_columns(self) -> impl Iterator<Item = &'static Column> {
        let place = match self {
            Self::Steps | Self::Hourly => HOURS,
            Self::Overview | Self::Daily | Self::Monthly | Self::Yearly => DAYS,
            Self::Summary => WHOLE,
        };
        COLUMNS.iter().copied().filter(move |column| column.places & place != 0)
    }
}

#[derive(Debug, Clone, Copy)]
enum Needs {
    Nothing,
    Tank,
    BothLoads,
    Circulation,
    /// The backup heater makes up losses as well as the load.
    BackupForLosses,
    Load,
    Pool,
    Measurement,
    Prices,
    Lifetime,
    Emissions,
    Years,
}

impl Needs {
    fn are_met(self, basis: &Basis) -> bool {
        match self {
            Self::Nothing => true,
            Self::Load => basis.has_load(),
            Self::Tank => basis.has_tank,
            Self::BothLoads => basis.has_both_loads,
            Self::Circulation => basis.has_circulation,
            Self::BackupForLosses => basis.has_reference || basis.has_circulation,
            Self::Pool => basis.has_pool,
            Self::Measurement => basis.has_measurement,
            Self::Years => basis.spread.is_some(),
            Self::Prices => basis.economics.is_some(),
            Self::Lifetime => basis.economics.is_some_and(|prices| prices.lifetime.is_some()),
            Self::Emissions => basis.economics.is_some_and(|prices| prices.emissions.is_some()),
        }
    }
}

/// The end of a column's range at which the best design lies.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Best {
    Highest,
    Lowest,
}

/// One figure of the results. Each is a constant, such as [`Column::USEFUL_KWH`].
#[derive(Debug)]
pub struct Column {
    name: &'static str,
    label: &'static str,
    unit: &'static str,
    places: u8,
    needs: Needs,
    best: Best,
    /// A ratio to nothing is not finite, and so does not exist either.
    value: fn(&Totals) -> Option<f64>,
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Column {}

impl Column {
    /// The column with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        COLUMNS.iter().copied().find(|column| column.name == name)
    }

    /// What designs like these are judged by: the heat that reaches the load if all have one,
    /// or else the heat that the loop gives. Pools are judged by the fuel that they save, or with
    /// no heater by their warm days.
    pub fn of_merit<'a>(like: impl IntoIterator<Item = &'a Totals>) -> &'static Self {
        let like: Vec<_> = like.into_iter().collect();
        let all = |holds: fn(&Totals) -> bool| {
            !like.is_empty() && like.iter().all(|totals| holds(totals))
        };

        if all(|totals| totals.basis.has_pool && totals.tally.auxiliary_without > 0.0) {
            Self::FUEL_SAVED_KWH
        } else if all(|totals| totals.basis.has_pool) {
            Self::WARM_DAYS
        } else if all(|totals| totals.basis.has_load()) {
            Self::DELIVERED_KWH
        } else {
            Self::USEFUL_KWH
        }
    }

    pub(crate) fn of_summary(name: &str) -> Result<&'static Self> {
        Table::Summary.all_columns().find(|column| column.name == name).ok_or_else(|| {
            let names: Vec<_> = Table::Summary.all_columns().map(Self::name).collect();
            Diagnostic::bad_input(
                format!("a summary has no column `{name}`"),
                suggest(name, &names),
            )
        })
    }

    /// Its name in tables and JSON.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its name for people.
    pub fn label(&self) -> &'static str {
        self.label
    }

    /// Its unit. A share has `%`, though its value runs from 0 to 1.
    pub fn unit(&self) -> &'static str {
        self.unit
    }

    /// Its value, if that exists.
    pub fn of(&self, totals: &Totals) -> Option<f64> {
        let is_of_other_sink = match self.needs {
            // With no sink at all, a load and a tank's loss are 0.
            Needs::Load | Needs::Tank if !totals.basis.has_pool => false,
            needs => !needs.are_met(&totals.basis),
        };
        if is_of_other_sink {
            return None;
        }
        // Adding 0 turns −0 into 0.
        (self.value)(totals).map(|value| value + 0.0).filter(|value| value.is_finite())
    }

    pub(crate) fn is_money(&self) -> bool {
        matches!(self.needs, Needs::Prices | Needs::Lifetime) && self != Self::PAYBACK_YEARS
    }

    /// Whether a design is better for having less of it.
    pub fn is_cost(&self) -> bool {
        self.best == Best::Lowest
    }
}

/// In the step and hourly tables; the daily, monthly and yearly ones; the summary.
const HOURS: u8 = 1;
const DAYS: u8 = 2;
const WHOLE: u8 = 4;
const ALL: u8 = HOURS | DAYS | WHOLE;

fn kwh(joules: f64) -> f64 {
    joules / JOULES_PER_KWH
}

impl Totals {
    /// The figure in a column. `None` if it does not exist here, or if there is no such column.
    pub fn get(&self, column: &str) -> Option<f64> {
        Column::named(column)?.of(self)
    }

    /// Whether results like these have a column in their summary, though it may hold no value.
    #[doc(hidden)]
    pub fn has(&self, column: &Column) -> bool {
        column.places & WHOLE != 0 && column.needs.are_met(&self.basis)
    }

    fn per_m2(&self, joules: f64) -> f64 {
        joules / (self.tally.seconds * self.basis.area)
    }

    /// Weighted by flow while the pump ran; else what stood ready to enter.
    fn inlet(&self) -> Option<f64> {
        let tally = &self.tally;
        let inlet = if tally.mass > 0.0 {
            tally.inlet / tally.mass
        } else {
            tally.idle_supply / tally.idle
        };
        self.basis.has_ends.then_some(inlet)
    }
}

/// Makes a constant of each column, and `COLUMNS`, the list of them in the order of the tables.
macro_rules! columns {
    ($(
        $constant:ident = $name:literal, $label:literal, $unit:literal,
            $places:expr, $needs:ident, $best:ident, |$totals:ident| $value:expr;
    )*) => {
        impl Column {$(
            #[doc = concat!($label, ": the column `", $name, "`.")]
            pub const $constant: &'static Self = &Self {
                name: $name,
                label: $label,
                unit: $unit,
                places: $places,
                needs: Needs::$needs,
                best: Best::$best,
                value: |$totals| $value.into(),
            };
        )*}

        static COLUMNS: &[&Column] = &[$(Column::$constant),*];
    };
}

// CONSTANT = name, label, unit,
//     the tables that have it, what it needs, which end is best, its value;
columns! {
    // The array and its loop.
    STEPS = "steps", "Steps", "",
        WHOLE, Nothing, Highest, |t| (t.tally.seconds / t.basis.step_seconds).round();
    AREA_M2 = "area_m2", "Collector area", "m²",
        WHOLE, Nothing, Highest, |t| t.basis.area;
    GROUND_AREA_M2 = "ground_area_m2", "Ground area", "m²",
        WHOLE, Nothing, Highest, |t| t.basis.ground_area;
    AMBIENT_C = "ambient_c", "Air", "°C",
        HOURS | DAYS, Nothing, Highest, |t| t.tally.ambient / t.tally.seconds;
    INCIDENT_W_M2 = "incident_w_m2", "Incident", "W/m²",
        HOURS, Nothing, Highest, |t| t.per_m2(t.tally.incident);
    ABSORBED_W_M2 = "absorbed_w_m2", "Absorbed", "W/m²",
        HOURS, Nothing, Highest, |t| t.per_m2(t.tally.absorbed);
    USEFUL_W_M2 = "useful_w_m2", "Useful", "W/m²",
        HOURS, Nothing, Highest, |t| t.per_m2(t.tally.useful);
    FLOW_KG_S = "flow_kg_s", "Flow", "kg/s",
        HOURS, Nothing, Highest, |t| t.basis.has_flow.then_some(t.tally.mass / t.tally.seconds);
    INLET_C = "inlet_c", "Inlet", "°C",
        HOURS, Nothing, Highest, |t| t.inlet();
    OUTLET_C = "outlet_c", "Outlet", "°C",
        HOURS, Nothing, Highest, |t| t.basis.has_ends.then_some(t.tally.outlet / t.tally.mass);
    MEAN_FLUID_C = "mean_fluid_c", "Mean fluid", "°C",
        HOURS, Nothing, Highest, |t| t.tally.fluid / t.tally.running;
    MEAN_PLATE_C = "mean_plate_c", "Mean plate", "°C",
        HOURS, Nothing, Highest, |t| t.basis.has_plate.then_some(t.tally.plate / t.tally.running);
    STAGNATION_ESTIMATE_C = "stagnation_estimate_c", "Stagnation, estimated", "°C",
        HOURS, Nothing, Lowest, |t| t.tally.stagnation_peak;
    INCIDENT_KWH = "incident_kwh", "Incident light", "kWh",
        ALL, Nothing, Highest, |t| t.incident_kwh();
    ABSORBED_KWH = "absorbed_kwh", "Absorbed light", "kWh",
        DAYS | WHOLE, Nothing, Highest, |t| kwh(t.tally.absorbed);
    USEFUL_KWH = "useful_kwh", "Useful heat", "kWh",
        ALL, Nothing, Highest, |t| t.useful_kwh();
    INCIDENT_KWH_M2 = "incident_kwh_m2", "Light per collector area", "kWh/m²",
        WHOLE, Nothing, Highest, |t| t.incident_kwh() / t.basis.area;
    USEFUL_KWH_M2 = "useful_kwh_m2", "Heat per collector area", "kWh/m²",
        DAYS | WHOLE, Nothing, Highest, |t| t.useful_kwh() / t.basis.area;
    USEFUL_KWH_GROUND_M2 = "useful_kwh_ground_m2", "Heat per ground area", "kWh/m²",
        WHOLE, Nothing, Highest, |t| t.basis.ground_area.map(|area| t.useful_kwh() / area);
    EFFICIENCY = "efficiency", "Efficiency", "%",
        ALL, Nothing, Highest, |t| t.tally.useful / t.tally.incident;
    OPERATING_EFFICIENCY = "operating_efficiency", "Efficiency while running", "%",
        DAYS | WHOLE, Nothing, Highest, |t| t.tally.useful / t.tally.incident_running;
    OPERATING_HOURS = "operating_hours", "Running time", "h",
        ALL, Nothing, Highest, |t| t.tally.running / 3600.0;
    PEAK_OUTLET_C = "peak_outlet_c", "Peak outlet", "°C",
        DAYS | WHOLE, Nothing, Highest, |t| t.basis.has_ends.then_some(t.tally.outlet_peak);
    SHADING_LOSS_KWH = "shading_loss_kwh", "Light lost to shading", "kWh",
        DAYS | WHOLE, Nothing, Lowest, |t| kwh(t.tally.shaded);
    SOILING_LOSS_KWH = "soiling_loss_kwh", "Light lost to soiling", "kWh",
        DAYS | WHOLE, Nothing, Lowest, |t| kwh(t.tally.soiled);
    COLLECTED_KWH = "collected_kwh", "Collected heat", "kWh",
        DAYS | WHOLE, Nothing, Highest, |t| kwh(t.tally.useful + t.tally.pipe_loss);
    PIPE_LOSS_KWH = "pipe_loss_kwh", "Pipe loss", "kWh",
        DAYS | WHOLE, Nothing, Lowest, |t| kwh(t.tally.pipe_loss);
    PRESSURE_DROP_PA = "pressure_drop_pa", "Pressure drop", "Pa",
        WHOLE, Nothing, Lowest, |t| t.basis.pressure_drop;
    PUMP_KWH = "pump_kwh", "Pump energy", "kWh",
        DAYS | WHOLE, Nothing, Lowest, |t| t.basis.has_pump.then_some(kwh(t.tally.pump));
    STAGNATION_HOURS = "stagnation_hours", "Stagnation", "h",
        DAYS | WHOLE, Nothing, Lowest, |t| t.tally.sink.stagnating / 3600.0;
    FREEZE_HOURS = "freeze_hours", "Risk of freezing", "h",
        DAYS | WHOLE, Nothing, Lowest, |t| t.tally.frost / 3600.0;
    COVERAGE = "coverage", "Coverage of the weather", "%",
        DAYS | WHOLE, Nothing, Highest, |t| t.coverage;

    // The tank and the load.
    TANK_TOP_C = "tank_top_c", "Tank top", "°C",
        HOURS, Tank, Highest, |t| t.tally.sink.top / t.tally.seconds;
    TANK_BOTTOM_C = "tank_bottom_c", "Tank bottom", "°C",
        HOURS, Tank, Highest, |t| t.tally.sink.bottom / t.tally.seconds;
    LOAD_KWH = "load_kwh", "Load", "kWh",
        ALL, Load, Highest, |t| kwh(t.load());
    DELIVERED_KWH = "delivered_kwh", "Solar heat delivered", "kWh",
        ALL, Load, Highest, |t| kwh(t.delivered());
    AUXILIARY_KWH = "auxiliary_kwh", "Auxiliary heat", "kWh",
        ALL, Load, Lowest, |t| kwh(t.backup().with_collectors);
    TANK_LOSS_KWH = "tank_loss_kwh", "Tank loss", "kWh",
        ALL, Tank, Lowest, |t| kwh(t.tally.sink.loss);
    STORED_KWH = "stored_kwh", "Change in stored heat", "kWh",
        ALL, Load, Highest, |t| kwh(t.tally.sink.stored);
    SOLAR_FRACTION = "solar_fraction", "Solar fraction", "%",
        DAYS | WHOLE, Load, Highest, |t| t.solar_fraction();
    BALANCE_ERROR_KWH = "balance_error_kwh", "Balance error", "kWh",
        WHOLE, Load, Highest, |t| kwh(t.tally.balance_error());

    // Prices.
    COST = "cost", "Cost", "",
        WHOLE, Prices, Lowest, |t| t.basis.economics.map(|prices| prices.cost);
    SAVINGS_PER_YEAR = "savings_per_year", "Savings a year", "",
        WHOLE, Prices, Highest, |t| t.yearly_savings();
    PAYBACK_YEARS = "payback_years", "Simple payback", "years",
        WHOLE, Prices, Lowest, |t| t.payback();

    // A measured plant.
    MEASURED_KWH = "measured_kwh", "Measured heat", "kWh",
        ALL, Measurement, Highest,
        |t| (t.tally.measured_seconds > 0.0).then_some(kwh(t.tally.measured));
    HOURLY_RMSE_W_M2 = "hourly_rmse_w_m2", "Hourly RMSE", "W/m²",
        DAYS | WHOLE, Measurement, Lowest,
        |t| (t.tally.squared_error / t.tally.compared_hours).sqrt();
    MEASURED_RATIO = "measured_ratio", "Measured over predicted", "%",
        DAYS | WHOLE, Measurement, Highest,
        |t| (t.tally.predicted > 0.0).then_some(t.tally.measured / t.tally.predicted);
    MEASURED_W_M2 = "measured_w_m2", "Measured", "W/m²",
        HOURS, Measurement, Highest,
        |t| t.tally.measured / (t.tally.measured_seconds * t.basis.area);
    MEASURED_OUTLET_C = "measured_outlet_c", "Measured outlet", "°C",
        HOURS, Measurement, Highest,
        |t| (t.tally.running > 0.0).then_some(t.tally.measured_outlet / t.tally.measured_mass);

    // Each load apart, and the fuel saved.
    HOT_WATER_LOAD_KWH = "hot_water_load_kwh", "Hot-water load", "kWh",
        ALL, BothLoads, Highest, |t| kwh(t.tally.sink.load - t.tally.sink.heating);
    HOT_WATER_DELIVERED_KWH = "hot_water_delivered_kwh", "Solar heat to hot water", "kWh",
        ALL, BothLoads, Highest, |t| kwh(t.hot_water_backup().replaced());
    HOT_WATER_SOLAR_FRACTION = "hot_water_solar_fraction", "Solar fraction of hot water", "%",
        DAYS | WHOLE, BothLoads, Highest, |t| t.hot_water_backup().share_replaced();
    HEATING_LOAD_KWH = "heating_load_kwh", "Heating load", "kWh",
        ALL, BothLoads, Highest, |t| kwh(t.tally.sink.heating);
    HEATING_DELIVERED_KWH = "heating_delivered_kwh", "Solar heat to heating", "kWh",
        ALL, BothLoads, Highest, |t| kwh(t.heating_backup().replaced());
    HEATING_SOLAR_FRACTION = "heating_solar_fraction", "Solar fraction of heating", "%",
        DAYS | WHOLE, BothLoads, Highest, |t| t.heating_backup().share_replaced();
    CIRCULATION_LOSS_KWH = "circulation_loss_kwh", "Circulation loss", "kWh",
        ALL, Circulation, Lowest, |t| kwh(t.tally.sink.circulation);
    AUXILIARY_WITHOUT_SOLAR_KWH = "auxiliary_without_solar_kwh",
        "Auxiliary heat without collectors", "kWh",
        ALL, BackupForLosses, Lowest, |t| kwh(t.backup().without);
    FUEL_SAVED_KWH = "fuel_saved_kwh", "Fuel saved", "kWh",
        DAYS | WHOLE, BackupForLosses, Highest, |t| kwh(t.fuel_saved());
    SAVED_FRACTION = "saved_fraction", "Share of fuel saved", "%",
        DAYS | WHOLE, BackupForLosses, Highest, |t| t.backup().share_replaced();

    // A pool.
    POOL_C = "pool_c", "Pool", "°C",
        HOURS | DAYS, Pool, Highest, |t| t.tally.sink.top / t.tally.seconds;
    POOL_WITHOUT_SOLAR_C = "pool_without_solar_c", "Pool without collectors", "°C",
        HOURS | DAYS, Pool, Highest, |t| t.tally.water_without / t.tally.seconds;
    SEASON_POOL_C = "season_pool_c", "Pool in its season", "°C",
        WHOLE, Pool, Highest, |t| t.tally.sink.water_in_season / t.tally.sink.season;
    SEASON_POOL_WITHOUT_SOLAR_C = "season_pool_without_solar_c", "Pool without collectors", "°C",
        WHOLE, Pool, Highest, |t| t.tally.water_in_season_without / t.tally.sink.season;
    SEASON_DAYS = "season_days", "Season", "days",
        DAYS | WHOLE, Pool, Highest, |t| t.tally.sink.season / 86_400.0;
    WARM_DAYS = "warm_days", "Warm enough", "days",
        DAYS | WHOLE, Pool, Highest, |t| t.tally.sink.warm_days;
    WARM_DAYS_WITHOUT_SOLAR = "warm_days_without_solar", "Warm enough without collectors", "days",
        DAYS | WHOLE, Pool, Highest, |t| t.tally.warm_days_without;
    POOL_SUN_KWH = "pool_sun_kwh", "Sun on the water", "kWh",
        ALL, Pool, Highest, |t| kwh(t.tally.sink.sun);
    EVAPORATION_LOSS_KWH = "evaporation_loss_kwh", "Evaporation", "kWh",
        ALL, Pool, Lowest, |t| kwh(t.tally.sink.evaporation);
    CONVECTION_LOSS_KWH = "convection_loss_kwh", "Convection", "kWh",
        ALL, Pool, Lowest, |t| kwh(t.tally.sink.convection);
    RADIATION_LOSS_KWH = "radiation_loss_kwh", "Long-wave radiation", "kWh",
        ALL, Pool, Lowest, |t| kwh(t.tally.sink.radiation);
    MAKE_UP_LOSS_KWH = "make_up_loss_kwh", "Make-up water", "kWh",
        ALL, Pool, Lowest, |t| kwh(t.tally.sink.make_up);

    // The plant's life, and emissions.
    COST_OF_HEAT_PER_KWH = "cost_of_heat_per_kwh", "Cost of heat", "per kWh",
        WHOLE, Lifetime, Lowest, |t| t.cost_of_heat();
    NET_PRESENT_VALUE = "net_present_value", "Net present value", "",
        WHOLE, Lifetime, Highest, |t| t.net_present_value();
    CO2_AVOIDED_KG_PER_YEAR = "co2_avoided_kg_per_year", "CO₂ avoided a year", "kg",
        WHOLE, Emissions, Highest, |t| t.co2_avoided();

    // Several years.
    WHOLE_YEARS = "whole_years", "Whole years", "",
        WHOLE, Years, Highest, |t| t.basis.spread.map(|spread| spread.years);
    P50_KWH = "p50_kwh", "P50, from the weather alone", "kWh",
        WHOLE, Years, Highest, |t| t.basis.spread.and_then(|spread| spread.p50).map(kwh);
    P90_KWH = "p90_kwh", "P90, from the weather alone", "kWh",
        WHOLE, Years, Highest, |t| t.basis.spread.and_then(|spread| spread.p90).map(kwh);

    // The backup heat of each load.
    HOT_WATER_AUXILIARY_KWH = "hot_water_auxiliary_kwh", "Auxiliary heat for hot water", "kWh",
        ALL, BothLoads, Lowest, |t| kwh(t.hot_water_backup().with_collectors);
    HEATING_AUXILIARY_KWH = "heating_auxiliary_kwh", "Auxiliary heat for heating", "kWh",
        ALL, BothLoads, Lowest, |t| kwh(t.heating_backup().with_collectors);

    // A measured plant's sensors.
    REJECTED_SAMPLES = "rejected_samples", "Rejected samples", "",
        WHOLE, Measurement, Lowest, |t| t.basis.rejected_samples as f64;

    // What a measured plant lost by standing still.
    OUTAGE_HOURS = "outage_hours", "Outage", "h",
        DAYS | WHOLE, Measurement, Lowest, |t| t.tally.outage / 3600.0;
    OUTAGE_KWH = "outage_kwh", "Heat lost to outages", "kWh",
        DAYS | WHOLE, Measurement, Lowest, |t| kwh(t.tally.outage_heat);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_columns_share_a_name() {
        for column in COLUMNS {
            assert_eq!(COLUMNS.iter().filter(|other| *other == column).count(), 1, "{column:?}");
        }
    }
}
