//! How to read a weather file's stamps, by what the user, the file and the site say.

use super::stages::Dated;
use crate::clock::timeline::Convention;
use crate::meaning::open_clock::{Open, OpenZone};
use crate::record::weather::Location;
use crate::terms::settings::{Place, Settings};
use crate::terms::zone::Zone;

/// The way that the stamps are read at first. The light may yet show a better one.
pub(super) struct FirstReading {
    /// `None` if each stamp has its own.
    pub(super) zone: Option<Zone>,
    pub(super) convention: Convention,
    pub(super) open: Open,
}

impl FirstReading {
    /// `place` is what the user says of the site.
    pub(super) fn of(
        dated: &Dated,
        settings: &Settings,
        place: Place,
        location: Option<Location>,
    ) -> Self {
        let layout = &dated.layout;
        let has_offsets = dated.table.has_offsets();
        let longitude_deg =
            location.filter(|_| dated.calendar.is_dated).map(|site| site.longitude_deg);

        let site_zone = place.timezone.or(layout.place.timezone);
        let stated = settings.timezone.or(layout.zone).or(site_zone);
        let nearest = longitude_deg.map(Zone::at_longitude);
        let guessed = nearest.filter(|_| stated.is_none() && !has_offsets);
        let zone = stated.or(guessed).unwrap_or(Zone::UTC);
        let site_zone = site_zone.or(guessed).or(nearest.filter(|_| zone == Zone::SOLAR));

        Self {
            zone: (!has_offsets).then_some(zone),
            convention: Convention {
                zone: zone.placed_at(longitude_deg),
                site_zone: site_zone.map(|zone| zone.placed_at(longitude_deg)),
                longitude_deg,
                stamps: settings.stamps.or(layout.stamps),
                shift: layout.shift + settings.shift_seconds(),
                duplicates: settings.duplicates,
            },
            open: left_open(dated, settings, guessed.is_some()),
        }
    }
}

fn left_open(dated: &Dated, settings: &Settings, zone_is_guessed: bool) -> Open {
    let by_format = dated.layout.open;
    let is_unshifted = settings.shift_min.is_none();
    let is_unsaid = is_unshifted && settings.stamps.or(dated.table.stated_stamps()).is_none();

    let zone = match by_format.zone {
        _ if !zone_is_guessed => OpenZone::No,
        OpenZone::No => OpenZone::Unknown,
        of_format => of_format,
    };
    let may_be_solar = zone_is_guessed && by_format.zone == OpenZone::No
        || by_format.solar_time && settings.timezone.is_none();
    Open {
        stamps: is_unsaid && (dated.layout.stamps.is_none() || by_format.stamps),
        solar_time: is_unshifted && may_be_solar,
        delay: is_unsaid && by_format.delay,
        zone,
    }
}
