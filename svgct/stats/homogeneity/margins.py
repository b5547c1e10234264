"""Tests of equal margins, and of symmetry, in a square table."""

import math

import numpy as np

from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference.canonical import canonical_order
from svgct.stats.inference.fisher import log_factorials
from svgct.stats.inference.results import HypothesisTest
from svgct.stats.inference.simulation import simulated_p


def stuart_maxwell(counts: Floats) -> tuple[float, int]:
    """The statistic and its df, which is less than r − 1 if some levels exchange no cases."""
    axes = _axes(counts)
    return float((((counts.sum(1) - counts.sum(0)) @ axes) ** 2).sum()), axes.shape[1]


def expected_moves(counts: Floats) -> Floats:
    """For each level, the cases expected to leave it and to reach it if the margins are equal."""
    return np.asarray(_exchanged(counts).sum(1) / 2)


def exact_test(counts: Floats) -> HypothesisTest:
    """Each case's two ratings are swapped or not by chance, which leaves the covariance alone."""
    # The marks on the diagonal keep each row with its column.
    order = canonical_order(_exchanged(counts) - np.eye(len(counts)))
    levels = np.unravel_index(order.cells[:, 0], counts.shape)[order.axes[0]]
    counts = counts[np.ix_(levels, levels)]
    rows, columns = np.nonzero(np.triu(_exchanged(counts)))
    pairs = _exchanged(counts)[rows, columns].astype(np.int64)
    if len(pairs) == 1 and pairs[0] <= 100_000:
        fewer = np.arange(min(counts[rows[0], columns[0]], counts[columns[0], rows[0]]) + 1)
        logs = math.lgamma(pairs[0] + 1) - log_factorials(fewer) - log_factorials(pairs[0] - fewer)
        p = 2 * float(np.exp(logs - pairs[0] * math.log(2)).sum())
        return HypothesisTest("McNemar's exact test", None, None, min(p, 1.0))
    axes, observed = _axes(counts), stuart_maxwell(counts)[0]

    def draw(rng: "np.random.Generator", size: int) -> Floats:
        net = 2 * rng.binomial(pairs, 0.5, (size, len(pairs))) - pairs
        return np.asarray(((net @ (axes[rows] - axes[columns])) ** 2).sum(1))

    p, draws = simulated_p(draw, observed, len(pairs))
    return HypothesisTest("Stuart–Maxwell permutation χ²", observed, None, p, draws)


def bowker(counts: Floats) -> tuple[float, int]:
    """The χ² of symmetry, with a degree of freedom for each pair of cells that has cases."""
    pairs = np.triu(_exchanged(counts))
    return float(ratio((counts - counts.T) ** 2, pairs).sum()), int(np.count_nonzero(pairs))


def _exchanged(counts: Floats) -> Floats:
    return np.asarray((counts + counts.T) * (1 - np.eye(len(counts))))


def _axes(counts: Floats) -> Floats:
    """Combinations of the margins' differences that are uncorrelated, with a variance of 1."""
    exchanged = _exchanged(counts)
    values, vectors = np.linalg.eigh(np.diag(exchanged.sum(1)) - exchanged)
    kept = values > 1e-12 * values.max()
    return np.asarray(vectors[:, kept] / np.sqrt(values[kept]))
