//! What the results say that the owner would not want to find only in a table.

use super::Extremes;
use crate::assembly::Check;
use crate::plant::controller::Controller;
use crate::plant::{FlowSource, Plant};
use crate::results::columns::Column;
use crate::results::tally::Tally;
use crate::results::totals::{JOULES_PER_KWH, Totals};

/// So many hours of frost in a year are worth a warning even in a study of a collector alone.
const MUCH_FROST_H: f64 = 1000.0;
/// Stagnation for this share of the time in which the pump could have run is a hazard.
const MUCH_STAGNATION: f64 = 0.25;
/// A heater in the tank that leaves this share of the heat to one after it is too small or too
/// cool.
const MUCH_TOPPING_UP: f64 = 0.05;
/// Less heat than this is shown as none.
const NOTICEABLE_KWH: f64 = 0.05;
/// A tank that ends this share of the year's heat from where it began has had no typical year.
const MUCH_DRIFT: f64 = 0.02;
const LEAP_YEAR_S: f64 = 366.0 * 86_400.0;

pub(super) fn warn_of_hazards(plant: &Plant, totals: &Totals, check: &mut Check) {
    frost_in_the_loop(plant, totals, check);
    ice_in_the_sink(totals, check);
    if totals.basis.has_tank {
        drifting_tank(totals, check);
        stagnation(&totals.tally, check);
    }
    added_backup(totals, check);
}

/// Rounded up, so that a hazard never lasts 0 hours.
fn hours(seconds: f64) -> f64 {
    (seconds / 3600.0).ceil()
}

fn frost_in_the_loop(plant: &Plant, totals: &Totals, check: &mut Check) {
    let tally = &totals.tally;
    if let Some(freezing) = plant.circuit.coolant.freezing_point
        && tally.frost > 0.0
        && !plant.drains_back
    {
        let years = (tally.seconds / LEAP_YEAR_S).max(1.0);
        let is_warning = totals.basis.has_tank || tally.frost > MUCH_FROST_H * 3600.0 * years;
        let hours = hours(tally.frost);
        check.enter("loop").say(
            is_warning,
            "fluid",
            format_args!(
                "the fluid would stand below its freezing point of {freezing:.0} °C for {hours:.0} hours, and freezing is not modelled"
            ),
            "use more antifreeze, up to `fluid = { glycol = \"propylene\", concentration_pct = 60 }`, or set `loop.drainback = true` if the collectors empty",
        );
    }
}

fn ice_in_the_sink(totals: &Totals, check: &mut Check) {
    let frozen = totals.tally.sink.frozen;
    if frozen > 0.0 {
        let message = format!(
            "the stored water would be below 0 °C for {:.0} hours, and ice is not modelled",
            hours(frozen)
        );
        let help = if totals.basis.has_pool {
            "give the pool a `season`, or a heater"
        } else {
            "insulate it better, bring it indoors, or give it a heater"
        };
        check.warn_of_results(message, help);
    }
}

fn drifting_tank(totals: &Totals, check: &mut Check) {
    let tally = &totals.tally;
    let turnover = tally.useful.abs().max(tally.sink.load);
    if totals.basis.years.is_some() && tally.sink.stored.abs() > MUCH_DRIFT * turnover {
        let message = format!(
            "the tank ends the run {:.0} kWh from where it began, so this is no typical year",
            tally.sink.stored / JOULES_PER_KWH
        );
        check.warn_of_results(
            message,
            "leave out `tank.initial_c`, and check that the tank has a load or a loss to settle against",
        );
    }
}

fn stagnation(tally: &Tally, check: &mut Check) {
    let stagnating = tally.sink.stagnating;
    if stagnating > MUCH_STAGNATION * (tally.running + stagnating) {
        let message = format!(
            "the tank is at its limit and the collectors stagnate for {:.0} hours, which ages fluid and seals",
            hours(stagnating)
        );
        check.warn_of_results(message, "use fewer collectors, a steeper tilt or a larger tank");
    }
}

fn added_backup(totals: &Totals, check: &mut Check) {
    let added = -totals.backup().replaced() / JOULES_PER_KWH;
    if totals.basis.has_load() && added > NOTICEABLE_KWH {
        let message = format!(
            "the backup heater needs {added:.1} kWh more with the collectors than without them"
        );
        check.warn_of_results(
            message,
            "the loop cools or stirs the water more than it warms it; check `[control]` and `tank.solar_inlet`",
        );
    }
}

/// Equipment that the results show to be too small for its job.
pub(super) fn doubt_equipment(plant: &Plant, totals: &Totals, check: &mut Check) {
    doubt_heater(totals, check);
    doubt_pump(plant, totals, check);
}

fn doubt_heater(totals: &Totals, check: &mut Check) {
    let sink = &totals.tally.sink;
    let after_the_tank = sink.auxiliary() - sink.heater;
    if totals.basis.has_tank
        && totals.basis.has_reference
        && after_the_tank > MUCH_TOPPING_UP * (sink.load + sink.circulation)
    {
        check.enter("tank").warn(
            "heater",
            format!(
                "the heater in the tank does not carry the load, and {:.0} kWh are taken from a second one after the tank",
                after_the_tank / JOULES_PER_KWH
            ),
            "if there is none, give it more `power_kw`, a higher `set_point_c` or a lower `height_share`",
        );
    }
}

fn doubt_pump(plant: &Plant, totals: &Totals, check: &mut Check) {
    let circuit = &plant.circuit;
    if let Some(electric) = circuit.pump_power
        && let Some(drop) = totals.basis.pressure_drop
    {
        let hydraulic =
            drop * plant.flow / circuit.coolant.fluid.at(plant.typical_temperature()).density;
        if electric > 0.0 && hydraulic > electric {
            let message = format!(
                "a pump of {electric} W cannot drive this flow, which takes {hydraulic:.0} W against {:.0} kPa",
                drop / 1000.0
            );
            check.enter("loop").warn(
                "pump_w",
                message,
                "give wider pipes, or leave out `pump_w` so that it follows from the pressure drop",
            );
        }
    }
}

/// Sunlit weather that gives no heat at all has a reason.
pub(super) fn explain_no_heat(
    plant: &Plant,
    totals: &Totals,
    extremes: &Extremes,
    check: &mut Check,
) {
    let tally = &totals.tally;
    if tally.useful > 0.0 || tally.incident <= 0.0 {
        return;
    }
    let mut explain = |reason: &str, help: &str| {
        check.warn_of_results(format!("the light gives no heat: {reason}"), help);
    };
    let coldest = *extremes.supply.start();
    let check_the_losses =
        "check the fluid's temperature, the loss coefficients and the unit of the light";

    if tally.absorbed <= 0.0 {
        explain(
            "shading, soiling or the optics leave none of it to absorb",
            "check `[array]`, `site.horizon` and `collector.iam`",
        );
    } else if totals.basis.has_pool && tally.running == 0.0 {
        explain(
            "the pool is out of season, or at its limit, whenever the collectors could gain",
            "check `pool.season`, `pool.max_c` and the days that are simulated",
        );
    } else if tally.sink.stagnating > 0.0 {
        explain(
            "the tank is at its limit throughout",
            "check `tank.max_c`, `tank.initial_c` and the load",
        );
    } else if let Some(hottest) = extremes.stagnation
        && hottest <= coldest
    {
        let reason = format!(
            "the collector gets no hotter than {hottest:.0} °C, and the fluid comes at {coldest:.0} °C"
        );
        explain(&reason, check_the_losses);
    } else if plant.flow_source == FlowSource::Measured && tally.running == 0.0 {
        explain("the measured flow is 0", "check `weather.columns.flow`");
    } else if plant.controller == Controller::AlwaysOn {
        explain(
            "the pump also runs while the loop loses heat, and it loses more than it gains",
            "check `[control]` and the fluid's temperature",
        );
    } else if let Controller::Differential { on, .. } = plant.controller {
        let reason = format!(
            "the collector never gets far enough above its inlet for a thermostat that starts at {on} K"
        );
        explain(&reason, "check `control.on_k`, and the unit of the light");
    } else {
        explain("the losses of collector and pipes exceed it in every step", check_the_losses);
    }
}

pub(super) fn doubt_measurement(totals: &Totals, check: &mut Check) {
    let tally = &totals.tally;
    if totals.basis.has_measurement && tally.measured_seconds < tally.seconds {
        check.warn_of_results(
            format!(
                "the outlet was measured for only {:.1} % of the time",
                100.0 * tally.measured_seconds / tally.seconds
            ),
            format!(
                "so `{}` covers less than `{}`",
                Column::MEASURED_KWH.name(),
                Column::USEFUL_KWH.name()
            ),
        );
    }
    if tally.measured < 0.0 && tally.useful > 0.0 {
        check.warn_of_results(
            "the measured heat is negative where the collectors should gain, so inlet and outlet look swapped",
            "name them the other way round with `weather.columns.inlet` and `weather.columns.outlet`",
        );
    }
}
