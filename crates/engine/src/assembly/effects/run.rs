//! What a run has a use for, of the weather, the pump, the heat capacity and the calendar.

use hottel_weather::{Column, Light, Quantity};

use super::Hydraulics;
use crate::assembly::Check;
use crate::plant::{FlowSource, Plant, Supply};
use crate::scenario::keys::Keys;
use crate::site::Site;
use crate::site::mounting::{Beam, Stand};

pub(crate) fn settle(keys: &Keys, plant: &Plant, site: &Site, check: &mut Check) {
    columns(keys, plant, site, check);
    light(keys, plant, site, check);
    wind_and_sky(plant, site, check);
    hydraulics(keys, plant, check);
    calendar(keys, check);

    let has_changing_fluid = !matches!(plant.supply, Supply::Mean(_));
    check.counts_if("collector.a5_j_m2k", has_changing_fluid);
    check.counts_if("collector.heat_capacity_j_m2k", has_changing_fluid);
    check.counts_if("loop.drainback", plant.circuit.coolant.freezing_point.is_some());
}

fn has_pool(plant: &Plant) -> bool {
    matches!(plant.supply, Supply::Pool(_))
}

fn feels_wind(plant: &Plant) -> bool {
    plant.circuit.collector().feels_wind() || has_pool(plant)
}

fn feels_sky(plant: &Plant) -> bool {
    plant.circuit.collector().feels_sky() || has_pool(plant)
}

fn columns(keys: &Keys, plant: &Plant, site: &Site, check: &mut Check) {
    let fields = &plant.circuit.fields;
    let has_measured_flow = plant.flow_source == FlowSource::Measured || plant.has_measurement;
    let tracks =
        fields.iter().any(|field| matches!(field.mounting.stand, Some(Stand::Tracking(_))));
    let draws = keys.load.as_ref().is_some_and(|load| load.draws_as_the_weather_says());
    let of_the_plant = [
        (Quantity::Inlet, plant.supply == Supply::Measured || plant.has_measurement),
        (Quantity::Outlet, plant.has_measurement),
        (Quantity::Power, plant.has_measurement),
        (Quantity::Flow, has_measured_flow),
        (Quantity::Draw, draws),
        (Quantity::Rotation, tracks),
        (Quantity::Absorbed, !fields[0].mounting.optics.is_rating),
    ];
    // Every weather file has these, so they count as given only where the scenario names them.
    let of_the_weather = [
        (Quantity::Wind, feels_wind(plant)),
        (Quantity::DewPoint, feels_sky(plant)),
        (Quantity::Humidity, feels_sky(plant)),
        (Quantity::Infrared, feels_sky(plant)),
        (Quantity::SkyCover, feels_sky(plant)),
        (Quantity::Albedo, keys.site.albedo.is_none()),
    ];
    for (quantity, _) in of_the_plant {
        if site.whole.column(quantity).is_some() {
            check.watch_column(quantity);
        }
    }
    if !check.watches("weather.columns") {
        return;
    }
    for (quantity, is_used) in of_the_plant.into_iter().chain(of_the_weather) {
        let is_switched_off = keys.weather.columns.get(&quantity) == Some(&Column::Used(false));
        check.counts_if(&format!("weather.columns.{}", quantity.key()), is_used || is_switched_off);
    }
}

fn light(keys: &Keys, plant: &Plant, site: &Site, check: &Check) {
    let is_horizontal = site.weather.origin().light == Light::Horizontal;
    let is_split = plant.circuit.fields.iter().any(|field| field.mounting.beam == Beam::Estimated);
    check.counts_if("site.albedo", is_horizontal || is_split);
    check.counts_if("site.sky_model", is_horizontal || is_split);
    check.counts_if("weather.plane", !is_horizontal);

    let is_clear_day = keys.weather.file.is_none() && keys.weather.files.is_empty();
    check.counts_if("weather.climate", is_clear_day);
    check.counts_if("site.elevation_m", is_clear_day);
}

fn wind_and_sky(plant: &Plant, site: &Site, check: &Check) {
    let reads_wind = feels_wind(plant) && site.outdoors().wind_heights.is_some();
    check.counts_if("weather.wind_m_s", feels_wind(plant));
    check.counts_if("weather.wind_height_m", reads_wind);
    check
        .counts_if("site.collector_height_m", reads_wind && plant.circuit.collector().feels_wind());
    check.counts_if("weather.sky_cover", feels_sky(plant) && site.outdoors().cloudy_share > 0.0);
}

fn hydraulics(keys: &Keys, plant: &Plant, check: &Check) {
    let circuit = &plant.circuit;
    let has_flow = plant.flow_source != FlowSource::Nominal;
    let has_drop = has_flow && (circuit.pipe.is_some() || circuit.collector().resistance.is_some());
    let power_follows_drop = has_drop && circuit.pump_power.is_none();
    let has_power = power_follows_drop || circuit.pump_power.is_some();
    check.counts_if("loop.pump_efficiency", power_follows_drop);
    check.counts_if("loop.pump_floor_share", has_power && plant.is_throttled());

    let reads_flow = plant.flow_source == FlowSource::Measured
        || plant.has_measurement && plant.metered_flow.is_some();
    let hydraulics = Hydraulics {
        pressure_drop: has_flow,
        needs_density: power_follows_drop || reads_flow,
        assumes_test_flow: keys.r#loop.flow().is_none() && plant.flow_source == FlowSource::Given,
    };
    hydraulics.settle(keys, circuit, check);
}

fn calendar(keys: &Keys, check: &Check) {
    let load = keys.load.as_ref();
    let heating = keys.heating.as_ref();
    let has_workdays = heating.is_some_and(|heating| heating.days.is_some());
    let weekends_differ = load.is_some_and(|load| load.weekend.is_some());
    let holidays_differ = load.is_some_and(|load| load.holiday.is_some());
    check.counts_if("calendar.weekend_days", weekends_differ);
    check.counts_if("calendar.holidays", weekends_differ || holidays_differ || has_workdays);
    if keys.calendar.holidays.is_empty() {
        check.counts_if("load.holiday", false);
    }

    let draws_keep_hours = load.is_some_and(|load| {
        let line_hours = load.circulation.as_ref().and_then(|line| line.hours.as_ref());
        !load.draws_as_the_weather_says() || line_hours.is_some()
    });
    let heating_keeps_hours = heating.is_some_and(|heating| {
        has_workdays
            || heating.hours.is_some()
            || heating.file.is_some()
            || !heating.months_off.is_empty()
    });
    let has_cover = keys.pool.as_ref().is_some_and(|pool| pool.cover.is_some());
    check.counts_if("calendar.clock", draws_keep_hours || heating_keeps_hours || has_cover);
}
