"""A table of designs, or a list of them, as a column of settings for each key."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from hottel import _values
from hottel._errors import InputError


class Listed(NamedTuple):
    designs: int
    columns: list[tuple[str, list[str | None]]]
    """Each dotted key with what follows `--set KEY=` in each design, or None."""


def listed(designs: Any) -> Listed:
    """The keys come in the order in which the rows first name them."""
    rows = _rows(designs)
    columns: dict[str, list[str | None]] = {}
    for number, row in enumerate(rows):
        if not isinstance(row, Mapping):
            raise TypeError(f"a design is a dict of keys, but row {number} is {type(row).__name__}")
        for key, text in _cells(row):
            if key not in columns:
                columns[key] = [None] * len(rows)
            if text is None:
                continue
            if columns[key][number] is not None:
                raise InputError(f"row {number} of the designs gives `{key}` twice; keep one")
            columns[key][number] = text

    def is_a_missing_table(key: str) -> bool:
        has_keys = any(other.startswith(f"{key}.") for other in columns)
        return has_keys and all(text is None for text in columns[key])

    return Listed(len(rows), [item for item in columns.items() if not is_a_missing_table(item[0])])


def _rows(designs: Any) -> list[Any]:
    if hasattr(designs, "to_pylist"):  # pyarrow
        return list(designs.to_pylist())
    if hasattr(designs, "to_dicts"):  # polars
        return list(designs.to_dicts())
    if hasattr(designs, "columns") and hasattr(designs, "items"):  # pandas
        return _of_columns(designs.items()) or [{}] * len(designs)
    if isinstance(designs, Mapping):
        return _of_columns(designs.items())
    if hasattr(designs, "__arrow_c_stream__"):
        return _rows(_values.optional("pyarrow").table(designs))
    if isinstance(designs, Iterable) and not isinstance(designs, str | bytes):
        return list(designs)
    raise TypeError(f"designs are a table or a list of dicts, not {type(designs).__name__}")


def _of_columns(given: Iterable[tuple[Any, Any]]) -> list[dict[str, Any]]:
    columns = list(_flattened(given))
    names = [name for name, _ in columns]
    for name, cells in columns:
        if names.count(name) > 1:
            raise InputError(f"the designs have two columns `{name}`; keep one")
        if len(cells) != len(columns[0][1]):
            raise InputError(
                f"`{name}` has {len(cells)} values and `{names[0]}` has {len(columns[0][1])}; "
                "give each key a value for each design, or use `vary` for every combination"
            )
    rows = zip(*(cells for _, cells in columns), strict=True)
    return [dict(zip(names, row, strict=True)) for row in rows]


def _flattened(columns: Iterable[tuple[Any, Any]]) -> Iterator[tuple[str, list[Any]]]:
    """Each column under its dotted key, from dicts within dicts or from levels of names."""
    for name, cells in columns:
        key = ".".join(filter(None, map(str, name))) if isinstance(name, tuple) else str(name)
        if isinstance(cells, Mapping):
            yield from _flattened(((key, inner), column) for inner, column in cells.items())
        elif hasattr(cells, "to_pylist"):
            yield key, cells.to_pylist()
        elif isinstance(cells, Iterable) and not isinstance(cells, str | bytes):
            yield key, list(cells)
        else:
            raise InputError(
                f"`{key}` is one value, and not a column of them; give it in `set`, "
                "or put a single design in a list"
            )


def _cells(row: Mapping[str, Any]) -> Iterator[tuple[str, str | None]]:
    for key, value in _values.leaves(row):
        given = _without_missing(value)
        yield key, None if given is None else _text(key, given)


def _without_missing(value: Any) -> Any:
    """A table gives each row's dict every field that any row has."""
    if isinstance(value, Mapping) and value:
        fields = {name: _without_missing(_values.plain(item)) for name, item in value.items()}
        return {name: item for name, item in fields.items() if item is not None} or None
    if value is getattr(sys.modules.get("pandas"), "NA", None):
        return None
    # NaN and NaT differ from themselves.
    return None if value != value else value


def _text(key: str, value: Any) -> str:
    """What is no value goes as a word, for which its own design is refused and no other."""
    try:
        return _values.setting(key, value)
    except InputError:
        return str(value)
