//! The scenario's keys as types. Their doc comments are the descriptions in the JSON Schema.
//!
//! Nearly every key is optional here. `assembly` says which are needed, and gives the defaults.

mod collector;
mod loads;
mod pool;
mod storage;
mod word_or;

pub(crate) use collector::*;
use hottel_weather::{Settings, Zone};
pub(crate) use loads::*;
pub(crate) use pool::*;
use schemars::JsonSchema;
use serde::Deserialize;
pub(crate) use storage::*;
pub(crate) use word_or::WordOr;

/// The flow at which ISO 9806 and ASHRAE 93 test a collector.
pub(crate) const STANDARD_FLOW_KG_S_M2: f64 = 0.02;

/// A Hottel scenario.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Scenario")]
pub(crate) struct Keys {
    /// A name for reports. Default: the file's.
    pub(crate) name: Option<String>,
    /// The folder that Hottel wrote this file into. A path that leads nowhere from the file's
    /// present folder is taken from there.
    pub(crate) written_in: Option<String>,
    /// The units of the terminal and of reports. Tables and JSON keep theirs. Default: `si`.
    pub(crate) units: Units,
    pub(crate) weather: Settings,
    pub(crate) site: Site,
    pub(crate) period: Period,
    pub(crate) collector: Collector,
    pub(crate) array: Array,
    pub(crate) r#loop: Loop,
    pub(crate) control: Control,
    pub(crate) tank: Option<Tank>,
    pub(crate) load: Option<Load>,
    pub(crate) heating: Option<Heating>,
    pub(crate) pool: Option<Pool>,
    pub(crate) calendar: Calendar,
    pub(crate) economics: Option<Economics>,
    pub(crate) conditions: Conditions,
    /// Variants for `hottel compare`. Each overrides any keys above.
    pub(crate) layout: Vec<Keys>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Units {
    #[default]
    #[serde(alias = "SI")]
    Si,
    #[serde(alias = "MJ")]
    Mj,
    #[serde(alias = "US")]
    Us,
}

/// The days to simulate. `--day`, `--from` and `--to` win over these.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Period {
    /// The first local day, as `2024-06-21` or `06-21`. Default: the weather's.
    pub(crate) from: Option<String>,
    /// The last local day.
    pub(crate) to: Option<String>,
}

/// The site. A key given here wins over the weather file.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Site {
    /// North positive.
    pub(crate) latitude_deg: Option<f64>,
    /// East positive.
    pub(crate) longitude_deg: Option<f64>,
    /// Above sea level. It changes only a clear day's light.
    pub(crate) elevation_m: Option<f64>,
    /// The zone whose standard time results and hot-water draws are in.
    pub(crate) timezone: Option<Zone>,
    /// Reflectance of the ground. Default: the file's, else 0.2.
    pub(crate) albedo: Option<f64>,
    /// How diffuse light is spread over the sky. Default: `perez`.
    pub(crate) sky_model: Option<Sky>,
    /// Of the collectors above the ground, for the wind that they feel. Default: 2.
    pub(crate) collector_height_m: Option<f64>,
    /// Distant hills and buildings.
    pub(crate) horizon: Option<Horizon>,
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Sky {
    Perez,
    Hdkr,
    Isotropic,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Horizon {
    /// Rising compass bearings. The last point joins the first across north. Half the compass or
    /// more with no point is open.
    pub(crate) azimuths_deg: Vec<f64>,
    /// The horizon's height at each.
    pub(crate) elevations_deg: Vec<f64>,
}

/// How the modules stand and how they are piped.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Array {
    /// From the horizontal.
    pub(crate) tilt_deg: Option<f64>,
    /// A compass bearing (180 is south) or a word. Default: `equator`.
    pub(crate) azimuth_deg: Option<WordOr<Compass, f64>>,
    /// Rows that turn about a level axis, in place of tilt and azimuth.
    pub(crate) tracking: Option<Tracking>,
    /// How the tubes of a collector with two modifiers run. Default: `up-slope`.
    pub(crate) tubes: Option<Tubes>,
    /// Strings in parallel. Default: 1.
    pub(crate) parallel: Option<f64>,
    /// In place of `parallel`: the nearest whole number of strings has this collector area.
    pub(crate) area_m2: Option<f64>,
    /// Modules in series in a string. Default: 1.
    pub(crate) series: Option<f64>,
    /// Rows one behind another, on level ground. All but the first are shaded.
    pub(crate) rows: Option<f64>,
    /// From the foot of one row to the foot of the next.
    pub(crate) pitch_m: Option<f64>,
    /// A row's length up its slope.
    pub(crate) slope_length_m: Option<f64>,
    /// The share of the light that gets through dirt. Default: 1.
    pub(crate) soiling_factor: Option<f64>,
    /// Fields in parallel on one pump. Each overrides any keys of `[array]`.
    pub(crate) field: Vec<Array>,
}

/// The weather's `rotation` column, if it has one, gives the angle in place of the sun.
#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Tracking {
    /// The axis's compass bearing. At 180, a positive rotation faces west. Default: 180.
    pub(crate) axis_azimuth_deg: Option<f64>,
    /// The furthest that it turns either way. Default: 45.
    pub(crate) max_angle_deg: Option<f64>,
    /// Turns back so that no row shades the next. Default: false.
    pub(crate) backtracking: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Tubes {
    UpSlope,
    /// On a tracker, that is along its axis.
    Level,
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Compass {
    North,
    #[serde(alias = "northeast")]
    NorthEast,
    East,
    #[serde(alias = "southeast")]
    SouthEast,
    South,
    #[serde(alias = "southwest")]
    SouthWest,
    West,
    #[serde(alias = "northwest")]
    NorthWest,
    Equator,
}

/// The fluid, its flow and its temperature.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Loop {
    /// Default: `air` for an air heater, else `water`.
    pub(crate) fluid: Option<Fluid>,
    /// Through the whole array. With no flow key, the weather file's flow column is used.
    pub(crate) flow_kg_s: Option<f64>,
    /// Through each string.
    pub(crate) flow_per_string_kg_s: Option<f64>,
    /// Per m² of collector.
    pub(crate) flow_kg_s_m2: Option<f64>,
    /// Through the whole array, by volume at 20 °C.
    pub(crate) flow_l_min: Option<f64>,
    /// Through each string, by volume at 20 °C.
    pub(crate) flow_per_string_l_min: Option<f64>,
    /// Per m² of collector, by volume at 20 °C.
    pub(crate) flow_l_min_m2: Option<f64>,
    /// A constant, `ambient` for outdoor air, or `weather` for the file's inlet column.
    pub(crate) inlet_c: Option<WordOr<Inlet, f64>>,
    /// A constant mean fluid temperature in place of an inlet. It needs no flow.
    pub(crate) mean_c: Option<f64>,
    /// An outlet above this warns. Default: 100.
    pub(crate) boiling_c: Option<f64>,
    /// The collectors empty when the pump stops, so frost does them no harm. Default: false.
    pub(crate) drainback: bool,
    /// Outdoor pipework, half to the array and half back.
    pub(crate) pipe: Option<Pipe>,
    /// Hydraulic over electric power of the pump or fan. Default: 0.3.
    pub(crate) pump_efficiency: Option<f64>,
    /// Electric power while running, in place of that from the pressure drop.
    pub(crate) pump_w: Option<f64>,
    /// The share of its full power that a throttled pump still draws near no flow. Default: 0.2.
    pub(crate) pump_floor_share: Option<f64>,
}

/// What a flow is given for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum FlowThrough {
    Array,
    String,
    SquareMetre,
}

/// One way to give the flow.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FlowKey {
    pub(crate) name: &'static str,
    pub(crate) value: Option<f64>,
    pub(crate) through: FlowThrough,
}

impl FlowKey {
    pub(crate) fn is_by_volume(self) -> bool {
        self.name.contains("_l_min")
    }
}

impl Loop {
    pub(crate) fn flows(&self) -> [FlowKey; 6] {
        let way = |name, value, through| FlowKey { name, value, through };
        [
            way("flow_kg_s", self.flow_kg_s, FlowThrough::Array),
            way("flow_per_string_kg_s", self.flow_per_string_kg_s, FlowThrough::String),
            way("flow_kg_s_m2", self.flow_kg_s_m2, FlowThrough::SquareMetre),
            way("flow_l_min", self.flow_l_min, FlowThrough::Array),
            way("flow_per_string_l_min", self.flow_per_string_l_min, FlowThrough::String),
            way("flow_l_min_m2", self.flow_l_min_m2, FlowThrough::SquareMetre),
        ]
    }

    /// The first of them that is given.
    pub(crate) fn flow(&self) -> Option<FlowKey> {
        self.flows().into_iter().find(|way| way.value.is_some())
    }
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Inlet {
    Ambient,
    Weather,
}

pub(crate) type Fluid = WordOr<PureFluid, Mixture>;

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum PureFluid {
    Water,
    Air,
}

/// A glycol mixture, or a fluid's own properties. Those left out are the default fluid's.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Mixture {
    /// The antifreeze.
    pub(crate) glycol: Option<Glycol>,
    /// Its share by mass, from 10 to 60.
    pub(crate) concentration_pct: Option<f64>,
    /// Specific heat.
    pub(crate) cp_j_kgk: Option<Property>,
    /// Density.
    pub(crate) density_kg_m3: Option<Property>,
    /// Thermal conductivity.
    pub(crate) conductivity_w_mk: Option<Property>,
    /// Dynamic viscosity.
    pub(crate) viscosity_pa_s: Option<Property>,
    /// Freezing point.
    pub(crate) freezing_c: Option<f64>,
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Glycol {
    Propylene,
    Ethylene,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "expected a number, or { temperatures_c = […], values = […] }"
)]
pub(crate) enum Property {
    Constant(f64),
    Table {
        /// Rising.
        temperatures_c: Vec<f64>,
        /// The property at each temperature.
        values: Vec<f64>,
    },
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Pipe {
    /// There and back.
    pub(crate) length_m: Option<f64>,
    /// The bore.
    pub(crate) inner_diameter_m: Option<f64>,
    /// Thickness of the insulation. Default: 0.02.
    pub(crate) insulation_m: Option<f64>,
    /// Default: 0.04.
    pub(crate) insulation_conductivity_w_mk: Option<f64>,
}

/// When the pump runs.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Control {
    /// Default: `ideal`.
    pub(crate) mode: Option<Mode>,
    /// `differential`: starts when the collector is this much warmer than the tank's bottom or
    /// the inlet. Default: 7.
    pub(crate) on_k: Option<f64>,
    /// `differential`: stops when the difference falls to this. Default: 2.
    pub(crate) off_k: Option<f64>,
    /// `variable-flow`: the outlet temperature to aim for.
    pub(crate) target_c: Option<f64>,
    /// `variable-flow`: the least flow, as a share of the loop's. Default: 0.1.
    pub(crate) min_flow_share: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mode {
    Ideal,
    Differential,
    VariableFlow,
    AlwaysOn,
}

/// The steady state of `hottel point` and `hottel curve`.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Conditions {
    /// Beam on the plane. Default for `curve`: 1000.
    pub(crate) incident_w_m2: Option<f64>,
    /// `point`: the beam's angle of incidence. Default: 0.
    pub(crate) incidence_deg: Option<f64>,
    /// `point`: sky light on the plane, on top of the beam. Default: 0.
    pub(crate) diffuse_w_m2: Option<f64>,
    /// `point`: absorbed light S, in place of that from the optics.
    pub(crate) absorbed_w_m2: Option<f64>,
    /// Air temperature. Default for `curve`: 20.
    pub(crate) ambient_c: Option<f64>,
    /// Radiant temperature of all that the collector faces. Default: a clear sky and the ground.
    pub(crate) sky_c: Option<f64>,
    /// Default: `weather.wind_m_s`, else 3.
    pub(crate) wind_m_s: Option<f64>,
    /// `point`: holds the mean plate temperature, in place of the loop's inlet or mean.
    pub(crate) plate_c: Option<f64>,
}
