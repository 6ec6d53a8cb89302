//! The equipment, and what each part of it does in one step.

pub(crate) mod array;
pub(crate) mod circuit;
pub(crate) mod collector;
pub(crate) mod controller;
pub(crate) mod coolant;
pub(crate) mod delivery;
mod economics;
mod exchanger;
pub(crate) mod installation;
pub(crate) mod meters;
pub(crate) mod moment;
pub(crate) mod pool;
mod pumping;
pub(crate) mod sink;
pub(crate) mod storage;

use self::circuit::Circuit;
use self::controller::Controller;
pub(crate) use self::economics::{Economics, Emissions, HeatPrice, PresentWorth};
use self::pool::Pool;
use self::storage::Storage;

/// What sets the fluid's temperature.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Supply {
    Inlet(f64),
    Ambient,
    /// The weather file's inlet column.
    Measured,
    Mean(f64),
    Tank(Box<Storage>),
    Pool(Box<Pool>),
}

impl Supply {
    /// Whether it is a body of water, which the heat warms.
    pub(crate) fn stores_heat(&self) -> bool {
        matches!(self, Self::Tank(_) | Self::Pool(_))
    }
}

/// Where the flow through the array comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum FlowSource {
    Given,
    /// The weather file's flow column.
    Measured,
    /// The standard test flow, where results hardly depend on it. It is not reported.
    Nominal,
}

#[derive(Debug, Clone)]
pub(crate) struct Plant {
    pub(crate) circuit: Circuit,
    /// Through the whole array, in kg/s. The full flow, if it varies.
    pub(crate) flow: f64,
    pub(crate) flow_source: FlowSource,
    /// The full flow by the plant's own sensors, if they tell it, whatever the prediction runs on.
    pub(crate) metered_flow: Option<f64>,
    pub(crate) supply: Supply,
    pub(crate) controller: Controller,
    pub(crate) economics: Option<Economics>,
    pub(crate) heat_price: Option<HeatPrice>,
    /// An outlet above this boils.
    pub(crate) boiling: Option<f64>,
    /// The collectors empty when the pump stops.
    pub(crate) drains_back: bool,
    /// The weather has an outlet temperature or a heat meter to compare with.
    pub(crate) has_measurement: bool,
}

impl Plant {
    pub(crate) fn has_inertia(&self) -> bool {
        self.circuit.collector().heat_capacity > 0.0
            && self.controller != Controller::Off
            && !matches!(self.supply, Supply::Mean(_))
    }

    /// Whether the heater is in the water,
    /// so that only a run without collectors tells what they save.
    pub(crate) fn needs_reference(&self) -> bool {
        match &self.supply {
            Supply::Tank(storage) => storage.heater.is_some(),
            Supply::Pool(_) => true,
            _ => false,
        }
    }

    /// Whether the pump ever runs below its full flow.
    pub(crate) fn is_throttled(&self) -> bool {
        self.flow_source == FlowSource::Measured
            || matches!(self.controller, Controller::VariableFlow { .. })
    }

    /// Whether the weather file tells the collectors' own temperature.
    pub(crate) fn starts_as_measured(&self) -> bool {
        self.has_measurement
            || self.flow_source == FlowSource::Measured && matches!(self.supply, Supply::Measured)
    }

    /// The temperature at which the fluid's viscosity and density are taken for the pressure drop.
    pub(crate) fn typical_temperature(&self) -> f64 {
        match self.supply {
            Supply::Inlet(temperature) | Supply::Mean(temperature) => temperature,
            Supply::Ambient | Supply::Pool(_) => 20.0,
            Supply::Measured | Supply::Tank(_) => 40.0,
        }
    }

    /// In money, of a measured plant with a price.
    pub(crate) fn worth_of(&self, kwh: f64) -> Option<f64> {
        self.heat_price.as_ref().map(|price| kwh * price.per_kwh)
    }

    pub(crate) fn pump_power(&self, flow: f64) -> Option<f64> {
        let is_known = self.flow_source != FlowSource::Nominal || self.circuit.pump_power.is_some();
        self.circuit.pump_power(flow, self.flow, self.typical_temperature()).filter(|_| is_known)
    }
}
