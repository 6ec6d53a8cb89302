//! Working out a steady state, and writing down each step.

use hottel_physics::heat_removal::{GainCurve, heat_removal_factor};
use hottel_physics::iam::AngleModifier;

use super::{Point, Reading};
use crate::assembly::{self, Check, FLUID_TEMPERATURE, key};
use crate::diagnostic::Result;
use crate::plant::Supply;
use crate::plant::collector::{FluidTemperature, Kind, Response, Surface};
use crate::scenario::keys::{Keys, Mode};
use crate::study::review::{Encountered, has_possible_ends, warn_outside_ranges};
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
        (stand.flow, stand.has_flow) = (assembly::assume_test_flow(&stand.circuit, check)?, true);
    }
    let point = Point {
        name: String::new(),
        readings: Vec::new(),
        plate_profile: Vec::new(),
        fluid_profile: Vec::new(),
        diagnostics: Vec::new(),
    };
    let mut calculation =
        Calculation { stand: &stand, point, section: "Light", incident: None, absorbed: 0.0 };
    calculation.light(keys, check)?;
    let known = calculation.fluid_temperature(keys, check)?;
    let (module, curves) = stand.module(calculation.absorbed, &known)?;
    let collector = &stand.field().collector;
    let outdoors = collector.outdoors(stand.surroundings());
    calculation.section = "Losses";
    if collector.feels_sky() {
        calculation.write("sky_c", "Sky and ground, radiant", outdoors.sky[0]);
    }
    match &collector.kind {
        Kind::Rated { .. } => calculation.rated(curves.lane(0), &module),
        Kind::Surface(surface) => calculation.surface(surface, outdoors.sky[0]),
        Kind::Built(built) => {
            let solution = built.solve(
                &[calculation.absorbed],
                &outdoors,
                &known,
                stand.module_flow(),
                collector.area,
                &stand.circuit.coolant.fluid,
            );
            calculation.built(built, &solution);
        }
    }
    calculation.write("useful_w_m2", "Useful gain, q_u", module.gain[0]);
    if let Some(&[inlet]) = known.inlet() {
        calculation.along_the_flow(curves.lane(0), inlet, &module);
    }
    let hottest = calculation.result(&known, keys.control.mode == Some(Mode::AlwaysOn), check)?;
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

impl Calculation<'_> {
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
        let (conditions, mounting) = (&keys.conditions, &self.stand.field().mounting);
        let given =
            check.enter("conditions").optional(key!(conditions.absorbed_w_m2), 0.0..=5000.0)?;
        let beam = check.required(
            ("incident_w_m2", conditions.incident_w_m2.or(given.map(|_| 0.0))),
            0.0..=5000.0,
        )?;
        let diffuse = check.optional(key!(conditions.diffuse_w_m2), 0.0..=5000.0)?.unwrap_or(0.0);
        let cosine = check
            .optional(key!(conditions.incidence_deg), 0.0..=90.0)?
            .unwrap_or(0.0)
            .to_radians()
            .cos();
        let (optics, [k]) = (&mounting.optics, mounting.optics.beam.beam([cosine]));
        self.incident = conditions.incident_w_m2.map(|_| beam + diffuse);
        self.absorbed = given.unwrap_or(
            mounting.soiling
                * self.stand.in_wind(optics.absorbed(k, beam, diffuse, 0.0), beam + diffuse),
        );

        if optics.biaxial.is_some() && cosine < 1.0 {
            check.note("the beam is taken to lean along the tubes, so its modifier is the longitudinal one");
        }
        self.write("incident_w_m2", "Incident, G_T", self.incident);
        if given.is_none() {
            if let AngleModifier::Glazing(glazing) = &optics.beam {
                self.write(
                    "transmittance",
                    "Transmittance of the covers, τ",
                    glazing.transmittance(cosine),
                );
            }
            let (key, label) = if optics.is_rating {
                ("peak_efficiency", "Peak efficiency, η0 = F′(τα)")
            } else {
                ("tau_alpha", "(τα) at normal incidence")
            };
            self.write(key, label, optics.normal);
            self.write("beam_modifier", "Modifier for the beam, K_b", k);
            self.write("diffuse_modifier", "Modifier for sky light, K_d", optics.sky);
        }
        self.write(
            "absorbed_w_m2",
            if optics.is_rating { "Absorbed, F′·S" } else { "Absorbed, S" },
            self.absorbed,
        );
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
        let (mut low, mut high) = (-150.0, 600.0);
        for _ in 0..45 {
            let middle = (low + high) / 2.0;
            (low, high) =
                if self.stand.module(self.absorbed, &FluidTemperature::Mean([middle]))?.0.plate[0]
                    < plate
                {
                    (middle, high)
                } else {
                    (low, middle)
                };
        }
        Ok(FluidTemperature::Mean([low]))
    }

    /// Opens the last section about one module.
    pub(super) fn balance(&mut self) {
        self.section = "Where the light went";
        self.write(
            "optical_loss_w_m2",
            "Not absorbed",
            self.incident.map(|incident| incident - self.absorbed),
        );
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
            self.write(
                "fr_ta",
                "F_R(τα) at this flow",
                flow_factor * self.stand.field().mounting.optics.normal,
            );
            self.write("fr_ul_w_m2k", "F_R·U_L at this flow", flow_factor * loss);
        }
        self.write("mean_fluid_c", "Mean fluid", module.fluid[0]);
        self.balance();
        self.write("heat_loss_w_m2", "Lost as heat", self.absorbed - module.gain[0]);
    }

    fn surface(&mut self, surface: &Surface, sky: f64) {
        let ambient = self.stand.ambient();
        if surface.convection.is_none() {
            self.write(
                "rayleigh",
                "Rayleigh number, Ra",
                surface.face.rayleigh(surface.temperature, ambient),
            );
        }
        self.write("convection_w_m2k", "Convection, h", surface.convection_coefficient(ambient));
        let [convection, radiation, back] = surface.losses(ambient, sky);
        self.balance();
        self.write("convection_loss_w_m2", "Lost by convection", convection);
        self.write("radiation_loss_w_m2", "Lost by radiation", radiation);
        self.write("back_loss_w_m2", "Lost through the back", back);
        self.write("heat_loss_w_m2", "Lost as heat, in all", convection + radiation + back);
    }

    fn along_the_flow(&mut self, curve: GainCurve, inlet: f64, module: &Response<1>) {
        let rate =
            Some(module.gain[0] / module.rise[0]).filter(|rate| rate.is_finite()).unwrap_or(1.0);
        let after = |share: f64| {
            inlet
                + curve.passage(inlet - self.stand.ambient(), rate / share.max(1e-12)).gain * share
                    / rate
        };
        self.point.fluid_profile = shares().map(|share| (share, after(share))).collect();
    }

    /// Writes what the controller lets the array deliver, and returns the hottest fluid.
    fn result(
        &mut self,
        known: &FluidTemperature<1>,
        is_always_on: bool,
        check: &mut Check,
    ) -> Result<f64> {
        let (stand, outflow) = (self.stand, self.stand.array(self.absorbed, known)?);
        let is_running = is_always_on || outflow.heat[0] > 0.0;
        let flow = (is_running && stand.has_flow).then_some(stand.flow);
        let (&[given], rise) = (known.values(), outflow.outlet[0] - outflow.inlet[0]);
        let has_ends = flow.is_some()
            && (known.inlet().is_some()
                || has_possible_ends(
                    &stand.circuit,
                    stand.flow,
                    (given, rise.abs()),
                    (self.absorbed, stand.surroundings()),
                    check,
                ));
        let outlet = has_ends.then_some(outflow.outlet[0]);
        let useful = if is_running { outflow.heat[0] } else { 0.0 };
        self.section = if is_running {
            "Whole array"
        } else {
            "Whole array: the pump is off, as the fluid would lose heat"
        };
        self.write("area_m2", "Area", stand.circuit.area);
        self.write("flow_kg_s", "Flow", if is_running { flow } else { Some(0.0) });
        self.write(
            "pressure_drop_pa",
            "Pressure drop",
            flow.and_then(|flow| stand.circuit.pressure_drop(flow, given)),
        );
        if stand.circuit.pipe.is_some() {
            self.write(
                "pipe_loss_w",
                "Pipe loss",
                if is_running { outflow.pipe_loss[0] } else { 0.0 },
            );
        }
        self.write(
            "inlet_c",
            "Inlet",
            (has_ends || known.inlet().is_some()).then_some(outflow.inlet[0]),
        );
        self.write("outlet_c", "Outlet", outlet);
        self.write("rise_k", "Temperature rise", has_ends.then_some(rise));
        self.write("useful_w", "Useful heat, Q_u", useful);
        self.write(
            "efficiency",
            "Efficiency, η",
            self.incident.map(|incident| useful / (incident * stand.circuit.area)),
        );
        self.write(
            "stagnation_estimate_c",
            "Stagnation, estimated",
            stand.stagnation(self.absorbed),
        );
        Ok(outlet.map_or(given, |outlet| outlet.max(given)))
    }
}

pub(super) fn shares() -> impl Iterator<Item = f64> {
    (0..=PROFILE_STEPS).map(|step| f64::from(step) / f64::from(PROFILE_STEPS))
}
