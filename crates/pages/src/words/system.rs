//! The system in plain words.

use hottel_engine::system::{
    CollectorKind, Demand, Facing, Heating, HotWater, Pool, Sink, Stand, System, Tank,
};
use hottel_engine::{Column, Run, Summary};

use super::numbers::{fixed, measure};

const COMPASS: [&str; 8] =
    ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];
/// Fields that stand in more ways are not told one by one.
const MAX_STANDS: usize = 3;
/// A smaller tank is told in litres.
const LARGE_TANK_M3: f64 = 5.0;

/// The collectors, and the tank if there is one: `2 collectors (5.96 m²) and a tank of 300 L`.
pub fn equipment(summary: &Summary) -> String {
    let Some(description) = Description::of(summary) else { return String::new() };
    let array = format!("{} ({})", description.collectors(), description.area());
    match &description.system.sink {
        Sink::Tank(tank) => format!("{array} and a tank of {}", description.volume(tank)),
        _ => array,
    }
}

/// A summary's system, to be told in that summary's units.
pub(crate) struct Description<'a> {
    summary: &'a Summary,
    pub(crate) system: System,
}

impl<'a> Description<'a> {
    pub(crate) fn of(summary: &'a Summary) -> Option<Self> {
        Some(Self { summary, system: summary.system()? })
    }

    /// The collectors, how they stand, what they heat, and what becomes of the heat.
    pub(crate) fn sentences(&self, run: &Run) -> String {
        let is_southern = run.weather().location().is_some_and(|site| site.latitude_deg < 0.0);
        let stands = self.stands(is_southern).map(|said| format!(", {said},")).unwrap_or_default();
        let verb = if self.modules() == 1.0 { "heats" } else { "heat" };
        format!("{} with {} in all{stands} {verb} {}", self.collectors(), self.area(), self.sink())
    }

    pub(crate) fn measure(&self, value: f64, unit: &str) -> String {
        measure(value, unit, &self.summary.notation)
    }

    fn modules(&self) -> f64 {
        self.system.fields.iter().map(|field| field.modules).sum()
    }

    pub(crate) fn collectors(&self) -> String {
        let kind = match self.system.kind {
            CollectorKind::FlatPlate => "",
            CollectorKind::Tubes => "tube ",
            CollectorKind::Unglazed => "unglazed ",
            CollectorKind::Air => "air ",
        };
        let plural = if self.modules() == 1.0 { "" } else { "s" };
        format!("{} {kind}collector{plural}", fixed(self.modules(), 0))
    }

    pub(crate) fn area(&self) -> String {
        self.measure(Column::AREA_M2.of(&self.summary.totals).unwrap_or(0.0), "m²")
    }

    pub(crate) fn volume(&self, tank: &Tank) -> String {
        if tank.volume_m3 < LARGE_TANK_M3 {
            self.measure(1000.0 * tank.volume_m3, "L")
        } else {
            self.measure(tank.volume_m3, "m³")
        }
    }

    /// How the collectors stand, if the scenario says so of them all.
    fn stands(&self, is_southern: bool) -> Option<String> {
        let mut stands = Vec::new();
        for field in &self.system.fields {
            let stand = stand(field.stand.as_ref()?, is_southern);
            if !stands.contains(&stand) {
                stands.push(stand);
            }
        }

        let are_many = stands.len() > MAX_STANDS;
        Some(if are_many { "facing several ways".into() } else { stands.join(" and ") })
    }

    /// What the heat goes into, and what becomes of it there.
    fn sink(&self) -> String {
        match &self.system.sink {
            Sink::Tank(tank) => self.tank(tank),
            Sink::Pool(pool) => self.pool(pool),
            Sink::FixedInlet(inlet) => {
                format!("a fluid that comes in at {}.", self.measure(*inlet, "°C"))
            }
            Sink::FixedMean(mean) => {
                format!("a fluid that is kept at a mean of {}.", self.measure(*mean, "°C"))
            }
            Sink::AmbientInlet => "a fluid that comes in as warm as the outdoor air.".into(),
            Sink::LoggedInlet => "a fluid that comes in at its logged temperature.".into(),
        }
    }

    fn tank(&self, tank: &Tank) -> String {
        let hot_water = tank.hot_water.iter().map(|load| self.hot_water(load));
        let heating = tank.heating.iter().map(|load| self.heating(load));
        let uses: Vec<_> = hot_water.chain(heating).collect();

        let backup = if tank.has_heater { "A heater in the tank" } else { "A backup heater" };
        format!(
            "a tank of {}. The tank supplies {}. {backup} makes up what the sun leaves.",
            self.volume(tank),
            uses.join(", and ")
        )
    }

    fn hot_water(&self, load: &HotWater) -> String {
        let what = match load.litres_per_day {
            Some(litres) => format!("{} of hot water a day", self.measure(litres, "L")),
            None => "hot water".into(),
        };
        let line = if load.has_circulation { " through a circulation line" } else { "" };
        format!("{what} at {}{line}", self.measure(load.set_point_c, "°C"))
    }

    fn heating(&self, load: &Heating) -> String {
        let what = match load.demand {
            Demand::Constant(power) => format!("{} of heat", self.measure(power, "kW")),
            Demand::Building => "the building's heating".into(),
            Demand::Logged => "heat".into(),
        };
        match load.supply_c {
            Some(supply) => format!("{what} at {}", self.measure(supply, "°C")),
            None => what,
        }
    }

    fn pool(&self, pool: &Pool) -> String {
        let mut text = format!("a pool of {}.", self.measure(pool.area_m2, "m²"));
        if let Some(set_point) = pool.heated_to_c {
            text += &format!(" A backup heater holds it at {}.", self.measure(set_point, "°C"));
        }
        text
    }
}

fn stand(stand: &Stand, is_southern: bool) -> String {
    let Stand::Fixed { tilt_deg, facing } = stand else { return "turning with the sun".into() };
    if *tilt_deg == 0.0 {
        return "lying flat".into();
    }

    let way = match facing {
        None => return format!("tilted {tilt_deg:.0}°"),
        Some(Facing::Bearing(bearing)) => COMPASS[(bearing / 45.0).round() as usize % 8],
        Some(Facing::Equator) if is_southern => "north",
        Some(Facing::Equator) => "south",
        Some(Facing::Named(word)) => word,
    };
    format!("tilted {tilt_deg:.0}° toward the {way}")
}
