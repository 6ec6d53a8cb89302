//! Seeded random systems in which features meet.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use hottel_engine::{Error, Run, Scenario, Summary, Table};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::schema::Key;
use crate::support::*;
use crate::years::dated;

const USUAL_NUMBER: usize = 12;

// The deal depends on these texts to the letter. A line that ends in `\` adds nothing to them.
const COLLECTORS: &[&str] = &[
    "collector.preset = 'flat-plate'",
    "collector.preset = 'tubes'; collector.a5_j_m2k = 9000",
    "collector.model = 'iso9806'; collector.area_m2 = 2.4; \
     collector.eta0_b = 0.77; collector.a1_w_m2k = 3.6;
     collector.a2_w_m2k2 = 0.012; collector.iam.k50 = 0.93; \
     collector.pressure_drop_pa = 300",
    "collector.model = 'ashrae93'; collector.area_ft2 = 32; \
     collector.fr_ta = 0.7; collector.fr_ul_w_m2k = 4;
     collector.test_flow_kg_s = 0.05; collector.iam.b0 = 0.15",
    "collector.model = 'sheet-and-tube'; collector.width_m = 1; \
     collector.length_m = 2; collector.tube_spacing_m = 0.12;
     collector.tube_outer_diameter_m = 0.01; collector.tube_inner_diameter_m = 0.009;
     collector.plate_material = 'copper'; collector.plate_thickness_mm = 0.4",
    "collector.preset = 'flat-plate-black'; collector.a3_j_m3k = 0.3; \
     collector.a4 = 0.1; collector.edition = 2017",
];

const ARRAYS: &[&str] = &[
    "array.tilt_deg = 35; array.parallel = 3",
    "array.tilt_in_12 = 8; array.azimuth_deg = 'south-west'; \
     array.parallel = 2; array.series = 2",
    "array.tilt_deg = 30; array.area_m2 = 12; \
     array.rows = 2; array.pitch_m = 3; array.slope_length_m = 2",
    "array.tracking.max_angle_deg = 50; array.parallel = 3; array.soiling_factor = 0.97",
    "array.tilt_deg = 40; array.parallel = 2; \
     array.field = [{ azimuth_deg = 120 }, { azimuth_deg = 250, parallel = 1 }]",
];

const LOOPS: &[&str] = &[
    "loop.flow_kg_s_m2 = 0.015",
    "loop.flow_l_h_m2 = 35; \
     loop.fluid = { glycol = 'propylene', concentration_pct = 40 }; \
     loop.pump_w = 40",
    "loop.flow_kg_s = 0.1; \
     loop.pipe.length_m = 20; loop.pipe.inner_diameter_mm = 18; \
     loop.drainback = true",
];

const CONTROLLERS: &[&str] = &[
    "",
    "control.mode = 'differential'; control.on_k = 6",
    "control.mode = 'variable-flow'; control.target_c = 55",
];

const TANKS: &[&str] = &[
    "tank.volume_l = 400",
    "tank.volume_l = 500; tank.coil_w_k = 500; tank.heater.power_kw = 9",
    "tank.volume_gal = 120; tank.solar_inlet = 'top'; \
     tank.exchanger_effectiveness = 0.8; tank.max_c = 80",
    "tank.volume_m3 = 0.6; tank.layers = 10; \
     tank.heater = { power_kw = 4, height_share = 0.55 }",
];

const LOADS: &[&str] = &[
    "load.people = 4; load.weekend.share = 1.3",
    "load.litres_per_day = 300; load.set_point_c = 58; \
     load.circulation = { loss_w = 150, hours = [6, 22] }",
    "load.people = 3; load.circulation.loss_w = 60; \
     heating.building_w_k = 120; heating.supply_c = 38; heating.return_c = 30",
    "heating.power_kw = 2; heating.supply_c = 60; heating.return_c = 35; \
     heating.hours = [7, 17];
     heating.days = ['mon', 'tue', 'wed', 'thu', 'fri']",
    "load.gallons_per_day = 50; load.mains_c = 12; heating.building_w_k = 90;
     heating.curve = { outdoor_c = [-10, 15], supply_c = [42, 28], return_c = [34, 25] }",
];

const POOLS: &[&str] = &[
    "pool.area_m2 = 24; pool.season = '05-01 to 09-30'; \
     pool.heater_kw = 12; pool.cover.hours = [20, 8]",
    "pool.area_m2 = 16",
];

const CALENDARS: &[&str] =
    &["", "calendar.clock = 'America/New_York'; calendar.holidays = ['08-01 to 08-14', '12-25']"];

const PRICES: &[&str] = &[
    "",
    "economics.fuel_price_per_kwh = 0.12; economics.cost = 2500; \
     economics.cost_per_m2 = 300; economics.cost_per_l = 2;
     economics.heater_efficiency = 0.9; economics.lifetime_years = 20; \
     economics.fuel_co2_kg_kwh = 0.2;
     economics.currency = 'EUR'",
];

const UNITS: &[&str] = &["", "units = 'us'", "units = 'mj'"];

/// A typical year, its monthly means, two and a half years, and a few days from all seasons.
static WEATHER: LazyLock<[PathBuf; 4]> = LazyLock::new(|| {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR"));
    let write = |name: &str, text: String| {
        // Renamed into place, as another process may be reading it.
        let draft = tempfile::NamedTempFile::new_in(&folder).unwrap();
        std::fs::write(&draft, text).unwrap();
        draft.persist(folder.join(name)).unwrap();
        folder.join(name)
    };
    [
        root().join("data/greensboro.csv"),
        write("monthly-means.csv", MONTHLY_MEANS.into()),
        write("several-years.csv", several_years()),
        write("a-few-days.csv", a_few_days()),
    ]
});

const MONTHLY_MEANS: &str = "# latitude_deg = 36.1\n# longitude_deg = -79.95\n# timezone = -05:00
month,ghi_kwh_m2_day,ambient_c
1,2.4,1\n2,3.1,5\n3,4.2,11\n4,5.4,15\n5,5.6,19\n6,6.2,24
7,6.1,25\n8,5.6,25\n9,4.4,20\n10,3.6,13\n11,2.4,11\n12,2.2,4\n";

fn several_years() -> String {
    let desk = Desk::new();
    let mut text = dated(&desk, 2021, 1.0);
    for (year, light, until) in [(2022, 0.85, "2023"), (2023, 0.95, "2023-07")] {
        let later = dated(&desk, year, light);
        let rows = later.lines().filter(|line| line.starts_with("20") && *line < until);
        text.extend(rows.map(|row| format!("{row}\n")));
    }
    text
}

/// Every weekday is among them, and a holiday.
fn a_few_days() -> String {
    let days = ["01-09", "02-21", "04-12", "05-26", "06-22", "07-14", "08-06", "09-10", "11-18"];
    let year = std::fs::read_to_string(root().join("data/greensboro.csv")).unwrap();
    let is_kept = |line: &&str| !line.starts_with("1990") || days.contains(&&line[5..10]);
    year.lines().filter(is_kept).map(|line| format!("{line}\n")).collect()
}

fn weather_key(file: &Path) -> (String, String) {
    ("weather.file".into(), format!("{:?}", file.display().to_string()))
}

/// A number that depends on nothing but its seed.
pub(super) fn random(seed: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    seed.hash(&mut hasher);
    hasher.finish()
}

/// Options are dealt from a shuffled deck, so that even a few systems have each of them.
fn deal<'a>(options: &[&'a str], turn: usize) -> &'a str {
    let mut deck = options.to_vec();
    deck.sort_by_key(|option| random((options, option, turn / options.len())));
    deck[turn % options.len()]
}

/// A scenario as its keys, with values in TOML.
#[derive(Clone)]
pub(super) struct System {
    pub(super) number: usize,
    pub(super) keys: Vec<(String, String)>,
}

impl System {
    fn new(number: usize) -> Self {
        let pick = |options| deal(options, number);
        let mut parts = vec![pick(COLLECTORS), pick(ARRAYS), pick(LOOPS), pick(UNITS)];
        let controller = pick(CONTROLLERS);
        parts.extend(match pick(&["tank", "tank 2", "tank 3", "tank 4", "pool", "none"]) {
            "pool" => vec![deal(POOLS, number / 6), controller, pick(CALENDARS), pick(PRICES)],
            "none" if (number / 6).is_multiple_of(2) => vec!["loop.inlet_c = 40", controller],
            "none" => vec!["loop.mean_c = 50"],
            _ => vec![pick(TANKS), pick(LOADS), controller, pick(CALENDARS), pick(PRICES)],
        });
        let weather = match pick(&["typical", "typical 2", "monthly", "several"]) {
            "monthly" => &WEATHER[1],
            "several" => &WEATHER[2],
            _ => &WEATHER[0],
        };

        let settings = parts.iter().flat_map(|part| part.split(';'));
        let mut keys: Vec<(String, String)> = settings
            .filter_map(|setting| setting.split_once(" = "))
            .map(|(key, value)| (key.trim().into(), value.into()))
            .collect();
        keys.push(weather_key(weather));
        Self { number, keys }
    }

    pub(super) fn scenario(&self) -> Scenario {
        Scenario::parse(&self.to_string()).unwrap()
    }

    /// The same on the weather to try a key on. Only money needs whole years, and `[weather]`
    /// its own file.
    fn for_trying(&self, key: &str) -> Self {
        let is_about_the_file = key.starts_with("weather.") && !key.starts_with("weather.columns");
        if is_about_the_file || key.starts_with("economics.") {
            return self.clone();
        }
        let mut system = self.on(&WEATHER[3]);
        system.keys.push(("weather.gaps".into(), "'skip'".into()));
        system
    }

    pub(super) fn on_a_typical_year(&self) -> Self {
        self.on(&WEATHER[0])
    }

    fn on(&self, weather: &Path) -> Self {
        let mut system = self.clone();
        system.keys.retain(|(key, _)| !key.starts_with("weather."));
        system.keys.push(weather_key(weather));
        system
    }

    /// Each key is tried in every so many systems, or in all if their number was asked for.
    pub(super) fn tries(&self, key: &str, one_in: u64) -> bool {
        std::env::var("HOTTEL_SYSTEMS").is_ok()
            || (random(key) % one_in + self.number as u64).is_multiple_of(one_in)
    }

    /// Its summary, with one key set to another value.
    pub(super) fn summary_with(&self, key: &str, value: &str) -> Result<Summary, Error> {
        let mut scenario = self.scenario();
        scenario.set(key, value)?;
        Ok(scenario.run(&keeping(Table::Summary))?.summary().clone())
    }

    pub(super) fn run(&self, finest: Table) -> Run {
        self.scenario().run(&keeping(finest)).unwrap()
    }

    pub(super) fn has(&self, table: &str) -> bool {
        self.keys.iter().any(|(key, _)| key.starts_with(table))
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.keys.iter().try_for_each(|(key, value)| writeln!(f, "{key} = {value}"))
    }
}

pub(super) fn systems() -> Vec<System> {
    let number = std::env::var("HOTTEL_SYSTEMS").map_or(USUAL_NUMBER, |text| text.parse().unwrap());
    (0..number).map(System::new).collect()
}

/// Fails with each breach that a law finds, under its system.
#[track_caller]
pub(super) fn hold(law: impl Fn(&System) -> Vec<String> + Sync) {
    let report = |system: &System| {
        let breaches = law(system);
        (!breaches.is_empty())
            .then(|| format!("# system {}\n{system}- {}\n", system.number, breaches.join("\n- ")))
    };
    let reports: Vec<String> = systems().par_iter().filter_map(report).collect();
    assert!(reports.is_empty(), "{}", reports.join("\n"));
}

/// A system as it is, on the weather that a key is tried on.
pub(super) struct Baseline {
    pub(super) system: System,
    pub(super) summary: Summary,
    pub(super) resolved: Value,
}

/// The same for a law about keys, each of which is tried in one system out of so many.
#[track_caller]
pub(super) fn hold_for_keys(
    keys: &[&Key],
    one_in: u64,
    law: impl Fn(&Baseline, &Key) -> Vec<String> + Sync,
) {
    hold(|system| {
        let mut baselines = BTreeMap::new();
        let mut breaches = Vec::new();
        for key in keys.iter().filter(|key| system.tries(&key.name, one_in)) {
            let system = system.for_trying(&key.name);
            let baseline = baselines.entry(system.to_string()).or_insert_with(|| {
                let summary = system.run(Table::Summary).summary().clone();
                Baseline { resolved: json!(summary)["scenario"].take(), summary, system }
            });
            breaches.extend(law(baseline, key));
        }
        breaches
    });
}
