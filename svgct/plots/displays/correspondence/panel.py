"""One correspondence map: its axes, points and labels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from svgct.formatting import fixed, percent
from svgct.guides.axes.ticks import round_step
from svgct.guides.blocks import label, paragraph, text_size
from svgct.guides.chart import Area, Cramped, Panel, Place
from svgct.guides.margin import Margin
from svgct.guides.marks.symbols import SYMBOL_REACH, symbol
from svgct.guides.names import Names
from svgct.guides.placement.broken_lines import outside
from svgct.guides.placement.repel import Wish, label_points
from svgct.guides.scales import ValueScale
from svgct.guides.theme import Theme
from svgct.phrases import say, worded
from svgct.scene import Anchor, Box, Group, Line, Node, Point, Style, contrast, mix
from svgct.text import Font, wrap

_SMALLEST_POINT = 1.5
# Labels that would cover more of the area than this cannot be told apart at a glance.
_FULLEST = 0.3
_FULLEST_REPEATED = 0.13


class PointStyle(NamedTuple):
    """How the points of one variable are drawn and labelled. Later layers lie on top."""

    symbol: int
    style: Style
    font: Font
    ink: str
    layer: int = 0


@dataclass(frozen=True)
class MapContext:
    """What all panels share. `heaviest` is the mass drawn at `size`, if area shows mass."""

    theme: Theme
    names: Names
    extent: Box
    size: float
    heaviest: float | None

    def diameter(self, mass: float) -> float:
        share = mass / self.heaviest if self.heaviest else 1
        return max(self.size * math.sqrt(share), min(self.size, _SMALLEST_POINT))

    def marker(self, symbol: int, color: str, *, open: bool) -> PointStyle:
        """Open symbols show through filled ones, and in print have bold labels."""
        theme, visible = self.theme, self.theme.visible(color)
        shades = (mix(color, theme.ink, step / 20) for step in range(20))
        ink = next((each for each in shades if contrast(each, theme.background) >= 4.5), theme.ink)
        if open:
            font = theme.bold_font if theme.hatched else theme.label_font
            return PointStyle(symbol, Style(stroke=visible, width=0.8), font, ink, 1)
        style = Style(fill=visible, stroke=theme.background, width=0.3)
        return PointStyle(symbol, style, theme.label_font, ink)


class Level(NamedTuple):
    """A point. Those with more `inertia` are labelled first, and one without `text` is not."""

    marker: PointStyle
    at: Point
    mass: float
    inertia: float
    text: str
    tooltip: str
    place: Place


class Content(NamedTuple):
    """One map. `void` says why it is empty, if it has no `shares` of inertia."""

    levels: Sequence[Level]
    shares: Sequence[float]
    caption: str
    void: str
    # The ordered levels of each variable, with the style of the line through them.
    paths: Sequence[tuple[Sequence[Level], Style]] = ()
    inertia: str = "inertia"
    # Several variables have the same long labels, which one key would replace.
    repetitive: bool = False


def tooltip(cell: str, at: Sequence[float], share: float) -> str:
    place = ", ".join(fixed(value, 3) for value in at)
    return f"{cell}; at {place}; {percent(share, 1)} of observations"


class MapPanel(Panel):
    def __init__(self, content: Content, context: MapContext) -> None:
        self._content, self._context, self._dimensions = content, context, len(content.shares)
        self._levels = sorted(content.levels, key=lambda each: -round(each.inertia, 12))
        self.caption = content.caption
        self._pad = 1.6 * context.theme.font_size + context.size / 2
        self._text_area = sum(
            (each.marker.font.width(each.text) + 3) * each.marker.font.leading
            for each in self._levels
            if each.text
        )

    def height(self, width: float) -> float:
        extent = self._context.extent
        points = extent.height * (width - 2 * self._pad) / extent.width + 2 * self._pad
        labels = 6 * self._text_area / width + 2 * self._pad
        least = 0.45 * width if extent.height else 0
        return min(max(points, labels, least), 1.1 * width)

    def frame(self, area: Area) -> Sequence[Node]:
        theme, nodes = self._context.theme, []
        unit, (x, y) = self._scale(area)
        shortest = min(area[: self._dimensions], default=area.width)
        step = round_step(min(3 * theme.font_size, shortest / 6) / unit)
        margins = Margin("bottom", area, theme), Margin("left", area, theme)
        for k, margin in enumerate(margins[: self._dimensions]):
            zero, per = (y, -unit) if k else (x, unit)
            first, last = -zero / per, (margin.length - zero) / per
            scale = (
                ValueScale(last, first, margin.length, 0)
                if k
                else ValueScale(first, last, 0, margin.length)
            )
            # Both axes have one step, which shows that they have one scale.
            margin.scale(replace(scale, step=step))
            share = percent(self._content.shares[k], 1)
            title = say(f"correspondence.{self._content.inertia}", number=k + 1, share=share)
            margin.title(title, bold=False)
            nodes += margin.group()
        return nodes

    def marks(self, area: Area) -> Sequence[Node]:
        context, theme = self._context, self._context.theme
        if not self._dimensions:
            text = worded("correspondence.no_map", reason=self._content.void)
            note = paragraph(text, theme.small_font, theme.muted, area.width, centred=True)
            return [note.at((area.width - note.width) / 2, (area.height - note.height) / 2)]
        unit, (x, y) = self._scale(area)
        places = [(x + unit * each.at[0], y - unit * each.at[1]) for each in self._levels]
        line = [Box(0, y, area.width, y)] if self._dimensions == 1 else []
        leaders, texts, boxes = self._labels(places, area, line)
        origin = [
            Line(part, style)
            for start, end, style in (
                ((0, y), (area.width, y), theme.rule if line else theme.grid),
                ((x, 0), (x, area.height), theme.grid),
            )
            for part in outside(start, end, boxes)
        ]
        stacked = sorted(
            zip(self._levels, places, strict=True), key=lambda p: (p[0].marker.layer, -p[0].mass)
        )
        points = [
            symbol(
                each.marker.symbol,
                *at,
                context.diameter(each.mass),
                each.marker.style,
                each.tooltip,
            )
            for each, at in stacked
        ]
        marked = self.marked(points, (each.place for each, _ in stacked))
        layers: dict[str, Sequence[Node]] = {
            "origin": origin,
            "ordered levels": self._paths(unit, (x, y), boxes),
            "leaders": leaders,
            "points": marked,
            "point labels": texts,
        }
        return [Group(tuple(nodes), name) for name, nodes in layers.items() if nodes]

    def _paths(self, unit: float, origin: Point, labels: Sequence[Box]) -> list[Node]:
        """The lines through ordered levels. Like the axes, they break for labels."""
        nodes: list[Node] = []
        for levels, style in self._content.paths:
            places = [(origin[0] + unit * x.at[0], origin[1] - unit * x.at[1]) for x in levels]
            lines = [Line(x, style) for a, b in pairwise(places) for x in outside(a, b, labels)]
            # A line is at no level, so any highlight mutes it and no call-out points to it.
            nodes += self.marked(lines, [dict.fromkeys(levels[0].place, -1)] * len(lines))
        return nodes

    def _scale(self, area: Area) -> tuple[float, Point]:
        """The length of a unit on either axis, and where the origin lies."""
        extent = self._context.extent
        wide, high = (max(side - 2 * self._pad, side / 2) for side in (area.width, area.height))
        unit = min(wide / extent.width, high / extent.height if extent.height else math.inf)
        x, y = extent.centre
        return unit, (area.width / 2 - unit * x, area.height / 2 + unit * y)

    def _labels(
        self, places: Sequence[Point], area: Area, obstacles: Sequence[Box]
    ) -> tuple[list[Line], list[Node], list[Box]]:
        context, em, sparse = (
            self._context,
            self._context.theme.font_size,
            self._context.names.sparse,
        )
        if not sparse and self._text_area > _FULLEST * area.width * area.height:
            raise Cramped
        if self._content.repetitive and self._text_area > _FULLEST_REPEATED * area.width**2:
            raise Cramped
        wrappings, shapes, named, unnamed = [], [], [], []
        for each, at in zip(self._levels, places, strict=True):
            font, reach = each.marker.font, SYMBOL_REACH if each.marker.symbol else 1
            radius = context.diameter(each.mass) / 2 * reach + 0.3
            if not each.text:
                unnamed.append(Wish(at, 0, 0, radius))
                continue
            ways = list(dict.fromkeys(wrap(each.text, font, ems * em) for ems in (12, 8, 22)))
            named.append((each, at))
            wrappings.append(ways)
            shapes.append([Wish(at, *text_size(lines, font), radius) for lines in ways])
        within, farthest = Box(0, 0, area.width, area.height), (6 if sparse else 10) * em
        found = label_points(
            shapes, within, obstacles, farthest=farthest, sparse=sparse, unnamed=unnamed
        )
        if not sparse and None in found:
            raise Cramped
        leaders, boxes = [], []
        texts: list[Node] = []
        for (each, (x, _)), ways, choice in zip(named, wrappings, found, strict=True):
            if not choice:
                continue
            shape, (box, leader) = choice
            # Lines are flush on the side that faces the point.
            anchor: Anchor = "start" if x <= box.left else "end" if x >= box.right else "middle"
            edge = {"start": box.left, "middle": box.centre[0], "end": box.right}[anchor]
            font, ink = each.marker.font, each.marker.ink
            text = label(ways[shape], edge, box.top, font, ink, anchor, hang=0)
            texts += self.marked([text], [each.place])
            boxes.append(box.padded(0.7))
            if leader:
                leaders.append(Line(leader, Style(stroke=ink, width=context.theme.line_width)))
        return leaders, texts, boxes
