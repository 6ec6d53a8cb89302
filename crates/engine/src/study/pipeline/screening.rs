//! The test of a plant's measurements that has to wait for its array.

use hottel_weather::{Rejection, Weather};

use crate::assembly::{Check, circuit};
use crate::diagnostic::Result;
use crate::scenario::keys::Keys;

/// Near enough for the fluid's density, in °C.
const USUAL_TEMPERATURE: f64 = 40.0;

/// The stretches in which the meters tell more heat than the array had light.
pub(super) fn excess_heat(keys: &Keys, weather: &Weather) -> Result<Vec<Rejection>> {
    // Any other system is not compared with the meters, and may have another array.
    let is_compared = keys.r#loop.mean_c.is_none() && keys.tank.is_none() && keys.pool.is_none();
    if !is_compared || !weather.is_of_plant() {
        return Ok(Vec::new());
    }
    // What is wrong with the circuit is said when the plant is built.
    let Ok((circuit, _)) = circuit(keys, Some(weather), &mut Check::default()) else {
        return Ok(Vec::new());
    };

    let coolant = &circuit.coolant;
    let heat_capacity =
        coolant.specific_heat * coolant.kg_per_unit_of_flow(weather, USUAL_TEMPERATURE);
    Ok(weather.excess_heat(circuit.area, heat_capacity)?)
}
