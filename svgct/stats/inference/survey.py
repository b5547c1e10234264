"""Design effects of a survey, and Rao and Scott's second-order test."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from svgct.data.table.sample import Design, Sample
from svgct.frozen import frozen
from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference import normal_quantile
from svgct.stats.inference.results import HypothesisTest

# The covariance of the cells is a dense matrix.
MOST_CELLS = 2_500


@frozen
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

    def __init__(self, sample: Sample, design: Design) -> None:
        slots = len(design.strata)
        blocks = sample.sums[..., 1:].reshape(-1, 3, slots)
        self._rows, self._weights, self._squares = blocks.transpose(1, 2, 0)
        self._design, self.n = design, float(self._rows.sum())
        self.shares: Floats = self._weights.sum(0) / self._weights.sum()
        used = self._rows.any(1)
        units = int(used.sum()) if design.clustered else int(self.n)
        self.df = units - len(set(np.array(design.strata)[used].tolist()))
        """The clusters with respondents in this table, less their strata."""

    @cached_property
    def covariance(self) -> Floats:
        p, strata, total = self.shares, np.array(self._design.strata), self._weights.sum()
        totals = (self._weights - np.outer(self._weights.sum(1), p)) / total
        if self._design.clustered:
            sizes = np.bincount(strata)
            means = np.array([totals[strata == each].mean(0) for each in range(len(sizes))])
            centred = (totals - means[strata]) * np.sqrt(sizes / (sizes - 1))[strata, None]
            return np.asarray(centred.T @ centred)
        # Each respondent is a cluster. One who is alone in a stratum of this table is not centred.
        others = np.maximum(self._rows.sum(1) - 1, 0)
        extra = ratio(1, others)
        squares = (1 + extra) @ self._squares / total**2
        cross = np.outer(squares, p)
        raw = np.diag(squares) - cross - cross.T + squares.sum() * np.outer(p, p)
        return np.asarray(raw - totals.T @ (totals * extra[:, None]))

    def model_effects(self, design_matrix: Floats, support: NDArray[np.bool_]) -> DesignEffects:
        """Of the contrasts among the cells of `support` that a model, a row for each, leaves out.

        Δ's traces are those of n·D^−½VD^−½ projected away from the model. As in R's svychisq, an
        empty cell has 0 in D⁻¹.
        """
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

    def score_effects(self, scores: Floats) -> DesignEffects:
        """Of the means of some scores, each with a value per cell."""
        p = self.shares
        centred = scores.reshape(-1, len(p)) - scores.reshape(-1, len(p)) @ p[:, None]
        contrasts = ratio(_basis((centred * np.sqrt(p)).T), np.sqrt(p)[:, None])
        delta = self.n * contrasts.T @ self.covariance @ contrasts
        return DesignEffects(len(delta), float(np.trace(delta)), float((delta**2).sum()))

    def effective_size(self, scores: Floats, confidence: float) -> float | None:
        """The size of a simple sample that gives the scores' means intervals as wide.

        After Korn and Graubard, it allows for the few degrees of freedom of few clusters.
        """
        from scipy.special import stdtrit

        effect = self.score_effects(scores).mean
        if effect < 1e-9 or self.df < 1:
            return None
        widening = float(stdtrit(self.df, (1 + confidence) / 2)) / normal_quantile(confidence)
        return self.n / effect / widening**2

    def rao_scott(self, chi2: float, effects: DesignEffects) -> HypothesisTest | None:
        """The test from the χ² of n·p; None if the design leaves no variance."""
        from scipy.special import fdtrc

        if effects.mean < 1e-9 or self.df < 1:
            return None
        value, df = chi2 / effects.trace, effects.trace**2 / effects.squares
        p = float(fdtrc(df, df * self.df, value))
        return HypothesisTest("Rao–Scott F", value, (df, df * self.df), p)


def _basis(matrix: Floats) -> Floats:
    """Orthonormal columns with the same span."""
    vectors, values, _ = np.linalg.svd(matrix, full_matrices=False)
    return np.asarray(vectors[:, values > 1e-9])
