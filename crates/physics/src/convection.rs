//! Convection: in the gap under a cover, outside it, in tubes and in ducts.

use crate::ZERO_CELSIUS;
use crate::fluids::{Properties, air};
use crate::math::{cube_root, ln, power};

const GRAVITY: f64 = 9.806_65;

/// Flow is laminar below this Reynolds number and turbulent above the next. Between them a
/// coefficient is interpolated, so that it has no jump (Gnielinski, 2013).
pub(crate) const LAMINAR_LIMIT: f64 = 2300.0;
pub(crate) const TURBULENT_LIMIT: f64 = 4000.0;

/// Blends a laminar and a turbulent law, each evaluated no further than its limit.
#[inline(always)]
pub(crate) fn across_transition(reynolds: f64, laminar: f64, turbulent: f64) -> f64 {
    let share =
        ((reynolds - LAMINAR_LIMIT) * (TURBULENT_LIMIT - LAMINAR_LIMIT).recip()).clamp(0.0, 1.0);
    laminar + share * (turbulent - laminar)
}

/// What drives free convection in air.
struct Buoyancy {
    /// Negative when the warm side is on top.
    rayleigh: f64,
    /// Of the air, in W/m·K.
    conductivity: f64,
}

/// Over `length`, between a lower and an upper temperature.
#[inline(always)]
fn buoyancy(length: f64, below: f64, above: f64) -> Buoyancy {
    let film = (below + above) / 2.0;
    let air = air(film);
    let lift =
        GRAVITY * (below - above) * length.powi(3) * air.density * air.density * air.specific_heat;
    let damping = (film + ZERO_CELSIUS) * air.viscosity * air.conductivity;
    Buoyancy { rayleigh: lift / damping, conductivity: air.conductivity }
}

/// The air between two tilted parallel plates.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TiltedGap {
    width: f64,
    cos_tilt: f64,
    /// `(sin 1.8β)^1.6`.
    onset: f64,
}

impl TiltedGap {
    /// The steepest tilt that the correlation covers, in degrees. Steeper gaps take its value.
    pub const MAX_TILT_DEG: f64 = 75.0;
    /// The highest Rayleigh number in the measurements behind the correlation.
    pub const MAX_RAYLEIGH: f64 = 1e5;

    /// A gap `width` across.
    pub fn new(width: f64, tilt: f64) -> Self {
        let tilt = tilt.min(Self::MAX_TILT_DEG.to_radians());
        Self { width, cos_tilt: tilt.cos(), onset: (1.8 * tilt).sin().powf(1.6) }
    }

    /// Rayleigh number across the gap.
    pub fn rayleigh(&self, below: f64, above: f64) -> f64 {
        buoyancy(self.width, below, above).rayleigh
    }

    /// Convection coefficient in W/m²·K, by Hollands et al. (1976). With `R = Ra · cos β`:
    ///
    /// `Nu = 1 + 1.44 [1 − 1708 (sin 1.8β)^1.6 / R] [1 − 1708 / R]⁺ + [(R / 5830)^⅓ − 1]⁺`
    ///
    /// A gap that is warmer on top only conducts.
    #[inline(always)]
    pub fn coefficient(&self, below: f64, above: f64) -> f64 {
        let Buoyancy { rayleigh, conductivity } = buoyancy(self.width, below, above);
        let driving = (rayleigh * self.cos_tilt).max(1708.0);
        let stable = 1708.0 / driving;
        let cells = 1.44 * (1.0 - self.onset * stable) * (1.0 - stable);
        let plumes = (cube_root(driving * 5830_f64.recip()) - 1.0).max(0.0);
        (1.0 + cells + plumes) * conductivity * self.width.recip()
    }
}

/// The outer face of a collector in open air.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct OuterFace {
    /// Area over perimeter.
    length_scale: f64,
    cos_tilt: f64,
}

impl OuterFace {
    /// The steepest tilt at which a face counts as looking up, in degrees.
    /// Steeper faces take its value.
    pub const MAX_TILT_DEG: f64 = 60.0;
    /// The Rayleigh numbers over which the still-air correlation holds.
    pub const RAYLEIGH_RANGE: std::ops::RangeInclusive<f64> = 1e7..=1e11;

    /// The strongest wind in the measurements behind the wind correlation, in m/s.
    pub const MAX_WIND: f64 = 7.0;

    /// A rectangle at a tilt.
    pub fn new(width: f64, length: f64, tilt: f64) -> Self {
        let cos_tilt = tilt.min(Self::MAX_TILT_DEG.to_radians()).cos();
        Self { length_scale: width * length / (2.0 * (width + length)), cos_tilt }
    }

    /// Rayleigh number with gravity taken as `g · cos β`.
    pub fn rayleigh(&self, surface: f64, ambient: f64) -> f64 {
        buoyancy(self.length_scale, surface, ambient).rayleigh.abs() * self.cos_tilt
    }

    /// Coefficient in still air, `Nu = 0.15 Ra^⅓` (Lloyd and Moran, 1974), in W/m²·K.
    #[inline(always)]
    pub fn still_air(&self, surface: f64, ambient: f64) -> f64 {
        let Buoyancy { rayleigh, conductivity } = buoyancy(self.length_scale, surface, ambient);
        0.15 * cube_root(rayleigh.abs() * self.cos_tilt) * conductivity * self.length_scale.recip()
    }

    /// The larger of still air and `2.8 + 3.0 v` (Watmuff et al., 1977), in W/m²·K.
    #[inline(always)]
    pub fn in_wind(&self, wind: f64, surface: f64, ambient: f64) -> f64 {
        self.still_air(surface, ambient).max(2.8 + 3.0 * wind)
    }
}

/// The wind at one height from that at another, both in metres and from 0.5 up.
///
/// The logarithmic profile over short grass, `u ∝ ln(67.8 z − 5.42)` (FAO 56, equation 47).
pub fn wind_at(height: f64, speed: f64, measured_at: f64) -> f64 {
    let profile = |height: f64| (67.8 * height - 5.42).ln();
    speed * profile(height) / profile(measured_at)
}

/// A straight passage of constant section.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Channel {
    pub(crate) hydraulic_diameter: f64,
    pub(crate) section: f64,
    pub(crate) length: f64,
    /// Darcy friction factor times Reynolds number in laminar flow.
    pub(crate) laminar_friction: f64,
}

impl Channel {
    /// The highest Reynolds number that Gnielinski's and Petukhov's laws cover.
    pub const MAX_REYNOLDS: f64 = 5e6;
    /// The Prandtl numbers that Gnielinski's law covers.
    pub const PRANDTL_RANGE: std::ops::RangeInclusive<f64> = 0.5..=2000.0;
    /// The duct's laws are for developed flow, which needs a length of this many diameters.
    pub const LEAST_DIAMETERS: f64 = 10.0;

    /// Its length in hydraulic diameters.
    pub fn diameters(&self) -> f64 {
        self.length / self.hydraulic_diameter
    }

    /// A round tube.
    pub fn tube(diameter: f64, length: f64) -> Self {
        let section = std::f64::consts::FRAC_PI_4 * diameter * diameter;
        Self { hydraulic_diameter: diameter, section, length, laminar_friction: 64.0 }
    }

    /// A duct much wider than it is deep.
    pub fn duct(width: f64, depth: f64, length: f64) -> Self {
        let section = width * depth;
        Self {
            hydraulic_diameter: 2.0 * section / (width + depth),
            section,
            length,
            laminar_friction: 96.0,
        }
    }

    /// Reynolds number of a mass flow in kg/s.
    #[inline(always)]
    pub fn reynolds(&self, flow: f64, viscosity: f64) -> f64 {
        flow * (self.hydraulic_diameter / self.section) / viscosity
    }

    /// Film coefficient of a tube, in W/m²·K.
    ///
    /// Laminar: the mean over a uniformly heated tube with its thermal entry (VDI Heat Atlas,
    /// G1), which tends to Nu = 4.364. Turbulent: Gnielinski (1976), for Pr from 0.5 to 2000.
    #[inline(always)]
    pub fn tube_coefficient(&self, flow: f64, fluid: Properties) -> f64 {
        let reynolds = self.reynolds(flow, fluid.viscosity);
        let prandtl = fluid.viscosity * fluid.specific_heat / fluid.conductivity;

        let graetz =
            reynolds.min(LAMINAR_LIMIT) * prandtl * (self.hydraulic_diameter / self.length);
        let entry = 1.953 * cube_root(graetz) - 0.6;
        let laminar = cube_root(4.364_f64.powi(3) + 0.6_f64.powi(3) + entry.powi(3));

        let fast = reynolds.max(TURBULENT_LIMIT);
        // √(8 / f), with Petukhov's friction factor.
        let smoothness = 8_f64.sqrt() * (0.79 * ln(fast) - 1.64);
        let turbulent = (fast - 1000.0) * prandtl
            / (smoothness * (smoothness + 12.7 * (power(prandtl, 2.0 / 3.0) - 1.0)));

        across_transition(reynolds, laminar, turbulent)
            * fluid.conductivity
            * self.hydraulic_diameter.recip()
    }

    /// Film coefficient of air in a duct heated from one side, in W/m²·K.
    ///
    /// Laminar: Nu = 5.385, fully developed. Turbulent: `Nu = 0.0158 Re^0.8` (Kays and Crawford).
    #[inline(always)]
    pub fn duct_coefficient(&self, flow: f64, fluid: Properties) -> f64 {
        let reynolds = self.reynolds(flow, fluid.viscosity);
        let turbulent = 0.0158 * power(reynolds.max(TURBULENT_LIMIT), 0.8);
        across_transition(reynolds, 5.385, turbulent)
            * fluid.conductivity
            * self.hydraulic_diameter.recip()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    /// Pr = 5, in a tube where Nu = h and Re = flow.
    fn nusselt(reynolds: f64) -> f64 {
        let fluid =
            Properties { density: 1.0, specific_heat: 5.0, conductivity: 1.0, viscosity: 1.0 };
        Channel { hydraulic_diameter: 1.0, section: 1.0, length: 200.0, laminar_friction: 64.0 }
            .tube_coefficient(reynolds, fluid)
    }

    #[test]
    fn a_tube_has_its_textbook_limits() {
        assert_near(nusselt(0.0), 4.364, 1e-9);
        // Gnielinski's correlation in the Python package `ht` 1.2.
        assert_near(nusselt(2e4), 129.553_716, 1e-5);
        // Dittus–Boelter is an independent fit, good to about 15 %.
        assert_near(nusselt(2e4) / (0.023 * 2e4_f64.powf(0.8) * 5_f64.powf(0.4)), 1.0, 0.15);
    }

    #[test]
    fn a_tube_has_no_jump_between_laminar_and_turbulent() {
        for reynolds in (100..12_000).map(f64::from) {
            let rise = nusselt(reynolds + 1.0) - nusselt(reynolds);
            assert!(rise > 0.0 && rise < 0.02, "{rise} at Re {reynolds}");
        }
    }

    #[test]
    fn a_narrow_or_inverted_gap_only_conducts() {
        let conductivity = air(50.0).conductivity;
        assert_near(TiltedGap::new(0.004, 0.7).coefficient(60.0, 40.0), conductivity / 0.004, 1e-9);
        assert_near(TiltedGap::new(0.04, 0.7).coefficient(40.0, 60.0), conductivity / 0.04, 1e-9);
    }

    #[test]
    fn still_air_of_worked_example_c() {
        let face = OuterFace::new(1.5, 2.0, 40_f64.to_radians());
        assert_near(face.still_air(40.0, 20.0), 4.42, 0.02);
    }
}
