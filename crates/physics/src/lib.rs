//! The equations of Hottel: pure functions, with no I/O and no calendar.
//!
//! The modules follow light from the sun to the tap:
//!
//! | stage | modules |
//! |---|---|
//! | hours that nobody measured | [`daily`], [`clear_sky`], [`humidity`] |
//! | light on a plane | [`sun`], [`sky`], [`tracking`], [`shading`] |
//! | light in the absorber | [`iam`], [`glazing`] |
//! | heat lost | [`convection`], [`radiation`], [`losses`] |
//! | heat into the fluid | [`absorber`], [`air_heater`], [`heat_removal`], [`rating`] |
//! | heat moved and kept | [`fluids`], [`hydraulics`], [`lumped`], [`flush`], [`tank`], [`pool`], [`mains`] |
//!
//! Units are SI, with temperatures in °C and angles in radians unless a name says otherwise.
//! "Duffie and Beckman" is their *Solar Engineering of Thermal Processes*.
//!
//! ```
//! use hottel_physics::heat_removal::heat_removal_factor;
//!
//! // F′ = 0.8425 and U_L = 8 W/m²·K, with 0.015 kg/s of water per m².
//! let f_r = heat_removal_factor(0.8425, 8.0, 0.015 * 4190.0);
//! assert!((f_r - 0.7989).abs() < 1e-4);
//! ```

pub mod absorber;
pub mod air_heater;
pub mod clear_sky;
pub mod convection;
pub mod daily;
pub mod fluids;
pub mod flush;
pub mod glazing;
pub mod heat_removal;
pub mod humidity;
pub mod hydraulics;
pub mod iam;
mod lanes;
pub mod losses;
pub mod lumped;
pub mod mains;
mod math;
pub mod polyline;
pub mod pool;
pub mod radiation;
pub mod rating;
pub mod shading;
pub mod sky;
pub mod sun;
pub mod tank;
pub mod tracking;

/// 0 °C in kelvin.
pub const ZERO_CELSIUS: f64 = 273.15;

/// Asserts that two numbers differ by no more than an absolute tolerance.
#[cfg(test)]
#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

/// The same cases on every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1942),
        failure_persistence: None,
        ..Default::default()
    }
}
