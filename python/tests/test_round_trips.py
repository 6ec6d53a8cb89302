"""Weather that was read, and is passed back as a table or a file, gives the same result."""

import os
from pathlib import Path

import pandas as pd
import polars as pl
import pytest

import hottel

pytestmark = pytest.mark.filterwarnings("ignore::hottel.HottelWarning")

POOL = "scenarios/pool.toml"
SHARED = Path(os.environ.get("HOTTEL_SHARED", Path(__file__).parents[3] / "shared")).absolute()
SITE = "# latitude_deg = 36.1\n# longitude_deg = -79.95\n"
AT_THE_SITE = {"site.latitude_deg": 36.1, "site.longitude_deg": -79.95, "site.timezone": "-05:00"}


def figures(weather, scenario=POOL, **settings):
    summary = hottel.run(scenario, weather=weather, set=settings).summary
    numbers = {name: value for name, value in summary.items() if isinstance(value, float)}
    start = pd.Timestamp(summary["start"])
    return numbers | {"start_min": start.hour * 60 + start.minute, "start_day": start.dayofyear}


def assert_comes_back(command, file, scenario=POOL, **settings):
    weather = hottel.read_weather(file)
    command(f"weather {file} --out plain.csv")
    forms = [
        weather.to_pandas(),
        weather.to_pandas().set_index("timestamp").drop(columns="time"),
        weather.to_pandas().drop(columns="timestamp"),
        weather.to_polars(),
        (weather.to_polars().clone(), weather.metadata),
        "plain.csv",
    ]
    expected = pytest.approx(figures(file, scenario, **settings), rel=1e-6, abs=1e-4)
    for form in forms:
        assert figures(form, scenario, **settings) == expected


def written(head, minutes=0, stamp="%FT%T", columns=("ghi_w_m2", "ambient_c", "wind_m_s")):
    """Greensboro's June under another head, with its stamps moved."""
    hours = hottel.read_weather("data/greensboro.csv").to_pandas().set_index("timestamp")
    june = hours.loc["1990-06", list(columns)].shift(freq=f"{minutes}min")
    Path("june.csv").write_text(head + june.rename_axis("time").to_csv(date_format=stamp))
    return "june.csv"


@pytest.mark.parametrize(
    ("head", "minutes"),
    [
        ("# timezone = -05:00\n# wind_height_m = 2\n", 0),
        ("# timezone = -05:00\n# stamps = instant\n", 20),
        ("# timezone = -05:00\n# stamps = instant\n# site_timezone = -05:30\n", 20),
        ("# timezone = -05:00\n# stamps = end\n# typical_year = true\n", 60),
        ("# timezone = solar\n# stamps = start\n", 0),
        ("# timezone = solar\n# stamps = instant\n", 10),
    ],
)
def test_what_the_head_said_comes_back(command, head, minutes):
    assert_comes_back(command, written(SITE + head, minutes))


@pytest.mark.parametrize(("minutes", "stamp"), [(0, "%F %R"), (60, "%F %R"), (300, "%FT%TZ")])
def test_what_was_open_without_a_site_stays_open(command, minutes, stamp):
    assert_comes_back(command, written("", minutes, stamp), **AT_THE_SITE)


def test_a_zone_that_the_user_has_given_since_counts():
    table = hottel.read_weather(written("")).to_pandas().drop(columns="time").set_index("timestamp")
    placed = table.tz_localize(None).tz_localize("Etc/GMT+5")
    assert hottel.read_weather(placed).summary["start"] == "1990-06-01T00:00:00-05:00"


def test_hours_without_a_date_and_months_without_a_longitude_come_back(command):
    Path("day.csv").write_text("time,incident_w_m2,ambient_c\n11:00,700,20\n12:00,800,22\n")
    at_noon = {"weather.date": "2024-06-21", **AT_THE_SITE}
    assert_comes_back(command, "day.csv", "scenarios/greensboro.toml", **at_noon)

    months = "".join(f"{month},2.5,15\n" for month in range(1, 13))
    Path("months.csv").write_text(f"# latitude_deg = 30\nmonth,ghi_kwh_m2_day,ambient_c\n{months}")
    assert_comes_back(command, "months.csv")


def test_a_constant_wind_is_not_taken_for_a_stations():
    calm = hottel.read_weather("data/greensboro.csv", set={"weather.wind_m_s": 2})
    assert figures(calm.to_pandas()) == pytest.approx(figures(calm), rel=1e-6, abs=1e-4)


def test_samples_that_were_averaged_since_are_means():
    samples = hottel.read_weather(written(SITE + "# timezone = -05:00\n# stamps = instant\n", 20))
    table = samples.to_pandas().drop(columns="time").set_index("timestamp")

    assert hottel.read_weather(table).summary["stamps"] == "instant"
    assert hottel.read_weather(table.resample("2h").mean()).summary["stamps"] == "start"


def test_a_table_that_has_lost_its_metadata_brings_a_warning():
    weather = hottel.read_weather(written(SITE + "# timezone = -05:00\n# wind_height_m = 2\n"))
    with pytest.warns(hottel.HottelWarning, match="does not say the wind's height"):
        weather.write("rows.parquet")

    warmer = weather.to_polars().with_columns(pl.col("ambient_c") + 1)
    for table in (warmer, pd.read_parquet("rows.parquet")):
        with pytest.warns(hottel.HottelWarning, match=r"weather\.metadata"):
            figures(table, **AT_THE_SITE)


@pytest.mark.shared
@pytest.mark.parametrize(
    "name",
    [
        "dwd_try2010_region04.dat",
        "epw_mannheim_latin1.epw",
        "epw_pvgis_45n_8e.epw",
        "nasapower_hourly_chernivtsi_mj.csv",
        "nsrdb_himawari_brisbane_tmy_utc.csv",
        "nsrdb_psm3_phoenix_tmy.csv",
        "nsrdb_psm4_30min.csv",
        "openmeteo_rewritten_denmark_2023.csv",
        "pvgis_tmy_45n_8e.csv",
        "sam_fargo.csv",
        "tmy2_miami.tm2",
    ],
)
def test_the_providers_files_come_back(command, name):
    assert_comes_back(command, SHARED / "weather" / name)
