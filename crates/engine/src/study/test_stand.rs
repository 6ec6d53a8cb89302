//! A circuit on a test stand: steady weather that the user chooses.

use hottel_physics::convection::OuterFace;
use hottel_physics::radiation::{black_body, clear_sky_infrared};

use crate::assembly::{self, AIR_TEMPERATURE, Check, key};
use crate::diagnostic::{Diagnostic, Result};
use crate::plant::circuit::{Circuit, Exposure, Field, Outflow};
use crate::plant::collector::{Collector, FluidTemperature, SteadyState, Surroundings};
use crate::scenario::keys::Keys;
use crate::site::outdoors::{Sky, USUAL_WIND_M_S};

pub(crate) const STANDARD_AMBIENT_C: f64 = 20.0;

#[derive(Debug)]
pub(crate) struct TestStand {
    pub(crate) circuit: Circuit,
    /// Through the array, in kg/s.
    pub(crate) flow: f64,
    pub(crate) has_flow: bool,
    ambient: [f64; 1],
    sky: Sky<1>,
}

/// The stand's weather with some light absorbed, in W/m².
struct Lit<'a> {
    stand: &'a TestStand,
    absorbed: f64,
}

impl Exposure<1> for Lit<'_> {
    fn surroundings(&self) -> Surroundings<'_, 1> {
        self.stand.surroundings()
    }

    fn absorbed(&self, _: usize) -> [f64; 1] {
        [self.absorbed]
    }
}

impl TestStand {
    /// Under a clear sky, as a collector is tested.
    pub(crate) fn standard(circuit: Circuit, flow: f64) -> Self {
        let sky = Sky {
            infrared: [clear_sky_infrared(STANDARD_AMBIENT_C, None)],
            wind: [USUAL_WIND_M_S],
        };
        Self { circuit, flow, has_flow: true, ambient: [STANDARD_AMBIENT_C], sky }
    }

    /// In the scenario's `[conditions]`. Without a `usual_ambient`, they must give one.
    pub(crate) fn new(keys: &Keys, usual_ambient: Option<f64>, check: &mut Check) -> Result<Self> {
        let (mut circuit, flow) = assembly::circuit(keys, None, check)?;
        let conditions = &keys.conditions;
        let ambient = check
            .enter("conditions")
            .required(("ambient_c", conditions.ambient_c.or(usual_ambient)), AIR_TEMPERATURE)?;
        let wind = wind(keys, circuit.collector(), check)?;
        let infrared = match check.optional(key!(conditions.sky_c), -273.0..=100.0)? {
            Some(sky) => {
                circuit.fields.iter_mut().for_each(|field| field.collector.sky_view = 1.0);
                black_body(sky)
            }
            None => clear_sky_infrared(ambient, None),
        };
        Ok(Self {
            flow: flow.unwrap_or(circuit.nominal_flow()),
            has_flow: flow.is_some(),
            circuit,
            ambient: [ambient],
            sky: Sky { infrared: [infrared], wind: [wind] },
        })
    }

    pub(crate) fn field(&self) -> &Field {
        &self.circuit.fields[0]
    }

    pub(crate) fn ambient(&self) -> f64 {
        self.ambient[0]
    }

    /// What the wind leaves of the light that is `absorbed` out of this much.
    pub(crate) fn in_wind(&self, absorbed: f64, light: f64) -> f64 {
        self.field().mounting.optics.in_wind(absorbed, light, self.sky.wind[0])
    }

    pub(crate) fn module_flow(&self) -> f64 {
        self.field().string_flow(self.flow)
    }

    pub(crate) fn surroundings(&self) -> Surroundings<'_, 1> {
        Surroundings { ambient: &self.ambient, sky: Some(&self.sky) }
    }

    /// One module on its own.
    pub(crate) fn module(
        &self,
        absorbed: f64,
        known: &FluidTemperature<1>,
    ) -> Result<SteadyState<1>> {
        let state = self.field().collector.operate(
            &[absorbed],
            self.surroundings(),
            known,
            self.module_flow(),
            &self.circuit.coolant,
        );
        ensure_settled(state.response.unsettled)?;
        Ok(state)
    }

    /// The whole circuit.
    pub(crate) fn array(&self, absorbed: f64, known: &FluidTemperature<1>) -> Result<Outflow<1>> {
        let outflow = self.circuit.pass(&Lit { stand: self, absorbed }, known, self.flow);
        ensure_settled(outflow.unsettled)?;
        Ok(outflow)
    }

    pub(crate) fn stagnation(&self, absorbed: f64) -> Option<f64> {
        let collector = &self.field().collector;
        collector.stagnation(&[absorbed], self.surroundings(), &self.circuit.coolant)[0]
    }
}

/// In m/s. It is 0 for a collector that does not feel it.
fn wind(keys: &Keys, collector: &Collector, check: &mut Check) -> Result<f64> {
    if !collector.feels_wind() {
        return Ok(0.0);
    }
    let given = keys.conditions.wind_m_s.or(keys.weather.wind_m_s);
    let wind = check.assume(("wind_m_s", given), USUAL_WIND_M_S, 0.0..=75.0)?;
    if collector.has_plate() && wind > OuterFace::MAX_WIND {
        check.warn(
            "wind_m_s",
            format!("a wind of {wind} m/s is above the range of Watmuff's correlation, 7 m/s"),
            "it is extrapolated; `collector.convection_w_m2k` replaces it",
        );
    }
    Ok(wind)
}

fn ensure_settled(unsettled: Option<usize>) -> Result<()> {
    if unsettled.is_some() {
        return Err(Diagnostic::failure(
            "the collector's temperatures did not converge in these conditions",
            "check the construction and the flow for extreme values",
        ));
    }
    Ok(())
}
