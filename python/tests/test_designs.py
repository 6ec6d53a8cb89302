"""`sweep(designs=…)`: each row is the run that has its keys set."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from polars.testing import assert_frame_equal

import hottel

ROOF = "scenarios/greensboro.toml"
DAY = "06-21"
ROWS = [
    {"array.tilt_deg": 10.5, "array.parallel": 3},
    {"array.tilt_deg": 60, "array.azimuth_deg": "east"},
    {},
    {"loop.inlet_f": 140, "array.parallel": 5},
]


def swept(designs, **options):
    return hottel.sweep(ROOF, designs=designs, day=DAY, **options).to_polars()


def assert_are_runs(table, rows):
    runs = [hottel.run(ROOF, set=row, day=DAY).summary["useful_kwh"] for row in rows]
    assert table["useful_kwh"].to_list() == pytest.approx(runs, rel=1e-10)


class OnlyArrow:
    def __init__(self, table):
        self.__arrow_c_stream__ = table.__arrow_c_stream__


@pytest.mark.parametrize(
    "form",
    [
        list,
        iter,
        pd.DataFrame,
        lambda rows: pd.DataFrame(rows, index=[9, 3, 3, 1]).convert_dtypes(),
        pl.DataFrame,
        lambda rows: pl.DataFrame(rows).to_arrow(),
        lambda rows: OnlyArrow(pl.DataFrame(rows)),
        lambda rows: {key: cells.to_numpy() for key, cells in pd.DataFrame(rows).items()},
        lambda rows: {key: cells.to_arrow() for key, cells in pl.DataFrame(rows).to_dict().items()},
    ],
)
def test_any_table_gives_a_design_for_each_row_and_null_for_what_it_leaves(form):
    table = swept(form(ROWS))

    assert_are_runs(table, ROWS)
    assert table.columns[:2] == ["array.tilt_deg", "array.parallel"]
    assert table["array.tilt_deg"].to_list() == [10.5, 60, None, None]
    assert table["array.azimuth_deg"].to_list() == [None, "east", None, None]
    assert table["loop.inlet_f"].to_list() == [None, None, None, 140]


def test_values_come_in_any_form():
    shutil.copy("data/greensboro.csv", "a, b.csv")
    rows = [
        {"array": {"tilt_deg": np.float32(20), "parallel": np.int64(2)}},
        {"weather.file": Path("a, b.csv"), "collector.preset": np.str_("tubes")},
        {"site.horizon": {"azimuths_deg": np.array([0, 180]), "elevations_deg": [30, 30]}},
        {"loop.fluid": {"cp_j_kgk": 3000, "density_kg_m3": 1000}},
    ]
    assert_are_runs(swept(rows), rows)


def test_the_missing_fields_of_a_nested_table_leave_the_scenarios():
    rows = [{"array": {"tilt_deg": 20}}, {"array": {"parallel": 2}}, {}]
    table = swept(pa.Table.from_pylist(rows))

    assert_are_runs(table, rows)
    assert "array" not in table.columns


def test_a_bad_row_costs_only_itself():
    bad = [
        {"array.tilt_deg": 95},
        {"array.tilt_deg": float("inf")},
        {"array.tilt_deg": object()},
        {"array.tlit_deg": 5},
        {"weather.file": "none.csv"},
    ]
    with pytest.warns(hottel.HottelWarning, match="5 of 9 designs have an `error`"):
        table = swept(bad + ROWS)

    assert table["error"].is_null().to_list() == [False] * 5 + [True] * 4
    assert_are_runs(table[5:], ROWS)


def test_each_row_is_tried_on_the_grid_over_what_is_set_here_and_elsewhere():
    options = {"vary": {"array.soiling_factor": [0.9, 1]}, "set": {"array.tilt_deg": 5}}
    table = swept(ROWS, **options)
    each = [
        options["set"] | row | {"array.soiling_factor": clean} for row in ROWS for clean in (0.9, 1)
    ]
    assert_are_runs(table, each)

    with ThreadPoolExecutor(2) as threads:
        hottel.sweep(ROOF, designs=ROWS, day=DAY, executor=threads, out="rows.parquet", **options)
    assert_frame_equal(pl.read_parquet("rows.parquet"), table, check_exact=True)


def test_a_long_list_keeps_its_order():
    tilts = np.random.default_rng(1).uniform(0, 60, 10_000)
    with ThreadPoolExecutor(2) as threads:
        table = swept({"array.tilt_deg": tilts}, executor=threads)

    assert table["array.tilt_deg"].to_list() == tilts.tolist()
    assert_are_runs(table[::999], [{"array.tilt_deg": tilt} for tilt in tilts[::999]])


@pytest.mark.parametrize(
    ("designs", "options", "words"),
    [
        ([], {}, "no design"),
        ({"array.tilt_deg": 5}, {}, "one value"),
        ({"array.tilt_deg": [5, 6], "array.parallel": [1]}, {}, "has 1 values"),
        (pd.DataFrame([[1, 2]], columns=["array.tilt_deg"] * 2), {}, "two columns"),
        ([{"array.tilt_deg": 5, "array": {"tilt_deg": 6}}], {}, "twice"),
        ([{"array.tlit_deg": 5}], {}, "did you mean `tilt_deg`"),
        (ROWS, {"vary": {"array.tilt_deg": [1]}}, "varied twice"),
        ([{"weather.file": "a.csv"}], {"weather": "b.csv"}, "both given and varied"),
        ([{"weather.file": "a.csv"}], {"out": "a.csv"}, "one of the inputs"),
    ],
)
def test_designs_that_can_give_nothing_are_refused(designs, options, words):
    shutil.copy("data/greensboro.csv", "a.csv")
    with pytest.raises(hottel.InputError, match=words):
        swept(designs, **options)


def test_pyarrow_can_filter_sort_and_write_a_table_and_its_file(command):
    import pyarrow.csv
    import pyarrow.parquet

    command(f"sweep {ROOF} --day {DAY} --vary array.azimuth_deg=west,east --out rows.parquet")
    table = hottel.sweep(ROOF, {"array.azimuth_deg": ["west", "east"]}, day=DAY)
    for rows in (pa.table(table), pyarrow.parquet.read_table("rows.parquet")):
        assert rows.sort_by("array.azimuth_deg")["array.azimuth_deg"][0].as_py() == "east"
        assert len(rows.filter(pa.array([True, False]))) == 1
        pyarrow.csv.write_csv(rows, "rows.csv")
