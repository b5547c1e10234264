"""The joint, marginal and conditional frequencies that a kite-square plot shows."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields

from svgct.data import Table
from svgct.formatting import amount, chi2_test, fixed
from svgct.stats.checks import require_two_way
from svgct.stats.inference.basis import verdict_of
from svgct.stats.inference.results import PEARSON, Tested
from svgct.stats.loglinear import fit_loglinear
from svgct.stats.ordinal import ModelTest
from svgct.stats.report import Tidy, columns, tidy_cells


@dataclass(frozen=True)
class KiteCell:
    """One cell. Every number is a probability times the table's total, N.

    Attributes:
        x: The level of the first variable.
        y: The level of the second variable.
        observed: N·P(x, y).
        expected: N·P(x)·P(y).
        x_marginal: N·P(x).
        y_marginal: N·P(y).
        x_given_y: N·P(x | y); None if y has no observations.
        y_given_x: N·P(y | x); None if x has no observations.
        kite_on_x_axis: Where the kite's edge crosses the x axis.
        kite_on_y_axis: Where the kite's edge crosses the y axis.
    """

    x: str
    y: str
    observed: float
    expected: float
    x_marginal: float
    y_marginal: float
    x_given_y: float | None
    y_given_x: float | None
    kite_on_x_axis: float
    kite_on_y_axis: float

    @property
    def chi2(self) -> float:
        """This cell's term of Pearson's χ²."""
        return (self.observed - self.expected) ** 2 / self.expected if self.expected else 0.0


@dataclass(frozen=True, repr=False, eq=False)
class KiteStats(Tested):
    """A two-way table's cells, and Pearson's test of independence.

    Attributes:
        variables: The names of X and Y.
        n: The number of cases, which is `total` unless they have weights or count repeatedly.
        cells: A record per cell, with the levels of Y varying fastest.
        chi2: Pearson's χ², without continuity correction.
        df: Its degrees of freedom. Levels without observations do not count.
        p: None if there are no degrees of freedom.
    """

    variables: tuple[str, ...]
    n: float
    cells: tuple[KiteCell, ...]
    chi2: float
    df: int
    p: float | None

    @property
    def total(self) -> float:
        """The sum of the cells."""
        return math.fsum(cell.observed for cell in self.cells)

    def _tidy(self) -> Tidy:
        levels = [
            list(dict.fromkeys(side))
            for side in zip(*((c.x, c.y) for c in self.cells), strict=True)
        ]
        names = [field.name for field in fields(KiteCell)[2:]] + ["chi2"]
        numbers = {name: [getattr(cell, name) for cell in self.cells] for name in names}
        return tidy_cells(self.variables, levels, **numbers)

    def _lines(self) -> Iterator[str]:
        x, y = self.variables
        yield f"Independence of {x} and {y}, N = {amount(self.n)}"
        yield "Pearson's " + chi2_test(self.chi2, self.df, self.p).replace("\xa0", " ")
        if self.caveat or (self.test and self.test.name != PEARSON):
            yield from self._verdict()
        if not self.df:
            yield "There is no test: a variable has only one level with observations."
        yield ""
        total = self.total
        rows = [[x, y, "observed", "expected", "P(x)", "P(y)", "P(x|y)", "P(y|x)", "χ²"]]
        for cell in self.cells:
            parts = (cell.x_marginal, cell.y_marginal, cell.x_given_y, cell.y_given_x)
            shares = ["–" if part is None else fixed(part / total, 3) for part in parts]
            counts = [amount(cell.observed), fixed(cell.expected)]
            rows.append([cell.x, cell.y, *counts, *shares, fixed(cell.chi2)])
        yield from columns(rows, left=2)
        if any(None in (cell.x_given_y, cell.y_given_x) for cell in self.cells):
            yield "A dash marks a probability given a level without observations."


def kite_statistics(table: Table, *, test: ModelTest = "auto") -> KiteStats:
    """The numbers of a kite-square plot (Wiedenhöft, 2025) of a two-way table."""
    require_two_way(table, "kite_statistics")
    n, fit = table.total, fit_loglinear(table, test=test)
    x_totals, y_totals = table.counts.sum(1).tolist(), table.counts.sum(0).tolist()
    cells = tuple(
        _cell(x, y, observed, x_total, y_total, n)
        for x, x_total, row in zip(table.levels[0], x_totals, table.counts.tolist(), strict=True)
        for y, y_total, observed in zip(table.levels[1], y_totals, row, strict=True)
    )
    chi2 = fit.chi2 if fit.df else 0.0
    return KiteStats(table.variables, fit.n, cells, chi2, fit.df, fit.p, **verdict_of(fit))


def _cell(x: str, y: str, observed: float, x_total: float, y_total: float, n: float) -> KiteCell:
    expected = x_total * y_total / n
    return KiteCell(
        x=x,
        y=y,
        observed=observed,
        expected=expected,
        x_marginal=x_total,
        y_marginal=y_total,
        x_given_y=n * observed / y_total if y_total else None,
        y_given_x=n * observed / x_total if x_total else None,
        kite_on_x_axis=2 * expected * (1 - y_total / n),
        kite_on_y_axis=2 * expected * (1 - x_total / n),
    )
