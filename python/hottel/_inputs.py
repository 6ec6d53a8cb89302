"""A scenario with its weather and its settings, from any of the forms that a study takes."""

import datetime
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from hottel import _frames, _native, _values
from hottel._errors import InputError
from hottel._results import Path, Weather

if TYPE_CHECKING:
    from collections.abc import Sequence

    import pandas
    import polars

Scenario: TypeAlias = Path | Mapping[str, Any]
Frame: TypeAlias = "pandas.DataFrame | polars.DataFrame"
Source: TypeAlias = (
    "Path | Sequence[Path] | Frame | tuple[Frame, Mapping[str, Any]] | Weather | _frames.TableFile"
)
Day: TypeAlias = str | datetime.date
Settings: TypeAlias = Mapping[str, Any]


def prepared(
    scenario: Scenario,
    weather: "Source | None" = None,
    set: Settings | None = None,
    period: tuple[Day | None, Day | None, Day | None] = (None, None, None),
) -> _native.Scenario:
    """The `period` is one day, or else the first and the last."""
    if isinstance(scenario, Mapping):
        native = _native.Scenario.parse(_values.document(scenario))
    elif isinstance(scenario, str | os.PathLike):
        native = _native.Scenario.load(scenario)
    else:
        raise TypeError(f"a scenario is a path or a dict, not {type(scenario).__name__}")

    of_weather = {}
    if isinstance(weather, Weather):
        weather, of_weather = weather._source, weather._settings
    day, start, end = period
    if day is not None and (start, end) != (None, None):
        raise InputError("`day` is given with `start` or `end`; give one day, or the two ends")
    ends = {"period.from": day or start, "period.to": day or end}
    days = {key: value for key, value in ends.items() if value is not None}
    for settings in (of_weather, set or {}, days):
        native.set_all(list(_values.settings(settings)))

    match frozen(weather):
        case _frames.TableFile(name, content, _):
            native.set_weather_content(name, content)
        case files:
            native.set_weather(files)
    return native


def settled(weather: "Source | None") -> "tuple[Source | None, _frames.Rows | None]":
    """The weather with any table turned into text, once for all its uses, and that table's rows."""
    source = weather._source if isinstance(weather, Weather) else frozen(weather)
    if not isinstance(source, _frames.TableFile):
        return weather, None
    return weather if isinstance(weather, Weather) else source, source.rows


def frozen(weather: Any) -> list[str] | _frames.TableFile:
    """The names of weather files, or a table as the text of one."""
    if weather is None:
        return []
    if isinstance(weather, _frames.TableFile):
        return weather
    files = weather if isinstance(weather, list | tuple) else [weather]
    if all(isinstance(file, str | os.PathLike) for file in files):
        if not files:
            raise InputError("`weather` names no file; name one, or leave it out")
        return [os.fsdecode(file) for file in files]
    if len(files) == 2 and isinstance(files[1], Mapping):
        return _frames.as_file(*files)
    return _frames.as_file(weather, {})
