"""Odds ratios of 2×2 tables, alone and across strata."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.data.table.missing import tested_cases, without_shown_missing
from svgct.data.words.names import MISSING
from svgct.errors import SvgctError, listing, quiet
from svgct.stats.arrays import Floats, ratio
from svgct.stats.checks import require_two_by_two, require_two_way
from svgct.stats.inference import chi2_tail, holm
from svgct.stats.inference.basis import NO_EXACT_TEST, ROUGH, Basis, Verdict, basis_of, is_sparse
from svgct.stats.inference.fisher import FISHER
from svgct.stats.inference.results import PEARSON, HypothesisTest, Method, chi2_result
from svgct.stats.odds.conditional import Conditional
from svgct.stats.odds.pooled import (
    limits,
    mantel_fleiss,
    mantel_haenszel,
    mantel_haenszel_chi2,
    woolf,
)
from svgct.stats.odds.results import OddsRatio, StratifiedOdds

__all__ = ["OddsRatio", "StratifiedOdds", "odds_ratio", "stratified_odds"]

_SIGNS = np.array([[1.0, -1.0], [-1.0, 1.0]])


def odds_ratio(table: Table, *, confidence: float = 0.95, test: Method = "auto") -> OddsRatio:
    """The odds ratio of a 2×2 table, by exact methods if a count is zero or χ² does not hold."""
    require_two_way(table, "odds_ratio")
    table = without_shown_missing(table, (0, 1))
    require_two_by_two(table, "odds_ratio")
    return _across_strata(table, confidence, test).strata[0]


def stratified_odds(
    table: Table, *, confidence: float = 0.95, test: Method = "auto"
) -> StratifiedOdds:
    """The odds ratios of the first two variables at each level of the others, and overall."""
    if len(table.variables) < 3:
        raise SvgctError(
            f"stratified_odds takes a 2×2×k table, not one of {listing(table.variables)}: "
            "add a variable for the strata, or use odds_ratio"
        )
    table = without_shown_missing(table, (0, 1))
    require_two_way(table.margin(*table.variables[:2]), "stratified_odds")
    require_two_by_two(table, "stratified_odds")
    result, both = (
        _across_strata(table, confidence, test),
        tested_cases(table).margin(*table.variables[:2]),
    )
    if not both.total:
        return result
    with quiet():
        crude = odds_ratio(both, confidence=confidence, test="chi2" if test == "chi2" else False)
    return replace(result, crude=crude)


def is_pooled(stratum: tuple[str, ...], table: Table) -> bool:
    """A missing level that is only shown has its own estimate, and no part in the common one."""
    return not (MISSING in stratum and traits_of(table).untested_missing)


def _across_strata(table: Table, confidence: float, method: Method) -> StratifiedOdds:
    tested = tested_cases(table)
    whole, strata = basis_of(tested), []
    if method == "exact" and whole.is_exact(method, sparse=False):
        every = np.moveaxis(table.counts.reshape(2, 2, -1), -1, 0)
        if not Conditional(list(every)).feasible:
            raise SvgctError(NO_EXACT_TEST)
    for key in product(*table.levels[2:]):
        part = table.select(dict(zip(table.variables[2:], key, strict=True)))
        if part.total:
            plain = whole._replace(n=part.total, total=part.total, missing="")
            basis = basis_of(part) if whole.sampled else plain
            strata.append(_stratum(key, part.counts.astype(np.float64), basis, confidence, method))
    counts = tested.counts.astype(np.float64).reshape(2, 2, -1)
    used = counts[..., counts.any((0, 1))].reshape(4, -1)
    # How each cell moves the sum of the first cells' excess over independence.
    scores = _SIGNS[..., None] * ratio(counts[::-1, ::-1], counts.sum((0, 1)))
    basis, scale = whole.effective(scores)
    cells = scale * used
    common, ci = mantel_haenszel(*cells, z=basis.quantile(confidence))
    chi2 = mantel_haenszel_chi2(*cells)
    informative = [x for x in strata if x.estimate is not None and is_pooled(x.stratum, table)]
    conditional = Conditional([each.observed for each in informative if basis.plain])
    sparse = not mantel_fleiss(*cells) or (common is None and basis.plain)
    asymptotic = None if chi2 is None else chi2_result("Mantel–Haenszel χ²", chi2, 1)
    if basis.survey and chi2 is not None:
        effects = basis.survey.score_effects(scores)
        asymptotic = basis.survey.rao_scott(chi2 * effects.mean, effects, "Mantel–Haenszel")
    exact = bool(informative) and basis.is_exact(method, sparse=sparse) and conditional.feasible
    verdict = basis.choose(
        method,
        sparse=sparse,
        asymptotic=asymptotic,
        exact=lambda: conditional.test("Exact conditional test") if exact else None,
    )
    verdict["caveat"] = (
        f"{basis.sizing(scale, 'the common odds ratio')} {verdict['caveat']}".strip()
    )
    pairs = [(each.log_odds_ratio or 0, each.se) for each in informative if each.se]
    spread, df = woolf(*zip(*pairs, strict=True)) if pairs[1:] else None, max(len(pairs) - 1, 0)
    homogeneity = None
    if verdict["test"] and len(informative) > 1:
        homogeneity = _homogeneity(informative, counts, basis, conditional, spread, verdict)
    woolf_p = None if spread is None else chi2_tail(spread, df)
    if basis.sampled:
        woolf_p = homogeneity.p if homogeneity else None
    withheld = basis.sampled and basis.flaw
    adjusted = (
        holm([each.p for each in strata]),
        holm([each.test.p if each.test else None for each in strata]),
    )
    return StratifiedOdds(
        n=table.respondents,
        confidence=confidence,
        strata=tuple(
            replace(
                each,
                mantel_haenszel=common,
                p_holm=wald,
                adjusted_p=p,
                variables=table.variables[:2],
                levels=table.levels[:2],
            )
            for each, wald, p in zip(strata, *adjusted, strict=True)
        ),
        mantel_haenszel=common,
        ci=None if withheld else ci,
        mantel_haenszel_chi2=None if withheld else chi2,
        mantel_haenszel_p=None if withheld or asymptotic is None else asymptotic.p,
        woolf_chi2=None if withheld else spread,
        woolf_df=df,
        woolf_p=woolf_p,
        estimate=conditional.estimate() if exact else common or _unbounded(informative),
        estimate_ci=conditional.interval(confidence) if exact else None if basis.flaw else ci,
        exact=exact,
        homogeneity=homogeneity,
        variables=table.variables,
        **verdict,
    )


def _homogeneity(
    strata: Sequence[OddsRatio],
    counts: Floats,
    basis: Basis,
    conditional: Conditional,
    spread: float | None,
    verdict: Verdict,
) -> HypothesisTest | None:
    """The test of equal odds ratios. If it is rough, the `verdict` is made to say so."""
    if basis.survey:
        full = counts.all((0, 1))
        if full.sum() < len(strata):
            return None
        logs = (_SIGNS[..., None] * np.log(counts[..., full])).sum((0, 1))
        influences = np.eye(full.size)[full, None, None] * ratio(_SIGNS[..., None], counts)
        return basis.survey.equality_test(logs, influences, "Woolf's")
    if any(each.exact for each in strata):
        if conditional.feasible:
            return conditional.homogeneity()
        verdict["caveat"] = f"{verdict['caveat']} {ROUGH}".strip()
    return None if spread is None else chi2_result("Woolf's χ²", spread, len(strata) - 1)


def _stratum(
    key: tuple[str, ...], counts: Floats, basis: Basis, confidence: float, method: Method
) -> OddsRatio:
    result = OddsRatio(
        stratum=key, n=basis.n, observed=counts, confidence=confidence, **basis.verdict()
    )
    if not (counts.any(axis=0).all() and counts.any(axis=1).all()):
        return result
    zero, expected = not counts.all(), np.outer(counts.sum(1), counts.sum(0)) / basis.total
    to_n = basis.n / basis.total
    chi2 = to_n * float(((counts - expected) ** 2 / expected).sum())
    asymptotic: HypothesisTest | None = chi2_result(PEARSON, chi2, 1)
    if basis.survey:
        asymptotic = basis.survey.rao_scott(chi2, basis.survey.score_effects(ratio(_SIGNS, counts)))
    sparse = zero or is_sparse(to_n * expected)
    conditional = Conditional([counts] if basis.plain else [])
    verdict = basis.choose(
        method, sparse=sparse, asymptotic=asymptotic, exact=lambda: conditional.test(FISHER)
    )
    basis, scale = basis.effective(ratio(_SIGNS, counts))
    raw = (
        _unbounded([result]) if zero else counts[0, 0] / counts[0, 1] / counts[1, 0] * counts[1, 1]
    )
    result = replace(result, estimate=raw and float(raw), **verdict)
    if basis.sampled and (basis.flaw or zero):
        return result if zero else replace(result, odds_ratio=result.estimate)
    a, b, c, d = (scale * counts + 0.5 * zero).ravel().tolist()
    value, se = a * d / (b * c), math.sqrt(1 / a + 1 / b + 1 / c + 1 / d)
    ci = limits(value, basis.quantile(confidence) * se)
    result = replace(
        result,
        corrected=zero,
        odds_ratio=value,
        log_odds_ratio=math.log(value),
        se=se,
        ci=ci,
        p=basis.tail((math.log(value) / se) ** 2),
        caveat=f"{basis.sizing(scale, 'the odds ratio')} {result.caveat}".strip(),
    )
    if basis.is_exact(method, sparse=sparse):
        estimate, interval = conditional.estimate(), conditional.interval(confidence)
        return replace(result, estimate=estimate, estimate_ci=interval, exact=True)
    return result if basis.flaw else replace(result, estimate=value, estimate_ci=ci)


def _unbounded(strata: Sequence[OddsRatio]) -> float | None:
    """The odds ratio of tables that all have a zero on one diagonal."""
    if not strata:
        return None
    return math.inf if any(each.observed.diagonal().all() for each in strata) else 0.0
