//! Laws that every scenario keeps, held over seeded random systems that combine features.
//!
//! They take their keys from the schema and their figures from the list of columns, so a new key
//! or figure is covered as it is added. `HOTTEL_SYSTEMS=100` tries more systems than the usual few.

mod continuity;
mod effects;
mod plants;
mod schema;
mod shown;
mod studies;
mod sums;
mod systems;
