"""Two groups compared by odds ratio, risk ratio or risk difference, alone and across strata."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, TypeAlias, get_args

import numpy as np

from svgct.data import Table
from svgct.data.table import is_weighted_survey, traits_of
from svgct.data.table.missing import tested_cases, without_shown_missing
from svgct.errors import SvgctError, listing, quiet, refusal, unknown
from svgct.stats.effects.contrast import contrast_of
from svgct.stats.effects.random_effects import random_effects
from svgct.stats.effects.results import Effect, Effects, Measure
from svgct.stats.effects.risk_effects import as_risks, shares_of
from svgct.stats.inference.basis import Basis, basis_of, verdict_of
from svgct.stats.inference.results import Method
from svgct.stats.odds import OddsRatio, StratifiedOdds, is_pooled, odds_ratio, stratified_odds
from svgct.stats.odds.results import marked

__all__ = ["Effect", "Effects", "Pooling", "compare_groups"]

Pooling: TypeAlias = Literal["fixed", "random", "both"]


def compare_groups(
    table: Table,
    *,
    measure: Measure = "odds-ratio",
    event: str | Sequence[str] | None = None,
    reference: str | None = None,
    confidence: float = 0.95,
    test: Method = "auto",
    effects: Pooling = "fixed",
) -> Effects:
    """Compare the first variable's two groups on the second, at each level of any others.

    `event` and `reference` choose levels of the second and the first, as in `svgct.forest`.
    `effects` says whether the strata share one effect, or theirs vary about a mean.
    """
    if measure not in get_args(Measure):
        raise unknown("measure", measure, get_args(Measure))
    if effects not in get_args(Pooling):
        raise unknown("effects", effects, get_args(Pooling))
    if len(table.variables) < 2:
        raise SvgctError(
            f"a comparison needs groups and an outcome, not only {listing(table.variables)}: "
            "name a second variable"
        )
    table = without_shown_missing(table, (0, 1))
    contrast = contrast_of(table, event, reference)
    facing, stratified = contrast.applied(table), len(table.variables) > 2
    odds = (stratified_odds if stratified else odds_ratio)(facing, confidence=confidence, test=test)
    ratios = odds.strata if isinstance(odds, StratifiedOdds) else (odds,)
    parts = [facing.select(dict(zip(facing.variables[2:], x.stratum, strict=True))) for x in ratios]
    groups, outcomes = table.levels[:2]
    pooled = [is_pooled(each.stratum, table) for each in ratios]
    products = [x.observed[0, 1] * x.observed[1, 0] / x.observed.sum() for x in ratios]
    weights = shares_of(np.array(products) * pooled)
    strata = tuple(map(_odds_effect, ratios, parts, weights, pooled))
    result = Effects(
        n=odds.n,
        measure=measure,
        confidence=confidence,
        variables=table.variables,
        group=groups[contrast.group],
        reference=groups[contrast.reference],
        event=tuple(outcomes[i] for i in contrast.event),
        strata=strata,
        estimate=odds.estimate,
        estimate_ci=odds.estimate_ci,
        method=("exact" if odds.exact else "wald") if stratified else strata[0].method,
        homogeneity=odds.homogeneity if isinstance(odds, StratifiedOdds) else None,
        weighted=is_weighted_survey(table),
        **verdict_of(odds),
    )
    with quiet():
        if measure != "odds-ratio":
            # All measures have one null hypothesis, and so keep the odds ratio's tests of it.
            result = as_risks(result, facing, parts, test)
        if effects != "fixed":
            result = _with_random(
                result, basis_of(table), alone=effects == "random", tested=test is not False
            )
        if (
            len(strata) == 1
            or not (both := tested_cases(facing).margin(*table.variables[:2])).total
        ):
            return result
        (crude,) = compare_groups(
            both,
            measure=measure,
            event=both.levels[1][0],
            reference=both.levels[0][1],
            confidence=confidence,
            test="chi2" if test == "chi2" else False,
        ).strata
    return replace(result, crude=crude)


def _with_random(result: Effects, basis: Basis, *, alone: bool, tested: bool) -> Effects:
    if not basis.plain:
        raise refusal(
            "bad-option",
            "random effects need counts of separate cases in independent studies, which weights "
            "and a survey's design do not give: leave out `effects=`",
        )
    tables = [each.observed * each.pooled for each in result.strata]
    fit = random_effects(tables, result.measure, result.confidence)
    if not alone:
        return replace(result, random=fit)
    strata = (replace(x, weight=w) for x, w in zip(result.strata, fit.weights, strict=True))
    return replace(
        result,
        random=fit,
        strata=tuple(strata),
        estimate=fit.estimate,
        estimate_ci=fit.estimate_ci,
        method="random",
        test=fit.test if tested else None,
    )


def _odds_effect(odds: OddsRatio, part: Table, weight: float | None, pooled: bool) -> Effect:
    sample = traits_of(part).sample
    rows = sample.summed("cases", (2, 2)) if sample and sample.design else part.counts
    first, second = rows.sum(1).tolist()
    return Effect(
        stratum=odds.stratum,
        n=odds.n,
        observed=odds.observed,
        sizes=(first, second),
        estimate=odds.estimate,
        estimate_ci=odds.estimate_ci,
        method="exact" if odds.exact else "corrected" if marked(odds) else "wald",
        weight=weight,
        test=odds.test,
        caveat=odds.caveat,
        pooled=pooled,
    )
