"""Agreement between two raters: Cohen's κ and Bangdiwala's B."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from svgct.data import Table
from svgct.errors import SvgctError
from svgct.formatting import amount, fixed, percent, plain, unbroken
from svgct.stats.arrays import Floats
from svgct.stats.checks import require_two_way, warn_if_weighted
from svgct.stats.inference import normal_quantile
from svgct.stats.report import Report
from svgct.stats.square import on_one_scale


@dataclass(frozen=True, repr=False, eq=False)
class Agreement(Report):
    """How far two raters agree, with large-sample standard errors.

    Attributes:
        levels: The one scale that both raters share.
        exact: The share of cases on which the raters agree exactly.
        kappa: None, as are its relatives, if both raters use one and the same level.
        kappa_ci: κ ± z·SE, kept within −1 and 1.
        bangdiwala: None, as is its weighted form, if no level is used by both raters.
        weights: What agreement within 0, 1, … steps counts for in `weighted_bangdiwala`.
    """

    variables: tuple[str, ...]
    levels: tuple[str, ...]
    n: float
    observed: Floats
    exact: float
    confidence: float
    kappa: float | None
    kappa_se: float | None
    kappa_ci: tuple[float, float] | None
    linear_kappa: float | None
    linear_kappa_se: float | None
    quadratic_kappa: float | None
    quadratic_kappa_se: float | None
    bangdiwala: float | None
    weighted_bangdiwala: float | None
    weights: tuple[float, ...]

    def _lines(self) -> Iterator[str]:
        yield f"Agreement of {' and '.join(self.variables)}, N = {amount(self.n)}"
        yield f"Exact agreement: {percent(self.exact, 1)}"
        yield f"Cohen's {kappa_text(self)}"
        for name, value, se in (
            ("Linearly", self.linear_kappa, self.linear_kappa_se),
            ("Quadratically", self.quadratic_kappa, self.quadratic_kappa_se),
        ):
            if value is not None and se is not None:
                yield f"{name} weighted κ = {fixed(value, 3)}, SE = {fixed(se, 3)}"
        yield f"Bangdiwala's {bangdiwala_text(self)}"


def kappa_text(stats: Agreement) -> str:
    if stats.kappa is None or stats.kappa_ci is None:
        return "κ is not defined, as only one level is used"
    low, high = (fixed(each, 3) for each in stats.kappa_ci)
    interval = f"{plain(100 * stats.confidence)}% CI {low} to {high}"
    return f"{unbroken(f'κ = {fixed(stats.kappa, 3)}')}, {unbroken(interval)}"


def bangdiwala_text(stats: Agreement) -> str:
    if stats.bangdiwala is None or stats.weighted_bangdiwala is None:
        return "B is not defined, as the raters use no level in common"
    weighted = ", " + unbroken(f"weighted B = {fixed(stats.weighted_bangdiwala, 3)}")
    return unbroken(f"B = {fixed(stats.bangdiwala, 3)}") + weighted * (len(stats.weights) > 1)


def rater_agreement(table: Table, *, steps: int = 1, confidence: float = 0.95) -> Agreement:
    """Measure the agreement of two ratings on one ordered scale, matched by level name.

    Ratings up to `steps` levels apart count as near agreement, s levels weighing 1 − s²/(r − 1)².
    """
    require_two_way(table, "agreement")
    table = on_one_scale(table, "agreement")
    if steps < 0:
        raise SvgctError(f"steps cannot be {steps}: use 0 for exact agreement only, or more")
    z = normal_quantile(confidence)
    warn_if_weighted(table)
    counts = table.counts.astype(np.float64)
    places = np.arange(len(counts))
    apart = np.abs(places[:, None] - places)
    distance = apart / (len(counts) - 1)
    kappa, se = _kappa(counts, 1.0 * (apart == 0))
    linear, quadratic = _kappa(counts, 1 - distance), _kappa(counts, 1 - distance**2)
    # The widest step weighs nothing.
    weights = 1 - distance[0, : min(steps + 1, len(counts) - 1)] ** 2
    bands = (counts * (apart <= step) for step in range(len(weights)))
    areas = np.array([band.sum(0) @ band.sum(1) for band in bands])
    possible = counts.sum(0) @ counts.sum(1)
    return Agreement(
        variables=table.variables,
        levels=table.levels[0],
        n=table.total,
        observed=counts,
        exact=float(np.trace(counts) / table.total),
        confidence=confidence,
        kappa=kappa,
        kappa_se=se,
        kappa_ci=(
            None
            if kappa is None or se is None
            else (max(kappa - z * se, -1), min(kappa + z * se, 1))
        ),
        linear_kappa=linear[0],
        linear_kappa_se=linear[1],
        quadratic_kappa=quadratic[0],
        quadratic_kappa_se=quadratic[1],
        bangdiwala=float(areas[0] / possible) if possible else None,
        weighted_bangdiwala=float(weights @ np.diff(areas, prepend=0) / possible)
        if possible
        else None,
        weights=tuple(weights.tolist()),
    )


def _kappa(counts: Floats, weights: Floats) -> tuple[float | None, float | None]:
    """Weighted κ and its standard error."""
    p = counts / counts.sum()
    rows, columns = p.sum(1), p.sum(0)
    chance = rows @ weights @ columns
    if chance > 1 - 1e-14:
        return None, None
    kappa = ((weights * p).sum() - chance) / (1 - chance)
    terms = weights - ((weights @ columns)[:, None] + rows @ weights) * (1 - kappa)
    variance = (p * terms**2).sum() - (kappa - chance * (1 - kappa)) ** 2
    return float(kappa), float(math.sqrt(max(variance, 0) / counts.sum()) / (1 - chance))
