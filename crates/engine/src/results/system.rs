//! The system that a run was made of, as far as its owner would describe it.

use serde::Deserialize;
use serde_json::Value;

use crate::scenario::keys::{
    self, Array, Collector, Compass, Family, Inlet, Keys, Model, PureFluid, WordOr,
};

/// The collectors, their loop, and what it heats.
#[derive(Debug, Clone, PartialEq)]
pub struct System {
    pub kind: CollectorKind,
    /// There is at least one.
    pub fields: Vec<Field>,
    /// The loop carries air, and not a liquid.
    pub is_air_loop: bool,
    pub sink: Sink,
    pub lifetime_years: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum CollectorKind {
    FlatPlate,
    Tubes,
    Unglazed,
    Air,
}

/// Collectors that stand alike.
#[derive(Debug, Clone, PartialEq)]
pub struct Field {
    pub modules: f64,
    /// Weather that has the light on the plane needs none.
    pub stand: Option<Stand>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Stand {
    Fixed { tilt_deg: f64, facing: Option<Facing> },
    Tracking,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Facing {
    /// In degrees clockwise from north.
    Bearing(f64),
    Equator,
    /// A point of the compass, as the scenario spells it.
    Named(String),
}

/// What the heat goes into.
#[derive(Debug, Clone, PartialEq)]
pub enum Sink {
    Tank(Tank),
    Pool(Pool),
    /// A fluid that comes in at so many °C.
    FixedInlet(f64),
    /// A fluid that is kept at a mean of so many °C.
    FixedMean(f64),
    AmbientInlet,
    LoggedInlet,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Tank {
    pub volume_m3: f64,
    /// The backup heater is in the tank, and not after it.
    pub has_heater: bool,
    pub hot_water: Option<HotWater>,
    pub heating: Option<Heating>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct HotWater {
    pub set_point_c: f64,
    /// `None` if a file gives the draws.
    pub litres_per_day: Option<f64>,
    pub has_circulation: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Heating {
    pub demand: Demand,
    /// `None` if it follows a curve.
    pub supply_c: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Demand {
    /// In kW.
    Constant(f64),
    Building,
    Logged,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Pool {
    pub area_m2: f64,
    /// What a backup heater holds it at, if there is one.
    pub heated_to_c: Option<f64>,
}

impl System {
    /// From a resolved scenario. `None` if that would not run.
    pub(super) fn of(resolved: &Value) -> Option<Self> {
        let keys = Keys::deserialize(resolved).ok()?;
        Some(Self {
            kind: CollectorKind::of(&keys.collector),
            fields: fields(&keys.array, &resolved["array"]),
            is_air_loop: matches!(keys.r#loop.fluid, Some(WordOr::Word(PureFluid::Air))),
            sink: Sink::of(&keys)?,
            lifetime_years: keys.economics.and_then(|economics| economics.lifetime_years),
        })
    }
}

impl CollectorKind {
    fn of(keys: &Collector) -> Self {
        match keys.kind {
            Some(Family::Tubes) => Self::Tubes,
            Some(Family::Unglazed) => Self::Unglazed,
            None if keys.model == Some(Model::Air) => Self::Air,
            Some(Family::FlatPlate) | None => Self::FlatPlate,
        }
    }
}

/// `written` is the same table as a tree, which alone keeps the spelling of a word.
fn fields(array: &Array, written: &Value) -> Vec<Field> {
    let field = |own: &Array, own_written: &Value| {
        let facing = own.azimuth_deg.or(array.azimuth_deg).and_then(|azimuth| match azimuth {
            WordOr::Value(bearing) => Some(Facing::Bearing(bearing)),
            WordOr::Word(Compass::Equator) => Some(Facing::Equator),
            WordOr::Word(_) => [own_written, written]
                .iter()
                .find_map(|table| table["azimuth_deg"].as_str())
                .map(|word| Facing::Named(word.to_owned())),
        });
        let stand = match own.tilt_deg.or(array.tilt_deg) {
            _ if own.tracking.is_some() => Some(Stand::Tracking),
            Some(tilt_deg) => Some(Stand::Fixed { tilt_deg, facing }),
            None => array.tracking.map(|_| Stand::Tracking),
        };

        let strings = own.parallel.or(array.parallel).unwrap_or(1.0);
        let series = own.series.or(array.series).unwrap_or(1.0);
        Field { modules: strings * series, stand }
    };

    if array.field.is_empty() {
        return vec![field(array, written)];
    }
    array
        .field
        .iter()
        .enumerate()
        .map(|(index, own)| field(own, &written["field"][index]))
        .collect()
}

impl Sink {
    fn of(keys: &Keys) -> Option<Self> {
        if let Some(tank) = &keys.tank {
            return Some(Self::Tank(Tank {
                volume_m3: tank.volume_m3?,
                has_heater: tank.heater.is_some(),
                hot_water: keys.load.as_ref().and_then(HotWater::of),
                heating: keys.heating.as_ref().map(Heating::of),
            }));
        }
        if let Some(pool) = &keys.pool {
            let heated_to_c = pool.set_point_c.filter(|_| pool.heater_kw.is_some());
            return Some(Self::Pool(Pool { area_m2: pool.area_m2?, heated_to_c }));
        }

        Some(match (keys.r#loop.inlet_c, keys.r#loop.mean_c) {
            (Some(WordOr::Value(inlet)), _) => Self::FixedInlet(inlet),
            (_, Some(mean)) => Self::FixedMean(mean),
            (Some(WordOr::Word(Inlet::Ambient)), None) => Self::AmbientInlet,
            (Some(WordOr::Word(Inlet::Weather)) | None, None) => Self::LoggedInlet,
        })
    }
}

impl HotWater {
    fn of(keys: &keys::Load) -> Option<Self> {
        let by_people = || Some(keys.people? * keys.litres_per_person?);
        let by_hours = || Some(keys.profile_kg.as_ref()?.iter().sum());
        Some(Self {
            set_point_c: keys.set_point_c?,
            litres_per_day: keys.litres_per_day.or_else(by_people).or_else(by_hours),
            has_circulation: keys.circulation.is_some(),
        })
    }
}

impl Heating {
    fn of(keys: &keys::Heating) -> Self {
        let demand = match keys.power_kw {
            Some(power) => Demand::Constant(power),
            None if keys.building_w_k.is_some() => Demand::Building,
            None => Demand::Logged,
        };
        Self { demand, supply_c: keys.supply_c }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_field_takes_from_the_array_what_it_does_not_say() {
        let array = json!({
            "tilt_deg": 30,
            "azimuth_deg": "southeast",
            "series": 2,
            "field": [{ "parallel": 3 }, { "tilt_deg": 60, "azimuth_deg": 200 }],
        });
        let fixed = |tilt_deg, facing| Some(Stand::Fixed { tilt_deg, facing: Some(facing) });

        let system = System::of(&json!({ "array": array })).unwrap();

        let first = Field { modules: 6.0, stand: fixed(30.0, Facing::Named("southeast".into())) };
        let second = Field { modules: 2.0, stand: fixed(60.0, Facing::Bearing(200.0)) };
        assert_eq!(system.fields, [first, second]);
    }

    #[test]
    fn a_tracking_field_takes_no_tilt_from_the_array() {
        let array = json!({ "tilt_deg": 30, "field": [{ "tracking": {} }] });

        let system = System::of(&json!({ "array": array })).unwrap();

        assert_eq!(system.fields[0].stand, Some(Stand::Tracking));
    }
}
