//! Choosing the columns that tell the air's temperature and its moisture.

use super::candidates::Candidates;
use crate::meaning::header::{Header, listed};
use crate::meaning::names::may_be_temperature;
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
        return Err(no_air(candidates.headers));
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

/// The names that read like a temperature come first, so that a long list does not cut them off.
fn no_air(headers: &[Header]) -> Error {
    let mut likeliest_first = headers.to_vec();
    likeliest_first
        .sort_by_key(|header| (header.quantity.is_some(), !may_be_temperature(&header.name)));
    Error::new(
        format!("no column holds the air temperature; {}", listed(&likeliest_first)),
        "download it (at Open-Meteo, `temperature_2m`), name its column with `weather.columns.ambient`, or set a constant `weather.ambient_c`",
    )
}
