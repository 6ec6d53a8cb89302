//! From the file's numbers to a whole series: in SI units, plausible, with all parts of the light
//! and no gaps. Files are joined here, and hours made where there are only days or months.

pub(crate) mod clearness;
pub(crate) mod closure;
pub(crate) mod correlation;
pub(crate) mod counter;
pub(crate) mod daily_course;
pub(crate) mod darkness;
pub(crate) mod daylight_gaps;
pub(crate) mod gaps;
pub(crate) mod humidity;
pub(crate) mod join;
pub(crate) mod light;
pub(crate) mod missing;
pub(crate) mod parts;
pub(crate) mod plausibility;
pub(crate) mod rivals;
pub(crate) mod runs;
pub(crate) mod screening;
pub(crate) mod synthetic;
pub(crate) mod values;
