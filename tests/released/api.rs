//! A program written against the Rust API of the first release. If it compiles, that API holds.
//!
//! Add to it, and never change or remove a line.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::str::FromStr;
use std::sync::Arc;

use chrono::{DateTime, FixedOffset, NaiveDate};
use hottel_engine::weather;
use serde::Serialize;
use serde_json::Value;
use {
    hottel_cli as cli, hottel_engine as engine, hottel_physics as physics, hottel_report as report,
};

/// A value of any type, for code that is compiled and never run.
fn any<T>() -> T {
    unreachable!()
}

macro_rules! callable {
    ($($function:ident)::+($($argument:ty),*) -> $result:ty) => {
        let _ = || -> $result { $($function)::+($(any::<$argument>()),*) };
    };
}

/// `all` are the fields of a type that programs can build, and `some` of one that may grow.
macro_rules! fields {
    (all $($type:ident)::+ $(<$lanes:literal>)? { $($field:ident: $of:ty),* }) => {
        let _ = || $($type)::+ { $($field: any::<$of>()),* };
    };
    (some $type:ty { $($field:ident: $of:ty),* }) => {
        $(let _ = |value: $type| -> $of { value.$field };)*
    };
}

macro_rules! variants {
    ($type:ty: $($variant:ident),*) => {
        let _ = [$(<$type>::$variant),*];
    };
}

macro_rules! implements {
    ($type:ty: $($bound:ident),*) => {{
        fn holds<T: $($bound +)*>() {}
        holds::<$type>();
    }};
}

#[rustfmt::skip]
const _: fn() = || {
    callable!(physics::absorber::Absorber::new(f64, f64, f64, f64) -> physics::absorber::Absorber);
    callable!(physics::absorber::Absorber::with_bond(physics::absorber::Absorber, f64) -> physics::absorber::Absorber);
    callable!(physics::absorber::Absorber::spacing(&physics::absorber::Absorber) -> f64);
    callable!(physics::absorber::Absorber::fin_length(&physics::absorber::Absorber) -> f64);
    callable!(physics::absorber::Absorber::fin_efficiency(&physics::absorber::Absorber, f64) -> f64);
    callable!(physics::absorber::Absorber::tube_resistance(&physics::absorber::Absorber, f64) -> f64);
    callable!(physics::absorber::Absorber::efficiency_factor(&physics::absorber::Absorber, f64, f64) -> f64);
    callable!(physics::absorber::Absorber::rise_above_base(&physics::absorber::Absorber, f64, f64, f64) -> f64);
    implements!(physics::absorber::Absorber: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(all physics::air_heater::DuctNetwork { plate_to_air: f64, wall_to_air: f64, radiation: f64, plate_loss: f64, wall_loss: f64 });
    callable!(physics::air_heater::DuctNetwork::efficiency_factor(&physics::air_heater::DuctNetwork) -> f64);
    callable!(physics::air_heater::DuctNetwork::wall_factor(&physics::air_heater::DuctNetwork) -> f64);
    callable!(physics::air_heater::DuctNetwork::loss_coefficient(&physics::air_heater::DuctNetwork) -> f64);
    callable!(physics::air_heater::DuctNetwork::excess_temperatures(&physics::air_heater::DuctNetwork, f64, f64, f64) -> (f64, f64));
    implements!(physics::air_heater::DuctNetwork: Clone, Copy, Debug, PartialEq, Send, Sync);
    let _: f64 = physics::convection::TiltedGap::MAX_TILT_DEG;
    let _: f64 = physics::convection::TiltedGap::MAX_RAYLEIGH;
    callable!(physics::convection::TiltedGap::new(f64, f64) -> physics::convection::TiltedGap);
    callable!(physics::convection::TiltedGap::rayleigh(&physics::convection::TiltedGap, f64, f64) -> f64);
    callable!(physics::convection::TiltedGap::coefficient(&physics::convection::TiltedGap, f64, f64) -> f64);
    implements!(physics::convection::TiltedGap: Clone, Copy, Debug, PartialEq, Send, Sync);
    let _: f64 = physics::convection::OuterFace::MAX_TILT_DEG;
    let _: RangeInclusive<f64> = physics::convection::OuterFace::RAYLEIGH_RANGE;
    callable!(physics::convection::OuterFace::new(f64, f64, f64) -> physics::convection::OuterFace);
    callable!(physics::convection::OuterFace::rayleigh(&physics::convection::OuterFace, f64, f64) -> f64);
    callable!(physics::convection::OuterFace::still_air(&physics::convection::OuterFace, f64, f64) -> f64);
    callable!(physics::convection::OuterFace::in_wind(&physics::convection::OuterFace, f64, f64, f64) -> f64);
    implements!(physics::convection::OuterFace: Clone, Copy, Debug, PartialEq, Send, Sync);
    callable!(physics::convection::Channel::tube(f64, f64) -> physics::convection::Channel);
    callable!(physics::convection::Channel::duct(f64, f64, f64) -> physics::convection::Channel);
    callable!(physics::convection::Channel::reynolds(&physics::convection::Channel, f64, f64) -> f64);
    callable!(physics::convection::Channel::tube_coefficient(&physics::convection::Channel, f64, physics::fluids::Properties) -> f64);
    callable!(physics::convection::Channel::duct_coefficient(&physics::convection::Channel, f64, physics::fluids::Properties) -> f64);
    implements!(physics::convection::Channel: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(some physics::fluids::Properties { density: f64, specific_heat: f64, conductivity: f64, viscosity: f64 });
    implements!(physics::fluids::Properties: Clone, Copy, Debug, PartialEq, Send, Sync);
    variants!(physics::fluids::Property: Density, SpecificHeat, Conductivity, Viscosity);
    implements!(physics::fluids::Property: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    variants!(physics::fluids::Glycol: Propylene, Ethylene);
    implements!(physics::fluids::Glycol: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    let _: RangeInclusive<f64> = physics::fluids::Fluid::GLYCOL_RANGE;
    callable!(physics::fluids::Fluid::water() -> physics::fluids::Fluid);
    callable!(physics::fluids::Fluid::air() -> physics::fluids::Fluid);
    callable!(physics::fluids::Fluid::glycol(physics::fluids::Glycol, f64) -> physics::fluids::Fluid);
    callable!(physics::fluids::Fluid::set(&mut physics::fluids::Fluid, physics::fluids::Property, physics::polyline::Polyline) -> ());
    callable!(physics::fluids::Fluid::range(&physics::fluids::Fluid) -> RangeInclusive<f64>);
    callable!(physics::fluids::Fluid::freezing_point(&physics::fluids::Fluid) -> Option<f64>);
    callable!(physics::fluids::Fluid::property(&physics::fluids::Fluid, physics::fluids::Property, [f64; 1]) -> [f64; 1]);
    callable!(physics::fluids::Fluid::at(&physics::fluids::Fluid, f64) -> physics::fluids::Properties);
    implements!(physics::fluids::Fluid: Clone, Debug, PartialEq, Send, Sync);
    callable!(physics::glazing::Glazing::new(usize, f64, f64, f64) -> physics::glazing::Glazing);
    callable!(physics::glazing::Glazing::transmittance(&physics::glazing::Glazing, f64) -> f64);
    callable!(physics::glazing::Glazing::normal_absorption(&physics::glazing::Glazing) -> f64);
    implements!(physics::glazing::Glazing: Clone, Copy, Debug, PartialEq, Send, Sync);
    callable!(physics::heat_removal::heat_removal_factor(f64, f64, f64) -> f64);
    fields!(all physics::heat_removal::GainCurve { source: f64, linear: f64, quadratic: f64 });
    callable!(physics::heat_removal::GainCurve::at(&physics::heat_removal::GainCurve, f64) -> f64);
    callable!(physics::heat_removal::GainCurve::slope(&physics::heat_removal::GainCurve, f64) -> f64);
    callable!(physics::heat_removal::GainCurve::stagnation_excess(&physics::heat_removal::GainCurve) -> f64);
    callable!(physics::heat_removal::GainCurve::passage(&physics::heat_removal::GainCurve, f64, f64) -> physics::heat_removal::Passage);
    implements!(physics::heat_removal::GainCurve: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(some physics::heat_removal::Passage { gain: f64, mean_position: f64 });
    implements!(physics::heat_removal::Passage: Clone, Copy, Debug, PartialEq, Send, Sync);
    callable!(physics::hydraulics::pressure_drop(&physics::convection::Channel, f64, f64, physics::fluids::Properties) -> f64);
    callable!(physics::hydraulics::pipe_conductance(f64, f64, f64) -> f64);
    callable!(physics::hydraulics::pipe_cooling(f64, f64) -> f64);
    callable!(physics::iam::AngleModifier::B0(f64) -> physics::iam::AngleModifier);
    callable!(physics::iam::AngleModifier::Table(physics::polyline::Polyline) -> physics::iam::AngleModifier);
    callable!(physics::iam::AngleModifier::Glazing(physics::glazing::Glazing) -> physics::iam::AngleModifier);
    callable!(physics::iam::AngleModifier::from_k50(f64) -> physics::iam::AngleModifier);
    callable!(physics::iam::AngleModifier::beam(&physics::iam::AngleModifier, [f64; 1]) -> [f64; 1]);
    callable!(physics::iam::AngleModifier::sky_and_ground(&physics::iam::AngleModifier, f64) -> [f64; 2]);
    implements!(physics::iam::AngleModifier: Clone, Debug, PartialEq, Send, Sync);
    let _: usize = physics::losses::MAX_COVERS;
    fields!(all physics::losses::Outdoors<1> { ambient: [f64; 1], sky: [f64; 1], wind: [f64; 1] });
    implements!(physics::losses::Outdoors<1>: Clone, Copy, Debug, Send, Sync);
    fields!(some physics::losses::TopLoss<1> { coefficient: [f64; 1], sky_loss: [f64; 1], convection: [f64; 1], radiation: [f64; 1] });
    callable!(physics::losses::TopLoss::given(f64) -> physics::losses::TopLoss<1>);
    callable!(physics::losses::TopLoss::cover_temperatures(&physics::losses::TopLoss<1>, &[f64; 1], &[f64; 1]) -> [[f64; 1]; 2]);
    implements!(physics::losses::TopLoss<1>: Clone, Copy, Debug, Send, Sync);
    callable!(physics::losses::CoverNetwork::new(f64, &[f64], physics::convection::TiltedGap, physics::convection::OuterFace, Option<f64>) -> physics::losses::CoverNetwork);
    callable!(physics::losses::CoverNetwork::evaluate(&physics::losses::CoverNetwork, &[f64; 1], &[[f64; 1]; 2], &physics::losses::Outdoors<1>) -> physics::losses::TopLoss<1>);
    implements!(physics::losses::CoverNetwork: Clone, Debug, PartialEq, Send, Sync);
    callable!(physics::lumped::Relaxation::over(f64) -> physics::lumped::Relaxation);
    callable!(physics::lumped::Relaxation::end(physics::lumped::Relaxation, f64, f64) -> f64);
    callable!(physics::lumped::Relaxation::mean(physics::lumped::Relaxation, f64, f64) -> f64);
    implements!(physics::lumped::Relaxation: Clone, Copy, Debug, PartialEq, Send, Sync);
    callable!(physics::mains::mains_temperature(f64, f64, f64, bool) -> f64);
    callable!(physics::polyline::Polyline::at(&physics::polyline::Polyline, [f64; 1]) -> [f64; 1]);
    implements!(physics::polyline::Polyline: Clone, Debug, PartialEq, Send, Sync);
    callable!(physics::radiation::black_body(f64) -> f64);
    callable!(physics::radiation::radiant_temperature(f64) -> f64);
    callable!(physics::radiation::radiation_coefficient(f64, f64, f64) -> f64);
    callable!(physics::radiation::parallel_emissivity(f64, f64) -> f64);
    callable!(physics::radiation::clear_sky_infrared(f64, Option<f64>) -> f64);
    fields!(all physics::rating::MeanRating { peak_efficiency: f64, linear_loss: f64, quadratic_loss: f64 });
    callable!(physics::rating::MeanRating::fit(&[physics::rating::TestPoint]) -> physics::rating::MeanRating);
    implements!(physics::rating::MeanRating: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(all physics::rating::InletRating { intercept: f64, slope: f64 });
    callable!(physics::rating::InletRating::on_mean_temperature(physics::rating::InletRating, f64) -> Option<physics::rating::MeanRating>);
    callable!(physics::rating::InletRating::fit(&[physics::rating::TestPoint]) -> physics::rating::InletRating);
    implements!(physics::rating::InletRating: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(all physics::rating::TestPoint { irradiance: f64, excess: f64, gain: f64 });
    implements!(physics::rating::TestPoint: Clone, Copy, Debug, PartialEq, Send, Sync);
    callable!(physics::shading::Rows::new(f64, f64, f64) -> physics::shading::Rows);
    callable!(physics::shading::Rows::beam_projection(&physics::shading::Rows, f64, f64) -> f64);
    callable!(physics::shading::Rows::ground_projection(&physics::shading::Rows, f64, f64) -> f64);
    callable!(physics::shading::Rows::sky_view(&physics::shading::Rows) -> f64);
    callable!(physics::shading::Rows::ground_view(&physics::shading::Rows) -> f64);
    callable!(physics::shading::Rows::ground_sky_view(&physics::shading::Rows) -> f64);
    implements!(physics::shading::Rows: Clone, Copy, Debug, PartialEq, Send, Sync);
    callable!(physics::shading::Horizon::new(&[(f64, f64)]) -> Option<physics::shading::Horizon>);
    callable!(physics::shading::Horizon::hides(&physics::shading::Horizon, physics::sun::Direction) -> bool);
    callable!(physics::shading::Horizon::hidden_view(&physics::shading::Horizon, physics::sun::Direction) -> f64);
    implements!(physics::shading::Horizon: Clone, Debug, PartialEq, Send, Sync);
    fields!(all physics::sky::Daylight { global: f64, direct: f64, diffuse: f64 });
    callable!(physics::sky::Daylight::complete(Option<f64>, Option<f64>, Option<f64>, physics::sun::Sun) -> Option<physics::sky::Daylight>);
    implements!(physics::sky::Daylight: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(some physics::sky::SkyParts { circumsolar: f64, isotropic: f64, horizon: f64 });
    implements!(physics::sky::SkyParts: Clone, Copy, Debug, PartialEq, Send, Sync);
    variants!(physics::sky::SkyModel: Isotropic, Hdkr, Perez);
    callable!(physics::sky::SkyModel::parts(physics::sky::SkyModel, physics::sky::Daylight, physics::sun::Sun) -> physics::sky::SkyParts);
    callable!(physics::sky::SkyModel::horizon_weight(physics::sky::SkyModel, f64) -> f64);
    implements!(physics::sky::SkyModel: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    fields!(all physics::sun::Direction { east: f64, north: f64, up: f64 });
    callable!(physics::sun::Direction::new(f64, f64) -> physics::sun::Direction);
    callable!(physics::sun::Direction::cosine_to(physics::sun::Direction, physics::sun::Direction) -> f64);
    callable!(physics::sun::Direction::azimuth(physics::sun::Direction) -> f64);
    implements!(physics::sun::Direction: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(some physics::sun::Sun { direction: physics::sun::Direction, extraterrestrial: f64 });
    implements!(physics::sun::Sun: Clone, Copy, Debug, PartialEq, Send, Sync);
    callable!(physics::sun::SunPath::new(f64, f64) -> physics::sun::SunPath);
    callable!(physics::sun::SunPath::at(&mut physics::sun::SunPath, f64) -> physics::sun::Sun);
    callable!(physics::sun::SunPath::during(&mut physics::sun::SunPath, f64, f64) -> (physics::sun::Sun, f64));
    implements!(physics::sun::SunPath: Clone, Debug, Send, Sync);
    let _: f64 = physics::tank::WATER_SPECIFIC_HEAT;
    callable!(physics::tank::Vessel::cylinder(f64, f64) -> physics::tank::Vessel);
    callable!(physics::tank::Vessel::sphere(f64) -> physics::tank::Vessel);
    callable!(physics::tank::Vessel::grown_by(physics::tank::Vessel, f64) -> physics::tank::Vessel);
    callable!(physics::tank::Vessel::volume(physics::tank::Vessel) -> f64);
    callable!(physics::tank::Vessel::surface(physics::tank::Vessel) -> f64);
    implements!(physics::tank::Vessel: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(all physics::tank::HeatSource { power_at_zero: f64, slope: f64, capacity_rate: f64, least_power: f64 });
    callable!(physics::tank::HeatSource::power(&physics::tank::HeatSource, f64) -> f64);
    implements!(physics::tank::HeatSource: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(some physics::tank::Charge { heat: f64, running: f64, refused: f64 });
    implements!(physics::tank::Charge: Clone, Copy, Debug, Default, PartialEq, Send, Sync);
    fields!(some physics::tank::Draw { heat: f64, mass: f64 });
    implements!(physics::tank::Draw: Clone, Copy, Debug, Default, PartialEq, Send, Sync);
    callable!(physics::tank::Tank::new(f64, usize, f64) -> physics::tank::Tank);
    callable!(physics::tank::Tank::bottom(&physics::tank::Tank) -> f64);
    callable!(physics::tank::Tank::top(&physics::tank::Tank) -> f64);
    callable!(physics::tank::Tank::energy(&physics::tank::Tank) -> f64);
    callable!(physics::tank::Tank::cool(&mut physics::tank::Tank, f64, physics::lumped::Relaxation) -> f64);
    callable!(physics::tank::Tank::charge(&mut physics::tank::Tank, &physics::tank::HeatSource, f64, f64) -> physics::tank::Charge);
    callable!(physics::tank::Tank::draw(&mut physics::tank::Tank, f64, f64, f64) -> physics::tank::Draw);
    implements!(physics::tank::Tank: Clone, Debug, PartialEq, Send, Sync);
    let _: f64 = physics::ZERO_CELSIUS;
};

#[rustfmt::skip]
const _: fn() = || {
    fields!(some weather::Error { file: String, line: Option<usize>, cause: String, remedy: String });
    callable!(weather::Error::headline(&weather::Error) -> String);
    implements!(weather::Error: Clone, Debug, Display, Eq, Error, PartialEq, Send, Sync);
    fields!(some weather::Finding { is_warning: bool, text: String });
    implements!(weather::Finding: Clone, Debug, Eq, PartialEq, Send, Sync);
    variants!(weather::Quantity: Time, Date, Year, Month, Day, Hour, Minute, Ghi, Dni, Dhi, BeamHorizontal, Incident, IncidentBeam, IncidentDiffuse, IncidentGround, Absorbed, Ambient, DewPoint, Wind, Infrared, Albedo, Inlet, Outlet, Flow, Draw);
    callable!(weather::Quantity::key(weather::Quantity) -> &str);
    implements!(weather::Quantity: Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd, Send, Serialize, Sync);
    fields!(some weather::Reader { settings: weather::Settings, place: weather::Place, needed: Vec<weather::Quantity> });
    callable!(weather::Reader::read(&weather::Reader, &Path) -> Result<weather::Weather, weather::Error>);
    callable!(weather::Reader::parse(&weather::Reader, &str, Vec<u8>) -> Result<weather::Weather, weather::Error>);
    implements!(weather::Reader: Clone, Debug, Default, PartialEq, Send, Sync);
    callable!(weather::Column::Name(String) -> weather::Column);
    callable!(weather::Column::Number(usize) -> weather::Column);
    implements!(weather::Column: Clone, Debug, Eq, PartialEq, Send, Serialize, Sync);
    variants!(weather::DateOrder: DayFirst, MonthFirst);
    implements!(weather::DateOrder: Clone, Copy, Debug, Eq, PartialEq, Send, Serialize, Sync);
    variants!(weather::DecimalMark: Point, Comma);
    implements!(weather::DecimalMark: Clone, Copy, Debug, Eq, PartialEq, Send, Serialize, Sync);
    variants!(weather::Duplicates: Stop, First);
    implements!(weather::Duplicates: Clone, Copy, Debug, Eq, PartialEq, Send, Serialize, Sync);
    variants!(weather::Gaps: Stop, Skip);
    implements!(weather::Gaps: Clone, Copy, Debug, Eq, PartialEq, Send, Serialize, Sync);
    variants!(weather::Light: Horizontal, Plane);
    implements!(weather::Light: Clone, Copy, Debug, Eq, PartialEq, Send, Serialize, Sync);
    fields!(some weather::Place { latitude_deg: Option<f64>, longitude_deg: Option<f64>, elevation_m: Option<f64>, timezone: Option<weather::Zone> });
    implements!(weather::Place: Clone, Copy, Debug, Default, PartialEq, Send, Sync);
    fields!(some weather::Settings { file: Option<PathBuf>, stamps: Option<weather::Stamps>, timezone: Option<weather::Zone>, date_order: Option<weather::DateOrder>, date: Option<String>, decimal: Option<weather::DecimalMark>, sheet: Option<String>, light: Option<weather::Light>, gaps: Option<weather::Gaps>, max_gap_h: Option<f64>, duplicates: Option<weather::Duplicates>, missing: Vec<f64>, ambient_c: Option<f64>, wind_m_s: Option<f64>, columns: BTreeMap<weather::Quantity, weather::Column> });
    implements!(weather::Settings: Clone, Debug, Default, PartialEq, Send, Serialize, Sync);
    variants!(weather::Stamps: Start, End, Instant);
    implements!(weather::Stamps: Clone, Copy, Debug, Eq, PartialEq, Send, Serialize, Sync);
    callable!(weather::SideTable::read(&Path, &[&str]) -> Result<weather::SideTable, weather::Error>);
    callable!(weather::SideTable::rows(&weather::SideTable) -> Range<usize>);
    callable!(weather::SideTable::text(&weather::SideTable, usize, usize) -> &str);
    callable!(weather::SideTable::number(&weather::SideTable, usize, usize) -> Result<f64, weather::Error>);
    implements!(weather::SideTable: Clone, Debug, Send, Sync);
    callable!(weather::read_text(&Path) -> Result<String, weather::Error>);
    fields!(some weather::Location { latitude_deg: f64, longitude_deg: f64, elevation_m: Option<f64> });
    implements!(weather::Location: Clone, Copy, Debug, PartialEq, Send, Sync);
    fields!(some weather::Origin { file: String, format: &str, site_name: Option<String>, stamps: weather::Stamps, zone: Option<weather::Zone>, light: weather::Light, plane: Option<(f64, f64)>, sources: Vec<weather::Source>, findings: Vec<weather::Finding> });
    implements!(weather::Origin: Clone, Debug, PartialEq, Send, Sync);
    fields!(some weather::Source { quantity: weather::Quantity, column: String, unit: &str });
    implements!(weather::Source: Clone, Debug, PartialEq, Send, Sync);
    callable!(weather::Weather::origin(&weather::Weather) -> &weather::Origin);
    callable!(weather::Weather::location(&weather::Weather) -> Option<weather::Location>);
    callable!(weather::Weather::starts(&weather::Weather) -> &[i64]);
    callable!(weather::Weather::step_seconds(&weather::Weather) -> i64);
    callable!(weather::Weather::span(&weather::Weather) -> Range<i64>);
    callable!(weather::Weather::covered_seconds(&weather::Weather) -> i64);
    callable!(weather::Weather::local(&weather::Weather, i64) -> DateTime<FixedOffset>);
    callable!(weather::Weather::column(&weather::Weather, weather::Quantity) -> Option<&[f64]>);
    callable!(weather::Weather::flow_is_volume(&weather::Weather) -> bool);
    callable!(weather::Weather::suns(&weather::Weather) -> Option<&[physics::sun::Sun]>);
    callable!(weather::Weather::is_dated(&weather::Weather) -> bool);
    callable!(weather::Weather::is_typical(&weather::Weather) -> bool);
    callable!(weather::Weather::skipped_seconds(&weather::Weather, Range<i64>) -> i64);
    callable!(weather::Weather::coverage(&weather::Weather) -> f64);
    callable!(weather::Weather::whole_years(&weather::Weather) -> Option<u32>);
    callable!(weather::Weather::between(&weather::Weather, Option<NaiveDate>, Option<NaiveDate>) -> Result<weather::Weather, weather::Error>);
    implements!(weather::Weather: Clone, Debug, Send, Sync);
    implements!(weather::Zone: Clone, Copy, Debug, Display, Eq, FromStr, PartialEq, Send, Serialize, Sync);
};

#[rustfmt::skip]
const _: fn() = || {
    callable!(engine::Column::named(&str) -> Option<&engine::Column>);
    callable!(engine::Column::name(&engine::Column) -> &str);
    callable!(engine::Column::label(&engine::Column) -> &str);
    callable!(engine::Column::unit(&engine::Column) -> &str);
    callable!(engine::Column::of(&engine::Column, &engine::Totals) -> Option<f64>);
    callable!(engine::Column::is_cost(&engine::Column) -> bool);
    implements!(engine::Column: Debug, Send, Sync);
    variants!(engine::Table: Steps, Hourly, Overview, Daily, Monthly, Summary);
    callable!(engine::Table::name(engine::Table) -> &str);
    callable!(engine::Table::settled(engine::Table, &weather::Weather) -> engine::Table);
    callable!(engine::Table::columns(engine::Table, &engine::Totals) -> Vec<&engine::Column>);
    implements!(engine::Table: Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd, Send, Sync);
    fields!(some engine::Curve { name: String, points: Vec<engine::CurvePoint>, ambient_c: f64, wind_m_s: Option<f64>, flow_kg_s: f64, diagnostics: Vec<engine::Diagnostic> });
    callable!(engine::Curve::collector_table(&engine::Curve, engine::Standard) -> String);
    implements!(engine::Curve: Clone, Debug, Send, Serialize, Sync);
    fields!(some engine::CurvePoint { incident_w_m2: f64, inlet_excess_k: f64, mean_excess_k: f64, useful_w_m2: f64, efficiency: f64 });
    implements!(engine::CurvePoint: Clone, Copy, Debug, PartialEq, Send, Serialize, Sync);
    variants!(engine::Standard: Iso9806, Ashrae93);
    implements!(engine::Standard: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    fields!(some engine::Diagnostic { severity: engine::Severity, message: String, help: Option<String>, key: Option<String>, snippet: Option<engine::Snippet> });
    callable!(engine::Diagnostic::sentence(&engine::Diagnostic) -> String);
    implements!(engine::Diagnostic: Clone, Debug, Display, Eq, Error, PartialEq, Send, Sync);
    variants!(engine::Severity: Note, Warning, BadInput, Failure);
    implements!(engine::Severity: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    fields!(some engine::Snippet { file: String, text: Arc<str>, span: Range<usize> });
    implements!(engine::Snippet: Clone, Debug, Eq, PartialEq, Send, Sync);
    fields!(some engine::Point { name: String, readings: Vec<engine::Reading>, plate_profile: Vec<(f64, f64)>, fluid_profile: Vec<(f64, f64)>, diagnostics: Vec<engine::Diagnostic> });
    callable!(engine::Point::get(&engine::Point, &str) -> Option<f64>);
    implements!(engine::Point: Clone, Debug, Send, Serialize, Sync);
    fields!(some engine::Reading { section: &str, key: &str, label: &str, value: Option<f64> });
    implements!(engine::Reading: Clone, Debug, PartialEq, Send, Sync);
    fields!(some engine::Period { start: DateTime<FixedOffset>, totals: engine::Totals });
    implements!(engine::Period: Clone, Copy, Debug, Send, Sync);
    callable!(engine::Run::summary(&engine::Run) -> &engine::Summary);
    callable!(engine::Run::weather(&engine::Run) -> &weather::Weather);
    callable!(engine::Run::efficiency_curve(&engine::Run, f64) -> Vec<engine::CurvePoint>);
    implements!(engine::Run: Debug, Send, Sync);
    fields!(some engine::RunOptions { from: Option<NaiveDate>, to: Option<NaiveDate>, finest: engine::Table });
    implements!(engine::RunOptions: Clone, Debug, Default, Send, Sync);
    callable!(engine::Scenario::curve(&engine::Scenario) -> Result<engine::Curve, engine::Error>);
    callable!(engine::Scenario::point(&engine::Scenario) -> Result<engine::Point, engine::Error>);
    callable!(engine::Scenario::run(&engine::Scenario, &engine::RunOptions) -> Result<engine::Run, engine::Error>);
    callable!(engine::Scenario::run_on(&engine::Scenario, Arc<weather::Weather>, &engine::RunOptions) -> Result<engine::Run, engine::Error>);
    callable!(engine::Scenario::weather_reader(&engine::Scenario) -> Result<weather::Reader, engine::Error>);
    callable!(engine::Scenario::parse(&str) -> Result<engine::Scenario, engine::Error>);
    callable!(engine::Scenario::set(&mut engine::Scenario, &str, &str) -> Result<(), engine::Error>);
    callable!(engine::Scenario::layouts(&engine::Scenario) -> Result<Vec<engine::Scenario>, engine::Error>);
    callable!(engine::Scenario::name(&engine::Scenario) -> String);
    callable!(engine::Scenario::inputs(&engine::Scenario) -> Vec<PathBuf>);
    callable!(engine::Scenario::schema() -> Value);
    implements!(engine::Scenario: Clone, Debug, Send, Sync);
    fields!(some engine::Summary { name: String, totals: engine::Totals, start: DateTime<FixedOffset>, end: DateTime<FixedOffset>, period: String, area_basis: &str, diagnostics: Vec<engine::Diagnostic> });
    callable!(engine::Summary::resolved_scenario(&engine::Summary) -> String);
    implements!(engine::Summary: Clone, Debug, Send, Serialize, Sync);
    fields!(some engine::Design { index: usize, totals: Result<engine::Totals, engine::Error>, warnings: String });
    implements!(engine::Design: Clone, Debug, Send, Sync);
    callable!(engine::Ranking::new(&str, usize) -> Result<engine::Ranking, engine::Error>);
    callable!(engine::Ranking::limit(&mut engine::Ranking, &str) -> Result<(), engine::Error>);
    callable!(engine::Ranking::column(&engine::Ranking) -> &engine::Column);
    callable!(engine::Ranking::lowest_is_best(&engine::Ranking) -> bool);
    callable!(engine::Ranking::score(&engine::Ranking, &engine::Design) -> Option<f64>);
    callable!(engine::Ranking::offer(&mut engine::Ranking, &engine::Design) -> ());
    implements!(engine::Ranking: Clone, Debug, Send, Sync);
    callable!(engine::Setting::Number(f64) -> engine::Setting);
    callable!(engine::Setting::Text(String) -> engine::Setting);
    callable!(engine::Setting::number(&engine::Setting) -> Option<f64>);
    implements!(engine::Setting: Clone, Debug, Display, PartialEq, Send, Sync);
    callable!(engine::Sweep::name(&engine::Sweep) -> String);
    callable!(engine::Sweep::record(&engine::Sweep, Option<&engine::Summary>) -> String);
    callable!(engine::Sweep::size(&engine::Sweep) -> usize);
    callable!(engine::Sweep::setting(&engine::Sweep, usize, usize) -> engine::Setting);
    callable!(engine::Sweep::inputs(&engine::Sweep) -> Vec<PathBuf>);
    callable!(engine::Sweep::summary(&engine::Sweep, usize) -> Result<engine::Summary, engine::Error>);
    callable!(engine::Sweep::sample(&engine::Sweep) -> Result<Option<engine::Summary>, engine::Error>);
    implements!(engine::Sweep: Debug, Send, Sync);
    callable!(engine::Totals::get(&engine::Totals, &str) -> Option<f64>);
    callable!(engine::Totals::useful_kwh(&engine::Totals) -> f64);
    callable!(engine::Totals::incident_kwh(&engine::Totals) -> f64);
    implements!(engine::Totals: Clone, Copy, Debug, Send, Sync);
    let _: &str = engine::VERSION;
};

#[rustfmt::skip]
const _: fn() = || {
    fields!(some report::words::Grid { heads: Vec<(String, String)>, rows: Vec<Vec<String>> });
    implements!(report::words::Grid: Clone, Debug, Default, Send, Sync);
    callable!(report::words::best_designs(&engine::Sweep, &engine::Ranking) -> report::words::Grid);
    callable!(report::words::overview(&engine::Run) -> report::words::Grid);
    callable!(report::words::side_by_side(&[&engine::Summary]) -> report::words::Grid);
    callable!(report::words::telling_columns(&[&engine::Summary]) -> Vec<&engine::Column>);
    let _: &str = report::words::NOTHING;
    callable!(report::words::fixed(f64, usize) -> String);
    callable!(report::words::number(f64) -> String);
    callable!(report::words::value(&engine::Column, Option<f64>) -> String);
    callable!(report::words::period_name(DateTime<FixedOffset>, engine::Table, &weather::Weather) -> String);
    callable!(report::words::labelled(&engine::Column) -> String);
    callable!(report::words::site(&weather::Weather) -> Option<String>);
    callable!(report::words::dates(&weather::Weather) -> String);
    callable!(report::words::step(&weather::Weather) -> String);
    callable!(report::words::setting(&engine::Run) -> String);
    callable!(report::words::common_setting(&[engine::Run]) -> String);
    callable!(report::SweepFile::append(&mut report::SweepFile, &[engine::Design]) -> Result<(), engine::Error>);
    callable!(report::SweepFile::finish(report::SweepFile) -> Result<(), engine::Error>);
    implements!(report::SweepFile: Send, Sync);
    callable!(report::Output::run_tables(&mut report::Output, &engine::Run, &Path, report::Format) -> Result<(), engine::Error>);
    callable!(report::Output::comparison(&mut report::Output, &[&engine::Summary], &Path, report::Format) -> Result<(), engine::Error>);
    callable!(report::Output::sweep_file(&mut report::Output, &engine::Sweep, Option<&engine::Summary>, &Path, report::Format) -> Result<report::SweepFile, engine::Error>);
    callable!(report::Output::protecting(Vec<PathBuf>) -> report::Output);
    callable!(report::Output::write(&mut report::Output, &Path, &[u8]) -> Result<(), engine::Error>);
    callable!(report::Output::commit(report::Output) -> Result<Vec<PathBuf>, engine::Error>);
    implements!(report::Output: Debug, Send, Sync);
    callable!(report::SweepPlot::new(&engine::Sweep) -> report::SweepPlot);
    callable!(report::SweepPlot::offer(&mut report::SweepPlot, &engine::Design, &engine::Ranking) -> ());
    callable!(report::SweepPlot::page(&report::SweepPlot, &engine::Ranking, Option<&engine::Summary>) -> String);
    implements!(report::SweepPlot: Debug, Send, Sync);
    callable!(report::compare_page(&[engine::Run]) -> String);
    callable!(report::run_page(&engine::Run) -> String);
    variants!(report::Format: Csv, Parquet, Xlsx);
    callable!(report::Format::extension(report::Format) -> &str);
    callable!(report::Format::named(&str) -> Option<report::Format>);
    implements!(report::Format: Clone, Copy, Debug, Default, Eq, PartialEq, Send, Sync);
};

#[rustfmt::skip]
const _: fn() = || {
    callable!(cli::main(&[(&str, &str)], &[(&str, &str)]) -> ExitCode);
};

/// What is generic, called as a program would.
const _: fn() -> Result<(), Box<dyn Error>> = || {
    let _: physics::fluids::Properties = physics::fluids::Fluid::water().properties([20.0])(0);
    let _: Option<physics::polyline::Polyline> = physics::polyline::Polyline::new([(0.0, 1.0)]);
    const N: usize = 2;
    let _: [f64; N] = physics::each!(|i| i as f64);
    let _ = weather::Column::Described { name: Some(String::new()), unit: Some(String::new()) };
    any::<weather::Weather>().write_plain(Vec::new())?;

    let _: [engine::Error; 2] =
        [engine::Diagnostic::bad_input("", ""), engine::Diagnostic::failure("", "")];
    let _: Vec<&'static engine::Column> = engine::Table::Daily.all_columns().collect();
    let (scenario, options) = (engine::Scenario::load("roof.toml")?, engine::RunOptions::default());
    let runs: Vec<engine::Run> = engine::compare(std::slice::from_ref(&scenario), &options, || {})?;
    let _: Vec<engine::Period> = runs[0].periods(engine::Table::Daily).collect();

    let (sweep, ranking) =
        (engine::Sweep::new(scenario, [("", "")], &options)?, any::<engine::Ranking>());
    let _: (Vec<(&str, usize)>, Vec<usize>) =
        (sweep.keys().collect(), sweep.positions(0).collect());
    let _: Vec<engine::Setting> = sweep.settings(0).collect();
    let _: (Vec<&engine::Column>, Vec<&engine::Design>) =
        (ranking.limited().collect(), ranking.best().collect());
    sweep
        .run(|| {}, |designs| serde_json::to_string(&sweep.serializable(&designs[0])).map(drop))?;

    let _: report::words::Grid = report::words::Grid::under([("", "")]);
    report::discard_unfinished(|| {});
    Ok(())
};
