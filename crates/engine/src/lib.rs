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
//! in parallel; [`Scenario::point`] and [`Scenario::curve`] look at steady states,
//! and [`Scenario::check`] and [`Scenario::fit`] at a measured plant.
//!
//! Inside are floors, each of which imports only from those listed before it:
//!
//! | floor | job |
//! |---|---|
//! | `scenario` | text to a tree to typed keys |
//! | `site` | weather to sun and sky, and the light on a plane |
//! | `plant` | the equipment, and what each part does in one step |
//! | `assembly` | keys to a checked plant |
//! | `results` | tallies, columns and summaries |
//! | `simulation` | the time-step loop, and a kernel for independent steps |
//! | `study` | run, compare, sweep, size, point, curve, check and fit |

mod assembly;
mod cache;
mod diagnostic;
mod plant;
mod results;
mod scenario;
mod simulation;
mod site;
mod study;

pub use assembly::parse_day;
pub use diagnostic::{Diagnostic, Error, Severity, Snippet};
pub use hottel_weather as weather;
pub use results::columns::Column;
pub use results::notation::Notation;
pub use results::outage::Outage;
pub use results::summary::Summary;
/// For Hottel's pages, and no part of the API.
#[doc(hidden)]
pub use results::system;
pub use results::table::Table;
pub use results::totals::Totals;
pub use scenario::{Listed, Scenario};
pub use study::collectors::collectors;
pub use study::compare::compare;
pub use study::curve::{Curve, CurvePoint, Standard};
pub use study::fit::{Accuracy, Estimate, Fit, FitOptions, Fitted};
pub use study::point::{Point, Reading};
pub use study::power_check::{
    CheckOptions, CheckedDay, CheckedHour, CheckedMonth, Formula, LastingChange, PowerCheck, Trend,
};
pub use study::run::{Period, Run, RunOptions};
pub use study::size::{SizeOptions, Sizing};
/// For Hottel's Python package, and no part of the API.
#[doc(hidden)]
pub use study::sweep::apart;
pub use study::sweep::{Design, Ranking, Setting, Standings, Sweep, Warnings};

/// The version that results record.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
