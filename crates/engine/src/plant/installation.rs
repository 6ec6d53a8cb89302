//! A plant at its site: the weather as the collectors meet it, a block of steps at a time.

use hottel_physics::each;

use super::Plant;
use super::circuit::{Exposure, Field};
use super::collector::Surroundings;
use crate::site::outdoors::Sky;
use crate::site::plane::{Plane, PlaneBlock};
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

    /// Without its planes, for whoever needs only the sunlight and the measurements.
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
}

/// The weather of a block of steps.
#[derive(Clone, Copy)]
pub(crate) struct BlockExposure<'a> {
    pub(crate) installation: &'a Installation<'a>,
    pub(super) index: usize,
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
