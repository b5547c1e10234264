"""The numbers of each tile, for its tooltip and for the text in it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from svgct.data import Table
from svgct.data.table.bases import Totals, of_base, totals_over
from svgct.data.table.missing import tested_cases, untested_cells
from svgct.errors import refusal
from svgct.figure import Panel
from svgct.formatting import amount, fixed, percent
from svgct.guides.names import Names
from svgct.stats.arrays import Floats, ratio
from svgct.stats.loglinear import LoglinearFit
from svgct.stats.loglinear.models import Specification
from svgct.stats.loglinear.resampling import Fitted, Residuals


@dataclass(frozen=True)
class Cell:
    """One cell of a table, as a `labels` function is given it.

    Attributes:
        levels: The cell's level of each variable, outermost first, after `rename`.
        count: Its observed count.
        percent: Its percentage of the panel's total, or of its respondents if they give several
            answers.
        conditional: Its percentage of its parent tile, or of its row.
        expected: Its count under the model.
        residual: Its residual from the model, of the kind that `residuals` names.
    """

    levels: tuple[str, ...]
    count: float
    percent: float
    conditional: float
    expected: float
    residual: float


class Cells:
    """One panel's cells. The model is fitted only if something asks for it."""

    def __init__(
        self, table: Table, panel: Panel[LoglinearFit], model: Specification, kind: Residuals
    ) -> None:
        self.variables, self._panel, self.model, self.kind = table.variables, panel, model, kind
        self.table = table
        self.counts: Floats = table.counts.astype(np.float64)

    @cached_property
    def unmodelled(self) -> NDArray[np.bool_]:
        """The cells that are excluded, or whose missing level is only shown."""
        return self.model.excluded | untested_cells(self.table)

    @cached_property
    def whole(self) -> Totals:
        """The base of a cell's percentage."""
        return totals_over(self.table)

    @cached_property
    def parents(self) -> Totals:
        """The base of a cell's conditional percentage."""
        return totals_over(self.table, [self.counts.ndim - 1])

    @property
    def fit(self) -> LoglinearFit:
        return self._panel.stats

    def places(self, indices: Iterable[int]) -> Iterator[dict[str, int]]:
        """The cells at these flat indices, for `Panel.marked`."""
        for index in indices:
            at = np.unravel_index(index, self.counts.shape)
            yield dict(zip(self.variables, map(int, at), strict=True))

    @property
    def zeros(self) -> NDArray[np.bool_]:
        """The cells that are empty, though they need not have been."""
        return np.asarray((self.counts == 0) & ~self.model.excluded)

    @property
    def fitted(self) -> Fitted:
        kept = ~self.unmodelled
        return Fitted(self.model, self.counts * kept, self.fit.expected * kept)

    @property
    def excess(self) -> Floats:
        """Observed less expected. A survey's are scaled to its number of respondents."""
        _, observed, expected = self.fitted
        return self._to_respondents * (observed - expected)

    @property
    def deviations(self) -> Floats:
        """What each cell's `excess` is divided by to give its Pearson residual."""
        effects = 1 if self.fit.cell_effects is None else self.fit.cell_effects
        return np.sqrt(self._to_respondents * self.fitted.expected * effects)

    @property
    def _to_respondents(self) -> float:
        cases = tested_cases(self.table)
        return cases.respondents / cases.total if self.fit.design_effect else 1.0

    @cached_property
    def residuals(self) -> Floats:
        fit = self.fit
        found = {
            "pearson": fit.residuals,
            "deviance": fit.deviance_residuals,
            "adjusted": fit.adjusted_residuals,
        }[self.kind]
        if found is None:
            raise refusal(
                "too-large",
                'the model is too large for adjusted residuals: use `residuals="pearson"`',
            )
        return found

    def records(self, names: Names, *, fitted: bool) -> list[Cell]:
        """The cells in the tiles' order. Unless `fitted`, the model's fields are 0."""
        counts = self.counts
        numbers = [
            counts,
            100 * counts / self.whole.sums,
            100 * ratio(counts, self.parents.sums),
            *((self.fit.expected, self.residuals) if fitted else (0 * counts,) * 2),
        ]
        levels = product(*map(names.levels, self.variables))
        rows = np.stack(numbers, -1).reshape(-1, len(numbers)).tolist()
        return [
            Cell(cell, int(count) if count.is_integer() else count, *rest)
            for cell, (count, *rest) in zip(levels, rows, strict=True)
        ]

    def tooltips(self, names: Names, *, fitted: bool) -> list[str]:
        named = map(names.named_levels, self.variables)
        total, base = self.whole.sums.item(), of_base(self.whole.base)
        tips = [
            f"{', '.join(cell)}\nCount {amount(count)} ({percent(count / total, 1)}{base})"
            for cell, count in zip(product(*named), self.counts.ravel().tolist(), strict=True)
        ]
        if not fitted:
            return tips
        arrays = self.fit.expected, self.residuals, self.unmodelled
        return [
            f"{tip}\nLeft out of the model"
            if excluded
            else f"{tip}\nExpected {amount(expected)}, residual {fixed(residual, signed=True)}"
            for tip, expected, residual, excluded in zip(
                tips, *(each.ravel().tolist() for each in arrays), strict=True
            )
        ]
