"""One variable's rows of a summary: its numbers in each column, its tests and its letters."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from svgct.data import Table
from svgct.data.table import is_weighted_survey, regrouped, traits_of, with_levels
from svgct.data.table.bases import totals_over
from svgct.data.words.names import MISSING
from svgct.data.words.numerals import readings
from svgct.errors import quiet
from svgct.stats.arrays import Floats
from svgct.stats.inference import holm
from svgct.stats.inference.basis import Basis, Verdict, basis_of, verdict_of
from svgct.stats.inference.results import HypothesisTest, Method
from svgct.stats.loglinear import fit_loglinear
from svgct.stats.ranks import kruskal_wallis, quartiles

# With so many different numbers, a variable is a measurement.
_MEASURED = 10
LEVEL = 0.05


@dataclass(frozen=True)
class Entry:
    """One cell.

    Attributes:
        count: The respondents, without weights.
        share: Of those who have a value; None for the missing ones and for a measurement.
        quartiles: A measurement's lower quartile, median and upper quartile.
        above: The columns of the same variable, by their places, that it is clearly higher than.
    """

    count: float
    share: float | None = None
    quartiles: tuple[float, ...] | None = None
    above: tuple[int, ...] = ()


@dataclass(frozen=True)
class Block:
    """A variable. `entries` has a row for each of `levels`, and `tests` one for each crossing.

    A measurement has the one level "". `missing` has a count for each column.
    """

    variable: str
    name: str
    levels: Sequence[str]
    entries: Sequence[Sequence[Entry]]
    missing: Sequence[float]
    tests: Sequence[HypothesisTest | None]
    caveats: Sequence[str]
    digits: int = 0


def block_of(
    alone: Table,
    crossed: Sequence[Table],
    *,
    test: Method,
    compare: bool,
    measured: bool,
    decimal: str,
) -> Block:
    """From the variable's own table, and those against each variable of columns."""
    levels = [level for level in alone.levels[0] if level != MISSING]
    values = _values(levels, decimal) if measured else None
    parts = [table.select({table.variables[1]: x}) for table in crossed for x in table.levels[1]]
    columns = [_column(part, levels, values) for part in (*parts, alone)]
    rows = [list(row) for row in zip(*columns, strict=True)]
    tests, caveats, start = [], [], 0
    for table in (with_levels(each, 0, levels) for each in crossed if levels):
        verdict = _tested(table, values, test)
        tests.append(verdict["test"])
        caveats.append(verdict["caveat"])
        if compare and not verdict["descriptive"]:
            for index, row in enumerate(rows):
                own = row[start : start + len(table.levels[1])]
                row[start : start + len(own)] = _lettered(own, table, index, values, test or "auto")
        start += len(table.levels[1])
    whole = values is not None and not (values % 1).any()
    return Block(
        variable=alone.variables[0],
        name=alone.display_names[0],
        levels=levels if values is None else [""],
        entries=rows,
        missing=[_cases(part, [MISSING])[0] for part in (*parts, alone)],
        tests=tests or [None] * len(crossed),
        caveats=list(filter(None, caveats)),
        digits=0 if values is None or whole else _digits(rows[0][-1].quartiles),
    )


def _values(levels: Sequence[str], decimal: str) -> Floats | None:
    found = [readings(level) for level in levels]
    if len(levels) < _MEASURED or not all(found):
        return None
    return np.array([each.get(decimal, next(iter(each.values()))) for each in found])


def _digits(quartiles: tuple[float, ...] | None) -> int:
    """Enough decimals for two figures of the distance between the quartiles."""
    spread = (quartiles[2] - quartiles[0] or abs(quartiles[1])) if quartiles else 0
    return min(max(1 - math.floor(math.log10(spread or 1)), 1), 6)


def _picked(part: Table, numbers: Floats, levels: Sequence[str]) -> Floats:
    places = {level: index for index, level in enumerate(part.levels[0])}
    return np.array([numbers[places[x]] if x in places else 0 for x in levels], np.float64)


def _cases(part: Table, levels: Sequence[str]) -> list[float]:
    sample = traits_of(part).sample
    cases = sample.summed("cases", part.counts.shape) if sample and sample.design else part.counts
    return list(map(float, _picked(part, cases.astype(np.float64), levels)))


def _column(part: Table, levels: Sequence[str], values: Floats | None) -> list[Entry]:
    counts, cases = (
        _picked(part, part.counts.astype(np.float64), [*levels, MISSING]),
        _cases(part, levels),
    )
    if values is not None:
        weighted = part.weighted or is_weighted_survey(part)
        return [Entry(sum(cases), quartiles=quartiles(values, counts[:-1], weighted=weighted))]
    base = totals_over(part).sums.item() - counts[-1]
    return [
        Entry(n, float(x / base) if base > 1e-9 else None)
        for n, x in zip(cases, counts, strict=False)
    ]


def _tested(table: Table, values: Floats | None, test: Method) -> Verdict:
    with quiet():
        basis, filled = basis_of(table) if values is None else _basis(table), table.counts > 0
        if test is False or basis.flaw or min(filled.any(0).sum(), filled.any(1).sum()) < 2:
            return (
                basis.verdict()
                if test is not False
                else Verdict(test=None, caveat="", descriptive=bool(basis.flaw))
            )
        if values is not None:
            return basis.verdict(kruskal_wallis(table, values))
        return verdict_of(fit_loglinear(table, test=test))


def _basis(table: Table) -> Basis:
    """A rank test needs no covariance of the cells, so their number is no flaw."""
    return basis_of(table.margin(table.variables[1]))._replace(survey=None)


def _lettered(
    entries: Sequence[Entry], table: Table, level: int, values: Floats | None, test: Method
) -> list[Entry]:
    """Each pair of columns is tested in one row, with Holm's adjustment for all the pairs."""
    if values is None:
        targets = [int(index != level) for index in range(len(table.levels[0]))]
        table = regrouped(table, 0, targets, ["this", "others"])
    pairs, groups = list(combinations(range(len(entries)), 2)), table.levels[1]
    parts = [with_levels(table, 1, [groups[i], groups[j]]) for i, j in pairs]
    found = [_tested(part, values, test)["test"] for part in parts]
    above: list[list[int]] = [[] for _ in entries]
    for pair, part, p in zip(
        pairs, parts, holm([each.p if each else None for each in found]), strict=True
    ):
        if p is not None and p < LEVEL:
            higher = _higher(part, values)
            above[pair[higher]].append(pair[1 - higher])
    return [
        replace(entry, above=tuple(sorted(own))) for entry, own in zip(entries, above, strict=True)
    ]


def _higher(pair: Table, values: Floats | None) -> int:
    """Which of two columns has the larger share of the first level, or the higher ranks."""
    shares = pair.counts / pair.counts.sum(0)
    if values is None:
        return int(shares[0].argmax())
    ranked = shares[np.argsort(values)]
    # The chance that a value of the second column exceeds one of the first, ties counting half.
    return int((np.cumsum(ranked[:, 0]) - ranked[:, 0] / 2) @ ranked[:, 1] > 0.5)
