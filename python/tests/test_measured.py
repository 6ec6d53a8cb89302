"""The findings and the reports of a measured plant."""

import copy
import json
import pickle
from pathlib import Path

import pandas as pd
import pytest

import hottel

pytestmark = pytest.mark.filterwarnings("ignore::hottel.HottelWarning")
PLANT = "scenarios/graz-field.toml"


@pytest.fixture
def damaged():
    """Graz with one impossible outlet on its first day, and no flow on its second local day."""
    log = pd.read_csv("data/graz-field.csv", sep=";", index_col=0)
    log.loc["2017-05-01 10:30:00", "te_out"] = 1123.15
    log.loc[log.index >= "2017-05-01 23:00", "vf"] = 0
    log.to_csv("data/graz-field.csv", sep=";")


def test_a_check_and_a_fit_are_still_dicts_that_travel():
    for answer in (hottel.check(PLANT), hottel.fit(PLANT, "collector.eta0_b")):
        assert isinstance(answer, dict)
        assert json.loads(json.dumps(answer)) == answer
        assert pickle.loads(pickle.dumps(answer)) == answer
        assert copy.deepcopy(answer) == answer
        assert type(answer)(answer.items()) == answer


@pytest.mark.usefixtures("damaged")
def test_the_reports_are_the_commands(command):
    studies = {
        f"check {PLANT}": hottel.check(PLANT),
        f"fit {PLANT} --free collector.eta0_b": hottel.fit(PLANT, "collector.eta0_b"),
    }
    for line, answer in studies.items():
        command(f"{line} --report command.html")
        answer.write_report("module.html")
        page = Path("command.html").read_text("utf-8")
        assert answer.report() == Path("module.html").read_text("utf-8") == page
        assert answer._repr_html_().startswith("<iframe")
        with pytest.raises(hottel.InputError, match="an HTML page"):
            answer.write_report("page.pdf")


def test_nothing_replaces_an_input():
    log = Path("data/graz-field.csv").rename("log")
    before = log.read_bytes()
    check = hottel.check(PLANT, weather=log)
    fit = hottel.fit(PLANT, "collector.eta0_b", weather=log)
    for write in (check.write_report, check.table().write, fit.write_report):
        with pytest.raises(hottel.InputError):
            write(log)
    assert log.read_bytes() == before


@pytest.mark.usefixtures("damaged")
def test_the_tables_date_the_damage():
    check = hottel.check(PLANT)
    days = check.table("daily").to_pandas().set_index("timestamp")
    assert days.loc["2017-05-02", "measured_kwh"] == 0
    assert days["outage_kwh"].sum() == pytest.approx(check["outage_kwh"])

    for result in (check, hottel.run(PLANT)):
        (outage,) = result.table("outages").to_polars().to_dicts()
        assert outage["time"].startswith("2017-05-02")
        assert outage["kwh"] > 0
        (spike,) = result.table("rejected").to_polars().to_dicts()
        assert (spike["sensor"], spike["samples"]) == ("te_out", 1)
        assert spike["timestamp"] == pd.Timestamp("2017-05-01 10:30Z")


@pytest.mark.usefixtures("damaged")
@pytest.mark.parametrize("name", ["daily", "outages", "rejected"])
def test_a_table_has_the_fields_of_the_json(name):
    check = hottel.check(PLANT)
    fields = set(check[name][0]) - {"date", "from"}
    assert set(check.table(name).columns) == fields | {"time", "timestamp"}
    assert len(check.table(name)) == len(check[name])


def test_a_table_without_rows_keeps_its_columns():
    check = hottel.check(PLANT)
    changes = check.table("changes")
    for frame in (changes.to_pandas(), changes.to_polars()):
        assert len(frame) == 0
        assert {"timestamp", "before", "after"} <= set(frame.columns)
    with pytest.raises(hottel.InputError, match="no table `hourly`"):
        check.table("hourly")
