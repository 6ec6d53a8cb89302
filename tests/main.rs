//! The program and the engine as their users meet them, a module to a subject.
//!
//! The tests in `shared…` need real files that are not in the repository. They are ignored
//! unless asked for: `cargo test --test integration -- --ignored`.

mod balances;
mod built;
mod certified;
mod commands;
mod downloads;
mod draws;
mod dynamics;
mod embedding;
mod errors;
mod examples;
mod horizons;
mod imports;
mod keys;
mod laws;
mod layouts;
mod loads;
mod manual;
mod mean_years;
mod metering;
mod meters;
mod money;
mod outages;
mod outputs;
mod pages;
mod plant_clocks;
mod plants;
mod pools;
mod properties;
mod ratings;
mod released;
mod screening;
mod shared;
mod shared_cases;
mod shared_plants;
mod shared_plants_meters;
mod shared_plants_outages;
mod shared_plants_screening;
mod shared_synthetic;
mod shared_tables;
mod shares;
mod sizes;
mod stand_in;
mod starts;
mod strides;
mod support;
mod sweeps;
mod sweeps_apart;
mod synthetic;
mod tanks;
mod units;
mod warnings;
mod winners;
mod years;
