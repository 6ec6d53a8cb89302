//! A plant at its site: the weather as the collectors meet it, a block or a step at a time.

use std::ops::Range;

use hottel_physics::each;
use hottel_weather::Quantity;

use super::circuit::{Exposure, Field};
use super::collector::Surroundings;
use super::meters::{Measurement, Meters};
use super::{FlowSource, Plant, Supply};
use crate::site::outdoors::Sky;
use crate::site::plane::{Plane, PlaneBlock};
use crate::site::sunlight::Sunlight;
use crate::site::{Block, Lanes, N, Site};

#[derive(Clone, Copy)]
pub(crate) struct Installation<'a> {
    pub(crate) plant: &'a Plant,
    pub(crate) site: &'a Site,
    /// The light on each field.
    pub(crate) planes: &'a [Plane],
    sky: Option<&'a [Sky<N>]>,
    pub(crate) step_seconds: f64,
}

impl<'a> Installation<'a> {
    /// Lights `planes`, keeping those that are already lit for the same mounting.
    pub(crate) fn new(plant: &'a Plant, site: &'a Site, planes: &'a mut Vec<Plane>) -> Self {
        let circuit = &plant.circuit;
        planes.resize_with(circuit.fields.len(), Plane::default);
        for (plane, field) in planes.iter_mut().zip(&circuit.fields) {
            plane.light(site, &field.mounting);
        }
        Self { planes, ..Self::unlit(plant, site) }
    }

    /// Without its planes, for whoever needs only [`Moment::sunlight`] and the measurements.
    pub(crate) fn unlit(plant: &'a Plant, site: &'a Site) -> Self {
        let circuit = &plant.circuit;
        Self {
            plant,
            site,
            planes: &[],
            sky: circuit.collector().feels_outdoors().then(|| &site.outdoors().blocks[..]),
            step_seconds: site.weather.step_seconds() as f64,
        }
    }

    /// Another plant with the same fields, in the same light.
    pub(crate) fn of_plant(&self, plant: &'a Plant) -> Self {
        Self { plant, ..*self }
    }

    /// The lit ones come first.
    pub(crate) fn blocks(&'a self) -> impl Iterator<Item = BlockExposure<'a>> {
        let exposure = move |(index, block)| BlockExposure { installation: self, index, block };
        self.site.blocks.iter().enumerate().map(exposure)
    }

    /// In order of time.
    pub(crate) fn moments(&'a self, steps: Range<usize>) -> impl Iterator<Item = Moment<'a>> {
        let slots = self.site.slots().skip(steps.start);
        steps.zip(slots).map(move |(step, (index, lane))| {
            let block = &self.site.blocks[index];
            Moment { step, exposure: BlockExposure { installation: self, index, block }, lane }
        })
    }
}

/// The weather of a block of steps.
#[derive(Clone, Copy)]
pub(crate) struct BlockExposure<'a> {
    pub(crate) installation: &'a Installation<'a>,
    index: usize,
    pub(crate) block: &'a Block,
}

impl BlockExposure<'_> {
    pub(crate) fn is_dark(&self) -> bool {
        self.index >= self.installation.site.light.len()
    }

    /// `None` in the dark.
    pub(crate) fn light(&self, field: usize) -> Option<&PlaneBlock> {
        self.installation.planes[field].blocks.get(self.index)
    }

    /// The fields, each with its light. There are none in the dark.
    pub(crate) fn lit_fields(&self) -> impl Iterator<Item = (&Field, &PlaneBlock)> {
        let fields = self.installation.plant.circuit.fields.iter().enumerate();
        fields.filter_map(|(number, field)| Some((field, self.light(number)?)))
    }

    /// On the whole array, in W.
    #[inline(always)]
    pub(crate) fn incident(&self) -> Lanes {
        let mut power = [0.0; N];
        for (field, light) in self.lit_fields() {
            power = each!(|i| power[i] + field.area() * light.incident[i]);
        }
        power
    }
}

impl Exposure<N> for BlockExposure<'_> {
    fn surroundings(&self) -> Surroundings<'_, N> {
        let sky = self.installation.sky.map(|sky| &sky[self.index]);
        Surroundings { ambient: &self.block.ambient, sky }
    }

    #[inline(always)]
    fn absorbed(&self, field: usize) -> Lanes {
        self.light(field).map_or([0.0; N], |light| light.absorbed)
    }
}

/// The weather of one step.
#[derive(Clone, Copy)]
pub(crate) struct Moment<'a> {
    pub(crate) step: usize,
    exposure: BlockExposure<'a>,
    lane: usize,
}

impl<'a> Moment<'a> {
    pub(crate) fn plant(&self) -> &'a Plant {
        self.exposure.installation.plant
    }

    pub(crate) fn step_in_file(&self) -> usize {
        self.exposure.installation.site.in_file(self.step)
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
        self.exposure.installation.site.level_light()[self.step]
    }

    /// From the sky, on the horizontal, in W/m².
    pub(crate) fn infrared(&self) -> f64 {
        self.exposure.installation.site.outdoors().blocks[self.exposure.index].infrared[self.lane]
    }

    /// The weather file's value, if it has one.
    pub(crate) fn measured(&self, quantity: Quantity) -> Option<f64> {
        self.exposure.installation.site.weather.value(quantity, self.step)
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
        Meters {
            weather: &self.exposure.installation.site.weather,
            coolant: &self.plant().circuit.coolant,
        }
    }

    /// What the plant's sensors say, if they tell its heat in this step.
    pub(crate) fn measurement(&self) -> Option<Measurement> {
        let inlet = self.given_inlet()?;
        let (flow, meters) = (self.flow(inlet), self.meters());
        Some(Measurement {
            inlet,
            flow,
            heat: meters.heat(self.step, inlet, flow)?,
            outlet: meters.outlet(self.step, inlet, flow),
        })
    }

    /// The light on a field in its parts. `None` in the dark.
    pub(crate) fn sunlight(&self, field: &Field) -> Option<Sunlight> {
        let (site, index) = (self.exposure.installation.site, self.exposure.index);
        (!self.exposure.is_dark()).then(|| Sunlight::new(site, &field.mounting, index, self.lane))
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
