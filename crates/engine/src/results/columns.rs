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
        let place = [HOURS, HOURS, DAYS, DAYS, DAYS, WHOLE, DAYS][self as usize];
        COLUMNS.iter().filter(move |column| column.places & place != 0)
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

/// One figure of the results.
#[derive(Debug)]
pub struct Column {
    name: &'static str,
    label: &'static str,
    unit: &'static str,
    places: u8,
    needs: Needs,
    /// A ratio to nothing is not finite, and so does not exist either.
    value: fn(&Totals) -> Option<f64>,
}

impl Column {
    /// The column with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        COLUMNS.iter().find(|column| column.name == name)
    }

    /// What designs like these are judged by: the heat that reaches the load if all have one,
    /// or else the heat that the loop gives. Pools are judged by the fuel that they save, or with
    /// no heater by their warm days.
    pub fn of_merit<'a>(like: impl IntoIterator<Item = &'a Totals>) -> &'static Self {
        let like: Vec<_> = like.into_iter().collect();
        let all = |holds: fn(&Totals) -> bool| {
            !like.is_empty() && like.iter().all(|totals| holds(totals))
        };
        let name = match () {
            () if all(|totals| totals.basis.has_pool && totals.tally.auxiliary_without > 0.0) => {
                "fuel_saved_kwh"
            }
            () if all(|totals| totals.basis.has_pool) => "warm_days",
            () if all(|totals| totals.basis.has_load()) => "delivered_kwh",
            () => "useful_kwh",
        };
        Self::named(name).unwrap_or(&COLUMNS[0])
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
        matches!(self.needs, Needs::Prices | Needs::Lifetime) && self.unit != "years"
    }

    /// Whether a design is better for having less of it.
    pub fn is_cost(&self) -> bool {
        ["loss", "auxiliary", "payback", "pump", "pressure", "rmse", "stagnation", "freeze", "cost"]
            .iter()
            .any(|word| self.name.contains(word))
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

/// One line to a column: name, label, unit, the tables that have it, what it needs, and its value.
macro_rules! columns {
    ($($name:literal, $label:literal, $unit:literal, $places:expr, $needs:ident => |$totals:ident| $value:expr;)*) => {
        &[$(Column { name: $name, label: $label, unit: $unit, places: $places, needs: Needs::$needs, value: |$totals| $value.into() },)*]
    };
}

static COLUMNS: &[Column] = columns! {
    "steps", "Steps", "", WHOLE, Nothing => |t| (t.tally.seconds / t.basis.step_seconds).round();
    "area_m2", "Collector area", "m²", WHOLE, Nothing => |t| t.basis.area;
    "ground_area_m2", "Ground area", "m²", WHOLE, Nothing => |t| t.basis.ground_area;
    "ambient_c", "Air", "°C", HOURS | DAYS, Nothing => |t| t.tally.ambient / t.tally.seconds;
    "incident_w_m2", "Incident", "W/m²", HOURS, Nothing => |t| t.per_m2(t.tally.incident);
    "absorbed_w_m2", "Absorbed", "W/m²", HOURS, Nothing => |t| t.per_m2(t.tally.absorbed);
    "useful_w_m2", "Useful", "W/m²", HOURS, Nothing => |t| t.per_m2(t.tally.useful);
    "flow_kg_s", "Flow", "kg/s", HOURS, Nothing => |t| t.basis.has_flow.then_some(t.tally.mass / t.tally.seconds);
    "inlet_c", "Inlet", "°C", HOURS, Nothing => |t| t.inlet();
    "outlet_c", "Outlet", "°C", HOURS, Nothing => |t| t.basis.has_ends.then_some(t.tally.outlet / t.tally.mass);
    "mean_fluid_c", "Mean fluid", "°C", HOURS, Nothing => |t| t.tally.fluid / t.tally.running;
    "mean_plate_c", "Mean plate", "°C", HOURS, Nothing => |t| t.basis.has_plate.then_some(t.tally.plate / t.tally.running);
    "stagnation_estimate_c", "Stagnation, estimated", "°C", HOURS, Nothing => |t| t.tally.stagnation_peak;
    "incident_kwh", "Incident light", "kWh", ALL, Nothing => |t| t.incident_kwh();
    "absorbed_kwh", "Absorbed light", "kWh", DAYS | WHOLE, Nothing => |t| kwh(t.tally.absorbed);
    "useful_kwh", "Useful heat", "kWh", ALL, Nothing => |t| t.useful_kwh();
    "incident_kwh_m2", "Light per collector area", "kWh/m²", WHOLE, Nothing => |t| t.incident_kwh() / t.basis.area;
    "useful_kwh_m2", "Heat per collector area", "kWh/m²", DAYS | WHOLE, Nothing => |t| t.useful_kwh() / t.basis.area;
    "useful_kwh_ground_m2", "Heat per ground area", "kWh/m²", WHOLE, Nothing => |t| t.basis.ground_area.map(|area| t.useful_kwh() / area);
    "efficiency", "Efficiency", "%", ALL, Nothing => |t| t.tally.useful / t.tally.incident;
    "operating_efficiency", "Efficiency while running", "%", DAYS | WHOLE, Nothing => |t| t.tally.useful / t.tally.incident_running;
    "operating_hours", "Running time", "h", ALL, Nothing => |t| t.tally.running / 3600.0;
    "peak_outlet_c", "Peak outlet", "°C", DAYS | WHOLE, Nothing => |t| t.basis.has_ends.then_some(t.tally.outlet_peak);
    "shading_loss_kwh", "Light lost to shading", "kWh", DAYS | WHOLE, Nothing => |t| kwh(t.tally.shaded);
    "soiling_loss_kwh", "Light lost to soiling", "kWh", DAYS | WHOLE, Nothing => |t| kwh(t.tally.soiled);
    "collected_kwh", "Collected heat", "kWh", DAYS | WHOLE, Nothing => |t| kwh(t.tally.useful + t.tally.pipe_loss);
    "pipe_loss_kwh", "Pipe loss", "kWh", DAYS | WHOLE, Nothing => |t| kwh(t.tally.pipe_loss);
    "pressure_drop_pa", "Pressure drop", "Pa", WHOLE, Nothing => |t| t.basis.pressure_drop;
    "pump_kwh", "Pump energy", "kWh", DAYS | WHOLE, Nothing => |t| t.basis.has_pump.then_some(kwh(t.tally.pump));
    "stagnation_hours", "Stagnation", "h", DAYS | WHOLE, Nothing => |t| t.tally.sink.stagnating / 3600.0;
    "freeze_hours", "Risk of freezing", "h", DAYS | WHOLE, Nothing => |t| t.tally.frost / 3600.0;
    "coverage", "Coverage of the weather", "%", DAYS | WHOLE, Nothing => |t| t.coverage;

    "tank_top_c", "Tank top", "°C", HOURS, Tank => |t| t.tally.sink.top / t.tally.seconds;
    "tank_bottom_c", "Tank bottom", "°C", HOURS, Tank => |t| t.tally.sink.bottom / t.tally.seconds;
    "load_kwh", "Load", "kWh", ALL, Load => |t| kwh(t.load());
    "delivered_kwh", "Solar heat delivered", "kWh", ALL, Load => |t| kwh(t.delivered());
    "auxiliary_kwh", "Auxiliary heat", "kWh", ALL, Load => |t| kwh(t.backup().with_collectors);
    "tank_loss_kwh", "Tank loss", "kWh", ALL, Tank => |t| kwh(t.tally.sink.loss);
    "stored_kwh", "Change in stored heat", "kWh", ALL, Load => |t| kwh(t.tally.sink.stored);
    "solar_fraction", "Solar fraction", "%", DAYS | WHOLE, Load => |t| t.solar_fraction();
    "balance_error_kwh", "Balance error", "kWh", WHOLE, Load => |t| kwh(t.tally.balance_error());

    "cost", "Cost", "", WHOLE, Prices => |t| t.basis.economics.map(|prices| prices.cost);
    "savings_per_year", "Savings a year", "", WHOLE, Prices => |t| t.yearly_savings();
    "payback_years", "Simple payback", "years", WHOLE, Prices => |t| t.payback();

    "measured_kwh", "Measured heat", "kWh", ALL, Measurement => |t| (t.tally.measured_seconds > 0.0).then_some( kwh(t.tally.measured));
    "hourly_rmse_w_m2", "Hourly RMSE", "W/m²", DAYS | WHOLE, Measurement => |t| (t.tally.squared_error / t.tally.compared_hours).sqrt();

    "measured_ratio", "Measured over predicted", "%", DAYS | WHOLE, Measurement => |t| (t.tally.predicted > 0.0).then_some(t.tally.measured / t.tally.predicted);
    "measured_w_m2", "Measured", "W/m²", HOURS, Measurement => |t| t.tally.measured / (t.tally.measured_seconds * t.basis.area);
    "measured_outlet_c", "Measured outlet", "°C", HOURS, Measurement => |t| (t.tally.running > 0.0).then_some(t.tally.measured_outlet / t.tally.measured_mass);

    "hot_water_load_kwh", "Hot-water load", "kWh", ALL, BothLoads => |t| kwh(t.tally.sink.load - t.tally.sink.heating);
    "hot_water_delivered_kwh", "Solar heat to hot water", "kWh", ALL, BothLoads => |t| kwh(t.hot_water_backup().replaced());
    "hot_water_solar_fraction", "Solar fraction of hot water", "%", DAYS | WHOLE, BothLoads => |t| t.hot_water_backup().share_replaced();
    "heating_load_kwh", "Heating load", "kWh", ALL, BothLoads => |t| kwh(t.tally.sink.heating);
    "heating_delivered_kwh", "Solar heat to heating", "kWh", ALL, BothLoads => |t| kwh(t.heating_backup().replaced());
    "heating_solar_fraction", "Solar fraction of heating", "%", DAYS | WHOLE, BothLoads => |t| t.heating_backup().share_replaced();
    "circulation_loss_kwh", "Circulation loss", "kWh", ALL, Circulation => |t| kwh(t.tally.sink.circulation);
    "auxiliary_without_solar_kwh", "Auxiliary heat without collectors", "kWh", ALL, BackupForLosses => |t| kwh(t.backup().without);
    "fuel_saved_kwh", "Fuel saved", "kWh", DAYS | WHOLE, BackupForLosses => |t| kwh(t.fuel_saved());
    "saved_fraction", "Share of fuel saved", "%", DAYS | WHOLE, BackupForLosses => |t| t.backup().share_replaced();

    "pool_c", "Pool", "°C", HOURS | DAYS, Pool => |t| t.tally.sink.top / t.tally.seconds;
    "pool_without_solar_c", "Pool without collectors", "°C", HOURS | DAYS, Pool => |t| t.tally.water_without / t.tally.seconds;
    "season_pool_c", "Pool in its season", "°C", WHOLE, Pool => |t| t.tally.sink.water_in_season / t.tally.sink.season;
    "season_pool_without_solar_c", "Pool without collectors", "°C", WHOLE, Pool => |t| t.tally.water_in_season_without / t.tally.sink.season;
    "season_days", "Season", "days", DAYS | WHOLE, Pool => |t| t.tally.sink.season / 86_400.0;
    "warm_days", "Warm enough", "days", DAYS | WHOLE, Pool => |t| t.tally.sink.warm_days;
    "warm_days_without_solar", "Warm enough without collectors", "days", DAYS | WHOLE, Pool => |t| t.tally.warm_days_without;
    "pool_sun_kwh", "Sun on the water", "kWh", ALL, Pool => |t| kwh(t.tally.sink.sun);
    "evaporation_loss_kwh", "Evaporation", "kWh", ALL, Pool => |t| kwh(t.tally.sink.evaporation);
    "convection_loss_kwh", "Convection", "kWh", ALL, Pool => |t| kwh(t.tally.sink.convection);
    "radiation_loss_kwh", "Long-wave radiation", "kWh", ALL, Pool => |t| kwh(t.tally.sink.radiation);
    "make_up_loss_kwh", "Make-up water", "kWh", ALL, Pool => |t| kwh(t.tally.sink.make_up);

    "cost_of_heat_per_kwh", "Cost of heat", "per kWh", WHOLE, Lifetime => |t| t.cost_of_heat();
    "net_present_value", "Net present value", "", WHOLE, Lifetime => |t| t.net_present_value();
    "co2_avoided_kg_per_year", "CO₂ avoided a year", "kg", WHOLE, Emissions => |t| t.co2_avoided();

    "whole_years", "Whole years", "", WHOLE, Years => |t| t.basis.spread.map(|spread| spread.years);
    "p50_kwh", "P50, from the weather alone", "kWh", WHOLE, Years => |t| t.basis.spread.and_then(|spread| spread.p50).map(kwh);
    "p90_kwh", "P90, from the weather alone", "kWh", WHOLE, Years => |t| t.basis.spread.and_then(|spread| spread.p90).map(kwh);

    "hot_water_auxiliary_kwh", "Auxiliary heat for hot water", "kWh", ALL, BothLoads => |t| kwh(t.hot_water_backup().with_collectors);
    "heating_auxiliary_kwh", "Auxiliary heat for heating", "kWh", ALL, BothLoads => |t| kwh(t.heating_backup().with_collectors);
};
