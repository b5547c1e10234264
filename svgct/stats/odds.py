"""Odds ratios of 2×2 tables, alone and across strata."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from svgct.data import Table
from svgct.errors import SvgctError, listing
from svgct.formatting import amount, chi2_test, fixed, p_value, plain, unbroken
from svgct.stats.arrays import Floats
from svgct.stats.checks import require_two_by_two, require_two_way, warn_if_weighted
from svgct.stats.inference import chi2_tail, normal_quantile
from svgct.stats.report import Report, columns


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class OddsRatio(Report):
    """The odds ratio ad/bc of [[a, b], [c, d]]. Estimates are None if a row or column is empty.

    Attributes:
        stratum: The levels of the variables that give the strata, if there are any.
        corrected: A cell is zero, so 0.5 was added to all four.
        se: The standard error of `log_odds_ratio`.
        ci: Wald limits for `odds_ratio`, not adjusted for the number of strata.
        p: The two-sided Wald test of an odds ratio of 1.
        p_holm: `p` after Holm's adjustment for all strata that have an odds ratio.
        mantel_haenszel: The common odds ratio of all strata; None if it is 0 or infinite.
    """

    stratum: tuple[str, ...]
    n: float
    observed: Floats
    confidence: float
    corrected: bool = False
    odds_ratio: float | None = None
    log_odds_ratio: float | None = None
    se: float | None = None
    ci: tuple[float, float] | None = None
    p: float | None = None
    p_holm: float | None = None
    mantel_haenszel: float | None = None

    def _lines(self) -> Iterable[str]:
        yield f"N = {amount(self.n)}"
        if self.log_odds_ratio is None or self.se is None or self.p is None:
            yield "No odds ratio: a row or column is empty."
            return
        estimate = quoted(self.odds_ratio, self.ci, self.confidence)
        yield f"Odds ratio {estimate}, {p_value(self.p)}"
        yield f"Log odds ratio {fixed(self.log_odds_ratio, 3)}, SE {fixed(self.se, 3)}"
        if self.stratum and self.p_holm is not None:
            yield f"Holm-adjusted {p_value(self.p_holm)}"
        if self.corrected:
            yield "A cell is zero, so 0.5 was added to all four."


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class StratifiedOdds(Report):
    """The odds ratios of several 2×2 tables.

    Attributes:
        strata: One result for each stratum with observations.
        mantel_haenszel: The common odds ratio; None if it is 0, infinite or undefined.
        ci: Its limits, from the variance of Robins, Breslow and Greenland.
        mantel_haenszel_chi2: Tests a common odds ratio of 1, without continuity correction.
        woolf_chi2: Tests that the odds ratios are equal; None unless there are two or more.
    """

    n: float
    confidence: float
    strata: tuple[OddsRatio, ...]
    mantel_haenszel: float | None
    ci: tuple[float, float] | None
    mantel_haenszel_chi2: float | None
    mantel_haenszel_p: float | None
    woolf_chi2: float | None
    woolf_df: int
    woolf_p: float | None

    def _lines(self) -> Iterable[str]:
        yield f"N = {amount(self.n)}"
        rows = [["Stratum", "N", f"Odds ratio ({plain(100 * self.confidence)}% CI)", "Holm"]]
        for each in self.strata:
            name = ", ".join(each.stratum) + "*" * each.corrected
            p = "" if each.p_holm is None else p_value(each.p_holm)
            rows.append([name, amount(each.n), quoted(each.odds_ratio, each.ci), p])
        yield from columns(rows)
        if any(each.corrected for each in self.strata):
            yield "* A cell is zero, so 0.5 was added to all four."
        if any(each.odds_ratio is None for each in self.strata):
            yield "A stratum with an empty row or column has no odds ratio."
        yield from overall_results(self)


def quoted(
    ratio: float | None, ci: tuple[float, float] | None, confidence: float | None = None
) -> str:
    """An odds ratio with its interval, each to two or more significant digits."""
    if ratio is None or ci is None:
        return "undefined"
    value, low, high = (
        fixed(x, 0 if x >= 100 else 1 if x >= 10 else max(2, 1 - math.floor(math.log10(x or 1))))
        for x in (ratio, *ci)
    )
    level = f"{plain(100 * confidence)}% CI " if confidence else ""
    return f"{value} " + unbroken(f"({level}{low}–{high})")


def overall_results(odds: StratifiedOdds) -> list[str]:
    """A sentence on the common odds ratio, and one on whether the strata share it."""
    common = quoted(odds.mantel_haenszel, odds.ci, odds.confidence)
    if odds.mantel_haenszel is None:
        common += " (every stratum has a zero on the same diagonal)"
    if odds.mantel_haenszel_chi2 is not None:
        common += f", {chi2_test(odds.mantel_haenszel_chi2, 1, odds.mantel_haenszel_p)}"
    woolf = "needs two or more"
    if odds.woolf_chi2 is not None:
        woolf = chi2_test(odds.woolf_chi2, odds.woolf_df, odds.woolf_p)
    return [f"Mantel–Haenszel odds ratio {common}.", f"Woolf’s test of equal odds ratios: {woolf}."]


def odds_ratio(table: Table, *, confidence: float = 0.95) -> OddsRatio:
    """The odds ratio of a 2×2 table, with 0.5 added to every cell if one is zero."""
    require_two_way(table, "odds_ratio")
    require_two_by_two(table, "odds_ratio")
    return _across_strata(table, confidence).strata[0]


def stratified_odds(table: Table, *, confidence: float = 0.95) -> StratifiedOdds:
    """The odds ratios of the first two variables at each level of the others, and overall."""
    if len(table.variables) < 3:
        raise SvgctError(
            f"stratified_odds takes a 2×2×k table, not one of {listing(table.variables)}: "
            "add a variable for the strata, or use odds_ratio"
        )
    require_two_way(table.margin(*table.variables[:2]), "stratified_odds")
    require_two_by_two(table, "stratified_odds")
    return _across_strata(table, confidence)


def _across_strata(table: Table, confidence: float) -> StratifiedOdds:
    z = normal_quantile(confidence)
    warn_if_weighted(table)
    layers = np.moveaxis(table.counts.reshape(2, 2, -1), 2, 0).astype(float)
    keyed = zip(product(*table.levels[2:]), layers, strict=True)
    strata = [_stratum(key, counts, confidence) for key, counts in keyed if counts.any()]
    a, b, c, d = layers[layers.any(axis=(1, 2))].reshape(-1, 4).T
    common, ci = _mantel_haenszel(a, b, c, d, z)
    chi2 = _mantel_haenszel_chi2(a, b, c, d)
    woolf, df = _woolf(strata)
    adjusted = iter(_holm([each.p for each in strata if each.p is not None]))
    return StratifiedOdds(
        n=table.total,
        confidence=confidence,
        strata=tuple(
            replace(each, mantel_haenszel=common, p_holm=None if each.p is None else next(adjusted))
            for each in strata
        ),
        mantel_haenszel=common,
        ci=ci,
        mantel_haenszel_chi2=chi2,
        mantel_haenszel_p=None if chi2 is None else chi2_tail(chi2, 1),
        woolf_chi2=woolf,
        woolf_df=df,
        woolf_p=None if woolf is None else chi2_tail(woolf, df),
    )


def _stratum(key: tuple[str, ...], counts: Floats, confidence: float) -> OddsRatio:
    result = OddsRatio(stratum=key, n=float(counts.sum()), observed=counts, confidence=confidence)
    if not (counts.any(axis=0).all() and counts.any(axis=1).all()):
        return result
    corrected = not counts.all()
    a, b, c, d = (counts + 0.5 * corrected).ravel().tolist()
    ratio, se = a * d / (b * c), math.sqrt(1 / a + 1 / b + 1 / c + 1 / d)
    return replace(
        result,
        corrected=corrected,
        odds_ratio=ratio,
        log_odds_ratio=math.log(ratio),
        se=se,
        ci=_limits(ratio, normal_quantile(confidence) * se),
        p=chi2_tail((math.log(ratio) / se) ** 2, 1),
    )


def _limits(ratio: float, margin: float) -> tuple[float, float]:
    # Minute weights give margins whose exponential would overflow.
    factor = math.exp(min(margin, 100))
    return ratio / factor, ratio * factor


def _mantel_haenszel(
    a: Floats, b: Floats, c: Floats, d: Floats, z: float
) -> tuple[float | None, tuple[float, float] | None]:
    n = a + b + c + d
    p, q, r, s = (a + d) / n, (b + c) / n, a * d / n, b * c / n
    over, under = float(r.sum()), float(s.sum())
    if not (over and under):
        return None, None
    variance = (p @ r / over**2 + (p @ s + q @ r) / (over * under) + q @ s / under**2) / 2
    return over / under, _limits(over / under, z * math.sqrt(variance))


def _mantel_haenszel_chi2(*cells: Floats) -> float | None:
    a, b, c, d = np.array(cells)[:, np.sum(cells, axis=0) > 1]
    n = a + b + c + d
    variance = ((a + b) * (c + d) * (a + c) * (b + d) / (n**2 * (n - 1))).sum()
    return float(((a * d - b * c) / n).sum() ** 2 / variance) if variance else None


def _woolf(strata: Sequence[OddsRatio]) -> tuple[float | None, int]:
    pairs = [(each.log_odds_ratio, each.se**-2) for each in strata if each.se]
    if len(pairs) < 2:
        return None, 0
    logs, weights = np.array(pairs).T
    return float(weights @ (logs - np.average(logs, weights=weights)) ** 2), len(pairs) - 1


def _holm(ps: Sequence[float]) -> list[float]:
    adjusted, highest = list(ps), 0.0
    for rank, index in enumerate(sorted(range(len(ps)), key=ps.__getitem__)):
        adjusted[index] = highest = min(1.0, max(highest, (len(ps) - rank) * ps[index]))
    return adjusted
