"""Weather from tables, held against the files that they were read from."""

import datetime
import os
from pathlib import Path

import pandas as pd
import polars as pl
import pvlib
import pytest
from pvlib import iotools

import hottel

ROOF = "scenarios/greensboro.toml"
SAMPLES = Path(pvlib.__file__).parent / "data"
TMY3 = SAMPLES / "723170TYA.CSV"
SITE = {"site.latitude_deg": 36.1, "site.longitude_deg": -79.95, "site.elevation_m": 273}
SHARED = Path(os.environ.get("HOTTEL_SHARED", Path(__file__).parents[3] / "shared")).absolute()


def heat(weather, scenario=ROOF, **settings):
    return hottel.run(scenario, weather=weather, set=settings).summary["useful_kwh"]


def assert_alike(table, file):
    ours, theirs = (hottel.read_weather(one).to_pandas() for one in (table, file))
    pd.testing.assert_frame_equal(ours.iloc[:, 1:-1], theirs.iloc[:, 1:-1], rtol=1e-9)
    # A pool feels the wind, the sky and the damp as well. The sun may stand a minute apart,
    # since pvlib keeps neither a TMY2's years nor the delay of PVGIS's EPW.
    for scenario in [ROOF] + ["scenarios/pool.toml"] * ("ghi_w_m2" in theirs):
        at = {"array.tilt_deg": 45, "array.azimuth_deg": 180}
        assert heat(table, scenario, **at) == pytest.approx(heat(file, scenario, **at), rel=1e-3)


def test_what_is_read_is_what_the_command_shows(command):
    weather = hottel.read_weather("data/greensboro.csv")
    assert weather.summary == command("weather data/greensboro.csv --json")
    light = weather.to_polars()["ghi_w_m2"].sum() / 1000
    assert light == pytest.approx(pd.read_csv(TMY3, skiprows=1)["GHI (W/m^2)"].sum() / 1000)


def test_weather_that_was_read_keeps_its_settings():
    cold = hottel.read_weather(TMY3, set={"weather.ambient_c": 0})
    assert heat(cold) == heat(TMY3, **{"weather.ambient_c": 0}) < heat(TMY3)


@pytest.mark.filterwarnings("ignore::hottel.HottelWarning")
@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("723170TYA.CSV", iotools.read_tmy3),
        ("703165TY.csv", iotools.read_tmy3),
        ("12839.tm2", iotools.read_tmy2),
    ],
)
def test_a_table_of_pvlib_is_its_file(name, read):
    assert_alike(read(str(SAMPLES / name)), SAMPLES / name)


@pytest.mark.shared
@pytest.mark.filterwarnings("ignore::hottel.HottelWarning")
@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("epw_mannheim_latin1.epw", lambda path: iotools.read_epw(path.open(encoding="latin1"))),
        ("epw_pvgis_45n_8e.epw", iotools.read_epw),
        ("epw_pvgis_45n_8e.epw", iotools.read_pvgis_tmy),
        ("nsrdb_himawari_brisbane_tmy_utc.csv", iotools.read_nsrdb_psm4),
        ("nsrdb_psm3_phoenix_tmy.csv", iotools.read_nsrdb_psm4),
        ("nsrdb_psm4_30min.csv", iotools.read_nsrdb_psm4),
        ("pvgis_hourly_pennsylvania_components.csv", iotools.read_pvgis_hourly),
        ("pvgis_tmy_45n_8e.csv", iotools.read_pvgis_tmy),
    ],
)
def test_so_are_those_of_the_other_providers(name, read):
    assert_alike(read(SHARED / "weather" / name), SHARED / "weather" / name)


def test_the_forms_of_a_table_give_one_heat():
    table, site = iotools.read_tmy3(TMY3, coerce_year=1990)
    few = table[["ghi", "dni", "dhi", "temp_air", "albedo"]]
    forms = [
        table,
        few.tz_convert("America/New_York"),
        few.shift(freq="-30min"),
        few.rename_axis("time").reset_index(),
        few.convert_dtypes(),
        few.assign(hour=few.index.hour).set_axis(few.index.normalize()),
        few.astype(str),
        few.set_axis(few.index.astype(str)),
        pl.from_pandas(few.tz_convert("Etc/GMT+5").rename_axis("time").reset_index()),
        hottel.read_weather(TMY3).to_pandas(),
        hottel.read_weather(TMY3).to_polars(),
    ]
    expected = pytest.approx(heat(TMY3), rel=1e-6)
    assert [heat(form, **SITE) for form in forms] == [expected] * len(forms)
    assert heat((few.tz_localize(None), site), **{"weather.timezone": "-05:00"}) == expected


def test_a_table_passes_the_checks_of_a_file():
    table, site = iotools.read_tmy3(TMY3, coerce_year=1990)
    with pytest.raises(hottel.InputError, match="no site.*with its metadata"):
        heat(table)
    with pytest.warns(hottel.HottelWarning, match="looks like K"):
        assert heat((table.assign(temp_air=table.temp_air + 273.15), site)) == pytest.approx(
            heat(TMY3)
        )
    with pytest.warns(hottel.HottelWarning, match="the clock looks wrong"):
        heat((table.shift(freq="1h"), site))
    table.iloc[4000:4100, table.columns.get_loc("temp_air")] = float("nan")
    with pytest.raises(hottel.InputError, match=r"rows from line 3\), line 4003"):
        heat((table, site))
    with pytest.raises(hottel.InputError, match="weather table"):
        heat(pd.DataFrame())
    with pytest.raises(TypeError, match="not Series"):
        heat(table["ghi"])


def test_pvgis_says_in_its_metadata_what_plane_the_light_is_on():
    table, site = iotools.read_tmy3(TMY3, coerce_year=1990)
    series = table.shift(freq="-30min").tz_convert("UTC")[["ghi", "temp_air"]]

    def as_json_has_it(mounting):
        inputs = {"location": site, "mounting_system": mounting}
        return series.rename(columns={"ghi": "poa_global"}), {"inputs": inputs}

    level = as_json_has_it({"fixed": {"slope": {"value": 0}, "azimuth": {"value": 0}}})
    assert heat(level) == pytest.approx(heat((series, site)), rel=1e-3)
    with pytest.raises(hottel.InputError, match="tracks the sun"):
        heat(as_json_has_it({"two_axis": {}}))


def test_pvgis_epw_is_in_utc_whether_or_not_pvlib_has_rolled_it():
    table, site = iotools.read_tmy3(TMY3, coerce_year=1990)
    local = table.shift(freq="-30min")[["ghi", "dni", "dhi", "temp_air"]]
    head = site | {"data_type": "ECMWF/ERA", "TZ": -5.0}
    of_the_head = datetime.timezone(datetime.timedelta(hours=-5))

    in_utc = local.tz_convert("UTC")
    as_read = in_utc.assign(hour=in_utc.index.hour + 1).tz_localize(None).tz_localize(of_the_head)
    rolled = in_utc.assign(hour=in_utc.index.hour + 1).tz_convert("Etc/GMT+5")
    forms = [as_read, rolled, as_read.drop(columns="hour"), rolled.drop(columns="hour")]
    for form in [*forms, as_read.tz_convert("Asia/Tokyo")]:
        assert heat((form, head)) == pytest.approx(heat(TMY3), rel=2e-3)


def test_the_nsrdb_gives_its_site_under_its_own_names():
    table, _ = iotools.read_tmy3(TMY3, coerce_year=1990)
    head = {"Latitude": 36.1, "Longitude": -79.95, "Elevation": 273, "Local Time Zone": -5}
    read = hottel.read_weather((table.shift(freq="-30min"), head)).summary
    assert (read["latitude_deg"], read["longitude_deg"], read["elevation_m"]) == (36.1, -79.95, 273)


@pytest.mark.parametrize("light", ["poa", "global_tilted_irradiance"])
def test_meteonorm_gives_its_plane_and_its_intervals(light):
    table, _ = iotools.read_tmy3(TMY3, coerce_year=1990)
    hours = table[["ghi", "temp_air"]].rename(columns={"ghi": light}).sort_index()
    intervals = pd.IntervalIndex.from_arrays(hours.index - pd.Timedelta("1h"), hours.index, "left")
    head = {"lat": 36.1, "lon": -79.95, "frequency": "1_hour", "time_zone": -5}
    head |= {"surface_tilt": 5, "surface_azimuth": 170}

    for index in (intervals, intervals.mid):
        weather = hottel.read_weather((hours.set_axis(index), head))
        assert (weather.metadata["tilt_deg"], weather.metadata["azimuth_deg"]) == (5, 170)
        assert weather.summary["start"] == intervals[0].left.isoformat()


def test_an_index_of_several_levels_is_read_unless_it_holds_several_stations():
    table, site = iotools.read_tmy3(TMY3, coerce_year=1990)
    hours = table[["ghi", "dni", "dhi", "temp_air", "albedo"]].shift(freq="-1h")
    by_hour = pd.MultiIndex.from_arrays(
        [hours.index.normalize(), hours.index.hour], names=["date", "hour"]
    )
    for form in (pd.concat({"roof": hours}), hours.set_axis(by_hour)):
        assert heat((form, site)) == pytest.approx(heat(TMY3), rel=1e-6)

    two = pd.concat({"roof": hours, "yard": hours * 0.9}, names=["station", "time"])
    with pytest.raises(hottel.InputError, match="several stations"):
        heat((two, site))
