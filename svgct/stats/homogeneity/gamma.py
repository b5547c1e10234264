"""Γ, the departure from marginal homogeneity of Shinoda, Yoshimoto and Tahata."""

import math

import numpy as np

from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference.shares import wilson_limits

_K = math.sqrt((2 + math.sqrt(2)) / 2)
_ROOT_HALF = math.sqrt(0.5)
# The paper's vague Dirichlet prior, for the variance where a g is 0.
_PRIOR = 0.0001
_RESAMPLES = 4000


def crossings(counts: Floats) -> tuple[Floats, Floats]:
    """G1 and G2 of each cut, in the units of `counts`, which may be a stack of tables."""
    cuts = range(1, counts.shape[-1])
    return (
        np.stack([counts[..., :i, i:].sum((-2, -1)) for i in cuts], -1),
        np.stack([counts[..., i:, :i].sum((-2, -1)) for i in cuts], -1),
    )


def level_gammas(g1: Floats) -> Floats:
    return np.minimum(_K * np.hypot(np.sqrt(g1) - _ROOT_HALF, np.sqrt(1 - g1) - _ROOT_HALF), 1)


def gamma_of(counts: Floats) -> Floats:
    above, below = crossings(counts)
    crossed = above + below
    return ratio((crossed * level_gammas(ratio(above, crossed))).sum(-1), crossed.sum(-1))


def delta_se(counts: Floats) -> float | None:
    """The standard error by the delta method; None where some g1 is ½ and Γ has no derivative."""
    if (slopes := gamma_slopes(counts)) is None:
        return None
    return math.sqrt((_smoothed(counts) * slopes**2).sum() / counts.sum())


def gamma_slopes(counts: Floats) -> Floats | None:
    """The derivatives of Γ by the cells' shares."""
    above, below = crossings(counts)
    used = above + below > 0
    if not used.any() or (used & np.isclose(above, below, rtol=1e-12, atol=0)).any():
        return None
    p = _smoothed(counts)
    above, below = (each[used] for each in crossings(p))
    g1, g2, delta = above / (above + below), below / (above + below), (above + below).sum()
    v1, v2 = np.sqrt(g1) - _ROOT_HALF, np.sqrt(g2) - _ROOT_HALF
    c = v1**2 + v2**2
    a = (2 * c + v1 * g2 / np.sqrt(g1) - v2 * np.sqrt(g2)) / (2 * np.sqrt(c))
    b = (2 * c - v1 * np.sqrt(g1) + v2 * g1 / np.sqrt(g2)) / (2 * np.sqrt(c))
    halves = []
    for terms in (a, b):
        steps = np.zeros(len(p))
        steps[1:][used] = (_K * terms - gamma_of(p)) / delta
        # D of a cell sums the steps of the cuts between its row and its column.
        sums = np.cumsum(steps)
        halves.append(np.triu(sums - sums[:, None]))
    return np.asarray(halves[0] + halves[1].T)


def _smoothed(counts: Floats) -> Floats:
    """The shares, with the prior if some g is 0."""
    above, below = crossings(counts)
    used = above + below > 0
    if (used & (above * below == 0)).any():
        # The prior must not make a cut that nothing crosses count.
        block = np.concatenate([[0], np.cumsum(~used)])
        counts = counts + _PRIOR * (block[:, None] == block)
    return counts / float(counts.sum())


def score_limits(counts: Floats, z: float) -> tuple[float, float]:
    """The least and the largest Γ when each g1 lies within its Wilson interval."""
    above, below = crossings(counts)
    used = above + below > 0
    crossed = (above + below)[used]
    low, high = wilson_limits(above[used] / crossed, crossed, z)
    ends = level_gammas(low), level_gammas(high)
    least = np.where((low <= 0.5) & (high >= 0.5), 0, np.minimum(*ends))
    return float(np.average(least, weights=crossed)), float(
        np.average(np.maximum(*ends), weights=crossed)
    )


def bootstrap_gammas(counts: Floats, seed: int) -> Floats:
    """Γ of multinomial resamples, without those that fall wholly on the diagonal."""
    size = max(round(float(counts.sum())), 1)
    draws = np.random.default_rng(seed).multinomial(size, counts.ravel() / counts.sum(), _RESAMPLES)
    tables = draws.reshape(-1, *counts.shape).astype(np.float64)
    return gamma_of(tables[np.trace(tables, axis1=1, axis2=2) < size])
