"""P-values from random tables. Their number follows from the work, so results are repeatable."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from svgct.stats.arrays import Floats

Counts: TypeAlias = NDArray[np.int64]
# A statistic of so many random tables.
Draw: TypeAlias = Callable[["np.random.Generator", int], Floats]

# numpy's hypergeometric sampler goes no further.
MOST_CASES = 10**9 - 1
# Random cells, of which this many take about 0.2 s.
_WORK = 2_500_000
_ROUNDS = (199, 499, 1_999, 9_999)
# Far above rounding errors, and far below the differences between tables.
_TIE = 1e-7


def simulated_p(draw: Draw, observed: float, cost: int) -> tuple[float, int]:
    """The chance of a statistic as large as the observed one, and the number of tables drawn."""
    most = max([_ROUNDS[0], *(size for size in _ROUNDS if size * cost <= _WORK)])
    rng, first = np.random.default_rng(0), min(most, _ROUNDS[-2])
    values = _in_batches(draw, rng, first, cost)
    # Without a single hit, p < 0.001 is all that a figure would print.
    if most > first and tail_share(values, observed) * (first + 1) > 1.5:
        values = np.concatenate([values, _in_batches(draw, rng, most - first, cost)])
    return tail_share(values, observed), len(values)


def null_distribution(draw: Draw, cost: int, seed: int = 0) -> Floats:
    """Enough values of a statistic to find its 99% point."""
    sizes = (size for size in (1_999, 9_999, 99_999) if size * cost <= _WORK)
    return _in_batches(draw, np.random.default_rng(seed), max(sizes, default=999), cost)


def tail_share(values: Floats, observed: float) -> float:
    """The observed table counts as one of the random ones, so the share is never 0."""
    return float(((values >= observed - _TIE).sum() + 1) / (len(values) + 1))


def with_margins(rng: "np.random.Generator", rows: ArrayLike, columns: ArrayLike) -> Counts:
    """Random two-way tables under independence, one for each pair of margins in these stacks."""
    across, down = np.asarray(columns, np.int64), np.asarray(rows, np.int64)
    stack = np.broadcast_shapes(down.shape[:-1], across.shape[:-1])
    down, across = (
        np.broadcast_to(x, (*stack, x.shape[-1])).reshape(-1, x.shape[-1]) for x in (down, across)
    )
    # With fewer cases than cells, shuffling the cases is the quicker way.
    draw = _shuffled if down.sum() < down.size * across.shape[1] else _cell_by_cell
    return draw(rng, down, across).reshape(*stack, down.shape[1], across.shape[1])


def _shuffled(rng: "np.random.Generator", rows: Counts, columns: Counts) -> Counts:
    width = columns.shape[1]
    first = np.repeat(np.arange(rows.size), rows.ravel())
    second = np.repeat(np.arange(columns.size), columns.ravel())
    order = np.argsort(second // width + rng.random(len(second)))
    return np.bincount(first * width + second[order] % width, minlength=rows.size * width)


def _cell_by_cell(rng: "np.random.Generator", rows: Counts, columns: Counts) -> Counts:
    left = columns.T.copy()
    tables = np.empty((rows.shape[1], *left.shape), np.int64)
    for row, totals in zip(tables[:-1], rows.T, strict=False):
        wanted, others = totals.copy(), left.sum(0)
        for j in range(len(left) - 1):
            others -= left[j]
            row[j] = rng.hypergeometric(left[j], others, wanted)
            wanted -= row[j]
        row[-1] = wanted
        left -= row
    tables[-1] = left
    return np.moveaxis(tables, -1, 0)


def _in_batches(draw: Draw, rng: "np.random.Generator", size: int, cost: int) -> Floats:
    step = max(_WORK // cost, 1)
    return np.concatenate([draw(rng, min(step, size - start)) for start in range(0, size, step)])
