"""Lazy and distributed frames. Their own engine groups them, and only the counts come back."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, Literal

import narwhals.stable.v2 as nw

from svgct.data.sources.source import HEAD_ROWS, SMALL_ROWS, Declared, Groups, Row, Source
from svgct.data.words.names import label
from svgct.data.words.roles import names_count
from svgct.errors import SvgctError

_MOST_RECORDS = 5_000_000


def _as_written(frame: nw.LazyFrame[Any]) -> nw.LazyFrame[Any]:
    """The frame with names that its engine can select, and short floats as they print."""
    names = frame.collect_schema().names()
    if frame.implementation.is_spark_like() and any("." in x or "`" in x for x in names):
        frame = nw.from_native(frame.to_native().toDF(*(f"column{i}" for i in range(len(names)))))
    # Widened as it is, 0.9 becomes 0.8999999762.
    short = [name for name, dtype in frame.collect_schema().items() if dtype == nw.Float32]
    return frame.with_columns(nw.col(*short).cast(nw.String).cast(nw.Float64)) if short else frame


class Lazy(Source):
    decimal = "."

    def __init__(self, frame: nw.LazyFrame[Any], *, sample: bool = True) -> None:
        self.columns = [label(name) for name in frame.collect_schema().names()]
        self.frame = _as_written(frame)
        self._schema = self.frame.collect_schema()
        self._names = self._schema.names()
        self.ordered = frame.implementation.is_polars()
        self.small = False
        self.head = self._head() if sample else []

    def peek(self, *, whole_numbers: bool = False) -> None:
        if any(x.is_integer() if whole_numbers else x.is_numeric() for x in self._schema.dtypes()):
            self.head, self.sampled = self._first_rows(), True
            self.small = (
                self.complete
                or self.frame.head(SMALL_ROWS + 1).select(nw.len()).collect().item() <= SMALL_ROWS
            )

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        counts: Counter[Row] = Counter()
        for *key, rows in self._grouped(columns, [], [nw.len().alias("rows")]):
            counts[tuple(key)] += rows
        yield counts

    def sums(
        self, columns: Sequence[int], count: int, *, squares: bool = False
    ) -> Iterator[Groups]:
        name = self._names[count]
        if not self._schema[name].is_numeric():
            yield from super().sums(columns, count)
            return
        value, number = nw.col("value"), nw.col(name).cast(nw.Float64).fill_nan(None)
        totals = self._grouped(
            columns,
            [number.alias("value"), (number * number).alias("square")],
            [
                nw.len().alias("rows"),
                value.count().alias("filled"),
                value.sum().alias("sum"),
                value.min().alias("least"),
                nw.col("square").sum(),
            ],
        )
        # One row stands for a group's sum. The rest keep the numbers of rows right, and a
        # negative count is passed on so that it is refused as in any other source.
        counts: Counter[Row] = Counter()
        for *key, rows, filled, total, least, squared in totals:
            if filled:
                # For weights, that row and the rest are set apart so as to keep the squares' sum.
                spread = max(squared - total**2 / filled, 0) / (filled * max(filled - 1, 1))
                rest = max(total / filled - spread**0.5, 0) if squares else 0
                counts[(*key, least if least < 0 else total - rest * (filled - 1))] += 1
                counts[(*key, rest)] += filled - 1
            counts[(*key, None)] += rows - filled
        yield +counts

    def values(self) -> Sequence[Sequence[object]]:
        frame = self.frame.head(_MOST_RECORDS + 1).collect()
        if len(frame) > _MOST_RECORDS:
            raise SvgctError(f"the frame has over {_MOST_RECORDS:,} records to list: filter it")
        return [series.to_list() for series in frame.iter_columns()]

    def place(self, column: int, value: object) -> str:
        return "one row"

    def declared(self, column: int) -> Declared | None:
        dtype = self._schema[self._names[column]]
        kind: Literal["ordinal", "fixed"] = (
            "ordinal" if self.frame.implementation.is_dask() else "fixed"
        )
        return Declared(dtype.categories, kind) if isinstance(dtype, nw.Enum) else None

    def _grouped(
        self, columns: Sequence[int], inputs: list[nw.Expr], totals: list[nw.Expr]
    ) -> list[tuple[Any, ...]]:
        """A row per group: its levels, then its totals."""
        keys = {f"key{i}": self._names[column] for i, column in enumerate(columns)}
        for name in keys.values():
            if self._schema[name].is_nested():
                raise SvgctError(f"the column {name!r} holds lists or records: choose another")
        frame = self.frame.select(*(nw.col(name).alias(key) for key, name in keys.items()), *inputs)
        if not self.ordered:
            return frame.group_by(*keys, drop_null_keys=False).agg(*totals).collect().rows()
        numbered = nw.from_native(frame.to_native().with_row_index("first"))
        grouped = numbered.group_by(*keys, drop_null_keys=False).agg(*totals, nw.col("first").min())
        rows: list[tuple[Any, ...]] = grouped.sort("first").drop("first").collect().rows()
        return rows

    def _first_rows(self) -> list[Row]:
        return list(self.frame.head(HEAD_ROWS).collect().rows())

    def _head(self) -> Sequence[Row]:
        """The schema tells cases from a long table. Only what may be a wide table is sampled."""
        numeric = [dtype.is_numeric() for dtype in self._schema.dtypes()]
        counted = list(map(names_count, self.columns))
        if len(numeric) > 2 and all(numeric[-2:]) and not any(counted):
            self.peek()
            return self.head
        self.sampled = False
        likely = zip(numeric, counted, strict=True)
        return [tuple(1 if number or count else "level" for number, count in likely)] * 2
