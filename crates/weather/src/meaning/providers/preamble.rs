//! What the lines around a table say of the site, the clock and the columns, whoever wrote them.

use super::coordinate::{LATITUDE, LONGITUDE, Reading};
use super::layout::{Layout, numbers_in};
use super::legend;
use super::pairs::{bare, names_over_values, pairs_in};
use crate::meaning::words::Words;
use crate::table::cells::HeadRow;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::settings::Stamps;
use crate::terms::spelling::squash;
use crate::terms::synthesis::Synthesis;
use crate::terms::zone::Zone;

/// Words that a key may have besides the one that matters.
const AROUND_A_KEY: &str = "site station weather array deg degree degrees decimal dd m n s e w \
    north south east west geographic geografica geographique geographische geografische γεωγραφικο";
/// Keys of the plain table. A value that they cannot take is an error; any other key's is passed
/// over.
const OWN_KEYS: &str = "latitude latitudedeg longitude longitudedeg \
    timezone sitetimezone tiltdeg azimuthdeg windheightm sampledafters samplesteps stamps";

/// Reads the rows above the header into the layout, where it has nothing yet.
pub(super) fn read(rows: &[HeadRow], layout: &mut Layout) -> Result<()> {
    let mut rest = rows;
    while let [row, below @ ..] = rest {
        let stacked = below.first().and_then(|values| names_over_values(row, values));
        rest = &below[usize::from(stacked.is_some())..];
        for (key, value) in stacked.unwrap_or_else(|| pairs_in(&row.raw)) {
            if let Err(expected) = take(layout, &key, &value)
                && OWN_KEYS.split(' ').any(|own| own == squash(&key))
            {
                return Err(Error::new(
                    format!("{} is not {expected}", quoted(&value)),
                    "correct the line, or remove it",
                )
                .at(row.line));
            }
        }
        layout.missing.extend(legend::missing_codes(&row.raw));
        let line = row.raw.to_lowercase();
        layout.zone = layout.zone.or_else(|| zone_in(line.split_once("time reference")?.1));
    }
    layout.stamps = layout.stamps.or_else(|| stamps_in(rows));
    Ok(())
}

/// Reads lines beside or below the table. They count for less than those above it, and one that
/// makes no sense is passed over.
pub(super) fn read_remarks<'a>(lines: impl Iterator<Item = &'a str>, layout: &mut Layout) {
    let mut remarked = Layout { headers: std::mem::take(&mut layout.headers), ..Layout::default() };
    for line in lines {
        for (key, value) in pairs_in(line) {
            take(&mut remarked, &key, &value).ok();
        }
        layout.missing.extend(legend::missing_codes(line));
    }

    let place = &mut layout.place;
    place.latitude_deg = place.latitude_deg.or(remarked.place.latitude_deg);
    place.longitude_deg = place.longitude_deg.or(remarked.place.longitude_deg);
    place.elevation_m = place.elevation_m.or(remarked.place.elevation_m);
    layout.unclear_latitude = layout.unclear_latitude.take().or(remarked.unclear_latitude);
    layout.unclear_longitude = layout.unclear_longitude.take().or(remarked.unclear_longitude);
    layout.zone = layout.zone.or(remarked.zone);
    layout.wind_height = layout.wind_height.or(remarked.wind_height);
    layout.headers = remarked.headers;
}

/// Columns that have one value in all of the first rows say the same as a line above them would.
pub(super) fn read_constants(rows: &[HeadRow], layout: &mut Layout) {
    let rows: Vec<_> = rows.iter().filter(|row| row.is_data).collect();
    for (index, header) in
        layout.headers.clone().iter().enumerate().filter(|(_, header)| header.quantity.is_none())
    {
        let is_of_site =
            [LATITUDE.names, LONGITUDE.names, "elevation altitude alti timezone tz zone"]
                .iter()
                .any(|list| Words::of(&header.name).has(list));
        if is_of_site
            && rows.len() > 1
            && rows.iter().all(|row| row.cell(index) == rows[0].cell(index))
        {
            take(layout, &header.name, rows[0].cell(index)).ok();
        }
    }
}

/// What a phrase such as "End of Period" says that the stamps mark.
pub(super) fn stamps_in(rows: &[HeadRow]) -> Option<Stamps> {
    let ends = [
        ("end", Stamps::End),
        ("ending", Stamps::End),
        ("start", Stamps::Start),
        ("beginning", Stamps::Start),
        ("middle", Stamps::Centre),
        ("centre", Stamps::Centre),
        ("center", Stamps::Centre),
    ];
    let said = |row: &HeadRow| {
        // "End of period: 2024-12-31" is about the whole file.
        let text = row.raw.to_lowercase().replace(" the ", " ");
        let has = |phrase: String| {
            text.split_once(&phrase).is_some_and(|(before, after)| {
                !before.trim_matches(['#', ' ']).is_empty() || !after.contains(char::is_numeric)
            })
        };
        let is_said = |end| {
            ["period", "interval", "hour", "averaging", "time step"]
                .iter()
                .any(|span| has(format!("{end} of {span}")) || has(format!("{span}-{end}")))
        };
        ends.iter().find(|(end, _)| text.contains(end) && is_said(end)).map(|(_, stamps)| *stamps)
    };
    rows.iter().find_map(said)
}

/// Takes one key's value, or says what it should have been.
fn take(layout: &mut Layout, key: &str, value: &str) -> std::result::Result<(), &'static str> {
    let words = Words::of(key);
    let outside_brackets = Words::of(key.split(['(', '[']).next().unwrap_or_default());
    let number = || numbers_in(value).next().ok_or("a number");
    let zone = || zone_in(value).ok_or("a time zone such as UTC, -05:00 or Europe/Berlin");

    let key_words = || outside_brackets.besides(&[AROUND_A_KEY]);
    let place = &mut layout.place;
    for (axis, known, unclear) in [
        (LATITUDE, &mut place.latitude_deg, &mut layout.unclear_latitude),
        (LONGITUDE, &mut place.longitude_deg, &mut layout.unclear_longitude),
    ] {
        if axis.is_named_by(key_words()) {
            match axis.read(key, value).ok_or("a number")? {
                Reading::Degrees(degrees) => _ = known.get_or_insert(degrees),
                Reading::Unclear => *unclear = Some(format!("{key}: {value}")),
            }
            return Ok(());
        }
    }

    match key_words().collect::<String>().as_str() {
        "elevation" | "elev" | "altitude" | "altitud" | "altitudine" | "alti" | "alt"
            if !words.has("ft feet") =>
        {
            _ = place.elevation_m.get_or_insert(number()?)
        }
        "timezone" if squash(key) == "sitetimezone" => place.timezone = Some(zone()?),
        "localtime" | "localtimezone" => place.timezone = Some(zone()?),
        "timezone" | "zeitzone" | "tz" | "utcoffset" => layout.zone = Some(zone()?),
        "time" if value.len() < 12 && !value.starts_with(|c: char| c.is_ascii_digit()) => {
            layout.zone = Some(zone()?)
        }
        "name" | "" | "estacao" if words.has("name site station estacao") => {
            _ = layout.name.get_or_insert(value.to_owned())
        }
        "typicalyear" => layout.is_typical = value == "true",
        "syntheticfrom" => {
            layout.synthesis = Synthesis::ALL.into_iter().find(|made| made.words() == value)
        }
        "windheight"
        | "windspeedheight"
        | "windmeasurementheight"
        | "windspeedmeasurementheight"
        | "anemometerheight"
            if !words.has("ft feet") =>
        {
            layout.wind_height = Some(number()?)
        }
        "sampledafter" => layout.sampled_after = Some(number()? as i64),
        "samplestep" => layout.sample_step = Some(number()? as i64),
        "nominalzone" => layout.has_nominal_zone = value == "true",
        "nominaldates" => layout.has_nominal_dates = value == "true",
        "derivedcolumns" => layout.derived = value.split(' ').map(String::from).collect(),
        "tilt" => layout.plane.get_or_insert((0.0, 180.0)).0 = number()?,
        "azimuth" => layout.plane.get_or_insert((0.0, 180.0)).1 = number()?,
        "stamps" => {
            layout.stamps = Some(
                Stamps::ALL
                    .into_iter()
                    .find(|stamps| stamps.word() == value)
                    .ok_or("start, centre, end or instant")?,
            )
        }
        _ => legend::take_entry(layout, key, value),
    }
    Ok(())
}

/// The zone that a text is, or begins with, or spells out.
fn zone_in(text: &str) -> Option<Zone> {
    let words = Words::of(text);
    let text = bare(text);
    let first = || text.split([',', ' ', '(', ')']).find(|word| !word.is_empty())?.parse().ok();
    let whole = || text.split([',', ')']).next()?.trim_start_matches('(').parse().ok();
    words
        .has("universal ut")
        .then_some(Zone::UTC)
        .or_else(whole)
        .or_else(first)
        .or(words.has("solar").then_some(Zone::SOLAR))
}
