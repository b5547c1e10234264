"""Agreement between two raters: Cohen's κ and Bangdiwala's B."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from svgct.data import Table
from svgct.data.table import traits_of
from svgct.data.table.missing import complete_cases
from svgct.errors import SvgctError, refusal
from svgct.formatting import amount, estimate, fixed, percent, plain, unbroken
from svgct.stats.arrays import Floats, ratio
from svgct.stats.checks import require_two_way
from svgct.stats.inference import normal_quantile
from svgct.stats.inference.basis import basis_of, set_aside
from svgct.stats.inference.results import Tested
from svgct.stats.ordinal import scores_of
from svgct.stats.report import Tidy, columns, tidy_cells
from svgct.stats.square import on_one_scale

# With fewer agreements or disagreements than this, κ ± z·SE covers too seldom.
_FEW = 15
_DRAWS, _MOST_DRAWN_CELLS = 10_000, 4_000_000


@dataclass(frozen=True, repr=False, eq=False)
class Agreement(Tested):
    """How far two raters agree, with large-sample standard errors.

    Attributes:
        levels: The one scale that both raters share.
        exact: The share of cases on which the raters agree exactly.
        kappa: None, as are its relatives, if both raters use one and the same level.
        kappa_ci: κ ± z·SE, kept within −1 and 1; or, where agreements or disagreements are few,
            the quantiles of a Dirichlet posterior. `interval` says which.
        places: Each level's place on the scale, in steps. Numbers keep their distances.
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
    interval: Literal["wald", "dirichlet"] = "wald"
    places: tuple[float, ...] = ()

    def _tidy(self) -> Tidy:
        return tidy_cells(self.variables, [self.levels] * 2, observed=self.observed)

    def _lines(self) -> Iterator[str]:
        yield f"Agreement of {' and '.join(self.variables)}, N = {amount(self.n)}"
        yield f"Exact agreement: {percent(self.exact, 1)}"
        yield f"Cohen's {kappa_text(self)}"
        for name, value, se in (
            ("Linearly", self.linear_kappa, self.linear_kappa_se),
            ("Quadratically", self.quadratic_kappa, self.quadratic_kappa_se),
        ):
            if value is not None:
                error = "" if se is None or self.descriptive else f", SE = {fixed(se, 3)}"
                yield f"{name} weighted κ = {fixed(value, 3)}{error}"
        yield f"Bangdiwala's {bangdiwala_text(self)}"
        yield from self._verdict()
        sums = self.observed.sum(1), self.observed.sum(0), self.observed.diagonal()
        rows = [[x, *map(amount, own)] for x, *own in zip(self.levels, *sums, strict=True)]
        yield from ("", *columns([["level", *self.variables, "both"], *rows]))


def kappa_text(stats: Agreement) -> str:
    if stats.kappa is None:
        return "κ is not defined, as only one level is used"
    value = unbroken(f"κ = {estimate(stats.kappa, 3)}")
    if stats.kappa_ci is None or stats.descriptive:
        return value
    low, high = (estimate(each, 3) for each in stats.kappa_ci)
    interval = unbroken(f"{plain(100 * stats.confidence)}% CI {low} to {high}")
    return f"{value}, {interval}" + " (Dirichlet)" * (stats.interval == "dirichlet")


def bangdiwala_text(stats: Agreement) -> str:
    if stats.bangdiwala is None or stats.weighted_bangdiwala is None:
        return "B is not defined, as the raters use no level in common"
    weighted = ", " + unbroken(f"weighted B = {estimate(stats.weighted_bangdiwala, 3)}")
    return unbroken(f"B = {estimate(stats.bangdiwala, 3)}") + weighted * (len(stats.weights) > 1)


def rater_agreement(table: Table, *, steps: int = 1, confidence: float = 0.95) -> Agreement:
    """Measure the agreement of two ratings on one ordered scale, matched by level name.

    Ratings up to `steps` levels apart count as near agreement, s steps weighing 1 − s²/(r − 1)²
    on a scale of r points.
    """
    require_two_way(table, "agreement")
    whole = on_one_scale(table, "agreement")
    # Two missing ratings are no agreement, and one is no disagreement.
    table = complete_cases(whole)
    if not table.total:
        raise SvgctError("no case has both ratings: agreement needs some")
    if steps < 0:
        raise refusal(
            "bad-option",
            "`steps` cannot be {steps}: use 0 for exact agreement only, or more",
            steps=steps,
        )
    basis = basis_of(table)
    counts, places = table.counts.astype(np.float64), _places(table)
    apart = np.abs(places[:, None] - places).round(9)
    distance, same = apart / places[-1], 1.0 * (apart == 0)
    kappa, slopes = _kappa(counts, same)
    # With perfect agreement κ has no variance, and a survey's design is judged by the margins.
    margins = np.repeat(np.eye(len(counts)), len(counts), axis=1)
    design = basis
    basis, scale = design.effective(slopes if slopes[counts > 0].any() else margins)
    z, withheld = basis.quantile(confidence), basis.sampled and basis.flaw

    def with_error(weights: Floats) -> tuple[float | None, float | None]:
        value, slopes = _kappa(counts, weights)
        own = design.effective(slopes)[1] if slopes[counts > 0].any() else scale
        variance = (counts * slopes**2).sum() / counts.sum() ** 2 / own
        return value, None if value is None or withheld else math.sqrt(variance)

    se, linear, quadratic = with_error(same)[1], *map(with_error, (1 - distance, 1 - distance**2))
    agreed = scale * counts.diagonal()
    # Agreement on the commonest level says little of κ.
    few = min(agreed.sum() - agreed.max(), scale * counts.sum() - agreed.sum()) < _FEW
    ci = None
    if kappa is not None and se is not None:
        ci = max(kappa - z * se, -1), min(kappa + z * se, 1)
        if few and not basis.flaw:
            # After Korn and Graubard, few clusters count as a smaller sample.
            size = scale * (normal_quantile(confidence) / z) ** 2
            ci = _dirichlet_interval(size * counts, kappa, confidence)
    # The widest step weighs nothing.
    weights = 1 - (np.arange(min(steps + 1, math.ceil(places[-1]))) / places[-1]) ** 2
    bands = (counts * (apart <= step) for step in range(len(weights)))
    areas = np.array([band.sum(0) @ band.sum(1) for band in bands])
    possible = counts.sum(0) @ counts.sum(1)
    left_out = f"The measures leave out {set_aside(table)}." if traits_of(table).set_aside else ""
    return Agreement(
        variables=table.variables,
        levels=table.levels[0],
        n=whole.respondents,
        observed=whole.counts.astype(np.float64),
        exact=float(np.trace(counts) / table.total),
        confidence=confidence,
        kappa=kappa,
        kappa_se=se,
        kappa_ci=ci,
        linear_kappa=linear[0],
        linear_kappa_se=linear[1],
        quadratic_kappa=quadratic[0],
        quadratic_kappa_se=quadratic[1],
        bangdiwala=float(areas[0] / possible) if possible else None,
        weighted_bangdiwala=float(weights @ np.diff(areas, prepend=0) / possible)
        if possible
        else None,
        weights=tuple(weights.tolist()),
        interval="dirichlet" if few and not basis.flaw else "wald",
        places=tuple(places.tolist()),
        **basis.verdict(caveat=f"{basis.sizing(scale, 'κ')} {left_out}".strip()),
    )


def _places(table: Table) -> Floats:
    scores = scores_of(table, table.variables[0])
    if np.isnan(scores).any():
        return np.arange(len(scores), dtype=np.float64)
    # Whole numbers are a step apart unless all their gaps are wider, as those of 10, 20, 50 are.
    gaps = np.diff(scores)
    whole = (gaps % 1 == 0).all() and gaps.max() < 2**53
    step = math.gcd(*map(int, gaps)) if whole else gaps.min()
    return np.asarray(((scores - scores[0]) / step).round(9))


def _kappa(counts: Floats, weights: Floats) -> tuple[float | None, Floats]:
    """Weighted κ, and how a case in each cell moves it, about their mean."""
    p = counts / counts.sum()
    rows, columns = p.sum(1), p.sum(0)
    chance = rows @ weights @ columns
    if chance > 1 - 1e-14:
        return None, 0 * p
    kappa = ((weights * p).sum() - chance) / (1 - chance)
    terms = weights - ((weights @ columns)[:, None] + rows @ weights) * (1 - kappa)
    return float(kappa), ((terms - (p * terms).sum()) / (1 - chance)).round(12)


def _dirichlet_interval(counts: Floats, kappa: float, confidence: float) -> tuple[float, float]:
    """Quantiles of the posterior from a prior of two cases in all, stretched to include κ."""
    size = min(_DRAWS, max(_MOST_DRAWN_CELLS // counts.size, 400))
    draws = np.random.default_rng(0).standard_gamma(counts + 2 / counts.size, (size, *counts.shape))
    p = draws / draws.sum((1, 2), keepdims=True)
    chance = (p.sum(1) * p.sum(2)).sum(1)
    kappas = ratio(np.trace(p, axis1=1, axis2=2) - chance, 1 - chance)
    low, high = np.quantile(kappas, [(1 - confidence) / 2, (1 + confidence) / 2]).tolist()
    return min(low, kappa), max(high, kappa)
