"""What Hottel raises, and what it warns of."""

import re
import sys
import warnings
from collections.abc import Iterable


class HottelError(Exception):
    """The work failed, though its input may be sound. The command exits with 1 for this."""


class InputError(HottelError, ValueError):
    """The input cannot be used. The command exits with 2 for this."""


class HottelWarning(UserWarning):
    """The results may be wrong."""


_NUMBER = re.compile(r"(?<![\w./\\])[-−+]?\d+([.,]\d+)*(e[-+]?\d+)?(?![\w]|\.\w)")
"""One that stands alone, and is no part of the name of a key or of a file."""


def _wording(message: str) -> str:
    """A message without its numbers, and without the plurals that follow from them."""
    return re.sub(r"(# [a-z ]*?[a-z])s\b", r"\1", _NUMBER.sub("#", message))


class _Shown:
    """The wordings that the present filters have shown at a line, and would not show again.

    Python's own record goes by the whole text, and is wiped whenever any library sets a filter for
    a moment. This one lasts until the filters are others.
    """

    def __init__(self) -> None:
        self._filters = warnings.filters
        self._rules = list(warnings.filters)
        self.wordings: set[tuple[str, str, int]] = set()

    def is_current(self) -> bool:
        return self._filters is warnings.filters and self._rules == warnings.filters


_shown = _Shown()


def warn(messages: Iterable[str]) -> None:
    """Gives each warning at the user's own line. With other numbers, it is still a repeat."""
    global _shown
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    if not _shown.is_current():
        _shown = _Shown()

    earlier = _shown.wordings.copy()
    for message in dict.fromkeys(messages):
        wording = (_wording(message), frame.f_code.co_filename, frame.f_lineno)
        if wording in earlier:
            continue
        warnings.warn(message, HottelWarning, stacklevel=level)
        # Python records a warning only if the filters ask for it once, and not for "always".
        record = frame.f_globals.get("__warningregistry__", {})
        if (message, HottelWarning, frame.f_lineno) in record:
            _shown.wordings.add(wording)
