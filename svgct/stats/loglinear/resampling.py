"""Exact tests of a model, from random tables that have the same fitted totals."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference.canonical import canonical_order
from svgct.stats.inference.results import HypothesisTest
from svgct.stats.inference.simulation import null_distribution, simulated_p, tail_share
from svgct.stats.loglinear.markov import MOST_CELLS, chains_from
from svgct.stats.loglinear.models import Specification
from svgct.stats.loglinear.permutation import permuted
from svgct.stats.loglinear.rank import junction_order, leverages
from svgct.stats.loglinear.terms import design_matrix

Residuals: TypeAlias = Literal["pearson", "deviance", "adjusted"]


class Fitted(NamedTuple):
    """A model with its observed and expected counts, both 0 in excluded cells."""

    model: Specification
    observed: Floats
    expected: Floats


class Sampler(NamedTuple):
    """Stacks of random tables, with a column for each of `cells`. All have one fit."""

    cells: NDArray[np.intp]
    draw: Callable[["np.random.Generator", int], NDArray[Any]]
    cost: int
    method: str


def sampler_of(fitted: Fitted) -> Sampler | None:
    """None if the model is too large to simulate."""
    model, observed, expected = fitted
    axes, cells = canonical_order(np.where(model.excluded, -1, observed), model.margins)
    margins = sorted(sorted(map(axes.index, margin)) for margin in model.margins)
    if model.hierarchical and (order := junction_order(margins)):
        arranged = observed.ravel()[cells], expected.ravel()[cells]
        return Sampler(
            cells.ravel(),
            lambda rng, size: permuted(rng, size, *arranged, order).reshape(size, -1),
            cells.size,
            "Permutation",
        )
    support = expected > 0
    if support.sum() > MOST_CELLS:
        return None
    cells = cells[support.ravel()[cells]]
    design = design_matrix(model.terms, support)[np.searchsorted(np.flatnonzero(support), cells)]
    chains = chains_from(observed.ravel()[cells], expected.ravel()[cells], design)
    return Sampler(cells, chains.draw, chains.cost, "Exact conditional") if chains else None


def residuals_of(observed: Floats, expected: Floats, kind: Residuals = "pearson") -> Floats:
    """Pearson or deviance residuals, which are 0 where nothing is expected."""
    if kind != "deviance":
        return ratio(observed - expected, np.sqrt(expected))
    logs = observed * np.log(np.where(observed > 0, ratio(observed, expected), 1))
    deviances = 2 * np.maximum(logs - (observed - expected), 0)
    return np.asarray(np.sign(observed - expected) * np.sqrt(deviances))


def standard_errors(fitted: Fitted) -> Floats | None:
    """Of the Pearson residuals; 0 where the model leaves a cell no freedom."""
    found = leverages(fitted.expected, fitted.model)
    return None if found is None else np.sqrt(np.where(found < 1 - 1e-10, 1 - found, 0))


def conditional_test(fitted: Fitted, chi2: float) -> HypothesisTest | None:
    if not (sampler := sampler_of(fitted)):
        return None
    expected = fitted.expected.ravel()[sampler.cells]

    def spread(tables: Floats) -> Floats:
        return np.asarray((residuals_of(tables, expected) ** 2).sum(-1))

    observed = float(spread(fitted.observed.ravel()[sampler.cells]))
    p, draws = simulated_p(lambda rng, n: spread(sampler.draw(rng, n)), observed, sampler.cost)
    return HypothesisTest(f"{sampler.method} χ²", chi2, None, p, draws)


def largest_residual(
    panels: Sequence[Fitted], kind: Residuals
) -> tuple[HypothesisTest, tuple[float, float]] | None:
    """The test of Zeileis, Meyer and Hornik (2007), and its 90% and 99% points, across panels."""
    parts = []
    for fitted in panels:
        if not (sampler := sampler_of(fitted)):
            return None
        errors = standard_errors(fitted) if kind == "adjusted" else None
        arrays = *fitted[1:], np.ones(fitted.expected.shape) if errors is None else errors
        parts.append((sampler, np.array([each.ravel()[sampler.cells] for each in arrays])))
    parts.sort(key=lambda part: part[1][0].tolist())

    def largest(tables: Floats, expected: Floats, errors: Floats) -> Floats:
        return np.asarray(np.abs(ratio(residuals_of(tables, expected, kind), errors)).max(-1))

    def draw(rng: "np.random.Generator", size: int) -> Floats:
        drawn = [largest(sampler.draw(rng, size), *own[1:]) for sampler, own in parts]
        return np.asarray(np.max(drawn, 0))

    observed = max(float(largest(*part[1])) for part in parts)
    values = null_distribution(draw, sum(part[0].cost for part in parts))
    # A residual beyond these has a p-value of at most 0.1 and 0.01.
    low, high = np.quantile(values, (0.9, 0.99), method="higher").tolist()
    p = tail_share(values, observed)
    return HypothesisTest("Largest residual", observed, None, p, len(values)), (low, high)
