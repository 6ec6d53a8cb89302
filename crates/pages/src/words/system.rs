//! The system in plain words, from the scenario that was run.

use hottel_engine::{Notation, Run, Summary};
use serde_json::Value;

use super::{fixed, measure};

const COMPASS: [&str; 8] =
    ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];

/// A summary with its scenario, in which every default is written out.
pub(crate) struct System<'a> {
    summary: &'a Summary,
    pub(crate) keys: Value,
}

/// The collectors, and the tank if there is one: `2 collectors (5.96 m²) and a tank of 300 L`.
pub fn equipment(summary: &Summary) -> String {
    let system = System::of(summary);
    let tank = system.tank().map(|volume| format!(" and a tank of {volume}")).unwrap_or_default();
    format!("{} ({}){tank}", system.collectors(), system.area())
}

impl<'a> System<'a> {
    pub(crate) fn of(summary: &'a Summary) -> Self {
        Self { summary, keys: serde_json::to_value(summary).unwrap_or_default()["scenario"].take() }
    }

    fn notation(&self) -> &Notation {
        &self.summary.notation
    }

    fn shown(&self, value: &Value, unit: &str) -> Option<String> {
        Some(measure(value.as_f64()?, unit, self.notation()))
    }

    /// Each field's value of a key of `[array]`.
    fn of_fields(&self, key: &str) -> Vec<&Value> {
        let array = &self.keys["array"];
        let fields = array["field"].as_array().map_or(std::slice::from_ref(array), Vec::as_slice);
        fields.iter().map(|field| field.get(key).unwrap_or(&array[key])).collect()
    }

    pub(crate) fn collectors(&self) -> String {
        let count = |value: &Value| value.as_f64().unwrap_or(1.0);
        let fields = self.of_fields("parallel").into_iter().zip(self.of_fields("series"));
        let modules: f64 = fields.map(|(strings, series)| count(strings) * count(series)).sum();
        let collector = &self.keys["collector"];
        let kind = match collector["kind"].as_str().or(collector["model"].as_str()) {
            Some("tubes") => "tube ",
            Some("unglazed") => "unglazed ",
            Some("air") => "air ",
            _ => "",
        };
        format!("{} {kind}collector{}", fixed(modules, 0), if modules == 1.0 { "" } else { "s" })
    }

    pub(crate) fn area(&self) -> String {
        measure(self.summary.totals.get("area_m2").unwrap_or(0.0), "m²", self.notation())
    }

    pub(crate) fn tank(&self) -> Option<String> {
        let volume = self.keys["tank"]["volume_m3"].as_f64()?;
        Some(if volume < 5.0 {
            measure(1000.0 * volume, "L", self.notation())
        } else {
            measure(volume, "m³", self.notation())
        })
    }

    pub(crate) fn pool(&self) -> Option<String> {
        self.shown(&self.keys["pool"]["area_m2"], "m²")
    }

    /// How the collectors stand, if the scenario says.
    fn stand(&self, is_southern: bool) -> Option<String> {
        let facing = |azimuth: &Value| match (azimuth.as_f64(), azimuth.as_str()) {
            (Some(bearing), _) => Some(COMPASS[(bearing / 45.0).round() as usize % 8].to_owned()),
            (_, Some("equator")) => Some(COMPASS[if is_southern { 0 } else { 4 }].to_owned()),
            (_, word) => word.map(String::from),
        };
        let fields = self
            .of_fields("tilt_deg")
            .into_iter()
            .zip(self.of_fields("azimuth_deg"))
            .zip(self.of_fields("tracking"));
        let mut stands: Vec<String> = Vec::new();
        for ((tilt, azimuth), tracking) in fields {
            let stand = match (tilt.as_f64(), facing(azimuth)) {
                (None, _) if tracking.is_object() => "turning with the sun".into(),
                (None, _) => return None,
                (Some(0.0), _) => "lying flat".into(),
                (Some(tilt), Some(way)) => format!("tilted {tilt:.0}° toward the {way}"),
                (Some(tilt), None) => format!("tilted {tilt:.0}°"),
            };
            stands.extend((!stands.contains(&stand)).then_some(stand));
        }
        Some(if stands.len() > 3 { "facing several ways".into() } else { stands.join(" and ") })
    }

    /// What a tank's heat is for.
    fn uses(&self) -> Vec<String> {
        let (load, heating) = (&self.keys["load"], &self.keys["heating"]);
        let by_people = || Some(load["people"].as_f64()? * load["litres_per_person"].as_f64()?);
        let by_hours = || load["profile_kg"].as_array()?.iter().map(Value::as_f64).sum();
        let amount = load["litres_per_day"].as_f64().or_else(by_people).or_else(by_hours);
        let water = self.shown(&load["set_point_c"], "°C").map(|heat| match amount {
            Some(litres) => {
                format!("{} of hot water a day at {heat}", measure(litres, "L", self.notation()))
            }
            None => format!("hot water at {heat}"),
        });
        let line = if load["circulation"].is_object() { " through a circulation line" } else { "" };
        let water = water.map(|water| water + line);
        let heat = heating.is_object().then(|| {
            let what = match self.shown(&heating["power_kw"], "kW") {
                Some(power) => format!("{power} of heat"),
                None if heating["building_w_k"].is_number() => "the building's heating".into(),
                None => "heat".into(),
            };
            what + &self
                .shown(&heating["supply_c"], "°C")
                .map(|supply| format!(" at {supply}"))
                .unwrap_or_default()
        });
        water.into_iter().chain(heat).collect()
    }

    /// What the heat goes into, and what becomes of it there.
    fn sink(&self) -> String {
        let (circuit, pool) = (&self.keys["loop"], &self.keys["pool"]);
        if let Some(volume) = self.tank() {
            let backup = if self.keys["tank"]["heater"].is_object() {
                "A heater in the tank"
            } else {
                "A backup heater"
            };
            return format!(
                "a tank of {volume}. The tank supplies {}. {backup} makes up what the sun leaves.",
                self.uses().join(", and ")
            );
        }
        if let Some(area) = self.pool() {
            let backup =
                self.shown(&pool["set_point_c"], "°C").filter(|_| pool["heater_kw"].is_number());
            return format!(
                "a pool of {area}.{}",
                backup
                    .map(|heat| format!(" A backup heater holds it at {heat}."))
                    .unwrap_or_default()
            );
        }
        match (self.shown(&circuit["inlet_c"], "°C"), self.shown(&circuit["mean_c"], "°C")) {
            (Some(inlet), _) => format!("a fluid that comes in at {inlet}."),
            (_, Some(mean)) => format!("a fluid that is kept at a mean of {mean}."),
            _ if circuit["inlet_c"] == "ambient" => {
                "a fluid that comes in as warm as the outdoor air.".into()
            }
            _ => "a fluid that comes in at its logged temperature.".into(),
        }
    }

    pub(crate) fn sentences(&self, run: &Run) -> String {
        let is_southern = run.weather().location().is_some_and(|site| site.latitude_deg < 0.0);
        let stand = self.stand(is_southern).map(|stand| format!(", {stand},")).unwrap_or_default();
        let collectors = self.collectors();
        let verb = if collectors.ends_with('s') { "heat" } else { "heats" };
        format!("{collectors} with {} in all{stand} {verb} {}", self.area(), self.sink())
    }
}
