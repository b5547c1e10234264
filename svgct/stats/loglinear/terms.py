"""The terms of a model, and fitting them in turn to a table or to a stack of tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.stats.arrays import Floats, ratio


class Margin(NamedTuple):
    """The totals of a table of this shape, summed over all but `axes`."""

    shape: tuple[int, ...]
    axes: tuple[int, ...]

    def sums(self, tables: Floats) -> Floats:
        ways = len(self.shape)
        others = tuple(axis - ways for axis in range(ways) if axis not in self.axes)
        return np.asarray(tables.sum(others, keepdims=True))

    def codes(self) -> NDArray[np.intp]:
        """For each cell, the number of the total that it goes into."""
        totals = self.sums(np.zeros(self.shape))
        return np.broadcast_to(np.arange(totals.size).reshape(totals.shape), self.shape)


@dataclass(frozen=True, eq=False)
class Mirror:
    """The total of each cell and its opposite, whose flat index `opposite` holds."""

    opposite: NDArray[np.intp]

    def sums(self, tables: Floats) -> Floats:
        stack = tables.shape[: tables.ndim - self.opposite.ndim]
        return tables + tables.reshape(*stack, -1)[..., self.opposite]

    def codes(self) -> NDArray[np.intp]:
        own = np.arange(self.opposite.size).reshape(self.opposite.shape)
        return np.minimum(own, self.opposite)


@dataclass(frozen=True, eq=False)
class Slope:
    """A score for each cell, whose sum is fitted in each group of `within`."""

    scores: Floats
    within: Margin

    def sums(self, tables: Floats) -> Floats:
        return self.within.sums(tables * self.scores)

    def factor(self, fitted: Floats, gap: Floats) -> Floats:
        """A step of Newton's method, held short of overshooting."""
        step = ratio(gap, self.within.sums(fitted * self.scores**2))
        limit = 1 / max(np.abs(self.scores).max(), 1e-300)
        return np.asarray(np.exp(step.clip(-limit, limit) * self.scores))


Term: TypeAlias = Margin | Mirror | Slope


def fit_terms(
    tables: Floats, terms: Sequence[Term], start: Floats, *, tolerance: float, cycles: int
) -> tuple[Floats, bool]:
    """Iterative proportional fitting, and whether it converged. A cell that starts at 0 stays 0."""
    targets = [term.sums(tables) for term in terms]
    expected = np.broadcast_to(start, tables.shape).copy()
    for cycle in range(cycles):
        error = 0.0
        for term, target in zip(terms, targets, strict=True):
            fitted = term.sums(expected)
            error = max(error, np.abs(fitted - target).max())
            if isinstance(term, Slope):
                expected *= term.factor(expected, target - fitted)
            else:
                expected *= ratio(target, fitted)
        if cycle and error <= tolerance:
            return expected, True
    return expected, False


def design_matrix(terms: Sequence[Term], support: NDArray[np.bool_]) -> Floats:
    """A row for each cell of the support, and a column for each total that is fitted."""
    blocks = []
    for term in terms:
        codes = (term.within if isinstance(term, Slope) else term).codes()[support]
        indicators = codes[:, None] == np.unique(codes)
        values = term.scores[support][:, None] if isinstance(term, Slope) else 1.0
        blocks.append(indicators * values)
    return np.hstack(blocks)
