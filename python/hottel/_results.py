"""What the studies return."""

import datetime
import html
import os
from typing import TYPE_CHECKING, Any, Literal

from hottel import _frames, _native
from hottel._errors import warn
from hottel._progress import Watch
from hottel._values import optional

if TYPE_CHECKING:
    import pandas
    import polars

Path = str | os.PathLike[str]
Format = Literal["csv", "parquet", "xlsx"]
Json = dict[str, Any]

_UNSEEN_IN_ROWS = {
    "wind_height_m": "the wind's height",
    "sampled_after_s": "when in each step its sample was taken",
}
"""The metadata whose loss changes a result, and which no reader would miss."""


class Table:
    """Rows with the columns of the command's Parquet files. Any reader of Arrow takes it."""

    def __init__(self, native: _native.Table) -> None:
        self._table = native

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return self._table.names()

    def __len__(self) -> int:
        return len(self._table)

    def __repr__(self) -> str:
        return f"<hottel.{type(self).__name__} of {len(self):,} rows: {', '.join(self.columns)}>"

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._table.arrow_stream()

    def to_polars(self) -> "polars.DataFrame":
        """The table as polars has it. A figure that does not exist is null."""
        frame: polars.DataFrame = optional("polars").DataFrame(self)
        return frame

    def to_pandas(self) -> "pandas.DataFrame":
        """The table as pandas has it. A figure that does not exist is NaN."""
        pd, np = optional("pandas"), optional("numpy")
        columns = {
            name: pd.Series(cells, dtype=str) if kind == "str" else np.frombuffer(cells, kind)
            for name, kind, cells in self._table.plain_columns()
        }
        frame: pandas.DataFrame = pd.DataFrame(columns)
        if "timestamp" in frame:
            times = frame["time"].dropna()
            zone = datetime.datetime.fromisoformat(times.iloc[0]).tzinfo if len(times) else "UTC"
            frame["timestamp"] = frame["timestamp"].dt.tz_localize("UTC").dt.tz_convert(zone)
        return frame

    def write(self, path: Path, format: Format | None = None) -> None:
        """Writes the table whole or not at all, in the format that the name ends in."""
        with Watch("writing") as watch:
            self._table.write(watch, path, format)


class Weather(Table):
    """Weather as it was read: a row for each step, in SI units. A study takes it as `weather`."""

    def __init__(
        self, native: _native.Table, summary: Json, metadata: Json, source: Any, settings: Json
    ) -> None:
        super().__init__(native)
        self.summary = summary
        """What `hottel weather --json` prints."""
        self.metadata = metadata
        """What the rows do not say. A study takes it with them, as `(table, metadata)`."""
        self._source, self._settings = source, settings

    def to_polars(self) -> "polars.DataFrame":
        """The table as polars has it. It knows its `metadata`, but one made from it does not."""
        frame = super().to_polars()
        _frames.attach(frame, self.metadata)
        return frame

    def to_pandas(self) -> "pandas.DataFrame":
        """The table as pandas has it, with the `metadata` in its `attrs`."""
        frame = super().to_pandas()
        _frames.attach(frame, self.metadata)
        return frame

    def write(self, path: Path, format: Format | None = None) -> None:
        """Writes the rows, without the `metadata`, in the format that the name ends in."""
        super().write(path, format)
        lost = [words for key, words in _UNSEEN_IN_ROWS.items() if key in self.metadata]
        if lost:
            warn(
                [
                    f"{os.fsdecode(path)} does not say {' or '.join(lost)}, so it will not read "
                    "back as this weather; `hottel weather --out` writes a table that does"
                ]
            )


class _AsGiven(Table):
    """A row for each row of the weather."""

    def __init__(self, native: _native.Table, index: Any) -> None:
        super().__init__(native)
        self._index = index

    def to_pandas(self) -> "pandas.DataFrame":
        """The table on the index of the weather, if that was a table of pandas."""
        frame = super().to_pandas()
        return frame if self._index is None else frame.set_axis(self._index)


def framed(page: str) -> str:
    """A page in a frame, so that its styles and its script stay out of a notebook's."""
    return (
        '<iframe title="Hottel report" sandbox="allow-scripts" '
        'style="width:100%;height:48rem;border:0" '
        f'srcdoc="{html.escape(page)}"></iframe>'
    )


class _Reported:
    """Results that have a page."""

    _runs: _native.Runs
    _index: int | None

    def report(self) -> str:
        """The report, as a page of HTML that needs no other file."""
        with Watch("drawing") as watch:
            return self._runs.page(watch, self._index)

    def write_report(self, path: Path) -> None:
        """Writes the report, as `--report` does."""
        with Watch("drawing") as watch:
            self._runs.write_page(watch, self._index, path)

    def _repr_html_(self) -> str:
        return framed(self.report())


class Run(_Reported):
    """A finished simulation. A notebook shows its report."""

    _index: int

    def __init__(
        self, runs: _native.Runs, index: int, summary: Json, given: _frames.Rows | None
    ) -> None:
        self._runs, self._index, self._given = runs, index, given
        self.summary = summary
        """What `hottel run --json` prints."""

    def __repr__(self) -> str:
        name, heat, period = (self.summary[key] for key in ("name", "useful_kwh", "period"))
        return f"<hottel.Run {name!r}: {heat:,.1f} kWh of useful heat in {period}>"

    def table(
        self,
        name: Literal[
            "steps", "hourly", "daily", "monthly", "yearly", "as-given", "outages", "rejected"
        ] = "hourly",
    ) -> Table:
        """A row for each of these periods, or `"as-given"`, for each row of the weather.

        A measured plant also has its `"outages"`, and the samples that were `"rejected"`.
        """
        with Watch("simulating") as watch:
            if name != "as-given":
                return Table(self._runs.table(watch, self._index, name))
            lines, index = self._given or (None, None)
            return _AsGiven(self._runs.as_given(watch, self._index, lines), index)

    def write(self, path: Path, format: Format | None = None) -> None:
        """Writes all tables into a folder or one workbook, as `--out` does."""
        with Watch("writing") as watch:
            self._runs.write_tables(watch, self._index, path, format)


class Comparison(Table, _Reported):
    """A row for each layout. A notebook shows its report."""

    def __init__(
        self, runs: _native.Runs, summaries: list[Json], given: _frames.Rows | None
    ) -> None:
        super().__init__(runs.side_by_side())
        self._runs, self._index = runs, None
        self.summaries = summaries
        """What `hottel compare --json` prints."""
        self.runs = [Run(runs, index, summary, given) for index, summary in enumerate(summaries)]
        """Each layout's own run."""
