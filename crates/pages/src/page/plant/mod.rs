//! Sections on a measured plant, for the pages of `run`, `check` and `fit`.

mod choice;
mod days;
mod events;
mod opening;
mod outages;
mod sensors;

pub(super) use self::choice::{DayHeat, telling_days};
pub(super) use self::days::days;
pub(super) use self::opening::{Card, Tone, opening};
pub(super) use self::outages::{outage_card, outages};
pub(super) use self::sensors::sensors;
