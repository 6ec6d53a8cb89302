"""One system gives one result, by whichever door it comes and in whatever order its keys do."""

import json
import random
from pathlib import Path

import pytest

import hottel

pytestmark = pytest.mark.filterwarnings("ignore::hottel.HottelWarning")

HOUSE = "scenarios/hot-water.toml"

# For each part of a system, the ways to have it. A system takes one of each.
COLLECTORS = [
    {},
    {"collector.preset": "flat-plate", "collector.a1_w_m2k": 2},
    {"collector.preset": "tubes", "collector.area_ft2": 30},
]
ARRAYS = [
    {"array.tilt_in_12": 9, "array.azimuth_deg": "south-west"},
    {"array.tracking.max_angle_deg": 50, "array.parallel": 3},
    {"array.field": [{"azimuth_deg": "east"}, {"azimuth_deg": "west", "tilt_deg": 20}]},
]
CONTROLS = [{}, {"control.mode": "differential", "control.on_k": 6, "loop.flow_l_min": 4}]
TANKS = [
    {"tank.volume_gal": 100},
    {"tank.heater.power_kw": 3, "tank.heater.set_point_f": 135},
    {"tank.solar_inlet": "coil", "tank.coil_w_k": 400, "tank.heater.power_kw": 4},
]
LOADS = [
    {"load.people": 5, "load.gallons_per_person": 12},
    {"load.circulation.loss_w": 60, "load.circulation.hours": [6, 22]},
    {"heating.building_w_k": 90, "heating.supply_c": 40, "heating.return_c": 30},
]
CALENDARS = [
    {},
    {"calendar.clock": "America/New_York", "calendar.holidays": ["12-25"], "load.weekend.share": 2},
]
UNITS = [{}, {"units": "us"}]
WEATHERS = [{}, {"weather.file": "months.csv"}, {"weather.file": "years.csv"}]
PARTS = [COLLECTORS, ARRAYS, CONTROLS, TANKS, LOADS, CALENDARS, UNITS, WEATHERS]
SYSTEMS = 6


def system(number):
    """The ways are dealt out at random, and so that each is in some of the systems."""
    dealer, keys = random.Random(1), {}
    for ways in PARTS:
        hands = [ways[hand % len(ways)] for hand in range(SYSTEMS)]
        dealer.shuffle(hands)
        keys |= hands[number]
    return keys


@pytest.fixture(autouse=True)
def other_weather(desk):
    hours = hottel.read_weather("data/greensboro.csv").to_pandas().set_index("timestamp")
    hours = hours[["ghi_w_m2", "ambient_c"]].rename_axis("time")
    site = "# latitude_deg = 36.1\n# longitude_deg = -79.95\n"
    Path("months.csv").write_text(site + hours.resample("MS").mean().to_csv())

    second = (hours * 0.9).shift(freq="365D")
    Path("years.csv").write_text(site + hours.to_csv() + second.to_csv(header=False))


def nested(keys):
    tree = {}
    for key, value in keys.items():
        *tables, name = key.split(".")
        table = tree
        for outer in tables:
            table = table.setdefault(outer, {})
        table[name] = value
    return tree


def as_flags(keys):
    def text(value):
        return json.dumps(value, separators=(",", "=")) if isinstance(value, list) else value

    return " ".join(f"--set {key}={text(value)}" for key, value in keys.items())


def figures(summary):
    return {name: value for name, value in summary.items() if type(value) in (int, float)}


def assert_row_shows(table, summary):
    (row,) = table.to_polars().to_dicts()
    assert row.get("error") is None

    shown = {name: row[name] for name in figures(summary) if name in row}
    assert {"useful_kwh", "solar_fraction", "auxiliary_kwh"} <= shown.keys()
    assert shown == pytest.approx({name: summary[name] for name in shown}, rel=1e-9, abs=1e-6)
    assert figures(row).keys() & summary.keys() == shown.keys()


@pytest.mark.parametrize("number", range(SYSTEMS))
def test_a_run_a_sweep_a_comparison_and_the_command_agree(command, number):
    keys = system(number)
    summary = hottel.run(HOUSE, set=keys).summary
    expected = pytest.approx(figures(summary), rel=1e-9, abs=1e-6)
    of_a_year = summary.get("mean_year") or summary

    backward = dict(reversed(keys.items()))
    shuffled = dict(random.Random(number).sample(list(keys.items()), len(keys)))
    for order in (backward, shuffled):
        assert figures(hottel.run(HOUSE, set=order).summary) == expected
        assert figures(hottel.run(HOUSE, set=nested(order)).summary) == expected
        assert figures(hottel.compare(HOUSE, set=order).summaries[0]) == expected
        assert figures(command(f"run {HOUSE} {as_flags(order)} --json")) == expected

        grid = {key: [value] for key, value in order.items()}
        assert_row_shows(hottel.sweep(HOUSE, vary=grid), of_a_year)
        assert_row_shows(hottel.sweep(HOUSE, designs=[order]), of_a_year)

        pairs = list(order.items())
        in_thirds = hottel.sweep(
            HOUSE,
            set=dict(pairs[0::3]),
            designs=[dict(pairs[1::3])],
            vary={key: [value] for key, value in pairs[2::3]},
        )
        assert_row_shows(in_thirds, of_a_year)

    assert figures(hottel.run(summary["scenario"]).summary) == expected


def test_a_key_beside_a_preset_counts_in_either_order():
    def heat(keys):
        return hottel.run("scenarios/greensboro.toml", set=keys).summary["useful_kwh"]

    preset, loss = {"collector.preset": "flat-plate"}, {"collector.a1_w_m2k": 2}
    assert heat(loss | preset) == heat(preset | loss) > heat(preset)
