//! What the collectors are worth, in money and in CO₂. All of it needs prices and whole years.

use super::totals::{JOULES_PER_KWH, Totals};

impl Totals {
    fn kwh_a_year(&self, joules: f64) -> Option<f64> {
        Some(joules / JOULES_PER_KWH / self.basis.years?)
    }

    /// What the owner pays at the start.
    fn outlay(&self) -> Option<f64> {
        self.basis.economics.map(|prices| prices.cost - prices.subsidy)
    }

    /// In the first year.
    fn pumping_bill(&self) -> Option<f64> {
        Some(self.kwh_a_year(self.tally.pump)? * self.basis.economics?.electricity_price)
    }

    /// In the first year, the fuel saved less the pump's electricity.
    fn energy_savings(&self) -> Option<f64> {
        let heat = self.kwh_a_year(self.backup().replaced())?;
        Some(heat * self.basis.economics?.heat_price - self.pumping_bill()?)
    }

    pub(crate) fn yearly_savings(&self) -> Option<f64> {
        Some(self.energy_savings()? - self.basis.economics?.upkeep)
    }

    pub(crate) fn payback(&self) -> Option<f64> {
        Some(self.outlay()? / self.yearly_savings().filter(|&savings| savings > 0.0)?)
    }

    pub(crate) fn net_present_value(&self) -> Option<f64> {
        let prices = self.basis.economics?;
        let worth = prices.lifetime?;
        let savings = self.energy_savings()? * worth.escalating;
        let upkeep = prices.upkeep * worth.steady;
        Some(savings - upkeep - self.outlay()?)
    }

    /// The constant price for each kWh of auxiliary heat saved at which the plant breaks even.
    pub(crate) fn cost_of_heat(&self) -> Option<f64> {
        let prices = self.basis.economics?;
        let worth = prices.lifetime?;
        let costs =
            self.outlay()? + prices.upkeep * worth.steady + self.pumping_bill()? * worth.escalating;
        let heat = self.kwh_a_year(self.backup().replaced()).filter(|&heat| heat > 0.0)?;
        Some(costs / (heat * worth.steady))
    }

    /// In kg a year.
    pub(crate) fn co2_avoided(&self) -> Option<f64> {
        let emissions = self.basis.economics?.emissions?;
        self.kwh_a_year(
            self.fuel_saved() * emissions.fuel - self.tally.pump * emissions.electricity,
        )
    }
}
