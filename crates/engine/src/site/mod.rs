//! Sun and sky, worked out once for a site and laid out for vector code.
//!
//! Steps are gathered into blocks of [`N`]: first those with light, then the dark ones, each
//! in order of time. Most designs never look at a dark block.

mod block;
mod climate;
mod level;
mod light;
pub(crate) mod mounting;
pub(crate) mod outdoors;
pub(crate) mod plane;
mod remarks;
mod stretch;
pub(crate) mod sunlight;
pub(crate) mod view;

use std::borrow::Borrow;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use hottel_physics::shading::Horizon;
use hottel_physics::sky::SkyModel;
use hottel_weather::{
    Contradiction, Light, Load, Quantity, Settings, Weather, Zone, ensure_memory,
};

use crate::cache::Cache;
use crate::diagnostic::{Diagnostic, Result};
pub(crate) use crate::site::block::{Block, ShadeBlock, Slot};
use crate::site::climate::Climate;
pub(crate) use crate::site::light::LightBlock;
use crate::site::light::USUAL_ALBEDO;
use crate::site::mounting::{Mounting, Stand};
use crate::site::outdoors::Outdoors;
use crate::site::stretch::Stretch;

/// Steps in a block: enough for several vectors to be in flight at once.
pub(crate) const N: usize = 32;
pub(crate) type Lanes = [f64; N];

/// What a site takes with all of its parts, and with the light on one plane.
const BYTES_PER_STEP: usize = 100;

/// What the scenario says about the light at a site.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Landscape {
    pub(crate) sky: SkyModel,
    pub(crate) albedo: Option<f64>,
    pub(crate) horizon: Option<Horizon>,
    /// Above the ground, in m.
    pub(crate) collector_height: Option<f64>,
}

/// A column of a file that holds a load.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct LoadFile {
    pub(crate) path: PathBuf,
    pub(crate) column: Option<String>,
    /// What it is of, unless its unit says otherwise.
    pub(crate) expected: hottel_weather::Measure,
    pub(crate) settings: Settings,
    /// The clock that a repeated day or week follows.
    pub(crate) clock: Option<Zone>,
}

#[derive(Debug)]
pub(crate) struct Site {
    /// The days that are simulated, and the whole file.
    pub(crate) weather: Arc<Weather>,
    pub(crate) whole: Arc<Weather>,
    /// One for each year, if the same days of several are simulated.
    pub(crate) stretches: Vec<Stretch>,
    pub(crate) landscape: Landscape,
    pub(crate) blocks: Vec<Block>,
    /// The coldest and the warmest air of the whole file.
    pub(crate) air: RangeInclusive<f64>,
    /// One for each of the first blocks.
    pub(crate) light: Vec<LightBlock>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Load files, as laid on the whole file's steps.
    pub(crate) loads: Cache<LoadFile, Load>,
    /// What the light says against the clock or the trackers' angle, for each way to stand.
    contradictions: Cache<Stand, Option<Contradiction>>,
    shade: OnceLock<Vec<ShadeBlock>>,
    level_light: OnceLock<Vec<f64>>,
    outdoors: OnceLock<Outdoors>,
    slots: OnceLock<Vec<u32>>,
    climate: OnceLock<Option<Climate>>,
    of_whole_file: OnceLock<Result<Box<Site>>>,
}

impl Site {
    pub(crate) fn new(
        whole: Arc<Weather>,
        weather: Arc<Weather>,
        landscape: Landscape,
    ) -> Result<Self> {
        if weather.origin().light == Light::Horizontal && weather.suns().is_none() {
            return Err(remarks::no_sun(&weather));
        }
        ensure_memory(BYTES_PER_STEP * weather.starts().len(), "placing the sun and the sky")?;

        let (lit, dark) = lit_and_dark_steps(&weather);
        let ambient = weather.column(Quantity::Ambient).unwrap_or_default();
        let blocks: Vec<Block> =
            lit.chunks(N).chain(dark.chunks(N)).map(|steps| Block::new(steps, ambient)).collect();
        let light = blocks[..lit.len().div_ceil(N)]
            .iter()
            .map(|block| LightBlock::new(block, &weather, landscape.sky, landscape.albedo))
            .collect();

        Ok(Self {
            stretches: Stretch::all_of(&weather, &whole),
            air: extent(whole.column(Quantity::Ambient).unwrap_or_default()),
            diagnostics: remarks::on(&weather, &landscape, &lit),
            weather,
            whole,
            landscape,
            blocks,
            light,
            loads: Cache::default(),
            contradictions: Cache::default(),
            shade: OnceLock::new(),
            level_light: OnceLock::new(),
            outdoors: OnceLock::new(),
            slots: OnceLock::new(),
            climate: OnceLock::new(),
            of_whole_file: OnceLock::new(),
        })
    }

    /// One for each lit block. `None` if neither rows nor a horizon shade the `mounting`.
    pub(crate) fn shade(&self, mounting: &Mounting) -> Option<&[ShadeBlock]> {
        let horizon = self.landscape.horizon.as_ref();
        if horizon.is_none() && mounting.rows.is_none() {
            return None;
        }
        let of_block = |(block, light)| ShadeBlock::new(block, light, &self.weather, horizon);
        Some(self.shade.get_or_init(|| self.blocks.iter().zip(&self.light).map(of_block).collect()))
    }

    /// Whether the light contradicts the clock or the angle of collectors that `stand` so.
    pub(crate) fn contradiction(&self, stand: Stand) -> Result<Arc<Option<Contradiction>>> {
        let find = || Ok(remarks::contradiction(&self.weather, stand));
        self.contradictions.get(&stand, |_| self.weather.starts().len(), find)
    }

    /// The light on level ground in each step, in W/m², less what the horizon hides.
    pub(crate) fn level_light(&self) -> &[f64] {
        self.level_light.get_or_init(|| {
            level::light(&self.weather, self.landscape.sky, self.landscape.horizon.as_ref())
        })
    }

    pub(crate) fn outdoors(&self) -> &Outdoors {
        self.outdoors.get_or_init(|| {
            Outdoors::new(&self.weather, &self.blocks, self.landscape.collector_height)
        })
    }

    /// Where each step is, in order of time from the `first`.
    pub(crate) fn slots(&self, first: usize) -> impl Iterator<Item = Slot> {
        let slots = self.slots.get_or_init(|| {
            let mut slots = vec![0; self.weather.starts().len()];
            for (index, block) in self.blocks.iter().enumerate() {
                for lane in 0..block.count {
                    slots[block.step(lane)] = (index * N + lane) as u32;
                }
            }
            slots
        });
        slots[first..]
            .iter()
            .map(|&slot| Slot { index: slot as usize / N, lane: slot as usize % N })
    }

    /// Whether the simulated days are other than the file's, from first to last.
    pub(crate) fn is_part(&self) -> bool {
        self.stretches.len() > 1 || self.weather.span() != self.whole.span()
    }

    /// The same site on all days of its file, if only some are simulated.
    pub(crate) fn of_whole_file(&self) -> Result<Option<&Self>> {
        if !self.is_part() {
            return Ok(None);
        }
        let make = || {
            Self::new(self.whole.clone(), self.whole.clone(), self.landscape.clone()).map(Box::new)
        };
        self.of_whole_file.get_or_init(make).as_deref().map(Some).map_err(Clone::clone)
    }

    /// Whether a step is the file's first, or the first after a skipped gap.
    pub(crate) fn follows_no_weather(&self, step: usize) -> bool {
        let starts = self.weather.starts();
        let stretch = self.stretch_of(step);
        let before = if step == stretch.steps.start {
            stretch.first_in_file.checked_sub(1).map(|step| self.whole.starts()[step])
        } else {
            Some(starts[step - 1])
        };
        before != Some(starts[step] - self.weather.step_seconds())
    }

    /// A step's place in the whole file. Days that cross its end go on at its start.
    pub(crate) fn in_file(&self, step: usize) -> usize {
        let stretch = self.stretch_of(step);
        let step = stretch.first_in_file + step - stretch.steps.start;
        step.checked_sub(self.whole.starts().len()).unwrap_or(step)
    }

    fn stretch_of(&self, step: usize) -> &Stretch {
        &self.stretches[self.stretches.partition_point(|stretch| stretch.steps.end <= step)]
    }

    /// From the whole file, so that a single day has the mains water of its climate.
    pub(crate) fn climate(&self) -> Option<&Climate> {
        self.climate.get_or_init(|| Climate::of(&self.whole)).as_ref()
    }
}

fn lit_and_dark_steps(weather: &Weather) -> (Vec<u32>, Vec<u32>) {
    let parts =
        [Quantity::Ghi, Quantity::Dni, Quantity::Dhi, Quantity::Incident, Quantity::Absorbed];
    let columns: Vec<_> = parts.into_iter().filter_map(|part| weather.column(part)).collect();
    let steps = 0..weather.starts().len() as u32;
    steps.partition(|&step| columns.iter().any(|column| column[step as usize] > 0.0))
}

/// From the least to the greatest of those values that are numbers.
pub(crate) fn extent(values: impl IntoIterator<Item = impl Borrow<f64>>) -> RangeInclusive<f64> {
    let mut low = f64::MAX;
    let mut high = f64::MIN;
    // Each stride passes a chain of iterators, which `for_each` goes through faster than `for`.
    values.into_iter().for_each(|value| {
        low = low.min(*value.borrow());
        high = high.max(*value.borrow());
    });
    low..=high
}

/// How many of the first steps make up whole years, if any do.
pub(crate) fn whole_years_of(weather: &Weather) -> Option<usize> {
    const DAY: f64 = 86_400.0;
    let span = weather.span();
    let days = (span.end - span.start) as f64 / DAY;
    let years = (days / 365.0).floor();
    let length =
        if days <= 365.0 * years + (years / 4.0).ceil() { days } else { (365.25 * years).round() };
    let end = span.start + (length * DAY).round() as i64;
    (years > 0.0).then(|| weather.starts().partition_point(|&start| start < end))
}
