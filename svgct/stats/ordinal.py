"""Association between ordered variables: the trend test M², and Goodman and Kruskal's γ."""

import math
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from svgct.data import Table
from svgct.data.table import scale_in
from svgct.data.words.scales import non_answers
from svgct.errors import listing, refusal
from svgct.formatting import series
from svgct.stats.arrays import Floats
from svgct.stats.inference.basis import Basis, Verdict
from svgct.stats.inference.results import HypothesisTest, chi2_result
from svgct.stats.inference.simulation import simulated_p, with_margins

ModelTest: TypeAlias = Literal["auto", "chi2", "exact", "trend"] | bool

TREND = "Trend"
# M² follows χ² once it rests on about this many cases.
_ENOUGH = 10


class Trend(NamedTuple):
    """The fields of these names in `LoglinearFit`."""

    trend_m2: float | None = None
    trend_p: float | None = None
    goodman_kruskal_gamma: float | None = None
    goodman_kruskal_se: float | None = None


def scores_of(table: Table, variable: str) -> Floats:
    """Each level's place: its value on a scale of numbers, else its rank; NaN outside the scale."""
    levels, scale = table.levels_of(variable), scale_in(table, variable)
    points = [level for level in levels if not scale or level not in scale.outside]
    places = dict(zip(points, _values(points) or range(len(points)), strict=True))
    return np.array([places.get(level, math.nan) for level in levels], dtype=np.float64)


def rising_scores(table: Table, variable: str) -> Floats | None:
    """Scores that rise along the scale. Two answers are a scale; more may have none."""
    levels, scale = table.levels_of(variable), scale_in(table, variable)
    if scale:
        scores = scores_of(table, variable)
        ends = (scores[levels.index(scale.points[end])] for end in (0, -1))
        return scores if not scale.points or next(ends) <= next(ends) else -scores
    outside = non_answers(levels) if len(levels) > 2 else []
    points = [level for level in levels if level not in outside]
    if len(points) > 2:
        return None
    return np.array([points.index(x) if x in points else math.nan for x in levels], np.float64)


def has_trend(table: Table, variables: tuple[str, ...]) -> bool:
    """Whether these are two ordered variables, with more to them than a 2×2 table."""
    scores = [rising_scores(table, name) for name in variables]
    points = [np.isfinite(each).sum() for each in scores if each is not None]
    return len(points) == len(variables) == 2 and min(points) > 1 and max(points) > 2


class Scored(NamedTuple):
    """A two-way table that is empty outside its scales, with centred scores."""

    counts: Floats
    rows: Floats
    columns: Floats
    inside: Floats

    @property
    def correlation(self) -> float:
        counts, u, v, _ = self
        return float(u @ counts @ v / math.sqrt(counts.sum(1) @ u**2 * (counts.sum(0) @ v**2)))


def scored(table: Table) -> Scored | None:
    """None unless both variables are ordered, and vary."""
    u, v = (rising_scores(table, name) for name in table.variables)
    if u is None or v is None:
        return None
    inside = np.outer(~np.isnan(u), ~np.isnan(v)).astype(np.float64)
    counts, u, v = table.counts * inside, np.nan_to_num(u), np.nan_to_num(v)
    rows, columns = counts.sum(1), counts.sum(0)
    if min(np.count_nonzero(rows), np.count_nonzero(columns)) < 2:
        return None
    return Scored(
        counts, u - np.average(u, weights=rows), v - np.average(v, weights=columns), inside
    )


def trend(table: Table, basis: Basis) -> Trend:
    """For two ordered variables, or an ordered one and one of two levels."""
    if not has_trend(table, table.variables) or not (found := scored(table)):
        return Trend()
    counts, u, v, inside = found
    rising = np.ix_(np.argsort(u), np.argsort(v))
    concordant, discordant = np.empty((2, *counts.shape))
    concordant[rising], discordant[rising] = (
        _pairs(counts[rising]),
        _pairs(counts[rising][::-1])[::-1],
    )
    same, opposite = float((counts * concordant).sum()), float((counts * discordant).sum())
    gamma = (same - opposite) / (same + opposite)
    if basis.flaw or not (test := _large_sample_test(found, basis)):
        return Trend(goodman_kruskal_gamma=gamma)
    slopes = 4 * (opposite * concordant - same * discordant) / (same + opposite) ** 2 * inside
    se = math.sqrt((counts * slopes**2).sum() / basis.effective(slopes)[1])
    return Trend(test.statistic, test.p, gamma, se)


def trend_verdict(table: Table, basis: Basis, *, independence: bool) -> Verdict:
    """The test of a linear trend, by permutation if few cases carry it."""
    if not independence:
        raise refusal(
            "bad-option",
            '`test="trend"` is for two variables, without `model=` or `exclude=`: name two, and '
            "give panels with `by=`",
        )
    scores = {name: rising_scores(table, name) for name in table.variables}
    if unordered := [name for name, each in scores.items() if each is None]:
        raise refusal(
            "bad-option",
            '`test="trend"` needs ordered levels, which {unordered} lacks: list them in '
            "`order=`, and name the variable in `ordinal=`",
            unordered=listing(unordered),
        )
    if not (found := scored(table)):
        return basis.verdict()
    outside = dict.fromkeys(
        f"“{level}”"
        for name, own in scores.items()
        for level, score, size in zip(
            table.levels_of(name), np.asarray(own), table.margin(name).counts, strict=True
        )
        if size and math.isnan(score)
    )
    note = f"The test leaves out {series(list(outside))}." if outside else ""
    return basis._replace(missing=note).choose(
        "auto",
        sparse=_carrying_cases(found) * basis.n / basis.total < _ENOUGH,
        asymptotic=_large_sample_test(found, basis),
        exact=lambda: _permutation_test(found),
    )


def _large_sample_test(found: Scored, basis: Basis) -> HypothesisTest | None:
    counts, u, v, inside = found
    cases = float(counts.sum()) * (basis.n / basis.total if basis.survey else 1)
    m2 = max(cases - 1, 0) * found.correlation**2
    if not basis.survey:
        return chi2_result(f"{TREND} M²", m2, 1)
    return basis.survey.rao_scott(m2, basis.survey.score_effects(np.outer(u, v) * inside), TREND)


def _carrying_cases(found: Scored) -> float:
    """For rare levels of a 2×2 table, this is the smallest expected count."""
    sides = (found.counts.sum(1), found.rows), (found.counts.sum(0), found.columns)
    sizes = ((totals @ scores**2) ** 2 / (totals @ scores**4) for totals, scores in sides)
    return float(math.prod(sizes) / found.counts.sum())


def _permutation_test(found: Scored) -> HypothesisTest:
    def side(totals: Floats, scores: Floats) -> list[tuple[float, float]]:
        """Standard scores and totals, the same whichever way the levels run."""
        standard = (scores / math.sqrt(totals @ scores**2)).round(12)[totals > 0]
        ways = (
            zip((x * standard).tolist(), totals[totals > 0].tolist(), strict=True) for x in (1, -1)
        )
        return min(map(sorted, ways))

    counts, n = found.counts, float(found.counts.sum())
    sides = sorted([side(counts.sum(1), found.rows), side(counts.sum(0), found.columns)])
    (u, rows), (v, columns) = (np.array(each).T for each in sides)

    def draw(rng: "np.random.Generator", size: int) -> Floats:
        tables = with_margins(rng, np.tile(rows, (size, 1)), columns)
        return np.asarray((n - 1) * (tables @ v @ u) ** 2)

    m2 = (n - 1) * found.correlation**2
    return HypothesisTest(f"{TREND} M²", m2, None, *simulated_p(draw, m2, u.size * v.size))


def _values(levels: list[str]) -> list[float]:
    """The levels as numbers, turned to rise, if they are numbers in order."""
    try:
        values = [float(level.replace("−", "-")) for level in levels]
    except ValueError:
        return []
    for rising in (values, [-value for value in values]):
        if all(-math.inf < a < b < math.inf for a, b in pairwise(rising)):
            return rising
    return []


def _pairs(counts: Floats) -> Floats:
    """For each cell, the cases that are lower on both variables or higher on both."""

    def lower(cells: Floats) -> Floats:
        return np.pad(cells.cumsum(0).cumsum(1), ((1, 0), (1, 0)))[:-1, :-1]

    return lower(counts) + lower(counts[::-1, ::-1])[::-1, ::-1]
