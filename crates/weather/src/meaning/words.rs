//! What a header means, from the words in it, where its whole spelling is not a known one.

use crate::terms::quantity::Quantity::{self, *};
use crate::terms::spelling::unaccented;
use crate::terms::zone::parse_offset;

/// How sure a header's meaning is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// A known name, or one that the format or the user gives.
    #[default]
    Exact,
    ByWords,
    /// Its words leave something open, as `Radiation` does the plane.
    Doubtful,
}

// Each list has English, German, Dutch, French, Spanish, Portuguese and Italian words, without
// accents.

/// A column with one of these is about a quantity, and is not that quantity.
const ABOUT: &str = "\
    extra clear clearsky cs uncert uncertainty source flag qc qf quality status std stdev stddev \
    sd sigma max maximum maxima min minimum minima peak gust gusts rajada racha accumulated \
    cumulative type corr error index fraction ratio extraterrestrial toa etr terrestrial top \
    illum illuminance lux uv uva uvb par net up upwelling upward out outgoing reflected refl \
    angle zenith azimuth elevation duration direction richtung direcao direccion chill forecast \
    hi high highest low lowest inside indoor";
const LIGHT: &str = "\
    irradiance irradiation irrad irr radiation rad insolation pyranometer strahlung einstrahlung \
    straling rayonnement radiacion radiacao irradiancia radiazione irraggiamento shortwave sw \
    swdown swgdn exposure irradiacion irradiacao irradianza irradiazione eclairement instraling \
    globalstrahlung sonneneinstrahlung solarstrahlung zonnestraling stralning promieniowanie \
    ακτινοβολια";
/// These make a column likelier to be light, but do not say so.
const HINT_OF_LIGHT: &str = "solar solaire solare sol sun sonne zon glob globale diffus difusa";
/// These rise and fall with the light, and are something else.
const LIKE_LIGHT: &str = "\
    sunshine sonnenschein sonnenscheindauer ensoleillement et eto etref evap evaporation rain \
    precip precipitation pv ac dc current voltage flow pump pumpe cloud ppfd";
const GLOBAL: &str = "global globale glob ghi globalstrahlung total swdown swgdn shortwave ολικη";
const DIFFUSE: &str = "diffuse diffus diffusa difusa dif diff dhi difh diffusstrahlung διαχυτη";
const BEAM: &str =
    "direct directe directa direta diretta direkt beam dni bni bhi dirh direktstrahlung";
const NORMAL: &str = "normal normale dni bni";
const HORIZONTAL: &str =
    "horizontal horizontale horizontalen horizontaal orizzontale horiz hor ghi dhi bhi difh dirh";
const PLANE: &str = "\
    tilted tilt poa gti inclined incline inclinee inclinaison inclinada inclinado inclinacion \
    inclinacao inclinata inclinato inclinazione geneigt geneigte geneigten geneigter neigung \
    hellend hellende helling array collector kollektor kollektorebene modulebene capteur \
    capteurs captador captadores colector coletor collettore collettori κεκλιμενο κλιση";
/// A plane that is likely not the collectors'.
const FACING: &str = "vertical verticale vertikal north east south west sud sued zuid";
/// These mean a tilted plane, unless the name calls it horizontal.
const ANY_PLANE: &str = "plane plan plano piano ebene vlak";
const INFRARED: &str = "infrared ir longwave lw lwdown";
const TEMPERATURE: &str =
    "temperature temp t temperatur temperatuur temperatura lufttemperatur θερμοκρασια";
const AIR: &str = "\
    air ambient amb outdoor outside exterior exterieure esterna dry bulb drybulb luft \
    lufttemperatur aussen lucht buiten aire ar aria ambiente seco";
const DEW: &str = "dew dewpoint taupunkt dauwpunt rosee rocio orvalho rugiada";
const HUMIDITY: &str = "\
    humidity humid hum rh feuchte luftfeuchte feuchtigkeit luftfeuchtigkeit vochtigheid \
    luchtvochtigheid humidite humedad umidade humidade umidita";
const OF_HUMIDITY: &str = "relative rel relatieve relativa percent pct out l dell";
const LOWEST: &str = "min minimum minima minimo minimale low lo lowest";
const HIGHEST: &str = "max maximum maxima maximo maximale massima high hi highest";
const WIND: &str = "wind vent viento vento windgeschwindigkeit windsnelheid";
const SPEED: &str =
    "speed spd vel velocity vitesse velocidad velocidade velocita windgeschwindigkeit windsnelheid";
/// These add nothing to a name.
const PLAIN: &str = "\
    avg average mean mittel media medio moyenne moy gemiddelde mittlere hourly horaria monthly \
    mensual mensile mensuelle at in of the do de du del dell l deg degree degrees \
    degc degf c f k celsius m instant μεση";
const TIME: &str =
    "time timestamp datetime stamp zeit uhrzeit tijd heure hora ora period interval epoch";
const DATE: &str = "date datum fecha data yyyymmdd aaaammjj aaaammdd jjjjmmtt";
const OF_A_STAMP: &str = "\
    start begin beginning from end ending to observation obs measurement valid local standard \
    lst unix iso hour yyyy mm dd hh ss and of";

/// The words of a header: lower-case, without accents, and apart where a capital begins one.
pub(crate) struct Words {
    words: Vec<String>,
    /// It has an angle that a plane could be tilted by.
    has_tilt: bool,
}

impl Words {
    pub(crate) fn of(header: &str) -> Self {
        let letters: Vec<char> = header.chars().take(200).collect();
        let mut text = String::new();
        for (index, &letter) in letters.iter().enumerate() {
            let before = letters[..index].last().copied().unwrap_or(' ');
            let begins = before.is_lowercase()
                || before.is_uppercase()
                    && letters.get(index + 1).is_some_and(|next| next.is_lowercase());
            if letter.is_uppercase() && begins || letter.is_ascii_digit() != before.is_ascii_digit()
            {
                text.push(' ');
            }
            text.extend(letter.to_lowercase().map(plain_letter));
        }
        let words = text.split_whitespace().map(String::from).collect();
        Self { words, has_tilt: has_tilt(header) }
    }

    /// Whether it has any word of a list.
    pub(crate) fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| is_in(word, list))
    }

    /// Its words but numbers and those of some lists.
    pub(crate) fn besides<'a>(&'a self, lists: &'a [&str]) -> impl Iterator<Item = &'a str> {
        let is_other = |word: &&String| {
            !word.starts_with(|c: char| c.is_ascii_digit())
                && !lists.iter().any(|list| is_in(word, list))
        };
        self.words.iter().filter(is_other).map(String::as_str)
    }

    pub(crate) fn meaning(&self) -> Option<(Quantity, Fit)> {
        if let Some(part) = self.part_of_a_stamp() {
            return Some((part, Fit::ByWords));
        }
        if self.has(HUMIDITY) {
            return self.humidity();
        }
        if self.has(TEMPERATURE) && (self.has(LOWEST) || self.has(HIGHEST)) {
            return self.extreme_of_the_air();
        }
        let meaning = if self.has(TEMPERATURE) || self.has(DEW) {
            self.temperature()
        } else if self.has(WIND) {
            self.has(SPEED).then_some((Wind, Fit::ByWords))
        } else if self.has(INFRARED) {
            let is_downward = self.has("down downwelling downward incoming sky lwdown");
            is_downward.then_some((Infrared, Fit::ByWords))
        } else {
            self.light()
        };
        // Beside hours, a daily figure is a running total. A table of days or months says "a day".
        meaning.filter(|_| !self.has(ABOUT) && (!self.has("daily") || self.has("d day")))
    }

    /// The same, in a table of days or months, where a daily figure is no running total.
    pub(crate) fn meaning_among_days(mut self) -> Option<(Quantity, Fit)> {
        self.words.retain(|word| word != "daily");
        self.meaning()
    }

    /// Whether light of this name is on a tilted plane.
    pub(crate) fn names_a_plane(&self) -> bool {
        let hints_at_one = self.has(ANY_PLANE) || self.has_tilt && !self.has(NORMAL);
        self.has(PLANE) || self.has(FACING) || hints_at_one && !self.has(HORIZONTAL)
    }

    /// Whether the name says that the column is no reading of sunlight.
    pub(crate) fn rules_out_light(&self) -> bool {
        [ABOUT, LIKE_LIGHT, INFRARED, HUMIDITY, WIND].iter().any(|list| self.has(list))
    }

    /// The part of the light that the name hints at, though it may not say so.
    pub(crate) fn hint_of_light(&self) -> Option<Quantity> {
        if self.has(BEAM) {
            Some(Dni)
        } else if self.has(DIFFUSE) {
            Some(Dhi)
        } else {
            (self.has(LIGHT) || self.has(HINT_OF_LIGHT) || self.has("global ghi")).then_some(Ghi)
        }
    }

    fn part_of_a_stamp(&self) -> Option<Quantity> {
        let is_zone = |word: &str| word == "cst" || word.len() > 1 && parse_offset(word).is_some();
        let mut others = self.besides(&[TIME, DATE, OF_A_STAMP]).peekable();
        let names_a_zone = others.peek().is_some() || self.has("lst");
        if !others.all(is_zone) {
            None
        } else if self.has(TIME) {
            Some(Time)
        } else if self.has(DATE) {
            Some(Date)
        } else if self.has("hour") {
            Some(Hour)
        } else {
            (names_a_zone || self.has("start end")).then_some(Time)
        }
    }

    /// Any word that is not known could name a cell, a tank or a logger's own board.
    fn temperature(&self) -> Option<(Quantity, Fit)> {
        let is_air = self.has(AIR)
            && !self.has("wet humido umido inlet outlet supply return exhaust indoor room")
            || self.besides(&[TEMPERATURE, PLAIN]).next().is_none() && !self.has("in");
        let is_indoors = self.words.first().is_some_and(|word| word == "in");
        let quantity = if self.has(DEW) { DewPoint } else { is_air.then_some(Ambient)? };
        (!is_indoors).then_some((quantity, Fit::ByWords))
    }

    fn extreme_of_the_air(&self) -> Option<(Quantity, Fit)> {
        let quantity = if self.has(LOWEST) { AmbientMin } else { AmbientMax };
        self.is_of_open_air(&[TEMPERATURE, "out"]).then_some((quantity, Fit::ByWords))
    }

    fn humidity(&self) -> Option<(Quantity, Fit)> {
        let quantity = match (self.has(LOWEST), self.has(HIGHEST)) {
            (true, _) => HumidityMin,
            (_, true) => HumidityMax,
            _ => Humidity,
        };
        self.is_of_open_air(&[HUMIDITY, OF_HUMIDITY]).then_some((quantity, Fit::ByWords))
    }

    /// Whether no word, besides a quantity's `own`, could name a room, the soil or another measure.
    fn is_of_open_air(&self, own: &[&str]) -> bool {
        let known = [own, &[AIR, PLAIN, LOWEST, HIGHEST, "daily day monthly"]].concat();
        // "In" means indoors, unless a unit follows it.
        let is_indoors = self.has("in") && !self.has("c f k degc degf celsius percent");
        self.besides(&known).next().is_none() && !is_indoors
    }

    /// Words that are not known are taken for the instrument's name.
    fn light(&self) -> Option<(Quantity, Fit)> {
        let is_horizontal = self.has(HORIZONTAL) || self.has("surface");
        let is_light = self.has(LIGHT)
            || self.has("poa gti ghi dhi dni difh dirh global diffuse")
            || self.has(BEAM) && (self.has(NORMAL) || is_horizontal);
        let quantity = match (self.has(BEAM), self.has(DIFFUSE), self.names_a_plane()) {
            _ if !is_light => return None,
            (true, false, true) => IncidentBeam,
            (false, true, true) => IncidentDiffuse,
            (false, false, true) => Incident,
            (true, false, false) if self.has(NORMAL) => Dni,
            (true, false, false) if is_horizontal => BeamHorizontal,
            (false, true, false) if !self.has(NORMAL) => Dhi,
            (false, false, false) if !self.has(NORMAL) => Ghi,
            _ => return None,
        };

        let leaves_plane_open = quantity == Ghi && !self.has(GLOBAL) && !is_horizontal;
        let may_be_another_plane = self.has("tracker tracking") || self.has(FACING);
        let fit =
            if leaves_plane_open || may_be_another_plane { Fit::Doubtful } else { Fit::ByWords };
        Some((quantity, fit))
    }
}

/// Whether a header has an angle of over 0° and up to 90°.
fn has_tilt(header: &str) -> bool {
    let header = header.to_lowercase().replace("deg", "°").replace("grad", "°");
    header.match_indices(['°', 'º']).any(|(at, _)| {
        let before = header[..at].trim_end_matches([' ', '_']);
        let number = before.rsplit(|c: char| !c.is_ascii_digit() && !matches!(c, '.' | ',')).next();
        let angle = number.and_then(|number| number.replace(',', ".").parse::<f64>().ok());
        angle.is_some_and(|angle| angle > 0.0 && angle <= 90.0)
    })
}

pub(crate) fn is_in(word: &str, list: &str) -> bool {
    // The search is quick, and spares most lists from being split.
    list.contains(word) && list.split_ascii_whitespace().any(|known| known == word)
}

/// A Latin or Greek letter without its accent, a digit, or else a space.
fn plain_letter(letter: char) -> char {
    match unaccented(letter) {
        plain @ ('a'..='z' | '0'..='9' | 'α'..='ω') => plain,
        _ => ' ',
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_of_a_name_give_its_quantity() {
        for (header, quantity) in [
            ("Global PSP [W/m^2]", Some(Ghi)),
            ("Diffuse Horizontal Irradiance (DIF) W/m2", Some(Dhi)),
            ("RADIAÇÃO GLOBAL (Kj/m²)", Some(Ghi)),
            ("Solar_GTI_irradiation_1", Some(Incident)),
            ("Temperature @ 2m [deg C]", Some(Ambient)),
            ("TEMPERATURA DO PONTO DE ORVALHO (°C)", Some(DewPoint)),
            ("Avg Wind Speed @ 3m [m/s]", Some(Wind)),
            ("TEMPERATURE_MIN", Some(AmbientMin)),
            ("Rayonnement global (J/cm2)", Some(Ghi)),
            ("Irradiación global horizontal", Some(Ghi)),
            ("Température moyenne de l'air", Some(Ambient)),
            ("Irradiation plan incliné (kWh/m²)", Some(Incident)),
            ("Radiación global 35º", Some(Incident)),
            ("Radiación global 0°", Some(Ghi)),
            ("Irradiation sur plan horizontal", Some(Ghi)),
            ("Hi Solar Rad.", None),
            ("In Dew", None),
            ("Hi Temp", Some(AmbientMax)),
            ("Max Module Temp", None),
            ("Out Hum", Some(Humidity)),
            ("UMIDADE RELATIVA DO AR, HORARIA (%)", Some(Humidity)),
            ("In Hum", None),
            ("Indoor Humidity", None),
            ("Specific Humidity", None),
            ("UNIXTime", Some(Time)),
            ("MST", Some(Time)),
            ("TimeSunRise", None),
            ("Cell Temperature (C)", None),
            ("T_in_SF", None),
            ("Wet Bulb Temperature", None),
            ("TEMPERATURA MÁXIMA NA HORA ANT.", None),
            ("Global PSP (Accumulated) [kWhr/m^2]", None),
            ("Clear sky GHI", None),
            ("ghi_extra", None),
            ("Global Normal", None),
            ("Direct (stdev) [W/m^2]", None),
            ("Peak Wind Speed @ 3m [m/s]", None),
        ] {
            assert_eq!(Words::of(header).meaning().map(|meaning| meaning.0), quantity, "{header}");
        }
    }
}
