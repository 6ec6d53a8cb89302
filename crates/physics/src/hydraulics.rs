//! Pressure drop in channels, and heat loss from pipes.

use std::f64::consts::PI;

use crate::convection::{Channel, LAMINAR_LIMIT, TURBULENT_LIMIT, across_transition};
use crate::fluids::Properties;
use crate::math::approach;

/// Convection and radiation from a pipe's outer surface, in W/m²·K.
const PIPE_SURFACE_COEFFICIENT: f64 = 10.0;

/// Darcy–Weisbach pressure drop in Pa for a mass flow in kg/s: `(f·L/D + K)·ρv²/2`.
///
/// `fittings` is the sum K of the loss coefficients of entries, bends and exits. Walls are
/// smooth: `f` is the laminar value, then Petukhov's `(0.79 ln Re − 1.64)⁻²`.
pub fn pressure_drop(channel: &Channel, fittings: f64, flow: f64, fluid: Properties) -> f64 {
    let reynolds = channel.reynolds(flow, fluid.viscosity).max(1e-100);
    let laminar = channel.laminar_friction / reynolds.min(LAMINAR_LIMIT);
    let turbulent = (0.79 * reynolds.max(TURBULENT_LIMIT).ln() - 1.64).powi(-2);
    let friction = across_transition(reynolds, laminar, turbulent);
    (friction * channel.length / channel.hydraulic_diameter + fittings)
        * (flow / channel.section).powi(2)
        / (2.0 * fluid.density)
}

/// Heat loss of a pipe per metre and kelvin, through its insulation and off its surface.
pub fn pipe_conductance(
    diameter: f64,
    insulation_thickness: f64,
    insulation_conductivity: f64,
) -> f64 {
    let outer = diameter + 2.0 * insulation_thickness;
    let insulation = (outer / diameter).ln() / (2.0 * PI * insulation_conductivity);
    1.0 / (insulation + 1.0 / (PI * outer * PIPE_SURFACE_COEFFICIENT))
}

/// The share of its excess over ambient that a fluid loses in a pipe, `1 − exp(−UA / ṁcp)`.
#[inline(always)]
pub fn pipe_cooling(conductance: f64, capacity_rate: f64) -> f64 {
    approach(conductance / capacity_rate)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    const WATER: Properties =
        Properties { density: 1000.0, specific_heat: 4180.0, conductivity: 0.6, viscosity: 0.001 };

    #[test]
    fn laminar_flow_follows_hagen_poiseuille() {
        let expected = 128.0 * 0.001 * 2.0 * 5e-6 / (PI * 0.008_f64.powi(4));
        assert_near(pressure_drop(&Channel::tube(0.008, 2.0), 0.0, 0.005, WATER), expected, 1e-9);
        assert_eq!(pressure_drop(&Channel::tube(0.008, 2.0), 1.5, 0.0, WATER), 0.0);
    }

    #[test]
    fn turbulent_flow_agrees_with_blasius() {
        // 1 m/s in 20 mm: Re 20 000.
        let blasius = 0.3164 / 2e4_f64.powf(0.25) * 10.0 / 0.02 * 500.0;
        let drop = pressure_drop(&Channel::tube(0.02, 10.0), 0.0, 0.1 * PI, WATER);
        assert_near(drop / blasius, 1.0, 0.03);
    }
}
