"""Leaving totals and subtotals out of a table of counts."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import compress
from math import inf

import numpy as np
from numpy.typing import NDArray

from svgct.data.cells import Cells
from svgct.data.counting.misfits import doubt_names
from svgct.data.evidence.summation import Floats, find_sums
from svgct.data.words.names import fold, label
from svgct.data.words.numerals import readings
from svgct.data.words.roles import (
    is_total,
    names_count,
    names_total,
)
from svgct.errors import decide, listing
from svgct.formatting import plural, series

# More lines than this are added into this many, which keeps every sum.
_MOST_LINES = 48
_MOST_NAMED = 5000
_MISNAMED = "it is named like one, though it is not the sum of the other levels"


class Coded:
    """Cells as arrays, with each variable's labels in order of appearance."""

    def __init__(self, cells: Cells) -> None:
        self.weights = np.fromiter(cells.weights.values(), np.float64)
        self.kept = np.ones(len(self.weights), dtype=bool)
        self.levels: list[list[str]] = []
        self.codes: list[NDArray[np.intp]] = []
        for column in zip(*cells.weights, strict=True):
            places: dict[str, int] = {}
            known = {v: places.setdefault(label(v), len(places)) for v in dict.fromkeys(column)}
            self.levels.append(list(places))
            self.codes.append(np.fromiter(map(known.__getitem__, column), np.intp))

    def combined(self, axes: Iterable[int]) -> NDArray[np.intp]:
        """For each cell, a number from 0 for its combination of these variables."""
        codes, size = np.zeros(len(self.weights), np.intp), 1
        for axis in axes:
            codes, size = (
                codes * len(self.levels[axis]) + self.codes[axis],
                size * len(self.levels[axis]),
            )
            if size > max(len(codes), _MOST_LINES):
                used, codes = np.unique(codes, return_inverse=True)
                size = len(used)
        return codes

    def matrix(
        self, down: NDArray[np.intp], across: NDArray[np.intp], kept: NDArray[np.bool_]
    ) -> Floats:
        rows, lines = int(down.max()) + 1, min(int(across.max()) + 1, _MOST_LINES)
        sums = np.bincount(down * lines + across % lines, self.weights * kept, rows * lines)
        counts = sums.reshape(rows, lines).astype(np.float64)
        return counts[:, counts.any(0)]

    def along(self, axis: int, axes: Sequence[int], kept: NDArray[np.bool_]) -> Floats:
        """A row per level of one variable, and a line per combination of the others."""
        return self.matrix(self.codes[axis], self.combined(i for i in axes if i != axis), kept)


def dimensions(coded: Coded, plotted: int) -> list[int]:
    """The first variables, and those of the rest that are needed to tell the cells apart."""
    axes = list(range(len(coded.levels)))

    def order(axis: int) -> tuple[bool, bool, int]:
        levels = coded.levels[axis]
        return (
            "" in levels and not any(map(names_total, levels)),
            all(map(readings, levels)),
            len(levels),
        )

    def told_apart(axes: Sequence[int]) -> int:
        return len(set(coded.combined(axes).tolist()))

    # Flags, measures and codes go before the variables that they could stand in for.
    for axis in sorted(axes[plotted:], key=order, reverse=True):
        if told_apart(rest := [i for i in axes if i != axis]) == told_apart(axes):
            axes = rest
    return axes


def without_totals(
    cells: Cells, coded: Coded, axes: Sequence[int], spared: Callable[[int, str], bool]
) -> tuple[Cells, list[int]]:
    """The cells that are no totals or are `spared`, and the variables that had totals."""
    found, doubts, summed = [], [], []
    margins = _closing_margins(coded, axes)
    # A line of totals may lack its corner, so the variables that name theirs go first.
    for axis in sorted(axes, key=lambda i: not _named(coded.levels[i])):
        name, levels = cells.variables[axis], coded.levels[axis]
        if len(levels) < 2 or (len(levels) == 2 and not _named(levels)):
            continue
        inner = coded.kept.copy()
        for other in axes:
            if other != axis and (named := _named(coded.levels[other])):
                inner &= ~np.isin(coded.codes[other], named)
        counts = coded.along(axis, axes, inner if inner.any() else coded.kept)
        if counts.size and not counts[-1, -1] and counts.shape[1] > 2 and cells.across:
            counts = (
                counts[:, :-1]
                if find_sums(counts[:-1].T, *_plain(counts.shape[1])).totals
                else counts
            )
        sums = find_sums(
            counts, levels, _odds(levels, across=axis >= len(cells.variables) - cells.across)
        )
        totals = {*sums.totals, *margins.get(axis, ())}
        sums.totals = [i for i in sorted(totals) if not spared(axis, levels[i])]
        if sums.totals:
            coded.kept &= ~np.isin(coded.codes[axis], sums.totals)
            found.append(f"{listing(levels[i] for i in sums.totals)} in {name!r}")
            summed.append(axis)
        doubts += [
            (name, levels[i], "it equals a sum of other levels")
            for i in sums.doubts
            if not spared(axis, levels[i]) and i not in totals
        ]
        repeated = sums.again if sums.repeated is None else sums.repeated
        if repeated is not None and not any(spared(axis, level) for level in levels):
            decide(
                "repeated-cases",
                "counted the levels of {name!r}, but they seem to hold each case several times",
                "those from {level!r} add up to the same as those before"
                if sums.repeated is None
                else "they add up to a multiple of {level!r}",
                '`drop=` leaves out what counts them again, and `totals="keep"` confirms it',
                name=name,
                level=levels[repeated],
            )
    down = [axis for axis in axes if axis < len(cells.variables) - cells.across]
    if len(down) > 1 and len(coded.weights) <= _MOST_NAMED * 10:
        found += _lone_rows(coded, down, [axis for axis in axes if axis not in down], spared)
    if found:
        decide(
            "totals-left-out",
            "left out the totals ({found})",
            "they equal the sums of other levels",
            '`totals="keep"` keeps them',
            found=series(found),
        )
    for axis in axes:
        for i in _named(coded.levels[axis]):
            level = coded.levels[axis][i]
            worded = is_total(level) and fold(level) != "all"
            last = fold(level) == "all" and i == len(coded.levels[axis]) - 1 > 1
            if (
                (worded or last)
                and not spared(axis, level)
                and coded.weights[coded.kept & (coded.codes[axis] == i)].any()
            ):
                doubts.append((cells.variables[axis], level, _MISNAMED))
    for name, level, evidence in doubts:
        decide(
            "possible-total",
            "counted {level!r} in {name!r}, but it may be a total",
            "{evidence}",
            '`drop={drop}` leaves it out, and `totals="keep"` confirms it',
            level=level,
            name=name,
            evidence=evidence,
            drop={name: [level]},
        )
    for axis in axes:
        levels, codes = coded.levels[axis], coded.codes[axis]
        if len(levels) <= _MOST_NAMED:
            left = [levels[i] for i in np.flatnonzero(np.bincount(codes[coded.kept])).tolist()]
            across = axis >= len(cells.variables) - cells.across
            doubt_names(cells.variables[axis], left, partial(spared, axis), across=across)
    gone = set(compress(cells.weights, (~coded.kept).tolist()))
    return cells.without(gone, "total"), summed


def _closing_margins(coded: Coded, axes: Sequence[int]) -> dict[int, list[int]]:
    """A last row and a last column that are both sums are margins, whatever they are called."""
    found = {}
    for axis in (axis for axis in axes if len(coded.levels[axis]) > 2):
        counts, last = coded.along(axis, axes, coded.kept), len(coded.levels[axis]) - 1
        worded = not readings(coded.levels[axis][last])
        if worded and counts.size and np.allclose(counts[:-1].sum(0), counts[-1], rtol=1e-9):
            found[axis] = [last]
    return found if len(found) > 1 else {}


def _named(levels: Sequence[str]) -> list[int]:
    """The levels that are named like totals, or are blank as those of SQL's ROLLUP."""
    if len(levels) > _MOST_NAMED:
        return [i for i in (0, len(levels) - 1) if is_total(levels[i])]
    return [i for i, level in enumerate(levels) if not level or names_total(level)]


def _plain(size: int) -> tuple[list[str], list[float]]:
    return ["level"] * size, [1.0] * size


def _odds(levels: Sequence[str], *, across: bool) -> list[float]:
    """A number among numbers is one more year or dose, and a column named n is a likely total."""
    if all(level[:1].isdigit() and readings(level) for level in levels):
        return [1e3] * len(levels)
    return [1e-3 if across and names_count(level) else 1 for level in levels]


def _lone_rows(
    coded: Coded, down: Sequence[int], across: Sequence[int], spared: Callable[[int, str], bool]
) -> list[str]:
    """Leave out totals with labels of their own, such as "North total" beside an empty cell."""
    named = {axis: set(_named(coded.levels[axis])) for axis in down}
    combined = coded.combined(down)
    _, firsts = np.unique(combined[coded.kept], return_index=True)
    firsts = np.flatnonzero(coded.kept)[np.sort(firsts)]
    keys = [coded.codes[axis][firsts].tolist() for axis in down]
    times = [Counter(codes) for codes in keys]
    names, odds = [], []
    for key in zip(*keys, strict=True):
        labels = [
            coded.levels[a][code] for a, code in zip(down, key, strict=True) if code in named[a]
        ]
        lone = [coded.levels[a][c] for a, c, n in zip(down, key, times, strict=True) if n[c] == 1]
        names.append(max(labels or lone or [""], key=len))
        free = (labels or lone) and not any(
            spared(a, coded.levels[a][c]) for a, c in zip(down, key, strict=True)
        )
        odds.append(1 if free else inf)
    if min(odds, default=inf) == inf:
        return []
    places = np.zeros(int(combined.max()) + 1, np.intp)
    places[combined[firsts]] = range(len(firsts))
    counts = coded.matrix(places[combined], coded.combined(across), coded.kept)
    totals = find_sums(counts, names, odds).totals
    coded.kept &= ~np.isin(combined, combined[firsts[totals]])
    return [f"{plural(len(totals), 'row')}, from {names[totals[0]]!r}"] if totals else []
