//! Sun and sky, worked out once for a site and laid out for vector code.
//!
//! Steps are gathered into blocks of [`N`]: first those with light, then the dark ones, each
//! in order of time. Most designs never look at a dark block.

mod climate;
mod level;
mod light;
pub(crate) mod mounting;
pub(crate) mod outdoors;
pub(crate) mod plane;
mod stretch;
pub(crate) mod sunlight;
pub(crate) mod view;

use std::borrow::Borrow;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use chrono::Datelike;
use hottel_physics::each;
use hottel_physics::shading::Horizon;
use hottel_physics::sky::SkyModel;
use hottel_physics::sun::SunPath;
use hottel_weather::{Light, Load, Quantity, Settings, Weather, Zone, ensure_memory};

use crate::cache::Cache;
use crate::diagnostic::{Diagnostic, Result, Severity, invalid};
use crate::site::climate::Climate;
pub(crate) use crate::site::light::LightBlock;
use crate::site::light::USUAL_ALBEDO;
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

#[derive(Debug)]
#[repr(C, align(64))]
pub(crate) struct Block {
    pub(crate) ambient: Lanes,
    /// 1 in the first `count` lanes, and 0 in the rest.
    pub(crate) is_step: Lanes,
    /// Which step each lane is. Lanes beyond `count` repeat the last.
    steps: [u32; N],
    pub(crate) count: usize,
    pub(crate) warmest: f64,
    pub(crate) coldest: f64,
}

impl Block {
    pub(crate) fn step(&self, lane: usize) -> usize {
        self.steps[lane] as usize
    }

    pub(crate) fn gather(&self, column: &[f64]) -> Lanes {
        each!(|i| column[self.step(i)])
    }
}

/// What only a shaded plane needs of a block.
#[derive(Debug, Clone)]
pub(crate) struct ShadeBlock {
    /// 1 where the sun is above the far horizon, else 0.
    pub(crate) sun_is_seen: Lanes,
    /// The share of the global light that is beam, over the sun's height.
    pub(crate) beam_share: Lanes,
}

/// A column of a file that holds a load.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct LoadFile {
    pub(crate) path: PathBuf,
    pub(crate) column: String,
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
        let is_horizontal = weather.origin().light == Light::Horizontal;
        if is_horizontal && weather.suns().is_none() {
            return Err(no_sun(&weather));
        }
        ensure_memory(BYTES_PER_STEP * weather.starts().len(), "placing the sun and the sky")?;
        let mut diagnostics: Vec<_> =
            weather.origin().findings.iter().map(Diagnostic::from).collect();
        let years =
            [weather.span().start, weather.span().end - 1].map(|end| weather.local(end).year());
        if let Some(year) =
            years.iter().find(|year| weather.suns().is_some() && !SunPath::YEARS.contains(year))
        {
            let message =
                format!("the year {year} is outside the range of the sun's position, 1900 to 2100");
            diagnostics.push(
                Diagnostic::warning(message).with_help("it is extrapolated; check the dates"),
            );
        }
        if landscape.horizon.is_some() && weather.origin().format.starts_with("PVGIS") {
            diagnostics.push(terrain_counted_twice());
        }
        let parts =
            [Quantity::Ghi, Quantity::Dni, Quantity::Dhi, Quantity::Incident, Quantity::Absorbed];
        let parts: Vec<_> = parts.into_iter().filter_map(|part| weather.column(part)).collect();
        let (lit, dark): (Vec<u32>, Vec<u32>) = (0..weather.starts().len() as u32)
            .partition(|&step| parts.iter().any(|part| part[step as usize] > 0.0));

        let albedo = weather.column(Quantity::Albedo);
        if is_horizontal
            && landscape.albedo.is_none()
            && albedo.is_none_or(|albedo| lit.iter().any(|&step| albedo[step as usize].is_nan()))
        {
            let place = if albedo.is_some() {
                "where the weather has no albedo"
            } else {
                "as the weather has no albedo"
            };
            diagnostics.push(Diagnostic::new(
                Severity::Note,
                format!("{place}, {USUAL_ALBEDO} is used; `site.albedo` sets another"),
            ));
        }
        let ambient = weather.column(Quantity::Ambient).unwrap_or_default();
        let block = |steps: &[u32]| {
            let padded: [u32; N] = std::array::from_fn(|lane| steps[lane.min(steps.len() - 1)]);
            let ambient = padded.map(|step| ambient[step as usize]);
            let (coldest, warmest) = ambient
                .iter()
                .fold((f64::MAX, f64::MIN), |(low, high), &air| (air.min(low), air.max(high)));
            Block {
                ambient,
                is_step: each!(|i| f64::from(i < steps.len())),
                steps: padded,
                count: steps.len(),
                warmest,
                coldest,
            }
        };
        let blocks: Vec<Block> = lit.chunks(N).chain(dark.chunks(N)).map(block).collect();
        let light = blocks[..lit.len().div_ceil(N)]
            .iter()
            .map(|block| LightBlock::new(block, &weather, landscape.sky, landscape.albedo))
            .collect();
        let (loads, shade, level_light, outdoors, slots, climate, of_whole_file) =
            Default::default();
        let air = extent(whole.column(Quantity::Ambient).unwrap_or_default());
        Ok(Self {
            stretches: Stretch::all_of(&weather, &whole),
            weather,
            whole,
            landscape,
            blocks,
            air,
            light,
            diagnostics,
            loads,
            shade,
            level_light,
            outdoors,
            slots,
            climate,
            of_whole_file,
        })
    }

    pub(crate) fn shade(&self) -> &[ShadeBlock] {
        let of_block = |(block, light): (&Block, &LightBlock)| {
            let is_hidden = |i| {
                self.landscape.horizon.as_ref().is_some_and(|horizon| horizon.hides(light.sun(i)))
            };
            let is_horizontal = self.weather.origin().light == Light::Horizontal;
            let [direct, global] = [Quantity::Dni, Quantity::Ghi].map(|part| {
                self.weather
                    .column(part)
                    .filter(|_| is_horizontal)
                    .map_or([0.0; N], |column| block.gather(column))
            });
            ShadeBlock {
                sun_is_seen: each!(|i| f64::from(!is_hidden(i))),
                beam_share: each!(|i| direct[i] / global[i].max(direct[i] * light.up[i]).max(1e-9)),
            }
        };
        self.shade.get_or_init(|| self.blocks.iter().zip(&self.light).map(of_block).collect())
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

    /// The block and the lane of each step, in order of time.
    pub(crate) fn slots(&self) -> impl Iterator<Item = (usize, usize)> {
        let slots = self.slots.get_or_init(|| {
            let mut slots = vec![0; self.weather.starts().len()];
            for (index, block) in self.blocks.iter().enumerate() {
                (0..block.count)
                    .for_each(|lane| slots[block.step(lane)] = (index * N + lane) as u32);
            }
            slots
        });
        slots.iter().map(|&slot| (slot as usize / N, slot as usize % N))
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
        let (starts, stretch) = (self.weather.starts(), self.stretch_of(step));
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

/// From the least to the greatest of those values that are numbers.
pub(crate) fn extent(values: impl IntoIterator<Item = impl Borrow<f64>>) -> RangeInclusive<f64> {
    let (low, high) = values.into_iter().fold((f64::MAX, f64::MIN), |(low, high), value| {
        (low.min(*value.borrow()), high.max(*value.borrow()))
    });
    low..=high
}

fn terrain_counted_twice() -> Diagnostic {
    let message = "by default PVGIS's light is already shaded by the terrain, so hills in `site.horizon` would be counted twice";
    let help = "give only buildings and trees, which PVGIS does not know, or use a file made with its horizon switched off";
    Diagnostic::warning(message).with_help(help).about("site.horizon")
}

fn no_sun(weather: &Weather) -> crate::diagnostic::Error {
    let file = &weather.origin().file;
    if weather.is_dated() {
        invalid(
            "site",
            format!("{file} has horizontal light but no site, so the sun cannot be placed"),
            "set `latitude_deg` and `longitude_deg` under `[site]`, and the stamps' zone as `weather.timezone`",
        )
    } else {
        invalid(
            "weather.file",
            format!("{file} has horizontal light but no dates, so the sun cannot be placed"),
            "set `weather.date`, with the site and `weather.timezone`",
        )
    }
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
