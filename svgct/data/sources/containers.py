"""Python's own containers as sources."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from enum import Enum
from itertools import islice
from typing import Any

import numpy as np

from svgct.data.options import Reading
from svgct.data.sources.source import SMALL_ROWS, Declared, Groups, Source, head_rows, row_of
from svgct.data.table import Table, traits_of
from svgct.data.words.names import default_variables, label
from svgct.errors import SvgctError


class Columns(Source):
    """Named columns of equal length."""

    decimal: str | None = "."

    def __init__(self, columns: Iterable[tuple[object, Any]]) -> None:
        pairs = list(columns)
        self.columns = [label(name) for name, _ in pairs]
        self._given = [values for _, values in pairs]
        self._values = list(map(_listed, self.columns, self._given))
        for name, values in zip(self.columns, self._values, strict=True):
            if len(values) != len(self._values[0]):
                raise SvgctError(
                    f"column {name!r} has {len(values):,} values and {self.columns[0]!r} has "
                    f"{len(self._values[0]):,}: give columns of equal length"
                )
        self.details = {"format": "columns in memory"}
        self.head = list(islice(zip(*self._values, strict=True), head_rows(len(pairs))))
        self.small = not pairs or len(self._values[0]) <= SMALL_ROWS

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        try:
            yield Counter(zip(*(self._values[column] for column in columns), strict=True))
        except TypeError:
            raise SvgctError("a cell holds a list or a dict: give one value per cell") from None

    def values(self) -> Sequence[Sequence[object]]:
        return self._values

    def place(self, column: int, value: object) -> str:
        return row_of(self._values[column], value)

    def declared(self, column: int) -> Declared | None:
        dtype = getattr(self._given[column], "dtype", None)
        categories = getattr(dtype, "categories", None)
        if isinstance(categories, Iterable):
            return Declared(
                list(categories), "ordinal" if getattr(dtype, "ordered", 0) else "categories"
            )
        first = next((value for value in self._values[column] if value is not None), None)
        return Declared(list(type(first)), "fixed") if isinstance(first, Enum) else None


class Laid(Columns):
    """A table as a row for each cell that is not empty, with the count last."""

    def __init__(self, table: Table) -> None:
        cells = np.nonzero(table.counts)
        levels = (
            np.array(names, object)[at] for names, at in zip(table.levels, cells, strict=True)
        )
        count = "count" + "s" * max(map(len, table.variables), default=0)
        super().__init__([*zip(table.variables, levels, strict=True), (count, table.counts[cells])])
        self._table, self.display_names = table, table.display_names

    def declared(self, column: int) -> Declared | None:
        table = self._table
        if column >= len(table.variables):
            return None
        stated = traits_of(table).ordinal.get(table.variables[column])
        return Declared(table.levels[column], "ordinal" if stated else "fixed")


def from_records(records: Sequence[Any]) -> Columns:
    """One dict per row. A key that a row lacks is a missing value."""
    for row, record in enumerate(records, 1):
        if not isinstance(record, Mapping):
            raise SvgctError(f"row {row:,} is not a dict like the first: make every row a dict")
    names = dict.fromkeys(name for record in records for name in record)
    return Columns((name, [record.get(name) for record in records]) for name in names)


def is_vector(value: Any) -> bool:
    """Whether a value is one column: a list, a series, or an array of one axis or one column."""
    if isinstance(value, list | tuple | range):
        return all(isinstance(each, str) or not isinstance(each, Iterable) for each in value[:1])
    shape = tuple(getattr(value, "shape", ()))
    single = hasattr(value, "to_pylist") or (len(shape) > 0 and shape[1:] in ((), (1,)))
    return single and not hasattr(value, "columns")


def from_vectors(vectors: Sequence[Any]) -> Columns:
    """Cases as a vector per variable, matched by position and named as series are."""
    names: list[str] = []
    for vector, default in zip(vectors, default_variables(len(vectors)), strict=True):
        name = label(getattr(vector, "name", None))
        names.append(name if name and name not in names else default)
    plain = [each.to_pylist() if hasattr(each, "to_pylist") else each for each in vectors]
    plain = [each.ravel() if isinstance(each, np.ndarray) else each for each in plain]
    # Predictions from a threshold are booleans, where the truth is 0 or 1.
    if any(set(map(label, islice(each, 1000))) == {"0", "1"} for each in plain):
        booleans = (bool, np.bool_)
        plain = [[*map(int, p)] if all(isinstance(v, booleans) for v in p) else p for p in plain]
    return Columns(zip(names, plain, strict=True))


def from_cells(cells: Mapping[Any, Any]) -> Columns:
    """A count for each tuple of levels."""
    keys = [key if isinstance(key, tuple) else (key,) for key in cells]
    if len(set(map(len, keys))) > 1:
        raise SvgctError("the keys differ in length: give every key one level per variable")
    levels = zip(default_variables(len(keys[0])), zip(*keys, strict=True), strict=True)
    return Columns([*levels, ("count", list(cells.values()))])


def from_rows(rows: Mapping[Any, Mapping[Any, Any]]) -> Columns:
    """A dict of counts by column for each row."""
    return from_cells({(row, key): n for row, cells in rows.items() for key, n in cells.items()})


def open_mapping(data: Mapping[Any, Any], reading: Reading) -> tuple[Source, Reading]:
    """Counts by level, or columns, with the reading that this implies."""
    if data and all(isinstance(value, Mapping) and value for value in data.values()):
        cells = from_rows(data)
    elif data and not any(
        isinstance(v, Iterable) and not isinstance(v, str) for v in data.values()
    ):
        cells = from_cells(data)
    else:
        return Columns(data.items()), reading
    return cells, replace(reading, count="count", form="long")


def as_printed(values: Iterable[Any]) -> list[Any]:
    """Values from 32-bit floats, of which 0.9 would otherwise be 0.8999999762."""
    return [float(str(np.float32(x))) if isinstance(x, float | np.floating) else x for x in values]


def _listed(name: str, values: Any) -> list[object]:
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise SvgctError(f"column {name!r} is not a list: give each column a list of values")
    if str(getattr(values, "dtype", "")).casefold() == "float32":
        return as_printed(values)
    # `tolist` would turn nanosecond dates into integers.
    quick = isinstance(values, np.ndarray) and values.dtype.kind not in "Mm"
    return values.tolist() if quick and isinstance(values, np.ndarray) else list(values)
