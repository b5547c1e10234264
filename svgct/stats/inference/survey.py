"""Design effects of a survey, and Rao and Scott's second-order test."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from svgct.data.table.sample import Design, Sample
from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference.results import HypothesisTest

# The covariance of the cells is a dense matrix.
MOST_CELLS = 2_500
# Fewer respondents than this say little of their own cell's variance.
_FEW = 10
# Below this, a design effect is a rounding error.
_NO_EFFECT = 1e-9


@dataclass(frozen=True)
class DesignEffects:
    """The generalised design effects of some contrasts: their number, sum and sum of squares."""

    count: int
    trace: float
    squares: float

    @property
    def mean(self) -> float:
        return self.trace / self.count if self.count else 0.0


class Survey:
    """A weighted table's shares, flattened, with what its design says of their variance."""

    def __init__(self, sample: Sample, design: Design, shape: tuple[int, ...]) -> None:
        self._entries, self._cells, self._design = sample.entries, sample.cells(shape), design
        self._respondents = sample.summed("cases", shape).ravel()
        weights = sample.summed("weight", shape).ravel()
        self.n, self._total = float(self._respondents.sum()), float(weights.sum())
        self.shares = ratio(weights, self._total)
        used = np.unique(self._entries["unit"])
        strata = np.unique(np.array(design.strata)[used])
        self.df = (len(used) if design.clustered else int(self.n)) - len(strata)
        """The clusters with respondents in this table, less their strata."""

    @cached_property
    def covariance(self) -> Floats:
        """Of the shares, by linearisation. Without clusters, each respondent is one."""
        from scipy.sparse import csr_array

        p, units, sizes = self.shares, self._entries["unit"], np.array(self._design.sizes)
        strata, weights = np.array(self._design.strata)[units], self._entries["weight"]
        correction = (sizes / (sizes - 1))[strata]

        def products(groups: NDArray[np.intp], factors: Floats) -> Floats:
            values = weights / self._total * np.sqrt(factors)
            totals = csr_array((values, (groups, self._cells)), (groups.max() + 1, len(p)))
            return np.asarray((totals.T @ totals).toarray())

        if self._design.clustered:
            spread = products(units, correction)
        else:
            squares = correction * self._entries["square"] / self._total**2
            spread = np.diag(np.bincount(self._cells, squares, len(p)))
        spread -= products(strata, correction / sizes[strata])
        # So far these are totals. Dividing by their sum takes out what they share with it.
        spread -= np.outer(p, spread.sum(0))
        return np.asarray(spread - np.outer(spread.sum(1), p))

    def model_effects(
        self, design_matrix: Floats, expected: Floats, *, as_svychisq: bool
    ) -> DesignEffects:
        """Of the contrasts that a model leaves out. It has a row for each cell with a fit.

        Δ's traces are those of n·D^−½VD^−½ projected away from the model. As in R's svychisq, D
        holds the observed shares, and an empty cell has 0 in D⁻¹. That understates the effects of
        small cells, so D then holds the fitted shares, unless the result is to be svychisq's.
        """
        support = expected.ravel() > 0
        p = expected.ravel()[support] / self._total
        if as_svychisq or self.n * p.min() >= _FEW:
            p = self.shares[support]
        filled, root = p > 0, np.sqrt(p[p > 0])
        model = design_matrix[filled]
        if not filled.all():
            seen = _basis(design_matrix[~filled].T)
            model = model - model @ seen @ seen.T
        fitted = _basis(root[:, None] * model)
        cells = np.flatnonzero(support)[filled]
        scaled = self.n * self.covariance[np.ix_(cells, cells)] / np.outer(root, root)
        delta = scaled - fitted @ (fitted.T @ scaled)
        count = len(root) - fitted.shape[1]
        return DesignEffects(count, float(np.trace(delta)), float((delta * delta.T).sum()))

    def residual_effects(self, design_matrix: Floats, expected: Floats, mean: float) -> Floats:
        """For each cell, its residual's variance over that in a simple sample.

        `design_matrix` has a row for each cell that expects something. A cell of few respondents
        has at least the `mean` effect.
        """
        cells = np.flatnonzero(expected)
        root, p = np.sqrt(expected.ravel()[cells] / self._total), self.shares[cells]
        fitted = _basis(root[:, None] * design_matrix)

        def variances(covariance: Floats) -> Floats:
            scaled = covariance / np.outer(root, root)
            scaled -= fitted @ (fitted.T @ scaled)
            return np.asarray(scaled.diagonal() - (scaled @ fitted * fitted).sum(1))

        actual = variances(self.n * self.covariance[np.ix_(cells, cells)])
        simple = variances(np.diag(p) - np.outer(p, p))
        own = np.where(np.minimum(actual, simple) > _NO_EFFECT, ratio(actual, simple), mean)
        effects = np.full(expected.size, mean)
        effects[cells] = np.where(self._respondents[cells] < _FEW, np.maximum(own, mean), own)
        return effects.reshape(expected.shape)

    def score_effects(self, scores: Floats) -> DesignEffects:
        """Of the means of some scores, each with a value per cell."""
        p = self.shares
        centred = scores.reshape(-1, len(p)) - scores.reshape(-1, len(p)) @ p[:, None]
        contrasts = ratio(_basis((centred * np.sqrt(p)).T), np.sqrt(p)[:, None])
        delta = self.n * contrasts.T @ self.covariance @ contrasts
        return DesignEffects(len(delta), float(np.trace(delta)), float((delta**2).sum()))

    def effective_size(self, scores: Floats) -> float | None:
        """The size of a simple sample in which the scores' means are as precise."""
        effect = self.score_effects(scores).mean
        return None if effect < _NO_EFFECT or self.df < 1 else self.n / effect

    def quantile(self, confidence: float) -> float:
        """The t of a two-sided interval, which allows for few clusters."""
        from scipy.special import stdtrit

        return float(stdtrit(max(self.df, 1), (1 + confidence) / 2))

    def tail(self, squared: float) -> float:
        from scipy.special import fdtrc

        return float(fdtrc(1, self.df, squared))

    def rao_scott(self, chi2: float, effects: DesignEffects, of: str = "") -> HypothesisTest | None:
        """The test from the χ² of n·p; None if the design leaves no variance.

        `of` names the statistic, unless it is Pearson's.
        """
        from scipy.special import fdtrc

        if effects.mean < _NO_EFFECT or self.df < 1:
            return None
        value, df = chi2 / effects.trace, effects.trace**2 / effects.squares
        p = float(fdtrc(df, df * self.df, value))
        name = f"{of} test, Rao–Scott F" if of else "Rao–Scott F"
        return HypothesisTest(name, value, (df, df * self.df), p)

    def equality_test(
        self, estimates: Floats, influences: Floats, of: str
    ) -> HypothesisTest | None:
        """Of equal estimates from separate cells, given their derivatives by the cells."""
        slopes = self._total * influences.reshape(len(estimates), -1)
        precisions = self.n / (slopes**2 @ self.shares)
        chi2 = precisions @ (estimates - np.average(estimates, weights=precisions)) ** 2
        return self.rao_scott(float(chi2), self.score_effects(slopes[1:] - slopes[0]), of)


def _basis(matrix: Floats) -> Floats:
    """Orthonormal columns with the same span."""
    vectors, values, _ = np.linalg.svd(matrix, full_matrices=False)
    return np.asarray(vectors[:, values > 1e-9 * values.max(initial=0)])
