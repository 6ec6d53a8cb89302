//! With no flow there is no heat, whatever inlet and outlet read. So an outage needs neither.

use super::pump::{TRICKLE, unstuck_level};
use crate::record::weather::Weather;
use crate::terms::quantity::Quantity::*;

/// A controller may take so long to stop the pump once a probe has failed, in s.
const LONGEST_OVERRUN: i64 = 15 * 60;

impl Weather {
    /// Gives the blank inlets and outlets of a standing pump a value, and returns how many.
    ///
    /// The inlet keeps its last reading, and the outlet is the inlet. A day on which the pump also
    /// ran without them is left as it is, for its stops alone would pass for an outage.
    pub(crate) fn fill_standstills(&mut self) -> usize {
        let steps = self.blank_standstills();
        if steps.is_empty() {
            return 0;
        }
        let inlets = held(self.column(Inlet).unwrap_or_default());

        let mut filled = 0;
        for probe in [Inlet, Outlet] {
            let Some(column) = self.columns.get_mut(&probe) else { continue };
            for &step in &steps {
                if column[step].is_nan() && !inlets[step].is_nan() {
                    column[step] = inlets[step];
                    filled += 1;
                }
            }
        }
        filled
    }

    fn blank_standstills(&self) -> Vec<usize> {
        let (Some(flow), Some(inlet)) = (self.column(Flow), self.column(Inlet)) else {
            return Vec::new();
        };
        let outlet = self.column(Outlet).unwrap_or(inlet);
        let is_blank = |step: &usize| inlet[*step].is_nan() || outlet[*step].is_nan();
        if !(0..flow.len()).any(|step| is_blank(&step) && !flow[step].is_nan()) {
            return Vec::new();
        }
        let nothing = TRICKLE * unstuck_level(flow, self.step);
        let most_running = (LONGEST_OVERRUN / self.step).max(1) as usize;

        let mut steps = Vec::new();
        for day in self.local_days() {
            let blank = day.filter(is_blank);
            if blank.clone().filter(|&step| flow[step] > nothing).count() <= most_running {
                steps.extend(blank.filter(|&step| flow[step] <= nothing));
            }
        }
        steps
    }
}

/// Each blank takes the last value before it, or else the first of all.
fn held(values: &[f64]) -> Vec<f64> {
    let mut last = values.iter().copied().find(|value| !value.is_nan()).unwrap_or(f64::NAN);
    let hold = |&value: &f64| {
        if !value.is_nan() {
            last = value;
        }
        last
    };
    values.iter().map(hold).collect()
}
