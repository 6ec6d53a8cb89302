"""`run.table("as-given")`. The air of each row shows whether it has met its own step."""

from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pvlib
import pytest
from pvlib import iotools

import hottel

pytestmark = pytest.mark.filterwarnings("ignore::hottel.HottelWarning")

ROOF = "scenarios/greensboro.toml"
TMY3 = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
SITE = {"latitude": 36.1, "longitude": -79.95}


def year(number=2023):
    table, _ = iotools.read_tmy3(TMY3, coerce_year=number)
    return table[["ghi", "dni", "dhi", "temp_air"]].shift(freq="-30min")


def as_given(table, **options):
    """The run's rows, which have the table's index and, where they were simulated, its air."""
    run = hottel.run(ROOF, weather=(table, SITE), **options)
    rows = run.table("as-given").to_pandas()
    assert rows.index.equals(table.index)

    has_both = rows["time"].notna().to_numpy() & table["temp_air"].notna().to_numpy()
    air = table["temp_air"].to_numpy()[has_both]
    assert rows["ambient_c"].to_numpy()[has_both] == pytest.approx(air)
    return rows, run.summary


def test_a_typical_year_in_utc_joins_on_its_own_index_though_it_was_dated_anew_and_rotated():
    hours = year().tz_convert("UTC")
    hours.index = hours.index.map(lambda time: time.replace(year=2005 + time.month % 2 * 2))
    table = hours.iloc[np.roll(np.arange(8760), 5)]
    rows, summary = as_given(table)

    assert rows["time"].iloc[0].startswith("1990-12-31T19:00")
    assert table.join(rows)["useful_kwh"].sum() == pytest.approx(summary["useful_kwh"])


@pytest.mark.parametrize(
    "change",
    [
        lambda table: table.shift(freq="30min"),
        lambda table: table[::-1],
        lambda table: table.sample(frac=1, random_state=1),
        lambda table: table.assign(remark="two\nlines"),
        lambda table: table.rename_axis("time").reset_index().set_axis(range(8760, 0, -1)),
        lambda table: pd.concat({"roof": table}, names=["station", "time"]),
    ],
)
def test_every_row_finds_its_step(change):
    rows, summary = as_given(change(year()))
    assert rows["useful_kwh"].count() == 8760
    assert rows["useful_kwh"].sum() == pytest.approx(summary["useful_kwh"])


def test_a_leap_year_may_lack_its_day():
    table = year()
    table.index = table.index.map(lambda time: time.replace(year=2024))
    assert as_given(table)[0]["useful_kwh"].count() == 8760


def test_rows_that_were_not_simulated_are_null():
    table = year()
    table.iloc[4000:4100, table.columns.get_loc("temp_air")] = np.nan
    blank = pd.DataFrame(np.nan, pd.DatetimeIndex([pd.NaT], tz=table.index.tz), table.columns)
    table = pd.concat([table[:3000], table[2999:3000], blank, table[3000:]])
    rows, summary = as_given(table, set={"weather.gaps": "skip"}, start="01-02")

    empty = [*range(24), 3000, 3001, *range(4002, 4102)]
    assert np.flatnonzero(rows.isna().all(axis=1)).tolist() == empty
    assert rows["useful_kwh"].sum() == pytest.approx(summary["useful_kwh"])


def test_days_that_cross_the_new_year_stay_on_their_rows():
    rows, _ = as_given(year(), start="12-31", end="01-01")
    assert np.flatnonzero(rows["time"].notna()).tolist() == [*range(24), *range(8736, 8760)]


@pytest.mark.parametrize(("rule", "name"), [("D", "daily"), ("MS", "monthly")])
def test_a_row_of_a_day_or_a_month_has_the_sum_of_its_hours(rule, name):
    means = year()[["ghi", "temp_air"]].resample(rule).mean().rename(columns={"ghi": "ghi_w_m2"})
    run = hottel.run(ROOF, weather=(means[::-1], SITE))

    rows = run.table("as-given").to_pandas()
    assert rows.index.equals(means.index[::-1])
    sums = run.table(name).to_pandas()["useful_kwh"]
    assert rows["useful_kwh"][::-1].to_list() == pytest.approx(sums.to_list())


def test_files_have_their_rows_in_the_order_in_which_they_were_named():
    table = year().rename_axis("time")
    table[4000:].to_csv("late.csv")
    table[:4000].to_csv("early.csv")
    site = {"site.latitude_deg": 36.1, "site.longitude_deg": -79.95}
    rows = hottel.run(ROOF, weather=["late.csv", "early.csv"], set=site).table("as-given")

    air = np.roll(table["temp_air"], -4000)
    assert rows.to_polars()["ambient_c"].to_list() == pytest.approx(air)


def test_a_comparison_and_weather_that_was_read_know_the_rows_too():
    table = year()[::-1]
    (run,) = hottel.compare(ROOF, weather=hottel.read_weather((table, SITE))).runs
    assert run.table("as-given").to_pandas().index.equals(table.index)

    of_polars = pl.from_pandas(table.tz_convert("UTC").rename_axis("time").reset_index())
    rows = hottel.run(ROOF, weather=(of_polars, SITE), day="06-21").table("as-given")
    for name in ("rows.csv", "rows.xlsx", "rows.parquet"):
        rows.write(name)
    assert pl.read_parquet("rows.parquet")["timestamp"].null_count() == 8760 - 24


def test_a_clear_sky_has_no_rows():
    roof = hottel.run(ROOF).summary["scenario"] | {"weather": {}, "site": {"latitude_deg": 36}}
    with pytest.raises(hottel.InputError, match="no rows were given"):
        hottel.run(roof, day="06-21").table("as-given")
