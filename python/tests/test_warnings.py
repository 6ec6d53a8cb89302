"""A warning that repeats with other numbers, as in an optimiser's loop."""

import warnings

import pytest

import hottel

ROOF = "scenarios/greensboro.toml"


def boil(inlets=(101, 104.5, 108)):
    """The warnings in each run's summary."""
    said = []
    for inlet in inlets:
        run = hottel.run(ROOF, set={"loop.inlet_c": inlet, "loop.fluid": "water"}, day="06-21")
        said.append(run.summary["warnings"])
        # Many libraries do this, which wipes Python's own record of what it has shown.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
    return said


def heard_under(action, work):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter(action)
        said = work()
    return [str(one.message) for one in heard], said


def test_it_is_raised_once_while_each_summary_has_its_own():
    heard, said = heard_under("default", boil)

    assert len({tuple(own) for own in said}) == 3
    assert len(heard) == len(said[0]) > 0


def test_other_filters_still_hear_every_one():
    heard_under("default", boil)

    heard, said = heard_under("always", boil)
    assert len(heard) == sum(map(len, said))
    with pytest.warns(hottel.HottelWarning, match="boiling"):
        boil()
    for _ in range(2):
        with pytest.raises(hottel.HottelWarning):
            heard_under("error", boil)


def test_another_key_or_file_is_no_repeat():
    from hottel._errors import warn

    def each():
        for message in [*distinct, "1 hour of `a1_w_m2k` is below -3.5 °C", "2 steps lack 1e3"]:
            warn([message])

    distinct = [
        "12 hours of `a1_w_m2k` is below 0 °C",
        "12 hours of `a2_w_m2k` is below 0 °C",
        "sites/01.csv is short",
        "sites/02.csv is short",
        "2023.csv is short",
        "2024.csv is short",
        "1 step lack 5",
    ]
    assert heard_under("default", each)[0] == distinct
