"""A table laid out for print: the last variable across, the others down."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product
from math import floor, log10
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from svgct import formatting
from svgct.data.options import Base
from svgct.data.table.bases import of_base, totals_over
from svgct.errors import refusal, unknown
from svgct.notices import phrase

if TYPE_CHECKING:
    from svgct.data.table import Table

Percent: TypeAlias = Literal["row", "column", "total"]

_MOST_DIGITS = 10
_TOTALS = {None: "Total", "respondents": "Respondents", "answers": "All answers"}


@dataclass(frozen=True)
class Flat:
    """Margins, if there are any, are the last row and column."""

    down: Sequence[str]
    # The variable across; "" over the lone column of a one-way table.
    across: str
    rows: Sequence[Sequence[str]]
    columns: Sequence[str]
    counts: NDArray[Any]
    # NaN where there is nothing to take a share of.
    shares: NDArray[np.float64] | None = None
    # What the cells hold, where that is more than counts.
    note: str = ""
    margins: bool = False
    digits: int = 1
    # What the shares are of, where a respondent can give several answers.
    base: Base | None = None

    @property
    def heading(self) -> str:
        return ", ".join(filter(None, [self.across, self.note]))

    def cells(self) -> Iterator[list[tuple[str, ...]]]:
        """For each row, each cell's count as text and then any percentage in brackets."""
        decimals = 0
        if self.counts.dtype.kind == "f":
            decimals = min(max(1, 2 - floor(log10(self.counts.max() or 1))), _MOST_DIGITS)
        for i, counts in enumerate(self.counts.tolist()):
            parts = [[formatting.fixed(count, decimals) for count in counts]]
            if self.shares is not None:
                parts.append([f"({self._share(share)})" for share in self.shares[i].tolist()])
            yield list(zip(*parts, strict=True))

    def labels(self) -> Iterator[list[str]]:
        """The rows' labels, with an outer one only where its group begins."""
        for above, row in zip([(), *self.rows], self.rows, strict=False):
            yield [text * (above[: i + 1] != row[: i + 1]) for i, text in enumerate(row)]

    def _share(self, share: float) -> str:
        return formatting.percent(share, self.digits) if share == share else "–"


def flatten(
    table: "Table", percent: Percent | None, margins: bool, digits: int, base: Base | None = None
) -> Flat:
    _check(percent, margins, digits, base)
    ways = max(len(table.variables) - 1, 1)
    crossed = len(table.variables) > 1
    rows = list(product(*table.levels[:ways]))
    columns = list(table.levels[-1]) if crossed else ["Count"]
    counts = table.counts.reshape(len(rows), len(columns))
    axes = range(len(table.variables))
    below, beside, whole = (totals_over(table, x, base) for x in (axes[:ways], axes[ways:], axes))
    corner = (
        whole if "respondents" in (below.base, beside.base) else totals_over(table, axes, "answers")
    )
    counts = np.block(
        [
            [counts, beside.sums.reshape(-1, 1)],
            [below.sums.reshape(1, -1), corner.sums.reshape(1, 1)],
        ]
    )
    counts = counts if (counts % 1).any() else counts.astype(np.int64)
    shares, note, unit = None, "", None
    if percent:
        percent = percent if crossed else "total"
        sums = {"row": counts[:, -1:], "column": counts[-1:], "total": whole.sums.item()}[percent]
        with np.errstate(invalid="ignore"):
            shares = counts / sums
        unit = {"row": beside, "column": below, "total": whole}[percent].base
        note = f"n ({percent} %{of_base(unit)})".replace("total ", "")
    if margins:
        totals = [_TOTALS[each.base] for each in (below, beside)]
        rows.append(
            (_unused(totals[0], table.levels[0] if table.levels else ()), *[""] * (ways - 1))
        )
        columns += [_unused(totals[1], columns)] * crossed
    kept = np.s_[: len(rows), : len(columns)]
    return Flat(
        table.display_names[:ways] or [""],
        table.display_names[-1] if crossed else "",
        [row or ("",) for row in rows],
        columns,
        counts[kept],
        None if shares is None else shares[kept],
        note,
        margins,
        digits,
        unit,
    )


def corner_of(table: "Table", most_rows: int, most_columns: int) -> Flat:
    """The first rows and columns, at no cost in the size of the rest."""
    ways = max(len(table.variables) - 1, 1)
    crossed = len(table.variables) > 1
    columns = table.levels[-1] if crossed else ("Count",)
    rows = [row or ("",) for row in islice(product(*table.levels[:ways]), most_rows)]
    counts = table.counts.reshape(-1, len(columns))[:most_rows, :most_columns]
    across = table.display_names[-1] if crossed else ""
    return Flat(table.display_names[:ways] or [""], across, rows, columns[:most_columns], counts)


def _unused(name: str, levels: Sequence[str]) -> str:
    while name in levels:
        name = "Grand total" if name == "Total" else f"{name}*"
    return name


def _check(percent: object, margins: object, digits: object, base: object) -> None:
    if base is not None and base not in get_args(Base):
        raise unknown(phrase("`base=` value"), base, get_args(Base))
    if percent is not None and percent not in get_args(Percent):
        raise unknown(phrase("`percent=` value"), percent, get_args(Percent))
    if not isinstance(margins, bool):
        raise refusal(
            "bad-option", "`margins=` takes True or False, not {margins!r}", margins=margins
        )
    if type(digits) is not int or not 0 <= digits <= _MOST_DIGITS:
        raise refusal(
            "bad-option",
            "`digits=` takes a whole number from 0 to {most_digits}, not {digits!r}",
            most_digits=_MOST_DIGITS,
            digits=digits,
        )
