"""What the studies of a measured plant return: the command's JSON as a dict, with a report."""

from typing import Any, Literal

from hottel import _native
from hottel._progress import Watch
from hottel._results import Json, Path, Table, framed


class _Findings(dict[str, Any]):
    _outcome: _native.Check | _native.Fit

    def report(self) -> str:
        """The report, as a page of HTML that needs no other file."""
        with Watch("drawing") as watch:
            return self._outcome.page(watch)

    def write_report(self, path: Path) -> None:
        """Writes the report, as `--report` does."""
        with Watch("drawing") as watch:
            self._outcome.write_page(watch, path)

    def _repr_html_(self) -> str:
        return framed(self.report())

    def __reduce__(self) -> tuple[type[Json], tuple[Json]]:
        # A copy or a pickle is the plain dict, so a task on another machine can return it.
        return dict, (dict(self),)


class Check(_Findings):
    """The dict that `hottel check --json` prints. A notebook shows its report."""

    _outcome: _native.Check

    def table(self, name: Literal["daily", "outages", "changes", "rejected"] = "daily") -> Table:
        """A row for each day, outage, lasting change, or stretch of samples not believed."""
        return Table(self._outcome.table(name))


class Fit(_Findings):
    """The dict that `hottel fit --json` prints. A notebook shows its report."""

    _outcome: _native.Fit
