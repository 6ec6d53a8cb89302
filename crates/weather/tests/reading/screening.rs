//! A plant's log, made up sound and then damaged.

use std::f64::consts::PI;
use std::ops::Range;

use hottel_weather::{Flaw, Quantity::*};

use super::*;

const AREA: f64 = 100.0;
const HEAT_CAPACITY: f64 = 4000.0;
const DAY: usize = 1440;
/// Of the second day.
const NOON: usize = DAY + 720;

#[derive(Clone, Copy)]
struct Minute {
    light: f64,
    air: f64,
    inlet: f64,
    outlet: f64,
    flow: f64,
}

impl Minute {
    fn kwh(&self) -> f64 {
        self.flow * HEAT_CAPACITY * (self.outlet - self.inlet) / 60_000.0
    }
}

/// Five clear days of a field that turns 55 % of its light into heat while its pump runs.
fn sound() -> Vec<Minute> {
    let minute = |count: usize| {
        let hour = (count % DAY) as f64 / 60.0;
        let noise = |sensor: f64| (count as f64 * sensor).sin();
        let light = (950.0 + noise(1.1)) * (PI * (hour - 5.2) / 14.0).sin().max(0.0);
        let warmth = (PI * (hour - 8.0) / 12.0).sin();
        let inlet = 35.0 + 20.0 * warmth + 0.05 * noise(1.7);
        let runs = light > 200.0;
        let rise = if runs { 0.55 * light * AREA / HEAT_CAPACITY } else { 0.0 };
        Minute {
            light,
            air: 18.0 + 6.0 * warmth + 0.05 * noise(2.3),
            inlet,
            outlet: inlet + rise + 0.05 * noise(2.9),
            flow: if runs { 1.0 + 0.01 * noise(0.7) } else { 0.0 },
        }
    };
    (0..5 * DAY).map(minute).collect()
}

fn damaged(minutes: Range<usize>, damage: impl Fn(&mut Minute)) -> Vec<Minute> {
    let mut log = sound();
    log[minutes].iter_mut().for_each(damage);
    log
}

/// The log with one more column, which stands in for the flow.
fn with_meter(
    log: &[Minute],
    header: &str,
    meter: impl Fn(usize) -> f64,
) -> Result<Weather, Error> {
    with_meters(log, header, |count| format!("{:.5}", meter(count)))
}

fn with_meters(
    log: &[Minute],
    header: &str,
    cells: impl Fn(usize) -> String,
) -> Result<Weather, Error> {
    let first = hours()[0].start;
    let mut text = format!("time,incident_w_m2,ambient_c,inlet_c,outlet_c,{header}\n");
    for (count, Minute { light, air, inlet, outlet, .. }) in log.iter().enumerate() {
        let time = (first + TimeDelta::minutes(count as i64)).format("%F %R");
        text += &format!("{time},{light:.2},{air:.3},{inlet:.3},{outlet:.3},{}\n", cells(count));
    }
    read(text)
}

fn screened(log: &[Minute]) -> Weather {
    with_meter(log, "flow_kg_s", |minute| log[minute].flow).unwrap()
}

fn list(rejections: &[hottel_weather::Rejection]) -> Vec<(Quantity, Flaw, usize)> {
    rejections.iter().map(|found| (found.quantity, found.reason, found.samples)).collect()
}

type Sensor = fn(&mut Minute) -> &mut f64;
const SENSORS: [(Quantity, Sensor); 5] = [
    (Incident, |minute| &mut minute.light),
    (Ambient, |minute| &mut minute.air),
    (Inlet, |minute| &mut minute.inlet),
    (Outlet, |minute| &mut minute.outlet),
    (Flow, |minute| &mut minute.flow),
];

#[test]
fn a_spike_is_named_and_bridged() {
    for ((quantity, sensor), spike) in SENSORS.into_iter().zip([1900.0, -50.0, 0.0, 150.0, 655.35])
    {
        let weather = screened(&damaged(NOON..NOON + 1, |minute| *sensor(minute) = spike));
        assert_eq!(list(weather.rejections()), [(quantity, Flaw::Spike, 1)]);
        assert!(warnings(&weather).contains("spike at 2023-06-14 12:00"), "{}", warnings(&weather));

        let truth = *sensor(&mut sound()[NOON]);
        assert!(
            (weather.value(quantity, NOON).unwrap() / truth - 1.0).abs() < 0.01,
            "{quantity:?}"
        );
    }
}

#[test]
fn a_frozen_sensor_loses_its_steps_and_stops_nothing() {
    for length in [90, 2 * DAY] {
        for (quantity, sensor) in SENSORS {
            let last = *sensor(&mut sound()[NOON]);
            let weather = screened(&damaged(NOON..NOON + length, |minute| *sensor(minute) = last));
            assert_eq!(list(weather.rejections()), [(quantity, Flaw::Frozen, length)]);
            assert_eq!(weather.starts().len(), 5 * DAY - length);
        }
    }
}

#[test]
fn a_broken_probe_is_rejected_however_it_reads() {
    let codes = [(888.8, Flaw::OutOfRange), (-50.0, Flaw::OutOfRange), (0.0, Flaw::Frozen)];
    for length in [20, DAY] {
        for (code, flaw) in codes {
            let weather = screened(&damaged(NOON..NOON + length, |minute| minute.inlet = code));
            assert_eq!(list(weather.rejections()), [(Inlet, flaw, length)]);
        }
    }
    let stuck = screened(&damaged(NOON..NOON + DAY, |minute| minute.flow = 655.35));
    assert_eq!(list(stuck.rejections()), [(Flow, Flaw::Frozen, DAY)]);
    let adrift = screened(&damaged(NOON..NOON + DAY, |minute| minute.outlet += 800.0));
    assert_eq!(list(adrift.rejections()), [(Outlet, Flaw::OutOfRange, DAY)]);
}

#[test]
fn what_a_sound_plant_does_is_no_fault() {
    let all = 0..5 * DAY;
    let start = (DAY..NOON).find(|&minute| sound()[minute].flow > 0.0).unwrap();
    let logs = [
        ("sound", sound()),
        ("one speed", damaged(all.clone(), |minute| minute.flow = minute.flow.round())),
        ("a dead pump", damaged(DAY..3 * DAY, |minute| minute.flow = 0.0)),
        ("a constant inlet", damaged(all.clone(), |minute| minute.inlet = 40.0)),
        (
            "a regulated inlet",
            damaged(all.clone(), |minute| {
                if minute.flow > 0.0 {
                    minute.inlet = 42.3;
                }
            }),
        ),
        (
            "whole degrees",
            damaged(all, |minute| {
                minute.air = minute.air.round();
                minute.inlet = minute.inlet.round();
                minute.outlet = minute.outlet.round();
            }),
        ),
        ("a hot slug", damaged(start..start + 2, |minute| minute.outlet += 60.0)),
        ("a cloud", damaged(NOON..NOON + 1, |minute| minute.light *= 0.15)),
    ];
    for (name, log) in logs {
        assert_eq!(list(screened(&log).rejections()), [], "{name}");
    }
}

#[test]
fn many_faults_make_one_short_warning_and_chosen_days_keep_their_own() {
    let mut log = sound();
    log.iter_mut().skip(50).step_by(144).for_each(|minute| minute.outlet = 888.8);
    let weather = screened(&log);
    let said = warnings(&weather);
    assert!(said.contains("50 samples of the outlet sensor `outlet_c`"), "{said}");
    assert!(said.lines().count() == 1 && said.len() < 300, "{said}");

    let day = NaiveDate::from_ymd_opt(2023, 6, 14);
    assert_eq!(weather.between(day, day).unwrap().rejections().len(), 10);
}

#[test]
fn a_heat_meter_gives_the_same_heat_however_it_counts() {
    // The loop loses a little heat each evening.
    let mut log = sound();
    for day in log.chunks_mut(DAY) {
        for minute in &mut day[1200..1230] {
            minute.flow = 1.0;
            minute.outlet -= 1.0;
        }
    }
    let sum = |minutes: Range<usize>| log[minutes].iter().map(Minute::kwh).sum::<f64>();
    let meters: [&dyn Fn(usize) -> f64; 4] = [
        &|minute| log[minute].kwh(),
        &|minute| 7e6 + sum(0..minute),
        &|minute| (7e6 + sum(0..minute)).floor(),
        &|minute| sum(minute / DAY * DAY..minute),
    ];
    for (kind, meter) in meters.into_iter().enumerate() {
        let weather = with_meter(&log, "power_kwh", meter).unwrap();
        let kwh = weather.column(Power).unwrap().iter().sum::<f64>() / 60_000.0;
        assert!((kwh - sum(0..log.len())).abs() < 1.0, "meter {kind} gives {kwh} kWh");
        assert_eq!(notes(&weather).contains("counts up"), kind > 0);
        assert_eq!(list(weather.rejections()), [], "meter {kind}");
    }
}

#[test]
fn a_volume_meter_that_counts_up_gives_the_flow() {
    let log = sound();
    let litres = |minutes: Range<usize>| log[minutes].iter().map(|minute| 60.0 * minute.flow).sum();
    for first in [|minute| minute, |_| 0] as [fn(usize) -> usize; 2] {
        let weather = with_meter(&log, "flow [L]", |minute| litres(first(minute)..minute + 1));
        assert!((weather.unwrap().value(Flow, NOON).unwrap() - 1.0).abs() < 0.011);
    }
}

#[test]
fn days_of_more_heat_than_light_are_rejected_and_a_whole_file_is_refused() {
    let excess = |log: Vec<Minute>| screened(&log).excess_heat(AREA, HEAT_CAPACITY);
    let of_a_day = |damage: fn(&mut Minute)| list(&excess(damaged(DAY..2 * DAY, damage)).unwrap());
    assert_eq!(of_a_day(|_| {}), []);
    assert_eq!(of_a_day(|minute| minute.flow *= 3.6), [(Flow, Flaw::MoreHeatThanLight, DAY)]);
    assert_eq!(of_a_day(|minute| minute.outlet += 20.0), [(Outlet, Flaw::MoreHeatThanLight, DAY)]);
    assert_eq!(of_a_day(|minute| minute.light = 0.0), [(Incident, Flaw::MoreHeatThanLight, DAY)]);

    let error = excess(damaged(0..5 * DAY, |minute| minute.flow *= 3.6)).unwrap_err().to_string();
    assert!(
        error.contains("more heat than there was light") && error.contains("flow.unit"),
        "{error}"
    );
}

#[test]
fn an_outage_needs_no_fluid_temperature() {
    let outage = |damage: fn(&mut Minute)| {
        screened(&damaged(NOON..NOON + 2 * DAY, |minute| {
            minute.flow = 0.0;
            damage(minute);
        }))
    };
    let broken = outage(|minute| minute.outlet = 888.8);
    assert_eq!(list(broken.rejections()), [(Outlet, Flaw::OutOfRange, 2 * DAY)]);
    assert!(warnings(&broken).contains("the pump stood"), "{}", warnings(&broken));

    let blank = outage(|minute| minute.inlet = f64::NAN);
    let settled = outage(|minute| (minute.inlet, minute.outlet) = (20.0, 20.0));
    assert_eq!(list(settled.rejections()), []);

    for weather in [broken, blank, settled] {
        assert_eq!(weather.starts().len(), 5 * DAY);
        assert!([Inlet, Outlet].iter().all(|&probe| weather.value(probe, NOON + DAY).is_some()));
    }
}

#[test]
fn a_pump_that_stays_on_at_its_one_speed_is_not_frozen() {
    let mut log = damaged(0..5 * DAY, |minute| minute.flow = minute.flow.round());
    // Each start and stop leaves a mean of its own.
    for (count, minute) in log.iter_mut().enumerate().step_by(60) {
        minute.flow *= 0.5 + count as f64 * 1e-5;
    }
    log[3 * DAY..].iter_mut().for_each(|minute| minute.flow = 1.0);
    assert_eq!(list(screened(&log).rejections()), []);
}

#[test]
fn a_flow_meter_that_reads_nothing_beside_a_counting_heat_meter_has_failed() {
    let log = sound();
    let weather = with_meters(&log, "flow_kg_s,power_kw", |count| {
        let flow = if count < NOON { log[count].flow } else { 0.0 };
        format!("{flow:.5},{:.3}", 60.0 * log[count].kwh())
    })
    .unwrap();
    assert_eq!(list(weather.rejections()), [(Flow, Flaw::Dead, 5 * DAY - NOON)]);
    assert!(warnings(&weather).contains("reads nothing from 2023-06-14 12:00"));
    assert_eq!(weather.starts().len(), 5 * DAY);
    assert_eq!(weather.value(Flow, NOON), None);
}

#[test]
fn a_beam_sensor_that_reads_nothing_in_full_sun_has_failed() {
    let log = sound();
    let weather = with_meters(&log, "flow_kg_s,incident_beam_w_m2", |count| {
        let beam = if count < NOON { 0.8 * log[count].light } else { 0.0 };
        format!("{:.5},{beam:.2}", log[count].flow)
    })
    .unwrap();
    assert_eq!(list(weather.rejections()), [(IncidentBeam, Flaw::Dead, 5 * DAY - NOON)]);
}

#[test]
fn swapped_probes_are_named_and_a_true_loss_is_not() {
    let swap = |minute: &mut Minute| std::mem::swap(&mut minute.inlet, &mut minute.outlet);
    let weather = screened(&damaged(DAY..3 * DAY, swap));
    let both = [Inlet, Outlet].map(|probe| (probe, Flaw::Swapped, 2 * DAY));
    assert_eq!(list(weather.rejections()), both);
    assert_eq!(weather.starts().len(), 3 * DAY);

    let losing = damaged(DAY..3 * DAY, |minute| minute.outlet -= 16.0);
    assert_eq!(list(screened(&losing).rejections()), []);
}

#[test]
fn a_coarse_counter_gives_heat_while_the_pump_runs_and_none_at_night() {
    let log = sound();
    let kwh = |minutes: Range<usize>| log[minutes].iter().map(Minute::kwh).sum::<f64>();
    let weather = with_meter(&log, "power_kwh", |minute| 10.0 * (kwh(0..minute) / 10.0).floor());
    let weather = weather.unwrap();
    let power = weather.column(Power).unwrap();
    for minute in NOON - 180..NOON + 180 {
        assert!((power[minute] / (60_000.0 * log[minute].kwh()) - 1.0).abs() < 0.1, "{minute}");
    }
    assert!(power[DAY - 180..DAY + 300].iter().all(|&watts| watts == 0.0));
}

#[test]
fn what_a_counter_gathered_during_a_dropout_is_kept() {
    let log = sound();
    let kwh = |minutes: Range<usize>| log[minutes].iter().map(Minute::kwh).sum::<f64>();
    let dropout = DAY + 330..DAY + 440;
    let reading = |minute| if dropout.contains(&minute) { 0.0 } else { 7e4 + kwh(0..minute) };
    let weather = with_meter(&log, "power_kwh", reading).unwrap();
    let counted = weather.column(Power).unwrap().iter().sum::<f64>() / 60_000.0;
    assert!((counted - kwh(0..log.len())).abs() < 0.01, "{counted}");
}

#[test]
fn one_hourly_snapshot_of_a_hot_slug_is_no_excess() {
    let excess = |stamps: &str| {
        let mut log = sound();
        log[DAY + 420].outlet += 12.0;
        let mut text = format!(
            "# stamps: {stamps}\ntime,incident_w_m2,ambient_c,inlet_c,outlet_c,flow_kg_s\n"
        );
        for (count, Minute { light, air, inlet, outlet, flow }) in
            log.iter().enumerate().step_by(60)
        {
            let time = (hours()[0].start + TimeDelta::minutes(count as i64)).format("%F %R");
            text += &format!("{time},{light:.2},{air:.3},{inlet:.3},{outlet:.3},{flow:.5}\n");
        }
        read(text).unwrap().excess_heat(AREA, HEAT_CAPACITY).unwrap().len()
    };
    assert_eq!(excess("start"), 1);
    assert_eq!(excess("instant"), 0);
}
