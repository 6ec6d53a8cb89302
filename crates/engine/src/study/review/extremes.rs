//! The most that a run's weather and supply could do to its collectors.

use std::ops::RangeInclusive;

use hottel_physics::radiation::black_body;
use hottel_weather::Quantity;

use crate::plant::Supply;
use crate::plant::collector::{FluidTemperature, Surroundings};
use crate::plant::installation::Installation;
use crate::results::tally::Tally;
use crate::site::extent;
use crate::site::outdoors::Sky;

#[derive(Debug)]
pub(super) struct Extremes {
    /// The temperatures that the fluid can be offered at, but for heat that the array has added.
    pub(super) supply: RangeInclusive<f64>,
    /// Under the most light in the warmest, stillest air. `None` if nothing bounds it.
    pub(super) stagnation: Option<f64>,
    /// What the array gains in the dark from the warmest air at the coldest supply, in W.
    pub(super) from_the_air: f64,
    warmest_air: [f64; 1],
    windiest_sky: Option<Sky<1>>,
}

impl Extremes {
    pub(super) fn of(installation: &Installation<'_>, tally: &Tally) -> Self {
        let circuit = &installation.plant.circuit;
        let site = installation.site;
        let supply = supply(installation, tally);

        let ambient = [*site.air.end()];
        let windy = circuit.collector().feels_outdoors().then(|| {
            let Sky { infrared: [infrared], wind } = site.outdoors().extreme;
            Sky { infrared: [infrared.max(black_body(ambient[0]))], wind }
        });
        let still = windy.map(|sky| Sky { wind: [0.0], ..sky });
        let around = |sky| Surroundings { ambient: &ambient, sky };

        let coldest = FluidTemperature::Mean([*supply.start()]);
        let coolant = &circuit.coolant;
        let mut stagnation = Some(f64::MIN);
        let mut from_the_air = 0.0;
        for (field, plane) in circuit.fields.iter().zip(installation.planes) {
            let collector = &field.collector;
            let [hottest] =
                collector.stagnation(&[plane.peak_absorbed], around(still.as_ref()), coolant);
            stagnation = stagnation.zip(hottest).map(|(others, hottest)| others.max(hottest));

            let flow = field.string_flow(installation.plant.flow);
            let dark = collector.operate(&[0.0], around(windy.as_ref()), &coldest, flow, coolant);
            from_the_air += field.area() * dark.response.gain[0].max(0.0);
        }
        let pipes = circuit.pipe.as_ref().map_or(0.0, |pipe| pipe.conductance);
        from_the_air += pipes * (ambient[0] - supply.start()).max(0.0);
        Self { supply, stagnation, from_the_air, warmest_air: ambient, windiest_sky: windy }
    }

    /// The surroundings in which a collector's loss rises most steeply.
    pub(super) fn warm_and_windy(&self) -> Surroundings<'_, 1> {
        Surroundings { ambient: &self.warmest_air, sky: self.windiest_sky.as_ref() }
    }
}

fn supply(installation: &Installation<'_>, tally: &Tally) -> RangeInclusive<f64> {
    let site = installation.site;
    match &installation.plant.supply {
        Supply::Inlet(given) | Supply::Mean(given) => *given..=*given,
        Supply::Ambient => site.air.clone(),
        Supply::Measured => extent(site.whole.column(Quantity::Inlet).unwrap_or_default()),
        Supply::Pool(pool) => {
            let warmest = pool.initial.unwrap_or(pool.limit).max(pool.limit);
            extent([0.0, tally.inlet_low.min(warmest), warmest, *site.air.end()])
        }
        Supply::Tank(system) => {
            let (low, high) = extent(system.demands().map(|demand| demand.cold)).into_inner();
            // A pump that runs at night can chill the tank below anything that feeds it.
            let low = low.min(tally.inlet_low);
            let around = system.room.map_or(site.air.clone(), |room| room..=room);
            let initial = system.initial.unwrap_or(high);
            let heated = system.heater.map_or(high, |heater| heater.set_point);
            extent([low, high, *around.start(), *around.end(), initial, heated])
        }
    }
}
