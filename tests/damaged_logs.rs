//! A healthy plant's log, damaged at random: the verdict stands, or the fault is named with its date.

use std::ops::Range;
use std::sync::LazyLock;

use chrono::{NaiveDate, NaiveDateTime, TimeDelta};
use proptest::prelude::*;
use serde_json::Value;

use crate::support::*;

const ROWS_IN_AN_HOUR: usize = 20;
const ROWS_IN_A_DAY: usize = 24 * ROWS_IN_AN_HOUR;
const HEADER: &str = "timestamps_UTC;vf;te_in;te_out;rd_gti;rd_bti;te_amb";
const FLOW: usize = 0;
const INLET: usize = 1;
const OUTLET: usize = 2;
const SENSORS: usize = 6;

#[derive(Clone)]
struct Reading {
    time: NaiveDateTime,
    /// In the order of the header.
    values: Vec<f64>,
}

/// Two weeks at Graz, from a local midnight.
static HEALTHY: LazyLock<Vec<Reading>> = LazyLock::new(|| {
    let text = std::fs::read_to_string(root().join("data/fhw-graz-weeks.csv")).unwrap();
    assert!(text.starts_with(HEADER));
    let reading = |line: &str| {
        let mut cells = line.split(';');
        let time = NaiveDateTime::parse_from_str(cells.next().unwrap(), "%F %R").unwrap();
        Reading { time, values: cells.map(|cell| cell.parse().unwrap_or(f64::NAN)).collect() }
    };
    text.lines().skip(1).map(reading).collect()
});

static HEALTHY_RATIO: LazyLock<f64> = LazyLock::new(|| check(&HEALTHY).figure("ratio"));

fn check(log: &[Reading]) -> Value {
    let line = |reading: &Reading| {
        let values: Vec<_> = reading.values.iter().map(f64::to_string).collect();
        format!("{};{}\n", reading.time.format("%F %R"), values.join(";"))
    };
    let desk = Desk::new();
    desk.write("log.csv", format!("{HEADER}\n{}", log.iter().map(line).collect::<String>()));
    desk.hottel("check scenarios/graz-field.toml --json --weather log.csv").json()
}

#[derive(Debug, Clone)]
enum Fault {
    /// One sample is so many times what it should be.
    Spike {
        sensor: usize,
        factor: f64,
    },
    /// A broken probe's number.
    OutOfRange {
        sensor: usize,
    },
    Frozen {
        sensor: usize,
    },
    Blank {
        sensor: usize,
    },
    /// The flow meter counts ten pulses for one.
    MoreHeatThanLight,
    DeadPump,
    /// This share of the heat is left, to the end of the log.
    Weakened {
        share: f64,
    },
    /// The logger goes on summer time, to the end of the log.
    LateClock,
}

#[derive(Debug, Clone)]
struct Damage {
    fault: Fault,
    rows: Range<usize>,
}

impl Damage {
    fn apply(&self, log: &mut [Reading]) {
        let first = log[self.rows.start].values.clone();
        for Reading { time, values } in &mut log[self.rows.clone()] {
            match self.fault {
                Fault::Spike { sensor, factor } => values[sensor] *= factor,
                Fault::OutOfRange { sensor } => values[sensor] = 6553.5,
                Fault::Frozen { sensor } => values[sensor] = first[sensor],
                Fault::Blank { sensor } => values[sensor] = f64::NAN,
                Fault::MoreHeatThanLight => values[FLOW] *= 10.0,
                Fault::DeadPump => values[FLOW] = 0.0,
                Fault::Weakened { share } => {
                    values[OUTLET] = values[INLET] + share * (values[OUTLET] - values[INLET]);
                }
                Fault::LateClock => *time += TimeDelta::hours(1),
            }
        }
    }

    /// Whether the check has a date of it, in the place that is for its kind.
    fn is_named_in(&self, check: &Value) -> bool {
        let day_of = |row: usize| (HEALTHY[row].time + TimeDelta::hours(1)).date();
        let first = day_of(self.rows.start);
        let last = day_of(self.rows.end - 1);
        let (place, days): (_, Vec<NaiveDate>) = match self.fault {
            Fault::Weakened { .. } => {
                ("changes", (-2..=2).map(|days| first + TimeDelta::days(days)).collect())
            }
            ref other => {
                let place = match other {
                    Fault::DeadPump => "outages",
                    Fault::Blank { .. } | Fault::LateClock => "warnings",
                    _ => "rejected",
                };
                (place, first.iter_days().take_while(|day| *day <= last).collect())
            }
        };
        let said = check[place].to_string();
        days.iter().any(|day| said.contains(&day.to_string()))
    }
}

/// One fault of each kind. Each begins by day, when it matters.
fn damages() -> impl Strategy<Value = Vec<Damage>> {
    let sensor = || 0..SENSORS;
    let lasting = |fault: BoxedStrategy<Fault>, rows: Range<usize>| {
        let start = (0..12usize, 8 * ROWS_IN_AN_HOUR..15 * ROWS_IN_AN_HOUR);
        (fault, start, rows).prop_map(|(fault, (day, time), rows)| {
            let start = day * ROWS_IN_A_DAY + time;
            Damage { fault, rows: start..start + rows }
        })
    };
    let to_the_end = |fault: BoxedStrategy<Fault>| {
        (fault, 5..9usize)
            .prop_map(|(fault, day)| Damage { fault, rows: day * ROWS_IN_A_DAY..HEALTHY.len() })
    };
    let hours_to_days = || 2 * ROWS_IN_AN_HOUR..2 * ROWS_IN_A_DAY;

    let spike = (sensor(), 1.1..5.0).prop_map(|(sensor, factor)| Fault::Spike { sensor, factor });
    vec![
        lasting(spike.boxed(), 1..2).boxed(),
        lasting(sensor().prop_map(|sensor| Fault::OutOfRange { sensor }).boxed(), 1..200).boxed(),
        lasting(sensor().prop_map(|sensor| Fault::Frozen { sensor }).boxed(), hours_to_days())
            .boxed(),
        lasting(sensor().prop_map(|sensor| Fault::Blank { sensor }).boxed(), hours_to_days())
            .boxed(),
        lasting(Just(Fault::MoreHeatThanLight).boxed(), hours_to_days()).boxed(),
        lasting(Just(Fault::DeadPump).boxed(), hours_to_days()).boxed(),
        to_the_end((0.7..0.9).prop_map(|share| Fault::Weakened { share }).boxed()).boxed(),
        to_the_end(Just(Fault::LateClock).boxed()).boxed(),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(12) })]

    #[test]
    fn a_fault_leaves_the_ratio_or_is_named_with_its_date(damages in damages()) {
        for damage in damages {
            let mut log = HEALTHY.clone();
            damage.apply(&mut log);
            let check = check(&log);

            let ratio = check["ratio"].as_f64();
            let stands = ratio.is_some_and(|ratio| (ratio - *HEALTHY_RATIO).abs() <= 0.005);
            prop_assert!(
                stands || damage.is_named_in(&check),
                "{damage:?} gives {ratio:?}, and says {}",
                check["warnings"]
            );
        }
    }
}
