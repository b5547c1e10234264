"""A forest's axis: its ends, its ticks, and the labels that say which way it runs."""

import math
from collections.abc import Iterable, Sequence

from svgct.errors import SvgctError
from svgct.geometry.forest import ForestAxis, forest_axis
from svgct.guides.axes.log_axis import log_ends
from svgct.guides.axes.ticks import round_step
from svgct.guides.blocks import label, text_size
from svgct.guides.chart import Area
from svgct.guides.margin import Margin
from svgct.guides.scales import ValueScale
from svgct.guides.theme import Theme
from svgct.plots.displays.forest.rows import Row
from svgct.plots.displays.forest.words import Words
from svgct.scene import Anchor, Group, Line, Node, Polygon, Style
from svgct.stats.effects.results import Measure
from svgct.text import wrap


def axis_for(
    panels: Sequence[Sequence[Row]],
    measure: Measure,
    limits: tuple[float, float] | None,
    lines: Iterable[float],
) -> ForestAxis:
    """One axis for all panels, with round ends unless the user gave them."""
    log = measure != "risk-difference"
    if limits:
        axis = ForestAxis(*limits, log)
        if not axis.low <= log <= axis.high:
            raise SvgctError(
                f"limits leaves out {int(log)}, where the groups are alike: "
                "give one below it and one above"
            )
        return axis if log else ForestAxis(axis.low / 100, axis.high / 100, log)
    axis = forest_axis(((x.estimate, x.interval) for rows in panels for x in rows), log=log)
    shown = [axis.low, axis.high, *(x if log else x / 100 for x in lines if x > 0 or not log)]
    axis = ForestAxis(min(shown), max(shown), log)
    if log:
        return ForestAxis(*log_ends(axis.low, axis.high), log)
    step = round_step((axis.high - axis.low) / 16)
    return ForestAxis(math.floor(axis.low / step) * step, math.ceil(axis.high / step) * step, log)


def ruler(
    axis: ForestAxis, span: tuple[float, float], area: Area, words: Words, theme: Theme
) -> list[Node]:
    """Below an area, of which the axis takes `span`."""
    (left, right), margin = span, Margin("bottom", area._replace(alone=False), theme)
    margin.depth = -2.5
    margin.scale(scale_of(axis, span))
    null = left + (right - left) * axis.place(axis.log)
    sides, depth = _sides(
        null, area.height + margin.depth + 0.3 * theme.font_size, area, words, theme
    )
    margin.depth += depth + 0.3 * theme.font_size
    margin.title(words.axis_title(), at=(left + right) / 2)
    return [*margin.group(), Group(tuple(sides), "directions")]


def arrowhead(x: float, y: float, way: int, size: float, color: str) -> Polygon:
    """With its tip at (x, y), pointing right if `way` is 1 and left if it is −1."""
    back = x - way * size
    return Polygon(((x, y), (back, y - 0.42 * size), (back, y + 0.42 * size)), Style(fill=color))


def scale_of(axis: ForestAxis, span: tuple[float, float]) -> ValueScale:
    """A difference is printed in percentage points."""
    unit = 1 if axis.log else 100
    return ValueScale(unit * axis.low, unit * axis.high, *span, log=axis.log)


def _sides(
    null: float, top: float, area: Area, words: Words, theme: Theme
) -> tuple[list[Node], float]:
    """A label with an arrow on each side of no effect, and their depth."""
    font, nodes, depth = theme.small_font, list[Node](), 0.0
    clear, shaft = 0.6 * font.size, 1.3 * font.size
    for way, room, text in zip((-1, 1), (null, area.width - null), words.sides(), strict=True):
        if not text:
            continue
        lines = wrap(text, font, max(room - 2 * clear - shaft, 2 * font.size), break_words=True)
        wide, high = text_size(lines, font)
        anchor: Anchor = "start" if way > 0 else "end"
        start = null + way * (clear + wide + 0.4 * font.size)
        y, tip = top + text_size(lines[:1], font)[1] / 2, start + way * shaft
        nodes += [
            label(lines, null + way * clear, top, font, theme.muted, anchor, hang=0),
            Line(((start, y), (tip - way, y)), theme.rule),
            arrowhead(tip, y, way, 0.45 * font.size, theme.muted),
        ]
        depth = max(depth, high)
    return nodes, depth
