"""An order of a table's axes and levels that follows from its contents alone.

A simulation that runs in this order gives one p, however the table was laid out.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.stats.arrays import Floats

_Hashes: TypeAlias = NDArray[np.uint64]

# Levels that are still alike after this many were told apart are nearly always interchangeable.
_MOST_TIES = 50


class Order(NamedTuple):
    """The axes in their new order, and for each new cell the flat index of the old one."""

    axes: list[int]
    cells: NDArray[np.intp]


def canonical_order(counts: Floats, margins: Sequence[Sequence[int]] = ()) -> Order:
    """By colour refinement: a level is known by its cells, and a cell by its levels.

    `margins` are those of a model, and tell axes apart whose counts are alike.
    """
    ways = range(counts.ndim)
    roles = [sum(3 ** len(margin) for margin in margins if axis in margin) for axis in ways]
    cells = _mixed(np.ascontiguousarray(counts + 0.0, np.float64).view(np.uint64))
    levels = _refined(
        cells, [np.full(n, role, np.uint64) for n, role in zip(counts.shape, roles, strict=True)]
    )
    for _ in range(_MOST_TIES):
        every = np.concatenate(levels)
        values, firsts, sizes = np.unique(every, return_index=True, return_counts=True)
        if len(values) == len(every):
            break
        every[firsts[sizes > 1][:1]] += np.uint64(1)
        levels = _refined(cells, np.split(every, np.cumsum(counts.shape)[:-1]))
    axes = sorted(ways, key=lambda axis: int(levels[axis].min()))
    indices = np.arange(counts.size).reshape(counts.shape)
    return Order(
        axes, indices[np.ix_(*(np.argsort(own, kind="stable") for own in levels))].transpose(axes)
    )


def least_form(forms: Iterable[Floats]) -> Floats:
    """One of several stacks of tables that mean the same, with its tables sorted."""
    return np.array(min(sorted(form.tolist()) for form in forms))


def _refined(cells: _Hashes, levels: list[_Hashes]) -> list[_Hashes]:
    ways, known = range(cells.ndim), 0
    while (distinct := len(np.unique(np.concatenate(levels)))) > known:
        known, placed = distinct, cells
        for own in np.ix_(*levels):
            placed = placed + _mixed(own)
        placed = _mixed(placed)
        sums = (placed.sum(tuple(x for x in ways if x != axis)) for axis in ways)
        levels = [_mixed(own + _mixed(total)) for own, total in zip(levels, sums, strict=True)]
    return levels


def _mixed(values: _Hashes) -> _Hashes:
    """The hash function of SplitMix64."""
    values = values + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        values = (values ^ (values >> np.uint64(shift))) * np.uint64(factor)
    return values ^ (values >> np.uint64(31))
