//! The heat exchanger between the loop and what it feeds.

/// What a sink offers the loop.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Offer {
    /// Of the water that it gives to be heated.
    pub(crate) temperature: f64,
    /// Of the exchanger, which has the loop's capacity rate on both sides.
    /// It is 1 where there is none.
    pub(crate) effectiveness: f64,
    /// It refuses heat rather than get any hotter than this.
    pub(crate) limit: Option<f64>,
    /// It has just refused some, and keeps the pump off for a while.
    pub(crate) is_full: bool,
}

impl Offer {
    /// With no exchanger, the loop's inlet is the sink's water.
    pub(crate) fn direct(temperature: f64) -> Self {
        Self { temperature, effectiveness: 1.0, limit: None, is_full: false }
    }

    /// The loop's inlet when it comes back at `outlet`.
    pub(crate) fn inlet_for(self, outlet: f64) -> f64 {
        self.temperature + (1.0 - self.effectiveness) * (outlet - self.temperature)
    }

    /// How far each watt keeps the loop's inlet above the sink's water, in K/W, at ṁ·cp in W/K.
    pub(crate) fn resistance(self, capacity_rate: f64) -> f64 {
        (self.effectiveness.recip() - 1.0) / capacity_rate
    }
}
