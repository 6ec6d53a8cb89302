//! The site, from what the user and the file say of it.

use crate::meaning::providers::Layout;
use crate::record::weather::Location;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::settings::Place;

const SET_THE_SITE: &str =
    "set `site.latitude_deg` (north positive) and `site.longitude_deg` (east positive)";

pub(super) fn half_a_site() -> Error {
    Error::new("only one of latitude and longitude is known", SET_THE_SITE)
}

/// Asks for a coordinate whose hemisphere the file leaves open, unless the `user` has given it.
pub(super) fn ask_about_hemispheres(user: Place, layout: &Layout) -> Result<()> {
    let file = layout.place;
    for (known, unclear, sides) in [
        (user.latitude_deg.or(file.latitude_deg), &layout.unclear_latitude, "north or south"),
        (user.longitude_deg.or(file.longitude_deg), &layout.unclear_longitude, "east or west"),
    ] {
        if let (None, Some(written)) = (known, unclear) {
            return Err(Error::new(
                format!("it is not clear whether {} is {sides}", quoted(written)),
                format!("write only {sides} after the number, or {SET_THE_SITE}"),
            ));
        }
    }
    Ok(())
}

/// Each part that the `user` gives wins over the `file`'s. `None` if neither gives a position.
pub(super) fn locate(user: Place, file: Place) -> Result<Option<Location>> {
    let east = user.longitude_deg.or(file.longitude_deg);
    let Some(north) = user.latitude_deg.or(file.latitude_deg) else {
        return if east.is_some() { Err(half_a_site()) } else { Ok(None) };
    };
    let is_latitude_only = east.is_none();
    let east = east.unwrap_or(0.0);
    if !(-90.0..=90.0).contains(&north) || !(-180.0..=360.0).contains(&east) {
        let cause = format!("latitude {north} and longitude {east} are no place on Earth");
        return Err(Error::new(cause, SET_THE_SITE));
    }

    Ok(Some(Location {
        latitude_deg: north,
        longitude_deg: if east > 180.0 { east - 360.0 } else { east },
        elevation_m: user.elevation_m.or(file.elevation_m),
        is_latitude_only,
    }))
}
