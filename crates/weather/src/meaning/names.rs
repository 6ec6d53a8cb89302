//! Recognising a quantity and its unit in a header.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::terms::quantity::Quantity::{self, *};
use crate::terms::spelling::{squash, words};
use crate::terms::units::{Dimension, Unit};
use crate::terms::zone::parse_offset;

/// Squashed names, separated by spaces: ours, pvlib's, the providers', English and German.
const NAMES: &[(Quantity, &str)] = &[
    (
        Time,
        "time timestamp timestamps datetime dateandtime localtime zeit uhrzeit \
         zeitstempel zeitpunkt datumzeit datumuhrzeit messdatum timeofday period interval",
    ),
    (Date, "date datum"),
    (Year, "year yr jahr"),
    (Month, "month mo monat"),
    (Day, "day dy tag"),
    (Hour, "hour hr hours stunde hourofday hhmm hourminute"),
    (DayOfYear, "doy dayofyear jday julianday yday"),
    (Minute, "minute min"),
    (
        Ghi,
        "ghi gh global globalhorizontal horizontalglobal globhor globalstrahlung \
         globalstrahlunghorizontal shortwave allskysfcswdwn solar solarrad solrad srad rs \
         swd swdr swin rsds ssrd hhm hhd solarexposure globalsolarexposure globalestraling \
         globalstraling gglob hgh",
    ),
    (
        Dni,
        "dni dn gbn bni directnormal beamnormal normaldirect direktnormal \
         direktnormalstrahlung direktstrahlungnormal allskysfcswdni",
    ),
    (
        Dhi,
        "dhi df gdh dif diffuse diffusehorizontal horizontaldiffuse diffhor diffus \
         diffusstrahlung diffusestrahlung diffusstrahlunghorizontal himmelsstrahlung \
         allskysfcswdiff swdif hdh",
    ),
    (
        BeamHorizontal,
        "bhi gbh hbh beamhorizontal directhorizontal horizontalbeam direkthorizontal \
         direktstrahlunghorizontal",
    ),
    (
        Incident,
        "incident it gt gi gti poa poaglobal planeofarray inplane tilted globaltilted \
         globinc einstrahlungkollektorebene",
    ),
    (IncidentBeam, "incidentbeam gbi bti poadirect poabeam inplanebeam"),
    (IncidentDiffuse, "incidentdiffuse gdi dti poadiffuse poaskydiffuse inplanediffuse"),
    (IncidentGround, "incidentground gri poagrounddiffuse"),
    (Absorbed, "absorbed s"),
    (
        Ambient,
        "ambient ambienttemperature ambienttemp ambientairtemperature temperature temp \
         tc tdegc ta tamb tambient tair tdry t2m tempair tempamb airtemp airtemperature \
         temperature2m drybulb drybulbtemperature outdoortemperature outsidetemperature \
         temperatur lufttemperatur aussentemperatur umgebungstemperatur tmean tavg tave \
         tmed tmedia tmoy tmittel tmk tas tempavg airt airtc airtf outtemp \
         buitentemperatuur",
    ),
    (
        AmbientMin,
        "ambientmin tmin mint tmn tn tempmin mintemp tairmin t2mmin tasmin temperature2mmin",
    ),
    (
        AmbientMax,
        "ambientmax tmax maxt tmx tx tempmax maxtemp tairmax t2mmax tasmax temperature2mmax",
    ),
    (
        Humidity,
        "humidity relativehumidity relativehumidity2m rh rh2m rhum relhum rhavg rhmean hurs",
    ),
    (HumidityMin, "humiditymin rhmin minrh"),
    (HumidityMax, "humiditymax rhmax maxrh"),
    (
        DewPoint,
        "dewpoint dewpointtemperature dewpoint2m tdew tempdew t2mdew taupunkt \
         taupunkttemperatur td tdp dewpt dwpt d2m",
    ),
    (
        Wind,
        "wind windspeed wspd ws ws10m windspeed10m windspeed2m windvelocity \
         windgeschwindigkeit wndsp wndspd windspd wsp ws2m sfcwind velmedia",
    ),
    (
        Infrared,
        "infrared ghiinfrared horizontalinfrared irh lwd longwavedown allskysfclwdwn \
         gegenstrahlung",
    ),
    (Albedo, "albedo alb surfacealbedo allskysrfalb"),
    (SkyCover, "skycover opqcld opaqueskycover opaquecloudcover"),
    (Inlet, "inlet inlettemperature inlettemp tin ti tinlet tempin eintrittstemperatur"),
    (
        Outlet,
        "outlet measuredoutlet outlettemperature outlettemp toutlet tout tempout \
         austrittstemperatur",
    ),
    (Flow, "flow massflow volumeflow flowrate massenstrom volumenstrom durchfluss"),
    (Draw, "draw hotwaterdraw zapfung"),
    (Rotation, "rotation trackerrotation trackerangle trackertheta"),
    (Power, "power heatpower thermalpower heatmeter"),
];

/// Words that add nothing to a name.
const FILLER: [&str; 10] = [
    "irradiance",
    "irradiation",
    "radiation",
    "strahlung",
    "avg",
    "mean",
    "average",
    "mittel",
    "tot",
    "monthly",
];

fn quantity_named(squashed: &str) -> Option<Quantity> {
    static INDEX: LazyLock<BTreeMap<&str, Quantity>> = LazyLock::new(|| {
        NAMES
            .iter()
            .flat_map(|&(quantity, names)| names.split(' ').map(move |name| (name, quantity)))
            .collect()
    });
    INDEX.get(squashed).copied()
}

/// The text before the last bracket, and the text inside it.
fn split_bracket(header: &str) -> Option<(&str, &str)> {
    let inside = header.trim_end().strip_suffix([')', ']'])?;
    let opening = if header.trim_end().ends_with(']') {
        inside.rfind('[')
    } else {
        inside.find(" (").map(|at| at + 1).or(inside.rfind('('))
    }?;
    Some((&inside[..opening], &inside[opening + 1..]))
}

/// What a header says about its unit.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) enum Stated {
    #[default]
    Nothing,
    Unit(Unit),
    /// Something stands where a unit would, and is none that we know.
    Unknown(String),
}

impl Stated {
    /// Reads text that can only be a unit: a bracket, or a cell in a row of units.
    pub(crate) fn parse(dimension: Dimension, text: &str) -> Self {
        let squashed = squash(text);
        match Unit::from_squashed(dimension, &squashed) {
            Some(unit) => Self::Unit(unit),
            None if dimension == Dimension::Clock
                || squashed.is_empty()
                || FILLER.contains(&squashed.as_str()) =>
            {
                Self::Nothing
            }
            None => Self::Unknown(text.to_owned()),
        }
    }

    /// The unit at the end of a header whose quantity the user has named.
    pub(crate) fn in_header(dimension: Dimension, header: &str) -> Self {
        let words = words(header);
        let suffix = (1..words.len())
            .find_map(|from| Unit::from_squashed(dimension, &words[from..].concat()));
        match (suffix, split_bracket(header)) {
            (Some(unit), _) => Self::Unit(unit),
            (None, Some((_, inside))) if inside.len() > 1 => Self::parse(dimension, inside),
            _ => Self::Nothing,
        }
    }
}

/// The quantity that a header names, if it is one of the usual names with or without a unit.
pub(crate) fn recognise(header: &str) -> Option<(Quantity, Stated)> {
    name_with_unit(header).or_else(|| {
        let (name, inside) = split_bracket(header)?;
        let (quantity, _) = name_with_unit(name)?;
        Some((quantity, Stated::parse(quantity.dimension(), inside)))
    })
}

fn name_with_unit(header: &str) -> Option<(Quantity, Stated)> {
    let mut words = words(header);
    words.retain(|word| !FILLER.contains(&word.as_str()));
    if words.len() > 1
        && words[0] == "solar"
        && quantity_named(&words[1]).is_some_and(Quantity::is_light)
    {
        words.remove(0);
    }
    (1..=words.len().min(6)).rev().find_map(|cut| {
        let quantity = quantity_named(&words[..cut].concat())?;
        let rest = words[cut..].concat();
        let is_zone = quantity.dimension() == Dimension::Clock
            && (parse_offset(&rest).is_some() || rest == "local");
        if rest.is_empty() || is_zone {
            return Some((quantity, Stated::Nothing));
        }
        let unit =
            Unit::from_squashed(quantity.dimension(), rest.strip_prefix("in").unwrap_or(&rest))?;
        Some((quantity, Stated::Unit(unit)))
    })
}

/// The offset that a header such as `Time(utc)` or `Zeit (UTC+1)` gives its stamps.
pub(crate) fn offset_in_header(header: &str) -> Option<i32> {
    let last = || header.rsplit([' ', '_']).next();
    split_bracket(header).map(|(_, inside)| inside).or_else(last).and_then(parse_offset)
}

/// Whether a header that is not recognised reads like that of a temperature.
pub(crate) fn may_be_temperature(header: &str) -> bool {
    let is_hint = |word: &String| {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        ["t", "te", "tt"].contains(&stem)
            || ["temp", "out", "supply", "return", "vorlauf"].iter().any(|part| stem.contains(part))
    };
    words(header).iter().any(is_hint)
        || matches!(Stated::in_header(Dimension::Temperature, header), Stated::Unit(_))
}

/// The height in metres that a header such as `WS2M` or `wind_speed_10m (km/h)` names.
pub(crate) fn height_in_header(header: &str) -> Option<f64> {
    let words = words(header);
    let with_next = words.iter().zip(words.iter().skip(1).map(Some).chain([None]));
    with_next.into_iter().find_map(|(word, next)| {
        let number =
            word.strip_suffix('m').or(next.filter(|next| *next == "m").map(|_| word.as_str()))?;
        number
            .trim_start_matches(|c: char| c.is_ascii_alphabetic())
            .parse::<u8>()
            .ok()
            .map(f64::from)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_units_are_read_in_any_spelling() {
        for (header, quantity, unit) in [
            ("ghi_w_m2", Ghi, "W/m²"),
            ("Global Horizontal Irradiance (W m-2)", Ghi, "W/m²"),
            ("Globalstrahlung in J/cm²", Ghi, "J/cm²"),
            ("DNI [Btu/(h·ft²)]", Dni, "Btu/h·ft²"),
            ("I_T MJ/m²", Incident, "MJ/m²"),
            ("T_in (K)", Inlet, "K"),
            ("Außentemperatur (Â°F)", Ambient, "°F"),
            ("wind_speed_10m (km/h)", Wind, "km/h"),
            ("Rs[MJ/m2/d]", Ghi, "MJ/m²/day"),
            ("SWDR (W/m²)", Ghi, "W/m²"),
            ("Sol Rad (Ly/day)", Ghi, "langley/day"),
            ("ALLSKY_SFC_SW_DWN (kW-hr/m^2/day)", Ghi, "kWh/m²/day"),
            ("H(h)_m (kWh/m2/mo)", Ghi, "kWh/m²"),
            ("Tmean (°F)", Ambient, "°F"),
        ] {
            let unit = Unit::parse(quantity.dimension(), unit).unwrap();
            assert_eq!(recognise(header), Some((quantity, Stated::Unit(unit))), "{header}");
        }
    }

    #[test]
    fn neighbours_of_a_name_are_not_taken_for_it() {
        for header in [
            "Clearsky GHI",
            "GHI source",
            "GHI uncert (%)",
            "Wind Direction",
            "Global Normal",
            "Solar Zenith Angle",
        ] {
            assert_eq!(recognise(header), None, "{header}");
        }
    }
}
