//! The weather and the measurements of one step, as the plant meets them.

use std::ops::Range;

use hottel_weather::Quantity;

use super::circuit::{Exposure, Field};
use super::collector::Surroundings;
use super::installation::{BlockExposure, Installation};
use super::meters::{Measurement, Meters, least_running_flow};
use super::{FlowSource, Plant, Supply};
use crate::site::outdoors::Sky;
use crate::site::sunlight::Sunlight;
use crate::site::{Site, Slot};

/// The weather of one step.
#[derive(Clone, Copy)]
pub(crate) struct Moment<'a> {
    pub(crate) step: usize,
    pub(super) exposure: BlockExposure<'a>,
    pub(super) lane: usize,
}

impl<'a> Installation<'a> {
    /// In order of time.
    pub(crate) fn moments(&'a self, steps: Range<usize>) -> impl Iterator<Item = Moment<'a>> {
        let slots = self.site.slots(steps.start);
        steps.zip(slots).map(move |(step, Slot { index, lane })| {
            let block = &self.site.blocks[index];
            Moment { step, exposure: BlockExposure { installation: self, index, block }, lane }
        })
    }
}

impl<'a> Moment<'a> {
    pub(crate) fn plant(&self) -> &'a Plant {
        self.exposure.installation.plant
    }

    fn site(&self) -> &'a Site {
        self.exposure.installation.site
    }

    pub(crate) fn step_in_file(&self) -> usize {
        self.site().in_file(self.step)
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.exposure.installation.step_seconds
    }

    pub(crate) fn ambient(&self) -> f64 {
        self.exposure.block.ambient[self.lane]
    }

    /// In W/m².
    pub(crate) fn absorbed(&self, field: usize) -> f64 {
        self.exposure.light(field).map_or(0.0, |light| light.absorbed[self.lane])
    }

    /// On the whole array, in W.
    pub(crate) fn incident(&self) -> f64 {
        self.exposure
            .lit_fields()
            .map(|(field, light)| field.area() * light.incident[self.lane])
            .sum()
    }

    /// On level ground behind the horizon, in W/m².
    pub(crate) fn level_light(&self) -> f64 {
        self.site().level_light()[self.step]
    }

    /// From the sky, on the horizontal, in W/m².
    pub(crate) fn infrared(&self) -> f64 {
        self.site().outdoors().blocks[self.exposure.index].infrared[self.lane]
    }

    /// The weather file's value, if it has one.
    pub(crate) fn measured(&self, quantity: Quantity) -> Option<f64> {
        self.site().weather.value(quantity, self.step)
    }

    /// The loop's temperature, if the scenario or the weather file gives it.
    pub(crate) fn given_inlet(&self) -> Option<f64> {
        match self.plant().supply {
            Supply::Inlet(inlet) | Supply::Mean(inlet) => Some(inlet),
            Supply::Ambient => Some(self.ambient()),
            Supply::Measured => self.measured(Quantity::Inlet),
            Supply::Tank(_) | Supply::Pool(_) => None,
        }
    }

    /// The pump's full flow, or else the one that a meter at the `inlet` read, in kg/s.
    pub(crate) fn flow(&self, inlet: f64) -> f64 {
        let plant = self.plant();
        match plant.flow_source {
            FlowSource::Given | FlowSource::Nominal => plant.flow,
            FlowSource::Measured => self.meters().flow(self.step, inlet, plant.flow),
        }
    }

    fn meters(&self) -> Meters<'a> {
        Meters { weather: &self.site().weather, coolant: &self.plant().circuit.coolant }
    }

    /// What the plant's sensors say, if they tell its heat in this step.
    pub(crate) fn measurement(&self) -> Option<Measurement> {
        let plant = self.plant();
        let meters = self.meters();
        let inlet = if meters.has(Quantity::Inlet) {
            self.measured(Quantity::Inlet)?
        } else {
            self.given_inlet()?
        };

        let metered = plant.metered_flow;
        let flow = metered.map_or(plant.flow, |full| meters.flow(self.step, inlet, full));
        Some(Measurement {
            inlet,
            flow,
            is_flowing: metered
                .is_none_or(|full| flow >= least_running_flow(full, plant.circuit.area)),
            heat: meters.heat(self.step, inlet, flow)?,
            outlet: meters.outlet(self.step, inlet, flow),
        })
    }

    /// The same so many `steps` later, or earlier if they are negative, unless a gap lies between.
    pub(crate) fn measurement_after(&self, steps: isize) -> Option<Measurement> {
        let weather = &self.site().weather;
        let step = self.step.checked_add_signed(steps)?;
        let apart = weather.starts().get(step)? - weather.starts()[self.step];
        if apart != steps as i64 * weather.step_seconds() {
            return None;
        }
        self.exposure.installation.moments(step..step + 1).next()?.measurement()
    }

    /// The light on a field in its parts. `None` in the dark.
    pub(crate) fn sunlight(&self, field: &Field) -> Option<Sunlight> {
        if self.exposure.is_dark() {
            return None;
        }
        Some(Sunlight::new(self.site(), &field.mounting, self.exposure.index, self.lane))
    }

    /// The same weather in `N` lanes, to try as many temperatures at once.
    pub(crate) fn repeated<const N: usize>(self) -> impl Exposure<N> {
        let sky = self.exposure.surroundings().sky.map(|sky| Sky {
            infrared: [sky.infrared[self.lane]; N],
            wind: [sky.wind[self.lane]; N],
        });
        Repeated { moment: self, ambient: [self.ambient(); N], sky }
    }
}

struct Repeated<'a, const N: usize> {
    moment: Moment<'a>,
    ambient: [f64; N],
    sky: Option<Sky<N>>,
}

impl<const N: usize> Exposure<N> for Repeated<'_, N> {
    fn surroundings(&self) -> Surroundings<'_, N> {
        Surroundings { ambient: &self.ambient, sky: self.sky.as_ref() }
    }

    fn absorbed(&self, field: usize) -> [f64; N] {
        [self.moment.absorbed(field); N]
    }
}
