"""Tail probabilities and quantiles. Importing scipy would cost more than a figure."""

import math
from collections.abc import Sequence

from svgct.errors import refusal


def chi2_tail(statistic: float, df: int) -> float | None:
    """P(χ² > statistic) for whole degrees of freedom; None if there are none."""
    if df < 1:
        return None
    if statistic <= 0:
        return 1.0
    # Q(a + 1, x) = Q(a, x) + xᵃe⁻ˣ/Γ(a + 1), from Q(0, x) = 0 or Q(½, x) = erfc √x.
    x, start = statistic / 2, df % 2 / 2
    terms = (
        math.exp((start + k) * math.log(x) - x - math.lgamma(start + k + 1)) for k in range(df // 2)
    )
    return min(1.0, math.fsum(terms) + (math.erfc(math.sqrt(x)) if start else 0.0))


def normal_quantile(confidence: float) -> float:
    """The z of a two-sided interval."""
    from statistics import NormalDist

    if not 0 < confidence < 1:
        raise refusal(
            "bad-option",
            "`confidence` cannot be {confidence:g}: use a share such as 0.95",
            confidence=confidence,
        )
    return NormalDist().inv_cdf((1 + confidence) / 2)


def holm(ps: Sequence[float | None]) -> list[float | None]:
    """P-values adjusted for their number by Holm's method. None stays None, and does not count."""
    adjusted, highest = list(ps), 0.0
    ranked = sorted((p, index) for index, p in enumerate(ps) if p is not None)
    for rank, (p, index) in enumerate(ranked):
        adjusted[index] = highest = min(1.0, max(highest, (len(ranked) - rank) * p))
    return adjusted
