//! The last guard: results that break a physical law are never reported.

use super::Extremes;
use crate::diagnostic::{Diagnostic, Result};
use crate::plant::installation::Installation;
use crate::results::ledger::Ledger;
use crate::results::tally::Tally;
use crate::results::totals::{JOULES_PER_KWH, Totals};

/// What rounding may leave open of the energy that passes.
const ROUNDING: f64 = 1e-6;
/// Coefficients are taken at a mean temperature, so an outlet may pass stagnation by this share
/// of its rise above the air.
const LINEARISATION: f64 = 0.05;

/// What a run may not exceed.
#[derive(Debug, Clone, Copy)]
struct Bounds {
    /// The largest share of the incident light that can be taken up.
    share_of_light: f64,
    /// In W.
    from_the_air: f64,
    /// What the collectors can give up by cooling, in J.
    held: f64,
    outlet: Option<f64>,
}

pub(super) fn hold_to_laws(
    installation: &Installation<'_>,
    ledger: &Ledger,
    totals: &Totals,
    extremes: &Extremes,
) -> Result<()> {
    let bounds = Bounds::new(installation, totals, extremes);
    let mut tallies = ledger.tallies.iter().chain([&totals.tally]);
    let mut broken = tallies.find_map(|tally| bounds.broken_by(tally));
    if broken.is_none() && totals.basis.has_load() {
        broken = open_balance(&totals.tally);
    }

    match broken {
        None => Ok(()),
        Some(law) => Err(Diagnostic::failure(
            format!("the results break a physical law, and are withheld: {law}"),
            "check the scenario for extreme values; if it has none, this is a fault in Hottel",
        )),
    }
}

impl Bounds {
    fn new(installation: &Installation<'_>, totals: &Totals, extremes: &Extremes) -> Self {
        let Installation { plant, site, .. } = *installation;
        let circuit = &plant.circuit;
        let heat_capacity = circuit.collector().heat_capacity;

        // Heat from days before those simulated, or from before a measurement, has no bound here.
        let remembers = heat_capacity > 0.0 || totals.basis.has_load();
        let has_unknown_past = remembers && (site.is_part() || plant.has_measurement);
        let hottest = extremes.stagnation.filter(|_| !has_unknown_past).map(|stagnation| {
            let allowance = LINEARISATION * (stagnation - site.air.start());
            (stagnation + allowance).max(*extremes.supply.end())
        });

        let caught = circuit.fields.iter().map(|field| field.mounting.optics.most_caught);
        let cooling = hottest.unwrap_or(400.0) - extremes.supply.start();
        Self {
            share_of_light: caught.fold(1.0, f64::max),
            from_the_air: extremes.from_the_air,
            held: circuit.area * heat_capacity * cooling,
            outlet: hottest.filter(|_| totals.basis.has_ends),
        }
    }

    /// The law that a tally breaks, if any.
    fn broken_by(&self, tally: &Tally) -> Option<String> {
        if !tally.is_finite() {
            return Some("a figure is not a finite number".into());
        }
        let light = (self.share_of_light * tally.incident).max(tally.absorbed);
        let available = light + self.from_the_air * tally.seconds + self.held;
        if tally.useful > (1.0 + ROUNDING) * available + ROUNDING {
            return Some(format!(
                "{:.4} kWh of heat is more than the light and the air can give, {:.4} kWh",
                tally.useful / JOULES_PER_KWH,
                available / JOULES_PER_KWH
            ));
        }
        let most = self.outlet.filter(|&most| tally.outlet_peak > most + ROUNDING)?;
        Some(format!(
            "an outlet of {:.0} °C is beyond stagnation, at most {most:.0} °C",
            tally.outlet_peak
        ))
    }
}

fn open_balance(tally: &Tally) -> Option<String> {
    let passing = tally.useful.abs()
        + tally.sink.sun
        + tally.sink.heater
        + tally.sink.circulation
        + tally.sink.load
        + tally.sink.loss.abs()
        + tally.sink.stored.abs();
    // A joule is below what a large tank's temperature can resolve.
    (tally.balance_error().abs() > ROUNDING * passing + 1.0).then(|| {
        format!(
            "the sink's energy balance is open by {:.4} kWh",
            tally.balance_error() / JOULES_PER_KWH
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plant::sink::SinkSums;

    #[test]
    fn each_law_is_enforced() {
        let bounds =
            Bounds { share_of_light: 1.0, from_the_air: 10.0, held: 0.0, outlet: Some(150.0) };
        let sound = Tally {
            seconds: 10.0,
            incident: 1000.0,
            useful: 1100.0,
            sink: SinkSums { delivered: 1100.0, ..SinkSums::EMPTY },
            outlet_peak: 150.0,
            ..Tally::EMPTY
        };
        assert_eq!(bounds.broken_by(&sound), None);
        assert_eq!(open_balance(&sound), None);
        for (tally, words) in [
            (Tally { pump: f64::NAN, ..sound }, "finite"),
            (Tally { useful: 1101.0, ..sound }, "more than the light"),
            (Tally { outlet_peak: 151.0, ..sound }, "beyond stagnation"),
        ] {
            assert!(bounds.broken_by(&tally).unwrap().contains(words));
        }

        let unbalanced = Tally { sink: SinkSums { stored: 5.0, ..sound.sink }, ..sound };
        assert!(open_balance(&unbalanced).is_some());
    }
}
