//! One module: given the absorbed light, the surroundings, the fluid and the flow, what leaves?
//!
//! Every kind answers with a [gain curve](Curves); they differ only in how they find it. Everything
//! here works on `N` steps side by side, and is inlined into the vector kernels that call it.

mod built;
mod rated;
mod resistance;
mod response;
mod surface;

use hottel_physics::each;
use hottel_physics::losses::Outdoors;
use hottel_physics::radiation::{black_body, radiant_temperature};
use hottel_physics::rating::MeanRating;

pub(crate) use self::built::{Built, Duct, Envelope, Exchanger, Solution, Top, Tubes};
pub(crate) use self::rated::FurtherTerms;
pub(crate) use self::resistance::Resistance;
pub(crate) use self::response::{Curves, Ends, FluidTemperature, Response, SteadyState};
pub(crate) use self::surface::Surface;
use crate::plant::coolant::Coolant;
use crate::scenario::keys::Family;
use crate::site::outdoors::Sky;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Surroundings<'a, const N: usize> {
    pub(crate) ambient: &'a [f64; N],
    /// Present if the collector [feels it](Collector::feels_outdoors).
    pub(crate) sky: Option<&'a Sky<N>>,
}

#[derive(Debug, Clone)]
pub(crate) enum Kind {
    Rated { rating: MeanRating, test_flow: Option<f64>, further: Option<FurtherTerms> },
    Built(Box<Built>),
    Surface(Surface),
}

#[derive(Debug, Clone)]
pub(crate) struct Collector {
    pub(crate) kind: Kind,
    pub(crate) family: Family,
    pub(crate) area: f64,
    pub(crate) area_basis: &'static str,
    /// In J/m²·K. Without any, the collector is always in a steady state.
    pub(crate) heat_capacity: f64,
    pub(crate) resistance: Option<Resistance>,
    /// The share of its view that is sky. The rest is ground at the air's temperature.
    pub(crate) sky_view: f64,
}

impl Collector {
    pub(crate) fn new(kind: Kind, family: Family, area: f64, tilt: f64) -> Self {
        Self {
            kind,
            family,
            area,
            area_basis: "aperture",
            heat_capacity: 0.0,
            resistance: None,
            sky_view: (1.0 + tilt.cos()) / 2.0,
        }
    }

    pub(crate) fn has_plate(&self) -> bool {
        matches!(self.kind, Kind::Built(_))
    }

    pub(crate) fn feels_sky(&self) -> bool {
        match &self.kind {
            Kind::Rated { further, .. } => further.is_some_and(FurtherTerms::feels_sky),
            Kind::Built(built) => matches!(built.envelope.top, Top::Network { .. }),
            Kind::Surface(_) => true,
        }
    }

    pub(crate) fn feels_wind(&self) -> bool {
        match &self.kind {
            Kind::Rated { further, .. } => further.is_some_and(FurtherTerms::feels_wind),
            Kind::Built(built) => {
                matches!(built.envelope.top, Top::Network { feels_wind: true, .. })
            }
            Kind::Surface(_) => false,
        }
    }

    /// Whether it needs more of the weather than the light and the air's temperature.
    pub(crate) fn feels_outdoors(&self) -> bool {
        self.feels_sky() || self.feels_wind()
    }

    /// A quick test that is `false` only where the gain cannot be positive.
    pub(crate) fn may_gain(&self, absorbed: f64, excess: f64) -> bool {
        match &self.kind {
            Kind::Rated { further: Some(_), .. } => excess < 0.0 || absorbed > 0.0,
            Kind::Rated { rating, .. } => excess < 0.0 || absorbed > rating.linear_loss * excess,
            Kind::Built(_) => excess < 0.0 || absorbed > 0.0,
            Kind::Surface(_) => true,
        }
    }

    #[inline(always)]
    pub(crate) fn outdoors<const N: usize>(&self, around: Surroundings<'_, N>) -> Outdoors<N> {
        let ambient = *around.ambient;
        let Some(Sky { infrared, wind }) = around.sky else {
            return Outdoors { ambient, sky: ambient, wind: [0.0; N] };
        };
        let sky = each!(|i| radiant_temperature(
            self.sky_view * infrared[i] + (1.0 - self.sky_view) * black_body(ambient[i])
        ));
        Outdoors { ambient, sky, wind: *wind }
    }

    /// The steady state with `flow` kg/s through the module.
    #[inline(always)]
    pub(crate) fn operate<const N: usize>(
        &self,
        absorbed: &[f64; N],
        around: Surroundings<'_, N>,
        known: &FluidTemperature<N>,
        flow: f64,
        coolant: &Coolant,
    ) -> SteadyState<N> {
        self.operate_over(self.area, absorbed, around, known, flow, coolant)
    }

    /// Into how many lengths to cut a module along this flow.
    ///
    /// A built collector's U_L is taken at one mean temperature. In a trickle, which warms nearly
    /// to stagnation, that would be too low for the outlet's end.
    pub(crate) fn lengths(&self, capacity_rate: f64) -> usize {
        /// About the U_L of a glazed plate, in W/m²·K.
        const TRICKLE: f64 = 6.0;
        let is_rated = matches!(self.kind, Kind::Rated { .. });
        let is_trickle = capacity_rate < TRICKLE * self.area;
        if self.feels_sky() && !is_rated && is_trickle { 8 } else { 1 }
    }

    /// As [`Self::operate`], for a length of the module that has this `area`.
    #[inline(always)]
    pub(crate) fn operate_over<const N: usize>(
        &self,
        area: f64,
        absorbed: &[f64; N],
        around: Surroundings<'_, N>,
        known: &FluidTemperature<N>,
        flow: f64,
        coolant: &Coolant,
    ) -> SteadyState<N> {
        /// Enough to come down from far beyond stagnation.
        const NEWTON_STEPS: usize = 10;

        let curves = match &self.kind {
            Kind::Rated { rating, further: None, .. } => Curves::rated(rating, absorbed),
            Kind::Rated { rating, further: Some(terms), .. } => {
                let outdoors = self.outdoors(around);
                let curves_at = |mean: &[f64; N]| terms.curves(rating, absorbed, &outdoors, mean);
                let mut curves = curves_at(known.values());
                // Newton's method, for the mean temperature at which a8 is taken.
                if terms.a8 > 0.0 && known.inlet().is_some() {
                    for _ in 0..NEWTON_STEPS {
                        let rate =
                            curves.capacity_rate(around.ambient, known, flow / area, coolant);
                        let means = curves.respond(around.ambient, known, &rate).fluid;
                        curves = curves_at(&means.map(|mean| mean.min(1000.0)));
                    }
                }
                curves
            }
            Kind::Surface(surface) => Curves {
                source: surface.gain(absorbed, &self.outdoors(around)),
                linear: [0.0; N],
                quadratic: 0.0,
            },
            Kind::Built(built) => {
                let outdoors = self.outdoors(around);
                let solution = built.solve(absorbed, &outdoors, known, flow, area, &coolant.fluid);
                return SteadyState { response: solution.response, curves: solution.curves };
            }
        };
        let rate = curves.capacity_rate(around.ambient, known, flow / area, coolant);
        SteadyState { response: curves.respond(around.ambient, known, &rate), curves }
    }

    /// The temperature that the collector tends to with no flow, if anything bounds it.
    pub(crate) fn stagnation<const N: usize>(
        &self,
        absorbed: &[f64; N],
        around: Surroundings<'_, N>,
        coolant: &Coolant,
    ) -> [Option<f64>; N] {
        let inlet = FluidTemperature::Inlet(*around.ambient);
        let SteadyState { response, curves } =
            self.operate(absorbed, around, &inlet, NO_FLOW, coolant);
        let temperature = match self.kind {
            Kind::Rated { .. } => each!(|i| around.ambient[i] + curves.lane(i).stagnation_excess()),
            Kind::Built(_) => response.plate,
            Kind::Surface(_) => return [None; N],
        };
        temperature.map(|temperature| (temperature < 2000.0).then_some(temperature))
    }
}

/// A stopped pump, in kg/s: as good as nothing, and safe to divide by.
pub(crate) const NO_FLOW: f64 = 1e-14;
