//! A collector's efficiency curve, and the ratings that a test of it would give.

use hottel_physics::rating::{InletRating, MeanRating, TestPoint};
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use serde_json::{Value, json};

use crate::VERSION;
use crate::assembly::{self, Check, key};
use crate::diagnostic::{Diagnostic, Result};
use crate::plant::collector::{FluidTemperature, Kind};
use crate::results::summary::serialize_diagnostics;
use crate::scenario::Scenario;
use crate::site::mounting::Optics;
use crate::study::test_stand::{STANDARD_AMBIENT_C, TestStand};

const STANDARD_IRRADIANCE: f64 = 1000.0;
/// A rating is also fitted under fair and dull light, as the year that it stands for has both.
const DULLER_SHARES: [f64; 2] = [0.7, 0.4];
/// No test goes further above ambient than this, in K.
const HOTTEST_TEST: f64 = 100.0;

/// One steady state of a single module.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CurvePoint {
    /// Beam at normal incidence.
    pub incident_w_m2: f64,
    /// Inlet less ambient.
    pub inlet_excess_k: f64,
    /// Mean fluid less ambient.
    pub mean_excess_k: f64,
    /// Useful heat.
    pub useful_w_m2: f64,
    /// Useful heat over incident light.
    pub efficiency: f64,
}

/// A way to rate a collector.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standard {
    /// On the mean fluid temperature.
    Iso9806,
    /// On the inlet temperature.
    Ashrae93,
}

/// An efficiency curve with its fitted ratings. It serialises to what `hottel curve --json` prints.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Curve {
    /// The scenario's name.
    pub name: String,
    /// From ambient up toward stagnation.
    pub points: Vec<CurvePoint>,
    /// Air temperature of the test.
    pub ambient_c: f64,
    /// Wind of the test. `None` if the collector does not depend on it.
    pub wind_m_s: Option<f64>,
    /// Through the module.
    pub flow_kg_s: f64,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
    ratings: Ratings,
}

/// The keys of a `[collector]`, by each [`Standard`].
#[derive(Debug, Clone)]
struct Ratings {
    iso9806: Value,
    ashrae93: Value,
}

impl Curve {
    /// The fitted rating as a `[collector]` table to paste into a scenario.
    pub fn collector_table(&self, standard: Standard) -> String {
        let keys = match standard {
            Standard::Iso9806 => &self.ratings.iso9806,
            Standard::Ashrae93 => &self.ratings.ashrae93,
        };
        let mut table = "[collector]\n".to_owned();
        for (key, value) in keys.as_object().into_iter().flatten() {
            if let Ok(value) = toml::Value::try_from(value) {
                table += &format!("{key} = {value}\n");
            }
        }
        table
    }
}

impl Serialize for Curve {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        map.serialize_entry("ambient_c", &self.ambient_c)?;
        map.serialize_entry("wind_m_s", &self.wind_m_s)?;
        map.serialize_entry("flow_kg_s", &self.flow_kg_s)?;
        map.serialize_entry("points", &self.points)?;
        map.serialize_entry("iso9806", &self.ratings.iso9806)?;
        map.serialize_entry("ashrae93", &self.ratings.ashrae93)?;
        serialize_diagnostics(&mut map, &self.diagnostics)?;
        map.serialize_entry("hottel_version", VERSION)?;
        map.end()
    }
}

impl Scenario {
    /// Tests one module of the scenario's collector, at the loop's flow or else the standard one.
    pub fn curve(&self) -> Result<Curve> {
        self.test_collector().map_err(|error| self.locate(error))
    }

    fn test_collector(&self) -> Result<Curve> {
        let mut check = Check::recording(self.given_keys());
        let keys = self.keys(&self.tree, &mut check.diagnostics)?;
        let stand = TestStand::new(&keys, Some(STANDARD_AMBIENT_C), &mut check)?;
        let conditions = &keys.conditions;
        let irradiance =
            check.or(key!(conditions.incident_w_m2), STANDARD_IRRADIANCE, 100.0..=5000.0)?;

        let points = stand.efficiency_curve(irradiance)?;
        let mut tested = points.clone();
        for share in DULLER_SHARES {
            tested.extend(stand.efficiency_curve(share * irradiance)?);
        }

        let collector = &stand.field().collector;
        let is_unglazed =
            keys.collector.covers == Some(0.0) || matches!(collector.kind, Kind::Surface(_));
        let has_outdoor_terms = !collector.has_plate() && collector.feels_outdoors();
        if is_unglazed || has_outdoor_terms {
            let warning = Diagnostic::warning(
                "this collector depends on wind and sky in ways that these ratings leave out",
            );
            check.diagnostics.push(warning.with_help("simulate it as the scenario describes it"));
        }
        assembly::settle_for_a_curve(&keys, &stand.circuit, &check);
        check.report_unused("a collector's curve");

        Ok(Curve {
            name: self.name(),
            points,
            ambient_c: stand.ambient(),
            wind_m_s: collector
                .feels_wind()
                .then(|| collector.outdoors(stand.surroundings()).wind[0]),
            flow_kg_s: stand.module_flow(),
            diagnostics: self.locate_all(check.diagnostics),
            ratings: stand.ratings(&tested),
        })
    }
}

/// To so many decimals.
fn rounded(value: f64, decimals: i32) -> f64 {
    (value * 10_f64.powi(decimals)).round() / 10_f64.powi(decimals) + 0.0
}

impl TestStand {
    /// About ten points at round inlet temperatures, from ambient to near stagnation.
    pub(crate) fn efficiency_curve(&self, incident_w_m2: f64) -> Result<Vec<CurvePoint>> {
        let absorbed =
            self.in_wind(incident_w_m2 * self.field().mounting.optics.normal, incident_w_m2);
        let reach = self.stagnation(absorbed).map_or(HOTTEST_TEST, |stagnation| {
            (0.9 * (stagnation - self.ambient())).clamp(3.0, HOTTEST_TEST)
        });
        let interval =
            [10.0, 5.0, 2.0].into_iter().find(|interval| reach >= 5.0 * interval).unwrap_or(1.0);
        let point = |count: u32| {
            let inlet_excess_k = f64::from(count) * interval;
            let inlet = FluidTemperature::Inlet([self.ambient() + inlet_excess_k]);
            let module = self.module(absorbed, &inlet)?.response;
            let [useful_w_m2] = module.gain;
            Ok(CurvePoint {
                incident_w_m2,
                inlet_excess_k,
                mean_excess_k: module.fluid[0] - self.ambient(),
                useful_w_m2,
                efficiency: useful_w_m2 / incident_w_m2,
            })
        };
        (0..=(reach / interval) as u32).map(point).collect()
    }

    fn ratings(&self, tested: &[CurvePoint]) -> Ratings {
        let on = |excess: fn(&CurvePoint) -> f64| -> Vec<TestPoint> {
            tested
                .iter()
                .map(|point| TestPoint {
                    irradiance: point.incident_w_m2,
                    excess: excess(point),
                    gain: point.useful_w_m2,
                })
                .collect()
        };
        let mean = MeanRating::fit(&on(|point| point.mean_excess_k));
        let inlet = InletRating::fit(&on(|point| point.inlet_excess_k));

        let collector = &self.field().collector;
        let optics = &self.field().mounting.optics;
        let area = rounded(collector.area, 4);
        let flow = rounded(self.module_flow(), 6);
        let iam = modifier_table(optics);
        Ratings {
            iso9806: json!({
                "model": "iso9806",
                "area_m2": area,
                "area_basis": collector.area_basis,
                "eta0_b": rounded(mean.peak_efficiency, 4),
                "kd": rounded(optics.sky, 3),
                "a1_w_m2k": rounded(mean.linear_loss, 3),
                "a2_w_m2k2": rounded(mean.quadratic_loss, 5),
                "test_flow_kg_s": flow,
                "iam": iam,
            }),
            ashrae93: json!({
                "model": "ashrae93",
                "area_m2": area,
                "area_basis": collector.area_basis,
                "fr_ta": rounded(inlet.intercept, 4),
                "fr_ul_w_m2k": rounded(inlet.slope, 3),
                "test_flow_kg_s": flow,
                "test_fluid": { "cp_j_kgk": self.circuit.coolant.specific_heat.round() },
                "iam": iam,
            }),
        }
    }
}

/// The keys of `collector.iam`, at every tenth degree.
fn modifier_table(optics: &Optics) -> Value {
    let angles = [10, 20, 30, 40, 50, 60, 70, 80, 90];
    let radians = angles.map(|angle| f64::from(angle).to_radians());
    let along = optics.beam.beam(radians.map(f64::cos)).map(|k| rounded(k, 3));
    if optics.biaxial.is_none() {
        return json!({ "angles_deg": angles, "values": along });
    }

    let across = radians.map(|angle| {
        let (sine, cosine) = angle.sin_cos();
        rounded(optics.modifier(sine, 0.0, cosine), 3)
    });
    json!({ "angles_deg": angles, "transverse": across, "longitudinal": along })
}
