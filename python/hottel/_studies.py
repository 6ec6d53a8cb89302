"""The command's studies as functions."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, overload

from hottel import _designs, _frames, _native, _values
from hottel._errors import InputError, warn
from hottel._inputs import Day, Scenario, Settings, Source, frozen, prepared, settled
from hottel._measured import Check, Fit
from hottel._progress import Watch
from hottel._results import Comparison, Json, Path, Run, Table, Weather

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from typing import Protocol, TypeAlias

    from hottel._inputs import Frame

    class DaskClient(Protocol):
        def get_executor(self, **kwargs: Any) -> Any: ...

    class ArrowTable(Protocol):
        def __arrow_c_stream__(self, requested_schema: Any = None) -> object: ...

    Designs: TypeAlias = Frame | ArrowTable | Mapping[str, Any] | Iterable[Settings]


def _heard(answer: tuple[str, list[str]]) -> Any:
    """The JSON of an answer, once its warnings are given."""
    warn(answer[1])
    return json.loads(answer[0])


def _listed(given: str | Iterable[str]) -> list[str]:
    return [given] if isinstance(given, str) else list(given)


def run(
    scenario: Scenario,
    *,
    weather: Source | None = None,
    set: Settings | None = None,
    day: Day | None = None,
    start: Day | None = None,
    end: Day | None = None,
) -> Run:
    """Simulates a scenario, which is a path or a dict, over its weather.

    `weather` takes the place of the scenario's: a file, a list of files to join, a table of
    pandas or polars, or the table and the metadata that a pvlib reader gives. `set` has dotted
    keys and their values, such as `{"array.tilt_deg": 40}`. `day`, or `start` and `end`, choose
    local days, as `"2024-06-21"` or `"06-21"`. The other studies take these keywords too.
    """
    weather, given = settled(weather)
    with Watch("simulating") as watch:
        runs, answer = _native.Runs.one(watch, prepared(scenario, weather, set, (day, start, end)))
    return Run(runs, 0, _heard(answer)[0], given)


def compare(
    *scenarios: Scenario | Iterable[Scenario],
    weather: Source | None = None,
    set: Settings | None = None,
    day: Day | None = None,
    start: Day | None = None,
    end: Day | None = None,
) -> Comparison:
    """Puts the layouts of one scenario, or several scenarios, side by side."""
    each: list[Any] = []
    for given in scenarios:
        each += [given] if isinstance(given, str | os.PathLike | Mapping) else given
    if not each:
        raise InputError("there is nothing to compare; give a scenario with layouts, or several")
    weather, rows = settled(weather)
    with Watch("comparing") as watch:
        runs, answer = _native.Runs.compared(
            watch, [prepared(one, weather, set, (day, start, end)) for one in each]
        )
    return Comparison(runs, _heard(answer), rows)


@overload
def sweep(
    scenario: Scenario,
    vary: Mapping[str, Any] | None = None,
    *,
    designs: Designs | None = None,
    executor: Executor | DaskClient | None = None,
    out: None = None,
    threads: int | None = None,
    progress: bool | None = None,
    weather: Source | None = None,
    set: Settings | None = None,
    day: Day | None = None,
    start: Day | None = None,
    end: Day | None = None,
) -> Table: ...
@overload
def sweep(
    scenario: Scenario,
    vary: Mapping[str, Any] | None = None,
    *,
    designs: Designs | None = None,
    executor: Executor | DaskClient | None = None,
    out: Path,
    threads: int | None = None,
    progress: bool | None = None,
    weather: Source | None = None,
    set: Settings | None = None,
    day: Day | None = None,
    start: Day | None = None,
    end: Day | None = None,
) -> None: ...
def sweep(
    scenario: Scenario,
    vary: Mapping[str, Any] | None = None,
    *,
    designs: Designs | None = None,
    executor: Executor | DaskClient | None = None,
    out: Path | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    weather: Source | None = None,
    set: Settings | None = None,
    day: Day | None = None,
    start: Day | None = None,
    end: Day | None = None,
) -> Table | None:
    """Tries every combination of some keys' values, or a list of designs, and gives a row for each.

    `vary` has for each key a list of values, or a text as `--vary` takes it, such as `"0:90:5"`
    or `"sites/*.epw"`. `designs` is a table, a dict of columns or a list of dicts, each row of
    which sets keys as `set` does; a missing value leaves the scenario's. With both, each row is
    tried with every combination.

    The designs run on the `executor`, or else here on `threads` threads.
    With `out`, the rows go to that file and not into memory. `progress` is shown by default
    on a terminal and in a notebook.
    """
    from hottel import _executors  # It would double the time that the command takes to start.

    if not vary and designs is None:
        raise InputError(
            'no key is varied; give one, such as `vary={"array.tilt_deg": [20, 30]}`, or `designs`'
        )
    varied = _values.varied(vary or {})
    listed = None if designs is None else _designs.listed(designs)
    keys = {key for key, _ in [*varied, *(listed.columns if listed else [])]}
    if weather is not None and {"weather.file", "weather.files"} & keys:
        raise InputError("the weather is both given and varied; leave out `weather`")
    with Watch("planning", progress=progress, threads=threads) as watch:
        workers = None if executor is None else _executors.workers_of(executor)
        base = prepared(scenario, weather, set, (day, start, end))
        native = _native.Sweep(watch, base, varied, listed, workers, out)
        watch.begin("designs", native.designs)
        if executor is None:
            native.run_here(watch, 0)
        else:
            _executors.run_parts(native, executor, watch)
        watch.begin("gathering")
        table, warnings = native.finish(watch)
    warn(warnings)
    return None if table is None else Table(table)


def size(
    scenario: Scenario,
    *,
    solar_fraction: float | None = None,
    roof_m2: float | None = None,
    vary: Mapping[str, Any] | None = None,
    limits: str | Iterable[str] = (),
    top: int = 5,
    weather: Source | None = None,
    set: Settings | None = None,
    day: Day | None = None,
    start: Day | None = None,
    end: Day | None = None,
) -> Json:
    """Chooses the number of collectors and the tank, and gives what `hottel size --json` prints.

    Without a `solar_fraction` it seeks the lowest cost of heat. The answer's `"settings"` can
    be passed to `run` as `set`.
    """
    if top < 1:
        raise InputError(f"`top` cannot be {top}; keep at least one design")
    with Watch("sizing") as watch:
        answer = prepared(scenario, weather, set, (day, start, end)).size(
            watch, solar_fraction, roof_m2, _values.varied(vary or {}), _listed(limits), top
        )
    return dict(_heard(answer))


def point(scenario: Scenario, *, set: Settings | None = None) -> Json:
    """Works out one steady state from `[conditions]`, as `hottel point --json` prints it."""
    return dict(_heard(prepared(scenario, None, set).point(Watch("solving", progress=False))))


def curve(scenario: Scenario, *, set: Settings | None = None) -> Json:
    """A collector's efficiency curve and its rating, as `hottel curve --json` prints them."""
    return dict(_heard(prepared(scenario, None, set).curve(Watch("solving", progress=False))))


def check(
    scenario: Scenario,
    *,
    formula: Literal[1, 2] | None = None,
    safety_factor: float | None = None,
    weather: Source | None = None,
    set: Settings | None = None,
    day: Day | None = None,
    start: Day | None = None,
    end: Day | None = None,
) -> Check:
    """The Power Check of ISO 24194 on a measured plant, as `hottel check --json` prints it."""
    if formula not in (None, 1, 2):
        raise InputError(f"there is no formula {formula!r}; 1 is for global light, 2 for beam")
    with Watch("checking") as watch:
        has_beam = None if formula is None else formula == 2
        plant = prepared(scenario, weather, set, (day, start, end))
        outcome, answer = _native.Check.of(watch, plant, has_beam, safety_factor)
    checked = Check(_heard(answer))
    checked._outcome = outcome
    return checked


def fit(
    scenario: Scenario,
    free: str | Iterable[str],
    *,
    monthly: bool = False,
    weather: Source | None = None,
    set: Settings | None = None,
    day: Day | None = None,
    start: Day | None = None,
    end: Day | None = None,
) -> Fit:
    """Fits the `free` keys to a plant's measured hours, as `hottel fit --json` prints it."""
    with Watch("fitting") as watch:
        plant = prepared(scenario, weather, set, (day, start, end))
        outcome, answer = _native.Fit.of(watch, plant, _listed(free), monthly)
    fitted = Fit(_heard(answer))
    fitted._outcome = outcome
    return fitted


def read_weather(weather: Source, *, set: Settings | None = None) -> Weather:
    """Reads and checks weather as a run would. `set` takes the keys of `[weather]` and `[site]`."""
    settings: dict[str, Any] = dict(_values.settings(set or {}))
    if isinstance(weather, Weather):
        weather, settings = weather._source, weather._settings | settings
    source = frozen(weather)
    with Watch("reading") as watch:
        table, head, answer = prepared({}, source, settings).weather(watch)
    if isinstance(source, list):
        source = [os.path.abspath(file) for file in source]
    return Weather(table, _heard(answer), _frames.metadata_of(head), source, settings)
