"""Risk ratios and differences as results: which interval and test hold for which counts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from svgct.data import Table
from svgct.data.table.missing import tested_cases
from svgct.stats.arrays import Floats
from svgct.stats.effects.results import Effect, Effects, measure_name
from svgct.stats.effects.risks import Risks
from svgct.stats.inference.basis import ROUGH, TOO_LARGE, Basis, basis_of, is_sparse
from svgct.stats.inference.results import HypothesisTest, Method
from svgct.stats.odds.pooled import mantel_fleiss

if TYPE_CHECKING:
    from svgct.stats.inference.survey import Survey


def as_risks(odds: Effects, table: Table, parts: Sequence[Table], method: Method) -> Effects:
    """Results of odds ratios, redone for their `measure`. `parts` are the strata's tables."""
    table = tested_cases(table)
    whole, relative = basis_of(table), odds.measure == "risk-ratio"
    bases = [basis_of(part) if whole.sampled else whole for part in parts]
    strata = _strata(odds, bases)
    result = replace(odds, strata=strata, method="score", homogeneity=None)
    compared = [each.observed for each in strata if each.estimate is not None and each.pooled]
    if not odds.stratified or not compared:
        only = strata[0]
        return replace(
            result, estimate=only.estimate, estimate_ci=only.estimate_ci, caveat=only.caveat
        )
    basis, scale = _effective(whole, table.counts.astype(np.float64), odds)
    result = replace(
        result,
        estimate=_risks(compared, relative).estimate(),
        estimate_ci=None,
        caveat=_caveat(basis, scale, odds.caveat, f"the common {measure_name(odds.measure)}"),
    )
    if basis.flaw:
        return result
    risks = _risks([scale * each for each in compared], relative)
    result = _with_interval(result, risks, basis.quantile(odds.confidence))
    if not odds.test or len(compared) < 2:
        return result
    if basis.survey:
        test = _survey_homogeneity(basis.survey, table.counts, len(compared), relative)
        return replace(result, homogeneity=test)
    return _with_homogeneity(result, compared, basis, method)


def shares_of(weights: Floats) -> list[float | None]:
    return [float(each / weights.sum()) if weights.any() else None for each in weights]


def _strata(odds: Effects, bases: Sequence[Basis]) -> tuple[Effect, ...]:
    relative, strata = odds.measure == "risk-ratio", []
    weights, scaled = np.zeros(len(bases)), dict[int, Floats]()
    quantiles = []
    for index, (each, whole) in enumerate(zip(odds.strata, bases, strict=True)):
        risks, caveat = _risks([each.observed], relative), whole.flaw
        estimate = risks.estimate() if each.observed.any(1).all() else None
        if estimate is not None:
            basis, scale = _effective(whole, each.observed, odds)
            weights[index] = risks.weights()[0] if each.pooled else 0
            caveat = _caveat(basis, scale, each.caveat, f"the {measure_name(odds.measure)}")
            if not basis.flaw:
                scaled[index] = scale * each.observed
                quantiles.append(basis.quantile(odds.confidence))
        strata.append(replace(each, estimate=estimate, method="score", caveat=caveat))
    z, tables = np.array(quantiles), list(scaled.values())
    lows, highs = _risks(tables, relative).score_limits(z, pooled=False).tolist()
    limits = dict(zip(scaled, zip(lows, highs, strict=True), strict=True))
    pairs = enumerate(zip(strata, shares_of(weights), strict=True))
    return tuple(replace(x, estimate_ci=limits.get(i), weight=w) for i, (x, w) in pairs)


def _with_interval(result: Effects, risks: Risks, z: float) -> Effects:
    """Wald's limits where the strata together are large enough for them."""
    ample = len(risks.a) > 1 and mantel_fleiss(risks.a, risks.b, risks.c, risks.d)
    if wald := ample and risks.wald_interval(z):
        return replace(result, estimate_ci=wald, method="wald")
    low, high = risks.score_limits(z, pooled=True).ravel().tolist()
    return replace(result, estimate_ci=(low, high))


def _with_homogeneity(
    result: Effects, tables: Sequence[Floats], basis: Basis, method: Method
) -> Effects:
    risks = _risks(tables, result.measure == "risk-ratio")
    zero = not all(x.all() for x in tables)
    sparse = zero or any(is_sparse(np.outer(x.sum(1), x.sum(0)) / x.sum()) for x in tables)
    exact = basis.is_exact(method, sparse=sparse)
    test = risks.score_test(simulate=exact) if exact or zero else risks.cochran_test()
    rough = test and sparse and not exact and ROUGH not in result.caveat
    caveat = f"{result.caveat} {ROUGH}".strip() if rough else result.caveat
    return replace(result, homogeneity=test, caveat=caveat)


def _survey_homogeneity(
    survey: "Survey", counts: Floats, compared: int, relative: bool
) -> HypothesisTest | None:
    """None if a stratum has an empty cell, and so no variance of its own."""
    cells = counts.reshape(4, -1).astype(np.float64)
    if (full := cells.all(0)).sum() < compared:
        return None
    values, own = _risks(cells.T[full], relative).estimates()
    slopes = np.zeros(cells.shape)
    slopes[:, full] = own
    return survey.equality_test(values, np.eye(full.size)[full, None] * slopes, "Cochran's")


def _risks(tables: Sequence[Floats] | Floats, relative: bool) -> Risks:
    a, b, c, d = np.reshape(tables, (len(tables), 4)).T
    return Risks(a, b, c, d, relative)


def _effective(basis: Basis, counts: Floats, effects: Effects) -> tuple[Basis, float]:
    """A survey's design effect is that of this measure, not the odds ratio's."""
    tables = np.moveaxis(counts.reshape(2, 2, -1), -1, 0)
    compared, scores = tables.sum(2).min(1) > 0, np.zeros((4, len(tables)))
    scores[:, compared] = _risks(tables[compared], effects.measure == "risk-ratio").influence()
    return basis.effective(scores)


def _caveat(basis: Basis, scale: float, of_odds: str, statistic: str) -> str:
    """The test is the odds ratio's, and keeps what was said of it."""
    kept = (note for note in (ROUGH, TOO_LARGE, basis.missing) if note and note in of_odds)
    return basis.flaw or " ".join([basis.sizing(scale, statistic), *kept]).strip()
