//! The terms that every floor speaks in: quantities, units, times, zones, settings and errors.

pub(crate) mod error;
pub(crate) mod months;
pub(crate) mod quantity;
pub(crate) mod settings;
pub(crate) mod spelling;
pub(crate) mod synthesis;
pub(crate) mod time;
pub(crate) mod units;
pub(crate) mod zone;
