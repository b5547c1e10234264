"""Fisher's exact test of a two-way table, with Freeman and Halton's extension beyond 2×2."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from svgct.stats.arrays import Floats
from svgct.stats.inference.results import HypothesisTest
from svgct.stats.inference.simulation import simulated_p, with_margins

FISHER = "Fisher's exact test"
# Ways of filling a column, and partial tables, of which this many take about 0.2 s.
_MOST_STEPS, _MOST_PARTS = 30_000, 2_000_000
_TIE = 1e-7


def fisher_test(counts: Floats) -> HypothesisTest:
    """The chance, given the margins, of a table that is no more likely than this one."""
    counts = counts[counts.any(1)][:, counts.any(0)]
    # Given the margins, a table's probability falls as this sum rises.
    observed = float(log_factorials(counts).sum())
    if (p := _enumerated(counts, observed)) is not None:
        return HypothesisTest(FISHER, None, None, min(p, 1.0))
    rows, columns = _margins(counts)

    def draw(rng: "np.random.Generator", size: int) -> Floats:
        tables = with_margins(rng, np.tile(rows, (size, 1)), columns)
        return np.asarray(log_factorials(tables).sum((1, 2)))

    p, draws = simulated_p(draw, observed, counts.size)
    return HypothesisTest(FISHER, None, None, p, draws)


def log_factorials(counts: ArrayLike) -> Floats:
    whole = np.asarray(counts).astype(np.int64)
    top = int(whole.max(initial=0))
    values, places = (
        (np.arange(top + 1), whole) if top < whole.size else np.unique(whole, return_inverse=True)
    )
    logs: Floats = np.array([math.lgamma(value + 1) for value in values.tolist()])
    return logs[places].reshape(whole.shape)


def _margins(counts: Floats) -> list[list[int]]:
    """Both margins, the shorter first, in an order that does not depend on the table's."""
    margins = (sorted(map(int, counts.sum(axis))) for axis in (0, 1))
    return sorted(margins, key=lambda margin: (len(margin), margin))


def _enumerated(counts: Floats, observed: float) -> float | None:
    """Fill the columns in turn, joining partial tables that leave the same row totals."""
    rows, columns = _margins(counts)
    # The largest column comes last, as it takes whatever is left.
    if math.prod(min(row, columns[-2]) + 1 for row in rows[:-1]) > 20 * _MOST_STEPS:
        return None
    # For the totals that are left: the partial tables' sums, and the logs of their Σ 1/∏n!.
    stage = {tuple(rows): (np.zeros(1), np.zeros(1))}
    steps = parts = 0
    for column in columns[:-1]:
        reached: dict[tuple[int, ...], list[tuple[Floats, Floats]]] = defaultdict(list)
        for left, (sums, weights) in stage.items():
            for rest, added in _fillings(left, column):
                steps, parts = steps + 1, parts + len(sums)
                if steps > _MOST_STEPS or parts > _MOST_PARTS:
                    return None
                reached[tuple(sorted(rest))].append((sums + added, weights - added))
        stage = {left: _joined(each) for left, each in reached.items()}
    last = [sum(math.lgamma(count + 1) for count in left) for left in stage]
    ends = [(s + end, w - end) for (s, w), end in zip(stage.values(), last, strict=True)]
    sums, weights = map(np.concatenate, zip(*ends, strict=True))
    chances = np.exp(weights - weights.max())
    return float(chances[sums >= observed - _TIE - 1e-14 * observed].sum() / chances.sum())


def _fillings(left: tuple[int, ...], total: int) -> Iterator[tuple[tuple[int, ...], float]]:
    """Each way to take `total` from the rows: what is then left, and its sum of log factorials."""
    first, others = left[0], left[1:]
    if not others:
        yield (first - total,), math.lgamma(total + 1)
        return
    for taken in range(max(0, total - sum(others)), min(first, total) + 1):
        own = math.lgamma(taken + 1)
        for rest, added in _fillings(others, total - taken):
            yield (first - taken, *rest), own + added


def _joined(parts: list[tuple[Floats, Floats]]) -> tuple[Floats, Floats]:
    if len(parts) == 1:
        return parts[0]
    sums, weights = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(sums)
    sums, weights = sums[order], weights[order]
    starts = np.flatnonzero(np.diff(sums, prepend=-1) > 1e-10)
    return sums[starts], np.logaddexp.reduceat(weights, starts)
