"""Shares and means within the groups of a survey, with their variance by linearisation."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from svgct.data.table.sample import Design, Sample
from svgct.stats.arrays import Floats


def degrees_of_freedom(design: Design, entries: NDArray[Any]) -> int:
    """The clusters that have some of these respondents, less their strata."""
    used = np.unique(entries["unit"])
    units = len(used) if design.clustered else int(entries["cases"].sum())
    return units - len(np.unique(np.array(design.strata)[used]))


def covariance(
    design: Design, entries: NDArray[Any], scores: Floats, squares: Floats | None = None
) -> Floats:
    """Of the weighted totals of `scores`, which have a row for each entry.

    Without clusters each respondent is one. If a respondent has several entries, `squares` gives
    each entry's part in the square of that respondent's score.
    """
    sizes, strata = np.array(design.sizes), np.array(design.strata)
    correction, weighted = sizes / (sizes - 1), entries["weight"][:, None] * scores
    by_unit, by_stratum = (np.zeros((n, scores.shape[1])) for n in (len(strata), len(sizes)))
    np.add.at(by_unit, entries["unit"], weighted)
    np.add.at(by_stratum, strata, by_unit)
    factors = correction[strata][entries["unit"]] * entries["square"]
    if design.clustered:
        spread = by_unit.T * correction[strata] @ by_unit
    elif squares is None:
        spread = scores.T * factors @ scores
    else:
        spread = np.diag(factors @ squares)
    return np.asarray(spread - by_stratum.T * (correction / sizes) @ by_stratum)


def korn_graubard_limits(
    sample: Sample, design: Design, answers: Sequence[int], confidence: float
) -> tuple[float, float] | None:
    """For the share of respondents with these answers to a table's one variable.

    They are Clopper and Pearson's limits at the effective sample size, as in R's svyciprop.
    """
    from scipy.special import betaincinv, stdtrit

    entries, tail = sample.entries, (1 - confidence) / 2
    counted, chosen = entries["repeats"] == 0, np.isin(sample.places[:, 0], answers)
    total, df = entries["weight"] @ counted, degrees_of_freedom(design, entries[counted])
    if df < 1 or not total:
        return None
    p = min(float(entries["weight"] @ chosen / total), 1.0)
    scores, squares = chosen - p * counted, chosen * (1 - 2 * p) + p * p * counted
    variance = covariance(design, entries, scores[:, None], squares[:, None]).item() / total**2
    # Where all or none give the answer, only the spread of the weights tells the precision.
    kish = total**2 / (entries["square"] @ counted)
    size = p * (1 - p) / variance if variance > 1e-12 * p * (1 - p) > 1e-24 else kish
    size *= (stdtrit(entries["cases"] @ counted - 1, tail) / stdtrit(df, tail)) ** 2
    low = betaincinv(size * p, size * (1 - p) + 1, tail) if p > 0 else 0.0
    high = betaincinv(size * p + 1, size * (1 - p), 1 - tail) if p < 1 else 1.0
    return float(low), float(high)
