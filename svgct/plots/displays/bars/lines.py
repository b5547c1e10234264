"""Shares as lines along an ordered variable, such as waves or doses."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np

from svgct.formatting import amount
from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area, Panel
from svgct.guides.margin import Margin
from svgct.guides.marks.symbols import symbol
from svgct.guides.placement.repel import Wish, label_points
from svgct.guides.reference_lines import ReferenceLines
from svgct.guides.scales import ValueScale
from svgct.guides.tiers import Span
from svgct.phrases import say
from svgct.plots.captions.terms import span_in_words
from svgct.plots.displays.bars.context import BarsContext, Share
from svgct.scene import Box, Group, Line, Node, Point, Style

_DASHES = ((), (4.0, 2.0), (1.0, 1.6), (5.0, 1.5, 1.0, 1.5))


class LinesPanel(Panel):
    def __init__(self, index: int, context: BarsContext) -> None:
        self._context, self._theme = context, context.theme
        self._shares = sorted(context.panels[index], key=lambda each: (each.series, each.rank))

    def frame(self, area: Area) -> Sequence[Node]:
        context, theme, steps = self._context, self._theme, len(self._context.roles.order)
        left, right, bottom = (Margin(side, area, theme) for side in ("left", "right", "bottom"))
        left.scale(self._scale(area))
        left.title(context.axis_title(self._shares), bold=False)
        self._reference_lines(area).label(right)
        bands = [(i * area.width / steps, (i + 1) * area.width / steps) for i in range(steps)]
        bottom.bands(bands, context.labels(), sparse=context.names.sparse)
        if not context.bases_in_legend and len({x.base for x in self._shares}) > 1:
            self._bases(bottom)
        bottom.title(context.along_title())
        return [*left.group(), *right.group(), *bottom.group()]

    def marks(self, area: Area) -> Sequence[Node]:
        theme, scale, paints = self._theme, self._scale(area), self._context.paints
        lines: list[Node] = []
        points: list[Node] = []
        boxes = []
        for series, own in groupby(self._shares, lambda each: each.series):
            shares, color = list(own), theme.visible(paints[series].color)
            dash = _DASHES[series % len(_DASHES)] if theme.hatched else ()
            if len(shares) > 1:
                path = tuple(self._point(x, area) for x in shares)
                lines.append(Line(path, Style(stroke=color, width=1.1, dash=dash)))
            for share in shares:
                x, y = self._point(share, area)
                parts: list[Node] = [
                    symbol(series, x, y, 0.6 * theme.font_size, paints[series].style)
                ]
                if share.interval:
                    low, high = map(scale.place, share.interval)
                    parts.append(Line(((x, low), (x, high)), Style(stroke=color, width=0.6)))
                    boxes.append(Box(x, high, x, low))
                points.append(Group(tuple(parts), tooltip=share.tooltip))
        values = list(self._values(area, [*boxes, *_along(lines)]))
        return [
            Group((Line(((0, area.height), (area.width, area.height)), theme.rule),), "baseline"),
            *self._reference_lines(area).marks(area, theme, values),
            Group(tuple(lines), "lines"),
            Group(self.marked(points, (x.place for x in self._shares)), "shares"),
            Group(tuple(values), "numbers"),
        ]

    def _scale(self, area: Area) -> ValueScale:
        return ValueScale(0, self._context.top, area.height, 0, unit="%")

    def _reference_lines(self, area: Area) -> ReferenceLines:
        return ReferenceLines(self._context.lines, [self._scale(area)], across=False)

    def _point(self, share: Share, area: Area) -> Point:
        """The series stand a little apart, so that their intervals do not hide each other."""
        step, count = area.width / len(self._context.roles.order), len(self._context.paints)
        dodge = min(0.45 * self._theme.font_size, 0.5 * step / count) * (
            share.series - (count - 1) / 2
        )
        return (share.rank + 0.5) * step + dodge, self._scale(area).place(share.value)

    def _values(self, area: Area, obstacles: Sequence[Box]) -> Iterator[Node]:
        """Beside their points. In a crowd, those without room are left to the tooltips."""
        theme, font = self._theme, self._theme.small_font
        wishes = [
            [Wish(self._point(x, area), *text_size([x.text], font), 2.5)] for x in self._shares
        ]
        within = Box(0, 0, area.width, area.height)
        found = label_points(wishes, within, obstacles, farthest=2 * font.size, sparse=True)
        for share, choice in zip(self._shares, found, strict=True):
            if choice:
                box, leader = choice[1]
                yield from [Line(leader, theme.rule)] if leader else []
                yield label(share.text, *box.centre, font, theme.ink)

    def _bases(self, margin: Margin) -> None:
        """Under each level, its n, or the range of its series' n."""
        steps, spans = len(self._context.roles.order), []
        for rank in range(steps):
            if sizes := sorted(x.base for x in self._shares if x.rank == rank):
                text = say("kit.panel_size", n=span_in_words(list(map(amount, sizes))))
                spans.append(
                    Span(rank * margin.length / steps, (rank + 1) * margin.length / steps, text)
                )
        margin.labels(margin.plan(spans, sparse=True, small=True))


def _along(lines: Sequence[Node]) -> Iterator[Box]:
    """Points along the lines, for labels to keep clear of."""
    for line in lines:
        for start, end in pairwise(line.points) if isinstance(line, Line) else ():
            for x, y in np.linspace(start, end, 2 + int(math.dist(start, end) / 4)).tolist():
                yield Box(x, y, x, y)
