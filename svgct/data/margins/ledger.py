"""Sums by the raw values of one or two variables at a time, kept as the rows go by."""

from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from itertools import combinations
from math import prod
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.data.words.names import label

Codes: TypeAlias = NDArray[np.intp]
# The rows, the weights and their squares, with a column per entry.
Amounts: TypeAlias = NDArray[np.float64]
Axes: TypeAlias = tuple[int, ...]

_DENSE = 4096


class Fate(IntEnum):
    """What becomes of a row. Of two fates, the later one holds."""

    KEPT = 0
    MISSING = 1
    DROPPED = 2


class Entries(NamedTuple):
    """Amounts by the codes of some axes."""

    codes: Sequence[Codes]
    amounts: Amounts


class Batch(NamedTuple):
    """Groups of rows, with what they add to."""

    axes: Sequence[int]
    # The raw values of each of those axes.
    columns: Sequence[Sequence[object]]
    # The stratum and cluster of each group, as far as there are any.
    units: Sequence[tuple[object, ...]]
    amounts: Amounts
    margins: Iterable[Axes]
    # Where the batch lacks variables that decide it, the fate of each group.
    fates: Sequence[object] = ()


class Values:
    """The distinct values of a column, numbered in order of first appearance."""

    def __init__(self, fate: Callable[[object], Fate] = lambda value: Fate.KEPT) -> None:
        self.raw: list[object] = []
        self.fates: list[Fate] = []
        self._fate = fate
        self._codes: dict[object, int] = {}

    def encode(self, column: Sequence[object]) -> Codes:
        codes = {value: self._code(value) for value in dict.fromkeys(column)}
        return np.fromiter(map(codes.__getitem__, column), np.intp, len(column))

    def _code(self, value: object) -> int:
        key = tuple(map(label, value)) if isinstance(value, tuple) else label(value)
        if key not in self._codes:
            self._codes[key] = len(self.raw)
            self.raw.append(value)
            self.fates.append(self._fate(value))
        return self._codes[key]


class Ledger:
    """The margins of the first `inside` axes. Each is kept apart by the other axes and by unit."""

    def __init__(self, values: Sequence[Values], inside: int) -> None:
        self.values, self.inside, self.units = values, inside, Values()
        self.by = tuple(range(inside, len(values)))
        self.entries: dict[Axes, Entries] = {}
        # The amounts of the rows that were left out of every margin for a missing value.
        self.lost: Amounts = np.zeros(3)

    def margins(self, axes: Iterable[int]) -> list[Axes]:
        """The total, and every margin of one or two of these axes."""
        own = [axis for axis in axes if axis < self.inside]
        return [margin for size in range(3) for margin in combinations(own, size)]

    def add(self, batch: Batch) -> None:
        codes = {
            axis: self.values[axis].encode(column)
            for axis, column in zip(batch.axes, batch.columns, strict=True)
        }
        fates = np.array(batch.fates or [Fate.KEPT] * len(batch.units), np.intp)
        for axis, own in codes.items():
            fates = np.maximum(fates, np.array(self.values[axis].fates, np.intp)[own])
        kept = fates == Fate.KEPT
        codes = {axis: own[kept] for axis, own in codes.items()}
        units, amounts = self.units.encode(batch.units)[kept], batch.amounts[:, kept]
        for margin in batch.margins:
            if not margin:
                self.lost = self.lost + batch.amounts[:, fates == Fate.MISSING].sum(1)
            axes = (*margin, *self.by)
            sizes = [*(len(self.values[axis].raw) for axis in axes), len(self.units.raw)]
            new = _summed(Entries([*map(codes.__getitem__, axes), units], amounts), sizes)
            if old := self.entries.get(margin):
                both = list(map(np.concatenate, zip(old.codes, new.codes, strict=True)))
                new = _summed(Entries(both, np.hstack([old.amounts, new.amounts])), sizes)
            self.entries[margin] = new

    def one_way(self, axis: int) -> tuple[Codes, Amounts]:
        """The codes of one axis that occur in the rows that were kept, and their amounts."""
        inside = axis < self.inside
        entries = self.entries[(axis,) if inside else ()]
        codes = entries.codes[0 if inside else axis - self.inside]
        (found,), amounts = _summed(Entries([codes], entries.amounts), [len(self.values[axis].raw)])
        return found, amounts


def _summed(entries: Entries, sizes: Sequence[int]) -> Entries:
    """One entry for each combination of codes that occurs."""
    cells = np.ravel_multi_index(tuple(entries.codes), sizes)
    if prod(sizes) <= max(_DENSE, 4 * len(cells)):
        found = np.flatnonzero(np.bincount(cells))
        sums = [np.bincount(cells, each)[found] for each in entries.amounts]
    else:
        found, places = np.unique(cells, return_inverse=True)
        sums = [np.bincount(places, each) for each in entries.amounts]
    return Entries(np.unravel_index(found, sizes), np.array(sums, np.float64))
