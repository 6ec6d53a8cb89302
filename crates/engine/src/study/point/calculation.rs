//! Working out a steady state, and writing down each step.

use hottel_physics::heat_removal::{GainCurve, heat_removal_factor};
use hottel_physics::iam::AngleModifier;

use super::{Point, Reading};
use crate::assembly::{self, Check, FLUID_TEMPERATURE, key};
use crate::diagnostic::Result;
use crate::plant::Supply;
use crate::plant::collector::{FluidTemperature, Kind, Response, SteadyState, Surface};
use crate::scenario::keys::{Keys, Mode};
use crate::study::review::{Encountered, MeanState, has_possible_ends, warn_outside_ranges};
use crate::study::test_stand::TestStand;

/// The profiles have this many intervals.
const PROFILE_STEPS: u32 = 4;

/// A calculation being written down.
pub(super) struct Calculation<'a> {
    pub(super) stand: &'a TestStand,
    pub(super) point: Point,
    pub(super) section: &'static str,
    incident: Option<f64>,
    pub(super) absorbed: f64,
}

pub(super) fn work_out(keys: &Keys, check: &mut Check) -> Result<Point> {
    let mut stand = TestStand::new(keys, None, check)?;
    if !stand.has_flow && keys.r#loop.mean_c.or(keys.conditions.plate_c).is_none() {
        stand.flow = assembly::assume_test_flow(&stand.circuit, check)?;
        stand.has_flow = true;
    }

    let mut calculation = Calculation::new(&stand);
    calculation.light(keys, check)?;
    let known = calculation.fluid_temperature(keys, check)?;
    calculation.one_module(&known)?;
    let is_always_on = keys.control.mode == Some(Mode::AlwaysOn);
    let hottest = calculation.whole_array(&known, is_always_on, check)?;

    let boiling = assembly::boiling(&keys.r#loop, &stand.circuit, check)?;
    let encountered = Encountered {
        flow: stand.flow,
        coldest_fluid: known.values()[0],
        hottest_fluid: hottest,
        ambient: stand.ambient(),
    };
    warn_outside_ranges(&stand.circuit, boiling, &encountered, check);
    assembly::settle_for_a_point(keys, &stand.circuit, stand.has_flow, check);
    Ok(calculation.point)
}

impl<'a> Calculation<'a> {
    fn new(stand: &'a TestStand) -> Self {
        let point = Point {
            name: String::new(),
            readings: Vec::new(),
            plate_profile: Vec::new(),
            fluid_profile: Vec::new(),
            diagnostics: Vec::new(),
        };
        Self { stand, point, section: "Light", incident: None, absorbed: 0.0 }
    }

    /// A value that is not finite is written as none, and −0 as 0.
    pub(super) fn write(
        &mut self,
        key: &'static str,
        label: &'static str,
        value: impl Into<Option<f64>>,
    ) {
        self.point.readings.push(Reading {
            section: self.section,
            key,
            label,
            value: value.into().map(|value| value + 0.0).filter(|value| value.is_finite()),
        });
    }

    fn light(&mut self, keys: &Keys, check: &mut Check) -> Result<()> {
        let conditions = &keys.conditions;
        let given =
            check.enter("conditions").optional(key!(conditions.absorbed_w_m2), 0.0..=5000.0)?;
        let beam = check.required(
            ("incident_w_m2", conditions.incident_w_m2.or(given.map(|_| 0.0))),
            0.0..=5000.0,
        )?;
        let diffuse = check.optional(key!(conditions.diffuse_w_m2), 0.0..=5000.0)?.unwrap_or(0.0);
        let incidence = check.optional(key!(conditions.incidence_deg), 0.0..=90.0)?.unwrap_or(0.0);

        let mounting = &self.stand.field().mounting;
        let optics = &mounting.optics;
        let cosine = incidence.to_radians().cos();
        let [k] = optics.beam.beam([cosine]);
        self.incident = conditions.incident_w_m2.map(|_| beam + diffuse);
        let in_wind = self.stand.in_wind(optics.absorbed(k, beam, diffuse, 0.0), beam + diffuse);
        self.absorbed = given.unwrap_or(mounting.soiling * in_wind);

        if optics.biaxial.is_some() && cosine < 1.0 {
            check.note(
                "the beam is taken to lean along the tubes, so its modifier is the longitudinal one",
            );
        }
        self.write("incident_w_m2", "Incident, G_T", self.incident);
        if given.is_none() {
            if let AngleModifier::Glazing(glazing) = &optics.beam {
                let transmittance = glazing.transmittance(cosine);
                self.write("transmittance", "Transmittance of the covers, τ", transmittance);
            }
            if optics.is_rating {
                self.write("peak_efficiency", "Peak efficiency, η0 = F′(τα)", optics.normal);
            } else {
                self.write("tau_alpha", "(τα) at normal incidence", optics.normal);
            }
            self.write("beam_modifier", "Modifier for the beam, K_b", k);
            self.write("diffuse_modifier", "Modifier for sky light, K_d", optics.sky);
        }
        let label = if optics.is_rating { "Absorbed, F′·S" } else { "Absorbed, S" };
        self.write("absorbed_w_m2", label, self.absorbed);
        Ok(())
    }

    fn fluid_temperature(&self, keys: &Keys, check: &mut Check) -> Result<FluidTemperature<1>> {
        let conditions = &keys.conditions;
        let Some(plate) = check.optional(key!(conditions.plate_c), FLUID_TEMPERATURE)? else {
            return match assembly::supply(&keys.r#loop, None, check)? {
                Supply::Mean(mean) => Ok(FluidTemperature::Mean([mean])),
                Supply::Inlet(inlet) => Ok(FluidTemperature::Inlet([inlet])),
                _ => Ok(FluidTemperature::Inlet([self.stand.ambient()])),
            };
        };
        if !matches!(self.stand.field().collector.kind, Kind::Built(_)) {
            return Err(check.error(
                "plate_c",
                "only a collector described by its construction has a plate temperature",
                "give `loop.mean_c` in its place",
            ));
        }

        // The plate follows the fluid, so bisection finds the fluid temperature that holds it.
        let mut low = -150.0;
        let mut high = 600.0;
        for _ in 0..45 {
            let middle = (low + high) / 2.0;
            let known = FluidTemperature::Mean([middle]);
            let module = self.stand.module(self.absorbed, &known)?.response;
            if module.plate[0] < plate {
                low = middle;
            } else {
                high = middle;
            }
        }
        Ok(FluidTemperature::Mean([low]))
    }

    /// Writes the losses and the gain of the first module in a string.
    fn one_module(&mut self, known: &FluidTemperature<1>) -> Result<()> {
        let stand = self.stand;
        let collector = &stand.field().collector;
        let outdoors = collector.outdoors(stand.surroundings());
        let SteadyState { response: module, curves } = stand.module(self.absorbed, known)?;

        self.section = "Losses";
        if collector.feels_sky() {
            self.write("sky_c", "Sky and ground, radiant", outdoors.sky[0]);
        }
        match &collector.kind {
            Kind::Rated { .. } => self.rated(curves.lane(0), &module),
            Kind::Surface(surface) => self.surface(surface, outdoors.sky[0]),
            Kind::Built(built) => {
                let flow = stand.module_flow();
                let fluid = &stand.circuit.coolant.fluid;
                let solution =
                    built.solve(&[self.absorbed], &outdoors, known, flow, collector.area, fluid);
                self.built(built, &solution);
            }
        }

        self.write("useful_w_m2", "Useful gain, q_u", module.gain[0]);
        if let Some(&[inlet]) = known.inlet() {
            self.along_the_flow(curves.lane(0), inlet, &module);
        }
        Ok(())
    }

    /// Opens the last section about one module.
    pub(super) fn balance(&mut self) {
        self.section = "Where the light went";
        let lost = self.incident.map(|incident| incident - self.absorbed);
        self.write("optical_loss_w_m2", "Not absorbed", lost);
    }

    /// ṁ·cp per m² of one module.
    pub(super) fn capacity_rate(&self, fluid: f64) -> f64 {
        self.stand.module_flow() * self.stand.circuit.coolant.fluid.at(fluid).specific_heat
            / self.stand.field().collector.area
    }

    fn rated(&mut self, curve: GainCurve, module: &Response<1>) {
        let excess = module.fluid[0] - self.stand.ambient();
        let loss = curve.loss_coefficient(excess);
        self.write("mean_loss_w_m2k", "Loss on the mean fluid, F′·U_L", loss);
        if self.stand.has_flow {
            let flow_factor = heat_removal_factor(1.0, loss, self.capacity_rate(module.fluid[0]));
            self.write("flow_factor", "Flow factor, F″", flow_factor);
            let peak_efficiency = self.stand.field().mounting.optics.normal;
            self.write("fr_ta", "F_R(τα) at this flow", flow_factor * peak_efficiency);
            self.write("fr_ul_w_m2k", "F_R·U_L at this flow", flow_factor * loss);
        }
        self.write("mean_fluid_c", "Mean fluid", module.fluid[0]);
        self.balance();
        self.write("heat_loss_w_m2", "Lost as heat", self.absorbed - module.gain[0]);
    }

    fn surface(&mut self, surface: &Surface, sky: f64) {
        let ambient = self.stand.ambient();
        if surface.convection.is_none() {
            let rayleigh = surface.face.rayleigh(surface.temperature, ambient);
            self.write("rayleigh", "Rayleigh number, Ra", rayleigh);
        }
        self.write("convection_w_m2k", "Convection, h", surface.convection_coefficient(ambient));

        let losses = surface.losses(ambient, sky);
        self.balance();
        self.write("convection_loss_w_m2", "Lost by convection", losses.convection);
        self.write("radiation_loss_w_m2", "Lost by radiation", losses.radiation);
        self.write("back_loss_w_m2", "Lost through the back", losses.back);
        self.write("heat_loss_w_m2", "Lost as heat, in all", losses.total());
    }

    fn along_the_flow(&mut self, curve: GainCurve, inlet: f64, module: &Response<1>) {
        let rate = module.gain[0] / module.rise[0];
        let rate = if rate.is_finite() { rate } else { 1.0 };
        let excess = inlet - self.stand.ambient();
        let after = |share: f64| {
            let passage = curve.passage(excess, rate / share.max(1e-12));
            inlet + passage.gain * share / rate
        };
        self.point.fluid_profile = shares().map(|share| (share, after(share))).collect();
    }

    /// Writes what the controller lets the array deliver, and returns the hottest fluid.
    fn whole_array(
        &mut self,
        known: &FluidTemperature<1>,
        is_always_on: bool,
        check: &mut Check,
    ) -> Result<f64> {
        let stand = self.stand;
        let circuit = &stand.circuit;
        let outflow = stand.array(self.absorbed, known)?;
        let is_running = is_always_on || outflow.heat[0] > 0.0;
        let if_running = |value: f64| if is_running { value } else { 0.0 };
        let flow = (is_running && stand.has_flow).then_some(stand.flow);

        let &[given] = known.values();
        let knows_inlet = known.inlet().is_some();
        let rise = outflow.outlet[0] - outflow.inlet[0];
        let state = MeanState {
            flow: stand.flow,
            mean: given,
            rise: rise.abs(),
            absorbed: self.absorbed,
            around: stand.surroundings(),
        };
        let has_ends = flow.is_some() && (knows_inlet || has_possible_ends(circuit, state, check));
        let inlet = (has_ends || knows_inlet).then_some(outflow.inlet[0]);
        let outlet = has_ends.then_some(outflow.outlet[0]);

        let pressure_drop = flow.and_then(|flow| circuit.pressure_drop(flow, given));
        let useful = if_running(outflow.heat[0]);
        let efficiency = self.incident.map(|incident| useful / (incident * circuit.area));
        let stagnation = stand.stagnation(self.absorbed);

        self.section = if is_running {
            "Whole array"
        } else {
            "Whole array: the pump is off, as the fluid would lose heat"
        };
        self.write("area_m2", "Area", circuit.area);
        self.write("flow_kg_s", "Flow", if is_running { flow } else { Some(0.0) });
        self.write("pressure_drop_pa", "Pressure drop", pressure_drop);
        if circuit.pipe.is_some() {
            self.write("pipe_loss_w", "Pipe loss", if_running(outflow.pipe_loss[0]));
        }
        self.write("inlet_c", "Inlet", inlet);
        self.write("outlet_c", "Outlet", outlet);
        self.write("rise_k", "Temperature rise", has_ends.then_some(rise));
        self.write("useful_w", "Useful heat, Q_u", useful);
        self.write("efficiency", "Efficiency, η", efficiency);
        self.write("stagnation_estimate_c", "Stagnation, estimated", stagnation);
        Ok(outlet.map_or(given, |outlet| outlet.max(given)))
    }
}

pub(super) fn shares() -> impl Iterator<Item = f64> {
    (0..=PROFILE_STEPS).map(|step| f64::from(step) / f64::from(PROFILE_STEPS))
}
