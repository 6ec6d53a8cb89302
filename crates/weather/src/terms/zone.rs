//! Time zones: a fixed offset, or a place whose clocks change.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use chrono::{FixedOffset, MappedLocalTime, Offset, TimeZone};
use chrono_tz::{OffsetComponents, Tz};
use serde::{Deserialize, Serialize};

use super::time::{naive, new_year};

/// From this year on, the zone database carries today's rules forward. It is fixed, so that no
/// result depends on the day of the run.
pub(crate) const FIRST_YEAR_OF_TODAYS_RULES: i32 = 2027;

/// A time zone, parsed from `UTC`, `-05:00`, `UTC+1` or an IANA name such as `Europe/Berlin`, or
/// `solar`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Zone(Rule);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Rule {
    /// Seconds east of Greenwich.
    Fixed(i32),
    Named(Tz),
    /// True solar time, which has an offset only once the longitude is known.
    Solar,
}

/// Abbreviations that mean one offset the world over, with that offset in hours.
const ABBREVIATIONS: [(&str, i32); 15] = [
    ("z", 0),
    ("utc", 0),
    ("gmt", 0),
    ("cet", 1),
    ("mez", 1),
    ("cest", 2),
    ("mesz", 2),
    ("eet", 2),
    ("eest", 3),
    ("est", -5),
    ("edt", -4),
    ("mst", -7),
    ("mdt", -6),
    ("pst", -8),
    ("pdt", -7),
];

impl Zone {
    pub(crate) const UTC: Self = Self(Rule::Fixed(0));

    pub(crate) const SOLAR: Self = Self(Rule::Solar);

    /// Solar time as the mean solar time of a longitude, to the minute. Any other zone is itself.
    pub(crate) fn placed_at(self, longitude_deg: Option<f64>) -> Self {
        match self.0 {
            Rule::Solar => Self::fixed(60 * (4.0 * longitude_deg.unwrap_or(0.0)).round() as i32),
            _ => self,
        }
    }

    pub(crate) fn fixed(seconds: i32) -> Self {
        Self(Rule::Fixed(seconds))
    }

    pub(crate) fn from_hours(hours: f64) -> Option<Self> {
        (hours.abs() <= 14.0).then(|| Self::fixed((hours * 60.0).round() as i32 * 60))
    }

    /// The whole-hour zone whose meridian is nearest.
    pub(crate) fn at_longitude(longitude_deg: f64) -> Self {
        Self::fixed((longitude_deg / 15.0).round() as i32 * 3600)
    }

    /// Itself, or today's standard time if that is not what it was in a `year`.
    pub(crate) fn as_of_today(self, year: i32) -> Self {
        let standard_in = |year| self.standard_offset(new_year(year));
        let today = standard_in(FIRST_YEAR_OF_TODAYS_RULES);
        if today == standard_in(year) { self } else { Self::fixed(today) }
    }

    /// The offset without daylight saving, around an instant.
    pub(crate) fn standard_offset(self, utc: i64) -> i32 {
        match self.0 {
            Rule::Fixed(offset) => offset,
            Rule::Solar => 0,
            Rule::Named(zone) => {
                let offset = zone.offset_from_utc_datetime(&naive(utc));
                // Ireland's rules call winter the exception, with a negative saving.
                offset.fix().local_minus_utc().min(offset.base_utc_offset().num_seconds() as i32)
            }
        }
    }

    /// How far its clocks are ahead of UTC at an instant, with any daylight saving, in seconds.
    /// `None` for solar time.
    pub fn offset_at(self, utc: i64) -> Option<i32> {
        match self.0 {
            Rule::Fixed(offset) => Some(offset),
            Rule::Solar => None,
            Rule::Named(zone) => {
                Some(zone.offset_from_utc_datetime(&naive(utc)).fix().local_minus_utc())
            }
        }
    }

    /// The instant that a clock reading means. Of the two in autumn's repeated hour, it is the
    /// first that comes after `previous`. `None` in the hour that spring skips.
    pub(crate) fn to_utc(self, clock: i64, previous: i64) -> Option<i64> {
        match self.0 {
            Rule::Fixed(offset) => Some(clock - i64::from(offset)),
            Rule::Solar => Some(clock),
            Rule::Named(zone) => match zone.from_local_datetime(&naive(clock)) {
                MappedLocalTime::Single(time) => Some(time.timestamp()),
                MappedLocalTime::Ambiguous(first, _) if first.timestamp() > previous => {
                    Some(first.timestamp())
                }
                MappedLocalTime::Ambiguous(_, second) => Some(second.timestamp()),
                MappedLocalTime::None => None,
            },
        }
    }
}

/// The offset in seconds that text such as `Z`, `+0530`, `UTC-5` or `CEST` names.
pub(crate) fn parse_offset(text: &str) -> Option<i32> {
    let (name, signed) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
    let name = name.trim();
    let named = ABBREVIATIONS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    if signed.is_empty() {
        return named.map(|(_, hours)| hours * 3600);
    }
    if !name.is_empty() && named?.1 != 0 {
        return None;
    }

    let digits = signed[1..].trim();
    let compact =
        || digits.split_at_checked(2).filter(|_| digits.len() == 4 && !digits.contains('.'));
    let (hours, minutes) = digits.split_once(':').or_else(compact).unwrap_or((digits, "0"));
    let hours = hours.parse::<f64>().ok()?;
    let minutes = minutes.parse::<u8>().ok()?;
    let sign = if signed.starts_with('-') { -60 } else { 60 };
    ((0.0..=14.0).contains(&hours) && minutes < 60)
        .then(|| sign * ((hours * 60.0).round() as i32 + i32::from(minutes)))
}

impl FromStr for Zone {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if text.eq_ignore_ascii_case("solar") {
            return Ok(Self::SOLAR);
        }
        let fixed =
            parse_offset(text).map(Self::fixed).or_else(|| Self::from_hours(text.parse().ok()?));
        let named =
            || chrono_tz::TZ_VARIANTS.iter().find(|zone| zone.name().eq_ignore_ascii_case(text));
        fixed.or_else(|| named().map(|&zone| Self(Rule::Named(zone)))).ok_or_else(|| {
            format!("`{text}` is not a time zone such as \"UTC\", \"-05:00\" or \"Europe/Berlin\"")
        })
    }
}

impl TryFrom<String> for Zone {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Zone> for String {
    fn from(zone: Zone) -> Self {
        zone.to_string()
    }
}

impl fmt::Display for Zone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Rule::Fixed(0) => f.write_str("UTC"),
            Rule::Fixed(offset) => FixedOffset::east_opt(offset).ok_or(fmt::Error)?.fmt(f),
            Rule::Named(zone) => f.write_str(zone.name()),
            Rule::Solar => f.write_str("solar"),
        }
    }
}

impl schemars::JsonSchema for Zone {
    fn schema_name() -> Cow<'static, str> {
        "Zone".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({
            "type": "string",
            "examples": ["UTC", "-05:00", "Europe/Berlin", "solar"]
        })
    }
}
