"""Data frames and series, through narwhals. Imported only when one is passed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import narwhals.stable.v2 as nw
from narwhals.dependencies import is_pandas_like_dataframe, is_pandas_like_series
from narwhals.exceptions import DuplicateError

from svgct.data.options import Reading
from svgct.data.sources.containers import Columns, as_printed
from svgct.data.sources.lazy_frames import Lazy
from svgct.data.sources.source import SMALL_ROWS, Declared, Groups, Source, head_rows, row_of
from svgct.data.words.names import default_variables, label
from svgct.data.words.roles import names_count
from svgct.errors import SvgctError


class Frame(Source):
    """An eager frame, grouped by its own engine."""

    decimal = "."

    def __init__(self, frame: nw.DataFrame[Any]) -> None:
        self._series = list(frame.iter_columns())
        self.columns = [label(name) for name in frame.columns]
        self.small = len(frame) <= SMALL_ROWS
        numbers = range(len(self.columns))
        self.nameless = self.columns in ([*map(str, numbers)], [f"column_{i}" for i in numbers])
        firsts = (_listed(series.head(head_rows(len(numbers)))) for series in self._series)
        self.head = list(zip(*firsts, strict=True))

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        chosen = {f"key{i}": self._series[column] for i, column in enumerate(columns)}
        if any(series.dtype.is_nested() or series.dtype == nw.Object for series in chosen.values()):
            # Engines differ on these, or refuse them.
            lists = Columns((key, series.to_list()) for key, series in chosen.items())
            yield from lists.groups(range(len(columns)))
            return
        grouped = (
            nw.from_dict(chosen)
            .with_row_index("first")
            .group_by(list(chosen), drop_null_keys=False)
            .agg(nw.col("first").min(), nw.len())
            .sort("first")
        )
        keys = zip(*(_listed(grouped[key]) for key in chosen), strict=True)
        counts: dict[tuple[object, ...], int] = {}
        for key, rows in zip(keys, grouped["len"].to_list(), strict=True):
            counts[key] = counts.get(key, 0) + rows
        yield counts

    def values(self) -> Sequence[Sequence[object]]:
        return list(map(_listed, self._series))

    def place(self, column: int, value: object) -> str:
        return row_of(_listed(self._series[column]), value)

    def declared(self, column: int) -> Declared | None:
        series = self._series[column]
        if isinstance(series.dtype, nw.Enum):
            return Declared(series.dtype.categories, "ordinal" if _is_ordered(series) else "fixed")
        # A Polars Categorical has no order of its own: its categories are shared between columns.
        if series.dtype == nw.Categorical and not series.implementation.is_polars():
            levels = series.cat.get_categories().to_list()
            return Declared(levels, "ordinal" if _is_ordered(series) else "categories")
        return None


def _listed(series: Any) -> list[Any]:
    values = series.to_list()
    return as_printed(values) if series.dtype == nw.Float32 else list(values)


def _is_ordered(series: Any) -> bool:
    # Polars calls every Enum ordered, be it of colours.
    return not series.implementation.is_polars() and nw.is_ordered_categorical(series)


def open_frame(data: Any, reading: Reading) -> tuple[Source, Reading] | None:
    """The source for a frame or series, and the reading it implies; None for anything else."""
    if is_pandas_like_series(data):
        labelled = data.index.nlevels > 1 or _has_labels(data)
        if labelled and data.dtype.kind in "iuf" and reading.count is not False:
            return _cells(_index_columns(data.index), list(data), reading)
    elif is_pandas_like_dataframe(data):
        if _is_crosstab(data, reading):
            rows, columns = data.shape
            down = _index_columns(data.index.repeat(columns))
            across = _index_columns(data.columns.take(list(range(columns)) * rows))
            return _cells(down + across, data.fillna(0).to_numpy().ravel().tolist(), reading)
        data = _with_index(data)
    try:
        frame = nw.from_native(data, pass_through=True, allow_series=True)
    except DuplicateError:
        raise SvgctError("two columns have the same name: give each its own name") from None
    if isinstance(frame, nw.Series):
        frame = frame.alias(label(frame.name) or "A").to_frame()
    if isinstance(frame, nw.LazyFrame):
        return Lazy(frame), reading
    return (Frame(frame), reading) if isinstance(frame, nw.DataFrame) else None


def _has_labels(data: Any) -> bool:
    """Whether a pandas index says more than which row is which."""
    return any(name is not None for name in data.index.names) or data.index.dtype.kind not in "iu"


def _is_crosstab(frame: Any, reading: Reading) -> bool:
    if reading.form in ("cases", "long") or reading.count is not None:
        return False
    if not all(dtype.kind in "iuf" for dtype in frame.dtypes):
        return False
    if any(name is not None for name in frame.columns.names) or frame.columns.nlevels > 1:
        return True
    # Classes that are numbers label a confusion matrix's rows just as they do its columns.
    if (
        len(frame) > 1
        and frame.index.equals(frame.columns)
        and list(frame.index) != [*range(len(frame))]
    ):
        return True
    counted = any(names_count(label(name)) for name in frame.columns)
    return reading.form == "wide" and _has_labels(frame) and not counted


def _with_index(frame: Any) -> Any:
    if not _has_labels(frame) or any(name in frame.columns for name in frame.index.names):
        return frame
    unnamed = frame.index.nlevels == 1 and frame.index.name is None
    return frame.reset_index(names="" if unnamed else None, allow_duplicates=True)


def _index_columns(index: Any) -> list[tuple[object, Any]]:
    return [(name, index.get_level_values(i)) for i, name in enumerate(index.names)]


class _Labelled(Columns):
    """Counts under pandas labels, whose order is the table's own."""

    def declared(self, column: int) -> Declared | None:
        return super().declared(column) or Declared(
            list(dict.fromkeys(self._values[column])), "layout"
        )


def _cells(
    labels: list[tuple[object, Any]], counts: list[object], reading: Reading
) -> tuple[Source, Reading]:
    names: list[str] = []
    for (name, _), default in zip(labels, default_variables(len(labels)), strict=True):
        names.append(label(name) if label(name) and label(name) not in names else default)
    count = "count"
    while count in names:
        count += "s"
    columns = [(name, values) for name, (_, values) in zip(names, labels, strict=True)]
    return _Labelled([*columns, (count, counts)]), replace(reading, count=count, form="long")
