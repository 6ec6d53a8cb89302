"""Simulates solar thermal collectors over a day or a year of weather.

    run = hottel.run("roof.toml", weather="site.epw", set={"array.tilt_deg": 40})
    run.summary["useful_kwh"]
    run.table("hourly").to_pandas()

Each function does what the command of its name does. docs/python.md is the manual.
"""

import atexit

from hottel import _native
from hottel._errors import HottelError, HottelWarning, InputError
from hottel._measured import Check, Fit
from hottel._results import Comparison, Run, Table, Weather
from hottel._studies import check, compare, curve, fit, point, read_weather, run, size, sweep

__version__ = _native.VERSION
__all__ = [
    "Check",
    "Comparison",
    "Fit",
    "HottelError",
    "HottelWarning",
    "InputError",
    "Run",
    "Table",
    "Weather",
    "check",
    "compare",
    "curve",
    "fit",
    "point",
    "read_weather",
    "run",
    "size",
    "sweep",
]

atexit.register(_native.discard_unfinished)
