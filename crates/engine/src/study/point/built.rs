//! The lines that only a collector described by its construction has.

use hottel_physics::heat_removal::heat_removal_factor;

use super::calculation::{Calculation, shares};
use crate::plant::collector::{Built, Exchanger, Solution, Top, Tubes};

impl Calculation<'_> {
    pub(super) fn built(&mut self, built: &Built, solution: &Solution<1>) {
        self.loss_coefficients(built, solution);
        self.heat_removal(built, solution);
        self.temperatures(built, solution);
        self.heat_losses(built, solution);
    }

    fn loss_coefficients(&mut self, built: &Built, solution: &Solution<1>) {
        let Solution { top, transfer, .. } = solution;
        let envelope = &built.envelope;
        if matches!(envelope.top, Top::Network { .. }) {
            self.write("convection_w_m2k", "Outer convection, h_w", top.convection[0]);
            self.write("radiation_w_m2k", "Outer radiation, h_r", top.radiation[0]);
        }
        if envelope.has_parts() {
            self.write("top_loss_w_m2k", "Top, U_t", top.coefficient[0]);
            self.write("back_loss_w_m2k", "Back, U_b", envelope.back);
            self.write("edge_loss_w_m2k", "Edge, U_e", envelope.edge);
        }
        self.write("loss_coefficient_w_m2k", "Overall, U_L", transfer.loss_coefficient[0]);
    }

    fn heat_removal(&mut self, built: &Built, solution: &Solution<1>) {
        let transfer = &solution.transfer;
        let [loss] = transfer.loss_coefficient;
        let [factor] = transfer.efficiency_factor;
        let [fluid] = solution.temperatures.fluid;

        self.section = "Heat removal";
        let (channel, paths) = match &built.exchanger {
            Exchanger::Tubes(tubes) => (tubes.run, tubes.paths),
            Exchanger::Duct(duct) => (duct.channel, 1.0),
        };
        let viscosity = self.stand.circuit.coolant.fluid.at(fluid).viscosity;
        let reynolds = channel.reynolds(self.stand.module_flow() / paths, viscosity);
        self.write("reynolds", "Reynolds number, Re", reynolds);
        self.write("film_coefficient_w_m2k", "Film coefficient, h", transfer.film[0]);
        match &built.exchanger {
            Exchanger::Tubes(tubes) => {
                let efficiency = tubes.absorber.fin_efficiency(loss);
                self.write("fin_efficiency", "Fin efficiency, F", efficiency);
            }
            Exchanger::Duct(_) => {
                let [radiation] = transfer.radiation;
                self.write("duct_radiation_w_m2k", "Radiation across the duct, h_r", radiation);
            }
        }

        self.write("efficiency_factor", "Efficiency factor, F′", factor);
        if self.stand.has_flow {
            let removal = heat_removal_factor(factor, loss, self.capacity_rate(fluid));
            self.write("flow_factor", "Flow factor, F″", removal / factor);
            self.write("heat_removal_factor", "Heat removal factor, F_R", removal);
        }
    }

    fn heat_losses(&mut self, built: &Built, solution: &Solution<1>) {
        let Solution { top, temperatures, .. } = solution;
        let envelope = &built.envelope;
        let ambient = self.stand.ambient();
        let plate_excess = temperatures.plate[0] - ambient;
        let face_excess = built.top_face(temperatures)[0] - ambient;
        let [to_sky] = top.sky_loss;
        let through_top = top.coefficient[0] * face_excess + to_sky;

        self.balance();
        if envelope.has_parts() {
            self.write("top_loss_w_m2", "Lost through the top", through_top);
            self.write("sky_loss_w_m2", "  of which, to a sky colder than the air", to_sky);
            self.write("back_loss_w_m2", "Lost through the back", envelope.back * plate_excess);
            self.write("edge_loss_w_m2", "Lost through the edges", envelope.edge * plate_excess);
        }
        let in_all = through_top + (envelope.back + envelope.edge) * plate_excess;
        self.write("heat_loss_w_m2", "Lost as heat, in all", in_all);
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
        if let Some(&[cover]) = covers.first() {
            self.write("cover_c", "Cover", cover);
        }
        if let Some(&[cover]) = covers.get(1) {
            self.write("outer_cover_c", "Outer cover", cover);
        }
    }

    /// Where the fluid is at its mean temperature.
    fn across_the_sheet(&mut self, tubes: &Tubes, solution: &Solution<1>) {
        let absorber = &tubes.absorber;
        let [loss] = solution.transfer.loss_coefficient;
        let per_metre = solution.response.gain[0] * absorber.spacing();
        let base = solution.temperatures.fluid[0]
            + per_metre * absorber.tube_resistance(solution.transfer.film[0]);
        let net_flux =
            self.absorbed - solution.top.sky_loss[0] - loss * (base - self.stand.ambient());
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
}
