"""A table of pandas or polars as a weather file, so that it passes the same checks."""

import json
import re
import sys
from collections.abc import Mapping
from typing import Any, NamedTuple

from hottel import _native, _pvlib
from hottel._errors import warn

_CLOCK_PARTS = {"year", "month", "day", "doy", "jday", "hour", "minute"}
_METADATA = "hottel_metadata"
"""Where a table that `read_weather` made keeps what its rows do not say."""
_LOST_METADATA = (
    "this table has the columns of `read_weather`, but no longer says how high its wind was "
    "measured or what its stamps mark; pass `weather=(table, weather.metadata)`, where `weather` "
    "is what `read_weather` gave"
)


class Rows(NamedTuple):
    """Where a table's rows are in its file."""

    lines: tuple[int, int]
    """The first, and the one after the last."""
    labels: Any
    """The index of a table of pandas, or None."""


class TableFile(NamedTuple):
    name: str
    """For messages, which count lines."""
    content: bytes
    rows: Rows


def _is_of(library: str, kind: str, table: object) -> bool:
    """Tells a library's table without importing the library."""
    return isinstance(table, getattr(sys.modules.get(library), kind, ()))


def metadata_of(head: list[tuple[str, str]]) -> dict[str, Any]:
    """The lines above a plain table, with their numbers as numbers."""
    said = {key: float(text) if key.endswith(("_deg", "_m", "_s")) else text for key, text in head}
    return {"format": _pvlib.OWN_FORMAT, **said}


def attach(table: Any, metadata: Mapping[str, Any]) -> None:
    """Pandas hands its `attrs` on to the tables that are made from this one. Polars has no such."""
    _notes_of(table)[_METADATA] = dict(metadata)


def _notes_of(table: Any) -> Any:
    return table.attrs if _is_of("pandas", "DataFrame", table) else vars(table)


def as_file(table: Any, metadata: Mapping[str, Any]) -> TableFile:
    """The table under the lines that say what is known of it."""
    is_of_pandas = _is_of("pandas", "DataFrame", table)
    if not is_of_pandas and not _is_of("polars", "DataFrame", table):
        raise TypeError(
            "weather is a path, a list of paths, a DataFrame of pandas or polars, or such a "
            f"table and its metadata, not {type(table).__name__}"
        )

    attached = _notes_of(table).get(_METADATA, {})
    known = _pvlib.known(attached) | _pvlib.known(metadata)
    if _has_time_twice(table):
        if not attached and not _pvlib.is_own(metadata):
            warn([_LOST_METADATA])
        table = table.drop(columns="time") if is_of_pandas else table.drop("time")

    labels = table.index if is_of_pandas else None
    if is_of_pandas:
        if isinstance(table.index, sys.modules["pandas"].IntervalIndex):
            known["stamps"] = "start"
        rows = _of_pandas(_pvlib.mended(_on_one_index(table), metadata))
    else:
        rows = _of_polars(table)

    head = _pvlib.pvgis_head(metadata) or ([f"# {json.dumps(known, default=str)}"] if known else [])
    first_line = len(head) + 2
    return TableFile(
        f"weather table (rows from line {first_line})",
        "".join(f"{line}\n" for line in head).encode() + rows,
        Rows((first_line, first_line + len(table)), labels),
    )


def _on_one_index(table: Any) -> Any:
    """Of several levels, the one of times stays and the others become columns."""
    pd = sys.modules["pandas"]
    if isinstance(table.index, pd.MultiIndex):
        timed = [
            number
            for number, level in enumerate(table.index.levels)
            if isinstance(level, pd.DatetimeIndex | pd.PeriodIndex | pd.IntervalIndex)
        ]
        # A date beside an hour is no time yet.
        is_whole = len(timed) == 1 and table.index.get_level_values(timed[0]).is_unique
        kept = timed if is_whole else []
        others = [number for number in range(table.index.nlevels) if number not in kept]
        table = table.reset_index(others, allow_duplicates=True)
    if isinstance(table.index, pd.IntervalIndex):
        table = table.set_axis(table.index.left)
    return table


def _has_time_twice(table: Any) -> bool:
    """As Hottel's own tables have it: as text, and as instants."""
    return {"time", "timestamp"} <= set(table.columns) and "datetime" in str(
        table["timestamp"].dtype
    ).lower()


def _of_pandas(table: Any) -> bytes:
    pd = sys.modules["pandas"]
    columns = [
        (" ".join(map(str, name)) if isinstance(name, tuple) else str(name), column)
        for name, column in table.items()
    ]
    index = table.index.to_timestamp() if isinstance(table.index, pd.PeriodIndex) else table.index
    if isinstance(index, pd.DatetimeIndex) and index.is_normalized and index.has_duplicates:
        columns.insert(0, ("date", index))
    elif isinstance(index, pd.DatetimeIndex):
        # A reader leaves the file's own columns of time beside the index that it made of them.
        columns = [("time", index), *(pair for pair in columns if not _tells_time(*pair))]
    elif index.name is not None or index.dtype.kind not in "iu":
        columns.insert(0, (str(index.name or "time"), index))
    texts = [(_on_one_line(name), _cells(pd.Series(cells))) for name, cells in columns]
    return _native.csv_of(texts, len(table))


def _on_one_line(cell: object) -> str:
    """A row is known by its line."""
    return str(cell).replace("\n", " ").replace("\r", " ")


def _tells_time(name: str, column: Any) -> bool:
    is_number = column.dtype.kind in "iuf"
    return (
        name.lower() in _CLOCK_PARTS if is_number else bool(re.search("(?i)time|date|period", name))
    )


def _cells(column: Any) -> bytes | list[str]:
    if column.dtype.kind in "iuf":
        return bytes(column.to_numpy("float64", na_value=float("nan")).tobytes())
    if column.dtype.kind == "M":
        stamps = iter(_stamps(sys.modules["pandas"].DatetimeIndex(column.dropna())))
        return ["" if lacks else next(stamps) for lacks in column.isna().tolist()]
    cells = zip(column, column.isna(), strict=True)
    return ["" if lacks else _on_one_line(cell) for cell, lacks in cells]


def _stamps(times: Any) -> list[str]:
    """ISO 8601, with each stamp's offset if it has a zone."""
    clock = times.tz_localize(None)
    texts: list[str] = clock.to_numpy("datetime64[s]").astype(str).tolist()
    if times.tz is None:
        return texts
    minutes = ((clock - times.tz_convert(None)).total_seconds() // 60).astype(int).tolist()
    named = {m: f"{'-' if m < 0 else '+'}{abs(m) // 60:02}:{abs(m) % 60:02}" for m in set(minutes)}
    return [text + named[offset] for text, offset in zip(texts, minutes, strict=True)]


def _of_polars(table: Any) -> bytes:
    pl = sys.modules["polars"]
    table = table.select(name for name, kind in table.schema.items() if not kind.is_nested())
    stamps = [
        pl.col(name).dt.to_string("%FT%T%:z" if kind.time_zone else "%FT%T")
        for name, kind in table.schema.items()
        if isinstance(kind, pl.Datetime)
    ]
    texts = [
        pl.col(name).cast(pl.String).str.replace_all("[\r\n]", " ")
        for name, kind in table.schema.items()
        if kind in (pl.String, pl.Categorical, pl.Enum)
    ]
    return str(table.with_columns(*stamps, *texts).rename(_on_one_line).write_csv()).encode()
