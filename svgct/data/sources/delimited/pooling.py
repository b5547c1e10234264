"""Adding up a column of counts or weights in polars, exactly.

Survey weights nearly all differ, so grouping by them would hand Python every row. Each plain number
is cut into two whole parts, whose sums have no rounding. All other cells are grouped as they are.
"""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction

import polars as pl

from svgct.data.sources.source import Pooled
from svgct.data.words.numerals import readings

# The at most 2 ** 23 lines of a block add up such parts within 64 bits.
_PART_BITS = 40
# Numbers that two parts hold whole span this many powers of two, of which some lie above the first.
_SPAN_BITS, _HEADROOM_BITS = 2 * _PART_BITS - 52, 8


@dataclass(frozen=True)
class Pooling:
    """Takes numbers below `ceiling` with this decimal `mark`, or with None whole numbers alone."""

    mark: str | None
    witness: str | None
    ceiling: float

    @property
    def kind(self) -> pl.DataType | None:
        """The type as which polars itself can read such numbers."""
        return None if self.mark == "," else pl.Float64() if self.mark else pl.Int64()

    def number(self, cell: pl.Expr) -> pl.Expr:
        """Null for a cell that is not pooled."""
        if self.mark == ",":
            cell = cell.str.replace(".", "x", literal=True).str.replace(",", ".", literal=True)
        return self.held(cell.cast(self.kind or pl.Float64, strict=False))

    def held(self, number: pl.Expr) -> pl.Expr:
        """Null for a number that two parts cannot hold."""
        number = number.cast(pl.Float64)
        held = number.is_between(self.ceiling / 2**_SPAN_BITS, self.ceiling, closed="left")
        return pl.when(held | (number == 0)).then(number)

    def parts(self, number: pl.Expr) -> dict[str, pl.Expr]:
        """The columns to add up."""
        scaled = number * (2**_PART_BITS / self.ceiling)
        upper = scaled.floor()
        lower = (scaled - upper) * 2.0**_PART_BITS
        return {
            "upper": upper.cast(pl.Int64),
            "lower": lower.cast(pl.Int64),
            "square": number * number,
        }

    def pooled(self, upper: int, lower: int, square: float, rows: int) -> Pooled:
        total = Fraction((upper << _PART_BITS) + lower, 1 << 2 * _PART_BITS)
        return Pooled(total * Fraction(self.ceiling) / rows, square / rows, self.witness)


def pooling_for(
    first: Iterable[object], decimal: str | None, absent: Collection[str]
) -> Pooling | None:
    """From a column's first cells, which set the scale and may show the decimal mark."""
    if any(map(readings, absent)):
        return None
    found = {str(cell): readings(cell) for cell in first}
    witness = next((cell for cell, own in found.items() if len(own) == 1), None)
    mark = decimal or (witness and next(iter(found[witness])))
    largest = max((own.get(mark or ".", 0) for own in found.values()), default=0)
    if not 1e-100 < largest < 1e100:
        largest = 1
    ceiling = 2.0 ** (math.frexp(largest)[1] + _HEADROOM_BITS)
    return Pooling(mark, None if decimal else witness, ceiling)
