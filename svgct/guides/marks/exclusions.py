"""Crosses for cells that a model leaves out, such as those that cannot occur."""

from collections.abc import Sequence

from svgct.guides.blocks import Block
from svgct.guides.legend import Entry, Legend
from svgct.guides.paint import Paint
from svgct.guides.theme import HAIRLINE, Theme
from svgct.phrases import worded
from svgct.scene import Group, Node, Path, Point, Segment, Style

_REACH = 1.7


def excluded_paint(theme: Theme) -> Paint:
    """For a tile that has no residual to be coloured by."""
    return Paint(Style(fill=theme.background, stroke=theme.muted, width=HAIRLINE))


def crosses(centres: Sequence[Point], tooltips: Sequence[str], theme: Theme) -> list[Node]:
    marks = tuple(_cross(*at, theme, tip) for at, tip in zip(centres, tooltips, strict=True))
    return [Group(marks, "excluded cells")] if marks else []


def exclusion_legend(theme: Theme) -> Legend:
    sample = Block((_cross(_REACH, _REACH, theme, ""),), 2 * _REACH, 2 * _REACH)
    return Legend("", [Entry(sample, worded("kit.excluded"))], small=True)


def _cross(x: float, y: float, theme: Theme, tooltip: str) -> Group:
    arms: list[Segment] = []
    for rise in (_REACH, -_REACH):
        arms += [("M", (x - _REACH, y - rise)), ("L", (x + _REACH, y + rise))]
    # The halo keeps it clear on any fill, and on an edge.
    halo, ink = Style(stroke=theme.background, width=1.5), Style(stroke=theme.ink, width=0.55)
    return Group((Path(tuple(arms), halo), Path(tuple(arms), ink)), tooltip=tooltip)
