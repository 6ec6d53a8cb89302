//! Heat transfer fluids against temperature.
//!
//! The polynomials are least-squares fits to CoolProp (Bell et al., 2014), whose glycol data
//! are Melinder's (2010). Inside [`Fluid::range`] they are within 1 % of it, and outside it a
//! property keeps its last value.

use std::ops::RangeInclusive;

use crate::ZERO_CELSIUS;
use crate::each;
use crate::math::{exp, larger, polynomial, smaller};
use crate::polyline::Polyline;

/// A fluid's properties at one temperature.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Properties {
    /// In kg/m³.
    pub density: f64,
    /// In J/kg·K.
    pub specific_heat: f64,
    /// In W/m·K.
    pub conductivity: f64,
    /// Dynamic viscosity in Pa·s.
    pub viscosity: f64,
}

/// Coefficients of a polynomial in T / 100 °C.
type Fit = [f64; 5];

const AIR_RANGE: RangeInclusive<f64> = -50.0..=300.0;
/// Pressure over the gas constant, at sea level.
const AIR_DENSITY_KELVIN: f64 = 101_325.0 / 287.05;
const AIR_SPECIFIC_HEAT: [f64; 3] = [1005.68, 1.893_03, 3.816_43];
const AIR_CONDUCTIVITY: [f64; 3] = [0.024_339, 0.007_588_4, -0.000_307_884];
const AIR_VISCOSITY: [f64; 3] = [1.720_01e-5, 4.952_73e-6, -2.574_14e-7];

/// Dry air at sea-level pressure.
#[inline(always)]
pub(crate) fn air(temperature: f64) -> Properties {
    let temperature = temperature.clamp(*AIR_RANGE.start(), *AIR_RANGE.end());
    let x = temperature * 0.01;
    Properties {
        density: AIR_DENSITY_KELVIN / (temperature + ZERO_CELSIUS),
        specific_heat: polynomial(&AIR_SPECIFIC_HEAT, x),
        conductivity: polynomial(&AIR_CONDUCTIVITY, x),
        viscosity: polynomial(&AIR_VISCOSITY, x),
    }
}

/// How one property depends on temperature.
#[derive(Debug, Clone, PartialEq)]
enum Law {
    Polynomial(Fit),
    Reciprocal(Fit),
    Exponential(Fit),
    Table(Polyline),
}

/// One of a fluid's four properties.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// In kg/m³.
    Density,
    /// In J/kg·K.
    SpecificHeat,
    /// In W/m·K.
    Conductivity,
    /// Dynamic viscosity in Pa·s.
    Viscosity,
}

/// The antifreeze in a mixture with water.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Glycol {
    /// Propylene glycol.
    Propylene,
    /// Ethylene glycol.
    Ethylene,
}

/// Row `i`, column `j` multiplies `(T / 100 °C)ⁱ · xʲ`, with `x` the glycol's share by mass.
struct MixtureFit {
    freezing_point: Fit,
    density: [[f64; 3]; 3],
    specific_heat: [[f64; 3]; 3],
    conductivity: [[f64; 3]; 3],
    log_viscosity: [[f64; 4]; 4],
}

const PROPYLENE: MixtureFit = MixtureFit {
    freezing_point: [0.327063, -24.8149, -83.1105, 160.046, -309.425],
    density: [
        [994.011, 149.745, -76.4028],
        [6.26588, -180.531, 115.064],
        [-41.0558, 86.8281, -75.4229],
    ],
    specific_heat: [
        [4139.48, -763.652, -1208.78],
        [39.8469, 866.345, -322.907],
        [54.112, -365.963, 474.283],
    ],
    conductivity: [
        [0.563543, -0.487204, 0.120026],
        [0.189382, -0.453448, 0.332489],
        [-0.0703542, 0.322061, -0.336809],
    ],
    log_viscosity: [
        [-6.27257, 3.19377, 5.95483, -6.14522],
        [-3.33143, -2.57458, -17.1124, 20.098],
        [2.2079, 3.89964, 9.09927, -12.0937],
        [-0.774414, -2.55957, 2.35186, -2.42577],
    ],
};

const ETHYLENE: MixtureFit = MixtureFit {
    freezing_point: [0.0276866, -31.1664, -7.83981, -199.314, 102.968],
    density: [
        [995.953, 174.85, -36.9031],
        [5.35039, -147.457, 95.8603],
        [-42.6011, 74.3881, -56.1072],
    ],
    specific_heat: [
        [4221.27, -1686.91, -678.675],
        [-123.318, 1604.72, -441.765],
        [125.489, -699.719, 380.654],
    ],
    conductivity: [
        [0.56773, -0.445877, 0.129888],
        [0.188069, -0.360668, 0.212724],
        [-0.0734301, 0.279185, -0.266556],
    ],
    log_viscosity: [
        [-6.36455, 3.13159, -0.46718, 0.621013],
        [-3.29886, -1.73296, -0.405907, -1.29976],
        [2.3444, -1.38337, 5.44645, 2.34783],
        [-0.924275, 2.81942, -7.78543, 1.13071],
    ],
};

fn padded<const K: usize>(terms: [f64; K]) -> Fit {
    std::array::from_fn(|i| terms.get(i).copied().unwrap_or(0.0))
}

/// A heat transfer fluid.
#[derive(Debug, Clone, PartialEq)]
pub struct Fluid {
    /// In the order of [`Property`].
    laws: [Law; 4],
    range: RangeInclusive<f64>,
    freezing_point: Option<f64>,
}

impl Fluid {
    /// The glycol shares by mass that the fits cover.
    pub const GLYCOL_RANGE: RangeInclusive<f64> = 0.1..=0.6;

    /// Liquid water, from 0 to 180 °C.
    pub fn water() -> Self {
        let laws = [
            Law::Polynomial([1000.19, 1.15289, -59.8251, 21.1373, -4.26418]),
            Law::Polynomial([4212.14, -188.413, 324.558, -185.686, 53.8727]),
            Law::Polynomial([0.556691, 0.233579, -0.150519, 0.0451345, -0.00778364]),
            Law::Reciprocal([558.67, 1933.33, 1386.97, -336.849, 7.12952]),
        ];
        Self { laws, range: 0.0..=180.0, freezing_point: Some(0.0) }
    }

    /// Dry air at sea-level pressure, from −50 to 300 °C.
    pub fn air() -> Self {
        let laws = [
            Law::Reciprocal(padded(
                [ZERO_CELSIUS, 100.0].map(|kelvin| kelvin / AIR_DENSITY_KELVIN),
            )),
            Law::Polynomial(padded(AIR_SPECIFIC_HEAT)),
            Law::Polynomial(padded(AIR_CONDUCTIVITY)),
            Law::Polynomial(padded(AIR_VISCOSITY)),
        ];
        Self { laws, range: AIR_RANGE, freezing_point: None }
    }

    /// Water with a share of glycol by mass, from its freezing point or −30 °C up to 100 °C.
    pub fn glycol(glycol: Glycol, mass_fraction: f64) -> Self {
        fn at_share<const K: usize>(rows: &[[f64; K]; K], share: f64) -> Fit {
            padded(rows.map(|row| polynomial(&row, share)))
        }
        let fit = match glycol {
            Glycol::Propylene => &PROPYLENE,
            Glycol::Ethylene => &ETHYLENE,
        };
        let laws = [
            Law::Polynomial(at_share(&fit.density, mass_fraction)),
            Law::Polynomial(at_share(&fit.specific_heat, mass_fraction)),
            Law::Polynomial(at_share(&fit.conductivity, mass_fraction)),
            Law::Exponential(at_share(&fit.log_viscosity, mass_fraction)),
        ];
        let freezing_point = polynomial(&fit.freezing_point, mass_fraction);
        Self {
            laws,
            range: freezing_point.max(-30.0)..=100.0,
            freezing_point: Some(freezing_point),
        }
    }

    /// Replaces one property by a table against temperature. One point makes it constant.
    pub fn set(&mut self, property: Property, table: Polyline) {
        self.laws[property as usize] = Law::Table(table);
    }

    /// The temperatures over which the built-in fits hold.
    pub fn range(&self) -> RangeInclusive<f64> {
        self.range.clone()
    }

    /// Where the built-in fluid starts to freeze. `None` for a gas.
    pub fn freezing_point(&self) -> Option<f64> {
        self.freezing_point
    }

    /// One property at each temperature.
    #[inline(always)]
    pub fn property<const N: usize>(&self, property: Property, temperature: [f64; N]) -> [f64; N] {
        let low = *self.range.start();
        let high = *self.range.end();
        let x = each!(|i| smaller(larger(temperature[i], low), high) * 0.01);
        match &self.laws[property as usize] {
            Law::Polynomial(fit) => each!(|i| polynomial(fit, x[i])),
            Law::Reciprocal(fit) => each!(|i| polynomial(fit, x[i]).recip()),
            Law::Exponential(fit) => each!(|i| exp(polynomial(fit, x[i]))),
            Law::Table(table) => table.at(temperature),
        }
    }

    /// All four properties at each temperature, as a function of the lane.
    #[inline(always)]
    pub fn properties<const N: usize>(
        &self,
        temperature: [f64; N],
    ) -> impl Fn(usize) -> Properties {
        let density = self.property(Property::Density, temperature);
        let specific_heat = self.property(Property::SpecificHeat, temperature);
        let conductivity = self.property(Property::Conductivity, temperature);
        let viscosity = self.property(Property::Viscosity, temperature);
        move |i| Properties {
            density: density[i],
            specific_heat: specific_heat[i],
            conductivity: conductivity[i],
            viscosity: viscosity[i],
        }
    }

    /// All four properties at one temperature.
    pub fn at(&self, temperature: f64) -> Properties {
        self.properties([temperature])(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    /// Rows are CoolProp's temperature, density, specific heat, conductivity and viscosity.
    fn agrees(properties: impl Fn(f64) -> Properties, rows: &[[f64; 5]]) {
        for &[temperature, density, specific_heat, conductivity, viscosity] in rows {
            let ours = properties(temperature);
            assert_near(ours.density / density, 1.0, 0.01);
            assert_near(ours.specific_heat / specific_heat, 1.0, 0.01);
            assert_near(ours.conductivity / conductivity, 1.0, 0.01);
            assert_near(ours.viscosity / viscosity, 1.0, 0.01);
        }
    }

    #[test]
    fn water_agrees_with_coolprop() {
        let rows = [
            [5.0, 1000.2, 4202.9, 0.56814, 1.5175e-3],
            [40.0, 992.44, 4178.2, 0.62875, 6.5279e-4],
            [95.0, 962.12, 4209.0, 0.67545, 2.9722e-4],
            [150.0, 917.08, 4306.7, 0.6811, 1.8264e-4],
        ];
        agrees(|t| Fluid::water().at(t), &rows);
    }

    #[test]
    fn air_agrees_with_coolprop() {
        let rows = [
            [-30.0, 1.4533, 1005.6, 0.022023, 1.5681e-5],
            [30.0, 1.1647, 1006.5, 0.026618, 1.8689e-5],
            [250.0, 0.6745, 1034.4, 0.041382, 2.797e-5],
        ];
        agrees(|t| Fluid::air().at(t), &rows);
        agrees(air, &rows);
    }

    #[test]
    fn propylene_glycol_agrees_with_coolprop() {
        let strong = Fluid::glycol(Glycol::Propylene, 0.4);
        let rows = [
            [-15.0, 1048.1, 3592.0, 0.37898, 0.031558],
            [20.0, 1032.3, 3706.7, 0.40026, 4.3838e-3],
            [90.0, 984.13, 3926.4, 0.44673, 7.3981e-4],
        ];
        agrees(|t| strong.at(t), &rows);
        assert_near(strong.freezing_point().unwrap(), -20.57, 0.05);

        let weak = Fluid::glycol(Glycol::Propylene, 0.25);
        agrees(|t| weak.at(t), &[[55.0, 1001.4, 4004.1, 0.49894, 9.6704e-4]]);
    }

    #[test]
    fn ethylene_glycol_agrees_with_coolprop() {
        let strong = Fluid::glycol(Glycol::Ethylene, 0.5);
        let rows = [
            [-25.0, 1083.7, 3057.2, 0.36178, 0.030113],
            [20.0, 1064.9, 3312.0, 0.38915, 3.6932e-3],
            [90.0, 1019.0, 3615.8, 0.43147, 8.1952e-4],
        ];
        agrees(|t| strong.at(t), &rows);
        assert_near(strong.freezing_point().unwrap(), -35.99, 0.05);

        let weak = Fluid::glycol(Glycol::Ethylene, 0.2);
        agrees(|t| weak.at(t), &[[55.0, 1009.0, 3960.2, 0.54372, 7.5795e-4]]);
    }
}
