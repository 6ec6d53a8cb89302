//! A larger array gives more heat, so a winner among unequal areas is never named in silence.

use std::ops::RangeInclusive;

use crate::diagnostic::{Diagnostic, Severity};
use crate::results::columns::Column;
use crate::results::totals::Totals;

/// Areas that differ by less than this share are alike.
const ALIKE: f64 = 0.02;

/// Figures that do not grow with the array.
const FREE_OF_AREA: [&Column; 6] = [
    Column::INCIDENT_KWH_M2,
    Column::USEFUL_KWH_M2,
    Column::USEFUL_KWH_GROUND_M2,
    Column::EFFICIENCY,
    Column::OPERATING_EFFICIENCY,
    Column::HOURLY_RMSE_W_M2,
];

/// The collector areas of some designs, in m².
#[derive(Debug, Clone)]
pub(crate) struct Areas {
    of_arrays: RangeInclusive<f64>,
    of_modules: RangeInclusive<f64>,
}

fn widen(range: &mut RangeInclusive<f64>, value: f64) {
    *range = range.start().min(value)..=range.end().max(value);
}

fn is_wide(range: &RangeInclusive<f64>) -> bool {
    *range.end() > (1.0 + ALIKE) * range.start().max(0.0)
}

impl Default for Areas {
    fn default() -> Self {
        Self { of_arrays: f64::INFINITY..=0.0, of_modules: f64::INFINITY..=0.0 }
    }
}

impl Areas {
    pub(crate) fn add(&mut self, totals: &Totals) {
        widen(&mut self.of_arrays, totals.basis.area);
        widen(&mut self.of_modules, totals.basis.module_area);
    }

    /// What to say beside a ranking by this figure. More of the same module is chosen on purpose,
    /// and gets a note. Modules of another size change the area unawares.
    pub(crate) fn remark(&self, by: &Column) -> Option<Diagnostic> {
        if !is_wide(&self.of_arrays) {
            return None;
        }
        let message = format!(
            "the designs are ranked by `{}`, and their collector areas are unequal, from {:.1} to {:.1} m²",
            by.name(),
            self.of_arrays.start(),
            self.of_arrays.end()
        );
        let is_for_an_area = FREE_OF_AREA.contains(&by);
        Some(if is_wide(&self.of_modules) && !is_for_an_area {
            let help = "`array.area_m2` evens them out as far as whole strings allow, and `useful_kwh_m2` is free of them";
            Diagnostic::warning(message).with_help(help)
        } else {
            Diagnostic::new(Severity::Note, message)
        })
    }
}
