//! Readings that no working sensor gives, such as 888.8 from a broken probe.

use std::collections::BTreeMap;

use super::removal::Suspect;
use crate::record::rejection::Flaw;
use crate::record::weather::Weather;
use crate::series::runs::runs;
use crate::terms::quantity::Quantity::{self, *};

/// What conversion writes for an impossible reading of a sensor that is screened.
pub(crate) const IMPOSSIBLE: f64 = f64::INFINITY;
/// No loop is colder, in °C. Loggers write −50 for a probe that does not answer.
const COLDEST_FLUID: f64 = -45.0;

/// The steps at which each sensor was out of range.
#[derive(Default)]
pub(crate) struct OutOfRange(BTreeMap<Quantity, Vec<usize>>);

impl OutOfRange {
    /// Lists those of a sensor's `values`, and leaves NaN in their place.
    pub(crate) fn take_from(&mut self, quantity: Quantity, values: &mut [f64]) {
        let lowest = if matches!(quantity, Inlet | Outlet) { COLDEST_FLUID } else { f64::MIN };
        for (step, value) in values.iter_mut().enumerate() {
            if *value == IMPOSSIBLE || *value < lowest {
                *value = f64::NAN;
                self.0.entry(quantity).or_default().push(step);
            }
        }
    }

    pub(super) fn suspects(self, weather: &Weather) -> Vec<Suspect> {
        let is_night =
            |step: usize| weather.suns().is_some_and(|suns| suns[step].direction.up < 0.0);
        let mut suspects = Vec::new();
        for (quantity, steps) in self.0 {
            // A column with no sound value at all has been dropped.
            if weather.column(quantity).is_none() {
                continue;
            }

            // The light of the night is known without a sensor, and a rival column may have won.
            let mut is_wrong = vec![false; weather.starts.len()];
            for step in steps {
                is_wrong[step] = weather.value(quantity, step).is_none()
                    && !(quantity.is_light() && is_night(step));
            }
            let stretches = runs(is_wrong.len(), |step| is_wrong[step]);
            suspects.extend(stretches.map(|steps| Suspect::new(quantity, Flaw::OutOfRange, steps)));
        }
        suspects
    }
}
