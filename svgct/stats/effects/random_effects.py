"""Random-effects pooling of 2×2 tables: REML, with Knapp and Hartung's interval."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from svgct.errors import refusal
from svgct.stats.arrays import Floats
from svgct.stats.effects.risks import Risks
from svgct.stats.inference.results import HypothesisTest

_GRID = 200


@dataclass(frozen=True, eq=False)
class RandomEffects:
    """The mean of effects that vary between the strata.

    Attributes:
        estimate_ci: Knapp and Hartung's limits, with one degree of freedom less than the strata.
        tau2: The variance between the strata: of the log for a ratio, and else of the difference.
        i2: The share of an estimate's typical variance that lies between the strata, from 0 to 1.
        prediction: Where the effect in a new stratum is likely to lie; None for two strata.
        weights: Each stratum's share; None for one that tells nothing of the effect.
        corrected: Some strata have an empty cell, and got 0.5 added to all four.
    """

    estimate: float
    estimate_ci: tuple[float, float]
    tau2: float
    i2: float
    prediction: tuple[float, float] | None
    weights: tuple[float | None, ...]
    test: HypothesisTest
    corrected: bool


def random_effects(tables: Sequence[Floats], measure: str, confidence: float) -> RandomEffects:
    """Each table has the group and the reference in its rows, and the event in its first column."""
    from scipy.special import fdtrc, stdtrit

    counts, ratio = np.array(tables, np.float64), measure != "risk-difference"
    used = (counts.sum(2).min(1) > 0) & ((counts.sum(1).min(1) > 0) | (not ratio))
    if used.sum() < 2:
        raise refusal(
            "bad-option",
            "random effects need two or more strata that compare the groups: name a variable of "
            "strata, or leave out `effects=`",
        )
    empty = counts[used].min((1, 2)) == 0
    values, variances = _estimates(counts[used] + 0.5 * empty[:, None, None], measure)
    df, tau2 = len(values) - 1, _reml(values, variances)
    weights = 1 / (variances + tau2)
    mean = float(np.average(values, weights=weights))
    # Strata that agree exactly would give an interval of no width.
    scale = float(weights @ (values - mean) ** 2) / df
    variance = (scale if scale > 1e-12 else 1) / float(weights.sum())
    t = float(stdtrit(df, (1 + confidence) / 2))

    def limits(spread: float) -> tuple[float, float]:
        low, high = mean - t * math.sqrt(spread), mean + t * math.sqrt(spread)
        return (math.exp(low), math.exp(min(high, 700))) if ratio else (max(low, -1), min(high, 1))

    precisions = 1 / variances
    typical = df * precisions.sum() / (precisions.sum() ** 2 - (precisions**2).sum())
    shares, squared = iter((weights / weights.sum()).tolist()), mean**2 / variance
    return RandomEffects(
        estimate=math.exp(mean) if ratio else mean,
        estimate_ci=limits(variance),
        tau2=tau2,
        i2=float(tau2 / (tau2 + typical)),
        prediction=limits(variance + tau2) if df > 1 else None,
        weights=tuple(next(shares) if own else None for own in used),
        test=HypothesisTest("Knapp–Hartung F", squared, (1, df), float(fdtrc(1, df, squared))),
        corrected=bool(empty.any()),
    )


def _estimates(counts: Floats, measure: str) -> tuple[Floats, Floats]:
    """Each table's difference or log ratio, and its variance."""
    a, b, c, d = cells = counts.reshape(-1, 4).T
    if measure == "odds-ratio":
        return np.log(a * d / (b * c)), (1 / cells).sum(0)
    values, slopes = Risks(a, b, c, d, measure == "risk-ratio").estimates()
    return values, (slopes**2 * cells).sum(0)


def _reml(values: Floats, variances: Floats) -> float:
    """The likelihood may have several peaks, so a grid finds the highest before it is refined."""
    from scipy.optimize import minimize_scalar

    def deviance(tau2: float) -> float:
        weights = 1 / (variances + tau2)
        spread = weights @ (values - np.average(values, weights=weights)) ** 2
        return float(spread - np.log(weights).sum() + math.log(weights.sum()))

    grid = (np.ptp(values) * np.linspace(0, 1, _GRID)) ** 2
    best = int(np.argmin([deviance(each) for each in grid]))
    ends = grid[max(best - 1, 0)], grid[min(best + 1, _GRID - 1)]
    found = float(
        minimize_scalar(deviance, bounds=ends, method="bounded", options={"xatol": 1e-12}).x
    )
    return found if deviance(found) < deviance(0) else 0.0
