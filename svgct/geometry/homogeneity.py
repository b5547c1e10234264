"""The marginal-homogeneity plot: a unit square per cut of the scale, with one point in it."""

import math
from dataclasses import dataclass

from svgct.errors import refusal
from svgct.stats.homogeneity import Homogeneity


@dataclass(frozen=True, slots=True)
class Cut:
    """One cut's square, in a grid of unit squares with y up.

    Attributes:
        column: The square's left edge, as `row` is its lower edge.
        point: (g1, g2) within the square; None if no observation crosses the cut.
        radius: √weight, so that the point's area is proportional to its weight.
    """

    column: int
    row: int
    point: tuple[float, float] | None
    radius: float


def homogeneity_cuts(stats: Homogeneity, *, columns: int | None = None) -> list[Cut]:
    """The cuts along the grid's rising diagonal, or with `columns`, in rows read from the top."""
    if columns is not None and columns < 1:
        raise refusal("bad-option", "`columns` cannot be {columns}: use 1 or more", columns=columns)
    count, cuts = len(stats.weight), []
    for index, (g1, weight) in enumerate(zip(stats.g1, stats.weight, strict=True)):
        column, row = index, index
        if columns:
            column, row = index % columns, (count - 1) // columns - index // columns
        cuts.append(Cut(column, row, None if g1 is None else (g1, 1 - g1), math.sqrt(weight)))
    return cuts
