"""Quartiles and rank tests of a measurement, from its table of values by group."""

import numpy as np

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.stats.arrays import Floats
from svgct.stats.inference.domains import covariance, degrees_of_freedom
from svgct.stats.inference.results import HypothesisTest, chi2_result

_QUARTERS = np.array([0.25, 0.5, 0.75])


def quartiles(values: Floats, counts: Floats, *, weighted: bool) -> tuple[float, ...] | None:
    """Of `values` that occur `counts` times: R's type 7, or with weights the survey package's."""
    order = np.argsort(values)
    ranked, reached = values[order], np.cumsum(counts[order])
    if not reached[-1]:
        return None
    if weighted:
        return tuple(
            ranked[np.searchsorted(reached, _QUARTERS * reached[-1] * (1 - 1e-12))].tolist()
        )
    places = _QUARTERS * (reached[-1] - 1)
    low, high = (
        ranked[np.searchsorted(reached, at, "right")] for at in (np.floor(places), np.ceil(places))
    )
    return tuple((low + (high - low) * (places % 1)).tolist())


def kruskal_wallis(table: Table, values: Floats) -> HypothesisTest | None:
    """That the first variable, whose levels are these `values`, is alike in all groups.

    For a survey it is Lumley and Scott's design-based test. None if there is nothing to compare.
    """
    counts = table.counts.astype(np.float64)
    used, total = np.flatnonzero(counts.any(0)), counts.sum()
    distinct, ties = np.unique(values, return_inverse=True)
    sizes = np.bincount(ties, counts.sum(1), len(distinct))
    ranks = ((np.cumsum(sizes) - sizes / 2) / total)[ties]
    spread = counts.sum(1) @ (ranks - 0.5) ** 2
    if len(used) < 2 or spread < 1e-12:
        return None
    groups = counts[:, used].sum(0)
    means = ranks @ counts[:, used] / groups
    sample, df = traits_of(table).sample, len(used) - 1
    if not (sample and sample.design):
        return chi2_result(
            "Kruskal–Wallis χ²", float((total - 1) * groups @ (means - 0.5) ** 2 / spread), df
        )
    from scipy.special import fdtrc

    rows, own = sample.places.T
    scores = (own[:, None] == used) * (ranks[rows, None] - means) / groups
    spreads = covariance(sample.design, sample.entries, scores[:, 1:] - scores[:, :1])
    residual, apart = degrees_of_freedom(sample.design, sample.entries) - df, means[1:] - means[0]
    if residual < 1 or np.linalg.matrix_rank(spreads) < df:
        return None
    value = float(apart @ np.linalg.solve(spreads, apart)) / df
    return HypothesisTest(
        "Design-based Kruskal–Wallis F", value, (df, residual), float(fdtrc(df, residual, value))
    )
