//! Simulates solar thermal collectors over a day or a year of weather.
//!
//! ```
//! use hottel_engine::{RunOptions, Scenario};
//!
//! let mut scenario = Scenario::parse(
//!     r#"
//!     weather = { file = "../../data/greensboro.csv" }
//!     collector = { preset = "flat-plate" }
//!     array = { tilt_deg = 35, azimuth_deg = "south", parallel = 10 }
//!     loop = { fluid = "water", flow_kg_s = 0.3, inlet_c = 40 }
//!     "#,
//! )?;
//! let year = scenario.run(&RunOptions::default())?;
//! println!("{:.0} kWh a year", year.summary().totals.useful_kwh());
//!
//! scenario.set("loop.inlet_c", "70")?;
//! let hotter = scenario.run(&RunOptions::default())?;
//! assert!(hotter.summary().totals.useful_kwh() < year.summary().totals.useful_kwh());
//! # Ok::<(), hottel_engine::Error>(())
//! ```
//!
//! A [`Scenario`] is what the user wrote. [`Scenario::run`] gives a [`Run`], whose [`Totals`]
//! for the whole period and for each hour, day and month are read through [`Column`]s.
//! [`Scenario::run_on`] takes weather from memory. [`compare`] and [`Sweep`] run many designs
//! in parallel; [`Scenario::point`] and [`Scenario::curve`] look at steady states.
//!
//! Inside, `scenario` becomes typed `keys`, which become a checked `model`. Weather becomes a
//! `site`, then a `plane` for each orientation. `simulation` takes the `circuit` and its
//! `collector`s through the time steps.

mod cache;
mod circuit;
mod climate;
mod collector;
mod columns;
mod curve;
mod diagnostic;
mod keys;
mod model;
mod outdoors;
mod pipeline;
mod plane;
mod point;
mod pumping;
mod review;
mod rig;
mod run;
mod scenario;
mod simulation;
mod site;
mod summary;
mod sweep;
mod tally;
mod yardstick;

pub use columns::{Column, Table};
pub use curve::{Curve, CurvePoint, Standard};
pub use diagnostic::{Diagnostic, Error, Severity, Snippet};
pub use hottel_weather as weather;
pub use model::parse_day;
pub use point::{Point, Reading};
pub use run::{Period, Run, RunOptions, compare};
pub use scenario::Scenario;
pub use summary::Summary;
pub use sweep::{Design, Ranking, Setting, Sweep, Warnings};
pub use tally::Totals;

/// The version that results record.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
