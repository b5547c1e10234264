"""Odds ratios as results, and in words."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from svgct.formatting import amount, estimate, fixed, p_value, plain, series, unbroken
from svgct.stats.arrays import Floats
from svgct.stats.inference.results import HypothesisTest, Tested
from svgct.stats.report import Tidy, columns


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class OddsRatio(Tested):
    """The odds ratio ad/bc of [[a, b], [c, d]]. Estimates are None if a row or column is empty.

    A figure prints `estimate`, `estimate_ci` and `test`. The other numbers need large counts.

    Attributes:
        estimate: ad/bc, or with `exact` the conditional estimate. It may be 0 or infinite.
        estimate_ci: Wald limits for `estimate`, or with `exact` exact ones.
        exact: Counts are small or zero, so exact methods were used.
        adjusted_p: The p-value of `test` after Holm's adjustment for all strata.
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
    estimate: float | None = None
    estimate_ci: tuple[float, float] | None = None
    exact: bool = False
    adjusted_p: float | None = None
    variables: tuple[str, ...] = ()
    levels: tuple[tuple[str, ...], ...] = ()

    def _tidy(self) -> Tidy:
        return _tidy_strata((), [self])

    def _lines(self) -> Iterable[str]:
        yield f"N = {amount(self.n)}"
        if self.levels:
            pairs = zip(self.levels[0], self.observed.tolist(), strict=True)
            corner = " \\ ".join(self.variables)
            yield from columns(
                [[corner, *self.levels[1]], *([x, *map(amount, y)] for x, y in pairs)]
            )
        if self.estimate is None:
            yield "No odds ratio: a row or column is empty."
            return
        name = "Conditional odds ratio" if self.exact else "Odds ratio"
        yield f"{name} {quoted(self.estimate, self.estimate_ci, self.confidence, exact=self.exact)}"
        yield from self._verdict()
        if self.stratum and self.adjusted_p is not None:
            yield f"Holm-adjusted {p_value(self.adjusted_p)}"
        if self.log_odds_ratio is not None and self.se is not None and not self.descriptive:
            added = " (a cell is zero, so 0.5 was added to all four)" * self.corrected
            yield f"Log odds ratio {fixed(self.log_odds_ratio, 3)}, SE {fixed(self.se, 3)}{added}"


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class StratifiedOdds(Tested):
    """The odds ratios of several 2×2 tables.

    Attributes:
        estimate: `mantel_haenszel`, or with `exact` the conditional estimate of it.
        estimate_ci: `ci`, or with `exact` exact limits.
        exact: All the strata together are too sparse for χ², so exact methods were used.
        homogeneity: Tests that the odds ratios are equal: Woolf's, or Zelen's if some are sparse.
        strata: One result for each stratum with observations.
        mantel_haenszel: The common odds ratio; None if it is 0, infinite or undefined.
        ci: Its limits, from the variance of Robins, Breslow and Greenland.
        mantel_haenszel_chi2: Tests a common odds ratio of 1, without continuity correction.
        woolf_chi2: Tests that the odds ratios are equal; None unless there are two or more.
        crude: The odds ratio of all strata's sums, which is not adjusted for them.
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
    estimate: float | None = None
    estimate_ci: tuple[float, float] | None = None
    exact: bool = False
    homogeneity: HypothesisTest | None = None
    variables: tuple[str, ...] = ()
    crude: OddsRatio | None = None

    def _tidy(self) -> Tidy:
        return _tidy_strata(self.variables[2:], self.strata)

    def _lines(self) -> Iterable[str]:
        yield f"N = {amount(self.n)}"
        rows = [["Stratum", "N", f"Odds ratio ({plain(100 * self.confidence)}% CI)", "Holm"]]
        for each in self.strata:
            name = ", ".join(each.stratum) + "*" * marked(each)
            p = "" if each.adjusted_p is None else p_value(each.adjusted_p)
            rows.append([name, amount(each.n), quoted(each.estimate, each.estimate_ci), p])
        yield from columns(rows)
        yield from footnotes(self.strata)
        if any(each.estimate is None for each in self.strata):
            yield "A stratum with an empty row or column has no odds ratio."
        yield from overall_results(self, series(self.variables[2:]))


def quoted(
    ratio: float | None,
    ci: tuple[float, float] | None,
    confidence: float | None = None,
    *,
    exact: bool = False,
) -> str:
    """An odds ratio with its interval, each to two or more significant digits."""
    if ratio is None or ci is None:
        return "undefined" if ratio is None else _figures(ratio)
    level = f"{'exact ' * exact}{plain(100 * confidence)}% CI " if confidence else ""
    return f"{_figures(ratio)} " + unbroken(f"({level}{_figures(ci[0])}–{_figures(ci[1])})")


def marked(odds: OddsRatio) -> bool:
    """Whether a footnote tells how the odds ratio was found."""
    return odds.exact or (odds.corrected and odds.estimate_ci is not None)


def footnotes(strata: Iterable[OddsRatio]) -> list[str]:
    texts = {
        True: "*Small counts: the conditional odds ratio, with its exact interval.",
        False: "*A cell is zero, so 0.5 was added to all four.",
    }
    return list(dict.fromkeys(texts[each.exact] for each in strata if marked(each)))


def lie_apart(first: float | None, second: float | None, middle: float) -> bool:
    if first is None or second is None:
        return False
    return min(first, second) < middle - 1e-9 and max(first, second) > middle + 1e-9


def overall_results(odds: StratifiedOdds, strata: str) -> list[str]:
    """Sentences on the common odds ratio, on whether the `strata` share it, and any caveat."""
    name = "conditional common" if odds.exact else "Mantel–Haenszel"
    common = quoted(odds.estimate, odds.estimate_ci, odds.confidence, exact=odds.exact)
    tested = f"; {odds.test}" if odds.test else ""
    sentences = [f"Adjusted for {strata}: {name} odds ratio {common}{tested}."]
    if (crude := odds.crude) and lie_apart(odds.estimate, crude.estimate, 1):
        value = quoted(crude.estimate, crude.estimate_ci, odds.confidence, exact=crude.exact)
        sentences.append(f"The crude odds ratio points the other way: {value}.")
    if odds.homogeneity:
        sentences.append(f"Equal odds ratios: {odds.homogeneity}.")
    return [*sentences, odds.caveat] if odds.caveat else sentences


def _tidy_strata(variables: Sequence[str], strata: Sequence[OddsRatio]) -> Tidy:
    names = {name: [each.stratum[i] for each in strata] for i, name in enumerate(variables)}
    numbers: dict[str, Sequence[float | None]] = {
        "n": [each.n for each in strata],
        "odds_ratio": [each.estimate for each in strata],
        "low": [each.estimate_ci[0] if each.estimate_ci else None for each in strata],
        "high": [each.estimate_ci[1] if each.estimate_ci else None for each in strata],
        "exact": [each.exact for each in strata],
        "p": [each.test.p if each.test else None for each in strata],
        "adjusted_p": [each.adjusted_p for each in strata],
    }
    return Tidy(names, {name: list(dict.fromkeys(own)) for name, own in names.items()}, numbers)


def _figures(x: float) -> str:
    if x in (0, math.inf):
        return "∞" if x else "0"
    return estimate(x, 0 if x >= 100 else 1 if x >= 10 else max(2, 1 - math.floor(math.log10(x))))
