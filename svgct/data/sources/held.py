"""A source that reads its file once, and then counts any columns from memory."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from svgct.data.sources.source import Declared, Groups, Source


class Held(Source):
    """Holds the distinct rows of some columns as codes. Other columns come from the file again."""

    def __init__(self, source: Source, columns: Sequence[int]) -> None:
        for name in Source.__annotations__:
            setattr(self, name, getattr(source, name))
        self._source, columns = source, sorted(set(columns))
        known: dict[int, dict[object, int]] = {column: {} for column in columns}
        codes: dict[int, list[NDArray[Any]]] = {column: [] for column in columns}
        times = []
        for batch in filter(None, source.groups(columns)):
            times.append(np.fromiter(batch.values(), np.int64, len(batch)))
            for column, values in zip(columns, zip(*batch, strict=True), strict=True):
                own = known[column]
                for value in dict.fromkeys(values):
                    own.setdefault(value, len(own))
                kind = np.min_scalar_type(len(own))
                codes[column].append(np.fromiter(map(own.__getitem__, values), kind, len(values)))
        self._values = {column: list(own) for column, own in known.items()}
        self._codes = {column: np.concatenate(own) for column, own in codes.items() if own}
        self._times = np.concatenate(times) if times else np.zeros(0, np.int64)

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        if not columns or not self._codes.keys() >= set(columns):
            yield from self._source.groups(columns)
            return
        cells = np.zeros(len(self._times), np.int64)
        for column in columns:
            # Numbering the combinations afresh keeps them within 64 bits.
            if cells.max() > 2**31:
                cells = np.unique(cells, return_inverse=True)[1]
            cells = cells * len(self._values[column]) + self._codes[column]
        _, firsts, places = np.unique(cells, return_index=True, return_inverse=True)
        order = np.argsort(firsts)
        totals = np.bincount(places, self._times).astype(np.int64)[order].tolist()
        values = (
            map(self._values[x].__getitem__, self._codes[x][firsts[order]].tolist())
            for x in columns
        )
        yield dict(zip(zip(*values, strict=True), totals, strict=True))

    def values(self) -> Sequence[Sequence[object]]:
        return self._source.values()

    def place(self, column: int, value: object) -> str:
        return self._source.place(column, value)

    def declared(self, column: int) -> Declared | None:
        return self._source.declared(column)
