//! From stamps to intervals on one clock.
//!
//! The calendar makes each stamp a clock reading, the timeline makes the readings steps in UTC, and
//! the sun check holds those against the light.

pub(crate) mod calendar;
mod date_order;
mod grid;
pub(crate) mod instants;
mod moments;
pub(crate) mod sun_check;
pub(crate) mod timeline;
mod typical_year;
