"""The marks inside one cell."""

from collections.abc import Iterator
from dataclasses import dataclass

from svgct.formatting import amount, fixed, percent
from svgct.geometry.kite import KiteShapes, Pair
from svgct.plots.displays.kite.styles import ElementStyles
from svgct.scene import Circle, Line, Node, Point, Rect
from svgct.stats.kite import KiteCell

# Elements from back to front, with their layers' names.
LAYERS = {
    "fill_x": "x fills",
    "fill_y": "y fills",
    "chi2": "patches",
    "square": "square",
    "bars_x": "x bars",
    "bars_y": "y bars",
    "kite": "kite",
    "intersect_x": "x intersections",
    "intersect_y": "y intersections",
    "spars": "spars",
}


@dataclass(frozen=True)
class CellMarks:
    """A cell on the page. `x` and `y` name its levels; `scale` is points per unit probability."""

    cell: KiteCell
    shapes: KiteShapes
    n: float
    x: str
    y: str
    origin: Point
    directions: tuple[int, int]
    scale: float
    styles: ElementStyles

    def draw(self) -> Iterator[tuple[str, Node]]:
        """Every mark, with the element it belongs to."""
        for part in (self._areas, self._margins, self._bars, self._joint):
            yield from part()

    def _areas(self) -> Iterator[tuple[str, Node]]:
        shapes, observed = self.shapes, self._observed()
        for element, corners, tooltip in (
            ("fill_x", shapes.x_fill, observed),
            ("fill_y", shapes.y_fill, observed),
            ("chi2", shapes.patch, f"{self.x}, {self.y}\nAdds {fixed(self.cell.chi2)} to χ²"),
        ):
            if corners is None:
                continue
            (left, right), (top, bottom) = map(sorted, zip(*map(self._at, corners), strict=True))
            if min(right - left, bottom - top) > 1e-9:
                paint = self.styles.area(element)
                box = Rect(left, top, right - left, bottom - top, paint.style, tooltip)
                yield element, paint.over(box)

    def _margins(self) -> Iterator[tuple[str, Node]]:
        x_total = f"{self.x}\nTotal {self._count(self.cell.x_marginal)}"
        y_total = f"{self.y}\nTotal {self._count(self.cell.y_marginal)}"
        yield self._line("square", self.shapes.square, f"{x_total}\n{y_total}")
        yield self._dot("intersect_x", self.shapes.x_intersection, x_total)
        yield self._dot("intersect_y", self.shapes.y_intersection, y_total)

    def _bars(self) -> Iterator[tuple[str, Node]]:
        for element, bar, along, level, given in (
            ("bars_x", self.shapes.x_bar, 0, self.x, self.y),
            ("bars_y", self.shapes.y_bar, 1, self.y, self.x),
        ):
            if bar:
                share = bar[1][along]
                tooltip = (
                    f"{level}, given {given}\n{percent(share, 1)} (× N = {amount(share * self.n)})"
                )
                yield self._line(element, (*bar, *self._whisker(bar, along)), tooltip)

    def _whisker(self, bar: Pair, along: int) -> list[Point]:
        """From a bar's end toward its axis, and to the patch's far corner if it is extended."""
        end, base = bar[1][along], bar[1][1 - along]
        stops = [max(0.0, base - self.styles.whisker / self.scale)]
        if self.styles.options["extend_whiskers"] and self.shapes.patch:
            stops.append(self.shapes.patch[1][1 - along])
        return [(stop, end) if along else (end, stop) for stop in stops]

    def _joint(self) -> Iterator[tuple[str, Node]]:
        cell, styles, observed = self.cell, self.styles, self._observed()
        expected = f"{self.x}, {self.y}\nExpected {self._count(cell.expected)}"
        yield self._line("kite", self.shapes.kite, expected)
        if cell.observed:
            yield self._line("spars", self.shapes.spar, observed)
        if cell.observed or not styles.options["zero_marks"]:
            yield self._dot("spars", self.shapes.spar[1], observed)
        else:
            # Just inside its own cell, because centred cells share their origin.
            inset = styles.radius / self.scale
            yield "spars", Circle(*self._at((inset, inset)), styles.radius, styles.ring(), observed)

    def _line(self, element: str, points: tuple[Point, ...], tooltip: str) -> tuple[str, Node]:
        return element, Line(tuple(map(self._at, points)), self.styles.line(element), tooltip)

    def _dot(self, element: str, point: Point, tooltip: str) -> tuple[str, Node]:
        return element, Circle(
            *self._at(point), self.styles.radius, self.styles.dot(element), tooltip
        )

    def _at(self, point: Point) -> Point:
        (x, y), (right, down) = self.origin, self.directions
        return x + right * self.scale * point[0], y + down * self.scale * point[1]

    def _observed(self) -> str:
        return f"{self.x}, {self.y}\nObserved {self._count(self.cell.observed)}"

    def _count(self, value: float) -> str:
        return f"{amount(value)} ({percent(value / self.n, 1)})"
