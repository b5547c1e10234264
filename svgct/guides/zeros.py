"""Rings for cells without observations, which could else be taken for small counts."""

from collections.abc import Sequence

from svgct.guides.chart import Area
from svgct.guides.legend import Entry, Legend, dot_sample
from svgct.guides.theme import Theme
from svgct.scene import Circle, Style

_RADIUS = 1.5


def zero_rings(
    centres: Sequence[Sequence[float]], tooltips: Sequence[str], area: Area, theme: Theme
) -> list[Circle]:
    # Many rings shrink, so that they do not bury the tiles.
    room = (area.width * area.height / max(len(centres), 1)) ** 0.5
    radius, style = min(_RADIUS, max(room / 14, 0.5)), _style(theme)
    return [Circle(x, y, radius, style, tip) for (x, y), tip in zip(centres, tooltips, strict=True)]


def zero_legend(theme: Theme) -> Legend:
    return Legend("", [Entry(dot_sample(_RADIUS, _style(theme)), "No observations")])


def _style(theme: Theme) -> Style:
    return Style(fill=theme.background, stroke=theme.ink, width=theme.line_width)
