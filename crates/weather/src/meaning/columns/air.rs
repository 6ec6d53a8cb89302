//! Choosing the columns that tell the air's temperature and its moisture.

use super::candidates::Candidates;
use crate::meaning::header::listed;
use crate::terms::error::{Error, Result};
use crate::terms::quantity::Quantity::{self, *};

/// Keeps only the columns that will be of use, so that no others are parsed.
pub(super) fn choose(candidates: &mut Candidates<'_>) -> Result<()> {
    let settings = candidates.settings;
    for pair in [[AmbientMin, AmbientMax], [HumidityMin, HumidityMax]] {
        if !pair.iter().all(|&extreme| candidates.has(extreme)) {
            candidates.of.retain(|quantity, _| !pair.contains(quantity));
        }
    }

    if settings.ambient_c.is_some() {
        candidates.of.retain(|quantity, _| !matches!(quantity, AmbientMin | AmbientMax));
    } else if !candidates.has(Ambient) && !candidates.has(AmbientMin) {
        return Err(Error::new(
            format!("no column holds the air temperature; {}", listed(candidates.headers)),
            "download it (at Open-Meteo, `temperature_2m`), name its column with `weather.columns.ambient`, or set a constant `weather.ambient_c`",
        ));
    }

    // Humidity stands in for a dew point, unless the user has asked for it or for no dew point.
    let is_asked_for = Quantity::HUMIDITIES
        .iter()
        .any(|&humidity| candidates.has(humidity) && settings.describes(humidity));
    if is_asked_for && !settings.describes(DewPoint) {
        candidates.of.remove(&DewPoint);
    } else if candidates.has(DewPoint) || !settings.wants(DewPoint) || !settings.wants(Humidity) {
        candidates.of.retain(|quantity, _| !Quantity::HUMIDITIES.contains(quantity));
    }
    Ok(())
}

/// Whether the air's temperature depends on this quantity.
pub(super) fn is_needed(quantity: Quantity, candidates: &Candidates<'_>) -> bool {
    quantity == Ambient || matches!(quantity, AmbientMin | AmbientMax) && !candidates.has(Ambient)
}
