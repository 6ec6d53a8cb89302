//! What a gain curve does to the fluid that passes, whatever kind of collector it comes from.

use hottel_physics::each;
use hottel_physics::fluids::Property;
use hottel_physics::heat_removal::GainCurve;
use hottel_physics::rating::MeanRating;

use crate::plant::coolant::Coolant;

/// The one temperature of the fluid that is known.
#[derive(Debug, Clone, Copy)]
pub(crate) enum FluidTemperature<const N: usize> {
    Inlet([f64; N]),
    Mean([f64; N]),
}

impl<const N: usize> FluidTemperature<N> {
    pub(crate) fn values(&self) -> &[f64; N] {
        let (Self::Inlet(values) | Self::Mean(values)) = self;
        values
    }

    pub(crate) fn inlet(&self) -> Option<&[f64; N]> {
        if let Self::Inlet(inlet) = self { Some(inlet) } else { None }
    }

    /// Further along the flow, where the fluid is warmer by `rise`. A mean holds for the whole way.
    #[inline(always)]
    pub(crate) fn after(&self, rise: &[f64; N]) -> Self {
        match self {
            Self::Inlet(inlet) => Self::Inlet(each!(|i| inlet[i] + rise[i])),
            Self::Mean(_) => *self,
        }
    }

    /// Inlet and outlet, given how far they are apart.
    #[inline(always)]
    pub(crate) fn ends(&self, rise: &[f64; N]) -> Ends<N> {
        let inlet = match self {
            Self::Inlet(inlet) => *inlet,
            Self::Mean(mean) => each!(|i| mean[i] - rise[i] / 2.0),
        };
        Ends { inlet, outlet: each!(|i| inlet[i] + rise[i]) }
    }
}

pub(crate) struct Ends<const N: usize> {
    pub(crate) inlet: [f64; N],
    pub(crate) outlet: [f64; N],
}

/// A [`GainCurve`] for each lane.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Curves<const N: usize> {
    pub(super) source: [f64; N],
    pub(super) linear: [f64; N],
    pub(super) quadratic: f64,
}

/// What a module, or a length of a string, does to the fluid.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Response<const N: usize> {
    /// In W/m².
    pub(crate) gain: [f64; N],
    /// Outlet less inlet.
    pub(crate) rise: [f64; N],
    /// Mean fluid temperature.
    pub(crate) fluid: [f64; N],
    /// Mean plate temperature. The fluid's, for a collector with no model of its plate.
    pub(crate) plate: [f64; N],
    /// The first lane in which an iteration did not converge.
    pub(crate) unsettled: Option<usize>,
}

/// A response, and the curves behind it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SteadyState<const N: usize> {
    pub(crate) response: Response<N>,
    pub(crate) curves: Curves<N>,
}

impl<const N: usize> Curves<N> {
    #[inline(always)]
    pub(crate) fn rated(rating: &MeanRating, absorbed: &[f64; N]) -> Self {
        Self {
            source: *absorbed,
            linear: [rating.linear_loss; N],
            quadratic: rating.quadratic_loss,
        }
    }

    #[inline(always)]
    pub(crate) fn lane(&self, i: usize) -> GainCurve {
        GainCurve { source: self.source[i], linear: self.linear[i], quadratic: self.quadratic }
    }

    /// The response for a capacity rate ṁ·cp per m².
    #[inline(always)]
    pub(crate) fn respond(
        &self,
        ambient: &[f64; N],
        known: &FluidTemperature<N>,
        rate: &[f64; N],
    ) -> Response<N> {
        let mut gain = [0.0; N];
        let mut position = [0.0; N];
        match known {
            FluidTemperature::Mean(mean) => gain = each!(|i| self.lane(i).at(mean[i] - ambient[i])),
            FluidTemperature::Inlet(inlet) => {
                for i in 0..N {
                    let passage = self.lane(i).passage(inlet[i] - ambient[i], rate[i]);
                    gain[i] = passage.gain;
                    position[i] = passage.mean_position;
                }
            }
        }
        let rise = each!(|i| gain[i] * rate[i].recip());
        let fluid = each!(|i| known.values()[i] + position[i] * rise[i]);
        Response { gain, rise, fluid, plate: fluid, unsettled: None }
    }

    /// ṁ·cp per m² for `flow` kg/s per m², with cp at a first estimate of the mean temperature.
    #[inline(always)]
    pub(crate) fn capacity_rate(
        &self,
        ambient: &[f64; N],
        known: &FluidTemperature<N>,
        flow: f64,
        coolant: &Coolant,
    ) -> [f64; N] {
        let Some(inlet) = known.inlet() else {
            // A run's mean is the same in every lane.
            return [flow * coolant.specific_heat_at(known.values()[0]); N];
        };
        let warming = (2.0 * flow * coolant.specific_heat + self.linear[0]).recip();
        let mean = each!(|i| inlet[i] + warming * self.lane(i).at(inlet[i] - ambient[i]));
        let specific_heat = coolant.fluid.property(Property::SpecificHeat, mean);
        each!(|i| flow * specific_heat[i])
    }
}
