//! The hours in which a field should have run and did not.

use std::ops::Range;

use hottel_weather::Stamps;

use super::hours::LoggedHour;
use super::prospects::{Prospect, assumed_fluid, prospects};
use super::store::StoreLimit;
use crate::assembly::Check;
use crate::plant::Plant;
use crate::plant::installation::Installation;
use crate::results::outage::Outage;
use crate::results::totals::JOULES_PER_KWH;

/// A controller may wait for this much, in W/m².
const LEAST_SURE: f64 = 50.0;
/// An hour of an outage that would have given less is not counted, in W/m².
const LEAST_LOST: f64 = 20.0;
/// Fewer snapshots may each have caught a cycling pump at rest.
const LEAST_SNAPSHOTS: usize = 3;
/// A warning names so many outages.
const MOST_NAMED: usize = 5;

/// What an outage took of one hour.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Loss {
    pub(crate) seconds: f64,
    /// Of the whole array, in J.
    pub(crate) heat: f64,
}

pub(crate) struct Outages {
    pub(crate) list: Vec<Outage>,
    /// One for each logged hour.
    pub(crate) losses: Vec<Loss>,
    /// The fluid's temperature, if the plant never ran to show its own.
    assumed_fluid: Option<f64>,
}

impl Outages {
    pub(crate) fn find(installation: &Installation<'_>, hours: &[LoggedHour<'_>]) -> Self {
        let plant = installation.plant;
        let prospects = prospects(plant, hours);
        let store = StoreLimit::of(&installation.site.weather, hours);

        let mut found = Self {
            list: Vec::new(),
            losses: vec![Loss::default(); hours.len()],
            assumed_fluid: assumed_fluid(plant, hours),
        };
        let mut start = 0;
        for spell in hours.chunk_by(|a, b| a.stands() == b.stands()) {
            let spell = start..start + spell.len();
            start = spell.end;
            if let Some(blamed) = blamed_hours(installation, hours, &prospects, spell) {
                found.add(installation, hours, &prospects, blamed, store.as_ref());
            }
        }
        found
    }

    /// Adds the outage that lies in these hours.
    fn add(
        &mut self,
        installation: &Installation<'_>,
        hours: &[LoggedHour<'_>],
        prospects: &[Prospect],
        blamed: Range<usize>,
        store: Option<&StoreLimit<'_>>,
    ) {
        let plant = installation.plant;
        // An hour between two outages is booked with the first.
        let counts = |&index: &usize| {
            prospects[index].likely > LEAST_LOST && self.losses[index].seconds == 0.0
        };
        let counted: Vec<_> = blamed.filter(counts).collect();
        let (Some(&first), Some(&last)) = (counted.first(), counted.last()) else { return };

        let mut sum = Loss::default();
        for index in counted {
            let seconds = (1.0 - hours[index].running) * hours[index].seconds;
            let heat = seconds * prospects[index].likely * plant.circuit.area;
            self.losses[index] = Loss { seconds, heat };
            sum.seconds += seconds;
            sum.heat += heat;
        }

        let weather = &installation.site.weather;
        let kwh = sum.heat / JOULES_PER_KWH;
        self.list.push(Outage {
            from: weather.local(hours[first].times.start),
            to: weather.local(hours[last].times.end),
            hours: sum.seconds / 3600.0,
            kwh,
            money: plant.worth_of(kwh),
            likely_full_store: store.is_some_and(|store| store.explains(hours, first, last)),
        });
    }

    pub(crate) fn warn(&self, plant: &Plant, check: &mut Check) {
        if self.list.is_empty() {
            return;
        }
        let hours: f64 = self.list.iter().map(|outage| outage.hours).sum();
        let kwh: f64 = self.list.iter().map(|outage| outage.kwh).sum();

        let mut cost = format!("about {kwh:.0} kWh");
        if let Some(price) = &plant.heat_price {
            cost += format!(" or {:.0} {}", kwh * price.per_kwh, price.currency).trim_end();
        }
        if let Some(fluid) = self.assumed_fluid {
            cost += &format!(" (at an assumed {fluid} °C, as it never ran)");
        }
        let full = self.list.iter().filter(|outage| outage.likely_full_store);
        if let Some(kwh) = full.map(|outage| outage.kwh).reduce(|sum, kwh| sum + kwh) {
            cost += &format!(" ({kwh:.0} kWh of it likely for a full store)");
        }

        check.warn_of_results(
            format!(
                "outage: the field had no flow for {hours:.1} h in which it should have run, which cost {cost}: {}",
                self.dates()
            ),
            "look at the pump, its controller and the flow meter; a full store, or snow on the collectors, looks the same in a log",
        );
    }

    /// Those of the costliest outages, in order of time.
    fn dates(&self) -> String {
        let mut named: Vec<_> = self.list.iter().collect();
        named.sort_by(|a, b| b.kwh.total_cmp(&a.kwh));
        named.truncate(MOST_NAMED);
        named.sort_by_key(|outage| outage.from);

        let times = |outage: &&Outage| {
            let [from, to] = [outage.from, outage.to].map(|time| time.format("%Y-%m-%d %H:%M"));
            format!("from {from} to {to}")
        };
        let dates = named.iter().map(times).collect::<Vec<_>>().join(", ");
        let dates = format!("{dates} (UTC{})", self.list[0].from.offset());
        match self.list.len() - named.len() {
            0 => dates,
            more => format!("{dates}, and {more} more that `hottel check` lists"),
        }
    }
}

/// Of a spell of standing, the days from the first to the last that is beyond doubt,
/// with the hours in which the pump stopped and started again.
fn blamed_hours(
    installation: &Installation<'_>,
    hours: &[LoggedHour<'_>],
    prospects: &[Prospect],
    spell: Range<usize>,
) -> Option<Range<usize>> {
    let day = |index: usize| installation.site.weather.local(hours[index].times.start).date_naive();
    let is_sure = |index: &usize| hours[*index].stands() && prospects[*index].sure > LEAST_SURE;
    let samples: usize = spell.clone().filter(is_sure).map(|index| hours[index].steps.len()).sum();
    if installation.site.weather.origin().stamps == Stamps::Instant && samples < LEAST_SNAPSHOTS {
        return None;
    }

    let first_day = day(spell.clone().find(is_sure)?);
    let last_day = day(spell.clone().rfind(is_sure)?);

    let with_ends = spell.start.saturating_sub(1)..hours.len().min(spell.end + 1);
    let is_blamed =
        |index: &usize| (first_day..=last_day).contains(&day(*index)) && !hours[*index].has_flow();
    Some(with_ends.clone().find(is_blamed)?..with_ends.clone().rfind(is_blamed)? + 1)
}
