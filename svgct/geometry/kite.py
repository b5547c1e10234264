"""The shapes of a kite-square plot, after Wiedenhöft (2025)."""

from dataclasses import dataclass
from typing import TypeAlias

from svgct.stats.kite import KiteCell, KiteStats

Point: TypeAlias = tuple[float, float]
Pair: TypeAlias = tuple[Point, Point]

_ORIGIN = (0.0, 0.0)


@dataclass(frozen=True)
class KiteShapes:
    """One cell's shapes, in probabilities from the cell's own origin, with y up.

    Lines are their points in order, and rectangles are two opposite corners. What depends on a
    probability given a level without observations is None.
    """

    kite: tuple[Point, Point, Point]
    spar: Pair
    square: tuple[Point, Point, Point]
    x_intersection: Point
    y_intersection: Point
    x_bar: Pair | None
    y_bar: Pair | None
    x_fill: Pair | None
    y_fill: Pair | None
    patch: Pair | None

    @property
    def corner(self) -> Point:
        """The largest x and the largest y of any shape."""
        points = (*self.kite, *self.square, *(self.x_bar or ()), *(self.y_bar or ()))
        return max(x for x, _ in points), max(y for _, y in points)

    @property
    def reach(self) -> float:
        """The largest coordinate of any shape."""
        return max(self.corner)


def kite_shapes(stats: KiteStats) -> tuple[KiteShapes, ...]:
    """The shapes of each of `stats.cells`. Multiply by `stats.total` for counts."""
    total = stats.total
    return tuple(_shapes(cell, total) for cell in stats.cells)


def _shapes(cell: KiteCell, n: float) -> KiteShapes:
    px, py = cell.x_marginal / n, cell.y_marginal / n
    o, e = cell.observed / n, cell.expected / n
    # The bars end at P(x | y) and P(y | x).
    x_end = None if cell.x_given_y is None else (cell.x_given_y / n, py)
    y_end = None if cell.y_given_x is None else (px, cell.y_given_x / n)
    return KiteShapes(
        # From (0, 2e(1 − px)) to (2e(1 − py), 0).
        kite=((0.0, cell.kite_on_y_axis / n), (e, e), (cell.kite_on_x_axis / n, 0.0)),
        spar=(_ORIGIN, (o, o)),
        square=((0.0, py), (px, py), (px, 0.0)),
        x_intersection=(px, 0.0),
        y_intersection=(0.0, py),
        x_bar=((0.0, py), x_end) if x_end else None,
        y_bar=((px, 0.0), y_end) if y_end else None,
        x_fill=(_ORIGIN, x_end) if x_end else None,
        y_fill=(_ORIGIN, y_end) if y_end else None,
        # Its area is (o/py − px)(o/px − py) = (o − e)²/e.
        patch=((px, py), (x_end[0], y_end[1])) if x_end and y_end else None,
    )
