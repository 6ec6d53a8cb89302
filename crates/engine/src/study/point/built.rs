//! The lines that only a collector described by its construction has.

use hottel_physics::heat_removal::heat_removal_factor;

use super::calculation::{Calculation, shares};
use crate::plant::collector::{Built, Exchanger, Solution, Top, Tubes};

impl Calculation<'_> {
    pub(super) fn built(&mut self, built: &Built, solution: &Solution<1>) {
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
                self.stand.module_flow() / paths,
                self.stand.circuit.coolant.fluid.at(fluid).viscosity,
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
        if self.stand.has_flow {
            let removal = heat_removal_factor(factor, loss, self.capacity_rate(fluid));
            self.write("flow_factor", "Flow factor, F″", removal / factor);
            self.write("heat_removal_factor", "Heat removal factor, F_R", removal);
        }

        self.temperatures(built, solution);
        let ambient = self.stand.ambient();
        let ([plate], [face]) = (temperatures.plate, *built.top_face(temperatures));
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
