//! Cutting a sweep into parts, by site first, so that each weather file is read in one place.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::part::Part;
use crate::diagnostic::Result;
use crate::scenario::Scenario;
use crate::study::sweep::Sweep;
use crate::study::sweep::axis::{Axis, List};

/// A sweep has about so many parts for each worker, so that they end together.
const PARTS_A_WORKER: usize = 4;
/// A part takes seconds at most, so that little is lost with its worker.
const MOST_DESIGNS: usize = 4096;
const MOST_SITES: usize = 64;

/// A sweep, and which of its designs go together.
#[derive(Debug)]
pub struct Plan {
    sweep: Sweep,
    /// The axis that names the sites, if the sweep is cut by it.
    site_axis: Option<usize>,
    sites_in_a_part: usize,
    /// Of the designs of one site, those in one part.
    slice: usize,
}

impl Plan {
    /// All designs in one part, for this process. No weather is read.
    pub fn whole<'a>(
        scenario: Scenario,
        varied: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self> {
        Self::with_list(scenario, None, varied)
    }

    /// The same, with every combination of the varied keys for each design of a list, if there is one.
    pub fn with_list<'a>(
        scenario: Scenario,
        list: Option<&List>,
        varied: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self> {
        let sweep = Sweep::with_list(scenario, list, varied, Arc::default())?;
        // An unknown key is refused here, and not by every worker.
        sweep.try_a_few(|design| {
            let variant = sweep.variant(design)?;
            variant.keys(&variant.tree, &mut Vec::new()).map_err(|error| variant.locate(error))
        })?;
        Ok(Self { slice: sweep.size(), sweep, site_axis: None, sites_in_a_part: 1 })
    }

    /// Parts for so many workers. One of several sites is split only if its designs are too many for one part.
    pub fn cut(self, workers: usize) -> Self {
        let names_sites = |axis: &Axis| {
            !axis.is_list
                && axis.len() > 1
                && matches!(axis.keys[0].key.as_str(), "weather.file" | "weather.files")
        };
        let site_axis = self.sweep.axes.iter().position(names_sites);
        let mut plan = Self { site_axis, ..self };
        let wanted = plan.sweep.size().div_ceil(PARTS_A_WORKER * workers.max(1)).min(MOST_DESIGNS);
        plan.slice = if site_axis.is_some() { MOST_DESIGNS } else { wanted };
        plan.sites_in_a_part = (wanted / plan.designs_of_a_site()).clamp(1, MOST_SITES);
        plan
    }

    /// The designs, with their keys and values.
    pub fn sweep(&self) -> &Sweep {
        &self.sweep
    }

    /// How many parts there are.
    pub fn parts(&self) -> usize {
        self.sites().div_ceil(self.sites_in_a_part) * self.slices()
    }

    /// The message for [`run_part`](super::run_part). Its paths are absolute.
    pub fn part(&self, number: usize) -> Result<Vec<u8>> {
        let first_site = number / self.slices() * self.sites_in_a_part;
        let sites = first_site..self.sites().min(first_site + self.sites_in_a_part);
        let first = number % self.slices() * self.slice;
        let end = self.designs_of_a_site().min(first + self.slice);
        let mut kept = BTreeMap::from_iter(self.site_axis.map(|axis| (axis, sites.clone())));

        // A list is the first axis, so a slice of the designs needs only a slice of its rows.
        let mut left_out = 0;
        if let Some(list) = self.sweep.axes.first().filter(|axis| axis.is_list) {
            let designs_of_a_row = self.designs_of_a_site() / list.len();
            let rows = first / designs_of_a_row..end.div_ceil(designs_of_a_row);
            left_out = rows.start * designs_of_a_row;
            kept.insert(0, rows);
        }

        // A part has either several sites whole, or a slice of one.
        Part::message(&self.sweep, &kept, first - left_out..(end - left_out) * sites.len())
    }

    /// The number of the part that a design is in.
    pub(super) fn part_of(&self, design: usize) -> usize {
        let mut site = 0;
        let mut within = 0;
        for (index, (axis, stride)) in self.sweep.strides().enumerate() {
            let position = design / stride % axis.len();
            if Some(index) == self.site_axis {
                site = position;
            } else {
                within = within * axis.len() + position;
            }
        }
        site / self.sites_in_a_part * self.slices() + within / self.slice
    }

    fn sites(&self) -> usize {
        self.site_axis.map_or(1, |axis| self.sweep.axes[axis].len())
    }

    fn designs_of_a_site(&self) -> usize {
        self.sweep.size() / self.sites()
    }

    fn slices(&self) -> usize {
        self.designs_of_a_site().div_ceil(self.slice)
    }
}
