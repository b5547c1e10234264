"""One table as a grid of cells."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from svgct.formatting import amount, unbroken
from svgct.geometry.kite import KiteShapes
from svgct.guides.blocks import label
from svgct.guides.chart import Area, Cramped, Panel
from svgct.guides.margin import Margin, Side
from svgct.guides.names import Names
from svgct.guides.theme import HAIRLINE, Theme
from svgct.guides.tiers import Span
from svgct.phrases import editable
from svgct.plots.displays.kite.lanes import Lanes
from svgct.plots.displays.kite.marks import LAYERS, CellMarks
from svgct.plots.displays.kite.options import KiteOptions
from svgct.plots.displays.kite.ruler import Ruler
from svgct.plots.displays.kite.styles import ElementStyles
from svgct.scene import Group, Line, Node, Rect, Style, mix
from svgct.stats.kite import KiteStats

# Long names give way to keys before they squeeze cells below this side, in points.
_LEGIBLE_CELL = 14.0
_LEGIBLE_SHARE = 0.62
_OUTLINED_CELL = 30.0


@dataclass(frozen=True)
class KiteContext:
    """What all panels share."""

    options: KiteOptions
    theme: Theme
    names: Names
    columns: Lanes
    rows: Lanes
    ruler: Ruler

    def side(self, cell: float) -> float:
        """The side of an average cell, where a whole axis is `cell` long."""
        return cell * math.sqrt(self.columns.mean * self.rows.mean)


class KitePanel(Panel):
    """The grid is centred in the area, which may be wider or higher than it."""

    def __init__(
        self, stats: KiteStats, shapes: Sequence[KiteShapes], context: KiteContext
    ) -> None:
        self._stats, self._shapes, self._context = stats, shapes, context
        self._total, size = stats.total, unbroken(f"N = {amount(stats.n)}")
        self.caption = f"{f'{stats.test}, ' if stats.test else ''}{size}\n{stats.caveat}".strip()
        self.result = str(stats.test or "")

    def frame(self, area: Area) -> Sequence[Node]:
        context, (cell, grid) = self._context, self._grid(area)
        theme, names = context.theme, context.names
        labels = [names.labels(variable) for variable in self._stats.variables]
        squeezed = context.side(cell) < _LEGIBLE_CELL and area.width < _LEGIBLE_SHARE * area.room
        if squeezed and max(map(len, labels[1])) > 12:
            raise Cramped
        styles = ElementStyles(context.options, theme, context.side(cell))
        sides: tuple[tuple[str, Lanes, Side, Side], ...] = (
            ("x", context.columns, "top", "bottom"),
            ("y", context.rows, "right", "left"),
        )
        nodes: list[Node] = []
        for variable, texts, (axis, lanes, head, foot) in zip(
            self._stats.variables, labels, sides, strict=True
        ):
            color = styles.lettering(axis)
            extents = [(cell * a, cell * b) for a, b in map(lanes.extent, range(lanes.count))]
            spans = [Span(*extent, text) for extent, text in zip(extents, texts, strict=True)]
            levels, scale = Margin(head, grid, theme), Margin(foot, grid, theme)
            levels.labels(levels.plan(spans, sparse=names.sparse))
            scale.axis(context.ruler.ticks(lanes, cell, theme.small_font, color), extents)
            nodes += self._titled(
                levels,
                area,
                editable(f"{axis}_title", names.variable(variable)),
                color,
                f"{axis}_title",
            )
            nodes += self._titled(
                scale, area, context.ruler.title, theme.muted, f"{axis}_scale_title"
            )
        return [self._centred(nodes, area, grid)]

    def marks(self, area: Area) -> Sequence[Node]:
        context, stats, (cell, grid) = self._context, self._stats, self._grid(area)
        names, columns, rows = context.names, context.columns, context.rows
        styles = ElementStyles(context.options, context.theme, context.side(cell))
        xs, ys = map(names.named_levels, stats.variables)
        scale = cell * (100 if context.ruler.normalized else self._total) / context.ruler.reach
        drawn: dict[str, list[Node]] = defaultdict(list)
        for index, (record, shapes) in enumerate(zip(stats.cells, self._shapes, strict=True)):
            i, j = divmod(index, rows.count)
            origin = (cell * columns.place(i, 0), cell * rows.place(j, 0))
            directions = (columns.direction(i), rows.direction(j))
            marks = CellMarks(
                record, shapes, self._total, xs[i], ys[j], origin, directions, scale, styles
            )
            for element, node in marks.draw():
                drawn[element] += self.marked(
                    [node], [dict(zip(stats.variables, (i, j), strict=True))]
                )
        layers = [
            Group(tuple(drawn[element]), name)
            for element, name in LAYERS.items()
            if styles.shows(element) and drawn[element]
        ]
        return [self._centred([*self._cells(cell), *layers], area, grid)]

    def _cells(self, cell: float) -> list[Node]:
        """Each cell's two axes, and a faint outline where it would not clutter."""
        theme, columns, rows = self._context.theme, self._context.columns, self._context.rows
        outline = Style(stroke=mix(theme.background, theme.faint, 0.7), width=HAIRLINE)
        axis = Style(stroke=mix(theme.faint, theme.muted, 0.3), width=HAIRLINE)
        boxes, axes = [], []
        for i in range(columns.count):
            for j in range(rows.count):
                left, top = cell * columns.extent(i)[0], cell * rows.extent(j)[0]
                wide, high = columns.sizes[i], rows.sizes[j]
                boxes.append(Rect(left, top, cell * wide, cell * high, outline))
                corners = ((0, high), (0, 0), (wide, 0))
                points = ((cell * columns.place(i, x), cell * rows.place(j, y)) for x, y in corners)
                axes.append(Line(tuple(points), axis))
        outlines = (
            [Group(tuple(boxes), "cells")] if self._context.side(cell) >= _OUTLINED_CELL else []
        )
        return [*outlines, Group(tuple(axes), "cell axes")]

    def _grid(self, area: Area) -> tuple[float, Area]:
        """The length of a whole axis, and the part of the area that the cells cover."""
        wide, high = self._context.columns.length, self._context.rows.length
        cell = min(area.width / wide, area.height / high)
        return cell, area._replace(width=cell * wide, height=cell * high)

    def _titled(self, margin: Margin, area: Area, text: str, color: str, role: str) -> list[Node]:
        """A margin under a title that may be as long as the area, however short the grid is."""
        grid, theme = margin.area, self._context.theme
        if margin.side == "right" and 0 < len(text) <= 2:
            # A letter on its side is hard to recognise.
            font = theme.bold_font if area.alone else theme.label_font
            x = grid.width + margin.depth + 0.4 * font.size
            return [*margin.group(), label(text, x, grid.height / 2, font, color, "start")]
        margin.title(
            text,
            bold=margin.side in ("top", "right"),
            role=role,
            color=color,
            room=area.width if margin.across else area.height,
        )
        return margin.group()

    @staticmethod
    def _centred(nodes: Sequence[Node], outer: Area, inner: Area) -> Group:
        x, y = (outer.width - inner.width) / 2, (outer.height - inner.height) / 2
        return Group(tuple(nodes), "", x, y)
