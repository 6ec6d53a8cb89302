"""A program written against the Python API of commit b68ddf1. Add to it, and change nothing."""

import concurrent.futures
import datetime
import inspect
import json
import shutil
from pathlib import Path

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import hottel

pytestmark = pytest.mark.filterwarnings("ignore::hottel.HottelWarning")

RELEASE = Path(__file__).parents[2] / "tests/released/v2"
INTERFACE = json.loads((RELEASE / "interface.json").read_text("utf-8"))
SUMMARIES = json.loads((RELEASE / "summaries.json").read_text("utf-8"))
ROOF = "scenarios/greensboro.toml"
PLANT = "scenarios/graz-field.toml"
ROOF_KWH = pytest.approx(SUMMARIES["greensboro"]["useful_kwh"], rel=1e-7)

STUDY = {"weather": None, "set": None, "day": None, "start": None, "end": None}
SWEEP = {"executor": None, "out": None, "threads": None, "progress": None}
SIZE = {"solar_fraction": None, "roof_m2": None, "vary": None, "limits": (), "top": 5}
# For each function: the arguments that may be given by position, and the defaults.
SIGNATURES = {
    hottel.run: (["scenario"], STUDY),
    hottel.compare: ([], STUDY),
    hottel.sweep: (["scenario", "vary"], STUDY | SWEEP),
    hottel.size: (["scenario"], STUDY | SIZE),
    hottel.point: (["scenario"], {"set": None}),
    hottel.curve: (["scenario"], {"set": None}),
    hottel.check: (["scenario"], STUDY | {"formula": None, "safety_factor": None}),
    hottel.fit: (["scenario", "free"], STUDY | {"monthly": False}),
    hottel.read_weather: (["weather"], {"set": None}),
    hottel.Run.table: (["self", "name"], {"name": "hourly"}),
    hottel.Run.write: (["self", "path", "format"], {"format": None}),
    hottel.Run.write_report: (["self", "path"], {}),
    hottel.Table.write: (["self", "path", "format"], {"format": None}),
}


@pytest.fixture(autouse=True)
def released_scenarios(desk):
    shutil.copytree(RELEASE / "scenarios", desk / "scenarios", dirs_exist_ok=True)


def assert_has_fields(answer, command):
    """Holds an answer to the fields that the release printed for a command."""
    for pointer in " ".join(INTERFACE["json"][command].values()).split():
        part = answer
        for name in pointer.replace("%20", " ").split("/")[1:]:
            assert isinstance(part, list) or name in part, pointer
            part = part[int(name) if isinstance(part, list) else name]


def test_its_names_are_exported():
    functions = "check compare curve fit point read_weather run size sweep"
    classes = "Comparison HottelError HottelWarning InputError Run Table Weather"
    assert {*functions.split(), *classes.split()} <= set(hottel.__all__)
    assert isinstance(hottel.__version__, str)

    assert issubclass(hottel.InputError, hottel.HottelError)
    assert issubclass(hottel.InputError, ValueError)
    assert issubclass(hottel.HottelWarning, UserWarning)
    assert issubclass(hottel.Weather, hottel.Table)
    assert issubclass(hottel.Comparison, hottel.Table)


@pytest.mark.parametrize("function", SIGNATURES, ids=lambda function: function.__qualname__)
def test_its_calls_still_fit(function):
    positional, defaults = SIGNATURES[function]
    signature = inspect.signature(function)
    assert list(signature.parameters)[: len(positional)] == positional
    assert {name: signature.parameters[name].default for name in defaults} == defaults

    required = {name: None for name in positional if name not in defaults}
    signature.bind(*positional)
    signature.bind(**required)
    signature.bind(**required, **defaults)


def test_a_run_takes_a_path_or_a_dict_with_settings_and_days():
    run = hottel.run(Path(ROOF))
    assert isinstance(run, hottel.Run)
    assert run.summary["useful_kwh"] == ROOF_KWH
    assert hottel.run(run.summary["scenario"]).summary["useful_kwh"] == ROOF_KWH
    assert_has_fields(
        hottel.run("scenarios/real-tank.toml").summary, "run scenarios/real-tank.toml"
    )

    dotted = hottel.run(ROOF, set={"array.tilt_deg": 20}, day=datetime.date(1990, 6, 21))
    nested = hottel.run(ROOF, set={"array": {"tilt_deg": 20}}, start="06-21", end="06-21")
    assert dotted.summary["steps"] == 24
    assert dotted.summary["useful_kwh"] == nested.summary["useful_kwh"]


@pytest.mark.parametrize(("name", "rows"), [("hourly", 8760), ("daily", 365), ("monthly", 12)])
def test_a_table_keeps_its_columns_in_every_library(name, rows):
    table = hottel.run(ROOF).table(name)
    columns = INTERFACE["columns"][f"run {ROOF} --out o"][f"o/{name}.csv"].split(",")
    assert table.columns[: len(columns)] == columns
    assert len(table) == pa.table(table).num_rows == rows

    frame = table.to_pandas()
    assert frame["useful_kwh"].sum() == ROOF_KWH
    assert table.to_polars()["useful_kwh"].sum() == ROOF_KWH
    assert frame["time"][0] == "1990-01-01T00:00:00-05:00"
    assert frame["timestamp"][0] == pd.Timestamp("1990-01-01T05:00Z")


def test_results_are_written_over_those_of_the_release():
    shutil.copytree(RELEASE / "results", "results")
    run = hottel.run(ROOF)

    run.write("results", "parquet")
    run.table("monthly").write("months.csv")
    run.write_report("roof.html")

    assert not Path("results/hourly.csv").exists()
    assert pl.read_parquet("results/hourly.parquet")["useful_kwh"].sum() == ROOF_KWH
    assert pl.read_csv("months.csv")["useful_kwh"].sum() == ROOF_KWH
    assert Path("roof.html").read_text("utf-8") == run.report()
    assert run._repr_html_().startswith("<iframe")


def test_weather_is_a_file_a_table_or_what_was_read():
    weather = hottel.read_weather("data/greensboro.csv")
    assert_has_fields(weather.summary, "weather data/greensboro.csv")
    assert len(weather) == 8760

    site = {
        f"site.{key}": weather.summary[key]
        for key in ("latitude_deg", "longitude_deg", "elevation_m")
    }
    for given in ("data/greensboro.csv", [Path("data/greensboro.csv")], weather):
        assert hottel.run(ROOF, weather=given).summary["useful_kwh"] == ROOF_KWH
    for given in (weather.to_pandas(), weather.to_polars()):
        assert hottel.run(ROOF, weather=given, set=site).summary["useful_kwh"] == ROOF_KWH


def test_a_comparison_has_rows_summaries_runs_and_a_report():
    comparison = hottel.compare(ROOF, "scenarios/example-a.toml")
    assert len(comparison) == len(hottel.compare([ROOF, "scenarios/example-a.toml"])) == 2
    assert comparison.to_polars()["useful_kwh"][0] == ROOF_KWH
    assert comparison.runs[0].summary["useful_kwh"] == ROOF_KWH
    assert_has_fields(
        hottel.compare("scenarios/layouts.toml").summaries, "compare scenarios/layouts.toml"
    )

    comparison.write_report("both.html")
    assert Path("both.html").read_text("utf-8") == comparison.report()


def test_a_sweep_gives_its_rows_here_on_an_executor_or_in_a_file():
    vary = {"array.tilt_deg": [35, 120], "array.parallel": "5:10:5"}
    rows = hottel.sweep(ROOF, vary, threads=1, progress=False).to_polars()
    assert rows["array.parallel"].to_list() == [5, 10, 5, 10]
    assert rows["useful_kwh"][1] == ROOF_KWH
    assert rows["useful_kwh"][3] is None and "tilt_deg" in rows["error"][3]

    with concurrent.futures.ThreadPoolExecutor(2) as executor:
        assert hottel.sweep(ROOF, vary, executor=executor, out="rows.parquet") is None
    assert pl.read_parquet("rows.parquet")["useful_kwh"][1] == ROOF_KWH


def test_the_other_studies_give_the_fields_that_their_commands_printed():
    built = "scenarios/built.toml"
    assert_has_fields(hottel.point(built), f"point {built}")
    assert_has_fields(hottel.curve(built), f"curve {built}")
    assert_has_fields(hottel.check(PLANT), f"check {PLANT}")
    assert_has_fields(
        hottel.fit(PLANT, "array.soiling_factor"), f"fit {PLANT} --free array.soiling_factor"
    )


def test_a_sizing_gives_settings_that_run():
    house = "scenarios/hot-water.toml"
    sizing = hottel.size(house, solar_fraction=0.6, roof_m2=12, limits="cost<100000", top=2)
    assert len(sizing["best"]) == 2
    assert hottel.run(house, set=sizing["settings"]).summary["solar_fraction"] >= 0.6


def test_bad_input_raises_and_a_doubtful_result_warns():
    with pytest.raises(hottel.InputError, match="tilt_deg"):
        hottel.run(ROOF, set={"array.tilt_deg": 120})
    with pytest.raises(TypeError):
        hottel.run(35)
    with pytest.warns(hottel.HottelWarning):
        hottel.run(ROOF, set={"loop.flow_kg_s": 0.005})
