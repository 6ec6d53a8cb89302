"""Python's values as the texts that a scenario and the command line take."""

import datetime
import importlib
import json
import math
import numbers
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from hottel._errors import InputError


def optional(name: str) -> Any:
    """A library that Hottel can do without."""
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(f"this needs {name}; `pip install {name}`", name=name) from error


def plain(value: Any) -> Any:
    """Paths and days as text, and the values of numpy, pandas and polars as Python's own."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, datetime.date) and value == value:  # NaT differs from itself.
        return datetime.date.isoformat(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    return value


def _name(key: object) -> str:
    """A key as TOML writes it. One with dots stands for keys within keys."""
    text = str(key)
    return text if re.fullmatch(r"[\w-]+(\.[\w-]+)*", text, re.ASCII) else _literal(text, text)


def _literal(key: str, value: Any) -> str:
    value = plain(value)
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return repr(float(value))
    if isinstance(value, Mapping):
        return "{" + ", ".join(_entries(value, f"{key}.")) + "}"
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return "[" + ", ".join(_literal(key, item) for item in value) + "]"
    raise InputError(
        f"`{key}` cannot be {value!r}; give a finite number, a text, a list or a dict, "
        "or leave the key out"
    )


def _entries(table: Mapping[str, Any], prefix: str) -> list[str]:
    return [f"{_name(key)} = {_literal(f'{prefix}{key}', item)}" for key, item in table.items()]


def document(scenario: Mapping[str, Any]) -> str:
    """A dict as the TOML of a scenario file."""
    return "\n".join(_entries(scenario, ""))


def leaves(given: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each dotted key with its value.

    A dict within is laid over its table as a layout is: key by key, but a fluid whole.
    """
    for name, value in given.items():
        key, value = f"{prefix}{name}", plain(value)
        if isinstance(value, Mapping) and value and not key.endswith("fluid"):
            yield from leaves(value, f"{key}.")
        else:
            yield key, value


def setting(key: str, value: Any) -> str:
    """What follows `--set KEY=`."""
    return value if isinstance(value, str) else _literal(key, value)


def settings(given: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Each dotted key with what follows `--set KEY=`."""
    return ((key, setting(key, value)) for key, value in leaves(given))


def varied(vary: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Each key with what follows `--vary KEY=`."""

    def item(key: str, value: Any) -> str:
        # The quotes keep a comma in its text. A path takes no escapes within them.
        value = plain(value)
        is_simple = isinstance(value, str) and '"' not in value
        return f'"{value}"' if is_simple else _literal(key, value)

    def values(key: str, given: Any) -> str:
        if isinstance(given, str):
            return given
        is_many = isinstance(plain(given), Iterable) and not isinstance(
            given, os.PathLike | Mapping
        )
        return ",".join(item(key, value) for value in (given if is_many else [given]))

    return [(key, values(key, given)) for key, given in vary.items()]
