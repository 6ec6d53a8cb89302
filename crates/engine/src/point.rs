//! One steady state, with every intermediate factor.

use hottel_physics::heat_removal::{GainCurve, heat_removal_factor};
use hottel_physics::iam::AngleModifier;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::collector::{Built, Exchanger, Feed, Kind, Response, Solution, Surface, Top, Tubes};
use crate::diagnostic::{Diagnostic, Result};
use crate::keys::{Keys, Mode};
use crate::model::{self, Check, FLUID_TEMPERATURE, Supply, key};
use crate::pipeline::warn_of_extremes;
use crate::rig::Rig;
use crate::summary::serialize_diagnostics;
use crate::{Scenario, VERSION};

/// The profiles have this many intervals.
const PROFILE_STEPS: u32 = 4;

/// One line of a [`Point`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The heading that it stands under.
    pub section: &'static str,
    /// Its name in JSON, ending in its unit.
    pub key: &'static str,
    /// Its name for people, with its symbol.
    pub label: &'static str,
    /// `None` if it does not exist, as an outlet with the pump off.
    pub value: Option<f64>,
}

/// A steady state. It serialises to what `hottel point --json` prints.
///
/// The last section is of the whole array, and the others of the first module in a string.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Point {
    /// The scenario's name.
    pub name: String,
    /// In the order of a hand calculation.
    pub readings: Vec<Reading>,
    /// Metres from the side of a tube to midway between two, and the sheet's temperature there.
    pub plate_profile: Vec<(f64, f64)>,
    /// The share of the module passed, and the fluid's temperature there.
    pub fluid_profile: Vec<(f64, f64)>,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

impl Point {
    /// The value of a reading, by its key.
    pub fn get(&self, key: &str) -> Option<f64> {
        self.readings.iter().find(|reading| reading.key == key)?.value
    }
}

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        self.readings
            .iter()
            .try_for_each(|reading| map.serialize_entry(reading.key, &reading.value))?;
        map.serialize_entry("plate_profile", &self.plate_profile)?;
        map.serialize_entry("fluid_profile", &self.fluid_profile)?;
        serialize_diagnostics(&mut map, &self.diagnostics)?;
        map.serialize_entry("hottel_version", VERSION)?;
        map.end()
    }
}

impl Scenario {
    /// The steady state in the scenario's `[conditions]`.
    pub fn point(&self) -> Result<Point> {
        let mut check = Check::recording();
        let worked = self
            .keys(&self.tree, &mut check.diagnostics)
            .and_then(|keys| work_out(&keys, &mut check));
        let point = worked.map_err(|error| self.locate(error))?;
        check.close();
        Ok(Point { name: self.name(), diagnostics: self.locate_all(check.diagnostics), ..point })
    }
}

/// A calculation being written down.
struct Sheet<'a> {
    rig: &'a Rig,
    point: Point,
    section: &'static str,
    incident: f64,
    absorbed: f64,
}

fn work_out(keys: &Keys, check: &mut Check) -> Result<Point> {
    let rig = Rig::new(keys, None, check)?;
    let point = Point {
        name: String::new(),
        readings: Vec::new(),
        plate_profile: Vec::new(),
        fluid_profile: Vec::new(),
        diagnostics: Vec::new(),
    };
    let mut sheet = Sheet { rig: &rig, point, section: "Light", incident: 0.0, absorbed: 0.0 };
    sheet.light(keys, check)?;
    let feed = sheet.feed(keys, check)?;
    let (module, curves) = rig.module(sheet.absorbed, &feed)?;
    let collector = &rig.field().collector;
    let outdoors = collector.outdoors(rig.surroundings());
    sheet.section = "Losses";
    if collector.feels_sky() {
        sheet.write("sky_c", "Sky and ground, radiant", outdoors.sky[0]);
    }
    match &collector.kind {
        Kind::Rated { .. } => sheet.rated(curves.lane(0), &module),
        Kind::Surface(surface) => sheet.surface(surface, outdoors.sky[0]),
        Kind::Built(built) => {
            let solution = built.solve(
                &[sheet.absorbed],
                &outdoors,
                &feed,
                rig.module_flow(),
                collector.area,
                &rig.circuit.coolant.fluid,
            );
            sheet.built(built, &solution);
        }
    }
    sheet.write("useful_w_m2", "Useful gain, q_u", module.gain[0]);
    if !feed.is_mean {
        sheet.along_the_flow(curves.lane(0), feed.temperature[0], &module);
    }
    let hottest = sheet.result(&feed, keys.control.mode == Some(Mode::AlwaysOn))?;
    let boiling = model::boiling(&keys.r#loop, &rig.circuit, check)?;
    warn_of_extremes(&rig.circuit, boiling, (feed.temperature[0], hottest), rig.ambient(), check);
    Ok(sheet.point)
}

impl Sheet<'_> {
    fn write(&mut self, key: &'static str, label: &'static str, value: f64) {
        self.point.readings.push(Reading {
            section: self.section,
            key,
            label,
            value: Some(value + 0.0).filter(|value| value.is_finite()),
        });
    }

    fn light(&mut self, keys: &Keys, check: &mut Check) -> Result<()> {
        let (conditions, mounting) = (&keys.conditions, &self.rig.field().mounting);
        let given = check.optional(key!(conditions.absorbed_w_m2), 0.0..=5000.0)?;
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
        self.incident = if conditions.incident_w_m2.is_some() { beam + diffuse } else { f64::NAN };
        self.absorbed = given.unwrap_or(mounting.soiling * optics.absorbed(k, beam, diffuse, 0.0));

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

    fn feed(&self, keys: &Keys, check: &mut Check) -> Result<Feed<1>> {
        let conditions = &keys.conditions;
        let Some(plate) = check.optional(key!(conditions.plate_c), FLUID_TEMPERATURE)? else {
            return match model::supply(&keys.r#loop, None, check)? {
                Supply::Mean(mean) => Ok(Feed::mean(mean)),
                _ if !self.rig.has_flow => Err(model::no_flow()),
                Supply::Inlet(inlet) => Ok(Feed::inlet([inlet])),
                _ => Ok(Feed::inlet([self.rig.ambient()])),
            };
        };
        if !matches!(self.rig.field().collector.kind, Kind::Built(_)) {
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
            (low, high) = if self.rig.module(self.absorbed, &Feed::mean(middle))?.0.plate[0] < plate
            {
                (middle, high)
            } else {
                (low, middle)
            };
        }
        Ok(Feed::mean(low))
    }

    /// Opens the last section about one module.
    fn balance(&mut self) {
        self.section = "Where the light went";
        self.write("optical_loss_w_m2", "Not absorbed", self.incident - self.absorbed);
    }

    /// ṁ·cp per m² of one module.
    fn capacity_rate(&self, fluid: f64) -> f64 {
        self.rig.module_flow() * self.rig.circuit.coolant.fluid.at(fluid).specific_heat
            / self.rig.field().collector.area
    }

    fn rated(&mut self, curve: GainCurve, module: &Response<1>) {
        let excess = module.fluid[0] - self.rig.ambient();
        let loss = curve.linear + curve.quadratic * excess;
        self.write("mean_loss_w_m2k", "Loss on the mean fluid, F′·U_L", loss);
        if self.rig.has_flow {
            let flow_factor = heat_removal_factor(1.0, loss, self.capacity_rate(module.fluid[0]));
            self.write("flow_factor", "Flow factor, F″", flow_factor);
            self.write(
                "fr_ta",
                "F_R(τα) at this flow",
                flow_factor * self.rig.field().mounting.optics.normal,
            );
            self.write("fr_ul_w_m2k", "F_R·U_L at this flow", flow_factor * loss);
        }
        self.write("mean_fluid_c", "Mean fluid", module.fluid[0]);
        self.balance();
        self.write("heat_loss_w_m2", "Lost as heat", self.absorbed - module.gain[0]);
    }

    fn surface(&mut self, surface: &Surface, sky: f64) {
        let ambient = self.rig.ambient();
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

    fn built(&mut self, built: &Built, solution: &Solution<1>) {
        let Solution { top, transfer, temperatures, .. } = solution;
        let (envelope, [loss], [factor], [fluid]) = (
            &built.envelope,
            transfer.loss_coefficient,
            transfer.efficiency_factor,
            temperatures.fluid,
        );
        let has_parts = !matches!(envelope.top, Top::Overall(_));
        if matches!(envelope.top, Top::Network { .. }) {
            self.write("convection_w_m2k", "Outer convection, h_w", top.convection[0]);
            self.write("radiation_w_m2k", "Outer radiation, h_r", top.radiation[0]);
        }
        if has_parts {
            self.write("top_loss_w_m2k", "Top, U_t", top.coefficient[0]);
            self.write("back_loss_w_m2k", "Back, U_b", envelope.back);
            self.write("edge_loss_w_m2k", "Edge, U_e", envelope.edge);
        }
        self.write("loss_coefficient_w_m2k", "Overall, U_L", loss);

        self.section = "Heat removal";
        let (channel, paths) = match &built.exchanger {
            Exchanger::Tubes(tubes) => (tubes.run, tubes.paths),
            Exchanger::Duct(duct) => (duct.channel, 1.0),
        };
        self.write(
            "reynolds",
            "Reynolds number, Re",
            channel.reynolds(
                self.rig.module_flow() / paths,
                self.rig.circuit.coolant.fluid.at(fluid).viscosity,
            ),
        );
        self.write("film_coefficient_w_m2k", "Film coefficient, h", transfer.film[0]);
        match &built.exchanger {
            Exchanger::Tubes(tubes) => self.write(
                "fin_efficiency",
                "Fin efficiency, F",
                tubes.absorber.fin_efficiency(loss),
            ),
            Exchanger::Duct(_) => self.write(
                "duct_radiation_w_m2k",
                "Radiation across the duct, h_r",
                transfer.radiation[0],
            ),
        }
        self.write("efficiency_factor", "Efficiency factor, F′", factor);
        if self.rig.has_flow {
            let removal = heat_removal_factor(factor, loss, self.capacity_rate(fluid));
            self.write("flow_factor", "Flow factor, F″", removal / factor);
            self.write("heat_removal_factor", "Heat removal factor, F_R", removal);
        }

        self.temperatures(built, solution);
        let ambient = self.rig.ambient();
        let (plate, face) = (
            temperatures.plate[0],
            if built.loses_through_wall() { temperatures.wall[0] } else { temperatures.plate[0] },
        );
        let through_top = top.coefficient[0] * (face - ambient) + top.sky_loss[0];
        self.balance();
        if has_parts {
            self.write("top_loss_w_m2", "Lost through the top", through_top);
            self.write(
                "sky_loss_w_m2",
                "  of which, to a sky colder than the air",
                top.sky_loss[0],
            );
            self.write(
                "back_loss_w_m2",
                "Lost through the back",
                envelope.back * (plate - ambient),
            );
            self.write(
                "edge_loss_w_m2",
                "Lost through the edges",
                envelope.edge * (plate - ambient),
            );
        }
        self.write(
            "heat_loss_w_m2",
            "Lost as heat, in all",
            through_top + (envelope.back + envelope.edge) * (plate - ambient),
        );
    }

    fn temperatures(&mut self, built: &Built, solution: &Solution<1>) {
        let found = &solution.temperatures;
        self.section = "Temperatures";
        self.write("mean_fluid_c", "Mean fluid", found.fluid[0]);
        self.write("mean_plate_c", "Mean plate", found.plate[0]);
        let gaps = if let Top::Network { gaps, .. } = built.envelope.top { gaps } else { 0 };
        let mut covers = found.covers[..gaps].to_vec();
        match &built.exchanger {
            Exchanger::Tubes(tubes) => self.across_the_sheet(tubes, solution),
            Exchanger::Duct(duct) if duct.is_above => covers.insert(0, found.wall),
            Exchanger::Duct(_) => self.write("back_plate_c", "Back plate", found.wall[0]),
        }
        for ((key, label), [cover]) in
            [("cover_c", "Cover"), ("outer_cover_c", "Outer cover")].into_iter().zip(covers)
        {
            self.write(key, label, cover);
        }
    }

    /// Where the fluid is at its mean temperature.
    fn across_the_sheet(&mut self, tubes: &Tubes, solution: &Solution<1>) {
        let (absorber, [loss]) = (&tubes.absorber, solution.transfer.loss_coefficient);
        let per_metre = solution.response.gain[0] * absorber.spacing();
        let base = solution.temperatures.fluid[0]
            + per_metre * absorber.tube_resistance(solution.transfer.film[0]);
        let net_flux =
            self.absorbed - solution.top.sky_loss[0] - loss * (base - self.rig.ambient());
        let at = |from_tube: f64| {
            base + absorber.rise_above_base(loss, net_flux, absorber.fin_length() - from_tube)
        };
        self.point.plate_profile = shares()
            .map(|share| share * absorber.fin_length())
            .map(|from_tube| (from_tube, at(from_tube)))
            .collect();
        self.write("plate_base_c", "Plate above a tube", base);
        self.write("plate_peak_c", "Plate between tubes", at(absorber.fin_length()));
        self.write("tube_gain_w_m", "Gain per metre of tube", per_metre);
    }

    fn along_the_flow(&mut self, curve: GainCurve, inlet: f64, module: &Response<1>) {
        let rate =
            Some(module.gain[0] / module.rise[0]).filter(|rate| rate.is_finite()).unwrap_or(1.0);
        let after = |share: f64| {
            inlet
                + curve.passage(inlet - self.rig.ambient(), rate / share.max(1e-12)).gain * share
                    / rate
        };
        self.point.fluid_profile = shares().map(|share| (share, after(share))).collect();
    }

    /// Writes what the controller lets the array deliver, and returns the hottest fluid.
    fn result(&mut self, feed: &Feed<1>, is_always_on: bool) -> Result<f64> {
        let (rig, outflow) = (self.rig, self.rig.array(self.absorbed, feed)?);
        let is_running = is_always_on || outflow.heat[0] > 0.0;
        let flowing = |value: f64| if is_running && rig.has_flow { value } else { f64::NAN };
        let useful = if is_running { outflow.heat[0] } else { 0.0 };
        self.section = if is_running {
            "Whole array"
        } else {
            "Whole array: the pump is off, as the fluid would lose heat"
        };
        self.write("area_m2", "Area", rig.circuit.area);
        self.write("flow_kg_s", "Flow", if is_running { flowing(rig.flow) } else { 0.0 });
        self.write(
            "pressure_drop_pa",
            "Pressure drop",
            flowing(rig.circuit.pressure_drop(rig.flow, feed.temperature[0]).unwrap_or(f64::NAN)),
        );
        if rig.circuit.pipe.is_some() {
            self.write(
                "pipe_loss_w",
                "Pipe loss",
                if is_running { outflow.pipe_loss[0] } else { 0.0 },
            );
        }
        self.write(
            "inlet_c",
            "Inlet",
            if feed.is_mean { flowing(outflow.inlet[0]) } else { outflow.inlet[0] },
        );
        self.write("outlet_c", "Outlet", flowing(outflow.outlet[0]));
        self.write("rise_k", "Temperature rise", flowing(outflow.outlet[0] - outflow.inlet[0]));
        self.write("useful_w", "Useful heat, Q_u", useful);
        self.write("efficiency", "Efficiency, η", useful / (self.incident * rig.circuit.area));
        self.write("stagnation_estimate_c", "Stagnation, estimated", rig.stagnation(self.absorbed));
        Ok(flowing(outflow.outlet[0]).max(feed.temperature[0]))
    }
}

fn shares() -> impl Iterator<Item = f64> {
    (0..=PROFILE_STEPS).map(|step| f64::from(step) / f64::from(PROFILE_STEPS))
}
