"""Marks for cells without observations, which could else be taken for small counts."""

from collections.abc import Sequence

from svgct.guides.blocks import Block
from svgct.guides.chart import Area
from svgct.guides.legend import Entry, Legend, dot_sample
from svgct.guides.theme import HAIRLINE, Theme
from svgct.phrases import worded
from svgct.scene import Box, Circle, Rect, Style, mix

_RADIUS = 1.5
_LENGTH, _THINNEST, _THICKEST = 5.0, 0.5, 1.1


def zero_rings(
    centres: Sequence[Sequence[float]], tooltips: Sequence[str], area: Area, theme: Theme
) -> list[Circle]:
    # Many rings shrink, so that they do not bury the tiles.
    room = (area.width * area.height / max(len(centres), 1)) ** 0.5
    radius, style = min(_RADIUS, max(room / 14, 0.5)), _style(theme)
    return [Circle(x, y, radius, style, tip) for (x, y), tip in zip(centres, tooltips, strict=True)]


def zero_legend(theme: Theme) -> Legend:
    return Legend("", [Entry(dot_sample(_RADIUS, _style(theme)), worded("kit.no_observations"))])


def zero_dash(tile: Box, gap: float, color: str | None, tooltip: str, theme: Theme) -> Rect:
    """A dash along a tile that has collapsed to a line, and a dot for one that is a point.

    It keeps within the `gap` between tiles, so that it touches neither them nor other dashes.
    A `color` that carries meaning makes the dash longer.
    """
    thick = min(max(0.8 * gap, _THINNEST), _THICKEST) if gap else _THICKEST
    longest = _LENGTH * (1.6 if color else 1)
    long = max(min(0.6 * max(tile.width, tile.height), longest), thick)
    wide, high = (long, thick) if tile.width >= tile.height else (thick, long)
    (x, y), style = tile.centre, Style(fill=color or _grey(theme))
    if not gap:
        # On the tiles' common edge, only an outline sets it off.
        style = Style(fill=style.fill, stroke=theme.background, width=HAIRLINE)
    return Rect(x - wide / 2, y - high / 2, wide, high, style, tooltip)


def dash_legend(theme: Theme) -> Legend:
    dash = Rect(0, 0, _LENGTH, _THICKEST, Style(fill=_grey(theme)))
    return Legend("", [Entry(Block((dash,), _LENGTH, _THICKEST), worded("kit.no_observations"))])


def _grey(theme: Theme) -> str:
    return mix(theme.background, theme.ink, 0.45 if theme.hatched else 0.6)


def _style(theme: Theme) -> Style:
    return Style(fill=theme.background, stroke=theme.ink, width=theme.line_width)
