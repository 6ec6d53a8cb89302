//! Units as headers spell them.

use super::spelling::squash;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dimension {
    Clock,
    Irradiance,
    Temperature,
    Speed,
    Share,
    Flow,
    Power,
    Angle,
    Humidity,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Unit {
    pub(crate) label: &'static str,
    /// Squashed spellings, separated by spaces.
    spellings: &'static str,
    scale: f64,
    offset: f64,
    /// An amount per step, not a rate.
    pub(crate) per_step: bool,
}

impl Unit {
    const fn rate(label: &'static str, spellings: &'static str, scale: f64) -> Self {
        Self { label, spellings, scale, offset: 0.0, per_step: false }
    }

    const fn amount(label: &'static str, spellings: &'static str, scale: f64) -> Self {
        Self { per_step: true, ..Self::rate(label, spellings, scale) }
    }

    /// The unit that `text` spells, in any case and with any punctuation.
    pub(crate) fn parse(dimension: Dimension, text: &str) -> Option<Self> {
        Self::from_squashed(dimension, &squash(text))
    }

    pub(crate) fn from_squashed(dimension: Dimension, squashed: &str) -> Option<Self> {
        Self::spelled(dimension, squashed).or_else(|| Self::per_day(dimension, squashed))
    }

    /// An amount that is followed by "a day" in some language.
    fn per_day(dimension: Dimension, squashed: &str) -> Option<Self> {
        let amount = A_DAY
            .split(' ')
            .find_map(|day| Self::spelled(dimension, squashed.strip_suffix(day)?))?;
        let mut units = dimension.units().iter().copied();
        units.find(|unit| unit.label.strip_suffix("/day") == Some(amount.label))
    }

    fn spelled(dimension: Dimension, squashed: &str) -> Option<Self> {
        dimension
            .units()
            .iter()
            .copied()
            .find(|unit| unit.spellings.split(' ').any(|spelling| spelling == squashed))
    }

    /// For formats that store whole numbers of tenths.
    pub(crate) fn tenths(self) -> Self {
        let label = match self.label {
            "°C" => "0.1 °C",
            "m/s" => "0.1 m/s",
            _ => "tenths",
        };
        Self { label, scale: self.scale / 10.0, ..self }
    }

    /// The unit of numbers that are in this one once they are multiplied by `factor`.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { scale: self.scale * factor, ..self }
    }

    /// Whether a flow in this unit converts to litres, not kilograms, per second.
    pub(crate) fn is_volume(self) -> bool {
        !self.label.starts_with("kg")
    }

    /// Converts to W/m², °C, m/s, a share of 1, W, degrees, per cent of humidity, or kg/s or L/s.
    pub(crate) fn converter(self, step_seconds: i64) -> impl Fn(f64) -> f64 {
        let scale = if self.per_step { self.scale / step_seconds as f64 } else { self.scale };
        move |value| value * scale + self.offset
    }
}

/// Squashed ways to say "a day" after an amount.
const A_DAY: &str =
    "day perday tag protag dag perdag j jour parjour dia pordia aldia giorno algiorno dzien den";

/// A Btu per square foot, in J/m².
const BTU_PER_FT2: f64 = 11_356.527;

// A legacy code page may have mangled the ², so the spellings also stand without it.
const IRRADIANCE: [Unit; 22] = [
    Unit::rate(
        "W/m²",
        "wm2 wm wsqm wqm wattm2 wattsm2 wattspersquaremeter wattspersquaremetre wperm2 wmm wmq",
        1.0,
    ),
    Unit::rate("kW/m²", "kwm2 kwm", 1e3),
    Unit::amount("Wh/m²", "whm2 whm whrm2 whmq whm2month whm2mo", 3600.0),
    Unit::amount(
        "kWh/m²",
        "kwhm2 kwhm kwhrm2 kwhmm kwhmq kwhqm kwhm2month kwhm2mo kwhm2mth kwhm2monat \
         kwhm2mois kwhm2mes kwhm2mese",
        3.6e6,
    ),
    Unit::amount("J/m²", "jm2 jm", 1.0),
    Unit::amount("kJ/m²", "kjm2 kjm kjmq", 1e3),
    Unit::amount("MJ/m²", "mjm2 mjm mjmm mjmq mjsqm mjm2month mjm2mo", 1e6),
    Unit::amount("J/cm²", "jcm2 jcm jcmsq jsqcm", 1e4),
    Unit::amount("Btu/ft²", "btuft2 btuft", BTU_PER_FT2),
    Unit::amount("langley", "ly lys langley langleys calcm2", 41_840.0),
    Unit::rate("kJ/m²·h", "kjm2h kjhm2 kjhrm2 kjm2hr", 1e3 / 3600.0),
    Unit::rate("MJ/m²·h", "mjhr mjh mjm2h mjm2hr mjhm2 mjhrm2", 1e6 / 3600.0),
    Unit::rate("J/cm²·h", "jcm2h jhcm2", 1e4 / 3600.0),
    Unit::rate(
        "Btu/h·ft²",
        "btuhft2 btuhrft2 btuft2h btuft2hr btuhft btuhrft btuhsqft",
        BTU_PER_FT2 / 3600.0,
    ),
    Unit::rate(
        "kWh/m²/day",
        "kwhm2day kwhm2d kwhrm2day kwhmday kwhm2perday kwhdaym2 kwhm2d1 \
         kwhm2day1",
        3.6e6 / 86_400.0,
    ),
    Unit::rate("Wh/m²/day", "whm2day whm2d whmday whm2perday", 3600.0 / 86_400.0),
    Unit::rate("MJ/m²/day", "mjm2day mjm2d mjmday mjm2perday mjm2d1 mjm2day1", 1e6 / 86_400.0),
    Unit::rate("kJ/m²/day", "kjm2day kjm2d kjmday kjm2d1 kjm2day1", 1e3 / 86_400.0),
    Unit::rate("J/m²/day", "jm2day jm2d jmday jm2d1 jm2day1", 1.0 / 86_400.0),
    Unit::rate("J/cm²/day", "jcm2day jcm2d jcmday", 1e4 / 86_400.0),
    Unit::rate(
        "langley/day",
        "langleyday langleysday lyday lyd calcm2day calcm2d",
        41_840.0 / 86_400.0,
    ),
    Unit::rate("Btu/ft²/day", "btuft2day btuft2d btuftday", BTU_PER_FT2 / 86_400.0),
];

const TEMPERATURE: [Unit; 3] = [
    Unit::rate("°C", "c degc degreec degreesc celsius degreecelsius degreescelsius gradc oc", 1.0),
    Unit { offset: -273.15, ..Unit::rate("K", "k kelvin degk", 1.0) },
    Unit {
        offset: -32.0 / 1.8,
        ..Unit::rate("°F", "f degf degreef degreesf fahrenheit degreesfahrenheit", 1.0 / 1.8)
    },
];

const SPEED: [Unit; 5] = [
    Unit::rate("m/s", "ms ms1 mps msec meterssecond", 1.0),
    Unit::rate("km/h", "kmh kmh1 kph kmhr", 1.0 / 3.6),
    Unit::rate("mph", "mph mih", 0.447_04),
    Unit::rate("kn", "kn kt kts knots", 1852.0 / 3600.0),
    Unit::rate("ft/s", "fts", 0.3048),
];

const SHARE: [Unit; 4] = [
    Unit::rate("fraction", "1 fraction unitless dimensionless", 1.0),
    Unit::rate("%", "% percent pct", 0.01),
    Unit::rate("tenths", "tenths", 0.1),
    Unit::rate("oktas", "okta oktas eighths", 0.125),
];

const HUMIDITY: [Unit; 2] = [
    Unit::rate("%", "% percent pct %rh rh% rh %rf 0100", 1.0),
    Unit::rate("fraction", "1 01 fraction unitless dimensionless", 100.0),
];

const ANGLE: [Unit; 2] = [
    Unit::rate("°", "deg degree degrees grad", 1.0),
    Unit::rate("rad", "rad radians", 180.0 / std::f64::consts::PI),
];

const GALLON_L: f64 = 3.785_411_784;
const BTU_J: f64 = 1_055.055_85;

const POWER: [Unit; 17] = [
    Unit::rate("W", "w watt watts", 1.0),
    Unit::rate("kW", "kw kwth", 1e3),
    Unit::rate("MW", "mw mwth", 1e6),
    Unit::rate("Btu/h", "btuh btuhr", BTU_J / 3600.0),
    Unit::rate("kBtu/h", "kbtuh kbtuhr mbh", BTU_J / 3.6),
    Unit::amount("Wh", "wh", 3600.0),
    Unit::amount("kWh", "kwh kwhth", 3.6e6),
    Unit::amount("MWh", "mwh mwhth", 3.6e9),
    Unit::amount("J", "j", 1.0),
    Unit::amount("kJ", "kj", 1e3),
    Unit::amount("MJ", "mj", 1e6),
    Unit::amount("Btu", "btu", BTU_J),
    Unit::amount("GJ", "gj", 1e9),
    Unit::amount("kBtu", "kbtu", 1e3 * BTU_J),
    Unit::amount("therm", "therm therms thm", 1e5 * BTU_J),
    Unit::amount("MMBtu", "mmbtu", 1e6 * BTU_J),
    Unit::rate("kWh/day", "kwhday kwhd kwhperday", 3.6e6 / 86_400.0),
];

const FLOW: [Unit; 16] = [
    Unit::rate("kg/s", "kgs", 1.0),
    Unit::rate("kg/min", "kgmin", 1.0 / 60.0),
    Unit::rate("kg/h", "kgh kghr", 1.0 / 3600.0),
    Unit::amount("kg", "kg", 1.0),
    Unit::rate("L/s", "ls", 1.0),
    Unit::rate("L/min", "lmin lpm", 1.0 / 60.0),
    Unit::rate("L/h", "lh lhr", 1.0 / 3600.0),
    Unit::amount("L", "l litre litres liter liters litro litros litri", 1.0),
    Unit::amount("m³", "m3", 1e3),
    Unit::amount("US gal", "gal gallons", GALLON_L),
    Unit::rate("US gal/h", "gph galh galhr", GALLON_L / 3600.0),
    Unit::rate("m³/s", "m3s", 1e3),
    Unit::rate("m³/h", "m3h m3hr", 1e3 / 3600.0),
    Unit::rate("US gal/min", "gpm galmin", GALLON_L / 60.0),
    Unit::rate("L/day", "lday ld litresperday litersperday", 1.0 / 86_400.0),
    Unit::rate("US gal/day", "gpd galday gallonsperday", GALLON_L / 86_400.0),
];

impl Dimension {
    pub(crate) fn units(self) -> &'static [Unit] {
        match self {
            Self::Clock => &[],
            Self::Irradiance => &IRRADIANCE,
            Self::Temperature => &TEMPERATURE,
            Self::Speed => &SPEED,
            Self::Share => &SHARE,
            Self::Flow => &FLOW,
            Self::Power => &POWER,
            Self::Angle => &ANGLE,
            Self::Humidity => &HUMIDITY,
        }
    }

    /// The unit of a header that names none. A flow and a power have no usual unit.
    pub(crate) fn usual_unit(self) -> Option<Unit> {
        self.units().first().copied().filter(|_| !matches!(self, Self::Flow | Self::Power))
    }
}

#[cfg(test)]
mod tests {
    use super::Dimension::*;
    use super::*;

    #[test]
    fn a_day_is_read_in_other_languages() {
        for (dimension, text, label) in [
            (Irradiance, "kWh/m² día", "kWh/m²/day"),
            (Irradiance, "MJ/m²/día", "MJ/m²/day"),
            (Irradiance, "Wh/m²/j", "Wh/m²/day"),
            (Flow, "l/día", "L/day"),
            (Flow, "litres par jour", "L/day"),
            (Flow, "L/Tag", "L/day"),
            (Power, "kWh/día", "kWh/day"),
        ] {
            assert_eq!(Unit::parse(dimension, text).map(|unit| unit.label), Some(label), "{text}");
        }
    }
}
