//! A built collector's coefficients depend on its temperatures, so they are found together.
//!
//! That is vector code, with all that it calls inlined: a step takes an eighth of the time in a
//! block that it takes alone.

use hottel_physics::air_heater::DuctNetwork;
use hottel_physics::each;
use hottel_physics::fluids::{Fluid, Property};
use hottel_physics::losses::{MAX_COVERS, Outdoors, TopLoss};
use hottel_physics::radiation::radiation_coefficient;
use multiversion::multiversion;

use super::{Built, Duct, Envelope, Exchanger, Top, Tubes};
use crate::plant::collector::{Curves, FluidTemperature, Response, SteadyState};

/// The iteration ends when the temperatures together move by less than this, in K.
const TOLERANCE: f64 = 1e-4;
const ROUGH_TOLERANCE: f64 = 1.0;
const MAX_ITERATIONS: usize = 400;
/// Keeps the plate temperature defined for a collector without losses, in W/m²·K.
const LEAST_LOSS: f64 = 1e-6;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Temperatures<const N: usize> {
    pub(crate) fluid: [f64; N],
    pub(crate) plate: [f64; N],
    /// Of a duct. With tubes, the plate again.
    pub(crate) wall: [f64; N],
    /// Of the covers that have a still gap under them.
    pub(crate) covers: [[f64; N]; MAX_COVERS],
}

impl<const N: usize> Temperatures<N> {
    /// How far each is from the one that was `found`.
    #[inline(always)]
    fn way_to(&self, found: &Self) -> Self {
        Self {
            fluid: way(&self.fluid, &found.fluid),
            plate: way(&self.plate, &found.plate),
            wall: way(&self.wall, &found.wall),
            covers: [
                way(&self.covers[0], &found.covers[0]),
                way(&self.covers[1], &found.covers[1]),
            ],
        }
    }

    /// Of a change. An outer cover follows the inner one.
    #[inline(always)]
    fn size(&self) -> [f64; N] {
        let [inner_cover, _] = &self.covers;
        each!(|i| self.fluid[i].abs()
            + self.plate[i].abs()
            + self.wall[i].abs()
            + inner_cover[i].abs())
    }

    /// Applies a share of a change in each lane.
    #[inline(always)]
    fn shift(&mut self, change: &Self, share: &[f64; N]) {
        let [inner_cover, outer_cover] = &mut self.covers;
        for (own, change) in [
            (&mut self.fluid, &change.fluid),
            (&mut self.plate, &change.plate),
            (&mut self.wall, &change.wall),
            (inner_cover, &change.covers[0]),
            (outer_cover, &change.covers[1]),
        ] {
            *own = each!(|i| own[i] + share[i] * change[i]);
        }
    }
}

#[inline(always)]
fn way<const N: usize>(from: &[f64; N], to: &[f64; N]) -> [f64; N] {
    // No correlation means anything beyond these, and a lossless collector would run away.
    each!(|i| to[i].clamp(-150.0, 900.0) - from[i])
}

/// The way from plate to fluid, at one set of temperatures.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Transfer<const N: usize> {
    /// U_L.
    pub(crate) loss_coefficient: [f64; N],
    /// F′.
    pub(crate) efficiency_factor: [f64; N],
    /// Tube wall or plate to fluid.
    pub(crate) film: [f64; N],
    /// Across a duct.
    pub(crate) radiation: [f64; N],
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Solution<const N: usize> {
    pub(crate) response: Response<N>,
    pub(crate) curves: Curves<N>,
    pub(crate) top: TopLoss<N>,
    pub(crate) transfer: Transfer<N>,
    pub(crate) temperatures: Temperatures<N>,
}

/// What one face of a duct loses through the top: in W/m²·K, and besides that in W/m².
struct Leak<const N: usize> {
    coefficient: [f64; N],
    to_sky: [f64; N],
}

impl<const N: usize> Leak<N> {
    const NONE: Self = Self { coefficient: [0.0; N], to_sky: [0.0; N] };

    fn of(top: &TopLoss<N>) -> Self {
        Self { coefficient: top.coefficient, to_sky: top.sky_loss }
    }
}

/// All that stays fixed while the temperatures are sought.
struct Problem<'a, const N: usize> {
    built: &'a Built,
    absorbed: &'a [f64; N],
    outdoors: &'a Outdoors<N>,
    known: &'a FluidTemperature<N>,
    /// Through the module, in kg/s.
    flow: f64,
    area: f64,
    fluid: &'a Fluid,
    tolerance: f64,
}

impl Built {
    pub(crate) fn solve<const N: usize>(
        &self,
        absorbed: &[f64; N],
        outdoors: &Outdoors<N>,
        known: &FluidTemperature<N>,
        flow: f64,
        area: f64,
        fluid: &Fluid,
    ) -> Solution<N> {
        iterate(&Problem {
            built: self,
            absorbed,
            outdoors,
            known,
            flow,
            area,
            fluid,
            tolerance: TOLERANCE,
        })
    }

    /// The gain and the plate at mean fluid temperatures, to about a thousandth of the loss. That
    /// takes a third of the iterations.
    pub(crate) fn estimate<const N: usize>(
        &self,
        absorbed: &[f64; N],
        outdoors: &Outdoors<N>,
        means: [f64; N],
        flow: f64,
        fluid: &Fluid,
    ) -> Response<N> {
        let known = &FluidTemperature::Mean(means);
        iterate(&Problem {
            built: self,
            absorbed,
            outdoors,
            known,
            flow,
            area: 1.0,
            fluid,
            tolerance: ROUGH_TOLERANCE,
        })
        .response
    }
}

/// A lane stops moving once it has converged, so its result does not depend on its neighbours.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn iterate<const N: usize>(problem: &Problem<'_, N>) -> Solution<N> {
    let ambient = &problem.outdoors.ambient;
    let fluid = *problem.known.values();
    let plate = each!(|i| fluid[i] + 0.02 * problem.absorbed[i]);
    let cover = each!(|i| ambient[i] + 0.25 * (plate[i] - ambient[i]));
    let mut guess = Temperatures { fluid, plate, wall: plate, covers: [cover; MAX_COVERS] };

    let tolerance = problem.tolerance;
    let mut iteration = 0;
    loop {
        let mut solution = problem.evaluate(&guess);
        let change = guess.way_to(&solution.temperatures);
        let distance = change.size();
        iteration += 1;
        let converged = distance.iter().filter(|&&distance| distance < tolerance).count();
        if converged == N || iteration == MAX_ITERATIONS {
            solution.response.unsettled =
                distance.iter().position(|&distance| distance >= tolerance || distance.is_nan());
            return solution;
        }
        // Radiation at high temperatures makes full steps overshoot, so late steps are shorter.
        let damping = match iteration {
            ..=8 => 1.0,
            9..=40 => 0.5,
            _ => 0.2,
        };
        guess.shift(&change, &each!(|i| if distance[i] < tolerance { 0.0 } else { damping }));
    }
}

impl<const N: usize> Problem<'_, N> {
    /// Every coefficient at the guessed temperatures, and the temperatures that follow from them.
    #[inline(always)]
    fn evaluate(&self, guess: &Temperatures<N>) -> Solution<N> {
        let top = match &self.built.envelope.top {
            Top::Overall(given) | Top::Given(given) => TopLoss::given(given.max(LEAST_LOSS)),
            Top::Network { network, .. } => {
                network.evaluate(self.built.top_face(guess), &guess.covers, self.outdoors)
            }
        };
        let mut solution = match &self.built.exchanger {
            Exchanger::Tubes(tubes) => self.through_tubes(tubes, top, guess),
            Exchanger::Duct(duct) => self.through_duct(duct, top, guess),
        };
        let found = &mut solution.temperatures;
        found.covers = top.cover_temperatures(self.built.top_face(found), &self.outdoors.ambient);
        solution
    }

    /// Hottel–Whillier–Bliss, once F′, U_L and the source F′·S are known.
    #[inline(always)]
    fn respond(
        &self,
        source: [f64; N],
        transfer: &Transfer<N>,
        guess: &Temperatures<N>,
    ) -> SteadyState<N> {
        let curves = Curves {
            source,
            linear: each!(|i| transfer.efficiency_factor[i] * transfer.loss_coefficient[i]),
            quadratic: 0.0,
        };
        let specific_heat = self.fluid.property(Property::SpecificHeat, guess.fluid);
        let rate = each!(|i| self.flow / self.area * specific_heat[i]);
        let response = curves.respond(&self.outdoors.ambient, self.known, &rate);
        SteadyState { response, curves }
    }

    #[inline(always)]
    fn through_tubes(
        &self,
        tubes: &Tubes,
        top: TopLoss<N>,
        guess: &Temperatures<N>,
    ) -> Solution<N> {
        let Envelope { back, edge, .. } = self.built.envelope;
        let film = match tubes.film {
            Some(given) => [given; N],
            None => {
                let properties = self.fluid.properties(guess.fluid);
                each!(|i| tubes.run.tube_coefficient(self.flow / tubes.paths, properties(i)))
            }
        };
        let loss = each!(|i| top.coefficient[i] + back + edge);
        let factor = each!(|i| tubes.absorber.efficiency_factor(loss[i], film[i]));
        let transfer = Transfer {
            loss_coefficient: loss,
            efficiency_factor: factor,
            film,
            radiation: [0.0; N],
        };

        let source = each!(|i| factor[i] * (self.absorbed[i] - top.sky_loss[i]));
        let SteadyState { mut response, curves } = self.respond(source, &transfer, guess);
        response.plate =
            each!(|i| response.fluid[i] + response.gain[i] * (1.0 - factor[i]) / curves.linear[i]);
        let temperatures = Temperatures {
            fluid: response.fluid,
            plate: response.plate,
            wall: response.plate,
            covers: guess.covers,
        };
        Solution { response, curves, top, transfer, temperatures }
    }

    #[inline(always)]
    fn through_duct(&self, duct: &Duct, top: TopLoss<N>, guess: &Temperatures<N>) -> Solution<N> {
        let Envelope { back, edge, .. } = &self.built.envelope;
        let ambient = &self.outdoors.ambient;

        // The conductances around the duct.
        let properties = self.fluid.properties(guess.fluid);
        let convection = each!(|i| duct.channel.duct_coefficient(self.flow, properties(i)));
        let given_or =
            |given: Option<f64>, computed: [f64; N]| given.map_or(computed, |given| [given; N]);
        let film = given_or(duct.plate_to_air, convection);
        let wall_film = given_or(duct.wall_to_air, convection);
        let radiation = given_or(
            duct.radiation,
            each!(|i| radiation_coefficient(duct.emissivity, guess.plate[i], guess.wall[i])),
        );
        let (from_plate, from_wall) = if self.built.loses_through_wall() {
            (Leak::NONE, Leak::of(&top))
        } else {
            (Leak::of(&top), Leak::NONE)
        };
        let network = |i: usize| DuctNetwork {
            plate_to_air: film[i],
            wall_to_air: wall_film[i],
            radiation: radiation[i],
            plate_loss: back + edge + from_plate.coefficient[i],
            wall_loss: from_wall.coefficient[i],
        };

        // What reaches the air of the heat that goes into each face.
        let into_plate = each!(|i| self.absorbed[i] - from_plate.to_sky[i]);
        let into_wall = each!(|i| -from_wall.to_sky[i]);
        let factor = each!(|i| network(i).efficiency_factor());
        let transfer = Transfer {
            loss_coefficient: each!(|i| network(i).loss_coefficient()),
            efficiency_factor: factor,
            film,
            radiation,
        };
        let source = each!(|i| factor[i] * into_plate[i] + network(i).wall_factor() * into_wall[i]);
        let SteadyState { mut response, curves } = self.respond(source, &transfer, guess);

        // The faces' temperatures follow from the air's.
        let mut wall = [0.0; N];
        for i in 0..N {
            let air_excess = response.fluid[i] - ambient[i];
            let (plate_excess, wall_excess) =
                network(i).excess_temperatures(into_plate[i], into_wall[i], air_excess);
            response.plate[i] = ambient[i] + plate_excess;
            wall[i] = ambient[i] + wall_excess;
        }
        let temperatures = Temperatures {
            fluid: response.fluid,
            plate: response.plate,
            wall,
            covers: guess.covers,
        };
        Solution { response, curves, top, transfer, temperatures }
    }
}
